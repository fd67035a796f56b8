#include "methods/symmetry.h"

#include "geom/splice.h"
#include "methods/quintic/target.h"
#include "methods/solve.h"
#include "model/mirror.h"

#include <glib/gi18n-lib.h>

static const double SAME_TANGENT = 1e-9; /* radians */

static BtVec end_tangent(const BtPath *path, BtEnd end)
{
    return bt_path_jet(path, end == BT_START ? (BtPlace){0, 0} : (BtPlace){path->count - 1, 1}).tangent;
}

static bool is_same_tangent(BtVec tangent, double degrees)
{
    return fabs(bt_turn(tangent, bt_direction_of_degrees(degrees))) <= SAME_TANGENT;
}

static bool crosses_squarely(const BtCurve *curve, const BtPath *half, BtEnd end)
{
    const double tangent = bt_mirror_tangent(curve, end);
    return isnan(tangent) || is_same_tangent(end_tangent(half, end), tangent);
}

/* The whole, in which symmetry alone holds the tangents on the axis. */
static BtCurve *free_whole(const BtCurve *curve, int first)
{
    BtCurve *whole = bt_edit_unfold(curve);
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const int point = bt_curve_end_point(curve, end);
        if (!isnan(bt_mirror_tangent(curve, end)) && isnan(curve->points[point].speed)) {
            whole->points[first + point].pin[BT_LEAVING][BT_PIN_TANGENT] = NAN;
        }
    }
    return whole;
}

/* Counts a message's place within the half, and returns whether it lies there. */
static bool move_to_half(BtMessage *message, int first, int count)
{
    const BtWhere where = message->where;
    message->where = (BtWhere){where.point < 0 ? -1 : where.point - first, where.span < 0 ? -1 : where.span - first};
    return (where.point < 0 || (where.point >= first && where.point < first + count)) &&
           (where.span < 0 || (where.span >= first && where.span < first + count - 1));
}

/* Keeps what belongs to the `count` points from `first` on, and the control polygons of the whole. */
static void cut_half(BtSolution *solution, int first, int count)
{
    g_autoptr(BtPath) whole = solution->path;
    solution->path = bt_path_new(false);
    for (int i = 0; i < whole->count; i++) {
        BtSegment segment = whole->segments[i];
        segment.span -= first;
        if (segment.span >= 0 && segment.span < count - 1) {
            bt_path_append(solution->path, segment);
        }
    }
    for (guint i = solution->messages->len; i-- > 0;) {
        if (!move_to_half(&g_array_index(solution->messages, BtMessage, i), first, count)) {
            g_array_remove_index(solution->messages, i);
        }
    }
    if (solution->gradients) {
        memmove(solution->gradients, solution->gradients + first, count * sizeof(BtGradient));
    }
}

/* NULL if the half is to be solved alone. That is also how anything short of success gets its messages. */
static BtSolution *solve_as_whole(const BtCurve *curve, GCancellable *cancel)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtTarget) target = curve->method->takes_target ? bt_target_read(curve, &error) : NULL;
    if (!curve->method->mirrors_whole || target || error) {
        return NULL;
    }
    const int first = bt_mirror_joins(curve, BT_END) ? 0 : curve->count - 1;
    g_autoptr(BtCurve) whole = free_whole(curve, first);
    g_autoptr(BtSolution) solution = bt_solve(whole, cancel);
    if (!solution || solution->status != BT_STATUS_OK) {
        return NULL;
    }
    cut_half(solution, first, curve->count);
    return crosses_squarely(curve, solution->path, BT_START) && crosses_squarely(curve, solution->path, BT_END)
               ? g_steal_pointer(&solution)
               : NULL;
}

static void add_polygon_images(BtSolution *solution, const BtCurve *curve)
{
    const guint own = solution->polygons ? solution->polygons->len : 0;
    for (guint i = own; i < 2 * curve->mirror.axes * own; i++) {
        const BtAffine map = bt_mirror_image(curve, (int)(i / own));
        GArray *image = g_array_copy(g_ptr_array_index(solution->polygons, own - 1 - i % own));
        for (guint k = 0; k < image->len; k++) {
            g_array_index(image, BtVec, k) = bt_affine_position(map, g_array_index(image, BtVec, k));
        }
        bt_solution_add_polygon(solution, image);
    }
}

/* A method that approximates with Béziers may leave an end beside its axis. The near half of the control points takes
 * it back, so that the tangent and the curvature stay at both ends of that segment. */
static void close_gap(const BtCurve *curve, BtPath *half, BtEnd end)
{
    const BtBezier *bezier = bt_segment_bezier(&half->segments[end == BT_START ? 0 : half->count - 1]);
    if (!bezier || !bt_mirror_joins(curve, end)) {
        return;
    }
    const BtAxis axis = bt_mirror_axis_at(curve, end);
    BtVec *control = (BtVec *)bezier->control; /* the path's own copy */
    const double gap = bt_cross(axis.direction, control[end == BT_START ? 0 : bezier->degree] - axis.origin);
    for (int i = 0; 2 * i < bezier->degree; i++) {
        control[end == BT_START ? i : bezier->degree - i] -= gap * bt_left(axis.direction);
    }
}

static BtSolution *solve_as_half(const BtCurve *curve, GCancellable *cancel)
{
    g_autoptr(BtCurve) half = bt_mirror_half(curve);
    BtSolution *solution = bt_solve(half, cancel);
    if (solution && solution->path) {
        close_gap(curve, solution->path, BT_START);
        close_gap(curve, solution->path, BT_END);
        add_polygon_images(solution, curve);
    }
    return solution;
}

static bool breaks_on_axis(const BtCurve *curve, const BtPath *half, BtEnd end)
{
    const double along = bt_dot(end_tangent(half, end), bt_mirror_axis_at(curve, end).direction);
    return bt_mirror_joins(curve, end) && (curve->points[bt_curve_end_point(curve, end)].corner ||
                                           (isnan(bt_mirror_tangent(curve, end)) && fabs(along) > SAME_TANGENT));
}

static void append_image(BtPath *whole, const BtCurve *curve, const BtPath *half, int image, bool starts_in_corner)
{
    const BtAffine map = bt_mirror_image(curve, image);
    const bool is_reflection = image % 2 == 1;
    for (int i = 0; i < half->count; i++) {
        const BtSegment *segment = &half->segments[is_reflection ? half->count - 1 - i : i];
        if (image == 0) {
            bt_path_append(whole, *segment);
        } else {
            bt_path_append_image(whole, segment, map, is_reflection);
        }
        whole->segments[whole->count - 1].corner = i == 0 ? starts_in_corner : segment[is_reflection].corner;
    }
}

BtPath *bt_symmetry_whole(const BtCurve *curve, const BtPath *half, const bool *is_corner)
{
    const bool own_first = bt_mirror_joins(curve, BT_END);
    BtPath *whole = bt_path_new(own_first && bt_mirror_joins(curve, BT_START));
    for (int i = 0; i < 2 * curve->mirror.axes; i++) {
        const int image = own_first ? i : 1 - i;
        append_image(whole, curve, half, image, is_corner[image % 2 ? BT_END : BT_START]);
    }
    bt_path_measure(whole);
    return whole;
}

static void tell_end(const BtCurve *curve, BtEnd end, BtSolution *solution)
{
    const int point = bt_curve_end_point(curve, end);
    const double pin = curve->points[point].pin[BT_LEAVING][BT_PIN_TANGENT];
    const double tangent = bt_mirror_tangent(curve, end);
    if (!isnan(pin) && !isnan(tangent) && !is_same_tangent(bt_direction_of_degrees(pin), tangent)) {
        bt_solution_say(solution, BT_STATUS_OK, "ignored", bt_at_point(point),
                        _("The curve crosses its axis squarely, so this tangent has no effect. Make the point a "
                          "corner to turn it."));
    }
    if (!crosses_squarely(curve, solution->path, end)) {
        bt_solution_say(solution, BT_STATUS_APPROXIMATE, "kink", bt_at_point(point),
                        _("This method cannot cross the axis squarely here. Free a pin, or choose another method."));
    }
}

BtSolution *bt_symmetry_solve(const BtCurve *curve, GCancellable *cancel)
{
    const bool starts_on_axis = bt_mirror_joins(curve, BT_START);
    const int axes = curve->mirror.axes;
    if (axes == 1 && !starts_on_axis && !bt_mirror_joins(curve, BT_END)) {
        return bt_solution_failure("off-axis", bt_at_point(0),
                                   _("Neither end lies on the mirror's axis. Move one onto it."));
    }
    if (axes > 1 && !(starts_on_axis && bt_mirror_joins(curve, BT_END))) {
        return bt_solution_failure("off-axis", bt_at_point(starts_on_axis ? curve->count - 1 : 0),
                                   _("The points must run from one axis to the next. Move this end onto its axis."));
    }
    if (axes > 1 && 2 * axes * curve->count > BT_MOST_DOCUMENT_POINTS) {
        return bt_solution_failure("infeasible", BT_NOWHERE,
                                   _("The whole would have too many points. Use fewer axes."));
    }
    BtSolution *solution = solve_as_whole(curve, cancel);
    solution = solution ? solution : solve_as_half(curve, cancel);
    if (solution && solution->path) {
        tell_end(curve, BT_START, solution);
        tell_end(curve, BT_END, solution);
        g_autoptr(BtPath) half = solution->path;
        solution->path = bt_symmetry_whole(
            curve, half, (bool[]){breaks_on_axis(curve, half, BT_START), breaks_on_axis(curve, half, BT_END)});
    }
    return solution;
}
