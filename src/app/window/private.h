/* What the window's files share, and the tools that work in it. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/panel/panel.h"
#include "app/plot/bar.h"
#include "app/plot/view.h"
#include "app/window/window.h"
#include "io/format.h"

/* A step that waits for the answer to a question. */
typedef void (*BtStep)(BtWindow *window, const char *argument);

struct _BtWindow {
    AdwApplicationWindow parent;
    BtEditor *editor;
    const BtState *state;

    GFile *file;                /* that Save writes, or NULL */
    char *name;                 /* of the document, without an extension */
    GHashTable *export_choices; /* that hold for this document only */

    gpointer load; /* of import/load.c: the one whose turn it is, or NULL */
    GQueue waiting_loads;
    GCancellable *opening;         /* while that is being read */
    GCancellable *pasting;         /* of the last transfer from the clipboard */
    GCancellable *choosing;        /* while a file chooser is open */
    const BtFormat *chosen_format; /* in which its file will be written, or NULL */
    BtStep on_chosen;
    BtStep next; /* what follows once the work is safe */
    char *next_argument;

    BtCanvas *canvas;
    BtPlotView *plot;
    BtPanel *panel;
    BtPlotBar *plot_bar;
    GtkWidget *undo, *redo, *keep, *view, *squeeze_slider, *squeeze_label;
    GtkAdjustment *comb_height, *comb_density, *squeeze;
    GMenu *recent_menu, *unit_menu, *context_menu;
};

void bt_window_add_actions(BtWindow *window);
void bt_window_update_actions(BtWindow *window);

/* Ends a drag, and has a field commit what is typed in it, so that the document is what the designer sees. */
void bt_window_settle(BtWindow *window);

/* Runs `step` now, or once the designer has saved or discarded unsaved work. */
void bt_window_when_safe(BtWindow *window, BtStep step, const char *argument);

void bt_window_clear(BtWindow *window, const char *unused);
void bt_window_choose_and_open(BtWindow *window, const char *unused);
void bt_window_save(BtWindow *window);
void bt_window_save_as(BtWindow *window);
void bt_window_list_recent(BtWindow *window);

/* Asks for a file to write in that format. `chosen` gets its path, with the format's extension. */
void bt_window_ask_output(BtWindow *window, const char *title, const BtFormat *format, BtStep chosen);

/* Says in one line what is wrong with a file. */
void bt_window_complain(BtWindow *window, const char *heading, const char *path, const GError *error);

void bt_window_export(BtWindow *window);
void bt_window_copy_svg(BtWindow *window);
