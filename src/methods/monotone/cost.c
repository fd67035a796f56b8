/* The cost of the values at the points, and its derivatives. It is convex in each span's moments, which are almost
 * linear in the values, so Gauss–Newton with the exact Hessian in the moments converges like Newton's method. */
#include "methods/monotone/problem.h"

static const double TIE = 10;        /* a kink in the plot at a point weighs this much more than one inside a span */
static const double WIDE_ANGLE = 2;  /* radians from the chord, beyond which a free tangent is drawn back from a loop */
static const double LOOP_GUARD = 10; /* how strongly */
static const double BARRIER = 6;     /* its weight, against the span's slope */
static const double TURN_ROOM = 0.1; /* the share of its size below which the slope at a turn's end meets the barrier */
static const double MOMENT_ROOM = 24; /* a spiral meets it where a moment's eigenvalue is below size × L c / this */
static const double ROUNDING = 1e-12; /* of the tip of the cone of spirals, in that unit */

/* The terms of one span's cost, with their derivatives by its moments. */
typedef struct {
    bool derive;
    double cost;
    double gradient[3];
    double hessian[3][3];
} Terms;

static double dot3(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* Adds a function of `row` · moments, given its value and two derivatives. */
static void add_term(Terms *terms, const double row[3], double value, double slope, double bend)
{
    terms->cost += value;
    for (int i = 0; terms->derive && i < 3; i++) {
        terms->gradient[i] += slope * row[i];
        for (int j = 0; j < 3; j++) {
            terms->hessian[i][j] += bend * row[i] * row[j];
        }
    }
}

static void add_square(Terms *terms, BtMonoMoments m, const double row[3], double weight)
{
    const double value = dot3(row, m.of);
    const double stiffness = weight * weight;
    add_term(terms, row, stiffness * value * value / 2, stiffness * value, stiffness);
}

static void add_smoothness(Terms *terms, const BtMonoSpan *span, BtMonoMoments m)
{
    const double(*g)[3] = span->model.from_moments;
    for (int i = 0; i < 2; i++) {
        const double change[] = {g[i + 1][0] - g[i][0], g[i + 1][1] - g[i][1], g[i + 1][2] - g[i][2]};
        add_square(terms, m, change, span->weight);
    }
    for (int i = 0; i < 3; i++) {
        add_square(terms, m, g[i], span->weight * span->calm[i]);
    }
}

/* Adds the barrier for one clearance, whose gradient is `row`. It is 0 from 1 up, so that a fit with room to spare is
 * left alone, and like -ln z below. Returns its slope. */
static double add_barrier(Terms *terms, const BtMonoSpan *span, double z, const double row[3], double knee)
{
    if (z >= 1) {
        return 0;
    }
    const double weight = bt_square(BARRIER * span->weight * span->size);
    const double y = fmax(z, knee);
    const double beyond = z - y;
    const double value = -log(y) + (y - 1) - bt_square(y - 1) / 2;
    const double slope = 2 - y - 1 / y;
    const double bend = 1 / (y * y) - 1;
    add_term(terms, row, weight * (value + beyond * (slope + beyond * bend / 2)), weight * (slope + beyond * bend),
             weight * bend);
    return weight * (slope + beyond * bend);
}

/* A spiral exists where w has the planned sign, and so have both eigenvalues of the matrix (u w; w v). */
static void hold_spiral(Terms *terms, BtMonoSpan *span, BtMonoMoments m, double c, double knee, double push[3])
{
    const double unit = span->size * span->model.length * c / MOMENT_ROOM;
    const double sign = span->sign[0];
    const double stretch = sqrt(span->margin);
    const double p = (m.u - m.v) / (2 * unit);
    const double q = stretch * m.w / unit;
    const double r = sqrt(p * p + q * q + bt_square(ROUNDING));
    const double mean = sign * (m.u + m.v) / (2 * unit);
    const double z[] = {sign * m.w / (3 * unit), mean - r, mean + r};
    const double rows[3][3] = {
        {0, sign / (3 * unit), 0},
        {(sign - p / r) / (2 * unit), -stretch * q / (r * unit), (sign + p / r) / (2 * unit)},
        {(sign + p / r) / (2 * unit), stretch * q / (r * unit), (sign - p / r) / (2 * unit)},
    };
    double slopes[3];
    for (int i = 0; i < 3; i++) {
        span->clearance[i] = z[i] - span->lift[i];
        slopes[i] = add_barrier(terms, span, span->clearance[i], rows[i], knee);
        for (int j = 0; j < 3; j++) {
            push[j] += slopes[i] * rows[i][j];
        }
    }
    const double across[] = {q / (2 * unit), -stretch * p / unit, -q / (2 * unit)}; /* r is curved along this */
    add_term(terms, across, 0, 0, (slopes[2] - slopes[1]) / (r * r * r));
}

static void hold_turn(Terms *terms, BtMonoSpan *span, BtMonoMoments m, double knee, double push[3])
{
    for (int end = 0; end < 2; end++) {
        const double *g = span->model.from_moments[2 * end];
        const double scale = span->sign[end] / (TURN_ROOM * span->size);
        const double row[] = {scale * g[0], scale * g[1], scale * g[2]};
        span->clearance[end] = dot3(row, m.of) - span->lift[end];
        const double slope = add_barrier(terms, span, span->clearance[end], row, knee);
        for (int j = 0; j < 3; j++) {
            push[j] += slope * row[j];
        }
    }
}

static void hold_to_plan(Terms *terms, BtMonoSpan *span, BtMonoMoments m, double c, double knee)
{
    double push[3] = {0};
    span->clearance[0] = span->clearance[1] = span->clearance[2] = 1;
    if (span->can_move && span->role == BT_MONO_SPIRAL) {
        hold_spiral(terms, span, m, c, knee, push);
    } else if (span->can_move && span->role == BT_MONO_TURN) {
        hold_turn(terms, span, m, knee, push);
    }
    span->load = c * (2 * fabs(push[0]) + fabs(push[1]) + 2 * fabs(push[2]));
}

/* One evaluation. */
typedef struct {
    BtMonoProblem *problem;
    const BtMonoValues *values;
    double *descent;   /* or NULL */
    double *stiffness; /* for each tangent, the second derivative that Gauss–Newton leaves out */
    double cost;
} Sum;

/* What ties a span to its neighbours: the slopes at its ends, and their derivatives by θ₀, k₀, θ₁ and k₁. */
typedef struct {
    int unknowns[4];
    double weight;
    double slope[2];
    double derivative[2][4];
} Link;

static void guard_against_loop(Sum *sum, int unknown, double angle, double weight)
{
    const double excess = fabs(angle) - WIDE_ANGLE;
    if (excess > 0 && sum->problem->is_free[unknown]) {
        sum->cost += bt_square(weight * excess) / 2;
        if (sum->descent) {
            sum->descent[unknown] -= copysign(weight * weight * excess, angle);
            sum->stiffness[unknown / 2] += weight * weight;
        }
    }
}

/* Carries the derivatives by the moments over to the span's four values. */
static void add_derivatives(Sum *sum, int index, BtMonoEnds ends, const Terms *terms, Link *link)
{
    const double c = sum->problem->chain->c[index];
    const double half = cos((ends.alpha + ends.beta) / 2) / 2;
    const double moves[4][3] = {{-cos(ends.alpha), half, 0}, {-c, 0, 0}, {0, half, -cos(ends.beta)}, {0, 0, c}};
    for (int i = 0; i < 4; i++) {
        const double bent[] = {dot3(terms->hessian[0], moves[i]), dot3(terms->hessian[1], moves[i]),
                               dot3(terms->hessian[2], moves[i])};
        sum->descent[link->unknowns[i]] -= dot3(terms->gradient, moves[i]);
        for (int j = 0; j <= i; j++) {
            bt_cholesky_add(sum->problem->system, link->unknowns[i], link->unknowns[j], dot3(bent, moves[j]));
        }
        for (int end = 0; end < 2; end++) {
            link->derivative[end][i] = dot3(sum->problem->spans[index].model.from_moments[2 * end], moves[i]);
        }
    }
    sum->stiffness[link->unknowns[0] / 2] += terms->gradient[0] * sin(ends.alpha);
    sum->stiffness[link->unknowns[2] / 2] += terms->gradient[2] * sin(ends.beta);
}

static Link add_span(Sum *sum, int index)
{
    const BtMonoChain *chain = sum->problem->chain;
    BtMonoSpan *span = &sum->problem->spans[index];
    const BtMonoEnds ends = bt_mono_ends(chain, sum->values, index);
    const BtMonoMoments m = bt_mono_moments(ends);
    const int next = bt_mono_wrap(chain, index + 1);
    Link link = {
        .unknowns = {2 * index, 2 * index + 1, 2 * next, 2 * next + 1},
        .weight = span->weight,
        .slope = {dot3(span->model.from_moments[0], m.of), dot3(span->model.from_moments[2], m.of)},
    };

    Terms terms = {.derive = sum->descent != NULL};
    add_smoothness(&terms, span, m);
    hold_to_plan(&terms, span, m, chain->c[index], sum->problem->knee);
    sum->cost += terms.cost;
    const double guard = LOOP_GUARD * span->weight / bt_square(chain->c[index]);
    guard_against_loop(sum, link.unknowns[0], ends.alpha, guard);
    guard_against_loop(sum, link.unknowns[2], ends.beta, guard);
    if (sum->descent) {
        add_derivatives(sum, index, ends, &terms, &link);
    }
    return link;
}

/* The kink of the plot at the point between two spans. */
static void add_tie(Sum *sum, const Link *before, const Link *after)
{
    const double stiffness = TIE * TIE * before->weight * after->weight;
    const double kink = after->slope[0] - before->slope[1];
    sum->cost += stiffness * kink * kink / 2;
    if (!sum->descent) {
        return;
    }
    const int unknowns[] = {before->unknowns[0], before->unknowns[1], after->unknowns[0],
                            after->unknowns[1],  after->unknowns[2],  after->unknowns[3]};
    double row[6] = {0};
    for (int i = 0; i < 4; i++) {
        row[i] -= before->derivative[1][i];
        row[i + 2] += after->derivative[0][i];
    }
    for (int i = 0; i < 6; i++) {
        sum->descent[unknowns[i]] -= stiffness * kink * row[i];
        for (int j = 0; j <= i; j++) {
            bt_cholesky_add(sum->problem->system, unknowns[i], unknowns[j], stiffness * row[i] * row[j]);
        }
    }
}

static void add_point(Sum *sum, int point)
{
    const BtMonoTether tether = sum->problem->tethers[point];
    const double stretch = tether.stiffness * (sum->values[point].curvature - tether.curvature);
    sum->cost += stretch * stretch / 2;
    if (sum->descent) {
        sum->descent[2 * point + 1] -= tether.stiffness * stretch;
        bt_cholesky_add(sum->problem->system, 2 * point + 1, 2 * point + 1, bt_square(tether.stiffness));
        bt_cholesky_add(sum->problem->system, 2 * point, 2 * point, fmax(sum->stiffness[point], 0));
    }
}

double bt_mono_cost(BtMonoProblem *problem, const BtMonoValues *values, double *descent)
{
    const BtMonoChain *chain = problem->chain;
    g_autofree double *stiffness = NULL;
    if (descent) {
        stiffness = g_new0(double, chain->count);
        memset(descent, 0, 2 * sizeof *descent * chain->count);
        bt_cholesky_clear(problem->system);
    }
    Sum sum = {problem, values, descent, stiffness, 0};
    const Link first = add_span(&sum, 0);
    Link before = first;
    for (int i = 1; i < chain->spans; i++) {
        const Link link = add_span(&sum, i);
        add_tie(&sum, &before, &link);
        before = link;
    }
    if (chain->closed) {
        add_tie(&sum, &before, &first);
    }
    for (int i = 0; i < chain->count; i++) {
        add_point(&sum, i);
    }
    return sum.cost;
}
