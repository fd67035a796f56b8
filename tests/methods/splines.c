#include "model/edit.h"
#include "support/files.h"
#include "support/laws.h"

typedef struct {
    const char *name;
    int continuity;
} Method;

static const Method METHODS[] = {{"clothoid", 2}, {"g3", 3}};

static void test_reference(void)
{
    assert_reference_cases("splines.json", "cases", 2);
}

static void test_clothoid_is_libspiros_g2_curve(void)
{
    g_autoptr(JsonNode) root = load_data("splines.json");
    JsonArray *cases = cases_of(root, "libspiro");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        JsonArray *points = json_object_get_array_member(known, "points");
        g_autoptr(BtCurve) bare = bt_curve_new((int)json_array_get_length(points));
        g_autoptr(BtCurve) curve = bt_edit_method(bare, "clothoid");
        curve->closed = json_object_get_boolean_member(known, "closed");
        for (int i = 0; i < curve->count; i++) {
            JsonArray *pair = json_array_get_array_element(points, i);
            curve->points[i].position =
                bt_vec(json_array_get_double_element(pair, 0), json_array_get_double_element(pair, 1));
        }
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        for (int i = 0; i < curve->count; i++) {
            const double tangent = json_array_get_double_element(json_object_get_array_member(known, "tangents"), i);
            assert_near(angle_apart(result->interpolant.points[i].value[BT_LEAVING][BT_PIN_TANGENT], tangent), 0, 1e-9);
        }
    }
}

static void test_points_on_a_circle_give_that_circle(gconstpointer data)
{
    const Method *method = data;
    const double radius = 40;
    const double degrees[] = {0, 50, 130, 200, 290}; /* uneven, so that symmetry cannot hide a fault */
    for (int closed = 0; closed < 2; closed++) {
        g_autoptr(BtCurve) curve = curve_on_circle(method->name, closed, radius, degrees, G_N_ELEMENTS(degrees));
        g_autoptr(BtResult) result = solve_lawfully(curve, method->continuity);
        assert_near(bt_path_length(result->path), bt_radians(closed ? 360 : 290) * radius, 1e-9 * radius);
        assert_near(bt_result_least_radius(result), radius, 1e-9 * radius);
        g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
    }
}

static void test_two_points_give_a_line_or_a_circle(gconstpointer data)
{
    const Method *method = data;
    g_autoptr(BtCurve) open = CURVE(method->name, false, {1, 2}, {31, 42});
    g_autoptr(BtResult) line = solve_lawfully(open, 3);
    assert_near(bt_path_length(line->path), 50, 1e-12);
    g_assert_true(isinf(bt_result_least_radius(line)));

    g_autoptr(BtCurve) closed = bt_edit_closed(open, true);
    g_autoptr(BtResult) circle = solve_lawfully(closed, 3);
    assert_near(circle->certificate->measures.area, G_PI * 25 * 25, 1e-9);
}

static void test_points_on_a_clothoid_give_that_clothoid(gconstpointer data)
{
    const Method *method = data;
    const BtSegment clothoid = bt_spiral_segment(0, (BtSpiral){bt_vec(5, 7), 0.3, 200, {-0.005, 1.25e-4, 0}});
    const double t[] = {0, 0.13, 0.37, 0.5, 0.78, 1};
    g_autoptr(BtCurve) curve = curve_on_segment(method->name, &clothoid, t, G_N_ELEMENTS(t), true);
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    assert_near(bt_path_length(result->path), 200, 1e-9);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_INCREASING);
    g_assert_cmpuint(result->certificate->inflections->len, ==, 1);
    assert_near(g_array_index(result->certificate->inflections, BtMark, 0).s, 0.005 / 1.25e-4, 1e-7);
}

static BtCurve *random_shape(GRand *random, const Method *method, int trial)
{
    return trial % 2 ? random_ring(random, method->name, 7) : random_walk(random, method->name, 7, 50, 3);
}

static void test_pins_are_met(gconstpointer data)
{
    const Method *method = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 40; trial++) {
        g_autoptr(BtCurve) free_curve = random_shape(random, method, trial);
        g_autoptr(BtResult) before = solve_lawfully(free_curve, method->continuity);
        g_autoptr(BtCurve) curve = bt_curve_copy(free_curve);
        const double reach[] = {10, 2 / bt_path_length(before->path)};
        for (int pin = 0; pin < 4; pin++) {
            const int i = g_rand_int_range(random, 0, curve->count);
            curve->points[i].pin[BT_LEAVING][pin % 2] = before->interpolant.points[i].value[BT_LEAVING][pin % 2] +
                                                        reach[pin % 2] * g_rand_double_range(random, -1, 1);
        }
        g_autoptr(BtResult) after = solve_lawfully(curve, method->continuity);
        g_assert_cmpuint(after->solution->messages->len, ==, 0);
    }
}

static void test_a_pin_at_its_present_value_changes_nothing(gconstpointer data)
{
    const Method *method = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 4; trial++) {
        g_autoptr(BtCurve) curve = random_shape(random, method, trial);
        g_autoptr(BtResult) before = solve_lawfully(curve, method->continuity);
        for (int pin = 0; pin < 2 * curve->count; pin++) { /* one more each time, until all are pinned */
            const int i = 3 * pin % curve->count;
            const BtPinKind kind = (BtPinKind)(pin % 2);
            g_autoptr(BtCurve) old = curve;
            curve = bt_edit_pin(old, i, BT_LEAVING, kind, before->interpolant.points[i].value[BT_LEAVING][kind]);
            g_autoptr(BtResult) after = solve_lawfully(curve, method->continuity);
            assert_near(difference(before, after), 0, 1e-8);
        }
    }
}

static void test_size_and_place_do_not_matter(gconstpointer data)
{
    const Method *method = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(BtCurve) curve = random_walk(random, method->name, 8, 50, 3);
    g_autoptr(BtResult) plain = solve_lawfully(curve, method->continuity);
    const double scales[] = {1e-9, 1, 1e6};
    for (guint k = 0; k < G_N_ELEMENTS(scales); k++) {
        g_autoptr(BtCurve) moved = bt_curve_copy(curve);
        for (int i = 0; i < curve->count; i++) {
            moved->points[i].position = scales[k] * (bt_left(curve->points[i].position) + bt_vec(300, -700));
        }
        g_autoptr(BtResult) result = solve_lawfully(moved, method->continuity);
        assert_near(bt_path_length(result->path) / scales[k], bt_path_length(plain->path), 1e-9);
        assert_near(bt_result_least_radius(result) / scales[k], bt_result_least_radius(plain), 1e-8);
        g_assert_cmpuint(result->certificate->extrema->len, ==, plain->certificate->extrema->len);
    }
}

static void test_an_edit_stays_local(gconstpointer data)
{
    const Method *method = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(BtCurve) curve = random_walk(random, method->name, 31, 35, 1.5);
    g_autoptr(BtCurve) edited = bt_edit_position(curve, 15, curve->points[15].position + bt_vec(1, 1));
    g_autoptr(BtResult) before = solve_lawfully(curve, method->continuity);
    g_autoptr(BtResult) after = solve_lawfully(edited, method->continuity);
    for (int i = 5; i <= 25; i += 20) {
        const double far = angle_apart(before->interpolant.points[i].value[0][BT_PIN_TANGENT],
                                       after->interpolant.points[i].value[0][BT_PIN_TANGENT]);
        assert_near(far, 0, 1e-3 * difference(before, after));
    }
}

static void test_hard_polygons_give_a_right_curve_or_a_named_failure(gconstpointer data)
{
    const Method *method = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    int solved = 0;
    for (int trial = 0; trial < 100; trial++) {
        g_autoptr(BtCurve) curve = random_walk(random, method->name, 8, 150, trial % 2 ? 3 : 1000);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        if (result->path) {
            assert_lawful(result, method->continuity);
            solved++;
        } else {
            g_assert_cmpint(bt_solution_find(result->solution, "no-convergence")->where.span, >=, 0);
        }
    }
    g_assert_cmpint(solved, >=, 85);
}

static void test_many_points(gconstpointer data)
{
    const Method *method = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    g_autoptr(BtCurve) ring = random_ring(random, method->name, 2000);
    g_autoptr(BtResult) result = solve_lawfully(ring, method->continuity);
    assert_near(result->certificate->measures.turn, 2 * G_PI, 1e-9);
}

static void test_a_radius_too_tight_for_its_chord_fails(gconstpointer data)
{
    g_autoptr(BtCurve) curve = CURVE(((const Method *)data)->name, false, {0, 0}, {100, 0});
    CURVATURE(curve, 0) = 1.0 / 20;
    assert_fails(curve, "no-convergence", 0);
}

static void add_for_both(const char *name, GTestDataFunc test)
{
    for (guint i = 0; i < G_N_ELEMENTS(METHODS); i++) {
        g_autofree char *path = g_strdup_printf("/splines/%s/%s", METHODS[i].name, name);
        g_test_add_data_func(path, &METHODS[i], test);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/splines/reference", test_reference);
    g_test_add_func("/splines/libspiro", test_clothoid_is_libspiros_g2_curve);
    add_for_both("circle", test_points_on_a_circle_give_that_circle);
    add_for_both("two-points", test_two_points_give_a_line_or_a_circle);
    add_for_both("clothoid", test_points_on_a_clothoid_give_that_clothoid);
    add_for_both("pins", test_pins_are_met);
    add_for_both("natural-pins", test_a_pin_at_its_present_value_changes_nothing);
    add_for_both("invariance", test_size_and_place_do_not_matter);
    add_for_both("locality", test_an_edit_stays_local);
    add_for_both("hard-polygons", test_hard_polygons_give_a_right_curve_or_a_named_failure);
    add_for_both("many-points", test_many_points);
    add_for_both("too-tight", test_a_radius_too_tight_for_its_chord_fails);
    return g_test_run();
}
