/* The tool that sets the picture's scale. */
#include "app/tools/tool.h"

#include "app/editor/coordinates.h"
#include "app/widgets/field.h"
#include "model/backdrop.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double CROSS = 11; /* pixels of a mark's arm */

typedef struct {
    BtTool *tool;
    const BtContext *context;
    BtField *field;
    BtVec marks[2]; /* in the picture's pixels, so that they go with it */
    int count, held;
    double distance; /* 0 until it is typed */
} Scaling;

static BtVec pixel_of(const Scaling *scaling, int mark)
{
    const BtContext *context = scaling->context;
    return bt_view_to_screen(bt_canvas_view(context->canvas),
                             bt_picture_to_document(&context->state->document->picture, scaling->marks[mark]));
}

static void preview(Scaling *scaling)
{
    const BtDocument *document = bt_tool_document(scaling->tool);
    const bool has_marks = scaling->count == 2 && scaling->marks[0] != scaling->marks[1];
    if (!has_marks || scaling->distance == 0) {
        bt_tool_preview_document(scaling->tool, NULL,
                                 has_marks ? _("Type the distance between them, and press Enter.")
                                 : scaling->count
                                     ? _("Now click the second place.")
                                     : _("Click two places whose distance you know, such as the hubs of a car."),
                                 false);
        return;
    }
    const BtPicture picture =
        bt_picture_calibrated(&document->picture, bt_picture_to_document(&document->picture, scaling->marks[0]),
                              bt_picture_to_document(&document->picture, scaling->marks[1]), scaling->distance);
    g_autofree char *status = g_strdup_printf(_("One pixel of the picture is %s\u00a0%s."),
                                              bt_decimal_rounded(picture.pixel, 4).text, bt_unit_name(document->unit));
    bt_tool_preview_document(scaling->tool, bt_document_with_picture(document, &picture), status, false);
}

static void type(BtField *field, const char *text, Scaling *scaling)
{
    double distance = 0;
    if (bt_field_read_size(field, scaling->context->state->document->unit, &distance)) {
        scaling->distance = distance;
        bt_field_take(field, bt_format_length(scaling->context->state, distance));
        preview(scaling);
        bt_canvas_fit(scaling->context->canvas);
    }
}

static void point(BtVec pixel, bool is_press, gpointer data)
{
    Scaling *scaling = data;
    const BtContext *context = scaling->context;
    const bool completes = is_press && scaling->count == 1;
    if (is_press) {
        scaling->held = scaling->count < 2 ? scaling->count++
                                           : cabs(pixel_of(scaling, 1) - pixel) < cabs(pixel_of(scaling, 0) - pixel);
    }
    scaling->marks[scaling->held] = bt_picture_from_document(
        &context->state->document->picture, bt_view_to_document(bt_canvas_view(context->canvas), pixel));
    if (!completes) { /* a picture that was scaled now would run from under the pointer */
        scaling->distance = 0;
        bt_field_take(scaling->field, g_strdup(""));
    }
    preview(scaling);
    if (scaling->count == 2) {
        gtk_widget_child_focus(GTK_WIDGET(scaling->field), GTK_DIR_TAB_FORWARD);
    }
}

static void draw(const BtPainter *painter, const BtView *view, gpointer data)
{
    const Scaling *scaling = data;
    if (scaling->count > 0) {
        bt_paint_rule(painter, pixel_of(scaling, 0),
                      scaling->count == 2 ? pixel_of(scaling, 1) : bt_canvas_pointer(scaling->context->canvas));
        bt_paint_stroke(painter, BT_INK_SELECTED, 1, 1, 4);
    }
    for (int i = 0; i < scaling->count; i++) {
        const BtVec at = pixel_of(scaling, i);
        bt_paint_halo(painter, at);
        bt_paint_rule(painter, at - CROSS, at + CROSS);
        bt_paint_rule(painter, at - bt_vec(0, CROSS), at + bt_vec(0, CROSS));
        bt_paint_stroke(painter, BT_INK_SELECTED, 1, 1.5, 0);
    }
}

void bt_begin_scaling(const BtContext *context)
{
    Scaling *scaling = g_new0(Scaling, 1);
    scaling->context = context;
    scaling->field = bt_field_new(_("Distance Between the Two Places"), G_CALLBACK(type), scaling);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, NULL);
    bt_grid_add_row(grid, 0, _("Distance"), scaling->field);
    scaling->tool = bt_tool_begin(
        context, _("Set the Scale"), GTK_WIDGET(grid),
        (BtCanvasExtra){draw, point, _("Click or drag the two marks. Alt slows, and Esc cancels."), scaling}, g_free);
    preview(scaling);
}
