#include "edit/fairing/stretches.h"

#include "edit/fairing/fairing.h"
#include "geom/fit/arc-like.h"
#include "model/mirror.h"

#include <glib/gi18n-lib.h>

static const double MOST_VERTICES = 4e6; /* about 100 MB */
static const int SAG_PROBES = 16;
static const double ROUNDING = 1e-9; /* of a turn in radians, and of a length as a share */

/* Two lines of an outline are facets of a flattened curve if they turn by less than this (radians), */
static const double MOST_FACET_TURN = G_PI / 6;
/* and an arc through them would stay within the tolerance: it sags by this share of turn × length. */
static const double FACET_SAG = 1.0 / 8;
/* Beside a facet, a line is a true one only if it is this many times as long. */
static const double LEAST_LINE_RATIO = 4;

/* The number of even steps in t whose chords stay within `sag` of the segment. */
static double steps_for(const BtSegment *segment, double sag)
{
    BtJet last = bt_segment_jet(segment, 0);
    double worst = 0;
    for (int i = 1; i <= SAG_PROBES; i++) {
        const BtJet jet = bt_segment_jet(segment, (double)i / SAG_PROBES);
        const double length = fmax(last.speed, jet.speed) / SAG_PROBES;
        worst = fmax(worst, length * cabs(jet.tangent - last.tangent) / 8);
        last = jet;
    }
    return 1 + floor(SAG_PROBES * sqrt(worst / sag));
}

typedef struct {
    const BtResult *result;
    double sag;
    int segment; /* the next one to trace */
    double vertices;
} Tracer;

/* Adds the vertices before the span's end. False if there are too many. */
static bool trace_span(Tracer *tracer, BtSourceSpan *stretch)
{
    const BtPath *path = tracer->result->path;
    const BtJoin *joins = tracer->result->certificate->joins;
    stretch->is_corner |=
        joins[tracer->segment].is_corner && !bt_curve_is_end(tracer->result->interpolant.curve, stretch->span);
    stretch->heading[0] = bt_segment_jet(&path->segments[tracer->segment], 0).tangent;
    for (;
         bt_route_owns(tracer->result->route, tracer->segment) && path->segments[tracer->segment].span == stretch->span;
         tracer->segment++) {
        const BtSegment *segment = &path->segments[tracer->segment];
        const double steps = steps_for(segment, tracer->sag);
        tracer->vertices += steps;
        if (tracer->vertices > MOST_VERTICES) {
            return false;
        }
        for (int i = 0; i < steps; i++) {
            bt_polyline_add(stretch->polyline, bt_segment_position(segment, i / steps));
        }
        stretch->is_straight &= joins[tracer->segment].is_straight;
        stretch->heading[1] = bt_segment_jet(segment, 1).tangent;
    }
    return true;
}

/* A curve that only passes near its points is read from their feet. */
static BtVec place_of(const BtResult *result, int point)
{
    const BtInterpolant *interpolant = &result->interpolant;
    return interpolant->curve->method->approximates && result->path ? interpolant->points[point].position
                                                                    : interpolant->curve->points[point].position;
}

static bool read_span(Tracer *tracer, BtSourceSpan *stretch)
{
    const BtCurve *curve = tracer->result->interpolant.curve;
    const BtPoint *point = &curve->points[stretch->span];
    const BtVec start = place_of(tracer->result, stretch->span);
    const BtVec end = place_of(tracer->result, (stretch->span + 1) % curve->count);
    stretch->is_corner = bt_curve_breaks_at(curve, stretch->span);
    stretch->is_straight = point->span == BT_SPAN_LINE || bt_curve_uses_controls(curve);
    stretch->heading[0] = stretch->heading[1] = end - start;
    bt_polyline_add(stretch->polyline, start);
    if (tracer->result->path && !trace_span(tracer, stretch)) {
        return false;
    }
    bt_polyline_add(stretch->polyline, end);
    stretch->is_arc =
        bt_curve_uses_controls(curve) && bt_segment_as_arc(&tracer->result->path->segments[tracer->segment - 1],
                                                           tracer->sag / BT_FLATTENING_SHARE / 2, &(BtSpiral){0});
    stretch->is_straight &= bt_polyline_end(stretch->polyline).s <= (1 + ROUNDING) * cabs(end - start);
    return true;
}

static BtSourceSpan *stretch_at(GArray *stretches, int index)
{
    return &g_array_index(stretches, BtSourceSpan, (index + stretches->len) % stretches->len);
}

static double turn_before(GArray *stretches, int index)
{
    return fabs(bt_turn(stretch_at(stretches, index - 1)->heading[1], stretch_at(stretches, index)->heading[0]));
}

static bool joins_two_lines(GArray *stretches, int index, bool closed)
{
    const BtSourceSpan *before = stretch_at(stretches, index - 1);
    const BtSourceSpan *after = stretch_at(stretches, index);
    return (closed || index > 0) && before->is_straight && after->is_straight && !before->is_kept && !after->is_kept;
}

/* Two lines go on as one, or meet in a corner. An importer's corners are only guesses, unlike a designer's. */
static void join_lines(GArray *stretches, const BtCurve *curve)
{
    for (int i = 0; i < (int)stretches->len; i++) {
        BtSourceSpan *stretch = stretch_at(stretches, i);
        if (joins_two_lines(stretches, i, curve->closed)) {
            stretch->continues_line =
                turn_before(stretches, i) < ROUNDING && (bt_curve_uses_controls(curve) || !stretch->is_corner);
            stretch->is_corner = !stretch->continues_line;
        }
    }
}

/* For each stretch, the index of the one that starts its line. Adds up each line's length at that index. */
static int *find_lines(GArray *stretches, double *lengths)
{
    const int count = (int)stretches->len;
    int *lines = g_new0(int, count);
    int line = 0;
    for (int i = -count; i < count; i++) { /* the first lap finds a line that runs through a loop's start */
        const BtSourceSpan *stretch = stretch_at(stretches, i);
        line = stretch->continues_line ? line : (i + count) % count;
        if (i >= 0) {
            lines[i] = line;
            lengths[line] += bt_polyline_end(stretch->polyline).s;
        }
    }
    return lines;
}

static void melt_facets(GArray *stretches, bool closed, double tolerance)
{
    const int count = (int)stretches->len;
    g_autofree double *lengths = g_new0(double, count);
    g_autofree int *lines = find_lines(stretches, lengths);
    g_autofree bool *is_facet = g_new0(bool, count);
    for (int i = 0; i < count; i++) {
        const int before = lines[(i + count - 1) % count];
        const double turn = turn_before(stretches, i);
        if (lines[i] == i && joins_two_lines(stretches, i, closed) && turn < MOST_FACET_TURN &&
            FACET_SAG * turn * fmin(lengths[before], lengths[i]) < tolerance) {
            stretch_at(stretches, i)->is_corner = false;
            is_facet[i] |= lengths[i] < LEAST_LINE_RATIO * lengths[before];
            is_facet[before] |= lengths[before] < LEAST_LINE_RATIO * lengths[i];
        }
    }
    for (int i = 0; i < count; i++) {
        stretch_at(stretches, i)->is_straight &= !is_facet[lines[i]];
    }
}

static void stretch_clear(gpointer stretch)
{
    g_array_unref(((BtSourceSpan *)stretch)->polyline);
}

GArray *bt_stretches_new(const BtResult *result, double tolerance, const bool *chosen, GCancellable *cancel,
                         const char **reason)
{
    const BtCurve *curve = result->interpolant.curve;
    if (bt_curve_uses_controls(curve) && !result->path) {
        *reason = _("The outline has a fault, and so no shape to follow. Mend that first.");
        return NULL;
    }
    g_autoptr(GArray) stretches = g_array_new(FALSE, FALSE, sizeof(BtSourceSpan));
    g_array_set_clear_func(stretches, stretch_clear);
    Tracer tracer = {.result = result, .sag = BT_FLATTENING_SHARE * tolerance, .segment = result->route.first};
    for (int span = 0; span < bt_curve_span_count(curve); span++) {
        const bool is_kept = chosen && !(chosen[span] && chosen[(span + 1) % curve->count]);
        const BtSourceSpan blank = {.span = span, .polyline = bt_polyline_new(), .is_kept = is_kept};
        g_array_append_val(stretches, blank);
        BtSourceSpan *stretch = stretch_at(stretches, -1);
        if (g_cancellable_is_cancelled(cancel) || !read_span(&tracer, stretch)) {
            *reason = _("This tolerance is too fine for a curve of this size. Choose a larger one.");
            return NULL;
        }
        if (stretch->polyline->len < 2 && !is_kept) {
            g_array_set_size(stretches, stretches->len - 1);
        }
    }
    if (stretches->len == 0) {
        *reason = _("The curve has no length. Move its points apart.");
        return NULL;
    }
    join_lines(stretches, curve);
    if (bt_curve_uses_controls(curve)) {
        melt_facets(stretches, curve->closed, tolerance);
    }
    return g_steal_pointer(&stretches);
}

BtCurve *bt_curve_new_for(const BtCurve *old, int count)
{
    BtCurve *curve = bt_curve_new(count);
    curve->closed = old->closed;
    curve->mirror = old->mirror;
    bt_keys_ref(curve->mirror.kept);
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        curve->links[end] = old->links[end];
        bt_keys_ref(curve->links[end].kept);
    }
    return curve;
}

void bt_point_keep_relations(BtPoint *point, const BtCurve *old, int index)
{
    for (BtPinKind kind = BT_PIN_TANGENT; kind <= BT_PIN_CURVATURE; kind++) {
        if (bt_curve_pin_is_linked(old, index, kind)) {
            point->pin[BT_LEAVING][kind] = old->points[index].pin[BT_LEAVING][kind];
        }
    }
    if (bt_mirror_joins_at(old, index)) {
        point->corner = old->points[index].corner;
    }
}
