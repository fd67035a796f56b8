/* A boundary condition as text, such as "curvature(0) = 2 * curvature(4)". Each side is an expression (expression.h) in
 * a curve's terms and in named values. An equation is immutable, and its texts count points from `first`.
 * Rules: docs/methods/g3-classic.md. */
#pragma once

#include "model/values.h"

enum {
    BT_MOST_OPERANDS = 16
};

typedef enum {
    BT_TERM_TANGENT, /* in degrees */
    BT_TERM_CURVATURE,
    BT_TERM_SLOPE,  /* of the curvature, by arc length */
    BT_TERM_LENGTH, /* between two points */
    BT_TERM_KINDS,
} BtTermKind;

typedef struct {
    BtTermKind kind;
    int points[2];        /* the same twice, unless it is a length */
    double factor, shift; /* the equation has factor × term + shift, which is how a transform leaves it */
} BtEquationTerm;

typedef struct BtEquation BtEquation;

/* NULL, with an error that says what is wrong with the text, for a curve of `count` points. */
BtEquation *bt_equation_parse(const char *text, int first, int count, const BtValues *values, GError **error);
BtEquation *bt_equation_ref(const BtEquation *equation);
void bt_equation_unref(BtEquation *equation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtEquation, bt_equation_unref)

/* A name becomes its number unless `rewrite`, which may be NULL, gives a name for it. */
char *bt_equation_text(const BtEquation *equation, int first, BtRewrite rewrite, gpointer data);

/* There is at least one. A term comes as often as the text has it. */
const BtEquationTerm *bt_equation_terms(const BtEquation *equation, int *count);

/* The left side less the right, given a value for each term. NAN where that has none. */
double bt_equation_residual(const BtEquation *equation, const double *terms);

/* With `numbers[i]` for each point i, or NULL if one of those is negative. */
BtEquation *bt_equation_renumbered(const BtEquation *equation, const int *numbers);

/* What a change of the curve does to each kind of term: it becomes factor × term + shift. */
typedef struct {
    double factor[BT_TERM_KINDS], shift[BT_TERM_KINDS];
} BtTermMap;

/* One that holds of the changed curve if this one held of the old. It is the same where that will do. */
BtEquation *bt_equation_mapped(const BtEquation *equation, const BtTermMap *map);
