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

bool bt_segment_as_arc(const BtSegment *segment, double tolerance, BtSpiral *arc)
{
    static const double LEAST_TURN = 0.35; /* radians; any short piece of a curve is like an arc */
    static const int PROBES = 8;
    const BtVec start = bt_segment_position(segment, 0);
    const BtVec chord = bt_segment_position(segment, 1) - start;
    const BtVec tangent = bt_segment_jet(segment, 0).tangent;
    const double half_turn = bt_turn(tangent, chord);
    bool is_arc = 2 * fabs(half_turn) >= LEAST_TURN && chord != 0 &&
                  (bt_cubic_is_arc(segment) || bt_segment_is_circular(segment));
    const double curvature = is_arc ? 2 * sin(half_turn) / cabs(chord) : 1;
    for (int i = 1; i < PROBES && is_arc; i++) {
        const BtVec radius = bt_segment_position(segment, (double)i / PROBES) - (start + bt_left(tangent) / curvature);
        is_arc = fabs(cabs(radius) - 1 / fabs(curvature)) <= tolerance;
    }
    *arc = (BtSpiral){start, carg(tangent), 2 * half_turn / curvature, {curvature}};
    return is_arc;
}
