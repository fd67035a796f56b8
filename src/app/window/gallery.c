#include "app/window/gallery.h"

#include "app/widgets/job.h"
#include "app/window/examples.h"
#include "render/comb.h"
#include "render/curve.h"

#include <glib/gi18n-lib.h>

enum {
    COLUMNS = 5,
    WIDTH = 156, /* pixels of a thumbnail */
    HEIGHT = 96,
};

static const double TOOTH = 13; /* pixels */
static const double TOOTH_SPACING = 3;

typedef struct {
    GtkWidget *area;
    GPtrArray *sampled; /* NULL until they are solved */
    GCancellable *solving;
} Thumbnail;

static void thumbnail_free(gpointer data)
{
    Thumbnail *thumbnail = data;
    bt_job_cancel(&thumbnail->solving);
    g_clear_pointer(&thumbnail->sampled, g_ptr_array_unref);
    g_free(thumbnail);
}

static gpointer solve(gpointer example, GCancellable *cancel)
{
    g_autoptr(BtEvaluation) evaluation = bt_evaluate(example, NULL, cancel);
    GPtrArray *sampled = g_ptr_array_new_with_free_func((GDestroyNotify)bt_samples_unref);
    for (int i = 0; evaluation && i < evaluation->document->count; i++) {
        if (evaluation->results[i]->path) {
            g_ptr_array_add(sampled, bt_samples_ref(bt_samples_of(evaluation->results[i])));
        }
    }
    return sampled;
}

static void show(gpointer owner, gpointer example, gpointer sampled)
{
    Thumbnail *thumbnail = owner;
    thumbnail->sampled = g_ptr_array_ref(sampled);
    gtk_widget_queue_draw(thumbnail->area);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const GPtrArray *sampled = ((const Thumbnail *)data)->sampled;
    g_auto(BtPainter) painter = bt_painter_for(GTK_WIDGET(area), cr);
    BtView view = {.scale = 1, .size = bt_vec(width, height)};
    BtBox box = bt_box_empty();
    for (guint i = 0; sampled && i < sampled->len; i++) {
        box = bt_box_union(box, ((const BtSamples *)sampled->pdata[i])->bounds);
    }
    for (guint i = 0; sampled && i < sampled->len; i++) {
        const BtSamples *samples = sampled->pdata[i];
        bt_view_fit(&view, box, bt_box_grown(painter.page, -TOOTH - 3));
        const BtComb comb = bt_comb_for(samples->usual_peak, samples->has_spike, TOOTH, TOOTH_SPACING / view.scale,
                                        bt_result_main_side(samples->result));
        bt_draw_comb(&painter, &view, &comb, samples, 0.8);
        bt_path_samples(&painter, &view, samples, -1);
        bt_paint_stroke(&painter, BT_INK_CURVE, 1, 1.5, 0);
    }
}

static void choose(GtkWidget *button, GtkWindow *window)
{
    const BtExample *example = bt_example_find(gtk_widget_get_name(button));
    gtk_window_destroy(GTK_WINDOW(gtk_widget_get_root(button)));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.example", "s", example->name);
}

static GtkWidget *card_new(GtkWindow *window, const BtExample *example)
{
    static const BtJob SOLVING = {solve, show, (GDestroyNotify)bt_document_unref, (GDestroyNotify)g_ptr_array_unref};
    Thumbnail *thumbnail = g_new0(Thumbnail, 1);
    thumbnail->area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", WIDTH, "content-height", HEIGHT, "overflow",
                                   GTK_OVERFLOW_HIDDEN, NULL);
    gtk_widget_add_css_class(thumbnail->area, "card");
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(thumbnail->area), draw, thumbnail, thumbnail_free);
    bt_job_start(&thumbnail->solving, &SOLVING, thumbnail, bt_example_load(example));

    GtkWidget *title = g_object_new(GTK_TYPE_LABEL, "label", _(example->title), "wrap", TRUE, "max-width-chars", 1,
                                    "justify", GTK_JUSTIFY_CENTER, NULL);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_box_append(GTK_BOX(box), thumbnail->area);
    gtk_box_append(GTK_BOX(box), title);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL, _(example->title), -1);
    gtk_widget_set_name(button, example->name);
    g_signal_connect(button, "clicked", G_CALLBACK(choose), window);
    return button;
}

void bt_show_gallery(const BtContext *context)
{
    GtkWindow *window = context->window;
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(grid), "gallery");
    for (int i = 0; bt_examples[i].name; i++) {
        gtk_grid_attach(grid, card_new(window, &bt_examples[i]), i % COLUMNS, i / COLUMNS, 1, 1);
    }
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(page), adw_header_bar_new());
    gtk_box_append(GTK_BOX(page),
                   g_object_new(GTK_TYPE_SCROLLED_WINDOW, "child", grid, "hscrollbar-policy", GTK_POLICY_NEVER,
                                "propagate-natural-height", TRUE, "vexpand", TRUE, NULL));
    GtkWindow *gallery = g_object_new(ADW_TYPE_WINDOW, "title", _("Examples"), "content", page, "transient-for", window,
                                      "modal", TRUE, "destroy-with-parent", TRUE, NULL);
    gtk_shortcut_controller_add_shortcut(
        bt_widget_control(gallery, gtk_shortcut_controller_new()),
        gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_Escape, 0), gtk_named_action_new("window.close")));
    gtk_window_present(gallery);
}
