/* What is asked of a curve that passes near its points: tolerances, limits of its curvature, an area and gates. As in
 * edit.h, each edit returns a new curve. Rules: docs/methods/fair.md. */
#pragma once

#include "model/curve.h"

#define BT_FAIR_METHOD "fair"

/* The options, in the order of the method's row. */
typedef enum {
    BT_DEMAND_TOLERANCE,
    BT_DEMAND_EXTREMA,
    BT_DEMAND_CONVEX,
    BT_DEMAND_RADIUS,
    BT_DEMAND_LOG_CONVEX,
    BT_DEMAND_LOG_SLOPE,
    BT_DEMAND_COUNT,
} BtDemand;

enum {
    BT_MOST_LOG_SLOPE = 3 /* to either side of 0 */
};

const char *bt_demand_name(BtDemand demand);

/* The value of an option, with 1 for true. NAN if it is absent or unusable, or if the method takes no such option. */
double bt_curve_demand(const BtCurve *curve, BtDemand demand);

/* NULL if the option is absent or usable, else what it should be. */
const char *bt_demand_fault(const BtCurve *curve, BtDemand demand);

/* Sets an option, or removes it for NAN. */
BtCurve *bt_edit_demand(const BtCurve *curve, BtDemand demand, double value);

/* A curve without points, of method `fair`; NAN leaves the tolerance at its default. */
BtCurve *bt_curve_new_fair(double tolerance);

/* That of the option, or else a share of the points' extent; 0 under a method that passes through its points. */
double bt_curve_tolerance(const BtCurve *curve);

/* Whether a point is exact whatever it says: a corner, an end that is linked or on a mirror's axis, or an end of a
 * curve with an area. */
bool bt_point_must_be_exact(const BtCurve *curve, int point);

/* How far the curve may pass from a point, given bt_curve_tolerance(). */
double bt_point_tolerance(const BtCurve *curve, int point, double curve_tolerance);

/* Makes the chosen points exact, or gives them the curve's tolerance. */
BtCurve *bt_edit_exact(const BtCurve *curve, const bool *chosen, bool is_exact);

/* For a curve that is not yet shared: makes a point exact that was typed or snapped, if the method asks for that. */
void bt_curve_fix_point(BtCurve *curve, int point);

/* Gives the chosen points a tolerance of their own, or the default for NAN. */
BtCurve *bt_edit_tolerance(const BtCurve *curve, const bool *chosen, double tolerance);

/* Sets the area, or frees it for NAN. */
BtCurve *bt_edit_area(const BtCurve *curve, double area);

/* Changes a gate, adds one for the index `gate_count`, or removes it for the side 0. */
BtCurve *bt_edit_gate(const BtCurve *curve, int index, BtVec position, int side);

/* The span whose chord is nearest to a place, on a curve that has one. */
int bt_curve_nearest_span(const BtCurve *curve, BtVec position);
