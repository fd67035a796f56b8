#include "edit/outline/patch.h"

#include "analysis/faults.h"

enum {
    ALONG,
    ACROSS,
    TURN,               /* and one more for BT_ARRIVING */
    STRETCH = TURN + 2, /* likewise */
};

static const double SMOOTH = 1e-9; /* radians */

static int owner_of(const BtPatch *patch, int node)
{
    int owner = patch->owner_count - 1;
    while (owner >= 0 && patch->owners[owner].node != patch->contour->rules[node].first_image) {
        owner--;
    }
    return owner;
}

bool bt_patch_is_open(const BtPatch *patch, int node, BtSide side)
{
    const int owner = owner_of(patch, node);
    return owner >= 0 && patch->owners[owner].is_open[bt_contour_image_side(patch->contour, node, side)];
}

static void open_side(BtPatch *patch, int node, BtSide side)
{
    const BtNodeRules *rules = &patch->contour->rules[node];
    if (owner_of(patch, node) < 0) {
        patch->owners[patch->owner_count++].node = rules->first_image;
    }
    bool *is_open = patch->owners[owner_of(patch, node)].is_open;
    side = bt_contour_image_side(patch->contour, node, side);
    is_open[side] = true;
    is_open[bt_other_side(side)] |= rules->is_own_image;
}

void bt_patch_each_node(const BtPatch *patch, void (*visit)(const BtPatch *patch, int node, gconstpointer data),
                        gconstpointer data)
{
    for (int i = 0; i < patch->owner_count; i++) {
        int node = patch->owners[i].node;
        do {
            visit(patch, node, data);
            node = patch->contour->rules[node].next_image;
        } while (node != patch->owners[i].node);
    }
}

static bool can_turn(const BtPatch *patch, int node, BtSide side)
{
    return bt_patch_is_open(patch, node, side) && !patch->contour->rules[node].holds_aim[side];
}

/* The longer handle turns less. */
static void prepare_node(const BtPatch *patch, int index, gconstpointer most_kink)
{
    BtContourNode *node = bt_contour_change(patch->contour, index);
    node->is_changed |= bt_patch_is_open(patch, index, BT_LEAVING);
    if (patch->contour->rules[index].is_corner ||
        fabs(bt_contour_kink(patch->contour, index)) > *(const double *)most_kink) {
        return;
    }
    const BtVec ways[] = {[BT_LEAVING] = node->handle[BT_LEAVING], [BT_ARRIVING] = -node->handle[BT_ARRIVING]};
    const BtVec way = !can_turn(patch, index, BT_LEAVING)    ? ways[BT_LEAVING]
                      : !can_turn(patch, index, BT_ARRIVING) ? ways[BT_ARRIVING]
                                                             : ways[BT_LEAVING] + ways[BT_ARRIVING];
    for (BtSide side = BT_LEAVING; side <= BT_ARRIVING; side++) {
        if (can_turn(patch, index, side)) {
            node->handle[side] = (side == BT_LEAVING ? way : -way) * (cabs(ways[side]) / cabs(way));
        }
    }
}

/* A node with a level handle only slides along that, so that an extreme keeps its height. */
static void number_unknowns(BtPatch *patch, int owner)
{
    const int node = patch->owners[owner].node;
    const BtNodeRules *rules = &patch->contour->rules[node];
    const bool *is_open = patch->owners[owner].is_open;
    int *unknowns = patch->owners[owner].unknowns;
    const bool mirrors = patch->contour->reversal_mirrors;
    const bool moves = !rules->is_held && is_open[BT_LEAVING] && is_open[BT_ARRIVING];
    const bool turns[] = {can_turn(patch, node, BT_LEAVING), can_turn(patch, node, BT_ARRIVING)};
    const bool is_smooth = !rules->is_corner && fabs(bt_contour_kink(patch->contour, node)) <= SMOOTH;
    unknowns[ALONG] = moves && !rules->is_own_image ? patch->count++ : -1;
    unknowns[ACROSS] = moves && turns[0] && turns[1] && (!rules->is_own_image || mirrors) ? patch->count++ : -1;
    for (BtSide side = BT_LEAVING; side <= BT_ARRIVING; side++) {
        const bool follows = side == BT_ARRIVING && rules->is_own_image;
        unknowns[STRETCH + side] = follows ? unknowns[STRETCH] : is_open[side] ? patch->count++ : -1;
        const bool is_free =
            is_smooth ? turns[0] && turns[1] && !(rules->is_own_image && mirrors) : rules->is_corner && turns[side];
        unknowns[TURN + side] = follows || (side == BT_ARRIVING && is_smooth) ? unknowns[TURN]
                                : is_free                                     ? patch->count++
                                                                              : -1;
    }
}

BtPatch bt_patch_open(BtContour *contour, int first, int spans, bool closes_kinks)
{
    BtPatch patch = {.contour = contour, .first = first, .spans = spans};
    for (int i = 0, node = first; i < spans; i++) {
        open_side(&patch, node, BT_LEAVING);
        node = contour->nodes[node].neighbour[BT_LEAVING];
        open_side(&patch, node, BT_ARRIVING);
    }
    bt_patch_each_node(&patch, prepare_node, &(double){closes_kinks ? G_PI : BT_SEEN_KINK});
    for (int i = 0; i < patch.owner_count; i++) {
        number_unknowns(&patch, i);
    }
    return patch;
}

/* One side of a node, with its four unknowns. */
typedef struct {
    BtVec position, handle;
    int unknowns[BT_CUBIC_UNKNOWNS / 2];
    BtVec rates[BT_CUBIC_UNKNOWNS / 2];
} Arm;

static Arm arm_of(const BtPatch *patch, int index, BtSide side, const double *x)
{
    const BtContourNode *node = &patch->contour->nodes[index];
    const BtNodeRules *rules = &patch->contour->rules[index];
    const int *own = patch->owners[owner_of(patch, index)].unknowns;
    const BtSide first_side = bt_contour_image_side(patch->contour, index, side);
    const bool mirrors_itself = rules->is_own_image && patch->contour->reversal_mirrors && first_side == BT_ARRIVING;
    const double turn_sign = rules->is_mirrored != mirrors_itself ? -1 : 1;
    Arm arm = {.unknowns = {own[ALONG], own[ACROSS], own[TURN + first_side], own[STRETCH + first_side]}};
    double steps[BT_CUBIC_UNKNOWNS / 2];
    for (int k = 0; k < BT_CUBIC_UNKNOWNS / 2; k++) {
        steps[k] = arm.unknowns[k] >= 0 ? x[arm.unknowns[k]] : 0;
    }
    arm.rates[0] = patch->contour->tolerance * (rules->is_reversed ? -rules->along : rules->along);
    arm.rates[1] =
        patch->contour->tolerance * bt_left(rules->is_reversed != rules->is_mirrored ? -rules->along : rules->along);
    arm.position = node->position + steps[0] * arm.rates[0] + steps[1] * arm.rates[1];
    arm.handle = node->handle[side] * exp(steps[3]) * bt_direction(turn_sign * steps[2]);
    arm.rates[2] = turn_sign * bt_left(arm.handle);
    arm.rates[3] = arm.handle;
    return arm;
}

BtPatchSpan bt_patch_span(const BtPatch *patch, int node, const double *x)
{
    const Arm start = arm_of(patch, node, BT_LEAVING, x);
    const Arm end = arm_of(patch, patch->contour->nodes[node].neighbour[BT_LEAVING], BT_ARRIVING, x);
    BtPatchSpan span = {
        .control = {start.position, start.position + start.handle, end.position + end.handle, end.position}};
    for (int k = 0; k < BT_CUBIC_UNKNOWNS; k++) {
        const Arm *arm = k < BT_CUBIC_UNKNOWNS / 2 ? &start : &end;
        span.unknowns[k] = arm->unknowns[k % (BT_CUBIC_UNKNOWNS / 2)];
        span.rates[k] = arm->rates[k % (BT_CUBIC_UNKNOWNS / 2)];
    }
    return span;
}

static void move_node(const BtPatch *patch, int index, gconstpointer x)
{
    const Arm arms[] = {arm_of(patch, index, BT_LEAVING, x), arm_of(patch, index, BT_ARRIVING, x)};
    BtContourNode *node = bt_contour_change(patch->contour, index);
    node->position = arms[0].position;
    node->handle[BT_LEAVING] = arms[0].handle;
    node->handle[BT_ARRIVING] = arms[1].handle;
}

void bt_patch_apply(const BtPatch *patch, const double *x)
{
    bt_patch_each_node(patch, move_node, x);
}
