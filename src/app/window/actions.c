/* Every action of the window, with its keys and with when it is enabled. Menus, buttons and keys cannot disagree. */
#include "app/window/private.h"

#include "app/commands/points.h"
#include "app/commands/transform.h"
#include "app/commands/view.h"
#include "app/commands/workbench.h"
#include "app/compare/compare.h"
#include "app/session/import.h"
#include "app/tools/fairing.h"
#include "app/tools/round.h"
#include "app/tools/tool.h"
#include "app/widgets/primary-key.h"

#include <glib/gi18n-lib.h>

static const guint SHORTCUT_ROWS = 13;

typedef struct {
    const char *name;
    const char *keys; /* as GTK spells them, with | between alternatives and = before a target; or NULL */
    /* One of these three does the work. */
    void (*on_editor)(BtEditor *editor);
    void (*on_window)(BtWindow *window);
    BtStep with_target;
    bool (*is_enabled)(const BtState *state);    /* NULL for always */
    bool (*is_checked)(const BtState *state);    /* for a check button */
    const char *(*choice)(const BtState *state); /* for radio buttons */
    bool edits;                                  /* the edited curve, which must be neither locked nor hidden */
    bool in_drag;                                /* it also works in the midst of a drag or a preview */
} Action;

static void new_document(BtWindow *window)
{
    bt_window_when_safe(window, bt_window_clear, NULL);
}

static void open_document(BtWindow *window)
{
    bt_window_when_safe(window, bt_window_choose_and_open, NULL);
}

static void open_uri_now(BtWindow *window, const char *uri)
{
    g_autoptr(GFile) file = g_file_new_for_uri(uri);
    bt_window_open(window, file);
}

static void open_recent(BtWindow *window, const char *uri)
{
    bt_window_when_safe(window, open_uri_now, uri);
}

static void open_example_now(BtWindow *window, const char *name)
{
    bt_window_open_example(window, bt_example_find(name));
}

static void open_example(BtWindow *window, const char *name)
{
    if (bt_example_find(name)) {
        bt_window_when_safe(window, open_example_now, name);
    }
}

static void close_window(BtWindow *window)
{
    gtk_window_close(GTK_WINDOW(window));
}

/* GTK would build this window with every window of ours, and so slow the start. */
static void show_shortcuts(BtWindow *window)
{
    g_autoptr(GBytes) usual = g_resources_lookup_data(BT_RESOURCES "/shortcuts.ui", G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    g_autofree char *own = bt_with_primary_key(g_bytes_get_data(usual, NULL));
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(own, -1);
    GtkWindow *list = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));
    /* GTK 4.8 shuffles the groups if it breaks them into pages while they are being added. */
    g_object_set(gtk_builder_get_object(builder, "section"), "max-height", SHORTCUT_ROWS, NULL);
    gtk_window_set_transient_for(list, GTK_WINDOW(window));
    gtk_window_set_destroy_with_parent(list, TRUE);
    gtk_window_present(list);
}

static bool can_undo(const BtState *state)
{
    return state->undo_label != NULL;
}

static bool can_redo(const BtState *state)
{
    return state->redo_label != NULL;
}

static void rename_curve(BtWindow *window)
{
    bt_panel_rename(window->panel);
}

static void add_curve(BtWindow *window)
{
    bt_window_settle(window);
    bt_add_curve(window->editor);
}

/* Esc backs out one step at a time: from a drag, from a tool, from the selection. */
static void back_out(BtWindow *window)
{
    const BtState *state = window->state;
    if (!state->is_dragging && state->settings.tool != BT_TOOL_SELECT) {
        bt_choose_tool(window->editor, BT_TOOL_SELECT);
    } else if (!state->is_dragging && !GTK_IS_TEXT(gtk_window_get_focus(GTK_WINDOW(window)))) {
        bt_editor_select_point(window->editor, -1);
        bt_editor_select_curve(window->editor, state->index);
    }
    bt_window_settle(window);
}

static void step_point(BtWindow *window, int step)
{
    const BtCurve *curve = window->state->curve;
    if (curve->count > 0) {
        const int from = window->state->point >= 0 ? window->state->point : step > 0 ? -1 : 0;
        const int point = (from + step + curve->count) % curve->count;
        bt_editor_select_point(window->editor, point);
        bt_canvas_reveal(window->canvas, curve->points[point].position);
        bt_canvas_follow_keys(window->canvas);
    }
}

static void next_point(BtWindow *window)
{
    step_point(window, 1);
}

static void previous_point(BtWindow *window)
{
    step_point(window, -1);
}

static void step_curve(BtWindow *window, int step)
{
    const int count = window->state->document->count;
    bt_editor_select_curve(window->editor, (window->state->index + step + count) % count);
    bt_canvas_follow_keys(window->canvas);
}

static void next_curve(BtWindow *window)
{
    step_curve(window, 1);
}

static void previous_curve(BtWindow *window)
{
    step_curve(window, -1);
}

static void next_handle(BtWindow *window)
{
    bt_canvas_next_handle(window->canvas);
}

static bool has_span_after_point(const BtState *state)
{
    return state->point >= 0 && state->point < bt_curve_span_count(state->curve);
}

static void select_span(BtEditor *editor)
{
    bt_editor_select_span(editor, bt_editor_state(editor)->point);
}

static const char *unit_name(const BtState *state)
{
    return bt_unit_name(state->document->unit);
}

static const Action ACTIONS[] = {
    {"new", "<Control>n", .on_window = new_document},
    {"open", "<Control>o", .on_window = open_document},
    {"import", "<Control>i", .on_window = bt_window_import},
    {"paste", "<Control>v", .on_window = bt_window_paste},
    {"copy", "<Control>c", .on_window = bt_window_copy, .is_enabled = bt_has_curve},
    {"cut", "<Control>x", .on_window = bt_window_cut, .edits = true},
    {"gallery", "<Control><Shift>o", .on_window = bt_window_show_gallery},
    {"recent", .with_target = open_recent},
    {"example", .with_target = open_example},
    {"save", "<Control>s", .on_window = bt_window_save},
    {"save-as", "<Control><Shift>s", .on_window = bt_window_save_as},
    {"export", "<Control>e", .on_window = bt_window_export, .is_enabled = bt_has_curve},
    {"copy-svg", "<Control><Shift>c", .on_window = bt_window_copy_svg, .is_enabled = bt_has_curve},
    {"close", "<Control>w", .on_window = close_window, .in_drag = true},
    {"shortcuts", "<Control>question|F1", .on_window = show_shortcuts},
    {"undo", "<Control>z", bt_editor_undo, .is_enabled = can_undo},
    {"redo", "<Control><Shift>z|<Control>y", bt_editor_redo, .is_enabled = can_redo},
    {"unit", .with_target = bt_window_change_unit, .choice = unit_name},

    {"back-out", "Escape", .on_window = back_out, .in_drag = true},
    {"select-all", "<Control>a", bt_select_all, .is_enabled = bt_has_curve},
    {"next-point", "bracketright|Page_Down", .on_window = next_point, .is_enabled = bt_has_curve},
    {"previous-point", "bracketleft|Page_Up", .on_window = previous_point, .is_enabled = bt_has_curve},
    {"next-curve", "braceright|<Control>Page_Down", .on_window = next_curve, .is_enabled = bt_has_curve},
    {"previous-curve", "braceleft|<Control>Page_Up", .on_window = previous_curve, .is_enabled = bt_has_curve},
    {"next-handle", "h", .on_window = next_handle, .is_enabled = bt_has_curve},
    {"insert", "i|Insert", bt_insert_point, .is_enabled = bt_can_insert, .edits = true},
    {"delete", "Delete|BackSpace|KP_Delete", bt_delete_selection, .is_enabled = bt_can_delete},
    {"corner", "c", bt_toggle_corner, .is_enabled = bt_can_make_corner, .is_checked = bt_is_corner, .edits = true},
    {"free", "u", bt_free_pins, .is_enabled = bt_has_pins, .edits = true},
    {"round", "b", .on_window = bt_window_round_corner, .is_enabled = bt_can_round_selection, .edits = true},
    {"span", "s", select_span, .is_enabled = has_span_after_point},
    {"line", "l", bt_toggle_line, .is_enabled = bt_can_make_line, .is_checked = bt_is_line, .edits = true},
    {"arc", "a", bt_toggle_arc, .is_enabled = bt_can_make_arc, .is_checked = bt_is_arc, .edits = true},

    {"add-curve", "n", .on_window = add_curve},
    {"rename", "F2", .on_window = rename_curve, .is_enabled = bt_has_curve},
    {"closed", "o", bt_toggle_closed, .is_checked = bt_is_closed, .edits = true},
    {"reverse", "r", bt_reverse_curve, .edits = true},
    {"duplicate", "<Control>d", bt_duplicate_curve, .is_enabled = bt_can_duplicate},
    {"compare", "<Control>k", .on_window = bt_window_compare, .is_enabled = bt_can_begin_tool},
    {"fair", "<Control>f", .on_window = bt_window_fair, .is_enabled = bt_can_begin_tool},
    {"simplify", "<Control>l", .on_window = bt_window_simplify, .is_enabled = bt_can_begin_tool},
    {"delete-curve", "<Shift>Delete", bt_delete_curve, .edits = true},

    {"hide", "<Control>h", bt_toggle_hidden, .is_enabled = bt_has_curve, .is_checked = bt_is_hidden},
    {"show-all", "<Control><Shift>h", bt_show_all, .is_enabled = bt_has_hidden},
    {"lock", "k", bt_toggle_locked, .is_enabled = bt_has_curve, .is_checked = bt_is_locked},
    {"mirror", "m", .on_window = bt_window_toggle_mirror, .is_checked = bt_is_mirrored, .edits = true},
    {"unfold", .on_window = bt_window_unfold, .is_enabled = bt_is_mirrored, .edits = true},
    {"split", "<Shift>s", .on_window = bt_window_split, .is_enabled = bt_can_split, .edits = true},
    {"join", "j", .on_window = bt_window_join, .edits = true},
    {"blend", "<Control>b", .on_window = bt_window_blend, .is_enabled = bt_has_curve},
    {"flip-sideways", "<Shift>h", bt_flip_left_right, .is_enabled = bt_can_flip},
    {"flip-over", "<Shift>v", bt_flip_up_down, .is_enabled = bt_can_flip},

    {"guides", "g", .on_window = bt_window_edit_guides},
    {"choose-picture", .on_window = bt_window_choose_picture},
    {"scale-picture", .on_window = bt_window_scale_picture, .is_enabled = bt_can_move_picture},
    {"lock-picture", NULL, bt_toggle_picture_locked, .is_enabled = bt_has_picture, .is_checked = bt_picture_is_locked},
    {"remove-picture", NULL, bt_remove_picture, .is_enabled = bt_has_picture},

    {"tool", "v=select|p=pen|t=transform|x=picture", .with_target = bt_window_choose_tool,
     .choice = bt_pointer_tool_name},
    {"squeeze", "period=widths|comma=heights", .with_target = bt_window_squeeze, .in_drag = true},
    {"coordinates", .with_target = bt_window_choose_coordinates, .choice = bt_coordinates_name},
    {"fit", "f|<Control>0", .on_window = bt_window_fit, .in_drag = true},
    {"zoom-in", "plus|equal|KP_Add|<Control>plus|<Control>equal", .on_window = bt_window_zoom_in, .in_drag = true},
    {"zoom-out", "minus|KP_Subtract|<Control>minus", .on_window = bt_window_zoom_out, .in_drag = true},
    {"plot", .with_target = bt_window_choose_plot, .choice = bt_plot_name, .in_drag = true},
    {"bend", .with_target = bt_window_choose_bend, .choice = bt_bend_name},
};

static bool has_ranges(const BtState *state)
{
    return state->curve && bt_method_find(state->curve->method)->has_ranges;
}

static bool has_polygon(const BtState *state)
{
    return state->answer.good && state->answer.good->result->solution->polygons;
}

static bool has_choice_of_axis(const BtState *state)
{
    return !state->settings.plot->axis;
}

/* The switches that have a key, or are not always on offer. */
static const Action SWITCHES[] = {
    {"polygon", .is_enabled = has_polygon},      {"over-angle", .is_enabled = has_choice_of_axis},
    {"keep-monotone", .is_enabled = has_ranges}, {"table", .keys = "<Control>t"},
    {"snap-grid", .keys = "numbersign"},
};

static bool is_on_offer(const BtSwitch *which, const BtState *state)
{
    for (const Action *action = SWITCHES; action < SWITCHES + G_N_ELEMENTS(SWITCHES); action++) {
        if (action->is_enabled && g_str_equal(action->name, which->name)) {
            return action->is_enabled(state);
        }
    }
    return true;
}

static bool is_enabled(const Action *action, const BtState *state)
{
    return (action->in_drag || !state->is_previewing) && (!action->edits || bt_can_edit(state)) &&
           (!action->is_enabled || action->is_enabled(state));
}

static void activate(GSimpleAction *simple, GVariant *target, BtWindow *window)
{
    const Action *action = g_object_get_data(G_OBJECT(simple), "row");

    /* A drag does not disable the actions, since the buttons would flash. */
    if (!is_enabled(action, window->state) || (window->state->is_dragging && !action->in_drag) ||
        bt_window_is_covered(GTK_WINDOW(window))) {
        return;
    }
    if (action->on_editor) {
        action->on_editor(window->editor);
    } else if (action->on_window) {
        action->on_window(window);
    } else {
        action->with_target(window, g_variant_get_string(target, NULL));
    }
}

static void flip(GSimpleAction *simple, GVariant *target, BtWindow *window)
{
    if (bt_window_is_covered(GTK_WINDOW(window))) {
        return;
    }
    BtSettings settings = window->state->settings;
    bool *value = bt_switch_in(&settings, g_object_get_data(G_OBJECT(simple), "row"));
    *value = !*value;
    bt_editor_set_settings(window->editor, settings);
}

static GVariant *state_of(const Action *action, const BtState *state)
{
    if (action->is_checked) {
        return g_variant_new_boolean(action->is_checked(state));
    }
    return action->choice ? g_variant_new_string(action->choice(state)) : NULL;
}

static void add_action(BtWindow *window, GSimpleAction *simple, gconstpointer row, GCallback handler)
{
    g_object_set_data(G_OBJECT(simple), "row", (gpointer)row);
    g_signal_connect(simple, "activate", handler, window);
    g_action_map_add_action(G_ACTION_MAP(window), G_ACTION(simple));
    g_object_unref(simple);
}

static void add_keys(GtkShortcutController *keys, const Action *action)
{
    g_autofree char *own = bt_with_primary_key(action->keys ? action->keys : "");
    g_auto(GStrv) alternatives = g_strsplit(own, "|", 0);
    g_autofree char *name = g_strconcat("win.", action->name, NULL);
    for (guint i = g_strv_length(alternatives); i > 0; i--) { /* menus show the last that is added */
        g_auto(GStrv) parts = g_strsplit(alternatives[i - 1], "=", 2);
        GtkShortcut *shortcut =
            gtk_shortcut_new(gtk_shortcut_trigger_parse_string(parts[0]), gtk_named_action_new(name));
        gtk_shortcut_set_arguments(shortcut, parts[1] ? g_variant_new_string(parts[1]) : NULL);
        gtk_shortcut_controller_add_shortcut(keys, shortcut);
    }
}

void bt_window_add_actions(BtWindow *window)
{
    /* The keys reach the window last, so that a field keeps those that it needs for its text. */
    GtkShortcutController *keys = bt_widget_control(window, gtk_shortcut_controller_new());
    for (const Action *action = ACTIONS; action < ACTIONS + G_N_ELEMENTS(ACTIONS); action++) {
        const GVariantType *type = action->with_target ? G_VARIANT_TYPE_STRING : NULL;
        GVariant *state = state_of(action, window->state);
        add_action(window,
                   state ? g_simple_action_new_stateful(action->name, type, state)
                         : g_simple_action_new(action->name, type),
                   action, G_CALLBACK(activate));
        add_keys(keys, action);
    }
    for (const BtSwitch *which = bt_switches; which->name; which++) {
        add_action(window, g_simple_action_new_stateful(which->name, NULL, g_variant_new_boolean(FALSE)), which,
                   G_CALLBACK(flip));
    }
    for (guint i = 0; i < G_N_ELEMENTS(SWITCHES); i++) {
        add_keys(keys, &SWITCHES[i]);
    }
}

static GSimpleAction *find(BtWindow *window, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(window), name));
}

void bt_window_update_actions(BtWindow *window)
{
    for (const Action *action = ACTIONS; action < ACTIONS + G_N_ELEMENTS(ACTIONS); action++) {
        GVariant *state = state_of(action, window->state);
        g_simple_action_set_enabled(find(window, action->name), is_enabled(action, window->state));
        if (state) {
            g_simple_action_set_state(find(window, action->name), state);
        }
    }
    BtSettings settings = window->state->settings;
    for (const BtSwitch *which = bt_switches; which->name; which++) {
        const bool is_offered = is_on_offer(which, window->state);
        g_simple_action_set_enabled(find(window, which->name), is_offered);
        g_simple_action_set_state(find(window, which->name),
                                  g_variant_new_boolean(is_offered && *bt_switch_in(&settings, which)));
    }
}
