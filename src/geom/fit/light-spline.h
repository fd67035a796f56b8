/* A B-spline of set spans and degree, and the samples of the stretch that it is fitted to. */
#pragma once

#include "geom/fit/fit.h"
#include "geom/fit/stretch.h"
#include "numeric/bspline.h"

enum {
    BT_LIGHT_MOST_ORDER = BT_LIGHT_MOST_DEGREE + 1
};

typedef struct {
    BtVec position; /* from the stretch's start */
    double curvature;
    double u;                /* of its foot on the spline; at first, its arc length */
    BtVec residual, tangent; /* from that foot, and of the spline there */
} BtLightSample;

typedef struct {
    int degree, spans;
    bool is_loop;
    int size;      /* of the control points */
    double *knots; /* spans + 1, and `degree` more on each side; knots[degree] is 0 */
    BtVec ends[2]; /* the tangents */
    int count;
    int stride; /* between the samples that are enough for a step of the fit */
    BtLightSample *samples;
    BtVec *control;
} BtLightSpline;

/* A first guess, with its control points on the path. */
BtLightSpline bt_light_of(const BtFit *fit, const BtNode *start, const BtNode *end, bool is_loop);
void bt_light_clear(BtLightSpline *light);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtLightSpline, bt_light_clear)

static inline double bt_light_knot(const BtLightSpline *light, int index)
{
    return light->knots[light->degree + index];
}

int bt_light_span(const BtLightSpline *light, double u);

/* The weights of the control points from `span` on, in a derivative at u. */
static inline void bt_light_weigh(const BtLightSpline *light, int span, double u, int order, double *weights)
{
    bt_bspline_at(light->degree, order, &light->knots[light->degree + span], u, weights);
}

/* A Bézier for each span, and the place on those. */
BtPath *bt_light_pieces(const BtLightSpline *light, BtVec origin);
BtPlace bt_light_place(const BtLightSpline *light, double u);

typedef struct {
    double squares, distance;
} BtLightMisfit;

/* Moves each sample's foot towards the nearest place on the pieces, by at most so many steps. */
BtLightMisfit bt_light_drop_feet(const BtLightSpline *light, const BtPath *pieces, int steps);
