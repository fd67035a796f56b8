#include "edit/cut.h"

#include "edit/links.h"
#include "edit/trim.h"
#include "kinds/curve.h"
#include "methods/quintic/target.h"
#include "model/edit.h"
#include "model/mirror.h"
#include "model/pieces.h"

#include <glib/gi18n-lib.h>

/* A cut within this share of a span from a point is made at that point. */
static const double AT_POINT = 1e-6;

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

BtCurve *bt_without_drawn_target(const BtCurve *curve)
{
    g_autoptr(BtTarget) target = bt_target_read(curve, NULL);
    return target && target->shape == BT_TARGET_DRAWN ? bt_edit_target(curve, NULL) : bt_curve_copy(curve);
}

void bt_pin_side(BtCurve *curve, int point, BtSide side, const BtResult *result, BtPlace place)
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
    g_autoptr(BtCurve) curve = bt_without_drawn_target(result->interpolant.curve);
    BtSpot spot = bt_route_spot(result->route, s);
    spot.image = 0;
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
    bt_pin_side(broken, *point, BT_LEAVING, result, places[BT_LEAVING]);
    bt_pin_side(broken, *point, BT_ARRIVING, result, places[BT_ARRIVING]);
    return broken;
}

BtDocument *bt_with_successor(const BtDocument *document, const BtResult *result, BtCurve *successor)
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
    if (result->base || !result->interpolant.curve) {
        return bt_trim_split_refusal(document, result, s);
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
    if (result->base || !result->interpolant.curve) {
        return bt_document_split_by_trims(document, result, s);
    }
    int point = 0;
    g_autoptr(BtCurve) broken = with_break(result, s, &point);
    if (broken->closed) {
        return bt_with_successor(document, result, bt_edit_part(broken, point, broken->count));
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

BtDocument *bt_document_shortened(const BtDocument *document, const BtResult *result, double s, BtEnd end)
{
    int point = 0;
    g_autoptr(BtCurve) broken = with_break(result, s, &point);
    BtCurve *part =
        end == BT_END ? bt_edit_part(broken, 0, point) : bt_edit_part(broken, point, broken->count - 1 - point);
    double *pins = part->points[bt_curve_end_point(part, end)].pin[BT_LEAVING];
    pins[BT_PIN_TANGENT] = pins[BT_PIN_CURVATURE] = NAN;
    return bt_with_successor(document, result, part);
}
