#include "edit/outline/contour.h"

#include "analysis/faults.h"
#include "geom/congruence.h"
#include "geom/fit/arc-like.h"
#include "model/conditions.h"

/* Radians. A node that turns by more was meant to, if not as a full corner. */
static const double MOST_MENDED_KINK = 12 * (G_PI / 180);
static const double LEVEL = 1e-9;           /* of a handle's length */
static const double RETRACTED_HANDLE = 0.1; /* of its span: the length that one without any starts from */

typedef struct {
    int index;
    BtContourNode node;
} Entry;

static bool is_level(BtVec handle)
{
    return handle != 0 && fmin(fabs(creal(handle)), fabs(cimag(handle))) <= LEVEL * cabs(handle);
}

/* A rectangle with elliptical corners, or an ellipse, as other programs spell them in cubics. */
static bool is_basic_shape(const BtResult *result)
{
    int quarters = 0;
    for (int i = 0; i < result->path->count; i++) {
        const bool is_straight = result->certificate->joins[i].is_straight;
        if (!is_straight && !bt_cubic_is_quarter_ellipse(&result->path->segments[i])) {
            return false;
        }
        quarters += !is_straight;
    }
    return result->path->closed && quarters == 4;
}

/* One with a kink against a free curve is like an arc by chance. */
static bool is_meant_as_arc(const BtResult *result, int span)
{
    const BtPath *path = result->path;
    bool is_meant = bt_cubic_is_arc(&path->segments[span]);
    for (int end = 0; end < 2 && is_meant; end++) {
        const int other = (span + (end ? 1 : path->count - 1)) % path->count;
        const double kink = fabs(result->certificate->joins[end ? other : span].kink);
        is_meant = kink <= BT_SEEN_KINK || kink > MOST_MENDED_KINK || result->certificate->joins[other].is_straight ||
                   bt_cubic_is_arc(&path->segments[other]);
    }
    return is_meant;
}

static void read_span(BtContour *contour, const BtResult *result, int span, bool holds_all)
{
    const BtSegment *segment = &contour->path->segments[span];
    const BtBezier *bezier = bt_segment_bezier(segment);
    const bool is_linked = bt_curve_link_at(contour->curve, span) || bt_curve_link_at(contour->curve, span + 1);
    const bool is_held = holds_all || is_linked || !bezier || bezier->degree > 3 ||
                         result->certificate->joins[span].is_straight || is_meant_as_arc(result, span);
    const int ends[] = {[BT_LEAVING] = span, [BT_ARRIVING] = (span + 1) % contour->curve->count};
    const double length = contour->path->starts[span + 1] - contour->path->starts[span];
    for (BtSide side = BT_LEAVING; side <= BT_ARRIVING; side++) {
        BtContourNode *node = &contour->nodes[ends[side]];
        const BtVec tangent = (side == BT_LEAVING ? 1 : -1) * bt_segment_jet(segment, side == BT_ARRIVING).tangent;
        const BtVec handle = is_held ? tangent
                                     : (bezier->control[side == BT_LEAVING ? 1 : bezier->degree - 1] - node->position) *
                                           (bezier->degree / 3.0);
        node->neighbour[side] = ends[bt_other_side(side)];
        node->handle[side] = handle != 0 ? handle : RETRACTED_HANDLE * length * tangent;
        contour->rules[ends[side]].holds_span[side] = is_held;
        contour->rules[ends[side]].holds_aim[side] = is_held || is_level(handle);
    }
    for (int k = 0; k < BT_SPAN_PROBES; k++) {
        const double t = (k + 0.5) / BT_SPAN_PROBES;
        contour->probes[span * BT_SPAN_PROBES + k] =
            (BtContourProbe){bt_segment_position(segment, t), contour->path->starts[span] + t * length};
    }
}

static void read_node(BtContour *contour, int index)
{
    const BtPoint *point = &contour->curve->points[index];
    const BtContourNode *node = &contour->nodes[index];
    BtNodeRules *rules = &contour->rules[index];
    rules->is_corner = bt_curve_is_end(contour->curve, index) || point->corner ||
                       fabs(bt_contour_kink(contour, index)) > MOST_MENDED_KINK;
    rules->is_held = rules->is_corner || rules->holds_span[BT_LEAVING] || rules->holds_span[BT_ARRIVING];
    rules->is_named = bt_keys_count(point->kept) > 0;
    const BtVec out = node->handle[BT_LEAVING];
    const BtVec in = -node->handle[BT_ARRIVING];
    const BtVec along = rules->holds_aim[BT_LEAVING] ? out : rules->holds_aim[BT_ARRIVING] ? in : out + in;
    rules->along = rules->is_held ? 1 : along / cabs(along);
}

static void add_image(BtContour *contour, int first, int image, bool is_reversed)
{
    BtNodeRules *rules = &contour->rules[image];
    if (rules->first_image == first) {
        contour->rules[first].is_own_image |= rules->is_reversed != is_reversed;
        return;
    }
    rules->first_image = first;
    rules->next_image = image == first ? first : contour->rules[first].next_image;
    contour->rules[first].next_image = image;
    rules->is_reversed = is_reversed;
    rules->is_mirrored = is_reversed && contour->reversal_mirrors;
}

/* What holds one image holds all. */
static void share_rules(BtContour *contour, int from, int to)
{
    const BtNodeRules *source = &contour->rules[from];
    BtNodeRules *target = &contour->rules[to];
    target->is_own_image |= source->is_own_image;
    target->is_corner |= source->is_corner;
    target->is_held |= source->is_held;
    target->is_named |= source->is_named;
    for (int turn = 0; turn <= target->is_own_image; turn++) {
        for (BtSide side = BT_LEAVING; side <= BT_ARRIVING; side++) {
            const BtSide own = (source->is_reversed != target->is_reversed) != turn ? bt_other_side(side) : side;
            target->holds_span[own] |= source->holds_span[side];
            target->holds_aim[own] |= source->holds_aim[side];
        }
    }
}

static void find_images(BtContour *contour)
{
    const BtPath *path = contour->path;
    const int count = contour->curve->count;
    const double slack = bt_symmetry_slack(path, contour->tolerance);
    BtSelfMap turn;
    BtSelfMap reversal;
    const int step = bt_path_find_turn(path, slack, &turn) ? turn.shift : count;
    const bool reverses = bt_path_find_reversal(path, slack, &reversal);
    contour->reversal_mirrors = reverses && bt_affine_determinant(reversal.map) < 0;
    for (int first = 0; first < step; first++) {
        if (contour->rules[first].first_image >= 0) {
            continue;
        }
        for (int way = 0; way <= reverses; way++) {
            for (int i = first; i < count; i += step) {
                add_image(contour, first, way ? bt_self_map_node(path, reversal, i) : i, way);
            }
        }
    }
    for (int i = 0; i < count; i++) {
        share_rules(contour, i, contour->rules[i].first_image);
    }
    for (int i = 0; i < count; i++) {
        share_rules(contour, contour->rules[i].first_image, i);
    }
}

BtContour bt_contour_of(const BtResult *result, double tolerance)
{
    const BtCurve *curve = result->interpolant.curve;
    BtContour contour = {.curve = curve,
                         .path = result->path,
                         .tolerance = tolerance,
                         .nodes = g_new(BtContourNode, curve->count),
                         .rules = g_new0(BtNodeRules, curve->count),
                         .probes = g_new(BtContourProbe, BT_SPAN_PROBES * result->path->count),
                         .journal = g_array_new(FALSE, FALSE, sizeof(Entry))};
    for (int i = 0; i < curve->count; i++) {
        contour.nodes[i] = (BtContourNode){curve->points[i].position, {1, 1}, .neighbour = {-1, -1}};
        contour.rules[i] = (BtNodeRules){.holds_span = {true, true}, .holds_aim = {true, true}, .first_image = -1};
    }
    const bool is_basic = is_basic_shape(result);
    for (int i = 0; i < result->path->count; i++) {
        read_span(&contour, result, i, is_basic);
    }
    for (int i = 0; i < curve->count; i++) {
        read_node(&contour, i);
    }
    find_images(&contour);
    return contour;
}

void bt_contour_clear(BtContour *contour)
{
    g_free(contour->nodes);
    g_free(contour->rules);
    g_free(contour->probes);
    g_array_unref(contour->journal);
}

BtContourNode *bt_contour_change(BtContour *contour, int node)
{
    g_array_append_val(contour->journal, ((Entry){node, contour->nodes[node]}));
    return &contour->nodes[node];
}

void bt_contour_keep(BtContour *contour)
{
    g_array_set_size(contour->journal, 0);
}

void bt_contour_revert(BtContour *contour)
{
    for (guint i = contour->journal->len; i-- > 0;) {
        const Entry *entry = &g_array_index(contour->journal, Entry, i);
        contour->nodes[entry->index] = entry->node;
    }
    bt_contour_keep(contour);
}

BtSegment bt_contour_segment(const BtContour *contour, int node, BtVec control[4])
{
    const BtContourNode *start = &contour->nodes[node];
    const BtContourNode *end = &contour->nodes[start->neighbour[BT_LEAVING]];
    const BtSegment *original = &contour->path->segments[node];
    if (!start->is_changed) {
        return *original;
    }
    const bool is_line = bt_segment_bezier(original)->degree == 1;
    control[0] = start->position;
    control[1] = is_line ? end->position : start->position + start->handle[BT_LEAVING];
    control[2] = end->position + end->handle[BT_ARRIVING];
    control[3] = end->position;
    BtSegment segment = bt_bezier_segment(node, (BtBezier){control, is_line ? 1 : 3, 1});
    segment.corner = original->corner;
    return segment;
}

double bt_contour_span_length(const BtContour *contour, int node)
{
    const int next = contour->nodes[node].neighbour[BT_LEAVING];
    return contour->path->starts[next] - contour->path->starts[node] +
           (next > node ? 0 : bt_path_length(contour->path));
}

int bt_contour_span_originals(const BtContour *contour, int node)
{
    const int next = contour->nodes[node].neighbour[BT_LEAVING];
    return next - node + (next > node ? 0 : contour->path->count);
}

void bt_contour_remove(BtContour *contour, int node)
{
    int image = node;
    do {
        const int before = contour->nodes[image].neighbour[BT_ARRIVING];
        const int after = contour->nodes[image].neighbour[BT_LEAVING];
        const double lengths[] = {bt_contour_span_length(contour, before), bt_contour_span_length(contour, image)};
        BtContourNode *start = bt_contour_change(contour, before);
        BtContourNode *end = bt_contour_change(contour, after);
        start->neighbour[BT_LEAVING] = after;
        end->neighbour[BT_ARRIVING] = before;
        start->handle[BT_LEAVING] *= (lengths[0] + lengths[1]) / lengths[0];
        end->handle[BT_ARRIVING] *= (lengths[0] + lengths[1]) / lengths[1];
        bt_contour_change(contour, image)->is_gone = true;
        image = contour->rules[image].next_image;
    } while (image != node);
}

BtPath *bt_contour_path(const BtContour *contour, int first, int spans)
{
    BtPath *path = bt_path_new(false);
    for (int node = first; path->count < spans && !path->closed && contour->nodes[node].neighbour[BT_LEAVING] >= 0;) {
        BtVec control[4];
        bt_path_append(path, bt_contour_segment(contour, node, control));
        node = contour->nodes[node].neighbour[BT_LEAVING];
        path->closed = node == first;
    }
    bt_path_measure(path);
    return path;
}

BtCurve *bt_contour_curve(const BtContour *contour)
{
    BtCurve *curve = bt_curve_copy(contour->curve);
    g_autofree int *numbers = g_new(int, curve->count);
    curve->count = 0;
    for (int i = 0; i < contour->curve->count; i++) {
        BtPoint point = curve->points[i];
        numbers[i] = contour->nodes[i].is_gone ? -1 : curve->count;
        if (contour->nodes[i].is_gone) {
            bt_point_clear(&point);
            continue;
        }
        point.position = contour->nodes[i].position;
        if (contour->nodes[i].is_changed) {
            BtVec control[4];
            bt_point_set_controls(&point, control + 1, bt_contour_segment(contour, i, control).bezier.degree - 1);
        }
        curve->points[curve->count++] = point;
    }
    bt_curve_renumber(curve, numbers);
    return curve;
}
