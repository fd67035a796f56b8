#include "bench/shapes.h"

static BtVec wave(int i, int count)
{
    return bt_vec(10 * i + 2 * sin(1.7 * i), 8 * sin(0.9 * i) + 3 * sin(0.37 * i));
}

static BtVec ring(int i, int count)
{
    const double angle = 2 * G_PI * i / count;
    return (10 * count / (2 * G_PI) + 4 * sin(ceil(count / 12.0) * angle)) * bt_direction(angle);
}

static BtVec spiral(int i, int count)
{
    const double angle = sqrt(9 + 2.0 * i);
    return 10 * angle * bt_direction(angle);
}

/* A sum of circles, whose bends have radii from that of a hairpin to that of a near straight. */
static BtVec track(int i, int count)
{
    static const struct {
        int turns;
        double speed, phase;
    } CIRCLES[] = {{1, 1, 0}, {-2, 0.25, 1}, {4, 0.3, 2}, {-7, 0.2, 0.5}, {12, 0.12, 4}, {-23, 0.08, 3}, {37, 0.05, 5}};
    BtVec place = 0;
    for (guint k = 0; k < G_N_ELEMENTS(CIRCLES); k++) {
        place += CIRCLES[k].speed / CIRCLES[k].turns *
                 bt_direction(2 * G_PI * CIRCLES[k].turns * i / count + CIRCLES[k].phase);
    }
    return 4.7 * count / (2 * G_PI) * place + 0.05 * sin(1.3 * i * i) * bt_direction(0.7 * i * i);
}

const Shape WAVE = {"wave", wave};
const Shape RING = {"ring", ring};
const Shape SPIRAL = {"spiral", spiral};
const Shape TRACK = {"track", track};

static BtVec roof(int i, int count)
{
    const double x = 600.0 * i / (count - 1);
    return bt_vec(x, 150 * log1p(x / 200) - 0.3 * x);
}

static BtVec ripple(int i, int count)
{
    const double share = (double)i / (count - 1);
    return bt_vec(600 * share, 45 * sin(3 * G_PI * share));
}

static BtVec oval(int i, int count)
{
    const double angle = 2 * G_PI * i / count;
    return bt_vec(300 * cos(angle), 180 * sin(angle));
}

const Shape ROOF = {"roof", roof};
const Shape RIPPLE = {"ripple", ripple};
const Shape OVAL = {"oval", oval};

BtCurve *shape_curve(const Shape *shape, const char *method, int count, bool closed)
{
    g_autofree BtVec *places = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        places[i] = shape->place(i, count);
    }
    return bt_curve_new_through(places, count, closed, method);
}
