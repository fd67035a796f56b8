#pragma once

#include "methods/forms/elements.h"

#include <gio/gio.h>

/* Moves the free unknowns to where the total variation of the curvature has a local minimum, and makes septics join
 * C4. False if that join cannot be solved for. Only the certificate can tell whether the result is monotone. */
bool bt_elements_minimise(BtElements *elements, GCancellable *cancel);
