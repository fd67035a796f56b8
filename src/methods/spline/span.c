#include "methods/spline/span.h"

#include "numeric/fresnel.h"

enum {
    MOST_EDGES = 6 + BT_SPAN_LOAD_KNOTS, /* both ends, a knot for each of C₀, C₁, E₀ and E₁, and the load's */
    SWING_PROBES = 16,
};

static const double LOAD_KNOTS[BT_SPAN_LOAD_KNOTS] = {1.0 / 6, 0.5, 5.0 / 6};

static const double MOST_CHORDS = 50;

static inline bool has_shape(const BtSpan *span, int k)
{
    return k == BT_SPAN_M ? span->is_loaded : k <= BT_SPAN_A || span->uses[k];
}

/* For C₀, C₁, E₀ and E₁: at which end of the span the shape's knot lies, and how far from it. */
static inline int end_of(int k)
{
    return (k - BT_SPAN_C0) % 2;
}

static inline double knot_of(const BtSpan *span, int k)
{
    return k < BT_SPAN_E0 ? span->w[end_of(k)] : span->v[end_of(k)];
}

/* That derivative by t of g(t, w), taken in the piece that holds `inside`. */
static inline double knot_shape(int power, double w, int order, double t, double inside)
{
    const double line = order == 0 ? 1 - t : order == 1 ? -1 : 0;
    if (inside >= w || order > power) {
        return -line;
    }
    double cut = 1;
    for (int i = 0; i < power; i++) {
        cut *= i < order ? (i - power) / w : 1 - t / w;
    }
    return cut - line;
}

void bt_span_load(BtSpan *span, double alpha, double beta)
{
    const double clothoid[] = {3 * alpha + beta, alpha - beta, -alpha - 3 * beta};
    const double g3[] = {alpha, -alpha - beta, beta};
    for (int k = 0; k < BT_SPAN_LOAD_KNOTS; k++) {
        span->load[k] =
            bt_square(span->chord) * (span->power == 3 ? g3 : clothoid)[k] * pow(1 - LOAD_KNOTS[k], span->power);
    }
}

/* The load is a sum of the shapes g(1−t, 1−knot). This is its derivative by 1−t. */
static double load_shape(const BtSpan *span, int order, double t, double inside)
{
    double sum = 0;
    for (int k = 0; k < BT_SPAN_LOAD_KNOTS; k++) {
        sum += span->load[k] * knot_shape(span->power, 1 - LOAD_KNOTS[k], order, 1 - t, 1 - inside);
    }
    return sum;
}

/* That derivative by t of each shape, taken in the piece that holds `inside`; 0 for a shape that is not used.
 * It is inlined, and the loops over shapes are unrolled, so that they stay in registers. */
G_ALWAYS_INLINE static inline void shapes_at(const BtSpan *span, int order, double t, double inside, double *shapes)
{
    const double falling[] = {1 - t, -1, 0, 0};
    const double rising[] = {t, 1, 0, 0};
    const double arch[] = {4 * t * (t - 1), 8 * t - 4, 8, 0};
    shapes[BT_SPAN_ALPHA] = falling[order];
    shapes[BT_SPAN_BETA] = rising[order];
    shapes[BT_SPAN_A] = arch[order];
    const double mirror = order % 2 ? -1 : 1;
#pragma GCC unroll 4
    for (int k = BT_SPAN_C0; k <= BT_SPAN_E1; k++) {
        const double w = knot_of(span, k);
        shapes[k] = !span->uses[k] ? 0
                    : end_of(k)    ? mirror * knot_shape(span->power, w, order, 1 - t, 1 - inside)
                                   : knot_shape(span->power, w, order, t, inside);
    }
    shapes[BT_SPAN_M] = span->is_loaded ? mirror * load_shape(span, order, t, inside) : 0;
}

static double combine(const double *coefficients, const double *shapes)
{
    double sum = 0;
#pragma GCC unroll BT_SPAN_UNKNOWNS
    for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
        sum += coefficients[k] * shapes[k];
    }
    return sum;
}

/* Puts a knot among the `count` edges so far, which rise. */
static void insert_edge(double *edges, int count, double knot)
{
    for (; count > 1 && edges[count - 1] > knot; count--) {
        edges[count] = edges[count - 1];
    }
    edges[count] = knot;
}

/* Writes 0, the knots of the load and of the shapes that are `wanted` in rising order, and 1. Returns the number of
 * pieces. */
static int cut_at_knots(const BtSpan *span, const bool *wanted, bool with_load, double *edges)
{
    int count = 1;
    edges[0] = 0;
    for (int k = BT_SPAN_C0; k <= BT_SPAN_E1; k++) {
        if (wanted[k]) {
            insert_edge(edges, count++, end_of(k) ? 1 - knot_of(span, k) : knot_of(span, k));
        }
    }
    for (int k = 0; k < BT_SPAN_LOAD_KNOTS && with_load; k++) {
        insert_edge(edges, count++, LOAD_KNOTS[k]);
    }
    edges[count] = 1;
    return count;
}

/* A stretch between two knots, on which t = from + u × width, and each shape is a cubic in u. */
typedef struct {
    double from, width;
} Piece;

static inline void add_cubic(BtCubicPolynomial *sum, double factor, BtCubicPolynomial term)
{
#pragma GCC unroll BT_CUBIC_TERMS
    for (int k = 0; k < BT_CUBIC_TERMS; k++) {
        sum->a[k] += factor * term.a[k];
    }
}

/* g(t, w) over a piece, or g(1−t, w) for the span's end. */
static inline BtCubicPolynomial knot_cubic(int power, double w, int end, Piece piece)
{
    const double from = end ? 1 - piece.from : piece.from;
    const double width = end ? -piece.width : piece.width;
    BtCubicPolynomial shape = {{from - 1, width}};
    if (from + width / 2 < w) {
        const double a = 1 - from / w;
        const double b = -width / w;
        add_cubic(&shape, 1,
                  power == 3 ? (BtCubicPolynomial){{a * a * a, 3 * a * a * b, 3 * a * b * b, b * b * b}}
                             : (BtCubicPolynomial){{a * a, 2 * a * b, b * b}});
    }
    return shape;
}

/* Writes the shapes that the span has, and returns ψ. */
static BtCubicPolynomial shapes_over(const BtSpan *span, Piece piece, BtCubicPolynomial *shapes)
{
    const double t = piece.from;
    const double width = piece.width;
    shapes[BT_SPAN_ALPHA] = (BtCubicPolynomial){{1 - t, -width}};
    shapes[BT_SPAN_BETA] = (BtCubicPolynomial){{t, width}};
    shapes[BT_SPAN_A] = (BtCubicPolynomial){{4 * t * (t - 1), (8 * t - 4) * width, 4 * width * width}};
    BtCubicPolynomial psi = {0};
#pragma GCC unroll BT_SPAN_UNKNOWNS
    for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
        if (!has_shape(span, k)) {
            continue;
        }
        if (k == BT_SPAN_M) {
            shapes[k] = (BtCubicPolynomial){0};
            for (int i = 0; i < BT_SPAN_LOAD_KNOTS; i++) {
                add_cubic(&shapes[k], span->load[i], knot_cubic(span->power, 1 - LOAD_KNOTS[i], 1, piece));
            }
        } else if (k >= BT_SPAN_C0) {
            shapes[k] = knot_cubic(span->power, knot_of(span, k), end_of(k), piece);
        }
        add_cubic(&psi, span->value[k], shapes[k]);
    }
    return psi;
}

/* Returns ∫ exp(iψ) dt, and adds its derivative by each coefficient to `changes`. */
static BtVec integrate(const BtSpan *span, BtVec *changes)
{
    double edges[MOST_EDGES];
    const int pieces = cut_at_knots(span, span->uses, span->is_loaded, edges);
    BtCubicPolynomial shapes[MOST_EDGES][BT_SPAN_UNKNOWNS];
    BtCubicPolynomial phases[MOST_EDGES] = {0};
    for (int i = 0; i < pieces; i++) {
        phases[i] = shapes_over(span, (Piece){edges[i], edges[i + 1] - edges[i]}, shapes[i]);
    }
    BtFresnelMoments moments[MOST_EDGES];
    bt_fresnel(pieces, phases, BT_FRESNEL_EXACT, moments);
    BtVec total = 0;
    for (int i = 0; i < pieces; i++) {
        const double width = edges[i + 1] - edges[i];
        total += width * moments[i].of[0];
#pragma GCC unroll BT_SPAN_UNKNOWNS
        for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
            if (has_shape(span, k)) {
                changes[k] += width * bt_left(bt_fresnel_integral(&moments[i], &shapes[i][k]));
            }
        }
    }
    return total;
}

bool bt_span_evaluate(BtSpan *span, BtSpanSlopes slopes)
{
    BtVec changes[BT_SPAN_UNKNOWNS] = {0};
    const BtVec total = integrate(span, changes);
    if (!(creal(total) > 1 / MOST_CHORDS)) {
        return false;
    }
    const double length = span->chord / creal(total);
    span->value[BT_SPAN_GAP] = cimag(total);
    span->value[BT_SPAN_LENGTH] = length;

    double growth[BT_SPAN_UNKNOWNS]; /* the derivatives of ln(length) */
#pragma GCC unroll BT_SPAN_UNKNOWNS
    for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
        growth[k] = creal(changes[k]) * (-1 / creal(total));
        slopes[BT_SPAN_GAP][k] = cimag(changes[k]);
        slopes[BT_SPAN_LENGTH][k] = length * growth[k];
    }
    double scale = 1;
#pragma GCC unroll 3
    for (int order = 1; order <= 3; order++) {
        scale /= length;
#pragma GCC unroll 2
        for (int end = 0; end < 2; end++) {
            const int name = BT_SPAN_K0 + 2 * (order - 1) + end;
            double shapes[BT_SPAN_UNKNOWNS];
            shapes_at(span, order, end, end, shapes);
            span->value[name] = scale * combine(span->value, shapes);
#pragma GCC unroll BT_SPAN_UNKNOWNS
            for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
                slopes[name][k] = scale * shapes[k] - order * span->value[name] * growth[k];
            }
        }
    }
    return true;
}

double bt_span_swing(const BtSpan *span, const double *coefficients, double least)
{
    double bound = MAX(fabs(coefficients[BT_SPAN_ALPHA]), fabs(coefficients[BT_SPAN_BETA]));
    for (int k = BT_SPAN_A; k < BT_SPAN_M; k++) { /* none of these shapes exceeds 1 */
        bound += fabs(coefficients[k]);
    }
    if (bound <= least && !span->is_loaded) {
        return least;
    }
    /* Even probes are enough: a shape with a narrow knot is at its largest just beyond it, and falls slowly. */
    double swing = least;
    for (int i = 0; i <= SWING_PROBES; i++) {
        const double t = (double)i / SWING_PROBES;
        double shapes[BT_SPAN_UNKNOWNS];
        shapes_at(span, 0, t, t, shapes);
        const double angle = fabs(combine(coefficients, shapes));
        swing = MAX(angle, swing);
    }
    return swing;
}

void bt_span_append(const BtSpan *span, const BtRunPoint *point, double unit, BtPath *path)
{
    /* The degree of ψ. Beyond it a typed span has only rounding, which must not pass for curvature. */
    static const int DEGREES[] = {[BT_SPAN_FREE] = 3, [BT_SPAN_LINE] = 0, [BT_SPAN_ARC] = 1, [BT_SPAN_CLOTHOID] = 2};
    bool matters[BT_SPAN_UNKNOWNS];
    for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
        matters[k] = span->value[k] != 0;
    }
    double edges[MOST_EDGES];
    const int pieces = cut_at_knots(span, matters, point->span == BT_SPAN_FREE && matters[BT_SPAN_M], edges);
    BtVec start = point->position;
    const double length = unit * span->value[BT_SPAN_LENGTH];
    for (int piece = 0; piece < pieces; piece++) {
        const double width = edges[piece + 1] - edges[piece];
        if (width <= BT_SPAN_LEAST_PIECE) {
            continue;
        }
        double psi[4] = {0};
        for (int order = 0; order <= DEGREES[point->span]; order++) {
            double shapes[BT_SPAN_UNKNOWNS];
            shapes_at(span, order, edges[piece], edges[piece] + width / 2, shapes);
            psi[order] = combine(span->value, shapes);
        }
        const BtSegment segment = bt_spiral_segment(point->index, (BtSpiral){
                                                                      .start = start,
                                                                      .tangent = span->direction + psi[0],
                                                                      .length = length * width,
                                                                      .k = {psi[1] / length, psi[2] / (length * length),
                                                                            psi[3] / (2 * length * length * length)},
                                                                  });
        bt_path_append(path, segment);
        if (piece + 1 < pieces) {
            start = bt_segment_position(&segment, 1);
        }
    }
}
