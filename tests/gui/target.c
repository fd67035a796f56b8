/* The quintic B-spline and its target, under a real pointer. */
#include "gui/driver.h"

static void test_smooth_drag_and_undo(void)
{
    load_example("wobbly-roof");
    g_assert_cmpuint(shown_result()->certificate->extrema->len, >, 2);
    click_text("Smooth the Radius");
    wait_until(bt_answer_holds(state->answer) && shown_result()->solution->target);
    settle();
    g_assert_cmpstr(verdict_title(), ==, "Monotone");
    g_assert_nonnull(find_text("Largest move"));

    g_autoptr(BtSamples) smooth = bt_samples_ref(state->samples);
    const Spot handle = at_marker(3);
    press_at(handle, 1);
    move_to(beside(handle, 0, -25));
    g_assert_cmpfloat(difference(smooth->result, shown_result()), >, 1e-3); /* live, before the release */
    release(1);
    assert_contains(bt_keys_find(state->curve->options, "target"), "\"drawn\"");

    g_autoptr(BtSamples) shaped = bt_samples_ref(state->samples);
    g_autofree char *saved = document_text(state->document);
    keys("r"); /* the target turns round with the curve */
    assert_near(farthest_from(shown_result()->path, shaped->result->path, 4), 0, 1e-4 * bt_samples_length(shaped));
    keys("ctrl+z ctrl+z");
    g_assert_cmpfloat(difference(smooth->result, shown_result()), ==, 0);
    load_text(saved);
    g_assert_cmpfloat(difference(shaped->result, shown_result()), ==, 0);
}

static void test_a_target_out_of_reach_says_so(void)
{
    load_example("wobbly-roof");
    choose("Shape of the Target", "Linear");
    type_into("How Far a Point", "0");
    g_assert_cmpint(shown_result()->solution->status, ==, BT_STATUS_APPROXIMATE);
    g_assert_nonnull(find_text("%"));
    choose("Shape of the Target", "None");
    g_assert_null(shown_result()->solution->target);
}

static void test_the_arms_length_is_the_speed(void)
{
    load_example("wobbly-roof");
    click(at_point(3));
    g_autoptr(BtSamples) before = bt_samples_ref(state->samples);
    click(middle_of(gtk_widget_get_last_child(find_tip("Point: Tangent"))));
    assert_near(difference(before->result, shown_result()), 0, 1e-9);

    const Spot tip = at_handle(3, BT_LEAVING, BT_PIN_TANGENT);
    const BtVec arm = tip.pixel - at_point(3).pixel;
    drag(tip, beside(tip, 0.4 * creal(arm), 0.4 * cimag(arm)));
    assert_near(state->curve->points[3].speed, 1.4, 0.04);

    click_tip("What Is Drawn");
    click_text("Control Polygon");
    click_text("Teeth Show the Radius");
    keys("Escape");
    g_assert_true(state->settings.shows_polygon && state->settings.comb_shows_radius);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/target/smooth-drag-undo", test_smooth_drag_and_undo);
    gui_test("/target/out-of-reach", test_a_target_out_of_reach_says_so);
    gui_test("/target/speed", test_the_arms_length_is_the_speed);
    return g_test_run();
}
