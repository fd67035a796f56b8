/* Figures, roundings, offsets, axes, snapped ends, trims and values, under a real pointer and keyboard. */
#include "gui/driver.h"

#include "edit/plain.h"
#include "kinds/figure.h"
#include "kinds/offset.h"
#include "render/shape-grips.h"
#include "support/drawings.h"

static Spot at_shape_grip(BtShapeGripKind kind)
{
    g_autoptr(GArray) grips = bt_shape_grips_new(bt_canvas_view(canvas), state->item, shown_result());
    guint i = 0;
    for (; g_array_index(grips, BtShapeGrip, i).kind != kind; i++) {
        g_assert_cmpuint(i + 1, <, grips->len);
    }
    return at_place(g_array_index(grips, BtShapeGrip, i).place);
}

static void drag_grip(BtShapeGripKind kind, double dx, double dy)
{
    drag(at_shape_grip(kind), beside(at_shape_grip(kind), dx, dy));
}

static double number(BtFigureNumber which)
{
    return bt_item_figure(state->item)->numbers[which];
}

static void test_figures_are_drawn_and_dragged(void)
{
    click_tip("Shapes, Offsets and Values");
    click_text("Ellipse");
    drag(on_canvas(200, 150), on_canvas(400, 250));
    assert_near(number(BT_FIGURE_WIDTH), 200 * pixel(), pixel());
    drag_grip(BT_SHAPE_GRIP_WIDTH, 25, 0);
    assert_near(number(BT_FIGURE_WIDTH), 250 * pixel(), 2 * pixel());
    const double y = number(BT_FIGURE_Y);
    drag_grip(BT_SHAPE_GRIP_CENTRE, 0, -40);
    assert_near(number(BT_FIGURE_Y), y + 40 * pixel(), pixel());

    keys("shift+a");
    drag(on_canvas(600, 300), on_canvas(680, 300));
    drag(at_shape_grip(BT_SHAPE_GRIP_END), on_canvas(600, 220));
    assert_near(number(BT_FIGURE_SWEEP), 90, 1);
    type_into("Radius of the Shape", "-1");
    g_assert_nonnull(find_text("must be above 0"));

    keys("Escape Escape shift+r");
    press_at(on_canvas(150, 350), 1);
    move_to(on_canvas(250, 400));
    keys("Escape");
    release(1);
    g_assert_cmpint(state->document->count, ==, 2);
}

static void test_many_corners_are_rounded_together(void)
{
    load_text(
        "{'batten': 1, 'curves': [{'closed': true, 'points': [{'x': 0, 'y': 0, 'corner': true}, {'x': 120, 'y': 0, "
        "'corner': true}, {'x': 100, 'y': 70, 'corner': true}, {'x': 0, 'y': 60, 'corner': true}]}]}");
    keys("ctrl+a b");
    type_text("6");
    keys("Return Escape");
    g_assert_cmpuint(shown_result()->fillets->len, ==, 4);
    assert_continuous(shown_result()->path, 2);
    drag_grip(BT_SHAPE_GRIP_ROUNDING, 12, -12);
    const double radius = state->curve->points[0].round.shape.radius;
    g_assert_cmpfloat(radius, >, 7);
    g_assert_cmpfloat(state->curve->points[2].round.shape.radius, ==, radius);

    choose("How the Transitions Meet", "G3");
    assert_continuous(shown_result()->path, 3);
    const Spot slider = middle_of(find_tip("Smoothness"));
    drag(slider, beside(slider, -150, 0));
    assert_near(state->curve->points[3].round.shape.smoothness, 0, 0);
    keys("ctrl+z");
    assert_near(state->curve->points[3].round.shape.smoothness, 0.5, 0);

    g_autoptr(BtResult) live = bt_result_ref(shown_result());
    click_text("Make Plain");
    g_assert_true(bt_item_is_plain(state->item));
    assert_same_shape(shown_result(), live, 0.002);
}

static void test_a_handle_changes_the_value_that_it_shows(void)
{
    load_text("{'batten': 2, 'values': {'D': 8}, 'curves': [{'circle': {'radius': '5 * D'}}, {'offset': {'curve': 0, "
              "'distance': 'D'}}]}");
    click(on_curve(1, 0.6));
    drag(at_shape_grip(BT_SHAPE_GRIP_DISTANCE), at_place(25 * bt_direction(2 * G_PI / 5)));
    assert_near(bt_item_offset(state->item)->distance, 15, 2 * pixel());
    assert_near(bt_item_figure(state->document->items[0])->numbers[BT_FIGURE_RADIUS], 75, 10 * pixel());
    keys("ctrl+z");
    click_text("Other Side");
    assert_near(bt_result_least_radius(shown_result()), 48, 1e-9);

    const BtDocument *before = state->document;
    type_into("Value of D", "2 * D");
    g_assert_nonnull(find_text("D → D"));
    type_into("Value of D", "-1");
    g_assert_nonnull(find_text("radius"));
    keys("Escape");
    type_into("Distance to the Left", "E + 1");
    g_assert_nonnull(find_text("No value is named “E”"));
    g_assert_true(state->document == before);
    keys("Escape");
    type_into("Name of the Value", "Wall");
    g_assert_cmpstr(field_text("Distance to the Left"), ==, "-(Wall)");

    keys("Escape");
    click(on_curve(0, 0.6));
    drag_grip(BT_SHAPE_GRIP_RADIUS, -20, 0);
    wait_until(find_text("has given way to a plain number"));
}

static void test_a_dropped_end_holds_and_stays_straight(void)
{
    load_text("{'batten': 2, 'curves': [{'points': [{'x': -100, 'y': 30}, {'x': -60, 'y': 10}]}, {'circle': {'radius': "
              "40}}]}");
    drag(at_point(1), on_curve(1, 0.45));
    g_assert_true(state->curve->links[BT_END].item && state->curve->links[BT_END].continuity == BT_G0);
    assert_near(shown_result()->certificate->peak, 0, 0);
    click(on_curve(1, 0.1));
    type_into("Radius of the Shape", "20");
    assert_near(cabs(end_of(bt_state_answer(state, 0).good, BT_END)), 20, 1e-9);

    keys("Escape");
    click(on_curve(0, 0.4));
    drag_holding("ctrl", at_point(1), beside(at_point(1), -40, 40));
    g_assert_false(bt_curve_has_links(state->curve));
}

static void test_more_axes_close_the_whole(void)
{
    load_text("{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 40}, {'x': 50, 'y': 30}, {'x': 70, 'y': 0}]}]}");
    keys("m");
    type_into("Number of Axes", "2");
    assert_continuous(shown_result()->path, 3);
    const BtBox box = bt_path_bounds(shown_result()->path);
    assert_at(bt_vec(box.left, box.bottom), -70, -40, 1e-8);
    type_into("Number of Axes", "5");
    keys("Escape f");
    drag(at_point(2), beside(at_point(2), 9, 14));
    g_assert_true(shown_result()->path->closed);
    assert_continuous(shown_result()->path, 3);
}

static void test_the_trim_tool_is_one_step(void)
{
    load_text("{'batten': 2, 'curves': [{'points': [{'x': -100, 'y': 10}, {'x': -60, 'y': 10}]}, {'ellipse': {'width': "
              "80, 'height': 50}}, {'points': [{'x': 10, 'y': -40}, {'x': 10, 'y': 40}]}]}");
    const BtDocument *before = state->document;
    keys("shift+t");
    click(on_curve(0, 0.7));
    g_assert_nonnull(find_text("Nothing crosses this curve"));
    click_text("Extend");
    click(on_curve(0, 0.7));
    click_text("Split");
    click(on_curve(1, 0.05));
    click_text("Apply");
    g_assert_cmpint(state->document->count, ==, 5);
    assert_at(end_of(bt_state_answer(state, 0).good, BT_END), -40 * sqrt(1 - 0.16), 10, 1e-7);
    keys("ctrl+z");
    g_assert_true(state->document == before);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/shapes/figures", test_figures_are_drawn_and_dragged);
    gui_test("/shapes/corners", test_many_corners_are_rounded_together);
    gui_test("/shapes/values", test_a_handle_changes_the_value_that_it_shows);
    gui_test("/shapes/snaps", test_a_dropped_end_holds_and_stays_straight);
    gui_test("/shapes/axes", test_more_axes_close_the_whole);
    gui_test("/shapes/trim", test_the_trim_tool_is_one_step);
    return g_test_run();
}
