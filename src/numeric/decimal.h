/* Numbers as text, the same in every locale. */
#pragma once

#include <stdbool.h>

/* Returned by value, so that `bt_decimal_exact(x).text` can be an argument of printf. */
typedef struct {
    char text[40];
} BtDecimal;

/* The shortest text that reads back to the same number. */
BtDecimal bt_decimal_exact(double value);

/* Rounded to `digits` significant digits for people, but whole units are never rounded away, and no zeros trail. */
BtDecimal bt_decimal_rounded(double value, int digits);

/* The number that is nearest to a positive value with so many significant digits, as reading them would give it. */
double bt_decimal_value(double value, int digits);

/* With that many decimals, and never "-0.0". */
BtDecimal bt_decimal_fixed(double value, int decimals);

/* Reads a text that is one finite decimal number and nothing else. */
bool bt_decimal_parse(const char *text, double *value);
