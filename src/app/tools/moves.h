/* The moves of a preview are far too small to see, so the canvas shows them enlarged. */
#pragma once

#include "edit/fairing/outcome.h"
#include "render/paint.h"
#include "render/view.h"

/* Draws each move of an outcome that has a curve, and states the factor, which is round and suits the zoom. */
void bt_draw_moves(const BtPainter *painter, const BtView *view, const BtOutcome *outcome);
