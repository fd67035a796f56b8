/* Method `g3-classic`: Kuroda, Saito, Watanabe and Higashi, “Interpolating G³ Curve whose Curvature is Piecewise
 * Quadratic of Arclength”. Each span is one spiral, and the slope of the curvature is continuous. That leaves three
 * conditions, however long the curve is; those that the designer does not use make the curvature vary least.
 * It assumes a few evenly spaced points. Weak spot: it is not local, and a moved point sends a zig-zag along the whole
 * curve. Formulas: docs/methods/g3-classic.md. */
#include "methods/kuroda/classic/clothoids.h"
#include "methods/kuroda/classic/conditions.h"
#include "methods/kuroda/classic/pseudo-inverse.h"
#include "methods/method.h"
#include "numeric/decimal.h"
#include "numeric/quadrature.h"

#include <glib/gi18n-lib.h>

enum {
    OPTION_CLOTHOIDS,
    OPTION_SPARE,
    OPTION_EQUATIONS,
};

enum {
    SPARE_LEAST_VARIATION,
    SPARE_PSEUDO_INVERSE,
};

static const double MOST_WINDING = 2 * G_PI; /* ∫|curvature| ds of one span; more is a loop that nobody drew */
static const double SLOPE_JUMP = 1e-7;       /* × the point's scale squared; below it the seam counts as G3 */
static const double LENGTH_MET = 1e-9;       /* as a share of the length */

/* ∫|curvature| ds, near enough for a threshold; infinite if the spiral is not finite. */
static double winding(const BtSpiral *spiral)
{
    const BtGaussRule *rule = bt_gauss_rule(BT_GAUSS_MOST);
    double sum = 0;
    for (int i = 0; i < rule->count; i++) {
        const double s = rule->node[i] * spiral->length;
        sum += rule->weight[i] * spiral->length * fabs(spiral->k[0] + s * (spiral->k[1] + s * spiral->k[2]));
    }
    return isnan(sum) ? INFINITY : sum;
}

/* Whether no span is wild. Writes the one that winds most. */
static bool is_tame(const BtSquares *squares, int *wildest)
{
    double most = -1;
    bool is_short = true;
    for (int i = 0; i < squares->spans; i++) {
        const BtSpiral spiral = bt_classic_spiral(squares, i);
        const double wound = winding(&spiral);
        if (wound > most) {
            most = wound;
            *wildest = i;
        }
        is_short = is_short && bt_squares_values(squares, i)[BT_CLASSIC_LENGTH].value <= BT_MOST_CHORDS;
    }
    return is_short && most <= MOST_WINDING;
}

static void tell_failure(const BtRun *run, int span, BtSolution *out)
{
    bt_solution_say(out, BT_STATUS_FAILED, "no-convergence", bt_run_span(run, span), "%s",
                    run->closed      ? _("No smooth curve was found. Space the points evenly, or use the G3 spline.")
                    : run->equations ? _("No smooth curve was found that meets the equations. See that they agree with "
                                         "each other and with the pins, and that no end has all three conditions.")
                                     : _("No smooth curve was found. Space the points evenly, keep a condition at each "
                                         "end, or use the G3 spline."));
}

static void append_spirals(const BtSquares *squares, const BtRun *run, BtSolution *out)
{
    for (int i = 0; i < run->spans; i++) {
        bt_path_append(out->path, bt_spiral_segment(run->points[i].index, bt_classic_spiral(squares, i)));
    }
    const double arriving = bt_squares_values(squares, run->spans - 1)[BT_CLASSIC_SLOPE1].value;
    const double leaving = bt_squares_values(squares, 0)[BT_CLASSIC_SLOPE0].value;
    if (run->closed && fabs(arriving - leaving) > SLOPE_JUMP) {
        bt_solution_say(out, BT_STATUS_APPROXIMATE, "relaxed", bt_run_point(run, 0),
                        _("The curvature has a kink here, since this spline closes smoothly only through an odd "
                          "number of points. Add or remove one."));
    }
}

static void tell_changed_length(const BtRun *run, const BtRunLength *length, const double *span_lengths,
                                BtSolution *out)
{
    double sum = 0;
    for (int i = 0; i < length->spans; i++) {
        sum += span_lengths[length->first + i];
    }
    if (fabs(sum / length->length - 1) > LENGTH_MET) {
        bt_solution_say(out, BT_STATUS_APPROXIMATE, "relaxed", bt_run_span(run, length->first),
                        _("The clothoids miss the set length by %s. Turn them off to meet it exactly."),
                        bt_decimal_rounded(fabs(sum - length->length), 2).text)
            ->size = sum - length->length;
    }
}

static void append_clothoids(const BtSquares *squares, const BtRun *run, int count, const BtClassicHeld *held,
                             BtSolution *out)
{
    g_autofree double *span_lengths = g_new0(double, run->spans);
    for (int i = 0; i < run->spans; i++) {
        const BtSegment spiral = bt_spiral_segment(run->points[i].index, bt_classic_spiral(squares, i));
        const int first = out->path->count;
        if (!bt_append_clothoids(out->path, &spiral, count)) {
            bt_solution_say(out, BT_STATUS_FAILED, "no-convergence", bt_run_span(run, i),
                            _("No clothoids fit this span. Add a point, or turn the clothoids off."));
            return;
        }
        if (out->path->count - first > count) {
            bt_solution_say(out, BT_STATUS_APPROXIMATE, "relaxed", bt_run_span(run, i),
                            _("%d clothoids do not fit this span, so it has %d. Add a point to avoid that."), count,
                            out->path->count - first);
        }
        for (int k = first; k < out->path->count; k++) {
            span_lengths[i] += bt_segment_arc(&out->path->segments[k], 1);
        }
    }
    for (int i = 0; i < held->length_count; i++) {
        tell_changed_length(run, held->lengths[i], span_lengths, out);
    }
}

static bool takes_pseudo_inverse(const BtRun *run, BtSolution *out)
{
    const bool is_asked = run->choice[OPTION_SPARE] == SPARE_PSEUDO_INVERSE && !run->closed;
    if (is_asked && run->count > BT_PSEUDO_INVERSE_POINTS) {
        bt_solution_say(out, BT_STATUS_OK, "ignored", bt_run_point(run, 0),
                        _("The pseudo-inverse takes at most %d points between corners, so the curvature varies least "
                          "here."),
                        BT_PSEUDO_INVERSE_POINTS);
    }
    return is_asked && run->count <= BT_PSEUDO_INVERSE_POINTS;
}

static void classic_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    g_auto(BtChords) polygon;
    bt_chords_init(&polygon, run);
    const bool as_paper = takes_pseudo_inverse(run, out);
    g_autoptr(BtSquares) squares = bt_classic_problem(&polygon, !as_paper);
    BtClassicHeld held = bt_classic_add_conditions(squares, &polygon, out);
    if (out->status == BT_STATUS_FAILED) {
        return;
    }
    const bool is_met = as_paper ? bt_classic_pseudo_inverse(&held.equations, squares, cancel)
                                 : bt_classic_minimise(&held.equations, squares, cancel);
    const int clothoids = 2 * run->choice[OPTION_CLOTHOIDS];
    int wildest = 0;
    if (!is_tame(squares, &wildest) || !is_met) {
        tell_failure(run, wildest, out);
    } else if (clothoids > 0) {
        append_clothoids(squares, run, clothoids, &held, out);
    } else {
        append_spirals(squares, run, out);
    }
}

/* Each choice has twice its index in clothoids. */
static const BtChoice CLOTHOIDS[] = {
    {"0", .title = N_("None")},
    {"2", .title = N_("Two per span")},
    {"4", .title = N_("Four per span")},
    {0},
};

static const BtChoice SPARE[] = {
    [SPARE_LEAST_VARIATION] = {"\"least-variation\"", .title = N_("Least variation")},
    [SPARE_PSEUDO_INVERSE] = {"\"pseudo-inverse\"", .title = N_("Pseudo-inverse")},
    {0},
};

const BtMethod bt_method_classic = {
    .name = "g3-classic",
    .title = N_("Classic G3 spline"),
    .summary = N_("Kuroda's spline; for a few even points."),
    .options = {[OPTION_CLOTHOIDS] = {"clothoids", N_("Clothoids"), .choices = CLOTHOIDS},
                [OPTION_SPARE] = {"spare", N_("If spare"), SPARE, 2},
                [OPTION_EQUATIONS] = {"equations", N_("Equations"), NULL, 2}},
    .honours = BT_HONOURS_PINS | BT_HONOURS_ARC | BT_HONOURS_CLOTHOID | BT_HONOURS_LENGTH | BT_HONOURS_EQUATIONS,
    .least_closed = 3,
    .most_conditions = BT_CLASSIC_CONDITIONS,
    .solve = classic_solve,
};
