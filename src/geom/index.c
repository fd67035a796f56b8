/* The facets are halved again and again by their count, and each range lies within some radius of its chord. That is
 * far tighter than a box, which matters where a search all but touches the path, as that along a parallel does. */
#include "geom/index.h"

#include "geom/capsule.h"
#include "numeric/newton.h"

#include <float.h>

static const int LEAST_FACETS = 4; /* of a segment; a Bézier gets one for each degree */
static const int MEETING_STEPS = 12;
static const int BLIND_HALVINGS = 10; /* of two facets, while their chords do not cross */
static const int MOST_HALVINGS = 30;  /* of a facet */
static const double ROUNDING = 16 * DBL_EPSILON;

static BtFacetEnd end_at(const BtSegment *segment, double t)
{
    return (BtFacetEnd){t, bt_segment_position(segment, t), bt_segment_jet(segment, t).tangent};
}

GArray *bt_facets_new(const BtPath *path, int whole)
{
    const int least = MAX(whole / path->count, LEAST_FACETS);
    GArray *facets = g_array_sized_new(FALSE, FALSE, sizeof(BtFacet), least * path->count);
    g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; i < path->count; i++) {
        const BtSegment *segment = &path->segments[i];
        const BtBezier *bezier = bt_segment_bezier(segment);
        bt_segment_stops(segment, MAX(least, bezier ? bezier->degree : 0), stops);
        BtFacet facet = {.segment = i, .end[1] = end_at(segment, 0)};
        for (guint k = 1; k < stops->len; k++) {
            facet = (BtFacet){i, {facet.end[1], end_at(segment, g_array_index(stops, double, k))}};
            g_array_append_val(facets, facet);
        }
    }
    return facets;
}

static const BtFacet *facet_at(const BtPathIndex *index, int facet)
{
    return &g_array_index(index->facets, BtFacet, facet);
}

/* The facets from `first` to before `end`. */
typedef struct {
    const BtPathIndex *index;
    int first, end;
} Range;

static Range all_of(const BtPathIndex *index)
{
    return (Range){index, 0, (int)index->facets->len};
}

static Range half_of(Range range, bool is_second)
{
    const int middle = (range.first + range.end) / 2;
    return (Range){range.index, is_second ? middle : range.first, is_second ? range.end : middle};
}

static BtVec end_of(Range range, bool is_last)
{
    return facet_at(range.index, is_last ? range.end - 1 : range.first)->end[is_last].position;
}

static double from_chord(Range range, BtVec point)
{
    return bt_capsule_distance((BtCapsule){end_of(range, false), end_of(range, true), 0}, point);
}

/* A facet turns little, so it stays within the triangle of its end tangents, or within two if it inflects. */
static double radius_between(const BtFacetEnd *from, const BtFacetEnd *to)
{
    const BtVec chord = to->position - from->position;
    const double length = bt_size_of(chord);
    return fmax(bt_size_of(length * from->tangent - chord), bt_size_of(length * to->tangent - chord)) / 2;
}

static double radius_of(Range range)
{
    const BtFacetEnd *ends = facet_at(range.index, range.first)->end;
    return range.end - range.first > 1 ? range.index->radii[half_of(range, true).first]
                                       : radius_between(&ends[0], &ends[1]);
}

static double fill_radii(Range range)
{
    if (range.end - range.first > 1) {
        const Range second = half_of(range, true);
        range.index->radii[second.first] =
            fmax(fill_radii(half_of(range, false)), fill_radii(second)) +
            fmax(from_chord(range, end_of(half_of(range, false), true)), from_chord(range, end_of(second, false)));
    }
    return radius_of(range);
}

BtPathIndex bt_path_index_of(const BtPath *path, int whole, double slack)
{
    BtPathIndex index = {path, slack, bt_facets_new(path, whole), NULL};
    index.radii = g_new(double, index.facets->len);
    const Range all = all_of(&index);
    const double extent = fill_radii(all) + bt_size_of(end_of(all, false)) + bt_size_of(end_of(all, true));
    index.slack = slack > 0 ? slack : ROUNDING * extent;
    return index;
}

void bt_path_index_clear(BtPathIndex *index)
{
    g_clear_pointer(&index->facets, g_array_unref);
    g_clear_pointer(&index->radii, g_free);
}

/* No place of the range is nearer. */
static double least_distance(Range range, BtVec point)
{
    return from_chord(range, point) - radius_of(range);
}

/* How far `point` lies ahead of that end. */
static double lead_over(const BtFacetEnd *end, BtVec point)
{
    return bt_dot(point - end->position, end->tangent);
}

typedef struct {
    const BtSegment *segment;
    BtVec point;
    BtFacetEnd at;
} Projection;

static double overshoot(double t, double *slope, void *data)
{
    Projection *projection = data;
    const BtJet jet = bt_segment_jet(projection->segment, t);
    projection->at = (BtFacetEnd){t, bt_segment_position(projection->segment, t), jet.tangent};
    *slope = jet.speed * (1 - jet.curvature * bt_cross(jet.tangent, projection->point - projection->at.position));
    return -lead_over(&projection->at, projection->point);
}

static BtFoot foot_on(const BtPathIndex *index, int number, BtVec point)
{
    const BtFacet *facet = facet_at(index, number);
    const BtFacetEnd *ends = facet->end;
    const double lead[] = {lead_over(&ends[0], point), lead_over(&ends[1], point)};
    Projection foot = {&index->path->segments[facet->segment], point,
                       ends[bt_size_of(point - ends[1].position) < bt_size_of(point - ends[0].position)]};
    if (lead[0] > 0 && lead[1] < 0) {
        bt_newton_bracketed(overshoot, &foot, ends[0].t, ends[1].t,
                            ends[0].t + (ends[1].t - ends[0].t) * lead[0] / (lead[0] - lead[1]), index->slack);
    }
    const BtFacetEnd at = foot.at;
    return (BtFoot){number, {facet->segment, at.t}, at.position, at.tangent, bt_size_of(point - at.position)};
}

static void search(Range range, BtVec point, BtFoot *best)
{
    if (range.end - range.first == 1) {
        const BtFoot foot = range.first == best->facet ? *best : foot_on(range.index, range.first, point);
        *best = foot.distance < best->distance - range.index->slack ? foot : *best;
        return;
    }
    const double least[] = {least_distance(half_of(range, false), point), least_distance(half_of(range, true), point)};
    for (int turn = 0; turn < 2; turn++) {
        const bool is_second = (least[1] < least[0]) != turn;
        if (least[is_second] < best->distance - range.index->slack) {
            search(half_of(range, is_second), point, best);
        }
    }
}

BtFoot bt_path_index_nearest(const BtPathIndex *index, BtVec point, int hint)
{
    while (hint + 1 < (int)index->facets->len && lead_over(&facet_at(index, hint)->end[1], point) > 0) {
        hint++;
    }
    while (hint > 0 && lead_over(&facet_at(index, hint)->end[0], point) < 0) {
        hint--;
    }
    BtFoot best = foot_on(index, hint, point);
    search(all_of(index), point, &best);
    return best;
}

static bool comes_within(Range range, BtVec point, double reach, BtFoot *foot)
{
    if (least_distance(range, point) >= reach) {
        return false;
    }
    if (range.end - range.first == 1) {
        *foot = foot_on(range.index, range.first, point);
        return foot->distance < reach;
    }
    return comes_within(half_of(range, false), point, reach, foot) ||
           comes_within(half_of(range, true), point, reach, foot);
}

bool bt_path_index_within(const BtPathIndex *index, BtVec point, double reach, BtFoot *foot)
{
    return comes_within(all_of(index), point, reach, foot);
}

static void add_places_within(Range range, BtVec point, double reach, GArray *places)
{
    if (least_distance(range, point) >= reach) {
        return;
    }
    if (range.end - range.first > 1) {
        add_places_within(half_of(range, false), point, reach, places);
        add_places_within(half_of(range, true), point, reach, places);
        return;
    }
    const BtFoot foot = foot_on(range.index, range.first, point);
    g_array_append_vals(places, &foot.place, foot.distance < reach);
}

void bt_path_index_all_within(const BtPathIndex *index, BtVec point, double reach, GArray *places)
{
    add_places_within(all_of(index), point, reach, places);
}

BtPlace bt_path_nearest(const BtPath *path, BtVec point)
{
    g_auto(BtPathIndex) index = bt_path_index_of(path, BT_USUAL_FACETS, 0);
    return bt_path_index_nearest(&index, point, 0).place;
}

/* The angle under which a part of a segment is seen. It is halved until the point is clear of it. */
static double sweep_of_part(const BtSegment *segment, BtFacetEnd from, BtFacetEnd to, BtVec point, int halvings)
{
    const BtCapsule capsule = {from.position, to.position, radius_between(&from, &to)};
    if (halvings == MOST_HALVINGS || bt_capsule_distance(capsule, point) > capsule.radius) {
        return bt_turn(from.position - point, to.position - point);
    }
    const BtFacetEnd middle = end_at(segment, (from.t + to.t) / 2);
    return sweep_of_part(segment, from, middle, point, halvings + 1) +
           sweep_of_part(segment, middle, to, point, halvings + 1);
}

static double sweep_of(Range range, BtVec point)
{
    if (least_distance(range, point) > 0) {
        return bt_turn(end_of(range, false) - point, end_of(range, true) - point);
    }
    if (range.end - range.first > 1) {
        return sweep_of(half_of(range, false), point) + sweep_of(half_of(range, true), point);
    }
    const BtFacet *facet = facet_at(range.index, range.first);
    return sweep_of_part(&range.index->path->segments[facet->segment], facet->end[0], facet->end[1], point, 0);
}

int bt_path_index_winding(const BtPathIndex *index, BtVec point)
{
    const Range all = all_of(index);
    const double turns =
        (sweep_of(all, point) + bt_turn(end_of(all, true) - point, end_of(all, false) - point)) / (2 * G_PI);
    return isfinite(turns) ? (int)round(turns) : 0;
}

double bt_segments_meet(const BtSegment *first, double *first_t, const BtSegment *second, double *second_t)
{
    BtVec gap = bt_segment_position(second, *second_t) - bt_segment_position(first, *first_t);
    for (int step = 0; step < MEETING_STEPS; step++) {
        const BtJet a = bt_segment_jet(first, *first_t);
        const BtJet b = bt_segment_jet(second, *second_t);
        const double sine = bt_cross(a.tangent, b.tangent);
        const double t[] = {bt_jet_advance(a, *first_t, bt_cross(gap, b.tangent) / sine),
                            bt_jet_advance(b, *second_t, bt_cross(gap, a.tangent) / sine)};
        const BtVec left = bt_segment_position(second, t[1]) - bt_segment_position(first, t[0]);
        if (!(cabs(left) < cabs(gap))) {
            break;
        }
        *first_t = t[0];
        *second_t = t[1];
        gap = left;
    }
    return cabs(gap);
}

static BtCapsule capsule_of(Range range)
{
    return (BtCapsule){end_of(range, false), end_of(range, true), radius_of(range)};
}

/* A facet, or a part of one. */
typedef struct {
    const BtSegment *segment;
    BtFacet facet;
} Part;

static BtCapsule capsule_of_part(const Part *part)
{
    const BtFacetEnd *ends = part->facet.end;
    return (BtCapsule){ends[0].position, ends[1].position, radius_between(&ends[0], &ends[1])};
}

static bool holds_t(const BtFacet *facet, double t)
{
    return t >= facet->end[0].t && t <= facet->end[1].t;
}

/* Newton's method can lose its way beside a cusp, so parts whose chords cross are halved until it does not. */
static void cross_by_halving(const Part *a, const Part *b, double slack, int halvings, GArray *crossings)
{
    const BtCapsule capsules[] = {capsule_of_part(a), capsule_of_part(b)};
    const bool chords_cross = bt_capsule_chords_cross(capsules[0], capsules[1]);
    if (halvings == 2 * MOST_HALVINGS ||
        (!chords_cross && (halvings >= BLIND_HALVINGS || !bt_capsules_may_meet(capsules[0], capsules[1], slack)))) {
        return;
    }
    BtCrossing crossing = {{{a->facet.segment, (a->facet.end[0].t + a->facet.end[1].t) / 2},
                            {b->facet.segment, (b->facet.end[0].t + b->facet.end[1].t) / 2}}};
    const bool halves_first =
        bt_size_of(capsules[0].end - capsules[0].start) > bt_size_of(capsules[1].end - capsules[1].start);
    const Part *longer = halves_first ? a : b;
    const BtFacetEnd middle = end_at(longer->segment, crossing.places[!halves_first].t);
    if (chords_cross &&
        bt_segments_meet(a->segment, &crossing.places[0].t, b->segment, &crossing.places[1].t) <= slack &&
        holds_t(&a->facet, crossing.places[0].t) && holds_t(&b->facet, crossing.places[1].t)) {
        g_array_append_val(crossings, crossing);
        return;
    }
    for (int end = 0; end < 2; end++) {
        Part half = *longer;
        half.facet.end[end] = middle;
        cross_by_halving(halves_first ? &half : a, halves_first ? b : &half, slack, halvings + 1, crossings);
    }
}

/* Two facets may cross twice, so Newton's method sets out from each end of the first. Where they run together, the
 * second's segment may end anywhere on the first. */
static void cross_facets(Range a, Range b, GArray *crossings)
{
    const double slack = a.index->slack + b.index->slack;
    const Range ranges[] = {a, b};
    Part parts[2];
    for (int i = 0; i < 2; i++) {
        parts[i].facet = *facet_at(ranges[i].index, ranges[i].first);
        parts[i].segment = &ranges[i].index->path->segments[parts[i].facet.segment];
    }
    bool is_found = false;
    for (int k = 0; k < 4; k++) {
        const int own = k / 2;
        const BtFacetEnd *end = &parts[own].facet.end[k % 2];
        if (own == 1 && end->t != k % 2) {
            continue;
        }
        const BtFoot foot = foot_on(ranges[!own].index, ranges[!own].first, end->position);
        BtCrossing crossing;
        crossing.places[own] = (BtPlace){parts[own].facet.segment, end->t};
        crossing.places[!own] = foot.place;
        if (foot.distance <= slack ||
            (own == 0 && bt_segments_meet(parts[0].segment, &crossing.places[0].t, parts[1].segment,
                                          &crossing.places[1].t) <= slack)) {
            g_array_append_val(crossings, crossing);
            is_found |=
                holds_t(&parts[0].facet, crossing.places[0].t) && holds_t(&parts[1].facet, crossing.places[1].t);
        }
    }
    if (!is_found) {
        cross_by_halving(&parts[0], &parts[1], slack, 0, crossings);
    }
}

/* Each turns little, so two that follow each other smoothly meet nowhere else. */
static bool go_on_smoothly(Range a, Range b)
{
    const BtFacetEnd *end = &facet_at(a.index, a.first)->end[1];
    const BtFacetEnd *start = &facet_at(b.index, b.first)->end[0];
    return a.index == b.index && b.first == a.first + 1 &&
           bt_size_of(start->position - end->position) <= a.index->slack && bt_dot(end->tangent, start->tangent) > 0;
}

static void cross_ranges(Range a, Range b, GArray *crossings)
{
    const int counts[] = {a.end - a.first, b.end - b.first};
    if ((a.index == b.index && a.first >= b.end - 1) ||
        !bt_capsules_may_meet(capsule_of(a), capsule_of(b), a.index->slack + b.index->slack)) {
        return;
    }
    if (counts[0] == 1 && counts[1] == 1) {
        if (!go_on_smoothly(a, b)) {
            cross_facets(a, b, crossings);
        }
        return;
    }
    for (int half = 0; half < 2; half++) {
        cross_ranges(counts[0] > counts[1] ? half_of(a, half) : a, counts[0] > counts[1] ? b : half_of(b, half),
                     crossings);
    }
}

static bool is_same_place(const BtPath *path, BtPlace a, BtPlace b)
{
    const double apart = bt_path_arc(path, a) - bt_path_arc(path, b);
    return fabs(path->closed ? remainder(apart, bt_path_length(path)) : apart) <= sqrt(ROUNDING) * bt_path_length(path);
}

static int by_first_place(gconstpointer a, gconstpointer b)
{
    const BtPlace *places[] = {((const BtCrossing *)a)->places, ((const BtCrossing *)b)->places};
    return bt_sign(places[0]->segment - places[1]->segment + (places[0]->t - places[1]->t), 0);
}

GArray *bt_path_index_crossings(const BtPathIndex *first, const BtPathIndex *second)
{
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(BtCrossing));
    cross_ranges(all_of(first), all_of(second), found);
    g_array_sort(found, by_first_place);
    GArray *crossings = g_array_new(FALSE, FALSE, sizeof(BtCrossing));
    for (guint i = 0; i < found->len; i++) {
        const BtPlace *places = g_array_index(found, BtCrossing, i).places;
        bool is_new = first != second || !is_same_place(first->path, places[0], places[1]);
        for (int end = 0; end < 2 && crossings->len > 0; end++) { /* on a loop, the first may come again */
            const BtPlace *known = g_array_index(crossings, BtCrossing, end * (crossings->len - 1)).places;
            is_new &=
                !is_same_place(first->path, places[0], known[0]) || !is_same_place(second->path, places[1], known[1]);
        }
        g_array_append_vals(crossings, &g_array_index(found, BtCrossing, i), is_new);
    }
    return crossings;
}
