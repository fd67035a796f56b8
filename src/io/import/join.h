/* From pieces to whole curves. Two are joined where the ends of just those two meet, and are turned round as need be. A
 * chain keeps the direction, the name and the rank of its earliest piece. */
#pragma once

#include "io/import/outline.h"

/* Drops strokes that repeat another of the same name, and joins those that meet but for the rounding of a file. Unless
 * the reading asks for a distance, it then closes hairline gaps too. Names are compared by their addresses. */
void bt_outline_join(BtOutline *outline, double scale);

/* Joins any strokes within the distance that the reading asks for, if it does. `scale` turns the outline's lengths into
 * the document's. */
void bt_outline_join_as_asked(BtOutline *outline, double scale);

/* The same for the reader's curves through points. */
void bt_curves_join(BtReader *reader);
