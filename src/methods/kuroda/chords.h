/* The polygon through a run's points, and the first guess at a curve: circles through each three of them.
 * Tangents are measured from the chords, so that small turns keep their digits and no angle has to be unwrapped. */
#pragma once

#include "methods/run.h"

/* A span that is longer than this many chords is a wild loop, and no answer. */
#define BT_MOST_CHORDS 10.0

typedef struct {
    double length, direction;
    double guess[2]; /* the tangents at its start and its end, from its direction */
} BtChord;

typedef struct {
    double turn;  /* from one chord to the next; 0 at an open end */
    double scale; /* the mean length of the chords beside it */
    double bend;  /* the guess at its curvature × scale */
} BtVertex;

typedef struct {
    const BtRun *run;
    BtChord *chords;    /* one for each span */
    BtVertex *vertices; /* one more; that of a closed run's first point comes again as the last */
} BtChords;

void bt_chords_init(BtChords *polygon, const BtRun *run);
void bt_chords_clear(BtChords *polygon);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtChords, bt_chords_clear)

/* The least turn from the guessed tangent at a vertex to the pinned one, or NAN without a pin. */
double bt_chords_tangent_pin(const BtChords *polygon, int vertex);

/* The pinned curvature × scale at a vertex, or NAN. */
double bt_chords_bend_pin(const BtChords *polygon, int vertex);
