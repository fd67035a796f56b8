#include "cli/input.h"

#include "kinds/curve-options.h"
#include "model/edit.h"
#include "text/json-read.h"
#include "text/json-write.h"

#include "edit/links.h"
#include "io/batten/formulas.h"
#include <glib/gi18n-lib.h>

static struct {
    char *method;
    char **options, **values, **glyphs;
    gboolean closed, open;
    char *units, *join;
    BtTableChoice table;
} given;

static bool was_carried;

const GOptionEntry bt_unit_options[] = {
    {"units", 0, 0, G_OPTION_ARG_FILENAME, &given.units,
     N_("The unit of a file that has none: mm, cm, m, in, pt or px"), N_("U")},
    G_OPTION_ENTRY_NULL,
};

const GOptionEntry bt_input_options[] = {
    {"method", 0, 0, G_OPTION_ARG_FILENAME, &given.method, N_("Use this method for all curves"), N_("NAME")},
    {"option", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.options, N_("Set an option of the method for all curves"),
     N_("KEY=VALUE")},
    {"set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.values,
     N_("Give a named value of the document another number or expression; may be repeated"), N_("NAME=VALUE")},
    {"closed", 0, 0, G_OPTION_ARG_NONE, &given.closed, N_("Close all curves"), NULL},
    {"open", 0, 0, G_OPTION_ARG_NONE, &given.open, N_("Open all curves"), NULL},
    {"glyph", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.glyphs, N_("Read only this glyph of a font; may be repeated"),
     N_("NAME")},
    {"join", 0, 0, G_OPTION_ARG_FILENAME, &given.join,
     N_("Join the ends of imported curves that are within this distance"), N_("D")},
    {"sheet", 0, 0, G_OPTION_ARG_FILENAME, &given.table.sheet, N_("Read this sheet of a workbook"), N_("NAME")},
    {"columns", 0, 0, G_OPTION_ARG_FILENAME, &given.table.columns,
     N_("Read these two columns of a table, by heading or by number from 1"), N_("X,Y")},
    {"stations", 0, 0, G_OPTION_ARG_FILENAME, &given.table.stations,
     N_("Read a table as lines over these stations: row:N, column:N, a name, or none"), N_("WHERE")},
    {"line", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &given.table.lines,
     N_("Read only this line of a table; may be repeated"), N_("NAME")},
    {"spacing", 0, 0, G_OPTION_ARG_FILENAME, &given.table.spacing,
     N_("The distance between a table's numbered stations"), N_("D")},
    {"sections", 0, 0, G_OPTION_ARG_NONE, &given.table.makes_sections,
     N_("Make a hull's sections from a table of offsets, in place of its lines"), NULL},
    {"lift-over", 0, 0, G_OPTION_ARG_FILENAME, &given.table.base_circle,
     N_("The radius of the base circle under a table of angle and lift"), N_("R")},
    G_OPTION_ENTRY_NULL,
};

static bool check_options(BtUnit *unit)
{
    if (given.method && !bt_method_find(given.method)) {
        g_autofree char *names = bt_method_names();
        bt_complain(NULL, _("--method is “%s”; it should be one of %s"), given.method, names);
        return false;
    }
    if (given.units && !bt_unit_parse(given.units, unit)) {
        bt_complain(NULL, _("--units is “%s”; it should be one of %s"), given.units, BT_UNIT_NAMES);
        return false;
    }
    if (given.join && !g_utf8_validate(given.join, -1, NULL)) {
        bt_complain(NULL, _("--join is “%s”; it should be a length from 0 up"), given.join);
        return false;
    }
    if (given.closed && given.open) {
        bt_complain(NULL, _("--closed and --open contradict each other; give one"));
        return false;
    }
    for (char **option = given.options; option && *option; option++) {
        if (**option == '=' || !strchr(*option, '=') || !g_utf8_validate(*option, -1, NULL)) {
            bt_complain(NULL, _("--option is “%s”; it should be KEY=VALUE"), *option);
            return false;
        }
    }
    return true;
}

/* A value is JSON if it parses as that, else a text. */
static char *value_as_json(const char *value)
{
    g_autoptr(JsonNode) node = bt_json_from_text(value);
    if (node) {
        return bt_json_text(node);
    }
    BtJson json = bt_json_start();
    bt_json_string(&json, NULL, value);
    return bt_json_finish(&json);
}

static void replace_curve(BtDocument *document, int index, BtCurve *edited)
{
    bt_document_replace(document, index, edited, NULL);
    bt_curve_unref(edited);
}

static bool override_curve(BtDocument *document, int index, GError **error)
{
    if (given.method) {
        replace_curve(document, index, bt_edit_method(bt_document_curve(document, index), given.method));
    }
    if (given.closed || given.open) {
        replace_curve(document, index, bt_edit_closed(bt_document_curve(document, index), given.closed));
    }
    for (char **option = given.options; option && *option; option++) {
        g_auto(GStrv) parts = g_strsplit(*option, "=", 2);
        g_autofree char *json = value_as_json(parts[1]);
        BtCurve *edited =
            bt_edit_any_option(bt_document_curve(document, index), parts[0], json, document->values, error);
        if (!edited) {
            return false;
        }
        replace_curve(document, index, edited);
    }
    return true;
}

static void tell_of_reading(const char *path, const BtReading *reading, const BtDocument *document)
{
    const BtTableOffer *offer = &reading->offer;
    for (guint i = 0; reading->notes && i < reading->notes->len; i++) {
        bt_complain(path, "%s", (const char *)g_ptr_array_index(reading->notes, i));
    }
    if (given.units && reading->has_own_unit && document->unit != reading->unit) {
        bt_complain(path, _("it names its own unit, %s, so --units has no effect"), bt_unit_name(document->unit));
    }
    if (offer->doubts_columns) {
        bt_complain(path, _("to read other columns, name them, as in --columns 2,3"));
    }
    if (given.table.columns && !offer->columns) {
        bt_complain(path, _("it is not read as a list of points, so --columns has no effect"));
    }
    if (given.table.sheet && !offer->sheets) {
        bt_complain(path, _("it is no workbook, so --sheet has no effect"));
    }
    if (given.join && (!reading->heeds_join || reading->is_carried)) {
        bt_complain(path, _("it is a Batten document, so --join has no effect"));
    }
    if (offer->stations && !offer->lines && !given.table.stations) {
        bt_complain(path, _("to read it as several lines, give their stations, as in --stations %s"),
                    (const char *)offer->stations->pdata[0]);
    }
    if ((given.table.stations || given.table.lines || given.table.spacing || given.table.makes_sections) &&
        !offer->lines && g_strcmp0(given.table.stations, BT_NO_STATIONS) != 0) {
        bt_complain(
            path,
            _("it is not read as a table of lines, so --stations, --line, --spacing and --sections have no effect"));
    }
    if (given.glyphs && !reading->has_glyphs) {
        bt_complain(path, _("it is no font, so --glyph has no effect"));
    }
    if (given.table.base_circle && !offer->has_lift) {
        bt_complain(path, _("it has no columns of angle and lift, so --lift-over has no effect"));
    }
}

/* All are set before any number follows, so their order does not matter. Takes the document over. */
static BtDocument *with_values_set(const char *path, BtDocument *document)
{
    g_autoptr(BtDocument) taken = document;
    g_autoptr(BtValues) values = bt_values_ref(taken->values);
    g_autoptr(GError) error = NULL;
    for (char **setting = given.values; *setting; setting++) {
        g_auto(GStrv) parts = g_strsplit(*setting, "=", 2);
        if (!g_utf8_validate(*setting, -1, NULL) || g_strv_length(parts) < 2) {
            bt_complain(NULL, _("--set is “%s”; it should be NAME=VALUE"), *setting);
            return NULL;
        }
        if (!bt_values_find(values, g_strstrip(parts[0])).name) {
            bt_complain(path, _("--set: it has no value named “%s”"), parts[0]);
            return NULL;
        }
        if (!bt_values_set(&values, parts[0], g_strstrip(parts[1]), taken->unit, &error)) {
            bt_complain(path, "--set: %s", error->message);
            return NULL;
        }
    }
    BtDocument *set = bt_document_with_values(taken, values, &error);
    if (!set) {
        bt_complain(path, "--set: %s", error->message);
    }
    return set;
}

BtDocument *bt_input_as_written(const char *path)
{
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM, .as_written = true};
    return was_carried ? bt_document_load(path, &reading, NULL) : NULL;
}

BtDocument *bt_input_load(const char *path)
{
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM,
                                 .is_unit_chosen = given.units != NULL,
                                 .glyphs = given.glyphs,
                                 .join = given.join,
                                 .choice = given.table};
    if (!check_options(&reading.unit)) {
        return NULL;
    }
    g_autoptr(GError) error = NULL;
    BtDocument *document = bt_document_load(path, &reading, &error);
    if (!document) {
        const bool lacks_base = reading.offer.has_lift && !reading.offer.names_base_circle && !given.table.base_circle;
        bt_complain(path, "%s%s", error->message, lacks_base ? " (--lift-over R)" : "");
        return NULL;
    }
    was_carried = reading.is_carried;
    tell_of_reading(path, &reading, document);
    document = given.values ? with_values_set(path, document) : document;
    for (int i = 0; document && i < document->count; i++) {
        if (bt_document_curve(document, i) && !override_curve(document, i, &error)) {
            bt_complain(path, _("--option, for curve %d: %s"), i, error->message);
            g_clear_pointer(&document, bt_document_unref);
        }
    }
    return document;
}

BtDocument *bt_input_blank(void)
{
    BtUnit unit = BT_UNIT_MM;
    return check_options(&unit) ? bt_document_new(unit) : NULL;
}
