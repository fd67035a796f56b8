/* A family of curvature functions, and one member of it. Its value k(u) is the curvature times the curve's length, at
 * the share u of that length. It is made of terms that depend on u alone, so a fit computes them once. */
#pragma once

#include "methods/quintic/target.h"

enum {
    BT_PROFILE_BREAKS = 9,                   /* of the spline that is the slope of a monotone profile */
    BT_PROFILE_MOST = BT_PROFILE_BREAKS + 2, /* coefficients, and terms */
    BT_PROFILE_MOST_PENALTIES = 33,
};

typedef struct BtProfileFamily BtProfileFamily;

typedef struct {
    const BtProfileFamily *family;
    int count;
    double c[BT_PROFILE_MOST]; /* changed by bt_profile_set() */

    /*< private >*/
    double weight[BT_PROFILE_MOST]; /* of each term */
    double rate[BT_PROFILE_MOST];   /* of each weight, by its coefficient */
    double breaks[BT_PROFILE_BREAKS];
    double sign, floor; /* of a monotone profile's slope */
    const BtTarget *drawn;
    double size; /* of the polygon, in the drawn target's units */
} BtProfile;

/* The constant k, as a polynomial of the radius or the curvature. */
BtProfile bt_profile_polynomial(BtTargetOf of, double k);

/* Gives a polynomial one more coefficient, which is 0. */
void bt_profile_raise(BtProfile *profile);

/* The monotone profile nearest to a linear curvature. Its breaks share out the `spans` steps of u evenly. */
BtProfile bt_profile_monotone(const BtProfile *linear, const double *steps, int spans);

/* The multiples of a drawn target, which it borrows. At first it is the one for a curve that is `size` long. */
BtProfile bt_profile_drawn(const BtTarget *target, double size);

void bt_profile_set(BtProfile *profile, const double *c);

/* Writes the `count` terms at u. */
void bt_profile_terms(const BtProfile *profile, double u, double *terms);

/* k where it has these terms. Writes its derivative by each coefficient to `gradient`, unless that is NULL. */
double bt_profile_combine(const BtProfile *profile, const double *terms, double *gradient);

double bt_profile_value(const BtProfile *profile, double u);

/* One residual of a least-squares fit, and its derivative by each coefficient. */
typedef struct {
    double value;
    double gradient[BT_PROFILE_MOST];
} BtResidual;

/* Writes the residuals that keep a fit among the family's useful members, and returns how many there are; that does
 * not depend on the coefficients. `log_length` is ln(the curve's length / the polygon's). */
int bt_profile_penalties(const BtProfile *profile, const BtResidual *log_length, BtResidual *out);
