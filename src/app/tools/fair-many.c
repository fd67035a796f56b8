/* The tool Fair, for outlines and for several curves: a tolerance, and a table of what it does to all of them. */
#include "app/tools/tool.h"

#include "app/commands/artwork.h"
#include "app/tools/moves.h"
#include "app/widgets/job.h"
#include "app/widgets/tolerance.h"
#include "edit/artwork.h"
#include "edit/fairing/batch.h"

#include <glib/gi18n-lib.h>

/* Counted, since the tool watches its progress while a thread works on it. */
typedef struct {
    BtDocument *document;
    BtIdSet *selection;
    BtFairTerms terms;
    gint done;
} Request;

/* It lives as long as its tool. */
typedef struct {
    BtTool *tool;
    int index;         /* of the edited item */
    BtIdSet *selected; /* the whole shapes */
    BtTolerance *tolerance;
    GtkWidget *whole_file, *rounds, *keeps_nodes;
    GtkWidget *cells[BT_FAULT_ROWS][2];
    GCancellable *job;
    Request *request; /* the latest */
    BtOutcome *shown; /* of the edited item, or NULL */
} Fairing;

static void request_clear(gpointer data)
{
    Request *request = data;
    bt_document_unref(request->document);
    g_hash_table_unref(request->selection);
}

static void request_unref(gpointer request)
{
    g_atomic_rc_box_release_full(request, request_clear);
}

static void fairing_free(gpointer data)
{
    Fairing *fairing = data;
    bt_job_cancel(&fairing->job);
    g_clear_pointer(&fairing->request, request_unref);
    g_clear_pointer(&fairing->shown, bt_outcome_unref);
    g_hash_table_unref(fairing->selected);
    g_free(fairing);
}

static gpointer work(gpointer input, GCancellable *cancel)
{
    Request *request = input;
    return bt_batch_run(request->document,
                        &(BtBatch){bt_fair, request->terms, request->selection, cancel, &request->done});
}

static void show_count(GtkWidget *label, int count, bool is_better)
{
    g_autofree char *text = g_strdup_printf("%d", count);
    gtk_label_set_label(GTK_LABEL(label), text);
    bt_widget_set_class(label, "success", is_better);
}

static void show(gpointer owner, gpointer input, gpointer output)
{
    Fairing *fairing = owner;
    const BtBatchOutcome *outcome = output;
    for (int row = 0; row < BT_FAULT_ROWS; row++) {
        const int before = bt_fault_count(&outcome->before, row);
        const int after = bt_fault_count(&outcome->after, row);
        show_count(fairing->cells[row][0], before, false);
        show_count(fairing->cells[row][1], after, after < before);
    }
    const BtOutcome *own = outcome->outcomes->pdata[fairing->index];
    g_clear_pointer(&fairing->shown, bt_outcome_unref);
    fairing->shown = own && own->curve ? bt_outcome_ref(own) : NULL;
    bt_tolerance_offer(fairing->tolerance, own && outcome->changed == 0 ? own->needed : NAN);
    g_autofree char *summary = outcome->changed > 0 ? bt_describe_batch(outcome)
                               : own && outcome->count == 1
                                   ? bt_describe_refusal(own, outcome->document->unit)
                                   : g_strdup(_("Nothing can be mended within this tolerance."));
    g_autofree char *unrounded = bt_describe_unrounded(outcome, ((const Request *)input)->terms.grid);
    g_autofree char *status = g_strjoin("\n", summary, unrounded, NULL);
    bt_tool_preview_document(fairing->tool, outcome->changed > 0 ? bt_document_ref(outcome->document) : NULL, status,
                             false);
}

static double share_done(gpointer data)
{
    const Request *request = ((const Fairing *)data)->request;
    return (double)g_atomic_int_get(&request->done) / MAX(g_hash_table_size(request->selection), 1);
}

static bool is_on(GtkWidget *check)
{
    return gtk_check_button_get_active(GTK_CHECK_BUTTON(check));
}

static void ask_for_preview(Fairing *fairing)
{
    static const BtJob PREVIEW = {work, show, request_unref, (GDestroyNotify)bt_batch_outcome_free};
    const BtDocument *document = bt_tool_document(fairing->tool);
    g_clear_pointer(&fairing->request, request_unref);
    Request *request = fairing->request = g_atomic_rc_box_new(Request);
    *request = (Request){bt_document_ref(document),
                         bt_id_set_new(0),
                         {bt_tolerance_value(fairing->tolerance), is_on(fairing->rounds), is_on(fairing->keeps_nodes)},
                         0};
    for (int i = 0; i < document->count; i++) {
        const BtItem *item = document->items[i];
        bt_id_set_add(
            request->selection,
            !item->locked && (is_on(fairing->whole_file) || bt_id_set_has(fairing->selected, item->id)) ? item->id : 0);
    }
    bt_tool_wait_for(fairing->tool, share_done);
    bt_job_start(&fairing->job, &PREVIEW, fairing, g_atomic_rc_box_acquire(request));
}

static void draw(const BtPainter *painter, const BtView *view, gpointer data)
{
    const Fairing *fairing = data;
    if (fairing->shown) {
        bt_draw_moves(painter, view, fairing->shown);
    }
}

static GtkWidget *add_check(GtkBox *box, Fairing *fairing, GtkWidget *check)
{
    g_signal_connect_swapped(check, "toggled", G_CALLBACK(ask_for_preview), fairing);
    gtk_box_append(box, check);
    return check;
}

static GtkWidget *add_cell(GtkGrid *grid, const char *text, int column, int row)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", column > 0 ? 1.0 : 0.0, "hexpand", TRUE, NULL);
    gtk_widget_add_css_class(label, column > 0 && row > 0 ? "numeric" : "dim-label");
    gtk_grid_attach(grid, label, column, row, 1, 1);
    return label;
}

static GtkWidget *table_new(Fairing *fairing)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 2, "column-spacing", 6, NULL);
    add_cell(grid, _("Before"), 1, 0);
    add_cell(grid, _("After"), 2, 0);
    for (int row = 0; row < BT_FAULT_ROWS; row++) {
        add_cell(grid, _(bt_fault_rows[row].title), 0, row + 1);
        fairing->cells[row][0] = add_cell(grid, "", 1, row + 1);
        fairing->cells[row][1] = add_cell(grid, "", 2, row + 1);
    }
    return GTK_WIDGET(grid);
}

static GtkWidget *controls_new(Fairing *fairing, const BtState *state, bool is_for_all)
{
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 6));
    GtkWidget *purpose =
        bt_paragraph_new(_("Takes out kinks, jumps and bumps. Corners, lines, arcs and symmetry stay."));
    gtk_widget_add_css_class(purpose, "dim-label");
    gtk_box_append(box, purpose);
    gtk_box_append(box, GTK_WIDGET(fairing->tolerance));
    fairing->whole_file = add_check(
        box, fairing,
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", bt_has_glyph(state) ? _("All Glyphs") : _("The Whole File"),
                     "tooltip-text", _("Fair every curve that is not locked, and not only the selected shapes"),
                     "active", is_for_all, NULL));
    gtk_widget_set_visible(fairing->whole_file, (int)g_hash_table_size(fairing->selected) < state->document->count);
    fairing->rounds =
        add_check(box, fairing,
                  bt_remembered_check_new(_("Round to Whole Units"),
                                          _("Put the nodes and handles of outlines on whole numbers"), "fair-rounds"));
    fairing->keeps_nodes = add_check(box, fairing,
                                     bt_remembered_check_new(_("Keep Every Node"),
                                                             _("Remove none, as the masters of a variable font need"),
                                                             "fair-keeps-nodes"));
    gtk_box_append(box, table_new(fairing));
    return GTK_WIDGET(box);
}

/* Of all that is shown, and above 0. */
static double drawing_size(const BtState *state)
{
    BtBox box = bt_box_empty();
    for (int i = 0; i < state->document->count; i++) {
        const BtItem *item = state->document->items[i];
        box = item->hidden ? box : bt_box_union(box, item->kind->extent(item->definition));
    }
    return bt_box_size(box) > 0 ? bt_box_size(box) : 1;
}

void bt_begin_fairing_many(const BtContext *context, bool is_for_all)
{
    bt_context_settle(context);
    const BtState *state = context->state;
    Fairing *fairing = g_new0(Fairing, 1);
    fairing->index = state->index;
    fairing->selected = bt_whole_shapes(state->document, state->selection);
    fairing->tolerance = bt_tolerance_new_for_outlines(drawing_size(state), state->document->unit);
    fairing->tool = bt_tool_begin(context, _("Fair"), controls_new(fairing, state, is_for_all),
                                  (BtCanvasExtra){draw, .data = fairing}, fairing_free);
    g_signal_connect_swapped(fairing->tolerance, "changed", G_CALLBACK(ask_for_preview), fairing);
    ask_for_preview(fairing);
    gtk_widget_child_focus(GTK_WIDGET(fairing->tolerance), GTK_DIR_TAB_FORWARD);
}

void bt_begin_fairing_all(const BtContext *context)
{
    bt_begin_fairing_many(context, true);
}
