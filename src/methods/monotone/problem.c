#include "methods/monotone/problem.h"

static const double CALM = 0.01;        /* enough to choose an arc where nothing else decides */
static const double MOST_END_CALM = 10; /* makes an end span all but an arc */
static const double GENTLE_SLOPE =
    0.3;                             /* of curvature, times c²: an end may go on with less, but would curl with more */
static const int MOST_STEPS = 40;    /* of Gauss–Newton */
static const int MOST_HALVINGS = 30; /* of one step */
static const double MOST_SWING = 0.5;     /* of a tangent in one step (radians), within which the moments stay linear */
static const double LEAST_GAIN = 1e-30;   /* the rounding of a cost that is 0 */
static const double ENOUGH_OF_GAIN = 0.1; /* the share of its promise that a step must keep */

static BtMonoValues inner_guess(const BtMonoChain *chain, int point)
{
    const int before = bt_mono_wrap(chain, point - 1);
    const double turn = bt_wrap(chain->heading[point] - chain->heading[before]);
    const double reach = chain->c[before] + chain->c[point];
    return (BtMonoValues){{chain->heading[point] - turn * chain->c[point] / reach, 2 * sin(turn / 2) / reach}};
}

/* An open end starts as the arc that meets its neighbour's tangent. */
static void guess_values(const BtMonoChain *chain, const BtMonoValues *pins, BtMonoValues *values)
{
    for (int i = 0; i < chain->count; i++) {
        const bool is_inner = chain->closed || (i > 0 && i < chain->spans);
        const BtMonoValues straight = {{chain->heading[bt_mono_span_beside(chain, i, BT_LEAVING)], 0}};
        values[i] = bt_mono_with_pins(is_inner ? inner_guess(chain, i) : straight, pins[i]);
    }
    for (int end = 0; end < 2 && !chain->closed; end++) {
        const int point = end ? chain->spans : 0;
        const int span = point - end;
        const double angle = bt_wrap(values[end ? span : 1].tangent - chain->heading[span]);
        const BtMonoValues arc = {{chain->heading[span] - angle, (end ? -1 : 1) * sin(angle) / chain->c[span]}};
        values[point] = bt_mono_with_pins(arc, pins[point]);
    }
}

/* The slope of curvature that the four points from `first` on suggest. */
static double slope_of_points(const BtMonoChain *chain, int first)
{
    const double *c = chain->c + first;
    return 1.5 * (chain->circles.k[first + 1] - chain->circles.k[first]) / (c[0] + c[1] + c[2]);
}

/* Carried on to an open end, a steep or uneven slope would curl the curve up. */
static void calm_end(BtMonoProblem *problem, int end)
{
    const BtMonoChain *chain = problem->chain;
    const int last = chain->count - 4;
    const int span = end ? chain->spans - 1 : 0;
    const double scale = bt_square(chain->c[span]);
    const double near = scale * slope_of_points(chain, end ? last : 0);
    const double far = scale * slope_of_points(chain, end ? MAX(last - 1, 0) : MIN(1, last));
    const double roughness = 2 * fabs(near - far) / (fabs(near) + fabs(far) + BT_MONO_SAME);
    const double calm = fmin(MOST_END_CALM, roughness + bt_square(near / GENTLE_SLOPE));
    problem->spans[span].calm[1] += calm;
    problem->spans[span].calm[2 * end] += calm;
}

static void start_spans(BtMonoProblem *problem)
{
    const BtMonoChain *chain = problem->chain;
    double mean = 0;
    for (int i = 0; i < chain->spans; i++) {
        mean += chain->c[i] / chain->spans;
    }
    for (int i = 0; i < chain->spans; i++) {
        const bool *start = problem->is_free + 2 * i;
        const bool *end = problem->is_free + 2 * bt_mono_wrap(chain, i + 1);
        problem->spans[i] = (BtMonoSpan){
            .weight = chain->c[i] * mean,
            .calm = {CALM, CALM, CALM},
            .can_move = start[0] || start[1] || end[0] || end[1],
            .margin = 1,
        };
    }
    for (int end = 0; end < 2 && !chain->closed && chain->count >= 4; end++) {
        calm_end(problem, end);
    }
}

BtMonoProblem *bt_mono_problem_new(const BtMonoChain *chain, const BtMonoValues *pins, GCancellable *cancel)
{
    BtMonoProblem *problem = g_new(BtMonoProblem, 1);
    *problem = (BtMonoProblem){
        .chain = chain,
        .cancel = cancel,
        .values = g_new0(BtMonoValues, chain->count),
        .is_free = g_new0(bool, 2 * chain->count),
        .spans = g_new0(BtMonoSpan, chain->spans),
        .tethers = g_new0(BtMonoTether, chain->count),
    };
    for (int i = 0; i < 2 * chain->count; i++) {
        problem->is_free[i] = isnan(pins[i / 2].of[i % 2]);
    }
    problem->system = bt_cholesky_new(chain->count, chain->closed, 2, 2, problem->is_free);
    guess_values(chain, pins, problem->values);
    start_spans(problem);
    bt_mono_remodel(problem);
    return problem;
}

void bt_mono_problem_free(BtMonoProblem *problem)
{
    bt_cholesky_free(problem->system);
    g_free(problem->values);
    g_free(problem->is_free);
    g_free(problem->spans);
    g_free(problem->tethers);
    g_free(problem);
}

void bt_mono_remodel(BtMonoProblem *problem)
{
    const BtMonoChain *chain = problem->chain;
    for (int i = 0; i < chain->spans; i++) {
        problem->spans[i].model = bt_mono_slope_model(bt_mono_ends(chain, problem->values, i), chain->c[i]);
    }
}

/* The share of a step at which the first tangent comes to point straight back along a chord. */
static double share_without_loop(const BtMonoProblem *problem, const double *step)
{
    const BtMonoChain *chain = problem->chain;
    double share = INFINITY;
    for (int i = 0; i < chain->spans; i++) {
        const BtMonoEnds ends = bt_mono_ends(chain, problem->values, i);
        for (int end = 0; end < 2; end++) {
            const double swing = step[2 * bt_mono_wrap(chain, i + end)];
            if (swing != 0) {
                share = fmin(share, (copysign(G_PI, swing) - (end ? ends.beta : ends.alpha)) / swing);
            }
        }
    }
    return share;
}

/* Takes as much of a step as lowers the cost. False if none of it does. */
static bool take_step(BtMonoProblem *problem, const double *step, double cost, double gain)
{
    const int count = problem->chain->count;
    double share = 1;
    for (int i = 0; i < count; i++) {
        share = fabs(step[2 * i]) * share > MOST_SWING ? MOST_SWING / fabs(step[2 * i]) : share;
    }
    const double most = share_without_loop(problem, step);
    g_autofree BtMonoValues *trial = g_new(BtMonoValues, count);
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        for (int i = 0; i < 2 * count; i++) {
            trial[i / 2].of[i % 2] = problem->values[i / 2].of[i % 2] + share * step[i];
        }
        if (share <= most && bt_mono_cost(problem, trial, NULL) <= cost - ENOUGH_OF_GAIN * share * gain) {
            memcpy(problem->values, trial, count * sizeof *trial);
            return true;
        }
        share /= 2;
    }
    return false;
}

void bt_mono_minimise(BtMonoProblem *problem, double tolerance)
{
    const int unknowns = 2 * problem->chain->count;
    g_autofree double *descent = g_new(double, unknowns);
    g_autofree double *step = g_new(double, unknowns);
    for (int round = 0; round < MOST_STEPS && !g_cancellable_is_cancelled(problem->cancel); round++) {
        const double cost = bt_mono_cost(problem, problem->values, descent);
        memcpy(step, descent, unknowns * sizeof *step);
        if (!bt_cholesky_solve(problem->system, step)) {
            return;
        }
        double gain = 0;
        for (int i = 0; i < unknowns; i++) {
            gain += descent[i] * step[i];
        }
        if (!(gain > tolerance * cost + LEAST_GAIN)) {
            return;
        }
        if (!take_step(problem, step, cost, gain)) {
            bt_mono_cost(problem, problem->values, NULL); /* the clearances are those of the last trial */
            return;
        }
    }
}
