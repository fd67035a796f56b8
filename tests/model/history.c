#include "model/history.h"
#include "kinds/curve.h"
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

static int steps_kept(bool changes_long_curve)
{
    g_autoptr(BtDocument) first = bt_document_new(BT_UNIT_MM);
    bt_document_add(first, bt_curve_new(2));
    bt_document_add(first, bt_curve_new(BT_MOST_CURVE_POINTS));
    g_autoptr(BtHistory) history = bt_history_new(first);
    for (int i = 0; i < 30; i++) {
        g_autoptr(BtDocument) next = bt_document_copy(bt_history_present(history));
        bt_document_put(next, changes_long_curve, bt_curve_copy(bt_document_curve(next, changes_long_curve)));
        bt_history_push(history, next, "Move");
    }
    int steps = 0;
    for (; bt_history_undo_label(history); steps++) {
        bt_history_undo(history);
    }
    return steps;
}

static void test_large_steps_are_forgotten_sooner(void)
{
    g_assert_cmpint(steps_kept(false), ==, 30);
    g_assert_cmpint(steps_kept(true), ==,
                    ((gsize)BT_MOST_HISTORY_MEGABYTES << 20) / (BT_MOST_CURVE_POINTS * sizeof(BtPoint)));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/history/undo-redo", test_undo_redo_and_the_saved_state);
    g_test_add_func("/history/amend", test_amending_joins_steps_but_spares_the_saved_one);
    g_test_add_func("/history/bytes", test_large_steps_are_forgotten_sooner);
    return g_test_run();
}
