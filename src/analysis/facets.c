#include "analysis/facets.h"

static const int LEAST_FACETS = 4; /* of a segment; a Bézier gets one for each degree */
static const int MOST_FOOT_STEPS = 60;

static BtFacetEnd end_at(const BtSegment *segment, double t)
{
    return (BtFacetEnd){t, bt_segment_arc(segment, t), bt_segment_position(segment, t),
                        bt_segment_jet(segment, t).tangent};
}

GArray *bt_facets_new(const BtPath *path)
{
    GArray *facets = g_array_sized_new(FALSE, FALSE, sizeof(BtFacet), LEAST_FACETS * path->count);
    g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; i < path->count; i++) {
        const BtSegment *segment = &path->segments[i];
        const BtBezier *bezier = bt_segment_bezier(segment);
        bt_segment_stops(segment, MAX(LEAST_FACETS, bezier ? bezier->degree : 0), stops);
        BtFacet facet = {.segment = i, .end[1] = end_at(segment, 0)};
        for (guint k = 1; k < stops->len; k++) {
            facet.end[0] = facet.end[1];
            facet.end[1] = end_at(segment, g_array_index(stops, double, k));
            /* A string of the facet's length, tied to its ends, reaches no farther. */
            const BtVec chord = facet.end[1].position - facet.end[0].position;
            facet.sag = sqrt(fmax(bt_square(facet.end[1].arc - facet.end[0].arc) - bt_dot(chord, chord), 0)) / 2;
            g_array_append_val(facets, facet);
        }
    }
    return facets;
}

static const BtFacet *facet_at(const BtFacetTree *tree, int index)
{
    return &g_array_index(tree->facets, BtFacet, index);
}

/* A node, and the facets that it holds. */
typedef struct {
    int index, first, count;
} Node;

static Node root_of(const BtFacetTree *tree)
{
    return (Node){1, 0, (int)tree->facets->len};
}

static Node half_of(Node node, bool is_second)
{
    const int half = node.count / 2;
    return is_second ? (Node){2 * node.index + 1, node.first + half, node.count - half}
                     : (Node){2 * node.index, node.first, half};
}

static BtBox fill_boxes(BtFacetTree *tree, Node node)
{
    const BtFacet *facet = facet_at(tree, node.first);
    if (node.count == 1) {
        const BtBox chord = bt_box_with(bt_box_with(bt_box_empty(), facet->end[0].position), facet->end[1].position);
        tree->boxes[node.index] = bt_box_grown(chord, facet->sag);
    } else {
        const BtBox first = fill_boxes(tree, half_of(node, false));
        tree->boxes[node.index] = bt_box_union(first, fill_boxes(tree, half_of(node, true)));
    }
    return tree->boxes[node.index];
}

BtFacetTree bt_facet_tree_of(const BtPath *path, double slack)
{
    BtFacetTree tree = {path, slack, .facets = bt_facets_new(path)};
    tree.boxes = g_new(BtBox, (gsize)2 << g_bit_storage(tree.facets->len));
    fill_boxes(&tree, root_of(&tree));
    return tree;
}

void bt_facet_tree_clear(BtFacetTree *tree)
{
    g_array_unref(tree->facets);
    g_free(tree->boxes);
}

/* Coordinates are bounded, so this needs none of the care, and the time, that cabs() takes. */
static double size_of(BtVec v)
{
    return sqrt(bt_dot(v, v));
}

/* How far `point` lies ahead of that end. */
static double lead_over(const BtFacetEnd *end, BtVec point)
{
    return bt_dot(point - end->position, end->tangent);
}

static BtFoot foot_on(const BtFacetTree *tree, int index, BtVec point)
{
    const BtFacet *facet = facet_at(tree, index);
    const double lead[] = {lead_over(&facet->end[0], point), lead_over(&facet->end[1], point)};
    if (lead[0] <= 0 || lead[1] >= 0) {
        const BtFacetEnd *end =
            &facet->end[size_of(point - facet->end[1].position) < size_of(point - facet->end[0].position)];
        return (BtFoot){index, {facet->segment, end->t}, end->position, end->tangent, size_of(point - end->position)};
    }
    /* Newton's method, held within a bracket because the point may be near the centre of curvature. */
    const BtSegment *segment = &tree->path->segments[facet->segment];
    double low = facet->end[0].t;
    double high = facet->end[1].t;
    double t = low + (high - low) * lead[0] / (lead[0] - lead[1]);
    for (int step = 1;; step++) {
        const BtVec position = bt_segment_position(segment, t);
        const BtJet jet = bt_segment_jet(segment, t);
        const double ahead = bt_dot(point - position, jet.tangent);
        if (fabs(ahead) <= tree->slack || step == MOST_FOOT_STEPS) {
            return (BtFoot){index, {facet->segment, t}, position, jet.tangent, size_of(point - position)};
        }
        *(ahead > 0 ? &low : &high) = t;
        t += ahead / (jet.speed * (1 - jet.curvature * bt_cross(jet.tangent, point - position)));
        t = t > low && t < high ? t : (low + high) / 2;
    }
}

/* The facet that a walk from `hint` towards `point` ends on. */
static int walk_towards(const BtFacetTree *tree, BtVec point, int hint)
{
    while (hint + 1 < (int)tree->facets->len && lead_over(&facet_at(tree, hint)->end[1], point) > 0) {
        hint++;
    }
    while (hint > 0 && lead_over(&facet_at(tree, hint)->end[0], point) < 0) {
        hint--;
    }
    return hint;
}

static double box_distance(BtBox box, BtVec point)
{
    return size_of(point - bt_vec(CLAMP(creal(point), box.left, box.right), CLAMP(cimag(point), box.bottom, box.top)));
}

static double chord_distance(const BtFacet *facet, BtVec point)
{
    const BtVec chord = facet->end[1].position - facet->end[0].position;
    const BtVec offset = point - facet->end[0].position;
    const double along = bt_dot(offset, chord);
    return size_of(offset - (along <= 0 ? 0 : fmin(along / bt_dot(chord, chord), 1)) * chord);
}

static void search(const BtFacetTree *tree, Node node, BtVec point, BtFoot *best)
{
    const double wanted = best->distance - tree->slack;
    if (box_distance(tree->boxes[node.index], point) >= wanted) {
        return;
    }
    if (node.count > 1) {
        const bool second_is_nearer = box_distance(tree->boxes[half_of(node, true).index], point) <
                                      box_distance(tree->boxes[half_of(node, false).index], point);
        search(tree, half_of(node, second_is_nearer), point, best);
        search(tree, half_of(node, !second_is_nearer), point, best);
        return;
    }
    const BtFacet *facet = facet_at(tree, node.first);
    if (node.first != best->facet && chord_distance(facet, point) - facet->sag < wanted) {
        const BtFoot foot = foot_on(tree, node.first, point);
        *best = foot.distance < wanted ? foot : *best;
    }
}

BtFoot bt_facet_tree_nearest(const BtFacetTree *tree, BtVec point, int hint)
{
    BtFoot best = foot_on(tree, walk_towards(tree, point, hint), point);
    search(tree, root_of(tree), point, &best);
    return best;
}
