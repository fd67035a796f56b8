#include "model/quantity.h"

#include "model/curve.h"

#include <glib/gi18n-lib.h>

G_DEFINE_QUARK(BtQuantityError, bt_quantity_error)

static const double LEAST_RADIUS = 1e-30; /* its curvature must stay far from overflow */

bool bt_expression_is_sound(const BtExpression *sum, const char *typed, GError **error)
{
    static const char *const CAUSES[] = {
        [BT_EXPRESSION_NO_NUMBER] = N_("is not a number."),
        [BT_EXPRESSION_DOUBTFUL_COMMA] = N_("could mean thousands or decimals. Leave the comma out, or use a point."),
        [BT_EXPRESSION_DOUBTFUL_FRACTION] = N_("could be a mixed number or a subtraction. Write 4 1/2 or 4 - 1/2."),
        [BT_EXPRESSION_BAD_EIGHTHS] =
            N_("is not feet, inches up to 11 and eighths up to 7. To subtract, put spaces round "
               "each minus."),
        [BT_EXPRESSION_DOUBTFUL_EIGHTHS] =
            N_("could be feet, inches and eighths. Leave the spaces out, or put brackets round "
               "the subtraction."),
        [BT_EXPRESSION_NO_LENGTH] = N_("multiplies two lengths, or divides a number by one. Leave a unit out."),
        [BT_EXPRESSION_BY_ZERO] = N_("divides by 0."),
    };
    if (sum->fault == BT_EXPRESSION_UNKNOWN_NAME) {
        g_set_error(error, BT_QUANTITY_ERROR, (int)sum->fault, _("No value is named “%s”."), sum->unknown);
    } else if (sum->fault) {
        /* Translators: what was typed, and what is wrong with it, such as “is not a number.” */
        g_set_error(error, BT_QUANTITY_ERROR, (int)sum->fault, _("“%s” %s"), typed, _(CAUSES[sum->fault]));
    }
    return !sum->fault;
}

static bool read_number(const char *text, const char *typed, double *value, GError **error)
{
    const BtExpression sum = bt_expression_of(text, BT_UNIT_MM);
    if (!bt_expression_is_sound(&sum, typed, error)) {
        return false;
    }
    if (sum.named != BT_UNIT_COUNT) {
        g_set_error(error, BT_QUANTITY_ERROR, 0, _("“%s” is a length, and this takes a plain number."), typed);
        return false;
    }
    *value = sum.value;
    return true;
}

bool bt_parse_number(const char *text, double *value, GError **error)
{
    return read_number(text, text, value, error);
}

static bool read_length(const char *text, const char *typed, BtUnit unit, double *value, GError **error)
{
    const BtExpression sum = bt_expression_of(text, unit);
    if (!bt_expression_is_sound(&sum, typed, error)) {
        return false;
    }
    if (fabs(sum.value) > BT_MOST_COORDINATE) {
        g_set_error(error, BT_QUANTITY_ERROR, 0, _("“%s” is beyond the limit of 1e9."), typed);
        return false;
    }
    *value = sum.value;
    return true;
}

bool bt_parse_length(const char *text, BtUnit unit, double *value, GError **error)
{
    return read_length(text, text, unit, value, error);
}

bool bt_parse_angle(const char *text, double *value, GError **error)
{
    g_autoptr(GString) plain = g_string_new(text);
    g_string_replace(plain, "°", " ", 0);
    return read_number(plain->str, text, value, error);
}

bool bt_parse_radius(const char *text, BtUnit unit, double *curvature, GError **error)
{
    g_autofree char *lower = g_strstrip(g_utf8_strdown(text, -1));
    if (g_strv_contains((const char *[]){"straight", _("straight"), "inf", "∞", NULL}, lower)) {
        *curvature = 0;
        return true;
    }
    double radius = 0;
    if (!read_length(lower + (*lower == 'r'), text, unit, &radius, error)) {
        return false;
    }
    if (fabs(radius) < LEAST_RADIUS) {
        g_set_error_literal(error, BT_QUANTITY_ERROR, 0,
                            _("A radius cannot be 0. Make a corner, or type “straight” for no curvature."));
        return false;
    }
    *curvature = 1 / radius;
    return true;
}

BtDecimal bt_format_eighths(double length, BtUnit unit)
{
    const double sixteenths = round(16 * fabs(length) * bt_unit_millimetres(unit) / bt_unit_millimetres(BT_UNIT_IN));
    const double inches = floor(sixteenths / 16);
    BtDecimal written;
    g_snprintf(written.text, sizeof written.text, "%s%.0f-%.0f-%.0f%s", length < 0 && sixteenths > 0 ? "-" : "",
               floor(inches / 12), fmod(inches, 12), floor(fmod(sixteenths, 16) / 2),
               fmod(sixteenths, 2) != 0 ? "+" : "");
    return written;
}
