#include "numeric/decimal.h"

#include <glib.h>
#include <math.h>

/* Outside this range of sizes a number is easier to read with an exponent. */
static const double LEAST_PLAIN = 1e-6;
static const double MOST_PLAIN = 1e12;

static BtDecimal print(double value, int precision, char conversion)
{
    char format[8];
    g_snprintf(format, sizeof format, "%%.%d%c", precision, conversion);
    BtDecimal decimal;
    g_ascii_formatd(decimal.text, sizeof decimal.text, format, value);
    return decimal;
}

BtDecimal bt_decimal_exact(double value)
{
    value += 0.0; /* turns -0 into 0 */
    for (int digits = 15; digits < 17; digits++) {
        const BtDecimal decimal = print(value, digits, 'g');
        if (g_ascii_strtod(decimal.text, NULL) == value) {
            return decimal;
        }
    }
    return print(value, 17, 'g');
}

BtDecimal bt_decimal_rounded(double value, int digits)
{
    if (!(fabs(value) >= LEAST_PLAIN && fabs(value) < MOST_PLAIN)) {
        return print(value + 0.0, digits, 'g');
    }
    const int decimals = digits - 1 - (int)floor(log10(fabs(value)));
    BtDecimal decimal = print(value, MAX(decimals, 0), 'f');
    if (decimals > 0) {
        char *end = decimal.text + strlen(decimal.text);
        while (end[-1] == '0') {
            end--;
        }
        end[end[-1] == '.' ? -1 : 0] = '\0';
    }
    return decimal;
}

BtDecimal bt_decimal_fixed(double value, int decimals)
{
    if (!(fabs(value) < MOST_PLAIN)) {
        return print(value, 6, 'g');
    }
    decimals = CLAMP(decimals, 0, 20);
    const BtDecimal decimal = print(value, decimals, 'f');
    return g_ascii_strtod(decimal.text, NULL) == 0 ? print(0, decimals, 'f') : decimal;
}

bool bt_decimal_parse(const char *text, double *value)
{
    if (text[strspn(text, "0123456789+-.eE")] != '\0') { /* strtod would also take hexadecimal and "nan" */
        return false;
    }
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*value);
}

double bt_decimal_value(double value, int digits)
{
    char format[8];
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_snprintf(format, sizeof format, "%%.%de", digits - 1);
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, format, value), NULL);
}
