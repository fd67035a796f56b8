#include "geom/affine.h"

#include <float.h>

BtVec bt_direction_of_degrees(double degrees)
{
    int quarters = 0;
    BtVec direction = bt_direction(bt_radians(remquo(degrees, 90, &quarters)));
    for (int i = 0; i < (quarters % 4 + 4) % 4; i++) {
        direction = bt_left(direction);
    }
    return direction;
}

static BtAffine about(BtVec centre, BtVec x, BtVec y)
{
    return (BtAffine){x, y, centre - bt_affine_vector((BtAffine){x, y, 0}, centre)};
}

/* A turn is rounded to so many parts of a degree, so that 30° turned by 15° is 45° to the last digit. */
static const double DEGREE_PARTS = 1e12;

BtAffine bt_translation(BtVec step)
{
    return (BtAffine){1, I, step};
}

BtAffine bt_rotation(BtVec centre, double degrees)
{
    const BtVec x = bt_direction_of_degrees(degrees);
    return about(centre, x, bt_left(x));
}

BtAffine bt_scaling(BtVec centre, double along_x, double along_y)
{
    return about(centre, along_x, bt_vec(0, along_y));
}

BtAffine bt_reflection(BtVec origin, double degrees)
{
    const BtVec x = bt_direction_of_degrees(2 * degrees);
    return about(origin, x, -bt_left(x));
}

double bt_affine_stretch(BtAffine map, BtVec heading)
{
    const double factor = bt_affine_is_similarity(map) || heading == 0
                              ? sqrt(fabs(bt_affine_determinant(map)))
                              : cabs(bt_affine_vector(map, heading)) / cabs(heading);
    return fabs(factor - 1) <= 4 * DBL_EPSILON ? 1 : factor;
}

double bt_affine_angle(BtAffine map, double degrees)
{
    const BtVec direction = bt_direction_of_degrees(degrees);
    const double turn = bt_degrees(bt_turn(direction, bt_affine_vector(map, direction)));
    const double rounded = round(turn * DEGREE_PARTS) / DEGREE_PARTS;
    return rounded == 0 ? degrees : remainder(degrees + rounded, 360);
}
