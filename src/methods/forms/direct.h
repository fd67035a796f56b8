/* The forms `shimizu-quintic` and `shimizu-septic` of method `monotone`: one Bézier for each span, made from nothing
 * but what is asked at its ends, with the least total variation of curvature that a search finds.
 * Formulas: docs/methods/polynomial-forms.md. */
#pragma once

#include "methods/forms/elements.h"
#include "methods/run.h"

/* Béziers of degree 5 that join G2, or of degree 7 that join C4, given a contact for each of the run's points. The
 * quintics keep the points' shape handles. The path is unfinished, and its spans count within the run. NULL, with a
 * message, if an element is no usable curve. */
BtPath *bt_direct_form(const BtRun *run, const BtContact *contacts, int degree, GCancellable *cancel, BtSolution *out);

/* Gives a `not-monotone` message for each element whose curvature rises or falls where that of `spiral` does not. The
 * spans of both paths count within the run. */
void bt_direct_tell_bumps(const BtRun *run, const BtPath *elements, const BtPath *spiral, BtSolution *out);
