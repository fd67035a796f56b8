#include "support/laws.h"

static void assert_jet_is_the_derivative(const BtSegment *segment)
{
    const double h = 1e-5;
    for (int i = 1; i < 10; i++) {
        const double t = i / 10.0;
        const BtJet jet = bt_segment_jet(segment, t);
        const BtJet before = bt_segment_jet(segment, t - h);
        const BtJet after = bt_segment_jet(segment, t + h);
        const double ds = 2 * h * jet.speed;
        assert_near(
            cabs((bt_segment_position(segment, t + h) - bt_segment_position(segment, t - h)) / ds - jet.tangent), 0,
            1e-7);
        assert_near(bt_segment_arc(segment, t + h) - bt_segment_arc(segment, t - h), ds, 1e-7 * ds);
        assert_near(bt_turn(before.tangent, after.tangent) / ds, jet.curvature, 1e-7);
        assert_near((after.curvature - before.curvature) / ds, jet.slope, 1e-7);
        assert_near((after.slope - before.slope) / ds, jet.bend, 1e-7);
    }
}

static void test_jets_are_derivatives(void)
{
    const BtSegment spiral = bt_spiral_segment(0, (BtSpiral){bt_vec(3, 4), 1, 9, {0.4, -0.2, 0.03}});
    assert_jet_is_the_derivative(&spiral);
    const BtVec control[] = {0, bt_vec(2, 1), bt_vec(4, 3), bt_vec(7, 2), bt_vec(9, -1), bt_vec(12, 0), bt_vec(13, 3)};
    for (int degree = 1; degree <= 6; degree++) {
        const BtSegment bezier = bt_bezier_segment(0, (BtBezier){control, degree, 1});
        assert_jet_is_the_derivative(&bezier);
    }
}

static void test_a_spiral_ends_at_fresnels_integrals(void)
{
    const BtSegment clothoid = bt_spiral_segment(0, (BtSpiral){0, 0, 3, {0, G_PI, 0}});
    assert_near(cabs(bt_segment_position(&clothoid, 1) - bt_vec(0.6057207892976856, 0.4963129989673750)), 0, 1e-14);
}

static BtPath *parabola_then_arc(void)
{
    const BtVec control[] = {bt_vec(-1, 1), bt_vec(-0.5, 0), 0}; /* y = x² up to its vertex */
    const BtSegment segments[] = {bt_bezier_segment(0, (BtBezier){control, 2, 1}),
                                  bt_spiral_segment(1, (BtSpiral){0, 0, 1.25 * G_PI, {1, 0, 0}})};
    return path_of(segments, 2);
}

static void test_places_and_arc_lengths_agree(void)
{
    g_autoptr(BtPath) path = parabola_then_arc();
    const double join = sqrt(5) / 2 + asinh(2) / 4;
    assert_near(path->starts[1], join, 1e-13);
    for (int i = 0; i <= 20; i++) {
        const double s = bt_path_length(path) * i / 20;
        assert_near(bt_path_arc(path, bt_path_place(path, s, BT_LEAVING)), s, 1e-12);
    }
    assert_near(bt_path_jet(path, bt_path_place(path, path->starts[1], BT_ARRIVING)).curvature, 2, 1e-13);
    assert_near(bt_path_jet(path, bt_path_place(path, path->starts[1], BT_LEAVING)).curvature, 1, 1e-13);
}

static void test_nearest_place_and_bounds(void)
{
    g_autoptr(BtPath) path = parabola_then_arc();
    const BtVec centre = bt_vec(0, 1);
    assert_near(cabs(bt_path_position(path, bt_path_nearest(path, centre + 3 * bt_direction(0.3))) - centre -
                     bt_direction(0.3)),
                0, 1e-12);
    assert_near(cabs(bt_path_position(path, bt_path_nearest(path, bt_vec(-1.5, 1.1))) - bt_vec(-1, 1)), 0, 0);
    const BtBox box = bt_path_bounds(path);
    assert_near(fabs(box.left + 1) + fabs(box.bottom) + fabs(box.right - 1) + fabs(box.top - 2), 0, 1e-12);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/segment/jets", test_jets_are_derivatives);
    g_test_add_func("/segment/fresnel", test_a_spiral_ends_at_fresnels_integrals);
    g_test_add_func("/path/places", test_places_and_arc_lengths_agree);
    g_test_add_func("/path/nearest-and-bounds", test_nearest_place_and_bounds);
    return g_test_run();
}
