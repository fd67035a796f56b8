#include "geom/involute.h"
#include "support/laws.h"

/* Tightening and flattening, to both sides, and with turns on both sides of where the series takes over. */
static const BtInvolute ARCS[] = {
    {1 + 2 * I, 0, G_PI / 2, {10, 30}}, {1 + 2 * I, 0.7, -3.5, {-5, -80}}, {-4, 2, 0.0999, {300, 90}},
    {-4, 2, -0.1001, {-300, -90}},      {7 * I, 0.2, 2e-5, {1e6, 3e6}},
};

static void test_it_is_the_end_of_a_taut_thread(void)
{
    const double base = 10;
    const BtVec start = base * bt_direction(1) * bt_vec(1, -1);
    const BtSegment segment = bt_involute_segment(0, (BtInvolute){start, 1, 4, {base, 5 * base}});
    for (int i = 0; i <= 100; i++) {
        const double unwound = 1 + 4 * i / 100.0;
        const BtVec end = base * bt_direction(unwound) * bt_vec(1, -unwound);
        assert_near(cabs(bt_segment_position(&segment, i / 100.0) - end), 0, 1e-13);
        assert_near(bt_segment_arc(&segment, i / 100.0), base * (unwound * unwound - 1) / 2, 1e-13);
    }
    BtVec centre;
    assert_near(segment.kind->base_circle(&segment, &centre), base, 1e-14);
    assert_near(cabs(centre), 0, 1e-13);
}

static void test_closed_forms_agree_with_quadrature(void)
{
    for (size_t k = 0; k < G_N_ELEMENTS(ARCS); k++) {
        const BtInvolute *arc = &ARCS[k];
        const BtSegment segment = bt_involute_segment(0, *arc);
        g_autoptr(BtPath) path = path_of(&segment, 1);
        g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
        const BtMeasures measures = certificate->measures;
        const double energy = arc->turn * log(arc->radius[1] / arc->radius[0]) / (arc->radius[1] - arc->radius[0]);
        assert_near(cabs(bt_segment_position(&segment, 1) - arc->start - measures.step), 0, 1e-13 * measures.length);
        assert_near(bt_path_length(path), measures.length, 1e-13 * measures.length);
        assert_near(measures.energy, energy, 1e-9 * energy);
        g_assert_cmpint(certificate->monotony, ==,
                        arc->radius[1] > arc->radius[0] ? BT_MONOTONY_DECREASING : BT_MONOTONY_INCREASING);
        g_assert_true(certificate->log_convex);
    }
}

static void test_the_evolute_is_the_base_circle_and_the_log_graph_has_slope_two(void)
{
    for (size_t k = 0; k < G_N_ELEMENTS(ARCS); k++) {
        const BtSegment segment = bt_involute_segment(0, ARCS[k]);
        const BtJet jet = bt_segment_jet(&segment, 0.3);
        BtVec centre;
        const double base = segment.kind->base_circle(&segment, &centre);
        const BtVec evolute = bt_segment_position(&segment, 0.3) + bt_left(jet.tangent) / jet.curvature;
        assert_near(cabs(evolute - centre), base, 1e-12 * base);
        const double rise = bt_segment_jet(&segment, 0.3001).curvature - bt_segment_jet(&segment, 0.2999).curvature;
        assert_near(jet.slope * jet.speed * 0.0002, rise, 1e-6 * fabs(rise));
        assert_near(jet.curvature * jet.bend / bt_square(jet.slope) - 1, 2, 1e-12);
    }
}

static void test_equal_radii_are_a_circle(void)
{
    const BtSegment segment = bt_involute_segment(0, (BtInvolute){5, G_PI / 2, G_PI, {5, 5}});
    g_autoptr(BtPath) path = path_of(&segment, 1);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
    g_assert_cmpint(certificate->monotony, ==, BT_MONOTONY_CONSTANT);
    assert_near(cabs(bt_segment_position(&segment, 0.37)), 5, 1e-14);
}

static void test_a_radius_of_zero_is_a_cusp(void)
{
    const BtSegment segment = bt_involute_segment(0, (BtInvolute){10, 0, 2, {0, 20}});
    g_autoptr(BtPath) path = path_of(&segment, 1);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
    g_assert_cmpuint(certificate->cusps->len, ==, 1);
    assert_near(g_array_index(certificate->cusps, BtMark, 0).s, 0, 0);
    g_assert_cmpint(certificate->monotony, ==, BT_MONOTONY_NO);
    assert_near(certificate->measures.length, 20, 1e-12);
}

static void test_an_offset_is_exactly_parallel(void)
{
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(ARCS); k++) {
        const BtSegment segment = bt_involute_segment(3, ARCS[k / 2]);
        const double distance = k % 2 ? 4 : -4;
        BtSegment offset;
        g_assert_true(bt_involute_offset(&segment, distance, &offset));
        g_assert_cmpint(offset.span, ==, 3);
        for (int i = 0; i <= 10; i++) {
            const BtVec gap = bt_segment_position(&offset, i / 10.0) - bt_segment_position(&segment, i / 10.0);
            assert_near(cabs(gap - distance * bt_left(bt_segment_jet(&segment, i / 10.0).tangent)), 0, 1e-12);
        }
    }
}

static void test_no_offset_through_a_cusp_or_of_another_kind(void)
{
    const BtSegment left = bt_involute_segment(0, ARCS[0]);
    const BtSegment right = bt_involute_segment(0, ARCS[1]);
    const BtSegment line = bt_spiral_segment(0, (BtSpiral){.length = 1});
    BtSegment offset;
    g_assert_false(bt_involute_offset(&left, 10, &offset));
    g_assert_false(bt_involute_offset(&right, -6, &offset));
    g_assert_false(bt_involute_offset(&line, 1, &offset));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/involute-segment/thread", test_it_is_the_end_of_a_taut_thread);
    g_test_add_func("/involute-segment/quadrature", test_closed_forms_agree_with_quadrature);
    g_test_add_func("/involute-segment/evolute", test_the_evolute_is_the_base_circle_and_the_log_graph_has_slope_two);
    g_test_add_func("/involute-segment/circle", test_equal_radii_are_a_circle);
    g_test_add_func("/involute-segment/cusp", test_a_radius_of_zero_is_a_cusp);
    g_test_add_func("/involute-segment/offset", test_an_offset_is_exactly_parallel);
    g_test_add_func("/involute-segment/no-offset", test_no_offset_through_a_cusp_or_of_another_kind);
    return g_test_run();
}
