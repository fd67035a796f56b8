/* Two circular arcs that join two nodes with a continuous tangent. */
#pragma once

#include "geom/fit/stretch.h"

typedef struct {
    BtSpiral arcs[2];
} BtBiarc;

/* Writes the biarc of a stretch's ends, and returns the largest distance between the two, both ways. That is infinite
 * if the biarc does not follow the stretch in order. */
double bt_biarc_fit(const BtStretch *stretch, BtBiarc *biarc);
