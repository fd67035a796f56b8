#include "methods/monotone/circles.h"

static const double SWING_SHARE = 1e-6; /* of the greatest curvature */
static const double SWING_TURN = 1e-7;  /* radians over the shortest chord */

BtCircles bt_circles_of(const BtRun *run)
{
    const int n = run->count;
    BtCircles circles = {.count = run->closed ? n : n - 2, .first = !run->closed, .shortest = INFINITY};
    circles.k = g_new(double, circles.count);
    for (int j = 0; j < circles.count; j++) {
        const int i = j + circles.first;
        circles.k[j] = bt_circle_curvature(run->points[(i + n - 1) % n].position, run->points[i].position,
                                           run->points[(i + 1) % n].position);
    }
    for (int i = 0; i < run->spans; i++) {
        circles.shortest = fmin(circles.shortest, cabs(bt_run_chord(run, i)));
    }
    return circles;
}

void bt_circles_clear(BtCircles *circles)
{
    g_clear_pointer(&circles->k, g_free);
}

int bt_count_turns(const double *values, int count, bool cyclic, double noise)
{
    if (count == 0) {
        return 0;
    }
    int start = 0; /* a ring is cut at its greatest value, which is a turn unless the ring is flat */
    for (int i = 1; cyclic && i < count; i++) {
        start = values[i] > values[start] ? i : start;
    }
    int turns = 0;
    int direction = 0;
    double low = values[start];
    double high = low;
    for (int i = start + 1; i < start + count + cyclic; i++) {
        const double value = values[i < count ? i : i - count];
        low = MIN(low, value);
        high = MAX(high, value);
        const int now = direction <= 0 && value > low + noise ? 1 : direction >= 0 && value < high - noise ? -1 : 0;
        if (now != 0) {
            turns += direction != 0;
            direction = now;
            low = high = value;
        }
    }
    return turns + (cyclic && direction != 0);
}

double bt_forcing_swing(const double *k, int count, double shortest_chord)
{
    double greatest = 0;
    for (int i = 0; i < count; i++) {
        greatest = fmax(greatest, fabs(k[i]));
    }
    return SWING_SHARE * greatest + SWING_TURN / shortest_chord;
}
