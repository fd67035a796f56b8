/* A run is a stretch of a curve from one corner or open end to the next, or a whole smooth loop.
 * Corners, and the conditions that a method cannot honour, are dealt with here once for all methods. */
#pragma once

#include "methods/solution.h"
#include "model/curve.h"

typedef struct {
    BtVec position;
    double tangent;   /* radians, or NAN */
    double curvature; /* or NAN */
    double speed;     /* or NAN */
    double tolerance; /* 0 unless the method approximates */
    BtSpanType span;  /* of the span that starts here */
    int index;        /* in the document's curve, which is also the index of that span */
} BtRunPoint;

/* A fixed arc length over some of a run's spans. */
typedef struct {
    int first, spans; /* within the run; they wrap on a closed one */
    double length;
    int from; /* the document's point, for messages */
} BtRunLength;

struct BtRun {
    const BtCurve *curve;
    bool closed;
    int count; /* of points */
    int spans;
    BtRunPoint *points;
    int length_count;
    const BtRunLength *lengths; /* in the document's order */
    double area;          /* that it is to enclose with its chord, if the method honours that; NAN if it is free */
    GPtrArray *equations; /* BtEquation, in the document's order, with the run's numbers for points; or NULL */
    int choice[BT_MOST_OPTIONS]; /* for each option of the method's row, the index of its value */
};

/* The chord of a span, from its first point to its second. */
static inline BtVec bt_run_chord(const BtRun *run, int span)
{
    return run->points[span + 1 == run->count ? 0 : span + 1].position - run->points[span].position;
}

static inline BtWhere bt_run_point(const BtRun *run, int point)
{
    return bt_at_point(run->points[point].index);
}

static inline BtWhere bt_run_span(const BtRun *run, int span)
{
    return bt_at_span(run->points[span].index);
}

/* The BtRuns of a curve that has a span, in order; those of a loop start at its first corner. They hold only the
 * conditions that the method honours, and no length that crosses a corner. They borrow `curve`. */
GArray *bt_runs_new(const BtCurve *curve, const BtMethod *method);

/* Solves those runs one after the other, until one fails. The path is left unfinished. */
void bt_runs_solve(const BtCurve *curve, const BtMethod *method, GCancellable *cancel, BtSolution *out);

/* Gives an `ignored` message for each condition and option that the runs leave out. */
void bt_runs_tell_ignored(const BtCurve *curve, const BtMethod *method, BtSolution *out);
