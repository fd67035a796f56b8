#include "methods/quintic/profile.h"

#include "methods/quintic/spline.h"

/* A radius polynomial, which is 1 in the middle of the curve, is pushed back below TIGHT and cut off at TIGHTEST. */
static const double TIGHT = 0.05;
static const double TIGHTEST = 0.025;
static const double TIGHTNESS_WEIGHT = 0.1;
/* The least slope of a monotone profile, as a share of its size. It is well above the spline's error in the slope. */
static const double FLOOR_SHARE = 1e-3;
/* A linear curvature whose slope is within this of 0 is taken to rise, so that rounding does not choose the side. */
static const double LEAST_FALL = 1e-6;
static const double MOST_LOG_SLOPE = 20;
/* A step of 1 in the logarithm of the slope costs as much as missing the points by this share of the polygon. */
static const double ROUGHNESS_WEIGHT = 1e-4;
static const double MOST_LOG_STRETCH = 3;
/* A drawn target means true sizes, so its stretch must equal the curve's length as firmly as the far end is held. */
static const double STRETCH_WEIGHT = 100;

struct BtProfileFamily {
    void (*terms)(const BtProfile *profile, double u, double *terms);
    void (*weigh)(BtProfile *profile);
    double (*combine)(const BtProfile *profile, const double *terms, double *gradient);
    int (*penalties)(const BtProfile *profile, const BtResidual *log_length, BtResidual *out); /* or NULL */
};

static double weighted_sum(const BtProfile *profile, const double *terms, double *gradient)
{
    double sum = 0;
    for (int j = 0; j < profile->count; j++) {
        sum += profile->weight[j] * terms[j];
    }
    for (int j = 0; gradient && j < profile->count; j++) {
        gradient[j] = profile->rate[j] * terms[j];
    }
    return sum;
}

static void powers(const BtProfile *profile, double u, double *terms)
{
    terms[0] = 1;
    for (int j = 1; j < profile->count; j++) {
        terms[j] = terms[j - 1] * (2 * u - 1);
    }
}

static void weigh_plainly(BtProfile *profile)
{
    for (int j = 0; j < profile->count; j++) {
        profile->weight[j] = profile->c[j];
        profile->rate[j] = 1;
    }
}

static const BtProfileFamily CURVATURE = {.terms = powers, .weigh = weigh_plainly, .combine = weighted_sum};

/* The first coefficient is k in the middle, and the others are those of the radius as a share of that there. */
static void weigh_radius(BtProfile *profile)
{
    weigh_plainly(profile);
    profile->weight[0] = 1;
    profile->rate[0] = 0;
}

static double over_radius(const BtProfile *profile, const double *terms, double *gradient)
{
    const double radius = weighted_sum(profile, terms, gradient);
    const double inverse = 1 / MAX(radius, TIGHTEST);
    if (gradient) {
        gradient[0] = inverse;
        for (int j = 1; j < profile->count; j++) {
            gradient[j] *= radius > TIGHTEST ? -profile->c[0] * inverse * inverse : 0;
        }
    }
    return profile->c[0] * inverse;
}

static int tightness(const BtProfile *profile, const BtResidual *log_length, BtResidual *out)
{
    for (int i = 0; i < BT_PROFILE_MOST_PENALTIES; i++) {
        double terms[BT_PROFILE_MOST];
        powers(profile, i / (BT_PROFILE_MOST_PENALTIES - 1.0), terms);
        const double violation = TIGHT - weighted_sum(profile, terms, out[i].gradient);
        const double weight = violation > 0 ? TIGHTNESS_WEIGHT : 0;
        out[i].value = weight * violation;
        for (int j = 0; j < profile->count; j++) {
            out[i].gradient[j] *= -weight;
        }
    }
    return BT_PROFILE_MOST_PENALTIES;
}

static const BtProfileFamily RADIUS = {powers, weigh_radius, over_radius, tightness};

BtProfile bt_profile_polynomial(BtTargetOf of, double k)
{
    BtProfile profile = {.family = of == BT_TARGET_OF_RADIUS ? &RADIUS : &CURVATURE, .count = 1, .c = {k}};
    profile.family->weigh(&profile);
    return profile;
}

void bt_profile_raise(BtProfile *profile)
{
    profile->c[profile->count++] = 0;
    profile->family->weigh(profile);
}

static double clamped_break(const BtProfile *profile, int index)
{
    return profile->breaks[CLAMP(index, 0, BT_PROFILE_BREAKS - 1)];
}

/* 1, and then the integral of each quadratic B-spline: a third of its support times the sum of the later cubic ones. */
static void ramps(const BtProfile *profile, double u, double *terms)
{
    const int first = (int)gsl_interp_bsearch(profile->breaks, u, 0, BT_PROFILE_BREAKS - 1);
    double behind[3];
    double ahead[3];
    for (int j = 0; j < 3; j++) {
        behind[j] = u - clamped_break(profile, first - j);
        ahead[j] = clamped_break(profile, first + 1 + j) - u;
    }
    double cubic[BT_PROFILE_MOST] = {0};
    bt_bspline_basis(3, 0, behind, ahead, &cubic[first]);
    double sum = 0;
    for (int j = profile->count - 1; j > 0; j--) {
        sum += cubic[j];
        terms[j] = sum * (clamped_break(profile, j) - clamped_break(profile, j - 3)) / 3;
    }
    terms[0] = 1;
}

/* The first coefficient is k at the start, and the others are logarithms, so the slope cannot change sign. */
static void weigh_slopes(BtProfile *profile)
{
    weigh_plainly(profile);
    for (int j = 1; j < profile->count; j++) {
        const double slope = exp(MIN(profile->c[j], MOST_LOG_SLOPE));
        profile->weight[j] = profile->sign * (profile->floor + slope);
        profile->rate[j] = profile->c[j] < MOST_LOG_SLOPE ? profile->sign * slope : 0;
    }
}

static int roughness(const BtProfile *profile, const BtResidual *log_length, BtResidual *out)
{
    for (int j = 1; j + 1 < profile->count; j++) {
        BtResidual *step = &out[j - 1];
        *step = (BtResidual){.value = ROUGHNESS_WEIGHT * (profile->c[j + 1] - profile->c[j])};
        step->gradient[j] = -ROUGHNESS_WEIGHT;
        step->gradient[j + 1] = ROUGHNESS_WEIGHT;
    }
    return profile->count - 2;
}

static const BtProfileFamily MONOTONE = {ramps, weigh_slopes, weighted_sum, roughness};

BtProfile bt_profile_monotone(const BtProfile *linear, const double *steps, int spans)
{
    const double middle = linear->c[0];
    const double half_rise = linear->c[1];
    BtProfile profile = {
        .family = &MONOTONE,
        .count = BT_PROFILE_MOST,
        .c = {middle - half_rise},
        .sign = half_rise > -LEAST_FALL ? 1 : -1,
        .floor = FLOOR_SHARE * (1 + fabs(middle) + fabs(half_rise)),
    };
    for (int j = 1; j < profile.count; j++) {
        profile.c[j] = log(fmax(2 * fabs(half_rise), profile.floor));
    }
    for (int k = 1; k < BT_PROFILE_BREAKS; k++) {
        const double spans_before = spans * k / (BT_PROFILE_BREAKS - 1.0);
        for (int i = 0; i < spans_before; i++) {
            profile.breaks[k] += steps[i] * fmin(spans_before - i, 1);
        }
    }
    weigh_slopes(&profile);
    return profile;
}

static void graph(const BtProfile *profile, double u, double *terms)
{
    terms[0] = profile->size * bt_target_curvature(profile->drawn, u);
}

/* The one coefficient is the logarithm of the curve's length over the polygon's. */
static void weigh_stretch(BtProfile *profile)
{
    profile->weight[0] = exp(CLAMP(profile->c[0], -MOST_LOG_STRETCH, MOST_LOG_STRETCH));
    profile->rate[0] = fabs(profile->c[0]) < MOST_LOG_STRETCH ? profile->weight[0] : 0;
}

static int untrue_size(const BtProfile *profile, const BtResidual *log_length, BtResidual *out)
{
    out->value = STRETCH_WEIGHT * (profile->c[0] - log_length->value);
    out->gradient[0] = STRETCH_WEIGHT * (1 - log_length->gradient[0]);
    return 1;
}

static const BtProfileFamily DRAWN = {graph, weigh_stretch, weighted_sum, untrue_size};

BtProfile bt_profile_drawn(const BtTarget *target, double size)
{
    BtProfile profile = {.family = &DRAWN, .count = 1, .drawn = target, .size = size};
    weigh_stretch(&profile);
    return profile;
}

void bt_profile_set(BtProfile *profile, const double *c)
{
    memcpy(profile->c, c, profile->count * sizeof(double));
    profile->family->weigh(profile);
}

void bt_profile_terms(const BtProfile *profile, double u, double *terms)
{
    profile->family->terms(profile, u, terms);
}

double bt_profile_combine(const BtProfile *profile, const double *terms, double *gradient)
{
    return profile->family->combine(profile, terms, gradient);
}

double bt_profile_value(const BtProfile *profile, double u)
{
    double terms[BT_PROFILE_MOST];
    bt_profile_terms(profile, u, terms);
    return bt_profile_combine(profile, terms, NULL);
}

int bt_profile_penalties(const BtProfile *profile, const BtResidual *log_length, BtResidual *out)
{
    return profile->family->penalties ? profile->family->penalties(profile, log_length, out) : 0;
}
