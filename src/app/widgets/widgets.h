/* Small things that several widgets need. */
#pragma once

#include "app/widgets/dialogs.h"
#include "app/widgets/toast.h"
#include "render/paint.h"

#include <adwaita.h>

#define BT_RESOURCES "/org/batten/Batten"

/* Pixels within which the pointer is on a mark, and that it must move before a press becomes a drag. */
#define BT_REACH 9.0
#define BT_DRAG_THRESHOLD 3.0

/* How many of its usual steps an arrow key makes. */
static inline double bt_key_step(GdkModifierType held)
{
    return held & GDK_SHIFT_MASK ? 10 : held & GDK_ALT_MASK ? 0.1 : 1;
}

/* Of a curve that is not the answer to the present document. */
#define BT_DIMMED 0.35

bool bt_is_dark(void);

/* A painter in the widget's font and the application's style. */
BtPainter bt_painter_for(GtkWidget *widget, cairo_t *cr);

/* Calls `redraw` with the widget when the style turns light or dark. */
void bt_follow_style(GtkWidget *widget, GCallback redraw);

/* GTK asks the display server where the pointer is at every new tooltip, even if it is the same. */
void bt_widget_set_tip(GtkWidget *widget, const char *text);

/* Sets the tooltip, and the name that a screen reader says. */
void bt_widget_describe(GtkWidget *widget, const char *text);

/* Shows a label with that text, or hides it for NULL and "". */
void bt_show_text(GtkWidget *label, const char *text);

/* A label is laid out again for any new markup, even the same. */
void bt_show_markup(GtkWidget *label, const char *markup);

/* Markup for a text in that ink, and for the sign that stands for a mark. */
char *bt_ink_markup(const char *text, BtInk ink);
char *bt_marking_markup(BtMarking marking);

/* A check button that is as it was last left, under that key of the window's preferences. */
GtkWidget *bt_remembered_check_new(const char *label, const char *tip, const char *key);

/* A button is laid out again for any new icon, even the same. */
void bt_button_show_icon(GtkWidget *button, const char *name);

/* A menu button is disturbed by any new label, even the same. */
void bt_menu_button_show(GtkWidget *button, const char *label);

void bt_widget_set_class(GtkWidget *widget, const char *name, bool has_it);

void bt_box_remove_all(GtkBox *box);

/* Gives a drop-down with a GtkStringList these choices, which NULL ends. An open one is disturbed only by a change. */
void bt_drop_down_show(GtkWidget *drop_down, const char *const *choices, guint selected);

/* A label that wraps to the width that it is given. */
GtkWidget *bt_paragraph_new(const char *text);

/* A button that leaves the focus where it is. */
GtkWidget *bt_button_new(const char *label, const char *action);

/* Widgets side by side, equally wide. */
GtkWidget *bt_columns_new(gpointer first, gpointer second);

/* Puts a dim label and a control into the first two columns. */
void bt_grid_add_row(GtkGrid *grid, int row, const char *title, gpointer control);

/* Adds an item whose action takes a string. */
void bt_menu_append(GMenu *menu, const char *label, const char *action, const char *target);

/* Adds a controller to a widget and returns it. */
gpointer bt_widget_control(gpointer widget, gpointer controller);

/* An object of a template, and the field of the widget's struct that gets it. */
typedef struct {
    const char *name;
    gssize offset;
} BtTemplateChild;

/* clang-format off */
#define BT_CHILD(Type, name) {#name, G_STRUCT_OFFSET(Type, name)}
/* clang-format on */

void bt_class_use_template(GtkWidgetClass *class, const char *resource, const BtTemplateChild *children, int count);
