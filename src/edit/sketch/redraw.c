#include "edit/sketch/redraw.h"

#include "edit/fairing/polyline.h"
#include "edit/fairing/refit.h"
#include "edit/plain.h"
#include "edit/sketch/freehand.h"
#include "geom/fit/fit.h"
#include "geom/index.h"
#include "kinds/stroke.h"
#include "model/conditions.h"
#include "model/edit.h"

static const double MOST_SLANT = 60 * (G_PI / 180);      /* between the curve and a stroke that comes back to it */
static const double MOST_LONE_SLANT = 25 * (G_PI / 180); /* likewise, for one that does not */
static const double HEADING_LENGTH = 3;                  /* reaches, over which a heading is taken */
static const double NEAR_POINT = 2;                      /* reaches, within which an end of the stroke takes a point */
static const double EASING_LENGTH = 6;                   /* reaches, over which the stroke comes off the curve */
static const double MOST_MISS = 1.5;                     /* tolerances, between the stroke and the new curve */
static const int MOST_REFINEMENTS = 12;

typedef struct {
    const BtResult *old; /* before it was rounded and trimmed */
    const BtPath *path;
    GArray *stroke;  /* a polyline that runs the curve's way */
    double joins[2]; /* [BtEnd] of the stroke: the arc length at which it meets the curve, or NAN */
    int anchors[2];  /* the points of `curve` there, or -1 */
    BtCurve *curve;  /* the old one, with those points */
    double tolerance, reach;
} Redrawing;

/* An open path goes straight on beyond its ends. */
static BtVec path_at(const BtPath *path, double s)
{
    const double length = bt_path_length(path);
    const double within = path->closed ? s - length * floor(s / length) : CLAMP(s, 0, length);
    const BtPlace place = bt_path_place(path, within, BT_LEAVING);
    return bt_path_position(path, place) + (path->closed ? 0 : (s - within) * bt_path_jet(path, place).tangent);
}

/* The stroke at that distance from one of its ends. */
static BtVec stroke_from(const GArray *stroke, BtEnd end, double s)
{
    return bt_polyline_at(stroke, end == BT_START ? s : bt_polyline_end(stroke).s - s);
}

static int inwards(BtEnd end)
{
    return end == BT_START ? 1 : -1;
}

static double join_of(const Redrawing *job, BtEnd end)
{
    const BtVec tip = stroke_from(job->stroke, end, 0);
    const BtPlace foot = bt_path_nearest(job->path, tip);
    return cabs(bt_path_position(job->path, foot) - tip) <= job->reach && bt_route_owns(job->old->route, foot.segment)
               ? bt_path_arc(job->path, foot)
               : NAN;
}

static double slant_at(const Redrawing *job, BtEnd end)
{
    const double length = HEADING_LENGTH * job->reach;
    return fabs(
        bt_turn(stroke_from(job->stroke, end, length) - stroke_from(job->stroke, end, 0),
                path_at(job->path, job->joins[end] + inwards(end) * length) - path_at(job->path, job->joins[end])));
}

/* Takes the places forwards or backwards. Returns whether they then run along the curve. */
static bool try_way(Redrawing *job, const GArray *places, bool is_backwards)
{
    g_array_set_size(job->stroke, 0);
    for (guint i = 0; i < places->len; i++) {
        bt_polyline_add(job->stroke, g_array_index(places, BtVec, is_backwards ? places->len - 1 - i : i));
    }
    if (job->stroke->len < 2 || bt_polyline_end(job->stroke).s < HEADING_LENGTH * job->reach) {
        return false;
    }
    double *joins = job->joins;
    joins[BT_START] = join_of(job, BT_START);
    joins[BT_END] = join_of(job, BT_END);
    if (isnan(joins[!is_backwards])) {
        return !isnan(joins[is_backwards]) && !job->path->closed && slant_at(job, is_backwards) < MOST_LONE_SLANT;
    }
    const bool can_wrap = !job->old->interpolant.curve->mirror.is_on;
    return !isnan(joins[is_backwards]) && (can_wrap || joins[BT_START] < joins[BT_END]) &&
           fabs(joins[BT_END] - joins[BT_START]) > job->reach &&
           fmax(slant_at(job, BT_START), slant_at(job, BT_END)) < MOST_SLANT;
}

/* Moves a join to a point that is near it, and returns that; or -1. */
static int point_near(Redrawing *job, BtEnd end)
{
    const BtInterpolant *old = &job->old->interpolant;
    const double wanted = job->joins[end];
    double least = NEAR_POINT * job->reach;
    int point = -1;
    for (int i = 0; i < old->count; i++) {
        const double gap = old->points[i].s - wanted;
        const double distance = fabs(job->path->closed ? remainder(gap, bt_path_length(job->path)) : gap);
        if (distance < least && (end == BT_START || i != job->anchors[BT_START])) {
            least = distance;
            point = i;
            job->joins[end] = old->points[i].s;
        }
    }
    return point;
}

/* Gives the curve a point at each join that has none. The later comes first, so that the other keeps its span. */
static void cut_at_joins(Redrawing *job)
{
    job->anchors[BT_START] = point_near(job, BT_START);
    job->anchors[BT_END] = point_near(job, BT_END);
    job->curve = bt_curve_copy(job->old->interpolant.curve);
    const BtEnd later = job->joins[BT_END] > job->joins[BT_START] ? BT_END : BT_START;
    BtPlace cut = {-1, 1};
    for (int k = 0; k < 2; k++) {
        const BtEnd end = k == 0 ? later : !later;
        if (job->anchors[end] < 0 && !isnan(job->joins[end])) {
            const BtPlace place = bt_path_place(job->path, job->joins[end], BT_LEAVING);
            const int span = job->path->segments[place.segment].span;
            g_autoptr(BtCurve) whole = job->curve;
            job->curve = bt_edit_insert(whole, span, place.segment == cut.segment ? place.t / cut.t : place.t,
                                        bt_path_position(job->path, place));
            job->anchors[!end] += job->anchors[!end] > span;
            job->anchors[end] = span + 1;
            cut = place;
        }
    }
}

static bool is_sharp_at(const Redrawing *job, BtEnd end)
{
    const int point = job->anchors[end];
    return point < 0 || job->curve->points[point].corner ||
           (!job->curve->closed && point == bt_curve_end_point(job->curve, end));
}

/* The stroke's places, led into the curve at each join: at a corner or an end by a shift, and else along the curve. */
static GArray *eased_stroke(const Redrawing *job)
{
    const double length = bt_polyline_end(job->stroke).s;
    const double easing = fmin(EASING_LENGTH * job->reach, length / 2);
    const int steps = (int)ceil(length / job->tolerance);
    GArray *places = g_array_new(FALSE, FALSE, sizeof(BtVec));
    for (int i = 0; i <= steps; i++) {
        const BtEnd end = 2 * i < steps ? BT_START : BT_END;
        const double s = length * (end == BT_START ? i : steps - i) / steps;
        BtVec place = stroke_from(job->stroke, end, s);
        if (job->anchors[end] >= 0 && s < easing) {
            const BtVec guide = is_sharp_at(job, end)
                                    ? place + path_at(job->path, job->joins[end]) - stroke_from(job->stroke, end, 0)
                                    : path_at(job->path, job->joins[end] + inwards(end) * s);
            place = guide + (place - guide) * bt_square(s / easing) * (3 - 2 * s / easing);
        }
        g_array_append_val(places, place);
    }
    return places;
}

/* The fitted stroke as cubics that leave the curve along its tangents; or NULL. */
static BtCurve *as_outline(const Redrawing *job, const BtResult *fitted)
{
    BtFit fit = {.path = fitted->path,
                 .certificate = fitted->certificate,
                 .form = BT_FIT_CUBICS,
                 .options = {.tolerance = job->tolerance / 4, .fewest = true, .most_pieces = BT_MOST_CURVE_POINTS}};
    g_autoptr(BtPath) cubics = bt_fit(&fit, NULL);
    BtCurve *outline = cubics ? bt_curve_of_path(cubics, true) : NULL;
    for (BtEnd end = BT_START; outline && end <= BT_END; end++) {
        if (job->anchors[end] >= 0) {
            bt_curve_place_end(outline, end, job->curve->points[job->anchors[end]].position);
        }
        if (!is_sharp_at(job, end)) {
            const BtPlace place = bt_path_place(job->path, job->joins[end], end == BT_START ? BT_ARRIVING : BT_LEAVING);
            bt_curve_aim_end(outline, end, bt_degrees(carg(bt_path_jet(job->path, place).tangent)));
        }
    }
    return outline;
}

/* The fitted stroke's points, as the curve's method takes them. */
static BtCurve *as_points(const Redrawing *job, const BtResult *fitted)
{
    BtCurve *piece = bt_curve_copy(fitted->interpolant.curve);
    const BtMethod *method = job->curve->method;
    for (int i = 0; i < piece->count; i++) {
        BtPoint *point = &piece->points[i];
        point->position = fitted->interpolant.points[i].position;
        point->tolerance = NAN;
        point->span = method->honours & BT_HONOURS_LINE ? point->span : BT_SPAN_FREE;
    }
    return piece;
}

/* The curve with the inner points and the spans of the piece between its anchors. */
static BtCurve *spliced(const Redrawing *job, const BtCurve *piece)
{
    const BtCurve *old = job->curve;
    const int from = job->anchors[BT_START];
    const int to = job->anchors[BT_END];
    const bool wraps = from >= 0 && to >= 0 && to < from;
    g_autofree bool *is_gone = g_new(bool, old->count);
    int index = 0; /* at which the new points go in */
    for (int i = 0; i < old->count; i++) {
        is_gone[i] = wraps ? i > from || i < to : i > from && (to < 0 || i < to);
        index += i <= from && !is_gone[i];
    }
    g_autoptr(BtCurve) unbound = bt_edit_untied(old);
    g_autoptr(BtCurve) looped = bt_edit_closed(unbound, old->closed || wraps);
    BtCurve *curve = bt_edit_delete(looped, is_gone);
    const int first = index - (from >= 0);
    for (int i = from >= 0; i < piece->count - (to >= 0); i++) {
        g_autoptr(BtCurve) shorter = curve;
        curve = bt_edit_extend(shorter, index, piece->points[i].position);
        curve->points[index++] = bt_point_copy(&piece->points[i]);
    }
    int count = 0;
    const BtVec *controls = bt_point_controls(&piece->points[0], &count);
    bt_point_set_controls(&curve->points[first], controls, count);
    curve->points[first].span = piece->points[0].span;
    return curve;
}

/* The piece with one more point, where the curve that it gives misses the stroke most. NULL if it misses nowhere. */
static BtCurve *refined(const Redrawing *job, const BtCurve *piece, const BtResult *fitted, const GArray *places)
{
    g_autoptr(BtCurve) curve = spliced(job, piece);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_autofree double *distances = g_new0(double, places->len);
    g_autofree BtPlace *feet = g_new(BtPlace, places->len);
    guint worst = 0;
    if (result->path) {
        bt_measure_samples(result->path, places, distances, feet);
    }
    for (guint i = 0; i < places->len; i++) {
        worst = distances[i] > distances[worst] ? i : worst;
    }
    if (distances[worst] <= MOST_MISS * job->tolerance) {
        return NULL;
    }
    const BtPath *path = fitted->path;
    const BtPlace foot = bt_path_nearest(path, g_array_index(places, BtVec, worst));
    const double s = bt_path_arc(path, foot);
    int span = 0;
    while (span + 2 < piece->count && bt_path_arc(path, bt_path_nearest(path, piece->points[span + 1].position)) < s) {
        span++;
    }
    const BtVec place = bt_path_position(path, foot);
    const double room =
        fmin(cabs(place - piece->points[span].position), cabs(place - piece->points[span + 1].position));
    return room > job->reach ? bt_edit_insert(piece, span, 0.5, place) : NULL;
}

static BtCurve *piece_for(const Redrawing *job)
{
    g_autoptr(GArray) places = eased_stroke(job);
    g_autoptr(BtCurve) free = bt_curve_along(places, (BtFreehand){.tolerance = job->tolerance}, NULL);
    g_autoptr(BtResult) fitted = free ? bt_result_new(free, NULL) : NULL;
    if (!fitted || !fitted->path) {
        return NULL;
    }
    if (bt_curve_uses_controls(job->curve)) {
        return as_outline(job, fitted);
    }
    BtCurve *piece = as_points(job, fitted);
    BtCurve *finer = NULL;
    for (int i = 0; i < MOST_REFINEMENTS && (finer = refined(job, piece, fitted, places)); i++) {
        bt_curve_unref(piece);
        piece = finer;
    }
    return piece;
}

BtCurve *bt_curve_redrawn(const BtResult *result, const GArray *places, double tolerance, double reach)
{
    const BtResult *old = bt_result_base(result);
    g_autoptr(GArray) stroke = bt_polyline_new();
    Redrawing job = {.old = old, .path = old->path, .stroke = stroke, .tolerance = tolerance, .reach = reach};
    if (!old->path || !old->interpolant.curve || !(try_way(&job, places, false) || try_way(&job, places, true))) {
        return NULL;
    }
    cut_at_joins(&job);
    G_GNUC_UNUSED g_autoptr(BtCurve) cut = job.curve;
    g_autoptr(BtCurve) piece = piece_for(&job);
    BtCurve *curve = piece ? spliced(&job, piece) : NULL;
    if (curve) {
        bt_curve_inherit_widths(curve, old);
    }
    return curve;
}
