#include "methods/quintic/through.h"

#include "methods/quintic/conditions.h"

/* A blend of unit chords that is shorter than this has no direction: the polygon turns straight back. */
static const double LEAST_BLEND = 1e-9;

typedef struct {
    const BtQuinticProblem *problem;
    int count, spans;
    bool closed;
    const double *steps; /* of the parameter, for each span */
    BtVec *own;
} Job;

static BtQuintic *spline_new(const Job *job, const bool *doubled)
{
    return bt_quintic_new(job->steps, job->spans, 0, doubled, job->closed);
}

static BtVec wanted_gradient(const Job *job, int point)
{
    return job->problem->pinned[point] ? job->problem->pins[point] * cabs(job->own[point]) : job->own[point];
}

/* The conditions of an open spline's ends. */
typedef struct {
    int order;             /* this derivative is set at each end, and the fourth too unless its gradient is; or 0 */
    const BtQuintic *like; /* they take the values that this spline has; NULL for 0 */
} EndRule;

/* Interpolates the points, and the wanted gradient at those that are `held`. */
static BtQuintic *interpolate(const Job *job, const bool *held, const bool *doubled, EndRule rule)
{
    g_autoptr(GArray) conditions = bt_quintic_conditions_new();
    for (int i = 0; i < job->count; i++) {
        const bool is_held = held && held[i];
        bt_quintic_require(conditions, i, 0, job->problem->points[i]);
        if (is_held) {
            bt_quintic_require(conditions, i, 1, wanted_gradient(job, i));
        }
        if (rule.order > 0 && !job->closed && (i == 0 || i == job->spans)) {
            const int orders[] = {rule.order, 4};
            for (int k = 0; k < 2 - is_held; k++) {
                bt_quintic_require(conditions, i, orders[k], rule.like ? bt_quintic_at(rule.like, i, orders[k]) : 0);
            }
        }
    }
    g_autoptr(BtQuintic) spline = spline_new(job, doubled);
    return bt_quintic_interpolate(spline, conditions) ? g_steal_pointer(&spline) : NULL;
}

static BtQuintic *least_norm(const Job *job)
{
    g_autoptr(BtQuintic) spline = spline_new(job, NULL);
    g_autofree BtEnergyRow *identity = g_new0(BtEnergyRow, spline->size);
    for (int j = 0; j < spline->size; j++) {
        identity[j].entry[0] = 1;
    }
    g_autoptr(GArray) conditions = bt_quintic_conditions_new();
    for (int i = 0; i < job->count; i++) {
        bt_quintic_require(conditions, i, 0, job->problem->points[i]);
    }
    return bt_quintic_minimise(spline, identity, conditions) ? g_steal_pointer(&spline) : NULL;
}

/* The choices that ask for no gradient. The spline without pins gives each pin its size, and the pinned spline its
 * end conditions, so a pin at the curve's own tangent changes nothing. */
static BtQuintic *with_free_ends(const Job *job, BtQuinticEnds ends)
{
    const bool *pinned = job->problem->pinned;
    const bool is_min_norm = ends == BT_QUINTIC_MIN_NORM && !job->closed;
    const int order = ends == BT_QUINTIC_NATURAL ? 2 : 3;
    /* Every parabola through two points is smoothest. The natural one is their line. */
    const EndRule rule = {.order = job->spans == 1 ? 2 : order};
    g_autoptr(BtQuintic) bare = is_min_norm ? least_norm(job) : interpolate(job, NULL, NULL, rule);
    if (!bare) {
        return NULL;
    }
    bool has_pins = false;
    for (int i = 0; i < job->count; i++) {
        job->own[i] = bt_quintic_at(bare, i, 1);
        has_pins = has_pins || pinned[i];
    }
    return has_pins ? interpolate(job, pinned, pinned, (EndRule){order, is_min_norm ? bare : NULL})
                    : g_steal_pointer(&bare);
}

static BtVec unit_chord(const Job *job, int span)
{
    const BtVec chord = bt_run_chord(job->problem->run, span);
    return chord / cabs(chord);
}

/* The velocity at a point of the parabola, over chord length, through it and its two nearest neighbours. */
static BtVec parabola_velocity(const Job *job, int point)
{
    if (job->spans == 1) {
        return unit_chord(job, 0);
    }
    const int middle = CLAMP(point, 1, job->spans - 1);
    const double before = job->problem->chords[middle - 1];
    const double after = job->problem->chords[middle];
    const BtVec blend = (after * unit_chord(job, middle - 1) + before * unit_chord(job, middle)) / (before + after);
    return point == middle ? blend : 2 * unit_chord(job, MIN(point, middle)) - blend;
}

static void choose_gradients(const Job *job)
{
    const double *chords = job->problem->chords;
    for (int i = 0; i < job->count; i++) {
        const int before = MAX(i - 1, 0);
        const int after = MIN(i, job->spans - 1);
        const BtVec way = parabola_velocity(job, i);
        const BtVec direction = cabs(way) < LEAST_BLEND ? bt_left(unit_chord(job, before)) : way / cabs(way);
        job->own[i] = direction * (chords[before] / job->steps[before] + chords[after] / job->steps[after]) / 2;
    }
}

/* The gradient that is held next to an end: that of its neighbour, unless only the point beyond is pinned. */
static int held_beside(const Job *job, int neighbour, int beyond)
{
    const bool *pinned = job->problem->pinned;
    return job->spans >= 5 && pinned[beyond] && !pinned[neighbour] ? beyond : neighbour;
}

static BtQuintic *with_four_gradients(const Job *job)
{
    const int last = job->spans;
    const int four[] = {0, held_beside(job, 1, 2), held_beside(job, last - 1, last - 2), last};
    g_autofree bool *held = g_memdup2(job->problem->pinned, job->count * sizeof(bool));
    g_autofree bool *doubled = g_memdup2(job->problem->pinned, job->count * sizeof(bool));
    for (guint k = 0; k < G_N_ELEMENTS(four); k++) {
        held[four[k]] = true;
        doubled[four[k]] = false;
    }
    return interpolate(job, held, doubled, (EndRule){0});
}

static BtQuintic *with_all_gradients(const Job *job)
{
    const BtRun *run = job->problem->run;
    g_autoptr(GArray) conditions = bt_quintic_conditions_new();
    for (int i = 0; i < job->count; i++) {
        const double step = (job->steps[MAX(i - 1, 0)] + job->steps[MIN(i, job->spans - 1)]) / 2;
        /* A corner is met exactly, or its two sides would come apart. */
        const bool is_corner = bt_curve_breaks_at(run->curve, run->points[i].index);
        bt_quintic_require(conditions, i, 0, job->problem->points[i])->give = is_corner ? 0 : 1;
        bt_quintic_require(conditions, i, 1, wanted_gradient(job, i))->give = 1 / bt_square(step);
    }
    g_autoptr(BtQuintic) spline = spline_new(job, NULL);
    return bt_quintic_minimise(spline, NULL, conditions) ? g_steal_pointer(&spline) : NULL;
}

BtQuintic *bt_quintic_through(const BtQuinticProblem *problem, BtQuinticEnds ends, BtQuinticKnots knots, BtVec *own)
{
    const BtRun *run = problem->run;
    g_autofree double *steps = g_new0(double, run->spans);
    for (int i = 0; i < run->spans; i++) {
        steps[i] = knots == BT_QUINTIC_CHORD ? problem->chords[i] : 1.0 / run->spans;
    }
    Job job = {.problem = problem, .count = run->count, .spans = run->spans, .closed = run->closed, .steps = steps};
    job.own = own;
    if (run->closed || (ends != BT_QUINTIC_GRADIENTS && ends != BT_QUINTIC_ALL_GRADIENTS)) {
        return with_free_ends(&job, ends);
    }
    choose_gradients(&job);
    if (run->count < 4) {
        const bool all[] = {true, true, true};
        return interpolate(&job, all, all, (EndRule){.order = 3});
    }
    return bt_quintic_is_loose(run, ends) ? with_all_gradients(&job) : with_four_gradients(&job);
}
