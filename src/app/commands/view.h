/* The commands that change only how a window shows its document. A choice goes by the name that its action has for it.
 */
#pragma once

#include "app/window/window.h"

void bt_window_fit(BtWindow *window);
void bt_window_zoom_in(BtWindow *window);
void bt_window_zoom_out(BtWindow *window);
const char *bt_pointer_tool_name(const BtState *state);
void bt_window_choose_tool(BtWindow *window, const char *name);
const char *bt_coordinates_name(const BtState *state);
void bt_window_choose_coordinates(BtWindow *window, const char *name);
void bt_window_squeeze(BtWindow *window, const char *way);
const char *bt_plot_name(const BtState *state);
void bt_window_choose_plot(BtWindow *window, const char *name);
const char *bt_bend_name(const BtState *state);
void bt_window_choose_bend(BtWindow *window, const char *name);
