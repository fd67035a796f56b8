/* Which two columns of a point table are its coordinates, where its headings do not settle that. */
#pragma once

#include "io/table/columns.h"

/* Those that the reading has chosen, or else the `headed` ones, or else the likeliest, with a note if there are others.
 * Fills in the reading's offer of columns. */
BtColumns bt_coordinates_find(BtReader *reader, BtRows *rows, BtColumns headed);
