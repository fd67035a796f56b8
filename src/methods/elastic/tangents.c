/* Both rules rest on a span that is held at an angle at one end and is free at the other. Its least energy F and its
 * free angle G are polynomial fits to true minima, good to 5e-4 of F and to 0.5°. */
#include "methods/elastic/tangents.h"

#include "numeric/roots.h"
#include "numeric/vec.h"

#include <gsl/gsl_poly.h>

enum {
    TERMS = 11
};

/* The best shape changes family at this angle, in radians. F has a concave kink there, and G jumps. */
#define SWITCH_ANGLE 0.889037

typedef struct {
    double origin; /* the polynomials are in the angle less this */
    double energy[TERMS];
    double free_angle[TERMS];
} Family;

static const Family GENTLE = {
    0,
    {0, 0, 3, 0, 0.242991, 0, 0.005965, 0, 0.035288, 0, -0.000682},
    {0, -0.5, 0, 0.057456, 0, -0.019369, 0, 0.01833, 0, 0.002172},
};
static const Family SHARP = {
    SWITCH_ANGLE,
    {2.539466, 5.997343, 4.162251, 0.589276, 0.301743, -0.164359, 0.018595},
    {-0.448182, -0.340236, -0.003814, 0.163099, -0.072767, 0.010759},
};

static const double LEAST_TURN = 1e-9;       /* radians; below it F is a parabola, whose minimum is known */
static const double ANGLE_TOLERANCE = 1e-14; /* as a share of the turn */
static const double TIE = 1e-8; /* a larger angle must win by this share, so that rounding does not choose */

static const Family *family_of(double angle)
{
    return angle <= SWITCH_ANGLE ? &GENTLE : &SHARP;
}

/* Two spans that share a turn, each kept in one family. */
typedef struct {
    double turn;
    double chord[2];
    const Family *family[2];
} Rod;

/* The rod's energy (order 0) or its derivative (1), when the first span takes `angle` of the turn. */
static double rod_energy(const Rod *rod, double angle, int order)
{
    double sum = 0;
    for (int side = 0; side < 2; side++) {
        const Family *family = rod->family[side];
        double values[2];
        gsl_poly_eval_derivs(family->energy, TERMS, (side ? rod->turn - angle : angle) - family->origin, values, 2);
        sum += (side && order ? -1 : 1) * rod->chord[side] * values[order];
    }
    return sum;
}

static double rod_slope(double angle, void *rod)
{
    return rod_energy(rod, angle, 1);
}

double bt_elastic_inner_angle(double turn, double before, double after)
{
    const double size = fabs(turn);
    if (size < LEAST_TURN) {
        return turn * after / (before + after);
    }
    /* Between the kinks of the two sides the energy is convex: it is least where its slope is nearest to 0. */
    const double kink = fmin(SWITCH_ANGLE, size);
    const double cuts[] = {0, fmin(kink, size - kink), fmax(kink, size - kink), size};
    double best = 0;
    double least = INFINITY;
    for (int part = 0; part < 3; part++) {
        if (cuts[part] == cuts[part + 1]) {
            continue;
        }
        const double middle = (cuts[part] + cuts[part + 1]) / 2;
        Rod rod = {size, {before, after}, {family_of(middle), family_of(size - middle)}};
        const double angle = bt_find_root(rod_slope, &rod, cuts[part], cuts[part + 1], ANGLE_TOLERANCE * size);
        const double energy = rod_energy(&rod, angle, 0);
        if (energy * (1 + TIE) < least) {
            least = energy;
            best = angle;
        }
    }
    return copysign(best, turn);
}

double bt_elastic_free_angle(double held)
{
    const Family *family = family_of(fabs(held));
    return bt_sign(held, 0) * gsl_poly_eval(family->free_angle, TERMS, fabs(held) - family->origin);
}
