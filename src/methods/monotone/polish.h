/* The solver sees each span through three numbers, so its curvature plot can have cliffs that the points do not ask
 * for. The polish keeps the rises and falls, and makes the plot as smooth as they allow; the curve is then G3.
 * It cannot follow a step that is much narrower than an eighth of a span, and leaves such a span as it is.
 * Formulas: docs/methods/monotone.md. */
#pragma once

#include "methods/monotone/problem.h"

/* Polishes what bt_mono_draft() made of the problem. Spans that cannot be polished, or not before the
 * problem is cancelled, keep their segments. */
BtPath *bt_mono_polish(const BtMonoProblem *problem, const BtPath *draft);
