/* The search that Shimizu takes from Roulier, Rando and Piper (§4.1), and proposes for a spline of degree 7 (§5).
 * The total variation has a corner wherever the curvature is level, and one value for all monotone curves. So it is
 * rounded off, less at each stage, and Levenberg–Marquardt lowers that. The minimum is a local one.
 * Formulas: docs/methods/polynomial-forms.md. */
#include "methods/forms/least-variation.h"

#include "methods/monotone/draft.h"
#include "numeric/band.h"

static const double FIRST_ROUNDING = 0.3; /* as a share of each span's variation */
static const double ROUNDING_FALL = 0.2;
static const int STAGES = 6;
static const int MOST_STEPS = 30;   /* of a stage */
static const double SETTLED = 1e-4; /* the gain of a step, as a share of the cost */
static const double SPRING = 0.1;
static const double THIRD_ORDER = 0.01; /* of that and of the damping, for the third derivatives */
static const double NOISE = 1e-9;       /* variation × length */
static const double FIRST_DAMPING = 1e-2;
static const double MOST_DAMPING = 1e8;

/* Beyond these a wall rises, since a leg that vanishes or runs far away can always lower the variation a little. */
static const double LOWEST[] = {-3, -3, -INFINITY, -INFINITY};
static const double HIGHEST[] = {1.5, 4, INFINITY, INFINITY};

typedef struct {
    BtElements *elements;
    BtVariationRule rule;
    int size;       /* of the unknowns */
    int joins;      /* equations of a point: the two of a C4 join, or none */
    double share;   /* the rounding of this stage */
    double *scales; /* each span's variation when the stage began */
    BtVariationSlopes *slopes;
    BtBand *system;
    double *step; /* for each point, its unknowns and then the multipliers of its equations */
} Search;

static void search_clear(Search *search)
{
    g_free(search->scales);
    g_free(search->slopes);
    g_free(search->step);
    g_clear_pointer(&search->system, bt_band_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

static int row_at(const Search *search, int point, int index)
{
    const BtElements *elements = search->elements;
    const int rank = elements->closed ? bt_ring_rank(point % elements->count, elements->count) : point;
    return rank * (elements->per_point + search->joins) + index;
}

static bool is_join(const BtElements *elements, int point)
{
    return elements->closed || (point > 0 && point < elements->spans);
}

/* Which unknowns a step may change: the free ones, or only those that the joins' equations settle. */
typedef enum {
    MOVE_FREE,
    MOVE_SETTLED,
} Move;

/* The row of one of the unknowns that count from a point's on, or -1 if it stays. */
static int row_of(const Search *search, Move move, int from, int unknown)
{
    const BtElements *elements = search->elements;
    const int point = (from + unknown / elements->per_point) % elements->count;
    const int own = unknown % elements->per_point;
    const bool moves = move == MOVE_FREE ? elements->is_free[point * elements->per_point + own]
                                         : own >= BT_ELEMENTS_ALONG && is_join(elements, point);
    return moves ? row_at(search, point, own) : -1;
}

static BtVec fourth_difference(const BtVec *points)
{
    return (points[0] + points[4]) - 4 * (points[1] + points[3]) + 6 * points[2];
}

/* A span's part in the equation at one of its ends, which asks for equal fourth derivatives. */
static void add_to_join(Search *search, Move move, int span, int side, const BtBezierFamily *family)
{
    const BtElements *elements = search->elements;
    const double own = elements->intervals[span];
    const double other = elements->intervals[(span + (side ? 1 : elements->spans - 1)) % elements->spans];
    const double factor = (side ? 1 : -1) * pow(fmin(own, other) / own, 3) / own;
    const int first = side ? elements->degree - 4 : 0;
    for (int part = 0; part < 2; part++) {
        const BtVec axis = factor * bt_vec(1 - part, part);
        const int equation = row_at(search, span + side, elements->per_point + part);
        search->step[equation] -= bt_dot(axis, fourth_difference(&family->control[first]));
        for (int u = 0; u < search->rule.unknowns; u++) {
            const int row = row_of(search, move, span, u);
            if (row >= 0) {
                const double slope = bt_dot(axis, fourth_difference(&family->by[u][first]));
                bt_band_add(search->system, equation, row, slope);
                bt_band_add(search->system, row, equation, slope);
            }
        }
    }
}

/* Starts a system with the joins' equations, and a 1 for each row that has no part in it. */
static void begin_system(Search *search, Move move)
{
    const BtElements *elements = search->elements;
    const int block = elements->per_point + search->joins;
    bt_band_clear(search->system);
    memset(search->step, 0, sizeof(double) * elements->count * block);
    for (int i = 0; i < elements->count; i++) {
        for (int k = 0; k < block; k++) {
            if (k < elements->per_point ? row_of(search, move, i, k) < 0 : !is_join(elements, i)) {
                bt_band_add(search->system, row_at(search, i, k), row_at(search, i, k), 1);
            }
        }
    }
    for (int i = 0; search->joins > 0 && i < elements->spans; i++) {
        BtBezierFamily family;
        bt_elements_family(elements, i, &family);
        for (int side = 0; side < 2; side++) {
            if (is_join(elements, i + side)) {
                add_to_join(search, move, i, side, &family);
            }
        }
    }
}

static bool take_step(Search *search)
{
    BtElements *elements = search->elements;
    if (!bt_band_factor(search->system) || !bt_band_solve(search->system, search->step)) {
        return false;
    }
    for (int i = 0; i < search->size; i++) {
        elements->x[i] += search->step[row_at(search, i / elements->per_point, i % elements->per_point)];
    }
    return true;
}

/* The equations are linear in the third derivatives, so one step meets them. */
static bool settle_joins(Search *search)
{
    if (search->joins == 0) {
        return true;
    }
    begin_system(search, MOVE_SETTLED);
    return take_step(search);
}

static double weight_of(int unknown)
{
    return unknown < BT_ELEMENTS_ALONG ? 1 : THIRD_ORDER;
}

/* Returns the cost of the springs that draw a span's free unknowns to 0, which decide between monotone curves, and of
 * the walls. */
static double restrain(const Search *search, int span, BtVariationSlopes *slopes)
{
    const BtElements *elements = search->elements;
    const double wall = search->scales[span];
    double cost = 0;
    for (int u = 0; u < search->rule.unknowns; u++) {
        const int own = u % elements->per_point;
        const int unknown = (span * elements->per_point + u) % search->size;
        const double x = elements->is_free[unknown] ? elements->x[unknown] : 0;
        const double spring = weight_of(own) * SPRING * bt_square(search->share) * wall;
        const double beyond = x - CLAMP(x, LOWEST[own], HIGHEST[own]);
        cost += (spring * x * x + wall * beyond * beyond) / 2;
        if (slopes) {
            slopes->gradient[u] += spring * x + wall * beyond;
            slopes->hessian[u][u] += spring + (beyond != 0) * wall;
        }
    }
    return cost;
}

static double cost_of(const Search *search, BtVariationSlopes *slopes)
{
    double cost = 0;
    for (int i = 0; i < search->elements->spans; i++) {
        BtBezierFamily family;
        bt_elements_family(search->elements, i, &family);
        BtVariationSlopes *own = slopes ? &slopes[i] : NULL;
        cost += bt_variation_of(&search->rule, &family, search->share * search->scales[i], own).cost;
        cost += restrain(search, i, own);
    }
    return cost;
}

static bool try_step(Search *search, double damping)
{
    const BtElements *elements = search->elements;
    double unit = 0; /* brings the cost to the size of the equations */
    for (int i = 0; i < elements->spans; i++) {
        unit += search->scales[i] / elements->spans;
    }
    begin_system(search, MOVE_FREE);
    for (int i = 0; i < elements->spans; i++) {
        const BtVariationSlopes *slopes = &search->slopes[i];
        for (int u = 0; u < search->rule.unknowns; u++) {
            const int row = row_of(search, MOVE_FREE, i, u);
            for (int v = 0; row >= 0 && v < search->rule.unknowns; v++) {
                const int column = row_of(search, MOVE_FREE, i, v);
                if (column >= 0) {
                    const double brake = (u == v) * damping * search->scales[i] * weight_of(u % elements->per_point);
                    bt_band_add(search->system, row, column, (slopes->hessian[u][v] + brake) / unit);
                }
            }
            if (row >= 0) {
                search->step[row] -= slopes->gradient[u] / unit;
            }
        }
    }
    return take_step(search) && settle_joins(search);
}

static void run_stage(Search *search, GCancellable *cancel)
{
    double *x = search->elements->x;
    g_autofree double *before = g_new(double, search->size);
    double damping = FIRST_DAMPING * search->share;
    double cost = cost_of(search, search->slopes);
    for (int step = 0; step < MOST_STEPS && damping < MOST_DAMPING && !g_cancellable_is_cancelled(cancel); step++) {
        memcpy(before, x, search->size * sizeof(double));
        const double next = try_step(search, damping) ? cost_of(search, NULL) : INFINITY;
        if (!(next < cost)) {
            memcpy(x, before, search->size * sizeof(double));
            damping *= 8;
        } else if (cost - next < SETTLED * next) {
            return;
        } else {
            cost = cost_of(search, search->slopes);
            damping /= 4;
        }
    }
}

/* Takes the scales anew. Returns whether all spans are so clearly monotone that less rounding would change little. */
static bool measure(Search *search)
{
    bool is_clear = true;
    for (int i = 0; i < search->elements->spans; i++) {
        BtBezierFamily family;
        bt_elements_family(search->elements, i, &family);
        const double noise = NOISE / search->elements->intervals[i];
        const BtVariation variation = bt_variation_of(&search->rule, &family, noise, NULL);
        search->scales[i] = fmax(variation.total, noise);
        is_clear = is_clear && (variation.gentlest > search->share * variation.total || variation.total < noise);
    }
    return is_clear;
}

static guint count_extrema(const BtElements *elements)
{
    g_autoptr(BtPath) path = bt_path_new(elements->closed);
    bt_elements_append(elements, 0, elements->spans, path);
    g_autoptr(GArray) extrema = bt_mono_extrema(path);
    return extrema->len;
}

bool bt_elements_minimise(BtElements *elements, GCancellable *cancel)
{
    const int joins = elements->degree == 7 && elements->spans > 1 ? 2 : 0;
    const int block = elements->per_point + joins;
    const int reach = (elements->closed ? 3 : 2) * block - 1;
    g_auto(Search) search = {
        .elements = elements,
        .size = elements->count * elements->per_point,
        .joins = joins,
        .share = FIRST_ROUNDING,
        .scales = g_new(double, elements->spans),
        .slopes = g_new(BtVariationSlopes, elements->spans),
        .system = bt_band_new(elements->count * block, reach, reach),
        .step = g_new(double, elements->count *block),
    };
    bt_variation_rule_init(&search.rule, elements->degree, 2 * elements->per_point);
    if (!settle_joins(&search)) {
        return false;
    }
    /* Where no curve is monotone, the last of the variation is often bought with more ripples. */
    g_autofree double *best = g_memdup2(elements->x, search.size * sizeof(double));
    guint fewest = G_MAXUINT;
    measure(&search);
    for (int stage = 0; stage < STAGES && !g_cancellable_is_cancelled(cancel); stage++) {
        run_stage(&search, cancel);
        const guint extrema = count_extrema(elements);
        if (extrema <= fewest) {
            fewest = extrema;
            memcpy(best, elements->x, search.size * sizeof(double));
        }
        if (measure(&search)) {
            break;
        }
        search.share *= ROUNDING_FALL;
    }
    memcpy(elements->x, best, search.size * sizeof(double));
    return true;
}
