/* The commands of a fair curve. As in points.h, a command is run only while its predicate holds. */
#pragma once

#include "app/commands/context.h"

bool bt_is_fair(const BtState *state);

/* Switches the chosen points between exact and approximate. */
bool bt_can_make_exact(const BtState *state);
bool bt_is_exact(const BtState *state);
void bt_toggle_exact(BtEditor *editor);

/* "Keep Monotone", or "Keep This Shape" on a curve that has extrema. On a fair curve it is the curve's own limit. */
bool bt_can_keep_shape(const BtState *state);
const char *bt_keep_shape_label(const BtState *state);
void bt_toggle_keep_shape(BtEditor *editor);

bool bt_is_convex(const BtState *state);
void bt_toggle_convex(BtEditor *editor);
bool bt_is_log_convex(const BtState *state);
void bt_toggle_log_convex(BtEditor *editor);

/* Adds a gate at a place, on the side of the curve where that lies. For NAN it goes inside the curve's middle. */
bool bt_can_add_gate(const BtState *state);
void bt_add_gate(BtEditor *editor, BtVec place);
