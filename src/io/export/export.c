#include "io/export/export.h"

#include "geom/offset/offset.h"
#include "geom/splice.h"
#include "io/export/cutting.h"
#include "io/export/remarks.h"
#include "model/mirror.h"

#include <glib/gi18n-lib.h>

static const double LEAST_TOLERANCE_SHARE = 1e-12; /* of the drawing's size */
static const int MOST_NAME_LENGTH = 200;           /* characters */

static void outline_clear(gpointer data)
{
    BtExported *outline = data;
    g_clear_pointer(&outline->light, bt_path_free);
    if (outline->own) {
        g_clear_pointer(&outline->certificate, bt_certificate_free);
        bt_path_free(outline->own);
    }
    bt_result_unref(outline->result);
}

BtExport bt_export_of(const BtDocument *document)
{
    GArray *outlines = g_array_new(FALSE, FALSE, sizeof(BtExported));
    g_array_set_clear_func(outlines, outline_clear);
    return (BtExport){
        .document = document,
        .tolerance = BT_DEFAULT_TOLERANCE_MM / bt_unit_millimetres(document->unit),
        .rounding = INFINITY,
        .degree = BT_DEFAULT_LIGHT_DEGREE,
        .at_x = g_array_new(FALSE, FALSE, sizeof(double)),
        .paper = BT_PAPER_A4,
        .outlines = outlines,
        .nodes = g_array_new(FALSE, FALSE, sizeof(BtVec)),
        .sheets = g_array_new(FALSE, FALSE, sizeof(BtBox)),
        .trims = g_array_new(FALSE, FALSE, sizeof(BtTrim)),
        .notes = g_ptr_array_new_with_free_func(g_free),
        .reports = g_ptr_array_new_with_free_func(g_free),
    };
}

void bt_export_clear(BtExport *export)
{
    g_clear_pointer(&export->outlines, g_array_unref);
    g_clear_pointer(&export->evaluation, bt_evaluation_unref);
    g_clear_pointer(&export->at_x, g_array_unref);
    g_clear_pointer(&export->nodes, g_array_unref);
    g_clear_pointer(&export->sheets, g_array_unref);
    g_clear_pointer(&export->trims, g_array_unref);
    g_clear_pointer(&export->notes, g_ptr_array_unref);
    g_clear_pointer(&export->reports, g_ptr_array_unref);
}

bool bt_export_solve(BtExport *export, GError **error)
{
    g_autoptr(BtEvaluation) previous = export->evaluation;
    export->evaluation = bt_evaluate(export->document, previous, export->cancel);
    return export->evaluation || !g_cancellable_set_error_if_cancelled(export->cancel, error);
}

static bool has_curve(const BtExport *export, int index, GError **error)
{
    const BtResult *result = export->evaluation->results[index];
    for (guint i = 0; !result->path && i < result->solution->messages->len; i++) {
        const BtMessage *message = &g_array_index(result->solution->messages, BtMessage, i);
        if (message->status == BT_STATUS_FAILED) {
            g_autofree char *text = bt_export_describe(export, index, message);
            g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_NO_CURVE, text);
            break;
        }
    }
    return result->path != NULL;
}

void bt_export_blame(const BtExport *export, int curve, GError **error)
{
    g_autofree char *name = bt_document_quoted_title(export->document, bt_export_outline(export, curve)->item);
    g_prefix_error(error, "%s: ", name);
}

static void append_line(BtPath *path, BtVec from, BtVec to)
{
    if (cabs(to - from) > BT_SOLVER_RESIDUAL * (cabs(from) + cabs(to))) {
        BtSegment line = bt_spiral_segment(path->segments[path->count - 1].span,
                                           (BtSpiral){from, carg(to - from), cabs(to - from), {0}});
        line.corner = true;
        bt_path_append(path, line);
    }
}

/* A mirrored curve's own part, closed by straights: along the axes, and square to them from an end that is off them. */
static BtPath *half_of(const BtResult *result)
{
    const BtCurve *curve = result->interpolant.curve;
    const BtRoute route = result->route;
    BtPath *half = bt_path_new(true);
    for (int i = 0; i < route.count; i++) {
        bt_path_append(half, route.path->segments[route.first + i]);
    }
    half->segments[0].corner = true;
    const BtVec start = bt_path_position(half, (BtPlace){0, 0});
    const BtVec end = bt_path_position(half, (BtPlace){half->count - 1, 1});
    const BtVec feet[] = {bt_axis_foot(bt_mirror_axis_at(curve, BT_START), start),
                          bt_axis_foot(bt_mirror_axis_at(curve, BT_END), end)};
    const BtVec way[] = {end, feet[BT_END], curve->mirror.axes > 1 ? curve->mirror.origin : feet[BT_END],
                         feet[BT_START], start};
    for (guint i = 1; i < G_N_ELEMENTS(way); i++) {
        append_line(half, way[i - 1], way[i]);
    }
    bt_path_measure(half);
    return half;
}

void bt_export_replace_path(BtExport *export, int curve, BtPath *path)
{
    BtExported *outline = &g_array_index(export->outlines, BtExported, curve);
    if (outline->own) {
        bt_certificate_free(outline->certificate);
        bt_path_free(outline->own);
    }
    outline->path = outline->own = path;
    outline->certificate = bt_certificate_new(path);
}

static void add_result(BtExport *export, int item, BtResult *result)
{
    const BtExported outline = {item, result, .path = result->path, .certificate = result->certificate};
    g_array_append_val(export->outlines, outline);
}

void bt_export_add_loop(BtExport *export, int item, BtPath *path)
{
    add_result(export, item, bt_result_of_shape(bt_solution_of_path(path)));
}

/* The pieces of a rounding are cut where spans start, which no file needs to know. */
static void add_outline(BtExport *export, int item)
{
    const BtResult *result = export->evaluation->results[item];
    add_result(export, item, bt_result_ref(result));
    if (bt_export_is_half(export, item)) {
        bt_export_replace_path(export, item, half_of(result));
    }
    if (result->is_rounded || bt_item_source(export->document->items[item])) {
        bt_export_replace_path(export, item,
                               bt_path_fused(bt_export_outline(export, item)->path, bt_export_is_figure(export, item)));
    }
}

bool bt_export_prepare(BtExport *export, GError **error)
{
    if (export->document->count == 0) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_VALUE, _("the document has no curve to export"));
        return false;
    }
    if (!bt_export_solve(export, error)) {
        return false;
    }
    export->pieces = export->rows = 0;
    export->distance = 0;
    export->bounds = bt_box_empty();
    g_array_set_size(export->outlines, 0);
    g_array_set_size(export->nodes, 0);
    g_array_set_size(export->sheets, 0);
    g_array_set_size(export->trims, 0);
    g_ptr_array_set_size(export->notes, 0);
    g_ptr_array_set_size(export->reports, 0);
    for (int i = 0; i < export->document->count; i++) {
        if (!has_curve(export, i, error)) {
            return false;
        }
        add_outline(export, i);
    }
    if ((export->grow != 0 && !bt_export_grow(export, error)) ||
        (export->offset != 0 && !bt_export_offset(export, error))) {
        return false;
    }
    for (int i = 0; i < bt_export_count(export); i++) {
        export->bounds = bt_box_union(export->bounds, bt_path_bounds(bt_export_outline(export, i)->path));
    }
    const double least = LEAST_TOLERANCE_SHARE * bt_box_size(export->bounds);
    if (!(export->tolerance >= least)) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("the tolerance must be at least 1e-12 of the drawing's size, which is %s %s"),
                    bt_decimal_rounded(least, 3).text, bt_unit_name(export->document->unit));
        return false;
    }
    return true;
}

void bt_export_advance(const BtExport *export, int curve, double share)
{
    if (export->progress) {
        g_atomic_int_set(export->progress, (int)(BT_EXPORT_DONE * (curve + share) / bt_export_count(export)));
    }
}

typedef struct {
    const BtExport *export;
    int curve;
} Fitting;

static void follow_fit(void *data, double share)
{
    const Fitting *fitting = data;
    bt_export_advance(fitting->export, fitting->curve, share);
}

void bt_export_count_pieces(BtExport *export, const BtPath *pieces)
{
    for (int i = 0; i < pieces->count + !pieces->closed; i++) {
        const BtPlace place = i < pieces->count ? (BtPlace){i, 0} : (BtPlace){i - 1, 1};
        g_array_append_val(export->nodes, (BtVec){bt_path_position(pieces, place)});
    }
    export->pieces += pieces->count;
}

BtPath *bt_export_fit(BtExport *export, int curve, BtFitForm form, GError **error)
{
    const BtExported *outline = bt_export_outline(export, curve);
    const BtRoute route = bt_export_result(export, curve)->route;
    BtFit fit = {
        .path = outline->path,
        .certificate = outline->certificate,
        .sector = outline->path == route.path ? route.count : 0,
        .form = form,
        .options = {export->tolerance, export->fewest, BT_FIT_MOST_PIECES - export->pieces, export->extremes,
                    export->spans, export->degree},
        .cancel = export->cancel,
        .progress = follow_fit,
        .data = &(Fitting){export, curve},
    };
    BtPath *pieces = bt_fit(&fit, error);
    if (!pieces) {
        bt_export_blame(export, curve, error);
        return NULL;
    }
    if (fit.doubts.count > 0) {
        bt_remark_on_doubts(export, curve, fit.doubts);
    }
    if (form == BT_FIT_LIGHT) {
        bt_remark_on_light(export, curve, pieces, fit.distance);
        BtExported *written = &g_array_index(export->outlines, BtExported, curve);
        g_clear_pointer(&written->light, bt_path_free);
        written->light = bt_path_copy(pieces, false);
    }
    bt_export_count_pieces(export, pieces);
    export->distance = fmax(export->distance, fit.distance);
    return pieces;
}

void bt_export_count_entity(BtExport *export, int curve)
{
    const BtPath *path = bt_export_outline(export, curve)->path;
    const BtVec ends[] = {bt_path_position(path, (BtPlace){0, 0}),
                          bt_path_position(path, (BtPlace){path->count - 1, 1})};
    g_array_append_vals(export->nodes, ends, path->closed ? 1 : 2);
    export->pieces++;
}

BtPath *bt_export_cubics(BtExport *export, int curve, GError **error)
{
    return bt_export_fit(export, curve, BT_FIT_CUBICS, error);
}

BtUnit bt_export_shop_unit(const BtExport *export, double *scale)
{
    const BtUnit own = export->document->unit;
    const BtUnit unit = own == BT_UNIT_PT || own == BT_UNIT_PX ? BT_UNIT_MM : own;
    *scale = bt_unit_millimetres(own) / bt_unit_millimetres(unit);
    return unit;
}

char *bt_export_curve_name(const BtExport *export, int curve)
{
    g_autofree char *title = bt_document_title(export->document, bt_export_outline(export, curve)->item);
    GString *name = g_string_new(NULL);
    const char *at = title;
    for (int length = 0; *at && length < MOST_NAME_LENGTH; length++, at = g_utf8_next_char(at)) {
        g_string_append_unichar(name, bt_printable(g_utf8_get_char(at)));
    }
    return g_strstrip(g_string_free(name, FALSE));
}
