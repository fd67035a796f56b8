/* Witnesses are the curvatures that points and pins dictate: a pin itself, or the circle through three points, or
 * through two with a pinned tangent. They tell where a curve must be an arc, and where its curvature must turn.
 * Places are counted in points, so that 2.5 is half way from point 2 to point 3. */
#pragma once

#include "methods/monotone/chain.h"

typedef struct {
    double place;
    double curvature;
    int low, high; /* the first and the last point that it rests on */
} BtMonoWitness;

/* The BtMonoWitnesses of a chain, in order. */
GArray *bt_mono_witnesses(const BtMonoChain *chain);

/* The places between which the curvature must have an extremum, and the likeliest. */
typedef struct {
    double low, middle, high;
    int sign; /* +1 for a maximum */
} BtMonoWindow;

typedef struct {
    BtMonoValues *pins; /* those of the chain, and those of the arcs that the witnesses force */
    GArray *windows;    /* BtMonoWindow, in order */
    int direction;      /* in which the curvature starts, or 0 if the witnesses allow either */
} BtMonoEvidence;

BtMonoEvidence bt_mono_evidence(const BtMonoChain *chain);
void bt_mono_evidence_clear(BtMonoEvidence *evidence);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtMonoEvidence, bt_mono_evidence_clear)
