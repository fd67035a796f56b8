/* The tool Trace, which turns the picture into shapes. */
#include "app/tools/tool.h"

#include "app/commands/artwork.h"
#include "app/commands/points.h"
#include "app/editor/reading.h"
#include "app/widgets/job.h"
#include "edit/trace/trace.h"

#include <glib/gi18n-lib.h>

/* Counted, since the tool watches its progress while a thread works on it. */
typedef struct {
    BtDocument *document;
    GPtrArray *levels;
    BtTraceTerms terms;
    int unused;
    BtTraceProgress progress;
    GError *error;
} Request;

/* It lives as long as its tool. */
typedef struct {
    BtTool *tool;
    BtEditor *editor;
    int unused;
    GtkRange *threshold, *tolerance, *speck;
    GtkWidget *light;
    GCancellable *job;
    Request *request; /* the latest */
} Tracing;

static void request_clear(gpointer data)
{
    Request *request = data;
    bt_document_unref(request->document);
    g_ptr_array_unref(request->levels);
    g_clear_error(&request->error);
}

static void request_unref(gpointer request)
{
    g_atomic_rc_box_release_full(request, request_clear);
}

static void tracing_free(gpointer data)
{
    Tracing *tracing = data;
    bt_job_cancel(&tracing->job);
    g_clear_pointer(&tracing->request, request_unref);
    g_free(tracing);
}

static gpointer work(gpointer input, GCancellable *cancel)
{
    Request *request = input;
    return bt_document_traced(request->document, request->levels->pdata[0], &request->document->picture, request->terms,
                              request->unused, &request->progress, cancel, &request->error);
}

static void show(gpointer owner, gpointer input, gpointer output)
{
    const Tracing *tracing = owner;
    const Request *request = input;
    const BtDocument *traced = output;
    g_autofree char *status = traced ? bt_describe_traced(traced, request->document->count)
                                     : g_strdup_printf(_("The picture cannot be traced: %s."), request->error->message);
    bt_tool_preview_document(tracing->tool, traced ? bt_document_ref(traced) : NULL, status, !traced);
    if (traced && bt_editor_state(tracing->editor)->document == traced) {
        bt_editor_select(tracing->editor, traced->items[request->document->count]->id);
    }
}

static double share_done(gpointer data)
{
    const BtTraceProgress *progress = &((const Tracing *)data)->request->progress;
    const int total = g_atomic_int_get(&progress->total);
    return total > 0 ? (double)g_atomic_int_get(&progress->done) / total : NAN;
}

static void ask_for_preview(Tracing *tracing)
{
    static const BtJob PREVIEW = {work, show, request_unref, (GDestroyNotify)bt_document_unref};
    const BtState *state = bt_editor_state(tracing->editor);
    g_clear_pointer(&tracing->request, request_unref);
    tracing->request = g_atomic_rc_box_new(Request);
    *tracing->request = (Request){
        .document = bt_document_ref(bt_tool_document(tracing->tool)),
        .levels = g_ptr_array_ref(bt_state_levels(state)),
        .terms = {gtk_range_get_value(tracing->tolerance), gtk_range_get_value(tracing->speck),
                  gtk_range_get_value(tracing->threshold),
                  gtk_check_button_get_active(GTK_CHECK_BUTTON(tracing->light))},
        .unused = tracing->unused,
    };
    bt_tool_wait_for(tracing->tool, share_done);
    bt_job_start(&tracing->job, &PREVIEW, tracing, g_atomic_rc_box_acquire(tracing->request));
}

typedef struct {
    const char *title, *tip;
    double least, most, step, usual;
} Slider;

static GtkRange *add_slider(Tracing *tracing, GtkGrid *grid, int row, Slider slider)
{
    GtkWidget *scale = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, slider.least, slider.most, slider.step);
    g_object_set(scale, "hexpand", TRUE, "draw-value", TRUE, "value-pos", GTK_POS_RIGHT, NULL);
    gtk_range_set_value(GTK_RANGE(scale), slider.usual);
    bt_widget_describe(scale, slider.tip);
    g_signal_connect_swapped(scale, "value-changed", G_CALLBACK(ask_for_preview), tracing);
    bt_grid_add_row(grid, row, slider.title, scale);
    return GTK_RANGE(scale);
}

bool bt_can_trace(const BtState *state)
{
    return bt_state_levels(state) != NULL;
}

void bt_begin_tracing(const BtContext *context)
{
    const BtTraceTerms usual = BT_USUAL_TRACE;
    Tracing *tracing = g_new0(Tracing, 1);
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 6, NULL);
    tracing->editor = context->editor;
    tracing->unused = bt_unused_element(context->state);
    tracing->tolerance = add_slider(
        tracing, grid, 0,
        (Slider){_("Tolerance"), _("Pixels That a Curve May Lie from Its Edge"), 0.3, 8, 0.1, usual.tolerance});
    tracing->speck = add_slider(
        tracing, grid, 1,
        (Slider){_("Specks"), _("Drop What Is Smaller Than a Square of So Many Pixels"), 1, 60, 1, usual.speck});
    tracing->threshold = add_slider(tracing, grid, 2,
                                    (Slider){_("Threshold"), _("Where the Edge Lies Between the Ink and the Paper"),
                                             0.05, 0.95, 0.01, usual.threshold});
    tracing->light = gtk_check_button_new_with_label(_("Light on a Dark Ground"));
    g_signal_connect_swapped(tracing->light, "toggled", G_CALLBACK(ask_for_preview), tracing);
    gtk_grid_attach(grid, tracing->light, 0, 3, 2, 1);
    bt_choose_tool(context->editor, BT_TOOL_SELECT);
    tracing->tool =
        bt_tool_begin(context, _("Trace"), GTK_WIDGET(grid), (BtCanvasExtra){.data = tracing}, tracing_free);
    ask_for_preview(tracing);
}
