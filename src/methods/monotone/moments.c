#include "methods/monotone/moments.h"

/* Moments up to this count as 0. It is a few times the difference at which two witnesses are one. */
static const double FLAT = 4e-9;

bool bt_mono_is_arc(BtMonoMoments m)
{
    return fabs(m.u) <= FLAT && fabs(m.w) <= FLAT && fabs(m.v) <= FLAT;
}

int bt_mono_direction(BtMonoMoments m)
{
    return m.u * m.w > 0 && m.u * m.v > m.w * m.w ? bt_sign(m.w, 0) : 0;
}

int bt_mono_curvature_bound(BtMonoEnds ends, double *bound)
{
    const BtMonoMoments m = bt_mono_moments(ends);
    if (m.v * m.w <= 0) {
        return 0;
    }
    *bound = -sin(ends.alpha) - m.w * m.w / m.v;
    return -bt_sign(m.w, 0);
}

bool bt_mono_tangent_interval(BtMonoEnds ends, double interval[2])
{
    /* A span whose curvature can only fall is mirrored, so that it rises. */
    const int side = bt_sign(bt_mono_moments(ends).v, 0);
    const double alpha = side * ends.alpha;
    const double beta = side * ends.beta;
    const double v = side * ends.b - sin(beta);
    const BtVec centre = bt_vec(cos(beta), -sin(beta) - 2 * v);
    const double q = (1 + 2 * side * ends.a * v) / cabs(centre);
    const double reach = q <= -1 ? INFINITY : acos(fmin(q, 1));

    double nearest = INFINITY;
    for (int lap = -1; side != 0 && lap <= 1; lap++) {
        const double middle = carg(centre) + 2 * G_PI * lap;
        const double low = fmax(middle - reach, -beta);
        const double high = fmin(middle + reach, G_PI);
        const double distance = fmax(low - alpha, alpha - high);
        if (low < high && distance < nearest) {
            nearest = distance;
            interval[0] = side > 0 ? low : -high;
            interval[1] = side > 0 ? high : -low;
        }
    }
    return isfinite(nearest);
}
