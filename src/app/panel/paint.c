/* The fill and the stroke of the edited shape, and its group and layer. */
#include "app/panel/private.h"

#include "app/commands/artwork.h"
#include "app/commands/points.h"
#include "app/editor/coordinates.h"
#include "edit/artwork.h"

#include <glib/gi18n-lib.h>

static const BtPaintProperty PAINTS[] = {BT_PAINT_FILL, BT_PAINT_STROKE};

static BtStyle style_of(const BtState *state)
{
    return state->item->style.element > 0 ? bt_shape_leader(state->document, state->item)->style : bt_style_of_pen(1);
}

static const char *colour_text(const BtStyle *style, int which)
{
    return style->paint[PAINTS[which]] ? style->paint[PAINTS[which]] : which ? "none" : "black";
}

static void paint(BtPanel *panel, int which, const char *value)
{
    const BtStyle style = style_of(panel->state);
    if (!g_str_equal(colour_text(&style, which), value) || panel->state->selected_count > 1) {
        bt_paint_selection(panel->editor, PAINTS[which], value, which ? _("Change Stroke") : _("Change Fill"));
    }
}

static void type_colour(BtField *field, const char *text, BtPanel *panel)
{
    g_autofree char *value = g_strstrip(g_strdup(text));
    const bool is_none = !*value || g_ascii_strcasecmp(value, "none") == 0;
    const bool is_colour = g_ascii_strcasecmp(value, "currentColor") == 0 || gdk_rgba_parse(&(GdkRGBA){0}, value);
    if (!is_none && !(is_colour && bt_style_set(&(BtStyle){0}, BT_PAINT_FILL, value))) {
        bt_field_refuse(field, _("Type a colour such as #1c71d8 or teal, or none."));
    } else if (panel->state->item) {
        paint(panel, field == panel->paint.colours[1], is_none ? "none" : value);
    }
}

static void pick_colour(GtkWidget *swatch, GParamSpec *property, BtPanel *panel)
{
    g_autoptr(GdkRGBA) colour = NULL;
    g_object_get(swatch, "rgba", &colour, NULL);
    if (!panel->is_showing && bt_can_change(panel->state) && !panel->state->is_dragging) {
        g_autofree char *value = g_strdup_printf("#%02lx%02lx%02lx", lroundf(255 * colour->red),
                                                 lroundf(255 * colour->green), lroundf(255 * colour->blue));
        paint(panel, swatch == panel->paint.swatches[1], value);
    }
}

static void type_width(BtField *field, const char *text, BtPanel *panel)
{
    const BtState *state = panel->state;
    double width = 0;
    if (bt_field_read_size(field, state->document->unit, &width) && state->item) {
        bt_editor_commit(panel->editor,
                         bt_document_stroked(state->document, state->selection, bt_unused_element(state),
                                             width * bt_unit_millimetres(state->document->unit)),
                         _("Change Stroke"));
    }
}

static void toggle_rule(GtkCheckButton *button, BtPanel *panel)
{
    if (!panel->is_showing) {
        bt_paint_selection(panel->editor, BT_PAINT_FILL_RULE,
                           gtk_check_button_get_active(button) ? "evenodd" : "nonzero", _("Change Fill"));
    }
}

static void type_name(BtField *field, const char *text, BtPanel *panel)
{
    const BtState *state = panel->state;
    g_autofree char *name = g_strstrip(g_strdup(text));
    const BtGroup *group = state->item ? bt_group_outermost(state->item->group) : NULL;
    if (field == panel->paint.layer && state->item) {
        bt_editor_commit(panel->editor, bt_document_layered(state->document, state->selection, *name ? name : NULL),
                         _("Move to Layer"));
    } else if (group) {
        bt_editor_commit(panel->editor, bt_document_group_renamed(state->document, group, *name ? name : NULL),
                         _("Rename"));
    }
}

static void build(BtPanel *panel)
{
    const char *const titles[] = {_("Fill"), _("Stroke")};
    const char *const names[] = {_("Colour of the Fill, or None"), _("Colour of the Stroke, or None")};
    const char *const picks[] = {_("Pick the Fill"), _("Pick the Stroke")};
    GtkBox *heading = NULL;
    GtkWidget *section = panel->paint.section =
        bt_panel_add_section(panel, gtk_widget_get_last_child(panel->sections), _("Paint"), &heading);
    for (int i = 0; i < 2; i++) {
        panel->paint.colours[i] = bt_field_new(names[i], G_CALLBACK(type_colour), panel);
        panel->paint.swatches[i] = bt_colour_button_new();
        g_object_set(panel->paint.swatches[i], "rgba", &(GdkRGBA){0}, NULL); /* it shows none until one is set */
        bt_widget_describe(panel->paint.swatches[i], picks[i]);
        g_signal_connect(panel->paint.swatches[i], "notify::rgba", G_CALLBACK(pick_colour), panel);
        gtk_box_append(GTK_BOX(bt_panel_add_row(panel, section, titles[i], GTK_WIDGET(panel->paint.colours[i]))),
                       panel->paint.swatches[i]);
    }
    panel->paint.width = bt_field_new(_("Stroke Width"), G_CALLBACK(type_width), panel);
    panel->paint.width_row = bt_panel_add_row(panel, section, _("Width"), GTK_WIDGET(panel->paint.width));
    panel->paint.even_odd =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Even–Odd Fill"), "focus-on-click", FALSE, "tooltip-text",
                     _("A curve within another is a hole, whichever way it runs"), NULL);
    g_signal_connect(panel->paint.even_odd, "toggled", G_CALLBACK(toggle_rule), panel);
    gtk_box_append(GTK_BOX(section), panel->paint.even_odd);
    panel->paint.group = bt_field_new(_("Name of the Group"), G_CALLBACK(type_name), panel);
    panel->paint.group_row = bt_panel_add_row(panel, section, _("Group"), GTK_WIDGET(panel->paint.group));
    panel->paint.layer =
        bt_field_new(_("Layer: Type a Name to Move the Selection There"), G_CALLBACK(type_name), panel);
    bt_panel_add_row(panel, section, _("Layer"), GTK_WIDGET(panel->paint.layer));
}

static void show_name(BtField *field, const BtGroup *group)
{
    bt_field_show(field, group && group->name ? group->name : "", BT_FIELD_PLAIN);
}

void bt_panel_show_paint(BtPanel *panel)
{
    const BtState *state = panel->state;
    const BtItem *item = state->item;
    const bool is_closed = state->samples && state->answer.good->path->closed;
    const bool shows = item && !bt_has_glyph(state) && (item->style.element > 0 || item->group || is_closed);
    if (!bt_panel_reveal_section(panel, &panel->paint.section, shows, build) || !item) {
        return;
    }
    const BtStyle style = style_of(state);
    const bool has[] = {bt_style_has_fill(&style), bt_style_has_stroke(&style)};
    gtk_widget_set_sensitive(panel->paint.section, bt_can_change(state));
    for (int i = 0; i < 2; i++) {
        const GdkRGBA colour = has[i] ? bt_style_colour(&style, PAINTS[i]) : (GdkRGBA){0};
        g_autoptr(GdkRGBA) shown = NULL;
        g_object_get(panel->paint.swatches[i], "rgba", &shown, NULL);
        if (!gdk_rgba_equal(shown, &colour)) {
            g_object_set(panel->paint.swatches[i], "rgba", &colour, NULL);
        }
        bt_field_show(panel->paint.colours[i], colour_text(&style, i), BT_FIELD_PLAIN);
    }
    gtk_widget_set_visible(panel->paint.width_row, has[1]);
    if (has[1]) {
        bt_field_take(
            panel->paint.width,
            bt_format_length(state, (style.stroke_width >= 0 ? style.stroke_width : bt_unit_millimetres(BT_UNIT_PX)) /
                                        bt_unit_millimetres(state->document->unit)));
    }
    gtk_widget_set_visible(panel->paint.even_odd, has[0] && bt_can_break_apart(state));
    gtk_check_button_set_active(GTK_CHECK_BUTTON(panel->paint.even_odd), bt_style_is_even_odd(&style));
    gtk_widget_set_visible(panel->paint.group_row, bt_group_outermost(item->group) != NULL);
    show_name(panel->paint.group, bt_group_outermost(item->group));
    show_name(panel->paint.layer, bt_group_layer(item->group));
}
