/* The two kinds of page in a PDF. Both draw in points, with y down, on a page of the right size. */
#pragma once

#include "io/pdf/tiling.h"
#include "render/paint.h"

#define BT_POINTS_PER_MM (72 / 25.4)

enum {
    BT_CURVES_PER_REPORT = 3
};

/* A layout in a plain font of that size, in the units of `cr`. */
PangoLayout *bt_pdf_layout_new(cairo_t *cr, double size);

/* Draws one tile of the template. `cubics` holds a BtPath of lines and cubics for each curve. */
void bt_pdf_draw_sheet(cairo_t *cr, const BtExport *export, const BtTiling *tiling, int index, const GPtrArray *cubics);

/* Draws the report on the curves from `first` on. It stays incomplete if the export is cancelled. */
void bt_pdf_draw_report(cairo_t *cr, const BtExport *export, BtPaper paper, int first);
