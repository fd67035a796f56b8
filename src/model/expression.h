/* The arithmetic of a field: numbers, units, feet and inches, + - * / and brackets. The forms: docs/import.md. */
#pragma once

#include "model/units.h"

#include <glib.h>

typedef enum {
    BT_EXPRESSION_SOUND,
    BT_EXPRESSION_NO_NUMBER,
    BT_EXPRESSION_DOUBTFUL_COMMA,    /* 1,200 */
    BT_EXPRESSION_DOUBTFUL_FRACTION, /* 4-1/2 */
    BT_EXPRESSION_BAD_EIGHTHS,       /* 100-20-5 */
    BT_EXPRESSION_DOUBTFUL_EIGHTHS,  /* 1 - 3 - 7 */
    BT_EXPRESSION_NO_LENGTH,         /* 2in * 3in */
    BT_EXPRESSION_BY_ZERO,
} BtExpressionFault;

typedef struct {
    BtExpressionFault fault;
    double value;
    BtUnit named;      /* the first unit in the text, or BT_UNIT_COUNT */
    bool has_operator; /* a sign or the stroke of a ruler's fraction is none */
    bool has_fraction;
} BtExpression;

/* Works out a text in UTF-8. A number without a unit is in `unit` where it is added, and so is the result. */
BtExpression bt_expression_of(const char *text, BtUnit unit);
