/* Targets as values, and as the editor uses them. */
#include "methods/quintic/target.h"
#include "model/edit.h"
#include "support/files.h"
#include "support/laws.h"

static BtCurve *roof(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", "wobbly-roof.batten", NULL);
    g_autofree char *text = file_text(path);
    g_autoptr(BtDocument) document = document_from_text(text, NULL);
    return bt_curve_ref(bt_document_curve(document, 0));
}

/* The roof with a target in which ' stands for ". */
static BtCurve *roof_with(const char *target)
{
    g_autoptr(BtCurve) curve = roof();
    g_autofree char *json = g_strdelimit(g_strdup(target), "'", '"');
    return bt_edit_option(curve, BT_TARGET_OPTION, json);
}

static void assert_written(const BtCurve *curve, const BtTarget *target, const char *expected)
{
    g_autoptr(BtCurve) edited = bt_edit_target(curve, target);
    g_autofree char *json = g_strdelimit(g_strdup(expected), "'", '"');
    g_assert_cmpstr(bt_keys_find(edited->options, BT_TARGET_OPTION), ==, json);
}

static BtResult *solve_with(const BtCurve *points, const BtTarget *target)
{
    g_autoptr(BtCurve) curve = bt_edit_target(points, target);
    BtResult *result = bt_result_new(curve, NULL);
    g_assert_cmpint(result->solution->status, ==, BT_STATUS_OK);
    return result;
}

static void test_one_click_makes_the_roof_monotone(void)
{
    g_autoptr(BtCurve) curve = roof();
    g_assert_cmpstr(curve->method->name, ==, "quintic");
    g_assert_null(bt_keys_find(curve->options, BT_TARGET_OPTION));
    g_autoptr(BtResult) before = solve_lawfully(curve, 3);
    g_assert_cmpuint(before->certificate->extrema->len, >=, 5);

    g_autoptr(BtTarget) target = bt_target_for_smoothing(curve, NULL);
    g_autoptr(BtResult) after = solve_with(curve, target);
    g_assert_cmpint(after->certificate->monotony, ==, BT_MONOTONY_INCREASING);
    g_assert_cmpuint(after->certificate->inflections->len, ==, 0);
    g_assert_cmpfloat(after->solution->target->moved, <, 2);
}

static void test_smoothing_leaves_an_arch_its_peak(void)
{
    g_autoptr(BtCurve) curve =
        CURVE("g3", false, {-30, 0}, {-20, 10}, {-10, 16.1}, {0, 18}, {10, 15.9}, {20, 10}, {30, 0});
    g_autoptr(BtTarget) target = bt_target_for_smoothing(curve, NULL);
    g_autoptr(BtCurve) quintic = bt_edit_method(curve, "quintic");
    g_autoptr(BtResult) result = solve_with(quintic, target);
    g_assert_cmpuint(result->certificate->extrema->len, ==, 1);
    g_assert_cmpfloat(result->solution->target->moved, <, 0.3);
}

static void test_text_survives_reading_and_writing(void)
{
    static const char *const TEXTS[] = {
        "'monotone'",
        "'linear'",
        "{'shape': 'cubic', 'of': 'curvature', 'move': 0.1}",
        "{'shape': 'drawn', 'of': 'radius', 'values': [[0, -2500], [0.1, -6000.5], [1, -8000]]}",
        "{'shape': 'quadratic', 'note': 'a\\', }', 'more': {'move': [0.1, 1e+20]}}",
    };
    for (guint i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_autoptr(BtCurve) curve = roof_with(TEXTS[i]);
        g_autoptr(BtTarget) target = bt_target_read(curve, NULL);
        assert_written(curve, target, TEXTS[i]);
    }
}

static void test_replacing_keeps_only_unknown_keys(void)
{
    g_autoptr(BtCurve) curve = roof_with("{'by': 'Ada', 'shape': 'drawn', 'move': 2, 'values': [[0, 1], [1, 2]]}");
    g_autoptr(BtTarget) target = bt_target_new(BT_TARGET_LINEAR, BT_TARGET_OF_RADIUS);
    assert_written(curve, target, "{'shape': 'linear', 'by': 'Ada'}");
    g_autoptr(BtCurve) bare = bt_edit_target(curve, NULL);
    g_assert_cmpint(bt_keys_count(bare->options), ==, 0);
}

static void test_none_is_no_target(void)
{
    static const char *const TEXTS[] = {"'none'", "null", "{'shape': 'none'}"};
    for (guint i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_autoptr(BtCurve) curve = roof_with(TEXTS[i]);
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        g_assert_cmpuint(result->solution->messages->len, ==, 0);
    }
}

static void test_faulty_targets_name_their_key(void)
{
    static const char *const FAULTS[][2] = {
        {"3", "shape"},
        {"[]", "shape"},
        {"{}", "shape"},
        {"'wavy'", "shape"},
        {"{'shape': 'linear', 'of': null}", "of"},
        {"{'shape': 'linear', 'move': -1}", "move"},
        {"{'shape': 'linear', 'move': '1'}", "move"},
        {"'drawn'", "at least two"},
        {"{'shape': 'drawn', 'values': {}}", "at least two"},
        {"{'shape': 'drawn', 'values': [[0, 1], [0.9, 1]]}", "from 0 to 1"},
        {"{'shape': 'drawn', 'values': [[0, 1], [0, 2], [1, 1]]}", "rise"},
        {"{'shape': 'drawn', 'values': [[0, 1], [1]]}", "pair"},
        {"{'shape': 'drawn', 'values': [[0, 1], [1, true]]}", "pair"},
        {"{'shape': 'drawn', 'values': [[0, 1], [1, 1e300]]}", "too large"},
        {"{'shape': 'drawn', 'values': [[0, 1], [1, -1]]}", "change sides"},
        {"{'shape': 'drawn', 'values': [[0, 0], [1, 1]]}", "cannot be 0"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(FAULTS); i++) {
        g_autoptr(BtCurve) curve = roof_with(FAULTS[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_null(bt_target_read(curve, &error));
        assert_contains(error->message, FAULTS[i][1]);
        assert_fails(curve, "bad-target", -1);
    }
}

static void test_a_graph_passes_its_handles_and_never_overshoots(void)
{
    const double u[] = {0, 0.1, 0.2, 1};
    const double radii[] = {-100, -110, -5000, -5100};
    g_autoptr(BtTarget) target = bt_target_new_drawn(BT_TARGET_OF_RADIUS, u, radii, 4, NULL);
    for (int i = 0; i < 4; i++) {
        assert_near(bt_target_curvature(target, u[i]) * radii[i], 1, 1e-14);
    }
    for (int k = 0; k < 100; k++) {
        g_assert_cmpfloat(bt_target_curvature(target, k / 100.0), <, bt_target_curvature(target, (k + 1) / 100.0));
    }
    assert_near(bt_target_curvature(target, -3), -0.01, 0);
}

static void test_a_dragged_radius_keeps_its_side(void)
{
    g_autoptr(BtCurve) curve = roof_with("{'shape': 'drawn', 'values': [[0, -1000], [0.5, -2000], [1, -4000]]}");
    g_autoptr(BtTarget) target = bt_target_read(curve, NULL);
    const double wishes[][2] = {{-1e-3, -1000}, {0, -4e5}, {7, -4e5}, {-INFINITY, 0}};
    for (guint i = 0; i < G_N_ELEMENTS(wishes); i++) {
        bt_target_set_curvature(target, 1, wishes[i][0]);
        g_autoptr(BtCurve) edited = bt_edit_target(curve, target);
        g_autoptr(BtTarget) read = bt_target_read(edited, NULL);
        assert_near(1 / bt_target_curvature(read, 0.5), wishes[i][1], 1e-6);
    }
}

static void test_taking_a_handle_hardly_moves_the_curve(void)
{
    static const char *const TEXTS[] = {"{'shape': 'monotone', 'move': 30}", "{'shape': 'linear', 'move': 30}",
                                        "{'shape': 'cubic', 'of': 'curvature', 'move': 30}"};
    for (guint i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_autoptr(BtCurve) curve = roof_with(TEXTS[i]);
        g_autoptr(BtResult) fitted = bt_result_new(curve, NULL);
        g_autoptr(BtTarget) target = bt_target_from_solution(curve, fitted->solution);
        g_assert_true(target->count >= 9 && target->count <= 17);
        g_assert_cmpfloat(target->move, ==, 30);
        g_autoptr(BtResult) drawn = solve_with(curve, target);
        assert_near(farthest_from(drawn->path, fitted->path, 1), 0, 1e-4 * bt_path_length(fitted->path));
        g_assert_cmpint(drawn->certificate->monotony, ==, fitted->certificate->monotony);
    }
}

static void test_dragging_a_handle_changes_the_curve_there(void)
{
    g_autoptr(BtCurve) curve = roof_with("'monotone'");
    g_autoptr(BtResult) fitted = bt_result_new(curve, NULL);
    g_autoptr(BtTarget) target = bt_target_from_solution(curve, fitted->solution);
    g_assert_cmpint(target->of, ==, BT_TARGET_OF_RADIUS);
    const double u = target->u[target->count / 2];
    const double dragged = 1.3 * bt_target_curvature(target, u);
    bt_target_set_curvature(target, target->count / 2, dragged);
    g_autoptr(BtResult) result = solve_with(curve, target);
    const BtPlace place = bt_path_place(result->path, u * bt_path_length(result->path), BT_LEAVING);
    assert_near(bt_path_jet(result->path, place).curvature / dragged, 1, 0.01);
}

static void test_a_target_drawn_from_a_wobbly_path_stays_near_it(void)
{
    g_autoptr(BtCurve) curve = roof();
    g_autoptr(BtResult) plain = bt_result_new(curve, NULL);
    g_autoptr(BtTarget) target = bt_target_from_solution(curve, plain->solution);
    g_autoptr(BtResult) drawn = solve_with(curve, target);
    assert_near(drawn->solution->target->moved, 0, 2e-4 * bt_path_length(plain->path));
}

static void test_only_a_curvature_clear_of_0_is_drawn_as_a_radius(void)
{
    const double ends[][2] = {{0.01, 0.02}, {-0.02, -0.01}, {-0.01, 0.02}, {0, 0.02}, {0, 0}};
    for (guint i = 0; i < G_N_ELEMENTS(ends); i++) {
        const BtSegment clothoid =
            bt_spiral_segment(0, (BtSpiral){0, 0, 50, {ends[i][0], (ends[i][1] - ends[i][0]) / 50}});
        g_autoptr(BtPath) path = path_of(&clothoid, 1);
        g_autoptr(BtCurve) plain = bt_curve_new(0);
        g_autoptr(BtTarget) target = bt_target_from_solution(plain, &(BtSolution){.path = path});
        g_assert_cmpint(target->of, ==, i < 2 ? BT_TARGET_OF_RADIUS : BT_TARGET_OF_CURVATURE);
        assert_near(bt_target_curvature(target, 0.3), 0.7 * ends[i][0] + 0.3 * ends[i][1], 1e-4);
    }
}

static void test_a_reversed_target_gives_the_reversed_curve(void)
{
    g_autoptr(BtCurve) curve = roof_with("{'shape': 'drawn', 'values': [[0, -1200], [0.3, -3500], [1, -9000]]}");
    g_autoptr(BtTarget) target = bt_target_read(curve, NULL);
    g_autoptr(BtResult) forwards = solve_with(curve, target);
    g_autoptr(BtCurve) reversed = bt_edit_reverse(curve);
    bt_target_reverse(target);
    g_autoptr(BtResult) backwards = solve_with(reversed, target);
    assert_near(farthest_from(backwards->path, forwards->path, 1), 0, 0.01);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/target/roof", test_one_click_makes_the_roof_monotone);
    g_test_add_func("/target/arch", test_smoothing_leaves_an_arch_its_peak);
    g_test_add_func("/target/text", test_text_survives_reading_and_writing);
    g_test_add_func("/target/replace", test_replacing_keeps_only_unknown_keys);
    g_test_add_func("/target/none", test_none_is_no_target);
    g_test_add_func("/target/faults", test_faulty_targets_name_their_key);
    g_test_add_func("/target/graph", test_a_graph_passes_its_handles_and_never_overshoots);
    g_test_add_func("/target/side", test_a_dragged_radius_keeps_its_side);
    g_test_add_func("/target/take", test_taking_a_handle_hardly_moves_the_curve);
    g_test_add_func("/target/drag", test_dragging_a_handle_changes_the_curve_there);
    g_test_add_func("/target/wobbly", test_a_target_drawn_from_a_wobbly_path_stays_near_it);
    g_test_add_func("/target/radius-or-curvature", test_only_a_curvature_clear_of_0_is_drawn_as_a_radius);
    g_test_add_func("/target/reverse", test_a_reversed_target_gives_the_reversed_curve);
    return g_test_run();
}
