#include "app/window/window.h"

#include "app/canvas/canvas.h"
#include "app/panel/panel.h"
#include "app/plot/bar.h"
#include "app/plot/view.h"
#include "app/widgets/job.h"
#include "app/widgets/preferences.h"
#include "app/widgets/primary-key.h"
#include "app/window/actions.h"

#include "app/commands/demands.h"
#include <glib/gi18n-lib.h>

struct _BtWindow {
    AdwApplicationWindow parent;
    BtEditor *editor;
    const BtState *state;
    BtSession session;

    BtCanvas *canvas;
    BtPlotView *plot;
    BtPanel *panel;
    BtPlotBar *plot_bar;
    GtkPaned *panes;
    int plot_height;
    GtkWidget *undo, *redo, *shapes, *keep, *view, *squeeze_slider, *squeeze_label;
    GtkAdjustment *comb_height, *comb_density, *squeeze;
    GMenu *recent_menu, *unit_menu, *context_menu;
};

G_DEFINE_FINAL_TYPE(BtWindow, bt_window, ADW_TYPE_APPLICATION_WINDOW)

/* The density slider runs from sparse to dense as the logarithm of teeth per this many pixels. */
static const double DENSITY_PIXELS = 100;
static const int MOST_RECENT = 8;

BtSession *bt_window_session(BtWindow *window)
{
    return &window->session;
}

static void show_title(BtWindow *window)
{
    g_autofree char *file = window->session.file ? g_file_get_basename(window->session.file) : NULL;
    g_autofree char *name = file ? g_filename_display_name(file) : g_strdup(window->session.name);
    g_autofree char *title = g_strconcat(window->state->is_modified ? "• " : "", name, NULL);
    if (g_strcmp0(gtk_window_get_title(GTK_WINDOW(window)), title) != 0) {
        gtk_window_set_title(GTK_WINDOW(window), title);
    }
}

static void show_history(BtWindow *window)
{
    const BtState *state = window->state;
    /* Translators: %s is the name of an edit, such as “Move Point”. */
    g_autofree char *undo = state->undo_label ? g_strdup_printf(_("Undo %s"), state->undo_label) : g_strdup(_("Undo"));
    g_autofree char *redo = state->redo_label ? g_strdup_printf(_("Redo %s"), state->redo_label) : g_strdup(_("Redo"));
    bt_widget_describe(window->undo, undo);
    bt_widget_describe(window->redo, redo);
}

static void show_squeeze(BtWindow *window)
{
    const int squeeze = window->state->settings.squeeze;
    g_autofree char *text =
        squeeze == 0
            ? g_strdup(_("Squeeze: none"))
            : g_strdup_printf(squeeze > 0 ? _("Squeeze: widths 1:%d") : _("Squeeze: heights 1:%d"), 1 << ABS(squeeze));
    g_autofree char *button =
        squeeze == 0 ? g_strdup(_("View")) : g_strdup_printf("%s 1:%d", _("View"), 1 << ABS(squeeze));
    bt_menu_button_show(window->view, button);
    gtk_label_set_label(GTK_LABEL(window->squeeze_label), text);
    gtk_adjustment_set_value(window->squeeze, squeeze);
}

/* GTK 4.8 leaves the focus in a submenu that has closed, where the window's keys are lost. */
static void rescue_focus(BtWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
    GtkNative *native = focus ? gtk_widget_get_native(focus) : NULL;
    if (GTK_IS_POPOVER(native) && !gtk_widget_get_visible(GTK_WIDGET(native))) {
        gtk_widget_grab_focus(GTK_WIDGET(window->canvas));
    }
}

/* The plot asks for the height that it last had, until it has got it. */
static void show_plot(BtWindow *window)
{
    const bool shows = window->state->settings.shows_plot;
    if (gtk_widget_get_visible(GTK_WIDGET(window->plot)) != shows) {
        gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(window->plot), window->plot_height);
        gtk_widget_set_visible(GTK_WIDGET(window->plot), shows);
        gtk_paned_set_position(window->panes, -1);
    }
}

/* From then on the divider holds that height, and can be dragged to less. */
static gboolean free_plot(GtkWidget *plot, GdkFrameClock *clock, gpointer data)
{
    BtWindow *window = data;
    if (gtk_widget_get_visible(plot)) {
        gtk_paned_set_position(window->panes, gtk_paned_get_position(window->panes));
        gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(plot), 0);
    }
    return G_SOURCE_REMOVE;
}

static void note_plot_height(BtWindow *window, int width, int height)
{
    window->plot_height = height;
    if (gtk_drawing_area_get_content_height(GTK_DRAWING_AREA(window->plot)) > 0) {
        gtk_widget_add_tick_callback(GTK_WIDGET(window->plot), free_plot, window, NULL);
    }
}

static void show_state(BtWindow *window)
{
    rescue_focus(window);
    show_title(window);
    show_history(window);
    show_squeeze(window);
    show_plot(window);
    bt_widget_set_class(window->shapes, "chosen", bt_pointer_tool_draws_figure(window->state->settings.tool));
    gtk_widget_set_visible(window->keep, window->state->curve != NULL);
    if (g_strcmp0(gtk_button_get_label(GTK_BUTTON(window->keep)), bt_keep_shape_label(window->state)) != 0) {
        gtk_button_set_label(GTK_BUTTON(window->keep), bt_keep_shape_label(window->state));
    }
    bt_actions_update(&window->session);
}

static void adjust_view(BtWindow *window)
{
    BtSettings settings = window->state->settings;
    settings.comb_height = exp(gtk_adjustment_get_value(window->comb_height));
    settings.comb_spacing = DENSITY_PIXELS / exp(gtk_adjustment_get_value(window->comb_density));
    settings.squeeze = (int)lround(gtk_adjustment_get_value(window->squeeze));
    bt_editor_set_settings(window->editor, settings);
}

static void list_units(BtWindow *window)
{
    for (int unit = 0; unit < BT_UNIT_COUNT; unit++) {
        bt_menu_append(window->unit_menu, bt_unit_name((BtUnit)unit), "win.unit", bt_unit_name((BtUnit)unit));
    }
}

static void reveal(BtWindow *window, double x, double y)
{
    bt_canvas_reveal(window->canvas, bt_vec(x, y));
}

static void visit(BtWindow *window, double x, double y)
{
    bt_canvas_visit(window->canvas, bt_vec(x, y));
}

static int by_newest(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void list_recent(BtWindow *window)
{
    GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), by_newest);
    g_menu_remove_all(window->recent_menu);
    for (const GList *item = items; item && g_menu_model_get_n_items(G_MENU_MODEL(window->recent_menu)) < MOST_RECENT;
         item = item->next) {
        const bool is_ours =
            gtk_recent_info_has_application(item->data, BT_APPLICATION_ID) ||
            gtk_recent_info_has_group(item->data, BT_APPLICATION_ID); /* as earlier releases list them */
        if (is_ours && gtk_recent_info_exists(item->data)) {
            g_autoptr(GString) label = g_string_new(gtk_recent_info_get_display_name(item->data));
            g_string_replace(label, "_", "__", 0); /* one would mark a mnemonic */
            bt_menu_append(window->recent_menu, label->str, "win.recent", gtk_recent_info_get_uri(item->data));
        }
    }
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

static void tell_overruled(BtWindow *window)
{
    bt_toast(GTK_WIDGET(window), _("An expression has given way to a plain number. Undo brings it back."));
}

static void recall(BtWindow *window)
{
    GSettings *kept = bt_preferences("window");
    BtSettings settings = window->state->settings;
    bt_settings_recall(&settings);
    bt_editor_set_settings(window->editor, settings);
    gtk_window_set_default_size(GTK_WINDOW(window), g_settings_get_int(kept, "width"),
                                g_settings_get_int(kept, "height"));
    window->plot_height = g_settings_get_int(kept, "plot-height");
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(window->plot), window->plot_height);
    g_object_set(window, "maximized", g_settings_get_boolean(kept, "maximized"), NULL);
}

static void remember(BtWindow *window)
{
    GSettings *kept = bt_preferences("window");
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(GTK_WINDOW(window), &width, &height);
    bt_settings_remember(window->state->settings);
    g_settings_set_int(kept, "width", width);
    g_settings_set_int(kept, "height", height);
    g_settings_set_int(kept, "plot-height", window->plot_height);
    g_settings_set_boolean(kept, "maximized", gtk_window_is_maximized(GTK_WINDOW(window)));
}

static void close_now(BtSession *session, const char *unused)
{
    BtWindow *window = BT_WINDOW(session->context.window);
    remember(window);
    /* The dialog that asked lives until its click is handled, and GTK 4.8 lets it touch its parent when it goes. */
    g_idle_add_once(g_object_unref, g_object_ref(window));
    gtk_window_destroy(GTK_WINDOW(window));
}

static gboolean bt_window_close_request(GtkWindow *window)
{
    bt_session_when_safe(&BT_WINDOW(window)->session, close_now, NULL);
    return GDK_EVENT_STOP;
}

/* GTK hands over the pointer's motion at the start of a frame, with no idle moment before it paints. */
static void bt_window_realize(GtkWidget *widget)
{
    GTK_WIDGET_CLASS(bt_window_parent_class)->realize(widget);
    g_signal_connect_object(gtk_widget_get_frame_clock(widget), "before-paint", G_CALLBACK(bt_editor_announce_now),
                            BT_WINDOW(widget)->editor, G_CONNECT_SWAPPED);
}

/* A window that is closed may be held for a while yet. */
static void stop_work(BtWindow *window)
{
    bt_load_abandon(&window->session);
    bt_job_cancel(&window->session.choosing);
}

static void bt_window_dispose(GObject *object)
{
    BtWindow *window = BT_WINDOW(object);
    stop_work(window);
    g_signal_handlers_disconnect_by_data(window->editor, window);
    G_OBJECT_CLASS(bt_window_parent_class)->dispose(object);
}

static void bt_window_finalize(GObject *object)
{
    BtWindow *window = BT_WINDOW(object);
    bt_session_clear(&window->session);
    g_object_unref(window->editor);
    G_OBJECT_CLASS(bt_window_parent_class)->finalize(object);
}

#define CHILD(name) BT_CHILD(BtWindow, name)

static const BtTemplateChild CHILDREN[] = {
    CHILD(canvas),      CHILD(plot),         CHILD(panel),   CHILD(undo),           CHILD(redo),
    CHILD(plot_bar),    CHILD(keep),         CHILD(shapes),  CHILD(comb_height),    CHILD(comb_density),
    CHILD(recent_menu), CHILD(view),         CHILD(squeeze), CHILD(squeeze_slider), CHILD(squeeze_label),
    CHILD(unit_menu),   CHILD(context_menu), CHILD(panes),
};

/* GTK would open its inspector with the keys of Difference and Intersection whenever those are disabled. */
static gboolean refuse_debugging(GtkWindow *window, gboolean toggle)
{
    return FALSE;
}

static void bt_window_class_init(BtWindowClass *class)
{
    G_OBJECT_CLASS(class)->dispose = bt_window_dispose;
    G_OBJECT_CLASS(class)->finalize = bt_window_finalize;
    GTK_WIDGET_CLASS(class)->realize = bt_window_realize;
    GTK_WINDOW_CLASS(class)->close_request = bt_window_close_request;
    GTK_WINDOW_CLASS(class)->enable_debugging = refuse_debugging;
    g_type_ensure(BT_TYPE_CANVAS);
    g_type_ensure(BT_TYPE_PLOT_BAR);
    g_type_ensure(BT_TYPE_PLOT_VIEW);
    g_type_ensure(BT_TYPE_PANEL);
    bt_class_use_template(GTK_WIDGET_CLASS(class), BT_RESOURCES "/window.ui", CHILDREN, G_N_ELEMENTS(CHILDREN));
}

static BtSession *open_another(GtkApplication *application)
{
    BtWindow *window = bt_window_new(application);
    gtk_window_present(GTK_WINDOW(window));
    return &window->session;
}

static void bt_window_init(BtWindow *window)
{
    window->editor = bt_editor_new();
    window->state = bt_editor_state(window->editor);
    gtk_widget_init_template(GTK_WIDGET(window));
    window->session.context =
        (BtContext){GTK_WINDOW(window), window->editor, window->state, window->canvas, window->panel};
    window->session.open_another = open_another;
    bt_session_init(&window->session);
    bt_name_primary_key_in_tips(GTK_WIDGET(window));
    recall(window);
    gtk_scale_add_mark(GTK_SCALE(window->squeeze_slider), 0, GTK_POS_BOTTOM, NULL);
    bt_canvas_attach(window->canvas, window->editor, G_MENU_MODEL(window->context_menu));
    bt_plot_view_attach(window->plot, window->editor);
    bt_plot_bar_attach(window->plot_bar, window->editor);
    bt_panel_attach(window->panel, window->editor);
    bt_actions_add(&window->session);
    list_units(window);

    list_recent(window);
    bt_session_accept_drops(&window->session);

    gtk_adjustment_set_value(window->comb_height, log(window->state->settings.comb_height));
    gtk_adjustment_set_value(window->comb_density, log(DENSITY_PIXELS / window->state->settings.comb_spacing));
    g_signal_connect_swapped(window->comb_height, "value-changed", G_CALLBACK(adjust_view), window);
    g_signal_connect_swapped(window->comb_density, "value-changed", G_CALLBACK(adjust_view), window);
    g_signal_connect_swapped(window->squeeze, "value-changed", G_CALLBACK(adjust_view), window);
    g_signal_connect_swapped(window->editor, "changed", G_CALLBACK(show_state), window);
    g_signal_connect_swapped(window->editor, "overruled", G_CALLBACK(tell_overruled), window);
    g_signal_connect_swapped(window, "notify::is-active", G_CALLBACK(bt_session_offer_reload), &window->session);
    g_signal_connect(window, "unrealize", G_CALLBACK(stop_work), NULL);
    g_signal_connect(window, "notify::focus-widget", G_CALLBACK(rescue_focus), NULL);
    g_signal_connect_swapped(window->plot, "resize", G_CALLBACK(note_plot_height), window);
    g_signal_connect_swapped(window->panel, "reveal", G_CALLBACK(reveal), window);
    g_signal_connect_swapped(window->panel, "visit", G_CALLBACK(visit), window);
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(list_recent), window,
                            G_CONNECT_SWAPPED);

    bt_editor_announce_now(window->editor); /* so that what is hidden is never laid out */
    gtk_window_set_focus(GTK_WINDOW(window), GTK_WIDGET(window->canvas));
}

BtWindow *bt_window_new(GtkApplication *application)
{
    return g_object_new(BT_TYPE_WINDOW, "application", application, NULL);
}
