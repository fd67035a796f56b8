/* The plan: in which spans the curvature rises, falls and turns. The witnesses say how many extrema there must be and
 * roughly where; the fit, which is the smoothest curve regardless of extrema, says where they come most easily. Where
 * the plan cannot be met, it gives way at the spans that resist most. */
#include "methods/monotone/problem.h"
#include "methods/monotone/witness.h"

/* Tolerances of the minimiser: for a stage that only gives the next its start, and for one whose curve is kept. */
static const double ROUGHLY = 1e-6;
static const double FULLY = 1e-12;

/* In each span, at which an extremum may go. The plan only tells a point from the inside of a span, so it is coarse. */
static const int PLACES = 8;
static const double NUDGE = 1e-9; /* keeps a place that is a point from being rounded into the span before it */

/* The barrier is tightened tenfold at a time. If a plan can be met, its worst clearance shrinks with the knee; if not,
 * it settles below 0. So the remaining stages are spared from the fourth on, once that clearance lies far deeper than
 * the barrier could excuse, and the last stage has left nearly all of it. */
static const double HOPELESS_KNEE = 5e-4;
static const double HOPELESS_DEPTH = 100; /* knees */
static const double HOPELESS_SHARE = 0.9;

/* Giving way costs one extremum at an open end and two elsewhere, so an end is blamed unless its load is far less. */
static const double END_LOAD = 10;
static const double LEAST_LOAD = 1e-3; /* as a share of the greatest; less may be only an echo of that */
/* In spans. One conflict loads the spans that share its points' unknowns, and their neighbours. A misplaced extremum
 * may be its cause from one span further. */
static const int BLAME_REACH = 3;
static const int WINDOW_REACH = 4;
static const int MOST_PLANS = 100; /* each gives way at all conflicts at once, so a few are the rule */

typedef struct {
    BtMonoProblem *problem;
    GArray *windows;
    BtMonoValues *fit;
    double (*slopes)[3]; /* of the fit, for each span */
    bool *is_loose;
    int *first_window; /* for each span, a window whose middle is in it, or -1 */
    int *next_window;  /* for each window, another such, or -1 */
} Planner;

static void planner_clear(Planner *planner)
{
    g_free(planner->fit);
    g_free(planner->slopes);
    g_free(planner->is_loose);
    g_free(planner->first_window);
    g_free(planner->next_window);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Planner, planner_clear)

static int span_at(const BtMonoChain *chain, double place)
{
    return MIN(bt_mono_wrap(chain, (int)floor(place)), chain->spans - 1);
}

static void make_fit(Planner *planner)
{
    BtMonoProblem *problem = planner->problem;
    const BtMonoChain *chain = problem->chain;
    bt_mono_minimise(problem, ROUGHLY);
    bt_mono_remodel(problem);
    bt_mono_minimise(problem, FULLY);
    planner->fit = g_memdup2(problem->values, chain->count * sizeof *problem->values);
    planner->slopes = g_malloc_n(chain->spans, sizeof *planner->slopes);
    for (int i = 0; i < chain->spans; i++) {
        BtMonoSpan *span = &problem->spans[i];
        double *g = planner->slopes[i];
        bt_mono_slopes(&span->model, bt_mono_moments(bt_mono_ends(chain, planner->fit, i)), g);
        span->size =
            fmax((fabs(g[0]) + 2 * fabs(g[1]) + fabs(g[2])) / 4, BT_MONO_SAME / (span->model.length * chain->c[i]));
    }
}

static void index_windows(Planner *planner)
{
    const BtMonoChain *chain = planner->problem->chain;
    planner->first_window = g_new(int, chain->spans);
    planner->next_window = g_new(int, planner->windows->len);
    memset(planner->first_window, -1, chain->spans * sizeof(int));
    for (int j = 0; j < (int)planner->windows->len; j++) {
        int *first = &planner->first_window[span_at(chain, g_array_index(planner->windows, BtMonoWindow, j).middle)];
        planner->next_window[j] = *first;
        *first = j;
    }
}

static double fit_slope(const Planner *planner, double place)
{
    return bt_mono_polyline(planner->slopes[span_at(planner->problem->chain, place)], place - floor(place));
}

/* Where the fit has just one such extremum inside the window, else its middle. */
static double place_in(const Planner *planner, const BtMonoWindow *window)
{
    int found = 0;
    double place = 0;
    for (int j = (int)floor(PLACES * window->low) + 1; j < PLACES * window->high; j++) {
        if (window->sign * fit_slope(planner, (j - 0.5) / PLACES) > 0 &&
            window->sign * fit_slope(planner, (j + 0.5) / PLACES) <= 0) {
            found++;
            place = (double)j / PLACES;
        }
    }
    return found == 1 ? place : window->middle;
}

/* Goes back to the fit, and gives each span its role and signs. `sign` counts only if no extremum is forced. */
static void lay_plan(const Planner *planner, int sign)
{
    BtMonoProblem *problem = planner->problem;
    const BtMonoChain *chain = problem->chain;
    memcpy(problem->values, planner->fit, chain->count * sizeof *planner->fit);

    g_autofree int *at_point = g_new0(int, chain->count);
    g_autofree int *inside = g_new0(int, chain->count);
    double earliest = INFINITY;
    for (guint j = 0; j < planner->windows->len; j++) {
        const BtMonoWindow *window = &g_array_index(planner->windows, BtMonoWindow, j);
        const double place = place_in(planner, window) + NUDGE;
        const int point = bt_mono_wrap(chain, (int)floor(place));
        const double beyond = place - floor(place);
        int *extrema = beyond < 2 * NUDGE ? at_point : inside;
        extrema[point]++;
        if (point + beyond < earliest) {
            earliest = point + beyond;
            sign = window->sign;
        }
    }
    for (int i = 0; i < chain->spans; i++) {
        BtMonoSpan *span = &problem->spans[i];
        span->role = planner->is_loose[i] ? BT_MONO_LOOSE : inside[i] > 0 ? BT_MONO_TURN : BT_MONO_SPIRAL;
        span->sign[0] = at_point[i] % 2 ? -sign : sign;
        span->sign[1] = inside[i] % 2 ? -span->sign[0] : span->sign[0];
        sign = span->sign[1];
    }
}

static double clearance_of(const BtMonoSpan *span)
{
    return fmin(span->clearance[0], fmin(span->clearance[1], span->clearance[2]));
}

/* Tightens the barrier, and returns whether the plan is met. */
static bool enforce_plan(BtMonoProblem *problem)
{
    double worst = -INFINITY;
    for (int decade = 1; decade <= lround(-log10(BT_MONO_LAST_KNEE)); decade++) {
        problem->knee = pow(10, -decade);
        bt_mono_minimise(problem, ROUGHLY);
        const double before = worst;
        worst = 1;
        for (int i = 0; i < problem->chain->spans; i++) {
            worst = fmin(worst, clearance_of(&problem->spans[i]));
        }
        if (worst >= problem->knee) {
            bt_mono_minimise(problem, FULLY);
            break;
        }
        if (problem->knee < HOPELESS_KNEE && worst < fmin(HOPELESS_SHARE * before, -HOPELESS_DEPTH * problem->knee)) {
            break;
        }
    }
    return worst > 0;
}

/* The span `step` after this one, or -1 beyond an open end. */
static int span_after(const BtMonoChain *chain, int span, int step)
{
    const int other = chain->closed ? bt_mono_wrap(chain, span + step) : span + step;
    return other < chain->spans ? MAX(other, -1) : -1;
}

/* Sends the extrema near a span to the middles of their windows. If they are there already, lets the span loose. */
static void give_way_at(const Planner *planner, int span)
{
    const BtMonoChain *chain = planner->problem->chain;
    bool has_shrunk = false;
    for (int step = -WINDOW_REACH; step <= WINDOW_REACH; step++) {
        const int near = span_after(chain, span, step);
        for (int j = near < 0 ? -1 : planner->first_window[near]; j >= 0; j = planner->next_window[j]) {
            BtMonoWindow *window = &g_array_index(planner->windows, BtMonoWindow, j);
            const double distance = step + (window->middle - floor(window->middle)) - 0.5;
            if (fabs(distance) < WINDOW_REACH && window->low < window->high) {
                window->low = window->high = window->middle;
                has_shrunk = true;
            }
        }
    }
    planner->is_loose[span] = !has_shrunk;
}

typedef struct {
    int span;
    double load;
} Blame;

static int by_falling_load(gconstpointer a, gconstpointer b)
{
    return bt_sign(((const Blame *)b)->load - ((const Blame *)a)->load, 0);
}

/* Gives way at the span with the greatest load in each conflict. False if there is none. */
static bool give_way(const Planner *planner)
{
    const BtMonoChain *chain = planner->problem->chain;
    g_autoptr(GArray) failed = g_array_new(FALSE, FALSE, sizeof(Blame));
    for (int i = 0; i < chain->spans; i++) {
        const BtMonoSpan *span = &planner->problem->spans[i];
        const bool is_end = !chain->closed && (i == 0 || i == chain->spans - 1);
        if (clearance_of(span) <= 0 && span->load > 0) {
            g_array_append_val(failed, ((Blame){i, span->load * (is_end ? END_LOAD : 1)}));
        }
    }
    g_array_sort(failed, by_falling_load);
    g_autofree bool *is_excused = g_new0(bool, chain->spans);
    const Blame *blames = (const Blame *)failed->data;
    for (guint j = 0; j < failed->len && blames[j].load >= LEAST_LOAD * blames[0].load; j++) {
        if (is_excused[blames[j].span]) {
            continue;
        }
        give_way_at(planner, blames[j].span);
        for (int step = -BLAME_REACH; step <= BLAME_REACH; step++) {
            const int near = span_after(chain, blames[j].span, step);
            if (near >= 0) {
                is_excused[near] = true;
            }
        }
    }
    return failed->len > 0;
}

/* Where the witnesses allow either direction: that of the fit if it can be met, else the other. */
static int choose_direction(const Planner *planner)
{
    const BtMonoChain *chain = planner->problem->chain;
    const int trend = planner->fit[chain->count - 1].curvature >= planner->fit[0].curvature ? 1 : -1;
    if (chain->closed || planner->windows->len > 0) {
        return trend;
    }
    lay_plan(planner, trend);
    return enforce_plan(planner->problem) ? trend : -trend;
}

BtMonoProblem *bt_mono_choose(const BtMonoChain *chain, GCancellable *cancel)
{
    g_auto(BtMonoEvidence) evidence = bt_mono_evidence(chain);
    g_auto(Planner) planner = {
        .problem = bt_mono_problem_new(chain, evidence.pins, cancel),
        .windows = evidence.windows,
        .is_loose = g_new0(bool, chain->spans),
    };
    make_fit(&planner);
    index_windows(&planner);
    const int direction = evidence.direction ? evidence.direction : choose_direction(&planner);
    for (int plan = 0; plan < MOST_PLANS; plan++) {
        lay_plan(&planner, direction);
        if (enforce_plan(planner.problem) || g_cancellable_is_cancelled(cancel) || !give_way(&planner)) {
            break;
        }
    }
    return planner.problem;
}
