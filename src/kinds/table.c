/* The table of kinds. A new kind is one more row here. */
#include "kinds/kinds.h"

extern const BtKind bt_kind_curve;

const BtKind *const bt_kinds[] = {&bt_kind_curve, NULL};
