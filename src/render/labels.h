/* Words and figures beside a curve on the canvas. */
#pragma once

#include "analysis/samples.h"
#include "render/paint.h"
#include "render/view.h"

/* A span type's name for people. */
const char *bt_span_type_title(BtSpanType type);

/* The span types and fixed lengths of a solved curve, on the inside of its bends. */
void bt_draw_conditions(const BtPainter *painter, const BtView *view, const BtSamples *samples);

/* How far each pass point lies from a curve that was allowed to miss it. */
void bt_draw_misses(const BtPainter *painter, const BtView *view, const BtSamples *samples, const char *unit);
