#include "analysis/reference.h"

#include "analysis/follow.h"

BtReferenceDeviation *bt_reference_deviations(const GPtrArray *results)
{
    g_autoptr(GHashTable) index = bt_results_index((const BtResult *const *)results->pdata, (int)results->len);
    BtReferenceDeviation *deviations = g_new0(BtReferenceDeviation, results->len);
    for (guint i = 0; i < results->len; i++) {
        const BtResult *result = g_ptr_array_index(results, i);
        BtReferenceDeviation *measured = &deviations[i];
        measured->reference = bt_index_find(index, result->curve->reference);
        const BtResult *reference = measured->reference >= 0 ? g_ptr_array_index(results, measured->reference) : NULL;
        measured->is_measured = result->path && reference && reference->path;
        if (measured->is_measured) {
            measured->deviation = bt_deviation(result->path, reference->path, NULL);
        }
    }
    return deviations;
}
