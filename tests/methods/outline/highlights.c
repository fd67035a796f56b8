#include "geom/highlights.h"
#include "geom/log-graph.h"
#include "methods/outline/reference.h"
#include "support/laws.h"

static void test_reference(void)
{
    g_autoptr(JsonNode) root = load_data("certificate.json");
    JsonArray *cases = cases_of(root, "segments");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        JsonArray *pairs = json_object_get_array_member(known, "control");
        const int count = (int)json_array_get_length(pairs);
        g_autofree BtVec *control = g_new(BtVec, count);
        for (int i = 0; i < count; i++) {
            control[i] = vec_of(json_array_get_array_element(pairs, i));
        }
        const BtSegment segment = bt_bezier_segment(0, (BtBezier){control, count - 1, 1});
        g_auto(BtSigns) signs;
        bt_signs_init(&signs);
        bt_segment_signs(&segment, &signs);
        assert_near(signs.size, number_of(known, "size"), 1e-10);

        const BtVec position = bt_segment_position(&segment, number_of(known, "t"));
        const BtJet jet = bt_segment_jet(&segment, number_of(known, "t"));
        assert_near(jet.curvature, number_of(known, "curvature"), 1e-10);
        assert_near(jet.slope, number_of(known, "slope"), 1e-10);
        assert_near(cabs(bt_centre_of_curvature(position, jet) - vec_member(known, "evolute")), 0, 1e-10);

        const BtLogGraphPoint point = bt_log_graph_point(jet);
        assert_near(cabs(bt_vec(point.x, point.y) - vec_member(known, "log_graph")), 0, 1e-10);
        assert_near(point.slope, number_of(known, "alpha"), 1e-10);

        JsonObject *highlight = json_object_get_object_member(known, "highlight");
        const BtLampPlane light = {vec_member(highlight, "e"), number_of(highlight, "H")};
        assert_near(bt_highlight_place(position, jet, light), number_of(highlight, "u"), 1e-10);
    }
}

static void test_a_clothoids_graph_is_a_line_of_slope_minus_one(void)
{
    const double rate = -0.004;
    const BtSegment clothoid = bt_spiral_segment(0, (BtSpiral){0, 0, 30, {0, rate, 0}});
    for (int i = 1; i <= 10; i++) {
        const BtLogGraphPoint point = bt_log_graph_point(bt_segment_jet(&clothoid, i / 10.0));
        assert_near(point.slope, -1, 1e-12);
        assert_near(point.x + point.y, -log(-rate), 1e-12);
    }
}

/* Every normal of a circle passes through its centre, so it meets the lamps at height × tan(its angle). */
static void test_a_circle_under_a_turned_light(void)
{
    const BtSegment circle = bt_spiral_segment(0, (BtSpiral){5, G_PI / 2, 10 * G_PI, {0.2}});
    const BtLampPlane light = {bt_direction(0.7), 40};
    for (int i = 0; i < 100; i++) {
        const BtVec position = bt_segment_position(&circle, i / 100.0);
        const BtJet jet = bt_segment_jet(&circle, i / 100.0);
        assert_near(cabs(bt_centre_of_curvature(position, jet)), 0, 1e-12);
        const double angle = bt_turn(position, light.towards);
        if (fabs(cos(angle)) < BT_LEAST_FACING) {
            g_assert_true(isnan(bt_highlight_place(position, jet, light)));
        } else {
            assert_near(bt_highlight_place(position, jet, light), light.height * tan(angle), 1e-10);
        }
    }
}

static void test_a_line_has_no_centre_and_no_graph(void)
{
    const BtJet jet = {.tangent = 1, .speed = 1};
    g_assert_false(isfinite(cabs(bt_centre_of_curvature(0, jet))));
    g_assert_false(isfinite(bt_log_graph_point(jet).x) || isfinite(bt_log_graph_point(jet).y));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/looks/reference", test_reference);
    g_test_add_func("/looks/clothoid", test_a_clothoids_graph_is_a_line_of_slope_minus_one);
    g_test_add_func("/looks/circle", test_a_circle_under_a_turned_light);
    g_test_add_func("/looks/line", test_a_line_has_no_centre_and_no_graph);
    return g_test_run();
}
