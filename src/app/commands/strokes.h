/* The commands on strokes of varying width. */
#pragma once

#include "app/editor/editor.h"
#include "kinds/stroke.h"

/* Adds a black stroke along the edited item, or turns to the one that it has or is. Needs bt_can_offset(). */
void bt_add_stroke(BtEditor *editor);

/* The edited item if it is a stroke, else the first stroke along it, else NULL. */
const BtItem *bt_state_stroke(const BtState *state);

/* Whether there is such a stroke, and its source is not locked. */
bool bt_can_set_widths(const BtState *state);

/* The largest width that the stroke with that id is given; and the document with all its widths scaled to another. */
double bt_largest_width(const BtDocument *document, guint stroke);
BtDocument *bt_with_largest_width(const BtDocument *document, guint stroke, double width);

/* Sets the width at a point of its source, or frees it for NAN. A source without points has one width. */
BtDocument *bt_with_width(const BtDocument *document, guint stroke, int point, double width);
