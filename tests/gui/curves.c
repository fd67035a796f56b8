/* Whole curves: moving, turning, scaling, cutting, copying, hiding and locking them, and changing their unit. */
#include "gui/driver.h"

#include "model/edit.h"
#include "render/frame.h"

static void load_two_curves(void)
{
    load_text("{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0, 'tangent': 40}, {'x': 100, 'y': 50, 'curvature': "
              "-0.005},"
              " {'x': 200, 'y': 40}]}, {'points': [{'x': 240, 'y': 20}, {'x': 300, 'y': -30}]}]}");
}

static void test_move_rotate_scale_and_flip(void)
{
    load_two_curves();
    keys("t minus");
    drag_holding("shift", on_curve(0, 0.3), beside(on_curve(0, 0.3), 4, -30));
    g_assert_cmpfloat(creal(position_of(0)), ==, 0);
    assert_near(cimag(position_of(2)), 40 + 30 * pixel(), 1.5 * pixel());
    type_into("Width", "200*2");
    assert_near(creal(position_of(2)), 400, 1e-6);
    assert_near(pin_of(1, BT_LEAVING, BT_PIN_CURVATURE), -0.0025, 1e-9);
    keys("Escape ctrl+z ctrl+z t");

    drag_holding("shift", at_grip(BT_GRIP_KNOB), beside(at_grip(BT_GRIP_KNOB), -24, 0));
    assert_near(pin_of(0, BT_LEAVING, BT_PIN_TANGENT), 55, 1e-9);
    keys("ctrl+z");
    drag(at_grip(3), beside(at_grip(3), -100 / pixel(), 0));
    assert_near(creal(position_of(2)), 100, 2 * pixel());
    assert_near(cimag(position_of(2)), 40, 1e-9);
    keys("ctrl+z");

    click_holding("shift", on_curve(1, 0.5));
    g_assert_cmpint(state->selected_count, ==, 2);
    click_text("Flip Sideways");
    assert_near(creal(bt_document_curve(state->document, 1)->points[1].position), 0, 1e-6);
    assert_near(angle_apart(pin_of(0, BT_LEAVING, BT_PIN_TANGENT), 140), 0, 1e-9);
    keys("Delete");
    g_assert_cmpint(state->document->count, ==, 0);
}

static void test_split_and_join(void)
{
    load_two_curves();
    click(at_point(1));
    keys("shift+s");
    g_assert_cmpint(state->document->count, ==, 3);
    wait_until(find_text("G2: gap 0"));
    const double length = bt_samples_length(bt_samples_of(bt_state_answer(state, 0).good)) +
                          bt_samples_length(bt_samples_of(bt_state_answer(state, 1).good));
    keys("j");
    g_assert_cmpint(state->document->count, ==, 2);
    assert_near(bt_path_length(shown_result()->path), length, 1e-4 * length);
    keys("j");
    g_assert_cmpint(state->document->count, ==, 1);
    assert_near(cabs(position_of(state->curve->count - 2) - bt_vec(240, 20)), 0, 1e-9);
    assert_near(cabs(position_of(state->curve->count - 1) - bt_vec(300, -30)), 0, 1e-9);
}

static void test_copy_between_windows(void)
{
    load_two_curves();
    keys("ctrl+c");
    close_window();
    open_window();
    load_text("{'batten': 1, 'units': 'cm', 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 1, 'y': 1}]}]}");
    keys("ctrl+v");
    wait_until(state->document->count == 2);
    const BtCurve *pasted = bt_document_curve(state->document, 1);
    assert_near(cabs(pasted->points[2].position - bt_vec(20, 4)), 0, 1e-12);
    assert_near(pasted->points[1].pin[BT_LEAVING][BT_PIN_CURVATURE], -0.05, 1e-12);
}

static void test_hide_and_lock(void)
{
    load_two_curves();
    click(in_item_row(state->index, "Lock"));
    g_autoptr(BtDocument) locked = bt_document_ref(state->document);
    drag(at_point(1), beside(at_point(1), 0, 30));
    keys("bracketright Up Delete r o shift+Delete t Up shift+h v");
    drag(at_marker(1), beside(at_marker(1), 0, 20));
    g_assert_true(state->document == locked);
    g_assert_false(gtk_widget_is_sensitive(find_tip("Method")));

    click(on_curve(1, 0.5));
    click(in_item_row(state->index, "Hide"));
    click(on_curve(0, 0.3));
    click(on_curve(1, 0.5));
    g_assert_cmpint(state->index, ==, 0);
    assert_reopens(state->document);
    keys("ctrl+shift+h");
    g_assert_false(state->document->items[1]->hidden);
}

static void test_unit_converts_or_relabels(void)
{
    load_two_curves();
    click_tip("Main Menu");
    click_text("Unit");
    click_text("cm");
    click_text("Convert");
    g_assert_true(state->document->unit == BT_UNIT_CM && position_of(2) == bt_vec(20, 4));
    gtk_widget_activate_action(GTK_WIDGET(window), "win.unit", "s", "in");
    click_text("Relabel");
    g_assert_true(state->document->unit == BT_UNIT_IN && position_of(2) == bt_vec(20, 4));
    keys("ctrl+z ctrl+z");
    g_assert_true(state->document->unit == BT_UNIT_MM && position_of(2) == bt_vec(200, 40));
}

static void test_a_split_needs_no_answer(void)
{
    load_two_curves();
    click(at_point(1));
    bt_editor_edit(editor, bt_edit_position(state->curve, 2, bt_vec(200, 30)), "Move");
    g_assert_false(state->answer.is_current);
    g_action_group_activate_action(G_ACTION_GROUP(window), "split", NULL);
    g_assert_cmpint(state->document->count, ==, 3);

    bt_editor_undo(editor);
    bt_editor_edit(editor, bt_edit_position(state->curve, 2, position_of(1)), "Move");
    bt_editor_select_point(editor, 1);
    settle();
    keys("shift+s");
    wait_until(find_text("There is no curve to split."));
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/curves/move-rotate-scale", test_move_rotate_scale_and_flip);
    gui_test("/curves/split-and-join", test_split_and_join);
    gui_test("/curves/copy-between-windows", test_copy_between_windows);
    gui_test("/curves/hide-and-lock", test_hide_and_lock);
    gui_test("/curves/unit-converts-or", test_unit_converts_or_relabels);
    gui_test("/curves/split-at-once", test_a_split_needs_no_answer);
    return g_test_run();
}
