/* Tries to refute the certificate: on curves that are made to deceive it, with curvatures of 256 bits. */
#include "analysis/verdict.h"
#include "methods/monotone/circles.h"
#include "support/laws.h"

#include <mpfr.h>

enum {
    BITS = 256,
    EVEN_STEPS = 48,
    HALVINGS = 24, /* towards each end of a segment, where a short handle puts its spike */
};

/* The first and the second derivative of one coordinate, but for their factors n and n (n - 1). */
static void derive(const BtBezier *bezier, int coordinate, double t, mpfr_t first, mpfr_t second)
{
    const int n = bezier->degree;
    g_assert(n >= 2);
    mpfr_t values[BT_BEZIER_MOST_DEGREE + 1];
    for (int i = 0; i <= n; i++) {
        mpfr_init2(values[i], BITS);
        mpfr_set_d(values[i], coordinate ? cimag(bezier->control[i]) : creal(bezier->control[i]), MPFR_RNDN);
    }
    for (int count = n; count >= 2; count--) {
        mpfr_sub(first, values[1], values[0], MPFR_RNDN);
        mpfr_sub(second, values[2], values[1], MPFR_RNDN);
        mpfr_sub(second, second, first, MPFR_RNDN);
        for (int i = 0; i < count; i++) {
            mpfr_sub(first, values[i + 1], values[i], MPFR_RNDN);
            mpfr_mul_d(first, first, t, MPFR_RNDN);
            mpfr_add(values[i], values[i], first, MPFR_RNDN);
        }
    }
    mpfr_sub(first, values[1], values[0], MPFR_RNDN);
    for (int i = 0; i <= n; i++) {
        mpfr_clear(values[i]);
    }
}

static double bezier_curvature(const BtBezier *bezier, double t)
{
    MPFR_DECL_INIT(dx, BITS);
    MPFR_DECL_INIT(dy, BITS);
    MPFR_DECL_INIT(ddx, BITS);
    MPFR_DECL_INIT(ddy, BITS);
    derive(bezier, 0, t, dx, ddx);
    derive(bezier, 1, t, dy, ddy);
    mpfr_fmms(ddx, dx, ddy, dy, ddx, MPFR_RNDN);
    mpfr_hypot(dx, dx, dy, MPFR_RNDN);
    return mpfr_get_d(ddx, MPFR_RNDN) / pow(mpfr_get_d(dx, MPFR_RNDN), 3) * (bezier->degree - 1) / bezier->degree;
}

static double spiral_curvature(const BtSpiral *spiral, double t)
{
    MPFR_DECL_INIT(sum, BITS);
    mpfr_set_d(sum, spiral->k[2], MPFR_RNDN);
    for (int i = 1; i >= 0; i--) {
        mpfr_mul_d(sum, sum, t * spiral->length, MPFR_RNDN);
        mpfr_add_d(sum, sum, spiral->k[i], MPFR_RNDN);
    }
    return mpfr_get_d(sum, MPFR_RNDN);
}

/* Involutes and blends hold their curvature as numbers, between which it is monotone. */
static double exact_curvature(const BtSegment *segment, const BtJoin *join, double t)
{
    if (bt_segment_bezier(segment)) {
        return join->is_straight ? 0 : bezier_curvature(&segment->bezier, t);
    }
    return g_str_equal(segment->kind->name, "spiral") ? spiral_curvature(&segment->spiral, t)
                                                      : bt_segment_jet(segment, t).curvature;
}

static void sample(const BtSegment *segment, const BtJoin *join, GArray *curvatures)
{
    for (int i = -HALVINGS; i <= EVEN_STEPS + HALVINGS; i++) {
        const int within = MIN(i, EVEN_STEPS - i); /* of the nearer end */
        const double reach = within == -HALVINGS ? 0 : (within < 1 ? ldexp(1, within - 1) : within) / EVEN_STEPS;
        const double curvature = exact_curvature(segment, join, 2 * i <= EVEN_STEPS ? reach : 1 - reach);
        g_array_append_val(curvatures, curvature);
    }
}

static double greatest_move(const GArray *curvatures, int sign)
{
    double most = 0;
    double lowest = INFINITY;
    for (guint i = 0; i < curvatures->len; i++) {
        lowest = fmin(lowest, sign * g_array_index(curvatures, double, i));
        most = fmax(most, sign * g_array_index(curvatures, double, i) - lowest);
    }
    return most;
}

/* For the segments from one break up to the next. */
static void assert_stretch_holds(const BtPath *path, const BtCertificate *certificate, int from, int to)
{
    g_autoptr(GArray) curvatures = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = from; i < to; i++) {
        sample(&path->segments[i], &certificate->joins[i], curvatures);
    }
    double peak = 0;
    for (guint i = 0; i < curvatures->len; i++) {
        peak = fmax(peak, fabs(g_array_index(curvatures, double, i)));
    }
    const double tolerance = BT_PROOF_TOLERANCE * (peak + 1 / (path->starts[to] - path->starts[from]));
    g_assert_cmpfloat(peak, <=, certificate->peak + 2 * tolerance);
    if (certificate->monotony != BT_MONOTONY_NO) {
        g_assert_true(certificate->monotony == BT_MONOTONY_INCREASING || greatest_move(curvatures, +1) <= tolerance);
        g_assert_true(certificate->monotony == BT_MONOTONY_DECREASING || greatest_move(curvatures, -1) <= tolerance);
    }
    int marked = 0;
    for (guint i = 0; i < certificate->extrema->len; i++) {
        const int segment = g_array_index(certificate->extrema, BtExtremum, i).mark.place.segment;
        marked += segment >= from && segment < to;
    }
    g_assert_cmpint(bt_count_turns((const double *)curvatures->data, (int)curvatures->len, false, 0, 2 * tolerance), <=,
                    marked);
}

/* Returns whether anything was claimed. */
static bool assert_holds(const BtPath *path, const BtCertificate *certificate)
{
    const bool claims = !certificate->undecided && certificate->cusps->len == 0;
    for (int from = 0, to = 1; claims && to <= path->count; to++) {
        if (to == path->count || certificate->joins[to].is_break) {
            assert_stretch_holds(path, certificate, from, to);
            from = to;
        }
    }
    return claims;
}

static double log_uniform(GRand *random, double least, double most)
{
    return exp(g_rand_double_range(random, log(least), log(most)));
}

static BtVec far_origin(GRand *random)
{
    return g_rand_boolean(random) ? 0 : log_uniform(random, 1e3, 5e8) * bt_direction(g_rand_double_range(random, 0, 7));
}

/* Points near a spiral, of which two all but coincide, and do not quite follow it. */
static void test_close_points(void)
{
    const char *const methods[] = {"g3", "cubic", "clothoid", "quintic", "monotone", "g3-classic"};
    g_autoptr(GRand) random = g_rand_new_with_seed(15);
    int solved = 0;
    int claimed = 0;
    for (int trial = 0; trial < 480; trial++) {
        const BtVec origin = far_origin(random);
        const double growth = g_rand_double_range(random, 1e-6, 3e-5);
        const double gap = log_uniform(random, 1e-6, 1e-1);
        const int twin = g_rand_int_range(random, 1, 6);
        g_autoptr(BtCurve) curve = CURVE(methods[trial % 6], false, {0, 0}, {0, 0}, {0, 0}, {0, 0}, {0, 0}, {0, 0});
        for (int i = 0; i < curve->count; i++) {
            const double x = 25 * (i - (i >= twin)) + (i == twin ? gap : 0);
            const double stray = i == twin ? gap * log_uniform(random, 1e-8, 1e-1) : 0;
            curve->points[i].position = origin + bt_vec(x, (1e-3 + growth * x) * x * x + stray);
        }
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        solved += result->path != NULL;
        claimed += result->path && assert_holds(result->path, result->certificate);
    }
    g_test_message("%d of %d decided", claimed, solved);
    g_assert_cmpint(solved, >=, 300);
    g_assert_cmpint(claimed, >=, solved * 3 / 4);
}

/* Béziers with a short handle, of any flatness and anywhere. */
static void test_short_handles(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(16);
    int claimed = 0;
    int monotone = 0;
    for (int trial = 0; trial < 1000; trial++) {
        const int degree = g_rand_int_range(random, 2, 8);
        const double turn = log_uniform(random, 1e-9, 1);
        BtVec control[8] = {far_origin(random)};
        BtVec leg = 10;
        for (int i = 1; i <= degree; i++) {
            const bool is_short = trial % 3 > 0 && i == (trial % 3 == 1 ? 1 : degree);
            control[i] = control[i - 1] + leg * (is_short ? log_uniform(random, 1e-6, 1) : 1);
            leg *= g_rand_double_range(random, 1, 2) * bt_direction(turn * g_rand_double_range(random, -0.2, 1));
        }
        g_autoptr(BtPath) path = path_of((BtSegment[]){bt_bezier_segment(0, (BtBezier){control, degree, 1})}, 1);
        g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
        claimed += assert_holds(path, certificate);
        monotone += certificate->monotony == BT_MONOTONY_INCREASING || certificate->monotony == BT_MONOTONY_DECREASING;
    }
    g_test_message("%d decided, %d monotone", claimed, monotone);
    g_assert_cmpint(claimed, >=, 700);
    g_assert_cmpint(monotone, >=, 50);
}

static void test_a_step_over_short_segments(void)
{
    g_autoptr(BtCurve) curve =
        CURVE("g3", false, {0, 0}, {25, 1}, {50, 4.5}, {50.00001, 4.5000015}, {75, 12}, {100, 26});
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_NO);
    g_assert_true(assert_holds(result->path, result->certificate));
}

static BtCertificate *certify(const BtVec *control, int degree)
{
    g_autoptr(BtPath) path = path_of((BtSegment[]){bt_bezier_segment(0, (BtBezier){control, degree, 1})}, 1);
    return bt_certificate_new(path);
}

static void test_a_spike_beside_a_short_handle(void)
{
    g_autoptr(BtCertificate) certificate = certify((BtVec[]){0, 0.0004, 25, 100 + I}, 3);
    g_assert_cmpint(certificate->monotony, ==, BT_MONOTONY_NO);
    assert_near(1 / certificate->peak, 0.156, 0.001);
}

static void test_what_bends_is_never_called_straight(void)
{
    g_autoptr(BtCertificate) far = certify((BtVec[]){5e8, 5e8 + 30 + 1e-3 * I, 5e8 + 70 - 1e-3 * I, 5e8 + 100}, 3);
    g_assert_cmpuint(far->inflections->len, ==, 1);
    g_assert_cmpint(far->monotony, !=, BT_MONOTONY_CONSTANT);

    BtVec elbow[61];
    for (int i = 0; i <= 60; i++) {
        elbow[i] = 5e8 + bt_vec(MIN(i, 30), MAX(i - 30, 0)) / 100;
    }
    g_autoptr(BtCertificate) high = certify(elbow, 60);
    g_assert_true(high->monotony == BT_MONOTONY_NO || high->monotony == BT_MONOTONY_UNDECIDED);
}

/* Lines through so many points of y = height sin(x), for x up to `end`. */
static BtResult *polyline(int count, double height, double end)
{
    g_autoptr(BtCurve) curve = bt_curve_new(count);
    curve->method = bt_method_find("bezier");
    for (int i = 0; i < count; i++) {
        const double x = end * i / (count - 1);
        curve->points[i].position = bt_vec(x, height * sin(x));
    }
    return bt_result_new(curve, NULL);
}

static void test_a_kink_is_curvature(void)
{
    const int counts[] = {20, 101, 201, 2001};
    for (guint i = 0; i < G_N_ELEMENTS(counts); i++) {
        g_autoptr(BtResult) wave = polyline(counts[i], 0.5, 2 * G_PI);
        g_auto(BtVerdict) verdict = bt_verdict_at(wave, BT_UNIT_MM, 1, 0);
        g_auto(BtVerdict) usual = bt_verdict(wave, BT_UNIT_MM, 1);
        g_assert_cmpint(usual.level, !=, BT_VERDICT_GOOD);
        g_assert_true(strstr(usual.title, " kinks") || strstr(usual.detail, " kinks"));
        g_assert_cmpint(wave->certificate->monotony, ==, BT_MONOTONY_NO);
        g_assert_false(wave->certificate->convex);
        g_assert_cmpfloat(bt_result_least_radius(wave), ==, 0);
        g_assert_true(g_str_has_suffix(verdict.title, " kinks"));

        g_autoptr(BtResult) arch = polyline(counts[i], 0.5, 3);
        g_assert_true(arch->certificate->convex && arch->certificate->kinks > 0);
    }
    g_autoptr(BtResult) faint = polyline(2001, 1e-4, 2 * G_PI); /* no kink is large enough to be named */
    g_assert_cmpint(faint->certificate->monotony, ==, BT_MONOTONY_UNDECIDED);

    g_autoptr(BtResult) zigzag = polyline(5, 2, 2 * G_PI); /* its turns were drawn as corners */
    g_assert_cmpint(zigzag->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
    g_assert_true(zigzag->certificate->convex);
}

/* Between three points 0.0007 apart the curvature rises by a thousandth of its peak, which turns the curve by 1e-8. */
static void test_a_bump_between_close_points_is_counted(void)
{
    g_autoptr(BtCurve) curve = bt_curve_new(9);
    const double steps[] = {0, 1, 1 + 1e-5, 2, 3 - 1e-5, 3, 3 + 1e-5, 4, 5};
    curve->closed = true;
    for (int trial = 0; trial < 40; trial++) {
        for (int i = 0; i < curve->count; i++) {
            const double angle = steps[i] * G_PI / 3 + trial / 40.0;
            curve->points[i].position = bt_vec(90 * cos(angle), 60 * sin(angle));
        }
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        double farthest = 0;
        int way = 0;
        guint turns = 0;
        for (int k = 0; k < 2 * 8 * result->path->count; k++) { /* the first lap finds the way */
            const double curvature =
                bt_path_curvature(result->path, (BtPlace){k / 8 % result->path->count, k % 8 / 8.0});
            const int step =
                bt_sign(curvature - farthest, (curvature - farthest) * way > 0 ? 0 : 1e-5 * result->certificate->peak);
            turns += step * way < 0 && k >= 8 * result->path->count;
            farthest = step ? curvature : farthest;
            way = step ? step : way;
        }
        g_assert_cmpuint(result->certificate->extrema->len, >=, turns);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/proof/close-points", test_close_points);
    g_test_add_func("/proof/short-handles", test_short_handles);
    g_test_add_func("/proof/step", test_a_step_over_short_segments);
    g_test_add_func("/proof/spike", test_a_spike_beside_a_short_handle);
    g_test_add_func("/proof/not-straight", test_what_bends_is_never_called_straight);
    g_test_add_func("/proof/kinks", test_a_kink_is_curvature);
    g_test_add_func("/proof/close-bump", test_a_bump_between_close_points_is_counted);
    return g_test_run();
}
