/* The boundaries of hatches, which are all that some programs write of a filled shape. */
#pragma once

#include "io/dxf/file.h"
#include "io/import/outline.h"

/* Draws the edges of each boundary that does not follow other entities. */
void bt_dxf_draw_hatch(BtOutline *outline, BtDxfRecord entity);

/* Removes those of the reader's curves from `first` on that an earlier one draws already. */
void bt_dxf_drop_drawn_boundaries(BtReader *reader, int first);
