#include "cli/command.h"

#include <glib/gi18n-lib.h>

static struct {
    char *output, *tolerance;
    gboolean fewest;
} given;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("The file to write; its extension names the format"),
     N_("OUT")},
    {"tolerance", 0, 0, G_OPTION_ARG_FILENAME, &given.tolerance,
     N_("The largest distance from the true curve, in the document's unit (default: 0.01 mm)"), N_("T")},
    {"fewest", 0, 0, G_OPTION_ARG_NONE, &given.fewest, N_("Use as few nodes as the tolerance allows"), NULL},
    G_OPTION_ENTRY_NULL,
};

static BtExit run_convert(const char *path, const BtDocument *document)
{
    g_auto(BtExport) export = bt_export_of(document);
    export.fewest = given.fewest;
    if (!bt_positive_option("tolerance", given.tolerance, &export.tolerance)) {
        return BT_EXIT_BAD_INPUT;
    }
    return bt_write_output(path, &export, given.output);
}

const BtCommand bt_command_convert = {"convert", "FILE -o OUT", N_("Write the curves in another format"), OPTIONS,
                                      run_convert};
