/* The entities of a DXF file that are curves, seen from above. */
#pragma once

#include "io/dxf/file.h"
#include "io/import/outline.h"

/* Draws an entity, and may leave the outline's matrix changed. False if its type is no curve. */
bool bt_dxf_draw(BtOutline *outline, BtDxfRecord entity);

void bt_dxf_draw_spline(BtOutline *outline, BtDxfRecord entity);

/* centre + u cos t + v sin t, with t rising from `start` until it is `end` but for whole turns. */
void bt_dxf_draw_sweep(BtOutline *outline, BtVec centre, BtVec u, BtVec v, double start, double end);

/* Has what follows drawn in the entity's own plane, which its extrusion direction gives, at that height over it. */
void bt_dxf_enter_plane(BtOutline *outline, BtDxfRecord entity, double elevation);
