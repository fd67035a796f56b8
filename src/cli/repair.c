#include "cli/command.h"

#include "analysis/words.h"
#include "edit/links.h"
#include "edit/repair.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static struct {
    char *output;
} given;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("The file to write; its extension names the format"),
     N_("OUT")},
    G_OPTION_ENTRY_NULL,
};

/* Notes what it changes in an array of texts. */
static BtCurve *repair_curve(const BtCurve *curve, int index, gpointer changes)
{
    BtCurve *repaired = bt_repair(curve, NULL);
    ((GPtrArray *)changes)->pdata[index] = bt_describe_repair(curve, repaired ? repaired : curve, 0);
    return repaired;
}

static void print_changes(const BtDocument *document, const GPtrArray *changes)
{
    for (int i = 0; i < document->count; i++) {
        g_autofree char *name = bt_document_quoted_title(document, i);
        const char *text = g_ptr_array_index(changes, i);
        printf("%s: %s.\n", name, text && *text ? text : _("Unchanged; no other radii give fewer extrema"));
    }
}

static BtExit run_repair(const char *path, const BtDocument *document)
{
    g_autoptr(GPtrArray) changes = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_set_size(changes, document->count);
    g_autoptr(BtDocument) repaired = bt_document_revised(document, repair_curve, changes);
    g_auto(BtExport) export = bt_export_of(repaired);
    const BtExit status = bt_write_output(path, &export, given.output);
    if (status != BT_EXIT_BAD_INPUT) {
        print_changes(document, changes);
    }
    return status;
}

const BtCommand bt_command_repair = {
    "repair", "FILE -o OUT", N_("Change pinned radii as little as a monotone curve needs"), OPTIONS, run_repair, false};
