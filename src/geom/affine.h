/* Affine maps of the plane, and the axes of reflections. Angles are in degrees, as the designer types them. */
#pragma once

#include "numeric/vec.h"

/* Takes the unit vectors to x and y, and the origin to `origin`. */
typedef struct {
    BtVec x, y, origin;
} BtAffine;

static inline BtVec bt_affine_vector(BtAffine map, BtVec vector)
{
    return map.x * creal(vector) + map.y * cimag(vector);
}

static inline BtVec bt_affine_position(BtAffine map, BtVec position)
{
    return bt_affine_vector(map, position) + map.origin;
}

static inline BtAffine bt_affine_then(BtAffine first, BtAffine second)
{
    return (BtAffine){bt_affine_vector(second, first.x), bt_affine_vector(second, first.y),
                      bt_affine_position(second, first.origin)};
}

/* The factor of an area; negative for a flip. */
static inline double bt_affine_determinant(BtAffine map)
{
    return bt_cross(map.x, map.y);
}

static inline BtAffine bt_affine_inverse(BtAffine map)
{
    const double determinant = bt_affine_determinant(map);
    BtAffine inverse = {bt_vec(cimag(map.y), -cimag(map.x)) / determinant,
                        bt_vec(-creal(map.y), creal(map.x)) / determinant, 0};
    inverse.origin = -bt_affine_vector(inverse, map.origin);
    return inverse;
}

/* Whether it keeps the sizes of all angles. */
static inline bool bt_affine_is_similarity(BtAffine map)
{
    return map.y == bt_left(map.x) || map.y == -bt_left(map.x);
}

BtAffine bt_translation(BtVec step);
BtAffine bt_rotation(BtVec centre, double degrees);
BtAffine bt_scaling(BtVec centre, double along_x, double along_y);

/* In the line through `origin` at that angle: 90° swaps left and right. */
BtAffine bt_reflection(BtVec origin, double degrees);

/* An endless line. */
typedef struct {
    BtVec origin;
    BtVec direction; /* of length 1 */
} BtAxis;

/* Exact for whole quarter turns, so that what was level or upright stays so. */
BtVec bt_direction_of_degrees(double degrees);

/* How far a position lies to the left of the axis. */
static inline double bt_axis_distance(BtAxis axis, BtVec position)
{
    return bt_cross(axis.direction, position - axis.origin);
}

static inline BtVec bt_axis_foot(BtAxis axis, BtVec position)
{
    return position - bt_axis_distance(axis, position) * bt_left(axis.direction);
}

/* The factor of a short length along `heading`, or for 0 the mean factor. That of a turn or a flip is exactly 1. */
double bt_affine_stretch(BtAffine map, BtVec heading);

/* The direction that one becomes, without noise in its last digits. */
double bt_affine_angle(BtAffine map, double degrees);
