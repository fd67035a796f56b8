/* The price of each bump: for each number of extrema, the least tolerance at which method `fair` finds no more. */
#pragma once

#include "analysis/result.h"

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

/* BtPrices by rising extrema and falling tolerance. Of many, those nearest to `about` are given. Any thread may call
 * it; it takes some fifty solves. NULL only when cancelled. */
GArray *bt_prices_of(const BtCurve *curve, double about, GCancellable *cancel);
