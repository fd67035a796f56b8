/* Units of length that files name. Those that a document cannot have are converted to one that it can. */
#pragma once

#include "model/units.h"

typedef struct {
    BtUnit unit;
    int dxf_code;      /* its $INSUNITS, or 0 */
    double factor;     /* how many of `unit` it is */
    const char *names; /* in lower case, with a space on both sides of each */
} BtMeasure;

/* Each returns NULL if there is none. */
const BtMeasure *bt_measure_named(const char *word);
const BtMeasure *bt_measure_of_dxf(double code);

/* How many of `unit` it is. */
double bt_measure_in(const BtMeasure *measure, BtUnit unit);
