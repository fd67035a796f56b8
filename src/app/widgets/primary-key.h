/* The key of most shortcuts. The sources call it Ctrl, and on macOS it is Command. */
#pragma once

#include <gtk/gtk.h>

GdkModifierType bt_primary_mask(void);

/* A text for people, an accelerator or a template, with the key under its name on this platform. */
char *bt_with_primary_key(const char *text);

/* The same for the tooltips of a widget and of all within it. */
void bt_name_primary_key_in_tips(GtkWidget *widget);
