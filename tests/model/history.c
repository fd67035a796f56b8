#include "model/history.h"
#include "support/curves.h"

static void test_undo_redo_and_the_saved_state(void)
{
    g_autoptr(BtDocument) first = bt_document_new(BT_UNIT_MM);
    g_autoptr(BtDocument) second = bt_document_copy(first);
    g_autoptr(BtDocument) third = bt_document_copy(first);
    g_autoptr(BtHistory) history = bt_history_new(first);
    g_assert_null(bt_history_undo_label(history));

    bt_history_push(history, second, "Move");
    g_assert_true(bt_history_is_modified(history));
    bt_history_undo(history);
    bt_history_undo(history);
    g_assert_true(bt_history_present(history) == first);
    g_assert_false(bt_history_is_modified(history));
    g_assert_cmpstr(bt_history_redo_label(history), ==, "Move");

    bt_history_push(history, third, "Pin");
    g_assert_null(bt_history_redo_label(history));
    bt_history_mark_saved(history, third);
    bt_history_undo(history);
    g_assert_true(bt_history_is_modified(history));
}

static void test_amending_joins_steps_but_spares_the_saved_one(void)
{
    g_autoptr(BtDocument) first = bt_document_new(BT_UNIT_MM);
    g_autoptr(BtHistory) history = bt_history_new(first);
    g_autoptr(BtDocument) saved = NULL;
    for (int i = 0; i < 6; i++) {
        g_autoptr(BtDocument) next = bt_document_copy(first);
        bt_history_amend(history, next, "Nudge");
        if (i == 2) {
            saved = bt_document_ref(next);
            bt_history_mark_saved(history, saved);
        }
    }
    bt_history_undo(history);
    g_assert_true(bt_history_present(history) == saved);
    bt_history_undo(history);
    g_assert_true(bt_history_present(history) == first);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/history/undo-redo", test_undo_redo_and_the_saved_state);
    g_test_add_func("/history/amend", test_amending_joins_steps_but_spares_the_saved_one);
    return g_test_run();
}
