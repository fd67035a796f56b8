#include "analysis/depth.h"

/* A piece's chord gives its mean direction while it turns by less than these radians, and is nearly as long. */
static const double MOST_TURN = 1;
static const double LEAST_CHORD = 0.9;
static const int MOST_HALVINGS = 6;

/* A mark, or an end of a stretch between breaks. */
typedef struct {
    int mark; /* -1 at an end */
    double s, curvature;
    double angle;    /* of the tangent, running on through whole turns */
    double integral; /* of that angle over s */
} Station;

typedef struct {
    const BtPath *path;
    Station now;
    BtMark at;
    BtVec tangent;
    GArray *stations;
} Walk;

static void advance_by_chords(Walk *walk, BtPlace place, double s, int halvings)
{
    const BtJet jet = bt_path_jet(walk->path, place);
    const BtVec position = bt_path_position(walk->path, place);
    const BtVec chord = position - walk->at.position;
    const double length = s - walk->at.s;
    const double lead = bt_turn(walk->tangent, chord);
    const bool is_short =
        fabs(lead) + fabs(bt_turn(chord, jet.tangent)) <= MOST_TURN && bt_size_of(chord) >= LEAST_CHORD * length;
    if (!is_short && length > 0 && halvings > 0) {
        const BtPlace middle = {place.segment, (walk->at.place.t + place.t) / 2};
        advance_by_chords(walk, middle, bt_path_arc(walk->path, middle), halvings - 1);
        advance_by_chords(walk, place, s, halvings - 1);
        return;
    }
    const double turn = bt_turn(walk->tangent, jet.tangent);
    walk->now.integral += (walk->now.angle + (is_short ? lead : turn / 2)) * length;
    walk->now.angle += turn;
    walk->now.s += length;
    walk->now.curvature = jet.curvature;
    walk->at = (BtMark){place, s, position};
    walk->tangent = jet.tangent;
}

/* A spiral's angle is a cubic in s, so Simpson's and Hermite's rules are exact, and need no sines. */
static void advance(Walk *walk, BtPlace place, double s)
{
    const BtSpiral *spiral = bt_segment_spiral(&walk->path->segments[place.segment]);
    if (!spiral) {
        advance_by_chords(walk, place, s, MOST_HALVINGS);
        return;
    }
    const double length = s - walk->at.s;
    const double start = walk->now.curvature;
    const double middle = bt_path_curvature(walk->path, (BtPlace){place.segment, (walk->at.place.t + place.t) / 2});
    const double end = bt_path_curvature(walk->path, place);
    const double turn = length * (start + 4 * middle + end) / 6;
    walk->now.integral += length * (walk->now.angle + turn / 2 + length * (start - end) / 12);
    walk->now.angle += turn;
    walk->now.s += length;
    walk->now.curvature = end;
    walk->at = (BtMark){.place = place, .s = s};
}

static void stop(Walk *walk, int mark)
{
    walk->now.mark = mark;
    g_array_append_val(walk->stations, walk->now);
}

static const BtMark *mark_at(const GArray *marks, guint index)
{
    return (gconstpointer)(marks->data + (gsize)index * g_array_get_element_size((GArray *)marks));
}

static int first_break(const BtPath *path, const BtCertificate *certificate)
{
    for (int i = 0; i < path->count; i++) {
        if (certificate->joins[i].is_break) {
            return i;
        }
    }
    return -1;
}

/* The Stations of each stretch, between those of its two ends. A smooth loop has no ends, and is gone round twice. */
static GArray *stations_new(const BtPath *path, const BtCertificate *certificate, const GArray *marks)
{
    Walk walk = {.path = path, .stations = g_array_new(FALSE, FALSE, sizeof(Station))};
    const int first = first_break(path, certificate);
    guint next = 0;
    for (int k = 0; k < (first < 0 ? 2 : 1) * path->count; k++) {
        const int i = (MAX(first, 0) + k) % path->count;
        const BtPlace start = {i, 0};
        walk.at =
            (BtMark){start, path->starts[i], bt_segment_spiral(&path->segments[i]) ? 0 : bt_path_position(path, start)};
        walk.tangent = bt_segment_spiral(&path->segments[i]) ? 0 : bt_path_jet(path, start).tangent;
        walk.now.curvature = bt_path_curvature(path, start);
        if (certificate->joins[i].is_break) {
            stop(&walk, -1);
        }
        for (next = i == 0 ? 0 : next; next < marks->len && mark_at(marks, next)->place.segment <= i; next++) {
            if (mark_at(marks, next)->place.segment == i) {
                advance(&walk, mark_at(marks, next)->place, mark_at(marks, next)->s);
                stop(&walk, (int)next);
            }
        }
        advance(&walk, (BtPlace){i, 1}, path->starts[i + 1]);
        if (certificate->joins[(i + 1) % path->count].is_break) {
            stop(&walk, -1);
        }
    }
    return walk.stations;
}

/* What it takes to make the curvature level from one station to another. */
static BtDepth levelled(const Station *a, const Station *b)
{
    const double length = b->s - a->s;
    const double angle = fabs((b->integral - a->integral) / length - (a->angle + b->angle) / 2);
    const double change = fabs(b->curvature - a->curvature) / fmax(fabs(a->curvature), fabs(b->curvature));
    return length > 0 && isfinite(angle) ? (BtDepth){angle * length / 2, angle, change} : (BtDepth){0};
}

/* And to make it straight. */
static BtDepth straightened(const Station *a, const Station *b)
{
    const double turn = fabs(b->angle - a->angle);
    return isfinite(turn) ? (BtDepth){turn * (b->s - a->s) / 8, turn / 2, 1} : (BtDepth){0};
}

static BtDepth deeper(BtDepth a, BtDepth b)
{
    return a.move > b.move ? a : b;
}

static double height(const Station *run)
{
    const double rise = fabs(run[1].curvature - run[0].curvature);
    return isnan(rise) ? INFINITY : rise; /* at a cusp */
}

/* Extrema go in pairs, as in topological persistence: two neighbours cancel if the run between them is the lowest of
 * three. Those that are left go over the ends, one by one. The stations serve as the stack. */
static void weigh_stretch(Station *stations, int count, BtDepth *depths)
{
    int height_of_stack = 0;
    for (int i = 0; i < count; i++) {
        stations[height_of_stack++] = stations[i];
        for (; height_of_stack >= 4; height_of_stack -= 2) {
            Station *pair = &stations[height_of_stack - 3];
            if (height(pair) > height(pair - 1) || height(pair) > height(pair + 1)) {
                break;
            }
            depths[pair[0].mark] = depths[pair[1].mark] = levelled(pair, pair + 1);
            pair[0] = pair[2];
        }
    }
    BtDepth lost[2] = {0};
    for (Station *low = stations, *high = stations + height_of_stack - 1; high - low >= 2;) {
        const BtDepth ends[] = {deeper(lost[0], levelled(low, low + 1)), deeper(lost[1], levelled(high - 1, high))};
        const int end = ends[1].move < ends[0].move;
        depths[(end ? --high : ++low)->mark] = lost[end] = ends[end];
    }
    if (stations[0].mark >= 0) { /* a loop, from its highest maximum and back */
        depths[stations[0].mark] = deeper(lost[0], lost[1]);
    }
}

BtDepth *bt_depths_of_extrema(const BtPath *path, const BtCertificate *certificate)
{
    const int count = (int)certificate->extrema->len;
    BtDepth *depths = g_new0(BtDepth, count);
    g_autoptr(GArray) all = count > 0 ? stations_new(path, certificate, certificate->extrema) : NULL;
    Station *stations = all ? (gpointer)all->data : NULL;
    if (stations && stations[0].mark >= 0) {
        Station *highest = stations;
        for (int i = 1; i < count; i++) {
            highest = stations[i].curvature > highest->curvature ? &stations[i] : highest;
        }
        weigh_stretch(highest, count + 1, depths);
        return depths;
    }
    for (int first = 0, last = 1; stations && last < (int)all->len; last++) {
        if (stations[last].mark < 0) {
            weigh_stretch(stations + first, last - first + 1, depths);
            first = ++last;
        }
    }
    return depths;
}

BtDepth *bt_depths_of_inflections(const BtPath *path, const BtCertificate *certificate)
{
    const guint count = certificate->inflections->len;
    BtDepth *depths = g_new0(BtDepth, count);
    g_autoptr(GArray) stations = count > 0 ? stations_new(path, certificate, certificate->inflections) : NULL;
    for (guint i = 1; stations && i + 1 < stations->len; i++) {
        const Station *station = &g_array_index(stations, Station, i);
        const BtDepth lobes[] = {straightened(station - 1, station), straightened(station, station + 1)};
        if (station->mark >= 0) {
            depths[station->mark] = lobes[lobes[1].move < lobes[0].move];
        }
    }
    return depths;
}
