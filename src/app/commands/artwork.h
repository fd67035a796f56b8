/* The commands on shapes, groups and layers. Each runs only while its predicate holds. */
#pragma once

#include "app/commands/context.h"

/* As in edit/artwork.h. */
int bt_unused_element(const BtState *state);

/* Sets one property of the selected shapes' paint. */
void bt_paint_selection(BtEditor *editor, BtPaintProperty property, const char *value, const char *label);

/* Takes "union", "difference" or "intersection". */
void bt_combine_named(const BtContext *context, const char *name);

/* Not within a glyph, which is one shape and one group already. */
bool bt_can_arrange(const BtState *state);
bool bt_can_make_shape(const BtState *state);
void bt_make_shape(BtEditor *editor);
bool bt_can_break_apart(const BtState *state);
void bt_break_apart(BtEditor *editor);

void bt_group_selection(const BtContext *context);
bool bt_can_ungroup(const BtState *state);
void bt_ungroup_selection(BtEditor *editor);

/* Selects the whole group or shape of an item; with `toggles`, adds it to the selection or takes it out. */
void bt_select_whole(BtEditor *editor, guint id, bool toggles);

/* The glyph of the edited item, or NULL. */
const BtGroup *bt_state_glyph(const BtState *state);
bool bt_has_glyph(const BtState *state);

/* The colour of a fill or a stroke; black if it cannot be read. */
GdkRGBA bt_style_colour(const BtStyle *style, BtPaintProperty property);
