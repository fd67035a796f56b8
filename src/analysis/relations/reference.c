#include "analysis/relations/reference.h"

#include "analysis/relations/follow.h"

BtStray *bt_strays(const GPtrArray *results)
{
    g_autoptr(GHashTable) index = bt_results_index((const BtResult *const *)results->pdata, (int)results->len);
    BtStray *strays = g_new0(BtStray, results->len);
    for (guint i = 0; i < results->len; i++) {
        const BtResult *result = g_ptr_array_index(results, i);
        BtStray *stray = &strays[i];
        stray->reference = bt_index_find(index, result->curve->reference);
        const BtResult *reference = stray->reference >= 0 ? g_ptr_array_index(results, stray->reference) : NULL;
        stray->is_measured = result->path && reference && reference->path;
        if (stray->is_measured) {
            stray->deviation = bt_deviation(result->path, reference->path, NULL);
        }
    }
    return strays;
}
