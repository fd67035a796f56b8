/* What the designer can do to the selection. Keys, menus, the panel and the pointer all come here, so they agree.
 * A command is run only while its predicate holds. */
#pragma once

#include "app/editor/editor.h"

bool bt_has_curve(const BtState *state);
bool bt_has_item(const BtState *state);
bool bt_can_change(const BtState *state); /* the edited item is neither locked nor hidden */
bool bt_can_edit(const BtState *state);   /* and is a curve */
bool bt_has_points(const BtState *state);

/* "Point 2 of 5", "Span 2–3" or "3 curves". */
char *bt_selection_title(const BtState *state);

/* Selects the span at arc length s of the edited curve, which has its answer. */
void bt_select_span_at(BtEditor *editor, double s);

void bt_select_all(BtEditor *editor);
/* Deletes the chosen points, or whole curves if those are what is chosen. */
bool bt_can_delete(const BtState *state);
void bt_delete_selection(BtEditor *editor);

/* Whether there is room for `points` more points in the document, and with `in_curve` in the edited curve. */
bool bt_has_room(const BtState *state, int points, bool in_curve);

/* Inserts a point into the selected span, or the one after the selected point, half way along it. */
bool bt_can_insert(const BtState *state);
void bt_insert_point(BtEditor *editor);

/* Inserts a point at arc length s, or on a mirror image at its original. */
void bt_insert_point_at(BtEditor *editor, double s);

bool bt_can_make_corner(const BtState *state);
bool bt_is_corner(const BtState *state);
void bt_toggle_corner(BtEditor *editor);

bool bt_has_pins(const BtState *state);
void bt_free_pins(BtEditor *editor);

/* The edited curve with that pin at `value`, or free for NAN. */
BtCurve *bt_curve_with_pin(const BtState *state, BtPin pin, double value);
const char *bt_pin_label(BtPinKind kind);
void bt_set_pin(BtEditor *editor, BtPin pin, double value);
void bt_set_pin_to(BtEditor *editor, BtPin pin, BtFormula amount);

/* The selected span, or the stretch that holds the selected points if there are several. On a closed curve that leaves
 * out the widest gap between them. */
bool bt_selected_stretch(const BtState *state, int *from, int *to);

void bt_set_span_type(BtEditor *editor, int span, BtSpanType type);

/* These give the selected span that type, or free it if it has it. */
bool bt_can_make_line(const BtState *state);
bool bt_is_line(const BtState *state);
void bt_toggle_line(BtEditor *editor);
bool bt_can_make_arc(const BtState *state);
bool bt_is_arc(const BtState *state);
void bt_toggle_arc(BtEditor *editor);

void bt_add_curve(BtEditor *editor);
bool bt_is_closed(const BtState *state);
void bt_toggle_closed(BtEditor *editor);
void bt_reverse_curve(BtEditor *editor);
/* Deletes the edited item, which is not locked, and the other selected ones that are not. */
void bt_delete_items(BtEditor *editor);

/* Leaving the pen removes a curve that got no further than its first point. */
void bt_choose_tool(BtEditor *editor, BtPointerTool tool);

/* The end that the pen would go on from, or -1 if it would start a curve. */
int bt_pen_end(const BtState *state);

/* Whether bt_add_curve() has asked for a curve that has no point yet. */
bool bt_awaits_new_curve(const BtState *state);

/* Goes back to the Select tool, and lets go of the pen's end, so that the pen next starts a new curve. */
void bt_end_drawing(BtEditor *editor);
