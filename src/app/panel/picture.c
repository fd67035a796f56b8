/* The picture to trace, while its tool is in use or its file cannot be read. */
#include "app/panel/private.h"

#include "app/commands/transform.h"
#include "app/editor/coordinates.h"
#include "app/editor/reading.h"
#include "model/backdrop.h"

#include <glib/gi18n-lib.h>

static void type_place(BtField *field, const char *text, BtPanel *panel)
{
    const BtFrame frame = bt_selection_frame(panel->editor);
    const BtDocument *document = panel->state->document;
    const BtVec origin = document->picture.origin;
    double value = 0;
    if (panel->state->settings.tool != BT_TOOL_PICTURE || !bt_frame_shows(&frame)) {
        return;
    }
    if (field == panel->picture.angle && bt_field_read_angle(field, &value)) {
        bt_transform_selection(panel->editor, bt_rotation(frame.centre, value - document->picture.angle), _("Rotate"));
    } else if (field == panel->picture.width && bt_field_read_size(field, document->unit, &value)) {
        const double factor = value / (2 * cabs(frame.right));
        bt_transform_selection(panel->editor, bt_scaling(origin, factor, factor), _("Scale"));
    } else if (field != panel->picture.angle && field != panel->picture.width &&
               bt_field_read_length(field, document->unit, &value)) {
        const BtVec step = field == panel->picture.corner[0] ? value - creal(origin) : bt_vec(0, value - cimag(origin));
        bt_transform_selection(panel->editor, bt_translation(step), _("Move"));
    }
}

static void fade(GtkRange *slider, BtPanel *panel)
{
    BtPicture picture = panel->state->document->picture;
    picture.opacity = gtk_range_get_value(slider);
    if (!panel->is_showing && picture.path) {
        bt_editor_amend_document(panel->editor, bt_document_with_picture(panel->state->document, &picture),
                                 _("Fade Picture"));
    }
}

static void build(BtPanel *panel)
{
    GtkBox *heading = NULL;
    GtkWidget *section = panel->picture.section = bt_panel_add_section(panel, NULL, _("Picture"), &heading);
    GtkWidget *body = panel->picture.body = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    GtkWidget *placing = panel->picture.placing = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_box_append(heading, g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Locked"), "action-name", "win.lock-picture",
                                         "focus-on-click", FALSE, NULL));
    panel->picture.name = bt_paragraph_new(NULL);
    panel->picture.choose = bt_button_new("", "win.choose-picture");
    gtk_box_append(GTK_BOX(section), panel->picture.name);
    gtk_box_append(GTK_BOX(section),
                   bt_columns_new(panel->picture.choose, bt_button_new(_("Remove"), "win.remove-picture")));
    gtk_box_append(GTK_BOX(section), body);
    gtk_box_append(GTK_BOX(body), placing);

    BtField **corner = panel->picture.corner;
    corner[0] = bt_field_new(_("Picture: x of Its Top Left Corner"), G_CALLBACK(type_place), panel);
    corner[1] = bt_field_new(_("Picture: y of Its Top Left Corner"), G_CALLBACK(type_place), panel);
    panel->picture.width = bt_field_new(_("Picture: Width"), G_CALLBACK(type_place), panel);
    panel->picture.angle = bt_field_new(_("Picture: Angle"), G_CALLBACK(type_place), panel);
    bt_panel_add_row(panel, placing, _("Width"),
                     bt_columns_new(panel->picture.width, bt_button_new(_("Set Scale…"), "win.scale-picture")));
    bt_panel_add_row(panel, placing, "x, y", bt_columns_new(corner[0], corner[1]));
    bt_panel_add_row(panel, placing, _("Angle"), GTK_WIDGET(panel->picture.angle));

    GtkWidget *slider = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.01);
    panel->picture.opacity = GTK_RANGE(slider);
    gtk_widget_set_hexpand(slider, TRUE);
    bt_widget_describe(slider, _("Picture: Opacity"));
    g_signal_connect(slider, "value-changed", G_CALLBACK(fade), panel);
    bt_panel_add_row(panel, body, _("Opacity"), slider);
    GtkWidget *snaps = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Snap to Edges"), "action-name", "win.snap-edges",
                                    "focus-on-click", FALSE, NULL);
    gtk_box_append(GTK_BOX(body), bt_columns_new(snaps, bt_button_new(_("Trace…"), "win.trace")));
}

void bt_panel_show_picture(BtPanel *panel)
{
    const BtState *state = panel->state;
    const BtPicture *picture = &state->document->picture;
    const char *problem = panel->state->photo ? panel->state->photo->problem : NULL;
    const bool shows = state->settings.tool == BT_TOOL_PICTURE || problem;
    if (!bt_panel_reveal_section(panel, &panel->picture.section, shows, build)) {
        return;
    }
    const BtFrame frame = bt_state_picture_frame(panel->state);
    g_autofree char *name = picture->path ? g_filename_display_basename(picture->path) : NULL;
    bt_show_text(panel->picture.name,
                 problem ? problem
                 : name  ? name
                         : _("Choose or paste a PNG or JPEG picture. Then trace it, or draw over it."));
    bt_widget_set_class(panel->picture.name, "warning", problem);
    gtk_button_set_label(GTK_BUTTON(panel->picture.choose), problem ? _("Find…") : name ? _("Replace…") : _("Choose…"));
    gtk_widget_set_visible(panel->picture.body, bt_frame_shows(&frame));
    if (bt_frame_shows(&frame)) {
        gtk_widget_set_sensitive(panel->picture.placing, !picture->locked);
        bt_field_take(panel->picture.corner[0], bt_format_length(state, creal(picture->origin)));
        bt_field_take(panel->picture.corner[1], bt_format_length(state, cimag(picture->origin)));
        bt_field_take(panel->picture.width, bt_format_length(state, 2 * cabs(frame.right)));
        bt_field_show_angle(panel->picture.angle, picture->angle);
        gtk_range_set_value(panel->picture.opacity, picture->opacity);
    }
}
