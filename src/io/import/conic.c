#include "io/import/conic.h"

#include "geom/box.h"

static const double SIZE_SHARE = 5e-7; /* half of what an import promises */
/* Any short piece of a smooth curve is close to a conic, so the distance is also held to this share of its bulge. */
static const double BULGE_SHARE = 4e-6;
static const double MOST_ROUNDING_SHARE = 1e-5; /* of the size; a smaller arc is not told from its digits */
/* Of the size. Ends that are closer are all but one point, and so cannot both fix the conic. */
static const double LEAST_GAP = 0.1;

double bt_ellipse_angle(const BtEllipse *ellipse, BtVec point)
{
    const BtVec radius = point - ellipse->centre;
    const double area = bt_cross(ellipse->u, ellipse->v);
    return atan2(bt_cross(ellipse->u, radius) / area, bt_cross(radius, ellipse->v) / area);
}

/* Chooses `wanted` of the points, about evenly along them, and writes them as seen from the first. */
static void spread(const BtVec *points, int count, bool closes, int wanted, BtVec *chosen)
{
    double length = 0;
    for (int i = 1; i < count; i++) {
        length += cabs(points[i] - points[i - 1]);
    }
    const double step = length / (wanted - !closes);
    double along = 0;
    for (int k = 0, i = 0; k < wanted; k++) {
        for (const int least = i + (k > 0); i < count - wanted + k; i++) {
            const double next = cabs(points[i + 1] - points[i]);
            if (i >= least && along + next / 2 > k * step) {
                break;
            }
            along += next;
        }
        chosen[k] = points[i] - points[0];
    }
}

/* Through the origin, which is p[0], and two more points. */
static BtEllipse circle_through(const BtVec p[3])
{
    const BtVec centre = bt_left(bt_dot(p[2], p[2]) * p[1] - bt_dot(p[1], p[1]) * p[2]) / (2 * bt_cross(p[1], p[2]));
    return (BtEllipse){centre, -centre, bt_left(-centre)};
}

/* The line on which normal · z + offset is 0. */
typedef struct {
    BtVec normal;
    double offset;
} Line;

static Line line_through(BtVec a, BtVec b)
{
    const BtVec normal = bt_left(b - a) / cabs(b - a);
    return (Line){normal, -bt_dot(normal, a)};
}

static double side_of(Line line, BtVec point)
{
    return bt_dot(line.normal, point) + line.offset;
}

/* Through the origin and four more points. Two pairs of lines through four points span the pencil of conics through
 * them, and the fifth point picks one. It is not finite unless that is an ellipse. */
static BtEllipse ellipse_through(const BtVec p[5])
{
    const Line pairs[2][2] = {{line_through(p[0], p[1]), line_through(p[3], p[4])},
                              {line_through(p[0], p[4]), line_through(p[1], p[3])}};
    double xx = 0;
    double xy = 0;
    double yy = 0;
    BtVec linear = 0;
    for (int i = 0; i < 2; i++) {
        const double weight = (1 - 2 * i) * side_of(pairs[!i][0], p[2]) * side_of(pairs[!i][1], p[2]);
        const BtVec a = pairs[i][0].normal;
        const BtVec b = pairs[i][1].normal;
        xx += weight * creal(a) * creal(b);
        xy += weight * (creal(a) * cimag(b) + cimag(a) * creal(b)) / 2;
        yy += weight * cimag(a) * cimag(b);
        linear += weight * (pairs[i][1].offset * a + pairs[i][0].offset * b) / 2;
    }
    const double determinant = xx * yy - xy * xy;
    const BtVec centre =
        bt_vec(xy * cimag(linear) - yy * creal(linear), xy * creal(linear) - xx * cimag(linear)) / determinant;
    /* The gradient at the origin is 2 × linear, and the radius conjugate to that of the origin is square to it. */
    return (BtEllipse){centre, -centre, bt_left(linear) / sqrt(determinant)};
}

/* Places an ellipse that was found about the first point, turns it to run with the points, and tests them all. */
static bool holds(BtEllipse *ellipse, const BtVec *points, int count, double tolerance)
{
    if (bt_ellipse_angle(ellipse, points[1] - points[0]) < 0) {
        ellipse->v = -ellipse->v;
    }
    double last = 0;
    for (int i = 1; i < count; i++) {
        const BtVec point = points[i] - points[0];
        const double t = bt_ellipse_angle(ellipse, point);
        if (!(cabs(ellipse->centre + bt_ellipse_radius(ellipse, t) - point) <= tolerance && bt_wrap(t - last) > 0)) {
            return false;
        }
        last = t;
    }
    ellipse->centre += points[0];
    return true;
}

bool bt_ellipse_recognise(const BtVec *points, int count, double rounding, BtEllipse *ellipse)
{
    const BtVec chord = points[count - 1] - points[0];
    BtBox box = bt_box_empty();
    double bulge = 0;
    for (int i = 0; i < count; i++) {
        box = bt_box_with(box, points[i]);
        bulge = fmax(bulge, fabs(bt_cross(chord, points[i] - points[0])) / cabs(chord));
    }
    const double size = bt_box_size(box);
    const bool closes = cabs(chord) < LEAST_GAP * size;
    const double tolerance = fmax(fmin(SIZE_SHARE * size, closes ? INFINITY : BULGE_SHARE * bulge),
                                  fmin(rounding, MOST_ROUNDING_SHARE * size));
    BtVec chosen[5];
    spread(points, count, closes, 3, chosen);
    *ellipse = circle_through(chosen);
    if (holds(ellipse, points, count, tolerance)) {
        return true;
    }
    spread(points, count, closes, 5, chosen);
    *ellipse = ellipse_through(chosen);
    return holds(ellipse, points, count, tolerance);
}
