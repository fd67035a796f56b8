#include "io/table/lines.h"

#include "io/import/text.h"
#include "io/table/line-names.h"
#include "io/table/sections.h"

#include <glib/gi18n-lib.h>

/* Numbered stations may come in halves, or every other one may be listed. */
static const double WIDEST_NUMBERED_STEP = 2;

typedef struct {
    BtReader *reader;
    BtRows *rows;
    BtSheet sheet;
    GArray *lines;           /* BtLine */
    const BtLine *stations;  /* of the present line */
    const BtMeasure *shared; /* of the lines that name none, or NULL */
    double spacing;          /* or 0 */
    BtHull *hull;
} Table;

static bool is_gap(const char *cell)
{
    return !cell[strspn(cell, "-.")] || bt_text_is_one_of(cell, (const char *[]){"–", "—", "−", "…", "n/a", NULL});
}

static const char *cell_of(Table *table, const BtLine *line, int place)
{
    table->reader->line = bt_sheet_row(&table->sheet, line->series.index, place)->line;
    return bt_sheet_cell(&table->sheet, line->series.index, place);
}

static bool read_length(Table *table, const BtLine *line, int place, const char *what, double *value)
{
    return bt_rows_length(table->rows, cell_of(table, line, place), line->measure ? line->measure : table->shared, what,
                          value);
}

static bool read_station(Table *table, int place, double *x)
{
    if (table->spacing == 0) {
        return read_length(table, table->stations, place, _("the station"), x);
    }
    const bool is_read = bt_rows_number(table->rows, cell_of(table, table->stations, place), _("the station"), x);
    *x *= table->spacing;
    return is_read;
}

/* Past the last station there may be a remark or a total, but a number without a station is a fault. */
static bool is_remark(Table *table, const BtLine *line, int place)
{
    const char *station = cell_of(table, table->stations, place);
    const char *cell = cell_of(table, line, place);
    if (place <= table->stations->series.last) {
        return false;
    }
    if (bt_text_looks_numeric(cell) && bt_text_is_word(station)) {
        bt_reader_leave_out(table->reader, BT_LEFT_CELL);
    }
    return !bt_text_looks_numeric(cell) || bt_text_is_word(station);
}

/* A comma inside a number, or an empty cell between spaces, shifts the cells after it. So a row is held to that of the
 * stations, or to the headings. */
static void check_widths(Table *table, const BtSeries *stations)
{
    const BtSheet *sheet = &table->sheet;
    const char separator = table->rows->separator;
    const BtGridRow *rows = (const BtGridRow *)sheet->grid->rows->data;
    const int model = sheet->by_rows ? stations->index : MAX(stations->first - 1, 0);
    const bool has_model = separator == ' ' || (separator == ',' && !sheet->by_rows && stations->first > 0);
    int width = rows[model].count;
    for (int i = MAX(model - 2, 0); separator == ',' && i < model; i++) {
        width = MAX(width, rows[i].count);
    }
    for (guint i = model; has_model && i < sheet->grid->rows->len; i++) {
        if (rows[i].numbers >= 2 && (separator == ' ' ? rows[i].count != width : rows[i].numbers > width)) {
            table->reader->line = rows[i].line;
            bt_refuse_shifted_cells(table->reader, rows[i].count, rows[model].line, width);
        }
    }
}

static void read_line(Table *table, const BtLine *line)
{
    g_autoptr(GArray) points = bt_points_new();
    const BtSeries *stations = &table->stations->series;
    if (line->series.first < stations->first - 1 && bt_reader_goes_on(table->reader)) {
        cell_of(table, line, line->series.first);
        bt_reader_leave_out(table->reader, BT_LEFT_CELL);
    }
    for (int place = stations->first; place < table->sheet.places && bt_reader_goes_on(table->reader); place++) {
        double x = 0;
        double y = 0;
        if (!is_gap(cell_of(table, line, place)) && !is_remark(table, line, place) && read_station(table, place, &x) &&
            read_length(table, line, place, line->name, &y)) {
            bt_points_append(table->reader, points, bt_point_at(bt_vec(x, y)));
        }
    }
    const BtMeasure *measure = line->measure ? line->measure : table->shared;
    const BtUnit unit = table->reader->document->unit;
    bt_hull_add_line(table->hull, measure ? measure->unit : unit, unit, line->name, points);
    if (points->len > 0 && bt_reader_goes_on(table->reader) && !table->reader->reading->choice.makes_sections) {
        const bool closed = bt_points_close(points);
        bt_reader_add_curve(table->reader, points, closed, BT_DEFAULT_METHOD, line->name);
    }
}

static bool is_chosen(const Table *table, const char *name)
{
    char **chosen = table->reader->reading->choice.lines;
    return !chosen || bt_text_is_one_of(name, (const char *const *)chosen);
}

/* Offers the names, and refuses a choice that is not among them. */
static void offer_lines(Table *table)
{
    BtReading *reading = table->reader->reading;
    GPtrArray *names = reading->offer.lines = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (guint i = 0; i < table->lines->len; i++) {
        const BtLine *line = &g_array_index(table->lines, BtLine, i);
        table->shared = table->shared || line->series.numbers < 2 ? table->shared : line->measure;
        if (line->name) {
            g_ptr_array_add(names, g_strdup(line->name));
        }
    }
    table->reader->line = 0;
    if (names->len == 0) {
        bt_reader_refuse(table->reader, BT_IO_ERROR_VALUE, _("it has no line with two numbers beside its stations"));
        return;
    }
    for (char **name = reading->choice.lines; name && *name; name++) {
        if (!bt_text_is_one_of(*name, (const char *const *)names->pdata)) {
            g_autofree char *quoted = bt_quote_for_message(*name);
            bt_reader_refuse(table->reader, BT_IO_ERROR_VALUE, _("no line is named “%s”; the first is “%s”"), quoted,
                             (const char *)names->pdata[0]);
        }
    }
}

static void tell_of_stations(Table *table)
{
    const BtSeries *stations = &table->stations->series;
    const bool is_bare = !stations->has_units && !table->stations->measure;
    table->reader->reading->offer.takes_spacing = is_bare;
    if (is_bare && stations->naming == BT_NAMED_STATION && stations->widest_step <= WIDEST_NUMBERED_STEP &&
        table->spacing == 0) {
        bt_reader_note(table->reader, _("The stations may be numbered, and not measured. If so, give their spacing."));
    } else if (!stations->is_ordered && stations->naming != BT_NAMED_DISTANCE) {
        bt_reader_note(table->reader, _("The stations are not in order, so the lines turn back."));
    }
}

static void read_lines(Table *table)
{
    const BtSeries first = table->stations->series;
    for (guint i = 0; i < table->lines->len && bt_reader_reaches(table->reader, (double)i / table->lines->len); i++) {
        const BtLine *line = &g_array_index(table->lines, BtLine, i);
        const BtSeries *series = &line->series;
        if (line->name && is_chosen(table, line->name)) {
            read_line(table, line);
        } else if (!line->name && series->numbers >= 2 && series->index > first.index &&
                   g_ascii_strcasecmp(series->label, first.label) == 0) {
            table->stations = line; /* each part of a table may have its own */
        } else if (series->numbers == 1) {
            cell_of(table, line, series->first);
            bt_reader_leave_out(table->reader, BT_LEFT_LONE_POINT);
        }
    }
}

/* -1 if the table has none there. */
static int index_of(const BtSheet *sheet, int number)
{
    for (int i = 0; i < sheet->series; i++) {
        if (bt_sheet_number(sheet, i) == number) {
            return i;
        }
    }
    return -1;
}

void bt_lines_read(BtReader *reader, BtRows *rows, BtStations stations)
{
    g_auto(BtGrid) grid = bt_grid_read(reader, rows, false);
    if (!bt_reader_goes_on(reader)) {
        return;
    }
    g_autoptr(BtHull) hull = bt_hull_new();
    Table table = {reader, rows, .sheet = bt_sheet_of(&grid, stations.by_rows), .hull = hull};
    const int index = index_of(&table.sheet, stations.number);
    const BtSeries series = index >= 0 ? bt_series_of(&table.sheet, index) : (BtSeries){0};
    if (series.numbers < 2) {
        reader->line = 0;
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE,
                         stations.by_rows ? _("row %d does not hold two stations; choose another")
                                          : _("column %d does not hold two stations; choose another"),
                         stations.number);
        return;
    }
    g_autoptr(GArray) lines = table.lines = bt_lines_of(&table.sheet, &series);
    table.stations = &g_array_index(lines, BtLine, index);
    offer_lines(&table);
    if (table.shared) {
        bt_reader_set_unit(reader, table.shared->unit);
    }
    const char *spacing = reader->reading->choice.spacing;
    if (spacing) {
        bt_rows_size(rows, spacing, table.shared, _("the spacing of the stations"), &table.spacing);
    }
    check_widths(&table, &series);
    tell_of_stations(&table);
    read_lines(&table);
    reader->reading->offer.has_sections = bt_hull_has_sections(hull);
    if (reader->reading->choice.makes_sections && bt_reader_goes_on(reader)) {
        bt_hull_add_sections(hull, reader);
    }
}
