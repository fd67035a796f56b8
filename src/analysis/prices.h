/* The price of each bump: for each number of extrema, the least tolerance at which method `fair` finds no more. */
#pragma once

#include "analysis/result.h"
#include "model/units.h"

enum {
    BT_MOST_PRICES = 6
};

typedef struct {
    int extrema;
    double tolerance; /* in two digits */
    BtResult *result; /* of the curve with that tolerance */
} BtPrice;

/* The curve under method `fair` with that tolerance, and with no limit of extrema. */
BtCurve *bt_curve_made_fair(const BtCurve *curve, double tolerance);

/* "1 extremum within 0.8 mm" */
char *bt_describe_price(int extrema, double tolerance, BtUnit unit);

/* The result of that with the default tolerance, if it has fewer extrema or inflections than a curve of another method,
 * or no staircase where that has one; else NULL. Any thread may call it. */
BtResult *bt_fairer_than(const BtResult *result, GCancellable *cancel);

/* BtPrices by rising extrema and falling tolerance. Of many, those nearest to `about` are given. Any thread may call
 * it; it takes some fifty solves. NULL only when cancelled. */
GArray *bt_prices_of(const BtCurve *curve, double about, GCancellable *cancel);
