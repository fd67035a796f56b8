#include "geom/congruence.h"

static const int PROBES = 3; /* of a segment. With its ends they are more than a cubic can be fitted through. */

typedef struct {
    const BtPath *path;
    double slack;
    BtVec centre; /* of the segments' middles, which no symmetry moves */
    int farthest; /* the segment whose middle is that from it */
} Search;

static BtVec middle_of(const BtPath *path, int segment)
{
    return bt_path_position(path, (BtPlace){segment, 0.5});
}

static Search search_of(const BtPath *path, double slack)
{
    Search search = {path, slack, 0, 0};
    for (int i = 0; i < path->count; i++) {
        search.centre += middle_of(path, i) / path->count;
    }
    double most = 0;
    for (int i = 0; i < path->count; i++) {
        const double distance = cabs(middle_of(path, i) - search.centre);
        search.farthest = distance > most ? i : search.farthest;
        most = fmax(most, distance);
    }
    return search;
}

static int image_of_segment(const BtPath *path, BtSelfMap self, int segment)
{
    return bt_self_map_node(path, self, segment + self.is_reversed);
}

static bool holds(const Search *search, BtSelfMap self)
{
    const BtPath *path = search->path;
    for (int i = 0; i < path->count; i++) {
        const int segment = (search->farthest + i) % path->count;
        for (int k = 0; k <= PROBES; k++) {
            const double t = k / (PROBES + 1.0);
            const BtVec image = bt_affine_position(self.map, bt_path_position(path, (BtPlace){segment, t}));
            const BtPlace place = {image_of_segment(path, self, segment), self.is_reversed ? 1 - t : t};
            if (!(cabs(image - bt_path_position(path, place)) <= search->slack)) {
                return false;
            }
        }
    }
    return true;
}

/* The turn about `centre`, or the reflection in a line through it, that takes the direction of `from` to that of `to`.
 */
static BtAffine motion(BtVec centre, BtVec from, BtVec to, bool mirrors)
{
    const BtVec product = mirrors ? (to - centre) * (from - centre) : (to - centre) * conj(from - centre);
    const BtVec x = product / cabs(product);
    BtAffine map = {x, mirrors ? -bt_left(x) : bt_left(x), 0};
    map.origin = centre - bt_affine_vector(map, centre);
    return map;
}

static bool fits_loop(const Search *search, BtSelfMap *self)
{
    const BtPath *path = search->path;
    self->map = motion(search->centre, middle_of(path, search->farthest),
                       middle_of(path, image_of_segment(path, *self, search->farthest)), self->is_reversed);
    return holds(search, *self);
}

bool bt_path_find_turn(const BtPath *path, double slack, BtSelfMap *turn)
{
    const Search search = search_of(path, slack);
    for (int shift = 1; path->closed && 2 * shift <= path->count; shift++) {
        *turn = (BtSelfMap){.shift = shift};
        if (path->count % shift == 0 && fits_loop(&search, turn)) {
            return true;
        }
    }
    return false;
}

bool bt_path_find_reversal(const BtPath *path, double slack, BtSelfMap *reversal)
{
    const Search search = search_of(path, slack);
    for (int shift = 0; path->closed && shift < path->count; shift++) {
        *reversal = (BtSelfMap){.shift = shift, .is_reversed = true};
        if (fits_loop(&search, reversal)) {
            return true;
        }
    }
    const BtVec start = bt_path_position(path, (BtPlace){0, 0});
    const BtVec end = bt_path_position(path, (BtPlace){path->count - 1, 1});
    for (int mirrors = 1; !path->closed && mirrors >= 0; mirrors--) { /* an arch, or an S */
        *reversal = (BtSelfMap){motion((start + end) / 2, start, end, mirrors), path->count, true};
        if (holds(&search, *reversal)) {
            return true;
        }
    }
    return false;
}

double bt_symmetry_slack(const BtPath *path, double tolerance)
{
    static const double OF_SIZE = 4e-4; /* icons are often rounded to 1/256 of a pixel in 16 */
    static const double OF_TOLERANCE = 0.25;
    return fmin(OF_SIZE * bt_box_size(bt_path_bounds(path)), OF_TOLERANCE * tolerance);
}

BtSymmetry bt_path_symmetry(const BtPath *path, double tolerance)
{
    const double slack = bt_symmetry_slack(path, tolerance);
    BtSelfMap turn;
    BtSelfMap reversal;
    const int step = bt_path_find_turn(path, slack, &turn) ? turn.shift : path->count;
    const bool reverses = bt_path_find_reversal(path, slack, &reversal);
    const int shift = !reverses ? 0 : reversal.shift % 2 && path->closed ? reversal.shift + step : reversal.shift;
    return (BtSymmetry){
        reverses || step < path->count, path->count / step, {shift / 2 % path->count, shift % 2 ? 0.5 : 0}};
}
