/* The spline's equations, and the parts from which they are put together. Each function that appends to `rows`, an
 * array of BtRow, also notes in the spans which further coefficients those rows need. */
#pragma once

#include "methods/spline/system.h"

typedef struct {
    int span;
    BtSpanValue name;
    double weight;
} BtTerm;

/* The equation Σ weight × value = target. The first term's span is blamed if it cannot be met. */
typedef struct {
    BtTerm terms[2];
    int count;
    bool is_soft; /* it gives way if there are more equations than unknowns */
    double target;
} BtRow;

/* scale × value = scale × target */
void bt_rows_add_value(GArray *rows, int span, BtSpanValue name, double scale, double target);
void bt_rows_add_pair(GArray *rows, BtTerm first, BtTerm second, double target);

/* New rows, which bring each span to its end point. */
GArray *bt_rows_new(const BtSpline *spline);

/* The pins at one end of a span. Returns how many there are. */
int bt_rows_add_pins(GArray *rows, const BtSpline *spline, int span, int end);

/* The tangent and the curvature are continuous at a point between two spans. In `g3` each free span there makes one
 * more derivative so. */
void bt_rows_add_continuity(GArray *rows, BtSpline *spline, int point);

/* The curvature has no slope at that end of a span. */
void bt_rows_add_circular_end(GArray *rows, const BtSpline *spline, int span, int end);

/* What a joint asks for by itself: continuity at its inner points, and then its conditions. */
void bt_rows_add_inside(GArray *rows, BtSpline *spline, const BtJoint *joint);

/* All the rows of a joint within its spline. A rigid one keeps its present angles. */
void bt_rows_add_joint(GArray *rows, BtSpline *spline, const BtJoint *joint);

/* All the rows of a spline that was just reset, but for its lengths. */
GArray *bt_spline_equations(BtSpline *spline);
