#include "app/editor/coordinates.h"

#include "geom/affine.h"
#include "model/quantity.h"

#include <glib/gi18n-lib.h>

/* The last digit is a hundredth of a millimetre, but within these shares of the curve's size. */
static const double FINEST_MM = 0.01;
static const double LEAST_SHARE = 1e-7;
static const double MOST_SHARE = 1e-4;
static const int ANGLE_DECIMALS = 3;

char *bt_format_length(const BtState *state, double length)
{
    if (state->settings.shows_eighths) {
        return g_strdup(bt_format_eighths(length, state->document->unit).text);
    }
    const double size = state->samples ? bt_box_size(state->samples->bounds) : 0;
    const double finest = FINEST_MM / bt_unit_millimetres(state->document->unit);
    return g_strdup(
        bt_decimal_fixed(length,
                         bt_step_decimals(size > 0 ? CLAMP(finest, LEAST_SHARE * size, MOST_SHARE * size) : finest))
            .text);
}

char *bt_describe_length(const BtState *state, double length)
{
    g_autofree char *number = bt_format_length(state, length);
    return state->settings.shows_eighths ? g_steal_pointer(&number)
                                         : g_strjoin(" ", number, bt_unit_name(state->document->unit), NULL);
}

const char *bt_coordinate_name(BtCoordinates kind, int which)
{
    if (kind == BT_COORDINATES_XY) {
        return which ? "y" : "x";
    }
    return !which ? _("angle") : kind == BT_COORDINATES_POLAR ? _("radius") : _("lift");
}

const char *bt_coordinates_title(BtCoordinates kind)
{
    return kind == BT_COORDINATES_XY ? "x, y" : kind == BT_COORDINATES_POLAR ? "θ, r" : _("θ, lift");
}

static double base_radius(const BtState *state)
{
    return state->settings.coordinates == BT_COORDINATES_LIFT ? state->settings.base_radius : 0;
}

static bool is_angle(const BtState *state, int which)
{
    return state->settings.coordinates != BT_COORDINATES_XY && which == 0;
}

static double coordinate(const BtState *state, BtVec position, int which)
{
    if (state->settings.coordinates == BT_COORDINATES_XY) {
        return which ? cimag(position) : creal(position);
    }
    const double degrees = bt_degrees(carg(position));
    return which                                       ? cabs(position) - base_radius(state)
           : degrees < -0.5 * pow(10, -ANGLE_DECIMALS) ? degrees + 360
                                                       : degrees;
}

char *bt_format_coordinate(const BtState *state, BtVec position, int which)
{
    const double value = coordinate(state, position, which);
    return is_angle(state, which) ? g_strconcat(bt_decimal_fixed(value, ANGLE_DECIMALS).text, "°", NULL)
                                  : bt_format_length(state, value);
}

bool bt_coordinate_is_sound(const BtState *state, int which, double value)
{
    return state->settings.coordinates == BT_COORDINATES_XY || is_angle(state, which) ||
           value + base_radius(state) >= 0;
}

BtVec bt_position_from(const BtState *state, double first, double second)
{
    return state->settings.coordinates == BT_COORDINATES_XY
               ? bt_vec(first, second)
               : (second + base_radius(state)) * bt_direction_of_degrees(first);
}

BtVec bt_position_with(const BtState *state, BtVec position, int which, double value)
{
    return bt_position_from(state, which ? coordinate(state, position, 0) : value,
                            which ? value : coordinate(state, position, 1));
}

char *bt_describe_position(const BtState *state, BtVec position)
{
    const BtCoordinates kind = state->settings.coordinates;
    g_autofree char *first = bt_format_coordinate(state, position, 0);
    g_autofree char *second = bt_format_coordinate(state, position, 1);
    return g_strdup_printf("%s %s, %s %s", bt_coordinate_name(kind, 0), first, bt_coordinate_name(kind, 1), second);
}
