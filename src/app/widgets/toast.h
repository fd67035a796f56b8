/* One line at the foot of a window. A new one takes the place of the last. */
#pragma once

#include <gtk/gtk.h>

/* Shows it in the widget's window. */
void bt_toast(GtkWidget *widget, const char *text);

/* The same with a button, for longer. Its action takes a string. */
void bt_toast_offer(GtkWidget *widget, const char *text, const char *button, const char *action, const char *target);
