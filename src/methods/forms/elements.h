/* A chain of Béziers, one for each span, that has a given tangent and curvature at each point whatever its unknowns
 * are: one quintic, or the septics of a spline. Formulas: docs/methods/polynomial-forms.md. */
#pragma once

#include "geom/path.h"
#include "methods/forms/variation.h"
#include "model/curve.h"

/* What a curve does at a point, up to the second order. */
typedef struct {
    BtVec position;
    BtVec tangent; /* of length 1 */
    double curvature;
} BtContact;

/* The unknowns of a point. Each has no unit, and is 0 where the parameter is about the arc length. */
enum {
    BT_ELEMENTS_SPEED,  /* a logarithm; it sets the first leg, α */
    BT_ELEMENTS_GAIN,   /* it sets how far the second leg, β, runs along the tangent */
    BT_ELEMENTS_ALONG,  /* septics only: the third derivative along the tangent, */
    BT_ELEMENTS_ACROSS, /* and across it */
};

typedef struct {
    int degree; /* 5 or 7 */
    bool closed;
    int count, spans;
    BtContact *contacts;
    double *intervals; /* of each span in the parameter: a guess at its length */
    int per_point;     /* unknowns */
    double *x;
    bool *is_free;
} BtElements;

/* All unknowns are free, and 0. It copies `count` contacts. */
BtElements *bt_elements_new(int degree, const BtContact *contacts, int count, bool closed);
void bt_elements_free(BtElements *elements);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtElements, bt_elements_free)

/* Holds one of a quintic's α₁, α₂, β₁ and β₂ at a share of its chord. An α must be above 0. */
void bt_elements_hold(BtElements *elements, BtShapeHandle handle, double share);

/* A span's Bézier relative to its first point, by the unknowns of that point and then those of the next. */
void bt_elements_family(const BtElements *elements, int span, BtBezierFamily *family);

/* Appends the Béziers, with spans that count from `first` on and wrap round at `spans`. */
void bt_elements_append(const BtElements *elements, int first, int spans, BtPath *path);
