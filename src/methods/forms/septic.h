#pragma once

#include "geom/fit/element.h"

/* Two septics that have the nodes' first four derivatives by arc length, and join C5. Returns whether they are
 * certified. */
bool bt_septic_element(const BtGuide *guide, const BtNode *start, const BtNode *end, BtElement *element);
