/* The commands `fair` and `simplify`, which differ only in what they do to each curve. */
#include "cli/command.h"
#include "edit/fairing/batch.h"
#include "io/svg/source.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static struct {
    char *output, *tolerance, *grid;
    char **ids;
    gboolean keeps_nodes, is_fair;
} given;

#define SHARED_OPTIONS                                                                                                \
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("The file to write; its extension names the format"), \
     N_("OUT")},                                                                                                      \
    {                                                                                                                 \
        "tolerance", 0, 0, G_OPTION_ARG_FILENAME, &given.tolerance,                                                   \
            N_("How far the curve may move, in the document's unit"), N_("T")                                         \
    }

static const GOptionEntry FAIR_OPTIONS[] = {
    SHARED_OPTIONS,
    {"round", 0, 0, G_OPTION_ARG_FILENAME, &given.grid,
     N_("Round an outline's nodes and handles to this step, such as 1"), N_("STEP")},
    {"keep-nodes", 0, 0, G_OPTION_ARG_NONE, &given.keeps_nodes, N_("Remove no node of an outline"), NULL},
    {"id", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.ids, N_("Fair only the SVG element with this id; may be repeated"),
     N_("ID")},
    G_OPTION_ENTRY_NULL,
};

static const GOptionEntry SIMPLIFY_OPTIONS[] = {
    {"keep-nodes", 0, 0, G_OPTION_ARG_NONE, &given.keeps_nodes,
     N_("Make an outline editable on its own nodes; --tolerance is then optional"), NULL},
    {"fair", 0, 0, G_OPTION_ARG_NONE, &given.is_fair,
     N_("Give a fair curve with few extrema too, and find corners and straights"), NULL},
    SHARED_OPTIONS,
    G_OPTION_ENTRY_NULL,
};

static void tell(const char *path, const BtDocument *document, int index, const BtOutcome *outcome, BtChange change)
{
    g_autofree char *title = bt_document_quoted_title(document, index);
    const bool is_in_table =
        change == bt_fair && bt_curve_uses_controls(bt_document_curve(document, index)) && document->count > 1;
    if (!outcome->curve) {
        g_autofree char *refusal = bt_describe_refusal(outcome, document->unit);
        if (!is_in_table) {
            bt_complain(path, _("%s is unchanged: %s"), title, refusal);
        }
        return;
    }
    g_autofree char *summary = change == bt_fair ? bt_describe_faired(outcome, document->unit)
                                                 : bt_describe_simplified(outcome, document->unit);
    printf("%s: %s\n", title, summary);
    g_autofree char *warning = bt_describe_side_effects(outcome);
    if (warning) {
        bt_complain(path, "%s: %s", title, warning);
    }
}

static bool has_outline(const BtBatchOutcome *outcome)
{
    bool has = false;
    for (int i = 0; i < outcome->document->count; i++) {
        has |= outcome->outcomes->pdata[i] && bt_curve_uses_controls(bt_document_curve(outcome->document, i));
    }
    return has;
}

static void print_table(const char *path, const BtBatchOutcome *outcome, double grid)
{
    g_autofree char *summary = bt_describe_batch(outcome);
    printf("%s\n%-12s%8s%8s\n", summary, "", _("Before"), _("After"));
    for (int row = 0; row < BT_FAULT_ROWS; row++) {
        printf("%-12s%8d%8d\n", _(bt_fault_rows[row].title), bt_fault_count(&outcome->before, row),
               bt_fault_count(&outcome->after, row));
    }
    g_autofree char *unrounded = bt_describe_unrounded(outcome, grid);
    if (unrounded) {
        fflush(stdout);
        bt_complain(path, "%s", unrounded);
    }
}

static BtExit change_curves(const char *path, const BtDocument *document, BtChange change, const BtIdSet *selection)
{
    BtBatch batch = {change, {INFINITY, 0, given.keeps_nodes}, .selection = selection};
    if (!given.tolerance && change != bt_keep_nodes) {
        return bt_complain(NULL, _("say how far the curve may move with --tolerance"));
    }
    if (!bt_length_option("tolerance", given.tolerance, document->unit, &batch.terms.tolerance) ||
        !bt_length_option("round", given.grid, document->unit, &batch.terms.grid)) {
        return BT_EXIT_BAD_INPUT;
    }
    if (!given.output) { /* before the work, which may be long */
        return bt_complain(NULL, _("name the file to write with -o"));
    }
    g_autoptr(BtBatchOutcome) outcome = bt_batch_run(document, &batch);
    if (bt_document_point_count(outcome->document) > BT_MOST_DOCUMENT_POINTS) {
        return bt_complain(path, _("the curves would have over %d points in all; raise --tolerance"),
                           BT_MOST_DOCUMENT_POINTS);
    }
    g_auto(BtExport) export = bt_export_of(outcome->document);
    if (change == bt_fair && has_outline(outcome)) { /* the file's rounding must not take it past the tolerance */
        export.rounding = batch.terms.tolerance - outcome->distance;
    }
    const BtExit status = bt_write_output(path, &export, given.output);
    for (int i = 0; i < document->count && status != BT_EXIT_BAD_INPUT; i++) {
        if (outcome->outcomes->pdata[i]) {
            tell(path, document, i, outcome->outcomes->pdata[i], change);
        }
    }
    if (change == bt_fair && has_outline(outcome) && status != BT_EXIT_BAD_INPUT) {
        print_table(path, outcome, batch.terms.grid);
    }
    return status;
}

static BtExit run_fair(const char *path, const BtDocument *document)
{
    g_autoptr(BtSvgSource) source = given.ids ? bt_svg_source_of(document) : NULL;
    g_autoptr(BtIdSet) selection = given.ids ? bt_id_set_new(0) : NULL;
    for (char **id = given.ids; id && *id; id++) {
        if (!source || !bt_svg_source_select(source, document, *id, selection)) {
            return bt_complain(path, _("it has no SVG element with the id “%s”"), *id);
        }
    }
    return change_curves(path, document, bt_fair, selection);
}

static BtExit run_simplify(const char *path, const BtDocument *document)
{
    if (given.keeps_nodes && given.is_fair) {
        return bt_complain(NULL, _("--fair and --keep-nodes contradict each other; give one"));
    }
    return change_curves(path, document,
                         given.is_fair       ? bt_simplify_fair
                         : given.keeps_nodes ? bt_keep_nodes
                                             : bt_simplify,
                         NULL);
}

const BtCommand bt_command_fair = {"fair",
                                   "FILE --tolerance T -o OUT",
                                   N_("Move points and handles a little, to take out kinks and bumps"),
                                   FAIR_OPTIONS,
                                   run_fair,
                                   false};

const BtCommand bt_command_simplify = {"simplify",
                                       "FILE --tolerance T -o OUT",
                                       N_("Find few points that give nearly the same curve"),
                                       SIMPLIFY_OPTIONS,
                                       run_simplify,
                                       false};
