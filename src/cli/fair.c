/* The commands `fair` and `simplify`, which differ only in what they do to each curve. */
#include "cli/command.h"
#include "edit/fairing/fairing.h"
#include "edit/links.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static struct {
    char *output, *tolerance;
    gboolean keeps_nodes, is_fair;
} given;

/* `fair` takes all but the first two. */
static const GOptionEntry OPTIONS[] = {
    {"keep-nodes", 0, 0, G_OPTION_ARG_NONE, &given.keeps_nodes,
     N_("Make an outline editable on its own nodes; --tolerance is then optional"), NULL},
    {"fair", 0, 0, G_OPTION_ARG_NONE, &given.is_fair,
     N_("Give a fair curve with few extrema too, and find corners and straights"), NULL},
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("The file to write; its extension names the format"),
     N_("OUT")},
    {"tolerance", 0, 0, G_OPTION_ARG_FILENAME, &given.tolerance,
     N_("How far the curve may move, in the document's unit"), N_("T")},
    G_OPTION_ENTRY_NULL,
};

typedef char *(*Describe)(const BtOutcome *outcome, BtUnit unit);

static void tell(const char *path, const BtDocument *document, int index, const BtOutcome *outcome, Describe describe)
{
    g_autofree char *title = bt_document_quoted_title(document, index);
    if (!outcome) { /* it is of another kind */
        return;
    }
    if (!outcome->curve) {
        g_autofree char *refusal = bt_describe_refusal(outcome, document->unit);
        bt_complain(path, _("%s is unchanged: %s"), title, refusal);
        return;
    }
    g_autofree char *summary = describe(outcome, document->unit);
    printf("%s: %s\n", title, summary);
    g_autofree char *warning = bt_describe_side_effects(outcome);
    if (warning) {
        bt_complain(path, "%s: %s", title, warning);
    }
}

static void outcome_free(gpointer outcome)
{
    if (outcome) {
        bt_outcome_unref(outcome);
    }
}

typedef struct {
    BtChange change;
    double tolerance;
    GPtrArray *outcomes; /* by the curve's index */
} Job;

static BtCurve *change_curve(const BtCurve *curve, int index, gpointer data)
{
    const Job *job = data;
    BtOutcome *outcome = job->change(curve, job->tolerance, NULL, NULL);
    job->outcomes->pdata[index] = outcome;
    return outcome->curve ? bt_curve_ref(outcome->curve) : NULL;
}

static BtExit change_curves(const char *path, const BtDocument *document, BtChange change, Describe describe)
{
    double tolerance = INFINITY;
    if (!given.tolerance && !given.keeps_nodes) {
        return bt_complain(NULL, _("say how far the curve may move with --tolerance"));
    }
    if (!bt_length_option("tolerance", given.tolerance, document->unit, &tolerance)) {
        return BT_EXIT_BAD_INPUT;
    }
    if (!given.output) { /* before the work, which may be long */
        return bt_complain(NULL, _("name the file to write with -o"));
    }
    g_autoptr(GPtrArray) outcomes = g_ptr_array_new_with_free_func(outcome_free);
    g_ptr_array_set_size(outcomes, document->count);
    Job job = {change, tolerance, outcomes};
    g_autoptr(BtDocument) changed = bt_document_revised(document, change_curve, &job);
    if (bt_document_point_count(changed) > BT_MOST_DOCUMENT_POINTS) {
        return bt_complain(path, _("the curves would have over %d points in all; raise --tolerance"),
                           BT_MOST_DOCUMENT_POINTS);
    }
    g_auto(BtExport) export = bt_export_of(changed);
    const BtExit status = bt_write_output(path, &export, given.output);
    for (int i = 0; i < document->count && status != BT_EXIT_BAD_INPUT; i++) {
        tell(path, document, i, g_ptr_array_index(outcomes, i), describe);
    }
    return status;
}

static BtExit run_fair(const char *path, const BtDocument *document)
{
    return change_curves(path, document, bt_fair, bt_describe_faired);
}

static BtExit run_simplify(const char *path, const BtDocument *document)
{
    if (given.keeps_nodes && given.is_fair) {
        return bt_complain(NULL, _("--fair and --keep-nodes contradict each other; give one"));
    }
    const BtChange change = given.is_fair ? bt_simplify_fair : given.keeps_nodes ? bt_keep_nodes : bt_simplify;
    return change_curves(path, document, change, bt_describe_simplified);
}

const BtCommand bt_command_fair = {"fair", "FILE --tolerance T -o OUT",
                                   N_("Move points a little, to remove extrema of the curvature"), OPTIONS + 2,
                                   run_fair};

const BtCommand bt_command_simplify = {"simplify", "FILE --tolerance T -o OUT",
                                       N_("Find few points that give nearly the same curve"), OPTIONS, run_simplify};
