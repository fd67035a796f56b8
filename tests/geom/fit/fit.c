#include "geom/fit/fit.h"
#include "support/files.h"
#include "support/laws.h"

static const double TOLERANCE = 0.01;

static BtPath *try_fit(const BtPath *path, BtFitOptions options, BtFitDoubts *doubts, GError **error)
{
    g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
    BtFit fit = {.path = path, .certificate = certificate, .options = options};
    BtPath *cubics = bt_fit(&fit, error);
    *doubts = fit.doubts;
    return cubics;
}

/* Fits, and holds the result to having no gap. */
static BtPath *fit_whole(const BtPath *path, double tolerance, bool fewest, BtFitDoubts *doubts)
{
    g_autoptr(GError) error = NULL;
    BtPath *fit = try_fit(path, (BtFitOptions){tolerance, fewest, .most_pieces = BT_FIT_MOST_PIECES}, doubts, &error);
    g_assert_no_error(error);
    g_assert_true(fit->closed == path->closed);
    g_assert_true(bt_path_position(fit, (BtPlace){0, 0}) == bt_path_position(path, (BtPlace){0, 0}));
    for (int i = 0; i < fit->count; i++) {
        const BtBezier *piece = bt_segment_bezier(&fit->segments[i]);
        g_assert_true(piece->degree == 1 || piece->degree == 3);
        if (fit->closed || i + 1 < fit->count) {
            g_assert_true(piece->control[piece->degree] == bt_path_position(fit, (BtPlace){(i + 1) % fit->count, 0}));
        }
    }
    return fit;
}

/* Also holds it to the tolerance both ways, and to leaving no doubt. */
static BtPath *fit_surely(const BtPath *path, double tolerance, bool fewest)
{
    BtFitDoubts doubts;
    BtPath *fit = fit_whole(path, tolerance, fewest, &doubts);
    g_assert_cmpfloat(farthest_from(fit, path, 7), <=, tolerance);
    g_assert_cmpfloat(farthest_from(path, fit, 7), <=, tolerance);
    g_assert_cmpint(doubts.count, ==, 0);
    return fit;
}

/* Extrema of no more than the share `ripple` of their own curvature are not counted. */
static void assert_no_new_marks(const BtPath *path, const BtPath *fit, double ripple)
{
    g_autoptr(BtCertificate) before = bt_certificate_new(path);
    g_autoptr(BtCertificate) after = bt_certificate_new(fit);
    guint extrema = 0;
    for (guint i = 0; i < after->extrema->len; i++) {
        const BtExtremum *extremum = &g_array_index(after->extrema, BtExtremum, i);
        extrema += extremum->height >= ripple * fabs(extremum->curvature);
    }
    g_assert_cmpuint(extrema, <=, before->extrema->len);
    g_assert_cmpuint(after->inflections->len, <=, before->inflections->len);
    for (int i = !fit->closed; i < fit->count; i++) {
        g_assert_true(after->joins[i].kink == 0 && after->joins[i].is_corner == fit->segments[i].corner);
        assert_near(after->joins[i].jump, 0, 0.01 * before->peak);
    }
}

static void assert_nodes_at_points(const BtCurve *curve, const BtPath *fit)
{
    int spans = 0;
    for (int i = 0; i < fit->count; i++) {
        if (i == 0 || fit->segments[i].span != fit->segments[i - 1].span) {
            const BtPoint *point = &curve->points[spans++];
            assert_near(cabs(bt_segment_position(&fit->segments[i], 0) - point->position), 0, 1e-9);
            g_assert_true(fit->segments[i].corner == point->corner);
        }
    }
    g_assert_cmpint(spans, ==, bt_curve_span_count(curve));
}

static BtPath *bezier_path(const BtVec *control, int degree)
{
    return path_of((BtSegment[]){bt_bezier_segment(0, (BtBezier){control, degree, 1})}, 1);
}

static BtPath *spiral_path(double length, double k0, double k1, double k2)
{
    return path_of((BtSegment[]){bt_spiral_segment(0, (BtSpiral){bt_vec(3, 4), 0.5, length, {k0, k1, k2}})}, 1);
}

static void test_splines_keep_their_points_and_gain_no_bump(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 24; trial++) {
        const char *method = trial % 2 ? "g3" : "clothoid";
        g_autoptr(BtCurve) curve = trial % 3 ? random_ring(random, method, 7) : random_walk(random, method, 7, 60, 3);
        curve->points[3].corner = trial % 3 == 2;
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        g_autoptr(BtPath) fit = fit_surely(result->path, TOLERANCE, false);
        const bool has_arcs = !curve->closed || curve->points[3].corner; /* at its free ends */
        assert_no_new_marks(result->path, fit, has_arcs ? 2e-3 : 0);
        assert_nodes_at_points(curve, fit);
        g_assert_cmpint(fit->count, <=, 6 * curve->count);

        g_autoptr(BtPath) fewest = fit_surely(result->path, TOLERANCE, true);
        g_assert_cmpint(fewest->count, <=, fit->count);
    }
}

static void test_a_spiral_stays_monotone_at_any_tolerance(void)
{
    g_autoptr(BtPath) path = spiral_path(150, -0.01, 2e-4, 1e-6);
    for (int exponent = -9; exponent <= 9; exponent += 3) {
        g_autoptr(BtPath) fit = fit_surely(path, pow(10, exponent), false);
        g_autoptr(BtCertificate) certificate = bt_certificate_new(fit);
        g_assert_cmpint(certificate->monotony, ==, BT_MONOTONY_INCREASING);
        g_assert_cmpuint(certificate->inflections->len, ==, 1);
    }
}

/* Its extrema lie exactly on the pass points, where the slope leaves a cubic no room to err. */
static void test_a_symmetric_oval_keeps_four_extrema(void)
{
    for (int height = 40; height < 100; height += 10) {
        g_autoptr(BtCurve) curve = CURVE("g3", true, {100, 0}, {0, height}, {-100, 0}, {0, -height});
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        g_autoptr(BtPath) fit = fit_surely(result->path, TOLERANCE, false);
        assert_no_new_marks(result->path, fit, 0);
    }
}

static void test_a_bend_that_dies_away_along_a_straight_gains_no_bump(void)
{
    BtVec places[40] = {bt_vec(0, 4)};
    for (guint i = 1; i < G_N_ELEMENTS(places); i++) {
        places[i] = i * bt_vec(10, 3);
    }
    for (int g3 = 0; g3 < 2; g3++) {
        g_autoptr(BtCurve) curve = bt_curve_new_through(places, G_N_ELEMENTS(places), false, g3 ? "g3" : "clothoid");
        CURVATURE(curve, 0) = 0;
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        g_autoptr(BtPath) fit = fit_surely(result->path, TOLERANCE, false);
        assert_no_new_marks(result->path, fit, 0);
        g_assert_cmpint(fit->count, <=, 2 * curve->count);
    }
}

static void test_beziers_of_higher_degree_gain_no_bump(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 12; trial++) {
        BtVec control[8];
        const int degree = 4 + trial % 4;
        for (int i = 0; i <= degree; i++) {
            control[i] = bt_vec(20 * i + g_rand_double_range(random, -8, 8), g_rand_double_range(random, -25, 25));
        }
        g_autoptr(BtPath) path = bezier_path(control, degree);
        g_autoptr(BtPath) fit = fit_surely(path, TOLERANCE, false);
        assert_no_new_marks(path, fit, 0);
    }
}

static void test_a_loop_without_a_chord_is_fitted(void)
{
    g_autoptr(BtPath) path = bezier_path((BtVec[]){5, bt_vec(40, 0), bt_vec(50, 45), bt_vec(0, 40), 5}, 4);
    g_autoptr(BtPath) fit = fit_surely(path, TOLERANCE, false);
    assert_no_new_marks(path, fit, 0);
}

static void test_an_arc_ripples_by_a_thousandth_at_most(void)
{
    g_autoptr(BtPath) circle = spiral_path(2 * G_PI, 1, 0, 0);
    g_autoptr(BtPath) fit = fit_surely(circle, 10, false);
    g_assert_cmpint(fit->count, <=, 16);
    for (int i = 0; i < 20 * fit->count; i++) {
        assert_near(bt_segment_jet(&fit->segments[i / 20], i % 20 / 20.0).curvature, 1, 1e-3);
    }
}

static void test_lines_and_cubics_are_kept_exactly(void)
{
    g_autoptr(BtPath) line = spiral_path(50, 0, 0, 0);
    g_autoptr(BtPath) straight = fit_surely(line, 1e-9, false);
    g_assert_true(straight->count == 1 && bt_segment_bezier(straight->segments)->degree == 1);

    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(BtCurve) curve = random_walk(random, "cubic", 9, 60, 3);
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    g_autoptr(BtPath) fit = fit_surely(result->path, 1e-9, false);
    g_assert_cmpint(fit->count, ==, 8);
    for (int i = 0; i < fit->count; i++) {
        g_assert_cmpmem(bt_segment_bezier(&fit->segments[i])->control, 4 * sizeof(BtVec),
                        bt_segment_bezier(&result->path->segments[i])->control, 4 * sizeof(BtVec));
    }
    g_autoptr(BtPath) fewest = fit_surely(result->path, 1e-9, true);
    g_assert_cmpint(fewest->count, <=, 8);
}

/* As farthest_from(), but to a fine polygon, since the search for a nearest place may miss the far side of a cusp. */
static double farthest_from_polygon(const BtPath *from, const BtPath *to)
{
    const int count = 400 * to->count;
    g_autofree BtVec *corners = g_new(BtVec, count + 1);
    for (int i = 0; i <= count; i++) {
        const int segment = MIN(i / 400, to->count - 1);
        corners[i] = bt_path_position(to, (BtPlace){segment, i / 400.0 - segment});
    }
    double largest = 0;
    for (int i = 0; i < 200; i++) {
        const double u = (i + 0.5) / 200 * from->count;
        const BtVec point = bt_path_position(from, (BtPlace){(int)u, u - (int)u});
        double least = INFINITY;
        for (int k = 0; k < count; k++) {
            const BtVec side = corners[k + 1] - corners[k];
            const double along = bt_dot(point - corners[k], side) / bt_dot(side, side);
            const BtVec gap = corners[k] + CLAMP(along, 0, 1) * side - point;
            least = fmin(least, bt_dot(gap, gap));
        }
        largest = fmax(largest, sqrt(least));
    }
    return largest;
}

static void test_a_cusp_meets_the_tolerance_and_is_doubted(void)
{
    const BtVec control[] = {0, bt_vec(30, 30), bt_vec(20, 40), bt_vec(10, 30), 40}; /* halts at t = 1/2 */
    g_autoptr(BtPath) path = bezier_path(control, 4);
    for (int fewest = 0; fewest < 2; fewest++) {
        BtFitDoubts doubts;
        g_autoptr(BtPath) fit = fit_whole(path, TOLERANCE, fewest, &doubts);
        g_assert_cmpfloat(farthest_from_polygon(fit, path), <=, TOLERANCE);
        g_assert_cmpfloat(farthest_from_polygon(path, fit), <=, TOLERANCE);
        g_assert_true((doubts.count > 0) == !fewest);
        g_assert_cmpint(fit->count, <=, 100);
    }
}

static void test_the_command_names_a_doubt(void)
{
    const char *input =
        scratch_file("cusp.batten", "{\"batten\": 1, \"curves\": [{\"name\": \"Beak\", \"method\": "
                                    "\"bezier\", \"points\": [{\"x\": -9, \"y\": 0}, {\"x\": 0, \"y\": 0, "
                                    "\"controls\": [[30, 30], [20, 40], [10, 30]]}, {\"x\": 40, \"y\": 0}]}]}");
    g_auto(CliRun) run = run_cli("convert", input, "-o", scratch_file("cusp.svg", NULL), NULL);
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.err, "Beak");
    assert_contains(run.err, "Between points 1 and 2");
    assert_contains(run.err, "bump");
}

static void test_limits_are_named(void)
{
    g_autoptr(BtPath) path = spiral_path(150, -0.01, 2e-4, 0);
    BtFitDoubts doubts;
    for (int fewest = 0; fewest < 2; fewest++) {
        g_autoptr(GError) too_many = NULL;
        g_assert_null(try_fit(path, (BtFitOptions){1e-6, fewest, .most_pieces = 3}, &doubts, &too_many));
        g_assert_error(too_many, BT_FIT_ERROR, BT_FIT_ERROR_TOO_MANY_PIECES);

        g_autoptr(GError) too_fine = NULL;
        g_assert_null(
            try_fit(path, (BtFitOptions){1e-30, fewest, .most_pieces = BT_FIT_MOST_PIECES}, &doubts, &too_fine));
        g_assert_error(too_fine, BT_FIT_ERROR, BT_FIT_ERROR_OUT_OF_REACH);

        g_autoptr(GCancellable) cancel = g_cancellable_new();
        g_cancellable_cancel(cancel);
        g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
        g_autoptr(GError) cancelled = NULL;
        const BtFitOptions options = {TOLERANCE, fewest, .most_pieces = BT_FIT_MOST_PIECES};
        g_assert_null(bt_fit(&(BtFit){.path = path, .certificate = certificate, .options = options, .cancel = cancel},
                             &cancelled));
        g_assert_error(cancelled, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

/* A kind of segment that counts how often it is asked, as a measure of cost that needs no clock. */
static struct {
    const BtSegmentKind *real;
    int calls;
} counter;

static BtVec counted_position(const BtSegment *segment, double t)
{
    counter.calls++;
    return counter.real->position(segment, t);
}

static int cost_of_waves(int count, bool fewest)
{
    BtSpiral wave = {.length = 30, .k = {-0.03, 0.002}};
    counter.real = bt_spiral_segment(0, wave).kind;
    BtSegmentKind counted = *counter.real;
    counted.position = counted_position;
    g_autofree BtSegment *segments = g_new(BtSegment, count);
    for (int i = 0; i < count; i++) {
        segments[i] = bt_spiral_segment(i, wave);
        segments[i].kind = &counted;
        wave = (BtSpiral){bt_segment_position(&segments[i], 1), 0, wave.length, {-wave.k[0], -wave.k[1]}};
    }
    g_autoptr(BtPath) path = path_of(segments, count);
    counter.calls = 0;
    BtFitDoubts doubts;
    g_autoptr(BtPath) fit =
        try_fit(path, (BtFitOptions){TOLERANCE, fewest, .most_pieces = BT_FIT_MOST_PIECES}, &doubts, NULL);
    g_assert_nonnull(fit);
    return counter.calls;
}

static void test_cost_grows_in_step_with_the_path(void)
{
    for (int fewest = 0; fewest < 2; fewest++) {
        g_assert_cmpint(cost_of_waves(400, fewest), <=, 11 * cost_of_waves(40, fewest));
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/fit/splines", test_splines_keep_their_points_and_gain_no_bump);
    g_test_add_func("/fit/tolerances", test_a_spiral_stays_monotone_at_any_tolerance);
    g_test_add_func("/fit/oval", test_a_symmetric_oval_keeps_four_extrema);
    g_test_add_func("/fit/straight", test_a_bend_that_dies_away_along_a_straight_gains_no_bump);
    g_test_add_func("/fit/beziers", test_beziers_of_higher_degree_gain_no_bump);
    g_test_add_func("/fit/loop", test_a_loop_without_a_chord_is_fitted);
    g_test_add_func("/fit/arc", test_an_arc_ripples_by_a_thousandth_at_most);
    g_test_add_func("/fit/exact", test_lines_and_cubics_are_kept_exactly);
    g_test_add_func("/fit/cusp", test_a_cusp_meets_the_tolerance_and_is_doubted);
    g_test_add_func("/fit/note", test_the_command_names_a_doubt);
    g_test_add_func("/fit/limits", test_limits_are_named);
    g_test_add_func("/fit/cost", test_cost_grows_in_step_with_the_path);
    return g_test_run();
}
