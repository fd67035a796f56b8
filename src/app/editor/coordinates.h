/* Lengths and positions as the window shows them and takes them. */
#pragma once

#include "app/editor/editor.h"

/* With as many decimals as the document's unit and the curve's size call for, or in feet, inches and eighths. */
char *bt_format_length(const BtState *state, double length);

/* The same with its unit. */
char *bt_describe_length(const BtState *state, double length);

/* A position has two coordinates, 0 and 1, of the kind that the settings name. */

const char *bt_coordinate_name(BtCoordinates kind, int which);

/* Both names, for the head of a row. */
const char *bt_coordinates_title(BtCoordinates kind);

char *bt_format_coordinate(const BtState *state, BtVec position, int which);

/* False for a distance from the origin that is below 0. */
bool bt_coordinate_is_sound(const BtState *state, int which, double value);

BtVec bt_position_from(const BtState *state, double first, double second);
BtVec bt_position_with(const BtState *state, BtVec position, int which, double value);

/* "x 120.00, y 45.50". */
char *bt_describe_position(const BtState *state, BtVec position);
