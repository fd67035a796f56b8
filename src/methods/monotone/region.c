#include "methods/monotone/region.h"

#include "methods/monotone/chain.h"

/* The circles of one run, as the drag sees them. Their indexes go on round a loop. */
typedef struct {
    const BtRun *run;
    BtCircles circles;
    int dragged; /* in the document's curve */
    double noise;
} Stretch;

/* Point 0, 1 or 2 of a circle, or point 3, which the next circle adds. */
static const BtRunPoint *point_of(const Stretch *stretch, int circle, int which)
{
    const int count = stretch->run->count;
    return &stretch->run->points[(circle + stretch->circles.first - 1 + which + count) % count];
}

/* Which of the `count` points from the circle's first on is dragged, or -1. */
static int dragged_among(const Stretch *stretch, int circle, int count)
{
    int which = count - 1;
    while (which >= 0 && point_of(stretch, circle, which)->index != stretch->dragged) {
        which--;
    }
    return which;
}

static void add_border(BtRegion *region, const Stretch *stretch, int circle)
{
    const int dragged = dragged_among(stretch, circle, 4);
    if (dragged < 0) {
        return;
    }
    const BtVec a = point_of(stretch, circle, dragged < 1 ? 1 : 0)->position;
    const BtVec b = point_of(stretch, circle, dragged < 2 ? 2 : 1)->position;
    const BtVec c = point_of(stretch, circle, dragged < 3 ? 3 : 2)->position;
    const BtVec tangent = (b - a) * bt_dot(c - b, c - b) + (c - b) * bt_dot(b - a, b - a);
    if (cabs(tangent) > 0) {
        region->borders[region->border_count++] =
            (BtRegionBorder){b, tangent / cabs(tangent), bt_circle_curvature(a, b, c)};
    }
}

/* Goes through the circles from `from` to `to`, either way, until their level has swung by more than the noise.
 * Writes where that swing starts and ends; if there is none, the least and the greatest level. No more of them
 * can change how often the circles before `from` are counted to turn. */
static bool first_swing(const Stretch *stretch, int from, int to, double swing[2])
{
    const int way = to >= from ? 1 : -1;
    swing[0] = swing[1] = bt_circles_level(&stretch->circles, from);
    for (int i = from; i != to + way; i += way) {
        const double k = bt_circles_level(&stretch->circles, i);
        if (k > swing[0] + stretch->noise || k < swing[1] - stretch->noise) {
            swing[0] = k > swing[1] ? swing[0] : swing[1];
            swing[1] = k;
            return true;
        }
        swing[0] = fmin(swing[0], k);
        swing[1] = fmax(swing[1], k);
    }
    return false;
}

static void add_term(BtRegionPassage *passage, BtRegionTerm term)
{
    g_assert(passage->count < BT_REGION_MOST_TERMS);
    passage->terms[passage->count++] = term;
}

/* The end of the circles from `circle` on that all move with the drag, or all stay; at most `end`. */
static int next_change(const Stretch *stretch, int circle, int end, bool moves)
{
    while (circle < end && (dragged_among(stretch, circle, 3) >= 0) == moves) {
        circle++;
    }
    return circle;
}

static void add_fixed_terms(BtRegionPassage *passage, double first, double second)
{
    add_term(passage, (BtRegionTerm){first, .dragged = -1});
    add_term(passage, (BtRegionTerm){second, .dragged = -1});
}

/* Starts a passage after the circles from `start` up to `end`, which stay. */
static BtRegionPassage *start_passage(BtRegion *region, const Stretch *stretch, int start, int end)
{
    BtRegionPassage *passage = &region->passages[region->passage_count++];
    passage->noise = stretch->noise;
    if (start < end) {
        double swing[2];
        first_swing(stretch, end - 1, start, swing);
        add_fixed_terms(passage, swing[1], swing[0]);
    }
    return passage;
}

/* Adds the passages among the circles from `start` up to `end`. A swing of those that stay parts two passages. */
static void add_passages(BtRegion *region, const Stretch *stretch, int start, int end)
{
    BtRegionPassage *passage = NULL;
    int circle = next_change(stretch, start, end, false);
    while (circle < end) {
        passage = passage ? passage : start_passage(region, stretch, start, circle);
        for (start = next_change(stretch, circle, end, true); circle < start; circle++) {
            BtRegionTerm term = {bt_circles_level(&stretch->circles, circle),
                                 .dragged = dragged_among(stretch, circle, 3)};
            for (int i = 0; i < 3; i++) {
                term.points[i] = point_of(stretch, circle, i)->position;
            }
            term.was = bt_circle_unfolded(term.points[0], term.points[1], term.points[2]);
            add_term(passage, term);
        }
        circle = next_change(stretch, start, end, false);
        if (start < circle) {
            double swing[2];
            const bool swings = first_swing(stretch, start, circle - 1, swing);
            add_fixed_terms(passage, swing[0], swing[1]);
            passage = swings ? NULL : passage;
        }
    }
}

static void add_run(BtRegion *region, const BtRun *run, int point)
{
    g_auto(BtCircles) circles = bt_circles_of(run);
    const int count = circles.count;
    if (count < 3 + run->closed) { /* too few to turn; those of a triangle are all one */
        return;
    }
    const Stretch stretch = {run, circles, point, bt_forcing_swing(circles.k, count, circles.shortest)};
    for (int i = 0; i < count - !run->closed; i++) {
        add_border(region, &stretch, i);
    }
    region->is_loop = run->closed;
    if (run->closed) { /* the circles that stay come both before and after the three that move */
        add_passages(region, &stretch, point + 2, point + 2 + count + (count - 3));
    } else {
        add_passages(region, &stretch, 0, count);
    }
}

static int turns_with(const BtRegion *region, BtVec position)
{
    int turns = 0;
    for (int i = 0; i < region->passage_count; i++) {
        const BtRegionPassage *passage = &region->passages[i];
        double levels[BT_REGION_MOST_TERMS];
        double shift = 0; /* of all levels after the circles that have moved so far */
        for (int j = 0; j < passage->count; j++) {
            BtRegionTerm term = passage->terms[j];
            levels[j] = term.level + shift;
            if (term.dragged >= 0) {
                term.points[term.dragged] = position;
                const BtUnfolded now = bt_circle_unfolded(term.points[0], term.points[1], term.points[2]);
                levels[j] += now.behind - term.was.behind;
                shift += (now.behind - now.ahead) - (term.was.behind - term.was.ahead);
            }
        }
        turns += bt_count_turns(levels, passage->count, false, 0, passage->noise);
    }
    return turns + (region->is_loop && turns % 2); /* a ring turns an even number of times */
}

BtRegion bt_region_of(const BtCurve *curve, int point)
{
    BtRegion region = {0};
    g_autoptr(GArray) runs = bt_mono_runs_new(curve);
    for (guint i = 0; i < runs->len; i++) {
        add_run(&region, &g_array_index(runs, BtRun, i), point);
    }
    region.turns = turns_with(&region, curve->points[point].position);
    return region;
}

bool bt_region_allows(const BtRegion *region, BtVec position)
{
    return turns_with(region, position) <= region->turns;
}
