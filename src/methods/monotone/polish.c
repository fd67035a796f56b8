#include "methods/monotone/polish.h"

#include "methods/monotone/draft.h"
#include "methods/monotone/smoothing.h"

static const double LEAST_CHANGE = 1e-7;         /* of curvature along a span, times c; with less it is an arc */
static const double MOST_SWING = BT_MONO_PIECES; /* radians that a span may turn for its quadrature to hold */
static const double MOST_POLISHED_SWING = 2 * BT_MONO_PIECES; /* leaves a span at that limit room to grow */
static const double FLOOR_SHARE = 0.25; /* of a span's gentlest slope. No polynomial could follow one that ran out. */
static const double FIRST_ROOM = 0.3;   /* above the floor, as a share of the usual slope */
static const double SAME_LOAD = 0.999;  /* so that a symmetric curve holds the spans on both sides */
static const int LOAD_REACH = 12;       /* spans, beyond which a great load is another conflict, and no echo */
static const int MOST_ATTEMPTS = 3;     /* at any one span */

/* What the first curve does along a span. A node's cell reaches half a piece to each side. */
typedef struct {
    const BtSegment *segments;
    int count;
    double length;
    double rises[BT_MONO_NODES]; /* of the curvature over each cell */
    double change;               /* the sum of their sizes */

    /* What the polish makes of it. */
    bool is_held, is_polished;
    BtMonoValues start;
    double new_length;
    double slopes[BT_MONO_NODES];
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

/* The profile of the span that starts with that segment. */
static Profile profile_of(const BtPath *draft, int first)
{
    Profile profile = {.segments = &draft->segments[first]};
    for (int i = first; i < draft->count && draft->segments[i].span == profile.segments->span; i++) {
        profile.count++;
        profile.length += bt_segment_arc(&draft->segments[i], 1);
    }
    double before = curvature_at(&profile, 0);
    for (int j = 0; j < BT_MONO_NODES; j++) {
        const double after = curvature_at(&profile, cell_border(j + 1) * profile.length);
        profile.rises[j] = after - before;
        profile.change += fabs(after - before);
        before = after;
    }
    return profile;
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
    for (int i = 0; i < smoothing->spans; i++) {
        const Profile *profile = &profiles[bt_mono_in_chain(smoothing, i)];
        const double weight = smoothing->problem->spans[bt_mono_in_chain(smoothing, i)].weight;
        squares += bt_square(weight * profile->change / profile->length);
        for (int j = 0; j < BT_MONO_NODES; j++) {
            Cell *cell = &cells[bt_mono_node_index(smoothing, i, j)];
            const double width = profile->length * (cell_border(j + 1) - cell_border(j));
            *cell = (Cell){cell->width + width, cell->rise + profile->rises[j], cell->weight + width * weight};
        }
    }
    return sqrt(squares / smoothing->spans);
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

static void start_smoothing(BtMonoSmoothing *smoothing, const Profile *profiles)
{
    g_autofree Cell *cells = g_new0(Cell, smoothing->node_count);
    const double size = sum_cells(smoothing, profiles, cells);
    smoothing->unit = size * size / BT_MONO_PIECES;
    for (int i = 0; i < smoothing->node_count; i++) {
        smoothing->nodes[i] = (BtMonoNode){.sign = cells[i].rise < 0 ? -1 : 1, .floor = INFINITY};
    }
    for (int i = 0; i < smoothing->spans; i++) {
        smoothing->lengths[i] = profiles[bt_mono_in_chain(smoothing, i)].length;
        lower_floors(smoothing, cells, i);
    }
    for (int i = 0; i < smoothing->node_count; i++) {
        BtMonoNode *node = &smoothing->nodes[i];
        const double least = node->floor + FIRST_ROOM * size * cells[i].width / cells[i].weight;
        node->slope = node->sign * fmax(fabs(old_slope(&cells[i])), least);
    }
    for (int i = 0; i < smoothing->spans; i++) {
        free_extrema(smoothing, cells, i);
    }
}

static void keep_result(const BtMonoSmoothing *smoothing, Profile *profiles)
{
    for (int i = 0; i < smoothing->spans; i++) {
        Profile *profile = &profiles[bt_mono_in_chain(smoothing, i)];
        profile->is_polished = true;
        profile->start = smoothing->values[i];
        profile->new_length = smoothing->lengths[i];
        for (int j = 0; j < BT_MONO_NODES; j++) {
            profile->slopes[j] = smoothing->nodes[bt_mono_node_index(smoothing, i, j)].slope;
        }
    }
}

/* Holds the span that resisted most in each conflict. That parts the rest into stretches that no longer feel each
 * other, so one hard place cannot cost a long curve its polish. */
static void hold_most_loaded(const BtMonoSmoothing *smoothing, Profile *profiles)
{
    const int spans = smoothing->spans;
    for (int i = 0; i < spans; i++) {
        double greatest = 0;
        for (int near = i - LOAD_REACH; near <= i + LOAD_REACH; near++) {
            const int span =
                smoothing->closed ? bt_mono_wrap(smoothing->problem->chain, near) : CLAMP(near, 0, spans - 1);
            greatest = fmax(greatest, smoothing->loads[span]);
        }
        profiles[bt_mono_in_chain(smoothing, i)].is_held = smoothing->loads[i] >= SAME_LOAD * greatest;
    }
}

/* A span has no cost for its length, so the polish can inflate it until its quadrature no longer holds. Holds any
 * such span, and returns whether there is one. */
static bool hold_inflated(const BtMonoSmoothing *smoothing, Profile *profiles)
{
    bool has_any = false;
    for (int i = 0; i < smoothing->spans; i++) {
        const double length = smoothing->lengths[i];
        double curvature = smoothing->values[i].curvature;
        double tightest = fabs(curvature);
        for (int j = 0; j < BT_MONO_PIECES; j++) {
            const double slopes = smoothing->nodes[bt_mono_node_index(smoothing, i, j)].slope +
                                  smoothing->nodes[bt_mono_node_index(smoothing, i, j + 1)].slope;
            curvature += slopes / 2 * length / BT_MONO_PIECES;
            tightest = fmax(tightest, fabs(curvature));
        }
        if (tightest * length > MOST_POLISHED_SWING) {
            profiles[bt_mono_in_chain(smoothing, i)].is_held = has_any = true;
        }
    }
    return has_any;
}

static void polish_stretch(const BtMonoProblem *problem, Profile *profiles, int first, int spans)
{
    g_auto(BtMonoSmoothing) smoothing = bt_mono_smoothing_of(problem, first, spans);
    start_smoothing(&smoothing, profiles);
    if (!bt_mono_smooth(&smoothing)) {
        hold_most_loaded(&smoothing, profiles);
    } else if (!hold_inflated(&smoothing, profiles)) {
        keep_result(&smoothing, profiles);
    }
}

static bool is_settled(const Profile *profile)
{
    return profile->is_held || profile->is_polished;
}

/* Makes one attempt at each stretch of spans that are not yet settled. */
static void polish_stretches(const BtMonoProblem *problem, Profile *profiles)
{
    const BtMonoChain *chain = problem->chain;
    int start = 0; /* a loop is gone through from a settled span, if it has one */
    while (chain->closed && start < chain->spans && !is_settled(&profiles[start])) {
        start++;
    }
    int first = start;
    for (int i = start; i <= start + chain->spans; i++) {
        if (i == start + chain->spans || is_settled(&profiles[i % chain->spans])) {
            if (first < i) {
                polish_stretch(problem, profiles, first, i - first);
            }
            first = i + 1;
        }
    }
}

static void append_span(BtPath *path, const BtMonoChain *chain, const Profile *profile, int span)
{
    BtSegment pieces[BT_MONO_PIECES];
    if (profile->is_polished) {
        const BtMonoGap gap = {.span = span, .from = bt_mono_position(chain, span), .start = profile->start};
        bt_mono_follow_slopes(&gap, profile->new_length, profile->slopes, BT_MONO_PIECES, pieces);
    }
    for (int j = 0; j < (profile->is_polished ? BT_MONO_PIECES : profile->count); j++) {
        bt_path_append(path, profile->is_polished ? pieces[j] : profile->segments[j]);
    }
}

BtPath *bt_mono_polish(const BtMonoProblem *problem, const BtPath *draft)
{
    const BtMonoChain *chain = problem->chain;
    g_autofree Profile *profiles = g_new0(Profile, chain->spans);
    for (int i = 0, first = 0; i < chain->spans; i++) {
        profiles[i] = profile_of(draft, first);
        first += profiles[i].count;
        profiles[i].is_held = is_beyond_polish(problem, &profiles[i], i);
    }
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        polish_stretches(problem, profiles);
    }
    BtPath *path = bt_path_new(chain->closed);
    for (int i = 0; i < chain->spans; i++) {
        append_span(path, chain, &profiles[i], i);
    }
    return path;
}
