/* Carrying an end on to the next crossing. */
#include "edit/trim.h"

#include "analysis/derived.h"
#include "edit/cut.h"
#include "edit/links.h"
#include "edit/plain.h"
#include "geom/splice.h"
#include "kinds/curve.h"
#include "kinds/figure.h"
#include "model/edit.h"
#include "model/mirror.h"

#include <glib/gi18n-lib.h>

static const double MOST_TURN = 1.9 * G_PI; /* of an extension with the end's curvature */

/* The first cut of a path that sets out from the end, or for `backwards` arrives there. Its `other` is NULL if none. */
static BtCut first_cut(const BtEvaluation *evaluation, guint id, const BtPath *path, bool backwards)
{
    g_autoptr(GArray) cuts = bt_cuts_of(path, id, evaluation->document, evaluation->results);
    return cuts->len > 0 ? g_array_index(cuts, BtCut, backwards ? cuts->len - 1 : 0) : (BtCut){0};
}

static BtDocument *uncovered(const BtEvaluation *evaluation, const BtResult *result, BtEnd end)
{
    const BtResult *whole = result->base;
    const double length = bt_path_length(whole->path);
    const double shown = bt_path_length(result->path);
    const double start = result->route.shift;
    const double from = end == BT_END || whole->path->closed ? bt_route_unshifted(result->route, shown) : 0;
    const double to = whole->path->closed ? from + length - shown : end == BT_END ? length : start;
    g_autoptr(BtPath) hidden = from < to ? bt_path_between(whole->path, from, to) : NULL;
    const BtCut cut = hidden ? first_cut(evaluation, result->id, hidden, end == BT_START) : (BtCut){0};
    if (!cut.other && whole->path->closed) {
        return bt_document_untrimmed(evaluation->document, result->id);
    }
    BtDocument *document = bt_document_copy(evaluation->document);
    bt_document_trim_end(document, whole, fmod(from + cut.s, length), end);
    document->items[bt_document_find(document, result->id)]->trim.cuts[end] = cut.other != NULL;
    return document;
}

/* As far as anything in the document can be from that place. */
static double reach_from(const BtEvaluation *evaluation, BtVec place)
{
    BtBox box = bt_box_with(bt_box_empty(), place);
    for (int i = 0; i < evaluation->document->count; i++) {
        box = bt_box_union(box, bt_result_bounds(evaluation->results[i]));
    }
    return 2 * bt_box_size(box);
}

/* Finds the arc from an end to the first crossing. Without one, it tries the tangent, if `may_straighten`. */
static BtCut find_extension(const BtEvaluation *evaluation, const BtResult *result, BtEnd end, bool may_straighten,
                            BtSpiral *arc)
{
    const BtPlace place = end == BT_START ? (BtPlace){0, 0} : (BtPlace){result->path->count - 1, 1};
    const double way = end == BT_START ? -1 : 1;
    const double own = way * bt_result_curvature(result, place);
    const BtVec start = bt_path_position(result->path, place);
    BtCut cut = {0};
    for (int trial = 0; trial < 1 + (may_straighten && own != 0) && !cut.other && isfinite(own); trial++) {
        const double curvature = trial == 0 ? own : 0;
        *arc = (BtSpiral){start,
                          carg(way * bt_path_jet(result->path, place).tangent),
                          fmin(G_PI * reach_from(evaluation, start), MOST_TURN / fabs(curvature)),
                          {curvature}};
        g_autoptr(BtPath) path = bt_path_new(false);
        bt_path_append(path, bt_spiral_segment(0, *arc));
        bt_path_measure(path);
        cut = first_cut(evaluation, result->id, path, false);
    }
    arc->length = cut.s;
    return cut;
}

/* Links to the arc keep their places. */
static BtDocument *longer_arc(const BtDocument *document, const BtResult *result, BtEnd end, double length)
{
    const int index = bt_document_find(document, result->id);
    BtFigure *arc = bt_figure_copy(bt_item_figure(document->items[index]));
    const double sweep = arc->numbers[BT_FIGURE_SWEEP];
    const double added = copysign(fmin(bt_degrees(length / arc->numbers[BT_FIGURE_RADIUS]), 360 - fabs(sweep)), sweep);
    bt_figure_set(arc, BT_FIGURE_SWEEP, sweep + added);
    bt_figure_set(arc, BT_FIGURE_ANGLE, arc->numbers[BT_FIGURE_ANGLE] - (end == BT_START ? added : 0));
    BtDocument *longer = bt_document_copy(document);
    BtItem *item = bt_document_change(longer, index);
    bt_item_define(item, arc);
    const double before = end == BT_START ? added : 0;
    item->trim.spots[!end].share = (before + item->trim.spots[!end].share * sweep) / (sweep + added);
    for (int i = 0; i < 2 * document->count; i++) {
        const BtCurve *follower = bt_document_curve(longer, i / 2);
        BtLink link = follower ? follower->links[i % 2] : (BtLink){0};
        if (follower && link.item == result->id) {
            link.spot.share = (before + link.spot.share * sweep) / (sweep + added);
            bt_document_put(longer, i / 2, bt_edit_link(follower, (BtEnd)(i % 2), link));
        }
    }
    return longer;
}

static BtDocument *longer_straight(const BtDocument *document, const BtResult *result, BtEnd end, BtVec place,
                                   const BtCut *cut)
{
    BtCurve *curve = bt_edit_unlink(result->interpolant.curve, end);
    bt_curve_place_end(curve, end, place);
    BtDocument *longer = bt_with_successor(document, result, curve);
    bt_document_link_to_cut(longer, result->id, end, cut);
    return longer;
}

static BtDocument *with_arc_joined(const BtDocument *document, const BtResult *result, BtSpiral arc)
{
    g_autoptr(BtPath) path = bt_path_new(false);
    bt_path_append(path, bt_spiral_segment(0, arc));
    bt_path_measure(path);
    const BtCurve *own = result->interpolant.curve;
    BtCurve *curve = bt_curve_of_path(path, own && bt_curve_uses_controls(own));
    if (!curve) {
        return NULL;
    }
    g_autoptr(BtDocument) both = bt_document_copy(document);
    const guint id = bt_document_add(both, curve)->id;
    g_autoptr(BtResult) extension = bt_evaluate_item(both, NULL, id);
    g_autofree char *refusal = bt_join_refusal(both, result, extension);
    return refusal ? NULL : bt_document_join(both, result, extension);
}

static bool ends_straight(const BtResult *result, BtEnd end)
{
    const BtCurve *curve = result->is_trimmed ? NULL : result->interpolant.curve;
    return curve && ((result->certificate->peak == 0 && !bt_curve_uses_controls(curve)) ||
                     (curve->points[bt_curve_end_span(curve, end)].span == BT_SPAN_LINE &&
                      curve->method->honours & BT_HONOURS_LINE));
}

BtDocument *bt_document_extend(const BtEvaluation *evaluation, const BtResult *result, BtEnd end, const char **reason)
{
    const BtItem *item = bt_document_item(evaluation->document, result->id);
    if (item->trim.cuts[end] || (result->is_trimmed && result->base->path->closed)) {
        return uncovered(evaluation, result, end);
    }
    const bool is_arc = bt_item_figure(item) != NULL;
    if (result->path->closed || bt_route_has_reflection(result->route) || bt_item_source(item)) {
        *reason = result->path->closed ? _("A closed curve has no ends to extend.")
                                       : _("This curve follows from another. Make it plain first.");
        return NULL;
    }
    BtSpiral arc = {0};
    const BtCut cut = find_extension(evaluation, result, end, !is_arc, &arc);
    *reason = _("This end heads for no other curve.");
    if (!cut.other) {
        return NULL;
    }
    *reason = _("There is no room for another point.");
    return is_arc                       ? longer_arc(evaluation->document, result, end, arc.length)
           : ends_straight(result, end) ? longer_straight(evaluation->document, result, end,
                                                          arc.start + arc.length * bt_direction(arc.tangent), &cut)
                                        : with_arc_joined(evaluation->document, result, arc);
}
