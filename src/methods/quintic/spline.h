/* B-splines of degree 5 in the plane. Knots are held as the gaps between them, so that a short span far along the
 * curve loses no digits. An open spline has five more knots beyond each end, at that end's own interval. */
#pragma once

#include "numeric/bspline.h"
#include "numeric/vec.h"

enum {
    BT_QUINTIC_DEGREE = 5,
    BT_QUINTIC_ORDER = 6, /* control points that bear on one interval */
};

typedef struct {
    bool closed;
    int intervals;
    int *knot; /* of each pass point. Knots are counted without their doubles, from 0 to `intervals`. */
    int size;  /* the number of control points */
    BtVec *control;

    /*< private >*/
    int *first;   /* for each interval: its first control point, which is also its index among the gaps */
    double *gaps; /* from each knot to the next; 0 within a double knot */
    int gap_count;
} BtQuintic;

/* Into how many equal pieces a step is cut so that none is much longer than 1 / density. */
static inline int bt_piece_count(double step, double density)
{
    return (int)fmax(1, ceil(step * density - 0.01)); /* rounding must not add a piece where they fit exactly */
}

/* A spline that is 0 everywhere, over `spans` steps of its parameter, each cut at that density. `doubled` is NULL, or
 * has a flag for each pass point whose knot counts twice; it has no effect at an open end. */
BtQuintic *bt_quintic_new(const double *steps, int spans, double density, const bool *doubled, bool closed);
void bt_quintic_free(BtQuintic *spline);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtQuintic, bt_quintic_free)

static inline double bt_quintic_interval(const BtQuintic *spline, int interval)
{
    return spline->gaps[spline->first[interval]];
}

/* A derivative at one place, as weights on the control points from `first` on. On a loop those wrap round. */
typedef struct {
    int first;
    double weight[BT_QUINTIC_ORDER];
} BtQuinticRow;

/* At the share t of an interval. */
BtQuinticRow bt_quintic_row(const BtQuintic *spline, int interval, double t, int order);
BtQuinticRow bt_quintic_knot_row(const BtQuintic *spline, int knot, int order);

/* The derivative of that order at a knot. */
BtVec bt_quintic_at(const BtQuintic *spline, int knot, int order);
