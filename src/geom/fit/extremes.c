#include "geom/fit/extremes.h"

#include "geom/splice.h"

static const double ON_AXIS = 1e-6; /* radians; the analysis names no smaller kink */

bool bt_is_on_axis(BtVec tangent)
{
    return fmin(fabs(creal(tangent)), fabs(cimag(tangent))) <= ON_AXIS * cabs(tangent);
}

/* Whether there is a node in any case where that segment starts. `index` may be the count of segments. */
static bool starts_at_node(const BtPath *path, const BtCertificate *certificate, int index)
{
    if (!path->closed && (index == 0 || index == path->count)) {
        return true;
    }
    const BtJoin *join = &certificate->joins[index % path->count];
    const BtJoin *before = &certificate->joins[(index + path->count - 1) % path->count];
    return join->is_break || join->kink != 0 || join->is_straight != before->is_straight ||
           (!join->is_straight && bt_is_on_axis(bt_path_jet(path, (BtPlace){index % path->count, 0}).tangent));
}

/* Appends the parts of one segment, and returns the index in `out` of the first that starts at a node, or -1. */
static int append_parts(BtPath *out, const BtPath *path, const BtCertificate *certificate, int index, double tolerance)
{
    const BtSegment *segment = &path->segments[index];
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(double));
    if (!certificate->joins[index].is_straight) {
        g_autoptr(GArray) more = g_array_new(FALSE, FALSE, sizeof(double));
        bt_segment_roots(segment, bt_heading_along, bt_vec(1, 0), cuts);
        bt_segment_roots(segment, bt_heading_along, bt_vec(0, 1), more);
        g_array_sort(g_array_append_vals(cuts, more->data, more->len), bt_by_value);
    }
    int first = starts_at_node(path, certificate, index) ? out->count : -1;
    const bool ends_at_node = starts_at_node(path, certificate, index + 1);
    double from = 0;
    for (guint i = 0; i < cuts->len; i++) {
        const double t = g_array_index(cuts, double, i);
        const double arc = bt_segment_arc(segment, t);
        const bool is_crowded = (first >= 0 && arc - bt_segment_arc(segment, from) <= tolerance) ||
                                (ends_at_node && path->starts[index + 1] - path->starts[index] - arc <= tolerance);
        if (!is_crowded && t > from && t < 1) {
            bt_path_append_part(out, segment, from, t);
            first = first < 0 ? out->count : first;
            from = t;
        }
    }
    bt_path_append_part(out, segment, from, 1);
    return first;
}

BtPath *bt_path_cut_at_extremes(const BtPath *path, const BtCertificate *certificate, double tolerance)
{
    BtPath *out = bt_path_new(path->closed);
    int first = -1;
    for (int i = 0; i < path->count; i++) {
        const int node = append_parts(out, path, certificate, i, tolerance);
        first = first < 0 ? node : first;
    }
    for (int i = 0; i < out->count; i++) { /* finishing brings the lowest span to the front */
        out->segments[i].span = (i + out->count - MAX(first, 0)) % out->count;
    }
    bt_path_finish(out);
    return out;
}

static BtVec levelled(BtVec node, BtVec tip, double reach)
{
    const BtVec handle = tip - node;
    const BtVec level =
        fabs(creal(handle)) > fabs(cimag(handle)) ? bt_vec(creal(tip), cimag(node)) : bt_vec(creal(node), cimag(tip));
    return bt_is_on_axis(handle) && cabs(level - tip) <= reach ? level : tip;
}

void bt_level_handles(BtVec *control, double reach)
{
    control[1] = levelled(control[0], control[1], reach);
    control[2] = levelled(control[3], control[2], reach);
}
