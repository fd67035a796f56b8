/* A limit as text for a designer. It is rounded to the safe side, so that the number works when it is typed in. */
#pragma once

#include "numeric/decimal.h"

/* The limit, which is above 0, rounded up to the digits that are shown. */
double bt_round_up(double least);

BtDecimal bt_decimal_at_least(double least);
BtDecimal bt_decimal_at_most(double most);
