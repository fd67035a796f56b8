#include "model/links.h"

const char *bt_continuity_name(BtContinuity continuity)
{
    static const char *const NAMES[] = {"G0", "G1", "G2"};
    return NAMES[continuity];
}

const char *bt_link_key(BtEnd end)
{
    return end == BT_START ? "start_link" : "end_link";
}

BtCurve *bt_edit_link(const BtCurve *curve, BtEnd end, BtLink link)
{
    BtCurve *copy = bt_curve_copy(curve);
    const int point = bt_curve_end_point(curve, end);
    link.kept = copy->links[end].kept;
    copy->links[end] = link;
    for (BtPinKind kind = BT_PIN_TANGENT; kind <= BT_PIN_CURVATURE; kind++) {
        if (bt_curve_pin_is_linked(curve, point, kind) && !bt_curve_pin_is_linked(copy, point, kind)) {
            copy->points[point].pin[BT_LEAVING][kind] = NAN;
        }
    }
    return copy;
}

BtCurve *bt_edit_unlink(const BtCurve *curve, BtEnd end)
{
    BtCurve *copy = bt_curve_copy(curve);
    bt_curve_drop_link(copy, end);
    return copy;
}
