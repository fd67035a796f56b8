/* The tangents of the pseudo-elastic spline. Each depends on its own point and the two beside it alone. */
#pragma once

/* The angle from the arriving chord to the tangent at which a rod through three points has the least pseudo-energy.
 * The polygon turns by `turn` at the middle one, between chords of these lengths. */
double bt_elastic_inner_angle(double turn, double before, double after);

/* The angle from the chord that the free end of a span takes, when its other end has the angle `held`. */
double bt_elastic_free_angle(double held);
