/* The linear system of one step of Newton's method. Unknowns and rows are ordered along the curve, which makes the
 * matrix banded. Each length adds a row and a column outside the band. More rows than unknowns are met by least
 * squares, in which only the soft ones give way. */
#pragma once

#include "methods/spline/rows.h"
#include "numeric/band.h"

/* The change of each coefficient of a span. */
typedef double BtSpanStep[BT_SPAN_UNKNOWNS];

typedef struct {
    const BtSpline *spline;
    const GArray *rows;
    BtSpanSlopes *slopes; /* of each span; the caller fills in those of the values that follow */
    BtSpanStep *steps;    /* of each span: the solution */

    /*< private >*/
    int columns;
    int *first_column, *last_column; /* of each span; its coefficients in use follow in order */
    int *row_place, *column_place;   /* least squares only: in the band that holds both */
    BtBand *band;
} BtLinear;

/* Sorts the rows, and borrows them and the spline. */
void bt_linear_init(BtLinear *linear, const BtSpline *spline, GArray *rows);
void bt_linear_clear(BtLinear *linear);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtLinear, bt_linear_clear)

static inline bool bt_linear_is_least_squares(const BtLinear *linear)
{
    return (int)linear->rows->len > linear->columns;
}

/* Finds the steps that would cause these residuals: those of the rows, and then those of the lengths. It overwrites
 * them. False if the system is singular. */
bool bt_linear_solve(const BtLinear *linear, double *residuals);
