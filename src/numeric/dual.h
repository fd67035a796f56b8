/* Numbers that carry their derivatives by a few unknowns, so that a formula written once gives its own Jacobian. */
#pragma once

#include <math.h>

enum {
    BT_DUAL_UNKNOWNS = 6
};

typedef struct {
    double value;
    double by[BT_DUAL_UNKNOWNS];
} BtDual;

static inline BtDual bt_dual_constant(double value)
{
    return (BtDual){.value = value};
}

static inline BtDual bt_dual_unknown(double value, int index)
{
    BtDual x = {.value = value};
    x.by[index] = 1;
    return x;
}

/* A function of x and y, given its value and both partial derivatives there. */
static inline BtDual bt_dual_chain(double value, double by_x, BtDual x, double by_y, BtDual y)
{
    BtDual result = {.value = value};
    for (int i = 0; i < BT_DUAL_UNKNOWNS; i++) {
        result.by[i] = by_x * x.by[i] + by_y * y.by[i];
    }
    return result;
}

/* A function of x, given its value and its derivative there. */
static inline BtDual bt_dual_apply(double value, double by_x, BtDual x)
{
    BtDual result = {.value = value};
    for (int i = 0; i < BT_DUAL_UNKNOWNS; i++) {
        result.by[i] = by_x * x.by[i];
    }
    return result;
}

/* a x + b y */
static inline BtDual bt_dual_mix(double a, BtDual x, double b, BtDual y)
{
    return bt_dual_chain(a * x.value + b * y.value, a, x, b, y);
}

static inline BtDual bt_dual_add(BtDual x, BtDual y)
{
    return bt_dual_mix(1, x, 1, y);
}

static inline BtDual bt_dual_sub(BtDual x, BtDual y)
{
    return bt_dual_mix(1, x, -1, y);
}

static inline BtDual bt_dual_scale(double factor, BtDual x)
{
    return bt_dual_apply(factor * x.value, factor, x);
}

static inline BtDual bt_dual_shift(BtDual x, double constant)
{
    x.value += constant;
    return x;
}

static inline BtDual bt_dual_mul(BtDual x, BtDual y)
{
    return bt_dual_chain(x.value * y.value, y.value, x, x.value, y);
}

static inline BtDual bt_dual_div(BtDual x, BtDual y)
{
    const double quotient = x.value / y.value;
    return bt_dual_chain(quotient, 1 / y.value, x, -quotient / y.value, y);
}

static inline BtDual bt_dual_exp(BtDual x)
{
    const double value = exp(x.value);
    return bt_dual_apply(value, value, x);
}

static inline BtDual bt_dual_log(BtDual x)
{
    return bt_dual_apply(log(x.value), 1 / x.value, x);
}
