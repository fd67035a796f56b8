/* What the canvas and the plot have drawn. */
#pragma once

#include "app/widgets/backing-store.h"

#define ALL_PIXELS ((BtBox){0, 0, 1e6, 1e6})

/* The pixels within a box that have the full colour of an ink; and those that are not grey. */
int count_ink(const BtBackingStore *store, BtInk ink, BtBox box);
int count_tinted(const BtBackingStore *store, BtBox box);

/* Whether a text that starts so has been laid out to be drawn. */
bool has_drawn_text(const BtBackingStore *store, const char *start);
