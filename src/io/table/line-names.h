/* The names and units of a table's lines, from the labels before their numbers. */
#pragma once

#include "io/import/measures.h"
#include "io/table/stations.h"

typedef struct {
    BtSeries series;
    char *name;               /* that no other line has; NULL if it is no line */
    const BtMeasure *measure; /* or NULL */
} BtLine;

/* A BtLine for each series of the sheet. */
GArray *bt_lines_of(const BtSheet *sheet, const BtSeries *stations);
