#include "edit/fairing/thin.h"

#include "edit/fairing/neighbourhood.h"

static const int MOST_SETTLINGS = 2;
/* A point moves by this many times the mean offset under its hat, since a span follows its ends only in part. */
static const double SETTLING_GAIN = 1.3;

static const int MOST_HALVINGS = 40;

static const int SPREADINGS = 12;
/* A span's error is taken to grow with about the seventh power of its length. The aim is a share of what is allowed,
 * and the ratio of error to aim is trusted only within bounds. */
static const double ERROR_ROOT = 0.15;
static const double AIMED_ERROR = 0.6;
static const double LEAST_RATIO = 0.05;
static const double MOST_RATIO = 30;
/* After a fit that holds, the next has at most this share of its spans. */
static const double SHRINKING = 0.9;
/* The points that mending one span adds, on average. */
static const double MENDING_COST = 0.7;

typedef struct {
    BtNeighbourhood neighbourhood;
    const GArray *polyline;
    const BtThinTerms *terms;
} Job;

/* A solved trial. */
typedef struct {
    int spans;
    GArray *stations; /* double: spans + 1 */
    BtVec *places;    /* spans */
    BtSolution *solution;
    double *knots;  /* of the neighbourhood's whole path */
    double *errors; /* of each span, as a share of what is allowed */
    double *pulls;  /* on each point: ∫ offset × hat ds */
    int misses;     /* spans whose error is over 1 */
    double squares; /* the sum of the errors' */
} Fit;

static void fit_clear(gpointer data)
{
    Fit *fit = data;
    g_array_unref(fit->stations);
    bt_solution_free(fit->solution);
    g_free(fit->places);
    g_free(fit->knots);
    g_free(fit->errors);
    g_free(fit->pulls);
}

static void fit_unref(Fit *fit)
{
    g_rc_box_release_full(fit, fit_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fit, fit_unref)

/* Takes `fit` over, which may be NULL. */
static void replace(Fit **slot, Fit *fit)
{
    g_clear_pointer(slot, fit_unref);
    *slot = fit;
}

static double station_at(const GArray *stations, int index)
{
    return g_array_index(stations, double, index);
}

static BtPairing pairing_of(const Job *job, const Fit *fit, int span)
{
    const double *knots = fit->knots + job->neighbourhood.lead->len + span;
    return (BtPairing){
        job->polyline,
        {station_at(fit->stations, span), station_at(fit->stations, span + 1)},
        fit->solution->path,
        {knots[0], knots[1]},
    };
}

static void measure(const Job *job, Fit *fit, int frame_spans)
{
    for (int i = 0; i < fit->spans && !g_cancellable_is_cancelled(job->terms->cancel); i++) {
        const BtPairing pairing = pairing_of(job, fit, i);
        const BtPairingMisfit misfit = bt_pairing_misfit(&pairing);
        double distance = misfit.distance;
        for (int end = 0; end < 2; end++) {
            fit->pulls[(i + end) % fit->spans] += misfit.moment[end];
            if (i == end * (fit->spans - 1)) {
                distance = fmax(distance, bt_neighbourhood_seam_distance(&job->neighbourhood, end, pairing.path,
                                                                         fit->knots, frame_spans));
            }
        }
        fit->errors[i] = distance / job->terms->allowed;
        fit->misses += fit->errors[i] > 1;
        fit->squares += bt_square(fit->errors[i]);
    }
}

/* NULL if these places have no curve. */
static Fit *try_places(const Job *job, GArray *stations, const BtVec *places)
{
    const int spans = (int)stations->len - 1;
    g_autoptr(BtCurve) curve = bt_neighbourhood_curve(&job->neighbourhood, places, spans);
    g_autoptr(BtSolution) solution = bt_solve(curve, job->terms->cancel);
    if (!solution || !solution->path) {
        return NULL;
    }
    Fit *fit = g_rc_box_new0(Fit);
    fit->spans = spans;
    fit->stations = g_array_ref(stations);
    fit->places = g_memdup2(places, spans * sizeof(BtVec));
    fit->knots = bt_path_knots(curve, solution->path);
    fit->solution = g_steal_pointer(&solution);
    fit->errors = g_new0(double, spans);
    fit->pulls = g_new0(double, spans);
    measure(job, fit, bt_curve_span_count(curve));
    return fit;
}

static int first_free_point(const Job *job)
{
    return job->neighbourhood.sections->is_loop ? 0 : 1;
}

/* Moves each point along its normal towards the polygon's mean line. */
static Fit *try_settled(const Job *job, const Fit *fit)
{
    g_autofree BtVec *places = g_memdup2(fit->places, fit->spans * sizeof(BtVec));
    for (int i = first_free_point(job); i < fit->spans; i++) {
        const BtPairing before = pairing_of(job, fit, (i + fit->spans - 1) % fit->spans);
        const BtPairing after = pairing_of(job, fit, i);
        const double hat_area = (before.station[1] - before.station[0] + after.station[1] - after.station[0]) / 2;
        const BtVec tangent = bt_path_jet(after.path, bt_path_place(after.path, after.knot[0], BT_LEAVING)).tangent;
        places[i] += SETTLING_GAIN * fit->pulls[i] / hat_area * bt_left(tangent);
    }
    return try_places(job, fit->stations, places);
}

/* Points at these stations: on the `old` curve, which may be NULL, where that is near the polygon. */
static BtVec *first_places(const Job *job, const GArray *stations, const Fit *old)
{
    BtVec *places = g_new0(BtVec, stations->len - 1);
    int span = 0;
    for (int i = 0; i + 1 < (int)stations->len; i++) {
        const double station = station_at(stations, i);
        places[i] = bt_polyline_at(job->polyline, station);
        if (old && i >= first_free_point(job)) {
            while (span + 1 < old->spans && station_at(old->stations, span + 1) <= station) {
                span++;
            }
            const BtPairing pairing = pairing_of(job, old, span);
            const BtVec foot = bt_pairing_foot(&pairing, station);
            places[i] = cabs(foot - places[i]) < job->terms->allowed ? foot : places[i];
        }
    }
    return places;
}

static Fit *fit_stations(const Job *job, GArray *stations, const Fit *old)
{
    g_autofree BtVec *places = first_places(job, stations, old);
    Fit *best = try_places(job, stations, places);
    for (int i = 0; best && i < MOST_SETTLINGS; i++) {
        g_autoptr(Fit) settled = try_settled(job, best);
        if (!settled || settled->squares >= best->squares) {
            break;
        }
        replace(&best, g_steal_pointer(&settled));
    }
    return best;
}

static bool is_to_blame(const Job *job, const Fit *fit, int span)
{
    const bool wraps = job->neighbourhood.sections->is_loop;
    const double before = span > 0 || wraps ? fit->errors[(span + fit->spans - 1) % fit->spans] : 0;
    const double after = span + 1 < fit->spans || wraps ? fit->errors[(span + 1) % fit->spans] : 0;
    return fit->errors[span] > 1 && fit->errors[span] >= BT_LEAST_BLAME * fmax(before, after);
}

/* The stations with the worst spans of their fit halved, or all spans if they have no fit. */
static GArray *halved(const Job *job, const GArray *stations, const Fit *fit)
{
    GArray *more = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; i < (int)stations->len; i++) {
        const double station = station_at(stations, i);
        if (i > 0 && (!fit || is_to_blame(job, fit, i - 1))) {
            const double middle = (station_at(stations, i - 1) + station) / 2;
            g_array_append_val(more, middle);
        }
        g_array_append_val(more, station);
    }
    return more;
}

/* A fit without misses, or NULL. It sets out from these stations, and from the curve of `old` unless that is NULL. */
static Fit *grow(const Job *job, GArray *first, const Fit *old)
{
    g_autoptr(GArray) stations = g_array_ref(first);
    g_autoptr(Fit) fit = fit_stations(job, stations, old);
    for (int round = 0; !fit || fit->misses > 0; round++) {
        GArray *more = halved(job, stations, fit);
        g_array_unref(stations);
        stations = more;
        if (round == MOST_HALVINGS || (int)stations->len > job->terms->most_spans ||
            g_cancellable_is_cancelled(job->terms->cancel)) {
            return NULL;
        }
        replace(&fit, fit_stations(job, stations, fit));
    }
    return g_steal_pointer(&fit);
}

/* Stations for `spans` spans that each get the same share of the weights of the `old` stations' spans. */
static GArray *share_out(const double *old, const double *weights, int count, double total, int spans)
{
    GArray *stations = g_array_new(FALSE, FALSE, sizeof(double));
    int span = 0;
    double passed = 0;
    for (int i = 0; i < spans; i++) {
        const double wanted = total * i / spans;
        for (; span + 1 < count && passed + weights[span] <= wanted; span++) {
            passed += weights[span];
        }
        const double station = old[span] + (wanted - passed) / weights[span] * (old[span + 1] - old[span]);
        g_array_append_val(stations, station);
    }
    return g_array_append_val(stations, old[count]);
}

static Fit *spread(const Job *job, const Fit *fit)
{
    g_autofree double *needs = g_new0(double, fit->spans);
    double total = 0;
    for (int i = 0; i < fit->spans; i++) {
        needs[i] = pow(CLAMP(fit->errors[i] / AIMED_ERROR, LEAST_RATIO, MOST_RATIO), ERROR_ROOT);
        total += needs[i];
    }
    const int wanted = (int)fmin(round(total), fit->misses == 0 ? SHRINKING * fit->spans : job->terms->most_spans);
    g_autoptr(GArray) stations = share_out(&g_array_index(fit->stations, double, 0), needs, fit->spans, total,
                                           MAX(wanted, job->terms->least_spans));
    return fit_stations(job, stations, fit);
}

static double spans_once_mended(const Fit *fit)
{
    return fit->spans + MENDING_COST * fit->misses;
}

static void keep_if_fewer(Fit **best, Fit *fit)
{
    if (fit && fit->misses == 0 && fit->spans < (*best)->spans) {
        replace(best, g_rc_box_acquire(fit));
    }
}

static void shrink(const Job *job, Fit **best)
{
    g_autoptr(Fit) fit = g_rc_box_acquire(*best);
    g_autoptr(Fit) hope = g_rc_box_acquire(*best);
    for (int i = 0; i < SPREADINGS && fit && (*best)->spans > job->terms->least_spans; i++) {
        replace(&fit, spread(job, fit));
        keep_if_fewer(best, fit);
        if (fit && spans_once_mended(fit) < spans_once_mended(hope)) {
            replace(&hope, g_rc_box_acquire(fit));
        }
    }
    if (hope->misses > 0) {
        g_autoptr(Fit) mended = grow(job, hope->stations, hope);
        keep_if_fewer(best, mended);
    }
}

bool bt_thin_section(BtSections *sections, int index, const BtThinTerms *terms)
{
    BtSection *section = &sections->at[index];
    g_auto(BtNeighbourhood) neighbourhood = bt_neighbourhood_of(sections, index);
    const Job job = {neighbourhood, section->polyline, terms};
    const double whole[] = {0, bt_polyline_end(section->polyline).s};
    g_autoptr(GArray) even = share_out(whole, (const double[]){1}, 1, 1, terms->least_spans);
    g_autoptr(Fit) best = grow(&job, even, NULL);
    if (!best) {
        return false;
    }
    shrink(&job, &best);
    g_array_append_vals(g_array_set_size(section->places, 0), best->places, best->spans);
    g_array_append_vals(g_array_set_size(section->stations, 0), best->stations->data, best->spans + 1);
    return !g_cancellable_is_cancelled(terms->cancel);
}
