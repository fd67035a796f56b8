#include "io/pdf/tiling.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* What a sheet has beside its tile, in mm. */
static const double BESIDE = 2 * (BT_SHEET_MARGIN + BT_SHEET_OVERLAP);
static const double ABOVE_AND_BELOW = BESIDE + BT_SHEET_FOOTER;

static int by_row_and_column(gconstpointer first, gconstpointer second)
{
    const BtTile *a = first;
    const BtTile *b = second;
    return bt_sign(a->row != b->row ? a->row - b->row : a->column - b->column, 0);
}

static void add_tile_at(BtTiling *tiling, BtVec point)
{
    const BtVec from_origin = conj(point - tiling->origin);
    const BtTile tile = {CLAMP(floor(cimag(from_origin) / cimag(tiling->size)), 0, tiling->count.row - 1),
                         CLAMP(floor(creal(from_origin) / creal(tiling->size)), 0, tiling->count.column - 1)};
    if (!g_array_binary_search(tiling->tiles, &tile, by_row_and_column, NULL)) {
        g_array_sort(g_array_append_val(tiling->tiles, tile), by_row_and_column);
    }
}

/* The steps are as long as the overlap, so a corner of a tile that is stepped over shows on its neighbours. */
static void add_tiles_along(BtTiling *tiling, const BtPath *path, guint most, GCancellable *cancel)
{
    const double step = BT_SHEET_OVERLAP / tiling->scale;
    for (gint64 i = 0; tiling->tiles->len <= most && !g_cancellable_is_cancelled(cancel); i++) {
        const double s = step * (double)i;
        add_tile_at(tiling, bt_path_position(path, bt_path_place(path, s, BT_LEAVING)));
        if (s >= bt_path_length(path)) {
            return;
        }
    }
}

/* The drawing lies in the middle of the rows and columns. The search for tiles stops at more than `most`. */
static BtTiling tile_with(const BtExport *export, BtPaper paper, guint most)
{
    const BtBox box = export->bounds;
    BtTiling tiling = {.paper = paper,
                       .scale = bt_unit_millimetres(export->document->unit),
                       .tiles = g_array_new(FALSE, FALSE, sizeof(BtTile))};
    tiling.size = bt_vec(paper.width - BESIDE, paper.height - ABOVE_AND_BELOW) / tiling.scale;
    tiling.count = (BtTile){fmax(1, ceil((box.top - box.bottom) / cimag(tiling.size))),
                            fmax(1, ceil((box.right - box.left) / creal(tiling.size)))};
    tiling.origin = bt_vec(box.left + box.right - tiling.count.column * creal(tiling.size),
                           box.bottom + box.top + tiling.count.row * cimag(tiling.size)) /
                    2;
    for (int i = 0; i < bt_export_count(export); i++) {
        add_tiles_along(&tiling, bt_export_outline(export, i)->path, most, export->cancel);
    }
    return tiling;
}

static bool size_one_sheet(const BtExport *export, BtPaper *paper, GError **error)
{
    const BtBox box = export->bounds;
    const double scale = bt_unit_millimetres(export->document->unit);
    *paper = (BtPaper){fmax(floor(scale * (box.right - box.left) + BESIDE) + 1, BT_LEAST_PAPER_MM),
                       fmax(floor(scale * (box.top - box.bottom) + ABOVE_AND_BELOW) + 1, BT_LEAST_PAPER_MM)};
    if (fmax(paper->width, paper->height) > BT_MOST_PAPER_MM) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("one sheet would be %s × %s mm, and a PDF's may be at most %d mm long; choose a size of paper"),
                    bt_decimal_rounded(paper->width, 4).text, bt_decimal_rounded(paper->height, 4).text,
                    BT_MOST_PAPER_MM);
        return false;
    }
    return true;
}

bool bt_tiling_init(BtTiling *tiling, const BtExport *export, int most, GError **error)
{
    *tiling = (BtTiling){0};
    BtPaper paper = export->paper;
    if (paper.width == 0 && !size_one_sheet(export, &paper, error)) {
        return false;
    }
    *tiling = tile_with(export, paper, MAX(most, 0));
    g_auto(BtTiling) turned = tile_with(export, (BtPaper){paper.height, paper.width}, tiling->tiles->len - 1);
    if (turned.tiles->len < tiling->tiles->len) {
        const BtTiling upright = *tiling;
        *tiling = turned;
        turned = upright;
    }
    if (g_cancellable_set_error_if_cancelled(export->cancel, error)) {
        return false;
    }
    if ((int)tiling->tiles->len > most) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("the template and its report would take more than %d pages; check the unit, choose larger paper, "
                      "or export fewer curves"),
                    BT_MOST_PAGES);
        return false;
    }
    return true;
}

void bt_tiling_clear(BtTiling *tiling)
{
    g_clear_pointer(&tiling->tiles, g_array_unref);
}

BtBox bt_tiling_box(const BtTiling *tiling, BtTile tile)
{
    const BtVec corner = tiling->origin + bt_vec(tile.column * creal(tiling->size), -tile.row * cimag(tiling->size));
    return bt_box_with(bt_box_with(bt_box_empty(), corner), corner + conj(tiling->size));
}
