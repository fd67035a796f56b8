/* The panel under a real pointer and keyboard. */
#include "gui/driver.h"

#include "app/panel/private.h"

static void test_typed_values(void)
{
    load_example("roof");
    click(at_point(1));
    type_into("Point: x", "50 cm");
    type_into("Point: Tangent", "17,5");
    type_into("Point: Radius", "2000");
    g_assert_cmpfloat(creal(state->curve->points[1].position), ==, 500);
    g_assert_cmpfloat(pin_of(1, BT_LEAVING, BT_PIN_TANGENT), ==, 17.5);
    g_assert_cmpfloat(pin_of(1, BT_LEAVING, BT_PIN_CURVATURE), ==, -1.0 / 2000); /* a roof turns right */
    assert_lawful(shown_result(), 3);

    type_into("Point: Radius", "-4000");
    g_assert_cmpfloat(pin_of(1, BT_LEAVING, BT_PIN_CURVATURE), ==, 1.0 / 4000);
    g_assert_cmpstr(field_text("Point: Radius"), ==, "4000");
    type_into("Point: Radius", "");
    g_assert_true(isnan(pin_of(1, BT_LEAVING, BT_PIN_CURVATURE)));

    const BtDocument *before = state->document;
    type_into("Point: y", "circa 3"); /* its letters are no shortcuts here */
    g_assert_nonnull(find_text("“circa 3” is not a number."));
    g_assert_true(state->document == before);
    keys("Escape");
    g_assert_cmpstr(field_text("Point: y"), ==, "280.00");
}

static void test_boundary_conditions(void)
{
    load_example("roof");
    g_autoptr(BtSamples) before = bt_samples_ref(state->samples);
    click(middle_of(gtk_widget_get_last_child(find_tip("End: Tangent"))));
    g_assert_false(isnan(pin_of(3, BT_LEAVING, BT_PIN_TANGENT)));
    assert_near(difference(before->result, shown_result()), 0, 1e-9);
    click(middle_of(gtk_widget_get_last_child(find_tip("Start: Tangent"))));
    g_assert_true(isnan(pin_of(0, BT_LEAVING, BT_PIN_TANGENT)));

    type_into("End: Radius", "straight");
    g_assert_cmpfloat(pin_of(3, BT_LEAVING, BT_PIN_CURVATURE), ==, 0);
    click(middle_of(panel->ends_bend));
    click_text("Curvature");
    type_into("Start: Curvature", "0.001"); /* as the plot shows it */
    g_assert_cmpfloat(pin_of(0, BT_LEAVING, BT_PIN_CURVATURE), ==, -0.001);
    assert_lawful(shown_result(), 3);
}

static void test_switching_the_method_keeps_the_pins(void)
{
    load_example("roof");
    click(at_point(1));
    type_into("Point: Radius", "1900");
    choose("Method", "Cubic spline");
    g_assert_cmpstr(shown_result()->interpolant.curve->method->name, ==, "cubic");
    g_assert_false(gtk_widget_is_sensitive(gtk_widget_get_first_child(GTK_WIDGET(panel->curvature.field))));
    g_assert_nonnull(find_text("Point 2: Cubic spline cannot hold a radius."));
    choose("Ends", "Not-a-knot");
    g_assert_cmpstr(bt_keys_find(state->curve->options, "ends"), ==, "\"not-a-knot\"");

    choose("Method", "Clothoid spline");
    assert_near(shown_result()->interpolant.points[1].value[BT_LEAVING][BT_PIN_CURVATURE], -1.0 / 1900, 1e-12);
    keys("ctrl+z");
    g_assert_nonnull(find_text("Not-a-knot"));
}

static void curve_menu(const char *item)
{
    click_tip("Curve Menu");
    click_text(item);
}

static void test_several_curves(void)
{
    load_example("roof");
    g_autoptr(BtSamples) roof = bt_samples_ref(state->samples);
    curve_menu("Duplicate");
    g_assert_cmpint(state->index, ==, 1);
    curve_menu("Rename…");
    type_text("Belt line");
    keys("Return");
    g_assert_cmpstr(state->document->items[1]->name, ==, "Belt line");
    curve_menu("Reverse");
    assert_near(bt_samples_length(state->samples), bt_samples_length(roof), 1e-8);
    g_assert_nonnull(find_text("Tightens all the way"));
    click_text("Closed");
    g_assert_true(bt_document_curve(state->document, 1)->closed);
    g_assert_true(bt_samples_of(bt_state_answer(state, 0).good) == roof); /* not solved again */
    click_text("Closed");

    click(at_place(bt_samples_at(roof, 1800, BT_LEAVING).position));
    g_assert_cmpint(state->index, ==, 0);
    click(middle_of(item_row("Belt line")));
    g_assert_cmpint(state->index, ==, 1);
    curve_menu("Delete Curve");
    g_assert_cmpint(state->document->count, ==, 1);
    keys("ctrl+z");
    g_assert_cmpstr(bt_document_item(state->document, shown_result()->id)->name, ==, "Belt line");
}

static void test_every_example_shows_in_every_plot(void)
{
    for (const BtExample *example = bt_examples; example->name; example++) {
        load_example(example->name);
        for (int i = 0; i < state->document->count; i++) {
            g_assert_true(bt_answer_holds(bt_state_answer(state, i)));
        }
        for (const BtPlotKind *kind = bt_plot_kinds; kind->name; kind++) {
            gtk_widget_activate_action(GTK_WIDGET(window), "win.plot", "s", kind->name);
            settle();
            const BtBox range = bt_plot_view_plot(plot_view)->range;
            g_assert_true(isfinite(bt_box_size(range)) && range.top > range.bottom && range.right > range.left);
        }
    }
}

static void test_it_fits_a_small_screen(void)
{
    load_example("letter");
    int least = 0;
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    g_assert_cmpint(least, <=, 1024);
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_VERTICAL, 1024, &least, NULL, NULL, NULL);
    g_assert_cmpint(least, <=, 640);
}

static void test_help(void)
{
    keys("ctrl+question");
    wait_until(find_text("Close the window"));
    keys("Escape");
    click_tip("Main Menu");
    click_text("About Batten");
    wait_until(find_text(BT_VERSION));
    keys("Escape");
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/panel/typed-values", test_typed_values);
    gui_test("/panel/boundary-conditions", test_boundary_conditions);
    gui_test("/panel/method", test_switching_the_method_keeps_the_pins);
    gui_test("/panel/curves", test_several_curves);
    gui_test("/panel/examples", test_every_example_shows_in_every_plot);
    gui_test("/panel/small-screen", test_it_fits_a_small_screen);
    gui_test("/panel/help", test_help);
    return g_test_run();
}
