/* Which file a window stands for, for the files that save and recover its document. */
#pragma once

#include "app/session/draft.h"
#include "app/window/private.h"

/* Its strings are the window's. */
BtOrigin bt_window_origin(BtWindow *window);

/* The document has just been written to that file. */
void bt_window_take_file(BtWindow *window, const char *path);

/* Shows a recovered document, as one with unsaved changes. */
void bt_window_restore(BtWindow *window, const BtDocument *document, const BtOrigin *origin);

/* Asks for a picture to trace. */
void bt_window_ask_picture(BtWindow *window, BtStep chosen);

/* Has the window say so when it comes to the front, if another program has changed its file. */
void bt_window_watch_file(BtWindow *window);
