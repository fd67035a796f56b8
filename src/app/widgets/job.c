#include "app/widgets/job.h"

typedef struct {
    const BtJob *job;
    GCancellable **slot;
    gpointer owner, input, output;
    GAsyncQueue *ended; /* gets the Run when its work is over */
} Run;

static void work(GTask *task, gpointer source, gpointer data, GCancellable *cancel)
{
    Run *run = data;
    run->output = g_cancellable_is_cancelled(cancel) ? NULL : run->job->work(run->input, cancel);
    g_async_queue_push(run->ended, run);
    g_task_return_boolean(task, TRUE);
}

static void deliver(const Run *run)
{
    bt_job_cancel(run->slot); /* so that it is delivered once */
    run->job->done(run->owner, run->input, run->output);
}

static void finish(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autofree Run *run = data;
    if (g_task_propagate_boolean(G_TASK(result), NULL)) {
        deliver(run);
    }
    g_async_queue_unref(run->ended);
    g_clear_pointer(&run->output, run->job->free_output);
    g_clear_pointer(&run->input, run->job->free_input);
}

void bt_job_start(GCancellable **slot, const BtJob *job, gpointer owner, gpointer input)
{
    Run *run = g_new(Run, 1);
    *run = (Run){job, slot, owner, input, NULL, g_async_queue_new()};
    g_autoptr(GTask) task = g_task_new(NULL, bt_job_renew(slot), finish, run);
    g_object_set_data(G_OBJECT(*slot), "run", run);
    g_task_set_task_data(task, run, NULL);
    g_task_run_in_thread(task, work);
}

void bt_job_wait(GCancellable **slot, gint64 patience)
{
    const Run *run = *slot ? g_object_get_data(G_OBJECT(*slot), "run") : NULL;
    if (run && g_async_queue_timeout_pop(run->ended, patience)) {
        deliver(run);
    }
}

void bt_job_cancel(GCancellable **slot)
{
    g_cancellable_cancel(*slot);
    g_clear_object(slot);
}

GCancellable *bt_job_renew(GCancellable **slot)
{
    bt_job_cancel(slot);
    *slot = g_cancellable_new();
    return *slot;
}
