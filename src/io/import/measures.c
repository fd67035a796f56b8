#include "io/import/measures.h"

#include <glib.h>

static const BtMeasure MEASURES[] = {
    {BT_UNIT_MM, 4, 1, " mm millimetre millimetres millimeter millimeters "},
    {BT_UNIT_CM, 5, 1, " cm centimetre centimetres centimeter centimeters "},
    {BT_UNIT_M, 6, 1, " m metre metres meter meters "},
    {BT_UNIT_IN, 1, 1, " in inch inches "},
    {BT_UNIT_PT, 0, 1, " pt "},
    {BT_UNIT_PX, 0, 1, " px pixel pixels "},
    {BT_UNIT_MM, 11, 1e-7, ""}, /* ångström */
    {BT_UNIT_MM, 12, 1e-6, " nm "},
    {BT_UNIT_MM, 13, 1e-3, " um µm μm micron microns "},
    {BT_UNIT_CM, 14, 10, " dm "},
    {BT_UNIT_M, 15, 10, ""},
    {BT_UNIT_M, 16, 100, ""},
    {BT_UNIT_M, 7, 1000, " km "},
    {BT_UNIT_M, 3, 1609.344, " mi mile miles "},
    {BT_UNIT_M, 21, 1200.0 / 3937, ""}, /* the US survey foot */
    {BT_UNIT_IN, 8, 1e-6, ""},
    {BT_UNIT_IN, 9, 1e-3, " mil mils thou "},
    {BT_UNIT_IN, 2, 12, " ft foot feet "},
    {BT_UNIT_IN, 10, 36, " yd yard yards "},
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
