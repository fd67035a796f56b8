/* The widths and the nib of a stroke, while it or its curve is being edited. */
#include "app/panel/private.h"

#include "app/commands/points.h"
#include "app/commands/shapes.h"
#include "app/commands/strokes.h"
#include "app/editor/coordinates.h"

#include <glib/gi18n-lib.h>

static const double USUAL_NIB = 30; /* degrees */

static void type_largest(BtField *field, const char *text, BtPanel *panel)
{
    const BtState *state = panel->state;
    double width = 0;
    if (bt_field_read_size(field, state->document->unit, &width) && bt_can_set_widths(state)) {
        bt_editor_commit(panel->editor, bt_with_largest_width(state->document, bt_state_stroke(state)->id, width),
                         _("Change Width"));
    }
}

/* An empty field frees the width. */
static void type_width(BtField *field, const char *text, BtPanel *panel)
{
    const BtState *state = panel->state;
    double width = NAN;
    if (*text && !bt_field_read_length(field, state->document->unit, &width)) {
        return;
    }
    if (width < 0) {
        bt_field_refuse(field, _("A width cannot be below 0."));
    } else if (state->point >= 0 && bt_can_set_widths(state)) {
        bt_editor_commit(panel->editor, bt_with_width(state->document, bt_state_stroke(state)->id, state->point, width),
                         _("Change Width"));
    }
}

static void set_nib(BtPanel *panel, double nib)
{
    const BtItem *item = bt_state_stroke(panel->state);
    if (item && !panel->is_showing) {
        BtStrokeItem *stroke = bt_stroke_copy(bt_item_stroke(item));
        stroke->nib = nib;
        bt_editor_commit(panel->editor, bt_with_definition(panel->state->document, item->id, stroke), _("Change Nib"));
    }
}

static void type_nib(BtField *field, const char *text, BtPanel *panel)
{
    double degrees = 0;
    if (bt_field_read_angle(field, &degrees)) {
        set_nib(panel, degrees);
    }
}

static void toggle_nib(GtkCheckButton *check, BtPanel *panel)
{
    set_nib(panel, gtk_check_button_get_active(check) ? USUAL_NIB : NAN);
}

static void build(BtPanel *panel)
{
    GtkBox *heading = NULL;
    GtkWidget *section = panel->stroke.section =
        bt_panel_add_section(panel, panel->curve_section, _("Thick and Thin"), &heading);
    panel->stroke.handles =
        bt_panel_add_command(heading, _("Show Handles"), "win.stroke", _("Edit the Stroke (Shift+W)"));
    panel->stroke.largest = bt_field_new(_("Largest Width of the Stroke"), G_CALLBACK(type_largest), panel);
    panel->stroke.width = bt_field_new(_("Width of the Stroke at This Point"), G_CALLBACK(type_width), panel);
    panel->stroke.nib = bt_field_new(_("Angle of the Nib's Edge"), G_CALLBACK(type_nib), panel);
    panel->stroke.broad = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Broad"), "focus-on-click", FALSE, NULL);
    g_signal_connect(panel->stroke.broad, "toggled", G_CALLBACK(toggle_nib), panel);
    bt_panel_add_row(panel, section, _("Widest"), GTK_WIDGET(panel->stroke.largest));
    panel->stroke.width_row = bt_panel_add_row(panel, section, _("Here"), GTK_WIDGET(panel->stroke.width));
    bt_panel_add_row(panel, section, _("Nib"), bt_columns_new(panel->stroke.broad, panel->stroke.nib));
}

static void show_width(BtPanel *panel, const BtStrokeItem *stroke)
{
    const BtState *state = panel->state;
    g_autoptr(GArray) stations =
        state->point >= 0 && state->samples ? bt_stroke_stations(stroke, state->answer.good) : NULL;
    const bool shows = stations && state->point < (int)stations->len;
    gtk_widget_set_visible(panel->stroke.width_row, shows);
    if (shows) {
        const BtStrokeStation *station = &g_array_index(stations, BtStrokeStation, state->point);
        g_autofree char *text = bt_format_length(state, station->width);
        bt_field_show(panel->stroke.width, text, station->is_set ? BT_FIELD_PLAIN : BT_FIELD_FREE);
    }
}

void bt_panel_show_stroke(BtPanel *panel)
{
    const BtState *state = panel->state;
    const BtItem *item = bt_state_stroke(state);
    if (!bt_panel_reveal_section(panel, &panel->stroke.section, item != NULL, build) || !item) {
        return;
    }
    const BtStrokeItem *stroke = bt_item_stroke(item);
    gtk_widget_set_sensitive(panel->stroke.section, bt_can_change(state) && !item->locked && bt_can_set_widths(state));
    gtk_widget_set_visible(panel->stroke.handles, item != state->item);
    bt_field_take(panel->stroke.largest, bt_format_length(state, bt_largest_width(state->document, item->id)));
    show_width(panel, stroke);
    gtk_check_button_set_active(GTK_CHECK_BUTTON(panel->stroke.broad), !isnan(stroke->nib));
    if (isnan(stroke->nib)) {
        bt_field_show(panel->stroke.nib, _("round"), BT_FIELD_UNSUPPORTED);
    } else {
        bt_field_show_angle(panel->stroke.nib, stroke->nib);
    }
}

void bt_panel_ask_width(BtPanel *panel)
{
    bt_editor_announce_now(panel->editor);
    bt_field_focus(panel->stroke.largest);
}
