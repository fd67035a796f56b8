/* Lists that keep nothing for each entry, so that half a million cost no more than ten. */
#pragma once

#include <gtk/gtk.h>
#include <stdbool.h>

#define BT_TYPE_LAZY_STRINGS (bt_lazy_strings_get_type())
G_DECLARE_FINAL_TYPE(BtLazyStrings, bt_lazy_strings, BT, LAZY_STRINGS, GObject)

/* A GListModel of GtkStringObjects, each made when it is asked for. They are empty if `text` is NULL. */
BtLazyStrings *bt_lazy_strings_new(char *(*text)(gpointer owner, guint position), gpointer owner);

/* Has it be that long. The first `kept` entries are as they were. */
void bt_lazy_strings_resize(BtLazyStrings *strings, guint count, guint kept);

typedef struct {
    GtkWidget *(*make)(gpointer owner);
    void (*show)(gpointer owner, GtkWidget *row, guint position);
    /* After a click, or Enter. */
    void (*activate)(gpointer owner, guint position, GdkModifierType held, int clicks);
} BtRowKind;

#define BT_TYPE_ROW_LIST (bt_row_list_get_type())
G_DECLARE_FINAL_TYPE(BtRowList, bt_row_list, BT, ROW_LIST, GtkBox)

/* A scrolled list whose rows are filled in by position. */
BtRowList *bt_row_list_new(const BtRowKind *kind, gpointer owner, const char *name);

/* Sets its length, and shows again each row that has a widget. */
void bt_row_list_show(BtRowList *list, guint count);
void bt_row_list_scroll_to(BtRowList *list, guint position);

/* A scrollbar needs more height than one row has. */
void bt_row_list_set_scrolls(BtRowList *list, bool scrolls);

/* The position of the row that holds that widget. */
guint bt_row_position(GtkWidget *widget);
