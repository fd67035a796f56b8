#include "geom/fit/arc-like.h"

/* Of a handle's length. For a quarter circle, programs use from 0.547 to 0.56 of the radius, and icons round that. */
static const double HANDLE_SLACK = 0.02;
static const double ANGLE_SLACK = 0.004; /* of the turn, by which the two ends may differ against the chord */
static const double MOST_TURN = 2.1;     /* radians */
static const double QUARTER_HANDLE = 0.5523;

static const BtVec *cubic_of(const BtSegment *segment)
{
    const BtBezier *bezier = bt_segment_bezier(segment);
    return bezier && bezier->degree == 3 ? bezier->control : NULL;
}

static bool is_about(double length, double ideal)
{
    return fabs(length - ideal) <= HANDLE_SLACK * ideal;
}

bool bt_cubic_is_arc(const BtSegment *segment)
{
    const BtVec *p = cubic_of(segment);
    if (!p) {
        return false;
    }
    const double angles[] = {bt_turn(p[1] - p[0], p[3] - p[0]), bt_turn(p[3] - p[0], p[3] - p[2])};
    const double turn = fabs(angles[0] + angles[1]);
    const double ideal = cabs(p[3] - p[0]) / (3 * bt_square(cos(turn / 4)));
    return turn > 0 && turn <= MOST_TURN && fabs(angles[0] - angles[1]) <= ANGLE_SLACK * turn &&
           is_about(cabs(p[1] - p[0]), ideal) && is_about(cabs(p[3] - p[2]), ideal);
}

bool bt_cubic_is_quarter_ellipse(const BtSegment *segment)
{
    const BtVec *p = cubic_of(segment);
    if (!p || p[1] == p[0] || p[3] == p[2]) {
        return false;
    }
    const BtVec handles[] = {p[1] - p[0], p[3] - p[2]};
    bool is_quarter = fabs(fabs(bt_turn(handles[0], handles[1])) - G_PI_2) <= ANGLE_SLACK;
    for (int i = 0; i < 2; i++) {
        is_quarter &= is_about(cabs(handles[i]), QUARTER_HANDLE * bt_dot(p[3] - p[0], handles[i]) / cabs(handles[i]));
    }
    return is_quarter;
}
