#include "app/editor/errand.h"

typedef struct {
    const BtErrand *errand;
    GCancellable **slot;
    gpointer owner, input, output;
} Job;

static void work(GTask *task, gpointer source, gpointer data, GCancellable *cancel)
{
    Job *job = data;
    job->output = g_cancellable_is_cancelled(cancel) ? NULL : job->errand->work(job->input, cancel);
    g_task_return_boolean(task, TRUE);
}

static void finish(GObject *source, GAsyncResult *result, gpointer data)
{
    g_autofree Job *job = data;
    if (g_task_propagate_boolean(G_TASK(result), NULL)) {
        g_clear_object(job->slot);
        job->errand->done(job->owner, job->input, job->output);
    }
    g_clear_pointer(&job->output, job->errand->free_output);
    g_clear_pointer(&job->input, job->errand->free_input);
}

void bt_errand_start(GCancellable **slot, const BtErrand *errand, gpointer owner, gpointer input)
{
    Job *job = g_new(Job, 1);
    *job = (Job){errand, slot, owner, input, NULL};
    g_autoptr(GTask) task = g_task_new(NULL, bt_errand_renew(slot), finish, job);
    g_task_set_task_data(task, job, NULL);
    g_task_run_in_thread(task, work);
}

void bt_errand_cancel(GCancellable **slot)
{
    g_cancellable_cancel(*slot);
    g_clear_object(slot);
}

GCancellable *bt_errand_renew(GCancellable **slot)
{
    bt_errand_cancel(slot);
    *slot = g_cancellable_new();
    return *slot;
}
