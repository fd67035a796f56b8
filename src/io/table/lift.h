/* Cams as tables of angle and lift: the distance from the base circle, along the radius. */
#pragma once

#include "io/table/columns.h"

typedef struct {
    double radius;
    int line; /* of the table that names it, or 0 */
} BtBaseCircle;

/* Takes it from the reading's choice, or from a row above the header; else refuses the file. Rewinds. */
BtBaseCircle bt_base_circle_find(BtReader *reader, BtRows *rows, const BtColumns *columns);

/* Closes a profile that goes all round, and makes exact arcs of its dwells, on the base circle and at full lift.
 * `angles` are those of the points, in degrees. Returns whether it is closed. */
bool bt_lift_finish(BtReader *reader, GArray *points, const GArray *angles, double radius);
