/* The state of one fit, shared by its two strategies. */
#pragma once

#include "geom/fit/fit.h"
#include "geom/fit/stretch.h"

typedef struct {
    const BtPath *path;
    const BtCertificate *certificate;
    BtFitOptions options;
    GCancellable *cancel;
    BtPath *out;
    BtFitDoubts *doubts;
    GError **error;
} BtFitter;

/* Each returns false after it has set the error. */

/* Appends a line or a cubic that starts at that node. */
bool bt_fitter_append(const BtFitter *fitter, const BtNode *start, const BtVec *control, int degree);

/* Says that no piece from that node on is short enough to meet the tolerance. */
bool bt_fitter_give_up(const BtFitter *fitter, const BtNode *start);

/* Covers a smooth stretch of whole segments with cubics that add no extremum and no inflection. */
bool bt_fit_fair(const BtFitter *fitter, const BtNode *start, const BtNode *end);

/* Covers a smooth stretch with cubics that are each as long as the tolerance allows. */
bool bt_fit_fewest(const BtFitter *fitter, const BtNode *start, const BtNode *end);
