/* The formats that curves are exported in, and the settings that each of them heeds. Manual: docs/reference/export.md.
 */
#pragma once

#include "io/format.h"

extern const BtFormat bt_format_dxf_out, bt_format_step, bt_format_csv_out, bt_format_pdf, bt_format_airfoil_out;

typedef enum {
    BT_HEEDS_TOLERANCE = 1 << 0,
    BT_HEEDS_FEWEST = 1 << 1,
    BT_HEEDS_OFFSET = 1 << 2, /* and the half */
    BT_HEEDS_ARCS = 1 << 3,   /* and lines, and the version of DXF */
    BT_HEEDS_TABLE = 1 << 4,  /* its kind, step, values of x and base circle */
    BT_HEEDS_PAPER = 1 << 5,
    BT_HEEDS_EXTREMES = 1 << 6,
    BT_HEEDS_SPANS = 1 << 7, /* and the degree */
} BtHeeds;

typedef struct {
    const BtFormat *format;
    BtHeeds heeds;
    const char *summary; /* marked with N_() */
} BtWriter;

/* The rows, and then one without a format. */
extern const BtWriter bt_writers[];

/* The row for an extension in lower case. If there is none, the last, which heeds nothing. */
const BtWriter *bt_writer_find(const char *extension);

/* Reads lengths with commas between them, or semicolons if they have decimal commas. Returns them rising, each once. */
GArray *bt_parse_at_x(const char *text, BtUnit unit, GError **error);
