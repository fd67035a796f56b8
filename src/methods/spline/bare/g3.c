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

/* This and all that follows is of a group of spans. */
typedef struct {
    BtLanes w[2]; /* 0 at a free end, which has no knot */
    BtLanes d[2];
    BtLanes arch[COLUMNS], growth[COLUMNS]; /* the steps of A and of ln(share) that keep the span on its end point */
} Knots;

typedef struct {
    const BtBareChain *chain;
    Knots *knots;
    BtTriBlockRow *rows; /* of each point, with a loop's first again as the last */
} Solver;

typedef struct {
    BtLanes alpha, beta, arch, c[2];
    BtLanes by_d; /* 1 / share³ */
} Coefficients;

BT_LANEWISE Coefficients coefficients_of(const BtBareSpans *spans, const Knots *knots)
{
    const BtLanes by_d = 1 / (spans->share * spans->share * spans->share);
    return (Coefficients){spans->alpha, spans->beta, spans->arch, {-knots->d[0] * by_d, knots->d[1] * by_d}, by_d};
}

/* A piece is t = from + u × width. The first runs backwards, so that both outer ones start at their knot. */
typedef struct {
    BtLanes from, width;
} Piece;

BT_LANEWISE Piece piece_of(const BtLanes w[2], int index)
{
    return index == 0 ? (Piece){w[0], -w[0]} : index == 1 ? (Piece){w[0], 1 - w[0] - w[1]} : (Piece){1 - w[1], w[1]};
}

/* ψ over a piece: the parabola that the whole span shares, and the cube that starts at a knot. */
BT_LANEWISE BtLaneCubic phase_of(const Coefficients *q, const BtLanes w[2], int index)
{
    const Piece piece = piece_of(w, index);
    const BtLanes start = q->alpha - q->c[0];
    const BtLanes square = 4 * q->arch;
    const BtLanes linear = q->beta - q->c[1] - start - square;
    return (BtLaneCubic){{start + piece.from * (linear + piece.from * square),
                          piece.width * (linear + 2 * piece.from * square), piece.width * piece.width * square,
                          index == 1 ? bt_lanes_of(0) : q->c[index / 2]}};
}

/* The real or the imaginary part of ∫ shape × exp(iψ) dt over a span. Turned left, the two are what that coefficient
 * adds to X + iY. */
typedef struct {
    BtLanes whole, alpha, beta, arch, c[2];
} Integrals;

/* From that part of each piece's moments. */
BT_LANEWISE Integrals integrals_of(const BtLanes w[2], const BtLanes *const moments[PIECES])
{
    BtLanes of[3] = {0}; /* of 1, t and t² */
    for (int index = 0; index < PIECES; index++) {
        const Piece piece = piece_of(w, index);
        const BtLanes *own = moments[index];
        const BtLanes size = bt_lanes_abs(piece.width);
        of[0] += size * own[0];
        of[1] += size * (piece.from * own[0] + piece.width * own[1]);
        of[2] += size * (piece.from * (piece.from * own[0] + 2 * piece.width * own[1]) + size * size * own[2]);
    }
    const BtLanes falling = of[0] - of[1];
    return (Integrals){
        of[0], falling, of[1], 4 * (of[2] - of[1]), {w[0] * moments[0][3] - falling, w[1] * moments[2][3] - of[1]}};
}

/* Solves X + iY = share, to first order, for the steps of A and ln(share). */
BT_LANEWISE void follow(const BtBareSpans *spans, const Coefficients *q, BtFresnelCare care, Knots *knots)
{
    BtLaneMoments moments[PIECES];
    for (int piece = 0; piece < PIECES; piece++) {
        moments[piece] = bt_lanes_fresnel(phase_of(q, knots->w, piece), care);
    }
    const Integrals x = integrals_of(knots->w, (const BtLanes *[]){moments[0].x, moments[1].x, moments[2].x});
    const Integrals y = integrals_of(knots->w, (const BtLanes *[]){moments[0].y, moments[1].y, moments[2].y});
    const BtLaneVec by_arch = {-y.arch, x.arch};
    const BtLaneVec by_growth = {3 * (q->c[0] * y.c[0] + q->c[1] * y.c[1]) - spans->share,
                                 -3 * (q->c[0] * x.c[0] + q->c[1] * x.c[1])};
    const BtLaneVec wanted[COLUMNS] = {
        [ALONE] = {spans->share - x.whole, -y.whole},    [BY_ALPHA] = {y.alpha, -x.alpha},
        [BY_D0] = {-q->by_d * y.c[0], q->by_d * x.c[0]}, [BY_BETA] = {y.beta, -x.beta},
        [BY_D1] = {q->by_d * y.c[1], -q->by_d * x.c[1]},
    };
    const BtLanes scale = 1 / bt_lanes_cross(by_arch, by_growth);
    for (int column = 0; column < COLUMNS; column++) {
        knots->arch[column] = scale * bt_lanes_cross(wanted[column], by_growth);
        knots->growth[column] = scale * bt_lanes_cross(by_arch, wanted[column]);
    }
}

/* κ and κ′ at one end of a span after the step, as a sum over the columns. */
typedef struct {
    BtLanes of[2][COLUMNS];
} End;

BT_LANEWISE End end_of(const BtBareSpans *spans, const Coefficients *q, const Knots *knots, int end)
{
    const BtLanes zero = bt_lanes_of(0);
    const BtLanes one = bt_lanes_of(1);
    const double side = end ? 1 : -1;
    const BtLanes over_w = bt_lanes_choose(knots->w[end] > 0, 1 / knots->w[end], zero);
    const BtLanes over_length = spans->share / spans->chord;

    /* What C₀ and C₁ add to ψ′ and to ψ″ there. */
    const BtLanes rate_by[] = {end ? one : 1 - 3 * over_w, end ? 3 * over_w - 1 : -one};
    const BtLanes bend_by[] = {end ? zero : 6 * over_w * over_w, end ? 6 * over_w * over_w : zero};
    const BtLanes knot_rate = rate_by[0] * q->c[0] + rate_by[1] * q->c[1];
    const BtLanes knot_bend = bend_by[end] * q->c[end];
    const BtLanes rate = q->beta - q->alpha + 4 * side * q->arch + knot_rate;
    const BtLanes bend = 8 * q->arch + knot_bend;

    const BtLanes rates[COLUMNS] = {rate, -one, -q->by_d * rate_by[0], one, q->by_d * rate_by[1]};
    const BtLanes bends[COLUMNS] = {bend, zero, -q->by_d * bend_by[0], zero, q->by_d * bend_by[1]};
    End result;
    for (int column = 0; column < COLUMNS; column++) {
        const BtLanes arch = knots->arch[column];
        const BtLanes growth = knots->growth[column];
        result.of[0][column] = over_length * (rates[column] + 4 * side * arch + (rate - 3 * knot_rate) * growth);
        result.of[1][column] =
            over_length * over_length * (bends[column] + 8 * arch + (2 * bend - 3 * knot_bend) * growth);
    }
    return result;
}

/* Writes one span's end into the row of the next point, and takes its start from the row of its own. */
BT_LANEWISE void enter_span(const End *start, const End *end, int lane, BtTriBlockRow *row)
{
    for (int order = 0; order < 2; order++) {
        const BtLanes *leaving = start->of[order];
        const BtLanes *arriving = end->of[order];
        row[0].own.row[order].at[0] -= leaving[BY_ALPHA][lane];
        row[0].own.row[order].at[1] -= leaving[BY_D0][lane];
        row[0].after.row[order] = (BtPair){{-leaving[BY_BETA][lane], -leaving[BY_D1][lane]}};
        row[0].right.at[order] += leaving[ALONE][lane];
        row[1].before.row[order] = (BtPair){{arriving[BY_ALPHA][lane], arriving[BY_D0][lane]}};
        row[1].own.row[order] = (BtPair){{arriving[BY_BETA][lane], arriving[BY_D1][lane]}};
        row[1].right.at[order] = -arriving[ALONE][lane];
    }
}

BT_LANEWISE void fill_rows(const Solver *solver, BtFresnelCare care)
{
    const int count = solver->chain->run->spans;
    solver->rows[0] = solver->rows[count] = (BtTriBlockRow){0};
    for (int group = 0; group < solver->chain->groups; group++) {
        const BtBareSpans *spans = &solver->chain->spans[group];
        Knots *knots = &solver->knots[group];
        const Coefficients q = coefficients_of(spans, knots);
        follow(spans, &q, care, knots);
        const End start = end_of(spans, &q, knots, 0);
        const End end = end_of(spans, &q, knots, 1);
        for (int lane = 0; lane < BT_LANES && BT_LANES * group + lane < count; lane++) {
            enter_span(&start, &end, lane, &solver->rows[BT_LANES * group + lane]);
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

BT_LANEWISE BtLanes sum_columns(const BtLanes *columns, const BtLanes *steps)
{
    BtLanes sum = columns[ALONE];
    for (int column = BY_ALPHA; column < COLUMNS; column++) {
        sum += columns[column] * steps[column];
    }
    return sum;
}

/* Takes the step that the solved rows hold, and returns its sizes. */
BT_LANEWISE BtLanes move_group(const Solver *solver, int group)
{
    double solved[COLUMNS][BT_LANES];
    for (int lane = 0; lane < BT_LANES; lane++) {
        const BtTriBlockRow *row = &solver->rows[bt_lane_item(group, lane, solver->chain->run->spans)];
        solved[BY_ALPHA][lane] = row[0].right.at[0];
        solved[BY_D0][lane] = row[0].right.at[1];
        solved[BY_BETA][lane] = row[1].right.at[0];
        solved[BY_D1][lane] = row[1].right.at[1];
    }
    const BtLanes steps[COLUMNS] = {[BY_ALPHA] = bt_lanes_at(solved[BY_ALPHA]),
                                    [BY_D0] = bt_lanes_at(solved[BY_D0]),
                                    [BY_BETA] = bt_lanes_at(solved[BY_BETA]),
                                    [BY_D1] = bt_lanes_at(solved[BY_D1])};
    BtBareSpans *spans = &solver->chain->spans[group];
    Knots *knots = &solver->knots[group];
    const BtLanes arch = sum_columns(knots->arch, steps);
    const BtLanes growth = sum_columns(knots->growth, steps);
    spans->alpha += steps[BY_ALPHA];
    spans->beta += steps[BY_BETA];
    spans->arch += arch;
    spans->share *= 1 + growth;
    knots->d[0] += steps[BY_D0];
    knots->d[1] += steps[BY_D1];
    return bt_lanes_max(bt_lanes_abs(steps[BY_ALPHA]), bt_lanes_abs(steps[BY_BETA])) +
           bt_lanes_max(bt_lanes_abs(arch), bt_lanes_abs(growth));
}

BT_LANEWISE void take_step(const Solver *solver, BtFresnelCare care, double *size)
{
    const BtRun *run = solver->chain->run;
    BtTriBlockRow *rows = solver->rows;
    fill_rows(solver, care);
    if (run->closed) {
        close_loop(&rows[0], &rows[run->spans]);
    } else {
        free_end(&rows[0]);
        free_end(&rows[run->spans]);
    }
    bt_tridiagonal_solve_blocks(rows, run->count, run->closed);
    rows[run->spans].right = rows[run->spans % run->count].right;
    BtLanes sizes = {0};
    for (int group = 0; group < solver->chain->groups; group++) {
        sizes = bt_bare_larger(sizes, move_group(solver, group));
    }
    *size = bt_bare_largest(sizes);
}

BT_KERNEL(static, step, (void *solver, BtFresnelCare care, double *size), take_step, (solver, care, size))

/* The w of a span's knot at the end where it meets `other`. */
static double knot_towards(const BtBareChain *chain, int span, int other)
{
    const int count = chain->run->spans;
    if (other < 0 || other == count) {
        return chain->run->closed ? knot_towards(chain, span, (other + count) % count) : 0;
    }
    const double chord = chain->spans[span / BT_LANES].chord[span % BT_LANES];
    const double beside = chain->spans[other / BT_LANES].chord[other % BT_LANES];
    return BT_SPAN_WIDEST_REACH * MIN(chord, beside) / chord;
}

static void place_knots(const Solver *solver)
{
    for (int group = 0; group < solver->chain->groups; group++) {
        Knots *knots = &solver->knots[group];
        knots->d[0] = knots->d[1] = bt_lanes_of(0);
        for (int lane = 0; lane < BT_LANES; lane++) {
            const int span = bt_lane_item(group, lane, solver->chain->run->spans);
            knots->w[0][lane] = knot_towards(solver->chain, span, span - 1);
            knots->w[1][lane] = knot_towards(solver->chain, span, span + 1);
        }
    }
}

static bool converge(Solver *solver, GCancellable *cancel)
{
    g_autofree BtTriBlockRow *rows = g_new(BtTriBlockRow, solver->chain->run->spans + 1);
    solver->rows = rows;
    return bt_bare_converge(solver->chain, step, solver, cancel);
}

BT_LANEWISE bool may_loop(const BtBareSpans *spans, const Knots *knots)
{
    const Coefficients q = coefficients_of(spans, knots);
    BtLaneMask may = {0};
    for (int piece = 0; piece < PIECES; piece++) {
        may |= bt_bare_may_loop(phase_of(&q, knots->w, piece));
    }
    return bt_lanes_any(may);
}

/* The same cubic of 1 − u. */
BT_LANEWISE BtLaneCubic reversed(BtLaneCubic cubic)
{
    const BtLanes *a = cubic.a;
    return (BtLaneCubic){{a[0] + a[1] + a[2] + a[3], -(a[1] + 2 * a[2] + 3 * a[3]), a[2] + 3 * a[3], -a[3]}};
}

/* One piece as a spiral. Its width and its chord are shares of the span's length, and that is seen from the span's
 * chord. */
typedef struct {
    BtLanes width;
    BtLaneVec chord;
    BtLanes tangent, length, k[3];
} Spirals;

BT_LANEWISE Spirals spirals_of(const BtBareSpans *spans, const Coefficients *q, const BtLanes w[2], int piece)
{
    const BtLaneCubic forwards = phase_of(q, w, piece);
    const BtLaneCubic psi = piece == 0 ? reversed(forwards) : forwards;
    const BtLanes width = bt_lanes_abs(piece_of(w, piece).width);
    const BtLanes length = width * spans->chord / spans->share;
    const BtLanes over = 1 / length;
    Spirals spirals = {
        .width = width,
        .tangent = spans->direction + psi.a[0],
        .length = length,
        .k = {psi.a[1] * over, 2 * psi.a[2] * over * over, 3 * psi.a[3] * over * over * over},
    };
    if (piece + 1 < PIECES) { /* nothing starts at the end of the last */
        const BtLaneMoments moments = bt_lanes_fresnel(forwards, BT_FRESNEL_EXACT);
        spirals.chord = (BtLaneVec){moments.x[0], moments.y[0]};
    }
    return spirals;
}

BT_LANEWISE void append_group(const Solver *solver, int group, BtPath *path)
{
    const BtRun *run = solver->chain->run;
    const BtBareSpans *spans = &solver->chain->spans[group];
    const Knots *knots = &solver->knots[group];
    const Coefficients q = coefficients_of(spans, knots);
    /* A knot that adds nothing makes no cut. */
    const BtLanes w[] = {bt_lanes_choose(knots->d[0] == 0, bt_lanes_of(0), knots->w[0]),
                         bt_lanes_choose(knots->d[1] == 0, bt_lanes_of(0), knots->w[1])};
    const Spirals pieces[] = {spirals_of(spans, &q, w, 0), spirals_of(spans, &q, w, 1), spirals_of(spans, &q, w, 2)};
    for (int lane = 0; lane < BT_LANES && BT_LANES * group + lane < run->spans; lane++) {
        const BtRunPoint *point = &run->points[BT_LANES * group + lane];
        const BtVec along = bt_run_chord(run, BT_LANES * group + lane) / spans->share[lane];
        BtVec start = point->position;
        for (const Spirals *piece = pieces; piece < pieces + PIECES; piece++) {
            if (piece->width[lane] > BT_SPAN_LEAST_PIECE) {
                const BtLanes *k = piece->k;
                bt_path_append_spiral(
                    path, point->index,
                    (BtSpiral){start, piece->tangent[lane], piece->length[lane], {k[0][lane], k[1][lane], k[2][lane]}});
                start += piece->width[lane] * along * bt_vec(piece->chord.x[lane], piece->chord.y[lane]);
            }
        }
    }
}

/* Appends nothing if a span may loop. */
BT_LANEWISE void append_spans(const Solver *solver, BtPath *path)
{
    for (int group = 0; group < solver->chain->groups; group++) {
        if (may_loop(&solver->chain->spans[group], &solver->knots[group])) {
            return;
        }
    }
    bt_path_reserve(path, PIECES * solver->chain->run->spans);
    for (int group = 0; group < solver->chain->groups; group++) {
        append_group(solver, group, path);
    }
}

BT_KERNEL(static, deliver, (const Solver *solver, BtPath *path), append_spans, (solver, path))

bool bt_bare_g3(const BtBareChain *chain, GCancellable *cancel, BtPath *path)
{
    g_autofree Knots *knots = g_new(Knots, chain->groups);
    Solver solver = {chain, knots, NULL};
    place_knots(&solver);
    const int before = path->count;
    if (converge(&solver, cancel)) {
        deliver(&solver, path);
    }
    return path->count > before;
}
