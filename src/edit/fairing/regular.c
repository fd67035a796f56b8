#include "edit/fairing/regular.h"

#include "analysis/deviation.h"
#include "edit/plain.h"
#include "geom/congruence.h"
#include "geom/fit/arc-like.h"
#include "model/mirror.h"

static const double MOST_POINTS = 1.5; /* of the own nodes, against those of the search */

/* NULL if it has any other span, or no arc. */
static BtPath *lines_and_arcs(const BtResult *result, double tolerance)
{
    g_autoptr(BtPath) path = bt_path_new(result->path->closed);
    bool has_arc = false;
    for (int i = 0; i < result->path->count; i++) {
        const BtSegment *own = &result->path->segments[i];
        BtSpiral arc;
        const bool is_arc = bt_segment_as_arc(own, tolerance, &arc);
        if (!is_arc && !bt_segment_is_line(own)) {
            return NULL;
        }
        bt_path_append(path, is_arc ? bt_spiral_segment(i, arc) : *own);
        path->segments[i].corner = own->corner;
        has_arc |= is_arc;
    }
    bt_path_measure(path);
    return has_arc ? g_steal_pointer(&path) : NULL;
}

/* Returns whether it has filled in the outcome. */
static bool convert_lines_and_arcs(const BtResult *before, double tolerance, GCancellable *cancel, BtOutcome *outcome)
{
    const BtCurve *old = before->interpolant.curve;
    g_autoptr(BtPath) path = before->path && !bt_curve_is_mirrored(old) && !bt_curve_has_links(old)
                                 ? lines_and_arcs(before, tolerance)
                                 : NULL;
    g_autoptr(BtCurve) curve = path ? bt_curve_of_path(path, false) : NULL;
    g_autoptr(BtResult) after = curve && !bt_curve_uses_controls(curve) ? bt_result_new(curve, cancel) : NULL;
    const double distance = after && after->path ? bt_deviation(before->path, after->path, cancel).distance : NAN;
    if (!(distance <= tolerance)) {
        return false;
    }
    outcome->distance = distance;
    outcome->after = bt_tally_of(after);
    outcome->dropped = bt_dropped_between(old, curve);
    outcome->curve = g_steal_pointer(&curve);
    return true;
}

static bool is_constructed(const BtPath *path, double tolerance)
{
    bool is = bt_path_symmetry(path, tolerance).has_any && path->count > 1;
    for (int i = 0; i < path->count && !is; i++) {
        is = bt_segment_as_arc(&path->segments[i], tolerance / 2, &(BtSpiral){0});
    }
    return is;
}

BtOutcome *bt_make_editable(const BtCurve *outline, double tolerance, GCancellable *cancel, BtImprove usual)
{
    g_autoptr(BtResult) before = bt_result_new(outline, cancel);
    if (!before) {
        return NULL;
    }
    BtOutcome *searched = bt_outcome_begin(before);
    if (convert_lines_and_arcs(before, tolerance, cancel, searched)) {
        return bt_outcome_end(searched, before, cancel);
    }
    searched->reason = usual(before, tolerance, NULL, cancel, searched);
    g_autoptr(BtOutcome) own = before->path && is_constructed(before->path, tolerance)
                                   ? bt_keep_nodes_eased(outline, tolerance, cancel)
                                   : NULL;
    if (own && own->curve && searched->curve && own->after.points <= MOST_POINTS * searched->after.points) {
        bt_outcome_unref(searched);
        return g_steal_pointer(&own);
    }
    return bt_outcome_end(searched, before, cancel);
}
