/* Curves from elsewhere, added to the present document at their true size. Each source is one undo step. */
#pragma once

#include "app/window/window.h"

/* Asks for a file. */
void bt_window_import(BtWindow *window);

/* Takes cells, SVG or files from the clipboard. */
void bt_window_paste(BtWindow *window);

/* Has the window take files and text that are dropped on it. */
void bt_window_accept_drops(BtWindow *window);

/* Takes GFiles in turn. A single one is traced if it is a picture, and else opened if the document is still blank. */
void bt_window_import_files(BtWindow *window, GSList *files);

/* Takes a text, with a NUL after it, of any format that bt_format_for_text() knows. */
void bt_window_import_text(BtWindow *window, const char *text, gsize length);

/* Asks for a file of any format that can be read. `chosen` gets its path. In window/files.c, with the other choosers.
 */
void bt_window_ask_input(BtWindow *window, const char *title, void (*chosen)(BtWindow *window, const char *path));
