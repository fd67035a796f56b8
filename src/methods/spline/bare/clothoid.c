/* `clothoid` on a bare run. A point's unknown is the turn of its tangent, and its row makes the curvature continuous.
 */
#include "methods/spline/bare/chain.h"
#include "numeric/tridiagonal.h"

static const int CLOSING_STEPS = 2; /* of Newton's method; the whole chain's steps do the rest */

/* value + by[0] δα + by[1] δβ */
typedef struct {
    BtLanes value, by[2];
} Linear;

/* What a span's own unknowns become if it is to stay on its end point. */
typedef struct {
    Linear arch, share;
} Follower;

typedef struct {
    const BtBareChain *chain;
    Follower *followers; /* of each group of spans */
    BtTriRow *rows;      /* of each point, with a loop's first again as the last */
} Solver;

BT_LANEWISE BtLanes value_at(const Linear *linear, BtLanes alpha, BtLanes beta)
{
    return linear->value + linear->by[0] * alpha + linear->by[1] * beta;
}

BT_LANEWISE BtLaneCubic phase_of(const BtBareSpans *spans)
{
    return (BtLaneCubic){{spans->alpha, spans->beta - spans->alpha - 4 * spans->arch, 4 * spans->arch}};
}

BT_LANEWISE Follower follower_of(const BtBareSpans *spans, BtFresnelCare care)
{
    /* ∫ shape × exp(iψ). Its real part is what that coefficient adds to Y, and its imaginary part takes from X. */
    const BtLaneMoments moments = bt_lanes_fresnel(phase_of(spans), care);
    const BtLanes *x = moments.x;
    const BtLanes *y = moments.y;
    const BtLaneVec of_alpha = {x[0] - x[1], y[0] - y[1]};
    const BtLaneVec of_beta = {x[1], y[1]};
    const BtLaneVec of_arch = {4 * (x[2] - x[1]), 4 * (y[2] - y[1])};
    const BtLanes over = -1 / of_arch.x;
    const Linear step = {over * y[0], {over * of_alpha.x, over * of_beta.x}};
    return (Follower){
        .arch = {spans->arch + step.value, {step.by[0], step.by[1]}},
        .share = {x[0] - of_arch.y * step.value,
                  {-of_alpha.y - of_arch.y * step.by[0], -of_beta.y - of_arch.y * step.by[1]}},
    };
}

double bt_bare_closing_arch(double alpha, double beta, double arch)
{
    BtBareSpans spans = {.alpha = bt_lanes_of(alpha), .beta = bt_lanes_of(beta), .arch = bt_lanes_of(arch)};
    for (int i = 0; i < CLOSING_STEPS; i++) {
        spans.arch = follower_of(&spans, BT_FRESNEL_ROUGH).arch.value;
    }
    return spans.arch[0];
}

/* κ = (β − α ∓ 4A) × share / chord, at the start (side = −1) or the end (+1). */
BT_LANEWISE Linear curvature_at(const BtBareSpans *spans, const Follower *follower, double side)
{
    const Linear *arch = &follower->arch;
    const Linear *share = &follower->share;
    const BtLanes over = 1 / spans->chord;
    const BtLanes rate = spans->beta - spans->alpha + 4 * side * arch->value;
    return (Linear){over * rate * share->value,
                    {over * ((4 * side * arch->by[0] - 1) * share->value + rate * share->by[0]),
                     over * ((4 * side * arch->by[1] + 1) * share->value + rate * share->by[1])}};
}

/* Writes each span's end into the row of the next point, and takes its start from the row of its own. */
BT_LANEWISE void fill_rows(const Solver *solver, BtFresnelCare care)
{
    const BtBareChain *chain = solver->chain;
    BtTriRow row = {0};
    for (int group = 0; group < chain->groups; group++) {
        const BtBareSpans *spans = &chain->spans[group];
        const Follower follower = follower_of(spans, care);
        const Linear start = curvature_at(spans, &follower, -1);
        const Linear end = curvature_at(spans, &follower, +1);
        solver->followers[group] = follower;
        for (int lane = 0; lane < BT_LANES && BT_LANES * group + lane < chain->run->spans; lane++) {
            solver->rows[BT_LANES * group + lane] =
                (BtTriRow){row.before, row.own - start.by[0][lane], -start.by[1][lane], row.right + start.value[lane]};
            row = (BtTriRow){end.by[0][lane], end.by[1][lane], 0, -end.value[lane]};
        }
    }
    solver->rows[chain->run->spans] = row;
}

/* A loop's last point is its first, and a free end is circular: A = 0. */
static void finish_rows(const Solver *solver)
{
    const BtRun *run = solver->chain->run;
    BtTriRow *first = &solver->rows[0];
    BtTriRow *last = &solver->rows[run->spans];
    if (run->closed) {
        *first = (BtTriRow){last->before, last->own + first->own, first->after, last->right + first->right};
    } else {
        const Linear *start = &solver->followers[0].arch;
        const Linear *end = &solver->followers[solver->chain->groups - 1].arch;
        const int lane = BT_LANES - 1;
        *first = (BtTriRow){0, start->by[0][0], start->by[1][0], -start->value[0]};
        *last = (BtTriRow){end->by[0][lane], end->by[1][lane], 0, -end->value[lane]};
    }
}

BT_LANEWISE void take_step(const Solver *solver, BtFresnelCare care, double *size)
{
    const BtRun *run = solver->chain->run;
    BtTriRow *rows = solver->rows;
    fill_rows(solver, care);
    finish_rows(solver);
    bt_tridiagonal_solve(rows, run->count, run->closed);
    rows[run->spans].right = rows[run->spans % run->count].right;
    BtLanes sizes = {0};
    for (int group = 0; group < solver->chain->groups; group++) {
        BtLanes alpha = {0};
        BtLanes beta = {0};
        for (int lane = 0; lane < BT_LANES; lane++) {
            const BtTriRow *row = &rows[bt_lane_item(group, lane, run->spans)];
            alpha[lane] = row[0].right;
            beta[lane] = row[1].right;
        }
        BtBareSpans *spans = &solver->chain->spans[group];
        const BtLanes arch = value_at(&solver->followers[group].arch, alpha, beta);
        const BtLanes turn = bt_lanes_max(bt_lanes_abs(alpha), bt_lanes_abs(beta));
        sizes = bt_bare_larger(sizes, turn + bt_lanes_abs(arch - spans->arch));
        spans->alpha += alpha;
        spans->beta += beta;
        spans->arch = arch;
        spans->share = value_at(&solver->followers[group].share, alpha, beta);
    }
    *size = bt_bare_largest(sizes);
}

BT_KERNEL(static, step, (void *solver, BtFresnelCare care, double *size), take_step, (solver, care, size))

static Solver solver_for(const BtBareChain *chain)
{
    return (Solver){chain, g_new(Follower, chain->groups), g_new(BtTriRow, chain->run->spans + 1)};
}

static void solver_clear(Solver *solver)
{
    g_free(solver->followers);
    g_free(solver->rows);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solver, solver_clear)

double bt_bare_approach_clothoid(const BtBareChain *chain)
{
    g_auto(Solver) solver = solver_for(chain);
    double size;
    step(&solver, BT_FRESNEL_ROUGH, &size);
    return size;
}

static bool converge(const BtBareChain *chain, GCancellable *cancel)
{
    g_auto(Solver) solver = solver_for(chain);
    return bt_bare_converge(chain, step, &solver, cancel);
}

/* Appends nothing if a span may loop. */
BT_LANEWISE void append_spans(const BtBareChain *chain, BtPath *path)
{
    for (int group = 0; group < chain->groups; group++) {
        if (bt_lanes_any(bt_bare_may_loop(phase_of(&chain->spans[group])))) {
            return;
        }
    }
    bt_path_reserve(path, chain->run->spans);
    for (int group = 0; group < chain->groups; group++) {
        const BtBareSpans *spans = &chain->spans[group];
        const BtLanes tangent = spans->direction + spans->alpha;
        const BtLanes length = spans->chord / spans->share;
        const BtLanes curvature = (spans->beta - spans->alpha - 4 * spans->arch) / length;
        const BtLanes slope = 8 * spans->arch / (length * length);
        for (int lane = 0; lane < BT_LANES && BT_LANES * group + lane < chain->run->spans; lane++) {
            const BtRunPoint *point = &chain->run->points[BT_LANES * group + lane];
            bt_path_append_spiral(
                path, point->index,
                (BtSpiral){point->position, tangent[lane], length[lane], {curvature[lane], slope[lane]}});
        }
    }
}

BT_KERNEL(static, deliver, (const BtBareChain *chain, BtPath *path), append_spans, (chain, path))

bool bt_bare_clothoid(const BtBareChain *chain, GCancellable *cancel, BtPath *path)
{
    const int before = path->count;
    if (converge(chain, cancel)) {
        deliver(chain, path);
    }
    return path->count > before;
}
