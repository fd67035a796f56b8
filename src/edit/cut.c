#include "edit/cut.h"

#include "analysis/joints.h"
#include "edit/items.h"
#include "edit/links.h"
#include "kinds/curve.h"
#include "methods/quintic/target.h"
#include "model/edit.h"
#include "model/mirror.h"
#include "model/pieces.h"

#include <glib/gi18n-lib.h>

/* A cut within this share of a span from a point is made at that point. */
static const double AT_POINT = 1e-6;
/* Degrees. Ends whose tangents differ by more are joined in a corner, as in the certificate. */
static const double LEAST_CORNER = 1;

/* The point at a spot, or -1. */
static int point_at(const BtCurve *curve, BtSpot spot)
{
    return spot.share <= AT_POINT ? spot.span : spot.share >= 1 - AT_POINT ? (spot.span + 1) % curve->count : -1;
}

static bool is_end_at(const BtResult *result, double s)
{
    const int point = point_at(result->interpolant.curve, bt_route_spot(result->route, s));
    return point >= 0 && bt_curve_is_end(result->interpolant.curve, point);
}

/* A drawn target describes one whole curve, so it goes when that is cut or joined. */
static BtCurve *without_drawn_target(const BtCurve *curve)
{
    g_autoptr(BtTarget) target = bt_target_read(curve, NULL);
    return target && target->shape == BT_TARGET_DRAWN ? bt_edit_target(curve, NULL) : bt_curve_copy(curve);
}

/* Pins what the solved curve has at a point that is to be an end, unless a span's type or controls say it already. */
static void pin_side(BtCurve *curve, int point, BtSide side, const BtResult *result, BtPlace place)
{
    const BtJet jet = bt_path_jet(result->path, place);
    const BtSpanType type = curve->points[side == BT_LEAVING ? point : (point + curve->count - 1) % curve->count].span;
    const BtHonours honours = result->interpolant.curve->method->honours;
    double *pins = curve->points[point].pin[side];
    if (bt_curve_uses_controls(curve) || (type == BT_SPAN_LINE && honours & BT_HONOURS_LINE)) {
        return;
    }
    if (honours & BT_HONOURS_END_TANGENT) {
        pins[BT_PIN_TANGENT] = bt_degrees(bt_turn(1, jet.tangent));
    }
    if (honours & BT_HONOURS_END_CURVATURE && type != BT_SPAN_ARC) {
        pins[BT_PIN_CURVATURE] = bt_result_tidy_curvature(result, jet.curvature);
    }
}

/* The curve with a pinned corner at arc length s, which is not at an end. */
static BtCurve *with_break(const BtResult *result, double s, int *point)
{
    g_autoptr(BtCurve) curve = without_drawn_target(result->interpolant.curve);
    BtSpot spot = bt_route_spot(result->route, s);
    spot.on_reflection = false;
    *point = point_at(curve, spot);
    if (*point >= 0 && curve->points[*point].corner) {
        return g_steal_pointer(&curve);
    }
    BtPlace places[2] = {bt_route_place(result->route, spot), bt_route_place(result->route, spot)};
    BtCurve *broken = NULL;
    if (*point >= 0) {
        const int before = (*point + curve->count - 1) % curve->count;
        places[BT_LEAVING] = bt_route_place(result->route, (BtSpot){*point, 0, false});
        places[BT_ARRIVING] = bt_route_place(result->route, (BtSpot){before, 1, false});
        broken = g_steal_pointer(&curve);
        if (broken->method->approximates) { /* a corner is exact */
            broken->points[*point].position = result->interpolant.points[*point].position;
        }
    } else {
        *point = spot.span + 1;
        broken = bt_edit_insert(curve, spot.span, places[0].t, bt_path_position(result->path, places[0]));
    }
    broken->points[*point].corner = true;
    pin_side(broken, *point, BT_LEAVING, result, places[BT_LEAVING]);
    pin_side(broken, *point, BT_ARRIVING, result, places[BT_ARRIVING]);
    return broken;
}

/* The document with `successor`, which it takes over, in the place of the result's curve and with the links to that. */
static BtDocument *with_successor(const BtDocument *document, const BtResult *result, BtCurve *successor)
{
    BtDocument *copy = bt_document_copy(document);
    bt_document_put(copy, bt_document_find(document, result->id), successor);
    bt_document_hand_over(copy, result, &(BtSuccessor){result->id, false}, 1);
    return copy;
}

char *bt_split_refusal(const BtDocument *document, const BtResult *result, double s)
{
    if (!result->path) {
        return g_strdup(_("There is no curve to split."));
    }
    if (bt_curve_is_mirrored(result->interpolant.curve)) {
        return g_strdup(_("A mirrored curve cannot be split. Unfold it first."));
    }
    if (is_end_at(result, s)) {
        return g_strdup(_("The curve ends there already."));
    }
    const bool has_room = result->interpolant.count + 2 <= BT_MOST_CURVE_POINTS &&
                          bt_document_point_count(document) + 2 <= BT_MOST_DOCUMENT_POINTS;
    return has_room ? NULL : g_strdup(_("There is no room for another point."));
}

BtDocument *bt_document_split(const BtDocument *document, const BtResult *result, double s)
{
    int point = 0;
    g_autoptr(BtCurve) broken = with_break(result, s, &point);
    if (broken->closed) {
        return with_successor(document, result, bt_edit_part(broken, point, broken->count));
    }
    const int index = bt_document_find(document, result->id);
    const char *name = document->items[index]->name;
    BtItem *second = bt_item_copy(document->items[index]);
    second->id = bt_item_new_id();
    bt_item_define(second, bt_edit_part(broken, point, broken->count - 1 - point));
    bt_item_name(second, name ? g_strdup_printf(_("%s (second part)"), name) : NULL);
    g_autoptr(BtDocument) split = bt_document_copy(document);
    bt_document_put(split, index, bt_edit_part(broken, 0, point));
    bt_document_append(split, second);
    bt_document_hand_over(split, result, (BtSuccessor[]){{result->id, false}, {second->id, false}}, 2);
    return bt_document_reordered(split, split->count - 1, index + 1);
}

BtDocument *bt_document_trim(const BtDocument *document, const BtResult *result, double s, BtEnd end)
{
    const BtEnd own_end = bt_route_is_reflection(result->route, s) ? (BtEnd)!end : end;
    if (!result->interpolant.curve || result->path->closed || is_end_at(result, s) ||
        bt_mirror_joins(result->interpolant.curve, own_end)) {
        return NULL;
    }
    int point = 0;
    g_autoptr(BtCurve) broken = with_break(result, s, &point);
    const BtCurve *present = bt_item_curve(bt_document_item(document, result->id));
    for (BtEnd linked = BT_START; linked <= BT_END; linked++) { /* an earlier trim may have handed them over */
        broken->links[linked].spot = present->links[linked].spot;
    }
    return with_successor(document, result,
                          own_end == BT_END ? bt_edit_part(broken, 0, point)
                                            : bt_edit_part(broken, point, broken->count - 1 - point));
}

char *bt_join_refusal(const BtDocument *document, const BtResult *first, const BtResult *second)
{
    const BtCurve *a = first->interpolant.curve;
    const BtCurve *b = second->interpolant.curve;
    if (a->closed || b->closed) {
        return g_strdup(_("A closed curve has no ends to join."));
    }
    if (!first->path || !second->path) {
        return g_strdup(_("Only curves that have a shape can be joined."));
    }
    if (bt_curve_is_mirrored(a) || bt_curve_is_mirrored(b)) {
        return g_strdup(_("A mirrored curve cannot be joined. Unfold it first."));
    }
    if (bt_curve_uses_controls(a) != bt_curve_uses_controls(b)) {
        return g_strdup(_("A Bézier outline can be joined only to another. Simplify it first."));
    }
    if (first->id != second->id && a->count + b->count > BT_MOST_CURVE_POINTS) {
        return g_strdup_printf(_("A curve can have at most %d points."), BT_MOST_CURVE_POINTS);
    }
    return NULL;
}

static BtSeam seam_between(const BtResult *first, BtEnd first_end, const BtResult *second, BtEnd second_end)
{
    const BtMeeting meeting = bt_meeting_of_ends(first, first_end, second, second_end);
    if (meeting.gap > bt_meeting_reach(first) || meeting.gap > bt_meeting_reach(second)) {
        return BT_SEAM_SPAN;
    }
    return meeting.angle > LEAST_CORNER ? BT_SEAM_CORNER : BT_SEAM_SMOOTH;
}

static double gap_between(const BtCurve *a, BtEnd a_end, const BtCurve *b, BtEnd b_end)
{
    return cabs(a->points[bt_curve_end_point(a, a_end)].position - b->points[bt_curve_end_point(b, b_end)].position);
}

/* Both curves as one, which is the next state of the first. */
static BtCurve *joined(const BtResult *first, const BtResult *second, bool *reverses_second)
{
    BtEnd own = BT_END;
    BtEnd other = BT_START;
    for (int i = 0; i < 4; i++) {
        if (gap_between(first->interpolant.curve, (BtEnd)(i / 2), second->interpolant.curve, (BtEnd)(i % 2)) <
            gap_between(first->interpolant.curve, own, second->interpolant.curve, other)) {
            own = (BtEnd)(i / 2);
            other = (BtEnd)(i % 2);
        }
    }
    const BtSeam seam = seam_between(first, own, second, other);
    *reverses_second = own == other;
    g_autoptr(BtCurve) curve = without_drawn_target(first->interpolant.curve);
    g_autoptr(BtCurve) turned =
        own == other ? bt_edit_reverse(second->interpolant.curve) : bt_curve_ref(second->interpolant.curve);
    return own == BT_END ? bt_edit_append(curve, turned, seam) : bt_edit_prepend(curve, turned, seam);
}

/* Drops the links of one curve that lead back to it. */
static void break_cycles(BtDocument *document, guint id)
{
    const int index = bt_document_find(document, id);
    BtCurve *kept = bt_curve_copy(bt_document_curve(document, index));
    g_autoptr(BtCurve) loose_start = bt_edit_unlink(kept, BT_START);
    bt_document_put(document, index, bt_edit_unlink(loose_start, BT_END));
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        g_autofree char *refusal = bt_link_refusal(document, id, end, kept->links[end].item);
        if (refusal) {
            bt_curve_drop_link(kept, end);
        }
    }
    bt_document_put(document, index, kept);
}

BtDocument *bt_document_join(const BtDocument *document, const BtResult *first, const BtResult *second)
{
    if (first->id == second->id) {
        return with_successor(document, first,
                              bt_edit_weld(first->interpolant.curve, seam_between(first, BT_END, first, BT_START)));
    }
    bool reverses_second = false;
    g_autoptr(BtDocument) both = with_successor(document, first, joined(first, second, &reverses_second));
    bt_document_hand_over(both, second, &(BtSuccessor){first->id, reverses_second}, 1);
    g_autoptr(BtIdSet) gone = bt_id_set_new(second->id);
    BtDocument *one = bt_document_without(both, NULL, gone);
    break_cycles(one, first->id);
    return one;
}
