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

static void assert_same_place(const BtSegment *a, double a_t, const BtSegment *b, double b_t, BtAffine map, double way)
{
    const double determinant = bt_affine_determinant(map);
    assert_near(cabs(bt_affine_position(map, bt_segment_position(a, a_t)) - bt_segment_position(b, b_t)), 0, 1e-11);
    assert_near(way * bt_segment_jet(a, a_t).curvature * sqrt(fabs(determinant)) / determinant,
                bt_segment_jet(b, b_t).curvature, 1e-11);
}

static void test_images_reversals_and_parts_lie_on_the_whole(void)
{
    const BtVec control[] = {0, bt_vec(2, 1), bt_vec(4, 3), bt_vec(7, 2), bt_vec(9, -1)};
    const BtSegment segments[] = {
        bt_spiral_segment(0, (BtSpiral){bt_vec(3, 4), 1, 9, {0.4, -0.2, 0.03}}),
        bt_bezier_segment(0, (BtBezier){control, 4, 1}),
        bt_involute_segment(0, (BtInvolute){bt_vec(1, 2), 0.3, -1.2, {-4, -9}}),
        bt_blend_segment(0, (BtBlend){bt_vec(1, 2), 2, {0.1, 0.3}, {2, 3}, 0.5}),
    };
    const BtAffine maps[] = {bt_affine_then(bt_rotation(bt_vec(2, 5), 40), bt_scaling(1, 3, 3)), bt_reflection(I, 25)};
    for (const BtSegment *whole = segments; whole < segments + G_N_ELEMENTS(segments); whole++) {
        for (int i = 0; i <= 8; i++) {
            const double t = i / 8.0;
            BtVec room[5];
            BtSegment other = whole->kind->transformed(whole, maps[i % 2], false, room);
            assert_same_place(whole, t, &other, t, maps[i % 2], 1);
            other = whole->kind->transformed(whole, maps[i % 2], true, room);
            assert_same_place(whole, t, &other, 1 - t, maps[i % 2], -1);
            other = whole->kind->part ? whole->kind->part(whole, 0.2, 0.7, room) : *whole;
            assert_same_place(whole, whole->kind->part ? 0.2 + 0.5 * t : t, &other, t, bt_translation(0), 1);
        }
    }
}

static BtPath *circle_about(BtVec centre, double radius)
{
    BtPath *path = path_of(
        (BtSegment[]){bt_spiral_segment(0, (BtSpiral){centre + radius, G_PI_2, 2 * G_PI * radius, {1 / radius}})}, 1);
    path->closed = true;
    return path;
}

static void test_circles_cross_where_they_must(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(BtPath) unit = circle_about(0, 1);
    g_auto(BtPathIndex) first = bt_path_index_of(unit, 0, 0);
    int crossed = 0;
    for (int trial = 0; trial < 500; trial++) {
        const double radius = g_rand_double_range(random, 0.1, 2);
        const BtVec direction = bt_direction(g_rand_double_range(random, 0, 7));
        /* Some cross at the seam, and some all but touch. */
        const BtVec centre = trial % 5 == 0
                                 ? 1 + radius * direction
                                 : (trial % 5 == 1 ? 1 + radius - 1e-6 : g_rand_double_range(random, 0, 3)) * direction;
        g_autoptr(BtPath) other = circle_about(centre, radius);
        g_auto(BtPathIndex) second = bt_path_index_of(other, 0, 0);
        g_autoptr(GArray) crossings = bt_path_index_crossings(&first, &second);
        g_assert_cmpuint(crossings->len, ==, cabs(centre) < 1 + radius && cabs(centre) > fabs(1 - radius) ? 2 : 0);
        for (guint i = 0; i < crossings->len; i++, crossed++) {
            const BtPlace *places = g_array_index(crossings, BtCrossing, i).places;
            assert_near(cabs(bt_path_position(unit, places[0]) - centre), radius, 1e-12);
            assert_near(cabs(bt_path_position(other, places[1])), 1, 1e-12);
        }
    }
    g_assert_cmpint(crossed, >, 400);
    g_autoptr(GArray) own = bt_path_index_crossings(&first, &first);
    g_assert_cmpuint(own->len, ==, 0);
}

/* (t² − 1, t³ − t) for t from −2 to 2 passes the origin at t = ±1. */
static void test_a_loop_crosses_itself_once(void)
{
    const BtVec control[] = {bt_vec(3, -6), bt_vec(-7, 26) / 3, bt_vec(-7, -26) / 3, bt_vec(3, 6)};
    g_autoptr(BtPath) loop = path_of((BtSegment[]){bt_bezier_segment(0, (BtBezier){control, 3, 1})}, 1);
    g_auto(BtPathIndex) index = bt_path_index_of(loop, BT_USUAL_FACETS, 0);
    g_autoptr(GArray) crossings = bt_path_index_crossings(&index, &index);
    g_assert_cmpuint(crossings->len, ==, 1);
    assert_near(g_array_index(crossings, BtCrossing, 0).places[0].t, 0.25, 1e-12);
    assert_near(g_array_index(crossings, BtCrossing, 0).places[1].t, 0.75, 1e-12);
}

static void test_no_sample_is_nearer_than_the_foot(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(BtCurve) curve = random_walk(random, "clothoid", 60, 70, 2);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    const BtPath *path = result->path;
    g_auto(BtPathIndex) index = bt_path_index_of(path, 0, 0);
    const BtBox box = bt_path_bounds(path);
    for (int trial = 0; trial < 200; trial++) {
        const BtVec point =
            bt_vec(g_rand_double_range(random, box.left, box.right), g_rand_double_range(random, box.bottom, box.top));
        const BtFoot foot = bt_path_index_nearest(&index, point, trial);
        assert_near(cabs(bt_path_position(path, foot.place) - point), foot.distance, 1e-9);
        for (int i = 0; i < 20 * path->count; i++) {
            g_assert_cmpfloat(cabs(bt_path_position(path, (BtPlace){i / 20, i % 20 / 19.0}) - point), >,
                              foot.distance - 1e-9);
        }
        g_assert_true(bt_path_index_within(&index, point, foot.distance + 1e-9, &(BtFoot){0}));
        g_assert_false(bt_path_index_within(&index, point, foot.distance - 1e-9, &(BtFoot){0}));
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/segment/jets", test_jets_are_derivatives);
    g_test_add_func("/segment/fresnel", test_a_spiral_ends_at_fresnels_integrals);
    g_test_add_func("/path/places", test_places_and_arc_lengths_agree);
    g_test_add_func("/path/nearest-and-bounds", test_nearest_place_and_bounds);
    g_test_add_func("/segment/relatives", test_images_reversals_and_parts_lie_on_the_whole);
    g_test_add_func("/index/circles", test_circles_cross_where_they_must);
    g_test_add_func("/index/loop", test_a_loop_crosses_itself_once);
    g_test_add_func("/index/nearest", test_no_sample_is_nearer_than_the_foot);
    return g_test_run();
}
