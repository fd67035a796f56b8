/* The readers of other programs' files, as rows of the table of formats. */
#pragma once

#include "io/format.h"

/* Point tables. They differ only in their extension, and .txt also serves for pasted text. */
extern const BtFormat bt_format_csv;
extern const BtFormat bt_format_tsv;
extern const BtFormat bt_format_txt;
extern const BtFormat bt_format_xyz;

/* Whether a file is a text with rows of numbers near its start. */
bool bt_is_table(GBytes *contents);

/* Each reads both kinds of workbook. */
extern const BtFormat bt_format_xlsx;
extern const BtFormat bt_format_ods;

extern const BtFormat bt_format_airfoil;
extern const BtFormat bt_format_dxf;
extern const BtFormat bt_format_plate;
