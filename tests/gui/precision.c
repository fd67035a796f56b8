/* Snapping, guides, the keys that steady a drag, typed numbers, and the squeezed view. */
#include "gui/driver.h"

static void load_two_curves(void)
{
    load_text("{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 100, 'y': 30}, {'x': 200, 'y': 35}, {'x': "
              "300, 'y': 0}]},"
              " {'points': [{'x': 0, 'y': 70.123}, {'x': 150.456, 'y': 90.789}, {'x': 300, 'y': 70}]}]}");
}

static void test_snaps_to_points_curves_guides_and_grid(void)
{
    load_two_curves();
    const BtVec other = bt_document_curve(state->document, 1)->points[1].position;
    drag(at_point(1), beside(at_place(other), 3, 2));
    g_assert_true(position_of(1) == other);
    keys("ctrl+z");
    drag_holding("ctrl", at_point(1), beside(at_place(other), 3, 2));
    g_assert_true(position_of(1) != other);
    keys("ctrl+z");

    drag(at_point(1), beside(on_curve(1, 0.25), 0, 3));
    const BtPath *path = bt_state_answer(state, 1).good->path;
    assert_near(cabs(bt_path_position(path, bt_path_nearest(path, position_of(1))) - position_of(1)), 0, 1e-6);
    keys("ctrl+z");

    const Spot level = at_place(bt_vec(60, 50));
    drag(on_canvas(creal(level.pixel), 10), level);
    g_assert_cmpint(state->document->guide_count, ==, 1);
    g_assert_false(state->document->guides[0].upright);
    drag(at_point(1), beside(level, 60, 4));
    g_assert_cmpfloat(cimag(position_of(1)), ==, state->document->guides[0].position);
    drag(beside(level, -100, 0), on_canvas(200, 8));
    g_assert_cmpint(state->document->guide_count, ==, 0);

    click_tip("Snapping and Guides");
    click_text("Grid");
    drag(at_point(2), at_place(bt_vec(211.3, 18.7)));
    g_assert_true(position_of(2) == bt_vec(210, 20));

    keys("g");
    type_into("Upright Guides", "12; 2in + 3mm");
    click_text("Apply");
    g_assert_cmpint(state->document->guide_count, ==, 2);
    assert_near(state->document->guides[1].position, 53.8, 1e-9);
    assert_reopens(state->document);
}

static void test_shift_holds_and_alt_slows(void)
{
    load_two_curves();
    drag_holding("shift", at_point(1), beside(at_point(1), 50, 12));
    g_assert_cmpfloat(cimag(position_of(1)), ==, 30);
    assert_near(creal(position_of(1)), 100 + 50 * pixel(), 1.5 * pixel());
    drag_holding("alt", at_point(2), beside(at_point(2), 0, -40));
    assert_near(cimag(position_of(2)), 35 + 4 * pixel(), 0.15 * pixel());
    const Spot arm = at_handle(2, BT_LEAVING, BT_PIN_TANGENT);
    drag_holding("shift", arm, beside(arm, 0, -25));
    g_assert_cmpfloat(pin_of(2, BT_LEAVING, BT_PIN_TANGENT), ==, 15);

    keys("n");
    click(on_canvas(200, 440));
    click_holding("shift", on_canvas(300, 415));
    assert_near(bt_degrees(carg(position_of(1) - position_of(0))), 15, 1e-9);
}

static void test_table_edits_and_adds_points(void)
{
    keys("ctrl+t");
    click(middle_of(gtk_widget_get_first_child(find_tip("New point: x"))));
    for (int i = 0; i < 10; i++) {
        g_autofree char *x = g_strdup_printf("%d", 10 * i);
        g_autofree char *y = g_strdup_printf("%d/2", i * i);
        type_text(x);
        keys("Tab");
        type_text(y);
        keys("Return");
    }
    g_assert_cmpint(state->curve->count, ==, 10);
    g_assert_true(position_of(9) == bt_vec(90, 40.5));
    g_assert_null(find_tip("Point 1: x")); /* it has scrolled */

    type_into("Point 9: y", "1in + 3mm");
    assert_near(cimag(position_of(8)), 28.4, 1e-9);
    g_assert_cmpint(state->point, ==, 9); /* Enter went down a row */
    type_text("wide");
    keys("Return");
    g_assert_cmpfloat(cimag(position_of(9)), ==, 40.5);
    keys("Escape");

    click_tip("Coordinates");
    click_text("Angle and Lift");
    type_into("Radius of the Base Circle", "50");
    type_into("Point 10: angle", "90");
    type_into("Point 10: lift", "6");
    assert_near(cabs(position_of(9) - bt_vec(0, 56)), 0, 1e-9);

    click_tip("Coordinates");
    click_text("Feet, Inches and Eighths");
    type_into("Point 10: lift", "1-3-7+");
    g_assert_cmpstr(field_text("Point 10: lift"), ==, "1-3-7+");
    assert_near(cimag(position_of(9)), 50 + 15.9375 * 25.4, 1e-9);
}

static void test_squeezed_view_edits_true_places(void)
{
    load_example("sheer");
    keys("period period");
    const BtVec scales = bt_view_scales(bt_canvas_view(canvas));
    assert_near(cimag(scales) / creal(scales), 4, 1e-12);
    const BtVec before = position_of(1);
    drag(at_point(1), beside(at_point(1), 20, -20));
    assert_near(creal(position_of(1) - before) * creal(scales), 20, 1.5);
    assert_near(cimag(position_of(1) - before) * cimag(scales), 20, 1.5);
    click(on_span(2));
    g_assert_cmpint(state->span, ==, 2);
}

static void test_control_points_are_dragged(void)
{
    load_text(
        "{'batten': 1, 'curves': [{'method': 'bezier', 'points': [{'x': 0, 'y': 0, 'controls': [[10, 20], [30, 30]]},"
        " {'x': 50, 'y': 30, 'controls': [[70, 36], [90, 20]]}, {'x': 100, 'y': 0}]}]}");
    click(at_point(1));
    drag_holding("shift", at_place(bt_vec(70, 36)), at_place(bt_vec(70, 31)));
    int count = 0;
    assert_near(cimag(bt_point_controls(&state->curve->points[1], &count)[0]), 30, 1e-9);
    g_assert_true(bt_point_controls(&state->curve->points[0], &count)[0] == bt_vec(10, 20));
    assert_lawful(shown_result(), 1);
    g_assert_cmpint(shown_result()->solution->messages->len, ==, 0);
}

static void test_table_starts_the_new_curve(void)
{
    load_example("roof");
    g_autoptr(BtCurve) roof = bt_curve_ref(state->curve);
    keys("ctrl+t n");
    g_assert_null(find_tip("Point 1: x"));
    click(middle_of(gtk_widget_get_first_child(find_tip("New point: x"))));
    type_text("0\t-50\t40\t-60\t90\t-55\t");
    g_assert_cmpint(state->document->count, ==, 2);
    g_assert_true(bt_document_curve(state->document, 0) == roof);
    g_assert_cmpint(state->curve->count, ==, 3);
    g_assert_true(position_of(2) == bt_vec(90, -55));
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/precision/snaps-to-points", test_snaps_to_points_curves_guides_and_grid);
    gui_test("/precision/shift-holds-and", test_shift_holds_and_alt_slows);
    gui_test("/precision/table-edits-and", test_table_edits_and_adds_points);
    gui_test("/precision/squeezed-view-edits", test_squeezed_view_edits_true_places);
    gui_test("/precision/control-points-are", test_control_points_are_dragged);
    gui_test("/precision/table-starts-new-curve", test_table_starts_the_new_curve);
    return g_test_run();
}
