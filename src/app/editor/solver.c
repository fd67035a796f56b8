#include "app/editor/solver.h"

static const gint64 SLOW = 100 * G_TIME_SPAN_MILLISECOND;

struct BtSolver {
    GThread *thread;
    GSource *wake;
    GSource *watchdog; /* fires when a solve that is no longer wanted becomes slow */

    GMutex lock; /* guards all that follows */
    GCond changed;
    GPtrArray *waiting; /* BtCurve, the next one last */
    GPtrArray *ready;   /* BtSamples */
    BtCurve *solving;
    GCancellable *cancel;
    gint64 started, took; /* the latter for the last solve */
    bool is_outdated, stops;
};

static GPtrArray *new_trace_list(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)bt_samples_unref);
}

static gpointer work(gpointer data)
{
    BtSolver *solver = data;
    g_mutex_lock(&solver->lock);
    while (!solver->stops) {
        if (solver->waiting->len == 0) {
            g_cond_wait(&solver->changed, &solver->lock);
            continue;
        }
        g_autoptr(BtCurve) curve = g_ptr_array_steal_index(solver->waiting, solver->waiting->len - 1);
        g_autoptr(GCancellable) cancel = g_cancellable_new();
        solver->solving = curve;
        solver->cancel = cancel;
        solver->started = g_get_monotonic_time();
        solver->is_outdated = false;

        g_mutex_unlock(&solver->lock);
        BtSamples *samples = bt_samples_new(curve, cancel);
        g_mutex_lock(&solver->lock);

        solver->took = g_get_monotonic_time() - solver->started;
        solver->solving = NULL;
        solver->cancel = NULL;
        if (samples) {
            g_ptr_array_add(solver->ready, samples);
            g_source_set_ready_time(solver->wake, 0);
        }
        g_cond_broadcast(&solver->changed);
    }
    g_mutex_unlock(&solver->lock);
    return NULL;
}

static gboolean cancel_if_outdated(gpointer data)
{
    BtSolver *solver = data;
    g_mutex_lock(&solver->lock);
    if (solver->solving && solver->is_outdated) {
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
    solver->waiting = g_ptr_array_new_with_free_func((GDestroyNotify)bt_curve_unref);
    solver->ready = new_trace_list();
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
    g_ptr_array_unref(solver->waiting);
    g_ptr_array_unref(solver->ready);
    g_cond_clear(&solver->changed);
    g_mutex_clear(&solver->lock);
    g_free(solver);
}

void bt_solver_want(BtSolver *solver, GPtrArray *curves)
{
    g_mutex_lock(&solver->lock);
    g_ptr_array_set_size(solver->waiting, 0);
    solver->is_outdated = true;
    for (guint i = curves->len; i > 0; i--) {
        const BtCurve *curve = g_ptr_array_index(curves, i - 1);
        if (curve == solver->solving && !g_cancellable_is_cancelled(solver->cancel)) {
            solver->is_outdated = false;
        } else {
            g_ptr_array_add(solver->waiting, bt_curve_ref(curve));
        }
    }
    g_source_set_ready_time(solver->watchdog, solver->solving && solver->is_outdated ? solver->started + SLOW : -1);
    g_cond_broadcast(&solver->changed);
    g_mutex_unlock(&solver->lock);
    g_ptr_array_unref(curves);
}

GPtrArray *bt_solver_collect(BtSolver *solver, gint64 patience)
{
    const gint64 deadline = g_get_monotonic_time() + patience;
    g_mutex_lock(&solver->lock);
    while ((solver->solving || solver->waiting->len > 0) && solver->took <= 2 * patience &&
           g_cond_wait_until(&solver->changed, &solver->lock, deadline)) {
    }
    GPtrArray *ready = solver->ready;
    solver->ready = new_trace_list();
    g_source_set_ready_time(solver->wake, -1);
    g_mutex_unlock(&solver->lock);
    return ready;
}
