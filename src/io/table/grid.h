/* The cells of a table in memory, seen as series that are either its rows or its columns. */
#pragma once

#include "io/table/rows.h"

typedef struct {
    int line;
    int first, count; /* in the grid's cells */
    int numbers;
} BtGridRow;

typedef struct {
    GArray *rows; /* BtGridRow */
    GPtrArray *cells;
    GStringChunk *store;
    int width;
} BtGrid;

/* Reads from the first row on, and rewinds: all rows, or for a survey as many as cost nothing. */
BtGrid bt_grid_read(BtReader *reader, BtRows *rows, bool is_survey);
void bt_grid_clear(BtGrid *grid);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtGrid, bt_grid_clear)

typedef struct {
    const BtGrid *grid;
    bool by_rows;
    int series, places; /* how many there are, and how many cells each has */
} BtSheet;

BtSheet bt_sheet_of(const BtGrid *grid, bool by_rows);

/* "" outside the table. */
const char *bt_sheet_cell(const BtSheet *sheet, int series, int place);

/* The row that holds a cell. */
const BtGridRow *bt_sheet_row(const BtSheet *sheet, int series, int place);

/* What people count a series by: its line in the file, or its column from 1. */
int bt_sheet_number(const BtSheet *sheet, int series);
