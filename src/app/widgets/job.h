/* Work beside the solver's, off the main thread, of which only the latest request matters. */
#pragma once

#include <gio/gio.h>

typedef struct {
    /* Runs on a thread of its own, and reads nothing but `input`. May return NULL. */
    gpointer (*work)(gpointer input, GCancellable *cancel);
    /* Runs on the main thread, unless the job was cancelled. It borrows `output`. */
    void (*done)(gpointer owner, gpointer input, gpointer output);
    GDestroyNotify free_input, free_output;
} BtJob;

/* Cancels the job in `*slot`, if any, and starts this one there. Takes `input` over. `*slot` is NULL again when
 * `done` is called. The owner must call bt_job_cancel() before it goes. */
void bt_job_start(GCancellable **slot, const BtJob *job, gpointer owner, gpointer input);
void bt_job_cancel(GCancellable **slot);

/* Waits at most so many microseconds for the job in `*slot`, and calls `done` if it ends by then. */
void bt_job_wait(GCancellable **slot, gint64 patience);

/* Cancels what is in `*slot`, and returns the new cancellable that it puts there. */
GCancellable *bt_job_renew(GCancellable **slot);
