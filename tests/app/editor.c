#include "app/editors.h"
#include "model/edit.h"
#include "support/laws.h"

static BtEditor *editor_with(BtCurve *curve)
{
    BtEditor *editor = bt_editor_new();
    bt_editor_edit(editor, curve, "Draw");
    run_until_settled(editor);
    return editor;
}

static void assert_never_stale(BtEditor *editor, int *frames)
{
    const BtState *state = bt_editor_state(editor);
    g_assert_true(!state->answer.is_current || state->answer.latest->interpolant.curve == state->curve);
    (*frames)++;
}

static void test_a_burst_of_edits_ends_on_the_last(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(BtEditor) editor = editor_with(random_walk(random, "g3", 300, 30, 2));
    const BtState *state = bt_editor_state(editor);
    int frames = 0;
    g_signal_connect(editor, "changed", G_CALLBACK(assert_never_stale), &frames);
    for (int step = 0; step < 200; step++) {
        const int choice = g_rand_int_range(random, 0, 5);
        if (choice == 0 && g_strcmp0(state->undo_label, "Move") == 0) {
            bt_editor_undo(editor);
        } else if (choice == 1) {
            g_main_context_iteration(NULL, FALSE);
        } else {
            bt_editor_edit(editor, bt_edit_position(state->curve, step, state->curve->points[step].position + 1),
                           "Move");
            g_assert_false(state->answer.is_current);
        }
    }
    run_until_settled(editor);
    g_assert_cmpint(frames, >, 0);
    g_autoptr(BtResult) expected = bt_result_new(state->curve, NULL);
    g_assert_cmpfloat(difference(expected, state->answer.good), ==, 0);
}

static void test_a_long_solve_is_told_and_then_overtaken(void)
{
    g_autoptr(BtEditor) editor = editor_with(CURVE("g3", false, {0, 0}, {30, 20}, {70, 28}));
    const BtState *state = bt_editor_state(editor);
    const BtSamples *small = state->samples;
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    BtCurve *huge = random_walk(random, "g3", BT_MOST_CURVE_POINTS, 170, 3);
    bt_editor_edit(editor, huge, "Grow");
    while (!state->is_slow && !state->is_settled) {
        g_main_context_iteration(NULL, TRUE);
    }
    g_assert_true(state->is_slow && state->samples == small && !bt_answer_holds(state->answer));

    bt_editor_undo(editor);
    bt_editor_edit(editor, bt_edit_position(state->curve, 2, bt_vec(70, 0)), "Move");
    run_until_settled(editor);
    g_assert_false(state->is_slow);
    assert_lawful(state->answer.good, 3);
}

static void test_a_deleted_curve_is_solved_again_when_it_returns(void)
{
    g_autoptr(BtEditor) editor = editor_with(CURVE("g3", false, {0, 0}, {30, 20}, {70, 28}));
    const BtState *state = bt_editor_state(editor);
    bt_editor_commit(editor, without_item(state->document, 0), "Delete");
    g_assert_null(state->curve);
    bt_editor_undo(editor);
    run_until_settled(editor);
    g_assert_true(bt_answer_holds(state->answer));
}

static void test_the_plot_does_not_flip_during_a_drag(void)
{
    g_autoptr(BtEditor) editor = editor_with(CURVE("g3", false, {0, 0}, {50, 20}, {100, 0}));
    const BtState *state = bt_editor_state(editor);
    g_assert_cmpint(state->side, ==, -1);
    bt_editor_begin_drag(editor);
    bt_editor_drag(editor, bt_edit_position(state->curve, 1, bt_vec(50, -20)));
    run_until_settled(editor);
    g_assert_cmpint(state->side, ==, -1);
    bt_editor_end_drag(editor, "Move");
    g_assert_cmpint(state->side, ==, 1);
}

static void test_a_kept_drag_ends_alike_however_far_the_threads_are(void)
{
    BtVec ends[2];
    for (int waits = 0; waits < 2; waits++) {
        g_autoptr(BtEditor) editor = bt_editor_new();
        const BtState *state = bt_editor_state(editor);
        BtSettings settings = state->settings;
        settings.keeps_monotone = true;
        bt_editor_set_settings(editor, settings);
        bt_editor_edit(editor, CURVE("g3", false, {0, 0}, {30, 22}, {80, 40}, {160, 50}, {400, 55}), "Draw");
        if (waits) {
            run_until_settled(editor);
        }
        bt_editor_begin_point_drag(editor, 2);
        bt_editor_drag(editor, bt_edit_position(state->curve, 2, bt_vec(80, 48)));
        if (waits) {
            run_until_settled(editor);
        }
        bt_editor_end_drag(editor, "Move");
        ends[waits] = state->curve->points[2].position;
    }
    g_assert_true(ends[0] == ends[1] && cimag(ends[0]) > 40 && cimag(ends[0]) < 48);
}

/* The border of this point's region leads past its neighbour. */
static void test_a_kept_drag_makes_no_loop(void)
{
    double places[40][2];
    for (int i = 0; i < 40; i++) {
        places[i][0] = 10 * i + 2 * sin(1.7 * i);
        places[i][1] = 60 * sin(0.12 * i);
    }
    g_autoptr(BtEditor) editor = bt_editor_new();
    const BtState *state = bt_editor_state(editor);
    BtSettings settings = state->settings;
    settings.keeps_monotone = true;
    bt_editor_set_settings(editor, settings);
    bt_editor_edit(editor, curve_of("monotone", false, (gconstpointer)places, 40), "Draw");
    run_until_settled(editor);
    g_autoptr(BtResult) before = bt_result_ref(state->answer.good);
    const BtCurve *curve = before->interpolant.curve;
    bt_editor_begin_point_drag(editor, 13);
    for (int step = 1; step <= 8; step++) {
        bt_editor_drag(editor, bt_edit_position(curve, 13, curve->points[13].position + step * bt_vec(3, -8)));
        run_until_settled(editor);
        assert_near(bt_path_length(state->answer.good->path), bt_path_length(before->path), 5);
    }
    bt_editor_end_drag(editor, "Move");
    g_assert_cmpfloat(creal(state->curve->points[13].position - curve->points[13].position), >, 1);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/editor/burst", test_a_burst_of_edits_ends_on_the_last);
    g_test_add_func("/editor/long-solve", test_a_long_solve_is_told_and_then_overtaken);
    g_test_add_func("/editor/deleted-curve", test_a_deleted_curve_is_solved_again_when_it_returns);
    g_test_add_func("/editor/side", test_the_plot_does_not_flip_during_a_drag);
    g_test_add_func("/editor/kept-drag", test_a_kept_drag_ends_alike_however_far_the_threads_are);
    g_test_add_func("/editor/kept-loop", test_a_kept_drag_makes_no_loop);
    return g_test_run();
}
