/* Allowed ranges, the verdict's offers, and the other ways to look, under a real pointer. */
#include "gui/driver.h"

#include "app/canvas/private.h"

static void load_monotone_roof(void)
{
    load_example("roof");
    choose("Method", "Monotone");
    g_assert_cmpstr(verdict_title(), ==, "Monotone");
}

/* Where the curvature handle of a point lies when it has that value. */
static Spot tip_for(int point, Spot present, double present_value, double value)
{
    const BtVec tooth = present.pixel - at_point(point).pixel;
    return (Spot){present.widget, at_point(point).pixel + tooth * value / present_value};
}

static void test_a_handle_crosses_its_border_and_is_repaired(void)
{
    load_monotone_roof();
    click(at_point(1));
    const Spot tip = at_handle(1, BT_LEAVING, BT_PIN_CURVATURE);
    const double home = shown_result()->interpolant.points[1].value[BT_LEAVING][BT_PIN_CURVATURE];
    press_at(tip, 1);
    move_to(beside(tip, -1, -4));
    wait_until(state->limits.has_range);
    const BtHandleRange range = state->limits.range; /* a roof's curvature is negative, so `high` is the flat side */
    g_assert_true(range.low < home && home < range.high);

    move_to(tip_for(1, tip, home, (home + range.high) / 2));
    g_assert_cmpstr(verdict_title(), ==, "Monotone, but in steps");
    move_to(tip_for(1, tip, home, 0.5 * range.high));
    assert_contains(verdict_title(), "extrem");
    release(1);

    const double spoilt = pin_of(1, BT_LEAVING, BT_PIN_CURVATURE);
    wait_until(find_text(" at point 2"));
    assert_contains(gtk_label_get_text(GTK_LABEL(find_text(" at point 2"))), " → R\u00a0");
    click_text("Repair");
    g_assert_cmpstr(verdict_title(), ==, "Monotone, but in steps");
    g_assert_true(pin_of(1, BT_LEAVING, BT_PIN_CURVATURE) < range.high &&
                  pin_of(1, BT_LEAVING, BT_PIN_CURVATURE) > home);
    keys("ctrl+z");
    g_assert_cmpfloat(pin_of(1, BT_LEAVING, BT_PIN_CURVATURE), ==, spoilt);
}

static void drag_far(Spot from, double dx, double dy)
{
    press_at(from, 1);
    move_to(beside(from, dx / 2, dy / 2));
    wait_until(state->limits.has_range || state->limits.has_region);
    move_to(beside(from, dx, dy));
    release(1);
}

static void test_keep_monotone_stops_each_kind_of_drag(void)
{
    load_example("roof");
    choose("Method", "Monotone");
    click_text("Keep Monotone");
    click(at_point(2));
    const BtDocument *before = state->document;
    for (int kind = 0; kind < 4; kind++) {
        const Spot spots[] = {at_handle(2, BT_LEAVING, BT_PIN_TANGENT), at_handle(2, BT_LEAVING, BT_PIN_CURVATURE),
                              at_marker(2), at_point(2)};
        drag_far(spots[kind], 0, -90);
        g_assert_true(state->document != before);
        g_assert_cmpint(shown_result()->interpolant.forced, ==, 0);
        g_assert_cmpuint(shown_result()->certificate->extrema->len, ==, 0);
        g_assert_cmpint(shown_result()->solution->status, ==, BT_STATUS_OK);
        keys("ctrl+z");
    }
    click_text("Keep Monotone");
    drag_far(at_point(2), 0, -90);
    assert_contains(verdict_title(), "extrem");
}

static void test_use_monotone(void)
{
    load_example("ten-point-spiral");
    g_assert_null(find_text("Use Monotone"));
    choose("Method", "Cubic spline");
    g_assert_nonnull(find_text("These points force none."));
    click_text("Use Monotone");
    g_assert_cmpstr(verdict_title(), ==, "Monotone");
}

static void test_straighten_this_end(void)
{
    load_text("{'batten': 1, 'curves': [{'method': 'monotone', 'points': [{'x': 0, 'y': 0}, {'x': 30, 'y': 22}, {'x': "
              "80, 'y': 40},"
              " {'x': 160, 'y': 50}, {'x': 400, 'y': 55, 'tangent': 1.5}]}]}");
    g_assert_nonnull(find_text("inflection between points 4 and 5"));
    click_text("Straighten This End");
    g_assert_cmpfloat(pin_of(4, BT_LEAVING, BT_PIN_CURVATURE), ==, 0);
    g_assert_null(find_text("Straighten This End"));
}

static void test_log_graph_and_highlights(void)
{
    load_text(
        "{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0, 'tangent': 40}, {'x': 100, 'y': 0, 'tangent': -30}]}]}");
    click_tip("More Plots");
    click_text("Log Graph");
    g_assert_nonnull(find_text("median slope -1.00, not log-convex")); /* two tangents give one clothoid */

    click_tip("More Plots");
    click_text("Highlights");
    const Spot lamp = {GTK_WIDGET(canvas), bt_canvas_lamp(canvas)};
    drag(lamp, beside(lamp, 150, 30));
    assert_near(cabs(bt_canvas_lamp(canvas) - lamp.pixel - bt_vec(150, 30)), 0, 2);
    g_assert_false(state->is_modified);

    click_tip("What Is Drawn");
    click_text("Evolute");
    keys("Escape");
    g_assert_true(state->settings.shows_evolute);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/monotone/border-and-repair", test_a_handle_crosses_its_border_and_is_repaired);
    gui_test("/monotone/keep", test_keep_monotone_stops_each_kind_of_drag);
    gui_test("/monotone/use", test_use_monotone);
    gui_test("/monotone/straighten", test_straighten_this_end);
    gui_test("/monotone/looks", test_log_graph_and_highlights);
    return g_test_run();
}
