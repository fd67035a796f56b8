#include "model/method.h"

const BtMethod *bt_method_find(const char *name)
{
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        if (g_str_equal((*method)->name, name)) {
            return *method;
        }
    }
    return NULL;
}
