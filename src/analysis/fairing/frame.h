/* A free section among as much of the curve as shapes it, so that trying points for it costs no more than its size.
 * A line that joins it smoothly is there itself: it also sets the slope of the curvature, which pins would not. */
#pragma once

#include "analysis/fairing/sections.h"

typedef struct {
    const BtSections *sections;
    int index; /* of the section */
    bool closed;
    GArray *lead;  /* BtPoint: those before the section, the nearest first */
    GArray *trail; /* BtPoint: its end and those after it; on a closed frame, up to its start */
} BtFrame;

/* The sections are borrowed. */
BtFrame bt_frame_of(const BtSections *sections, int index);
void bt_frame_clear(BtFrame *frame);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtFrame, bt_frame_clear)

/* The frame's curve with these places for the section, whose first span has the index lead->len. */
BtCurve *bt_frame_curve(const BtFrame *frame, const BtVec *places, int count);

/* How far the path of that curve has moved the nearest kept spans before (`end` 0) or after (1) the section.
 * `knots` are the path's, and it has `spans` spans. */
double bt_frame_seam_distance(const BtFrame *frame, int end, const BtPath *path, const double *knots, int spans);
