/* The numbers of a figure or an offset, and the ways back to plain points. */
#include "app/panel/private.h"

#include "app/commands/points.h"
#include "app/commands/shapes.h"
#include "kinds/offset.h"

#include <glib/gi18n-lib.h>

static bool is_angle(BtFigureNumber number)
{
    return number == BT_FIGURE_ANGLE || number == BT_FIGURE_SWEEP;
}

static void commit(BtPanel *panel, gpointer definition)
{
    bt_editor_commit(panel->editor, bt_with_definition(panel->state->document, panel->state->item->id, definition),
                     _("Change Shape"));
}

static void type_number(BtField *field, const char *text, BtPanel *panel)
{
    BtFigureNumber number = 0;
    while (panel->shape.numbers[number] != field) {
        number++;
    }
    const BtFigureKey *key = &bt_figure_keys[number];
    BtFormula amount = {.name = key->key};
    const bool is_read =
        key->least > 0
            ? bt_read_size(panel->editor, field, &amount)
            : bt_read_amount(panel->editor, field, is_angle(number) ? BT_AMOUNT_ANGLE : BT_AMOUNT_LENGTH, &amount);
    if (!is_read || !bt_item_figure(panel->state->item)) {
        return;
    }
    if (amount.value < key->least || amount.value > key->most) {
        g_autofree char *why = g_strdup_printf(_("This must be from %s to %s."), bt_decimal_exact(key->least).text,
                                               bt_decimal_exact(key->most).text);
        bt_field_refuse(field, why);
        return;
    }
    const BtFigure *old = bt_item_figure(panel->state->item);
    if (old->numbers[number] != amount.value || bt_keys_expression(old->kept, key->key, amount.value) != amount.text) {
        BtFigure *figure = bt_figure_copy(old);
        figure->numbers[number] = amount.value;
        bt_keys_set_formula(&figure->kept, amount);
        commit(panel, figure);
    }
}

static void type_distance(BtField *field, const char *text, BtPanel *panel)
{
    BtFormula amount = {.name = "distance"};
    if (bt_read_amount(panel->editor, field, BT_AMOUNT_LENGTH, &amount) && bt_item_offset(panel->state->item)) {
        BtOffset *offset = bt_offset_copy(bt_item_offset(panel->state->item));
        offset->distance = amount.value;
        bt_keys_set_formula(&offset->kept, amount);
        commit(panel, offset);
    }
}

static void change_side(BtPanel *panel)
{
    if (bt_item_offset(panel->state->item)) {
        commit(panel, bt_kind_offset.turned_over(panel->state->item->definition));
    }
}

static void build(BtPanel *panel)
{
    const char *const names[] = {_("Centre: x"),
                                 _("Centre: y"),
                                 _("Radius of the Shape"),
                                 _("Width of the Shape"),
                                 _("Height of the Shape"),
                                 _("Angle of Its Width, or of Its Start"),
                                 _("Angle from Start to End; Negative for Clockwise")};
    GtkBox *heading = NULL;
    GtkWidget *section = panel->shape.section = bt_panel_add_section(panel, panel->curve_section, "", &heading);
    panel->shape.title = gtk_widget_get_first_child(GTK_WIDGET(heading));
    panel->shape.untrim =
        bt_panel_add_command(heading, _("Remove Trim"), "win.untrim", _("Show All That Is Trimmed Off"));
    bt_panel_add_command(heading, _("Make Plain"), "win.make-plain", _("Turn It into Ordinary Points (Shift+P)"));
    BtField **fields = panel->shape.numbers;
    for (BtFigureNumber number = 0; number < BT_FIGURE_NUMBERS; number++) {
        fields[number] = bt_field_new(names[number], G_CALLBACK(type_number), panel);
    }
    GtkWidget **rows = panel->shape.rows;
    rows[BT_FIGURE_RADIUS] = bt_panel_add_row(panel, section, _("Radius"), GTK_WIDGET(fields[BT_FIGURE_RADIUS]));
    rows[BT_FIGURE_WIDTH] =
        bt_panel_add_row(panel, section, _("Size"), bt_columns_new(fields[BT_FIGURE_WIDTH], fields[BT_FIGURE_HEIGHT]));
    rows[BT_FIGURE_X] =
        bt_panel_add_row(panel, section, _("Centre"), bt_columns_new(fields[BT_FIGURE_X], fields[BT_FIGURE_Y]));
    rows[BT_FIGURE_ANGLE] = bt_panel_add_row(panel, section, _("Angle"), GTK_WIDGET(fields[BT_FIGURE_ANGLE]));
    rows[BT_FIGURE_SWEEP] = bt_panel_add_row(panel, section, _("Sweep"), GTK_WIDGET(fields[BT_FIGURE_SWEEP]));

    GtkWidget *side = bt_button_new(_("Other Side"), NULL);
    g_signal_connect_swapped(side, "clicked", G_CALLBACK(change_side), panel);
    panel->shape.distance = bt_field_new(_("Distance to the Left of Its Curve"), G_CALLBACK(type_distance), panel);
    panel->shape.distance_row =
        bt_panel_add_row(panel, section, _("Distance"), bt_columns_new(panel->shape.distance, side));
}

static char *title_of(const BtState *state)
{
    const BtItem *item = state->item;
    if (!bt_item_source(item)) {
        return g_strdup(item->kind->title ? _(item->kind->title) : _("Trimmed"));
    }
    g_autofree char *name = bt_titles_get(state->titles, bt_document_find(state->document, bt_item_source(item)));
    return g_strdup_printf(bt_item_offset(item) ? _("Offset of %s") : _("Stroke of %s"), name);
}

void bt_panel_show_shape(BtPanel *panel)
{
    const BtState *state = panel->state;
    const bool shows = state->item && (!state->curve || bt_trim_is_on(&state->item->trim));
    if (!bt_panel_reveal_section(panel, &panel->shape.section, shows, build) || !state->item) {
        return;
    }
    const BtFigure *figure = bt_item_figure(state->item);
    const BtOffset *offset = bt_item_offset(state->item);
    g_autofree char *title = title_of(state);
    bt_show_text(panel->shape.title, title);
    gtk_widget_set_sensitive(panel->shape.section, bt_can_change(state));
    gtk_widget_set_visible(panel->shape.untrim, bt_trim_is_on(&state->item->trim));
    for (BtFigureNumber number = 0; number < BT_FIGURE_NUMBERS; number++) {
        const bool has =
            figure && bt_figure_has(figure, number) && !(figure->form == BT_FIGURE_CIRCLE && is_angle(number));
        if (panel->shape.rows[number]) {
            gtk_widget_set_visible(panel->shape.rows[number], has);
        }
        if (has && is_angle(number)) {
            bt_show_angle(state, panel->shape.numbers[number], figure->kept, bt_figure_keys[number].key,
                          figure->numbers[number]);
        } else if (has) {
            bt_show_length(state, panel->shape.numbers[number], figure->kept, bt_figure_keys[number].key,
                           figure->numbers[number]);
        }
    }
    gtk_widget_set_visible(panel->shape.distance_row, offset != NULL);
    if (offset) {
        bt_show_length(state, panel->shape.distance, offset->kept, "distance", offset->distance);
    }
}

void bt_panel_ask_distance(BtPanel *panel)
{
    bt_editor_announce_now(panel->editor);
    bt_field_focus(panel->shape.distance);
}
