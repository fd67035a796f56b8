/* Curves for the tests of `fair` and `simplify`: points beside a shape whose curvature is known. */
#pragma once

#include "edit/fairing/fairing.h"
#include "support/files.h"
#include "support/laws.h"

/* It is 200 long, and its curvature rises all the way. */
static inline BtSegment true_spiral(void)
{
    return bt_spiral_segment(0, (BtSpiral){.length = 200, .k = {0.002, 3e-5, 1e-7}});
}

/* Points at most `noise` beside that spiral, with the ends on it. */
static inline BtCurve *noisy_spiral(guint32 seed, const char *method, int count, double noise)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    const BtSegment spiral = true_spiral();
    g_autofree BtVec *places = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        const double t = (double)i / (count - 1);
        const double offset = i == 0 || i == count - 1 ? 0 : noise * g_rand_double_range(random, -1, 1);
        places[i] = bt_segment_position(&spiral, t) + offset * bt_left(bt_segment_jet(&spiral, t).tangent);
    }
    return bt_curve_new_through(places, count, false, method);
}

/* Points at most `noise` beside an ellipse with the half axes `width` and 60. */
static inline BtCurve *noisy_ellipse(guint32 seed, int count, double width, double noise)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autofree BtVec *places = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        const BtVec way = bt_direction(2 * G_PI * i / count);
        places[i] = bt_vec(width * creal(way), 60 * cimag(way)) + noise * g_rand_double_range(random, -1, 1) * way;
    }
    return bt_curve_new_through(places, count, true, "g3");
}

/* Flags for the points from `first` forwards to `last`. */
static inline bool *stretch_of(const BtCurve *curve, int first, int last)
{
    bool *chosen = g_new0(bool, curve->count);
    for (int i = first; !chosen[last]; i++) {
        chosen[i % curve->count] = true;
    }
    return chosen;
}

/* A curve that a careless or hostile file might hold. */
static inline BtCurve *awkward_curve(GRand *random)
{
    static const double SCALES[] = {1e-9, 1, 1, 1e6};
    const int count = g_rand_int_range(random, 0, 12);
    const double scale = SCALES[g_rand_int_range(random, 0, G_N_ELEMENTS(SCALES))];
    static const char *const METHODS[] = {"g3", "g3", "clothoid", "cubic", "bezier"};
    BtCurve *curve = bt_curve_new(count);
    curve->method = bt_method_find(METHODS[g_rand_int_range(random, 0, G_N_ELEMENTS(METHODS))]);
    curve->closed = g_rand_boolean(random);
    for (int i = 0; i < count; i++) {
        const BtVec last = i > 0 ? curve->points[i - 1].position : 0;
        const BtVec step = scale * bt_vec(g_rand_int_range(random, -1, 9), g_rand_int_range(random, -1, 2));
        curve->points[i].position = last + step * (g_rand_int_range(random, 0, 20) == 0 ? 1e-6 : 1);
        curve->points[i].corner = g_rand_int_range(random, 0, 8) == 0;
        curve->points[i].span = g_rand_int_range(random, 0, 6) ? BT_SPAN_FREE : g_rand_int_range(random, 1, 4);
        TANGENT(curve, i) = g_rand_int_range(random, 0, 10) == 0 ? g_rand_double_range(random, -40, 40) : NAN;
        CURVATURE(curve, i) = g_rand_int_range(random, 0, 30) == 0 ? 1e9 : NAN;
    }
    if (count > 0 && g_rand_int_range(random, 0, 4) == 0) {
        const BtVec end = curve->points[g_rand_boolean(random) ? 0 : count - 1].position;
        curve->mirror = (BtMirror){true, end, 45 * g_rand_int_range(random, 0, 3), 1, NULL};
    }
    return curve;
}

/* NULL for half of the calls, and else a flag for each point. */
static inline bool *awkward_choice(GRand *random, const BtCurve *curve)
{
    bool *chosen = g_rand_boolean(random) ? g_new0(bool, curve->count + 1) : NULL;
    for (int i = 0; chosen && i < curve->count; i++) {
        chosen[i] = g_rand_int_range(random, 0, 5) > 0;
    }
    return chosen;
}
