/* Which columns of a point table hold what, and in which unit. */
#pragma once

#include "io/read/measures.h"
#include "io/read/rows.h"

typedef enum {
    BT_COLUMN_X,
    BT_COLUMN_Y,
    BT_COLUMN_Z,
    BT_COLUMN_ANGLE,
    BT_COLUMN_RADIUS,
    BT_COLUMN_TANGENT,
    BT_COLUMN_CURVATURE,
    BT_COLUMN_CURVE, /* the name of the curve that the row belongs to */
    BT_COLUMN_ROLE_COUNT,
} BtColumnRole;

typedef struct {
    int index;                /* or -1 */
    const BtMeasure *measure; /* or NULL */
    bool in_radians;
} BtColumn;

typedef struct {
    BtColumn of[BT_COLUMN_ROLE_COUNT];
    BtColumnRole first, second; /* x and y, or angle and radius */
    int header_line;            /* of the row that names them; 0 if they are simply the first two */
    int width;                  /* the cells of that row */
} BtColumns;

/* Looks through the first rows, and rewinds. False if the file is refused. */
bool bt_columns_find(BtReader *reader, BtRows *rows, BtColumns *columns);

/* The English word that heads such a column. */
const char *bt_column_name(BtColumnRole role);
