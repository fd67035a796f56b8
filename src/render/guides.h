/* Construction lines on the canvas: guides, a mirror's axis, and a cam's base circle. */
#pragma once

#include "geom/affine.h"
#include "model/document.h"
#include "render/paint.h"
#include "render/view.h"

static inline BtAxis bt_guide_axis(const BtGuideLine *guide)
{
    return guide->upright ? (BtAxis){guide->position, bt_vec(0, 1)} : (BtAxis){bt_vec(0, guide->position), 1};
}

/* How many pixels a place on the screen lies from an endless line. */
double bt_pixels_from_axis(const BtView *view, BtAxis axis, BtVec pixel);

/* Adds the visible part of an endless line to the present path. */
void bt_path_axis(const BtPainter *painter, const BtView *view, BtAxis axis);

void bt_draw_guides(const BtPainter *painter, const BtView *view, const BtDocument *document);

/* A circle about the origin. */
void bt_draw_base_circle(const BtPainter *painter, const BtView *view, double radius);

/* In dashes and dots. */
void bt_draw_mirror_axis(const BtPainter *painter, const BtView *view, BtAxis axis, BtInk ink, double opacity);
