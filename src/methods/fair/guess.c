/* The first curve. It only has to go round the points the right way, and tell roughly how tight each bend is. Pinned
 * curvatures are left out, since a tight one makes a spline loop. */
#include "methods/fair/layout.h"
#include "methods/fair/sparse.h"

static const double LEAST_BEND = 0.1; /* radians; a stretch that turns less does not show which way a length bulges */

static const double CLOSE_SHARE = 0.3; /* of the tolerances, for a polygon that keeps within them */

typedef struct {
    const BtFairChain *chain;
    BtRun run;  /* through the kept points, whose `index` is their rank */
    int *ranks; /* of each point, that of the last kept one up to it */
} Sketch;

static Sketch sketch_of(const BtFairChain *chain, bool is_close)
{
    const BtRun *run = chain->run;
    g_autofree BtDisc *discs = g_new(BtDisc, run->count);
    g_autofree bool *is_kept = g_new(bool, run->count);
    for (int i = 0; i < run->count; i++) {
        discs[i] = (BtDisc){chain->points[i].position, (is_close ? CLOSE_SHARE : 1) * chain->points[i].tolerance};
        is_kept[i] = bt_fair_needs_knot(chain, i);
    }
    bt_keep_sparse(discs, run->count, run->closed, is_kept);
    Sketch sketch = {chain, {.curve = run->curve, .closed = run->closed}, g_new0(int, run->count)};
    sketch.run.points = g_new0(BtRunPoint, run->count);
    for (int i = 0; i < run->count; i++) {
        if (is_kept[i]) {
            sketch.run.points[sketch.run.count] = (BtRunPoint){
                discs[i].centre,          run->points[i].tangent, NAN, NAN, .span = bt_fair_span_type(chain, i),
                .index = sketch.run.count};
            sketch.run.count++;
        }
        sketch.ranks[i] = sketch.run.count - 1;
    }
    sketch.run.spans = sketch.run.count - !run->closed;
    return sketch;
}

static void sketch_clear(Sketch *sketch)
{
    g_free(sketch->run.points);
    g_free(sketch->ranks);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sketch, sketch_clear)

/* NULL if there is no such spline. */
static BtPath *clothoids_through(const BtRun *run, GCancellable *cancel)
{
    for (int i = 0; i < run->spans; i++) {
        if (bt_run_chord(run, i) == 0) {
            return NULL;
        }
    }
    g_autoptr(BtSolution) solution = bt_solution_new(run->closed);
    bt_method_find("clothoid")->solve(run, cancel, solution);
    if (solution->status == BT_STATUS_FAILED || solution->path->count == 0) {
        return NULL;
    }
    bt_path_measure(solution->path);
    return g_steal_pointer(&solution->path);
}

/* The pin, or else half way between the directions of the two chords. */
static double tangent_at(const BtRun *run, int point)
{
    const BtVec after = bt_run_chord(run, MIN(point, run->spans - 1));
    const BtVec before = bt_run_chord(run, run->closed ? (point + run->spans - 1) % run->spans : MAX(point - 1, 0));
    return isnan(run->points[point].tangent) ? carg(before) + bt_turn(before, after) / 2 : run->points[point].tangent;
}

/* Clothoids whose curvature jumps at the points, which exist for any zigzag. */
static BtPath *clothoids_apart(const BtRun *run, GCancellable *cancel)
{
    g_autoptr(BtPath) path = bt_path_new(run->closed);
    for (int i = 0; i < run->spans; i++) {
        BtRunPoint ends[2];
        for (int end = 0; end < 2; end++) {
            const int point = (i + end) % run->count;
            ends[end] = run->points[point];
            ends[end].tangent = tangent_at(run, point);
        }
        g_autoptr(BtPath) span =
            clothoids_through(&(BtRun){run->curve, .count = 2, .spans = 1, .points = ends}, cancel);
        if (!span) {
            return NULL;
        }
        for (int k = 0; k < span->count; k++) {
            bt_path_append(path, span->segments[k]);
        }
    }
    bt_path_measure(path);
    return g_steal_pointer(&path);
}

/* The sketch with those lengths that a straight stretch is too short for; NULL if there are none. */
static BtPath *bulged(const Sketch *sketch, const BtPath *path)
{
    const BtRun *run = sketch->chain->run;
    g_autofree BtRunLength *lengths = g_new(BtRunLength, run->length_count);
    BtRun longer = sketch->run;
    longer.lengths = lengths;
    for (const BtRunLength *length = run->lengths; length < run->lengths + run->length_count; length++) {
        const int first = sketch->ranks[length->first];
        const int spans =
            (sketch->ranks[(length->first + length->spans) % run->count] - first + longer.count) % longer.count;
        double bend = 0;
        double present = 0;
        for (const BtSegment *segment = path->segments; segment < path->segments + path->count; segment++) {
            if ((segment->span - first + longer.count) % longer.count < spans) {
                present += segment->spiral.length;
                bend += segment->spiral.length * fabs(bt_segment_jet(segment, 0.5).curvature);
            }
        }
        const double wanted = length->length / sketch->chain->unit;
        if (spans > 0 && bend < LEAST_BEND && wanted > present) {
            lengths[longer.length_count++] = (BtRunLength){first, spans, wanted, length->from};
        }
    }
    return longer.length_count > 0 ? clothoids_through(&longer, sketch->chain->cancel) : NULL;
}

static BtPath *first_path(Sketch *sketch)
{
    GCancellable *cancel = sketch->chain->cancel;
    g_autoptr(BtPath) path = clothoids_through(&sketch->run, cancel);
    if (!path) {
        for (int i = 0; i < sketch->run.count; i++) {
            sketch->run.points[i].span = BT_SPAN_FREE;
        }
        path = clothoids_through(&sketch->run, cancel);
    }
    BtPath *longer = path ? bulged(sketch, path) : clothoids_apart(&sketch->run, cancel);
    return longer ? longer : g_steal_pointer(&path);
}

bool bt_fair_guess(BtFairChain *chain, bool is_close)
{
    g_auto(Sketch) sketch = sketch_of(chain, is_close);
    g_autoptr(BtPath) path = first_path(&sketch);
    if (!path) {
        return false;
    }
    g_autofree double *starts = g_new0(double, sketch.run.spans + 1);
    for (int i = 0; i < path->count; i++) {
        starts[path->segments[i].span + 1] = path->starts[i + 1];
    }
    double *stations = g_new0(double, chain->run->count + 1);
    stations[chain->run->count] = bt_path_length(path);
    for (int i = 1; i < chain->run->count; i++) {
        const int rank = sketch.ranks[i];
        stations[i] = starts[rank];
        if (rank == sketch.ranks[i - 1]) {
            const BtVec target = chain->points[i].position - sketch.run.points[rank].position;
            const double share = bt_share_along(bt_run_chord(&sketch.run, rank), target);
            stations[i] = fmax(stations[i - 1], starts[rank] + share * (starts[rank + 1] - starts[rank]));
        }
    }
    g_clear_pointer(&chain->guess, bt_path_free);
    g_free(chain->guess_stations);
    chain->guess = g_steal_pointer(&path);
    chain->guess_stations = stations;
    return bt_fair_lay(chain, chain->guess, stations);
}
