#include "methods/fair/model.h"

#include "methods/fair/logarithm.h"

/* What a row leaves to spare, so that the last steps cannot take the curve over the limit. */
static const double TOLERANCE_SHARE = 0.9995;
static const double RADIUS_SHARE = 1 - 1e-8;
static const double GATE_CLEARANCE = 1e-6; /* in units */

static const double FOOT_ACCURACY = 3e-3; /* of an interval; the offset's error goes with its cube */

static BtProgrammeRow row_of(int node, double factor, BtLinearised linear)
{
    BtProgrammeRow row = {.node = node, .bound = -factor * linear.value};
    bt_node_add(&row.factors, factor, &linear.factors);
    return row;
}

void bt_fair_require_zero(BtFairModel *model, int node, double factor, BtLinearised linear)
{
    BtProgrammeRow row = row_of(node, factor, linear);
    row.is_equation = true;
    bt_programme_add(model->programme, &row);
}

int bt_fair_require_at_most(BtFairModel *model, int node, double factor, BtLinearised linear, double limit)
{
    BtProgrammeRow row = row_of(node, factor, linear);
    row.bound += limit;
    return bt_programme_add(model->programme, &row);
}

static void add_point(BtFairModel *model, int node, const BtFairPoint *point, BtLinearised offset, double beyond)
{
    const BtFairChain *chain = model->chain;
    if (point->tolerance == 0) {
        bt_fair_require_zero(model, node, 1 / model->scale, offset);
        return;
    }
    const double allowed = point->tolerance * (1 + point->give * (chain->stretch - 1));
    const double weight = (double)chain->intervals / chain->run->count / (allowed * allowed);
    bt_programme_add_square(model->programme, node, weight, &offset.factors, offset.value);
    const double across = sqrt(fmax(1 - bt_square(beyond / allowed), 0.01));
    const double share = TOLERANCE_SHARE * across * point->tolerance / allowed;
    for (int side = -1; side <= 1; side += 2) {
        BtProgrammeRow row = row_of(node, side / allowed, offset);
        row.bound += share * (1 - point->give);
        row.give = share * point->give * chain->stretch;
        bt_programme_add(model->programme, &row);
    }
}

/* Tracks a foot, and returns its node; or -1 if it has left the window. */
static int track(BtFairModel *model, BtFairPoint *point, BtLinearised *offset, double *beyond)
{
    const BtFairChain *chain = model->chain;
    const BtFairFoot foot = bt_fair_track(chain, point, FOOT_ACCURACY);
    const int node = (foot.interval - model->window.first + 2 * chain->count) % chain->count;
    if (node >= model->window.count) {
        return -1;
    }
    *offset = bt_fair_offset(chain, point, &foot, model->growths[node]);
    *beyond = foot.beyond;
    return node;
}

static void add_feet(BtFairModel *model)
{
    BtFairChain *chain = model->chain;
    BtLinearised offset;
    double beyond = 0;
    for (int n = 0; n < model->window.count; n++) {
        for (int j = bt_fair_model_knot(model, n)->first_foot; j >= 0; j = chain->points[j].next_foot) {
            const int node = track(model, &chain->points[j], &offset, &beyond);
            if (node >= 0) {
                add_point(model, node, &chain->points[j], offset, beyond);
            }
        }
    }
    for (int j = 0; j < chain->gate_count && chain->asks & BT_ASKS_GATES; j++) {
        const int node = track(model, &chain->gates[j], &offset, &beyond);
        if (node >= 0 && beyond <= GATE_CLEARANCE) {
            bt_fair_require_at_most(model, node, -chain->gates[j].side / model->scale, offset,
                                    -GATE_CLEARANCE / model->scale);
        }
    }
}

static void add_pins(BtFairModel *model, int node)
{
    const BtKnot *knot = bt_fair_model_knot(model, node);
    BtFairPoint *point = &model->chain->points[knot->point];
    const BtRunPoint *pins = &model->chain->run->points[knot->point];
    point->offset = bt_cross(bt_direction(knot->angle), point->position - knot->position);
    add_point(model, node, point, bt_linear_unknown(BT_FAIR_MOVE, -point->offset), 0);
    if (!isnan(pins->tangent)) {
        bt_fair_require_zero(model, node, bt_fair_turn_scale(model, node),
                             bt_linear_unknown(BT_FAIR_ANGLE, bt_wrap(knot->angle - pins->tangent)));
    }
    if (!isnan(pins->curvature)) {
        bt_fair_require_zero(
            model, node, knot->width * bt_fair_turn_scale(model, node),
            bt_linear_unknown(BT_FAIR_CURVATURE, knot->curvature - pins->curvature * model->chain->unit));
    }
}

/* A line needs no curvature only where it starts, since its slope is held too. */
static void add_type(BtFairModel *model, int node)
{
    const BtFairChain *chain = model->chain;
    const int index = bt_fair_index(chain, model->window.first + node);
    const BtKnot *knot = bt_fair_model_knot(model, node);
    const double factor = bt_square(knot->width) * bt_fair_turn_scale(model, node);
    if (knot->jump != BT_JUMP_CURVATURE && bt_fair_is_fixed(chain, BT_ORDER_SLOPE, index)) {
        bt_fair_require_zero(model, node, factor, bt_linear_unknown(BT_FAIR_SLOPE, knot->slope));
    }
    if ((knot->type == BT_SPAN_LINE && knot->point >= 0) || (chain->form == BT_SPAN_LINE && node == 0)) {
        bt_fair_require_zero(model, node, bt_fair_turn_scale(model, node),
                             bt_fair_signed(chain, BT_ORDER_CURVATURE, index));
    }
}

/* The curvature's middle Bernstein coefficient, as a turn. With those at the knots it bounds the curvature, and it is
 * needed only where the slope may change its sign. */
static bool has_middle(const BtFairModel *model, int node, BtLinearised *middle)
{
    const BtKnot *knot = bt_fair_model_knot(model, node);
    const int index = model->window.first + node;
    *middle = (BtLinearised){{{0, 0, knot->width, knot->width * knot->length / 2, 0}},
                             knot->width * (knot->curvature + knot->length * knot->slope / 2)};
    *middle = bt_linear_sum(1, *middle, knot->width * knot->slope / 2, model->growths[node]);
    return node < model->window.count && knot->type == BT_SPAN_FREE && !knot->jump &&
           !(bt_fair_is_held(model->chain, BT_ORDER_SLOPE, index) &&
             bt_fair_is_held(model->chain, BT_ORDER_SLOPE, index + 1));
}

static void add_signs(BtFairModel *model, int node)
{
    const BtFairChain *chain = model->chain;
    const int index = bt_fair_index(chain, model->window.first + node);
    const BtKnot *knot = &chain->knots[index];
    for (BtOrder order = 0; order < BT_ORDER_COUNT; order++) {
        const bool is_pinned =
            order == BT_ORDER_CURVATURE && knot->point >= 0 && !isnan(chain->run->points[knot->point].curvature);
        if (knot->sign[order] == 0 || bt_fair_is_fixed(chain, order, index)) {
            continue;
        }
        model->sign_rows[node][order] =
            bt_fair_is_held(chain, order, index) || is_pinned
                ? bt_fair_require_at_most(model, node, -knot->sign[order] * bt_fair_turn_scale(model, node),
                                          bt_fair_signed(chain, order, index),
                                          order == BT_ORDER_SLOPE ? -knot->margin * bt_fair_turn_scale(model, node) : 0)
                : BT_SIGN_FREE;
    }
}

static void add_limits(BtFairModel *model, int node)
{
    const BtFairChain *chain = model->chain;
    const int index = model->window.first + node;
    const BtKnot *knot = bt_fair_model_knot(model, node);
    const double factor = bt_fair_turn_scale(model, node);
    const bool has_radius = chain->asks & BT_ASKS_RADIUS;
    BtLinearised middle;
    const bool is_bowed = (has_radius || knot->sign[BT_ORDER_CURVATURE]) && has_middle(model, node, &middle);
    if (is_bowed && bt_fair_is_held(chain, BT_ORDER_CURVATURE, index) &&
        bt_fair_is_held(chain, BT_ORDER_CURVATURE, index + 1) &&
        !(bt_fair_is_fixed(chain, BT_ORDER_CURVATURE, index) && bt_fair_is_fixed(chain, BT_ORDER_SLOPE, index))) {
        /* The coefficient can have the wrong sign where the curvature has not. It may keep that, unless it is a demand.
         */
        const int sign = knot->sign[BT_ORDER_CURVATURE];
        const bool is_excused = !(chain->asks & BT_ASKS_CONVEX) && sign * knot->curvature >= 0 &&
                                sign * bt_fair_model_knot(model, node + 1)->curvature >= 0;
        bt_fair_require_at_most(model, node, -sign * factor, middle,
                                is_excused ? fmax(-sign * factor * middle.value, 0) : 0);
    }
    /* A pin may be the least radius itself. */
    const bool is_pinned = knot->point >= 0 && !isnan(chain->run->points[knot->point].curvature);
    const double limit = factor * knot->width / chain->least_radius * (is_pinned ? 1 : RADIUS_SHARE);
    for (int side = -1; side <= 1 && has_radius; side += 2) {
        bt_fair_require_at_most(model, node, side * factor, bt_fair_signed(chain, BT_ORDER_CURVATURE, index), limit);
        if (is_bowed) {
            bt_fair_require_at_most(model, node, side * factor, middle, limit);
        }
    }
}

/* Scales a change of one of a node's states to a move. */
static double state_scale(const BtFairModel *model, int node, int state)
{
    return pow(bt_fair_model_knot(model, node)->width, state) / model->scale;
}

static void add_knots(BtFairModel *model)
{
    const BtFairChain *chain = model->chain;
    const BtFairWindow window = model->window;
    const bool is_ring = window.count == chain->count;
    for (int node = 0; node <= window.count; node++) {
        const BtKnot *knot = bt_fair_model_knot(model, node);
        const bool goes_on = chain->run->closed || window.first + node != (node == 0 ? 0 : chain->intervals);
        const bool is_clamped = (node == 0 || node == window.count) && goes_on && !is_ring;
        model->sign_rows[node][BT_ORDER_CURVATURE] = model->sign_rows[node][BT_ORDER_SLOPE] = BT_SIGN_STAYS;
        for (int state = 0; state < BT_STATES && is_clamped; state++) {
            bt_fair_require_zero(model, node, state_scale(model, node, state), bt_linear_unknown(state, 0));
        }
        if (node < window.count && knot->type == BT_SPAN_CLOTHOID) {
            const BtLinearised change = {{{0, 0, 0, -1, 1}}, bt_fair_model_knot(model, node + 1)->slope - knot->slope};
            bt_fair_require_zero(model, node, state_scale(model, node, BT_FAIR_SLOPE), change);
        }
        if (is_clamped || (is_ring && node == window.count)) {
            continue;
        }
        if (knot->point >= 0) {
            add_pins(model, node);
        }
        add_type(model, node);
        add_signs(model, node);
        add_limits(model, node);
    }
}

static BtNodeVector *sum_factors(const BtFairModel *model, int sum)
{
    return &model->programme->sum_factors[sum * (model->window.count + 1)];
}

/* On a part of the chain, a sum only has to stay as it is. */
static void add_to_sum(BtFairModel *model, int sum, int node, double factor, BtLinearised part)
{
    bt_node_add(&sum_factors(model, sum)[node], factor, &part.factors);
    model->programme->sum_targets[sum] -= model->window.count == model->chain->intervals ? factor * part.value : 0;
}

/* A taut length resists a turn of its intervals, as a string does. Without that term the steps would overshoot. */
static void add_length(BtFairModel *model, int sum, double tension)
{
    const BtFairChain *chain = model->chain;
    const BtRunLength *length = &chain->run->lengths[sum];
    const bool is_loop = length->spans == chain->run->count;
    const int first = is_loop ? 0 : chain->points[length->first].knot;
    const int last = chain->points[(length->first + length->spans) % chain->run->count].knot;
    const int count = is_loop ? chain->count : (last - first + chain->count) % chain->count;
    add_to_sum(model, sum, 0, 1 / model->scale, (BtLinearised){.value = -length->length / chain->unit});
    for (int node = 0; node < model->window.count; node++) {
        if ((model->window.first + node - first + 2 * chain->count) % chain->count < count) {
            BtLinearised own = model->growths[node];
            own.value += bt_fair_model_knot(model, node)->length;
            add_to_sum(model, sum, node, 1 / model->scale, own);
            const BtLinearised turn = bt_linear_unknown(BT_FAIR_ANGLE, 0);
            bt_programme_add_square(model->programme, node, fmax(tension, 0) * bt_fair_turn_scale(model, node) / 2,
                                    &turn.factors, 0);
        }
    }
}

static void add_area(BtFairModel *model, int sum)
{
    const BtFairChain *chain = model->chain;
    const double factor = 1 / (model->scale * chain->knots[0].width * chain->intervals);
    add_to_sum(model, sum, 0, factor, (BtLinearised){.value = -chain->run->area / bt_square(chain->unit)});
    for (int node = 0; node < model->window.count; node++) {
        add_to_sum(model, sum, node, factor,
                   bt_fair_area(chain, model->window.first + node, &model->programme->transitions[node],
                                model->growths[node]));
    }
}

/* The sums are the lengths, the area, and the four states of a loop at its seam. */
BtFairModel bt_fair_model_of(BtFairChain *chain, BtFairWindow window, const BtFairMemory *memory)
{
    const int lengths = chain->asks & BT_ASKS_LENGTHS ? chain->run->length_count : 0;
    const int areas = (chain->asks & BT_ASKS_AREA) != 0;
    const int seams = window.count == chain->count ? BT_STATES : 0;
    BtFairModel model = {
        .chain = chain,
        .window = window,
        .scale = fmax(1, chain->tolerance * chain->stretch),
        .programme = bt_programme_new(window.count, lengths + areas + seams),
        .growths = g_new0(BtLinearised, window.count + 1),
        .sign_rows = g_malloc_n(window.count + 1, sizeof *model.sign_rows),
    };
    model.programme->least_slack = 1 / chain->stretch;
    model.defect = bt_fair_linearise(chain, window, model.programme->transitions, model.growths);
    bt_fair_model_smooth(&model, memory ? memory->damping : 0);
    add_knots(&model);
    add_feet(&model);
    if (chain->asks & BT_ASKS_LOG) {
        bt_fair_model_add_log(&model);
    }
    for (int k = 0; k < lengths; k++) {
        add_length(&model, k, memory ? memory->tensions[k] : 0);
    }
    if (areas) {
        add_area(&model, lengths);
    }
    for (int state = 0; state < seams; state++) {
        BtNodeVector *factors = sum_factors(&model, lengths + areas + state);
        factors[0].at[state] = state_scale(&model, 0, state);
        factors[window.count].at[state] = -factors[0].at[state];
    }
    return model;
}

double bt_fair_model_violation(const BtFairModel *model)
{
    const BtProgramme *programme = model->programme;
    double worst = 0;
    for (const BtProgrammeRow *row = programme->rows; row < programme->rows + programme->row_count; row++) {
        const double violation = row->is_equation ? fabs(row->bound) : row->give == 0 ? -row->bound : 0;
        worst = MAX(worst, violation / bt_fair_turn_scale(model, row->node));
    }
    for (int k = 0; k < programme->sum_count; k++) {
        worst = MAX(worst, fabs(programme->sum_targets[k]) / (bt_fair_turn_scale(model, 0) * model->window.count));
    }
    return worst;
}

void bt_fair_model_clear(BtFairModel *model)
{
    bt_programme_free(model->programme);
    g_free(model->growths);
    g_free(model->sign_rows);
}
