/* The points of a table as its rows state them, and their way into curves. */
#pragma once

#include "io/import/reader.h"

typedef enum {
    BT_GOES_ON,
    BT_AFTER_BLANK, /* which parts curves, unless the points run on across it or one would be left alone */
    BT_STARTS_CURVE,
} BtEntryBreak;

typedef struct {
    BtVec place;
    double height;             /* z, or NAN */
    double tangent, curvature; /* or NAN */
    double angle;              /* in a polar table */
    const char *name;          /* of its curve, or NULL */
    int line;
    BtEntryBreak follows;
} BtEntry;

/* Decides on the blank rows, so that every entry either goes on or starts a curve. */
void bt_entries_part(BtReader *reader, GArray *entries);

/* Drops the heights. With `may_turn`, points that lie in one plane first get their coordinates in that. */
void bt_entries_flatten(BtReader *reader, GArray *entries, bool may_turn);

/* Replaces longitudes and latitudes by metres east and north of the first. */
void bt_entries_project(BtReader *reader, GArray *entries);

/* `base_radius` is that of a table of lift, else 0. */
void bt_entries_add_curves(BtReader *reader, const GArray *entries, double base_radius);
