/* A run in the quintic method's own frame, and the way back to the document's. In that frame the mean of the points
 * is the origin and their polygon has the length 1. */
#pragma once

#include "methods/quintic/spline.h"
#include "methods/run.h"

/* In the order of the method's row. */
enum {
    BT_QUINTIC_OPTION_ENDS,
    BT_QUINTIC_OPTION_KNOTS,
    BT_QUINTIC_OPTION_TARGET,
    BT_QUINTIC_OPTION_SEGMENTS,
};

/* How many segments a spline has under a target. */
typedef enum {
    BT_QUINTIC_AS_NEEDED,
    BT_QUINTIC_ONE_PER_SPAN,
} BtQuinticSegments;

typedef struct {
    const BtRun *run;
    BtVec origin; /* in the document */
    double size;  /* the polygon's length there */
    BtVec *points;
    double *chords; /* the length of each span's chord */
    bool *pinned;
    BtVec *pins; /* the unit tangent of each pinned point, times its speed */
} BtQuinticProblem;

/* Whether a point has a speed that can be used. */
static inline bool bt_quintic_has_speed(const BtRunPoint *point)
{
    return point->speed > 0 && !isnan(point->tangent);
}

/* Borrows the run. Unless `with_speeds`, every speed is 1. */
BtQuinticProblem bt_quintic_problem(const BtRun *run, bool with_speeds);
void bt_quintic_problem_clear(BtQuinticProblem *problem);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtQuinticProblem, bt_quintic_problem_clear)

/* From a point's place on the spline to the point, in the problem's frame. */
static inline BtVec bt_quintic_residual(const BtQuinticProblem *problem, const BtQuintic *spline, int point)
{
    return problem->points[point] - bt_quintic_at(spline, spline->knot[point], 0);
}

/* Appends one Bézier segment for each interval of the spline. */
void bt_quintic_append(const BtQuinticProblem *problem, const BtQuintic *spline, BtPath *path);

/* The control polygon in the document, as BtVecs. */
GArray *bt_quintic_polygon(const BtQuinticProblem *problem, const BtQuintic *spline);

/* The first of a path's quintic segments, from `first` on, that halts or turns back; or NULL. */
const BtSegment *bt_quintic_find_cusp(const BtPath *path, int first);
