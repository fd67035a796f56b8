/* A node is put at each pass point, extremum and change of type. The curve through those is solved, and the spans that
 * stray are halved until none does. */
#include "edit/plain.h"

#include "edit/links.h"
#include "geom/fit/fit.h"
#include "geom/index.h"
#include "geom/splice.h"
#include "kinds/curve.h"
#include "kinds/stroke.h"
#include "model/conditions.h"
#include "model/mirror.h"
#include "model/round.h"

static const char *const METHODS[] = {BT_DEFAULT_METHOD, "monotone"}; /* in the order in which they are tried */
static const int MOST_REFINEMENTS = 6;
static const int PROBES = 7;                   /* in each span */
static const double MOST_TURN = 1.01 * G_PI_2; /* of a span at first */
static const double NEAR_NODE = 1e-3;          /* of a segment: an extremum so near its end is taken to lie there */

typedef struct {
    double s;
    BtSpanType type; /* of the span that starts here */
    bool is_corner;
} Node;

typedef struct {
    const BtPath *path;
    const BtCertificate *certificate;
    const BtMethod *method;
    double tolerance;
} Source;

static BtSpanType circular_type(const Source *source, int index)
{
    const BtPath *path = source->path;
    if (!path->closed && (index < 0 || index >= path->count)) {
        return BT_SPAN_FREE;
    }
    index = (index + path->count) % path->count;
    return source->certificate->joins[index].is_straight    ? BT_SPAN_LINE
           : bt_segment_is_circular(&path->segments[index]) ? BT_SPAN_ARC
                                                            : BT_SPAN_FREE;
}

/* A clothoid is a span of its own only as a transition, since some methods draw with many short ones. */
static BtSpanType type_of(const Source *source, int index)
{
    const BtSpiral *spiral = bt_segment_spiral(&source->path->segments[index]);
    const bool is_transition = spiral && spiral->k[2] == 0 && source->method->honours & BT_HONOURS_CLOTHOID &&
                               (circular_type(source, index - 1) || circular_type(source, index + 1));
    const BtSpanType type = circular_type(source, index);
    return type == BT_SPAN_FREE && is_transition ? BT_SPAN_CLOTHOID : type;
}

static bool is_circular(BtSpanType type)
{
    return type == BT_SPAN_LINE || type == BT_SPAN_ARC;
}

static int by_arc(gconstpointer a, gconstpointer b)
{
    return bt_sign(((const Node *)a)->s - ((const Node *)b)->s, 0);
}

/* A span below the tolerance, as a trim may leave, would only upset the solver. */
static void drop_remnants(const Source *source, GArray *nodes)
{
    for (guint i = nodes->len - 1; i > 0 && nodes->len > 2; i--) {
        Node *node = &g_array_index(nodes, Node, i - 1);
        if (node[1].s - node->s < source->tolerance) {
            const bool is_end = !source->path->closed && i + 1 == nodes->len;
            *node =
                (Node){is_end ? node[1].s : node->s, node[1].type, !is_end && (node->is_corner || node[1].is_corner)};
            g_array_remove_index(nodes, i);
        }
    }
}

/* Only lines and arcs can meet with a jump of curvature; any other such join has to be a corner. */
static GArray *first_nodes(const Source *source)
{
    const BtPath *path = source->path;
    GArray *nodes = g_array_new(FALSE, FALSE, sizeof(Node));
    guint extremum = 0;
    for (int i = 0; i < path->count; i++) {
        const BtJoin *join = &source->certificate->joins[i];
        const int previous = (i + path->count - 1) % path->count;
        const BtSpanType type = type_of(source, i);
        const BtSpanType before = type_of(source, previous);
        const double length = path->starts[i + 1] - path->starts[i];
        const bool jumps = join->jump != 0 && !(is_circular(type) && is_circular(before));
        const Node node = {path->starts[i], type,
                           (i > 0 || path->closed) && (join->is_break || join->kink != 0 || jumps)};
        const GArray *extrema = source->certificate->extrema;
        bool is_needed =
            i == 0 || node.is_corner || type || before || path->segments[i].span != path->segments[previous].span;
        const double turn = fabs(bt_segment_jet(&path->segments[i], 0.5).curvature) * length;
        const int parts = type == BT_SPAN_ARC || type == BT_SPAN_FREE ? (int)fmin(ceil(turn / MOST_TURN), PROBES) : 1;
        for (; extremum < extrema->len; extremum++) {
            const double along = (g_array_index(extrema, BtExtremum, extremum).mark.s - node.s) / length;
            if (along > 1 - NEAR_NODE) {
                break;
            }
            is_needed |= along < NEAR_NODE;
            if (along >= NEAR_NODE && type == BT_SPAN_FREE && parts <= 1) {
                g_array_append_val(nodes, ((Node){node.s + along * length, type, false}));
            }
        }
        for (int k = !is_needed; k < MAX(parts, 1); k++) {
            g_array_append_val(nodes, ((Node){node.s + k * length / MAX(parts, 1), type, k == 0 && node.is_corner}));
        }
    }
    if (!path->closed) {
        g_array_append_val(nodes, ((Node){bt_path_length(path), BT_SPAN_FREE, false}));
    }
    g_array_sort(nodes, by_arc);
    drop_remnants(source, nodes);
    return nodes;
}

/* A line holds its own tangent, and a line or an arc its own curvature; but a method may ask for an arc's. */
static void pin(const Source *source, double *pins, BtJet jet, BtSpanType one, BtSpanType other)
{
    const bool has_line = one == BT_SPAN_LINE || other == BT_SPAN_LINE;
    const bool needs_radius = !has_line && source->method->needs_arc_radius;
    if (!has_line) {
        pins[BT_PIN_TANGENT] = bt_degrees(carg(jet.tangent));
    }
    if ((needs_radius || (!is_circular(one) && !is_circular(other))) && isfinite(jet.curvature)) {
        pins[BT_PIN_CURVATURE] = jet.curvature;
    }
}

static BtCurve *curve_through(const Source *source, const GArray *nodes)
{
    const BtPath *path = source->path;
    BtCurve *curve = bt_curve_new((int)nodes->len);
    curve->method = source->method;
    curve->closed = path->closed;
    for (int i = 0; i < curve->count; i++) {
        const Node *node = &g_array_index(nodes, Node, i);
        const BtSpanType before = g_array_index(nodes, Node, (i + curve->count - 1) % curve->count).type;
        const BtPlace leaving = bt_path_place(path, node->s, BT_LEAVING);
        const BtPlace arriving = bt_path_place(path, node->s > 0 ? node->s : bt_path_length(path), BT_ARRIVING);
        BtPoint *point = &curve->points[i];
        point->position = bt_within_limits(bt_path_position(path, leaving));
        point->span = node->type;
        point->corner = node->is_corner && !bt_curve_is_end(curve, i);
        const bool is_last = !path->closed && i + 1 == curve->count;
        const bool stands_alone = node->is_corner || (!path->closed && i == 0);
        pin(source, point->pin[BT_LEAVING], bt_path_jet(path, leaving), is_last ? before : node->type,
            stands_alone ? node->type : before);
        if (point->corner) {
            pin(source, point->pin[BT_ARRIVING], bt_path_jet(path, arriving), before, before);
        }
    }
    return curve;
}

/* Adds a node in the middle of each free span that strays. False if a typed one does. */
static bool refine(const Source *source, const BtPathIndex *index, const BtResult *result, GArray *nodes)
{
    const int spans = bt_curve_span_count(result->interpolant.curve);
    const int count = (int)nodes->len;
    BtFoot foot = {0};
    for (int span = 0; span < spans; span++) {
        bool strays = false;
        for (int k = 1; k <= PROBES && !strays; k++) {
            const BtPlace place = bt_route_place(result->route, (BtSpot){span, k / (PROBES + 1.0), 0});
            foot = bt_path_index_nearest(index, bt_path_position(result->path, place), foot.facet);
            strays = !(foot.distance <= source->tolerance / 2);
        }
        const Node node = g_array_index(nodes, Node, span);
        const double end = span + 1 < count ? g_array_index(nodes, Node, span + 1).s : bt_path_length(source->path);
        if (strays && node.type != BT_SPAN_FREE) {
            return false;
        }
        if (strays) {
            g_array_append_val(nodes, ((Node){(node.s + end) / 2, BT_SPAN_FREE, false}));
        }
    }
    g_array_sort(nodes, by_arc);
    return true;
}

static BtCurve *solved_alike(const Source *source, const BtPathIndex *index)
{
    g_autoptr(GArray) nodes = first_nodes(source);
    for (int round = 0; round <= MOST_REFINEMENTS && nodes->len <= BT_MOST_CURVE_POINTS; round++) {
        g_autoptr(BtCurve) curve = curve_through(source, nodes);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        if (!result->path || !refine(source, index, result, nodes)) {
            return NULL;
        }
        if ((int)nodes->len == curve->count) {
            const bool is_as_fair = result->solution->status == BT_STATUS_OK &&
                                    result->certificate->extrema->len <= source->certificate->extrema->len &&
                                    result->certificate->inflections->len <= source->certificate->inflections->len;
            return is_as_fair ? g_steal_pointer(&curve) : NULL;
        }
    }
    return NULL;
}

/* Of Béziers and arcs. */
static BtCurve *outline_through(const BtPath *pieces)
{
    BtCurve *curve = bt_curve_new(pieces->count + !pieces->closed);
    curve->method = bt_method_find(BT_OUTLINE_METHOD);
    curve->closed = pieces->closed;
    curve->points[curve->count - 1].position =
        bt_within_limits(bt_path_position(pieces, (BtPlace){pieces->count - 1, 1}));
    for (int i = 0; i < pieces->count; i++) {
        const BtSegment *piece = &pieces->segments[i];
        BtPoint *point = &curve->points[i];
        point->position = bt_within_limits(bt_segment_position(piece, 0));
        point->corner = piece->corner && !bt_curve_is_end(curve, i);
        if (bt_segment_bezier(piece)) {
            bt_point_set_controls(point, piece->bezier.control + 1, piece->bezier.degree - 1);
        } else {
            point->span = BT_SPAN_ARC;
            point->pin[BT_LEAVING][BT_PIN_TANGENT] = bt_degrees(carg(bt_segment_jet(piece, 0).tangent));
        }
    }
    return curve;
}

static BtCurve *outline_of(const Source *source)
{
    BtFit fit = {.path = source->path,
                 .certificate = source->certificate,
                 .form = BT_FIT_CUBICS_AND_ARCS,
                 .options = {.tolerance = source->tolerance, .most_pieces = BT_MOST_CURVE_POINTS - 1}};
    g_autoptr(BtPath) pieces = bt_fit(&fit, NULL);
    return pieces ? outline_through(pieces) : NULL;
}

static bool is_within_limits(BtBox box)
{
    return fmax(fmax(-box.left, box.right), fmax(-box.bottom, box.top)) < BT_MOST_COORDINATE / 2;
}

BtCurve *bt_curve_of_path(const BtPath *path, bool as_outline)
{
    const BtBox box = bt_path_bounds(path);
    if (!is_within_limits(box)) {
        return NULL;
    }
    g_autoptr(BtPath) fused = bt_path_fused(path, true);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(fused);
    g_auto(BtPathIndex) index = bt_path_index_of(fused, BT_USUAL_FACETS, 0);
    Source source = {fused, certificate, NULL, BT_PLAIN_TOLERANCE * bt_box_size(box)};
    BtCurve *curve = NULL;
    for (guint i = 0; i < G_N_ELEMENTS(METHODS) && !curve && !as_outline; i++) {
        source.method = bt_method_find(METHODS[i]);
        curve = solved_alike(&source, &index);
    }
    return curve ? curve : outline_of(&source);
}

/* Appends the Béziers and arcs that an outline needs for one segment. */
static bool append_as_outline(BtPath *pieces, const BtSegment *segment, double tolerance)
{
    g_autoptr(BtPath) alone = bt_path_new(false);
    bt_path_append(alone, *segment);
    bt_path_measure(alone);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(alone);
    BtFit fit = {.path = alone,
                 .certificate = certificate,
                 .form = bt_segment_is_circular(segment) ? BT_FIT_CUBICS_AND_ARCS : BT_FIT_QUINTICS,
                 .options = {.tolerance = tolerance, .most_pieces = BT_MOST_CURVE_POINTS - 1 - pieces->count}};
    g_autoptr(BtPath) fitted = bt_segment_bezier(segment) ? g_steal_pointer(&alone) : bt_fit(&fit, NULL);
    for (int i = 0; fitted && i < fitted->count; i++) {
        bt_path_append(pieces, fitted->segments[i]);
    }
    return fitted && pieces->count < BT_MOST_CURVE_POINTS;
}

BtCurve *bt_curve_of_pieces(const BtPath *path)
{
    static const double EXACT = 1e-8; /* of the size */
    bool has_bezier = false;
    bool has_spiral = false;
    for (const BtSegment *segment = path->segments; segment < path->segments + path->count; segment++) {
        has_bezier |= (bt_segment_bezier(segment) || bt_segment_ellipse(segment)) && !bt_segment_is_line(segment);
        has_spiral |= !bt_segment_is_circular(segment);
    }
    const BtBox box = bt_path_bounds(path);
    if ((has_spiral && !has_bezier) || !is_within_limits(box)) {
        return bt_curve_of_path(path, false);
    }
    g_autoptr(BtPath) fused = bt_path_fused(path, true);
    g_autoptr(BtPath) pieces = bt_path_new(path->closed);
    for (int i = 0; i < fused->count; i++) {
        if (!append_as_outline(pieces, &fused->segments[i], EXACT * bt_box_size(box))) {
            return NULL;
        }
    }
    return outline_through(pieces);
}

bool bt_item_is_plain(const BtItem *item)
{
    const BtCurve *curve = bt_item_curve(item);
    return curve && !bt_curve_is_mirrored(curve) && !bt_curve_is_rounded(curve) && !bt_trim_is_on(&item->trim);
}

/* An end that has stayed keeps its link. */
static void keep_links(BtCurve *curve, const BtCurve *old, double tolerance)
{
    for (BtEnd end = BT_START; end <= BT_END && old && !curve->closed; end++) {
        const BtVec place = curve->points[bt_curve_end_point(curve, end)].position;
        if (old->links[end].item && cabs(old->points[bt_curve_end_point(old, end)].position - place) <= tolerance) {
            curve->links[end] = old->links[end];
            bt_keys_ref(curve->links[end].kept);
        }
    }
}

bool bt_document_make_plain(BtDocument *document, const BtResult *result)
{
    const BtCurve *old = result->interpolant.curve;
    if (!result->path) {
        return false;
    }
    const bool unfolds = old && !result->base;
    g_autoptr(BtCurve) curve =
        unfolds ? bt_edit_unfold(old) : bt_curve_of_path(result->path, old && bt_curve_uses_controls(old));
    if (!curve || curve->count > BT_MOST_CURVE_POINTS ||
        bt_document_point_count(document) + curve->count - result->interpolant.count > BT_MOST_DOCUMENT_POINTS) {
        return false;
    }
    keep_links(curve, unfolds ? NULL : old, BT_SOLVER_RESIDUAL * bt_path_length(result->path));
    if (!unfolds) {
        bt_curve_inherit_widths(curve, result);
    }
    BtItem *item = bt_document_change(document, bt_document_find(document, result->id));
    bt_item_recast(item, &bt_kind_curve, g_steal_pointer(&curve));
    item->trim.cuts[BT_START] = item->trim.cuts[BT_END] = false;
    bt_document_hand_over(document, result, &(BtSuccessor){result->id, false}, 1);
    return true;
}
