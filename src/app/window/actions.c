/* Every action of the window, with its keys and with when it is enabled. Menus, buttons and keys cannot disagree. */
#include "app/window/actions.h"

#include "app/commands/items.h"
#include "app/commands/points.h"
#include "app/commands/transform.h"
#include "app/commands/view.h"
#include "app/compare/compare.h"
#include "app/export/export.h"
#include "app/panel/panel.h"
#include "app/tools/tool.h"
#include "app/widgets/primary-key.h"
#include "app/window/examples.h"
#include "app/window/gallery.h"

#include "app/commands/artwork.h"
#include "app/commands/demands.h"
#include "app/commands/shapes.h"
#include "app/commands/strokes.h"
#include "app/window/glyphs.h"
#include <glib/gi18n-lib.h>

static const guint SHORTCUT_ROWS = 13;
static const double KEY_ZOOM = 1.5;

typedef struct {
    const char *name;
    const char *keys; /* as GTK spells them, with | between alternatives and = before a target; or NULL */
    /* One of these does the work. The last two take the action's target. */
    void (*on_editor)(BtEditor *editor);
    void (*on_context)(const BtContext *context);
    void (*on_session)(BtSession *session);
    void (*choose)(const BtContext *context, const char *name);
    BtStep open;
    bool (*is_enabled)(const BtState *state);    /* NULL for always */
    bool (*is_checked)(const BtState *state);    /* for a check button */
    const char *(*choice)(const BtState *state); /* for radio buttons */
    bool edits;                                  /* the edited curve, which must be neither locked nor hidden */
    bool in_drag;                                /* it also works in the midst of a drag or a preview */
} Action;

static void clear_now(BtSession *session, const char *unused)
{
    g_autoptr(BtDocument) empty = bt_document_new(session->context.state->document->unit);
    bt_session_replace(session, empty, &(BtOrigin){.name = _("Untitled")});
}

static void new_document(BtSession *session)
{
    bt_session_when_safe(session, clear_now, NULL);
}

/* Takes a path or a URI. */
static void open_now(BtSession *session, const char *place)
{
    g_autoptr(GFile) file = g_file_new_for_commandline_arg(place);
    bt_session_open(session, file);
}

static void choose_and_open(BtSession *session, const char *unused)
{
    bt_session_ask_input(session, _("Open"), open_now);
}

static void open_document(BtSession *session)
{
    bt_session_when_safe(session, choose_and_open, NULL);
}

static void open_recent(BtSession *session, const char *uri)
{
    bt_session_when_safe(session, open_now, uri);
}

static void open_example(BtSession *session, const char *name)
{
    if (bt_example_find(name)) {
        bt_session_when_safe(session, bt_example_open, name);
    }
}

static void fit(const BtContext *context)
{
    bt_canvas_fit(context->canvas);
}

static void zoom_in(const BtContext *context)
{
    bt_canvas_zoom(context->canvas, KEY_ZOOM);
}

static void zoom_out(const BtContext *context)
{
    bt_canvas_zoom(context->canvas, 1 / KEY_ZOOM);
}

static void close_window(const BtContext *context)
{
    gtk_window_close(context->window);
}

/* GTK would build this window with every window of ours, and so slow the start. */
static void show_shortcuts(const BtContext *context)
{
    g_autoptr(GBytes) usual = g_resources_lookup_data(BT_RESOURCES "/shortcuts.ui", G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    g_autofree char *own = bt_with_primary_key(g_bytes_get_data(usual, NULL));
    g_autoptr(GtkBuilder) builder = gtk_builder_new_from_string(own, -1);
    GtkWindow *list = GTK_WINDOW(gtk_builder_get_object(builder, "shortcuts"));
    /* GTK 4.8 shuffles the groups if it breaks them into pages while they are being added. */
    g_object_set(gtk_builder_get_object(builder, "section"), "max-height", SHORTCUT_ROWS, NULL);
    gtk_window_set_transient_for(list, context->window);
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

static void rename_item(const BtContext *context)
{
    bt_panel_rename(context->panel);
}

static void add_curve(const BtContext *context)
{
    bt_context_settle(context);
    bt_add_curve(context->editor);
}

static void round_corners(const BtContext *context)
{
    bt_round_corners(context->editor);
    bt_panel_ask_radius(context->panel);
}

static void add_offset(const BtContext *context)
{
    bt_add_offset(context->editor);
    bt_panel_ask_distance(context->panel);
}

static void add_stroke(const BtContext *context)
{
    bt_add_stroke(context->editor);
    bt_panel_ask_width(context->panel);
}

static void add_value(const BtContext *context)
{
    bt_panel_ask_value(context->panel);
}

static void add_gate(const BtContext *context)
{
    bt_add_gate(context->editor,
                bt_view_to_document(bt_canvas_view(context->canvas), bt_canvas_pointer(context->canvas)));
}

/* Esc backs out one step at a time: from a drag, from a tool, from the selection. */
static void back_out(const BtContext *context)
{
    const BtState *state = context->state;
    if (!state->is_dragging && state->settings.tool != BT_TOOL_SELECT) {
        bt_end_drawing(context->editor);
    } else if (!state->is_dragging && !GTK_IS_TEXT(gtk_window_get_focus(context->window))) {
        bt_editor_select_point(context->editor, -1);
        bt_editor_select(context->editor, state->item ? state->item->id : 0);
    }
    bt_context_settle(context);
}

static void step_point(const BtContext *context, int step)
{
    const BtCurve *curve = context->state->curve;
    if (curve->count > 0) {
        const int from = context->state->point >= 0 ? context->state->point : step > 0 ? -1 : 0;
        const int point = (from + step + curve->count) % curve->count;
        bt_editor_select_point(context->editor, point);
        bt_canvas_reveal(context->canvas, curve->points[point].position);
        bt_canvas_follow_keys(context->canvas);
    }
}

static void next_point(const BtContext *context)
{
    step_point(context, 1);
}

static void previous_point(const BtContext *context)
{
    step_point(context, -1);
}

static void step_curve(const BtContext *context, int step)
{
    const int count = context->state->document->count;
    bt_editor_select(context->editor,
                     context->state->document->items[(context->state->index + step + count) % count]->id);
    bt_canvas_follow_keys(context->canvas);
}

static void next_curve(const BtContext *context)
{
    step_curve(context, 1);
}

static void previous_curve(const BtContext *context)
{
    step_curve(context, -1);
}

static void next_handle(const BtContext *context)
{
    bt_canvas_next_handle(context->canvas);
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
    {"new", "<Control>n", .on_session = new_document},
    {"open", "<Control>o", .on_session = open_document},
    {"import", "<Control>i", .on_session = bt_session_import},
    {"paste", "<Control>v", .on_session = bt_session_paste},
    {"copy", "<Control>c", .on_session = bt_copy_items, .is_enabled = bt_has_item},
    {"cut", "<Control>x", .on_session = bt_cut_items, .is_enabled = bt_can_change},
    {"gallery", "<Control><Shift>o", .on_context = bt_show_gallery},
    {"recent", .open = open_recent},
    {"example", .open = open_example},
    {"save", "<Control>s", .on_session = bt_session_save},
    {"save-as", "<Control><Shift>s", .on_session = bt_session_save_as},
    {"export", "<Control>e", .on_session = bt_begin_export, .is_enabled = bt_has_item},
    {"copy-svg", "<Control><Shift>c", .on_session = bt_copy_svg, .is_enabled = bt_has_item},
    {"close", "<Control>w", .on_context = close_window, .in_drag = true},
    {"shortcuts", "<Control>question|F1", .on_context = show_shortcuts},
    {"undo", "<Control>z", bt_editor_undo, .is_enabled = can_undo},
    {"redo", "<Control><Shift>z|<Control>y", bt_editor_redo, .is_enabled = can_redo},
    {"unit", .choose = bt_change_unit, .choice = unit_name},

    {"back-out", "Escape", .on_context = back_out, .in_drag = true},
    {"select-all", "<Control>a", bt_select_all, .is_enabled = bt_has_item},
    {"select-joined", "<Shift>j", bt_select_joined, .is_enabled = bt_has_item},
    {"next-point", "bracketright|Page_Down", .on_context = next_point, .is_enabled = bt_has_curve},
    {"previous-point", "bracketleft|Page_Up", .on_context = previous_point, .is_enabled = bt_has_curve},
    {"next-curve", "braceright|<Control>Page_Down", .on_context = next_curve, .is_enabled = bt_has_item},
    {"previous-curve", "braceleft|<Control>Page_Up", .on_context = previous_curve, .is_enabled = bt_has_item},
    {"next-handle", "h", .on_context = next_handle, .is_enabled = bt_has_curve},
    {"insert", "i|Insert", bt_insert_point, .is_enabled = bt_can_insert, .edits = true},
    {"delete", "Delete|BackSpace|KP_Delete", bt_delete_selection, .is_enabled = bt_can_delete},
    {"corner", "c", bt_toggle_corner, .is_enabled = bt_can_make_corner, .is_checked = bt_is_corner, .edits = true},
    {"exact", "e", bt_toggle_exact, .is_enabled = bt_can_make_exact, .is_checked = bt_is_exact, .edits = true},
    {"free", "u", bt_free_pins, .is_enabled = bt_has_pins, .edits = true},
    {"round", "b", .on_context = round_corners, .is_enabled = bt_can_round},
    {"span", "s", select_span, .is_enabled = has_span_after_point},
    {"line", "l", bt_toggle_line, .is_enabled = bt_can_make_line, .is_checked = bt_is_line, .edits = true},
    {"arc", "a", bt_toggle_arc, .is_enabled = bt_can_make_arc, .is_checked = bt_is_arc, .edits = true},

    {"add-curve", "n", .on_context = add_curve},
    {"rename", "F2", .on_context = rename_item, .is_enabled = bt_has_item},
    {"closed", "o", bt_toggle_closed, .is_checked = bt_is_closed, .edits = true},
    {"method", .choose = bt_choose_method, .edits = true},
    {"reverse", "r", bt_reverse_curve, .edits = true},
    {"duplicate", "<Control>d", bt_duplicate_item, .is_enabled = bt_can_duplicate},
    {"compare", "<Control>k", .on_context = bt_show_comparison, .is_enabled = bt_can_begin_tool},
    {"fair", "<Control>f", .on_context = bt_begin_fairing, .is_enabled = bt_can_fair},
    {"fair-all", "<Control><Shift>f", .on_context = bt_begin_fairing_all, .is_enabled = bt_has_item},
    {"simplify", "<Control>l", .on_context = bt_begin_simplifying, .is_enabled = bt_can_begin_tool},
    {"keep-monotone", "<Shift>m", bt_toggle_keep_shape, .is_enabled = bt_can_keep_shape,
     .is_checked = bt_state_keeps_shape},
    {"convex", NULL, bt_toggle_convex, .is_enabled = bt_is_fair, .is_checked = bt_is_convex, .edits = true},
    {"log-convex", NULL, bt_toggle_log_convex, .is_enabled = bt_is_fair, .is_checked = bt_is_log_convex, .edits = true},
    {"add-gate", "<Shift>g", .on_context = add_gate, .is_enabled = bt_can_add_gate, .edits = true},
    {"delete-curve", "<Shift>Delete", bt_delete_items, .is_enabled = bt_can_change},

    {"hide", "<Control>h", bt_toggle_hidden, .is_enabled = bt_has_item, .is_checked = bt_is_hidden},
    {"show-all", "<Control><Shift>h", bt_show_all, .is_enabled = bt_has_hidden},
    {"lock", "k", bt_toggle_locked, .is_enabled = bt_has_item, .is_checked = bt_is_locked},
    {"mirror", "m", .on_context = bt_toggle_mirror, .is_checked = bt_is_mirrored, .edits = true},
    {"unfold", .on_context = bt_unfold, .is_enabled = bt_is_mirrored, .edits = true},
    {"split", "<Shift>s", .on_context = bt_split_curve, .is_enabled = bt_can_split, .edits = true},
    {"join", "j", .on_context = bt_join_curves, .is_enabled = bt_can_change},
    {"trim", "<Shift>t", .on_context = bt_begin_trimming, .is_enabled = bt_has_item},
    {"untrim", NULL, bt_remove_trim, .is_enabled = bt_is_trimmed},
    {"offset", "<Shift>o", .on_context = add_offset, .is_enabled = bt_can_offset},
    {"stroke", "<Shift>w", .on_context = add_stroke, .is_enabled = bt_can_offset},
    {"make-plain", "<Shift>p", .on_context = bt_make_plain, .is_enabled = bt_can_make_plain},
    {"values", "w", .on_context = add_value},
    {"blend", "<Control>b", .on_context = bt_begin_blend, .is_enabled = bt_has_item},
    {"flip-sideways", "<Shift>h", bt_flip_left_right, .is_enabled = bt_can_flip},
    {"flip-over", "<Shift>v", bt_flip_up_down, .is_enabled = bt_can_flip},

    {"combine", "<Control>u=union|<Control><Shift>d=difference|<Control><Shift>i=intersection",
     .choose = bt_combine_named, .is_enabled = bt_can_change},
    {"make-shape", "<Control>j", bt_make_shape, .is_enabled = bt_can_make_shape},
    {"break-apart", "<Control><Shift>j", bt_break_apart, .is_enabled = bt_can_break_apart},
    {"group", "<Control>g", .on_context = bt_group_selection, .is_enabled = bt_can_arrange},
    {"ungroup", "<Control><Shift>g", bt_ungroup_selection, .is_enabled = bt_can_ungroup},
    {"page", "<Control><Shift>p", .on_context = bt_begin_page},
    {"glyphs", "y", .on_context = bt_show_glyphs, .is_enabled = bt_has_glyph},

    {"guides", "g", .on_context = bt_begin_guides},
    {"choose-picture", .on_session = bt_session_choose_picture},
    {"scale-picture", .on_context = bt_begin_scaling, .is_enabled = bt_can_move_picture},
    {"trace", "<Shift>x", .on_context = bt_begin_tracing, .is_enabled = bt_can_trace},
    {"lock-picture", NULL, bt_toggle_picture_locked, .is_enabled = bt_has_picture, .is_checked = bt_picture_is_locked},
    {"remove-picture", NULL, bt_remove_picture, .is_enabled = bt_has_picture},

    {"tool",
     "v=select|p=pen|d=pencil|t=transform|x=picture|"
     "<Shift>r=rectangle|<Shift>c=circle|<Shift>e=ellipse|<Shift>a=arc",
     .choose = bt_choose_named_tool, .choice = bt_pointer_tool_name},
    {"squeeze", "period=widths|comma=heights", .choose = bt_squeeze_view, .in_drag = true},
    {"coordinates", .choose = bt_choose_coordinates, .choice = bt_coordinates_name},
    {"fit", "f|<Control>0", .on_context = fit, .in_drag = true},
    {"zoom-in", "plus|equal|KP_Add|<Control>plus|<Control>equal", .on_context = zoom_in, .in_drag = true},
    {"zoom-out", "minus|KP_Subtract|<Control>minus", .on_context = zoom_out, .in_drag = true},
    {"plot", .choose = bt_choose_plot, .choice = bt_plot_name, .in_drag = true},
    {"bend", .choose = bt_choose_bend, .choice = bt_bend_name},
};

static bool has_polygon(const BtState *state)
{
    return state->samples && state->answer.good->solution->polygons;
}

static bool has_choice_of_axis(const BtState *state)
{
    return !state->settings.plot->axis;
}

/* The switches that have a key, or are not always on offer. */
static const Action SWITCHES[] = {
    {"polygon", .is_enabled = has_polygon},
    {"over-angle", .is_enabled = has_choice_of_axis},
    {"table", .keys = "<Control>t"},
    {"findings", .keys = "<Shift>f", .is_enabled = bt_has_item},
    {"show-plot", .keys = "F9"},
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

static void activate(GAction *simple, GVariant *target, BtSession *session)
{
    const BtContext *context = &session->context;
    const Action *action = ACTIONS;
    while (!g_str_equal(action->name, g_action_get_name(simple))) {
        action++;
    }
    /* A drag does not disable the actions, since the buttons would flash. */
    if (!is_enabled(action, context->state) || (context->state->is_dragging && !action->in_drag) ||
        bt_window_is_covered(context->window)) {
        return;
    }
    if (action->on_editor) {
        action->on_editor(context->editor);
    } else if (action->on_context) {
        action->on_context(context);
    } else if (action->on_session) {
        action->on_session(session);
    } else if (action->choose) {
        action->choose(context, g_variant_get_string(target, NULL));
    } else {
        action->open(session, g_variant_get_string(target, NULL));
    }
}

static void flip(GAction *simple, GVariant *target, BtSession *session)
{
    BtSettings settings = session->context.state->settings;
    for (const BtSwitch *which = bt_switches; which->name && !bt_window_is_covered(session->context.window); which++) {
        *bt_switch_in(&settings, which) ^= g_str_equal(which->name, g_action_get_name(simple));
    }
    bt_editor_set_settings(session->context.editor, settings);
}

static GVariant *state_of(const Action *action, const BtState *state)
{
    if (action->is_checked) {
        return g_variant_new_boolean(action->is_checked(state));
    }
    return action->choice ? g_variant_new_string(action->choice(state)) : NULL;
}

static void add_action(BtSession *session, GSimpleAction *simple, GCallback handler)
{
    g_signal_connect(simple, "activate", handler, session);
    g_action_map_add_action(G_ACTION_MAP(session->context.window), G_ACTION(simple));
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

void bt_actions_add(BtSession *session)
{
    /* The keys reach the window last, so that a field keeps those that it needs for its text. */
    GtkShortcutController *keys = bt_widget_control(session->context.window, gtk_shortcut_controller_new());
    for (const Action *action = ACTIONS; action < ACTIONS + G_N_ELEMENTS(ACTIONS); action++) {
        const GVariantType *type = action->choose || action->open ? G_VARIANT_TYPE_STRING : NULL;
        GVariant *state = state_of(action, session->context.state);
        add_action(session,
                   state ? g_simple_action_new_stateful(action->name, type, state)
                         : g_simple_action_new(action->name, type),
                   G_CALLBACK(activate));
        add_keys(keys, action);
    }
    for (const BtSwitch *which = bt_switches; which->name; which++) {
        add_action(session, g_simple_action_new_stateful(which->name, NULL, g_variant_new_boolean(FALSE)),
                   G_CALLBACK(flip));
    }
    for (guint i = 0; i < G_N_ELEMENTS(SWITCHES); i++) {
        add_keys(keys, &SWITCHES[i]);
    }
}

static GSimpleAction *find(BtSession *session, const char *name)
{
    return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(session->context.window), name));
}

void bt_actions_update(BtSession *session)
{
    for (const Action *action = ACTIONS; action < ACTIONS + G_N_ELEMENTS(ACTIONS); action++) {
        GVariant *state = state_of(action, session->context.state);
        g_simple_action_set_enabled(find(session, action->name), is_enabled(action, session->context.state));
        if (state) {
            g_simple_action_set_state(find(session, action->name), state);
        }
    }
    BtSettings settings = session->context.state->settings;
    for (const BtSwitch *which = bt_switches; which->name; which++) {
        const bool is_offered = is_on_offer(which, session->context.state);
        g_simple_action_set_enabled(find(session, which->name), is_offered);
        g_simple_action_set_state(find(session, which->name),
                                  g_variant_new_boolean(is_offered && *bt_switch_in(&settings, which)));
    }
}
