#include "methods/conditions/advice.h"

#include <math.h>

static const int DIGITS = 6;
static const double BLUR = 1e-13; /* a limit that misses a round number by this share is that number */

/* What the last digit shown stands for. Whole units are always shown. */
static double last_digit(double value)
{
    return fmin(pow(10, floor(log10(value)) + 1 - DIGITS), 1);
}

double bt_round_up(double least)
{
    return ceil(least * (1 - BLUR) / last_digit(least)) * last_digit(least);
}

BtDecimal bt_decimal_at_least(double least)
{
    return bt_decimal_rounded(bt_round_up(least), DIGITS);
}

BtDecimal bt_decimal_at_most(double most)
{
    return bt_decimal_rounded(floor(most * (1 + BLUR) / last_digit(most)) * last_digit(most), DIGITS);
}
