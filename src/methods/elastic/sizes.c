/* The sizes of a span's end gradients. The energy has several dips, so Newton's method descends from a start in each
 * family of them. GSL's minimisers take no second derivatives, which come almost free here and save most steps. */
#include "methods/elastic/sizes.h"

#include "methods/elastic/energy.h"

static const double STARTS[][2] = {{1, 1}, {0.6, 2.2}, {2.2, 0.6}, {0.05, 3.3}, {3.3, 0.05}, {3, 6}, {6, 3}};

/* Of the larger angle, in radians. */
static const double FLAT_ANGLE = 1e-3;       /* below it the energy hardly depends on the sizes, and 1 is best */
static const double GENTLE_ANGLE = G_PI / 6; /* up to it the other starts gain at most 1.1e-5 in ln J */
static const double FOLD_ANGLE = G_PI / 18;  /* from the chord's line; a backward tangent then makes a hairpin */

/* In the logarithm of a size. */
static const double MOST_STEP = 0.5;
static const double LAST_STEP = 1e-6; /* the error after it is about its square */
static const double SAME_DIP = 0.01;  /* a descent that aims this near to an earlier minimum would end there */

/* In ln J. */
static const double TIE = 1e-8;        /* a later start must win by this, so that rounding does not choose */
static const double NOISE = 1e-11;     /* a rise that the moving nodes of the quadrature can explain */
static const double LEAST_BEND = 1e-6; /* keeps the step finite along a flat valley */

static const int MOST_STEPS = 60;
static const int MOST_HALVINGS = 20;

/* A place in the plane of the two logarithms, and ln J there. */
typedef struct {
    BtVec place;
    BtExpansion energy;
} Probe;

static void gradients_at(const BtVec tangent[2], BtVec place, BtVec gradient[2])
{
    gradient[0] = exp(creal(place)) * tangent[0];
    gradient[1] = exp(cimag(place)) * tangent[1];
}

static Probe probe_at(const BtVec tangent[2], BtVec place)
{
    BtVec gradient[2];
    gradients_at(tangent, place, gradient);
    return (Probe){place, bt_elastic_log_energy(gradient)};
}

static double longer_side(BtVec step)
{
    return fmax(fabs(creal(step)), fabs(cimag(step)));
}

/* Newton's step with each eigenvalue of the Hessian replaced by its size, so that it leads downhill from a saddle. */
static BtVec downhill_step(const BtExpansion *energy)
{
    const BtVec slope = bt_vec(energy->slope[0], energy->slope[1]);
    const double mean = (energy->bend[0] + energy->bend[2]) / 2;
    const BtVec skew = bt_vec(energy->bend[0] - mean, energy->bend[1]);
    const BtVec axis = bt_direction(carg(skew) / 2);
    const double along = bt_dot(axis, slope) / fmax(fabs(mean + cabs(skew)), LEAST_BEND);
    const double across = bt_cross(axis, slope) / fmax(fabs(mean - cabs(skew)), LEAST_BEND);
    const BtVec step = -(along * axis + across * bt_left(axis));
    return step * (MOST_STEP / fmax(longer_side(step), MOST_STEP));
}

static bool leads_to_known(const Probe *probe, BtVec step, const Probe *known, int count)
{
    for (int i = 0; i < count; i++) {
        if (longer_side(probe->place + step - known[i].place) < SAME_DIP &&
            probe->energy.value >= known[i].energy.value) {
            return true;
        }
    }
    return false;
}

/* Descends from `start` to a minimum, or until it is plain that it would be one of the `count` that are known. */
static Probe descend(const BtVec tangent[2], const double start[2], const Probe *known, int count)
{
    Probe probe = probe_at(tangent, bt_vec(log(start[0]), log(start[1])));
    for (int i = 0; i < MOST_STEPS && isfinite(probe.energy.value); i++) {
        BtVec step = downhill_step(&probe.energy);
        if (longer_side(step) < LAST_STEP) {
            probe.place += step;
            break;
        }
        if (leads_to_known(&probe, step, known, count)) {
            break;
        }
        Probe next = probe_at(tangent, probe.place + step);
        for (int halving = 0; !(next.energy.value <= probe.energy.value + NOISE); halving++) {
            step /= 2;
            if (halving == MOST_HALVINGS || longer_side(step) < LAST_STEP) {
                return probe;
            }
            next = probe_at(tangent, probe.place + step);
        }
        probe = next;
    }
    return probe;
}

static bool folds(const BtVec tangent[2])
{
    return fmax(fabs(cimag(tangent[0])), fabs(cimag(tangent[1]))) < sin(FOLD_ANGLE) &&
           fmin(creal(tangent[0]), creal(tangent[1])) < 0;
}

bool bt_elastic_gradients(const double angle[2], BtVec gradient[2])
{
    const BtVec tangent[] = {bt_direction(angle[0]), bt_direction(angle[1])};
    if (folds(tangent)) {
        return false;
    }
    const double larger = fmax(fabs(angle[0]), fabs(angle[1]));
    const int starts = larger < FLAT_ANGLE ? 0 : larger <= GENTLE_ANGLE ? 1 : (int)G_N_ELEMENTS(STARTS);
    Probe ends[G_N_ELEMENTS(STARTS)];
    Probe best = {.place = 0, .energy.value = INFINITY};
    for (int i = 0; i < starts; i++) {
        ends[i] = descend(tangent, STARTS[i], ends, i);
        if (ends[i].energy.value < best.energy.value - TIE) {
            best = ends[i];
        }
    }
    gradients_at(tangent, best.place, gradient);
    return true;
}
