/* An editor without a window. */
#pragma once

#include "app/editor/editor.h"
#include "support/items.h"

static inline void run_until_settled(BtEditor *editor)
{
    while (!bt_editor_state(editor)->is_settled || g_main_context_pending(NULL)) {
        g_main_context_iteration(NULL, TRUE);
    }
}

static inline void select_at(BtEditor *editor, int index)
{
    bt_editor_select(editor, id_at(bt_editor_state(editor)->document, index));
}

/* `flags` has one for each item. */
static inline void select_flagged(BtEditor *editor, const bool *flags)
{
    const BtDocument *document = bt_editor_state(editor)->document;
    g_autoptr(BtIdSet) set = bt_id_set_new(0);
    for (int i = 0; i < document->count; i++) {
        bt_id_set_add(set, flags[i] ? id_at(document, i) : 0);
    }
    bt_editor_select_items(editor, set);
}
