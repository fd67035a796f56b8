#include "geom/fit/stretch.h"

static const int EVEN_PROBES = 24;
static const int PROBES_PER_SEGMENT = 4; /* besides, so that a short wiggle is not stepped over */
static const int FOOT_STEPS = 8;
static const double FOOT_SETTLED = 1e-9; /* in t */
/* The distance has at most five humps, so its top lies less than this factor above the highest of 24 probes. */
static const double BETWEEN_PROBES = 1.05;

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

static int by_share(const void *a, const void *b)
{
    return bt_sign(((const BtProbe *)a)->share - ((const BtProbe *)b)->share, 0);
}

static void add_probe(BtStretch *stretch, const BtPath *path, double s)
{
    const double share = (s - stretch->start.s) / (stretch->end.s - stretch->start.s);
    if (share > 0 && share < 1) {
        const BtVec position = bt_path_position(path, bt_path_place(path, s, BT_LEAVING));
        stretch->probes[stretch->count++] = (BtProbe){.position = position - stretch->start.position, .share = share};
    }
}

void bt_stretch_init(BtStretch *stretch, const BtPath *path, const BtNode *start, const BtNode *end)
{
    const int segments = end->place.segment - start->place.segment + 1;
    *stretch = (BtStretch){*start, *end, 0, g_new(BtProbe, EVEN_PROBES + PROBES_PER_SEGMENT * segments)};
    const double step = (end->s - start->s) / (EVEN_PROBES + 1);
    for (int i = 1; i <= EVEN_PROBES; i++) {
        add_probe(stretch, path, start->s + i * step);
    }
    for (int segment = start->place.segment; segment <= end->place.segment; segment++) {
        const double spacing = (path->starts[segment + 1] - path->starts[segment]) / PROBES_PER_SEGMENT;
        for (int i = 0; i < PROBES_PER_SEGMENT && spacing < step; i++) {
            add_probe(stretch, path, path->starts[segment] + i * spacing);
        }
    }
    qsort(stretch->probes, stretch->count, sizeof(BtProbe), by_share);
}

void bt_stretch_clear(BtStretch *stretch)
{
    g_clear_pointer(&stretch->probes, g_free);
}

double bt_stretch_distance(const BtStretch *stretch, const BtCubic *cubic)
{
    /* In powers of t, from the stretch's start. */
    const BtVec *p = cubic->control;
    const BtVec a = 3 * (p[1] - p[0]);
    const BtVec b = 3 * (p[2] - p[1]) - a;
    const BtVec c = p[3] - p[0] - a - b;

    double largest = 0;
    double last_t = 0;
    double last_share = 0;
    for (BtProbe *probe = stretch->probes; probe < stretch->probes + stretch->count; probe++) {
        double t = last_t + (1 - last_t) * (probe->share - last_share) / (1 - last_share);
        BtVec gap = 0;
        BtVec velocity = a;
        for (int step = 0; step < FOOT_STEPS; step++) {
            gap = probe->position - t * (a + t * (b + t * c));
            velocity = a + t * (2 * b + 3 * t * c);
            const double move = bt_dot(gap, velocity) / bt_dot(velocity, velocity);
            gap -= move * velocity;
            t += move;
            if (fabs(move) <= FOOT_SETTLED) {
                break;
            }
        }
        /* Feet that advance in small steps cover the cubic, so the distance holds from its side too. */
        if (!(t >= last_t - FOOT_SETTLED && t <= 1 + FOOT_SETTLED && t - last_t < 0.25)) {
            return INFINITY;
        }
        probe->t = last_t = t;
        probe->normal = bt_left(velocity) / cabs(velocity);
        probe->offset = bt_dot(gap, probe->normal);
        last_share = probe->share;
        largest = fmax(largest, cabs(probe->position - t * (a + t * (b + t * c))));
    }
    return BETWEEN_PROBES * largest;
}
