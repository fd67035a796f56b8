/* The option `target` of the quintic method as a value: what the radius or curvature along the curve should be.
 * Throughout, u is the share of the arc length from the curve's start. Its keys: docs/methods/quintic.md. */
#pragma once

#include "methods/solution.h"
#include "model/curve.h"

#include <gio/gio.h>
#include <gsl/gsl_interp.h>

#define BT_TARGET_OPTION "target"

enum {
    BT_TARGET_MOST_POINTS = 500 /* of a curve that has one */
};

typedef enum {
    BT_TARGET_LINEAR, /* polynomials in arc length, fitted to the points */
    BT_TARGET_QUADRATIC,
    BT_TARGET_CUBIC,
    BT_TARGET_MONOTONE, /* any smooth monotone curvature, fitted likewise */
    BT_TARGET_DRAWN,    /* the designer's graph */
} BtTargetShape;

/* What a polynomial or a graph describes. Only the curvature can pass an inflection. */
typedef enum {
    BT_TARGET_OF_RADIUS,
    BT_TARGET_OF_CURVATURE,
} BtTargetOf;

typedef struct {
    BtTargetShape shape;
    BtTargetOf of; /* has no effect on BT_TARGET_MONOTONE */
    double move;   /* how far a point may be from its place on the curve, in document units; NAN for the default */

    /* The handles of a drawn target, to be read only; other shapes have none. */
    int count;
    double *u;      /* rising from 0 to 1 */
    double *values; /* signed radii or curvatures */

    /*< private >*/
    gsl_interp *graph;
} BtTarget;

#define BT_TARGET_ERROR (bt_target_error_quark())
GQuark bt_target_error_quark(void);

typedef enum {
    BT_TARGET_ERROR_INVALID,
} BtTargetError;

/* A target of any shape but BT_TARGET_DRAWN. */
BtTarget *bt_target_new(BtTargetShape shape, BtTargetOf of);

/* A drawn target with a copy of these handles. NULL with an error if there are under two, if u does not rise from
 * exactly 0 to exactly 1, if a radius is 0 or changes sign, or if a value is out of all range. */
BtTarget *bt_target_new_drawn(BtTargetOf of, const double *u, const double *values, int count, GError **error);

void bt_target_free(BtTarget *target);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtTarget, bt_target_free)

/* A curve's target. NULL if it has none, and NULL with an error if it is faulty. */
BtTarget *bt_target_read(const BtCurve *curve, GError **error);

/* The curve with this target, or without one for NULL. Unknown keys in the target that it replaces are kept. */
BtCurve *bt_edit_target(const BtCurve *curve, const BtTarget *target);

/* NULL if the curve can follow a target, else a sentence that says why not. */
char *bt_target_refusal(const BtCurve *curve);

/* The target's `move`, or the default for that curve. */
double bt_target_move(const BtTarget *target, const BtCurve *curve);

/* The curvature of a drawn target at u, which is clamped to [0, 1]. */
double bt_target_curvature(const BtTarget *target, double u);

/* Moves one handle of a drawn target to a curvature, or as near as the target allows: a radius keeps its side, and
 * is not moved beyond a hundred times the largest of the others. */
void bt_target_set_curvature(BtTarget *target, int handle, double curvature);

/* Makes a target fit the curve that bt_edit_reverse() gives. */
void bt_target_reverse(BtTarget *target);

/* The drawn target whose handles to show for a curve, given its solution with a path: the curve's own if that is
 * drawn; else one that follows the solution's fitted target, or failing that its path. That has 9 to 17 handles, and
 * describes the radius if the curvature stays well clear of 0. It keeps the curve's `move`. */
BtTarget *bt_target_from_solution(const BtCurve *curve, const BtSolution *solution);

/* The target that smooths the radius of a curve: `monotone` if that leaves the points near their places, else the
 * fitted shape that does best. It keeps the curve's `move`. Solves the curve, whatever its method, once as a quintic,
 * or up to three times if it is far from monotone. Returns NULL only when cancelled. */
BtTarget *bt_target_for_smoothing(const BtCurve *curve, GCancellable *cancel);
