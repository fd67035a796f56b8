/* Newton's method for the few numbers that make one span reach its end. It differs from GSL's root finders in that a
 * trial may be out of bounds, and that the gap which ends it is not the residual that it lowers. */
#pragma once

#include <stdbool.h>

enum {
    BT_MONO_MOST_UNKNOWNS = 3
};

typedef struct {
    double residual[BT_MONO_MOST_UNKNOWNS];
    double gap; /* of the span's end, as a share of half its chord */
} BtMonoTrial;

typedef struct {
    int count;                                                              /* of unknowns, whose sizes are about 1 */
    double difference;                                                      /* the step of the forward differences */
    bool (*attempt)(const void *data, const double *x, BtMonoTrial *trial); /* false if x is out of bounds */
    const void *data;
} BtMonoClosing;

/* Improves `x`, and returns whether the span then closes. */
bool bt_mono_close(const BtMonoClosing *closing, double *x);
