#include "analysis/follow.h"
#include "geom/index.h"

/* Whether the linked curve runs against the other's path. An image is run through backwards. */
static bool runs_against(const BtLink *link, const BtResult *other)
{
    return link->opposed != (link->spot.on_reflection && other->route.count < other->path->count);
}

BtAnchor bt_link_anchor(const BtLink *link, const BtResult *other)
{
    const BtPlace place = bt_route_place(other->route, link->spot);
    const BtJet jet = bt_path_jet(other->path, place);
    const double sign = runs_against(link, other) ? -1 : 1;
    const bool is_straight = other->certificate->joins[place.segment].is_straight;
    return (BtAnchor){
        .s = bt_path_arc(other->path, place),
        .position = bt_path_position(other->path, place),
        .tangent = sign * jet.tangent,
        .curvature = is_straight ? 0 : bt_result_tidy_curvature(other, sign * jet.curvature),
    };
}

BtLink bt_link_heading(const BtResult *other, double s, BtVec heading, BtContinuity continuity)
{
    BtLink link = {.curve = other->curve->id, .spot = bt_route_spot(other->route, s), .continuity = continuity};
    link.opposed = bt_dot(bt_link_anchor(&link, other).tangent, heading) < 0;
    return link;
}

BtLink bt_link_to(const BtCurve *curve, BtEnd end, const BtResult *other, double s, BtContinuity continuity)
{
    const BtVec position = bt_path_position(other->path, bt_path_place(other->path, s, BT_LEAVING));
    const BtVec heading =
        end == BT_START ? curve->points[1].position - position : position - curve->points[curve->count - 2].position;
    return bt_link_heading(other, s, heading, continuity);
}

BtLink bt_link_slid(const BtLink *link, const BtResult *other, BtVec position)
{
    BtLink slid = *link;
    slid.spot = bt_route_spot(other->route, bt_path_arc(other->path, bt_path_nearest(other->path, position)));
    slid.opposed = runs_against(link, other) != slid.spot.on_reflection;
    return slid;
}

static void follow_end(BtCurve *curve, BtEnd end, const BtResult *target)
{
    BtLink *link = &curve->links[end];
    link->is_lost = !target->path;
    if (link->is_lost) {
        return;
    }
    const BtAnchor anchor = bt_link_anchor(link, target);
    double *pins = curve->points[bt_curve_end_point(curve, end)].pin[BT_LEAVING];
    bt_curve_place_end(curve, end, anchor.position);
    if (link->continuity >= BT_G1) {
        pins[BT_PIN_TANGENT] = bt_degrees(bt_turn(1, anchor.tangent));
        bt_curve_aim_end(curve, end, bt_curve_uses_controls(curve) ? pins[BT_PIN_TANGENT] : NAN);
    }
    if (link->continuity >= BT_G2) {
        pins[BT_PIN_CURVATURE] = isfinite(anchor.curvature) ? anchor.curvature : NAN;
    }
}

static bool is_same_pin(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static bool has_same_end(const BtCurve *a, const BtCurve *b, BtEnd end)
{
    const BtPoint *p = &a->points[bt_curve_end_point(a, end)];
    const BtPoint *q = &b->points[bt_curve_end_point(b, end)];
    return a->links[end].is_lost == b->links[end].is_lost && p->position == q->position &&
           is_same_pin(p->pin[BT_LEAVING][BT_PIN_TANGENT], q->pin[BT_LEAVING][BT_PIN_TANGENT]) &&
           is_same_pin(p->pin[BT_LEAVING][BT_PIN_CURVATURE], q->pin[BT_LEAVING][BT_PIN_CURVATURE]) &&
           bt_curve_end_control(a, end) == bt_curve_end_control(b, end);
}

BtCurve *bt_curve_follow(const BtCurve *curve, const BtResult *const *targets)
{
    if (!bt_curve_has_links(curve)) {
        return bt_curve_ref(curve);
    }
    g_autoptr(BtCurve) followed = bt_curve_copy(curve);
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        if (curve->links[end].curve && targets[end]) {
            follow_end(followed, end, targets[end]);
        }
    }
    return bt_curve_ref(has_same_end(curve, followed, BT_START) && has_same_end(curve, followed, BT_END) ? curve
                                                                                                         : followed);
}

static void result_free(gpointer result)
{
    if (result) {
        bt_result_unref(result);
    }
}

/* Puts the linked ends of a document that is not yet shared in place. Returns the results of the curves that are
 * `wanted`, which NULL says of all, and NULL for the others. */
static GPtrArray *follow_all(BtDocument *document, const bool *wanted, BtRevision revise, gpointer data,
                             GCancellable *cancel)
{
    g_autoptr(GHashTable) index = bt_document_index(document);
    g_autofree int *order = bt_document_link_order(document, -1);
    g_autoptr(GPtrArray) results = g_ptr_array_new_with_free_func(result_free);
    g_ptr_array_set_size(results, document->count);
    for (int k = 0; k < document->count && !g_cancellable_is_cancelled(cancel); k++) {
        const int i = order[k];
        const BtResult *targets[2];
        for (BtEnd end = BT_START; end <= BT_END; end++) {
            const int target = bt_index_find(index, document->curves[i]->links[end].curve);
            targets[end] = target >= 0 ? g_ptr_array_index(results, target) : NULL;
        }
        g_autoptr(BtCurve) curve = bt_curve_follow(document->curves[i], targets);
        g_autoptr(BtCurve) revised = revise ? revise(curve, i, data) : NULL;
        const bool is_wanted = !wanted || wanted[i];
        g_autoptr(BtResult) old = revised && is_wanted ? bt_result_new(curve, cancel) : NULL;
        bt_document_put(document, i, curve);
        if (revised) {
            bt_document_replace(document, i, revised, old && old->path ? &old->route : NULL);
        }
        results->pdata[i] = is_wanted ? bt_result_new(document->curves[i], cancel) : NULL;
    }
    return g_cancellable_is_cancelled(cancel) ? NULL : g_steal_pointer(&results);
}

GPtrArray *bt_document_solve(const BtDocument *document, GCancellable *cancel)
{
    g_autoptr(BtDocument) followed = bt_document_copy(document);
    return follow_all(followed, NULL, NULL, NULL, cancel);
}

GHashTable *bt_results_index(const BtResult *const *results, int count)
{
    GHashTable *index = g_hash_table_new(NULL, NULL);
    for (int i = 0; i < count; i++) {
        if (results[i]) {
            g_hash_table_insert(index, GUINT_TO_POINTER(results[i]->curve->id), GINT_TO_POINTER(i + 1));
        }
    }
    return index;
}

BtDocument *bt_document_revised(const BtDocument *document, BtRevision revise, gpointer data, GCancellable *cancel)
{
    g_autoptr(GHashTable) index = bt_document_index(document);
    g_autofree bool *is_target = g_new0(bool, document->count + 1);
    for (int i = 0; i < 2 * document->count; i++) {
        const int target = bt_index_find(index, document->curves[i / 2]->links[i % 2].curve);
        if (target >= 0) {
            is_target[target] = true;
        }
    }
    g_autoptr(BtDocument) followed = bt_document_copy(document);
    g_autoptr(GPtrArray) results = follow_all(followed, is_target, revise, data, cancel);
    return results ? g_steal_pointer(&followed) : NULL;
}

BtDocument *bt_document_followed(const BtDocument *document, GCancellable *cancel)
{
    return bt_document_revised(document, NULL, NULL, cancel);
}
