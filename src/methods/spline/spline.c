/* Methods `clothoid` and `g3`: curves whose curvature is a simple function of arc length.
 * In `clothoid` it is a polyline with its vertices at the points. `g3` rounds each vertex with a parabola, which
 * reaches the share ρ of the shorter chord to each side. Formulas: docs/methods/splines.md.
 * Weak spot: on sharp zigzags the curve for ρ = ½ ceases to exist, and the fallback makes it jump during a drag. */
#include "methods/method.h"
#include "methods/spline/system.h"

#include <glib/gi18n-lib.h>

static const double WIDEST_REACH = 0.5;
static const int MOST_NARROWINGS = 5;     /* down to ρ = 1/64, where `g3` is all but `clothoid` */
static const double MOST_START_ANGLE = 3; /* radians; a span that starts at π has no length */

static void spline_init(BtSpline *spline, const BtRun *run)
{
    *spline = (BtSpline){.run = run, .count = run->spans, .spans = g_new0(BtSpan, run->spans)};
    for (int i = 0; i < spline->count; i++) {
        spline->unit = fmax(spline->unit, cabs(bt_run_chord(run, i)));
    }
    for (int i = 0; i < spline->count; i++) {
        spline->spans[i].chord = cabs(bt_run_chord(run, i)) / spline->unit;
        spline->spans[i].direction = carg(bt_run_chord(run, i));
    }
}

static void spline_clear(BtSpline *spline)
{
    g_free(spline->spans);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSpline, spline_clear)

/* The span beyond that end of a span, or NULL at an open end. */
static const BtSpan *neighbour(const BtSpline *spline, int span, int end)
{
    const int other = end ? span + 1 : span - 1;
    const bool is_beyond = other < 0 || other == spline->count;
    return is_beyond && !spline->run->closed ? NULL : &spline->spans[(other + spline->count) % spline->count];
}

typedef struct {
    double at[2];
} EndAngles;

/* The tangents of circles through three points, to first order. Never the last result: a curve depends on its
 * document alone. */
static EndAngles guess_angles(const BtSpline *spline, int span)
{
    EndAngles angles;
    const double chord = spline->spans[span].chord;
    for (int end = 0; end < 2; end++) {
        const BtSpan *other = neighbour(spline, span, end);
        angles.at[end] = bt_spline_pinned_angle(spline, span, end);
        if (isnan(angles.at[end]) && other) {
            const double turn = bt_spline_turn(spline, (span + end) % spline->count);
            angles.at[end] = (end ? turn : -turn) * chord / (chord + other->chord);
        }
    }
    for (int end = 0; end < 2; end++) {
        if (isnan(angles.at[end])) {
            angles.at[end] = isnan(angles.at[!end]) ? 0 : -angles.at[!end];
        }
        angles.at[end] = CLAMP(angles.at[end], -MOST_START_ANGLE, MOST_START_ANGLE);
    }
    return angles;
}

static bool attempt(BtSpline *spline, int power, double reach, const EndAngles *start, GCancellable *cancel,
                    int *blamed)
{
    for (int i = 0; i < spline->count; i++) {
        BtSpan *span = &spline->spans[i];
        span->power = power;
        memset(span->value, 0, sizeof span->value);
        for (int end = 0; end < 2; end++) {
            const BtSpan *other = neighbour(spline, i, end);
            span->w[end] = other ? reach * MIN(span->chord, other->chord) / span->chord : reach;
            span->v[end] = power == 3 ? span->w[end] / 2 : 1.0 / 3;
            span->value[BT_SPAN_ALPHA + end] = start[i].at[end];
        }
        span->value[BT_SPAN_A] = 0.75 * (start[i].at[0] + start[i].at[1]); /* closes the span if its angles are small */
    }
    g_autoptr(GArray) rows = bt_spline_equations(spline);
    return bt_spline_newton(spline, rows, cancel, blamed);
}

static void solve_spline(const BtRun *run, int power, GCancellable *cancel, BtSolution *out)
{
    g_auto(BtSpline) spline;
    spline_init(&spline, run);
    g_autofree EndAngles *start = g_new(EndAngles, spline.count);
    for (int i = 0; i < spline.count; i++) {
        start[i] = guess_angles(&spline, i);
    }
    int blamed = 0;
    bool solved = attempt(&spline, 2, WIDEST_REACH, start, cancel, &blamed);
    if (power == 3) {
        for (int i = 0; i < spline.count && solved; i++) {
            start[i] = (EndAngles){{spline.spans[i].value[BT_SPAN_ALPHA], spline.spans[i].value[BT_SPAN_BETA]}};
        }
        solved = false;
        for (int narrowing = 0; narrowing <= MOST_NARROWINGS && !solved; narrowing++) {
            solved = attempt(&spline, 3, ldexp(WIDEST_REACH, -narrowing), start, cancel, &blamed);
        }
    }
    if (!solved) {
        bt_solution_say(out, BT_STATUS_FAILED, "no-convergence", bt_run_span(run, blamed),
                        _("No smooth curve was found here. Add a point, ease a pin or make a corner."));
        return;
    }
    for (int i = 0; i < spline.count; i++) {
        bt_span_append(&spline.spans[i], run->points[i].index, run->points[i].position, spline.unit, out->path);
    }
}

static void g3_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    solve_spline(run, 3, cancel, out);
}

static void clothoid_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    solve_spline(run, 2, cancel, out);
}

const BtMethod bt_method_g3 = {
    .name = "g3",
    .title = N_("G3 spline"),
    .summary = N_("Smooth comb; an edit stays local."),
    .honours = BT_HONOURS_PINS,
    .least_closed = 2,
    .solve = g3_solve,
};

const BtMethod bt_method_clothoid = {
    .name = "clothoid",
    .title = N_("Clothoid spline"),
    .summary = N_("Curvature changes steadily; for track and type."),
    .honours = BT_HONOURS_PINS,
    .least_closed = 2,
    .solve = clothoid_solve,
};
