/* A SPLINE has control points, fit points, or both. With only fit points the format does not define the curve; CAD
 * programs draw the chord-length cubic through them. At an end with a tangent its speed is 1: over a parameter from 0
 * to 1, the derivative there is as long as all chords together. */
#include "io/dxf/shapes.h"
#include "io/import/nurbs.h"
#include "methods/cubic.h"

#include <glib/gi18n-lib.h>

enum {
    SPLINE_CLOSED = 1,
};

/* The values of all pairs with that code. */
static GArray *numbers_of(BtReader *reader, BtDxfRecord entity, int code)
{
    GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
    for (const BtDxfPair *pair = entity + 1; pair->code != 0; pair++) {
        if (pair->code == code) {
            g_array_append_val(numbers, ((double){bt_dxf_value(reader, pair)}));
        }
    }
    return numbers;
}

static GArray *places_of(BtReader *reader, BtDxfRecord entity, int code)
{
    g_autoptr(GArray) x = numbers_of(reader, entity, code);
    g_autoptr(GArray) y = numbers_of(reader, entity, code + 10);
    g_autoptr(GArray) z = numbers_of(reader, entity, code + 20);
    GArray *places = g_array_new(FALSE, FALSE, sizeof(BtVec));
    if (x->len != y->len) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("a point of the spline lacks its x or its y"));
        return places;
    }
    bool has_depth = false;
    for (guint i = 0; i < x->len; i++) {
        g_array_append_val(places, ((BtVec){bt_vec(g_array_index(x, double, i), g_array_index(y, double, i))}));
        has_depth |= i < z->len && g_array_index(z, double, i) != 0;
    }
    if (has_depth) {
        bt_reader_leave_out(reader, BT_LEFT_DEPTH);
    }
    return places;
}

static bool is_sound(BtReader *reader, const BtNurbs *nurbs, const GArray *knots, const GArray *weights)
{
    const int wanted = nurbs->count + nurbs->degree + 1;
    if (nurbs->count <= nurbs->degree || (int)knots->len != wanted) {
        return bt_reader_refuse(reader, BT_IO_ERROR_VALUE,
                                _("the spline has %d control points and %u knots, which do not fit its degree of %d"),
                                nurbs->count, knots->len, nurbs->degree);
    }
    bool is_rising = nurbs->knots[nurbs->degree] < nurbs->knots[nurbs->count];
    for (int i = 1; i < wanted; i++) {
        is_rising &= nurbs->knots[i - 1] <= nurbs->knots[i];
    }
    bool has_weights = weights->len == 0 || (int)weights->len == nurbs->count;
    for (guint i = 0; i < weights->len; i++) {
        has_weights &= g_array_index(weights, double, i) > 0;
    }
    return (is_rising || bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("the spline's knots do not rise"))) &&
           (has_weights ||
            bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("the spline lacks a weight above 0 for each control point")));
}

static void draw_by_controls(BtOutline *outline, BtDxfRecord entity, const GArray *controls)
{
    BtReader *reader = outline->reader;
    const double degree = bt_dxf_number(reader, entity, 71, 3);
    if (degree < 1 || degree > BT_NURBS_MOST_DEGREE) {
        bt_reader_refuse(reader, BT_IO_ERROR_LIMIT, _("the spline's degree is not from 1 to the limit of %d"),
                         BT_NURBS_MOST_DEGREE);
        return;
    }
    g_autoptr(GArray) knots = numbers_of(reader, entity, 40);
    g_autoptr(GArray) weights = numbers_of(reader, entity, 41);
    const BtNurbs nurbs = {(int)degree, (int)controls->len, (const BtVec *)controls->data,
                           weights->len ? (const double *)weights->data : NULL, (const double *)knots->data};
    if (is_sound(reader, &nurbs, knots, weights)) {
        bt_outline_nurbs(outline, &nurbs);
    }
}

static BtVec end_velocity(BtReader *reader, BtDxfRecord entity, int code)
{
    const BtVec tangent = bt_dxf_place(reader, entity, code);
    return tangent != 0 ? tangent / cabs(tangent) : 0;
}

static void draw_by_fit_points(BtOutline *outline, BtDxfRecord entity)
{
    BtReader *reader = outline->reader;
    g_autoptr(GArray) places = places_of(reader, entity, 11);
    g_autoptr(GArray) points = bt_points_new();
    for (guint i = 0; i < places->len && bt_reader_goes_on(reader); i++) {
        bt_points_append(reader, points, bt_point_at(g_array_index(places, BtVec, i)));
    }
    if (points->len < 2 || !bt_reader_goes_on(reader)) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("the spline has neither control points nor two fit points"));
        return;
    }
    const bool closed = bt_dxf_has_flag(reader, entity, 70, SPLINE_CLOSED);
    if (closed) {
        bt_points_close(points);
    }
    g_autoptr(BtCurve) curve = bt_points_curve(points, closed);
    g_autoptr(BtPath) path =
        bt_cubic_clamped(curve, (BtVec[]){end_velocity(reader, entity, 12), end_velocity(reader, entity, 13)});
    if (!path) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE,
                         _("no cubic passes the spline's fit points; save it with its control points"));
        return;
    }
    bt_outline_move(outline, curve->points[0].position);
    for (int i = 0; i < path->count; i++) {
        bt_outline_bezier(outline, path->segments[i].bezier.control + 1, 3);
    }
}

void bt_dxf_draw_spline(BtOutline *outline, BtDxfRecord entity)
{
    g_autoptr(GArray) controls = places_of(outline->reader, entity, 10);
    if (controls->len > 0) {
        draw_by_controls(outline, entity, controls);
    } else {
        draw_by_fit_points(outline, entity);
    }
}
