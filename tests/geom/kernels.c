/* The short cuts of segments, each held to the plain formula. */
#include "geom/measure.h"
#include "numeric/quadrature.h"
#include "support/laws.h"

static const int TRIALS = 600;

static double signed_random(GRand *random)
{
    return g_rand_double_range(random, -1, 1);
}

/* From all but straight to several turns. */
static BtSegment random_spiral(GRand *random)
{
    BtSpiral spiral = {.tangent = 4 * signed_random(random), .length = pow(10, 3 * signed_random(random))};
    for (int k = 0; k < 3; k++) {
        spiral.k[k] = signed_random(random) * pow(10, g_rand_double_range(random, -4, 1.3)) / pow(spiral.length, k + 1);
    }
    return bt_spiral_segment(0, spiral);
}

static BtVec plain_step(const BtSegment *segment, double to)
{
    const int panels = 8;
    const BtGaussRule *rule = bt_gauss_rule(BT_GAUSS_MOST);
    BtVec sum = 0;
    for (int panel = 0; panel < panels; panel++) {
        for (int i = 0; i < rule->count; i++) {
            const BtJet jet = bt_segment_jet(segment, to * (panel + rule->node[i]) / panels);
            sum += to * rule->weight[i] / panels * jet.speed * jet.tangent;
        }
    }
    return sum;
}

static void test_a_spirals_position_is_the_integral_of_its_tangent(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < TRIALS; trial++) {
        const BtSegment segment = random_spiral(random);
        const double t = g_rand_double(random);
        assert_near(cabs(bt_segment_position(&segment, t) - plain_step(&segment, t)), 0, 1e-13 * segment.spiral.length);
    }
}

/* Holds a segment's measures to those that its jets give by halving. */
static void assert_plain_measures(const BtSegment *segment)
{
    BtSegmentKind plain_kind = *segment->kind;
    plain_kind.motions = NULL;
    plain_kind.nodes = NULL;
    BtSegment plain_segment = *segment;
    plain_segment.kind = &plain_kind;

    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    bt_segment_signs(segment, &signs);
    const BtMeasures fast = bt_measure_segment(segment, &signs);
    const BtMeasures plain = bt_measure_segment(&plain_segment, &signs);
    assert_near(fast.length, plain.length, 1e-12 * plain.length);
    assert_near(cabs(fast.step - plain.step), 0, 1e-12 * plain.length);
    assert_near(fast.turn, plain.turn, 1e-11);
    assert_near(fast.energy, plain.energy, 1e-11 * plain.energy);
    assert_near(fast.area, plain.area, 1e-12 * bt_square(plain.length));
}

static void test_one_rule_measures_a_spiral(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < TRIALS; trial++) {
        const BtSegment segment = random_spiral(random);
        assert_plain_measures(&segment);
    }
}

/* That derivative of a Bézier, as a sum of Bernstein's polynomials. */
static BtVec plain_derivative(const BtVec *control, int degree, int order, double t)
{
    if (order > 0) {
        return degree == 0 ? 0
                           : degree * (plain_derivative(control + 1, degree - 1, order - 1, t) -
                                       plain_derivative(control, degree - 1, order - 1, t));
    }
    BtVec sum = 0;
    for (int i = 0; i <= degree; i++) {
        sum += tgamma(degree + 1) / tgamma(i + 1) / tgamma(degree - i + 1) * pow(t, i) * pow(1 - t, degree - i) *
               control[i];
    }
    return sum;
}

static void test_beziers_of_any_degree(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 0; trial < TRIALS; trial++) {
        BtVec control[13];
        const int degree = 1 + trial % 12;
        for (int i = 0; i <= degree; i++) {
            control[i] = bt_vec(i + 0.3 * signed_random(random), signed_random(random)) / degree;
        }
        const BtSegment segment = bt_bezier_segment(0, (BtBezier){control, degree, 1});
        const double t = g_rand_double(random);
        const BtVec velocity = plain_derivative(control, degree, 1, t);
        const BtJet jet = bt_segment_jet(&segment, t);
        assert_near(cabs(bt_segment_position(&segment, t) - plain_derivative(control, degree, 0, t)), 0, 1e-14);
        assert_near(cabs(jet.speed * jet.tangent - velocity), 0, 1e-12);
        assert_near(jet.curvature * pow(jet.speed, 3), bt_cross(velocity, plain_derivative(control, degree, 2, t)),
                    1e-11);

        const double h = 1e-6;
        const BtJet before = bt_segment_jet(&segment, t - h);
        const BtJet after = bt_segment_jet(&segment, t + h);
        assert_near(jet.slope, (after.curvature - before.curvature) / (2 * h * jet.speed),
                    1e-5 * (1 + fabs(jet.slope)));
        assert_near(jet.bend, (after.slope - before.slope) / (2 * h * jet.speed), 1e-5 * (1 + fabs(jet.bend)));
        assert_plain_measures(&segment);
    }
}

static int motions_read;
static const BtSegmentKind *counted_kind;

static void count_motions(const BtSegment *segment, int count, const double *t, BtMotion *motions)
{
    motions_read += count;
    counted_kind->motions(segment, count, t, motions);
}

/* The segment sets out backwards, all but halts, and turns round. */
static void test_a_tiny_backward_handle_is_measured_in_few_steps(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    for (int trial = 0; trial < TRIALS; trial++) {
        BtVec control[] = {0, 0, bt_vec(19, 6), bt_vec(33, 22), bt_vec(38, 39), bt_vec(36, 53)};
        BtSegment segment = bt_bezier_segment(0, (BtBezier){control, 3 + trial % 3, 1});
        const double without_handle = bt_segment_arc(&segment, 1);
        control[1] = -control[2] * pow(10, g_rand_double_range(random, -12, -3)) *
                     bt_direction(signed_random(random) * pow(10, -(trial % 8)));
        bt_segment_signs(&segment, &signs);

        counted_kind = segment.kind;
        BtSegmentKind counting = *segment.kind;
        counting.motions = count_motions;
        segment.kind = &counting;
        motions_read = 0;
        assert_near(bt_measure_segment(&segment, &signs).length, without_handle, cabs(control[1]) + 1e-8);
        g_assert_cmpint(motions_read, <, 20000);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/kernels/spiral/position", test_a_spirals_position_is_the_integral_of_its_tangent);
    g_test_add_func("/kernels/spiral/measures", test_one_rule_measures_a_spiral);
    g_test_add_func("/kernels/bezier", test_beziers_of_any_degree);
    g_test_add_func("/kernels/near-halt", test_a_tiny_backward_handle_is_measured_in_few_steps);
    return g_test_run();
}
