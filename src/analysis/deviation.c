/* Branch and bound. The distance is measured at the ends of the curve's facets, and a stretch is then halved for as
 * long as it could hold a larger one. */
#include "analysis/deviation.h"

#include "geom/index.h"

#include "geom/extrema.h"
#include <float.h>

static const double ACCURACY = 1e-9;              /* of the paths' lengths */
static const double FOOT_SHARE = 0.1;             /* of that, for the search of a nearest place */
static const double ROUNDING = 256 * DBL_EPSILON; /* of a coordinate */
static const int MOST_HALVINGS = 40;

typedef struct {
    BtPlace place;
    BtVec position;
    BtFoot foot;
    double slope; /* the size of d distance / ds */
} Probe;

typedef struct {
    const BtPath *path;
    const BtPathIndex *reference;
    double accuracy;
    GCancellable *cancel;
    Probe farthest;
} Search;

static bool is_abreast(const Search *search, const Probe *probe)
{
    return fabs(bt_dot(probe->position - probe->foot.position, probe->foot.tangent)) <= search->accuracy;
}

static Probe measure(Search *search, int segment, BtFacetEnd at, int hint)
{
    Probe probe = {{segment, at.t}, at.position, .foot = bt_path_index_nearest(search->reference, at.position, hint)};
    /* Where the curves all but touch, the way to the foot is mere rounding, but the reference's normal is not. */
    const BtVec away = is_abreast(search, &probe) ? bt_left(probe.foot.tangent)
                                                  : (at.position - probe.foot.position) / probe.foot.distance;
    probe.slope = fabs(bt_dot(away, at.tangent));
    if (probe.foot.distance > search->farthest.foot.distance) {
        search->farthest = probe;
    }
    return probe;
}

static bool are_neighbours(const BtPathIndex *index, int a, int b)
{
    return ABS(a - b) <= 1 || (index->path->closed && ABS(a - b) == (int)index->facets->len - 1);
}

/* The most that the distance can be between two probes that are `length` apart. It never changes faster than the curve
 * moves. Beside one or two facets it has no room for a wave, and so is no steeper than at the probes. */
static double bound(const Search *search, const Probe *from, const Probe *to, double length)
{
    const double sure = (from->foot.distance + to->foot.distance + length) / 2;
    if (!are_neighbours(search->reference, from->foot.facet, to->foot.facet)) {
        return sure;
    }
    return fmin(sure, fmax(from->foot.distance, to->foot.distance) + length * fmax(from->slope, to->slope));
}

static void refine(Search *search, const Probe *from, const Probe *to, double length, int halvings)
{
    if (bound(search, from, to, length) <= search->farthest.foot.distance + search->accuracy ||
        halvings == MOST_HALVINGS || g_cancellable_is_cancelled(search->cancel)) {
        return;
    }
    const BtSegment *segment = &search->path->segments[from->place.segment];
    const double t = (from->place.t + to->place.t) / 2;
    const BtFacetEnd at = {
        .t = t, .position = bt_segment_position(segment, t), .tangent = bt_segment_jet(segment, t).tangent};
    const Probe middle = measure(search, from->place.segment, at, from->foot.facet);
    /* The halves are nearly straight, so they share the length as their chords do. */
    const double chords[] = {cabs(middle.position - from->position), cabs(to->position - middle.position)};
    const double share = chords[0] > 0 ? chords[0] / (chords[0] + chords[1]) : 0;
    refine(search, from, &middle, share * length, halvings + 1);
    refine(search, &middle, to, (1 - share) * length, halvings + 1);
}

/* All facets are measured first, so that the halving has a good distance to beat. */
static void search_facets(Search *search)
{
    g_autoptr(GArray) facets = bt_facets_new(search->path, 0);
    g_autofree Probe(*probes)[2] = g_malloc0_n(facets->len, sizeof *probes);
    Probe last = {.place.segment = -1};
    for (guint i = 0; i < facets->len && !g_cancellable_is_cancelled(search->cancel); i++) {
        const BtFacet *facet = &g_array_index(facets, BtFacet, i);
        const bool goes_on = facet->segment == last.place.segment;
        probes[i][0] = goes_on ? last : measure(search, facet->segment, facet->end[0], last.foot.facet);
        probes[i][1] = last = measure(search, facet->segment, facet->end[1], probes[i][0].foot.facet);
    }
    for (guint i = 0; i < facets->len; i++) {
        const BtFacet *facet = &g_array_index(facets, BtFacet, i);
        const BtSegment *segment = &search->path->segments[facet->segment];
        const double length = bt_segment_arc(segment, facet->end[1].t) - bt_segment_arc(segment, facet->end[0].t);
        refine(search, &probes[i][0], &probes[i][1], length, 0);
    }
}

BtDeviation bt_deviation(const BtPath *path, const BtPath *reference, GCancellable *cancel)
{
    const BtPlace start = {0, 0};
    const double accuracy = ACCURACY * (bt_path_length(path) + bt_path_length(reference)) +
                            ROUNDING * (cabs(bt_path_position(path, start)) + cabs(bt_path_position(reference, start)));
    g_auto(BtPathIndex) index = bt_path_index_of(reference, 0, FOOT_SHARE * accuracy);
    Search search = {path, &index, accuracy, cancel, .farthest.foot.distance = -1};
    search_facets(&search);

    const Probe *found = &search.farthest;
    const BtMark foot = bt_mark_at(reference, found->foot.place);
    const bool is_at_end = !reference->closed && (foot.s == 0 || foot.s == bt_path_length(reference));
    return (BtDeviation){found->foot.distance, bt_mark_at(path, found->place), foot,
                         is_at_end && !is_abreast(&search, found)};
}
