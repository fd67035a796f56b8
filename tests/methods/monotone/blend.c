#include "methods/monotone/cases.h"

static BtSegment random_blend(GRand *random)
{
    const BtBlend blend = {
        .start = bt_vec(3, -2),
        .tangent = g_rand_double_range(random, -3, 3),
        .k = {g_rand_double_range(random, -1, 1), g_rand_double_range(random, -1, 1)},
        .lengths = {exp(g_rand_double_range(random, -2, 1)), exp(g_rand_double_range(random, -2, 1))},
        .shape = g_rand_double_range(random, -9, 40),
    };
    return bt_blend_segment(0, blend);
}

static void test_reference(void)
{
    g_autoptr(JsonNode) root = load_data("monotone.json");
    JsonArray *cases = cases_of(root, "blends");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        JsonObject *keys = json_object_get_object_member(known, "segment");
        const BtBlend blend = {
            .start = bt_vec(number_of(keys, "x"), number_of(keys, "y")),
            .tangent = bt_radians(number_of(keys, "tangent")),
            .k = {number_at(keys, "curvature", 0), number_at(keys, "curvature", 1)},
            .lengths = {number_at(keys, "lengths", 0), number_at(keys, "lengths", 1)},
            .shape = number_of(keys, "shape"),
        };
        const BtSegment segment = bt_blend_segment(0, blend);
        for (guint i = 0; i < json_array_get_length(json_object_get_array_member(known, "t")); i++) {
            const double t = number_at(known, "t", i);
            const BtJet jet = bt_segment_jet(&segment, t);
            const BtVec position = bt_vec(number_at(known, "x", i), number_at(known, "y", i));
            assert_near(cabs(bt_segment_position(&segment, t) - position), 0, 1e-9);
            assert_near(bt_segment_arc(&segment, t), number_at(known, "s", i), 1e-9);
            assert_near(angle_apart(bt_degrees(carg(jet.tangent)), number_at(known, "tangent", i)), 0, 1e-9);
            assert_near(jet.curvature, number_at(known, "curvature", i), 1e-9);
            assert_near(jet.slope, number_at(known, "slope", i), 1e-9 * (1 + fabs(jet.slope)));
        }
    }
}

static void test_each_value_of_a_jet_is_the_derivative_of_the_last(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 200; trial++) {
        const BtSegment segment = random_blend(random);
        const double t = g_rand_double_range(random, 0.01, 0.99);
        const double dt = 1e-5;
        const BtJet jet = bt_segment_jet(&segment, t);
        const BtJet before = bt_segment_jet(&segment, t - dt);
        const BtJet after = bt_segment_jet(&segment, t + dt);
        const double ds = bt_segment_arc(&segment, t + dt) - bt_segment_arc(&segment, t - dt);
        const BtVec step = bt_segment_position(&segment, t + dt) - bt_segment_position(&segment, t - dt);
        assert_near(ds / (2 * dt), jet.speed, 1e-6 * jet.speed);
        assert_near(cabs(step / ds - jet.tangent), 0, 1e-6);
        assert_near(bt_turn(before.tangent, after.tangent) / ds, jet.curvature, 1e-6);
        assert_near((after.curvature - before.curvature) / ds, jet.slope, 1e-6 * (1 + fabs(jet.slope)));
        assert_near((after.slope - before.slope) / ds, jet.bend, 1e-5 * (1 + fabs(jet.bend)));
    }
}

static void test_the_inflection_is_where_the_curvature_is_zero(void)
{
    const BtSegment segment = bt_blend_segment(0, (BtBlend){.k = {-0.2, 1}, .lengths = {2, 0.3}, .shape = 12});
    g_autoptr(BtPath) path = path_of(&segment, 1);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
    g_assert_cmpint(certificate->monotony, ==, BT_MONOTONY_INCREASING);
    g_assert_cmpuint(certificate->inflections->len, ==, 1);
    assert_near(bt_path_jet(path, g_array_index(certificate->inflections, BtMark, 0).place).curvature, 0, 1e-13);
    assert_near(certificate->measures.turn, -0.2 * 2 + 1 * 0.3, 1e-12);
}

static void test_log_convexity_agrees_with_dense_samples(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    int convex = 0;
    const int trials = 300;
    for (int trial = 0; trial < trials; trial++) {
        const BtBlend blend = {
            .k = {1, exp(g_rand_double_range(random, -2, 0))},
            .lengths = {exp(g_rand_double_range(random, -4, 0)), 1},
            .shape = g_rand_double_range(random, -9, 9),
        };
        const BtSegment segment = bt_blend_segment(0, blend);
        bool seems_convex = true;
        for (int i = 0; i <= 500; i++) {
            const BtJet jet = bt_segment_jet(&segment, i / 500.0);
            seems_convex = seems_convex && jet.curvature * jet.bend >= bt_square(jet.slope);
        }
        g_autoptr(BtPath) path = path_of(&segment, 1);
        g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
        g_assert_cmpint(certificate->log_convex, ==, seems_convex);
        convex += seems_convex;
    }
    g_assert_true(convex > 10 && convex < trials - 10);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/blend/reference", test_reference);
    g_test_add_func("/blend/derivatives", test_each_value_of_a_jet_is_the_derivative_of_the_last);
    g_test_add_func("/blend/inflection", test_the_inflection_is_where_the_curvature_is_zero);
    g_test_add_func("/blend/log-convexity", test_log_convexity_agrees_with_dense_samples);
    return g_test_run();
}
