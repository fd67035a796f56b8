/* libspiro, whose G2 and G4 splines are the peers of `clothoid` and `g3`. */
#pragma once

#include "model/curve.h"

#include <spiroentrypoints.h>

#include <spiro.h> /* it needs the one above */

typedef struct {
    const char *method;
    const char *peer;
    char knot;
    double target; /* times as fast */
} Match;

static const Match MATCHES[] = {{"clothoid", "G2", SPIRO_G2, 15}, {"g3", "G4", SPIRO_G4, 7}};

typedef struct {
    int count;
    spiro_cp *knots;
} Plate;

static inline Plate plate_of(const BtCurve *curve, char knot)
{
    const Plate plate = {curve->count, g_new(spiro_cp, curve->count)};
    for (int i = 0; i < curve->count; i++) {
        plate.knots[i] = (spiro_cp){creal(curve->points[i].position), cimag(curve->points[i].position), knot};
    }
    if (!curve->closed) {
        plate.knots[0].ty = SPIRO_OPEN_CONTOUR;
        plate.knots[curve->count - 1].ty = SPIRO_END_OPEN_CONTOUR;
    }
    return plate;
}

static inline void plate_clear(Plate *plate)
{
    g_free(plate->knots);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Plate, plate_clear)
