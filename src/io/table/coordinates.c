#include "io/table/coordinates.h"

#include "io/import/text.h"
#include "io/table/stations.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_OFFERED = 100
};

/* The first two columns, after any that are empty or hold only labels. */
static void find_first_two(BtRows *rows, int *x, int *y)
{
    *x = *y = G_MAXINT;
    for (int i = 0; i < BT_SURVEYED_ROWS && bt_rows_next(rows); i++) {
        if (bt_rows_count_numbers(rows) < 2) {
            continue;
        }
        int first = 0;
        while (!bt_text_looks_numeric(bt_rows_cell(rows, first)) && !bt_rows_is_number(rows, first)) {
            first++;
        }
        int second = first + 1;
        while (!*bt_rows_cell(rows, second)) {
            second++;
        }
        *y = first < *x ? second : first == *x ? MIN(*y, second) : *y;
        *x = MIN(*x, first);
    }
    *y = *x < G_MAXINT ? *y : 1;
    *x = *x < G_MAXINT ? *x : 0;
    bt_rows_rewind(rows);
}

/* The BtSeries of the columns that hold numbers. */
static GArray *series_of(const BtSheet *sheet)
{
    GArray *all = g_array_new(FALSE, FALSE, sizeof(BtSeries));
    for (int i = 0; i < sheet->series; i++) {
        const BtSeries series = bt_series_of(sheet, i);
        g_array_append_vals(all, &series, series.numbers >= 2);
    }
    return all;
}

/* pandas writes an empty cell over the rows' numbers, and heads unnamed columns 0, 1 and so on. Returns such a row, or
 * NULL. */
static const BtGridRow *numbered_header(const BtSheet *sheet)
{
    int place = 0;
    while (place + 1 < sheet->places && bt_sheet_row(sheet, 0, place)->numbers < 2) {
        place++;
    }
    bool has = sheet->series > 2 && !*bt_sheet_cell(sheet, 0, place) &&
               bt_text_looks_numeric(bt_sheet_cell(sheet, 0, place + 1));
    for (int i = 1; has && i < bt_sheet_row(sheet, 0, place)->count; i++) {
        BtNumber number;
        has = bt_text_number(bt_sheet_cell(sheet, i, place), &number) && number.value == i - 1;
    }
    return has ? bt_sheet_row(sheet, 0, place) : NULL;
}

static BtColumns columns_at(BtRows *rows, const BtSheet *sheet, int x, int y, const BtColumns *headed)
{
    const BtGridRow *header = numbered_header(sheet);
    BtColumns columns = bt_columns_at(rows, x, y);
    columns.header_line = header ? header->line : headed->header_line;
    columns.width = header ? header->count : headed->width;
    return columns;
}

/* Without headings, 1, 2, 3 may just as well be x. */
static bool numbers_points(const BtSeries *series)
{
    return *series[1].label && *series[2].label &&
           (bt_heading_numbers_points(series->label) || (series->is_numbering && !bt_heading_measures(series->label)));
}

static bool is_constant(const BtSeries *series)
{
    return series->widest_step == 0;
}

static BtColumns guess(BtReader *reader, BtRows *rows, const BtSheet *sheet, const GArray *all)
{
    const BtSeries *series = (const BtSeries *)all->data;
    int x = 0;
    int y = 0;
    find_first_two(rows, &x, &y);
    int left = (int)all->len;
    if (left > 2 && series->index == x && (numbered_header(sheet) || numbers_points(series))) {
        series++;
        left--;
        x = series[0].index;
        y = series[1].index;
    }
    const bool is_whole = sheet->places < BT_SURVEYED_ROWS;
    const int constants =
        left == 3 && is_whole ? is_constant(series) + is_constant(series + 1) + is_constant(series + 2) : 0;
    if (constants == 1 && series->index == x && !is_constant(series + 2)) { /* seen from the side or the front */
        x = series[is_constant(series)].index;
        y = series[2].index;
    }
    const BtColumns columns = columns_at(rows, sheet, x, y, &(BtColumns){0});
    reader->reading->offer.doubts_columns = all->len > 2;
    if (columns.is_misnamed) {
        bt_reader_note(reader, _("The angle is read as x, since no column is headed radius or lift."));
    } else if (all->len > 2) {
        bt_reader_note(reader, _("No columns are headed x and y, so columns %d and %d are read, and no others."), x + 1,
                       y + 1);
    }
    return columns;
}

/* A heading may be given without its unit. */
static bool is_headed(const BtSeries *series, const char *name)
{
    g_autofree char *label = g_utf8_casefold(series->label, -1);
    g_autofree char *wanted = g_utf8_casefold(name, -1);
    return *wanted && g_str_has_prefix(label, wanted) &&
           (!label[strlen(wanted)] || bt_heading_is_unit(label + strlen(wanted)));
}

/* Or -1. */
static int column_named(BtReader *reader, const GArray *all, const char *name)
{
    guint64 number = 0;
    const bool is_number = g_ascii_string_to_unsigned(name, 10, 0, G_MAXINT, &number, NULL);
    for (guint i = 0; i < all->len; i++) {
        const BtSeries *series = &g_array_index(all, BtSeries, i);
        if (is_number ? series->index + 1 == (int)number : is_headed(series, name)) {
            return series->index;
        }
    }
    g_autofree char *quoted = bt_quote_for_message(name);
    reader->line = 0;
    bt_reader_refuse(reader, BT_IO_ERROR_VALUE,
                     _("it has no column “%s” of numbers; give its heading, or its place from 1"), quoted);
    return -1;
}

static BtColumns choose(BtReader *reader, BtRows *rows, const BtSheet *sheet, const GArray *all, BtColumns headed)
{
    g_autofree char *text = g_utf8_make_valid(reader->reading->choice.columns, -1);
    g_auto(GStrv) names = g_strsplit(text, ",", 0);
    reader->line = 0;
    if (g_strv_length(names) != 2) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("name two columns with a comma between them, such as 2,3"));
        return headed;
    }
    const int x = column_named(reader, all, g_strstrip(names[0]));
    const int y = column_named(reader, all, g_strstrip(names[1]));
    if (x == y) {
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("x and y are the same column; choose two"));
    }
    BtColumns columns = columns_at(rows, sheet, x, y, &headed);
    for (int role = BT_COLUMN_TANGENT; role < BT_COLUMN_ROLE_COUNT; role++) {
        columns.of[role] = headed.of[role];
    }
    const int first = headed.of[headed.first].index;
    const int second = headed.of[headed.second].index;
    if ((x == first && y == second) || (x == second && y == first && headed.first != BT_COLUMN_X)) {
        columns = headed;
    }
    columns.of[BT_COLUMN_Z].index = -1;
    return columns;
}

static void offer_columns(BtTableOffer *offer, const BtSheet *sheet, const GArray *all, const BtColumns *columns)
{
    offer->columns = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    for (int i = 0; i < MIN(sheet->series, MOST_OFFERED); i++) {
        g_autofree char *place = g_strdup_printf(_("Column %d"), i + 1);
        g_autofree char *label = bt_quote_for_message(bt_series_of(sheet, i).label);
        g_ptr_array_add(offer->columns, g_strconcat(place, *label ? ": " : "", label, NULL));
    }
    offer->x = columns->of[columns->first].index;
    offer->y = columns->of[columns->second].index;
    offer->has_spare_columns = all->len > 2;
}

BtColumns bt_coordinates_find(BtReader *reader, BtRows *rows, BtColumns headed)
{
    g_auto(BtGrid) grid = bt_grid_read(reader, rows, true);
    const BtSheet sheet = bt_sheet_of(&grid, false);
    g_autoptr(GArray) all = series_of(&sheet);
    const BtColumns columns = reader->reading->choice.columns ? choose(reader, rows, &sheet, all, headed)
                              : headed.header_line > 0        ? headed
                                                              : guess(reader, rows, &sheet, all);
    offer_columns(&reader->reading->offer, &sheet, all, &columns);
    return columns;
}
