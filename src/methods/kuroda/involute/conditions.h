/* The equations that make an involute spline one of its forms, and the pins that each form has room for. */
#pragma once

#include "methods/kuroda/involute/span.h"

typedef enum {
    BT_INVOLUTE_RELAXED, /* two free arcs in a span */
    BT_INVOLUTE_PLAIN,   /* one arc */
    BT_INVOLUTE_PAIRED,  /* the paper's: two arcs, each of which runs on through its point */
} BtInvoluteForm;

/* Adds the form's equations to the problem of these sides, and those of the run's pins and arcs that fit. The others
 * get `ignored` in `out`. */
void bt_involute_add_conditions(BtSquares *squares, const BtSides *sides, BtInvoluteForm form, BtSolution *out);
