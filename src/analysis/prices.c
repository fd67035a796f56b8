#include "analysis/prices.h"

#include "analysis/samples.h"
#include "model/demands.h"
#include "model/edit.h"
#include "numeric/decimal.h"
#include <glib/gi18n-lib.h>

/* The tolerances that are tried, as shares of the points' extent, lie this far apart at first. */
static const double LEAST_SHARE = 1e-5;
static const double MOST_SHARE = 0.1;
static const double STEP = 2;
static const double FINEST_STEP = 1.06;

static const double STAIRCASE = 4; /* times the steepest slope of the fair curve's curvature */

BtCurve *bt_curve_made_fair(const BtCurve *curve, double tolerance)
{
    g_autoptr(BtCurve) fair = bt_edit_method(curve, BT_FAIR_METHOD);
    if (!curve->method->approximates) {
        g_clear_pointer(&fair->options, bt_keys_unref);
        g_clear_pointer(&fair->equations, g_ptr_array_unref);
    }
    g_autoptr(BtCurve) free = bt_edit_demand(fair, BT_DEMAND_EXTREMA, NAN);
    return bt_edit_demand(free, BT_DEMAND_TOLERANCE, tolerance);
}

char *bt_describe_price(int extrema, double tolerance, BtUnit unit)
{
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d extremum within %s %s", "%d extrema within %s %s", extrema),
                           extrema, bt_decimal_rounded(tolerance, 3).text, bt_unit_name(unit));
}

static double steepest_slope(const BtResult *result)
{
    const BtSamples *samples = bt_samples_of(result);
    double steepest = BT_SOLVER_RESIDUAL * samples->usual_peak / bt_samples_length(samples);
    for (int i = 0; i < samples->count; i++) {
        steepest = fmax(steepest, fabs(samples->at[i].slope));
    }
    return steepest;
}

BtResult *bt_fairer_than(const BtResult *result, GCancellable *cancel)
{
    const BtCurve *curve = result->interpolant.curve;
    const BtCertificate *own = result->certificate;
    if (curve->method->approximates || bt_curve_uses_controls(curve) ||
        (own->extrema->len + own->inflections->len == 0 && !curve->method->has_ranges)) {
        return NULL;
    }
    g_autoptr(BtCurve) plain = bt_curve_made_fair(curve, NAN);
    g_autoptr(BtCurve) fair = bt_curve_made_fair(curve, bt_decimal_value(bt_curve_tolerance(plain), 2));
    g_autoptr(BtResult) other = bt_result_new(fair, cancel);
    if (!other || other->solution->status != BT_STATUS_OK || other->solution->distance > bt_curve_tolerance(fair) ||
        other->certificate->extrema->len > own->extrema->len) {
        return NULL;
    }
    const bool is_fairer = other->certificate->extrema->len < own->extrema->len ||
                           other->certificate->inflections->len < own->inflections->len ||
                           (curve->method->has_ranges && other->certificate->variation > 0 &&
                            steepest_slope(result) > STAIRCASE * steepest_slope(other));
    return is_fairer ? g_steal_pointer(&other) : NULL;
}

static void price_clear(gpointer price)
{
    g_clear_pointer(&((BtPrice *)price)->result, bt_result_unref);
}

/* Its extrema are G_MAXINT if there is no sound curve within that tolerance. */
static BtPrice price_at(const BtCurve *curve, double tolerance, GCancellable *cancel)
{
    BtPrice price = {G_MAXINT, bt_decimal_value(tolerance, 2), NULL};
    g_autoptr(BtCurve) fair = bt_curve_made_fair(curve, price.tolerance);
    price.result = bt_result_new(fair, cancel);
    if (price.result && price.result->solution->status == BT_STATUS_OK &&
        !bt_solution_find(price.result->solution, "moved")) {
        price.extrema = (int)price.result->certificate->extrema->len;
    }
    return price;
}

/* Lowers a price towards a tolerance at which there are more extrema. Returns the trial with the fewest of those. */
static BtPrice lower(const BtCurve *curve, BtPrice *price, double low, GCancellable *cancel)
{
    BtPrice next = {G_MAXINT, 0, NULL};
    while (price->tolerance > FINEST_STEP * low && !g_cancellable_is_cancelled(cancel)) {
        const double middle = sqrt(low * price->tolerance);
        BtPrice trial = price_at(curve, middle, cancel);
        const bool is_lower = trial.tolerance < price->tolerance;
        if (is_lower && trial.extrema <= price->extrema) {
            price_clear(price);
            *price = trial;
            continue;
        }
        low = fmax(middle, trial.tolerance);
        const bool is_next = is_lower && trial.extrema < next.extrema;
        price_clear(is_next ? &next : &trial);
        next = is_next ? trial : next;
    }
    return next;
}

/* Goes up or down from a tolerance in steps, and adds each price that has fewer extrema than all below it. */
static GArray *sweep(const BtCurve *curve, double about, double size, GCancellable *cancel)
{
    GArray *prices = g_array_new(FALSE, FALSE, sizeof(BtPrice));
    g_array_set_clear_func(prices, price_clear);
    for (int way = -1; way <= 1; way += 2) {
        const guint most = way < 0 ? BT_MOST_PRICES / 2 + 1 : BT_MOST_PRICES + 1;
        for (int k = way > 0; !g_cancellable_is_cancelled(cancel); k++) {
            const double tolerance = about * pow(STEP, way * k);
            const BtPrice *ends = (const BtPrice *)prices->data;
            const int edge = prices->len == 0 ? -1 : way < 0 ? ends[prices->len - 1].extrema : ends[0].extrema;
            if (tolerance < LEAST_SHARE * size || tolerance > MOST_SHARE * size || prices->len == most ||
                (way > 0 && edge == 0)) {
                break;
            }
            BtPrice price = price_at(curve, tolerance, cancel);
            if (price.extrema == G_MAXINT || (way > 0 && edge >= 0 && price.extrema >= edge)) {
                price_clear(&price);
                continue;
            }
            while (way < 0 && prices->len > 0 &&
                   g_array_index(prices, BtPrice, prices->len - 1).extrema >= price.extrema) {
                g_array_remove_index(prices, prices->len - 1);
            }
            g_array_insert_val(prices, way < 0 ? prices->len : 0, price);
        }
    }
    return prices;
}

GArray *bt_prices_of(const BtCurve *curve, double about, GCancellable *cancel)
{
    const double size = bt_box_size(bt_curve_bounds(curve));
    g_autoptr(GArray) prices =
        size > 0 ? sweep(curve, CLAMP(about, STEP * LEAST_SHARE * size, MOST_SHARE * size / STEP), size, cancel)
                 : g_array_new(FALSE, FALSE, sizeof(BtPrice));
    for (guint i = 0; i < MIN(prices->len, BT_MOST_PRICES); i++) {
        BtPrice *price = &g_array_index(prices, BtPrice, i);
        const bool is_last = i + 1 == prices->len;
        const double low = fmax(price->tolerance / STEP, is_last ? 0 : price[1].tolerance);
        BtPrice next = lower(curve, price, price->tolerance > STEP * LEAST_SHARE * size ? low : INFINITY, cancel);
        if (!is_last && next.extrema < price[1].extrema && next.tolerance > price[1].tolerance) {
            g_array_insert_val(prices, i + 1, next); /* the sweep stepped over it */
        } else {
            price_clear(&next);
        }
    }
    g_array_set_size(prices, MIN(prices->len, BT_MOST_PRICES));
    for (guint i = prices->len; i-- > 1;) { /* lowering may have found fewer extrema than it sought */
        if (g_array_index(prices, BtPrice, i).extrema <= g_array_index(prices, BtPrice, i - 1).extrema) {
            g_array_remove_index(prices, i - 1);
        }
    }
    return g_cancellable_is_cancelled(cancel) ? NULL : g_steal_pointer(&prices);
}
