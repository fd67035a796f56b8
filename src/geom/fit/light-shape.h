/* Where the curvature of a light spline is to rise, fall and have which sign, so that it gains no bump. */
#pragma once

#include "geom/fit/light-spline.h"

typedef enum {
    BT_CONSTRAINT_SIDE,  /* the sign of the curvature */
    BT_CONSTRAINT_TREND, /* and of its slope */
    BT_CONSTRAINT_KINDS,
} BtLightConstraint;

typedef struct {
    gint8 *signs[BT_CONSTRAINT_KINDS];   /* for each sample; 0 near a change, which may shift */
    double margins[BT_CONSTRAINT_KINDS]; /* by which the spline is to have that sign */
    guint changes;                       /* the stretch's own extrema and inflections */
} BtLightShape;

/* The margins bend the spline by a small share of the tolerance. */
BtLightShape bt_light_shape_of(const BtLightSpline *light, double tolerance);
void bt_light_shape_clear(BtLightShape *shape);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtLightShape, bt_light_shape_clear)

/* How far the spline is from a constraint at one sample's foot. */
typedef struct {
    double size; /* a length; 0 if the constraint is met, and nothing else is then set */
    int span;
    BtVec gradient[BT_LIGHT_MOST_ORDER]; /* of what makes up for it, by the control points from `span` on */
} BtLightViolation;

BtLightViolation bt_light_violation(const BtLightSpline *light, const BtLightShape *shape, const BtPath *pieces,
                                    int sample, BtLightConstraint constraint);
