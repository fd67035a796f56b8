#include "edit/fairing/batch.h"

#include "edit/links.h"
#include "edit/outline/grid.h"
#include "kinds/curve.h"
#include "numeric/decimal.h"
#include "numeric/parallel.h"

#include <glib/gi18n-lib.h>

static const int DISTANCE_DIGITS = 3;

const BtFaultRow bt_fault_rows[] = {
    {N_("Nodes"), offsetof(BtFaults, nodes)},
    {N_("Kinks"), offsetof(BtFaults, kinks)},
    {N_("Jumps"), offsetof(BtFaults, jumps)},
    {N_("Bumps"), offsetof(BtFaults, bumps)},
    {N_("Inflections"), offsetof(BtFaults, inflections)},
};

typedef struct {
    const BtDocument *document;
    const BtBatch *batch;
    GPtrArray *outcomes;
} Work;

static void change(const Work *work, const BtCurve *curve, int index)
{
    const BtBatch *batch = work->batch;
    if (!bt_id_set_has(batch->selection, work->document->items[index]->id) ||
        g_cancellable_is_cancelled(batch->cancel)) {
        return;
    }
    work->outcomes->pdata[index] = batch->change == bt_fair && bt_curve_uses_controls(curve)
                                       ? bt_fair_outline(curve, batch->terms, batch->cancel)
                                       : batch->change(curve, batch->terms.tolerance, NULL, batch->cancel);
    if (batch->done) {
        g_atomic_int_inc(batch->done);
    }
}

static void change_unlinked(int index, gpointer data)
{
    const Work *work = data;
    const BtCurve *curve = bt_document_curve(work->document, index);
    if (curve && !bt_curve_has_links(curve)) {
        change(work, curve, index);
    }
}

/* A linked curve has to wait for the one that it follows. */
static BtCurve *revise(const BtCurve *curve, int index, gpointer data)
{
    const Work *work = data;
    if (bt_curve_has_links(curve)) {
        change(work, curve, index);
    }
    const BtOutcome *outcome = work->outcomes->pdata[index];
    return outcome && outcome->curve ? bt_curve_ref(outcome->curve) : NULL;
}

static void outcome_free(gpointer outcome)
{
    if (outcome) {
        bt_outcome_unref(outcome);
    }
}

static void add_up(BtBatchOutcome *whole, const BtOutcome *outcome)
{
    whole->count++;
    whole->changed += outcome->curve != NULL;
    whole->before = bt_faults_sum(whole->before, outcome->before.faults);
    whole->after = bt_faults_sum(whole->after, outcome->curve ? outcome->after.faults : outcome->before.faults);
    whole->distance = fmax(whole->distance, outcome->curve ? outcome->distance : 0);
}

BtBatchOutcome *bt_batch_run(const BtDocument *document, const BtBatch *batch)
{
    g_autoptr(BtBatchOutcome) whole = g_new0(BtBatchOutcome, 1);
    whole->outcomes = g_ptr_array_new_with_free_func(outcome_free);
    g_ptr_array_set_size(whole->outcomes, document->count);
    Work work = {document, batch, whole->outcomes};
    bt_for_each_index(document->count, change_unlinked, &work);
    whole->document = bt_document_revised(document, revise, &work);
    for (int i = 0; i < document->count; i++) {
        if (whole->outcomes->pdata[i]) {
            add_up(whole, whole->outcomes->pdata[i]);
        }
    }
    return g_cancellable_is_cancelled(batch->cancel) ? NULL : g_steal_pointer(&whole);
}

void bt_batch_outcome_free(BtBatchOutcome *outcome)
{
    bt_document_unref(outcome->document);
    g_ptr_array_unref(outcome->outcomes);
    g_free(outcome);
}

char *bt_describe_batch(const BtBatchOutcome *outcome)
{
    /* Translators: a number and its unit come last. */
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d of %d curve changed; largest move %s %s",
                                       "%d of %d curves changed; largest move %s %s", outcome->count),
                           outcome->changed, outcome->count,
                           bt_decimal_rounded(outcome->distance, DISTANCE_DIGITS).text,
                           bt_unit_name(outcome->document->unit));
}

char *bt_describe_unrounded(const BtBatchOutcome *outcome, double grid)
{
    int count = 0;
    for (int i = 0; i < outcome->document->count && grid > 0; i++) {
        const BtCurve *curve = bt_document_curve(outcome->document, i);
        count +=
            outcome->outcomes->pdata[i] && bt_curve_uses_controls(curve) ? bt_outline_count_off_grid(curve, grid) : 0;
    }
    if (count == 0) {
        return NULL;
    }
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE,
                                       "%d node is not rounded, since that would make its outline worse.",
                                       "%d nodes are not rounded, since that would make their outlines worse.", count),
                           count);
}
