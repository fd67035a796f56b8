#include "kinds/stroke.h"

#include "analysis/result.h"
#include "geom/index.h"
#include "geom/region/sweep.h"
#include "geom/splice.h"
#include "model/document.h"

#include <glib/gi18n-lib.h>

static const double USUAL_WIDTH = 1;

static void stroke_clear(gpointer stroke)
{
    bt_keys_unref(((BtStrokeItem *)stroke)->kept);
}

BtStrokeItem *bt_stroke_copy(const BtStrokeItem *stroke)
{
    bt_keys_ref(stroke->kept);
    return g_atomic_rc_box_dup(sizeof *stroke, (BtStrokeItem *)stroke);
}

bool bt_curve_has_widths(const BtCurve *curve)
{
    bool has = false;
    for (int i = 0; curve && i < curve->count && !has; i++) {
        has = !isnan(curve->points[i].width);
    }
    return has;
}

static BtPlace place_of_point(const BtResult *source, int point, int image)
{
    const int span = MIN(point, bt_curve_span_count(bt_result_base(source)->interpolant.curve) - 1);
    return bt_route_place(source->route, (BtSpot){span, point - span, image});
}

/* The finished BtWidthKnots along the route of a shape. `usual` holds if none of its points has a width. */
static GArray *widths_along(const BtResult *source, double usual)
{
    const BtCurve *curve = bt_result_base(source)->interpolant.curve;
    const BtRoute route = source->route;
    GArray *knots = g_array_new(FALSE, FALSE, sizeof(BtWidthKnot));
    for (int image = 0; curve && image < route.path->count / route.count; image++) {
        for (int i = 0; i < curve->count; i++) {
            if (!isnan(curve->points[i].width)) {
                const double s = bt_path_arc(route.path, place_of_point(source, i, image));
                g_array_append_val(knots, ((BtWidthKnot){s, {curve->points[i].width}}));
            }
        }
    }
    if (knots->len == 0) {
        g_array_append_val(knots, ((BtWidthKnot){0, {usual}}));
    }
    bt_widths_finish(knots, bt_path_length(route.path), route.path->closed);
    return knots;
}

static double width_at(const GArray *knots, const BtPath *path, BtPlace place)
{
    const double s = bt_path_arc(path, place);
    double jet[4];
    bt_widths_at(knots, s, s, jet);
    return fmax(jet[0], 0);
}

GArray *bt_stroke_stations(const BtStrokeItem *stroke, const BtResult *source)
{
    const BtCurve *curve = bt_result_base(source)->interpolant.curve;
    const BtPath *path = source->route.path;
    g_autoptr(GArray) knots = widths_along(source, stroke->width);
    GArray *stations = g_array_new(FALSE, FALSE, sizeof(BtStrokeStation));
    for (int i = 0; i < (curve ? curve->count : 1); i++) {
        const BtPlace place = curve ? place_of_point(source, i, 0) : (BtPlace){0, 0.5};
        const bool is_set = !curve || !isnan(curve->points[i].width);
        const BtStrokeStation station = {
            bt_path_position(path, place),
            isnan(stroke->nib) ? bt_left(bt_path_jet(path, place).tangent) : bt_direction_of_degrees(stroke->nib),
            curve && is_set ? curve->points[i].width : width_at(knots, path, place), is_set};
        g_array_append_val(stations, station);
    }
    return stations;
}

BtCurve *bt_edit_width(const BtCurve *curve, int point, double width, double usual)
{
    BtCurve *copy = bt_curve_copy(curve);
    const bool is_first = !bt_curve_has_widths(curve) && !isnan(width);
    for (int i = 0; i < curve->count && is_first; i++) {
        const bool holds = curve->closed ? i == (point + curve->count / 2) % curve->count : bt_curve_is_end(curve, i);
        copy->points[i].width = holds ? usual : NAN;
    }
    copy->points[point].width = width;
    return copy;
}

void bt_curve_inherit_widths(BtCurve *curve, const BtResult *old)
{
    if (!old->path || !bt_curve_has_widths(bt_result_base(old)->interpolant.curve)) {
        return;
    }
    const BtPath *path = old->route.path;
    g_autoptr(GArray) knots = widths_along(old, 0);
    for (BtPoint *point = curve->points; point < curve->points + curve->count; point++) {
        point->width =
            isnan(point->width) ? width_at(knots, path, bt_path_nearest(path, point->position)) : point->width;
    }
}

const BtItem *bt_document_stroke_of(const BtDocument *document, guint id)
{
    for (int i = 0; i < document->count; i++) {
        if (bt_item_stroke(document->items[i]) && bt_item_source(document->items[i]) == id) {
            return document->items[i];
        }
    }
    return NULL;
}

static BtResult *evaluate(gconstpointer definition, const BtResult *const *inputs, const BtResult *earlier,
                          GCancellable *cancel)
{
    const BtStrokeItem *stroke = definition;
    if (!inputs[0] || !inputs[0]->path) {
        return bt_result_of_shape(
            bt_solution_failure("link-lost", BT_NOWHERE, _("The curve that it follows has no shape.")));
    }
    g_autoptr(GArray) widths = widths_along(inputs[0], stroke->width);
    const BtNibSweep sweep = {inputs[0]->path, widths, inputs[0]->route.shift,
                              isnan(stroke->nib) ? 0 : bt_direction_of_degrees(stroke->nib)};
    bool is_too_steep = false;
    BtPath *path = bt_sweep_outline(&sweep, &is_too_steep, cancel);
    if (!path) {
        return g_cancellable_is_cancelled(cancel)
                   ? NULL
                   : bt_result_of_shape(bt_solution_failure(
                         "infeasible", BT_NOWHERE, _("The stroke covers nothing. Give it a width, or turn its nib.")));
    }
    bt_path_renumber(path);
    BtSolution *solution = bt_solution_of_path(path);
    if (is_too_steep) {
        bt_solution_say(solution, BT_STATUS_APPROXIMATE, "relaxed", BT_NOWHERE,
                        _("The width changes faster than a round nib can. Make neighbouring widths more alike."));
    }
    BtResult *result = bt_result_of_shape(solution);
    result->nib_curvature = isnan(stroke->nib) ? 2 / bt_widths_largest(widths) * (1 - BT_SOLVER_RESIDUAL) : 0;
    return result;
}

/* It lies where its source does, so only its nib is its own. */
static gpointer transformed(gconstpointer definition, BtAffine map)
{
    BtStrokeItem *stroke = bt_stroke_copy(definition);
    stroke->width = fmin(stroke->width * bt_affine_stretch(map, 0), BT_MOST_COORDINATE);
    stroke->nib = isnan(stroke->nib) ? NAN : bt_affine_angle(map, stroke->nib);
    return stroke;
}

static gpointer turned_over(gconstpointer definition)
{
    return bt_stroke_copy(definition);
}

static BtBox extent(gconstpointer stroke)
{
    return bt_box_with(bt_box_empty(), ((const BtStrokeItem *)stroke)->width);
}

static gpointer read_keys(BtFields *item, const BtKind *kind)
{
    return bt_stroke_copy(&(BtStrokeItem){.width = USUAL_WIDTH, .nib = NAN});
}

static bool read_inputs(gpointer definition, BtFields *item, const BtDocument *document)
{
    BtStrokeItem *stroke = definition;
    BtFields fields;
    int index = 0;
    if (!bt_fields_enter_member(item, "stroke", &fields) ||
        !bt_fields_index(&fields, "curve", _("curves"), document->count, &index) ||
        !bt_fields_number_within(&fields, "width", 0, BT_MOST_COORDINATE, &stroke->width) ||
        !bt_fields_number(&fields, "nib", &stroke->nib)) {
        return false;
    }
    stroke->width = isnan(stroke->width) ? USUAL_WIDTH : stroke->width;
    stroke->source = document->items[index]->id;
    stroke->kept = bt_fields_rest(&fields);
    return true;
}

static void write_keys(gconstpointer definition, const BtDocument *document, BtJson *json)
{
    const BtStrokeItem *stroke = definition;
    bt_json_open_with(json, "stroke", BT_JSON_INLINE, stroke->kept);
    bt_json_integer(json, "curve", bt_document_find(document, stroke->source));
    bt_json_number(json, "width", stroke->width);
    bt_json_if_number(json, "nib", stroke->nib);
    bt_json_close_with(json, stroke->kept);
}

static guint input(gconstpointer stroke, int slot)
{
    return slot == 0 ? ((const BtStrokeItem *)stroke)->source : 0;
}

static gpointer with_input(gconstpointer definition, int slot, guint id)
{
    BtStrokeItem *stroke = bt_stroke_copy(definition);
    stroke->source = id;
    return stroke;
}

const BtKind bt_kind_stroke = {
    .name = "stroke",
    .title = N_("Stroke"),
    .key = "stroke",
    .clear = stroke_clear,
    .evaluate = evaluate,
    .transformed = transformed,
    .extent = extent,
    .read = read_keys,
    .write = write_keys,
    .input = input,
    .with_input = with_input,
    .read_inputs = read_inputs,
    .turned_over = turned_over,
};
