#include "gui/driver.h"

#include "app/application.h"
#include "app/canvas/private.h"
#include "app/commands/transform.h"
#include "app/panel/private.h"
#include "app/widgets/field.h"
#include "app/widgets/preferences.h"

#include <gdk/x11/gdkx.h>

static const gint64 PATIENCE = 30 * G_TIME_SPAN_SECOND;
static const gint64 FRAMES = 35 * G_TIME_SPAN_MILLISECOND;        /* motion is handed over at the next frame */
static const gint64 DOUBLE_CLICK = 450 * G_TIME_SPAN_MILLISECOND; /* two clicks that are further apart are two */

BtWindow *window;
BtSession *session;
BtEditor *editor;
const BtState *state;
BtCanvas *canvas;
BtPanel *panel;
BtPlotView *plot_view;
static GtkApplication *application;

void keep_waiting(gint64 began, const char *what)
{
    if (g_get_monotonic_time() - began > PATIENCE) {
        g_error("waited in vain at %s", what);
    }
    if (!g_main_context_iteration(NULL, FALSE)) {
        g_usleep(1000);
    }
}

static void pass_time(gint64 span)
{
    const gint64 end = g_get_monotonic_time() + span;
    wait_until(g_get_monotonic_time() >= end);
}

void settle(void)
{
    gdk_display_sync(gdk_display_get_default());
    for (int round = 0; round < 2; round++) {
        pass_time(FRAMES);
        wait_until(!g_main_context_pending(NULL) && (!window || (state->is_settled && !panel->is_behind)));
    }
}

static void run_xdotool(char **words)
{
    int status = 0;
    g_autoptr(GError) error = NULL;
    if (g_spawn_sync(NULL, words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status, &error)) {
        g_spawn_check_wait_status(status, &error);
    }
    g_assert_no_error(error);
    settle();
}

static G_GNUC_PRINTF(1, 2) void xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *command = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *line = g_strconcat("xdotool ", command, NULL);
    g_auto(GStrv) words = g_strsplit(line, " ", 0);
    run_xdotool(words);
}

static unsigned long x_window_of(GtkNative *native)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(native));
}

/* The newest window that shows. */
static GtkWindow *top_window(void)
{
    GListModel *all = gtk_window_get_toplevels();
    for (guint i = g_list_model_get_n_items(all); i > 0; i--) {
        g_autoptr(GtkWidget) top = g_list_model_get_item(all, i - 1);
        if (gtk_widget_get_mapped(top)) {
            return GTK_WINDOW(top);
        }
    }
    return NULL;
}

/* There is no window manager to do this. */
static void give_focus(void)
{
    GtkWindow *top = top_window();
    if (top && !gtk_window_is_active(top)) {
        xdotool("windowfocus %lu", x_window_of(GTK_NATIVE(top)));
    }
}

void open_window(void)
{
    window = bt_window_new(application);
    session = bt_window_session(window);
    editor = session->context.editor;
    state = session->context.state;
    canvas = session->context.canvas;
    panel = session->context.panel;
    plot_view = BT_PLOT_VIEW(gtk_widget_get_template_child(GTK_WIDGET(window), BT_TYPE_WINDOW, "plot"));
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    gtk_window_present(GTK_WINDOW(window));
    wait_until(gtk_widget_get_width(GTK_WIDGET(canvas)) > 0);
    settle();
    give_focus();
}

void close_window(void)
{
    if (window) {
        gtk_window_destroy(GTK_WINDOW(window));
    }
    wait_until(window == NULL); /* nothing may keep it, or its solver, alive */
}

void forget_preferences(const char *part)
{
    g_autoptr(GSettingsSchema) schema = NULL;
    g_object_get(bt_preferences(part), "settings-schema", &schema, NULL);
    g_auto(GStrv) names = g_settings_schema_list_keys(schema);
    for (char **name = names; *name; name++) {
        g_settings_reset(bt_preferences(part), *name);
    }
}

static void run_test(gconstpointer test)
{
    forget_preferences("window");
    open_window();
    (*(void (*const *)(void))test)();
    close_window();
}

void gui_test(const char *path, void (*test)(void))
{
    g_test_add_data_func_full(path, g_memdup2(&test, sizeof test), run_test, g_free);
}

void gui_init(int *argc, char ***argv)
{
    tests_init(argc, argv);
    gui_start();
}

void gui_start(void)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL); /* a bare X server draws warnings about missing services */
    application = GTK_APPLICATION(bt_application_new(G_APPLICATION_NON_UNIQUE));
    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
}

void load_example(const char *name)
{
    bt_example_open(session, name);
    settle();
}

void load_text(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtDocument) document = document_from_text(text, &error);
    g_assert_no_error(error);
    bt_editor_load(editor, document);
    settle();
}

Spot middle_of(gpointer widget)
{
    return (Spot){widget, bt_vec(gtk_widget_get_width(widget), gtk_widget_get_height(widget)) / 2};
}

Spot on_canvas(double x, double y)
{
    return (Spot){GTK_WIDGET(canvas), bt_vec(x, y)};
}

Spot at_place(BtVec place)
{
    return (Spot){GTK_WIDGET(canvas), bt_view_to_screen(bt_canvas_view(canvas), place)};
}

Spot at_point(int point)
{
    return at_place(state->curve->points[point].position);
}

Spot on_span(int span)
{
    const double s = (2 * shown_result()->interpolant.points[span].s + bt_result_span_end(shown_result(), span)) / 3;
    return at_place(bt_samples_at(state->samples, s, BT_LEAVING).position);
}

/* Takes `handles` over. */
static Spot spot_of_pin(gpointer widget, GArray *handles, BtPin pin)
{
    Spot spot = {NULL, 0};
    for (guint i = 0; i < handles->len; i++) {
        if (bt_pin_equal(g_array_index(handles, BtHandle, i).pin, pin)) {
            spot = (Spot){widget, g_array_index(handles, BtHandle, i).position};
        }
    }
    g_array_unref(handles);
    g_assert_nonnull(spot.widget);
    return spot;
}

Spot at_handle(int point, BtSide side, BtPinKind kind)
{
    return spot_of_pin(canvas, bt_canvas_handles(canvas), (BtPin){point, side, kind});
}

Spot at_marker(int point)
{
    return spot_of_pin(plot_view, bt_plot_view_markers(plot_view), (BtPin){point, BT_LEAVING, BT_PIN_CURVATURE});
}

Spot beside(Spot spot, double dx, double dy)
{
    return (Spot){spot.widget, spot.pixel + bt_vec(dx, dy)};
}

Spot at_grip(int grip)
{
    const BtFrame frame = bt_selection_frame(editor);
    g_assert_true(bt_frame_shows(&frame));
    return (Spot){GTK_WIDGET(canvas), bt_frame_grip(bt_canvas_view(canvas), &frame, grip)};
}

Spot on_curve(int curve, double share)
{
    const BtSamples *samples = bt_samples_of(bt_state_answer(state, curve).good);
    return at_place(bt_samples_at(samples, share * bt_samples_length(samples), BT_LEAVING).position);
}

double pixel(void)
{
    return 1 / bt_canvas_view(canvas)->scale;
}

BtVec place_of(Spot spot)
{
    return bt_view_to_document(bt_canvas_view(canvas), spot.pixel);
}

typedef bool (*Matcher)(GtkWidget *widget, const char *text);

/* The last match, so that an open menu wins over the button that shows the same text. */
static GtkWidget *search(GtkWidget *widget, Matcher matches, const char *text)
{
    if (!gtk_widget_get_mapped(widget)) {
        return NULL;
    }
    for (GtkWidget *child = gtk_widget_get_last_child(widget); child; child = gtk_widget_get_prev_sibling(child)) {
        GtkWidget *found = search(child, matches, text);
        if (found) {
            return found;
        }
    }
    return matches(widget, text) ? widget : NULL;
}

static bool holds_text(GtkWidget *widget, const char *text)
{
    return GTK_IS_LABEL(widget) && strstr(gtk_label_get_text(GTK_LABEL(widget)), text);
}

static bool is_text(GtkWidget *widget, const char *text)
{
    return GTK_IS_LABEL(widget) && g_str_equal(gtk_label_get_text(GTK_LABEL(widget)), text);
}

static bool is_menu_text(GtkWidget *widget, const char *text)
{
    return is_text(widget, text) && GTK_IS_POPOVER(gtk_widget_get_native(widget));
}

static bool has_tip(GtkWidget *widget, const char *text)
{
    const char *tip = gtk_widget_get_tooltip_text(widget);
    return tip && g_str_has_prefix(tip, text);
}

static GtkWidget *find(Matcher matches, const char *text)
{
    return top_window() ? search(GTK_WIDGET(top_window()), matches, text) : NULL;
}

GtkWidget *item_row(const char *name)
{
    GtkWidget *label = search(GTK_WIDGET(panel->items.list), is_text, name);
    return label ? gtk_widget_get_parent(label) : NULL;
}

Spot in_item_row(int index, const char *tip)
{
    g_autofree char *name = bt_titles_get(state->titles, index);
    wait_until(item_row(name));
    return middle_of(search(item_row(name), has_tip, tip));
}

GtkWidget *find_text(const char *text)
{
    return find(holds_text, text);
}

GtkWidget *find_tip(const char *text)
{
    return find(has_tip, text);
}

static GtkWidget *await(Matcher matches, const char *text)
{
    for (gint64 began = g_get_monotonic_time();
         !find(matches, text) || gtk_widget_get_width(find(matches, text)) == 0;) {
        keep_waiting(began, text);
    }
    settle();
    return find(matches, text);
}

/* A hand moves on in steps. After a single leap to where a menu or a dialog has just closed, GTK 4.8 drops the press.
 */
static void move_on(void)
{
    if (window && top_window() == GTK_WINDOW(window)) {
        move_to(on_canvas(4, 4));
    }
}

static void click_in_menu(GtkWidget *item)
{
    click(middle_of(item));
    move_on();
}

void click_text(const char *text)
{
    GtkWidget *label = await(is_text, text);
    if (find(is_menu_text, text)) {
        click_in_menu(find(is_menu_text, text));
    } else {
        click(middle_of(label));
    }
}

void click_tip(const char *text)
{
    click(middle_of(await(has_tip, text)));
}

void move_to(Spot spot)
{
    GtkNative *native = gtk_widget_get_native(spot.widget);
    graphene_point_t point = GRAPHENE_POINT_INIT((float)creal(spot.pixel), (float)cimag(spot.pixel));
    g_assert_true(gtk_widget_compute_point(spot.widget, GTK_WIDGET(native), &point, &point));
    double x = 0;
    double y = 0;
    gtk_native_get_surface_transform(native, &x, &y);
    xdotool("mousemove --window %lu -- %ld %ld", x_window_of(native), lround(x + point.x), lround(y + point.y));
}

/* Moves there, and lets enough time pass that a press is not the second of a double click. */
static void approach(Spot spot)
{
    static Spot last;
    static gint64 last_time;
    give_focus();
    move_to(spot);
    if (spot.widget == last.widget && cabs(spot.pixel - last.pixel) < 2 * BT_REACH) {
        pass_time(last_time + DOUBLE_CLICK - g_get_monotonic_time());
    }
    last = spot;
    last_time = g_get_monotonic_time() + 4 * FRAMES;
}

void click_button(Spot spot, int button)
{
    approach(spot);
    xdotool("click --delay 0 %d", button);
}

void click(Spot spot)
{
    click_button(spot, 1);
}

void double_click(Spot spot)
{
    approach(spot);
    xdotool("click --repeat 2 --delay 20 1");
}

void press_at(Spot spot, int button)
{
    approach(spot);
    xdotool("mousedown %d", button);
}

void release(int button)
{
    xdotool("mouseup %d", button);
}

void drag(Spot from, Spot to)
{
    press_at(from, 1);
    move_to((Spot){from.widget, (from.pixel + to.pixel) / 2});
    move_to(to);
    release(1);
}

void sketch(const GArray *pixels)
{
    const Spot start = {GTK_WIDGET(canvas), g_array_index(pixels, BtVec, 0)};
    g_autoptr(GString) moves = g_string_new("sleep 0");
    for (guint i = 1; i < pixels->len; i++) {
        const BtVec step = g_array_index(pixels, BtVec, i) - g_array_index(pixels, BtVec, i - 1);
        g_string_append_printf(moves, " mousemove_relative -- %ld %ld", lround(creal(step)), lround(cimag(step)));
    }
    press_at(start, 1);
    xdotool("%s", moves->str);
    release(1);
}

void drag_holding(const char *key, Spot from, Spot to)
{
    hold_key(key, true);
    drag(from, to);
    hold_key(key, false);
}

void click_holding(const char *key, Spot spot)
{
    hold_key(key, true);
    click(spot);
    hold_key(key, false);
}

void keys(const char *words)
{
    g_auto(GStrv) each = g_strsplit(words, " ", 0);
    for (char **key = each; *key; key++) {
        give_focus();
        xdotool("key %s", *key);
    }
}

void hold_key(const char *key, bool is_down)
{
    xdotool("%s %s", is_down ? "keydown" : "keyup", key);
}

void type_text(const char *text)
{
    give_focus();
    run_xdotool((char **)(const char *[]){"xdotool", "type", "--delay", "2", "--", text, NULL});
}

void type_into(const char *tip, const char *text)
{
    click(middle_of(gtk_widget_get_first_child(await(has_tip, tip))));
    keys("ctrl+a BackSpace");
    type_text(text);
    keys("Return");
}

const char *field_text(const char *tip)
{
    return bt_field_text(BT_FIELD(await(has_tip, tip)));
}

void choose(const char *tip, const char *choice)
{
    click_tip(tip);
    click_in_menu(await(is_menu_text, choice));
}

void answer_chooser(const char *path)
{
    wait_until(session->choosing && GTK_IS_FILE_CHOOSER(top_window()));
    pass_time(DOUBLE_CLICK); /* it lists its first folder before it heeds the keyboard */
    keys(session->chosen_format ? "ctrl+a" : "ctrl+l ctrl+a");
    type_text(path);
    for (gint64 began = g_get_monotonic_time();
         window && session->choosing;) { /* Enter is lost while it checks the path */
        keep_waiting(began, "the file chooser's answer");
        pass_time(DOUBLE_CLICK);
        if (window && session->choosing) {
            keys("Return");
        }
    }
    settle();
    move_on();
}

bool has_dialog(void)
{
    return top_window() != GTK_WINDOW(window) || bt_window_is_covered(GTK_WINDOW(window));
}

void dismiss_dialogs(void)
{
    for (gint64 began = g_get_monotonic_time(); has_dialog();) {
        keep_waiting(began, "a dialog to close");
        keys("Escape");
    }
}

const char *verdict_title(void)
{
    return gtk_label_get_text(GTK_LABEL(panel->verdict_title));
}

const BtResult *shown_result(void)
{
    g_assert_true(bt_answer_holds(state->answer));
    return state->answer.good;
}

double pin_of(int point, BtSide side, BtPinKind kind)
{
    return state->curve->points[point].pin[side][kind];
}

BtVec position_of(int point)
{
    return state->curve->points[point].position;
}

const char *hint(void)
{
    return canvas->hint;
}
