/* The arithmetic of a field: numbers, units, feet and inches, + - * / and brackets. The forms: docs/import.md. */
#pragma once

#include "model/units.h"

#include <glib.h>

typedef enum {
    BT_SUM_SOUND,
    BT_SUM_NO_NUMBER,
    BT_SUM_DOUBTFUL_COMMA,    /* 1,200 */
    BT_SUM_DOUBTFUL_FRACTION, /* 4-1/2 */
    BT_SUM_BAD_EIGHTHS,       /* 100-20-5 */
    BT_SUM_DOUBTFUL_EIGHTHS,  /* 1 - 3 - 7 */
    BT_SUM_NO_LENGTH,         /* 2in * 3in */
    BT_SUM_BY_ZERO,
} BtSumFault;

typedef struct {
    BtSumFault fault;
    double value;
    BtUnit named;      /* the first unit in the text, or BT_UNIT_COUNT */
    bool has_operator; /* a sign or the stroke of a ruler's fraction is none */
    bool has_fraction;
} BtSum;

/* Works out a text in UTF-8. A number without a unit is in `unit` where it is added, and so is the result. */
BtSum bt_sum_of(const char *text, BtUnit unit);
