/* A window with one document. It knows its parts, and they see only its context and its session. */
#pragma once

#include "app/session/session.h"
#include "app/window/examples.h"

#define BT_TYPE_WINDOW (bt_window_get_type())
G_DECLARE_FINAL_TYPE(BtWindow, bt_window, BT, WINDOW, AdwApplicationWindow)

BtWindow *bt_window_new(GtkApplication *application);
BtSession *bt_window_session(BtWindow *window);
