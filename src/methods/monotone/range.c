/* The closed formulas of moments.h hold only when the neighbours are pinned; free ones give way, and the true range is
 * far wider. So it is found by solving. Formulas: docs/methods/monotone.md. */
#include "methods/monotone/range.h"

#include "methods/monotone/draft.h"

static const double FIRST_STEP =
    0.125; /* of the span's slope of curvature times c², within which a clothoid stays one */
static const double STEP_GROWTH = 4;
static const double MOST_CURVATURE = 100; /* times c; a handle that may go so far has no limit */
static const int BISECTIONS = 12;         /* to well within a pixel */
static const double SHORT_OF_BORDER = 0.02;

/* A search from the free value, whose steps are in radians or in curvature × c. */
typedef struct {
    BtRun *run;
    double *pin; /* in that run */
    GCancellable *cancel;
    int extrema;
    double home, unit;
    double first, last; /* steps */
} Search;

static bool adds_no_extremum(const Search *search, double step)
{
    *search->pin = search->home + step * search->unit;
    return !g_cancellable_is_cancelled(search->cancel) &&
           bt_mono_run_extrema(search->run, search->cancel) <= search->extrema;
}

/* The longest step that way which adds no extremum; `last` if that does not. */
static double reach(const Search *search, int way)
{
    double good = 0;
    double bad = fmin(search->first, search->last);
    while (adds_no_extremum(search, way * bad)) {
        if (bad == search->last) {
            return bad;
        }
        good = bad;
        bad = fmin(STEP_GROWTH * good, search->last);
    }
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (good + bad) / 2;
        if (adds_no_extremum(search, way * middle)) {
            good = middle;
        } else {
            bad = middle;
        }
    }
    return good;
}

static BtHandleRange range_from(const Search *search, BtPinKind kind)
{
    const double down = reach(search, -1);
    const double up = reach(search, 1);
    if (kind == BT_PIN_CURVATURE) {
        return (BtHandleRange){kind, down == search->last ? -INFINITY : search->home - down * search->unit,
                               up == search->last ? INFINITY : search->home + up * search->unit, search->home};
    }
    const double home = bt_degrees(bt_wrap(search->home));
    if (down == search->last && up == search->last) {
        return (BtHandleRange){kind, -INFINITY, INFINITY, home};
    }
    return (BtHandleRange){kind, home - bt_degrees(down), home + bt_degrees(up), home};
}

static bool range_in_run(BtRun *run, int point, BtPinKind kind, GCancellable *cancel, BtHandleRange *range)
{
    double *pin = kind == BT_PIN_TANGENT ? &run->points[point].tangent : &run->points[point].curvature;
    *pin = NAN;
    g_autoptr(BtMonoChain) chain = bt_mono_chain_new(run, NULL);
    g_autoptr(BtMonoProblem) problem = chain ? bt_mono_choose(chain, cancel) : NULL;
    const int extrema = problem ? bt_mono_draft_extrema(problem) : BT_MONO_NO_CURVE;
    if (extrema == BT_MONO_NO_CURVE) {
        return false;
    }
    const int span = bt_mono_span_beside(chain, point, BT_LEAVING);
    const Search search = {
        .run = run,
        .pin = pin,
        .cancel = cancel,
        .extrema = extrema,
        .home = problem->values[point].of[kind],
        .unit = kind == BT_PIN_TANGENT ? 1 : 1 / chain->c[span],
        .first = FIRST_STEP * problem->spans[span].size * bt_square(chain->c[span]),
        .last = kind == BT_PIN_TANGENT ? G_PI : MOST_CURVATURE,
    };
    *range = range_from(&search, kind);
    return !g_cancellable_is_cancelled(cancel);
}

bool bt_handle_range(const BtCurve *curve, int point, BtSide side, BtPinKind kind, GCancellable *cancel,
                     BtHandleRange *range)
{
    g_autoptr(GArray) runs = bt_mono_runs_new(curve);
    for (guint j = 0; j < runs->len; j++) {
        BtRun *run = &g_array_index(runs, BtRun, j);
        for (int i = 0; i < run->count; i++) {
            if (run->points[i].index == point &&
                (!bt_curve_breaks_at(curve, point) || bt_mono_side_at(run, i) == side)) {
                return range_in_run(run, i, kind, cancel, range);
            }
        }
    }
    return false;
}

static double short_of(double border, double home)
{
    return isfinite(border) ? border + SHORT_OF_BORDER * (home - border) : border;
}

double bt_handle_range_keep(const BtHandleRange *range, double value)
{
    const double low = short_of(range->low, range->home);
    const double high = short_of(range->high, range->home);
    /* Whole turns are taken out about the middle of the range, so that the nearer border is the one to stop at. */
    const double middle = (low + high) / 2;
    const double near =
        range->kind == BT_PIN_TANGENT && isfinite(middle) ? middle + remainder(value - middle, 360) : value;
    return near < low ? low : near > high ? high : value;
}
