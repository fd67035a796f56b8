/* Few points on a model. Each part between points that must stay is given more and more, spread so that all its spans
 * stray about equally far, until it keeps to the samples and has no extremum that the model lacks. */
#include "edit/fairing/refit.h"

#include "edit/fairing/stretches.h"
#include "geom/index.h"
#include "model/demands.h"
#include "model/edit.h"
#include "numeric/decimal.h"

/* Of the tolerance, for the new curve. With more it would round its bends off, and need more points to undo that. */
static const double OWN_TOLERANCE = 0.25;

/* If it still misses a sample after so many rounds, that shrinks by this share in each. */
static const int PATIENT_ROUNDS = 16;
static const double TIGHTENING = 0.9;

static const int MOST_ROUNDS = 60;
static const int MOST_FAIRING_ROUNDS = 8; /* once the curve keeps to the samples */
static const int PROBES = 4;              /* of a span's error */

/* A span's error is taken to grow with the fifth power of its length, and its ratio to the aim is trusted within
 * bounds. */
static const double ERROR_ROOT = 0.2;
static const double AIMED_ERROR = 0.2; /* in tolerances */
static const double LEAST_RATIO = 0.2;
static const double MOST_RATIO = 30;

static const int SPREAD_SPANS = 24; /* a part with more is mended where it fails, and not spread anew */

typedef struct {
    double s;   /* on the model; it runs on past the seam of a loop */
    int origin; /* the model's point that stays here, or -1 */

    /* Of the span that starts here, in the last curve. */
    double error; /* from the model, in tolerances */
    bool misses;  /* a sample */
    int spare;    /* extrema and inflections, less the model's */
} Station;

typedef struct {
    const BtResult *model;
    const GArray *samples;
    double tolerance;
    double own_tolerance;
    GArray *stations; /* and a last one for the end of the last span */
} Search;

void bt_measure_samples(const BtPath *path, const GArray *samples, double *distances, BtPlace *places)
{
    g_auto(BtPathIndex) index = bt_path_index_of(path, BT_USUAL_FACETS, 0);
    BtFoot foot = {0};
    for (guint i = 0; i < samples->len; i++) {
        foot = bt_path_index_nearest(&index, g_array_index(samples, BtVec, i), foot.facet);
        distances[i] = foot.distance;
        places[i] = foot.place;
    }
}

static Station *station_at(const Search *search, int index)
{
    return &g_array_index(search->stations, Station, index);
}

static void add_station(GArray *stations, double s, int origin)
{
    const Station station = {.s = s, .origin = origin};
    g_array_append_val(stations, station);
}

static BtVec model_at(const BtResult *model, double s)
{
    const double length = bt_path_length(model->path);
    return bt_path_position(model->path, bt_path_place(model->path, s > length ? s - length : s, BT_LEAVING));
}

/* A loop gets at least three spans, and its first point if no other must stay. */
static GArray *first_stations(const BtResult *model)
{
    const BtCurve *curve = model->interpolant.curve;
    g_autoptr(GArray) staying = g_array_new(FALSE, FALSE, sizeof(Station));
    for (int i = 0; i < curve->count; i++) {
        if (bt_curve_is_end(curve, i) || curve->points[i].corner || curve->points[i].span != BT_SPAN_FREE ||
            curve->points[(i + curve->count - 1) % curve->count].span != BT_SPAN_FREE) {
            add_station(staying, model->interpolant.points[i].s, i);
        }
    }
    if (staying->len == 0) {
        add_station(staying, 0, 0);
    }
    if (curve->closed) {
        const Station first = g_array_index(staying, Station, 0);
        add_station(staying, first.s + bt_path_length(model->path), first.origin);
    }
    GArray *stations = g_array_new(FALSE, FALSE, sizeof(Station));
    for (guint i = 0; i < staying->len; i++) {
        const Station *station = &g_array_index(staying, Station, i);
        const bool is_short = curve->closed && staying->len < 4 && i + 1 < staying->len &&
                              curve->points[station->origin].span == BT_SPAN_FREE;
        g_array_append_val(stations, *station);
        for (int k = 1, spans = 5 - (int)staying->len; is_short && k < spans; k++) {
            add_station(stations, station->s + (station[1].s - station->s) * k / spans, -1);
        }
    }
    return stations;
}

static BtCurve *curve_of(const Search *search)
{
    const BtCurve *model = search->model->interpolant.curve;
    g_autoptr(BtCurve) curve = bt_curve_new_for(model, (int)search->stations->len - model->closed);
    curve->method = model->method;
    for (int i = 0; i < curve->count; i++) {
        const Station *station = station_at(search, i);
        if (station->origin >= 0) {
            curve->points[i] = bt_point_copy(&model->points[station->origin]);
        }
        if (station->origin < 0 || !(curve->points[i].corner || bt_curve_is_end(curve, i))) {
            curve->points[i].position = bt_within_limits(model_at(search->model, station->s));
        }
    }
    return bt_edit_demand(curve, BT_DEMAND_TOLERANCE, bt_decimal_value(search->own_tolerance, 2));
}

static int span_at(const BtResult *result, BtPlace place)
{
    return result->path->segments[place.segment].span;
}

/* Adds `count` to the span that holds a mark of the model's. */
static void count_model_mark(const Search *search, const BtMark *mark, int count)
{
    const double s = mark->s < station_at(search, 0)->s ? mark->s + bt_path_length(search->model->path) : mark->s;
    int low = 0;
    for (int high = (int)search->stations->len - 2; low < high;) {
        const int middle = (low + high + 1) / 2;
        low = station_at(search, middle)->s <= s ? middle : low;
        high = station_at(search, middle)->s <= s ? high : middle - 1;
    }
    station_at(search, low)->spare += bt_route_owns(search->model->route, mark->place.segment) ? count : 0;
}

static void count_marks(const Search *search, const BtResult *result)
{
    for (int of_model = 0; of_model < 2; of_model++) {
        const BtCertificate *certificate = of_model ? search->model->certificate : result->certificate;
        const guint extrema = certificate->extrema->len;
        for (guint i = 0; i < extrema + certificate->inflections->len; i++) {
            const BtMark *mark = i < extrema ? &g_array_index(certificate->extrema, BtExtremum, i).mark
                                             : &g_array_index(certificate->inflections, BtMark, i - extrema);
            if (of_model) {
                count_model_mark(search, mark, -1);
            } else {
                station_at(search, span_at(result, mark->place))->spare +=
                    bt_route_owns(result->route, mark->place.segment);
            }
        }
    }
}

/* Returns whether the curve keeps to the samples. */
static bool measure(const Search *search, const BtResult *result)
{
    const int spans = (int)search->stations->len - 1;
    g_autoptr(GArray) places = g_array_copy((GArray *)search->samples);
    for (int i = 0; i < spans * PROBES; i++) {
        const Station *station = station_at(search, i / PROBES);
        const BtVec probe =
            model_at(search->model, station->s + (station[1].s - station->s) * (i % PROBES + 0.5) / PROBES);
        g_array_append_val(places, probe);
    }
    g_autofree double *distances = g_new0(double, places->len);
    g_autofree BtPlace *feet = g_new0(BtPlace, places->len);
    bt_measure_samples(result->path, places, distances, feet);
    bool holds = true;
    for (guint i = 0; i < places->len; i++) {
        const int probe = (int)i - (int)search->samples->len;
        Station *station = station_at(search, probe < 0 ? span_at(result, feet[i]) : probe / PROBES);
        station->error = probe < 0 ? station->error : fmax(station->error, distances[i] / search->tolerance);
        station->misses |= distances[i] > search->tolerance;
        holds &= !station->misses;
    }
    count_marks(search, result);
    return holds;
}

static double need_of(const Station *station)
{
    return pow(CLAMP(station->error / AIMED_ERROR, LEAST_RATIO, MOST_RATIO), ERROR_ROOT);
}

static void spread(const Station *part, int spans, int more, GArray *stations)
{
    double total = 0;
    for (int i = 0; i < spans; i++) {
        total += need_of(&part[i]);
    }
    add_station(stations, part->s, part->origin);
    double passed = 0;
    for (int k = 1, i = 0; k < spans + more; k++) {
        const double wanted = total * k / (spans + more);
        for (; i + 1 < spans && passed + need_of(&part[i]) <= wanted; i++) {
            passed += need_of(&part[i]);
        }
        add_station(stations, part[i].s + (wanted - passed) / need_of(&part[i]) * (part[i + 1].s - part[i].s), -1);
    }
}

/* Halves the spans that miss a sample, and those where the count of spare marks has risen for good. */
static void mend(const Station *part, int spans, GArray *stations)
{
    for (int i = 0; i < spans; i++) {
        int spare = 0;
        for (int k = MAX(i - 2, 0); k < MIN(i + 3, spans); k++) {
            spare += part[k].spare;
        }
        add_station(stations, part[i].s, part[i].origin);
        if (part[i].misses || (part[i].spare > 0 && spare > 1)) {
            add_station(stations, (part[i].s + part[i + 1].s) / 2, -1);
        }
    }
}

/* False if no part has changed. */
static bool add_points(Search *search)
{
    g_autoptr(GArray) old = search->stations;
    search->stations = g_array_new(FALSE, FALSE, sizeof(Station));
    const Station *const last = &g_array_index(old, Station, old->len - 1);
    for (const Station *part = (const Station *)old->data; part < last;) {
        int spans = 0;
        int misses = 0;
        int spare = 0;
        do {
            misses += part[spans].misses;
            spare += part[spans].spare;
        } while (part[++spans].origin < 0);
        if (search->model->interpolant.curve->points[part->origin].span != BT_SPAN_FREE ||
            (misses == 0 && spare <= 0)) {
            for (int i = 0; i < spans; i++) {
                add_station(search->stations, part[i].s, part[i].origin);
            }
        } else if (spans <= SPREAD_SPANS || 2 * misses > spans) {
            spread(part, spans, MAX(misses / 4, 1), search->stations);
        } else {
            mend(part, spans, search->stations);
        }
        part += spans;
    }
    add_station(search->stations, last->s, last->origin);
    return search->stations->len > old->len;
}

static int marks_of(const BtResult *result)
{
    return 2 * bt_tally_of(result).extrema + bt_tally_of(result).inflections;
}

BtResult *bt_few_points(const BtResult *model, const GArray *samples, double tolerance, GCancellable *cancel)
{
    Search search = {model, samples, tolerance, fmin(OWN_TOLERANCE * tolerance, tolerance - model->solution->distance),
                     first_stations(model)};
    g_autoptr(BtResult) best = NULL;
    for (int round = 0, fairing = 0;
         round < MOST_ROUNDS && fairing < MOST_FAIRING_ROUNDS && search.stations->len <= BT_MOST_CURVE_POINTS;
         round++) {
        g_autoptr(BtCurve) curve = curve_of(&search);
        g_autoptr(BtResult) result = bt_result_new(curve, cancel);
        if (!result) {
            break;
        }
        const bool is_sound = result->solution->status == BT_STATUS_OK;
        for (guint i = 0; i < search.stations->len && !is_sound; i++) {
            station_at(&search, (int)i)->misses = true;
        }
        if (is_sound && measure(&search, result) && (!best || marks_of(result) < marks_of(best))) {
            g_clear_pointer(&best, bt_result_unref);
            best = g_steal_pointer(&result);
        }
        fairing += best != NULL;
        search.own_tolerance *= round >= PATIENT_ROUNDS && !best ? TIGHTENING : 1;
        if (search.stations->len > 2 * samples->len + 8 || !add_points(&search)) {
            break;
        }
    }
    g_array_unref(search.stations);
    return g_steal_pointer(&best);
}
