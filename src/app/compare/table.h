/* The rivals' figures, a row for each, and a few words on the chosen one. The pointer and the arrow keys choose.
 *
 *   "adopted"  when the chosen row is clicked, or Enter is pressed on it, unless it is known to have no curve */
#pragma once

#include "app/compare/rivals.h"
#include "app/widgets/widgets.h"

#define BT_TYPE_RIVAL_TABLE (bt_rival_table_get_type())
G_DECLARE_FINAL_TYPE(BtRivalTable, bt_rival_table, BT, RIVAL_TABLE, GtkBox)

BtRivalTable *bt_rival_table_new(BtRivals *rivals, const char *unit);

/* The chosen row, which is where the keyboard should start. */
GtkWidget *bt_rival_table_row(BtRivalTable *table);
