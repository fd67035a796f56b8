/* Where the curvature of a light spline is to rise, fall and have which sign, so that it gains no bump. */
#pragma once

#include "geom/fit/light-spline.h"

typedef enum {
    BT_WISH_SIDE,  /* the sign of the curvature */
    BT_WISH_TREND, /* and of its slope */
    BT_WISH_KINDS,
} BtLightWish;

typedef struct {
    gint8 *signs[BT_WISH_KINDS];   /* for each sample; 0 near a change, which may shift */
    double margins[BT_WISH_KINDS]; /* by which the spline is to have that sign */
    guint changes;                 /* the stretch's own extrema and inflections */
} BtLightShape;

/* The margins bend the spline by a small share of the tolerance. */
BtLightShape bt_light_shape_of(const BtLight *light, double tolerance);
void bt_light_shape_clear(BtLightShape *shape);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtLightShape, bt_light_shape_clear)

/* How far the spline is from a wish at one sample's foot. */
typedef struct {
    double size; /* a length; 0 if the wish is met, and nothing else is then set */
    int span;
    BtVec gradient[BT_LIGHT_MOST_ORDER]; /* of what makes up for it, by the control points from `span` on */
} BtLightLack;

BtLightLack bt_light_lack(const BtLight *light, const BtLightShape *shape, const BtPath *pieces, int sample,
                          BtLightWish wish);
