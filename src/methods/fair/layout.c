#include "methods/fair/layout.h"

#include "methods/fair/logarithm.h"
#include "methods/fair/output.h"

/* An interval is at most: */
static const double BY_RADIUS = 5;   /* this × √(radius × tolerance), over which an arc sags by three tolerances; */
static const double BY_SLOPE = 6;    /* ∛(this × tolerance / the curvature's slope); */
static const double MOST_TURN = 0.4; /* this × the radius; */
static const int LEAST_INTERVALS = 20; /* this part of the run; */
static const int LEAST_BETWEEN = 3;    /* this part of the way between two points that need knots; */
static const double GRADING = 0.25;    /* and its neighbour's length, plus this share. */

static const double SPAN_SHARE = 1.0 / 4; /* however fine the tolerance, the first two ask for no less of a span */
static const int MOST_SAMPLES = 16;       /* in a segment */
static const double MOST_INTERVALS = 1e6;
static const double MOST_PER_POINT = 150;     /* a curve that needs more has run away */
static const double MOST_FOR_LOG = 2000;      /* more, for the demands on the logarithm */
static const double LEAST_G3_CLOTHOID = 1e-3; /* as a share of its span */

/* The points tell little of the way from a pinned radius to theirs, so the curve gets this much more room there. */
static const double PIN_LATITUDE = 4;

/* A place on the path, and the length that an interval should have there. */
typedef struct {
    double s, width;
    double rank; /* the number of intervals before it */
} Sample;

typedef struct {
    BtFairChain *chain;
    const BtPath *path;
    const double *stations;
    double length;
    GArray *samples;
} Layout;

/* Of any point of a loop, counted on through its laps; ±infinite beyond an open end. */
static double station_of(const Layout *layout, int point)
{
    const BtRun *run = layout->chain->run;
    const int laps = point < 0 ? -1 : point / run->count;
    return laps == 0     ? layout->stations[point]
           : run->closed ? layout->stations[point - laps * run->count] + laps * layout->length
                         : copysign(INFINITY, laps);
}

/* The next point after that one that needs a knot, or the number of spans. */
static int next_break(const BtFairChain *chain, int point)
{
    do {
        point++;
    } while (point < chain->run->spans && !bt_fair_needs_knot(chain, point));
    return point;
}

static double wanted_width(const Layout *layout, BtJet jet, int span)
{
    const double tolerance = layout->chain->tolerance;
    const double detail =
        fmin(BY_RADIUS * sqrt(tolerance / fabs(jet.curvature)), cbrt(BY_SLOPE * tolerance / fabs(jet.slope)));
    const double least = SPAN_SHARE * (station_of(layout, span + 1) - station_of(layout, span));
    const double by_log = bt_fair_log_width(layout->chain, jet.curvature, jet.slope, layout->length);
    return fmin(fmin(fmin(fmax(detail, least), by_log), MOST_TURN / fabs(jet.curvature)),
                fmin(layout->length / LEAST_INTERVALS, layout->chain->points[span].finest));
}

static double width_at_pin(const Layout *layout, int point)
{
    const BtRun *run = layout->chain->run;
    return MOST_TURN / fabs(run->points[point % run->count].curvature * layout->chain->unit);
}

static void take_samples(Layout *layout)
{
    const BtPath *path = layout->path;
    const int spans = layout->chain->run->spans;
    int span = 0;
    int from = 0;
    int to = next_break(layout->chain, 0);
    for (int i = 0; i < path->count; i++) {
        const double length = path->starts[i + 1] - path->starts[i];
        while (to < spans && station_of(layout, to) <= path->starts[i] + length / 2) {
            from = to;
            to = next_break(layout->chain, to);
        }
        const double most = (station_of(layout, to) - station_of(layout, from)) / LEAST_BETWEEN;
        const double first = wanted_width(layout, bt_segment_jet(&path->segments[i], 0), span);
        const int steps = 1 + (int)fmin(2 * length / first, MOST_SAMPLES);
        for (int k = 0; k <= steps; k++) {
            const double s = k < steps ? path->starts[i] + length * k / steps : path->starts[i + 1];
            while (span + 1 < spans && k < steps && layout->stations[span + 1] <= s) {
                span++;
            }
            const double pinned = s == station_of(layout, from) ? width_at_pin(layout, from)
                                  : s == station_of(layout, to) ? width_at_pin(layout, to)
                                                                : NAN;
            const double width = wanted_width(layout, bt_segment_jet(&path->segments[i], (double)k / steps), span);
            const Sample sample = {s, fmin(fmin(width, most), pinned), 0};
            g_array_append_val(layout->samples, sample);
        }
    }
}

/* Narrows each width to the grading of all others, and counts the intervals. */
static void grade(Layout *layout)
{
    Sample *samples = (Sample *)layout->samples->data;
    const int last = (int)layout->samples->len - 1;
    for (int lap = 0; lap <= layout->path->closed; lap++) {
        for (int i = 1; i <= last; i++) {
            samples[i].width =
                fmin(samples[i].width, samples[i - 1].width + GRADING * (samples[i].s - samples[i - 1].s));
        }
        for (int i = last; i > 0; i--) {
            samples[i - 1].width =
                fmin(samples[i - 1].width, samples[i].width + GRADING * (samples[i].s - samples[i - 1].s));
        }
        if (layout->path->closed) {
            samples[0].width = samples[last].width = fmin(samples[0].width, samples[last].width);
        }
    }
    for (int i = 1; i <= last; i++) {
        const double growth = samples[i].width / samples[i - 1].width - 1;
        const double even = (samples[i].s - samples[i - 1].s) / samples[i - 1].width;
        samples[i].rank = samples[i - 1].rank + even * (growth == 0 ? 1 : log1p(growth) / growth);
    }
}

/* The arc length after so many intervals. `at` is a sample before that, and is moved up. */
static double station_at_rank(const Sample **at, const Sample *end, double rank)
{
    while (*at + 2 < end && (*at)[1].rank <= rank) {
        (*at)++;
    }
    const Sample *a = *at;
    const double grading = (a[1].width - a->width) / (a[1].s - a->s);
    return a->s +
           a->width * (fabs(grading) > DBL_EPSILON ? expm1(grading * (rank - a->rank)) / grading : rank - a->rank);
}

static BtKnot *add_knot(const Layout *layout, GArray *knots, double s, BtSide side)
{
    const BtPlace place = bt_path_place(layout->path, s, side);
    const BtJet jet = bt_path_jet(layout->path, place);
    const BtKnot knot = {bt_path_position(layout->path, place),
                         carg(jet.tangent),
                         jet.curvature,
                         jet.slope,
                         .point = -1,
                         .length = s,
                         .first_foot = -1};
    g_array_append_val(knots, knot);
    return &g_array_index(knots, BtKnot, knots->len - 1);
}

/* Two typed spans share their curvature if one is a clothoid. */
static void add_point_knots(const Layout *layout, GArray *knots, int point)
{
    BtFairChain *chain = layout->chain;
    const BtSpanType before = bt_fair_span_type(chain, point - 1);
    const BtSpanType after = bt_fair_span_type(chain, point);
    const double s = layout->stations[point];
    if (before != BT_SPAN_FREE && after != BT_SPAN_FREE) {
        BtKnot *arrival = add_knot(layout, knots, point == 0 ? layout->length : s, BT_ARRIVING);
        arrival->length = s;
        arrival->jump = before == BT_SPAN_CLOTHOID || after == BT_SPAN_CLOTHOID ? BT_JUMP_SLOPE : BT_JUMP_CURVATURE;
    }
    BtKnot *knot = add_knot(layout, knots, s, BT_LEAVING);
    knot->type = after;
    if (bt_fair_needs_knot(chain, point)) {
        knot->point = point;
        chain->points[point].knot = (int)knots->len - 1;
    }
}

/* The share of a span over which `g3` rounds the curvature at one of its ends (docs/methods/splines.md). */
static double g3_reach(const BtFairChain *chain, int span, int end)
{
    const BtRun *run = chain->run;
    const int other = span + 2 * end - 1;
    if ((!run->closed && (other < 0 || other == run->spans)) || bt_fair_span_type(chain, other) != BT_SPAN_FREE) {
        return 0.5;
    }
    return fmin(cabs(bt_run_chord(run, (other + run->spans) % run->spans)) / cabs(bt_run_chord(run, span)), 1) / 2;
}

/* Of the half span at one end. An open end is an arc, or with one pin a clothoid. */
static BtSpanType g3_end_type(const BtFairChain *chain, int span, int end)
{
    static const BtSpanType BY_PINS[] = {BT_SPAN_ARC, BT_SPAN_CLOTHOID, BT_SPAN_FREE};
    const BtRun *run = chain->run;
    const BtRunPoint *point = &run->points[(span + end) % run->count];
    const bool is_end = !run->closed && span + end == end * run->spans && !run->curve->crosses_axis[end];
    const BtSpanType type = bt_fair_span_type(chain, span);
    return type == BT_SPAN_FREE && is_end ? BY_PINS[!isnan(point->tangent) + !isnan(point->curvature)] : type;
}

/* Between its two parabolas a span of `g3` is a clothoid. */
static void place_g3_knots(const Layout *layout, GArray *knots, int span)
{
    const BtFairChain *chain = layout->chain;
    const double start = station_of(layout, span);
    const double length = station_of(layout, span + 1) - start;
    const double shares[] = {g3_reach(chain, span, 0), 1 - g3_reach(chain, span, 1)};
    const BtSpanType type = bt_fair_span_type(chain, span);
    if (bt_fair_needs_knot(chain, span)) {
        add_point_knots(layout, knots, span);
        g_array_index(knots, BtKnot, knots->len - 1).type = g3_end_type(chain, span, 0);
    }
    if (type == BT_SPAN_FREE && shares[1] - shares[0] > LEAST_G3_CLOTHOID) {
        const bool is_arc = g3_end_type(chain, span, 0) == BT_SPAN_ARC || g3_end_type(chain, span, 1) == BT_SPAN_ARC;
        add_knot(layout, knots, start + shares[0] * length, BT_LEAVING)->type = is_arc ? BT_SPAN_ARC : BT_SPAN_CLOTHOID;
    }
    add_knot(layout, knots, start + shares[1] * length, BT_LEAVING)->type = g3_end_type(chain, span, 1);
}

/* Each knot's `length` is still its arc length. */
static GArray *place_knots(const Layout *layout)
{
    const BtFairChain *chain = layout->chain;
    GArray *knots = g_array_new(FALSE, FALSE, sizeof(BtKnot));
    const Sample *at = (const Sample *)layout->samples->data;
    const Sample *const end = at + layout->samples->len;
    const Sample *stop = at;
    for (int span = 0; chain->is_g3 && span < chain->run->spans; span++) {
        place_g3_knots(layout, knots, span);
    }
    for (int from = 0, to = 0; !chain->is_g3 && from < chain->run->spans; from = to) {
        to = next_break(chain, from);
        const double first = stop->rank;
        while (stop + 1 < end && stop->s < station_of(layout, to)) {
            stop++;
        }
        const int count = MAX((int)ceil(stop->rank - first - 1e-6), 1);
        add_point_knots(layout, knots, from);
        for (int k = 1; k < count; k++) {
            const double s = station_at_rank(&at, end, first + (stop->rank - first) * k / count);
            add_knot(layout, knots, s, BT_LEAVING)->type = bt_fair_span_type(chain, from);
        }
    }
    if (!chain->run->closed) {
        add_point_knots(layout, knots, chain->run->spans);
    }
    return knots;
}

/* The distances from an arc length in that span to the nearest point's foot, and to the third nearest. */
static void measure_spacing(const Layout *layout, int span, double s, double *nearest, double *third)
{
    int behind = span;
    int ahead = span + 1;
    for (int k = 0; k < MIN(3, layout->chain->run->count); k++) {
        const double back = s - station_of(layout, behind);
        const double forth = fabs(station_of(layout, ahead) - s);
        *third = fmin(back, forth);
        *nearest = k == 0 ? *third : *nearest;
        behind -= back <= forth;
        ahead += back > forth;
    }
}

static bool is_near_pin(const BtRun *run, int span)
{
    bool is_near = false;
    for (int j = span - 1; j <= span + 2; j++) {
        is_near |=
            (run->closed || (j >= 0 && j < run->count)) && !isnan(run->points[(j + run->count) % run->count].curvature);
    }
    return is_near;
}

/* The tangent of the first guess, at the same share of a span as the arc length s. */
static double first_angle(const Layout *layout, int span, double s)
{
    const BtFairChain *chain = layout->chain;
    const double length = station_of(layout, span + 1) - station_of(layout, span);
    const double *stations = &chain->guess_stations[span];
    const double first =
        stations[0] + (length > 0 ? (s - station_of(layout, span)) / length * (stations[1] - stations[0]) : 0);
    return carg(bt_path_jet(chain->guess, bt_path_place(chain->guess, first, BT_LEAVING)).tangent);
}

/* An interval is the stiffer, the farther the points are apart. So a long span takes little of a change of curvature,
 * and does not swing when a point beside it is dragged. The third nearest point is blind to a doubled click. */
static void measure_intervals(const Layout *layout)
{
    BtFairChain *chain = layout->chain;
    int point = 0; /* the first whose foot is still to be found */
    const double first = chain->knots[0].length;
    if (first > 0) { /* a loop's first point lies in its last interval */
        chain->points[point++].foot = chain->intervals - 0.5;
    }
    for (int i = 0; i < chain->intervals; i++) {
        BtKnot *knot = &chain->knots[i];
        const double s = knot->length;
        const double end = i + 1 < chain->count ? knot[1].length : layout->length + first;
        for (; point < chain->run->count && (layout->stations[point] < end || i + 1 == chain->intervals); point++) {
            chain->points[point].foot = i + CLAMP((layout->stations[point] - s) / (end - s), 0, 1);
        }
        knot->width = knot->length = end - s;
        int span = MAX(point - 1, 0);
        while (span > 0 && layout->stations[span] > (s + end) / 2) {
            span--;
        }
        double third = 0;
        measure_spacing(layout, span, (s + end) / 2, &knot->corridor, &third);
        while (span > 0 && layout->stations[span] > s) {
            span--;
        }
        knot->first_angle = first_angle(layout, span, s);
        knot->stiffness = fmax(third, 2 * knot->width);
        knot->latitude = is_near_pin(chain->run, span) ? PIN_LATITUDE : 1;
    }
    for (int i = 0; i < chain->count; i++) {
        BtKnot *knot = &chain->knots[i];
        if (chain->is_g3 && knot->type != BT_SPAN_FREE && i + 1 < chain->intervals + chain->run->closed &&
            !knot->jump) {
            knot->width = fmax(knot->width, bt_fair_knot(chain, i + 1)->width);
        }
        if (i == chain->intervals || knot->jump) {
            const BtKnot *neighbour = knot->jump ? knot + 1 : knot - 1;
            knot->length = 0;
            knot->width = neighbour->width;
            knot->stiffness = neighbour->stiffness;
            knot->latitude = neighbour->latitude;
        }
    }
}

bool bt_fair_lay(BtFairChain *chain, const BtPath *path, const double *stations)
{
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(Sample));
    Layout layout = {chain, path, stations, bt_path_length(path), samples};
    take_samples(&layout);
    grade(&layout);
    const double most = MOST_PER_POINT * chain->run->count + (chain->asks & BT_ASKS_LOG ? MOST_FOR_LOG : 0);
    if (!(g_array_index(samples, Sample, samples->len - 1).rank <= fmin(MOST_INTERVALS, most))) {
        return false;
    }
    for (int i = 0; i < chain->run->count; i++) {
        chain->points[i].knot = -1;
    }
    GArray *knots = place_knots(&layout);
    chain->count = (int)knots->len;
    chain->intervals = chain->count - !chain->run->closed;
    g_free(chain->knots);
    chain->knots = (BtKnot *)g_array_free(knots, FALSE);
    measure_intervals(&layout);
    bt_fair_file_feet(chain);
    bool is_sound = true;
    for (int i = 0; i < chain->intervals; i++) {
        is_sound &= chain->knots[i].width > 0 && isnormal(chain->knots[i].stiffness);
    }
    return is_sound;
}

bool bt_fair_lay_again(BtFairChain *chain)
{
    g_autoptr(BtPath) path = bt_fair_path(chain, false);
    g_autofree double *stations = g_new0(double, chain->run->spans + 1);
    for (int i = 0; i < path->count; i++) {
        stations[path->segments[i].span + 1] = path->starts[i + 1];
    }
    return bt_fair_lay(chain, path, stations);
}
