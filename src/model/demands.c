#include "model/demands.h"

#include "model/edit.h"
#include "numeric/decimal.h"

#include "model/mirror.h"
#include <glib/gi18n-lib.h>

static const double DEFAULT_TOLERANCE = 1.0 / 500; /* of the points' extent: about a pixel, if they fill the view */

const char *bt_demand_name(BtDemand demand)
{
    static const char *const NAMES[BT_DEMAND_COUNT] = {"tolerance",  "extrema",    "convex",
                                                       "min_radius", "log_convex", "log_slope"};
    return NAMES[demand];
}

static bool is_switch(BtDemand demand)
{
    return demand == BT_DEMAND_CONVEX || demand == BT_DEMAND_LOG_CONVEX;
}

static double read_demand(const char *json, BtDemand demand)
{
    double value = NAN;
    if (is_switch(demand)) {
        return g_str_equal(json, "true") ? 1 : NAN;
    }
    if (demand == BT_DEMAND_LOG_SLOPE) {
        return bt_decimal_parse(json, &value) && fabs(value) <= BT_MOST_LOG_SLOPE ? value : NAN;
    }
    const bool is_sound = bt_decimal_parse(json, &value) && value >= 0 && value <= BT_MOST_COORDINATE;
    return is_sound && (demand != BT_DEMAND_EXTREMA || value == floor(value)) ? value : NAN;
}

double bt_curve_demand(const BtCurve *curve, BtDemand demand)
{
    const char *json = bt_keys_find(curve->options, bt_demand_name(demand));
    return json && curve->method->approximates ? read_demand(json, demand) : NAN;
}

const char *bt_demand_fault(const BtCurve *curve, BtDemand demand)
{
    const char *json = bt_keys_find(curve->options, bt_demand_name(demand));
    if (!json || g_str_equal(json, "null") || !isnan(read_demand(json, demand))) {
        return NULL;
    }
    if (is_switch(demand)) {
        return g_str_equal(json, "false") ? NULL : _("true or false");
    }
    return demand == BT_DEMAND_EXTREMA     ? _("a whole number from 0 up")
           : demand == BT_DEMAND_LOG_SLOPE ? _("a number from -3 to 3")
                                           : _("a number from 0 to 1e9");
}

BtCurve *bt_edit_demand(const BtCurve *curve, BtDemand demand, double value)
{
    const BtDecimal number = bt_decimal_exact(fmin(value, BT_MOST_COORDINATE));
    return bt_edit_option(curve, bt_demand_name(demand),
                          isnan(value)        ? NULL
                          : is_switch(demand) ? "true"
                                              : number.text);
}

BtCurve *bt_curve_new_fair(double tolerance)
{
    g_autoptr(BtCurve) curve = bt_curve_new_through(NULL, 0, false, BT_FAIR_METHOD);
    return bt_edit_demand(curve, BT_DEMAND_TOLERANCE, tolerance);
}

double bt_curve_tolerance(const BtCurve *curve)
{
    if (!curve->method->approximates) {
        return 0;
    }
    const double given = bt_curve_demand(curve, BT_DEMAND_TOLERANCE);
    return isnan(given) ? DEFAULT_TOLERANCE * bt_box_size(bt_curve_bounds(curve)) : given;
}

bool bt_point_must_be_exact(const BtCurve *curve, int point)
{
    return !curve->method->approximates || curve->points[point].corner || bt_curve_link_at(curve, point) ||
           bt_mirror_joins_at(curve, point) || (bt_curve_is_end(curve, point) && !isnan(curve->area));
}

static bool is_exact_by_default(const BtCurve *curve, int point)
{
    const double *pins = curve->points[point].pin[BT_LEAVING];
    return bt_curve_is_end(curve, point) || !isnan(pins[BT_PIN_TANGENT]) || !isnan(pins[BT_PIN_CURVATURE]);
}

double bt_point_tolerance(const BtCurve *curve, int point, double curve_tolerance)
{
    const double own = curve->points[point].tolerance;
    if (bt_point_must_be_exact(curve, point)) {
        return 0;
    }
    return !isnan(own) ? own : is_exact_by_default(curve, point) ? 0 : curve_tolerance;
}

BtCurve *bt_edit_exact(const BtCurve *curve, const bool *chosen, bool is_exact)
{
    const double tolerance = is_exact ? 0 : bt_curve_tolerance(curve);
    BtCurve *copy = bt_curve_copy(curve);
    for (int i = 0; i < curve->count; i++) {
        if (chosen[i]) {
            copy->points[i].tolerance = is_exact || is_exact_by_default(curve, i) ? tolerance : NAN;
        }
    }
    return copy;
}

void bt_curve_fix_point(BtCurve *curve, int point)
{
    curve->points[point].tolerance = curve->method->approximates ? 0 : curve->points[point].tolerance;
}

BtCurve *bt_edit_tolerance(const BtCurve *curve, const bool *chosen, double tolerance)
{
    BtCurve *copy = bt_curve_copy(curve);
    for (int i = 0; i < curve->count; i++) {
        copy->points[i].tolerance = chosen[i] ? tolerance : curve->points[i].tolerance;
    }
    return copy;
}

BtCurve *bt_edit_area(const BtCurve *curve, double area)
{
    BtCurve *copy = bt_curve_copy(curve);
    copy->area = area;
    return copy;
}

BtCurve *bt_edit_gate(const BtCurve *curve, int index, BtVec position, int side)
{
    BtCurve *copy = bt_curve_copy(curve);
    if (index == curve->gate_count) {
        bt_curve_add_gate(copy, (BtGate){position, side, NULL});
    } else if (side != 0) {
        copy->gates[index].position = bt_within_limits(position);
        copy->gates[index].side = side;
    } else {
        bt_keys_unref(copy->gates[index].kept);
        memmove(&copy->gates[index], &copy->gates[index + 1], (--copy->gate_count - index) * sizeof(BtGate));
    }
    return copy;
}

int bt_curve_nearest_span(const BtCurve *curve, BtVec position)
{
    int nearest = 0;
    double least = INFINITY;
    for (int i = 0; i < bt_curve_span_count(curve); i++) {
        const BtVec target = position - curve->points[i].position;
        const BtVec chord = curve->points[(i + 1) % curve->count].position - curve->points[i].position;
        const BtVec gap = target - bt_share_along(chord, target) * chord;
        if (bt_dot(gap, gap) < least) {
            least = bt_dot(gap, gap);
            nearest = i;
        }
    }
    return nearest;
}
