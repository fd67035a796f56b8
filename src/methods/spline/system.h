/* A `clothoid` or `g3` spline while it is solved. Lengths are shares of the longest chord, and each equation is scaled
 * to have no unit, so nothing depends on size or place. */
#pragma once

#include "methods/spline/span.h"

#include <gio/gio.h>

typedef struct {
    double at[2];
} BtEndAngles;

/* A longest stretch of typed spans, with all its points. */
typedef struct {
    int first, spans;
    bool is_ring;   /* it is a whole closed curve */
    int conditions; /* 1 for each pin and each arc, and 2 for each line */
} BtJoint;

typedef struct {
    const BtRun *run;
    int count; /* of spans */
    BtSpan *spans;
    double unit;        /* the longest chord */
    BtEndAngles *start; /* of each span: where Newton's method sets out */
    GArray *joints;     /* BtJoint */
    int length_count;   /* of the run's lengths that are in force: none, or all */
} BtSpline;

/* Sets up the spans and joints, with a start that depends on the run alone and never on an earlier result. */
void bt_spline_init(BtSpline *spline, const BtRun *run);
void bt_spline_clear(BtSpline *spline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSpline, bt_spline_clear)

/* The span beyond that end of a span, or -1 at an open end. */
static inline int bt_spline_neighbour(const BtSpline *spline, int span, int end)
{
    const int other = end ? span + 1 : span - 1;
    if (other >= 0 && other < spline->count) {
        return other;
    }
    return !spline->run->closed ? -1 : end ? 0 : spline->count - 1;
}

static inline const BtRunPoint *bt_spline_point(const BtSpline *spline, int span, int end)
{
    return &spline->run->points[(span + end) % spline->run->count];
}

/* The turn from one chord to the next at a point between two spans. A pinned tangent there decides which way round. */
double bt_spline_turn(const BtSpline *spline, int point);

/* The angle from a span's chord to the tangent that is pinned at its start (0) or end (1), or NAN. */
double bt_spline_pinned_angle(const BtSpline *spline, int span, int end);

/* Sets the angle from which one end of a span starts, within what Newton's method can start from. */
void bt_spline_start_at(BtSpline *spline, int span, int end, double angle);

/* Takes the spans' present angles as the start. */
void bt_spline_keep_angles(BtSpline *spline);

/* Puts the spans at their start, with this power and with knots that reach this share of the shorter chord. */
void bt_spline_reset(BtSpline *spline, int power, double reach);

/* A joint can meet two conditions and stay smooth, and a ring none. One with more is rigid: it is solved alone, and
 * the free spans beside it follow. */
static inline bool bt_joint_is_rigid(const BtJoint *joint)
{
    return joint->conditions > (joint->is_ring ? 0 : 2);
}
