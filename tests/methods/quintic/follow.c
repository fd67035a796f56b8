/* The quintic with a target. */
#include "methods/quintic/course.h"
#include "methods/quintic/target.h"
#include "model/edit.h"
#include "support/files.h"
#include "support/laws.h"

static const double LENGTH = 1000;

/* Nine uneven points of the spiral with the curvature (a + b u + c u²) / LENGTH; the inner ones are `noise` off. */
static BtCurve *spiral_points(double a, double b, double c, double noise)
{
    const BtSpiral spiral = {bt_vec(30, -70), 0.4, LENGTH, {a / LENGTH, b / pow(LENGTH, 2), c / pow(LENGTH, 3)}};
    const BtSegment segment = bt_spiral_segment(0, spiral);
    const double t[] = {0, 0.1, 0.24, 0.35, 0.5, 0.61, 0.77, 0.88, 1};
    BtCurve *curve = curve_on_segment("quintic", &segment, t, G_N_ELEMENTS(t), false);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 1; i + 1 < curve->count; i++) {
        curve->points[i].position += noise * bt_direction(g_rand_double_range(random, 0, 2 * G_PI));
    }
    return curve;
}

static double curvature_at(const BtPath *path, double u)
{
    return bt_path_jet(path, bt_path_place(path, u * bt_path_length(path), BT_LEAVING)).curvature;
}

static double largest_move(const BtResult *result)
{
    double largest = 0;
    for (int i = 0; i < result->interpolant.count; i++) {
        const double distance =
            cabs(result->interpolant.points[i].position - result->interpolant.curve->points[i].position);
        largest = fmax(largest, distance);
        assert_near(distance, 0, bt_curve_is_end(result->interpolant.curve, i) ? 1e-9 : INFINITY);
    }
    return largest;
}

/* Solves with a target in which ' stands for ", and holds the result to what it says of itself. */
static BtResult *shaped(const BtCurve *points, const char *target, BtStatus status)
{
    g_autofree char *json = g_strdelimit(g_strdup(target), "'", '"');
    g_autoptr(BtCurve) curve = bt_edit_option(points, BT_TARGET_OPTION, json);
    BtResult *result = bt_result_new(curve, NULL);
    g_assert_cmpint(result->solution->status, ==, status);
    const BtTargetFit *fit = result->solution->target;
    const BtMessage *moved = bt_solution_find(result->solution, "moved");
    assert_near(moved ? moved->size : 0, largest_move(result), 1e-5);
    assert_near(fit->moved, largest_move(result), 1e-5);
    for (int k = 0; status == BT_STATUS_OK && k < BT_TARGET_SAMPLES; k++) {
        assert_near(curvature_at(result->path, k / 64.0), fit->curvature[k], 0.01 * result->certificate->peak + 1e-12);
    }
    return result;
}

static void test_a_traces_derivatives_are_its_differences(void)
{
    const double steps[] = {0.2, 0.5, 0.3};
    g_autoptr(BtTarget) drawn =
        bt_target_new_drawn(BT_TARGET_OF_RADIUS, (const double[]){0, 1}, (const double[]){2, 5}, 2, NULL);
    BtProfile profiles[] = {bt_profile_polynomial(BT_TARGET_OF_CURVATURE, 0),
                            bt_profile_polynomial(BT_TARGET_OF_RADIUS, 0),
                            bt_profile_drawn(drawn, 3),
                            {0}};
    for (int i = 0; i < 2; i++) {
        bt_profile_raise(&profiles[i]);
        bt_profile_set(&profiles[i], (const double[]){1.5, -0.6});
    }
    profiles[3] = bt_profile_monotone(&profiles[0], steps, 3);
    for (guint i = 0; i < G_N_ELEMENTS(profiles); i++) {
        g_autoptr(BtCourse) course = bt_course_new(&profiles[i], steps, 3, 64);
        bt_course_run(course, &profiles[i], true);
        const BtCourseStop stop = course->stops[2];
        for (int j = 0; j < profiles[i].count; j++) {
            const double step = 1e-7;
            BtProfile nudged = profiles[i];
            BtProfile source = profiles[i];
            source.c[j] += step;
            bt_profile_set(&nudged, source.c);
            bt_course_run(course, &nudged, false);
            assert_near(cabs((course->stops[2].position - stop.position) / step - stop.shift[j]), 0, 1e-6);
            assert_near((course->stops[2].angle - stop.angle) / step, stop.swing[j], 1e-6);
        }
    }
}

static void test_points_of_a_polynomial_curvature_give_it_back(void)
{
    g_autoptr(BtCurve) points = spiral_points(-1, 5, -2, 0);
    g_autoptr(BtResult) result = shaped(points, "{'shape': 'quadratic', 'of': 'curvature'}", BT_STATUS_OK);
    assert_near(bt_path_length(result->path), LENGTH, 1e-3);
    assert_near(largest_move(result), 0, 1e-3);
    for (int k = 0; k < BT_TARGET_SAMPLES; k++) {
        const double u = k / 64.0;
        assert_near(result->solution->target->curvature[k] * LENGTH, -1 + 5 * u - 2 * u * u, 1e-4);
    }
}

static void test_a_linear_radius_is_linear(void)
{
    g_autoptr(BtCurve) points = spiral_points(2, -2, 0.8, 1);
    g_autoptr(BtResult) result = shaped(points, "'linear'", BT_STATUS_OK);
    const double first = 1 / curvature_at(result->path, 0);
    const double last = 1 / curvature_at(result->path, 1);
    for (int k = 1; k < 10; k++) {
        assert_near(curvature_at(result->path, k / 10.0) * (first + (last - first) * k / 10), 1, 3e-3);
    }
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_DECREASING);
}

static void test_noisy_spirals_become_monotone_within_their_noise(void)
{
    for (int way = -1; way <= 1; way += 2) {
        g_autoptr(BtCurve) points = spiral_points(0.5, way, 2 * way, 2);
        g_autoptr(BtResult) plain = bt_result_new(points, NULL);
        g_assert_cmpint(plain->certificate->monotony, ==, BT_MONOTONY_NO);
        g_autoptr(BtResult) result = shaped(points, "'monotone'", BT_STATUS_OK);
        g_assert_cmpint(result->certificate->monotony, ==, way > 0 ? BT_MONOTONY_INCREASING : BT_MONOTONY_DECREASING);
        g_assert_cmpfloat(largest_move(result), <, 4);
    }
}

static void test_a_drawn_target_is_met_at_true_size(void)
{
    g_autoptr(BtCurve) points = spiral_points(1, 0, 0, 0);
    g_autoptr(BtResult) result =
        shaped(points, "{'shape': 'drawn', 'move': 100, 'values': [[0, 600], [0.4, 900], [1, 2500]]}", BT_STATUS_OK);
    assert_near(1 / curvature_at(result->path, 0), 600, 6);
    assert_near(1 / curvature_at(result->path, 0.4), 900, 9);
    assert_near(1 / curvature_at(result->path, 1), 2500, 25);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_DECREASING);
}

static void test_pins_are_met_exactly_and_speeds_ignored(void)
{
    g_autoptr(BtCurve) points = spiral_points(0.5, 2, 0, 1);
    TANGENT(points, 0) = bt_degrees(0.4) + 0.5;
    TANGENT(points, 4) = bt_degrees(0.9) - 0.2;
    points->points[4].speed = 3;
    g_autoptr(BtResult) result = shaped(points, "'cubic'", BT_STATUS_OK);
    for (int i = 0; i <= 4; i += 4) {
        assert_near(result->interpolant.points[i].value[BT_LEAVING][BT_PIN_TANGENT], TANGENT(points, i), 1e-9);
    }
    g_assert_cmpint(bt_solution_find(result->solution, "ignored")->where.point, ==, 4);
    g_assert_null(result->solution->gradients);
}

static void test_move_outranks_the_target(void)
{
    g_autoptr(BtCurve) arch = spiral_points(0, 8, -8, 0);
    double worse = INFINITY;
    for (int move = 0; move <= 4; move += 2) {
        g_autofree char *json = g_strdup_printf("{'shape': 'linear', 'of': 'curvature', 'move': %d}", move);
        g_autoptr(BtResult) result = shaped(arch, json, BT_STATUS_APPROXIMATE);
        assert_near(largest_move(result), move, 1e-3);
        g_assert_cmpfloat(largest_move(result), <=, move + 1e-9);
        const BtMessage *missed = bt_solution_find(result->solution, "target-missed");
        g_assert_cmpint(missed->where.span, >=, 0);
        g_assert_cmpfloat(missed->size, ==, result->solution->target->misfit);
        g_assert_cmpfloat(missed->size, <, worse);
        worse = missed->size;
    }
    g_autoptr(BtResult) result = shaped(arch, "{'shape': 'monotone', 'move': 1}", BT_STATUS_APPROXIMATE);
    g_assert_cmpfloat(bt_solution_find(result->solution, "not-monotone")->size, >, 0.1);
}

static void test_a_hopeless_target_leaves_the_plain_curve(void)
{
    g_autoptr(BtCurve) points = spiral_points(1, 0, 0, 0);
    g_autoptr(BtResult) plain = solve_lawfully(points, 3);
    g_autoptr(BtResult) result =
        shaped(points, "{'shape': 'drawn', 'values': [[0, 1e-40], [1, 1e-40]]}", BT_STATUS_APPROXIMATE);
    assert_near(difference(plain, result), 0, 1e-12);
    assert_near(bt_solution_find(result->solution, "target-missed")->size, 1, 1e-9);
}

static void test_a_line_stays_a_line(void)
{
    static const char *const TARGETS[] = {"'cubic'", "'monotone'",
                                          "{'shape': 'drawn', 'of': 'curvature', 'values': [[0, 0], [1, 0]]}"};
    g_autoptr(BtCurve) two = CURVE("quintic", false, {1, 2}, {22, 30});
    g_autoptr(BtCurve) four = CURVE("quintic", false, {1, 2}, {4, 6}, {13, 18}, {22, 30});
    for (guint i = 0; i < 2 * G_N_ELEMENTS(TARGETS); i++) {
        g_autoptr(BtResult) result = shaped(i % 2 ? two : four, TARGETS[i / 2], BT_STATUS_OK);
        assert_near(bt_path_length(result->path), 35, 1e-10);
    }
}

static void test_loops_and_corners_are_solved_without_the_target(void)
{
    for (int kind = 1; kind < 4; kind++) {
        g_autoptr(BtCurve) points = spiral_points(5, 0, 0, 1);
        points->closed = kind & 1;
        points->points[3].corner = points->points[6].corner = kind & 2;
        g_autoptr(BtCurve) curve = bt_edit_option(points, BT_TARGET_OPTION, "\"monotone\"");
        g_autoptr(BtResult) plain = solve_lawfully(points, 3);
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        assert_near(difference(plain, result), 0, 0);
        g_assert_null(result->solution->target);
        g_assert_cmpuint(result->solution->messages->len, ==, 1);
        g_autofree char *refusal = bt_target_refusal(curve);
        assert_contains(bt_solution_find(result->solution, "ignored")->text, refusal);
    }
}

static void test_wild_points_keep_within_move_or_fail(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 16; trial++) {
        g_autoptr(BtCurve) points = random_walk(random, "quintic", 3 + trial / 2, 150, trial % 3 ? 3 : 1e6);
        g_autoptr(BtTarget) target = bt_target_new((BtTargetShape)(trial % 4), (BtTargetOf)(trial / 8));
        g_autoptr(BtCurve) curve = bt_edit_target(points, target);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        g_assert_true(result->solution->status == BT_STATUS_OK || result->solution->messages->len > 0);
        for (int i = 0; result->path && i < curve->count; i++) {
            const double distance = cabs(result->interpolant.points[i].position - curve->points[i].position);
            g_assert_cmpfloat(distance, <=, bt_target_move(target, curve) * (1 + 1e-9));
        }
    }
}

static void test_cancelling(void)
{
    g_autoptr(BtCurve) points = spiral_points(1, 2, 0, 1);
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_assert_null(bt_target_for_smoothing(points, cancel));
}

static void test_the_report_holds_the_target(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", "wobbly-roof.batten", NULL);
    g_auto(CliRun) run = run_cli("solve", path, "--option", "target=linear", NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autoptr(JsonNode) report = json_from_string(run.out, NULL);
    JsonObject *curve = json_array_get_object_element(cases_of(report, "curves"), 0);
    JsonObject *target = json_object_get_object_member(curve, "target");
    g_assert_cmpuint(json_array_get_length(json_object_get_array_member(target, "curvature")), ==, 65);
    g_assert_cmpfloat(json_object_get_double_member(target, "misfit"), <, 0.01);
    g_assert_cmpfloat(json_object_get_double_member(target, "moved"), >, 0);
}

static void test_the_segments_can_be_kept(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", "kuragano-radius.batten", NULL);
    g_autofree char *text = file_text(path);
    g_autoptr(BtDocument) document = read_document(text, NULL);
    const BtCurve *curve = bt_document_curve(document, 0);
    g_autoptr(BtResult) kept = bt_result_new(curve, NULL);
    g_assert_cmpint(kept->solution->status, ==, BT_STATUS_OK);
    g_assert_cmpint(kept->path->count, ==, curve->count - 1);
    const double middle = (1 / curvature_at(kept->path, 0) + 1 / curvature_at(kept->path, 1)) / 2;
    assert_near(1 / curvature_at(kept->path, 0.5), middle, 0.005 * fabs(middle));

    g_autoptr(BtCurve) finer = bt_edit_option(curve, "segments", NULL);
    g_autoptr(BtResult) cut = bt_result_new(finer, NULL);
    g_assert_cmpint(cut->path->count, >, kept->path->count);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/follow/derivatives", test_a_traces_derivatives_are_its_differences);
    g_test_add_func("/follow/polynomial", test_points_of_a_polynomial_curvature_give_it_back);
    g_test_add_func("/follow/radius", test_a_linear_radius_is_linear);
    g_test_add_func("/follow/monotone", test_noisy_spirals_become_monotone_within_their_noise);
    g_test_add_func("/follow/drawn", test_a_drawn_target_is_met_at_true_size);
    g_test_add_func("/follow/segments", test_the_segments_can_be_kept);
    g_test_add_func("/follow/pins", test_pins_are_met_exactly_and_speeds_ignored);
    g_test_add_func("/follow/move", test_move_outranks_the_target);
    g_test_add_func("/follow/hopeless", test_a_hopeless_target_leaves_the_plain_curve);
    g_test_add_func("/follow/line", test_a_line_stays_a_line);
    g_test_add_func("/follow/loops-and-corners", test_loops_and_corners_are_solved_without_the_target);
    g_test_add_func("/follow/wild", test_wild_points_keep_within_move_or_fail);
    g_test_add_func("/follow/cancel", test_cancelling);
    g_test_add_func("/follow/report", test_the_report_holds_the_target);
    return g_test_run();
}
