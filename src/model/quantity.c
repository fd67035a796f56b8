#include "model/quantity.h"

#include "model/curve.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

G_DEFINE_QUARK(bt - quantity - error, bt_quantity_error)

static const double LEAST_RADIUS = 1e-30; /* its curvature must stay far from overflow */

/* The text in lower case, without spaces round it, and with ASCII's minus and space. */
static GString *tidy(const char *text)
{
    g_autofree char *lower = g_utf8_strdown(text, -1);
    GString *tidied = g_string_new(lower);
    g_string_replace(tidied, "\u2212", "-", 0);
    g_string_replace(tidied, "\u00a0", " ", 0);
    g_strstrip(tidied->str);
    return g_string_set_size(tidied, strlen(tidied->str));
}

static bool drop_suffix(GString *text, const char *suffix)
{
    const bool has_it = g_str_has_suffix(text->str, suffix);
    if (has_it) {
        g_string_truncate(text, text->len - strlen(suffix));
    }
    return has_it;
}

static bool read_number(GString *tidied, const char *typed, double *value, GError **error)
{
    char *text = g_strstrip(tidied->str);
    if (g_regex_match_simple("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$", text, 0, 0)) {
        g_set_error(error, BT_QUANTITY_ERROR, 0,
                    _("“%s” could mean thousands or decimals. Leave the comma out, or use a point."), typed);
        return false;
    }
    if (!bt_decimal_parse(g_strdelimit(text, ",", '.'), value)) {
        g_set_error(error, BT_QUANTITY_ERROR, 0, _("“%s” is not a number."), typed);
        return false;
    }
    return true;
}

bool bt_parse_number(const char *text, double *value, GError **error)
{
    g_autoptr(GString) tidied = tidy(text);
    return read_number(tidied, text, value, error);
}

static bool read_length(GString *tidied, const char *typed, BtUnit unit, double *value, GError **error)
{
    BtUnit named = 0; /* mm and cm come before m, with which they end */
    while (named < BT_UNIT_COUNT && !drop_suffix(tidied, bt_unit_name(named))) {
        named++;
    }
    if (!read_number(tidied, typed, value, error)) {
        return false;
    }
    if (named != BT_UNIT_COUNT && named != unit) {
        *value = *value * bt_unit_millimetres(named) / bt_unit_millimetres(unit);
    }
    if (fabs(*value) > BT_MOST_COORDINATE) {
        g_set_error(error, BT_QUANTITY_ERROR, 0, _("“%s” is beyond the limit of 1e9."), typed);
        return false;
    }
    return true;
}

bool bt_parse_length(const char *text, BtUnit unit, double *value, GError **error)
{
    g_autoptr(GString) tidied = tidy(text);
    return read_length(tidied, text, unit, value, error);
}

bool bt_parse_angle(const char *text, double *value, GError **error)
{
    g_autoptr(GString) tidied = tidy(text);
    drop_suffix(tidied, "°");
    return read_number(tidied, text, value, error);
}

bool bt_parse_radius(const char *text, BtUnit unit, double *curvature, GError **error)
{
    g_autoptr(GString) tidied = tidy(text);
    if (g_strv_contains((const char *[]){"straight", _("straight"), "inf", "∞", NULL}, tidied->str)) {
        *curvature = 0;
        return true;
    }
    double radius = 0;
    if (!read_length(g_string_erase(tidied, 0, tidied->str[0] == 'r'), text, unit, &radius, error)) {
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
