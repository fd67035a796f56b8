/* An area that corners divide among runs. The rule is in docs/methods/fair.md. */
#pragma once

#include "methods/run.h"

/* Gives the BtRuns of a curve that has an area their parts of it. A run without a part is left free. */
void bt_area_share(GArray *runs, const BtMethod *method, GCancellable *cancel);
