#include "io/table/grid.h"

#include <glib/gi18n-lib.h>

enum {
    /* Rows times the cells of the longest one. */
    MOST_CELLS = 4 * BT_MOST_DOCUMENT_POINTS,
    SURVEYED_CELLS = 100000,
    LEAST_SURVEYED_ROWS = 8,
    STORE_BYTES = 1 << 14,
};

static void add_row(BtGrid *grid, const BtRows *rows, int line)
{
    const BtGridRow row = {line, (int)grid->cells->len, (int)rows->cells->len, bt_rows_count_numbers(rows)};
    for (int i = 0; i < row.count; i++) {
        g_ptr_array_add(grid->cells, g_string_chunk_insert(grid->store, bt_rows_cell(rows, i)));
    }
    g_array_append_val(grid->rows, row);
    grid->width = MAX(grid->width, row.count);
}

/* Headings may stand behind a comment sign, but numbers there are switched off. */
static bool may_be_headings(const BtRows *rows)
{
    for (int i = 0; i < (int)rows->cells->len; i++) {
        if (bt_rows_is_number(rows, i)) {
            return false;
        }
    }
    return true;
}

BtGrid bt_grid_read(BtReader *reader, BtRows *rows, bool is_survey)
{
    BtGrid grid = {g_array_new(FALSE, FALSE, sizeof(BtGridRow)), g_ptr_array_new(), g_string_chunk_new(STORE_BYTES), 0};
    bool has_numbers = false;
    bt_rows_rewind(rows);
    while (bt_rows_next(rows)) {
        if (!rows->is_comment || (!has_numbers && may_be_headings(rows))) {
            add_row(&grid, rows, reader->line);
            has_numbers |= bt_rows_count_numbers(rows) >= 2;
        }
        const gint64 count = grid.rows->len;
        if (is_survey &&
            (count >= BT_SURVEYED_ROWS || (count >= LEAST_SURVEYED_ROWS && count * grid.width > SURVEYED_CELLS))) {
            break;
        }
        if (count * grid.width > MOST_CELLS) {
            bt_reader_refuse(reader, BT_IO_ERROR_LIMIT, _("a table of lines passes the limit of %d cells; split it"),
                             MOST_CELLS);
        }
    }
    bt_rows_rewind(rows);
    return grid;
}

void bt_grid_clear(BtGrid *grid)
{
    g_array_unref(grid->rows);
    g_ptr_array_unref(grid->cells);
    g_string_chunk_free(grid->store);
}

BtSheet bt_sheet_of(const BtGrid *grid, bool by_rows)
{
    const int height = (int)grid->rows->len;
    return (BtSheet){grid, by_rows, by_rows ? height : grid->width, by_rows ? grid->width : height};
}

const BtGridRow *bt_sheet_row(const BtSheet *sheet, int series, int place)
{
    return &g_array_index(sheet->grid->rows, BtGridRow, sheet->by_rows ? series : place);
}

const char *bt_sheet_cell(const BtSheet *sheet, int series, int place)
{
    if (series < 0 || series >= sheet->series || place < 0 || place >= sheet->places) {
        return "";
    }
    const BtGridRow *row = bt_sheet_row(sheet, series, place);
    const int column = sheet->by_rows ? place : series;
    return column < row->count ? sheet->grid->cells->pdata[row->first + column] : "";
}

int bt_sheet_number(const BtSheet *sheet, int series)
{
    return sheet->by_rows ? bt_sheet_row(sheet, series, 0)->line : series + 1;
}
