/* Nodes at the extremes of x and y, with level and upright handles, as fonts need them. */
#pragma once

#include "geom/certificate.h"

/* Whether a tangent is level or upright, but for rounding. */
bool bt_is_on_axis(BtVec tangent);

/* The same shape with a join at each extreme. A loop whose start is neither an extreme nor a corner starts at the
 * first that follows. The segments may refer to those of `path`, and their spans only count them. An extreme within
 * `tolerance` of a corner or of another is left out. */
BtPath *bt_path_cut_at_extremes(const BtPath *path, const BtCertificate *certificate, double tolerance);

/* Turns a cubic's handles exactly onto the axes that they all but lie on, if that moves them by at most `reach`. */
void bt_level_handles(BtVec *control, double reach);
