/* The tables' frame, and the plain table, at even steps of arc length. */
#include "io/table/csv.h"

#include "io/export/writers.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int DEFAULT_ROWS = 200;
static const int DIGITS = 15;               /* all that a spreadsheet keeps */
static const int SURE_DIGITS = 11;          /* of a curve's length */
static const double LEAST_LAST_STEP = 1e-6; /* of the step; a row that is nearer to the end is the end */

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

bool bt_csv_has_room(const BtExport *export, double rows, GError **error)
{
    if (export->rows + rows > BT_MOST_ROWS) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("the table would have more than %d rows; choose a larger step, or export fewer curves"),
                    BT_MOST_ROWS);
        return false;
    }
    return true;
}

bool bt_csv_begin_row(const BtCsvRows *rows, BtPlace place, GError **error)
{
    const BtPath *path = rows->outline->path;
    if (!bt_csv_has_room(rows->export, 1, error) || g_cancellable_set_error_if_cancelled(rows->export->cancel, error)) {
        return false;
    }
    rows->export->rows++;
    g_array_append_val(rows->export->nodes, (BtVec){bt_path_position(path, place)});
    bt_export_advance(rows->export, rows->curve, (place.segment + place.t) / path->count);
    g_string_append(g_string_append(rows->text, "\r\n"), rows->name);
    return true;
}

void bt_csv_numbers(const BtCsvRows *rows, const double *values, int count)
{
    for (int i = 0; i < count; i++) {
        g_string_append_c(rows->text, ',');
        g_string_append(rows->text, isfinite(values[i]) ? bt_decimal_rounded(values[i], DIGITS).text : "");
    }
}

static double tidy(double value, double size)
{
    const double grain = pow(10, floor(log10(size)) + 1 - SURE_DIGITS);
    return isnormal(grain) ? grain * round(value / grain) : value;
}

double bt_csv_tidy_length(const BtExported *outline, double length)
{
    return tidy(length, bt_path_length(outline->path));
}

double bt_csv_tidy_angle(double degrees)
{
    return tidy(degrees, 360);
}

double bt_csv_tidy_bend(double radius_or_curvature)
{
    return tidy(radius_or_curvature, 10 * fabs(radius_or_curvature));
}

double bt_csv_curvature(const BtExported *outline, BtPlace place)
{
    const BtJet jet = bt_path_jet(outline->path, place);
    if (outline->certificate->joins[place.segment].is_straight) {
        return 0;
    }
    if (!(jet.speed > 0)) {
        return INFINITY;
    }
    return fabs(jet.curvature) * bt_path_length(outline->path) <= BT_SOLVER_RESIDUAL ? 0 : jet.curvature;
}

double bt_csv_tangent(const BtExported *outline, BtPlace place)
{
    const double degrees = bt_csv_tidy_angle(bt_degrees(bt_turn(1, bt_path_jet(outline->path, place).tangent)));
    return degrees > -180 ? degrees : 180;
}

bool bt_csv_place(const BtCsvRows *rows, BtPlace place, double s, BtVec position, GError **error)
{
    if (!bt_csv_begin_row(rows, place, error)) {
        return false;
    }
    const double curvature = bt_csv_curvature(rows->outline, place);
    const double cells[] = {s,         creal(position),    cimag(position), bt_csv_tangent(rows->outline, place),
                            curvature, 1 / fabs(curvature)};
    bt_csv_numbers(rows, cells, G_N_ELEMENTS(cells));
    return true;
}

static bool add_steps(const BtCsvRows *rows, GError **error)
{
    const BtPath *path = rows->outline->path;
    const double length = bt_path_length(path);
    const double step = rows->export->step > 0 ? rows->export->step : length / (DEFAULT_ROWS - 1);
    const double steps = fmax(1, ceil(length / step - LEAST_LAST_STEP));
    bool goes_on = bt_csv_has_room(rows->export, steps + 1, error);
    for (int i = 0; goes_on && i <= steps; i++) {
        const double s = i < steps ? i * step : length;
        const BtPlace place = bt_path_place(path, s, BT_LEAVING);
        goes_on = bt_csv_place(rows, place, s,
                               bt_path_position(path, path->closed && i == steps ? (BtPlace){0, 0} : place), error);
    }
    return goes_on;
}

static const struct {
    const char *header;
    bool (*add)(const BtCsvRows *rows, GError **error);
} TABLES[] = {
    [BT_TABLE_STEPS] = {"curve,s,x,y,tangent,curvature,radius", add_steps},
    [BT_TABLE_AT_X] = {"curve,s,x,y,tangent,curvature,radius", bt_csv_heights},
    [BT_TABLE_POLAR] = {"curve,s,angle,radius,tangent,curvature,pressure", bt_csv_polar},
    [BT_TABLE_LIFT] = {"curve,s,angle,radius,tangent,curvature,pressure,lift", bt_csv_polar},
    [BT_TABLE_ELEMENTS] = {"curve,kind,chainage,x,y,direction,length,turn,start_radius,end_radius,centre_x,centre_y,"
                           "base_radius,parameter,end_x,end_y",
                           bt_csv_elements},
};

static GBytes *write_csv(BtExport *export, GError **error)
{
    g_autoptr(GString) text = g_string_new(TABLES[export->table].header);
    for (int i = 0; i < bt_export_count(export); i++) {
        g_autofree char *name = bt_export_curve_name(export, i);
        g_autofree char *cell = cell_of(name);
        if (!TABLES[export->table].add(&(BtCsvRows){text, export, i, bt_export_outline(export, i), cell}, error)) {
            return NULL;
        }
    }
    if (g_cancellable_set_error_if_cancelled(export->cancel, error)) {
        return NULL;
    }
    if (export->rows == 0) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_VALUE,
                    _("the table would have no row; list values of x from %s to %s"),
                    bt_decimal_rounded(export->bounds.left, 6).text, bt_decimal_rounded(export->bounds.right, 6).text);
        return NULL;
    }
    if (!g_str_is_ascii(text->str)) { /* without the mark, Excel takes it for the system's old encoding */
        g_string_prepend(text, "\ufeff");
    }
    return g_string_free_to_bytes(g_string_append(g_steal_pointer(&text), "\r\n"));
}

const BtFormat bt_format_csv_out = {
    .extension = "csv",
    .title = N_("CSV table"),
    .holds_curves = true,
    .write = write_csv,
};
