/* A limit, above 0, for a designer to type in. Unless it is a round number already, it is rounded to the safe side
 * with a little to spare, since a value at the very edge would leave a sliver. Whole units are never rounded away. */
#pragma once

#include "numeric/decimal.h"

/* The significant digits of advice. A length needs more, since all that can change is its slack. */
enum {
    BT_RADIUS_DIGITS = 4,
    BT_LENGTH_DIGITS = 6,
};

double bt_round_up(double least, int digits);

BtDecimal bt_decimal_at_least(double least, int digits);
BtDecimal bt_decimal_at_most(double most, int digits);
