/* How a drawing is spread over sheets of paper at 1:1. Lengths on paper are in mm. */
#pragma once

#include "io/export/export.h"

enum {
    BT_MOST_PAGES = 500
};

#define BT_SHEET_MARGIN 10.0 /* that printers cannot reach */
#define BT_SHEET_FOOTER 12.0 /* below the drawing, for the label and the scale bar */
#define BT_SHEET_OVERLAP 6.0 /* of the drawing beyond a tile's edge, on each side */

/* Rows run down, and both count from 0. They are doubles because curves may lie any number of sheets apart. */
typedef struct {
    double row, column;
} BtTile;

typedef struct {
    BtPaper paper; /* turned as it is used */
    double scale;  /* mm for each unit of the document */
    BtVec origin;  /* the top left corner of the first row and column, in the document */
    BtVec size;    /* of a tile, in the document; the tiles meet without overlap */
    BtTile count;  /* of the rows and the columns */
    GArray *tiles; /* the BtTiles that a curve runs through, row by row */
} BtTiling;

/* Lays out the outlines of a prepared export on at most `most` sheets, with the paper turned so that it takes fewest.
 */
bool bt_tiling_init(BtTiling *tiling, const BtExport *export, int most, GError **error);
void bt_tiling_clear(BtTiling *tiling);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtTiling, bt_tiling_clear)

/* A tile's part of the document, without the overlap. */
BtBox bt_tiling_box(const BtTiling *tiling, BtTile tile);
