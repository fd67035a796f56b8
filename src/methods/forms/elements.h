/* The element that each form tries between two nodes of a guide. Each returns whether it is certified. */
#pragma once

#include "geom/fit/element.h"

/* One quintic with the nodes' positions, tangents and curvatures. */
bool bt_quintic_element(const BtGuide *guide, const BtNode *start, const BtNode *end, BtElement *element);

/* Two septics that have the nodes' first four derivatives by arc length, and join C5. */
bool bt_septic_element(const BtGuide *guide, const BtNode *start, const BtNode *end, BtElement *element);
