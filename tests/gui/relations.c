/* Symmetry, links, blends and references. */
#include "gui/driver.h"

#include "analysis/joints.h"
#include "model/mirror.h"

static void test_mirror_gives_a_smooth_whole(void)
{
    click(on_canvas(450, 420));
    click(on_canvas(560, 340));
    click(on_canvas(520, 200));
    click(on_canvas(540, 110));
    keys("Escape Escape");
    choose("Method", "G3 spline");
    click_text("Mirrored");
    const BtBox box = bt_path_bounds(shown_result()->path);
    const double axis = creal(position_of(0));
    assert_near(box.left + box.right, 2 * axis, 1e-6);
    assert_near(angle_apart(shown_result()->interpolant.points[0].value[BT_LEAVING][BT_PIN_TANGENT], 0), 0, 1e-9);

    drag(at_point(0), beside(at_point(0), 15, 20));
    g_assert_cmpfloat(creal(position_of(0)), ==, axis);
    drag(at_point(3), on_canvas(453, 100));
    g_assert_true(shown_result()->path->closed);
    double_click(on_curve(0, 0.9)); /* on the image */
    g_assert_cmpint(state->curve->count, ==, 5);
    assert_reopens(state->document);

    const double length = bt_path_length(shown_result()->path);
    click_text("Unfold");
    g_assert_cmpint(state->curve->count, ==, 8);
    assert_near(bt_path_length(shown_result()->path), length, 1e-6 * length);
}

static void load_corner(void)
{
    load_text("{'batten': 1, 'curves': [{'name': 'Screen', 'points': [{'x': 0, 'y': 0}, {'x': 60, 'y': 55}, {'x': 130, "
              "'y': 105}]},"
              " {'name': 'Roof', 'points': [{'x': 120, 'y': 112}, {'x': 260, 'y': 122}, {'x': 400, 'y': 110}]}]}");
}

static void assert_all_meet(guint count, int continuity)
{
    const GArray *meetings = bt_editor_meetings(editor);
    g_assert_cmpuint(meetings->len, ==, count);
    for (guint i = 0; i < count; i++) {
        g_assert_cmpint(g_array_index(meetings, BtMeeting, i).continuity, ==, continuity);
    }
}

static void test_blend_trims_follows_and_slides(void)
{
    load_corner();
    const Spot spots[] = {on_curve(0, 0.7), on_curve(1, 0.25)};
    click_tip("Blend (");
    click(spots[0]);
    click(spots[1]);
    click_text("Apply");
    g_assert_cmpint(state->index, ==, 2);
    assert_all_meet(2, BT_G2);

    const BtVec start = position_of(0);
    drag(at_point(0), on_curve(0, 0.55));
    g_assert_cmpfloat(cabs(position_of(0) - start), >, 15);
    assert_all_meet(2, BT_G2);
    const Spot middle = at_place(bt_document_curve(state->document, 1)->points[1].position);
    drag(middle, beside(middle, 0, -20));
    assert_all_meet(2, BT_G2);

    choose("End: Link to a Curve", "Blend");
    wait_until(find_text("already follows this curve"));
    g_assert_false(bt_curve_has_links(state->curve));
    assert_reopens(state->document);

    keys("ctrl+z ctrl+z ctrl+z ctrl+b");
    click(spots[0]);
    click(spots[1]);
    click_text("Trim the Originals");
    click_text("Apply");
    const BtSamples *screen = bt_samples_of(bt_state_answer(state, 0).good);
    assert_near(cabs(screen->at[screen->count - 1].position - position_of(0)), 0, 1e-6);
    assert_all_meet(2, BT_G2);
}

static void test_link_from_the_panel(void)
{
    load_corner();
    choose("End: Link to a Curve", "Roof");
    assert_all_meet(1, BT_G0);
    wait_until(find_text("Meets Roof\nG0: gap 0"));
    choose("End: What the Link Matches", "G2");
    assert_all_meet(1, BT_G2);
    choose("End: Link to a Curve", "None");
    g_assert_false(bt_curve_has_links(state->curve));
}

static void test_reference_is_measured_live(void)
{
    load_text("{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 100, 'y': 20}, {'x': 200, 'y': 0}]},"
              " {'name': 'Scan', 'points': [{'x': -10, 'y': 0}, {'x': 210, 'y': 0}]}]}");
    choose("Reference to Measure Against", "Scan");
    assert_near(state->deviation->distance, 20, 1e-6);
    g_assert_nonnull(find_text("Farthest from the reference"));
    press_at(at_point(1), 1);
    move_to(at_place(bt_vec(100, 30)));
    assert_near(state->deviation->distance, 30, 2 * pixel());
    release(1);
}

static void test_mirror_moves_no_point(void)
{
    load_text("{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 305, 'y': 155}, {'x': 940, 'y': 248},"
              " {'x': 1524, 'y': 185}, {'x': 1829, 'y': 70}]}]}");
    g_autoptr(BtCurve) typed = bt_curve_ref(state->curve);
    click_text("Mirrored");
    wait_until(find_text("Point 5 is 70 mm off the axis"));
    for (int i = 0; i < typed->count; i++) {
        g_assert_true(position_of(i) == typed->points[i].position);
    }
    g_assert_true(state->curve->mirror.origin == 0 && state->curve->mirror.angle == 0);
    g_assert_false(shown_result()->path->closed);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/relations/mirror-gives-a", test_mirror_gives_a_smooth_whole);
    gui_test("/relations/blend-trims-follows", test_blend_trims_follows_and_slides);
    gui_test("/relations/link-from-the", test_link_from_the_panel);
    gui_test("/relations/reference-is-measured", test_reference_is_measured_live);
    gui_test("/relations/mirror-moves-no-point", test_mirror_moves_no_point);
    return g_test_run();
}
