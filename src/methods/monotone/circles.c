#include "methods/monotone/circles.h"

static const double SWING_SHARE = 1e-6; /* of the greatest curvature */
static const double SWING_TURN = 1e-7;  /* radians over the shortest chord */

/* For the chord from `from` to `to`, whose angle with the circle is the one at which `third` sees it. */
static double unfold(double curvature, BtVec third, BtVec from, BtVec to)
{
    const bool is_obtuse = curvature != 0 && bt_dot(from - third, to - third) < 0;
    return is_obtuse ? copysign(4 / cabs(to - from), curvature) - curvature : curvature;
}

BtUnfolded bt_circle_unfolded(BtVec a, BtVec b, BtVec c)
{
    const double curvature = bt_circle_curvature(a, b, c);
    return (BtUnfolded){unfold(curvature, c, a, b), unfold(curvature, a, b, c)};
}

BtCircles bt_circles_of(const BtRun *run)
{
    const int n = run->count;
    BtCircles circles = {.count = run->closed ? n : n - 2, .first = !run->closed, .shortest = INFINITY};
    circles.k = g_new(double, circles.count);
    circles.level = g_new(double, circles.count);
    for (int j = 0; j < circles.count; j++) {
        const int i = j + circles.first;
        const BtVec a = run->points[(i + n - 1) % n].position;
        const BtVec b = run->points[i].position;
        const BtVec c = run->points[(i + 1) % n].position;
        circles.k[j] = bt_circle_curvature(a, b, c);
        const double behind = unfold(circles.k[j], c, a, b);
        circles.level[j] = behind + circles.drift;
        circles.drift += behind - unfold(circles.k[j], a, b, c);
    }
    for (int i = 0; i < run->spans; i++) {
        circles.shortest = fmin(circles.shortest, cabs(bt_run_chord(run, i)));
    }
    return circles;
}

void bt_circles_clear(BtCircles *circles)
{
    g_clear_pointer(&circles->k, g_free);
    g_clear_pointer(&circles->level, g_free);
}

int bt_count_turns(const double *values, int count, bool cyclic, double drift, double noise)
{
    int turns = 0;
    int direction = 0;
    double low = INFINITY;
    double high = -INFINITY;
    /* A ring is counted on its last lap. The others find which way it goes at the seam, and from where. */
    const int laps = cyclic ? 3 : 1;
    for (int lap = 0; lap < laps; lap++) {
        turns = 0;
        for (int i = 0; i < count; i++) {
            const double value = values[i] + lap * drift;
            low = MIN(low, value);
            high = MAX(high, value);
            const int now = (direction <= 0 && value > low + noise) - (direction >= 0 && value < high - noise);
            if (now != 0) {
                turns += direction != 0;
                direction = now;
                low = high = value;
            }
        }
    }
    return turns;
}

double bt_forcing_swing(const double *k, int count, double shortest_chord)
{
    double greatest = 0;
    for (int i = 0; i < count; i++) {
        greatest = fmax(greatest, fabs(k[i]));
    }
    return SWING_SHARE * greatest + SWING_TURN / shortest_chord;
}
