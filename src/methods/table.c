/* The table of methods. A new method is one more row here. */
#include "methods/method.h"

extern const BtMethod bt_method_fair;
extern const BtMethod bt_method_g3;
extern const BtMethod bt_method_monotone;
extern const BtMethod bt_method_clothoid;
extern const BtMethod bt_method_classic;
extern const BtMethod bt_method_cubic;
extern const BtMethod bt_method_quintic;
extern const BtMethod bt_method_involute;
extern const BtMethod bt_method_elastic;
extern const BtMethod bt_method_bezier;

const BtMethod *const bt_methods[] = {
    &bt_method_fair,
    &bt_method_g3,
    &bt_method_monotone,
    &bt_method_clothoid,
    &bt_method_classic,
    &bt_method_cubic,
    &bt_method_quintic,
    &bt_method_involute,
    &bt_method_elastic,
    &bt_method_bezier,
    NULL,
};
