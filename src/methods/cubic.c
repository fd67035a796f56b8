/* Method `cubic`: the C2 cubic over chord length, the spline of most CAD programs and the baseline to compare with.
 * The unknowns are the velocities at the points. Formulas: docs/methods/cubic.md. */
#include "methods/cubic.h"

#include "methods/method.h"
#include "numeric/band.h"

#include <glib/gi18n-lib.h>

enum {
    OPTION_ENDS
};

typedef enum {
    ENDS_NATURAL,
    ENDS_NOT_A_KNOT,
} Ends;

static const int MOST_ROUNDS = 100;
static const double SETTLED = 1e-13; /* change of a velocity, whose size is about 1 */

/* The row of a free end: own × m + inner × (its neighbour's m) = right. */
typedef struct {
    int point, neighbour;
    double own, inner;
    BtVec right;
} EndRow;

static EndRow end_row(const BtRun *run, int end)
{
    const int n = run->spans;
    EndRow row = {.point = end ? n : 0, .neighbour = end ? n - 1 : 1, .own = 1, .inner = 1};
    const BtVec near = bt_run_chord(run, end ? n - 1 : 0);
    const double a = cabs(near);
    if (run->choice[OPTION_ENDS] == ENDS_NATURAL || n == 1) {
        row.own = 2;
        row.right = 3 * near / a;
    } else if (n == 2) {
        row.right = 2 * near / a;
    } else {
        const BtVec far = bt_run_chord(run, end ? n - 2 : 1);
        const double b = cabs(far);
        row.own = b / (a + b);
        row.right = ((3 * a + 2 * b) * b * near / a + a * a * far / b) / bt_square(a + b);
    }
    return row;
}

static int rank(const BtRun *run, int point)
{
    return run->closed ? bt_ring_rank((point + run->count) % run->count, run->count) : point;
}

/* Solves for the velocities `m`. An end is free where `held` is NULL or the run has no tangent, else it has held[end].
 */
static bool solve_velocities(const BtRun *run, const BtVec *held, BtVec *m)
{
    const int reach = run->closed ? 2 : 1;
    g_autoptr(BtBand) band = bt_band_new(run->count, reach, reach);
    for (int i = !run->closed; i < run->spans; i++) {
        const BtVec before = bt_run_chord(run, (i + run->spans - 1) % run->spans);
        const BtVec after = bt_run_chord(run, i);
        const double share = cabs(after) / (cabs(before) + cabs(after));
        bt_band_add(band, rank(run, i), rank(run, i - 1), share);
        bt_band_add(band, rank(run, i), rank(run, i), 2);
        bt_band_add(band, rank(run, i), rank(run, i + 1), 1 - share);
        m[i] = 3 * (share * before / cabs(before) + (1 - share) * after / cabs(after));
    }
    for (int end = 0; end < 2 && !run->closed; end++) {
        const EndRow row = end_row(run, end);
        const bool is_held = held && !isnan(run->points[row.point].tangent);
        bt_band_add(band, row.point, row.point, is_held ? 1 : row.own);
        bt_band_add(band, row.point, row.neighbour, is_held ? 0 : row.inner);
        m[row.point] = is_held ? held[end] : row.right;
    }

    g_autofree double *x = g_new(double, run->count);
    g_autofree double *y = g_new(double, run->count);
    for (int i = 0; i < run->count; i++) {
        x[rank(run, i)] = creal(m[i]);
        y[rank(run, i)] = cimag(m[i]);
    }
    if (!bt_band_factor(band) || !bt_band_solve(band, x) || !bt_band_solve(band, y)) {
        return false;
    }
    for (int i = 0; i < run->count; i++) {
        m[i] = bt_vec(x[rank(run, i)], y[rank(run, i)]);
    }
    return true;
}

/* A pinned end takes the speed that its free row asks for, given its neighbour. With a fixed speed the curve would
 * jump when its handle is first touched. */
static bool meet_end_tangents(const BtRun *run, GCancellable *cancel, BtVec *m)
{
    for (int round = 0; round < MOST_ROUNDS && !g_cancellable_is_cancelled(cancel); round++) {
        BtVec held[2] = {0};
        double change = 0;
        for (int end = 0; end < 2; end++) {
            const EndRow row = end_row(run, end);
            const double tangent = run->points[row.point].tangent;
            if (!isnan(tangent)) {
                held[end] = cabs((row.right - row.inner * m[row.neighbour]) / row.own) * bt_direction(tangent);
                change = fmax(change, cabs(held[end] - m[row.point]));
            }
        }
        if (change <= SETTLED) {
            break;
        }
        if (!solve_velocities(run, held, m)) {
            return false;
        }
    }
    return true;
}

static bool halts(const BtSegment *segment)
{
    const BtVec *control = segment->bezier.control;
    const BtVec chord = control[3] - control[0];
    bool advances = true;
    for (int i = 0; i < 3; i++) {
        advances = advances && bt_dot(control[i + 1] - control[i], chord) > 0.01 * bt_dot(chord, chord);
    }
    if (advances) {
        return false;
    }
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    bt_segment_signs(segment, &signs);
    return signs.cusps->len > 0 ||
           MIN(cabs(control[1] - control[0]), cabs(control[3] - control[2])) <= BT_CUSP_SPEED * cabs(chord);
}

/* Returns the first span that halts, or -1. */
static int append_spans(const BtRun *run, const BtVec *m, BtPath *path)
{
    for (int i = 0; i < run->spans; i++) {
        const int next = (i + 1) % run->count;
        const BtVec start = run->points[i].position;
        const BtVec end = run->points[next].position;
        const double chord = cabs(end - start);
        const BtVec control[] = {start, start + chord * m[i] / 3, end - chord * m[next] / 3, end};
        const BtSegment segment = bt_bezier_segment(run->points[i].index, (BtBezier){control, 3, chord});
        if (halts(&segment)) {
            return i;
        }
        bt_path_append(path, segment);
    }
    return -1;
}

static void cubic_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    g_autofree BtVec *m = g_new(BtVec, run->count);
    if (!solve_velocities(run, NULL, m) || (!run->closed && !meet_end_tangents(run, cancel, m))) {
        bt_solution_say(out, BT_STATUS_FAILED, "no-convergence", bt_run_span(run, 0),
                        _("The points are too unevenly spaced for this method. Space them more evenly."));
        return;
    }
    const int halting = append_spans(run, m, out->path);
    if (halting >= 0) {
        bt_solution_say(out, BT_STATUS_FAILED, "cusp", bt_run_span(run, halting),
                        _("The curve stops and turns back. Move a point aside, or make a corner."));
    }
}

BtPath *bt_cubic_clamped(const BtCurve *curve, const BtVec ends[2])
{
    g_autofree BtRunPoint *points = g_new0(BtRunPoint, curve->count);
    for (int i = 0; i < curve->count; i++) {
        const BtVec velocity = i == 0 ? ends[0] : i == curve->count - 1 ? ends[1] : 0;
        points[i] = (BtRunPoint){
            .position = curve->points[i].position, .tangent = velocity != 0 ? carg(velocity) : NAN, .index = i};
    }
    const BtRun run = {
        .points = points, .count = curve->count, .spans = bt_curve_span_count(curve), .closed = curve->closed};
    g_autofree BtVec *m = g_new(BtVec, run.count);
    g_autoptr(BtPath) path = bt_path_new(run.closed);
    return run.count > 1 + run.closed && solve_velocities(&run, ends, m) && append_spans(&run, m, path) < 0
               ? g_steal_pointer(&path)
               : NULL;
}

BtPath *bt_cubic_not_a_knot(const BtRun *run)
{
    BtRun plain = *run;
    plain.choice[OPTION_ENDS] = ENDS_NOT_A_KNOT;
    g_autofree BtVec *m = g_new(BtVec, run->count);
    g_autoptr(BtPath) path = bt_path_new(false);
    return solve_velocities(&plain, NULL, m) && append_spans(&plain, m, path) < 0 ? g_steal_pointer(&path) : NULL;
}

static const BtChoice ENDS[] = {
    [ENDS_NATURAL] = {"\"natural\"", .title = N_("Natural")},
    [ENDS_NOT_A_KNOT] = {"\"not-a-knot\"", .title = N_("Not-a-knot")},
    {0},
};

const BtMethod bt_method_cubic = {
    .name = "cubic",
    .title = N_("Cubic spline"),
    .summary = N_("The usual CAD spline, to compare with."),
    .options = {[OPTION_ENDS] = {"ends", N_("Ends"), .choices = ENDS}},
    .honours = BT_HONOURS_END_TANGENT,
    .mirrors_whole = true,
    .least_closed = 3,
    .solve = cubic_solve,
};
