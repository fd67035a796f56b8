/* A window with one document. */
#pragma once

#include "app/editor/editor.h"
#include "app/widgets/widgets.h"
#include "app/window/examples.h"

#define BT_TYPE_WINDOW (bt_window_get_type())
G_DECLARE_FINAL_TYPE(BtWindow, bt_window, BT, WINDOW, AdwApplicationWindow)

BtWindow *bt_window_new(GtkApplication *application);
BtEditor *bt_window_editor(BtWindow *window);

/* These replace the document without a question. A file is read off the main thread; if that fails, the window says
 * why and keeps its document. */
void bt_window_open(BtWindow *window, GFile *file);
void bt_window_open_example(BtWindow *window, const BtExample *example);
