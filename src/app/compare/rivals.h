/* One curve under every method, solved off the main thread. The table and the overlays are views of it.
 *
 *   "solved"  (int index) when that rival has its samples
 *   "chosen"  when another rival is to stand out */
#pragma once

#include "analysis/samples.h"

#define BT_TYPE_RIVALS (bt_rivals_get_type())
G_DECLARE_FINAL_TYPE(BtRivals, bt_rivals, BT, RIVALS, GObject)

typedef struct {
    const BtMethod *method;
    BtSamples *samples; /* NULL until it is solved */
    /* For each sample, the step to it from the curve of the present method. NULL unless both have a curve. */
    BtVec *offsets;
    double farthest; /* the longest of those, or 0 */
} BtRival;

static inline bool bt_rival_has_curve(const BtRival *rival)
{
    return rival->samples && rival->samples->count > 0;
}

/* Starts to solve. That stops when the object is disposed of. */
BtRivals *bt_rivals_new(const BtCurve *curve);

const BtCurve *bt_rivals_curve(BtRivals *rivals);
int bt_rivals_count(BtRivals *rivals);
const BtRival *bt_rivals_at(BtRivals *rivals, int index);

/* The index of the curve's present method. */
int bt_rivals_present(BtRivals *rivals);

/* The index of the one that stands out; at first, the present one. */
int bt_rivals_chosen(BtRivals *rivals);
void bt_rivals_choose(BtRivals *rivals, int index);
