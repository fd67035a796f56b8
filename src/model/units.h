#pragma once

#include <stdbool.h>

typedef enum {
    BT_UNIT_MM,
    BT_UNIT_CM,
    BT_UNIT_M,
    BT_UNIT_IN,
    BT_UNIT_PT,
    BT_UNIT_PX,
    BT_UNIT_COUNT,
} BtUnit;

/* For messages that list the choices. */
#define BT_UNIT_NAMES "mm, cm, m, in, pt, px"

const char *bt_unit_name(BtUnit unit);
double bt_unit_millimetres(BtUnit unit);
bool bt_unit_parse(const char *name, BtUnit *unit);
