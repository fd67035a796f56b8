/* Reading for a window: off the main thread, with progress and Cancel once it takes long, then the question of
 * what the source leaves open, or else the reader's notes. A window's sources take turns, and one that fails or
 * is cancelled makes way for the next. */
#pragma once

#include "app/window/private.h"

/* What was read. */
typedef struct {
    GFile *file; /* NULL for a text */
    const BtFormat *format;
    BtDocument *document;
    BtDocument *before; /* the window's, when the reading began */
} BtLoaded;

typedef struct {
    const char *failure; /* the heading of an error, marked with N_() */
    const char *verb;    /* on the button that answers a question, likewise */
    /* Not called after an error or Cancel. Returns the window that took the document, or NULL with an error. */
    BtWindow *(*take)(BtWindow *window, const BtLoaded *loaded, GError **error);
} BtLoadPurpose;

void bt_load_file(BtWindow *window, const BtLoadPurpose *purpose, GFile *file);
void bt_load_text(BtWindow *window, const BtLoadPurpose *purpose, GBytes *text, const BtFormat *format);

/* Cancels the present reading and those that wait, for a window that closes or turns to another document. */
void bt_load_abandon(BtWindow *window);
