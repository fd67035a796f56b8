/* What the canvas shows of an export: the written lines, their nodes or rows, the trims, and a template's sheets. */
#pragma once

#include "io/export/export.h"
#include "render/paint.h"
#include "render/view.h"

typedef struct BtSketch BtSketch;

/* Samples an export that has been written, and that must outlive the sketch. It may be slow; any thread may call it. */
BtSketch *bt_sketch_new(const BtExport *export);
void bt_sketch_free(BtSketch *sketch);

void bt_draw_sketch(const BtPainter *painter, const BtView *view, const BtSketch *sketch);
