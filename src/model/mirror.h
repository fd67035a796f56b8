/* A mirrored curve: its points are one half, and the whole goes on through each end that lies on the axis. With both
 * ends there, the whole is closed. With several axes, the points are one sector and run from one axis to the next; it
 * is called the half here too. As in edit.h, each edit returns a new curve. Rules: docs/reference/relations.md. */
#pragma once

#include "geom/affine.h"
#include "model/curve.h"

enum {
    BT_MOST_AXES = 90
};

/* One of its axes. The indices up to twice their number give the rays from the origin, counter-clockwise. */
BtAxis bt_mirror_axis(const BtMirror *mirror, int index);

/* The axis on which that end of a mirrored curve lies, or belongs. */
BtAxis bt_mirror_axis_at(const BtCurve *curve, BtEnd end);

/* The map from a mirrored curve's own part to one of its images (BtSpot). */
BtAffine bt_mirror_image(const BtCurve *curve, int image);

/* Whether the curve has a mirror that takes effect, which it does not on a closed curve. */
static inline bool bt_curve_is_mirrored(const BtCurve *curve)
{
    return curve->mirror.is_on && !curve->closed && curve->count >= 2;
}

/* Whether that end of a mirrored curve lies on the axis. False for any other curve. */
bool bt_mirror_joins(const BtCurve *curve, BtEnd end);

/* The same question for any point. */
bool bt_mirror_joins_at(const BtCurve *curve, int point);

/* The tangent in degrees with which the curve crosses the axis at that end. NAN unless it does so smoothly: the end is
 * off the axis, a corner, or the end of a straight span. */
double bt_mirror_tangent(const BtCurve *curve, BtEnd end);

/* NULL if the curve can be mirrored, else a sentence that says why not. */
char *bt_mirror_refusal(const BtCurve *curve);

/* Sets or moves the axis. Ends that lay on the old one go with it; if none did, the nearer end is put on it. */
BtCurve *bt_edit_mirror(const BtCurve *curve, BtVec origin, double degrees);

/* Changes the number of axes. For several, the origin goes to where the ends lie on two of them as they are. */
BtCurve *bt_edit_axes(const BtCurve *curve, int axes);

/* The half alone. */
BtCurve *bt_edit_unmirror(const BtCurve *curve);

/* The whole as a curve without a mirror, which may be too long for a document. If only the start lies on the axis, the
 * image's points come first. Any other curve is copied. */
BtCurve *bt_edit_unfold(const BtCurve *curve);

/* The half as a curve without a mirror, with the tangents pinned that the axis dictates, its part of the area,
 * and all gates on its own side. Any other curve is copied. */
BtCurve *bt_mirror_half(const BtCurve *curve);

/* For a curve that is not yet shared, after an edit: puts the nearer end on the axis if neither is, and turns the
 * control point beside a smooth crossing square to the axis. */
void bt_mirror_settle(BtCurve *curve);

/* Likewise, after points of `before` were moved: first puts the ends that lay on its axis back on the axis. */
void bt_mirror_hold(BtCurve *curve, const BtCurve *before);
