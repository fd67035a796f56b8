#pragma once

#include "analysis/samples.h"
#include "render/paint.h"
#include "render/view.h"

/* The centres of curvature, and the base circles of involutes. */
void bt_draw_evolute(const BtPainter *painter, const BtView *view, const BtSamples *samples, int side);
