/* The first minute, what is remembered, and the window without a pointer. */
#include "gui/driver.h"

#include "app/canvas/private.h"

static void test_gallery_hints_and_help(void)
{
    g_assert_nonnull(find_text("How to Read the Plot"));
    g_assert_cmpstr(hint(), ==, "Click to start a curve.");
    click_text("Examples…");
    click_text("Roof Line");
    wait_until(state->curve);
    settle();
    g_assert_null(find_text("How to Read the Plot"));
    move_to(on_canvas(300, 10));
    assert_contains(hint(), "guide");
    click_tip("How to Read the Plot");
    wait_until(find_text("The plot unrolls the curve"));
    keys("Escape");
    click(on_canvas(60, 400));
    keys("F1");
    wait_until(find_text("Next handle of the point"));
    dismiss_dialogs();
}

static void test_size_panes_and_view_are_remembered(void)
{
    load_example("roof");
    keys("numbersign ctrl+t");
    click_text("Slope");
    gtk_window_set_default_size(GTK_WINDOW(window), 1100, 700);
    settle();
    const Spot divider = {GTK_WIDGET(canvas), bt_vec(300, gtk_widget_get_height(GTK_WIDGET(canvas)))};
    const int before = gtk_widget_get_height(GTK_WIDGET(plot_view));
    drag(divider, beside(divider, 0, -60));
    const int height = gtk_widget_get_height(GTK_WIDGET(plot_view));
    const int width = gtk_widget_get_width(GTK_WIDGET(window));
    const BtPlotKind *plot = state->settings.plot;
    g_assert_cmpint(height, >, before);
    keys("ctrl+w");
    wait_until(!window);

    open_window();
    g_assert_cmpint(gtk_widget_get_width(GTK_WIDGET(window)), ==, width);
    g_assert_cmpint(gtk_widget_get_height(GTK_WIDGET(plot_view)), ==, height);
    g_assert_true(state->settings.snaps_to_grid && state->settings.shows_table && state->settings.plot == plot);
}

static void assert_spoken(const char *part)
{
    assert_contains(canvas->spoken, part);
    gtk_test_accessible_assert_property(canvas, GTK_ACCESSIBLE_PROPERTY_LABEL, canvas->spoken);
    assert_contains(hint(), part);
}

static void test_keys_reach_points_and_handles(void)
{
    load_example("roof");
    const double y = cimag(position_of(1));
    const double tangent = shown_result()->interpolant.points[1].value[BT_LEAVING][BT_PIN_TANGENT];
    keys("bracketright bracketright");
    assert_spoken("Point 2 of 4: x 520");
    keys("Up");
    const double step = cimag(position_of(1)) - y;
    keys("alt+Down");
    assert_near(cimag(position_of(1)), y + 0.9 * step, 1e-9);
    keys("ctrl+z");
    g_assert_null(state->undo_label); /* a row of nudges is one step */

    keys("h");
    assert_spoken("Tangent at point 2");
    keys("Up Up");
    assert_near(pin_of(1, BT_LEAVING, BT_PIN_TANGENT), tangent + 2, 0.011);
    assert_spoken("pinned");
    keys("Delete h");
    g_assert_true(isnan(pin_of(1, BT_LEAVING, BT_PIN_TANGENT)));
    assert_spoken("Curvature at point 2: R");
    const double curvature = shown_result()->interpolant.points[1].value[BT_LEAVING][BT_PIN_CURVATURE];
    keys("Up");
    g_assert_cmpfloat(pin_of(1, BT_LEAVING, BT_PIN_CURVATURE) / curvature, >, 1);
    keys("h");
    assert_spoken("Point 2 of 4");

    gtk_widget_grab_focus(GTK_WIDGET(plot_view));
    keys("Right Right Right Down");
    g_assert_cmpint(state->point, ==, 2);
    g_assert_false(isnan(pin_of(2, BT_LEAVING, BT_PIN_CURVATURE)));
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/welcome/gallery-hints-and", test_gallery_hints_and_help);
    gui_test("/welcome/size-panes-and", test_size_panes_and_view_are_remembered);
    gui_test("/welcome/keys-reach-points", test_keys_reach_points_and_handles);
    return g_test_run();
}
