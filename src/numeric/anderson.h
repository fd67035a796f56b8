/* Anderson's mixing: from the last few steps of an iteration that swings or creeps, the step to where they point. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct BtAnderson BtAnderson;

/* For `size` unknowns, at least 4. */
BtAnderson *bt_anderson_new(int size);
void bt_anderson_free(BtAnderson *anderson);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtAnderson, bt_anderson_free)

void bt_anderson_forget(BtAnderson *anderson);

/* Remembers that the iteration proposes `step` at `x`, and writes the mixed step. False if there is nothing to mix it
 * with yet. */
bool bt_anderson_mix(BtAnderson *anderson, const double *x, const double *step, double *mixed);
