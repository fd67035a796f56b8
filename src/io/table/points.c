/* Text above and below the numbers is passed over. In their midst only a title or the header again is, after a blank
 * row. */
#include "io/table/points.h"

#include "io/import/text.h"
#include "io/table/entries.h"
#include "io/table/lift.h"

#include <glib/gi18n-lib.h>

static const guint MOST_ROWS = 2 * BT_MOST_DOCUMENT_POINTS; /* some may repeat */

typedef struct {
    BtReader *reader;
    BtRows *rows;
    BtColumns columns;
    BtBaseCircle base;
    GArray *entries;
    GStringChunk *texts;
    const char *name;        /* of the curve that is being read, or NULL */
    const char *headings[2]; /* of the coordinates, or NULL */
    BtEntryBreak follows;    /* of the next entry */
    double progress;         /* of the last entry along its curve, or NAN */
    bool has_risen;          /* and whether that has grown */
    int first_line;          /* of the numbers; 0 before them */
    int width;               /* up to the last number in that line */
    int text_line;           /* the first row of text after the numbers, or 0 */
    const char *text;        /* what stands there in place of the first coordinate */
} Table;

static int index_of(const Table *table, BtColumnRole role)
{
    return table->columns.of[role].index;
}

/* The unit of the coordinates, or NULL. */
static const BtMeasure *table_measure(const BtColumns *columns)
{
    const BtMeasure *first = columns->first == BT_COLUMN_X ? columns->of[BT_COLUMN_X].measure : NULL;
    return first || columns->first == BT_COLUMN_LONGITUDE ? first : columns->of[columns->second].measure;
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
    } else if (role == BT_COLUMN_LONGITUDE || role == BT_COLUMN_LATITUDE) {
        is_read = bt_text_degrees(cell, value) || bt_rows_angle(table->rows, cell, column->in_radians, what, value);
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

static const char *kept_cell(const Table *table, int column)
{
    return g_string_chunk_insert_const(table->texts, bt_rows_cell(table->rows, column));
}

/* Curves may share a name. An export then shows the next by its length or its angle, which starts again. */
static void follow_curve(Table *table, double first)
{
    const char *name = bt_rows_cell(table->rows, index_of(table, BT_COLUMN_CURVE));
    BtNumber arc;
    const bool has_arc = *name && bt_text_number(bt_rows_cell(table->rows, index_of(table, BT_COLUMN_ARC)), &arc);
    const double progress = !has_arc ? NAN : table->columns.first == BT_COLUMN_ANGLE ? first : arc.value;
    const bool is_renamed = *name && g_strcmp0(name, table->name) != 0;
    const bool has_risen = table->has_risen;
    if (is_renamed || (has_risen && progress < table->progress)) {
        table->follows = BT_STARTS_CURVE;
        table->name = kept_cell(table, index_of(table, BT_COLUMN_CURVE));
    }
    table->has_risen =
        table->follows != BT_STARTS_CURVE && (progress > table->progress || (has_risen && progress == table->progress));
    table->progress = progress;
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
        table->first_line = table->reader->line;
        table->width = width_of_numbers(table->rows);
        table->follows = BT_STARTS_CURVE;
    }
    double first = 0;
    double second = 0;
    BtEntry entry = {.height = NAN, .tangent = NAN, .curvature = NAN, .line = table->reader->line};
    if (!read_value(table, columns->first, &first) || !read_value(table, columns->second, &second) ||
        !cells_are_in_place(table) || !read_optional(table, BT_COLUMN_TANGENT, &entry.tangent) ||
        !read_optional(table, BT_COLUMN_CURVATURE, &entry.curvature) ||
        (bt_rows_is_number(table->rows, index_of(table, BT_COLUMN_Z)) &&
         !read_value(table, BT_COLUMN_Z, &entry.height))) {
        return;
    }
    if (columns->second == BT_COLUMN_LIFT && table->base.radius + second <= 0) {
        bt_reader_refuse(table->reader, BT_IO_ERROR_VALUE, _("the lift takes away the whole base radius; correct it"));
        return;
    }
    follow_curve(table, first);
    entry.place = columns->first == BT_COLUMN_ANGLE ? (table->base.radius + second) * bt_direction(bt_radians(first))
                                                    : bt_vec(first, second);
    entry.angle = first;
    entry.name = table->name;
    entry.follows = table->follows;
    table->follows = BT_GOES_ON;
    g_array_append_val(table->entries, entry);
    if (table->entries->len > MOST_ROWS) {
        bt_reader_allows_document(table->reader, table->entries->len);
    }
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
    double degrees = 0;
    if (bt_rows_is_number(rows, first) ||
        (table->columns.first == BT_COLUMN_LONGITUDE && bt_text_degrees(bt_rows_cell(rows, first), &degrees))) {
        return !is_above || table->columns.header_line > 0 || *bt_rows_cell(rows, second);
    }
    if (bt_text_looks_numeric(bt_rows_cell(rows, first))) {
        return bt_text_looks_numeric(bt_rows_cell(rows, second));
    }
    const bool may_be_remark = !is_above || table->columns.header_line == 0;
    return bt_rows_is_number(rows, second) && !(may_be_remark && bt_text_is_word(bt_rows_cell(rows, first)));
}

static bool repeats_header(const Table *table)
{
    return g_strcmp0(table->headings[0], bt_rows_cell(table->rows, index_of(table, table->columns.first))) == 0 &&
           g_strcmp0(table->headings[1], bt_rows_cell(table->rows, index_of(table, table->columns.second))) == 0;
}

static void pass_over(Table *table)
{
    const BtRows *rows = table->rows;
    if (table->reader->line == table->base.line || table->reader->line == table->columns.header_line) {
        return;
    }
    const bool is_title = rows->cells->len == 1 && g_unichar_isalpha(g_utf8_get_char(bt_rows_cell(rows, 0)));
    if (table->follows != BT_GOES_ON && (is_title || repeats_header(table))) {
        table->follows = BT_STARTS_CURVE;
    } else if (table->first_line > 0 && table->text_line == 0) {
        table->text_line = table->reader->line;
        table->text = kept_cell(table, is_total(rows) ? 0 : index_of(table, table->columns.first));
    }
    if (table->first_line > 0 || bt_rows_is_number(rows, index_of(table, table->columns.second))) {
        bt_reader_leave_out(table->reader, BT_LEFT_ROW);
    }
}

static void read_row(Table *table)
{
    const BtRows *rows = table->rows;
    if (rows->follows_blank && table->columns.first != BT_COLUMN_ANGLE) { /* a cam's phases are one curve */
        table->follows = MAX(table->follows, BT_AFTER_BLANK);
    }
    const bool is_read = !rows->is_comment && is_point(table);
    if (!is_read && table->first_line == 0 && rows->cells->len > 1 &&
        (table->columns.header_line == 0 || table->reader->line == table->columns.header_line)) {
        table->headings[0] = kept_cell(table, index_of(table, table->columns.first));
        table->headings[1] = kept_cell(table, index_of(table, table->columns.second));
    }
    if (is_read) {
        read_point(table);
    } else if (!rows->is_comment) {
        pass_over(table);
    }
}

void bt_points_read(BtReader *reader, BtRows *rows, BtColumns columns)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(BtEntry));
    g_autoptr(GStringChunk) texts = g_string_chunk_new(BT_SURVEYED_ROWS);
    Table table = {reader, rows, columns, .entries = entries, .texts = texts};
    if (table_measure(&columns)) {
        bt_reader_set_unit(reader, table_measure(&columns)->unit);
    }
    if (columns.second == BT_COLUMN_LIFT) {
        table.base = bt_base_circle_find(reader, rows, &columns);
    }
    while (bt_reader_reaches(reader, bt_rows_share(rows)) && bt_rows_next(rows)) {
        read_row(&table);
    }
    if (entries->len == 0) {
        reader->line = 0;
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("it has no row with two numbers, for x and y"));
        return;
    }
    bt_entries_part(reader, entries);
    if (columns.first == BT_COLUMN_LONGITUDE) {
        bt_entries_project(reader, entries);
    }
    bt_entries_flatten(reader, entries, columns.first == BT_COLUMN_X);
    bt_entries_add_curves(reader, entries, table.base.radius);
}
