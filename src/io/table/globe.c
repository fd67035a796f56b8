/* Latitude and longitude, on the ellipsoid of WGS 84. */
#include "io/table/entries.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double EQUATOR_METRES = 6378137;
static const double FLATTENING = 1 / 298.257223563;
static const int MOST_KILOMETRES = 500; /* from the first point; lengths there come out 0.3% short */

typedef struct {
    BtVec equatorial;
    double polar;
} Position;

/* With the x axis through the meridian `from`. */
static Position position_of(BtVec degrees, double from)
{
    const double squash = bt_square(1 - FLATTENING);
    const BtVec up = bt_direction(bt_radians(cimag(degrees)));
    const double radius = EQUATOR_METRES / sqrt(bt_square(creal(up)) + squash * bt_square(cimag(up)));
    return (Position){radius * creal(up) * bt_direction(bt_radians(creal(degrees) - from)),
                      radius * squash * cimag(up)};
}

/* Onto the plane that touches the ellipsoid at the first point. */
void bt_entries_project(BtReader *reader, GArray *entries)
{
    const BtVec origin = g_array_index(entries, BtEntry, 0).place;
    const BtVec up = bt_direction(bt_radians(cimag(origin)));
    const Position base = position_of(origin, creal(origin));
    for (guint i = 0; i < entries->len; i++) {
        BtEntry *entry = &g_array_index(entries, BtEntry, i);
        const Position own = position_of(entry->place, creal(origin));
        const BtVec meridional = bt_vec(creal(own.equatorial - base.equatorial), own.polar - base.polar);
        reader->line = entry->line;
        if (fabs(cimag(entry->place)) > 90 || fabs(creal(entry->place)) > 360) {
            bt_reader_refuse(
                reader, BT_IO_ERROR_VALUE,
                _("this is no latitude and longitude in degrees; correct it, or head the columns x and y"));
        } else if (hypot(cimag(own.equatorial), cabs(meridional)) > 1e3 * MOST_KILOMETRES) {
            bt_reader_refuse(reader, BT_IO_ERROR_LIMIT,
                             _("this place is more than %d km from the first, which no plane can hold; correct it, or "
                               "split the table"),
                             MOST_KILOMETRES);
        }
        entry->place = bt_vec(cimag(own.equatorial), bt_cross(up, meridional));
    }
    bt_reader_set_unit(reader, BT_UNIT_M);
    bt_reader_note(reader,
                   _("Latitude and longitude are projected to metres, east and north of the first point (%s°, %s°)."),
                   bt_decimal_rounded(cimag(origin), 9).text, bt_decimal_rounded(creal(origin), 9).text);
}
