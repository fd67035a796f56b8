/* Four numbers that go through one formula side by side. Each lane does the same operations in the same order whatever
 * the width of the processor's registers, so all processors give the same digits.
 * Only the files in `kernel_sources` may include this (src/meson.build). */
#pragma once

#include "numeric/processor.h"

#include <glib.h>

enum {
    BT_LANES = 4
};

/* Arithmetic takes these lane by lane, and a double as the same in each. A comparison gives a mask. */
typedef double BtLanes __attribute__((vector_size(BT_LANES * sizeof(double)), aligned(sizeof(double))));
typedef gint64 BtLaneMask __attribute__((vector_size(sizeof(BtLanes))));

typedef struct {
    BtLanes x, y;
} BtLaneVec;

/* Marks each function that works on lanes. It becomes part of its kernel, and so is compiled for the same processor. */
#define BT_LANEWISE G_ALWAYS_INLINE static inline

/* Defines the `static` or `extern` function `name`, which calls the lanewise `body`, as compiled for AVX2 if the
 * processor has that. The parameters hold no lanes by value, since the two builds would pass them differently. */
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of declarations
#define BT_KERNEL(linkage, name, parameters, body, arguments) \
    BT_FOR_AVX2 static void name##_avx2 parameters            \
    {                                                         \
        body arguments;                                       \
    }                                                         \
    linkage void name parameters                              \
    {                                                         \
        if (bt_uses_avx2()) {                                 \
            name##_avx2 arguments;                            \
        } else {                                              \
            body arguments;                                   \
        }                                                     \
    }
// NOLINTEND(bugprone-macro-parentheses)

/* How many groups of lanes hold that many items. */
static inline int bt_lane_groups(int count)
{
    return (count + BT_LANES - 1) / BT_LANES;
}

/* The item in a lane of a group. The spare lanes of the last group repeat the last item. */
static inline int bt_lane_item(int group, int lane, int count)
{
    return MIN(BT_LANES * group + lane, count - 1);
}

BT_LANEWISE BtLanes bt_lanes_of(double x)
{
    return (BtLanes){x, x, x, x};
}

BT_LANEWISE BtLanes bt_lanes_at(const double *numbers)
{
    return (BtLanes){numbers[0], numbers[1], numbers[2], numbers[3]};
}

/* mask ? a : b */
BT_LANEWISE BtLanes bt_lanes_choose(BtLaneMask mask, BtLanes a, BtLanes b)
{
    return (BtLanes)((mask & (BtLaneMask)a) | (~mask & (BtLaneMask)b));
}

BT_LANEWISE bool bt_lanes_any(BtLaneMask mask)
{
    return (mask[0] | mask[1]) | (mask[2] | mask[3]);
}

BT_LANEWISE BtLanes bt_lanes_abs(BtLanes x)
{
    return (BtLanes)((BtLaneMask)x & G_MAXINT64);
}

BT_LANEWISE BtLaneMask bt_lanes_are_nan(BtLanes x)
{
    return ~(bt_lanes_abs(x) >= 0);
}

/* Like MAX(), it gives b if either is NAN. */
BT_LANEWISE BtLanes bt_lanes_max(BtLanes a, BtLanes b)
{
    return bt_lanes_choose(a > b, a, b);
}

BT_LANEWISE double bt_lanes_largest(BtLanes x)
{
    const double left = MAX(x[0], x[1]);
    const double right = MAX(x[2], x[3]);
    return MAX(left, right);
}

BT_LANEWISE BtLanes bt_lanes_cross(BtLaneVec a, BtLaneVec b)
{
    return a.x * b.y - a.y * b.x;
}
