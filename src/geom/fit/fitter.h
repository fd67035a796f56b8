/* The state of one fit, shared by its two strategies. */
#pragma once

#include "geom/fit/fit.h"
#include "geom/fit/stretch.h"

typedef struct {
    BtFit *fit;
    BtPath *out;
    GError **error;
    bool is_symmetric;
} BtFitter;

/* Each returns false after it has set the error. */

/* Appends a piece that starts at that node, and lies at most `distance` from the path. */
bool bt_fitter_append(const BtFitter *fitter, const BtNode *start, BtSegment piece, double distance);

/* Says that no piece from that node on is short enough to meet the tolerance. */
bool bt_fitter_give_up(const BtFitter *fitter, const BtNode *start);

/* Covers a smooth stretch of whole segments with Béziers that add no extremum and no inflection. */
bool bt_fit_fair(const BtFitter *fitter, const BtNode *start, const BtNode *end);

/* Covers a smooth stretch with pieces that are each as long as the tolerance allows. */
bool bt_fit_fewest(const BtFitter *fitter, const BtNode *start, const BtNode *end);

/* lines.c */
BtPath *bt_fit_lines(BtFit *fit, GError **error);
