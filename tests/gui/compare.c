/* Compare Methods in the real window. */
#include "gui/previews.h"

static void open_comparison(void)
{
    keys("ctrl+k");
    wait_until(find_text("Click a method") && !find_text("…"));
    settle();
}

static void await_closing(void)
{
    wait_until(!find_text("Click a method"));
    settle();
}

static GtkWidget *row_of(const char *name)
{
    const BtMethod *method = bt_method_find(name);
    GtkWidget *list = gtk_widget_get_ancestor(find_tip("The Present Method"), GTK_TYPE_LIST_BOX);
    int index = 0;
    while (bt_methods[index] != method) {
        index++;
    }
    return GTK_WIDGET(gtk_list_box_get_row_at_index(GTK_LIST_BOX(list), index));
}

/* Counted back from the last column, which is 0. */
static GtkWidget *cell_of(const char *method, int from_end)
{
    GtkWidget *cell = gtk_widget_get_last_child(gtk_list_box_row_get_child(GTK_LIST_BOX_ROW(row_of(method))));
    while (from_end-- > 0) {
        cell = gtk_widget_get_prev_sibling(cell);
    }
    return cell;
}

static double figure_of(const char *method, int from_end)
{
    return g_ascii_strtod(gtk_label_get_text(GTK_LABEL(cell_of(method, from_end))), NULL);
}

enum {
    LENGTH,
    RADIUS,
    ENERGY,
    VARIATION,
    EXTREMA
};

static void test_a_click_adopts_a_method(void)
{
    load_example("wobbly-roof");
    g_autoptr(BtCurve) origin = bt_curve_ref(state->curve);
    const guint extrema = shown_result()->certificate->extrema->len;
    open_comparison();
    g_assert_cmpfloat(figure_of(origin->method->name, EXTREMA), ==, extrema);
    g_assert_true(gtk_widget_has_css_class(cell_of("fair", EXTREMA), "success"));
    g_assert_false(gtk_widget_has_css_class(cell_of(origin->method->name, EXTREMA), "success"));
    const double promised[] = {figure_of("monotone", EXTREMA), figure_of("monotone", LENGTH)};

    move_to(middle_of(row_of("cubic")));
    move_to(middle_of(row_of("monotone")));
    g_assert_nonnull(find_text("As few curvature extrema"));
    g_assert_true(state->curve == origin);
    click(middle_of(row_of("monotone")));
    await_closing();
    g_assert_cmpstr(state->curve->method->name, ==, "monotone");
    g_assert_cmpfloat(shown_result()->certificate->extrema->len, ==, promised[0]);
    assert_near(bt_path_length(shown_result()->path), promised[1], 1e-6 * promised[1]);
    keys("ctrl+z");
    g_assert_true(state->curve == origin);
}

static void test_the_keyboard_does_it_all(void)
{
    load_text("{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 40, 'y': 25}, {'x': 100, 'y': 32}]}]}");
    move_to(on_canvas(40, 40));
    open_comparison();
    keys("Down Escape");
    await_closing();
    g_assert_null(state->undo_label);

    open_comparison();
    keys("Return");
    await_closing();
    g_assert_null(state->undo_label);

    open_comparison();
    keys("alt+e");
    GtkWidget *enlarges = gtk_widget_get_parent(find_text("Enlarge Differences"));
    g_assert_false(gtk_check_button_get_active(GTK_CHECK_BUTTON(enlarges)));
    keys("Tab Home Down Return");
    await_closing();
    g_assert_cmpstr(state->curve->method->name, ==, bt_methods[1]->name);
}

static void test_a_method_without_a_curve_says_why(void)
{
    load_text("{'batten': 1, 'curves': [{'closed': true, 'points': [{'x': 0, 'y': 0, 'tangent': -90},"
              "{'x': 20, 'y': 0, 'tangent': 90}]}]}");
    open_comparison();
    g_assert_cmpfloat(figure_of("g3", RADIUS), ==, 10);
    click(middle_of(row_of("cubic")));
    g_assert_nonnull(find_text("No curve. A closed curve needs at least 3 points."));
    keys("Return");
    g_assert_nonnull(find_text("Click a method"));
    g_assert_cmpstr(state->curve->method->name, ==, "g3");
    keys("Escape");
    await_closing();
}

static void test_it_fits_the_smallest_window(void)
{
    load_text("{'batten': 1, 'curves': [{'method': 'bezier', 'points': [{'x': 0, 'y': 0}, {'x': 4e5, 'y': 1e5},"
              "{'x': 9e5, 'y': 0}]}]}");
    open_comparison();
    click_text("Slope");
    g_assert_nonnull(find_text("1/mm²"));
    GtkRequisition least;
    gtk_widget_get_preferred_size(GTK_WIDGET(gtk_widget_get_root(find_text("Click a method"))), &least, NULL);
    g_assert_cmpint(least.width, <=, 1024);
    g_assert_cmpint(least.height, <=, 640);
    keys("Escape");
    await_closing();
}

static void test_it_may_close_before_all_is_solved(void)
{
    load_curve(noisy_spiral(3, "g3", 2000, 0.01));
    keys("ctrl+k");
    wait_until(find_text("Click a method"));
    load_example("roof");
    await_closing();
    g_assert_null(state->undo_label);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/a-click-adopts-a-method", test_a_click_adopts_a_method);
    gui_test("/the-keyboard-does-it-all", test_the_keyboard_does_it_all);
    gui_test("/a-method-without-a-curve-says-why", test_a_method_without_a_curve_says_why);
    gui_test("/it-fits-the-smallest-window", test_it_fits_the_smallest_window);
    gui_test("/it-may-close-before-all-is-solved", test_it_may_close_before_all_is_solved);
    return g_test_run();
}
