/* The readers of other programs' files, as rows of the table of formats. */
#pragma once

#include "io/format.h"

/* Point tables. The three differ only in their extension, and the last also serves for pasted text. */
extern const BtFormat bt_format_csv;
extern const BtFormat bt_format_tsv;
extern const BtFormat bt_format_txt;

extern const BtFormat bt_format_airfoil;
extern const BtFormat bt_format_dxf;
extern const BtFormat bt_format_plate;
