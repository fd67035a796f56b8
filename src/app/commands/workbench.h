/* The window's commands on whole curves and on what surrounds them. Each runs only while its predicate holds. */
#pragma once

#include "app/window/window.h"

/* curves.c */

bool bt_is_hidden(const BtState *state);
void bt_toggle_hidden(BtEditor *editor);
bool bt_is_locked(const BtState *state);
void bt_toggle_locked(BtEditor *editor);
bool bt_has_hidden(const BtState *state);
void bt_show_all(BtEditor *editor);

bool bt_is_mirrored(const BtState *state);
void bt_window_toggle_mirror(BtWindow *window);
void bt_window_unfold(BtWindow *window);

/* At the selected point, or half way along the selected span. */
bool bt_can_split(const BtState *state);
void bt_window_split(BtWindow *window);

/* Joins two chosen curves, or the edited one and that with the nearest end. */
void bt_window_join(BtWindow *window);

void bt_window_copy(BtWindow *window);
void bt_window_cut(BtWindow *window);

/* blend.c */
void bt_window_blend(BtWindow *window);

/* A drop-down whose choices are the values of BtContinuity. */
GtkWidget *bt_continuity_chooser_new(bool is_narrow);

/* guides.c */
void bt_window_edit_guides(BtWindow *window);

/* picture.c */
bool bt_has_picture(const BtState *state);
bool bt_can_move_picture(const BtState *state);
bool bt_picture_is_locked(const BtState *state);
void bt_toggle_picture_locked(BtEditor *editor);
void bt_remove_picture(BtEditor *editor);
void bt_window_choose_picture(BtWindow *window);
void bt_window_take_picture(BtWindow *window, const char *path);
void bt_window_scale_picture(BtWindow *window);

/* unit.c. Asks whether to convert or to relabel. */
void bt_window_change_unit(BtWindow *window, const char *name);

/* gallery.c */
void bt_window_show_gallery(BtWindow *window);

/* help.c. The card that says how to read the plot. */
GtkWidget *bt_plot_help_new(void);
