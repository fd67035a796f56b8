#include "kinds/stroke.h"

#include "analysis/result.h"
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

GArray *bt_stroke_widths(const BtStrokeItem *stroke, const BtResult *source)
{
    const BtCurve *curve = bt_result_base(source)->interpolant.curve;
    const BtRoute route = source->route;
    GArray *knots = g_array_new(FALSE, FALSE, sizeof(BtWidthKnot));
    for (int image = 0; curve && image < route.path->count / route.count; image++) {
        for (int i = 0; i < curve->count; i++) {
            const int span = MIN(i, bt_curve_span_count(curve) - 1);
            if (!isnan(curve->points[i].width)) {
                const double s = bt_path_arc(route.path, bt_route_place(route, (BtSpot){span, i - span, image}));
                g_array_append_val(knots, ((BtWidthKnot){s, {curve->points[i].width}}));
            }
        }
    }
    if (knots->len == 0) {
        g_array_append_val(knots, ((BtWidthKnot){0, {stroke->width}}));
    }
    bt_widths_finish(knots, bt_path_length(route.path), route.path->closed);
    return knots;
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
    g_autoptr(GArray) widths = bt_stroke_widths(stroke, inputs[0]);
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
    return bt_result_of_shape(solution);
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
