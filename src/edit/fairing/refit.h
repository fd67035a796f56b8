/* `simplify --fair`: the fair curve through many samples of the old one, and then few points that give nearly that. */
#pragma once

#include "edit/fairing/outcome.h"

/* Fills in the outcome, or returns the reason why it cannot. */
const char *bt_refit(const BtResult *before, double tolerance, GCancellable *cancel, BtOutcome *outcome);

/* Few points for a `dense` curve of method `fair`, with its corners and lines, within the tolerance of the BtVec
 * `samples`. NULL if none are found. */
BtResult *bt_fit_dense(const BtCurve *dense, const GArray *samples, double tolerance, GCancellable *cancel);

/* A true corner saves points. One that noise has feigned costs some. Either fit may be NULL. */
static inline bool bt_features_pay(const BtResult *featured, const BtResult *smooth)
{
    return featured && (!smooth || featured->interpolant.count <= smooth->interpolant.count);
}

/* few.c: a curve of method `fair` with few points on the `model`, which has that method too, and with its corners and
 * lines. It passes within the tolerance of the samples, and has no more extrema if that can be had. NULL if none is
 * found. */
BtResult *bt_few_points(const BtResult *model, const GArray *samples, double tolerance, GCancellable *cancel);

/* Writes the distance from a path of each of the BtVec `samples`, and the nearest place. */
void bt_measure_samples(const BtPath *path, const GArray *samples, double *distances, BtPlace *places);
