/* The forms `quintic` and `septic` of method `monotone`: its curve as Béziers that are certified to add no extremum
 * and no inflection. Formulas: docs/methods/polynomial-forms.md. */
#pragma once

#include "methods/run.h"

#include <gio/gio.h>

typedef enum {
    BT_POLYNOMIAL_QUINTIC, /* G2, and mostly one piece a span */
    BT_POLYNOMIAL_SEPTIC,  /* C4 in the parameter that the pieces' intervals give */
} BtPolynomialForm;

/* Appends to `out` the Béziers of that form which follow `spiral`, and have its position, tangent and curvature at the
 * run's points. A span that cannot be certified is still covered, and gets a `not-monotone` message.
 * `spiral` is not `out`'s path. It holds the segments of every span of this run and no others, each with the
 * document's index of its span; it may be finished or not. If `cancel` fires, `out` is left incomplete. */
void bt_polynomial_form(const BtRun *run, const BtPath *spiral, BtPolynomialForm form, GCancellable *cancel,
                        BtSolution *out);
