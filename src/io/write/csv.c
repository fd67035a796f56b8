/* A table of places at even steps of arc length, as RFC 4180 has it. */
#include "io/write/writers.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int DEFAULT_ROWS = 200;
static const int MOST_ROWS = 1000000;
static const int DIGITS = 15;               /* all that a spreadsheet keeps */
static const double LEAST_LAST_STEP = 1e-6; /* of the step; a row that is nearer to the end is the end */

static double step_of(const BtExport *export, const BtPath *path)
{
    return export->step > 0 ? export->step : bt_path_length(path) / (DEFAULT_ROWS - 1);
}

static double rows_of(const BtExport *export, const BtPath *path)
{
    return 1 + fmax(1, ceil(bt_path_length(path) / step_of(export, path) - LEAST_LAST_STEP));
}

/* A spreadsheet takes a cell that starts with an apostrophe as text, whatever follows. */
static char *cell_of(const char *name)
{
    g_autoptr(GString) text = g_string_new(name);
    if (*name && strchr("=+-@", *name)) {
        g_string_prepend_c(text, '\'');
    }
    g_string_replace(text, "\"", "\"\"", 0);
    return strpbrk(name, "\",;") ? g_strdup_printf("\"%s\"", text->str) : g_strdup(text->str);
}

/* A cell is empty where its value is not finite. */
static void append_number(GString *table, double value)
{
    g_string_append_c(table, ',');
    g_string_append(table, isfinite(value) ? bt_decimal_rounded(value, DIGITS).text : "");
}

static void append_row(GString *table, const BtExported *outline, const char *name, double s)
{
    const BtPath *path = outline->path;
    const BtPlace place = bt_path_place(path, s, BT_LEAVING);
    const bool closes = path->closed && s == bt_path_length(path);
    const BtVec position = bt_path_position(path, closes ? (BtPlace){0, 0} : place);
    const BtJet jet = bt_path_jet(path, place);
    const bool is_straight = outline->certificate->joins[place.segment].is_straight ||
                             (jet.speed > 0 && fabs(jet.curvature) * bt_path_length(path) <= BT_SOLVER_RESIDUAL);
    const double curvature = is_straight ? 0 : jet.speed > 0 ? jet.curvature : INFINITY;
    g_string_append(table, name);
    append_number(table, s);
    append_number(table, creal(position));
    append_number(table, cimag(position));
    append_number(table, bt_degrees(bt_turn(1, jet.tangent)));
    append_number(table, curvature);
    append_number(table, 1 / fabs(curvature));
    g_string_append(table, "\r\n");
}

static bool append_curve(GString *table, const BtExport *export, int curve, GError **error)
{
    const BtExported *outline = bt_export_outline(export, curve);
    g_autofree char *name = bt_export_curve_name(export, curve);
    g_autofree char *cell = cell_of(name);
    const int rows = (int)rows_of(export, outline->path);
    for (int i = 0; i < rows; i++) {
        append_row(table, outline, cell,
                   i + 1 < rows ? i * step_of(export, outline->path) : bt_path_length(outline->path));
        bt_export_advance(export, curve, (double)i / rows);
        if (g_cancellable_set_error_if_cancelled(export->cancel, error)) {
            return false;
        }
    }
    return true;
}

static GBytes *write_csv(BtExport *export, GError **error)
{
    double rows = 0;
    for (int i = 0; i < export->document->count; i++) {
        rows += rows_of(export, bt_export_outline(export, i)->path);
    }
    if (rows > MOST_ROWS) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("the table would have more than %d rows; choose a larger step"), MOST_ROWS);
        return NULL;
    }
    export->tally.rows = (int)rows;
    g_autoptr(GString) table = g_string_new("curve,s,x,y,tangent,curvature,radius\r\n");
    for (int i = 0; i < export->document->count; i++) {
        if (!append_curve(table, export, i, error)) {
            return NULL;
        }
    }
    return g_string_free_to_bytes(g_steal_pointer(&table));
}

const BtFormat bt_format_csv_out = {
    .extension = "csv",
    .title = N_("CSV table"),
    .holds_curves = true,
    .write = write_csv,
};
