/* The controls for the ways in which a table can be read: its sheet, its columns, its stations, their spacing,
 * its lines, or a base circle. */
#pragma once

#include "io/table/table.h"

#include <gtk/gtk.h>

typedef struct BtTableForm BtTableForm;

/* Adds its rows to a grid of two columns. `changed` is called after each change. */
BtTableForm *bt_table_form_new(GtkGrid *grid, void (*changed)(gpointer owner), gpointer owner);
void bt_table_form_free(BtTableForm *form);

/* Shows the rows that are called for by the offer of a reading that was made with the present choice. */
void bt_table_form_show(BtTableForm *form, const BtTableOffer *offer);

/* Puts the keyboard where an error is most likely to be mended. */
void bt_table_form_focus(const BtTableForm *form);

/* The caller clears it. */
BtTableChoice bt_table_form_choice(const BtTableForm *form);

/* What the form still lacks, as a sentence; or NULL. */
const char *bt_table_form_lack(const BtTableForm *form);

/* The colour, as 0xRRGGBB, beside the line of that name; 0 if there is none. */
guint32 bt_table_form_colour(const BtTableForm *form, const char *name);

/* Adds a control with its title, which may have a mnemonic, below the grid's rows. The title hides with it. */
GtkWidget *bt_form_add_row(GtkGrid *grid, const char *title, GtkWidget *control);
