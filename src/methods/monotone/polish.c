#include "methods/monotone/polish.h"

#include "methods/monotone/draft.h"
#include "methods/monotone/smoothing.h"

static const double LEAST_CHANGE = 1e-7;         /* of curvature along a span, times c; with less it is an arc */
static const double MOST_SWING = BT_MONO_PIECES; /* radians that a span may turn for its quadrature to hold */
static const double FLOOR_SHARE = 0.25; /* of a span's gentlest slope. No polynomial could follow one that ran out. */
static const double FIRST_ROOM = 0.3;   /* above the floor, as a share of the usual slope */
static const double SAME_LOAD = 0.999;  /* so that a symmetric curve holds the spans on both sides */
static const int MOST_ATTEMPTS = 3;

/* What the first curve does along a span. A node's cell reaches half a piece to each side. */
typedef struct {
    const BtSegment *segments;
    int count;
    double length;
    double rises[BT_MONO_NODES]; /* of the curvature over each cell */
    double change;               /* the sum of their sizes */
} Profile;

static double cell_border(int j)
{
    return CLAMP((j - 0.5) / BT_MONO_PIECES, 0, 1);
}

static double curvature_at(const Profile *profile, double s)
{
    const BtSegment *segment = profile->segments;
    double length = bt_segment_arc(segment, 1);
    while (s > length && segment + 1 < profile->segments + profile->count) {
        s -= length;
        length = bt_segment_arc(++segment, 1);
    }
    return bt_segment_jet(segment, bt_segment_parameter(segment, s, length)).curvature;
}

static Profile *profiles_of(const BtPath *draft, int spans)
{
    Profile *profiles = g_new0(Profile, spans);
    for (int i = draft->count - 1; i >= 0; i--) {
        Profile *profile = &profiles[draft->segments[i].span];
        profile->segments = &draft->segments[i];
        profile->count++;
        profile->length += bt_segment_arc(&draft->segments[i], 1);
    }
    for (Profile *profile = profiles; profile < profiles + spans; profile++) {
        double before = curvature_at(profile, 0);
        for (int j = 0; j < BT_MONO_NODES; j++) {
            const double after = curvature_at(profile, cell_border(j + 1) * profile->length);
            profile->rises[j] = after - before;
            profile->change += fabs(after - before);
            before = after;
        }
    }
    return profiles;
}

static bool is_beyond_polish(const BtMonoProblem *problem, const Profile *profile, int span)
{
    const BtMonoGap gap = bt_mono_gap(problem, span);
    const double tightest = (fabs(gap.start.curvature) + fabs(gap.end.curvature) + profile->change) / 2;
    return profile->change * problem->chain->c[span] <= LEAST_CHANGE || tightest * profile->length > MOST_SWING;
}

/* Sums over a node's cell, which may lie in two spans. */
typedef struct {
    double width, rise, weight;
} Cell;

static double old_slope(const Cell *cell)
{
    return cell->rise / cell->width;
}

/* Returns the usual size of a slope times its span's weight. */
static double sum_cells(const BtMonoSmoothing *smoothing, const Profile *profiles, Cell *cells)
{
    double squares = 0;
    int count = 0;
    for (int i = 0; i < smoothing->problem->chain->spans; i++) {
        if (smoothing->is_held[i]) {
            continue;
        }
        const double weight = smoothing->problem->spans[i].weight;
        squares += bt_square(weight * profiles[i].change / profiles[i].length);
        count++;
        for (int j = 0; j < BT_MONO_NODES; j++) {
            Cell *cell = &cells[bt_mono_node_index(smoothing, i, j)];
            const double width = profiles[i].length * (cell_border(j + 1) - cell_border(j));
            *cell = (Cell){cell->width + width, cell->rise + profiles[i].rises[j], cell->weight + width * weight};
        }
    }
    return sqrt(squares / count);
}

static void lower_floors(const BtMonoSmoothing *smoothing, const Cell *cells, int span)
{
    double gentlest = INFINITY;
    for (int j = 0; j < BT_MONO_NODES; j++) {
        gentlest = fmin(gentlest, fabs(old_slope(&cells[bt_mono_node_index(smoothing, span, j)])));
    }
    for (int j = 0; j < BT_MONO_NODES; j++) {
        BtMonoNode *node = &smoothing->nodes[bt_mono_node_index(smoothing, span, j)];
        node->floor = fmin(node->floor, FLOOR_SHARE * gentlest);
    }
}

/* Of two nodes between which the slope changes sign, the gentler has no bound, so that the extremum can shift. */
static void free_extrema(const BtMonoSmoothing *smoothing, const Cell *cells, int span)
{
    for (int j = 0; j < BT_MONO_PIECES; j++) {
        const int a = bt_mono_node_index(smoothing, span, j);
        const int b = bt_mono_node_index(smoothing, span, j + 1);
        if ((cells[a].rise < 0) != (cells[b].rise < 0)) {
            smoothing->nodes[fabs(old_slope(&cells[a])) < fabs(old_slope(&cells[b])) ? a : b].sign = 0;
        }
    }
}

static void start_nodes(BtMonoSmoothing *smoothing, const Profile *profiles)
{
    const int spans = smoothing->problem->chain->spans;
    g_autofree Cell *cells = g_new0(Cell, smoothing->node_count);
    const double size = sum_cells(smoothing, profiles, cells);
    smoothing->unit = size * size / BT_MONO_PIECES;
    for (int i = 0; i < smoothing->node_count; i++) {
        smoothing->nodes[i] = (BtMonoNode){.floor = INFINITY};
    }
    for (int i = 0; i < spans; i++) {
        if (!smoothing->is_held[i]) {
            lower_floors(smoothing, cells, i);
        }
    }
    for (int i = 0; i < smoothing->node_count; i++) {
        BtMonoNode *node = &smoothing->nodes[i];
        if (cells[i].width > 0) {
            const double least = node->floor + FIRST_ROOM * size * cells[i].width / cells[i].weight;
            node->sign = cells[i].rise < 0 ? -1 : 1;
            node->slope = node->sign * fmax(fabs(old_slope(&cells[i])), least);
        }
    }
    for (int i = 0; i < spans; i++) {
        if (!smoothing->is_held[i]) {
            free_extrema(smoothing, cells, i);
        }
    }
}

static BtPath *polished_path(const BtMonoSmoothing *smoothing, const Profile *profiles)
{
    const BtMonoChain *chain = smoothing->problem->chain;
    BtPath *path = bt_path_new(chain->closed);
    for (int i = 0; i < chain->spans; i++) {
        BtSegment pieces[BT_MONO_PIECES];
        const bool is_held = smoothing->is_held[i];
        if (!is_held) {
            double slopes[BT_MONO_NODES];
            for (int j = 0; j < BT_MONO_NODES; j++) {
                slopes[j] = smoothing->nodes[bt_mono_node_index(smoothing, i, j)].slope;
            }
            const BtMonoGap gap = {.span = i, .from = bt_mono_position(chain, i), .start = smoothing->values[i]};
            bt_mono_follow_slopes(&gap, smoothing->lengths[i], slopes, BT_MONO_PIECES, pieces);
        }
        for (int j = 0; j < (is_held ? profiles[i].count : BT_MONO_PIECES); j++) {
            bt_path_append(path, is_held ? profiles[i].segments[j] : pieces[j]);
        }
    }
    return path;
}

static void hold_most_loaded(const double *loads, int spans, bool *is_held)
{
    double greatest = 0;
    for (int i = 0; i < spans; i++) {
        greatest = fmax(greatest, loads[i]);
    }
    for (int i = 0; i < spans; i++) {
        is_held[i] = is_held[i] || loads[i] >= SAME_LOAD * greatest;
    }
}

/* On failure, holds more spans. */
static BtPath *attempt_polish(const BtMonoProblem *problem, const Profile *profiles, bool *is_held)
{
    const BtMonoChain *chain = problem->chain;
    const int node_count = BT_MONO_PIECES * chain->spans + !chain->closed;
    g_autofree BtMonoNode *nodes = g_new0(BtMonoNode, node_count);
    g_autofree BtMonoValues *values = g_memdup2(problem->values, chain->count * sizeof *values);
    g_autofree double *lengths = g_new(double, chain->spans);
    g_autofree double *loads = g_new0(double, chain->spans);
    for (int i = 0; i < chain->spans; i++) {
        lengths[i] = profiles[i].length;
    }
    BtMonoSmoothing smoothing = {problem, is_held, 0, node_count, nodes, values, lengths, loads};
    start_nodes(&smoothing, profiles);
    if (bt_mono_smooth(&smoothing)) {
        return polished_path(&smoothing, profiles);
    }
    hold_most_loaded(loads, chain->spans, is_held);
    return NULL;
}

BtPath *bt_mono_polish(const BtMonoProblem *problem, const BtPath *draft)
{
    const int spans = problem->chain->spans;
    g_autofree Profile *profiles = profiles_of(draft, spans);
    g_autofree bool *is_held = g_new(bool, spans);
    for (int i = 0; i < spans; i++) {
        is_held[i] = is_beyond_polish(problem, &profiles[i], i);
    }
    BtPath *polished = NULL;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && !polished && memchr(is_held, false, spans); attempt++) {
        polished = attempt_polish(problem, profiles, is_held);
    }
    return polished;
}
