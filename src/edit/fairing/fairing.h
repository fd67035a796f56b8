/* Ways from measured points or a traced outline to a clean curve. Formulas and limits: docs/methods/fairing.md.
 *
 * All read nothing but their arguments, so any thread may call them, and return NULL only when cancelled. The
 * tolerance is finite and above 0. `chosen` has a flag for each point, or is NULL for the whole curve. */
#pragma once

#include "edit/fairing/outcome.h"

/* Moves points by at most the tolerance, so that the curvature has as few extrema as can be found. Open ends, corners,
 * pinned points, the ends of typed spans and points that are not chosen stay. Nothing but positions changes.
 * A new curve always has fewer extrema than the old one. An outline goes to bt_fair_outline(), whatever is chosen. */
BtOutcome *bt_fair(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel);

/* Finds few points whose curve is nowhere farther than the tolerance from the old one, nor the old one from it. Open
 * ends, corners and lines stay. The whole curve becomes a bare `g3`. With `chosen`, only spans between two chosen
 * points are replaced; all else stays, and so does the method.
 * A new curve always has fewer points than the old one, unless that is an outline, which is converted as a whole. */
BtOutcome *bt_simplify(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel);

/* Finds a curve of method `fair` with few points and few extrema, within the tolerance of the old one. Points that are
 * close together stand for the old curve themselves, so that its wiggles between them do not count, and corners and
 * straights are found among them. With `chosen` it is bt_simplify(). */
BtOutcome *bt_simplify_fair(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel);

/* Turns an outline into a `g3` curve through all its own nodes. Corners and lines stay. Tangents that are level or
 * upright, or at a corner or an end, are pinned. Other tangents are pinned, and then points added, only where the
 * tolerance needs them; that may be infinite here. It converts the whole outline, whatever is chosen. */
BtOutcome *bt_keep_nodes(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel);

/* The same, but a curve eases into a line with continuous curvature, though that takes more points. */
BtOutcome *bt_keep_nodes_eased(const BtCurve *curve, double tolerance, GCancellable *cancel);

/* Any of these. */
typedef BtOutcome *(*BtChange)(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel);
