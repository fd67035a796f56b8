/* The place and the size of the selection, while the Transform tool is in use. */
#include "app/panel/private.h"

#include "app/commands/points.h"
#include "app/commands/transform.h"
#include "app/editor/coordinates.h"

#include <glib/gi18n-lib.h>

static double part(BtVec vector, int which)
{
    return which ? cimag(vector) : creal(vector);
}

static void type_corner(BtField *field, const char *text, BtPanel *panel)
{
    const BtFrame frame = bt_selection_frame(panel->editor);
    const int which = field == panel->transform.corner[1];
    double value = 0;
    if (bt_frame_shows(&frame) && bt_field_read_length(field, panel->state->document->unit, &value)) {
        const double step = value - part(bt_frame_place(&frame, 0), which);
        bt_transform_selection(panel->editor, bt_translation(which ? bt_vec(0, step) : step), _("Move"));
    }
}

static void type_size(BtField *field, const char *text, BtPanel *panel)
{
    const BtFrame frame = bt_selection_frame(panel->editor);
    const int which = field == panel->transform.size[1];
    const double old = 2 * part(frame.right + frame.up, which);
    const bool is_uniform = gtk_check_button_get_active(GTK_CHECK_BUTTON(panel->transform.proportions));
    double size = 0;
    if (bt_frame_shows(&frame) && old > 0 && bt_field_read_size(field, panel->state->document->unit, &size)) {
        bt_transform_selection(panel->editor,
                               bt_scaling(bt_frame_place(&frame, 0), is_uniform || !which ? size / old : 1,
                                          is_uniform || which ? size / old : 1),
                               _("Scale"));
    }
}

static void type_turn(BtField *field, const char *text, BtPanel *panel)
{
    const BtFrame frame = bt_selection_frame(panel->editor);
    double degrees = 0;
    if (bt_frame_shows(&frame) && bt_field_read_angle(field, &degrees)) {
        bt_transform_selection(panel->editor, bt_rotation(frame.centre, degrees), _("Rotate"));
    }
}

static void build(BtPanel *panel)
{
    GtkBox *heading = NULL;
    panel->transform.section = bt_panel_add_section(panel, NULL, _("Transform"), &heading);
    panel->transform.proportions = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Keep Proportions"), "active", TRUE,
                                                "focus-on-click", FALSE, NULL);
    gtk_box_append(heading, panel->transform.proportions);
    GtkWidget *body = panel->transform.body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_box_append(GTK_BOX(panel->transform.section), body);

    BtField **corner = panel->transform.corner;
    BtField **size = panel->transform.size;
    corner[0] = bt_field_new(_("Left Edge"), G_CALLBACK(type_corner), panel);
    corner[1] = bt_field_new(_("Bottom Edge"), G_CALLBACK(type_corner), panel);
    size[0] = bt_field_new(_("Width"), G_CALLBACK(type_size), panel);
    size[1] = bt_field_new(_("Height"), G_CALLBACK(type_size), panel);
    panel->transform.turn = bt_field_new(_("Rotate Anticlockwise By"), G_CALLBACK(type_turn), panel);
    bt_panel_add_row(panel, body, "x, y", bt_columns_new(corner[0], corner[1]));
    bt_panel_add_row(panel, body, _("Size"), bt_columns_new(size[0], size[1]));
    bt_panel_add_row(panel, body, _("Rotate"), GTK_WIDGET(panel->transform.turn));
    gtk_box_append(GTK_BOX(body), bt_columns_new(bt_button_new(_("Flip Sideways"), "win.flip-sideways"),
                                                 bt_button_new(_("Flip Over"), "win.flip-over")));
}

void bt_panel_show_transform(BtPanel *panel)
{
    const BtState *state = panel->state;
    const bool shows = state->settings.tool == BT_TOOL_TRANSFORM && state->item;
    if (!bt_panel_reveal_section(panel, &panel->transform.section, shows, build)) {
        return;
    }
    const BtFrame frame = bt_selection_frame(panel->editor);
    const bool has_frame = bt_frame_shows(&frame);
    gtk_widget_set_sensitive(panel->transform.body, has_frame);
    for (int which = 0; which < 2; which++) {
        bt_field_take(panel->transform.corner[which],
                      has_frame ? bt_format_length(state, part(bt_frame_place(&frame, 0), which)) : g_strdup(""));
        bt_field_take(panel->transform.size[which],
                      has_frame ? bt_format_length(state, 2 * part(frame.right + frame.up, which)) : g_strdup(""));
    }
    bt_field_show_angle(panel->transform.turn, 0);
}
