/* The curve of length 1 that has a profile as its curvature and leaves the origin along +x. */
#pragma once

#include "methods/quintic/profile.h"

/* The curve at one place, and the derivatives of that by each of the profile's coefficients. */
typedef struct {
    BtVec position;
    double angle;
    BtVec shift[BT_PROFILE_MOST];
    double swing[BT_PROFILE_MOST];
} BtCourseStop;

typedef struct {
    int steps;
    BtCourseStop *stops; /* at the start, and after each step */

    /*< private >*/
    int *pieces;   /* of each step */
    double *width; /* of each step's pieces */
    double *terms; /* the profile's, at each Gauss node of each piece */
} BtCourse;

/* Prepares to trace members of the profile's family over `count` steps of u, with about `density` Gauss rules. */
BtCourse *bt_course_new(const BtProfile *profile, const double *steps, int count, double density);
void bt_course_free(BtCourse *course);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCourse, bt_course_free)

/* Fills in the stops for one member; their derivatives only if asked. */
void bt_course_run(BtCourse *course, const BtProfile *profile, bool with_derivatives);
