/* What equation.c and its parser share. */
#pragma once

#include "model/equation.h"
#include "model/expression.h"

struct BtEquation {
    /* The text without its operands. Each has left a mark. */
    char *frame;
    int term_count, name_count;
    BtEquationTerm terms[BT_MOST_OPERANDS];
    BtFormula names[BT_MOST_OPERANDS];
};

/* Control characters, which no expression has. Term i leaves BT_TERM_MARK + i, and name i BT_NAME_MARK and then that.
 */
enum {
    BT_NAME_MARK = 1,
    BT_TERM_MARK = 2,
};

extern const char *const BT_TERM_NAMES[BT_TERM_KINDS];

/* The left side less the right, given a value for each term. */
BtExpression bt_equation_difference(const BtEquation *equation, const double *terms);

/* Values for the terms that stand in no simple relation to each other. Equal terms get equal ones. */
void bt_equation_trial(const BtEquation *equation, int trial, double *terms);
