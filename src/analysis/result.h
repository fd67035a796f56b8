/* An evaluated item. It is immutable, so it can pass from the solver's thread to any other. */
#pragma once

#include "geom/certificate.h"
#include "methods/solve.h"
#include "model/item.h"
#include "model/spot.h"

/* What the curve does at a pass point. */
typedef struct {
    double s;
    BtVec position;
    bool has_two_sides; /* a corner, asked for or not; elsewhere both sides hold the same values */
    double value[2][2]; /* [BtSide][BtPinKind], as a pin would hold it; the curvature at a cusp is NAN */
} BtPointValues;

/* What only a curve through points has. It is all 0 in the result of another kind. */
typedef struct {
    BtCurve *curve;        /* as it was solved, with its linked ends in place */
    int count;             /* of its points */
    BtPointValues *points; /* one for each; NULL if there is no path */
    int forced;            /* no smooth curve through these points has fewer extrema */
    int forced_with_pins;  /* nor one that also meets the pins */
} BtInterpolant;

/* A rounded corner, as it came out. */
typedef struct {
    int point; /* or the rectangle's corner */
    BtVec corner, middle;
    double radius;
    double transition[2]; /* [BtSide] */
    double smoothness;    /* the share of its turn that they take */
} BtFilletMark;

struct BtResult {
    guint id; /* of its item, once an evaluation holds it */
    BtSolution *solution;

    /* These three are NULL if there is no shape. */
    const BtPath *path; /* the whole, if the curve is mirrored */
    BtRoute route;
    BtCertificate *certificate;

    BtInterpolant interpolant;

    double nib_curvature; /* of a stroke: arcs that turn left this much or more are prints of its round nib; else 0 */

    /* For analysis/derived.h: what it was made from, or NULL. */
    BtResult *base;
    bool is_rounded, is_trimmed; /* the second is applied last */
    GPtrArray *members;          /* of a strand (analysis/strand.h): the results that it joins; else NULL */
    GArray *fillets;             /* BtFilletMark, or NULL */

    /*< private >*/
    gpointer samples;  /* one block, made by analysis/samples.h when it is first asked for */
    gpointer findings; /* likewise, by analysis/findings.h */
    gpointer bounds;   /* and by bt_result_bounds() */
};

/* Analyses any shape, whose path is finished or NULL, and takes it over. */
BtResult *bt_result_of_shape(BtSolution *solution);

/* Solves and analyses a curve as it is, whatever its links say. Returns NULL only when cancelled. */
BtResult *bt_result_new(const BtCurve *curve, GCancellable *cancel);

/* Analyses a solution of `curve`, and takes it over. */
BtResult *bt_result_new_take(const BtCurve *curve, BtSolution *solution);

/* For one that is not yet shared: adds a message if its shape crosses itself, unless it is an open outline, which was
 * drawn so. That is left to the evaluator, so that trial curves go without. */
void bt_result_tell_crossing(const BtResult *result);

BtResult *bt_result_ref(const BtResult *result);
void bt_result_unref(BtResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtResult, bt_result_unref)

/* The result before it was trimmed; and before it was rounded too, which is what a method solved. */
static inline const BtResult *bt_result_untrimmed(const BtResult *result)
{
    return result->is_trimmed ? result->base : result;
}

static inline const BtResult *bt_result_base(const BtResult *result)
{
    return result && result->base ? bt_result_base(result->base) : result;
}

/* Puts a block into one of those slots, unless another thread has been quicker. Returns the one that is there. */
gpointer bt_result_keep(gpointer *slot, gpointer block);

/* The tight box of its shape; empty without one. It is worked out once, and any thread may ask. */
BtBox bt_result_bounds(const BtResult *result);

/* The following need a curve. */

/* 0 with a cusp or a kink, and infinite on a straight line. */
double bt_result_least_radius(const BtResult *result);

/* The curvature, or 0 if it is no more than a solver leaves on a straight stretch of this curve. */
double bt_result_tidy_curvature(const BtResult *result, double curvature);

/* The same at a place. */
double bt_result_curvature(const BtResult *result, BtPlace place);

/* +1 if the curve mostly turns left, else -1. */
int bt_result_main_side(const BtResult *result);

/* The most extrema between two corners or ends. */
int bt_result_most_extrema(const BtResult *result);

/* The rest needs an interpolant too. */

/* The arc length at which a span ends. */
double bt_result_span_end(const BtResult *result, int span);

static inline double bt_result_span_middle(const BtResult *result, int span)
{
    return (result->interpolant.points[span].s + bt_result_span_end(result, span)) / 2;
}

/* The arc length from one point forwards to another, round the seam if need be; the whole if they are the same. It
 * is that which a fixed length holds, and so takes no notice of roundings and trims. */
double bt_result_length_between(const BtResult *result, int from, int to);
