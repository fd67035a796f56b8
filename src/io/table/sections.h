/* A hull's sections from the lines of its table of offsets. Rules: docs/reference/import.md. */
#pragma once

#include "io/import/reader.h"

enum {
    BT_MOST_HULL_LINES = 200
};

typedef struct BtHull BtHull;

BtHull *bt_hull_new(void);
void bt_hull_free(BtHull *hull);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtHull, bt_hull_free)

/* Takes in one line. Its BtPoints have the station as x, and the offset as y, in `unit`. A number in its name is in
 * the unit `plain`. */
void bt_hull_add_line(BtHull *hull, BtUnit plain, BtUnit unit, const char *name, const GArray *points);

/* Whether two or more lines have both a breadth and a height. */
bool bt_hull_has_sections(const BtHull *hull);

/* Adds a curve for each station, with the half-breadth as x and the height as y. Refuses a table that has none. */
void bt_hull_add_sections(const BtHull *hull, BtReader *reader);
