/* The table of kinds. A new kind is one more row here. */
#include "kinds/kinds.h"

#include "kinds/curve.h"
#include "kinds/figure.h"
#include "kinds/offset.h"
#include "kinds/stroke.h"

const BtKind *const bt_kinds[] = {
    &bt_kind_curve,
    &bt_figure_kinds[BT_FIGURE_CIRCLE],
    &bt_figure_kinds[BT_FIGURE_ARC],
    &bt_figure_kinds[BT_FIGURE_ELLIPSE],
    &bt_figure_kinds[BT_FIGURE_RECTANGLE],
    &bt_kind_offset,
    &bt_kind_stroke,
    NULL,
};
