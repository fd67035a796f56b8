#include "methods/conditions/advice.h"

#include <math.h>

static const double BLUR = 1e-13; /* a limit that misses a round number by this share is that number */
static const double SPARE = 0.2;  /* of the last digit */

/* `way` is 1 for up and -1 for down. */
static double round_towards(double value, int digits, int way)
{
    const double last_digit = fmin(pow(10, floor(log10(value)) + 1 - digits), 1);
    const double count = value / last_digit;
    const bool is_round = fabs(count - round(count)) <= BLUR * count;
    return last_digit * (is_round ? round(count) : way * ceil(way * count + SPARE));
}

double bt_round_up(double least, int digits)
{
    return round_towards(least, digits, 1);
}

BtDecimal bt_decimal_at_least(double least, int digits)
{
    return bt_decimal_rounded(bt_round_up(least, digits), digits);
}

BtDecimal bt_decimal_at_most(double most, int digits)
{
    return bt_decimal_rounded(round_towards(most, digits, -1), digits);
}
