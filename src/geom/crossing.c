#include "geom/crossing.h"

#include "geom/capsule.h"

static const double STEP = 1e-6;     /* of a path's length: how far from a meeting its four ways are looked at */
static const double SAME_WAY = 1e-8; /* radians */
static const double LEAST_TURN = 3;  /* of a smooth loop: π, less room for rounding */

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

static bool find_crossing(const BtPath *first, const BtPath *second, const GArray *meetings, BtPlace *place)
{
    for (guint i = 0; i < meetings->len; i++) {
        const BtPlace *places = g_array_index(meetings, BtCrossing, i).places;
        if (is_crossing(first, second, places)) {
            *place = places[0];
            return true;
        }
    }
    return false;
}

bool bt_path_indices_cross(const BtPathIndex *first, const BtPathIndex *second, BtPlace *place)
{
    g_autoptr(GArray) meetings = bt_path_index_crossings(first, second);
    return find_crossing(first->path, second->path, meetings, place);
}

/* A sieve for the segments that may cross the path. It needs only their ends and lengths, which costs far less than an
 * index of all. */
typedef struct {
    const BtPath *path;
    BtVec *knots;      /* the start of each segment, and the end of the last */
    int *breaks;       /* for each segment, how many corners and kinks lie up to its start */
    double least_loop; /* a smooth loop turns by π or more, so it is at least this long */
    double slack;
    bool *is_doubtful;
} Sieve;

/* The segments from `first` to before `end`. */
typedef struct {
    int first, end;
} Stretch;

static double length_of(const Sieve *sieve, Stretch stretch)
{
    return sieve->path->starts[stretch.end] - sieve->path->starts[stretch.first];
}

/* Without its loop, a stretch would still be no shorter than its chord. */
static bool is_too_taut(const Sieve *sieve, Stretch stretch)
{
    return sieve->breaks[stretch.end - 1] == sieve->breaks[stretch.first] &&
           length_of(sieve, stretch) - bt_size_of(sieve->knots[stretch.end] - sieve->knots[stretch.first]) <
               sieve->least_loop;
}

/* A stretch lies in the ellipse that has its ends as foci, and its length as major axis. */
static BtCapsule capsule_of(const Sieve *sieve, Stretch stretch)
{
    const BtVec chord = sieve->knots[stretch.end] - sieve->knots[stretch.first];
    const double excess = bt_square(length_of(sieve, stretch) + sieve->slack) - bt_dot(chord, chord);
    return (BtCapsule){sieve->knots[stretch.first], sieve->knots[stretch.end], sqrt(fmax(excess, 0)) / 2};
}

static Stretch half_of(Stretch stretch, bool is_second)
{
    const int middle = (stretch.first + stretch.end) / 2;
    return is_second ? (Stretch){middle, stretch.end} : (Stretch){stretch.first, middle};
}

/* `a` lies before `b`. */
static void sift_pair(const Sieve *sieve, Stretch a, Stretch b)
{
    if (is_too_taut(sieve, (Stretch){a.first, b.end}) ||
        !bt_capsules_may_meet(capsule_of(sieve, a), capsule_of(sieve, b), sieve->slack)) {
        return;
    }
    const bool halves_first = a.end - a.first > b.end - b.first;
    if (!halves_first && b.end - b.first == 1) {
        sieve->is_doubtful[a.first] = sieve->is_doubtful[b.first] = true;
        return;
    }
    for (int half = 0; half < 2; half++) {
        sift_pair(sieve, halves_first ? half_of(a, half) : a, halves_first ? b : half_of(b, half));
    }
}

static void sift(const Sieve *sieve, Stretch stretch)
{
    if (is_too_taut(sieve, stretch)) {
        return;
    }
    if (stretch.end - stretch.first == 1) {
        sieve->is_doubtful[stretch.first] = true;
        return;
    }
    sift(sieve, half_of(stretch, false));
    sift(sieve, half_of(stretch, true));
    sift_pair(sieve, half_of(stretch, false), half_of(stretch, true));
}

/* The indices of the segments that are left. */
static GArray *doubtful_segments(const BtPath *path, const BtCertificate *certificate, double slack)
{
    g_autofree BtVec *knots = g_new(BtVec, path->count + 1);
    g_autofree int *breaks = g_new0(int, path->count);
    g_autofree bool *is_doubtful = g_new0(bool, path->count);
    for (int i = 0; i < path->count; i++) {
        knots[i] = bt_segment_position(&path->segments[i], 0);
        breaks[i] = i > 0 ? breaks[i - 1] + (certificate->joins[i].is_break || certificate->joins[i].kink != 0) : 0;
    }
    knots[path->count] = bt_path_position(path, (BtPlace){path->count - 1, 1});
    const double least_loop =
        certificate->cusps->len > 0 || certificate->undecided ? -INFINITY : LEAST_TURN / certificate->peak;
    sift(&(Sieve){path, knots, breaks, least_loop, slack, is_doubtful}, (Stretch){0, path->count});
    GArray *segments = g_array_new(FALSE, FALSE, sizeof(int));
    for (int i = 0; i < path->count; i++) {
        g_array_append_vals(segments, &i, is_doubtful[i]);
    }
    return segments;
}

bool bt_path_crosses_itself(const BtPath *path, const BtCertificate *certificate, BtPlace *place)
{
    const double slack = BT_SOLVER_RESIDUAL * bt_path_length(path);
    g_autoptr(GArray) segments = doubtful_segments(path, certificate, slack);
    if (segments->len == 0) {
        return false;
    }
    g_autoptr(BtPath) doubtful = bt_path_new(false);
    for (guint i = 0; i < segments->len; i++) {
        bt_path_append(doubtful, path->segments[g_array_index(segments, int, i)]);
    }
    bt_path_measure(doubtful);
    g_auto(BtPathIndex) index = bt_path_index_of(doubtful, 0, slack);
    g_autoptr(GArray) meetings = bt_path_index_crossings(&index, &index);
    for (guint i = 0; i < 2 * meetings->len; i++) {
        int *segment = &g_array_index(meetings, BtCrossing, i / 2).places[i % 2].segment;
        *segment = g_array_index(segments, int, *segment);
    }
    return find_crossing(path, path, meetings, place);
}
