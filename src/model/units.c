#include "model/units.h"

#include <glib.h>

static const struct {
    const char *name;
    double millimetres;
} UNITS[BT_UNIT_COUNT] = {
    [BT_UNIT_MM] = {"mm", 1},    [BT_UNIT_CM] = {"cm", 10},        [BT_UNIT_M] = {"m", 1000},
    [BT_UNIT_IN] = {"in", 25.4}, [BT_UNIT_PT] = {"pt", 25.4 / 72}, [BT_UNIT_PX] = {"px", 25.4 / 96},
};

const char *bt_unit_name(BtUnit unit)
{
    return UNITS[unit].name;
}

double bt_unit_millimetres(BtUnit unit)
{
    return UNITS[unit].millimetres;
}

bool bt_unit_parse(const char *name, BtUnit *unit)
{
    for (int i = 0; i < BT_UNIT_COUNT; i++) {
        if (g_str_equal(name, UNITS[i].name)) {
            *unit = (BtUnit)i;
            return true;
        }
    }
    return false;
}
