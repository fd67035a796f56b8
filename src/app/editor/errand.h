/* Work beside the solver's, off the main thread, of which only the latest request matters. */
#pragma once

#include <gio/gio.h>

typedef struct {
    /* Runs on a thread of its own, and reads nothing but `input`. May return NULL. */
    gpointer (*work)(gpointer input, GCancellable *cancel);
    /* Runs on the main thread, unless the errand was cancelled. It borrows `output`. */
    void (*done)(gpointer owner, gpointer input, gpointer output);
    GDestroyNotify free_input, free_output;
} BtErrand;

/* Cancels the errand in `*slot`, if any, and starts this one there. Takes `input` over. `*slot` is NULL again when
 * `done` is called. The owner must call bt_errand_cancel() before it goes. */
void bt_errand_start(GCancellable **slot, const BtErrand *errand, gpointer owner, gpointer input);
void bt_errand_cancel(GCancellable **slot);

/* Cancels what is in `*slot`, and returns the new cancellable that it puts there. */
GCancellable *bt_errand_renew(GCancellable **slot);
