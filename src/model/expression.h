/* The arithmetic of a field: numbers, units, feet and inches, + - * /, brackets and names. The forms:
 * docs/reference/import.md.
 */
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
    BT_EXPRESSION_UNKNOWN_NAME,
} BtExpressionFault;

enum {
    BT_MOST_NAME_BYTES = 60
};

typedef struct {
    BtExpressionFault fault;
    double value;
    BtUnit named;      /* the first unit in the text, or BT_UNIT_COUNT */
    bool has_operator; /* a sign or the stroke of a ruler's fraction is none */
    bool has_fraction;
    bool has_names;
    char unknown[BT_MOST_NAME_BYTES + 1]; /* the name that the fault is about */
} BtExpression;

/* Works out a text in UTF-8. A number without a unit is in `unit` where it is added, and so is the result. */
BtExpression bt_expression_of(const char *text, BtUnit unit);

/* The same where it may name numbers. `names` maps each to a double, which is NAN if it counts as unknown. */
BtExpression bt_expression_with(const char *text, BtUnit unit, GHashTable *names);

/* The text with ASCII for the signs that word processors and keyboards put in. */
char *bt_expression_plain(const char *text);

bool bt_expression_has_function(const char *name);

/* The bytes of the name at the start of a text: a letter or "_", and then those and digits. */
gsize bt_name_length(const char *text);

/* The text with one name in the place of another. */
char *bt_expression_renamed(const char *text, const char *from, const char *to);
