/* Curvature that moves one way, but in steps. Rules: docs/reference/findings.md. */
#pragma once

#include "geom/certificate.h"

/* The steep part of one step. */
typedef struct {
    BtPlace place;
    double rise; /* of the curvature, from the tread before to the tread after */
    double run;  /* the arc length between those */
} BtStair;

/* The BtStairs of each trend that has two or more. */
GArray *bt_stairs_of(const BtPath *path, const BtCertificate *certificate);
