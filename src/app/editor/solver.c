#include "app/editor/solver.h"

#include "analysis/findings.h"
#include "analysis/samples.h"
#include "numeric/parallel.h"

static const gint64 SLOW = 100 * G_TIME_SPAN_MILLISECOND;
/* After this long, the thread hands over what it has and looks for a newer document. That costs a pass over all items,
 * so on a huge document it works for some times as long as such a pass. */
static const gint64 SLICE = 4 * G_TIME_SPAN_MILLISECOND;
static const int PASSES = 8;

/* One item, on one of the cores. */
typedef struct {
    const BtDocument *document;
    int index;
    gint64 started;
    GCancellable *cancel;
} Solve;

struct BtSolver {
    GThread *thread;
    GSource *wake;
    GSource *watchdog; /* fires when the solves of an earlier document become slow */

    GMutex lock; /* guards all that follows */
    GCond changed;
    BtEvaluation *wanted; /* or NULL once that is complete */
    guint first;
    BtEvaluation *ready;
    GList *solves; /* that are under way, the newest first */
    gint64 took;   /* the last solve */
    bool stops;
};

/* What the thread does between two hand-overs. */
typedef struct {
    BtSolver *solver;
    BtEvaluation *evaluation;
    guint first;
    gint64 deadline;
} Slice;

static void watch(const BtSolver *solver)
{
    const Solve *newest = solver->solves ? solver->solves->data : NULL;
    if (newest && newest->document != solver->wanted->document) {
        g_source_set_ready_time(solver->watchdog, newest->started + SLOW);
    }
}

/* So that drawing integrates nothing. */
static void prepare(int part, gpointer result)
{
    if (part == 0) {
        bt_samples_of(result);
    } else {
        bt_findings_of(result);
    }
}

/* Solves one item, and returns whether the slice goes on. */
static bool solve_item(int index, gpointer data)
{
    const Slice *slice = data;
    BtSolver *solver = slice->solver;
    BtEvaluation *evaluation = slice->evaluation;
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    Solve solve = {evaluation->document, index, g_get_monotonic_time(), cancel};
    g_mutex_lock(&solver->lock);
    const bool stops = solver->stops;
    solver->solves = g_list_prepend(solver->solves, &solve);
    watch(solver);
    g_mutex_unlock(&solver->lock);

    const bool is_done = !stops && bt_evaluation_run(evaluation, index, cancel);
    const bool is_edited = evaluation->document->items[index]->id == slice->first;
    if (is_done && is_edited) {
        bt_for_each_index(2, prepare, (gpointer)evaluation->results[index]);
    } else if (is_done) {
        bt_findings_of(evaluation->results[index]);
        bt_result_bounds(evaluation->results[index]);
    }

    const gint64 now = g_get_monotonic_time();
    g_mutex_lock(&solver->lock);
    const bool is_wanted = solver->wanted->document == evaluation->document;
    solver->took = now - solve.started;
    solver->solves = g_list_remove(solver->solves, &solve);
    g_mutex_unlock(&solver->lock);
    return is_done && is_wanted && now <= slice->deadline;
}

/* The item `first` is handed over as soon as it is solved. */
static BtEvaluation *advance(BtSolver *solver, const BtEvaluation *last, const BtEvaluation *wanted, guint first)
{
    const gint64 start = g_get_monotonic_time();
    BtEvaluation *next = bt_evaluation_new(wanted->document, first);
    bt_evaluation_reuse(next, last);
    bt_evaluation_reuse(next, wanted);
    g_autofree int *pending = g_new(int, next->document->count);
    int count = 0;
    for (int k = 0; k < next->document->count && (count == 0 || next->document->items[pending[count - 1]]->id != first);
         k++) {
        if (!next->results[next->order[k]]) {
            pending[count++] = next->order[k];
        }
    }
    Slice slice = {solver, next, first, start + MAX(SLICE, PASSES * (g_get_monotonic_time() - start))};
    bt_evaluation_share(next, pending, count, solve_item, &slice);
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
        const guint first = solver->first;
        g_mutex_unlock(&solver->lock);

        BtEvaluation *next = advance(solver, last, wanted, first);
        g_clear_pointer(&last, bt_evaluation_unref);
        last = next;

        g_mutex_lock(&solver->lock);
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
static bool is_still_wanted(const BtSolver *solver, const Solve *solve)
{
    g_autofree int *order = bt_document_order(solve->document, solve->index, NULL);
    for (const int *i = order;; i++) {
        const BtItem *item = solve->document->items[*i];
        const BtItem *wanted = bt_document_item(solver->wanted->document, item->id);
        const bool is_same = wanted && wanted->definition == item->definition;
        if (!is_same || *i == solve->index) {
            return is_same;
        }
    }
}

static gboolean cancel_if_outdated(gpointer data)
{
    BtSolver *solver = data;
    g_mutex_lock(&solver->lock);
    for (const GList *link = solver->solves; link; link = link->next) {
        const Solve *solve = link->data;
        if (g_get_monotonic_time() >= solve->started + SLOW && !is_still_wanted(solver, solve)) {
            g_cancellable_cancel(solve->cancel);
        }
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
    for (const GList *link = solver->solves; link; link = link->next) {
        g_cancellable_cancel(((const Solve *)link->data)->cancel);
    }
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
    g_mutex_lock(&solver->lock);
    const Solve *oldest = solver->solves ? g_list_last(solver->solves)->data : NULL;
    const gint64 deadline = (oldest ? oldest->started : g_get_monotonic_time()) + patience;
    while (solver->wanted && solver->took <= patience && g_cond_wait_until(&solver->changed, &solver->lock, deadline)) {
    }
    BtEvaluation *ready = g_steal_pointer(&solver->ready);
    g_source_set_ready_time(solver->wake, -1);
    g_mutex_unlock(&solver->lock);
    return ready;
}
