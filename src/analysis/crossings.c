#include "analysis/crossings.h"

#include "geom/index.h"

static const double SAME_PLACE = 1e-6; /* of the path's length */
static const double OVERLAP = 2e-3;    /* likewise: shapes run together if they coincide that far away too */
static const double COINCIDENT = 1e-8; /* likewise */
static const double MARGIN = 0.01;     /* of a shape's size, by which it may pass the box of its samples */

/* Where two shapes run together, rounding makes them cross again and again. */
static bool runs_along(const BtPath *path, double s, const BtPathIndex *other)
{
    const double length = bt_path_length(path);
    bool runs = false;
    for (int way = -1; way <= 1 && !runs; way += 2) {
        const double probe = s + way * OVERLAP * length;
        const BtPlace place =
            bt_path_place(path, probe < 0 || probe > length ? s - way * OVERLAP * length : probe, BT_LEAVING);
        runs = bt_path_index_nearest(other, bt_path_position(path, place), 0).distance <= COINCIDENT * length;
    }
    return runs;
}

static void add_cuts(GArray *cuts, const BtPathIndex *index, const BtResult *other)
{
    const BtPath *path = index->path;
    const bool is_own = other->path == path;
    g_auto(BtPathIndex) theirs = bt_path_index_of(other->path, BT_USUAL_FACETS, 0);
    g_autoptr(GArray) crossings = bt_path_index_crossings(index, is_own ? index : &theirs);
    for (guint i = 0; i < crossings->len; i++) {
        const BtPlace *places = g_array_index(crossings, BtCrossing, i).places;
        const double s[] = {bt_path_arc(path, places[0]), bt_path_arc(other->path, places[1])};
        if (is_own || !runs_along(path, s[0], &theirs)) {
            g_array_append_vals(cuts, ((BtCut[]){{s[0], other, s[1]}, {s[1], other, s[0]}}), is_own ? 2 : 1);
        }
    }
    for (int end = 0; end < 2 && !other->path->closed && !is_own; end++) {
        const BtPlace place = {end * (other->path->count - 1), end};
        const BtFoot foot = bt_path_index_nearest(index, bt_path_position(other->path, place), 0);
        if (foot.distance <= SAME_PLACE * bt_path_length(path)) {
            g_array_append_val(cuts, ((BtCut){bt_path_arc(path, foot.place), other, bt_path_arc(other->path, place)}));
        }
    }
}

static int by_arc(gconstpointer a, gconstpointer b)
{
    return bt_sign(((const BtCut *)a)->s - ((const BtCut *)b)->s, 0);
}

GArray *bt_cuts_of(const BtPath *path, guint id, const BtDocument *document, const BtResult *const *results)
{
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(BtCut));
    g_auto(BtPathIndex) index = bt_path_index_of(path, BT_USUAL_FACETS, 0);
    const BtBox box = bt_path_bounds(path);
    const double length = bt_path_length(path);
    for (int i = 0; i < document->count; i++) {
        const BtResult *other = results[i];
        if (other && other->path && !document->items[i]->hidden && (other->id != id || other->path == path)) {
            const BtBox bounds = bt_result_bounds(other);
            if (bt_box_overlaps(box, bt_box_grown(bounds, MARGIN * bt_box_size(bounds)))) {
                add_cuts(found, &index, other);
            }
        }
    }
    g_array_sort(found, by_arc);
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(BtCut));
    const double first = path->closed && found->len > 0 ? g_array_index(found, BtCut, 0).s : 0;
    double last = path->closed ? -INFINITY : 0;
    for (guint i = 0; i < found->len; i++) {
        const BtCut *cut = &g_array_index(found, BtCut, i);
        if (cut->s - last > SAME_PLACE * length && first + length - cut->s > SAME_PLACE * length) {
            g_array_append_vals(cuts, cut, 1);
            last = cut->s;
        }
    }
    return cuts;
}
