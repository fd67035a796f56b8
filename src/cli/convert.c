#include "cli/command.h"
#include "io/export/selection.h"
#include "io/export/writers.h"
#include "model/quantity.h"

#include <glib/gi18n-lib.h>

static struct {
    char *output, *tolerance, *offset, *grow, *step, *paper, *at_x, *lift, *spans, *degree;
    char **curves;
    gboolean fewest, extremes, arcs, lines, r12, elements, polar, half;
} given;

static const GOptionEntry OPTIONS[] = {
    {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("The file to write; its extension names the format"),
     N_("OUT")},
    {"curve", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.curves,
     N_("Write only the curve of this name; may be repeated"), N_("NAME")},
    {"tolerance", 0, 0, G_OPTION_ARG_FILENAME, &given.tolerance,
     N_("The largest distance from the true curve, in the document's unit (default: 0.01 mm)"), N_("T")},
    {"fewest", 0, 0, G_OPTION_ARG_NONE, &given.fewest, N_("Use as few nodes as the tolerance allows"), NULL},
    {"extremes", 0, 0, G_OPTION_ARG_NONE, &given.extremes,
     N_("SVG, DXF: put nodes at the extremes of x and y, and few elsewhere"), NULL},
    {"offset", 0, 0, G_OPTION_ARG_FILENAME, &given.offset,
     N_("Write the parallel at this distance to the left; a negative one is to the right"), N_("D")},
    {"grow", 0, 0, G_OPTION_ARG_FILENAME, &given.grow,
     N_("Grow the closed curves as material: outlines go out by this distance, and holes come in"), N_("D")},
    {"half", 0, 0, G_OPTION_ARG_NONE, &given.half,
     N_("Write one half of each mirrored curve, closed along its centre line"), NULL},
    {"arcs", 0, 0, G_OPTION_ARG_NONE, &given.arcs, N_("DXF: write one polyline of arcs and lines for each curve"),
     NULL},
    {"lines", 0, 0, G_OPTION_ARG_NONE, &given.lines, N_("DXF: write one polyline of only lines for each curve"), NULL},
    {"r12", 0, 0, G_OPTION_ARG_NONE, &given.r12, N_("DXF: write the old version R12, with polylines"), NULL},
    {"spans", 0, 0, G_OPTION_ARG_FILENAME, &given.spans,
     N_("STEP: write a light B-spline of so many spans, and report on it"), N_("N")},
    {"degree", 0, 0, G_OPTION_ARG_FILENAME, &given.degree, N_("STEP: its degree, 5 (default) or 7"), N_("DEGREE")},
    {"step", 0, 0, G_OPTION_ARG_FILENAME, &given.step,
     N_("CSV: the arc length between two rows (default: 200 rows for each curve), or in a polar table the degrees "
        "(default: 1)"),
     N_("S")},
    {"at-x", 0, 0, G_OPTION_ARG_FILENAME, &given.at_x, N_("CSV: write rows at these values of x, such as 12,24,36"),
     N_("LIST")},
    {"elements", 0, 0, G_OPTION_ARG_NONE, &given.elements,
     N_("CSV: write one row for each line, arc, clothoid or other segment"), NULL},
    {"polar", 0, 0, G_OPTION_ARG_NONE, &given.polar, N_("CSV: write angle and radius about the origin"), NULL},
    {"lift", 0, 0, G_OPTION_ARG_FILENAME, &given.lift,
     N_("CSV: as --polar, with the lift over a base circle of this radius, or of the least"), N_("R|least")},
    {"paper", 0, 0, G_OPTION_ARG_FILENAME, &given.paper,
     N_("PDF: a4 (default), a3, letter, WxH in mm, or one for a single sheet"), N_("PAPER")},
    G_OPTION_ENTRY_NULL,
};

static bool read_distance(const char *name, const char *text, BtUnit unit, double *distance)
{
    if (text && !(g_utf8_validate(text, -1, NULL) && bt_parse_length(text, unit, distance, NULL))) {
        bt_complain(NULL, _("--%s is “%s”; it should be a length such as 2.5 or -3mm, and at most 1e9 in size"), name,
                    text);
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

static bool read_light(BtExport *export)
{
    guint64 spans = 0;
    if (given.spans && !g_ascii_string_to_unsigned(given.spans, 10, 1, BT_LIGHT_MOST_SPANS, &spans, NULL)) {
        bt_complain(NULL, _("--spans is “%s”; it should be a whole number from 1 to %d"), given.spans,
                    BT_LIGHT_MOST_SPANS);
        return false;
    }
    if (given.degree && !given.spans) {
        bt_complain(NULL, _("--degree needs --spans"));
        return false;
    }
    if (given.degree && !g_str_equal(given.degree, "5") && !g_str_equal(given.degree, "7")) {
        bt_complain(NULL, _("--degree is “%s”; it should be 5 or 7"), given.degree);
        return false;
    }
    export->spans = (int)spans;
    export->degree = given.degree ? g_ascii_digit_value(*given.degree) : export->degree;
    return true;
}

static bool read_step(BtExport *export)
{
    if (!given.step || !(given.polar || given.lift)) {
        return bt_length_option("step", given.step, export->document->unit, &export->step);
    }
    if (!(g_utf8_validate(given.step, -1, NULL) && bt_parse_angle(given.step, &export->step, NULL) &&
          export->step > 0)) {
        bt_complain(NULL, _("--step is “%s”; in a polar table it should be degrees above 0, such as 0.5"), given.step);
        return false;
    }
    return true;
}

static bool read_table(BtExport *export)
{
    g_autoptr(GError) error = NULL;
    if (given.at_x) {
        g_autoptr(GArray) values = bt_parse_at_x(given.at_x, export->document->unit, &error);
        if (!values) {
            bt_complain(NULL, "--at-x: %s", error->message);
            return false;
        }
        g_array_append_vals(export->at_x, values->data, values->len);
    }
    export->table = given.at_x       ? BT_TABLE_AT_X
                    : given.elements ? BT_TABLE_ELEMENTS
                    : given.lift     ? BT_TABLE_LIFT
                    : given.polar    ? BT_TABLE_POLAR
                                     : BT_TABLE_STEPS;
    return read_step(export) && (g_strcmp0(given.lift, "least") == 0 ||
                                 bt_length_option("lift", given.lift, export->document->unit, &export->base_radius));
}

static bool options_agree(void)
{
    const char *polar = given.lift ? "lift" : given.polar ? "polar" : NULL;
    const char *listed = given.at_x ? "at-x" : given.elements ? "elements" : NULL;
    const char *const rivals[][2] = {
        {given.at_x ? "at-x" : NULL, given.elements ? "elements" : NULL},
        {given.offset ? "offset" : NULL, given.grow ? "grow" : NULL},
        {listed, polar},
        {listed, given.step ? "step" : NULL},
        {given.arcs ? "arcs" : NULL, given.lines ? "lines" : NULL},
        {given.arcs    ? "arcs"
         : given.lines ? "lines"
         : given.r12   ? "r12"
                       : NULL,
         given.extremes ? "extremes" : NULL},
        {given.spans ? "spans" : NULL, given.fewest ? "fewest" : NULL},
    };
    for (guint i = 0; i < G_N_ELEMENTS(rivals); i++) {
        if (rivals[i][0] && rivals[i][1]) {
            bt_complain(NULL, _("--%s and --%s ask for different files; leave one out"), rivals[i][0], rivals[i][1]);
            return false;
        }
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
        {"grow", BT_HEEDS_OFFSET, given.grow, false},
        {"half", BT_HEEDS_OFFSET, given.half, false},
        {"arcs", BT_HEEDS_ARCS, given.arcs, false},
        {"lines", BT_HEEDS_ARCS, given.lines, false},
        {"r12", BT_HEEDS_ARCS, given.r12, false},
        {"extremes", BT_HEEDS_EXTREMES, given.extremes, false},
        {"spans", BT_HEEDS_SPANS, given.spans, false},
        {"degree", BT_HEEDS_SPANS, given.degree, false},
        {"step", BT_HEEDS_TABLE, given.step, false},
        {"at-x", BT_HEEDS_TABLE, given.at_x, false},
        {"elements", BT_HEEDS_TABLE, given.elements, false},
        {"polar", BT_HEEDS_TABLE, given.polar, false},
        {"lift", BT_HEEDS_TABLE, given.lift, false},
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

static BtExit convert_all(const char *path, const BtDocument *document, const BtEvaluation *known)
{
    g_auto(BtExport) export = bt_export_of(document);
    export.evaluation = known ? bt_evaluation_ref(known) : NULL;
    const BtFormat *format = given.output ? bt_format_for_output(given.output, NULL) : NULL;
    if (!bt_length_option("tolerance", given.tolerance, document->unit, &export.tolerance) ||
        !read_distance("offset", given.offset, document->unit, &export.offset) ||
        !read_distance("grow", given.grow, document->unit, &export.grow) || !read_paper(&export.paper) ||
        !read_light(&export) || !read_table(&export) || !options_agree() || (format && !suits_format(format))) {
        return BT_EXIT_BAD_INPUT;
    }
    export.fewest = given.fewest && format && bt_writer_find(format->extension)->heeds & BT_HEEDS_FEWEST;
    export.arcs = given.arcs;
    export.lines = given.lines;
    export.is_r12 = given.r12;
    export.half = given.half;
    export.extremes = given.extremes;
    const BtExit status = bt_write_output(path, &export, given.output);
    const bool misses = given.spans && given.tolerance && export.distance > export.tolerance;
    return status == BT_EXIT_OK && misses ? BT_EXIT_FALLS_SHORT : status;
}

static bool choose_by_name(const char *path, const BtDocument *document, const char *name, BtIdSet *chosen)
{
    static const int MOST_NAMED = 8;
    g_autoptr(GString) others = g_string_new(NULL);
    bool is_found = false;
    for (int i = 0; i < document->count; i++) {
        g_autofree char *title = bt_document_title(document, i);
        bt_id_set_add(chosen, g_str_equal(title, name) ? document->items[i]->id : 0);
        is_found |= g_str_equal(title, name);
        if (i <= MOST_NAMED) {
            g_autofree char *quoted = bt_quote_for_message(title);
            g_string_append_printf(others, "%s%s", i > 0 ? ", " : "", i < MOST_NAMED ? quoted : "…");
        }
    }
    if (!is_found) {
        bt_complain(path, _("it has no curve “%s”; its curves are: %s"), name, others->str);
    }
    return is_found;
}

static BtExit run_convert(const char *path, const BtDocument *document)
{
    if (!given.curves) {
        return convert_all(path, document, NULL);
    }
    g_autoptr(BtIdSet) chosen = bt_id_set_new(0);
    for (char **name = given.curves; *name; name++) {
        if (!choose_by_name(path, document, *name, chosen)) {
            return BT_EXIT_BAD_INPUT;
        }
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(BtEvaluation) known = NULL;
    g_autoptr(BtDocument) selection = bt_export_selection(document, &known, chosen, NULL, &error);
    if (!selection) {
        bt_complain(path, "%s", error->message);
        return BT_EXIT_FALLS_SHORT;
    }
    return convert_all(path, selection, known);
}

const BtCommand bt_command_convert = {"convert", "FILE -o OUT", N_("Write the curves in another format"),
                                      OPTIONS,   run_convert,   false};
