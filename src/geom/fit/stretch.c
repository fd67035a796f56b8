#include "geom/fit/stretch.h"

enum {
    GAUGE_STEPS = 32, /* of the rough arc length that spaces the probes on a segment */
    MOST_DEGREE = 5,
};

static const int LEAST_GAPS = 25;            /* between the probes of a stretch */
static const int LEAST_GAPS_PER_SEGMENT = 4; /* so that a short wiggle is not stepped over */
static const int FOOT_STEPS = 8;
static const double FOOT_SETTLED = 1e-9; /* in t */

BtNode bt_node_at(const BtPath *path, BtPlace place)
{
    const bool is_join = place.t == 1 && (path->closed || place.segment + 1 < path->count);
    const BtPlace leaving = is_join ? (BtPlace){(place.segment + 1) % path->count, 0} : place;
    return (BtNode){bt_path_arc(path, place), place, bt_path_position(path, leaving), bt_path_jet(path, place)};
}

BtNode bt_node_at_arc(const BtPath *path, double s, BtSide side)
{
    return bt_node_at(path, bt_path_place(path, s, side));
}

BtCubic bt_cubic_between(const BtNode *start, const BtNode *end, double start_handle, double end_handle)
{
    return (BtCubic){{start->position, start->position + start_handle * start->jet.tangent,
                      end->position - end_handle * end->jet.tangent, end->position}};
}

/* Adds probes at about even steps of arc length on one segment, from its start on. An exact spacing would cost a
 * nest of quadratures for each. */
static void add_probes(BtStretch *stretch, const BtPath *path, int index)
{
    const BtSegment *segment = &path->segments[index];
    const double from = index == stretch->start.place.segment ? stretch->start.place.t : 0;
    const double step = ((index == stretch->end.place.segment ? stretch->end.place.t : 1) - from) / GAUGE_STEPS;
    double gauge[GAUGE_STEPS + 1] = {0};
    for (int k = 0; k < GAUGE_STEPS; k++) {
        gauge[k + 1] = gauge[k] + bt_segment_jet(segment, from + (k + 0.5) * step).speed;
    }
    const double length = stretch->end.s - stretch->start.s;
    const double first = fmax((path->starts[index] - stretch->start.s) / length, 0);
    const double last = fmin((path->starts[index + 1] - stretch->start.s) / length, 1);
    const int gaps = (int)fmax(ceil(LEAST_GAPS * (last - first)), LEAST_GAPS_PER_SEGMENT);
    for (int i = 0, k = 0; i < gaps; i++) {
        const double along = gauge[GAUGE_STEPS] * i / gaps;
        while (gauge[k + 1] < along) {
            k++;
        }
        const double t = from + step * (k + (along - gauge[k]) / (gauge[k + 1] - gauge[k]));
        const double share = first + (last - first) * i / gaps;
        if (share > 0 && share < 1) {
            const BtVec position = bt_segment_position(segment, t) - stretch->start.position;
            stretch->probes[stretch->count++] = (BtProbe){.position = position, .share = share};
        }
    }
}

void bt_stretch_init(BtStretch *stretch, const BtPath *path, const BtNode *start, const BtNode *end)
{
    const int segments = end->place.segment - start->place.segment + 1;
    *stretch = (BtStretch){*start, *end, 0, g_new(BtProbe, LEAST_GAPS + (LEAST_GAPS_PER_SEGMENT + 1) * segments)};
    for (int i = start->place.segment; i <= end->place.segment && end->s > start->s; i++) {
        add_probes(stretch, path, i);
    }
}

void bt_stretch_clear(BtStretch *stretch)
{
    g_clear_pointer(&stretch->probes, g_free);
}

/* A Bézier in powers of t, from its start. */
typedef struct {
    int degree;
    BtVec factor[MOST_DEGREE + 1];
} Powers;

static Powers powers_of(const BtVec *control, int degree)
{
    g_assert(degree <= MOST_DEGREE);
    Powers powers = {.degree = degree};
    BtVec differences[MOST_DEGREE + 1];
    memcpy(differences, control, (degree + 1) * sizeof(BtVec));
    double binomial = 1;
    for (int order = 1; order <= degree; order++) {
        for (int i = 0; i + order <= degree; i++) {
            differences[i] = differences[i + 1] - differences[i];
        }
        binomial = binomial * (degree + 1 - order) / order;
        powers.factor[order] = binomial * differences[0];
    }
    return powers;
}

static BtVec evaluate(const Powers *powers, double t, BtVec *velocity)
{
    BtVec position = 0;
    *velocity = 0;
    for (int order = powers->degree; order >= 0; order--) {
        *velocity = position + t * *velocity;
        position = powers->factor[order] + t * position;
    }
    return position;
}

double bt_stretch_distance(const BtStretch *stretch, const BtVec *control, int degree)
{
    const Powers powers = powers_of(control, degree);
    double largest = 0;
    double last_t = 0;
    double last_share = 0;
    for (BtProbe *probe = stretch->probes; probe < stretch->probes + stretch->count; probe++) {
        double t = last_t + (1 - last_t) * (probe->share - last_share) / (1 - last_share);
        BtVec gap = 0;
        BtVec velocity = 0;
        for (int step = 0; step < FOOT_STEPS; step++) {
            gap = probe->position - evaluate(&powers, t, &velocity);
            const double move = bt_dot(gap, velocity) / bt_dot(velocity, velocity);
            gap -= move * velocity;
            t += move;
            if (fabs(move) <= FOOT_SETTLED) {
                break;
            }
        }
        /* Feet that advance in small steps cover the Bézier, so the distance holds from its side too. */
        if (!(t >= last_t - FOOT_SETTLED && t <= 1 + FOOT_SETTLED && t - last_t < 0.25)) {
            return INFINITY;
        }
        probe->t = last_t = t;
        probe->normal = bt_left(velocity) / cabs(velocity);
        probe->offset = bt_dot(gap, probe->normal);
        last_share = probe->share;
        largest = fmax(largest, cabs(probe->position - evaluate(&powers, t, &velocity)));
    }
    return BT_BETWEEN_PROBES * largest;
}

double bt_stretch_distance_bound(const BtStretch *stretch, const BtVec *control, int degree)
{
    double reach = stretch->end.s - stretch->start.s;
    for (int i = 1; i <= degree; i++) {
        const double apart = cabs(control[i] - control[0]);
        if (!isfinite(apart)) {
            return INFINITY;
        }
        reach = fmax(reach, apart);
    }
    return fmin(reach, bt_stretch_distance(stretch, control, degree));
}
