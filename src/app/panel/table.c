/* The table of the edited curve's points. A few rows of fields show a stretch of them, so a curve of any length costs
 * the same. The row after the last point is blank, and adds one. */
#include "app/panel/private.h"

#include "app/commands/points.h"
#include "app/editor/coordinates.h"
#include "model/edit.h"
#include "numeric/decimal.h"

#include "model/demands.h"
#include <glib/gi18n-lib.h>

/* NULL if the first row starts a curve. */
static const BtCurve *curve_of(const BtPanel *panel)
{
    return bt_awaits_new_curve(panel->state) ? NULL : panel->state->curve;
}

static int point_count(const BtPanel *panel)
{
    return curve_of(panel) ? curve_of(panel)->count : 0;
}

static int index_of(const BtPanel *panel, gpointer cell)
{
    int index = 0;
    while (panel->table.cells[index / 2][index % 2] != cell) {
        index++;
    }
    return index;
}

static int point_of(const BtPanel *panel, gpointer cell)
{
    return panel->table.first + index_of(panel, cell) / 2;
}

static void add_point(BtPanel *panel)
{
    const BtState *state = panel->state;
    const BtFormula added[] = {panel->table.added[0], panel->table.added[1]};
    const BtVec position = bt_position_from(state, added[0].value, added[1].value);
    g_autoptr(BtCurve) empty = bt_curve_new_fair(NAN);
    const BtCurve *curve = curve_of(panel) ? bt_editor_curve(panel->editor) : empty;
    panel->table.added[0].value = panel->table.added[1].value = NAN;
    if (!bt_has_room(state, 1, curve != empty)) {
        bt_toast(GTK_WIDGET(panel), _("The limit on the number of points is reached."));
        return;
    }
    if (curve == empty) {
        bt_editor_turn_to_new(panel->editor);
    }
    BtCurve *longer = bt_edit_extend(curve, curve->count, position);
    bt_curve_fix_point(longer, curve->count);
    bt_keys_set_formula(&longer->points[curve->count].kept, added[0]);
    bt_keys_set_formula(&longer->points[curve->count].kept, added[1]);
    bt_editor_edit(panel->editor, longer, _("Add Point"));
    g_signal_emit_by_name(panel, "reveal", creal(position), cimag(position));
}

static void type_cell(BtField *field, const char *text, BtPanel *panel)
{
    const int which = index_of(panel, field) % 2;
    BtFormula value = {.value = NAN};
    const bool is_blank = point_of(panel, field) >= point_count(panel);
    if (!(is_blank && !*text) && !bt_panel_read_coordinate(panel, field, which, &value)) {
        return;
    }
    if (!is_blank) {
        bt_panel_set_coordinate(panel, point_of(panel, field), which, value);
        return;
    }
    panel->table.added[which] = value;
    bt_field_show(field, text, BT_FIELD_PLAIN);
    if (!isnan(panel->table.added[0].value) && !isnan(panel->table.added[1].value)) {
        add_point(panel);
    }
}

static void show_row(BtPanel *panel, int row)
{
    const BtState *state = panel->state;
    const int point = panel->table.first + row;
    const bool is_point = point < point_count(panel);
    g_autofree char *number = is_point ? g_strdup_printf("%d", point + 1) : g_strdup("+");
    GtkWidget *label = panel->table.numbers[row];
    bt_show_text(label, point <= point_count(panel) ? number : NULL);
    bt_widget_set_class(label, "chosen", is_point && state->chosen[point]);
    for (int which = 0; which < 2; which++) {
        BtField *cell = panel->table.cells[row][which];
        const char *coordinate = bt_coordinate_name(state->settings.coordinates, which);
        g_autofree char *name = is_point ? g_strdup_printf(_("Point %d: %s"), point + 1, coordinate)
                                         : g_strdup_printf(_("New point: %s"), coordinate);
        const bool is_fixed =
            (curve_of(panel) && !bt_can_edit(state)) || (is_point && bt_curve_link_at(state->curve, point));
        const BtFieldState look = is_fixed ? BT_FIELD_UNSUPPORTED : BT_FIELD_PLAIN;
        gtk_widget_set_visible(GTK_WIDGET(cell), point <= point_count(panel));
        if (is_point) {
            const BtPoint *shown = &state->curve->points[point];
            bt_panel_show_coordinate(panel, cell, shown->position, shown->kept, which, look);
        } else {
            const double typed = panel->table.added[which].value;
            bt_field_show(cell, isnan(typed) ? "" : bt_decimal_rounded(typed, 10).text, look);
        }
        bt_field_describe(cell, name, NULL);
    }
}

static void show_rows(BtPanel *panel, int first)
{
    const int rows = point_count(panel) + 1;
    panel->table.first = CLAMP(first, 0, MAX(rows - BT_TABLE_ROWS, 0));
    gtk_adjustment_configure(panel->table.scroll, panel->table.first, 0, MAX(rows, BT_TABLE_ROWS), 1, BT_TABLE_ROWS - 1,
                             BT_TABLE_ROWS);
    gtk_widget_set_child_visible(panel->table.scrollbar, rows > BT_TABLE_ROWS);
    for (int row = 0; row < BT_TABLE_ROWS; row++) {
        show_row(panel, row);
    }
}

static void show_point(BtPanel *panel, int point)
{
    show_rows(panel, CLAMP(panel->table.first, point - BT_TABLE_ROWS + 1, point));
}

/* What is typed in a cell belongs to the point that it shows now, so it is committed before the rows move. */
static void let_go(BtPanel *panel)
{
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(panel));
    GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
    if (focus && gtk_widget_is_ancestor(focus, panel->table.section)) {
        gtk_root_set_focus(root, NULL);
    }
}

static void scroll(GtkAdjustment *adjustment, BtPanel *panel)
{
    const int first = (int)lround(gtk_adjustment_get_value(adjustment));
    if (first != panel->table.first) {
        let_go(panel);
        show_rows(panel, first);
    }
}

static gboolean turn_wheel(GtkEventControllerScroll *controller, double dx, double dy, BtPanel *panel)
{
    gtk_adjustment_set_value(panel->table.scroll, panel->table.first + dy);
    return point_count(panel) >= BT_TABLE_ROWS;
}

static void enter_cell(GtkEventController *controller, BtPanel *panel)
{
    const int point = point_of(panel, gtk_event_controller_get_widget(controller));
    if (point < point_count(panel) && point != panel->state->point && !panel->state->is_dragging) {
        bt_editor_select_point(panel->editor, point);
    }
}

/* Enter and the arrows go up and down, as in a spreadsheet. Tab goes on past the last row that shows. */
static gboolean press_key(GtkEventControllerKey *controller, guint key, guint code, GdkModifierType held,
                          BtPanel *panel)
{
    BtField *cell = BT_FIELD(gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(controller)));
    const bool enters = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter;
    const bool was_blank = point_of(panel, cell) == point_count(panel);
    const int from = 2 * point_of(panel, cell) + index_of(panel, cell) % 2;
    const int step = key == GDK_KEY_Up                             ? -2
                     : key == GDK_KEY_Tab || (enters && was_blank) ? 1
                     : key == GDK_KEY_Down || enters               ? 2
                                                                   : 0;
    if (step == 0 || !bt_field_commit(cell)) {
        return step != 0;
    }
    const int to = from + step;
    if (to < 0 || to / 2 > point_count(panel)) {
        return key != GDK_KEY_Tab;
    }
    let_go(panel);
    show_point(panel, to / 2);
    gtk_widget_child_focus(GTK_WIDGET(panel->table.cells[to / 2 - panel->table.first][to % 2]), GTK_DIR_TAB_FORWARD);
    return GDK_EVENT_STOP;
}

static void type_base(BtField *field, const char *text, BtPanel *panel)
{
    BtSettings settings = panel->state->settings;
    if (bt_field_read_size(field, panel->state->document->unit, &settings.base_radius)) {
        bt_editor_set_settings(panel->editor, settings);
    }
}

static void add_cell(BtPanel *panel, GtkGrid *grid, int row, int which)
{
    BtField *cell = panel->table.cells[row][which] = bt_field_new("", G_CALLBACK(type_cell), panel);
    gpointer keys = bt_widget_control(cell, gtk_event_controller_key_new());
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect(keys, "key-pressed", G_CALLBACK(press_key), panel);
    g_signal_connect(bt_widget_control(cell, gtk_event_controller_focus_new()), "enter", G_CALLBACK(enter_cell), panel);
    gtk_grid_attach(grid, GTK_WIDGET(cell), which + 1, row, 1, 1);
}

static void build(BtPanel *panel)
{
    GtkBox *heading = NULL;
    GtkWidget *section = panel->table.section =
        bt_panel_add_section(panel, panel->target_section, _("Points"), &heading);
    GtkWidget *close = g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic", "has-frame", FALSE,
                                    "action-name", "win.table", NULL);
    panel->table.coordinates = g_object_new(GTK_TYPE_MENU_BUTTON, "menu-model", panel->coordinates_menu, "has-frame",
                                            FALSE, "focus-on-click", FALSE, NULL);
    bt_widget_describe(panel->table.coordinates, _("Coordinates"));
    bt_widget_describe(close, _("Table of Points"));
    gtk_box_append(heading, panel->table.coordinates);
    gtk_box_append(heading, close);
    panel->table.base = bt_field_new(_("Radius of the Base Circle"), G_CALLBACK(type_base), panel);
    panel->table.base_row = bt_panel_add_row(panel, section, _("Base"), GTK_WIDGET(panel->table.base));

    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 4, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(grid), "table");
    for (int row = 0; row < BT_TABLE_ROWS; row++) {
        panel->table.numbers[row] = g_object_new(GTK_TYPE_LABEL, "width-chars", 3, "xalign", 1.0, NULL);
        gtk_grid_attach(grid, panel->table.numbers[row], 0, row, 1, 1);
        add_cell(panel, grid, row, 0);
        add_cell(panel, grid, row, 1);
    }
    panel->table.scroll = gtk_adjustment_new(0, 0, 0, 0, 0, 0);
    panel->table.scrollbar = gtk_scrollbar_new(GTK_ORIENTATION_VERTICAL, panel->table.scroll);
    GtkWidget *body = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_box_append(GTK_BOX(body), GTK_WIDGET(grid));
    gtk_box_append(GTK_BOX(body), panel->table.scrollbar);
    gtk_box_append(GTK_BOX(section), body);
    g_signal_connect(panel->table.scroll, "value-changed", G_CALLBACK(scroll), panel);
    g_signal_connect(bt_widget_control(grid, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_VERTICAL |
                                                                             GTK_EVENT_CONTROLLER_SCROLL_DISCRETE)),
                     "scroll", G_CALLBACK(turn_wheel), panel);
    panel->table.added[0].value = panel->table.added[1].value = NAN;
}

void bt_panel_show_table(BtPanel *panel)
{
    const BtState *state = panel->state;
    if (!bt_panel_reveal_section(panel, &panel->table.section, state->settings.shows_table, build)) {
        return;
    }
    bt_menu_button_show(panel->table.coordinates, bt_coordinates_title(state->settings.coordinates));
    gtk_widget_set_visible(panel->table.base_row, state->settings.coordinates == BT_COORDINATES_LIFT);
    bt_field_take(panel->table.base, bt_format_length(state, state->settings.base_radius));
    show_point(panel, state->point >= 0 && state->point != panel->table.followed ? state->point : panel->table.first);
    panel->table.followed = state->point;
}
