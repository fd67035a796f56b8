/* Span types, lengths and rounded corners, under a real pointer and keyboard. */
#include "gui/driver.h"

#include "app/panel/private.h"

static void load_arch(void)
{
    load_text("{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 40, 'y': 28}, {'x': 100, 'y': 42}, {'x': "
              "170, 'y': 38},"
              " {'x': 230, 'y': 18}, {'x': 270, 'y': -12}]}]}");
}

static BtJet jet_in_span(int span, double share)
{
    const BtResult *result = shown_result();
    const double s = (1 - share) * result->interpolant.points[span].s + share * bt_result_span_end(result, span);
    return bt_path_jet(result->path, bt_path_place(result->path, s, BT_LEAVING));
}

static void test_a_line_and_an_arc(void)
{
    load_arch();
    click(on_span(2));
    g_assert_cmpint(state->span, ==, 2);
    choose("Type of the Span", "Line");
    g_assert_cmpfloat(jet_in_span(2, 0.3).curvature, ==, 0);
    assert_lawful(shown_result(), 3);

    click(at_point(4));
    keys("s a");
    g_assert_cmpint(state->curve->points[4].span, ==, BT_SPAN_ARC);
    assert_near(jet_in_span(4, 0.1).curvature, jet_in_span(4, 0.9).curvature, 1e-12);
    choose("Type of the First Span", "Clothoid");
    g_assert_cmpint(state->curve->points[0].span, ==, BT_SPAN_CLOTHOID);

    choose("Method", "Cubic spline"); /* it offers no types, and loses none */
    g_assert_null(find_tip("Type of the First Span"));
    choose("Method", "G3 spline");
    g_assert_cmpfloat(jet_in_span(2, 0.3).curvature, ==, 0);
}

static void test_lengths_hold_through_a_drag(void)
{
    load_arch();
    const double free_length = bt_path_length(shown_result()->path);
    click(middle_of(gtk_widget_get_last_child(find_tip("Length of the Whole Curve"))));
    drag(at_point(2), beside(at_point(2), 0, 6));
    assert_near(bt_path_length(shown_result()->path), free_length, 1e-8);
    type_into("Length of the Whole Curve", "");
    g_assert_cmpint(state->curve->length_count, ==, 0);

    click(at_point(1));
    hold_key("shift", true);
    click(at_point(3));
    hold_key("shift", false);
    type_into("Length from Point 2 to Point 4", "133");
    assert_near(bt_result_length_between(shown_result(), 1, 3), 133, 1e-8);
    type_into("Fixed Length from Point 2 to Point 4", "120");
    g_assert_cmpstr(verdict_title(), ==, "No curve");
    g_assert_nonnull(find_text("Between points 2 and 3: "));
}

static void test_round_this_corner(void)
{
    load_text("{'batten': 1, 'units': 'm', 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 500, 'y': 0, 'corner': "
              "true}, {'x': 850, 'y': 300}]}]}");
    const BtDocument *before = state->document;
    click(at_point(1));
    click_text("Round the Corners");
    g_assert_true(shown_result()->is_rounded && state->curve->count == 3);
    keys("Escape ctrl+z");
    g_assert_true(state->document == before);

    click(at_point(1));
    keys("b");
    type_into("Radius of the Rounding", "5000");
    g_assert_nonnull(find_text("The sides are too short for this rounding"));
    type_into("Radius of the Rounding", "400");
    type_into("Length of the Transition Before", "80");
    type_into("Length of the Transition After", "60");
    for (int radius = 400; radius <= 500; radius += 100) {
        type_into("Radius of the Rounding", radius == 400 ? "400" : "500");
        const BtPath *path = shown_result()->path;
        assert_near(bt_result_least_radius(shown_result()), radius, 1e-6);
        assert_near(path->starts[2] - path->starts[1], 80, 1e-6);
        assert_near(path->starts[path->count - 1] - path->starts[path->count - 2], 60, 1e-6);
        g_assert_cmpuint(shown_result()->certificate->extrema->len, ==, 1);
        g_assert_cmpuint(shown_result()->certificate->inflections->len, ==, 0);
    }
    type_into("Radius of the Rounding", "0");
    g_assert_false(shown_result()->is_rounded);
}

static void test_the_classic_spline_counts_its_conditions(void)
{
    load_arch();
    choose("Method", "Classic G3 spline");
    g_assert_nonnull(find_text("3 of its 3 conditions are spare."));
    choose("Type of the Last Span", "Arc");
    g_assert_nonnull(find_text("1 of its 3 conditions is spare."));
    type_into("Start: Tangent", "44");
    g_assert_nonnull(find_text("0 of its 3 conditions are spare."));
    type_into("Start: Radius", "120"); /* the pins come first, and leave too little for the arc */
    g_assert_nonnull(find_text("1 of its 3 conditions is spare."));
    g_assert_nonnull(bt_solution_find(shown_result()->solution, "ignored"));
}

static void test_direction_and_the_angle_axis(void)
{
    load_example("involute-cam");
    click_tip("More Plots");
    click_text("Direction");
    const BtPlot *plot = bt_plot_view_plot(plot_view);
    const BtSamples *samples = state->samples;
    assert_near(fabs(cimag(bt_plot_values(plot, &samples->at[samples->count - 1]) - bt_plot_values(plot, samples->at))),
                360, 1e-6);

    click_tip("Radius of curvature");
    click_tip("More Plots");
    click_text("Over the Tangent Angle");
    assert_near(plot->range.right, 360, 1e-6);
    for (const BtSample *sample = samples->at + 2; sample < samples->at + samples->count; sample++) {
        const BtVec a = bt_plot_to_screen(plot, bt_plot_values(plot, sample - 2));
        const BtVec b = bt_plot_to_screen(plot, bt_plot_values(plot, sample - 1));
        const BtVec c = bt_plot_to_screen(plot, bt_plot_values(plot, sample));
        assert_near(bt_cross(b - a, c - b), 0, 1e-6); /* a polyline: a join has two samples, so it adds no turn here */
    }
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/conditions/line-and-arc", test_a_line_and_an_arc);
    gui_test("/conditions/lengths", test_lengths_hold_through_a_drag);
    gui_test("/conditions/round", test_round_this_corner);
    gui_test("/conditions/classic", test_the_classic_spline_counts_its_conditions);
    gui_test("/conditions/direction", test_direction_and_the_angle_axis);
    return g_test_run();
}
