/* The commands on figures, offsets, rounded corners and trims. Each runs only while its predicate holds. */
#pragma once

#include "app/commands/context.h"
#include "model/round.h"

/* The corners that a rounding is for: the chosen points of the edited curve; or with none chosen, all corners of the
 * selected curves and rectangles. */

bool bt_can_round(const BtState *state);

/* The first of their roundings, or NULL. `point` may be NULL, and gets its point, or 0 for a rectangle. */
const BtRound *bt_selected_round(const BtState *state, int *point);

/* Gives those that are sharp the rounding of the others, or else one that fits. */
void bt_round_corners(BtEditor *editor);

typedef void (*BtRoundChange)(BtRound *round, gconstpointer data);

/* The document with those roundings changed. If none of the corners has one, all of them are. `document` is the
 * state's, or that from which the present drag set out. */
BtDocument *bt_with_rounds_changed(const BtState *state, const BtDocument *document, BtRoundChange change,
                                   gconstpointer data);

/* Adds an offset of the edited item, inside it if that is closed. */
bool bt_can_offset(const BtState *state);
void bt_add_offset(BtEditor *editor);

bool bt_can_make_plain(const BtState *state);
void bt_make_plain(const BtContext *context);

bool bt_is_trimmed(const BtState *state);
void bt_remove_trim(BtEditor *editor);

/* The edited item with another definition, which it takes over. */
BtDocument *bt_with_definition(const BtDocument *document, guint id, gpointer definition);

/* For a new item: the size of the last one like it if that suits, and else the usual one in one digit. `size_of` gives
 * 0 for other items. */
double bt_suggest_size(const BtDocument *document, double (*size_of)(const BtItem *item), double usual);
