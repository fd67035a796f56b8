/* The path is cut into short leaves, and halved again and again by their count. Each half lies within some radius of
 * its chord. That is far tighter than a box, which matters because a parallel's points all but touch their reach. */
#include "geom/offset/clearance.h"

#include "numeric/roots.h"

static const int WHOLE_LEAVES = 512; /* shared among the segments, while that gives each more than the least */
static const int LEAST_LEAVES = 4;
static const double PLACE_TOLERANCE = 1e-10; /* in t; the distance misses by its square */

typedef struct {
    int segment;
    double t[2];
    BtVec position[2], tangent[2];
    double radius;
} Leaf;

struct BtClearance {
    const BtPath *path;
    GArray *leaves;
    double *radii; /* of each range of leaves, at the index where it is halved */
};

static const Leaf *leaf_at(const BtClearance *clearance, int index)
{
    return &g_array_index(clearance->leaves, Leaf, index);
}

static double from_chord(BtVec point, BtVec start, BtVec end)
{
    const BtVec chord = end - start;
    const double along = bt_dot(point - start, chord) / bt_dot(chord, chord);
    const BtVec gap = point - start - (along > 0 ? MIN(along, 1) : 0) * chord;
    return sqrt(bt_dot(gap, gap));
}

static Leaf leaf_of(const BtPath *path, int index, const double *t)
{
    Leaf leaf = {.segment = index, .t = {t[0], t[1]}};
    for (int end = 0; end < 2; end++) {
        leaf.position[end] = bt_path_position(path, (BtPlace){index, t[end]});
        leaf.tangent[end] = bt_path_jet(path, (BtPlace){index, t[end]}).tangent;
    }
    /* A leaf turns little, so it stays within the triangle of its end tangents, or within two if it inflects. */
    const BtVec chord = leaf.position[1] - leaf.position[0];
    leaf.radius = fmax(cabs(cabs(chord) * leaf.tangent[0] - chord), cabs(cabs(chord) * leaf.tangent[1] - chord)) / 2;
    return leaf;
}

/* Fills in the radii of the leaves from `first` to before `end`, and returns that of them all. */
static double bound(BtClearance *clearance, int first, int end)
{
    if (end - first == 1) {
        return leaf_at(clearance, first)->radius;
    }
    const int middle = (first + end) / 2;
    const double halves = fmax(bound(clearance, first, middle), bound(clearance, middle, end));
    return clearance->radii[middle] =
               halves + from_chord(leaf_at(clearance, middle)->position[0], leaf_at(clearance, first)->position[0],
                                   leaf_at(clearance, end - 1)->position[1]);
}

BtClearance *bt_clearance_new(const BtPath *path)
{
    BtClearance *clearance = g_new(BtClearance, 1);
    *clearance = (BtClearance){path, g_array_new(FALSE, FALSE, sizeof(Leaf)), NULL};
    g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; i < path->count; i++) {
        bt_segment_stops(&path->segments[i], MAX(WHOLE_LEAVES / path->count, LEAST_LEAVES), stops);
        for (guint k = 0; k + 1 < stops->len; k++) {
            const Leaf leaf = leaf_of(path, i, &g_array_index(stops, double, k));
            g_array_append_val(clearance->leaves, leaf);
        }
    }
    clearance->radii = g_new(double, clearance->leaves->len);
    bound(clearance, 0, (int)clearance->leaves->len);
    return clearance;
}

void bt_clearance_free(BtClearance *clearance)
{
    g_array_unref(clearance->leaves);
    g_free(clearance->radii);
    g_free(clearance);
}

typedef struct {
    const BtClearance *clearance;
    BtVec point;
    double reach;
    BtPlace place;
} Search;

static double receding(double t, void *data)
{
    const Search *search = data;
    const BtPlace place = {search->place.segment, t};
    const BtPath *path = search->clearance->path;
    return bt_dot(bt_path_position(path, place) - search->point, bt_path_jet(path, place).tangent);
}

static bool search_leaf(Search *search, const Leaf *leaf)
{
    const BtVec away[] = {leaf->position[0] - search->point, leaf->position[1] - search->point};
    const int nearer = cabs(away[1]) < cabs(away[0]);
    search->place = (BtPlace){leaf->segment, leaf->t[nearer]};
    if (bt_dot(away[0], leaf->tangent[0]) < 0 && bt_dot(away[1], leaf->tangent[1]) > 0) {
        search->place.t = bt_find_root(receding, search, leaf->t[0], leaf->t[1], PLACE_TOLERANCE);
        return cabs(bt_path_position(search->clearance->path, search->place) - search->point) < search->reach;
    }
    return cabs(away[nearer]) < search->reach;
}

static bool search_range(Search *search, int first, int end)
{
    const Leaf *leaf = leaf_at(search->clearance, first);
    const int middle = (first + end) / 2;
    const double radius = end - first == 1 ? leaf->radius : search->clearance->radii[middle];
    if (from_chord(search->point, leaf->position[0], leaf[end - first - 1].position[1]) - radius >= search->reach) {
        return false;
    }
    return end - first == 1 ? search_leaf(search, leaf)
                            : search_range(search, first, middle) || search_range(search, middle, end);
}

bool bt_clearance_is_broken(const BtClearance *clearance, BtVec point, double reach, BtPlace *place)
{
    Search search = {.clearance = clearance, .point = point, .reach = reach};
    if (!search_range(&search, 0, (int)clearance->leaves->len)) {
        return false;
    }
    *place = search.place;
    return true;
}
