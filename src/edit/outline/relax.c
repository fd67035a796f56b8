/* Least squares by Levenberg and Marquardt. The residuals are the moves of the sampled curvature against its pattern,
 * its jumps, and the distances from the original, which rise steeply near the tolerance. The first two have Cauchy's
 * loss, so that a fault which cannot be mended does not spoil its neighbours. */
#include "edit/outline/relax.h"

#include "analysis/faults.h"
#include "edit/outline/pattern.h"
#include "numeric/cholesky.h"

enum {
    STEPS = 14, /* between the samples of a span */
    MOST_SPANS = BT_PATCH_MOST_SPANS + 2,
    MOST_PROBES = 4 * BT_SPAN_PROBES, /* of a span */
};
G_STATIC_ASSERT((STEPS + 1) * MOST_SPANS <= BT_MOST_PATTERN);

/* Curvatures are shares of their own size, and distances of the tolerance. A residual of 1 is a clear fault. */
static const double TREND_WEIGHT = 100;
static const double TREND_MARGIN = 0.001; /* a slope at each sample keeps the curvature monotone between them */
static const double SIDE_WEIGHT = 40;
static const double SIDE_MARGIN = 0.02;
static const double JUMP_WEIGHT = 100;
static const double SLOPE_WEIGHT = 0.5;    /* evens out what the pattern leaves open */
static const double DISTANCE_WEIGHT = 0.2; /* keeps the curve from moving for nothing */
static const double STEP_WEIGHT = 0.1;     /* likewise for what does not change the curve */
static const double WALL = 0.85;           /* the distance whose residual is 1; it rises as the eighth power */
static const double MOST_DISTANCE = 0.96;  /* at the probes, which leaves room for what lies between them */
static const double MOST_SHARE = 0.04;     /* of a span's length; a larger move would make another shape of it */
static const double LEAST_TURN = 0.05;     /* radians, as the scale of a span that is nearly straight */

static const double STIFFNESSES[] = {0.03, 0.2, 1}; /* in turn, since a stiff problem has many local minima */
static const int MOST_ITERATIONS = 40;
static const int MATCHING_ITERATIONS = 4;
static const double LEAST_GAIN = 2e-3; /* of the cost, in one iteration */
static const double FIRST_DAMPING = 1e-3;
static const double MOST_DAMPING = 1e4;
static const double MATCHING_DAMPING = 1e-9;

typedef struct {
    int node;
    bool is_open;
    bool has_cubic_before; /* across a smooth node */
    bool is_matched;       /* there */
    BtPatchSpan at;
    double tolerance;
    int probe_count;
    BtVec probes[MOST_PROBES];
    double feet[MOST_PROBES];
} Span;

/* The patch, and the span on each side whose curvature it goes on from. */
typedef struct {
    const BtPatch *patch;
    int count;
    Span spans[MOST_SPANS];
    BtCurvatureSamples samples;
    double scales[BT_MOST_PATTERN];
    BtPattern pattern;
    double stiffness; /* a factor of the weights of the pattern and the jumps */
    double farthest;  /* as of the last sum */
} Problem;

typedef struct {
    int count;
    int unknowns[2 * BT_CUBIC_UNKNOWNS];
    double factors[2 * BT_CUBIC_UNKNOWNS];
} Row;

/* The cost, and unless `is_bare` its normal equations. */
typedef struct {
    bool is_bare;
    double cost;
    double gradient[BT_PATCH_MOST_UNKNOWNS];
    double matrix[BT_PATCH_MOST_UNKNOWNS][BT_PATCH_MOST_UNKNOWNS];
} Sum;

/* The samples are denser near the ends, where a short handle makes the curvature change fast. */
static double sample_t(int step)
{
    const double even = (double)step / STEPS;
    return (even + even * even * (3 - 2 * even)) / 2;
}

/* The weights of the control points in a cubic's position and its first two derivatives. */
typedef struct {
    double of[3][4];
} Basis;

static Basis basis_at(double t)
{
    const double u = 1 - t;
    return (Basis){{{u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t},
                    {-3 * u * u, 3 * u * (u - 2 * t), 3 * t * (2 * u - t), 3 * t * t},
                    {6 * u, 6 * (t - 2 * u), 6 * (u - 2 * t), 6 * t}}};
}

static BtVec combine(const double *weights, const BtVec *p)
{
    return weights[1] * (p[1] - p[0]) + weights[2] * (p[2] - p[0]) + weights[3] * (p[3] - p[0]);
}

/* Adds a term, given its gradient by each control point. */
static void extend_row(Row *row, const BtPatchSpan *span, const BtVec *by_control, double factor)
{
    for (int k = 0; k < BT_CUBIC_UNKNOWNS; k++) {
        const bool is_start = k < BT_CUBIC_UNKNOWNS / 2;
        const BtVec by_node = k % (BT_CUBIC_UNKNOWNS / 2) < 2 ? by_control[is_start ? 0 : 3] : 0;
        if (span->unknowns[k] >= 0) {
            row->unknowns[row->count] = span->unknowns[k];
            row->factors[row->count++] = factor * bt_dot(by_node + by_control[is_start ? 1 : 2], span->rates[k]);
        }
    }
}

/* `by_control` may be NULL. */
static double curvature_at(const BtVec *control, int step, BtVec *by_control)
{
    const Basis basis = basis_at(sample_t(step));
    const BtVec velocity = combine(basis.of[1], control);
    const BtVec acceleration = combine(basis.of[2], control);
    const double square = bt_dot(velocity, velocity);
    const double cube = square * sqrt(square);
    const double curvature = bt_cross(velocity, acceleration) / cube;
    for (int i = 0; by_control && i < 4; i++) {
        by_control[i] = basis.of[1][i] * (-bt_left(acceleration) / cube - 3 * curvature / square * velocity) +
                        basis.of[2][i] / cube * bt_left(velocity);
    }
    return curvature;
}

static void add_row(Sum *sum, const Row *row, double residual, double weight)
{
    for (int i = 0; i < row->count; i++) {
        sum->gradient[row->unknowns[i]] += weight * residual * row->factors[i];
        for (int k = 0; k < row->count; k++) {
            sum->matrix[row->unknowns[i]][row->unknowns[k]] += weight * row->factors[i] * row->factors[k];
        }
    }
}

/* The residual of `factor` times a sample, less the one before if `is_move`. */
static void add_curvature(Sum *sum, const Problem *problem, int sample, bool is_move, double factor, double residual,
                          bool is_robust)
{
    sum->cost += is_robust ? log1p(bt_square(residual)) : bt_square(residual);
    if (sum->is_bare) {
        return;
    }
    BtVec by_control[2][4] = {{0}};
    const int last = sample / (STEPS + 1);
    for (int i = sample - is_move; i <= sample; i++) {
        const Span *span = &problem->spans[i / (STEPS + 1)];
        BtVec own[4] = {0};
        if (span->is_open) {
            curvature_at(span->at.control, i % (STEPS + 1), own);
        }
        for (int k = 0; k < 4; k++) {
            by_control[last - i / (STEPS + 1)][k] += i == sample ? own[k] : -own[k];
        }
    }
    Row row = {0};
    for (int back = 0; back <= last - (sample - is_move) / (STEPS + 1); back++) {
        if (problem->spans[last - back].is_open) {
            extend_row(&row, &problem->spans[last - back].at, by_control[back], factor);
        }
    }
    add_row(sum, &row, residual, is_robust ? 1 / (1 + bt_square(residual)) : 1);
}

static double move_at(const Problem *problem, int sample)
{
    return (problem->samples.curvature[sample] - problem->samples.curvature[sample - 1]) / problem->scales[sample];
}

static void add_jump(Sum *sum, const Problem *problem, int sample, double weight)
{
    add_curvature(sum, problem, sample, true, weight / problem->scales[sample], weight * move_at(problem, sample),
                  false);
}

static void add_move(Sum *sum, const Problem *problem, int sample, int trend, bool is_beside_turn)
{
    const bool is_node = sample % (STEPS + 1) == 0;
    const double move = move_at(problem, sample);
    const double weight = problem->stiffness * TREND_WEIGHT;
    const double shortfall = (is_node || is_beside_turn ? 0 : TREND_MARGIN) - trend * move;
    if (is_node && problem->spans[sample / (STEPS + 1)].is_matched) {
        add_jump(sum, problem, sample, problem->stiffness * JUMP_WEIGHT);
        return;
    }
    if (shortfall > 0) {
        add_curvature(sum, problem, sample, true, -trend * weight / problem->scales[sample], weight * shortfall, true);
    }
    add_curvature(sum, problem, sample, true, SLOPE_WEIGHT / problem->scales[sample], SLOPE_WEIGHT * move, true);
}

static void add_pattern(Sum *sum, const Problem *problem)
{
    const BtCurvatureSamples *samples = &problem->samples;
    const BtPattern *pattern = &problem->pattern;
    const double weight = problem->stiffness * SIDE_WEIGHT;
    for (int run = 0; run + 1 < pattern->turn_count; run++) {
        const int first = pattern->turns[run] + 1;
        const int last = pattern->turns[run + 1];
        for (int i = MAX(first, samples->first_free); i <= MIN(last, samples->last_free + 1); i++) {
            add_move(sum, problem, i, bt_pattern_trend(pattern, run),
                     (i == first && i > 1) || (i == last && i + 1 < samples->count));
        }
    }
    for (int i = samples->first_free; i <= samples->last_free; i++) {
        const double shortfall = SIDE_MARGIN - pattern->side[i] * samples->curvature[i] / problem->scales[i];
        if (pattern->side[i] != 0 && shortfall > 0) {
            add_curvature(sum, problem, i, false, -pattern->side[i] * weight / problem->scales[i], weight * shortfall,
                          true);
        }
    }
}

/* `gap` is from the original, and moves with the control points as `weights` say. */
static void add_distance(Sum *sum, Problem *problem, const Span *span, BtVec gap, const double *weights,
                         double tolerance)
{
    const double size = bt_size_of(gap);
    const double distance = size / tolerance;
    const double wall = bt_square(bt_square(bt_square(distance / WALL)));
    problem->farthest = distance <= problem->farthest ? problem->farthest : distance;
    sum->cost += bt_square(DISTANCE_WEIGHT * distance + wall);
    if (sum->is_bare || size == 0) {
        return;
    }
    Row row = {0};
    const BtVec way = gap / size;
    extend_row(&row, &span->at, (BtVec[]){weights[0] * way, weights[1] * way, weights[2] * way, weights[3] * way},
               (DISTANCE_WEIGHT + 8 * wall / distance) / tolerance);
    add_row(sum, &row, DISTANCE_WEIGHT * distance + wall, 1);
}

/* A foot may lie a little beyond its span, whose node has slid. */
static void add_distances(Sum *sum, Problem *problem, Span *span)
{
    static const double BEYOND = 0.1;
    const BtVec *control = span->at.control;
    for (int i = 0; i < span->probe_count; i++) {
        Basis basis = basis_at(span->feet[i]);
        const BtVec target = span->probes[i] - control[0];
        for (int step = 0; step < 2; step++) {
            const BtVec velocity = combine(basis.of[1], control);
            const double t =
                span->feet[i] + bt_dot(target - combine(basis.of[0], control), velocity) / bt_dot(velocity, velocity);
            span->feet[i] = isfinite(t) ? CLAMP(t, -BEYOND, 1 + BEYOND) : span->feet[i];
            basis = basis_at(span->feet[i]);
        }
        add_distance(sum, problem, span, combine(basis.of[0], control) - target, basis.of[0], span->tolerance);
    }
    const BtContour *contour = problem->patch->contour;
    add_distance(sum, problem, span, control[0] - contour->curve->points[span->node].position, (double[]){1, 0, 0, 0},
                 contour->tolerance);
}

static void place_spans(Problem *problem, const double *x)
{
    for (int i = 0; i < problem->count; i++) {
        Span *span = &problem->spans[i];
        if (span->is_open) {
            span->at = bt_patch_span(problem->patch, span->node, x);
            for (int step = 0; step <= STEPS; step++) {
                problem->samples.curvature[i * (STEPS + 1) + step] = curvature_at(span->at.control, step, NULL);
            }
        }
    }
}

static void start_sum(Sum *sum, bool is_bare, int count)
{
    sum->is_bare = is_bare;
    sum->cost = 0;
    for (int i = 0; i < count && !is_bare; i++) {
        sum->gradient[i] = 0;
        memset(sum->matrix[i], 0, count * sizeof(double));
    }
}

static void add_up(Sum *sum, Problem *problem, const double *x, bool is_bare)
{
    start_sum(sum, is_bare, problem->patch->count);
    place_spans(problem, x);
    bt_pattern_follow(&problem->pattern, &problem->samples);
    add_pattern(sum, problem);
    problem->farthest = 0;
    for (int i = problem->samples.first_free; i < problem->samples.last_free; i += STEPS + 1) {
        add_distances(sum, problem, &problem->spans[i / (STEPS + 1)]);
    }
    for (int i = 0; i < problem->patch->count; i++) {
        sum->cost += bt_square(STEP_WEIGHT * x[i]);
        if (!is_bare) {
            add_row(sum, &(Row){1, {i}, {STEP_WEIGHT}}, STEP_WEIGHT * x[i], 1);
        }
    }
}

/* Writes x plus the damped step. */
static bool step_from(const Sum *sum, BtCholesky *system, int count, double damping, const double *x, double *next)
{
    bt_cholesky_clear(system);
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < i; k++) {
            bt_cholesky_add(system, i, k, sum->matrix[i][k]);
        }
        bt_cholesky_add(system, i, i, sum->matrix[i][i] + damping * (sum->matrix[i][i] + 1));
        next[i] = -sum->gradient[i];
    }
    const bool is_solved = bt_cholesky_solve(system, next);
    for (int i = 0; i < count; i++) {
        next[i] += x[i];
    }
    return is_solved;
}

static void minimise(Problem *problem, BtCholesky *system, double *x)
{
    const int count = problem->patch->count;
    double damping = FIRST_DAMPING;
    Sum sum = {0};
    Sum trial;
    add_up(&sum, problem, x, false);
    for (int i = 0; i < MOST_ITERATIONS && damping < MOST_DAMPING; i++) {
        double next[BT_PATCH_MOST_UNKNOWNS];
        trial.cost = INFINITY;
        if (step_from(&sum, system, count, damping, x, next)) {
            add_up(&trial, problem, next, true);
        }
        if (!(trial.cost < sum.cost)) {
            damping *= 8;
            continue;
        }
        memcpy(x, next, count * sizeof *x);
        if (trial.cost > (1 - LEAST_GAIN) * sum.cost) {
            return;
        }
        damping /= 5;
        add_up(&sum, problem, x, false);
    }
}

/* Newton's method on the jumps alone, since even a tiny one against the trend is two extrema. */
static void match_exactly(Problem *problem, BtCholesky *system, double *x)
{
    for (int round = 0; round < MATCHING_ITERATIONS; round++) {
        Sum sum = {0};
        start_sum(&sum, false, problem->patch->count);
        place_spans(problem, x);
        for (int i = 1; i < problem->count; i++) {
            if (problem->spans[i].is_matched && fabs(move_at(problem, i * (STEPS + 1))) <= BT_SEEN_JUMP) {
                add_jump(&sum, problem, i * (STEPS + 1), JUMP_WEIGHT);
            }
        }
        double next[BT_PATCH_MOST_UNKNOWNS];
        if (step_from(&sum, system, problem->patch->count, MATCHING_DAMPING, x, next)) {
            memcpy(x, next, problem->patch->count * sizeof *x);
        }
    }
}

static void take_probes(Span *span, const BtContour *contour)
{
    const int all = BT_SPAN_PROBES * bt_contour_span_originals(contour, span->node);
    const double length = bt_contour_span_length(contour, span->node);
    span->tolerance = fmin(contour->tolerance, MOST_SHARE * length);
    span->probe_count = MIN(all, MOST_PROBES);
    for (int i = 0; i < span->probe_count; i++) {
        const int index = BT_SPAN_PROBES * span->node + (2 * i + 1) * all / (2 * span->probe_count);
        const BtContourProbe *probe = &contour->probes[index % (BT_SPAN_PROBES * contour->path->count)];
        const double along = probe->s - contour->path->starts[span->node];
        span->probes[i] = probe->position;
        span->feet[i] = (along < 0 ? along + bt_path_length(contour->path) : along) / length;
    }
}

static void add_span(Problem *problem, int node)
{
    const BtContour *contour = problem->patch->contour;
    const BtNodeRules *rules = &contour->rules[node];
    BtCurvatureSamples *samples = &problem->samples;
    Span *span = &problem->spans[problem->count];
    span->node = node;
    span->is_open = bt_patch_is_open(problem->patch, node, BT_LEAVING);
    span->has_cubic_before = problem->count++ > 0 && !rules->holds_span[BT_LEAVING] &&
                             !rules->holds_span[BT_ARRIVING] && fabs(bt_contour_kink(contour, node)) <= BT_SEEN_KINK;
    take_probes(span, contour);
    BtVec control[4];
    const BtSegment segment = bt_contour_segment(contour, node, control);
    const double start = samples->count > 0 ? samples->s[samples->count - 1] : 0;
    const double length = bt_contour_span_length(contour, node);
    double mean = LEAST_TURN / length;
    for (int step = 0; step <= STEPS; step++) {
        const double curvature =
            span->is_open ? curvature_at(control, step, NULL) : bt_segment_jet(&segment, sample_t(step)).curvature;
        samples->s[samples->count] = start + sample_t(step) * length;
        samples->curvature[samples->count++] = isfinite(curvature) ? curvature : 0;
        mean += fmin(fabs(samples->curvature[samples->count - 1]), G_PI / length) / STEPS;
    }
    for (int i = samples->count - STEPS - 1; i < samples->count; i++) {
        problem->scales[i] = (mean + fmin(fabs(samples->curvature[i]), 2 * mean)) / 2;
    }
}

/* Whether the curvature goes on across a node into a span that is not the patch's. */
static bool goes_on(const BtContour *contour, int node, BtSide side)
{
    static const double BREAKING_KINK = G_PI / 180; /* as in the certificate */
    if (contour->rules[node].is_corner || fabs(bt_contour_kink(contour, node)) > BREAKING_KINK) {
        return false;
    }
    BtVec control[4];
    const BtSegment beyond =
        bt_contour_segment(contour, side == BT_LEAVING ? node : contour->nodes[node].neighbour[side], control);
    return bt_segment_jet(&beyond, side == BT_ARRIVING).speed > 0;
}

static void set_up(Problem *problem, const BtPatch *patch, BtRelaxGoal goal)
{
    const BtContour *contour = patch->contour;
    BtCurvatureSamples *samples = &problem->samples;
    problem->patch = patch;
    problem->stiffness = 1;
    problem->count = samples->count = 0;
    int node = patch->first;
    samples->is_end[0] = !goes_on(contour, node, BT_ARRIVING);
    if (!samples->is_end[0]) {
        add_span(problem, contour->nodes[node].neighbour[BT_ARRIVING]);
    }
    samples->first_free = samples->count;
    for (int i = 0; i < patch->spans; i++, node = contour->nodes[node].neighbour[BT_LEAVING]) {
        add_span(problem, node);
    }
    samples->last_free = samples->count - 1;
    samples->is_end[1] = !goes_on(contour, node, BT_LEAVING);
    if (!samples->is_end[1]) {
        add_span(problem, node);
    }
    for (int i = 0; i < problem->count; i++) {
        Span *span = &problem->spans[i];
        span->is_matched =
            span->has_cubic_before && (goal.matches || fabs(move_at(problem, i * (STEPS + 1))) <= BT_SEEN_JUMP);
    }
    problem->pattern = bt_pattern_of(samples, goal.reach * contour->tolerance);
}

int bt_relax_demand(const BtPatch *patch, BtRelaxGoal goal)
{
    Problem problem = {0};
    set_up(&problem, patch, goal);
    int jumps = 0;
    for (int i = 1; i < problem.count; i++) {
        jumps += problem.spans[i].is_matched && fabs(move_at(&problem, i * (STEPS + 1))) > BT_SEEN_JUMP / 2;
    }
    return problem.pattern.lost + BT_MOST_PATTERN * jumps;
}

static bool is_within(Problem *problem, const double *x)
{
    Sum sum = {0};
    for (int round = 0; round < 2; round++) { /* the feet settle */
        add_up(&sum, problem, x, true);
    }
    return problem->farthest <= MOST_DISTANCE;
}

bool bt_relax(const BtPatch *patch, BtRelaxGoal goal)
{
    bool is_free[BT_PATCH_MOST_UNKNOWNS];
    memset(is_free, true, sizeof is_free);
    g_autoptr(BtCholesky) system = bt_cholesky_new(1, false, patch->count, 0, is_free);
    double x[BT_PATCH_MOST_UNKNOWNS] = {0};
    Problem problem = {0};
    set_up(&problem, patch, goal);
    for (guint i = 0; i < G_N_ELEMENTS(STIFFNESSES); i++) {
        problem.stiffness = STIFFNESSES[i];
        minimise(&problem, system, x);
    }
    match_exactly(&problem, system, x);
    const bool holds = is_within(&problem, x);
    bt_patch_apply(patch, x);
    return holds;
}

bool bt_relax_is_within(const BtPatch *patch)
{
    Problem problem = {0};
    set_up(&problem, patch, (BtRelaxGoal){0});
    return is_within(&problem, (double[BT_PATCH_MOST_UNKNOWNS]){0});
}
