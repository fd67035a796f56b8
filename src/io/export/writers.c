#include "io/export/writers.h"

#include "io/font/font.h"

#include <glib/gi18n-lib.h>

enum {
    FITTED = BT_HEEDS_TOLERANCE | BT_HEEDS_FEWEST | BT_HEEDS_OFFSET
};

const BtWriter bt_writers[] = {
    {&bt_format_svg, FITTED | BT_HEEDS_EXTREMES, N_("For drawing programs and laser cutters.")},
    {&bt_format_dxf_out, FITTED | BT_HEEDS_EXTREMES | BT_HEEDS_ARCS,
     N_("For CAD, and for routers and plasma cutters.")},
    {&bt_format_step, FITTED | BT_HEEDS_SPANS, N_("For 3D CAD: one B-spline for each curve.")},
    {&bt_format_csv_out, BT_HEEDS_OFFSET | BT_HEEDS_TABLE, N_("For spreadsheets, lofting and setting out.")},
    {&bt_format_pdf, BT_HEEDS_TOLERANCE | BT_HEEDS_OFFSET | BT_HEEDS_PAPER,
     N_("A template to print at 1:1, with a report.")},
    {&bt_format_airfoil_out, BT_HEEDS_OFFSET, N_("For airfoil programs: one section, with a chord of 1.")},
    {&bt_format_ufo, BT_HEEDS_TOLERANCE | BT_HEEDS_FEWEST | BT_HEEDS_EXTREMES,
     N_("For font editors: the whole font, with the glyphs that have changed.")},
    {NULL, 0, NULL},
};

const BtWriter *bt_writer_find(const char *extension)
{
    const BtWriter *writer = bt_writers;
    while (writer->format && !g_str_equal(writer->format->extension, extension)) {
        writer++;
    }
    return writer;
}
