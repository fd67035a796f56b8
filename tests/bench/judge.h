/* One rule for the curves of Batten and of libspiro, with plain quadrature and none of their own code. A right curve
 * passes its points without a loop, and its tangent and curvature are continuous. */
#pragma once

#include "model/curve.h"

typedef enum {
    RIGHT,
    WRONG,    /* and the solver did not say so */
    GIVES_UP, /* the solver says that it has no curve */
    JUDGEMENTS,
} Judgement;

Judgement judge_batten(const BtCurve *curve);
Judgement judge_spiro(const BtCurve *curve, char knot);
