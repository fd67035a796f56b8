/* The grid and the rulers, in the document's unit. */
#pragma once

#include "render/paint.h"
#include "render/view.h"

/* Pixels, along the canvas's top and left. */
#define BT_RULER_WIDTH 24.0

/* The distances between the lines, along x and along y. */
BtVec bt_grid_steps(const BtView *view);

void bt_draw_grid(const BtPainter *painter, const BtView *view);

void bt_draw_rulers(const BtPainter *painter, const BtView *view, const char *unit);

/* `pointer` may be NAN. */
void bt_draw_pointer_on_rulers(const BtPainter *painter, BtVec pointer);
