/* Enclosures of real numbers. Each operation widens its result by more than its own rounding. */
#pragma once

#include <float.h>
#include <math.h>

typedef struct {
    double low, high;
} BtInterval;

static inline BtInterval bt_interval_around(double middle, double radius)
{
    const double reach = radius + 2 * DBL_EPSILON * (fabs(middle) + radius);
    return (BtInterval){middle - reach, middle + reach};
}

/* The least interval that holds both. */
static inline BtInterval bt_interval_hull(BtInterval a, BtInterval b)
{
    return (BtInterval){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

/* The least and the greatest size of a member. */
static inline BtInterval bt_interval_abs(BtInterval x)
{
    return (BtInterval){fmax(0, fmax(x.low, -x.high)), fmax(-x.low, x.high)};
}
