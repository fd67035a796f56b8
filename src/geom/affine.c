#include "geom/affine.h"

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
