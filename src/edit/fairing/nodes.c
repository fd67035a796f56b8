/* `simplify --keep-nodes`: a `g3` curve through an outline's own nodes. Where that strays too far, it pins the
 * outline's tangents and lets the curvature jump at the ends of lines, as it does in the outline. Where that is not
 * enough, it adds points. The rules are in docs/methods/fairing.md. */
#include "edit/fairing/fairing.h"

#include "edit/fairing/stretches.h"

#include <glib/gi18n-lib.h>

/* Degrees. A tangent this near to an axis is meant to lie along it: a handle of 100 font units may be one unit out. */
static const double AXIS_SLACK = 0.6;
/* Radians. Two sides that differ by more meet in a facet of a flattened curve, and neither has its tangent. */
static const double MOST_KINK = G_PI / 180;
/* Of the outline's size: the coarsest tolerance that it is traced for. */
static const double TRACED_SHARE = 1e-3;
/* Likewise, if there is no tolerance: how far the curve may stray before pins are added, and before points are. */
static const double PINNING_SHARE = 0.01;
static const double ADDING_SHARE = 0.05;
static const int MOST_ROUNDS = 40;
/* It gives up with this many points for each node. */
static const guint MOST_GROWTH = 64;

/* A point of the new curve, with the span that starts there. */
typedef struct {
    const BtSourceSpan *stretch; /* NULL at the end of an open curve */
    double station;              /* on its polygon; 0 at a node */
    BtPoint point;               /* its keys are borrowed */
    double tangent;              /* the outline's, in degrees, while that could still be pinned; else NAN */
    double error;                /* of the span */
} Node;

/* The errors of a span above which its ends are pinned, and above which it may get a point. */
typedef struct {
    double pinning, adding;
} Limits;

static Node *node_at(const GArray *nodes, int index)
{
    return &g_array_index(nodes, Node, (index + nodes->len) % nodes->len);
}

/* In degrees, and exactly level or upright if it nearly is. */
static double tangent_of(BtVec heading)
{
    const double degrees = bt_degrees(carg(heading));
    const double axis = 90.0 * (double)lround(degrees / 90);
    return fabs(degrees - axis) > AXIS_SLACK ? degrees : axis == -180 ? 180 : axis;
}

/* The node between two stretches, of which one is NULL at an open end. A line gives the tangent beside it. An arc
 * stands between corners, since the curvature jumps there. */
static Node node_between(const BtSourceSpan *before, const BtSourceSpan *after, const BtPoint *old)
{
    Node node = {after, .point = bt_point_at(old->position), .tangent = NAN};
    node.point.kept = old->kept;
    node.point.span = after && after->is_straight ? BT_SPAN_LINE : after && after->is_arc ? BT_SPAN_ARC : BT_SPAN_FREE;
    node.point.corner = before && after && (after->is_corner || after->is_arc || before->is_arc);
    const double leaving = !after || after->is_straight ? NAN
                           : after->is_arc              ? bt_degrees(carg(after->heading[0]))
                                                        : tangent_of(after->heading[0]);
    const double arriving = before && !before->is_straight && !before->is_arc ? tangent_of(before->heading[1]) : NAN;
    if (!before || !after || node.point.corner) {
        node.point.pin[BT_LEAVING][BT_PIN_TANGENT] = after ? leaving : arriving;
        node.point.pin[BT_ARRIVING][BT_PIN_TANGENT] = node.point.corner ? arriving : NAN;
    } else if (before->is_straight != after->is_straight) {
        node.tangent = bt_degrees(carg(before->is_straight ? before->heading[1] : after->heading[0]));
    } else if (!isnan(leaving) && !isnan(arriving) &&
               fabs(bt_turn(before->heading[1], after->heading[0])) <= MOST_KINK) {
        const double tangent = tangent_of(bt_direction(bt_radians(leaving)) + bt_direction(bt_radians(arriving)));
        *(fmod(tangent, 90) == 0 ? &node.point.pin[BT_LEAVING][BT_PIN_TANGENT] : &node.tangent) = tangent;
    }
    return node;
}

static GArray *own_nodes(const BtCurve *outline, const GArray *stretches, bool eases)
{
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(Node));
    const BtSourceSpan *first = &g_array_index(stretches, BtSourceSpan, 0);
    const BtSourceSpan *before = outline->closed ? first + stretches->len - 1 : NULL;
    for (const BtSourceSpan *after = first; after < first + stretches->len; before = after++) {
        Node node = node_between(before, after, &outline->points[after->span]);
        if (eases && before && before->is_straight != after->is_straight) {
            node.tangent = NAN; /* so it never becomes a corner */
        }
        g_array_append_val(nodes, node);
    }
    if (!outline->closed) {
        const Node end = node_between(before, NULL, &outline->points[outline->count - 1]);
        g_array_append_val(nodes, end);
        bt_point_keep_relations(&node_at(nodes, 0)->point, outline, 0);
        bt_point_keep_relations(&node_at(nodes, -1)->point, outline, outline->count - 1);
    }
    return nodes;
}

static BtCurve *curve_through(const GArray *nodes, const BtCurve *outline)
{
    BtCurve *curve = bt_curve_new_for(outline, (int)nodes->len);
    for (int i = 0; i < curve->count; i++) {
        curve->points[i] = bt_point_copy(&node_at(nodes, i)->point);
    }
    return curve;
}

static double end_station(const GArray *nodes, int span)
{
    const double next = node_at(nodes, span + 1)->station;
    return next > 0 ? next : bt_polyline_end(node_at(nodes, span)->stretch->polyline).s;
}

static void measure(GArray *nodes, const BtResult *result, BtOutcome *outcome)
{
    outcome->distance = 0;
    g_array_set_size(outcome->moves, 0);
    for (int i = 0; i < bt_curve_span_count(result->interpolant.curve); i++) {
        Node *node = node_at(nodes, i);
        const BtPairing pairing = {node->stretch->polyline,
                                   {node->station, end_station(nodes, i)},
                                   result->path,
                                   {result->interpolant.points[i].s, bt_result_span_end(result, i)}};
        const BtPairingMisfit misfit = bt_pairing_misfit(&pairing);
        node->error = misfit.distance;
        outcome->distance = fmax(outcome->distance, misfit.distance);
        if (!node->stretch->is_straight && misfit.distance > 0) {
            g_array_append_val(outcome->moves, misfit.farthest);
        }
    }
}

static bool is_curved(const Node *node)
{
    return node->stretch && !node->stretch->is_straight && !node->stretch->is_arc;
}

/* Gives an infinite error to the curved spans at the place of a failure, or to all if there is none there. */
static void blame_failure(GArray *nodes, const BtSolution *solution)
{
    int place = -1;
    for (guint i = 0; i < solution->messages->len && place < 0; i++) {
        const BtMessage *message = &g_array_index(solution->messages, BtMessage, i);
        place = message->status == BT_STATUS_FAILED ? MAX(message->where.span, message->where.point) : -1;
    }
    const bool is_placed = place >= 0 && (is_curved(node_at(nodes, place - 1)) || is_curved(node_at(nodes, place)) ||
                                          is_curved(node_at(nodes, place + 1)));
    for (int i = 0; i < (int)nodes->len; i++) {
        node_at(nodes, i)->error = is_placed ? 0 : INFINITY;
    }
    for (int i = place - 1; is_placed && i <= place + 1; i++) {
        node_at(nodes, i)->error = INFINITY;
    }
}

static bool is_to_blame(const GArray *nodes, int span, double allowed)
{
    const Node *node = node_at(nodes, span);
    return is_curved(node) && node->error > allowed &&
           node->error >= BT_LEAST_BLAME * fmax(node_at(nodes, span - 1)->error, node_at(nodes, span + 1)->error);
}

/* A line holds the tangent already. A corner there frees the curvature, and the pin keeps the joint smooth. */
static void pin_tangent(Node *node, const Node *before)
{
    node->point.corner = !is_curved(node) || !is_curved(before);
    node->point.pin[is_curved(node) ? BT_LEAVING : BT_ARRIVING][BT_PIN_TANGENT] = node->tangent;
    node->tangent = NAN;
}

/* Pins the free ends of each span that is to blame, or halves it if it has none. NULL if that changes nothing. */
static GArray *mended(const GArray *nodes, Limits limits)
{
    g_autoptr(GArray) more = g_array_new(FALSE, FALSE, sizeof(Node));
    bool has_pinned = false;
    for (int i = 0; i < (int)nodes->len; i++) {
        Node node = *node_at(nodes, i);
        const bool has_free_end = !isnan(node.tangent) || !isnan(node_at(nodes, i + 1)->tangent);
        if (!isnan(node.tangent) &&
            (is_to_blame(nodes, i, limits.pinning) || is_to_blame(nodes, i - 1, limits.pinning))) {
            pin_tangent(&node, node_at(nodes, i - 1));
            has_pinned = true;
        }
        g_array_append_val(more, node);
        if (!has_free_end && is_to_blame(nodes, i, limits.adding)) {
            const double station = (node.station + end_station(nodes, i)) / 2;
            const BtVec place = bt_polyline_at(node.stretch->polyline, station);
            const Node middle = {node.stretch, station, bt_point_at(place), .tangent = NAN};
            g_array_append_val(more, middle);
        }
    }
    return has_pinned || more->len > nodes->len ? g_steal_pointer(&more) : NULL;
}

static bool fit(const BtCurve *outline, const GArray *stretches, Limits limits, bool eases, GCancellable *cancel,
                BtOutcome *outcome)
{
    g_autoptr(GArray) nodes = own_nodes(outline, stretches, eases);
    const guint most = MIN(MOST_GROWTH * nodes->len, BT_MOST_CURVE_POINTS);
    for (int round = 0; round < MOST_ROUNDS && nodes->len <= most; round++) {
        g_autoptr(BtCurve) curve = curve_through(nodes, outline);
        g_autoptr(BtResult) result = bt_result_new(curve, cancel);
        if (!result) {
            return false;
        }
        if (result->path) {
            measure(nodes, result, outcome);
        } else {
            blame_failure(nodes, result->solution);
        }
        GArray *more = mended(nodes, limits);
        if (!more) {
            const bool holds = result->path && outcome->distance <= limits.adding;
            outcome->after = bt_tally_of(result);
            outcome->curve = holds ? g_steal_pointer(&curve) : NULL;
            return holds;
        }
        g_array_unref(nodes);
        nodes = more;
    }
    return false;
}

/* Returns the reason if it cannot. */
static const char *convert(const BtResult *before, double tolerance, bool eases, GCancellable *cancel,
                           BtOutcome *outcome)
{
    if (!bt_curve_uses_controls(before->interpolant.curve)) {
        return _("It is no imported outline, so its points can be edited as they are.");
    }
    const char *reason = NULL;
    const double size = before->path ? bt_box_size(bt_path_bounds(before->path)) : 0;
    g_autoptr(GArray) stretches = bt_stretches_new(before, fmin(tolerance, TRACED_SHARE * size), NULL, cancel, &reason);
    if (!stretches) {
        return reason;
    }
    /* Even without a tolerance, a curve that has lost the outline's shape is no answer. */
    const Limits limits = isfinite(tolerance) ? (Limits){BT_PROMISE_SHARE * tolerance, BT_PROMISE_SHARE * tolerance}
                                              : (Limits){PINNING_SHARE * size, ADDING_SHARE * size};
    return fit(before->interpolant.curve, stretches, limits, eases, cancel, outcome)
               ? NULL
               : _("No smooth curve was found within this tolerance. A larger one may do it.");
}

static const char *keep(const BtResult *before, double tolerance, const bool *chosen, GCancellable *cancel,
                        BtOutcome *outcome)
{
    return convert(before, tolerance, false, cancel, outcome);
}

static const char *keep_eased(const BtResult *before, double tolerance, const bool *chosen, GCancellable *cancel,
                              BtOutcome *outcome)
{
    return convert(before, tolerance, true, cancel, outcome);
}

BtOutcome *bt_keep_nodes(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel)
{
    return bt_outcome_of(curve, tolerance, NULL, cancel, keep);
}

BtOutcome *bt_keep_nodes_eased(const BtCurve *curve, double tolerance, GCancellable *cancel)
{
    return bt_outcome_of(curve, tolerance, NULL, cancel, keep_eased);
}
