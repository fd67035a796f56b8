#include "app/editor/solver.h"

#include "analysis/findings.h"
#include "analysis/samples.h"

static const gint64 SLOW = 100 * G_TIME_SPAN_MILLISECOND;
/* After this long, the thread hands over what it has and looks for a newer document. That costs a pass over all items,
 * so on a huge document it works for some times as long as such a pass. */
static const gint64 SLICE = 4 * G_TIME_SPAN_MILLISECOND;
static const int PASSES = 8;

struct BtSolver {
    GThread *thread;
    GSource *wake;
    GSource *watchdog; /* fires when a solve of an earlier document becomes slow */

    GMutex lock; /* guards all that follows */
    GCond changed;
    BtEvaluation *wanted; /* or NULL once that is complete */
    guint first;
    BtEvaluation *ready;
    const BtDocument *document; /* whose item `solving` is being solved, or NULL */
    int solving;
    GCancellable *cancel;
    gint64 started, took; /* the latter for the last solve */
    bool stops;
};

static void watch(const BtSolver *solver)
{
    if (solver->document && solver->document != solver->wanted->document) {
        g_source_set_ready_time(solver->watchdog, solver->started + SLOW);
    }
}

/* Solves one item, and returns whether its document is still the wanted one. */
static bool solve(BtSolver *solver, BtEvaluation *evaluation, int index, GCancellable *cancel)
{
    g_mutex_lock(&solver->lock);
    const bool is_edited = evaluation->document->items[index]->id == solver->first;
    solver->document = evaluation->document;
    solver->solving = index;
    solver->started = g_get_monotonic_time();
    watch(solver);
    g_mutex_unlock(&solver->lock);

    const bool is_done = bt_evaluation_run(evaluation, index, cancel);
    if (is_done) { /* so that drawing integrates nothing */
        bt_findings_of(evaluation->results[index]);
    }
    if (is_done && is_edited) {
        bt_samples_of(evaluation->results[index]);
    } else if (is_done) {
        bt_result_bounds(evaluation->results[index]);
    }

    g_mutex_lock(&solver->lock);
    const bool goes_on = is_done && !solver->stops && solver->wanted->document == evaluation->document;
    solver->took = g_get_monotonic_time() - solver->started;
    solver->document = NULL;
    g_mutex_unlock(&solver->lock);
    return goes_on;
}

/* The item `first` is handed over as soon as it is solved. */
static BtEvaluation *advance(BtSolver *solver, const BtEvaluation *last, const BtEvaluation *wanted, guint first,
                             GCancellable *cancel)
{
    const gint64 start = g_get_monotonic_time();
    BtEvaluation *next = bt_evaluation_new(wanted->document, first);
    bt_evaluation_reuse(next, last);
    bt_evaluation_reuse(next, wanted);
    const gint64 deadline = start + MAX(SLICE, PASSES * (g_get_monotonic_time() - start));
    for (const int *i = next->order; i && i < next->order + next->document->count; i++) {
        if (!next->results[*i] && (!solve(solver, next, *i, cancel) || next->document->items[*i]->id == first ||
                                   g_get_monotonic_time() > deadline)) {
            break;
        }
    }
    return next;
}

static gpointer work(gpointer data)
{
    BtSolver *solver = data;
    g_autoptr(BtEvaluation) last = NULL;
    g_mutex_lock(&solver->lock);
    while (!solver->stops) {
        if (!solver->wanted) {
            g_cond_wait(&solver->changed, &solver->lock);
            continue;
        }
        g_autoptr(BtEvaluation) wanted = bt_evaluation_ref(solver->wanted);
        g_autoptr(GCancellable) cancel = solver->cancel = g_cancellable_new();
        const guint first = solver->first;
        g_mutex_unlock(&solver->lock);

        BtEvaluation *next = advance(solver, last, wanted, first, cancel);
        g_clear_pointer(&last, bt_evaluation_unref);
        last = next;

        g_mutex_lock(&solver->lock);
        solver->cancel = NULL;
        if (solver->wanted == wanted && bt_evaluation_is_complete(last)) {
            g_clear_pointer(&solver->wanted, bt_evaluation_unref);
        }
        g_clear_pointer(&solver->ready, bt_evaluation_unref);
        solver->ready = bt_evaluation_ref(last);
        g_source_set_ready_time(solver->wake, 0);
        g_cond_broadcast(&solver->changed);
    }
    g_mutex_unlock(&solver->lock);
    return NULL;
}

/* Whether the wanted document asks the same of the item that is being solved, and of all its inputs. */
static bool is_still_wanted(const BtSolver *solver)
{
    g_autofree int *order = bt_document_order(solver->document, solver->solving, NULL);
    for (const int *i = order;; i++) {
        const BtItem *item = solver->document->items[*i];
        const BtItem *wanted = bt_document_item(solver->wanted->document, item->id);
        const bool is_same = wanted && wanted->definition == item->definition;
        if (!is_same || *i == solver->solving) {
            return is_same;
        }
    }
}

static gboolean cancel_if_outdated(gpointer data)
{
    BtSolver *solver = data;
    g_mutex_lock(&solver->lock);
    if (solver->document && g_get_monotonic_time() >= solver->started + SLOW && !is_still_wanted(solver)) {
        g_cancellable_cancel(solver->cancel);
    }
    g_mutex_unlock(&solver->lock);
    return G_SOURCE_CONTINUE;
}

static gboolean ring(GSource *source, GSourceFunc callback, gpointer data)
{
    g_source_set_ready_time(source, -1);
    callback(data);
    return G_SOURCE_CONTINUE;
}

/* A source on the main thread that calls back once for each ready time that is set, from any thread. */
static GSource *alarm_new(GSourceFunc callback, gpointer data)
{
    static GSourceFuncs functions = {.dispatch = ring};
    GSource *source = g_source_new(&functions, sizeof(GSource));
    g_source_set_callback(source, callback, data, NULL);
    g_source_attach(source, NULL);
    return source;
}

static void alarm_free(GSource *source)
{
    g_source_destroy(source);
    g_source_unref(source);
}

BtSolver *bt_solver_new(GSourceFunc wake, gpointer data)
{
    BtSolver *solver = g_new0(BtSolver, 1);
    g_mutex_init(&solver->lock);
    g_cond_init(&solver->changed);
    solver->wake = alarm_new(wake, data);
    solver->watchdog = alarm_new(cancel_if_outdated, solver);
    solver->thread = g_thread_new("solver", work, solver);
    return solver;
}

void bt_solver_free(BtSolver *solver)
{
    g_mutex_lock(&solver->lock);
    solver->stops = true;
    g_cancellable_cancel(solver->cancel);
    g_cond_broadcast(&solver->changed);
    g_mutex_unlock(&solver->lock);
    g_thread_join(solver->thread);

    alarm_free(solver->wake);
    alarm_free(solver->watchdog);
    g_clear_pointer(&solver->wanted, bt_evaluation_unref);
    g_clear_pointer(&solver->ready, bt_evaluation_unref);
    g_cond_clear(&solver->changed);
    g_mutex_clear(&solver->lock);
    g_free(solver);
}

void bt_solver_want(BtSolver *solver, const BtEvaluation *evaluation, guint first)
{
    g_mutex_lock(&solver->lock);
    G_GNUC_UNUSED g_autoptr(BtEvaluation) old = solver->wanted;
    solver->wanted = bt_evaluation_ref(evaluation);
    solver->first = first;
    watch(solver);
    g_cond_broadcast(&solver->changed);
    g_mutex_unlock(&solver->lock);
}

BtEvaluation *bt_solver_collect(BtSolver *solver, gint64 patience)
{
    const gint64 deadline = g_get_monotonic_time() + patience;
    g_mutex_lock(&solver->lock);
    while (solver->wanted && solver->took <= 2 * patience &&
           g_cond_wait_until(&solver->changed, &solver->lock, deadline)) {
    }
    BtEvaluation *ready = g_steal_pointer(&solver->ready);
    g_source_set_ready_time(solver->wake, -1);
    g_mutex_unlock(&solver->lock);
    return ready;
}
