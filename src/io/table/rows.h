/* A text as rows of cells. The separator and the decimal mark are worked out from its first rows. */
#pragma once

#include "io/import/measures.h"
#include "io/import/reader.h"

enum {
    BT_SURVEYED_ROWS = 2000, /* enough to pass any title, and few enough to cost nothing */
};

typedef struct {
    char separator;     /* a space stands for any run of blanks */
    bool is_comment;    /* the present row stands behind # or the like, which its first cell is without */
    bool follows_blank; /* a row without cells comes just before it */
    GPtrArray *cells;   /* of the present row: trimmed, unquoted, and without empty ones at the end */

    /*< private >*/
    BtReader *reader;
    const char *text, *at;
    gsize size;
    int next_line;
    GStringChunk *store;
    bool shows_point, shows_comma; /* as a decimal mark, beyond doubt */
    bool trusts_point;             /* as one, even in 1.250 */
    bool has_told_doubt;
    bool has_bare_length, has_told_unit;
} BtRows;

BtRows bt_rows_open(BtReader *reader, const char *text);

/* For the cells of a workbook, with tabs between them. Its numbers have decimal points, whatever its texts have. */
BtRows bt_rows_of_cells(BtReader *reader, const char *text);
void bt_rows_clear(BtRows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtRows, bt_rows_clear)

void bt_rows_rewind(BtRows *rows);

/* Moves to the next row that is not blank, and sets the reader's line. False at the end, or if the reader stops. */
bool bt_rows_next(BtRows *rows);

/* The share of the text that has been read. */
double bt_rows_share(const BtRows *rows);

/* A cell of the present row; "" for a column that it lacks, or -1. */
const char *bt_rows_cell(const BtRows *rows, int column);

/* A length or an angle with its unit counts as a number. */
bool bt_rows_is_number(const BtRows *rows, int column);
int bt_rows_count_numbers(const BtRows *rows);

/* Whether two of the first rows have two numbers each. It rewinds. */
bool bt_rows_hold_numbers(BtRows *rows);

/* Each reads the text of a cell, or refuses the file, calling the cell `what`. */
bool bt_rows_number(BtRows *rows, const char *cell, const char *what, double *value);

/* It may end in a degree sign, which overrules `in_radians`. The value is in degrees. */
bool bt_rows_angle(BtRows *rows, const char *cell, bool in_radians, const char *what, double *value);

/* In the document's unit. A plain number is in `measure`, which may be NULL. The first unit that is met becomes the
 * document's, unless that has one of its own. */
bool bt_rows_length(BtRows *rows, const char *cell, const BtMeasure *measure, const char *what, double *value);

/* A length above 0, which was typed and may be any sum. */
bool bt_rows_size(BtRows *rows, const char *text, const BtMeasure *measure, const char *what, double *value);

/* Refuses the present line, which has so many cells where another has a different count. Returns false. */
bool bt_refuse_shifted_cells(BtReader *reader, int cells, int other_line, int other_cells);
