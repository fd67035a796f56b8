/* Outlines that were constructed, and not drawn freehand: those with arcs or a symmetry. A search for few points would
 * make them lumpy or lopsided. */
#pragma once

#include "edit/fairing/fairing.h"

/* Gives a whole outline its exact lines and arcs if it has nothing else. Else it makes the `usual` change, but keeps
 * the own nodes of a constructed outline unless they are far more. */
BtOutcome *bt_make_editable(const BtCurve *outline, double tolerance, GCancellable *cancel, BtImprove usual);
