/* How far the curvature of a path is from a target's. */
#pragma once

#include "geom/certificate.h"
#include "methods/quintic/profile.h"

/* A curvature along a whole curve, in document units. */
typedef struct {
    BtProfile profile;
    double length;    /* of the curve for which the profile is meant */
    bool is_relative; /* a difference counts against the curvature at its place, and not against the peak */
} BtAim;

static inline double bt_aim_curvature(const BtAim *aim, double u)
{
    return bt_profile_value(&aim->profile, u) / aim->length;
}

/* Whether it rises or falls all the way, and by more than a spline's ripple. */
bool bt_aim_is_steady(const BtAim *aim);

typedef struct {
    double share; /* the largest difference */
    int span;     /* where it is */
} BtAimMisfit;

/* The path need not be finished. `size` is the length of its points' polygon. */
BtAimMisfit bt_aim_misfit(const BtAim *aim, const BtPath *path, double size);

/* A constant curvature counts too. */
static inline bool bt_proves_monotone(const BtCertificate *certificate)
{
    return certificate->monotony != BT_MONOTONY_NO && certificate->monotony != BT_MONOTONY_UNDECIDED;
}
