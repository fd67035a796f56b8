/* The shape of a bend between two straights: a clothoid, an arc and a clothoid. Formulas: docs/methods/conditions.md.
 */
#pragma once

#include "numeric/vec.h"

typedef struct {
    double radius;        /* of the arc, without a sign */
    double transition[2]; /* the lengths of the clothoids before and after it; 0 for none */
} BtBend;

/* A corner, with the room that it has. */
typedef struct {
    double turn;        /* its size in radians, between 0 and π */
    double straight[2]; /* the lengths of the straights before and after it */
} BtBendRoom;

/* A bend that turns left, leaves the +x axis and has its corner at the origin. */
typedef struct {
    BtVec joins[4];   /* where its pieces start and end; those round a missing piece coincide */
    double pieces[3]; /* their lengths; the arc's is negative if the transitions alone turn too far */
    double uses[2];   /* how much it takes of each straight */
} BtBendLayout;

BtBendLayout bt_bend_lay_out(BtBend bend, double turn);

/* The least radius at which the transitions leave an arc, if one of no length. */
double bt_bend_least_radius(BtBend bend, double turn);

/* The largest radius that fits with the bend's transitions, or 0 if none does. */
double bt_bend_largest_radius(BtBend bend, BtBendRoom room);

/* The largest factor, up to 1, for both transitions with which the bend's radius fits; 0 if there is none. */
double bt_bend_transition_factor(BtBend bend, BtBendRoom room);

/* For a bend that does not fit: the cause, and the radius and the transitions that would. */
char *bt_bend_advice(BtBend bend, BtBendRoom room);
