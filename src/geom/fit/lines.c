/* A curve of length l between the ends of a chord c stays within an ellipse about them, and so within √(l² − c²)/2 of
 * the chord. That bound falls with the square of the length. */
#include "geom/fit/fitter.h"

static const int MOST_PARTS = 64; /* at one step */

static bool add_lines(const BtFitter *fitter, int index, double from, double to)
{
    const BtFit *fit = fitter->fit;
    const BtSegment *segment = &fit->path->segments[index];
    const double whole = fit->path->starts[index + 1] - fit->path->starts[index];
    const double start = bt_segment_parameter(segment, from, whole);
    const BtVec ends[] = {bt_segment_position(segment, start),
                          bt_segment_position(segment, bt_segment_parameter(segment, to, whole))};
    const double chord = cabs(ends[1] - ends[0]);
    const double bound = fit->certificate->joins[index].is_straight && fit->certificate->cusps->len == 0 &&
                                 to - from - chord <= BT_SOLVER_RESIDUAL * chord
                             ? 0
                             : sqrt(fmax((to - from - chord) * (to - from + chord), 0)) / 2;
    if (bound <= fit->options.tolerance) {
        return bt_fitter_append(
            fitter, &(BtNode){.place = {index, start}, .s = fit->path->starts[index] + from, .position = ends[0]},
            bt_bezier_segment(segment->span, (BtBezier){ends, 1, chord}), bound);
    }
    const int parts = (int)fmin(ceil(sqrt(bound / fit->options.tolerance)), MOST_PARTS);
    bool goes_on = !g_cancellable_set_error_if_cancelled(fit->cancel, fitter->error);
    for (int i = 0; i < MAX(parts, 2) && goes_on; i++) {
        goes_on = add_lines(fitter, index, from + (to - from) * i / MAX(parts, 2),
                            from + (to - from) * (i + 1) / MAX(parts, 2));
    }
    return goes_on;
}

BtPath *bt_fit_lines(BtFit *fit, GError **error)
{
    g_autoptr(BtPath) lines = bt_path_new(fit->path->closed);
    const BtFitter fitter = {.fit = fit, .out = lines, .error = error};
    for (int i = 0; i < fit->path->count; i++) {
        if (!add_lines(&fitter, i, 0, fit->path->starts[i + 1] - fit->path->starts[i])) {
            return NULL;
        }
    }
    bt_path_measure(lines);
    return g_steal_pointer(&lines);
}
