#include "methods/monotone/smoothing.h"

#include "numeric/parallel.h"

enum {
    PER_POINT = BT_MONO_OUTER / 2, /* the tangent, the curvature and its slope */
};

/* The weights of a change of slope and of the slope itself, with which eight pieces cost what the solver's two do. */
static const double CHANGE_WEIGHT = 2;
static const double CALM_WEIGHT = 0.5;

static const double CLOSED = 1e-12;       /* the error of an equation that is only rounding */
static const double FIRST_BARRIER = 10;   /* its weight, in units of the cost; with less, rough points crawl along it */
static const double LAST_BARRIER = 1e-6;  /* less changes nothing that shows */
static const double FIRST_SHRINK = 0.1;   /* of that weight in a round */
static const double LEAST_SHRINK = 0.05;  /* after a full step */
static const double WAY_TO_BOUND = 0.995; /* that a step may go */
static const double LEAST_SHARE = 1e-3;   /* of a step; with less, the bounds leave no curve */
static const int MOST_ROUNDS = 25;
static const int STRETCH = 64; /* spans that one core condenses at a time */

typedef struct {
    BtMonoSmoothing *smoothing;
    BtMonoHats hats;
    BtCholesky *system;
    BtMonoElement *elements;
    double *point_steps; /* [PER_POINT × point + …] */
    double *length_steps, *node_steps;
    double goal; /* for each node's room × force */
} Solver;

static void solver_clear(Solver *solver)
{
    bt_cholesky_free(solver->system);
    g_free(solver->elements);
    g_free(solver->point_steps);
    g_free(solver->length_steps);
    g_free(solver->node_steps);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solver, solver_clear)

BtMonoSmoothing bt_mono_smoothing_of(const BtMonoProblem *problem, int first, int spans)
{
    const bool closed = spans == problem->chain->count;
    BtMonoSmoothing smoothing = {
        .problem = problem,
        .first = first,
        .spans = spans,
        .closed = closed,
        .points = spans + !closed,
        .node_count = BT_MONO_PIECES * spans + !closed,
        .lengths = g_new0(double, spans),
        .loads = g_new0(double, spans),
    };
    smoothing.nodes = g_new0(BtMonoNode, smoothing.node_count);
    smoothing.values = g_new(BtMonoValues, smoothing.points);
    for (int i = 0; i < smoothing.points; i++) {
        smoothing.values[i] = problem->values[bt_mono_in_chain(&smoothing, i)];
    }
    return smoothing;
}

void bt_mono_smoothing_clear(BtMonoSmoothing *smoothing)
{
    g_clear_pointer(&smoothing->nodes, g_free);
    g_clear_pointer(&smoothing->values, g_free);
    g_clear_pointer(&smoothing->lengths, g_free);
    g_clear_pointer(&smoothing->loads, g_free);
}

static BtCholesky *system_of(const BtMonoSmoothing *smoothing)
{
    const BtMonoChain *chain = smoothing->problem->chain;
    g_autofree bool *is_free = g_new0(bool, PER_POINT * smoothing->points);
    for (int i = 0; i < smoothing->points; i++) {
        const int point = bt_mono_in_chain(smoothing, i);
        const bool is_open_end = !chain->closed && (point == 0 || point == chain->spans);
        const bool is_shared = !smoothing->closed && (i == 0 || i == smoothing->spans) && !is_open_end;
        for (int kind = 0; kind < 2; kind++) {
            is_free[PER_POINT * i + kind] = smoothing->problem->is_free[2 * point + kind] && !is_shared;
        }
        is_free[PER_POINT * i + 2] = true;
    }
    return bt_cholesky_new(smoothing->points, smoothing->closed, PER_POINT, 1, is_free);
}

static double room_of(const BtMonoNode *node)
{
    return node->sign * node->slope - node->floor;
}

/* The mean of room × force, in units of the cost. */
static double barrier_weight(const BtMonoSmoothing *smoothing)
{
    double sum = 0;
    int count = 0;
    for (int i = 0; i < smoothing->node_count; i++) {
        const BtMonoNode *node = &smoothing->nodes[i];
        sum += node->sign ? room_of(node) * node->force : 0;
        count += node->sign != 0;
    }
    return sum / (MAX(count, 1) * smoothing->unit);
}

static BtMonoElementState state_of(const Solver *solver, int span)
{
    const BtMonoSmoothing *smoothing = solver->smoothing;
    const BtMonoChain *chain = smoothing->problem->chain;
    const double c = chain->c[bt_mono_in_chain(smoothing, span)];
    const BtMonoValues start = smoothing->values[span];
    const BtMonoValues end = smoothing->values[(span + 1) % smoothing->points];
    const BtMonoEnds ends = bt_mono_ends_over(chain->heading[bt_mono_in_chain(smoothing, span)], c, start, end);
    BtMonoElementState state = {c,  smoothing->lengths[span], ends.alpha, start.curvature, ends.beta, end.curvature,
                                {0}};
    for (int j = 0; j < BT_MONO_NODES; j++) {
        state.g[j] = smoothing->nodes[bt_mono_node_index(smoothing, span, j)].slope;
    }
    return state;
}

static BtMonoElementCost cost_of(const Solver *solver, int index, const double *g)
{
    const BtMonoSmoothing *smoothing = solver->smoothing;
    const BtMonoSpan *span = &smoothing->problem->spans[bt_mono_in_chain(smoothing, index)];
    const double stiffness = bt_square(CHANGE_WEIGHT * span->weight);
    const bool shares_last_node = smoothing->closed || index + 1 < smoothing->spans;
    BtMonoElementCost cost = {.coupling = -stiffness};
    for (int j = 0; j < BT_MONO_NODES; j++) {
        const double calm =
            bt_square(CALM_WEIGHT * span->weight * bt_mono_polyline(span->calm, (double)j / BT_MONO_PIECES));
        const double changes = (g[MAX(j - 1, 0)] - g[j]) + (g[MIN(j + 1, BT_MONO_PIECES)] - g[j]);
        cost.diagonal[j] = calm + stiffness * ((j > 0) + (j < BT_MONO_PIECES));
        cost.descent[j] = stiffness * changes - calm * g[j];
        const BtMonoNode *node = &smoothing->nodes[bt_mono_node_index(smoothing, index, j)];
        if (node->sign && (j < BT_MONO_PIECES || !shares_last_node)) {
            cost.diagonal[j] += node->force / room_of(node);
            cost.descent[j] += node->sign * solver->goal / room_of(node);
        }
    }
    return cost;
}

static int outer_unknown(const Solver *solver, int span, int i)
{
    return (PER_POINT * span + i) % (PER_POINT * solver->smoothing->points);
}

static void condense(int first, int end, gpointer data)
{
    const Solver *solver = data;
    for (int span = first; span < end; span++) {
        const BtMonoElementState state = state_of(solver, span);
        const BtMonoElementCost cost = cost_of(solver, span, state.g);
        bt_mono_element_condense(&solver->elements[span], &solver->hats, &state, &cost);
    }
}

/* Sets up the step's equations, and returns the largest error of the spans'. */
static double assemble(Solver *solver)
{
    bt_for_each_range(solver->smoothing->spans, STRETCH, condense, solver);
    bt_cholesky_clear(solver->system);
    memset(solver->point_steps, 0, PER_POINT * sizeof(double) * solver->smoothing->points);
    double residual = 0;
    for (int span = 0; span < solver->smoothing->spans; span++) {
        const BtMonoElement *element = &solver->elements[span];
        residual = fmax(residual, element->residual);
        for (int i = 0; i < BT_MONO_OUTER; i++) {
            const double *row = element->rows[BT_MONO_OWN + i];
            const int unknown = outer_unknown(solver, span, i);
            solver->point_steps[unknown] += row[BT_MONO_ROWS];
            for (int j = i; j < BT_MONO_OUTER; j++) {
                bt_cholesky_add(solver->system, unknown, outer_unknown(solver, span, j), row[BT_MONO_OWN + j]);
            }
        }
    }
    return residual;
}

static bool find_step(const Solver *solver)
{
    BtMonoSmoothing *smoothing = solver->smoothing;
    if (!bt_cholesky_solve(solver->system, solver->point_steps)) {
        return false;
    }
    for (int span = 0; span < smoothing->spans; span++) {
        double outer[BT_MONO_OUTER];
        for (int i = 0; i < BT_MONO_OUTER; i++) {
            outer[i] = solver->point_steps[outer_unknown(solver, span, i)];
        }
        const BtMonoElementStep step = bt_mono_element_step(&solver->elements[span], outer);
        if (!isfinite(step.load)) {
            return false;
        }
        smoothing->loads[span] = step.load;
        solver->length_steps[span] = step.length;
        for (int j = 0; j < BT_MONO_NODES; j++) {
            solver->node_steps[bt_mono_node_index(smoothing, span, j)] = step.g[j];
        }
    }
    return true;
}

static double force_step(const Solver *solver, int index)
{
    const BtMonoNode *node = &solver->smoothing->nodes[index];
    return (solver->goal - node->force * node->sign * solver->node_steps[index]) / room_of(node) - node->force;
}

/* How much of the step is taken for the curve, and for the forces. */
typedef struct {
    double primal, dual;
} Shares;

static Shares shares_within_bounds(const Solver *solver)
{
    double primal = WAY_TO_BOUND;
    double dual = WAY_TO_BOUND;
    for (int i = 0; i < solver->smoothing->node_count; i++) {
        const BtMonoNode *node = &solver->smoothing->nodes[i];
        if (node->sign) {
            primal = fmax(primal, -node->sign * solver->node_steps[i] / room_of(node));
            dual = fmax(dual, -force_step(solver, i) / node->force);
        }
    }
    return (Shares){WAY_TO_BOUND / primal, WAY_TO_BOUND / dual};
}

/* False if a span is left without a length. */
static bool take_step(const Solver *solver, Shares shares)
{
    BtMonoSmoothing *smoothing = solver->smoothing;
    for (int i = 0; i < smoothing->node_count; i++) {
        BtMonoNode *node = &smoothing->nodes[i];
        node->force += node->sign ? shares.dual * force_step(solver, i) : 0;
        node->slope += shares.primal * solver->node_steps[i];
    }
    for (int i = 0; i < 2 * smoothing->points; i++) {
        smoothing->values[i / 2].of[i % 2] += shares.primal * solver->point_steps[PER_POINT * (i / 2) + i % 2];
    }
    bool has_lengths = true;
    for (int i = 0; i < smoothing->spans; i++) {
        smoothing->lengths[i] += shares.primal * solver->length_steps[i];
        has_lengths = has_lengths && smoothing->lengths[i] > 0;
    }
    return has_lengths;
}

bool bt_mono_smooth(BtMonoSmoothing *smoothing)
{
    g_auto(Solver) solver = {
        .smoothing = smoothing,
        .system = system_of(smoothing),
        .elements = g_new(BtMonoElement, smoothing->spans),
        .point_steps = g_new(double, PER_POINT * smoothing->points),
        .length_steps = g_new0(double, smoothing->spans),
        .node_steps = g_new0(double, smoothing->node_count),
    };
    bt_mono_hats_init(&solver.hats);
    for (int i = 0; i < smoothing->node_count; i++) {
        BtMonoNode *node = &smoothing->nodes[i];
        node->force = node->sign ? FIRST_BARRIER * smoothing->unit / room_of(node) : 0;
    }

    double shrink = FIRST_SHRINK;
    for (int round = 0; round < MOST_ROUNDS && !g_cancellable_is_cancelled(smoothing->problem->cancel); round++) {
        const double barrier = barrier_weight(smoothing);
        solver.goal = smoothing->unit * fmax(shrink * barrier, LAST_BARRIER);
        if (assemble(&solver) <= CLOSED && barrier <= 2 * LAST_BARRIER) {
            return true;
        }
        if (!find_step(&solver)) {
            break;
        }
        const Shares shares = shares_within_bounds(&solver);
        if (shares.primal < LEAST_SHARE || !take_step(&solver, shares)) {
            break;
        }
        shrink = fmax(LEAST_SHRINK, bt_square(1 - fmin(shares.primal, shares.dual)));
    }
    return false;
}
