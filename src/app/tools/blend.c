/* The tool that blends one curve into another. */
#include "app/tools/tool.h"

#include "app/panel/panel.h"
#include "app/widgets/preferences.h"
#include "edit/blend.h"
#include "render/curve.h"
#include "render/shape.h"

#include <glib/gi18n-lib.h>

static const double PICK_REACH = 14; /* pixels */
static const double POINT_PULL = 7;  /* pixels within which a pick goes to a pass point */

typedef struct {
    BtTool *tool;
    const BtContext *context;
    GPtrArray *results; /* of the curves that can be picked, as they were when the tool began */
    BtBlendEnd ends[2];
    int held; /* the end that the pointer is moving, or -1 */
    GtkWidget *continuity, *trims;
} Blending;

static void blending_free(gpointer data)
{
    Blending *blending = data;
    g_ptr_array_unref(blending->results);
    g_free(blending);
}

static BtVec pixel_of(const Blending *blending, BtBlendEnd end)
{
    const BtPath *path = end.result->path;
    return bt_view_to_screen(bt_canvas_view(blending->context->canvas),
                             bt_path_position(path, bt_path_place(path, end.s, BT_LEAVING)));
}

static BtBlendEnd pulled_to_point(const Blending *blending, BtBlendEnd end)
{
    const BtVec pixel = pixel_of(blending, end);
    const BtView *view = bt_canvas_view(blending->context->canvas);
    double least = POINT_PULL;
    for (int i = 0; i < 2 && !end.result->path->closed; i++) {
        const BtBlendEnd tip = {end.result, i * bt_path_length(end.result->path)};
        const double distance = cabs(pixel_of(blending, tip) - pixel);
        end.s = distance < least ? tip.s : end.s;
        least = fmin(least, distance);
    }
    for (int i = 0; i < end.result->interpolant.count; i++) {
        const double distance = cabs(bt_view_to_screen(view, end.result->interpolant.points[i].position) - pixel);
        end.s = distance < least ? end.result->interpolant.points[i].s : end.s;
        least = fmin(least, distance);
    }
    return end;
}

/* The place nearest to a pixel, on the curve `only` or on any that is near. Its result is NULL if there is none. */
static BtBlendEnd pick(const Blending *blending, BtVec pixel, const BtResult *only)
{
    const BtView *view = bt_canvas_view(blending->context->canvas);
    BtBlendEnd nearest = {NULL, 0};
    for (guint i = 0; i < blending->results->len && !isnan(creal(pixel)); i++) {
        const BtResult *result = blending->results->pdata[i];
        const BtBlendEnd end = {result, !only || only == result
                                            ? bt_curve_under(view, result, pixel, only ? cabs(view->size) : PICK_REACH)
                                            : NAN};
        if (!isnan(end.s) &&
            (!nearest.result || cabs(pixel_of(blending, end) - pixel) < cabs(pixel_of(blending, nearest) - pixel))) {
            nearest = end;
        }
    }
    return nearest.result ? pulled_to_point(blending, nearest) : nearest;
}

static void preview(Blending *blending)
{
    const BtDocument *document = bt_tool_document(blending->tool);
    const BtBlendEnd *ends = blending->ends;
    if (!ends[1].result) {
        bt_tool_preview_document(blending->tool, NULL,
                                 ends[0].result ? _("Now click where it is to end.")
                                                : _("Click a curve where the blend is to start."),
                                 false);
        return;
    }
    g_autofree char *refusal = bt_blend_refusal(document, ends[0], ends[1]);
    if (refusal) {
        bt_tool_preview_document(blending->tool, NULL, refusal, true);
        return;
    }
    const BtContinuity continuity = (BtContinuity)gtk_drop_down_get_selected(GTK_DROP_DOWN(blending->continuity));
    const bool trims = gtk_check_button_get_active(GTK_CHECK_BUTTON(blending->trims));
    bt_tool_preview_document(blending->tool, bt_document_blend(document, ends[0], ends[1], continuity, trims),
                             _("Drag either end along its curve."), false);
    const BtDocument *blended = blending->context->state->document;
    bt_editor_select(blending->context->editor, blended->items[blended->count - 1]->id);
}

static void point(BtVec pixel, bool is_press, gpointer data)
{
    Blending *blending = data;
    BtBlendEnd *ends = blending->ends;
    const BtBlendEnd picked =
        pick(blending, pixel, is_press || blending->held < 0 ? NULL : ends[blending->held].result);
    if (is_press) {
        const bool has_both = ends[1].result != NULL;
        blending->held = !picked.result ? -1
                         : !has_both
                             ? ends[0].result != NULL
                             : cabs(pixel_of(blending, ends[1]) - pixel) < cabs(pixel_of(blending, ends[0]) - pixel);
    }
    if (blending->held >= 0 && picked.result) {
        ends[blending->held] = picked;
        preview(blending);
    }
}

static void draw(const BtPainter *painter, const BtView *view, gpointer data)
{
    const Blending *blending = data;
    const BtBlendEnd under = pick(blending, bt_canvas_pointer(blending->context->canvas), NULL);
    for (int i = 0; i < 2 && blending->ends[i].result; i++) {
        bt_path_whole(painter, view, blending->ends[i].result->path, BT_LINE_MARGIN); /* what trimming takes off */
        bt_paint_stroke(painter, BT_INK_QUIET, 0.7, 1, 4);
        bt_paint_mark(painter, BT_SHAPE_CIRCLE, pixel_of(blending, blending->ends[i]), 5, BT_INK_SELECTED, true);
    }
    if (under.result) {
        bt_paint_halo(painter, pixel_of(blending, under));
    }
}

void bt_begin_blend(const BtContext *context)
{
    Blending *blending = g_new0(Blending, 1);
    blending->context = context;
    blending->held = -1;
    blending->results = g_ptr_array_new_with_free_func((GDestroyNotify)bt_result_unref);
    blending->continuity = bt_continuity_chooser_new(false);
    blending->trims = bt_remembered_check_new(_("Trim the Originals"), NULL, "blend-trims");
    g_settings_bind(bt_preferences("window"), "blend-continuity", blending->continuity, "selected",
                    G_SETTINGS_BIND_GET_NO_CHANGES | G_SETTINGS_BIND_GET | G_SETTINGS_BIND_SET);
    bt_widget_describe(blending->continuity, _("How the Blend Meets the Curves"));
    g_signal_connect_swapped(blending->continuity, "notify::selected", G_CALLBACK(preview), blending);
    g_signal_connect_swapped(blending->trims, "toggled", G_CALLBACK(preview), blending);
    GtkWidget *controls = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_box_append(GTK_BOX(controls), blending->continuity);
    gtk_box_append(GTK_BOX(controls), blending->trims);

    blending->tool = bt_tool_begin(
        context, _("Blend"), controls,
        (BtCanvasExtra){draw, point, _("Click or drag the blend's ends on the curves. Esc cancels."), blending},
        blending_free);
    bt_editor_evaluate(context->editor, NULL);
    const BtDocument *document = bt_tool_document(blending->tool);
    for (int i = 0; i < document->count; i++) {
        const BtAnswer answer = bt_state_answer(context->state, i);
        if (bt_answer_holds(answer) && !document->items[i]->hidden) {
            g_ptr_array_add(blending->results, bt_result_ref(answer.good));
        }
    }
    preview(blending);
}
