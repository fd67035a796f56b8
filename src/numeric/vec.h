/* Points and vectors of the plane, as complex numbers, and angles. */
#pragma once

#include <complex.h>
#include <glib.h>
#include <math.h>
#include <stdbool.h>

typedef double complex BtVec;

/* The limit of a coordinate in a document. */
#define BT_MOST_COORDINATE 1e9

static inline BtVec bt_vec(double x, double y)
{
    return __builtin_complex(x, y);
}

/* The unit vector at `angle` radians from +x. */
static inline BtVec bt_direction(double angle)
{
    return bt_vec(cos(angle), sin(angle));
}

/* `v` turned a quarter turn to the left. */
static inline BtVec bt_left(BtVec v)
{
    return bt_vec(-cimag(v), creal(v));
}

static inline double bt_dot(BtVec a, BtVec b)
{
    return creal(a) * creal(b) + cimag(a) * cimag(b);
}

/* For what is as bounded as coordinates are, and so needs none of the care, and the time, that cabs() takes. */
static inline double bt_size_of(BtVec v)
{
    return sqrt(bt_dot(v, v));
}

static inline double bt_cross(BtVec a, BtVec b)
{
    return creal(a) * cimag(b) - cimag(a) * creal(b);
}

/* The share of `chord`, from 0 to 1, that leads nearest to `target`. */
static inline double bt_share_along(BtVec chord, BtVec target)
{
    const double along = bt_dot(target, chord) / bt_dot(chord, chord);
    return along > 0 ? MIN(along, 1) : 0;
}

static inline double bt_square(double x)
{
    return x * x;
}

/* The sign of x, or 0 within ±slack. */
static inline int bt_sign(double x, double slack)
{
    return (x > slack) - (x < -slack);
}

/* For sorting doubles upwards. */
static inline int bt_by_value(const void *a, const void *b)
{
    return bt_sign(*(const double *)a - *(const double *)b, 0);
}

/* The same direction, in (-π, π]. */
static inline double bt_wrap(double angle)
{
    const double wrapped = fabs(angle) <= G_PI ? angle : remainder(angle, 2 * G_PI);
    return wrapped == -G_PI ? G_PI : wrapped;
}

/* The turn from the direction of a to that of b, in (-π, π]. */
static inline double bt_turn(BtVec a, BtVec b)
{
    return bt_wrap(atan2(bt_cross(a, b), bt_dot(a, b)));
}

static inline double bt_degrees(double radians)
{
    return radians * (180 / G_PI);
}

static inline double bt_radians(double degrees)
{
    return degrees * (G_PI / 180);
}
