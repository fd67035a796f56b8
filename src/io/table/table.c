/* Point tables. Text above and below the numbers is passed over, but no row in their midst ever is. */
#include "io/table/table.h"

#include "io/import/readers.h"
#include "io/import/text.h"
#include "io/table/lift.h"
#include "io/table/lines.h"

#include <glib/gi18n-lib.h>

typedef struct {
    BtReader *reader;
    BtRows *rows;
    BtColumns columns;
    BtBaseCircle base;
    GArray *points;
    GArray *angles; /* of the points, under a lift */
    char *name;     /* of the curve that they belong to, or NULL */
    int first_line; /* of the numbers; 0 before them */
    int width;      /* up to the last number in that line */
    int text_line;  /* the first row of text after the numbers, or 0 */
    char *text;     /* what stands there in place of the first coordinate */
} Table;

static int index_of(const Table *table, BtColumnRole role)
{
    return table->columns.of[role].index;
}

/* The unit of the coordinates, or NULL. */
static const BtMeasure *table_measure(const BtColumns *columns)
{
    const BtMeasure *first = columns->first == BT_COLUMN_X ? columns->of[BT_COLUMN_X].measure : NULL;
    return first ? first : columns->of[columns->second].measure;
}

/* Reads a cell in the document's unit, or in degrees. */
static bool read_value(Table *table, BtColumnRole role, double *value)
{
    const BtColumn *column = &table->columns.of[role];
    const char *cell = bt_rows_cell(table->rows, column->index);
    const BtMeasure *shared = table_measure(&table->columns);
    const BtMeasure *measure = column->measure ? column->measure : shared;
    const char *what = bt_column_name(role);
    bool is_read = false;
    if (role == BT_COLUMN_ANGLE || role == BT_COLUMN_TANGENT) {
        is_read = bt_rows_angle(table->rows, cell, column->in_radians, what, value);
    } else if (role == BT_COLUMN_CURVATURE) {
        is_read = bt_rows_number(table->rows, cell, what, value);
        *value /= shared ? bt_measure_in(measure, shared->unit) : 1;
    } else {
        is_read = bt_rows_length(table->rows, cell, measure, what, value);
    }
    return is_read && (isfinite(*value) || bt_reader_allows_place(table->reader, *value));
}

static bool read_optional(Table *table, BtColumnRole role, double *value)
{
    return !*bt_rows_cell(table->rows, index_of(table, role)) || read_value(table, role, value);
}

static int width_of_numbers(const BtRows *rows)
{
    int width = (int)rows->cells->len;
    while (width > 0 && !bt_rows_is_number(rows, width - 1)) {
        width--;
    }
    return width;
}

/* A comma or a space inside a number, or an empty cell between spaces, shifts the cells after it. */
static bool cells_are_in_place(Table *table)
{
    const BtRows *rows = table->rows;
    const int width = width_of_numbers(rows);
    const int headed = table->columns.width;
    const int cells = (int)rows->cells->len;
    bool is_shifted = strchr(", ", rows->separator) && width != table->width;
    if (headed > 0) {
        is_shifted = width > headed || (rows->separator == ' ' && cells > 2 && cells < headed);
    }
    return !is_shifted ||
           bt_refuse_shifted_cells(table->reader, cells, headed > 0 ? table->columns.header_line : table->first_line,
                                   headed > 0 ? headed : table->width);
}

static void begin_numbers(Table *table)
{
    table->first_line = table->reader->line;
    table->width = width_of_numbers(table->rows);
    if (table->columns.is_misnamed) {
        bt_reader_note(table->reader, _("The angle is read as x, since no column is headed radius or lift."));
    } else if (table->columns.header_line == 0 && bt_rows_count_numbers(table->rows) > 2) {
        bt_reader_note(table->reader, _("No columns are headed x and y, so columns %d and %d are read, and no others."),
                       index_of(table, BT_COLUMN_X) + 1, index_of(table, BT_COLUMN_Y) + 1);
    }
}

static void end_curve(Table *table)
{
    if (table->points->len > 0) {
        const bool closed = table->columns.second == BT_COLUMN_LIFT
                                ? bt_lift_finish(table->reader, table->points, table->angles, table->base.radius)
                                : bt_points_close(table->points);
        g_array_set_size(table->angles, 0);
        bt_reader_add_curve(table->reader, table->points, closed, BT_DEFAULT_METHOD, table->name);
    }
}

static void follow_name(Table *table)
{
    const char *name = bt_rows_cell(table->rows, index_of(table, BT_COLUMN_CURVE));
    if (*name && g_strcmp0(name, table->name) != 0) {
        end_curve(table);
        g_free(table->name);
        table->name = g_strdup(name);
    }
}

static void read_point(Table *table)
{
    const BtColumns *columns = &table->columns;
    if (table->text_line > 0) {
        table->reader->line = table->text_line;
        bt_reader_refuse_number(table->reader, bt_column_name(columns->first), table->text);
        return;
    }
    if (table->first_line == 0) {
        begin_numbers(table);
    }
    double first = 0;
    double second = 0;
    BtPoint point = bt_point_at(0);
    if (!read_value(table, columns->first, &first) || !read_value(table, columns->second, &second) ||
        !cells_are_in_place(table) ||
        !read_optional(table, BT_COLUMN_TANGENT, &point.pin[BT_LEAVING][BT_PIN_TANGENT]) ||
        !read_optional(table, BT_COLUMN_CURVATURE, &point.pin[BT_LEAVING][BT_PIN_CURVATURE])) {
        return;
    }
    if (columns->second == BT_COLUMN_LIFT && table->base.radius + second <= 0) {
        bt_reader_refuse(table->reader, BT_IO_ERROR_VALUE, _("the lift takes away the whole base radius; correct it"));
        return;
    }
    BtNumber z;
    if (bt_text_number(bt_rows_cell(table->rows, index_of(table, BT_COLUMN_Z)), &z) && z.value != 0) {
        bt_reader_leave_out(table->reader, BT_LEFT_DEPTH);
    }
    point.position = columns->first == BT_COLUMN_X ? bt_vec(first, second)
                                                   : (table->base.radius + second) * bt_direction(bt_radians(first));
    follow_name(table);
    g_array_append_vals(table->angles, &first, columns->second == BT_COLUMN_LIFT);
    bt_points_append(table->reader, table->points, point);
}

static bool is_total(const BtRows *rows)
{
    static const char *const TOTALS[] = {"total", "totals", "total:", "grand total", "sum", "average", "mean", NULL};
    return bt_text_is_one_of(bt_rows_cell(rows, 0), TOTALS);
}

/* Whether the row is meant as a point, be it a faulty one. “12”, “Scale, 50” and “Total, 340” are not. */
static bool is_point(const Table *table)
{
    const BtRows *rows = table->rows;
    const int first = index_of(table, table->columns.first);
    const int second = index_of(table, table->columns.second);
    const bool is_above = table->first_line == 0;
    if (table->reader->line <= table->columns.header_line || is_total(rows)) {
        return false;
    }
    if (bt_rows_is_number(rows, first)) {
        return !is_above || table->columns.header_line > 0 || *bt_rows_cell(rows, second);
    }
    if (bt_text_looks_numeric(bt_rows_cell(rows, first))) {
        return bt_text_looks_numeric(bt_rows_cell(rows, second));
    }
    const bool may_be_remark = !is_above || table->columns.header_line == 0;
    return bt_rows_is_number(rows, second) && !(may_be_remark && bt_text_is_word(bt_rows_cell(rows, first)));
}

static void pass_over(Table *table)
{
    if (table->reader->line == table->base.line) {
        return;
    }
    if (table->first_line > 0 && table->text_line == 0) {
        table->text_line = table->reader->line;
        table->text =
            g_strdup(bt_rows_cell(table->rows, is_total(table->rows) ? 0 : index_of(table, table->columns.first)));
    }
    if (table->first_line > 0 || bt_rows_is_number(table->rows, index_of(table, table->columns.second))) {
        bt_reader_leave_out(table->reader, BT_LEFT_ROW);
    }
}

static void read_points(BtReader *reader, BtRows *rows, BtColumns columns)
{
    g_autoptr(GArray) points = bt_points_new();
    g_autoptr(GArray) angles = g_array_new(FALSE, FALSE, sizeof(double));
    Table table = {reader, rows, columns, .points = points, .angles = angles};
    if (table_measure(&columns)) {
        bt_reader_set_unit(reader, table_measure(&columns)->unit);
    }
    if (columns.second == BT_COLUMN_LIFT) {
        table.base = bt_base_circle_find(reader, rows, &columns);
    }
    while (bt_reader_reaches(reader, bt_rows_share(rows)) && bt_rows_next(rows)) {
        if (!rows->is_comment) {
            if (is_point(&table)) {
                read_point(&table);
            } else {
                pass_over(&table);
            }
        }
    }
    end_curve(&table);
    if (table.first_line == 0) {
        reader->line = 0;
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("it has no row with two numbers, for x and y"));
    }
    g_free(table.name);
    g_free(table.text);
}

static void read_rows(BtReader *reader, char *text)
{
    g_auto(BtRows) rows = bt_rows_open(reader, text);
    const BtColumns headed = bt_columns_by_header(reader, &rows);
    const bool is_headed = headed.header_line > 0;
    const BtStations stations =
        is_headed && !reader->reading->choice.stations ? (BtStations){0} : bt_stations_find(reader, &rows);
    if (stations.number > 0) {
        bt_lines_read(reader, &rows, stations);
    } else {
        read_points(reader, &rows, is_headed ? headed : bt_columns_first_two(&rows));
    }
}

BtTableChoice bt_table_choice_copy(const BtTableChoice *choice)
{
    return (BtTableChoice){g_strdup(choice->stations), g_strdupv(choice->lines), g_strdup(choice->spacing),
                           g_strdup(choice->base_circle)};
}

void bt_table_choice_clear(BtTableChoice *choice)
{
    g_free(choice->stations);
    g_strfreev(choice->lines);
    g_free(choice->spacing);
    g_free(choice->base_circle);
    *choice = (BtTableChoice){0};
}

void bt_table_offer_clear(BtTableOffer *offer)
{
    g_clear_pointer(&offer->stations, g_ptr_array_unref);
    g_clear_pointer(&offer->titles, g_ptr_array_unref);
    g_clear_pointer(&offer->lines, g_ptr_array_unref);
    *offer = (BtTableOffer){0};
}

static BtDocument *read_table(GBytes *contents, BtReading *reading, GError **error)
{
    return bt_reader_run(read_rows, contents, reading, error);
}

const BtFormat bt_format_csv = {"csv", N_("Point table"), .read = read_table};
const BtFormat bt_format_tsv = {"tsv", N_("Point table"), .read = read_table};
const BtFormat bt_format_txt = {"txt", N_("Point table"), .read = read_table};
