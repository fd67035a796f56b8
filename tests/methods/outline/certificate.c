#include "support/laws.h"

enum {
    MOST_POINTS = 16
};

typedef struct {
    int degree;
    BtVec at[MOST_POINTS];
} Control;

static BtSegment segment_of(const Control *control)
{
    return bt_bezier_segment(0, (BtBezier){control->at, control->degree, 1});
}

static BtCertificate *certify_segments(const BtSegment *segments, int count)
{
    g_autoptr(BtPath) path = path_of(segments, count);
    return bt_certificate_new(path);
}

static BtCertificate *certify(Control control)
{
    return certify_segments((BtSegment[]){segment_of(&control)}, 1);
}

static BtCertificate *certify_cut(Control control, double t)
{
    Control left = control;
    for (int level = 0; level <= control.degree; level++) {
        left.at[level] = control.at[0];
        for (int i = 0; i < control.degree - level; i++) {
            control.at[i] = (1 - t) * control.at[i] + t * control.at[i + 1];
        }
    }
    return certify_segments((BtSegment[]){segment_of(&left), segment_of(&control)}, 2);
}

static void assert_summary(const BtCertificate *certificate, BtMonotony monotony, guint extrema, guint inflections)
{
    g_assert_cmpstr(bt_monotony_name(certificate->monotony), ==, bt_monotony_name(monotony));
    g_assert_cmpuint(certificate->extrema->len, ==, extrema);
    g_assert_cmpuint(certificate->inflections->len, ==, inflections);
}

/* Scattered control points, or those of a gentle bend. The curve never comes near a halt. */
static Control random_control(GRand *random, int degree, bool wild)
{
    Control control = {.degree = degree};
    for (double slowest = 0; slowest < 0.1 * degree;) {
        const BtVec growth =
            g_rand_double_range(random, 0.8, 1.5) * bt_direction(g_rand_double_range(random, -1.5, 1.5) / degree);
        BtVec leg = 1;
        for (int i = 1; i <= degree; i++, leg *= growth) {
            control.at[i] = wild ? bt_vec(g_rand_double_range(random, -2, 2), g_rand_double_range(random, -2, 2))
                                 : control.at[i - 1] + leg;
        }
        const BtSegment segment = segment_of(&control);
        slowest = INFINITY;
        for (int i = 0; i <= 100; i++) {
            slowest = fmin(slowest, bt_segment_jet(&segment, i / 100.0).speed);
        }
    }
    return control;
}

static void test_marks_and_measures_agree_with_dense_samples(void)
{
    const int steps = 4000;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 64; trial++) {
        const Control control = random_control(random, 2 + trial / 2 % 8, trial % 2);
        const BtSegment segment = segment_of(&control);
        g_autoptr(BtCertificate) certificate = certify(control);
        guint extrema = 0;
        guint inflections = 0;
        BtMeasures sum = {0};
        double variation = 0;
        BtJet before = bt_segment_jet(&segment, 0);
        for (int i = 0; i <= steps; i++) {
            const double t = (double)i / steps;
            const BtJet jet = bt_segment_jet(&segment, t);
            if (jet.slope * before.slope < 0) {
                g_assert_cmpuint(extrema, <, certificate->extrema->len);
                const BtExtremum *extremum = &g_array_index(certificate->extrema, BtExtremum, extrema++);
                assert_near(extremum->mark.place.t, t, 1.0 / steps);
                g_assert_cmpint(extremum->sign, ==, bt_sign(before.slope, 0));
            }
            if (jet.curvature * before.curvature < 0) {
                g_assert_cmpuint(inflections, <, certificate->inflections->len);
                assert_near(g_array_index(certificate->inflections, BtMark, inflections++).place.t, t, 1.0 / steps);
            }
            const double ds = jet.speed * (i % steps == 0 ? 1 : 2 + 2 * (i % 2)) / (3 * steps); /* Simpson's rule */
            sum.length += ds;
            sum.energy += ds * bt_square(jet.curvature);
            sum.area += ds * bt_cross(bt_segment_position(&segment, t), jet.tangent) / 2;
            variation += fabs(jet.curvature - before.curvature);
            g_assert_cmpfloat(fabs(jet.curvature), <=, certificate->peak * (1 + 1e-12));
            before = jet;
        }
        const BtMonotony trend = before.slope > 0 ? BT_MONOTONY_INCREASING : BT_MONOTONY_DECREASING;
        assert_summary(certificate, extrema ? BT_MONOTONY_NO : trend, extrema, inflections);
        assert_near(certificate->measures.length, sum.length, 1e-8 * sum.length);
        assert_near(certificate->measures.energy, sum.energy, 1e-7 * sum.energy);
        assert_near(certificate->measures.area, sum.area, 1e-8 * bt_square(sum.length));
        assert_near(certificate->variation, variation, 1e-3 * variation);
    }
}

/* A quintic with x = t, whose curvature has a slope like (t - place)² - square near t = place. */
static Control bump(double place, double square)
{
    const double powers[] = {0, 0, 1.0 / 4, -square / 3, 1.0 / 64, 1.0 / 30};
    const double binomials[] = {1, 5, 10, 10, 5, 1};
    Control control = {.degree = 5};
    for (int i = 0; i <= 5; i++) {
        double products[6] = {1}; /* the blossom of each power of t - place, times its binomial */
        for (int factor = 0; factor < 5; factor++) {
            for (int k = 5; k > 0; k--) {
                products[k] += ((factor < i) - place) * products[k - 1];
            }
        }
        control.at[i] = i / 5.0;
        for (int k = 0; k <= 5; k++) {
            control.at[i] += bt_vec(0, powers[k] * products[k] / binomials[k]);
        }
    }
    return control;
}

static void test_a_bump_too_narrow_for_samples_is_found(void)
{
    const double places[] = {1.0 / 3, 0.5, 0.6180339887};
    const double halves[] = {1e-2, 1e-3, 1e-4, 2e-5};
    for (guint i = 0; i < G_N_ELEMENTS(places) * G_N_ELEMENTS(halves); i++) {
        const double place = places[i % G_N_ELEMENTS(places)];
        const double half = halves[i / G_N_ELEMENTS(places)];
        g_autoptr(BtCertificate) bumpy = certify(bump(place, half * half));
        assert_summary(bumpy, BT_MONOTONY_NO, 2, 0);
        assert_near(g_array_index(bumpy->extrema, BtExtremum, 0).mark.place.t, place - half, 0.02 * half);
        assert_near(g_array_index(bumpy->extrema, BtExtremum, 1).mark.place.t, place + half, 0.02 * half);
        g_autoptr(BtCertificate) near_miss = certify(bump(place, -half * half));
        assert_summary(near_miss, BT_MONOTONY_INCREASING, 0, 0);
        g_autoptr(BtCertificate) terrace = certify(bump(place, 0));
        assert_summary(terrace, BT_MONOTONY_INCREASING, 0, 0);
    }
}

static void assert_same_shape(BtCertificate *taken, const BtCertificate *plain, BtMonotony monotony, double scale)
{
    g_autoptr(BtCertificate) certificate = taken;
    assert_summary(certificate, monotony, plain->extrema->len, plain->inflections->len);
    g_assert_cmpint(certificate->log_convex, ==, plain->log_convex);
    assert_near(certificate->peak * scale, plain->peak, 1e-8 * plain->peak);
    assert_near(certificate->measures.length / scale, plain->measures.length, 1e-8 * plain->measures.length);
}

static void test_one_shape_has_one_answer(void)
{
    static const BtMonotony MIRRORED[] = {
        [BT_MONOTONY_INCREASING] = BT_MONOTONY_DECREASING,
        [BT_MONOTONY_DECREASING] = BT_MONOTONY_INCREASING,
        [BT_MONOTONY_NO] = BT_MONOTONY_NO,
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 200; trial++) {
        const Control control = random_control(random, 2 + trial / 2 % 6, trial % 2);
        const int n = control.degree;
        const BtVec factor = pow(10, g_rand_double_range(random, -9, 6)) * bt_direction(trial);
        Control moved = control;
        Control mirrored = control;
        Control reversed = control;
        Control raised = {.degree = n + 1};
        for (int i = 0; i <= n; i++) {
            moved.at[i] = factor * (control.at[i] + bt_vec(90, -70));
            mirrored.at[i] = conj(control.at[i]);
            reversed.at[i] = control.at[n - i];
            raised.at[i] += control.at[i] * (n + 1 - i) / (n + 1);
            raised.at[i + 1] += control.at[i] * (i + 1) / (n + 1);
        }
        g_autoptr(BtCertificate) plain = certify(control);
        assert_same_shape(certify(moved), plain, plain->monotony, cabs(factor));
        assert_same_shape(certify(mirrored), plain, MIRRORED[plain->monotony], 1);
        assert_same_shape(certify(reversed), plain, plain->monotony, 1);
        assert_same_shape(certify(raised), plain, plain->monotony, 1);
        assert_same_shape(certify_cut(control, g_rand_double_range(random, 0.1, 0.9)), plain, plain->monotony, 1);
        for (guint i = 0; i < plain->extrema->len; i++) {
            const double t = g_array_index(plain->extrema, BtExtremum, i).mark.place.t;
            assert_same_shape(certify_cut(control, t), plain, plain->monotony, 1);
        }
        for (guint i = 0; i < plain->inflections->len; i++) {
            const double t = g_array_index(plain->inflections, BtMark, i).place.t;
            assert_same_shape(certify_cut(control, t), plain, plain->monotony, 1);
        }
    }
}

/* Arcs of length 1 with one tangent at each join. */
static BtCertificate *certify_arcs(const double *curvatures, int count)
{
    g_autofree BtSegment *arcs = g_new(BtSegment, count);
    BtSpiral arc = {.length = 1};
    for (int i = 0; i < count; i++) {
        arc.k[0] = curvatures[i];
        arcs[i] = bt_spiral_segment(i, arc);
        arc.start = bt_segment_position(&arcs[i], 1);
        arc.tangent += curvatures[i];
    }
    return certify_segments(arcs, count);
}

static void test_jumps_are_moves_and_flat_stretches_are_not(void)
{
    const double levels[] = {-0.1, 0, 0, 0.2, 0.2, 0.2, 0.05, 0.05, 0.1};
    g_autoptr(BtCertificate) certificate = certify_arcs(levels, G_N_ELEMENTS(levels));
    assert_summary(certificate, BT_MONOTONY_NO, 2, 1);
    assert_near(g_array_index(certificate->inflections, BtMark, 0).s, 2, 1e-12);
    const BtExtremum *extrema = &g_array_index(certificate->extrema, BtExtremum, 0);
    assert_near(extrema[0].mark.s, 4.5, 1e-12);
    assert_near(extrema[0].height, 0.15, 1e-12);
    assert_near(extrema[1].mark.s, 7, 1e-12);
    assert_near(extrema[1].height, 0.05, 1e-12);
    assert_near(certificate->variation, 0.5, 1e-12);

    const BtTrend trends[] = {{+1, 4.5}, {-1, 7}, {+1, 9}};
    g_assert_cmpuint(certificate->trends->len, ==, G_N_ELEMENTS(trends));
    for (guint i = 0; i < G_N_ELEMENTS(trends); i++) {
        g_assert_cmpint(g_array_index(certificate->trends, BtTrend, i).sign, ==, trends[i].sign);
        assert_near(g_array_index(certificate->trends, BtTrend, i).end, trends[i].end, 1e-12);
    }
    for (guint i = 1; i < G_N_ELEMENTS(levels); i++) {
        assert_near(certificate->joins[i].jump, levels[i] - levels[i - 1], 1e-15);
    }
}

static void test_steps_too_small_to_be_jumps_add_up(void)
{
    double hill[301];
    for (int i = 0; i < 301; i++) {
        hill[i] = 0.02 * (1 - 1e-7 * abs(i - 150));
    }
    g_autoptr(BtCertificate) certificate = certify_arcs(hill, 301);
    assert_summary(certificate, BT_MONOTONY_NO, 1, 0);
    for (int i = 0; i < 301; i++) {
        g_assert_cmpfloat(certificate->joins[i].jump, ==, 0);
    }
}

/* x = v², y = height × v³ with v = t - place halts at t = place, and is straight if it has no height. */
static void test_a_cusp_is_found_and_measured_wherever_it_lies(void)
{
    const double places[] = {0, 0.002, 0.004, 0.1, 1.0 / 3, 0.4985, 0.5, 0.997, 1};
    for (guint k = 0; k < 2 * G_N_ELEMENTS(places); k++) {
        const double height = k % 2;
        const double a = -places[k / 2];
        const double b = 1 + a;
        const Control control = {3,
                                 {bt_vec(a * a, height * a * a * a), bt_vec(a * (a + 2 * b) / 3, height * a * a * b),
                                  bt_vec(b * (b + 2 * a) / 3, height * a * b * b), bt_vec(b * b, height * b * b * b)}};
        g_autoptr(BtPath) path = path_of((BtSegment[]){segment_of(&control)}, 1);
        g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
        const double length =
            height > 0 ? (pow(4 + 9 * a * a, 1.5) + pow(4 + 9 * b * b, 1.5) - 16) / 27 : a * a + b * b;
        assert_near(certificate->measures.length, length, 1e-9);
        assert_near(bt_path_length(path), length, 1e-9);
        const bool only_pauses = height == 0 && a * b == 0;
        assert_summary(certificate, only_pauses ? BT_MONOTONY_CONSTANT : BT_MONOTONY_NO, 0, 0);
        g_assert_cmpuint(certificate->cusps->len, ==, !only_pauses);
        if (!only_pauses) {
            assert_near(g_array_index(certificate->cusps, BtMark, 0).place.t, -a, 1e-9);
        }
    }
}

static void test_what_rounding_may_have_bent_is_undecided(void)
{
    const BtVec far = bt_vec(9e8, 9e8);
    g_autoptr(BtCertificate) parabola = certify((Control){2, {far, far + 5e-4, far + bt_vec(1e-3, 1e-3)}});
    g_assert_cmpint(parabola->monotony, ==, BT_MONOTONY_UNDECIDED);
    g_autoptr(BtCertificate) line = certify((Control){1, {far, far + bt_vec(1e-3, 1e-3)}});
    g_assert_cmpint(line->monotony, ==, BT_MONOTONY_CONSTANT);
}

/* On y = x² the slope of the log-curvature graph is 2/3 - 1/(12 x²), which is 0 at x = 1/√8. */
static void test_a_parabola_is_log_convex_only_away_from_its_vertex(void)
{
    for (int side = -1; side <= 1; side += 2) {
        const double a = 1 / sqrt(8) + side * 1e-6;
        const Control control = {2, {bt_vec(a, a * a), bt_vec((a + 2) / 2, 2 * a), bt_vec(2, 4)}};
        g_autoptr(BtCertificate) certificate = certify(control);
        g_assert_cmpint(certificate->log_convex, ==, side > 0);
    }
}

static void test_log_convexity_agrees_with_samples(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    int convex = 0;
    for (int trial = 0; trial < 200; trial++) {
        const Control control = random_control(random, 2 + trial % 4, false);
        const BtSegment segment = segment_of(&control);
        bool is_convex = true;
        for (int i = 0; i <= 200; i++) {
            const BtJet jet = bt_segment_jet(&segment, i / 200.0);
            is_convex = is_convex && jet.curvature * jet.bend >= jet.slope * jet.slope;
        }
        g_autoptr(BtCertificate) certificate = certify(control);
        g_assert_cmpint(certificate->log_convex, ==, is_convex);
        convex += is_convex;
    }
    g_assert_true(convex > 20 && convex < 180);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/certificate/samples", test_marks_and_measures_agree_with_dense_samples);
    g_test_add_func("/certificate/narrow-bumps", test_a_bump_too_narrow_for_samples_is_found);
    g_test_add_func("/certificate/invariance", test_one_shape_has_one_answer);
    g_test_add_func("/certificate/jumps", test_jumps_are_moves_and_flat_stretches_are_not);
    g_test_add_func("/certificate/small-steps", test_steps_too_small_to_be_jumps_add_up);
    g_test_add_func("/certificate/cusps", test_a_cusp_is_found_and_measured_wherever_it_lies);
    g_test_add_func("/certificate/undecided", test_what_rounding_may_have_bent_is_undecided);
    g_test_add_func("/certificate/log-convex/parabola", test_a_parabola_is_log_convex_only_away_from_its_vertex);
    g_test_add_func("/certificate/log-convex/samples", test_log_convexity_agrees_with_samples);
    return g_test_run();
}
