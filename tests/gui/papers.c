/* Equations, shape handles, the log graph and the control polygon, under a real pointer. */
#include "gui/camera.h"

#include "model/conditions.h"
#include "model/demands.h"

static double value_at(int point, BtPinKind kind)
{
    return shown_result()->interpolant.points[point].value[BT_LEAVING][kind];
}

/* Each has the same tooltip. */
static void type_equation(int index, const char *text)
{
    click(middle_of(panel->equations.fields[index]));
    keys("ctrl+a BackSpace");
    type_text(text);
    keys("Return");
}

static void test_equations(void)
{
    load_example("kuroda-equations");
    g_assert_cmpstr(bt_field_text(panel->equations.fields[1]), ==, "slope(1) = 0"); /* the window counts from 1 */
    type_into("Value of ratio", "3");
    assert_near(value_at(0, BT_PIN_CURVATURE), 3 * value_at(4, BT_PIN_CURVATURE), 1e-12);
    type_equation(2, "tangent(3) = ratio");
    assert_near(value_at(2, BT_PIN_TANGENT), 3, 1e-8);
    photograph_window("equations");
    type_equation(2, "tangent(0) = 1");
    g_assert_nonnull(find_text("from 1 to 5"));
    type_equation(2, "");
    g_assert_cmpint(bt_curve_equation_count(state->curve), ==, 2);
    type_equation(2, "tangent(5) = -30");
    drag(at_point(1), beside(at_point(1), 0, -6));
    assert_near(value_at(4, BT_PIN_TANGENT), -30, 1e-8);
}

static BtControl control_of(BtControlKind kind, int span, int index)
{
    g_autoptr(GArray) controls = bt_canvas_controls(canvas);
    for (guint i = 0; i < controls->len; i++) {
        const BtControl control = g_array_index(controls, BtControl, i);
        if (control.kind == kind && control.span == span && control.index == index) {
            return control;
        }
    }
    g_error("there is no such control point");
}

static void test_shape_handles(void)
{
    load_example("shimizu-elements");
    click(on_span(1));
    const BtControl handle = control_of(BT_CONTROL_OF_ELEMENT, 1, BT_HANDLE_BETA_START);
    const Spot to = at_place(handle.position + 0.4 * handle.way);
    press_at(at_place(handle.position), 1);
    move_to(to);
    g_assert_cmpuint(shown_result()->certificate->extrema->len, >, 0); /* live, before the release */
    photograph_window("shape-handles");
    release(1);
    const Spot there = at_place(control_of(BT_CONTROL_OF_ELEMENT, 1, BT_HANDLE_BETA_START).position);
    g_assert_false(isnan(bt_point_handle(&state->curve->points[1], BT_HANDLE_BETA_START)));
    double_click(there);
    g_assert_null(state->curve->points[1].handles);
    g_assert_cmpstr(verdict_title(), ==, "Monotone");
}

static void test_the_log_graph(void)
{
    set_dark(true);
    load_example("clicked-roof");
    click_text("Log-convex");
    g_assert_true(shown_result()->certificate->log_convex);
    type_into("Makes the log-curvature graph straight", "2");
    assert_near(bt_samples_log_slope(state->samples), 2, 0.02);
    click_tip("More Plots");
    click_text("Log Graph");
    park_pointer();
    photograph_window("log-graph");
    type_into("Makes the log-curvature graph straight", "7");
    g_assert_nonnull(find_text("from -3 to 3"));
    set_dark(false);
}

static void test_the_control_polygon(void)
{
    load_example("wobbly-roof");
    click_tip("What Is Drawn");
    click_text("Control Polygon");
    keys("Escape");
    for (int corner = 4; corner < 8; corner += 3) {
        const Spot from = at_place(control_of(BT_CONTROL_OF_POLYGON, 0, corner).position);
        const Spot to = beside(from, 0, -12);
        drag(from, to);
        assert_near(cabs(control_of(BT_CONTROL_OF_POLYGON, 0, corner).position - place_of(to)), 0, 3 * pixel());
        keys("ctrl+z");
    }
}

int main(int argc, char **argv)
{
    camera_init(&argc, &argv);
    gui_test("/papers/equations", test_equations);
    gui_test("/papers/shape-handles", test_shape_handles);
    gui_test("/papers/log-graph", test_the_log_graph);
    gui_test("/papers/control-polygon", test_the_control_polygon);
    return g_test_run();
}
