/* Each node is rounded alone, by trying the grid's places near the tips of its handles. */
#include "edit/outline/grid.h"

#include "analysis/faults.h"

enum {
    REACH = 2, /* steps from the nearest place */
    MOST_TIPS = (2 * REACH + 1) * (2 * REACH + 1),
};

static const double ON_GRID = 1e-9;    /* of a step */
static const double TIP_WEIGHT = 0.5;  /* of a move by one step, against a kink or a jump that can just be seen */
static const double LEAST_TURN = 0.05; /* radians, as the scale of a span that is nearly straight */

static BtVec nearest(BtVec place, double step)
{
    return step * bt_vec(round(creal(place) / step), round(cimag(place) / step));
}

static bool is_on_grid(BtVec place, double step)
{
    return cabs(place - nearest(place, step)) <= ON_GRID * step;
}

typedef struct {
    BtVec handle;
    double curvature; /* at the node, seen along the contour */
    double cost;
} Tip;

typedef struct {
    int count;
    Tip at[MOST_TIPS];
    double scale; /* of the curvature */
} Tips;

/* The handles to choose from on one side of a node that moves to `position`. */
static Tips tips_of(const BtContour *contour, int index, BtSide side, BtVec position, bool is_open, double step)
{
    const BtContourNode *node = &contour->nodes[index];
    const BtContourNode *other = &contour->nodes[MAX(node->neighbour[side], 0)];
    const BtVec far = other->position + other->handle[bt_other_side(side)] - position;
    const BtVec old = node->handle[side];
    const bool is_level = is_open && (creal(old) == 0 || cimag(old) == 0);
    Tips tips = {.scale = LEAST_TURN / cabs(other->position - position)};
    for (int i = 0; i < (is_open ? MOST_TIPS : 1); i++) {
        const int row = i / (2 * REACH + 1);
        const BtVec offset = bt_vec(i % (2 * REACH + 1) - REACH, row - REACH);
        const BtVec handle = is_open ? nearest(position + old, step) + step * offset - position : old;
        if (bt_dot(handle, old) > 0 && (!is_level || fabs(bt_cross(handle, old)) <= ON_GRID * step * cabs(old))) {
            const BtVec move = (position + handle - node->position - old) / step;
            const double curvature = (side == BT_LEAVING ? 2 : -2) * bt_cross(handle, far) / (3 * pow(cabs(handle), 3));
            tips.at[tips.count++] = (Tip){handle, curvature, is_open ? TIP_WEIGHT * bt_dot(move, move) : 0};
        }
    }
    return tips;
}

/* A jump that was there before is left as it was. */
static void round_node(BtContour *contour, int index, const bool *is_open, bool moves, double step)
{
    const BtNodeRules *rules = &contour->rules[index];
    const BtVec position = moves ? nearest(contour->nodes[index].position, step) : contour->nodes[index].position;
    Tips tips[2];
    double before[2];
    for (BtSide side = BT_LEAVING; side <= BT_ARRIVING; side++) {
        tips[side] = tips_of(contour, index, side, position, is_open[side], step);
        before[side] = tips_of(contour, index, side, contour->nodes[index].position, false, step).at[0].curvature;
    }
    const bool has_jump = !rules->is_corner && !rules->holds_span[BT_LEAVING] && !rules->holds_span[BT_ARRIVING];
    const double scale = fmax(fmax(fabs(before[0]), fabs(before[1])), fmin(tips[0].scale, tips[1].scale));
    BtContourNode *node = bt_contour_change(contour, index);
    node->position = position;
    double least = INFINITY;
    for (int i = 0; i < tips[0].count * tips[1].count; i++) {
        const Tip *out = &tips[BT_LEAVING].at[i % tips[0].count];
        const Tip *in = &tips[BT_ARRIVING].at[i / tips[0].count];
        const double kink = rules->is_corner ? 0 : bt_cross(in->handle, out->handle) / bt_dot(in->handle, out->handle);
        const double jump = has_jump ? (out->curvature - in->curvature - (before[0] - before[1])) / scale : 0;
        const double cost = out->cost + in->cost + 4 * bt_square(kink / BT_SEEN_KINK) + bt_square(jump / BT_SEEN_JUMP);
        if (cost < least) {
            least = cost;
            node->handle[BT_LEAVING] = out->handle;
            node->handle[BT_ARRIVING] = in->handle;
        }
    }
}

static void round_in_patch(const BtPatch *patch, int node, gconstpointer step)
{
    const bool is_open[] = {bt_patch_is_open(patch, node, BT_LEAVING), bt_patch_is_open(patch, node, BT_ARRIVING)};
    round_node(patch->contour, node, is_open, is_open[0] && is_open[1], *(const double *)step);
}

void bt_patch_round(const BtPatch *patch, double step)
{
    bt_patch_each_node(patch, round_in_patch, &step);
}

static bool has_point_on_grid(const BtPoint *point, double step)
{
    int count = 0;
    const BtVec *controls = bt_point_controls(point, &count);
    bool is_on = is_on_grid(point->position, step);
    for (int i = 0; i < count; i++) {
        is_on &= is_on_grid(controls[i], step);
    }
    return is_on;
}

/* That of the span on one side of a node: 0 for an arc, and 1 where there is none. */
static int degree_at(const BtContour *contour, int node, BtSide side)
{
    const int other = contour->nodes[node].neighbour[side];
    const BtBezier *bezier =
        other < 0 ? NULL : bt_segment_bezier(&contour->path->segments[side == BT_LEAVING ? node : other]);
    return other < 0 ? 1 : bezier ? bezier->degree : 0;
}

/* A held span has only a direction for a handle, so far. */
static void take_own_handles(BtContour *contour, int span)
{
    const BtBezier *bezier = bt_segment_bezier(&contour->path->segments[span]);
    const int degree = bezier->degree;
    BtContourNode *start = bt_contour_change(contour, span);
    BtContourNode *end = bt_contour_change(contour, start->neighbour[BT_LEAVING]);
    const BtVec handles[] = {bezier->control[1] - bezier->control[0],
                             bezier->control[degree - 1] - bezier->control[degree]};
    if (!start->is_changed && handles[0] != 0 && handles[1] != 0) {
        start->handle[BT_LEAVING] = handles[0] * (degree / 3.0);
        end->handle[BT_ARRIVING] = handles[1] * (degree / 3.0);
    }
    start->is_changed = true;
}

void bt_contour_round(BtContour *contour, double step)
{
    const BtCurve *curve = contour->curve;
    g_autofree bool *rounds = g_new0(bool, curve->count);
    for (int i = 0; i < contour->path->count; i++) {
        const int degree = degree_at(contour, i, BT_LEAVING);
        const int next = contour->nodes[i].neighbour[BT_LEAVING];
        rounds[i] = degree >= 1 && degree <= 3 &&
                    !(has_point_on_grid(&curve->points[i], step) && is_on_grid(curve->points[next].position, step));
        if (rounds[i]) {
            take_own_handles(contour, i);
        }
    }
    for (int pass = 0; pass < 2; pass++) { /* lines take their aim from where their ends come to lie */
        for (int i = 0; i < curve->count; i++) {
            BtContourNode *node = bt_contour_change(contour, i);
            bool is_open[2];
            bool moves = true;
            for (BtSide side = BT_LEAVING; side <= BT_ARRIVING; side++) {
                const int other = node->neighbour[side];
                const bool is_rounded = other >= 0 && rounds[side == BT_LEAVING ? i : other];
                const bool is_line = degree_at(contour, i, side) == 1;
                moves &= other < 0 || is_rounded;
                is_open[side] = pass > 0 && is_rounded && !is_line;
                if (pass > 0 && is_rounded && is_line && contour->nodes[other].position != node->position) {
                    node->handle[side] = contour->nodes[other].position - node->position;
                }
            }
            if (pass > 0) {
                round_node(contour, i, is_open, false, step);
            } else if (moves) {
                node->position = nearest(node->position, step);
            }
        }
    }
}

int bt_outline_count_off_grid(const BtCurve *curve, double step)
{
    int count = 0;
    for (int i = 0; i < curve->count; i++) {
        count += !has_point_on_grid(&curve->points[i], step);
    }
    return count;
}
