#include "cli/command.h"

#include "analysis/verdict.h"
#include "methods/monotone/repair.h"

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

static void print_changes(const BtDocument *before, const BtDocument *after)
{
    for (int i = 0; i < before->count; i++) {
        g_autofree char *title = bt_document_curve_title(before, i);
        g_autofree char *name = bt_quote_for_message(title);
        g_autofree char *changes = bt_describe_repair(before->curves[i], after->curves[i], 0);
        printf("%s: %s.\n", name, *changes ? changes : _("Unchanged; no other radii give fewer extrema"));
    }
}

static BtExit run_repair(const char *path, const BtDocument *document)
{
    g_autoptr(BtDocument) repaired = bt_document_copy(document);
    for (int i = 0; i < document->count; i++) {
        g_autoptr(BtCurve) curve = bt_repair(document->curves[i], NULL);
        if (curve) {
            bt_document_set(repaired, i, curve);
        }
    }
    g_auto(BtExport) export = bt_export_of(repaired);
    const BtExit status = bt_write_output(path, &export, given.output);
    if (status != BT_EXIT_BAD_INPUT) {
        print_changes(document, repaired);
    }
    return status;
}

const BtCommand bt_command_repair = {
    "repair", "FILE -o OUT", N_("Change pinned radii as little as a monotone curve needs"), OPTIONS, run_repair};
