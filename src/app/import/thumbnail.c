#include "app/import/thumbnail.h"

#include "kinds/curve.h"
#include "methods/solve.h"
#include "render/view.h"

enum {
    MOST_PLACES = 20000, /* roughly */
    MOST_STEPS = 16,     /* along one segment */
    MOST_SOLVED = 2000,  /* points. Through more, the polygon looks like the curve. */
    MARGIN = 12,         /* pixels */
};

static void add_path(GArray *places, const BtPath *path, int steps, int stride)
{
    for (int i = 0; i < path->count * steps; i += stride) {
        const BtVec place = bt_path_position(path, (BtPlace){i / steps, (double)(i % steps) / steps});
        g_array_append_val(places, place);
    }
    g_array_append_val(places, ((BtVec){bt_path_position(path, (BtPlace){path->count - 1, 1})}));
}

static void add_polygon(GArray *places, const BtCurve *curve, int stride)
{
    for (int i = 0; i < curve->count; i += stride) {
        g_array_append_val(places, curve->points[i].position);
    }
    g_array_append_val(places, curve->points[curve->closed ? 0 : curve->count - 1].position);
}

BtThumbnail *bt_thumbnail_new(const BtDocument *document, GCancellable *cancel)
{
    BtThumbnail *thumbnail = g_new(BtThumbnail, 1);
    *thumbnail = (BtThumbnail){g_array_new(FALSE, FALSE, sizeof(BtThumbnailLine)),
                               g_array_new(FALSE, FALSE, sizeof(BtVec)), bt_box_empty()};
    const int points = MAX(bt_document_point_count(document), 1);
    const int stride = 1 + points / MOST_PLACES;
    for (int i = 0; i < document->count && !g_cancellable_is_cancelled(cancel); i++) {
        const BtCurve *curve = bt_document_curve(document, i);
        if (!curve) {
            continue;
        }
        /* An outline may bulge far beyond its points. Other curves are as large as their points say. */
        const bool is_outline = bt_curve_uses_controls(curve);
        g_autoptr(BtSolution) solution = is_outline || points <= MOST_SOLVED ? bt_solve(curve, cancel) : NULL;
        const BtPath *path = solution ? solution->path : NULL;
        thumbnail->bounds = bt_box_union(
            thumbnail->bounds, path && (is_outline || curve->closed) ? bt_path_bounds(path) : bt_curve_bounds(curve));
        if (curve->count == 0 || i % (1 + document->count / MOST_PLACES) != 0) {
            continue;
        }
        BtThumbnailLine line = {i, (int)thumbnail->places->len, 0};
        if (path) {
            add_path(thumbnail->places, path, CLAMP(MOST_PLACES / points, 1, MOST_STEPS), stride);
        } else {
            add_polygon(thumbnail->places, curve, stride);
        }
        line.count = (int)thumbnail->places->len - line.first;
        g_array_append_val(thumbnail->lines, line);
    }
    return thumbnail;
}

void bt_thumbnail_free(BtThumbnail *thumbnail)
{
    g_array_unref(thumbnail->lines);
    g_array_unref(thumbnail->places);
    g_free(thumbnail);
}

void bt_thumbnail_trace(const BtThumbnail *thumbnail, const BtThumbnailLine *line, const BtPainter *painter)
{
    BtView view = {.scale = 1, .size = bt_vec(painter->page.right, painter->page.top)};
    bt_view_fit(&view, thumbnail->bounds, bt_box_grown(painter->page, -MARGIN));
    const BtVec *places = &g_array_index(thumbnail->places, BtVec, line->first);
    for (int i = 0; i < line->count; i++) {
        bt_paint_to(painter, bt_view_to_screen(&view, places[i]), i == 0);
    }
}
