/* Undo and redo. A step is a whole document, which costs little because steps share their unchanged curves. */
#pragma once

#include "model/document.h"

enum {
    BT_MOST_HISTORY_MEGABYTES = 256, /* beyond which the oldest steps are forgotten */
};

typedef struct BtHistory BtHistory;

/* A history whose only state counts as saved. */
BtHistory *bt_history_new(const BtDocument *document);
void bt_history_free(BtHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtHistory, bt_history_free)

const BtDocument *bt_history_present(const BtHistory *history);

/* Adds a step with a name for the designer, and forgets what was undone. */
void bt_history_push(BtHistory *history, const BtDocument *document, const char *label);

/* Like a push, but it becomes part of the last step if that has the same label and is neither undone nor saved. */
void bt_history_amend(BtHistory *history, const BtDocument *document, const char *label);

/* The label of the step that would be undone or redone, or NULL if there is none. */
const char *bt_history_undo_label(const BtHistory *history);
const char *bt_history_redo_label(const BtHistory *history);

/* Each does nothing if there is no such step. */
void bt_history_undo(BtHistory *history);
void bt_history_redo(BtHistory *history);

/* Notes which state the file holds. */
void bt_history_mark_saved(BtHistory *history, const BtDocument *document);
bool bt_history_is_modified(const BtHistory *history);
