/* Which ends of a drawing's pieces meet, and the chains that they make. Piece i has the ends 2i and 2i + 1. */
#pragma once

#include "io/import/reader.h"

typedef struct {
    BtVec place;
    double reach;      /* two ends meet within the lesser of theirs; negative for an end that meets none */
    gconstpointer kin; /* and only if this is the same */
    bool may_close;    /* it may meet the other end of its own piece */
} BtLooseEnd;

/* Finds the ends that are near one another, for those who ask. */
typedef struct {
    const BtLooseEnd *ends;
    int count;

    /*< private >*/
    int *next_in_cell;
    BtVec origin;
    double cell_size;
    GHashTable *cells; /* a cell's key → 1 + its first end */
} BtEndGrid;

BtEndGrid bt_end_grid_of(const BtLooseEnd *ends, int count);
void bt_end_grid_clear(BtEndGrid *grid);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtEndGrid, bt_end_grid_clear)

enum {
    BT_MOST_NEAR_ENDS = 128, /* a greater crowd is a junction in any case */
};

/* Lists the other ends that one meets, and returns their count. */
int bt_end_grid_near(const BtEndGrid *grid, int end, int near[BT_MOST_NEAR_ENDS]);

typedef struct {
    int first, count; /* in `entries` */
    int earliest;     /* of its pieces, whose direction it has */
    bool closed;
} BtChain;

typedef struct {
    GArray *chains;  /* BtChain, by their earliest pieces; every piece is in one */
    GArray *entries; /* int: the end at which each piece is entered */
    int gaps;        /* that are wider than the blur */
    double widest;
} BtChains;

/* An end is joined to its nearest, unless a third is nearly as near, or within `blur`: that is a junction. */
BtChains bt_chains_of(BtReader *reader, const BtLooseEnd *ends, int count, double blur);
void bt_chains_clear(BtChains *chains);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtChains, bt_chains_clear)
