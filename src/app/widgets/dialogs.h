/* Alerts, choosers and About, with the current calls of whichever GTK and libadwaita the editor is built on. */
#pragma once

#include <adwaita.h>
#include <stdbool.h>

enum {
    BT_MOST_RESPONSES = 3
};

typedef struct {
    const char *id, *label;
    AdwResponseAppearance appearance;
} BtResponse;

typedef struct {
    const char *heading, *body;
    GtkWidget *extra; /* under the body, or NULL */
    /* Esc gives the first, and Enter the last. Without any there is a Close button. */
    BtResponse responses[BT_MOST_RESPONSES];
    /* Called at most once, and only while the window is there. May be NULL. */
    void (*answered)(const char *response, gpointer owner);
    gpointer owner;
    GDestroyNotify release; /* of the owner: after the answer, or when the dialog goes without one. May be NULL. */
} BtAlert;

/* Shows an alert over the widget's window. The dialog that is returned is a window on some versions and not on others.
 */
GtkWidget *bt_alert_show(GtkWidget *widget, const BtAlert *alert);

/* A message that stays until it is read. */
void bt_alert(GtkWidget *widget, const char *heading, const char *body);

void bt_alert_enable(GtkWidget *dialog, const char *response, bool is_enabled);
void bt_alert_focus_default(GtkWidget *dialog);

/* Closes it as if that response had been chosen. With NULL there is no answer. */
void bt_alert_close(GtkWidget *dialog, const char *response);

/* Whether a dialog lies within the window, whose keys then still reach it. */
bool bt_window_is_covered(GtkWindow *window);

typedef struct {
    const char *title;
    const char *name;    /* to save under; NULL to open a file */
    GFile *folder;       /* to start in, or NULL */
    GListModel *filters; /* GtkFileFilters, the first of which is chosen */
    /* `file` is NULL if none was chosen. Not called once `cancel` is cancelled, which must be before the window goes.
     */
    void (*chosen)(GFile *file, gpointer owner);
    gpointer owner;
    GCancellable *cancel;
} BtFileQuestion;

void bt_choose_file(GtkWindow *window, const BtFileQuestion *question);

void bt_show_about(GtkWindow *window);

/* A swatch that opens a colour chooser. It has the property "rgba". */
GtkWidget *bt_colour_button_new(void);
