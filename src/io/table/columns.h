/* Which columns of a point table hold what, and in which unit. */
#pragma once

#include "io/import/measures.h"
#include "io/table/rows.h"

typedef enum {
    BT_COLUMN_X,
    BT_COLUMN_Y,
    BT_COLUMN_Z,
    BT_COLUMN_ANGLE,
    BT_COLUMN_RADIUS,
    BT_COLUMN_LIFT,
    BT_COLUMN_LONGITUDE,
    BT_COLUMN_LATITUDE,
    BT_COLUMN_TANGENT,
    BT_COLUMN_CURVATURE,
    BT_COLUMN_CURVE, /* the name of the curve that the row belongs to */
    BT_COLUMN_ARC,   /* the length along it */
    BT_COLUMN_ROLE_COUNT,
} BtColumnRole;

typedef struct {
    int index;                /* or -1 */
    const BtMeasure *measure; /* or NULL */
    bool in_radians;
} BtColumn;

typedef struct {
    BtColumn of[BT_COLUMN_ROLE_COUNT];
    BtColumnRole first, second; /* x and y, longitude and latitude, or angle and radius or lift */
    int header_line;            /* of the row that names them; 0 if none does */
    int width;                  /* the cells of that row */
    bool is_misnamed;           /* what is read as x is headed as an angle */
} BtColumns;

/* Each looks through the first rows, and rewinds. */
BtColumns bt_columns_by_header(BtReader *reader, BtRows *rows);

/* These two columns as x and y, with the units that stand above them. */
BtColumns bt_columns_at(BtRows *rows, int x, int y);

/* Whether a heading says that its column numbers the points; and whether it says that it measures something. */
bool bt_heading_numbers_points(const char *cell);
bool bt_heading_measures(const char *cell);

/* The unit of length that a heading names, or NULL; and whether it says nothing else. */
const BtMeasure *bt_heading_measure(const char *cell);
bool bt_heading_is_unit(const char *cell);

/* The English word that heads such a column. */
const char *bt_column_name(BtColumnRole role);
