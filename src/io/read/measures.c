#include "io/read/measures.h"

#include <glib.h>

static const BtMeasure MEASURES[] = {
    {BT_UNIT_MM, 1, 4, " mm millimetre millimetres millimeter millimeters "},
    {BT_UNIT_CM, 1, 5, " cm centimetre centimetres centimeter centimeters "},
    {BT_UNIT_M, 1, 6, " m metre metres meter meters "},
    {BT_UNIT_IN, 1, 1, " in inch inches "},
    {BT_UNIT_PT, 1, 0, " pt "},
    {BT_UNIT_PX, 1, 0, " px pixel pixels "},
    {BT_UNIT_MM, 1e-7, 11, ""}, /* ångström */
    {BT_UNIT_MM, 1e-6, 12, " nm "},
    {BT_UNIT_MM, 1e-3, 13, " um µm μm micron microns "},
    {BT_UNIT_CM, 10, 14, " dm "},
    {BT_UNIT_M, 10, 15, ""},
    {BT_UNIT_M, 100, 16, ""},
    {BT_UNIT_M, 1000, 7, " km "},
    {BT_UNIT_M, 1609.344, 3, " mi mile miles "},
    {BT_UNIT_M, 1200.0 / 3937, 21, ""}, /* the US survey foot */
    {BT_UNIT_IN, 1e-6, 8, ""},
    {BT_UNIT_IN, 1e-3, 9, " mil mils thou "},
    {BT_UNIT_IN, 12, 2, " ft foot feet "},
    {BT_UNIT_IN, 36, 10, " yd yard yards "},
};

const BtMeasure *bt_measure_named(const char *word)
{
    g_autofree char *spaced = g_strconcat(" ", word, " ", NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(MEASURES); i++) {
        if (strstr(MEASURES[i].names, spaced)) {
            return &MEASURES[i];
        }
    }
    return NULL;
}

const BtMeasure *bt_measure_of_dxf(double code)
{
    for (gsize i = 0; code != 0 && i < G_N_ELEMENTS(MEASURES); i++) {
        if (MEASURES[i].dxf_code == code) {
            return &MEASURES[i];
        }
    }
    return NULL;
}

double bt_measure_in(const BtMeasure *measure, BtUnit unit)
{
    return measure->factor * (bt_unit_millimetres(measure->unit) / bt_unit_millimetres(unit));
}
