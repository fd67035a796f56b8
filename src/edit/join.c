/* A join solves both curves as one, which may move them. So several ways to make it are tried, from that which changes
 * least of what was asked, until one keeps the shapes. */
#include "edit/cut.h"

#include "analysis/derived.h"
#include "analysis/joints.h"
#include "edit/items.h"
#include "edit/links.h"
#include "edit/plain.h"
#include "kinds/curve.h"
#include "model/demands.h"
#include "model/edit.h"
#include "model/mirror.h"
#include "model/pieces.h"

#include <glib/gi18n-lib.h>

static const double LEAST_CORNER = 1;                    /* degrees, as in the certificate */
static const double KEPT_SHAPE = 2 * BT_PLAIN_TOLERANCE; /* of the two lengths */

typedef enum {
    AS_THEY_ARE,
    WITH_PINNED_ENDS,
    AS_PLAIN_CURVES,
    AS_OUTLINES,
} Form;

typedef struct {
    const BtResult *results[2]; /* which are the same for a loop */
    BtEnd ends[2];
    BtSeam seam;
    double tolerance;
} Joining;

char *bt_join_refusal(const BtDocument *document, const BtResult *first, const BtResult *second)
{
    const BtCurve *a = first->interpolant.curve;
    const BtCurve *b = second->interpolant.curve;
    if (!first->path || !second->path) {
        return g_strdup(_("Only curves that have a shape can be joined."));
    }
    if (first->path->closed || second->path->closed) {
        return g_strdup(_("A closed curve has no ends to join."));
    }
    if ((a && bt_curve_is_mirrored(a)) || (b && bt_curve_is_mirrored(b))) {
        return g_strdup(_("A mirrored curve cannot be joined. Unfold it first."));
    }
    if (first->id != second->id && first->interpolant.count + second->interpolant.count > BT_MOST_CURVE_POINTS) {
        return g_strdup_printf(_("A curve can have at most %d points."), BT_MOST_CURVE_POINTS);
    }
    return NULL;
}

static BtPlace end_place(const BtPath *path, BtEnd end)
{
    return end == BT_START ? (BtPlace){0, 0} : (BtPlace){path->count - 1, 1};
}

static Joining joining_of(const BtResult *first, const BtResult *second)
{
    Joining joining = {{first, second}, {BT_END, BT_START}, BT_SEAM_SPAN, 0};
    BtMeeting nearest = bt_meeting_of_ends(first, BT_END, second, BT_START);
    for (int i = 0; i < 4 && first != second; i++) {
        const BtMeeting meeting = bt_meeting_of_ends(first, (BtEnd)(i / 2), second, (BtEnd)(i % 2));
        if (meeting.gap < nearest.gap) {
            nearest = meeting;
            joining.ends[0] = (BtEnd)(i / 2);
            joining.ends[1] = (BtEnd)(i % 2);
        }
    }
    joining.tolerance = KEPT_SHAPE * (bt_path_length(first->path) + bt_path_length(second->path));
    if (nearest.gap <= fmin(bt_meeting_reach(first), bt_meeting_reach(second))) {
        joining.seam = nearest.angle > LEAST_CORNER ? BT_SEAM_CORNER : BT_SEAM_SMOOTH;
        joining.tolerance += 2 * nearest.gap;
    }
    return joining;
}

static void pin_end(BtCurve *curve, const BtResult *result, BtEnd end)
{
    const int point = bt_curve_end_point(curve, end);
    double *pins = curve->points[point].pin[BT_LEAVING];
    const double asked[] = {pins[BT_PIN_TANGENT], pins[BT_PIN_CURVATURE]};
    const BtSide side = end == BT_START ? BT_LEAVING : BT_ARRIVING;
    const BtResult *base = bt_result_base(result);
    bt_pin_side(curve, point, side, base, end_place(base->path, end));
    for (int kind = 0; kind < 2; kind++) {
        pins[kind] = isnan(asked[kind]) ? curve->points[point].pin[side][kind] : asked[kind];
        curve->points[point].pin[BT_ARRIVING][kind] = NAN;
    }
}

/* One of the two in that form, or NULL. Points keep their tolerances, whatever the joined curve's will be. */
static BtCurve *part_in(const Joining *joining, int which, Form form)
{
    const BtResult *result = joining->results[which];
    const BtCurve *old = result->interpolant.curve;
    BtCurve *curve =
        form >= AS_PLAIN_CURVES ? bt_curve_of_path(result->path, form == AS_OUTLINES) : bt_without_drawn_target(old);
    for (BtEnd end = BT_START; end <= BT_END && curve; end++) {
        const bool is_joined = end == joining->ends[which] || joining->results[0] == joining->results[1];
        if (is_joined && form == WITH_PINNED_ENDS) {
            pin_end(curve, result, end);
        }
        if (is_joined && curve->method->approximates &&
            isnan(curve->points[bt_curve_end_point(curve, end)].tolerance)) {
            bt_curve_fix_point(curve, bt_curve_end_point(curve, end));
        }
        if (!is_joined && form >= AS_PLAIN_CURVES) {
            curve->links[end] = old->links[end];
            bt_keys_ref(curve->links[end].kept);
        }
    }
    if (curve && curve->method->approximates) {
        g_autoptr(BtCurve) unstated = curve;
        curve = bt_edit_demand(unstated, BT_DEMAND_TOLERANCE, bt_curve_tolerance(unstated));
    }
    return curve;
}

static BtCurve *joined_in(const Joining *joining, Form form, BtSeam seam)
{
    g_autoptr(BtCurve) first = part_in(joining, 0, form);
    if (first && joining->results[0] == joining->results[1]) {
        return bt_edit_weld(first, seam);
    }
    g_autoptr(BtCurve) second = part_in(joining, 1, form);
    if (!first || !second || first->count + second->count > BT_MOST_CURVE_POINTS ||
        bt_curve_uses_controls(first) != bt_curve_uses_controls(second)) {
        return NULL;
    }
    const double own = bt_curve_tolerance(second);
    for (int i = 0; i < second->count && first->method->approximates && own != bt_curve_tolerance(first); i++) {
        second->points[i].tolerance = bt_point_tolerance(second, i, own);
    }
    g_autoptr(BtCurve) turned = joining->ends[0] == joining->ends[1] ? bt_edit_reverse(second) : bt_curve_ref(second);
    return joining->ends[0] == BT_END ? bt_edit_append(first, turned, seam) : bt_edit_prepend(first, turned, seam);
}

/* How far the old shapes lie from the joined curve. */
static double misfit(const Joining *joining, const BtCurve *curve)
{
    g_autoptr(BtResult) sharp = bt_result_new(curve, NULL);
    g_autoptr(BtResult) result = bt_result_rounded(sharp, NULL);
    if (!result->path) {
        return INFINITY;
    }
    return fmax(bt_deviation(joining->results[0]->path, result->path, NULL).distance,
                bt_deviation(joining->results[1]->path, result->path, NULL).distance);
}

/* Where the ends are in line but their curvatures differ, a corner with pinned tangents holds both. */
static BtCurve *joined(const Joining *joining)
{
    static const struct {
        Form form;
        bool is_corner;
    } WAYS[] = {{AS_THEY_ARE, false},     {WITH_PINNED_ENDS, false}, {WITH_PINNED_ENDS, true}, {AS_THEY_ARE, true},
                {AS_PLAIN_CURVES, false}, {AS_PLAIN_CURVES, true},   {AS_OUTLINES, false}};
    g_autoptr(BtCurve) best = NULL;
    double least = INFINITY;
    for (guint i = 0; i < G_N_ELEMENTS(WAYS) && least > joining->tolerance; i++) {
        if (WAYS[i].is_corner && joining->seam != BT_SEAM_SMOOTH) {
            continue;
        }
        g_autoptr(BtCurve) curve = joined_in(joining, WAYS[i].form, WAYS[i].is_corner ? BT_SEAM_CORNER : joining->seam);
        const double distance = curve ? misfit(joining, curve) : INFINITY;
        if (distance < least) {
            least = distance;
            g_clear_pointer(&best, bt_curve_unref);
            best = g_steal_pointer(&curve);
        }
    }
    return g_steal_pointer(&best);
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

static BtDocument *join_curves(const BtDocument *document, const BtResult *first, const BtResult *second)
{
    const Joining joining = joining_of(first, second);
    BtCurve *curve = joined(&joining);
    g_autoptr(BtDocument) both = curve ? bt_with_successor(document, first, curve) : NULL;
    if (!both || first == second) {
        return g_steal_pointer(&both);
    }
    bt_document_hand_over(both, second, &(BtSuccessor){first->id, joining.ends[0] == joining.ends[1]}, 1);
    break_cycles(both, first->id);
    g_autoptr(BtIdSet) gone = bt_id_set_new(second->id);
    return bt_document_without(both, NULL, gone);
}

BtDocument *bt_document_join(const BtDocument *document, const BtResult *first, const BtResult *second)
{
    g_autoptr(BtDocument) plain = bt_document_copy(document);
    const BtResult *const given[] = {first, second};
    bool has_changed = false;
    for (int i = 0; i < (first->id == second->id ? 1 : 2); i++) {
        const bool is_curve = given[i]->interpolant.curve && !given[i]->is_trimmed;
        if (!is_curve && !bt_document_make_plain(plain, given[i])) {
            return NULL;
        }
        has_changed |= !is_curve;
    }
    if (!has_changed) {
        return join_curves(document, first, first->id == second->id ? first : second);
    }
    g_autoptr(BtIdSet) both = bt_id_set_new(first->id);
    bt_id_set_add(both, second->id);
    g_autoptr(BtEvaluation) evaluation = bt_evaluate_some(plain, NULL, both, NULL);
    const BtResult *const results[] = {bt_evaluation_find(evaluation, first->id),
                                       bt_evaluation_find(evaluation, second->id)};
    return results[0]->path && results[1]->path ? join_curves(plain, results[0], results[1]) : NULL;
}
