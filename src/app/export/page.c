/* The export's page in the side panel. Each change of its form starts a preview, which the page and the canvas then
 * show. The file that is saved is that preview. The editor is previewing meanwhile, so the document holds still. */
#include "app/export/export.h"

#include "app/canvas/canvas.h"
#include "app/export/form.h"
#include "app/export/preview.h"
#include "app/panel/panel.h"
#include "app/widgets/job.h"
#include "io/font/font.h"
#include "model/backdrop.h"

#include <glib/gi18n-lib.h>

#define BT_TYPE_EXPORT_PAGE (bt_export_page_get_type())
G_DECLARE_FINAL_TYPE(BtExportPage, bt_export_page, BT, EXPORT_PAGE, GtkBox)

static const guint PROGRESS_MILLISECONDS = 200; /* before the bar shows, and between its steps */

struct _BtExportPage {
    GtkBox parent;
    BtSession *session;
    BtExportForm *form;
    GtkWidget *purpose, *cancel, *save, *progress, *outcome, *tally, *facts, *warnings;

    GCancellable *job;
    guint ticker;
    BtExportPreview *pending; /* being worked out, or NULL */
    BtExportPreview *shown;   /* or NULL */
    char *path;               /* to save to as soon as the pending preview is done, or NULL */
};

G_DEFINE_FINAL_TYPE(BtExportPage, bt_export_page, GTK_TYPE_BOX)

static gboolean show_progress(gpointer data)
{
    const BtExportPage *page = data;
    const int done = page->pending ? g_atomic_int_get(&page->pending->progress) : 0;
    if (done > 0) {
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(page->progress), (double)done / BT_EXPORT_DONE);
    } else {
        gtk_progress_bar_pulse(GTK_PROGRESS_BAR(page->progress));
    }
    gtk_widget_set_visible(page->progress, TRUE);
    gtk_widget_set_visible(page->outcome, FALSE);
    return G_SOURCE_CONTINUE;
}

static void set_busy(BtExportPage *page, bool is_busy)
{
    if (!is_busy) {
        g_clear_handle_id(&page->ticker, g_source_remove);
        gtk_widget_set_visible(page->progress, FALSE);
        gtk_widget_set_visible(page->outcome, TRUE);
    } else if (!page->ticker) {
        page->ticker = g_timeout_add(PROGRESS_MILLISECONDS, show_progress, page);
    }
    gtk_widget_set_sensitive(GTK_WIDGET(page->form), !page->path);
    gtk_widget_set_sensitive(page->save, !page->path && (is_busy || page->shown->contents));
}

/* Saving. */

/* It holds the application, so that closing the window does not cut the file short. */
typedef struct {
    GApplication *application;
    const BtFormat *format;
    GBytes *contents;
    char *path;
} Delivery;

static void delivery_free(gpointer data)
{
    Delivery *delivery = data;
    g_application_release(delivery->application);
    g_bytes_unref(delivery->contents);
    g_free(delivery->path);
    g_free(delivery);
}

/* Returns a GError, or NULL. */
static gpointer deliver(gpointer input, GCancellable *cancel)
{
    const Delivery *delivery = input;
    GError *error = NULL;
    bt_format_store(delivery->format, delivery->path, delivery->contents, &error);
    return error;
}

static void on_delivered(gpointer owner, gpointer input, gpointer error)
{
    BtExportPage *page = owner;
    g_autofree char *path = g_steal_pointer(&page->path);
    set_busy(page, false);
    gtk_widget_set_sensitive(page->cancel, TRUE);
    if (error) {
        bt_session_complain(page->session, _("Cannot Export"), path, error);
        return;
    }
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *tally = bt_export_preview_tally(page->shown);
    g_autofree char *done = g_strdup_printf(
        bt_export_is_parallel(&page->shown->export) ? _("Exported the offset to “%s”: %s") : _("Exported “%s”: %s"),
        name, tally);
    bt_toast(GTK_WIDGET(page), done);
    bt_context_settle(&page->session->context);
}

static void save_when_ready(BtExportPage *page)
{
    static const BtJob DELIVERY = {deliver, on_delivered, delivery_free, (GDestroyNotify)g_error_free};
    if (!page->pending && !page->shown->contents) {
        g_clear_pointer(&page->path, g_free);
    }
    set_busy(page, page->pending || page->path);
    if (!page->pending && page->path) {
        Delivery *delivery = g_new(Delivery, 1);
        *delivery = (Delivery){G_APPLICATION(gtk_window_get_application(page->session->context.window)),
                               page->shown->format, g_bytes_ref(page->shown->contents), g_strdup(page->path)};
        g_application_hold(delivery->application);
        gtk_widget_set_sensitive(page->cancel, FALSE);
        bt_job_start(&page->job, &DELIVERY, page, delivery);
    }
}

static const BtWriter *writer_of(const BtExportPage *page)
{
    return bt_export_choices_writer(bt_export_form_choices(page->form));
}

static void start_preview(BtExportPage *page);

static void take_path(BtSession *session, const char *path)
{
    BtExportPage *page = (BtExportPage *)bt_panel_tool(session->context.panel);
    if (!BT_IS_EXPORT_PAGE(page)) {
        return;
    }
    page->path = g_strdup(path);
    /* An SVG carries the document, which names its picture as seen from the file. */
    if (writer_of(page)->format == &bt_format_svg && session->context.state->document->picture.path) {
        start_preview(page);
    } else {
        save_when_ready(page);
    }
}

static void ask_for_path(BtExportPage *page)
{
    if (bt_export_form_settle(page->form)) {
        bt_session_ask_output(page->session, _("Export"), writer_of(page)->format, take_path);
    }
}

/* Previewing. */

static void show_text(GtkWidget *label, char *taken)
{
    bt_show_text(label, taken);
    g_free(taken);
}

static gpointer work(gpointer preview, GCancellable *cancel)
{
    bt_export_preview_work(preview, cancel);
    return NULL;
}

static void on_previewed(gpointer owner, gpointer input, gpointer output)
{
    BtExportPage *page = owner;
    g_clear_pointer(&page->shown, bt_export_preview_unref);
    page->shown = g_steal_pointer(&page->pending);
    show_text(page->tally, bt_export_preview_tally(page->shown));
    show_text(page->facts, bt_export_preview_facts(page->shown));
    show_text(page->warnings, bt_export_preview_warnings(page->shown));
    gtk_widget_set_css_classes(page->warnings, (const char *[]){page->shown->contents ? "warning" : "error", NULL});
    gtk_widget_queue_draw(GTK_WIDGET(page->session->context.canvas));
    save_when_ready(page);
}

static void start_preview(BtExportPage *page)
{
    static const BtJob PREVIEWING = {work, on_previewed, (GDestroyNotify)bt_export_preview_unref, g_free};
    if (!page->session) { /* a field commits when the page goes */
        return;
    }
    const BtExportChoices *choices = bt_export_form_choices(page->form);
    const BtState *state = page->session->context.state;
    const BtWriter *writer = writer_of(page);
    g_clear_pointer(&page->pending, bt_export_preview_unref);
    g_autoptr(BtDocument) document =
        page->path ? bt_document_for_file(choices->document, page->path) : bt_document_ref(choices->document);
    page->pending = bt_export_preview_new(document, state->evaluation, writer->format);
    bt_export_choices_apply(choices, &page->pending->export);
    if (bt_export_choice_is(choices, BT_CHOICE_CURVES, "all") || writer->format == &bt_format_ufo) {
        g_clear_pointer(&page->pending->selection, g_hash_table_unref);
    } else if (bt_export_choice_is(choices, BT_CHOICE_CURVES, "edited")) {
        g_hash_table_remove_all(page->pending->selection);
        bt_id_set_add(page->pending->selection, state->item->id);
    }
    bt_job_start(&page->job, &PREVIEWING, page, bt_export_preview_ref(page->pending));
    set_busy(page, true);

    g_autofree char *kind = g_ascii_strup(writer->format->extension, -1);
    g_autofree char *label = g_strdup_printf(_("Save %s…"), kind);
    gtk_button_set_label(GTK_BUTTON(page->save), label);
    gtk_label_set_label(GTK_LABEL(page->purpose), _(writer->summary));
}

static void draw(const BtPainter *painter, const BtView *view, gpointer owner)
{
    const BtExportPage *page = owner;
    if (page->shown && page->shown->sketch) {
        bt_draw_sketch(painter, view, page->shown->sketch);
    }
}

/* Only a solve would tell of a mirrored curve or an offset, so those count. */
static bool has_loop(const BtDocument *document)
{
    bool has = false;
    for (int i = 0; i < document->count && !has; i++) {
        const BtCurve *curve = bt_document_curve(document, i);
        has = !bt_trim_is_on(&document->items[i]->trim) && (!curve || curve->closed || curve->mirror.is_on);
    }
    return has;
}

void bt_begin_export(BtSession *session)
{
    bt_context_settle(&session->context);
    BtExportPage *page = g_object_new(BT_TYPE_EXPORT_PAGE, NULL);
    page->session = session;
    bt_export_form_start(page->form, session->context.state->document, session->export_choices,
                         has_loop(session->context.state->document));
    g_signal_connect_object(page->form, "changed", G_CALLBACK(start_preview), page, G_CONNECT_SWAPPED);
    g_signal_connect_swapped(page->save, "clicked", G_CALLBACK(ask_for_path), page);
    g_signal_connect_swapped(page->cancel, "clicked", G_CALLBACK(bt_context_settle), &session->context);
    bt_editor_begin_preview(session->context.editor);
    bt_panel_show_tool(session->context.panel, GTK_WIDGET(page));
    bt_canvas_set_extra(session->context.canvas, (BtCanvasExtra){draw, .data = page}, page);
    start_preview(page);
    gtk_widget_grab_focus(page->save);
}

/* The work stops as soon as the page leaves the window, whoever may still hold it. */
static void bt_export_page_unroot(GtkWidget *widget)
{
    BtExportPage *page = BT_EXPORT_PAGE(widget);
    page->session = NULL;
    bt_job_cancel(&page->job);
    g_clear_handle_id(&page->ticker, g_source_remove);
    g_clear_pointer(&page->pending, bt_export_preview_unref);
    g_clear_pointer(&page->shown, bt_export_preview_unref);
    g_clear_pointer(&page->path, g_free);
    GTK_WIDGET_CLASS(bt_export_page_parent_class)->unroot(widget);
}

#define CHILD(name) BT_CHILD(BtExportPage, name)

static const BtTemplateChild CHILDREN[] = {CHILD(form),  CHILD(purpose),  CHILD(cancel),
                                           CHILD(save),  CHILD(progress), CHILD(outcome),
                                           CHILD(tally), CHILD(facts),    CHILD(warnings)};

static void bt_export_page_class_init(BtExportPageClass *class)
{
    GTK_WIDGET_CLASS(class)->unroot = bt_export_page_unroot;
    g_type_ensure(BT_TYPE_EXPORT_FORM);
    bt_class_use_template(GTK_WIDGET_CLASS(class), BT_RESOURCES "/export.ui", CHILDREN, G_N_ELEMENTS(CHILDREN));
}

static void bt_export_page_init(BtExportPage *page)
{
    gtk_widget_init_template(GTK_WIDGET(page));
}
