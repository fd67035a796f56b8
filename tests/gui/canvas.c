/* The canvas and the plot under a real pointer. */
#include "gui/driver.h"

#include "app/canvas/private.h"

static void draw_arch(void)
{
    const Spot spots[] = {on_canvas(150, 380), on_canvas(300, 240), on_canvas(520, 200), on_canvas(780, 300)};
    for (int i = 0; i < 4; i++) {
        click(spots[i]);
        g_assert_cmpint(state->curve->count, ==, i + 1);
        assert_near(cabs(state->curve->points[i].position - place_of(spots[i])), 0, pixel());
    }
}

static void test_pen_draws_ends_and_closes(void)
{
    g_assert_cmpint(state->settings.tool, ==, BT_TOOL_PEN);
    draw_arch();
    keys("ctrl+z");
    click(on_canvas(700, 400)); /* the pen goes on after an undo */
    g_assert_cmpint(state->document->count, ==, 1);
    drag(at_point(1), beside(at_point(1), 0, -30)); /* a press on a point drags it with the pen too */
    g_assert_cmpint(state->curve->count, ==, 4);
    assert_near(cimag(at_point(1).pixel), 210, 1.5);
    click(at_point(0));
    g_assert_true(state->curve->closed);
    g_assert_cmpint(state->settings.tool, ==, BT_TOOL_SELECT);
    assert_lawful(shown_result(), 3);

    click_tip("Add a Curve");
    click(on_canvas(100, 130));
    click(on_canvas(200, 110));
    keys("Return");
    g_assert_cmpint(state->document->count, ==, 2);
    g_assert_cmpstr(verdict_title(), ==, "Constant curvature");
    keys("n");
    click(on_canvas(200, 110)); /* on the end of another, a new curve starts */
    g_assert_cmpint(state->document->count, ==, 3);
    g_assert_true(position_of(0) == bt_document_curve(state->document, 1)->points[1].position);
    keys("Escape"); /* a lone point is no curve */
    g_assert_cmpint(state->document->count, ==, 2);
}

static void test_a_drag_is_one_step_and_escape_cancels_it(void)
{
    load_example("roof");
    const BtDocument *before = state->document;
    const BtVec start = state->curve->points[2].position;
    const BtPlot plot = *bt_plot_view_plot(plot_view);
    const double comb = canvas->comb.scale;
    const Spot far = beside(at_point(2), 10, -120);

    press_at(at_point(2), 1);
    move_to(far);
    assert_near(cabs(shown_result()->interpolant.points[2].position - place_of(far)), 0,
                2 * pixel()); /* solved in mid-drag */
    g_assert_true(state->ghost->result->interpolant.curve == bt_document_curve(before, 0));
    g_assert_cmpfloat(bt_plot_view_plot(plot_view)->range.top, ==, plot.range.top);
    g_assert_cmpfloat(canvas->comb.scale, ==, comb);
    keys("Escape");
    move_to(beside(far, 20, 0));
    release(1);
    g_assert_true(state->document == before);
    g_assert_false(state->is_modified);

    drag(at_point(2), far);
    g_assert_cmpfloat(bt_plot_view_plot(plot_view)->range.top, !=, plot.range.top);
    keys("ctrl+z");
    g_assert_true(state->document == before);
    g_assert_true(shown_result()->interpolant.curve->points[2].position == start);
    keys("ctrl+shift+z");
    assert_near(cabs(state->curve->points[2].position - place_of(far)), 0, 2 * pixel());
}

static void test_handles_pin_and_free(void)
{
    load_example("roof");
    click(at_point(1));
    const BtPointValues free_values = shown_result()->interpolant.points[1];
    click(at_handle(1, BT_LEAVING, BT_PIN_TANGENT));
    click(at_handle(1, BT_LEAVING, BT_PIN_CURVATURE));
    g_assert_false(state->is_modified); /* a click pins nothing */

    drag(at_handle(1, BT_LEAVING, BT_PIN_TANGENT), beside(at_point(1), 100, -50));
    assert_near(pin_of(1, BT_LEAVING, BT_PIN_TANGENT), bt_degrees(atan2(50, 100)), 1.2);
    assert_lawful(shown_result(), 3);
    double_click(at_handle(1, BT_LEAVING, BT_PIN_TANGENT));
    g_assert_true(isnan(pin_of(1, BT_LEAVING, BT_PIN_TANGENT)));

    const Spot tip = at_handle(1, BT_LEAVING, BT_PIN_CURVATURE);
    const BtVec tooth = tip.pixel - at_point(1).pixel;
    drag(tip, beside(tip, -1.5 * creal(tooth), -1.5 * cimag(tooth))); /* through 0 to the other side */
    const double before = free_values.value[BT_LEAVING][BT_PIN_CURVATURE];
    assert_near(pin_of(1, BT_LEAVING, BT_PIN_CURVATURE), -0.5 * before, 0.05 * fabs(before));
    g_assert_cmpuint(shown_result()->certificate->inflections->len, >=, 2); /* one to each side of the point */
    g_assert_nonnull(find_text(" inflections."));
}

static void test_plot_pins_and_links_its_hover(void)
{
    load_example("roof");
    const char *const kinds[] = {"Curvature", "Radius", "Log"};
    for (int i = 0; i < 3; i++) {
        click_tip(bt_plot_kinds[i].summary);
        g_assert_cmpstr(state->settings.plot->title, ==, kinds[i]);
        const Spot to = beside(at_marker(2), 0, -20);
        const BtPlot plot = *bt_plot_view_plot(plot_view);
        drag(at_marker(2), to);
        const BtVec pinned =
            bt_plot_position(&plot, state->samples, 0, BT_LEAVING, pin_of(2, BT_LEAVING, BT_PIN_CURVATURE));
        assert_near(cimag(pinned), cimag(to.pixel), 1.5);
        assert_lawful(shown_result(), 3);
        double_click(at_marker(2));
        g_assert_true(isnan(pin_of(2, BT_LEAVING, BT_PIN_CURVATURE)));
    }
    const double third = (2 * shown_result()->interpolant.points[1].s + shown_result()->interpolant.points[2].s) / 3;
    move_to(on_span(1));
    assert_near(state->hover, third, 2 * pixel());
    move_to(on_canvas(500, 450));
    g_assert_true(isnan(state->hover));
    move_to((Spot){GTK_WIDGET(plot_view), bt_vec(creal(bt_plot_to_screen(bt_plot_view_plot(plot_view), third)), 40)});
    assert_near(state->hover, third, 5);
}

static void test_insert_delete_and_corner(void)
{
    load_example("roof");
    g_autoptr(BtSamples) before = bt_samples_ref(state->samples);
    double_click(on_span(1));
    g_assert_cmpint(state->curve->count, ==, 5);
    g_assert_cmpint(state->point, ==, 2);
    assert_near(farthest_from(shown_result()->path, before->result->path, 8), 0, pixel() / 2); /* unseen */

    keys("c");
    g_assert_true(state->curve->points[2].corner);
    drag(at_handle(2, BT_ARRIVING, BT_PIN_TANGENT), beside(at_point(2), -80, 0));
    drag(at_handle(2, BT_LEAVING, BT_PIN_TANGENT), beside(at_point(2), 80, -40));
    assert_near(pin_of(2, BT_ARRIVING, BT_PIN_TANGENT), 0, 1.5);
    assert_near(pin_of(2, BT_LEAVING, BT_PIN_TANGENT), bt_degrees(atan2(40, 80)), 1.5);
    assert_lawful(shown_result(), 3);

    click_button(at_point(2), 3);
    click_text("Corner");
    g_assert_false(state->curve->points[2].corner);
    click_tip("Break the Curve Here");
    g_assert_true(state->curve->points[2].corner);
    click_button(at_point(2), 3);
    click_text("Delete the Selected Points");
    g_assert_cmpint(state->curve->count, ==, 4);
    click(at_point(0));
    keys("i");
    click_tip("Insert a Point");
    g_assert_cmpint(state->curve->count, ==, 6);
    click_tip("Delete the Selected");
    g_assert_cmpint(state->curve->count, ==, 5);
}

static void test_several_points_at_once(void)
{
    load_example("roof");
    g_autoptr(BtCurve) before = bt_curve_ref(state->curve);
    drag(beside(at_point(1), -30, 60), beside(at_point(2), 30, -60));
    g_assert_cmpint(state->chosen_count, ==, 2);
    hold_key("shift", true);
    click(at_point(3));
    hold_key("shift", false);
    g_assert_cmpint(state->chosen_count, ==, 3);

    drag(at_point(2), beside(at_point(2), 0, -40));
    for (int i = 0; i < 4; i++) {
        assert_near(cimag(state->curve->points[i].position - before->points[i].position), i ? 40 * pixel() : 0,
                    2 * pixel());
    }
    const BtVec dragged = state->curve->points[3].position;
    keys("Right Right Up");
    const BtVec nudge = state->curve->points[3].position - dragged;
    g_assert_cmpfloat(cimag(nudge), >, 0);
    assert_near(creal(nudge), 2 * cimag(nudge), 1e-9);
    keys("ctrl+z"); /* a row of nudges is one step */
    g_assert_true(state->curve->points[3].position == dragged);
    keys("Delete");
    g_assert_cmpint(state->curve->count, ==, 1);
}

static void test_zoom_pan_and_fit(void)
{
    load_example("roof");
    const BtView fitted = *bt_canvas_view(canvas);
    const Spot spot = on_canvas(600, 300);
    const BtVec place = place_of(spot);
    click_button(spot, 4);
    click_button(spot, 4);
    g_assert_cmpfloat(1 / pixel(), >, fitted.scale);
    assert_near(cabs(place_of(spot) - place), 0, pixel());

    press_at(spot, 2);
    move_to(beside(spot, -50, 30));
    release(2);
    assert_near(cabs(place_of(beside(spot, -50, 30)) - place), 0, pixel());
    hold_key("space", true);
    drag(beside(spot, -50, 30), spot);
    hold_key("space", false);
    assert_near(cabs(place_of(spot) - place), 0, pixel());
    keys("f");
    assert_near(1 / pixel(), fitted.scale, 1e-3 * fitted.scale);
    g_assert_false(state->is_modified);
}

static void test_a_failure_keeps_the_last_curve_and_names_its_span(void)
{
    load_example("roof");
    click(at_point(2));
    type_into("Point: y", "280");
    const BtSamples *good = state->samples;
    type_into("Point: x", "520");
    g_assert_cmpstr(verdict_title(), ==, "No curve");
    g_assert_true(state->samples == good);
    g_assert_false(bt_answer_holds(state->answer));
    click(middle_of(find_text("Between points 2 and 3: The two points coincide")));
    g_assert_cmpint(state->span, ==, 1);
    keys("ctrl+z");
    assert_lawful(shown_result(), 3);
}

static void test_a_long_comb_does_not_dwarf_the_fit(void)
{
    BtSettings settings = state->settings;
    settings.comb_height = 500;
    bt_editor_set_settings(editor, settings);
    load_example("cam");
    const BtBox box = state->samples->bounds;
    g_assert_cmpfloat((box.top - box.bottom) / pixel(), >, cimag(bt_canvas_view(canvas)->size) / 3);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/canvas/pen", test_pen_draws_ends_and_closes);
    gui_test("/canvas/drag", test_a_drag_is_one_step_and_escape_cancels_it);
    gui_test("/canvas/handles", test_handles_pin_and_free);
    gui_test("/canvas/plot", test_plot_pins_and_links_its_hover);
    gui_test("/canvas/insert-delete-corner", test_insert_delete_and_corner);
    gui_test("/canvas/several-points", test_several_points_at_once);
    gui_test("/canvas/view", test_zoom_pan_and_fit);
    gui_test("/canvas/failure", test_a_failure_keeps_the_last_curve_and_names_its_span);
    gui_test("/canvas/fit", test_a_long_comb_does_not_dwarf_the_fit);
    return g_test_run();
}
