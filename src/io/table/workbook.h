/* Workbooks of Office Open XML and of OpenDocument. libzip unpacks their parts, and libxml2 parses those. */
#pragma once

#include "io/xml/xml.h"

#include <zip.h>

/* The sheet that the reading has chosen, or else the first that holds numbers, as a text with a line for each row and
 * tabs between the cells. Fills in the offer of sheets. NULL if the file is refused. */
char *bt_workbook_text(BtReader *reader);

/* What the two kinds share. */

typedef struct {
    BtReader *reader;
    zip_t *archive;
    GPtrArray *names;        /* of the sheets */
    GPtrArray *texts;        /* a GString for each */
    gsize unpacked, written; /* bytes so far */
    int row, column;         /* at the end of the last text, from 0 */
} BtWorkbook;

/* A part as text; NULL if it is absent, and then the file is refused if it `is_needed`. */
char *bt_workbook_part(BtWorkbook *book, const char *name, bool is_needed);

/* Its root is NULL for NULL, and once the reader has stopped. */
BtXml bt_workbook_parse(const BtWorkbook *book, const char *text);

void bt_workbook_add_sheet(BtWorkbook *book, const char *name);

/* Cells come by rising row and column. False once the reader has stopped. */
bool bt_workbook_add_cell(BtWorkbook *book, gint64 row, gint64 column, const char *text);

/* Each adds all sheets. */
void bt_xlsx_read(BtWorkbook *book);
void bt_ods_read(BtWorkbook *book);
