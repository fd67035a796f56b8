/* Where links put the ends of a curve. Rules: docs/reference/relations.md. */
#pragma once

#include "analysis/result.h"
#include "model/links.h"

/* The curve with each linked end in place, given the result that it is linked to: `targets` has one for each BtEnd, or
 * NULL. An end whose target has no shape stays. If nothing has to change, it is the same curve. */
BtCurve *bt_curve_follow(const BtCurve *curve, const BtResult *const *targets);

/* Of two curves with a span: whether they agree in all that links may set. */
bool bt_curve_has_same_ends(const BtCurve *a, const BtCurve *b);

/* What a link asks of its end. The tangent and the curvature are in the direction of the linked curve. */
typedef struct {
    double s; /* on the other curve */
    BtVec position;
    BtVec tangent;
    double curvature;
} BtAnchor;

/* The following need an `other` that has a curve. */

BtAnchor bt_link_anchor(const BtLink *link, const BtResult *other);

/* A link to the arc length s of `other`, for a curve that runs there more or less towards `heading`. */
BtLink bt_link_heading(const BtResult *other, double s, BtVec heading, BtContinuity continuity);

/* The same for an end of `curve`, which has a span. It runs the way that bends the curve least. */
BtLink bt_link_to(const BtCurve *curve, BtEnd end, const BtResult *other, double s, BtContinuity continuity);

/* The same for an end of a solved curve that lies at that place, with the continuity that it has there already. */
BtLink bt_link_as_it_meets(const BtResult *own, BtEnd end, const BtResult *other, double s);

/* The link slid along `other` to the place that is nearest to `position`. */
BtLink bt_link_slid(const BtLink *link, const BtResult *other, BtVec position);
