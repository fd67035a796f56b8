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
    BtColumnRole first, second; /* x and y, or angle and radius or lift */
    int header_line;            /* of the row that names them; 0 if they are simply the first two */
    int width;                  /* the cells of that row */
    bool is_misnamed;           /* the first of the first two is headed as an angle */
} BtColumns;

/* Each looks through the first rows, and rewinds. The second is for a table in which the first finds no header. */
BtColumns bt_columns_by_header(BtReader *reader, BtRows *rows);
BtColumns bt_columns_first_two(BtRows *rows);

/* The unit of length that a heading names, or NULL; and whether it says nothing else. */
const BtMeasure *bt_heading_measure(const char *cell);
bool bt_heading_is_unit(const char *cell);

/* The English word that heads such a column. */
const char *bt_column_name(BtColumnRole role);
