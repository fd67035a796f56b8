#include "cli/command.h"
#include "io/write/writers.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static struct {
    char *output, *tolerance, *offset, *step, *paper;
    gboolean fewest, arcs;
} given;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("The file to write; its extension names the format"),
     N_("OUT")},
    {"tolerance", 0, 0, G_OPTION_ARG_FILENAME, &given.tolerance,
     N_("The largest distance from the true curve, in the document's unit (default: 0.01 mm)"), N_("T")},
    {"fewest", 0, 0, G_OPTION_ARG_NONE, &given.fewest, N_("Use as few nodes as the tolerance allows"), NULL},
    {"offset", 0, 0, G_OPTION_ARG_FILENAME, &given.offset,
     N_("Write the parallel at this distance to the left; a negative one is to the right"), N_("D")},
    {"arcs", 0, 0, G_OPTION_ARG_NONE, &given.arcs, N_("DXF: write one polyline of arcs and lines for each curve"),
     NULL},
    {"step", 0, 0, G_OPTION_ARG_FILENAME, &given.step,
     N_("CSV: the arc length between two rows (default: 200 rows for each curve)"), N_("S")},
    {"paper", 0, 0, G_OPTION_ARG_FILENAME, &given.paper,
     N_("PDF: a4 (default), a3, letter, WxH in mm, or one for a single sheet"), N_("PAPER")},
    G_OPTION_ENTRY_NULL,
};

static bool read_offset(double *offset)
{
    if (given.offset && !(bt_decimal_parse(given.offset, offset) && fabs(*offset) <= BT_MOST_COORDINATE)) {
        bt_complain(NULL, _("--offset is “%s”; it should be a number such as 2.5 or -2.5, and at most 1e9 in size"),
                    given.offset);
        return false;
    }
    return true;
}

static bool read_paper(BtPaper *paper)
{
    g_autoptr(GError) error = NULL;
    if (given.paper && !bt_paper_parse(given.paper, paper, &error)) {
        bt_complain(NULL, _("--paper is “%s”; %s"), given.paper, error->message);
        return false;
    }
    return true;
}

/* An option that asks for another result than the format can give is refused. One that any result meets is not. */
static bool suits_format(const BtFormat *format)
{
    const struct {
        const char *name;
        BtHeeds setting;
        bool is_given, is_harmless;
    } options[] = {
        {"offset", BT_HEEDS_OFFSET, given.offset, false},
        {"arcs", BT_HEEDS_ARCS, given.arcs, false},
        {"step", BT_HEEDS_STEP, given.step, false},
        {"paper", BT_HEEDS_PAPER, given.paper, false},
        {"tolerance", BT_HEEDS_TOLERANCE, given.tolerance, true},
        {"fewest", BT_HEEDS_FEWEST, given.fewest, true},
    };
    for (guint i = 0; i < G_N_ELEMENTS(options); i++) {
        if (!options[i].is_given || bt_writer_find(format->extension)->heeds & options[i].setting) {
            continue;
        }
        g_autoptr(GString) others = g_string_new(NULL);
        for (const BtWriter *writer = bt_writers; writer->format; writer++) {
            if (writer->heeds & options[i].setting) {
                g_string_append_printf(others, "%s.%s", others->len ? ", " : "", writer->format->extension);
            }
        }
        if (!options[i].is_harmless) {
            bt_complain(given.output, _("--%s is only for %s; leave it out, or write such a file"), options[i].name,
                        others->str);
            return false;
        }
        bt_complain(given.output, _("--%s has no effect here; it is for %s"), options[i].name, others->str);
    }
    return true;
}

static BtExit run_convert(const char *path, const BtDocument *document)
{
    g_auto(BtExport) export = bt_export_of(document);
    const BtFormat *format = given.output ? bt_format_for_output(given.output, NULL) : NULL;
    if (!bt_positive_option("tolerance", given.tolerance, &export.tolerance) ||
        !bt_positive_option("step", given.step, &export.step) || !read_offset(&export.offset) ||
        !read_paper(&export.paper) || (format && !suits_format(format))) {
        return BT_EXIT_BAD_INPUT;
    }
    export.fewest = given.fewest && format && bt_writer_find(format->extension)->heeds & BT_HEEDS_FEWEST;
    export.arcs = given.arcs;
    return bt_write_output(path, &export, given.output);
}

const BtCommand bt_command_convert = {"convert", "FILE -o OUT", N_("Write the curves in another format"), OPTIONS,
                                      run_convert};
