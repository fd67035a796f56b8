/* Choosing, locking and removing the picture, and the tool that sets its scale. */
#include "app/commands/workbench.h"

#include "app/commands/points.h"
#include "app/editor/coordinates.h"
#include "app/editor/tracing.h"
#include "app/session/session.h"
#include "app/tools/tool.h"
#include "app/widgets/field.h"
#include "model/backdrop.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double MARGIN = 70; /* pixels round a new picture */
static const double CROSS = 11;  /* pixels of a mark's arm */

bool bt_has_picture(const BtState *state)
{
    return state->document->picture.path != NULL;
}

bool bt_picture_is_locked(const BtState *state)
{
    return bt_has_picture(state) && state->document->picture.locked;
}

bool bt_can_move_picture(const BtState *state)
{
    return bt_has_picture(state) && !bt_picture_is_locked(state);
}

void bt_toggle_picture_locked(BtEditor *editor)
{
    const BtDocument *document = bt_editor_state(editor)->document;
    BtPicture picture = document->picture;
    picture.locked = !picture.locked;
    bt_editor_commit(editor, bt_document_with_picture(document, &picture), picture.locked ? _("Lock") : _("Unlock"));
}

void bt_remove_picture(BtEditor *editor)
{
    bt_editor_commit(editor, bt_document_with_picture(bt_editor_state(editor)->document, NULL), _("Remove Picture"));
}

static void on_chosen(gpointer owner, const char *problem)
{
    BtWindow *window = owner;
    if (problem) {
        bt_alert(GTK_WIDGET(window), _("Could Not Trace the Picture"), problem);
    } else {
        bt_choose_tool(window->editor, BT_TOOL_PICTURE);
    }
}

void bt_window_take_picture(BtWindow *window, const char *path)
{
    bt_tracing_choose(bt_tracing_of(window->editor), path, bt_view_bounds(bt_canvas_view(window->canvas), -MARGIN),
                      on_chosen, G_OBJECT(window));
}

void bt_window_choose_picture(BtWindow *window)
{
    bt_window_ask_picture(window, bt_window_take_picture);
}

typedef struct {
    BtTool *tool;
    BtWindow *window;
    BtField *field;
    BtVec marks[2]; /* in the picture's pixels, so that they go with it */
    int count, held;
    double distance; /* 0 until it is typed */
} Scaling;

static BtVec pixel_of(const Scaling *scaling, int mark)
{
    const BtWindow *window = scaling->window;
    return bt_view_to_screen(bt_canvas_view(window->canvas),
                             bt_picture_to_document(&window->state->document->picture, scaling->marks[mark]));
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
    if (bt_field_read_size(field, scaling->window->state->document->unit, &distance)) {
        scaling->distance = distance;
        bt_field_take(field, bt_format_length(scaling->window->state, distance));
        preview(scaling);
        bt_canvas_fit(scaling->window->canvas);
    }
}

static void point(BtVec pixel, bool is_press, gpointer tool)
{
    Scaling *scaling = g_object_get_data(tool, "scaling");
    BtWindow *window = scaling->window;
    const bool completes = is_press && scaling->count == 1;
    if (is_press) {
        scaling->held = scaling->count < 2 ? scaling->count++
                                           : cabs(pixel_of(scaling, 1) - pixel) < cabs(pixel_of(scaling, 0) - pixel);
    }
    scaling->marks[scaling->held] = bt_picture_from_document(
        &window->state->document->picture, bt_view_to_document(bt_canvas_view(window->canvas), pixel));
    if (!completes) { /* a picture that was scaled now would run from under the pointer */
        scaling->distance = 0;
        bt_field_take(scaling->field, g_strdup(""));
    }
    preview(scaling);
    if (scaling->count == 2) {
        gtk_widget_child_focus(GTK_WIDGET(scaling->field), GTK_DIR_TAB_FORWARD);
    }
}

static void draw(const BtPainter *painter, const BtView *view, gpointer tool)
{
    const Scaling *scaling = g_object_get_data(tool, "scaling");
    if (scaling->count > 0) {
        bt_paint_rule(painter, pixel_of(scaling, 0),
                      scaling->count == 2 ? pixel_of(scaling, 1) : bt_canvas_pointer(scaling->window->canvas));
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

void bt_window_scale_picture(BtWindow *window)
{
    Scaling *scaling = g_new0(Scaling, 1);
    scaling->window = window;
    scaling->field = bt_field_new(_("Distance Between the Two Places"), G_CALLBACK(type), scaling);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, NULL);
    bt_grid_add_row(grid, 0, _("Distance"), scaling->field);
    scaling->tool = bt_tool_begin(window, _("Set the Scale"), GTK_WIDGET(grid));
    g_object_set_data_full(G_OBJECT(scaling->tool), "scaling", scaling, g_free);
    bt_canvas_set_extra(window->canvas, draw, G_OBJECT(scaling->tool));
    bt_canvas_set_pointing(window->canvas, point, _("Click or drag the two marks. Alt slows, and Esc cancels."));
    preview(scaling);
}
