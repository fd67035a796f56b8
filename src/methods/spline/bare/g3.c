/* `g3` on a bare run. A point's unknowns are the turn of its tangent and a number d, and its rows make the curvature
 * and its slope continuous. C₀ = −d / share³ after the point and C₁ = d / share³ before it do so for κ″ by themselves.
 */
#include "methods/spline/bare/chain.h"
#include "numeric/tridiagonal.h"

enum {
    PIECES = 3 /* of a span: up to its first knot, between the knots, and from the second on */
};

/* What a span depends on: nothing, and then the steps of the unknowns at its two points. */
typedef enum {
    ALONE,
    BY_ALPHA,
    BY_D0,
    BY_BETA,
    BY_D1,
    COLUMNS,
} Column;

typedef struct {
    double w[2]; /* 0 at a free end, which has no knot */
    double d[2];
    double arch[COLUMNS], growth[COLUMNS]; /* the steps of A and of ln(share) that keep the span on its end point */
} Knots;

typedef struct {
    const BtBareChain *chain;
    Knots *knots;        /* of each span */
    BtTriBlockRow *rows; /* of each point */
} Solver;

typedef struct {
    double alpha, beta, arch, c[2];
} Coefficients;

static inline Coefficients coefficients_of(const BtBareSpan *span, const Knots *knots)
{
    const double over = 1 / (span->share * span->share * span->share);
    return (Coefficients){span->alpha, span->beta, span->arch, {-knots->d[0] * over, knots->d[1] * over}};
}

/* A piece is t = from + u × width. The first runs backwards, so that both outer ones start at their knot. */
typedef struct {
    double from, width;
} Piece;

static inline Piece piece_of(const double w[2], int index)
{
    return index == 0 ? (Piece){w[0], -w[0]} : index == 1 ? (Piece){w[0], 1 - w[0] - w[1]} : (Piece){1 - w[1], w[1]};
}

/* ψ over a piece: the parabola that the whole span shares, and the cube that starts at a knot. */
static inline BtCubicPolynomial phase_of(const Coefficients *q, const double w[2], int index)
{
    const Piece piece = piece_of(w, index);
    const double start = q->alpha - q->c[0];
    const double square = 4 * q->arch;
    const double linear = q->beta - q->c[1] - start - square;
    return (BtCubicPolynomial){{start + piece.from * (linear + piece.from * square),
                                piece.width * (linear + 2 * piece.from * square), piece.width * piece.width * square,
                                index == 1 ? 0 : q->c[index / 2]}};
}

/* Writes moments[piece][i] for the spans from `first` on. Like pieces stand together, since they need like rules. */
static void integrate(const Solver *solver, int first, int size, BtFresnelCare care,
                      BtFresnelMoments moments[][BT_BARE_BATCH])
{
    BtCubicPolynomial phases[PIECES][BT_BARE_BATCH];
    for (int i = 0; i < size; i++) {
        const Knots *knots = &solver->knots[first + i];
        const Coefficients q = coefficients_of(&solver->chain->spans[first + i], knots);
#pragma GCC unroll PIECES
        for (int piece = 0; piece < PIECES; piece++) {
            phases[piece][i] = phase_of(&q, knots->w, piece);
        }
    }
    for (int piece = 0; piece < PIECES; piece++) {
        bt_fresnel(size, phases[piece], care, moments[piece]);
    }
}

/* ∫ shape × exp(iψ) dt over a span. Turned left, it is what that coefficient adds to X + iY. */
typedef struct {
    BtVec whole, alpha, beta, arch, c[2];
} Integrals;

static inline Integrals integrals_of(const double w[2], BtFresnelMoments moments[][BT_BARE_BATCH], int i)
{
    BtVec of[3] = {0}; /* of 1, t and t² */
#pragma GCC unroll PIECES
    for (int index = 0; index < PIECES; index++) {
        const Piece piece = piece_of(w, index);
        const BtVec *own = moments[index][i].of;
        const double size = fabs(piece.width);
        of[0] += size * own[0];
        of[1] += size * (piece.from * own[0] + piece.width * own[1]);
        of[2] += size * (piece.from * (piece.from * own[0] + 2 * piece.width * own[1]) + size * size * own[2]);
    }
    const BtVec falling = of[0] - of[1];
    return (Integrals){of[0],
                       falling,
                       of[1],
                       4 * (of[2] - of[1]),
                       {w[0] * moments[0][i].of[3] - falling, w[1] * moments[2][i].of[3] - of[1]}};
}

/* Solves X + iY = share, to first order, for the steps of A and ln(share). */
static inline void follow(const BtBareSpan *span, const Coefficients *q, const Integrals *of, Knots *knots)
{
    const double over = 1 / (span->share * span->share * span->share);
    const BtVec by_arch = bt_left(of->arch);
    const BtVec by_growth = -3 * bt_left(q->c[0] * of->c[0] + q->c[1] * of->c[1]) - span->share;
    const BtVec wanted[COLUMNS] = {
        [ALONE] = span->share - of->whole, [BY_ALPHA] = -bt_left(of->alpha),    [BY_D0] = over * bt_left(of->c[0]),
        [BY_BETA] = -bt_left(of->beta),    [BY_D1] = -over * bt_left(of->c[1]),
    };
    const double scale = 1 / bt_cross(by_arch, by_growth);
#pragma GCC unroll COLUMNS
    for (int column = 0; column < COLUMNS; column++) {
        knots->arch[column] = scale * bt_cross(wanted[column], by_growth);
        knots->growth[column] = scale * bt_cross(by_arch, wanted[column]);
    }
}

/* κ and κ′ at one end of a span after the step, as a sum over the columns. */
typedef struct {
    double of[2][COLUMNS];
} End;

static inline End end_of(const BtBareSpan *span, const Coefficients *q, const Knots *knots, int end)
{
    const double side = end ? 1 : -1;
    const double over_w = knots->w[end] > 0 ? 1 / knots->w[end] : 0;
    const double over_length = span->share / span->chord;
    const double by_d = 1 / (span->share * span->share * span->share);

    /* What C₀ and C₁ add to ψ′ and to ψ″ there. */
    const double rate_by[] = {end ? 1 : 1 - 3 * over_w, end ? 3 * over_w - 1 : -1};
    const double bend_by[] = {end ? 0 : 6 * over_w * over_w, end ? 6 * over_w * over_w : 0};
    const double knot_rate = rate_by[0] * q->c[0] + rate_by[1] * q->c[1];
    const double knot_bend = bend_by[end] * q->c[end];
    const double rate = q->beta - q->alpha + 4 * side * q->arch + knot_rate;
    const double bend = 8 * q->arch + knot_bend;

    const double rates[COLUMNS] = {rate, -1, -by_d * rate_by[0], 1, by_d * rate_by[1]};
    const double bends[COLUMNS] = {bend, 0, -by_d * bend_by[0], 0, by_d * bend_by[1]};
    End result;
#pragma GCC unroll COLUMNS
    for (int column = 0; column < COLUMNS; column++) {
        const double arch = knots->arch[column];
        const double growth = knots->growth[column];
        result.of[0][column] = over_length * (rates[column] + 4 * side * arch + (rate - 3 * knot_rate) * growth);
        result.of[1][column] =
            over_length * over_length * (bends[column] + 8 * arch + (2 * bend - 3 * knot_bend) * growth);
    }
    return result;
}

/* Writes a span's end into the row of the next point, and takes its start from the row of its own. */
static inline void enter_span(const End *start, const End *end, BtTriBlockRow *row)
{
#pragma GCC unroll 2
    for (int order = 0; order < 2; order++) {
        const double *leaving = start->of[order];
        const double *arriving = end->of[order];
        row[0].own.row[order].at[0] -= leaving[BY_ALPHA];
        row[0].own.row[order].at[1] -= leaving[BY_D0];
        row[0].after.row[order] = (BtPair){{-leaving[BY_BETA], -leaving[BY_D1]}};
        row[0].right.at[order] += leaving[ALONE];
        row[1].before.row[order] = (BtPair){{arriving[BY_ALPHA], arriving[BY_D0]}};
        row[1].own.row[order] = (BtPair){{arriving[BY_BETA], arriving[BY_D1]}};
        row[1].right.at[order] = -arriving[ALONE];
    }
}

static void fill_rows(const Solver *solver, BtFresnelCare care)
{
    const int count = solver->chain->run->spans;
    solver->rows[0] = solver->rows[count] = (BtTriBlockRow){0};
    for (int first = 0; first < count; first += BT_BARE_BATCH) {
        const int size = MIN(BT_BARE_BATCH, count - first);
        BtFresnelMoments moments[PIECES][BT_BARE_BATCH];
        integrate(solver, first, size, care, moments);
        for (int i = 0; i < size; i++) {
            const BtBareSpan span = solver->chain->spans[first + i];
            Knots *knots = &solver->knots[first + i];
            const Coefficients q = coefficients_of(&span, knots);
            const Integrals integrals = integrals_of(knots->w, moments, i);
            follow(&span, &q, &integrals, knots);
            const End start = end_of(&span, &q, knots, 0);
            const End end = end_of(&span, &q, knots, 1);
            enter_span(&start, &end, &solver->rows[first + i]);
        }
    }
}

/* A free end has one side, so its second row says κ′ = 0 already. The first becomes d = 0. */
static void free_end(BtTriBlockRow *row)
{
    row->before.row[0] = row->after.row[0] = (BtPair){0};
    row->own.row[0] = (BtPair){{0, 1}};
    row->right.at[0] = 0;
}

static void close_loop(BtTriBlockRow *first, const BtTriBlockRow *last)
{
    first->before = last->before;
    for (int order = 0; order < 2; order++) {
        first->own.row[order].at[0] += last->own.row[order].at[0];
        first->own.row[order].at[1] += last->own.row[order].at[1];
        first->right.at[order] += last->right.at[order];
    }
}

static double sum_columns(const double *columns, BtPair start, BtPair end)
{
    return columns[ALONE] + columns[BY_ALPHA] * start.at[0] + columns[BY_D0] * start.at[1] +
           columns[BY_BETA] * end.at[0] + columns[BY_D1] * end.at[1];
}

static double take_step(void *data, BtFresnelCare care)
{
    const Solver *solver = data;
    const BtRun *run = solver->chain->run;
    fill_rows(solver, care);
    if (run->closed) {
        close_loop(&solver->rows[0], &solver->rows[run->spans]);
    } else {
        free_end(&solver->rows[0]);
        free_end(&solver->rows[run->spans]);
    }
    bt_tridiagonal_solve_blocks(solver->rows, run->count, run->closed);
    double size = 0;
    for (int i = 0; i < run->spans; i++) {
        BtBareSpan *span = &solver->chain->spans[i];
        Knots *knots = &solver->knots[i];
        const BtPair start = solver->rows[i].right;
        const BtPair end = solver->rows[i + 1 < run->count ? i + 1 : 0].right;
        const double arch = sum_columns(knots->arch, start, end);
        const double growth = sum_columns(knots->growth, start, end);
        span->alpha += start.at[0];
        span->beta += end.at[0];
        span->arch += arch;
        span->share *= 1 + growth;
        knots->d[0] += start.at[1];
        knots->d[1] += end.at[1];
        size = bt_bare_larger(size, MAX(fabs(start.at[0]), fabs(end.at[0])) + MAX(fabs(arch), fabs(growth)));
    }
    return size;
}

static void place_knots(const Solver *solver)
{
    const BtRun *run = solver->chain->run;
    const BtBareSpan *spans = solver->chain->spans;
    for (int i = !run->closed; i < run->spans; i++) {
        const int before = (i > 0 ? i : run->spans) - 1;
        const double reach = BT_SPAN_WIDEST_REACH * MIN(spans[before].chord, spans[i].chord);
        solver->knots[before].w[1] = reach / spans[before].chord;
        solver->knots[i].w[0] = reach / spans[i].chord;
    }
}

static bool converge(Solver *solver, GCancellable *cancel)
{
    g_autofree BtTriBlockRow *rows = g_new(BtTriBlockRow, solver->chain->run->spans + 1);
    solver->rows = rows;
    bool is_solved = bt_bare_converge(solver->chain, take_step, solver, cancel);
    for (int i = 0; is_solved && i < solver->chain->run->spans; i++) {
        const Coefficients q = coefficients_of(&solver->chain->spans[i], &solver->knots[i]);
#pragma GCC unroll PIECES
        for (int piece = 0; piece < PIECES; piece++) {
            is_solved = is_solved && bt_bare_is_open(phase_of(&q, solver->knots[i].w, piece));
        }
    }
    return is_solved;
}

/* The same cubic of 1 − u. */
static BtCubicPolynomial reversed(BtCubicPolynomial cubic)
{
    const double *a = cubic.a;
    return (BtCubicPolynomial){{a[0] + a[1] + a[2] + a[3], -(a[1] + 2 * a[2] + 3 * a[3]), a[2] + 3 * a[3], -a[3]}};
}

static void append_span(const Solver *solver, int index, const BtVec *chords, BtPath *path)
{
    const BtBareSpan *span = &solver->chain->spans[index];
    const Knots *knots = &solver->knots[index];
    const Coefficients q = coefficients_of(span, knots);
    const BtRunPoint *point = &solver->chain->run->points[index];
    const BtVec along = bt_run_chord(solver->chain->run, index) / span->share;
    BtVec start = point->position;
    for (int piece = 0; piece < PIECES; piece++) {
        const double width = fabs(piece_of(knots->w, piece).width);
        if (width <= BT_SPAN_LEAST_PIECE) {
            continue;
        }
        const BtCubicPolynomial forwards = phase_of(&q, knots->w, piece);
        const BtCubicPolynomial psi = piece == 0 ? reversed(forwards) : forwards;
        const double length = width * span->chord / span->share;
        const double over = 1 / length;
        const BtSpiral spiral = {start,
                                 span->direction + psi.a[0],
                                 length,
                                 {psi.a[1] * over, 2 * psi.a[2] * over * over, 3 * psi.a[3] * over * over * over}};
        bt_path_append(path, bt_spiral_segment(point->index, spiral));
        start += width * along * chords[piece];
    }
}

static void append_spans(const Solver *solver, BtPath *path)
{
    const int count = solver->chain->run->spans;
    bt_path_reserve(path, PIECES * count);
    for (Knots *knots = solver->knots; knots < solver->knots + count; knots++) {
        for (int end = 0; end < 2; end++) { /* a knot that adds nothing makes no cut */
            knots->w[end] = knots->d[end] == 0 ? 0 : knots->w[end];
        }
    }
    for (int first = 0; first < count; first += BT_BARE_BATCH) {
        const int size = MIN(BT_BARE_BATCH, count - first);
        BtFresnelMoments moments[PIECES][BT_BARE_BATCH];
        integrate(solver, first, size, BT_FRESNEL_EXACT, moments);
        for (int i = 0; i < size; i++) {
            append_span(solver, first + i, (BtVec[]){moments[0][i].of[0], moments[1][i].of[0], moments[2][i].of[0]},
                        path);
        }
    }
}

bool bt_bare_g3(const BtBareChain *chain, GCancellable *cancel, BtPath *path)
{
    g_autofree Knots *knots = g_new0(Knots, chain->run->spans);
    Solver solver = {chain, knots, NULL};
    place_knots(&solver);
    if (!converge(&solver, cancel)) {
        return false;
    }
    append_spans(&solver, path);
    return true;
}
