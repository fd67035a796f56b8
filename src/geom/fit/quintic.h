/* The quintics that have the positions, tangents and curvatures of two nodes. */
#pragma once

#include "geom/fit/element.h"

/* The one whose parameter is the arc length at both ends. */
BtElement bt_quintic_between(const BtNode *start, const BtNode *end);

/* That one, or a tuned one if only this is certified. Returns whether it is, with the `ripple` allowed on arcs. */
bool bt_quintic_element(const BtGuide *guide, const BtNode *start, const BtNode *end, double ripple,
                        BtElement *element);
