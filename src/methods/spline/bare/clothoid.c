/* `clothoid` on a bare run. A point's unknown is the turn of its tangent, and its row makes the curvature continuous.
 */
#include "methods/spline/bare/chain.h"
#include "numeric/tridiagonal.h"

static const int CLOSING_STEPS = 2; /* of Newton's method; the whole chain's steps do the rest */

/* value + by[0] δα + by[1] δβ */
typedef struct {
    double value, by[2];
} Linear;

/* What a span's own unknowns become if it is to stay on its end point. */
typedef struct {
    Linear arch, share;
} Follower;

typedef struct {
    const BtBareChain *chain;
    Follower *followers; /* of each span */
    BtTriRow *rows;      /* of each point */
} Solver;

static inline double value_at(Linear linear, double alpha, double beta)
{
    return linear.value + linear.by[0] * alpha + linear.by[1] * beta;
}

static inline BtCubicPolynomial phase_of(const BtBareSpan *span)
{
    return (BtCubicPolynomial){{span->alpha, span->beta - span->alpha - 4 * span->arch, 4 * span->arch}};
}

static inline Follower follower_of(const BtBareSpan *span, const BtFresnelMoments *moments)
{
    /* ∫ shape × exp(iψ). Its real part is what that coefficient adds to Y, and its imaginary part takes from X. */
    const BtVec of_alpha = moments->of[0] - moments->of[1];
    const BtVec of_beta = moments->of[1];
    const BtVec of_arch = 4 * (moments->of[2] - moments->of[1]);
    const double over = -1 / creal(of_arch);
    const Linear step = {over * cimag(moments->of[0]), {over * creal(of_alpha), over * creal(of_beta)}};
    return (Follower){
        .arch = {span->arch + step.value, {step.by[0], step.by[1]}},
        .share = {creal(moments->of[0]) - cimag(of_arch) * step.value,
                  {-cimag(of_alpha) - cimag(of_arch) * step.by[0], -cimag(of_beta) - cimag(of_arch) * step.by[1]}},
    };
}

void bt_bare_close_span(BtBareSpan *span)
{
    for (int step = 0; step < CLOSING_STEPS; step++) {
        const BtCubicPolynomial phase = phase_of(span);
        BtFresnelMoments moments;
        bt_fresnel(1, &phase, BT_FRESNEL_ROUGH, &moments);
        span->arch = follower_of(span, &moments).arch.value;
    }
}

/* κ = (β − α ∓ 4A) × share / chord, at the start (side = −1) or the end (+1). */
static inline Linear curvature_at(const BtBareSpan *span, const Follower *follower, double side)
{
    const Linear *arch = &follower->arch;
    const Linear *share = &follower->share;
    const double over = 1 / span->chord;
    const double rate = span->beta - span->alpha + 4 * side * arch->value;
    return (Linear){over * rate * share->value,
                    {over * ((4 * side * arch->by[0] - 1) * share->value + rate * share->by[0]),
                     over * ((4 * side * arch->by[1] + 1) * share->value + rate * share->by[1])}};
}

/* Writes each span's end into the row of the next point, and takes its start from the row of its own. */
static void fill_rows(const Solver *solver, BtFresnelCare care)
{
    const int count = solver->chain->run->spans;
    BtTriRow *rows = solver->rows;
    rows[0] = (BtTriRow){0};
    for (int first = 0; first < count; first += BT_BARE_BATCH) {
        const int size = MIN(BT_BARE_BATCH, count - first);
        const BtBareSpan *spans = solver->chain->spans + first;
        BtCubicPolynomial phases[BT_BARE_BATCH];
        BtFresnelMoments moments[BT_BARE_BATCH];
        for (int i = 0; i < size; i++) {
            phases[i] = phase_of(&spans[i]);
        }
        bt_fresnel(size, phases, care, moments);
        for (int i = 0; i < size; i++) {
            const Follower follower = follower_of(&spans[i], &moments[i]);
            const Linear start = curvature_at(&spans[i], &follower, -1);
            const Linear end = curvature_at(&spans[i], &follower, +1);
            BtTriRow *row = &rows[first + i];
            row[0] = (BtTriRow){row->before, row->own - start.by[0], -start.by[1], row->right + start.value};
            row[1] = (BtTriRow){end.by[0], end.by[1], 0, -end.value};
            solver->followers[first + i] = follower;
        }
    }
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
        const Linear start = solver->followers[0].arch;
        const Linear end = solver->followers[run->spans - 1].arch;
        *first = (BtTriRow){0, start.by[0], start.by[1], -start.value};
        *last = (BtTriRow){end.by[0], end.by[1], 0, -end.value};
    }
}

static double take_step(void *data, BtFresnelCare care)
{
    const Solver *solver = data;
    const BtRun *run = solver->chain->run;
    fill_rows(solver, care);
    finish_rows(solver);
    bt_tridiagonal_solve(solver->rows, run->count, run->closed);
    double size = 0;
    for (int i = 0; i < run->spans; i++) {
        BtBareSpan *span = &solver->chain->spans[i];
        const double alpha = solver->rows[i].right;
        const double beta = solver->rows[i + 1 < run->count ? i + 1 : 0].right;
        const double arch = value_at(solver->followers[i].arch, alpha, beta);
        size = bt_bare_larger(size, MAX(fabs(alpha), fabs(beta)) + fabs(arch - span->arch));
        span->alpha += alpha;
        span->beta += beta;
        span->arch = arch;
        span->share = value_at(solver->followers[i].share, alpha, beta);
    }
    return size;
}

static Solver solver_for(const BtBareChain *chain)
{
    return (Solver){chain, g_new(Follower, chain->run->spans), g_new(BtTriRow, chain->run->spans + 1)};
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
    return take_step(&solver, BT_FRESNEL_ROUGH);
}

static bool converge(const BtBareChain *chain, GCancellable *cancel)
{
    g_auto(Solver) solver = solver_for(chain);
    bool is_solved = bt_bare_converge(chain, take_step, &solver, cancel);
    for (int i = 0; is_solved && i < chain->run->spans; i++) {
        is_solved = bt_bare_is_open(phase_of(&chain->spans[i]));
    }
    return is_solved;
}

bool bt_bare_clothoid(const BtBareChain *chain, GCancellable *cancel, BtPath *path)
{
    if (!converge(chain, cancel)) {
        return false;
    }
    bt_path_reserve(path, chain->run->spans);
    for (int i = 0; i < chain->run->spans; i++) {
        const BtBareSpan *span = &chain->spans[i];
        const double length = span->chord / span->share;
        const BtSpiral spiral = {
            .start = chain->run->points[i].position,
            .tangent = span->direction + span->alpha,
            .length = length,
            .k = {(span->beta - span->alpha - 4 * span->arch) / length, 8 * span->arch / (length * length)},
        };
        bt_path_append(path, bt_spiral_segment(chain->run->points[i].index, spiral));
    }
    return true;
}
