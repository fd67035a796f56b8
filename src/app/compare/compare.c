#include "app/compare/compare.h"

#include "app/compare/overlay.h"
#include "app/compare/table.h"
#include "app/widgets/backing-store.h"
#include "model/edit.h"

#include <glib/gi18n-lib.h>

/* Pixels. */
static const int INSET = 48; /* by which the dialog is smaller than its window */
static const int MOST_WIDTH = 1400;
static const int LEAST_DRAWING_WIDTH = 300;
static const int LEAST_PLOT_HEIGHT = 130;
static const int TOGGLE_MARGIN = 8;

static const double UPPER_SHARE = 0.44; /* of the dialog's height. The plots differ more than the curves. */
static const int PLOT_KINDS = 4;        /* the first of the table, which are all plotted over the arc length */

#define BT_TYPE_COMPARISON (bt_comparison_get_type())
G_DECLARE_FINAL_TYPE(BtComparison, bt_comparison, BT, COMPARISON, AdwWindow)

struct _BtComparison {
    AdwWindow parent;
    BtEditor *editor;
    BtItem *item; /* the edited one when the dialog opened */
    BtRivals *rivals;
    const char *unit;
    int side; /* that the plot has on top */
    const BtPlotKind *kind;
    GtkWidget *drawing, *enlarges, *plot, *caption;
    BtBackingStore drawing_store, plot_store;
};

G_DEFINE_FINAL_TYPE(BtComparison, bt_comparison, ADW_TYPE_WINDOW)

static void adopt(BtComparison *comparison)
{
    const BtMethod *method = bt_rivals_at(comparison->rivals, bt_rivals_chosen(comparison->rivals))->method;
    if (bt_editor_state(comparison->editor)->item == comparison->item &&
        method != bt_item_curve(comparison->item)->method) {
        bt_editor_edit(comparison->editor, bt_edit_method(bt_editor_curve(comparison->editor), method->name),
                       _("Change Method"));
    }
    gtk_window_close(GTK_WINDOW(comparison));
}

/* The dialog is modal, but a file that was still loading may yet replace the curve. */
static void follow_editor(BtComparison *comparison)
{
    if (bt_editor_state(comparison->editor)->item != comparison->item) {
        gtk_window_close(GTK_WINDOW(comparison));
    }
}

static void draw_curves(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    BtComparison *comparison = data;
    BtPainter painter = bt_backing_store_begin(&comparison->drawing_store, GTK_WIDGET(area));
    bt_draw_rival_curves(&painter, comparison->rivals,
                         gtk_check_button_get_active(GTK_CHECK_BUTTON(comparison->enlarges)), comparison->unit);
    bt_backing_store_show(&comparison->drawing_store, &painter, cr);
}

static void draw_plots(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    BtComparison *comparison = data;
    BtPainter painter = bt_backing_store_begin(&comparison->plot_store, GTK_WIDGET(area));
    bt_draw_rival_plots(&painter, comparison->rivals, comparison->kind, comparison->side, comparison->unit);
    bt_backing_store_show(&comparison->plot_store, &painter, cr);
}

static GtkWidget *area_new(BtComparison *comparison, GtkDrawingAreaDrawFunc draw, const char *name)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "hexpand", TRUE, "vexpand", TRUE, "accessible-role",
                                   GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(area), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, comparison, NULL);
    g_signal_connect_object(comparison->rivals, "solved", G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
    g_signal_connect_object(comparison->rivals, "chosen", G_CALLBACK(gtk_widget_queue_draw), area, G_CONNECT_SWAPPED);
    bt_follow_style(area, G_CALLBACK(gtk_widget_queue_draw));
    return area;
}

static GtkWidget *drawing_new(BtComparison *comparison)
{
    comparison->drawing = area_new(comparison, draw_curves, _("The Curve of Each Method"));
    gtk_drawing_area_set_content_width(GTK_DRAWING_AREA(comparison->drawing), LEAST_DRAWING_WIDTH);
    comparison->enlarges = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("_Enlarge Differences"), "use-underline",
                                        TRUE, "active", TRUE, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START,
                                        "margin-start", TOGGLE_MARGIN, "margin-top", TOGGLE_MARGIN, NULL);
    g_signal_connect_swapped(comparison->enlarges, "toggled", G_CALLBACK(gtk_widget_queue_draw), comparison->drawing);
    GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", comparison->drawing, NULL);
    gtk_overlay_add_overlay(GTK_OVERLAY(overlay), comparison->enlarges);
    return overlay;
}

static void choose_kind(GtkToggleButton *tab, BtComparison *comparison)
{
    if (!gtk_toggle_button_get_active(tab)) {
        return;
    }
    comparison->kind = bt_plot_kind_find(gtk_widget_get_name(GTK_WIDGET(tab)));
    g_autofree char *unit = bt_with_unit(comparison->kind->unit, comparison->unit);
    const char *side = comparison->side > 0 ? _("left turns up") : _("right turns up");
    g_autofree char *caption = g_strjoin(", ", unit, comparison->kind->has_sides ? side : NULL, NULL);
    gtk_label_set_label(GTK_LABEL(comparison->caption), caption);
    gtk_widget_queue_draw(comparison->plot);
}

/* It starts on the window's own plot, if that is one of its kinds. */
static GtkWidget *plot_bar_new(BtComparison *comparison)
{
    GtkWidget *bar = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0);
    gtk_widget_add_css_class(bar, "plot-bar");
    comparison->caption = g_object_new(GTK_TYPE_LABEL, "hexpand", TRUE, "xalign", 1.0, NULL);
    gtk_widget_add_css_class(comparison->caption, "small");
    for (const BtPlotKind *kind = bt_plot_kinds; kind < bt_plot_kinds + PLOT_KINDS; kind++) {
        GtkToggleButton *tab =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "name", kind->name, "label", _(kind->title), "tooltip-text",
                         _(kind->summary), "has-frame", FALSE, "focus-on-click", FALSE, NULL);
        gtk_toggle_button_set_group(tab, GTK_TOGGLE_BUTTON(gtk_widget_get_first_child(bar)));
        gtk_box_append(GTK_BOX(bar), GTK_WIDGET(tab));
        g_signal_connect(tab, "toggled", G_CALLBACK(choose_kind), comparison);
        gtk_toggle_button_set_active(tab, kind == bt_plot_kinds ||
                                              kind == bt_editor_state(comparison->editor)->settings.plot);
    }
    gtk_box_append(GTK_BOX(bar), comparison->caption);
    return bar;
}

static GtkWidget *content_new(BtComparison *comparison, BtRivalTable *table, int height)
{
    GtkBox *upper = g_object_new(GTK_TYPE_BOX, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(upper), "view");
    gtk_box_append(upper, drawing_new(comparison));
    gtk_box_append(upper, gtk_separator_new(GTK_ORIENTATION_VERTICAL));
    gtk_box_append(upper, GTK_WIDGET(table));

    comparison->plot = area_new(comparison, draw_plots, _("The Plot of Each Method"));
    gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(comparison->plot), LEAST_PLOT_HEIGHT);
    GtkBox *lower = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    gtk_box_append(lower, plot_bar_new(comparison));
    gtk_box_append(lower, comparison->plot);

    GtkWidget *title = adw_window_title_new(_("Compare Methods"), _("Click a method to use it"));
    GtkBox *content = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 0));
    gtk_box_append(content, g_object_new(ADW_TYPE_HEADER_BAR, "title-widget", title, NULL));
    gtk_box_append(content, g_object_new(GTK_TYPE_PANED, "orientation", GTK_ORIENTATION_VERTICAL, "start-child", upper,
                                         "end-child", lower, "shrink-start-child", FALSE, "shrink-end-child", FALSE,
                                         "position", (int)(UPPER_SHARE * height), NULL));
    return GTK_WIDGET(content);
}

void bt_show_comparison(const BtContext *context)
{
    bt_context_settle(context);
    const BtState *state = context->state;
    bt_editor_result(context->editor, state->item->id);
    BtComparison *comparison = g_object_new(BT_TYPE_COMPARISON, "title", _("Compare Methods"), "transient-for",
                                            context->window, "modal", TRUE, "destroy-with-parent", TRUE, NULL);
    comparison->editor = g_object_ref(context->editor);
    comparison->item = bt_item_ref(state->item);
    comparison->rivals = bt_rivals_new(state->curve);
    comparison->unit = bt_unit_name(state->document->unit);
    comparison->side = state->side;
    BtRivalTable *table = bt_rival_table_new(comparison->rivals, comparison->unit);
    const int height = gtk_widget_get_height(GTK_WIDGET(context->window)) - INSET;
    adw_window_set_content(ADW_WINDOW(comparison), content_new(comparison, table, height));
    g_signal_connect_swapped(table, "adopted", G_CALLBACK(adopt), comparison);
    g_signal_connect_object(context->editor, "changed", G_CALLBACK(follow_editor), comparison, G_CONNECT_SWAPPED);

    GtkWindow *dialog = GTK_WINDOW(comparison);
    gtk_window_set_default_size(dialog, MIN(gtk_widget_get_width(GTK_WIDGET(context->window)) - INSET, MOST_WIDTH),
                                height);
    gtk_window_set_focus(dialog, bt_rival_table_row(table));
    gtk_window_present(dialog);
}

static void bt_comparison_finalize(GObject *object)
{
    BtComparison *comparison = BT_COMPARISON(object);
    bt_backing_store_clear(&comparison->drawing_store);
    bt_backing_store_clear(&comparison->plot_store);
    g_object_unref(comparison->rivals);
    bt_item_unref(comparison->item);
    g_object_unref(comparison->editor);
    G_OBJECT_CLASS(bt_comparison_parent_class)->finalize(object);
}

static void bt_comparison_class_init(BtComparisonClass *class)
{
    G_OBJECT_CLASS(class)->finalize = bt_comparison_finalize;
    gtk_widget_class_add_binding_action(GTK_WIDGET_CLASS(class), GDK_KEY_Escape, 0, "window.close", NULL);
}

static void bt_comparison_init(BtComparison *comparison)
{
}
