#include "geom/crossing.h"

static const double STEP = 1e-6;     /* of a path's length: how far from a meeting its four ways are looked at */
static const double SAME_WAY = 1e-8; /* radians */

/* False at an open end. */
static bool ways_from(const BtPath *path, BtPlace place, double step, BtVec *ways)
{
    const double length = bt_path_length(path);
    const double s = bt_path_arc(path, place);
    for (int i = 0; i < 2; i++) {
        const double near = fmod(s + (i ? step : length - step), length);
        ways[i] = bt_path_position(path, bt_path_place(path, near, BT_LEAVING)) - bt_path_position(path, place);
    }
    return path->closed || (s > step && s < length - step);
}

/* The second path's two ways lie on different sides of the first. */
static bool is_crossing(const BtPath *first, const BtPath *second, const BtPlace *places)
{
    const double step = STEP * fmin(bt_path_length(first), bt_path_length(second));
    BtVec ways[4];
    if (!ways_from(first, places[0], step, ways) || !ways_from(second, places[1], step, ways + 2)) {
        return false;
    }
    const double limit = bt_turn(-ways[0], ways[1]);
    int sides = 1;
    for (int i = 2; i < 4; i++) {
        const double angle = bt_turn(-ways[0], ways[i]);
        sides *= G_PI - fabs(angle) <= SAME_WAY ? 0 : bt_sign(angle - limit, SAME_WAY);
    }
    return sides < 0;
}

bool bt_path_indices_cross(const BtPathIndex *first, const BtPathIndex *second, BtPlace *place)
{
    g_autoptr(GArray) meetings = bt_path_index_crossings(first, second);
    for (guint i = 0; i < meetings->len; i++) {
        const BtPlace *places = g_array_index(meetings, BtCrossing, i).places;
        if (is_crossing(first->path, second->path, places)) {
            *place = places[0];
            return true;
        }
    }
    return false;
}

/* Most open curves always advance along their chord, which is far quicker to see. */
static bool advances(const BtPath *path)
{
    static const double LEAST_ADVANCE = 0.2; /* the sine of half the turn between two stops */
    const BtVec chord = bt_path_position(path, (BtPlace){path->count - 1, 1}) - bt_path_position(path, (BtPlace){0, 0});
    g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; i < path->count; i++) {
        bt_segment_stops(&path->segments[i], 2, stops);
        for (guint k = 0; k < stops->len; k++) {
            if (!(bt_heading_along(&path->segments[i], g_array_index(stops, double, k), chord) >
                  LEAST_ADVANCE * cabs(chord))) {
                return false;
            }
        }
    }
    return true;
}

bool bt_path_crosses_itself(const BtPath *path, BtPlace *place)
{
    if (!path->closed && advances(path)) {
        return false;
    }
    g_auto(BtPathIndex) index = bt_path_index_of(path, 0, BT_SOLVER_RESIDUAL * bt_path_length(path));
    return bt_path_indices_cross(&index, &index, place);
}
