/* The commands on whole items and on what surrounds them. Each runs only while its predicate holds. */
#pragma once

#include "app/commands/context.h"

bool bt_is_hidden(const BtState *state);
void bt_toggle_hidden(BtEditor *editor);
bool bt_is_locked(const BtState *state);
void bt_toggle_locked(BtEditor *editor);
bool bt_has_hidden(const BtState *state);
void bt_show_all(BtEditor *editor);

bool bt_can_duplicate(const BtState *state);
void bt_duplicate_item(BtEditor *editor);

bool bt_is_mirrored(const BtState *state);
void bt_toggle_mirror(const BtContext *context);
void bt_unfold(const BtContext *context);

/* At the selected point, or half way along the selected span. */
bool bt_can_split(const BtState *state);
void bt_split_curve(const BtContext *context);

/* Joins two selected curves, or the edited one and that with the nearest end. */
void bt_join_curves(const BtContext *context);

bool bt_has_picture(const BtState *state);
bool bt_can_move_picture(const BtState *state);
bool bt_picture_is_locked(const BtState *state);
void bt_toggle_picture_locked(BtEditor *editor);
void bt_remove_picture(BtEditor *editor);

/* unit.c. Asks whether to convert or to relabel. */
void bt_change_unit(const BtContext *context, const char *name);

void bt_set_hidden(BtEditor *editor, const BtIdSet *ids, bool hidden);
void bt_set_locked(BtEditor *editor, const BtIdSet *ids, bool locked);

/* Selects all that is joined to the edited curve, end to end. */
void bt_select_joined(BtEditor *editor);

/* Of the edited curve. NULL, and a name that no method has, change nothing. */
void bt_set_method(BtEditor *editor, const BtMethod *method);
void bt_choose_method(const BtContext *context, const char *name);
