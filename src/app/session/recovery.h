/* Keeps a window's unsaved work in a draft, from shortly after an edit until it is saved or discarded. */
#pragma once

#include "app/session/draft.h"
#include "app/window/window.h"

void bt_recovery_begin(BtWindow *window);

/* The window is closed, and the designer has been asked. */
void bt_recovery_end(BtWindow *window);

/* What the draft holds is saved, or has given way to another document. */
void bt_recovery_forget(BtWindow *window);

/* The window's document is the one in that draft, and is kept there from now on. */
void bt_recovery_adopt(BtWindow *window, BtDraft *draft);

/* Writes the draft at once, since the process is about to end. */
void bt_recovery_flush(BtWindow *window);
