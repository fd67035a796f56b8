/* src/kinds/table.c with one more row. A program that links this file does not take the other from the library. */
#include "kinds/kinds.h"

extern const BtKind bt_kind_curve, bt_kind_circle;

const BtKind *const bt_kinds[] = {&bt_kind_curve, &bt_kind_circle, NULL};
