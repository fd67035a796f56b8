#include "methods/elastic/energy.h"
#include "methods/elastic/sizes.h"
#include "methods/elastic/tangents.h"
#include "model/edit.h"
#include "support/files.h"
#include "support/laws.h"

static double number(JsonObject *object, const char *name)
{
    return json_object_get_double_member(object, name);
}

static void test_circles_of_tables_4_and_5(void)
{
    g_autoptr(JsonNode) root = load_data("elastic.json");
    JsonArray *rows = cases_of(root, "circles");
    for (guint k = 0; k < json_array_get_length(rows); k++) {
        JsonObject *row = json_array_get_object_element(rows, k);
        const int count = (int)number(row, "points");
        g_autofree double *degrees = g_new(double, count);
        for (int i = 0; i < count; i++) {
            degrees[i] = 360.0 * i / count;
        }
        g_autoptr(BtCurve) curve = curve_on_circle("elastic", true, 1, degrees, count);
        g_autoptr(BtResult) result = solve_lawfully(curve, 1);
        const bool is_on_grid = count % 3 == 0; /* elsewhere the paper interpolates between steps of 10° */
        assert_near(bt_path_length(result->path), number(row, "paper_length"), is_on_grid ? 1e-4 : 7e-3);
        assert_near(result->certificate->measures.area, number(row, "paper_area"), is_on_grid ? 1e-5 : 8e-4);
        assert_near(bt_path_length(result->path), number(row, "length"), 1e-6);
        assert_near(result->certificate->measures.area, number(row, "area"), 1e-6);
    }
}

static void test_points_of_tables_1_and_2(void)
{
    g_autoptr(JsonNode) root = load_data("elastic.json");
    JsonArray *cases = cases_of(root, "cases");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        g_autoptr(BtCurve) curve = curve_from_json(json_object_get_member(known, "curve"));
        g_autoptr(BtResult) result = solve_lawfully(curve, 1);
        assert_near(bt_path_length(result->path) / number(known, "length"), 1, 1e-6);
        for (int i = 0; i < curve->count; i++) {
            const double tangent = json_array_get_double_element(json_object_get_array_member(known, "tangents"), i);
            assert_near(angle_apart(result->interpolant.points[i].value[BT_LEAVING][BT_PIN_TANGENT], tangent), 0, 1e-7);
        }
    }
}

static double least_energy(double angle0, double angle1)
{
    BtVec gradient[2];
    g_assert_true(bt_elastic_gradients((const double[]){angle0, angle1}, gradient));
    return exp(bt_elastic_log_energy(gradient).value);
}

static void test_the_lowest_minimum_is_found_in_all_four_positions(void)
{
    g_autoptr(JsonNode) root = load_data("elastic.json");
    JsonArray *rows = cases_of(root, "spans");
    for (guint k = 0; k < json_array_get_length(rows); k++) {
        JsonArray *row = json_array_get_array_element(rows, k);
        const double a = bt_radians(json_array_get_double_element(row, 0));
        const double b = bt_radians(json_array_get_double_element(row, 1));
        const double energy = json_array_get_double_element(row, 2);
        for (int sign = -1; sign <= 1; sign += 2) {
            assert_near(least_energy(sign * a, sign * b) / energy, 1, 1e-6);
            assert_near(least_energy(sign * b, sign * a) / energy, 1, 1e-6);
        }
    }
}

static void test_no_other_sizes_do_better(void)
{
    const int steps = 24;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 40; trial++) {
        const double a = g_rand_double_range(random, -2.9, 2.9);
        const double b = g_rand_double_range(random, -2.9, 2.9);
        const double least = least_energy(a, b);
        for (int i = 0; i < steps * steps; i++) { /* sizes from 0.02 to 20 */
            const div_t cell = div(i, steps);
            const BtVec rival[] = {0.02 * pow(1.35, cell.quot) * bt_direction(a),
                                   0.02 * pow(1.35, cell.rem) * bt_direction(b)};
            g_assert_cmpfloat(exp(bt_elastic_log_energy(rival).value), >=, least * (1 - 2e-5));
        }
    }
}

static void test_the_energy_and_its_derivatives(void)
{
    const BtVec gradient[] = {0.7 * bt_direction(1.1), 2.3 * bt_direction(-0.4)};
    const BtExpansion energy = bt_elastic_log_energy(gradient);

    const BtVec control[] = {0, gradient[0] / 3, 1 - gradient[1] / 3, 1};
    const BtSegment cubic = bt_bezier_segment(0, (BtBezier){control, 3, 1});
    g_autoptr(BtPath) path = path_of(&cubic, 1);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
    assert_near(energy.value, log(certificate->measures.energy * bt_square(bt_path_length(path))), 1e-7);

    const double h = 1e-4;
    for (int i = 0; i < 2; i++) {
        BtExpansion beside[2];
        for (int side = 0; side < 2; side++) {
            BtVec moved[] = {gradient[0], gradient[1]};
            moved[i] *= exp(side ? h : -h);
            beside[side] = bt_elastic_log_energy(moved);
        }
        assert_near(energy.slope[i], (beside[1].value - beside[0].value) / (2 * h), 1e-6);
        for (int j = 0; j < 2; j++) {
            assert_near(energy.bend[i + j], (beside[1].slope[j] - beside[0].slope[j]) / (2 * h), 1e-6);
        }
    }
}

static void test_a_free_end_takes_the_angle_of_least_energy(void)
{
    g_autoptr(JsonNode) root = load_data("elastic.json");
    JsonArray *rows = cases_of(root, "free_end");
    for (guint k = 0; k < json_array_get_length(rows); k++) {
        JsonArray *row = json_array_get_array_element(rows, k);
        const double held = bt_radians(json_array_get_double_element(row, 0));
        assert_near(bt_degrees(bt_elastic_free_angle(held)), json_array_get_double_element(row, 2), 0.5);
        g_assert_cmpfloat(bt_elastic_free_angle(-held), ==, -bt_elastic_free_angle(held));
    }
}

static void test_a_tangent_leans_towards_the_longer_chord(void)
{
    assert_near(bt_elastic_inner_angle(1, 5, 5), 0.5, 1e-12);
    assert_near(bt_elastic_inner_angle(-1e-12, 3, 1), -0.25e-12, 1e-24);
    assert_near(bt_elastic_inner_angle(1e-4, 3, 1), 0.25e-4, 1e-12);
    for (int degrees = 10; degrees <= 180; degrees += 10) {
        const double turn = bt_radians(degrees);
        g_assert_cmpfloat(bt_elastic_inner_angle(turn, 3, 1), <, turn / 2);
        assert_near(bt_elastic_inner_angle(turn, 3, 1) + bt_elastic_inner_angle(turn, 1, 3), turn, 1e-12);
    }
}

static bool same_span(const BtResult *a, int in_a, const BtResult *b, int in_b)
{
    const BtVec *first = bt_segment_bezier(&a->path->segments[in_a])->control;
    const BtVec *second = bt_segment_bezier(&b->path->segments[in_b])->control;
    return cabs(first[1] - second[1]) + cabs(first[2] - second[2]) < 1e-6;
}

static void test_an_edit_is_strictly_local(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(BtCurve) curve = random_walk(random, "elastic", 12, 70, 3);
    g_autoptr(BtResult) before = solve_lawfully(curve, 1);
    const double tangent = before->interpolant.points[6].value[BT_LEAVING][BT_PIN_TANGENT];
    const struct {
        BtCurve *curve;
        int first, end; /* of the spans that change */
    } edits[] = {
        {bt_edit_position(curve, 6, curve->points[6].position + bt_vec(2, 3)), 4, 8},
        {bt_edit_pin(curve, 6, BT_LEAVING, BT_PIN_TANGENT, tangent + 15), 5, 7},
        {bt_edit_pin(curve, 6, BT_LEAVING, BT_PIN_TANGENT, tangent), 0, 0},
    };
    for (guint k = 0; k < G_N_ELEMENTS(edits); k++) {
        g_autoptr(BtCurve) edited = edits[k].curve;
        g_autoptr(BtResult) after = solve_lawfully(edited, 1);
        for (int i = 0; i < after->path->count; i++) {
            g_assert_true(same_span(before, i, after, i) == (i < edits[k].first || i >= edits[k].end));
        }
    }
}

static void test_the_sides_of_a_corner_are_solved_apart(void)
{
    g_autoptr(BtCurve) whole = CURVE("elastic", false, {0, 0}, {30, 20}, {70, 10}, {60, 50}, {90, 80});
    g_autoptr(BtCurve) left = CURVE("elastic", false, {0, 0}, {30, 20}, {70, 10});
    g_autoptr(BtCurve) right = CURVE("elastic", false, {70, 10}, {60, 50}, {90, 80});
    whole->points[2].corner = true;
    whole->points[2].pin[BT_ARRIVING][BT_PIN_TANGENT] = TANGENT(left, 2) = -60;
    g_autoptr(BtResult) both = solve_lawfully(whole, 1);
    g_autoptr(BtResult) first = solve_lawfully(left, 1);
    g_autoptr(BtResult) second = solve_lawfully(right, 1);
    for (int i = 0; i < 2; i++) {
        g_assert_true(same_span(both, i, first, i));
        g_assert_true(same_span(both, i + 2, second, i));
    }
}

static void test_a_loop_of_corners_is_its_polygon(void)
{
    g_autoptr(BtCurve) smooth = CURVE("elastic", true, {0, 0}, {40, 0}, {40, 30});
    g_autoptr(BtCurve) curve = bt_edit_corner(smooth, (const bool[]){true, true, true}, true);
    g_autoptr(BtResult) result = solve_lawfully(curve, 1);
    assert_near(bt_path_length(result->path), 120, 1e-10);
    assert_near(result->certificate->measures.area, 600, 1e-10);
}

static void test_sharp_and_uneven_polygons_solve(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 0; trial < 60; trial++) {
        g_autoptr(BtCurve) curve = random_walk(random, "elastic", 8, 160, trial % 2 ? 5 : 1e6);
        g_autoptr(BtResult) result = solve_lawfully(curve, 1);
        g_assert_cmpuint(result->certificate->cusps->len, ==, 0);
        g_assert_cmpuint(result->solution->messages->len, ==, 0);
    }
}

static void test_a_span_that_folds_back_is_named(void)
{
    g_autoptr(BtCurve) curve = CURVE("elastic", false, {0, 0}, {10, 0}, {20, 0});
    TANGENT(curve, 2) = 175;
    assert_fails(curve, "cusp", 1);
}

static void test_the_example_is_the_first_row_of_table_4(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", "elastic-figure.batten", NULL);
    g_autofree char *text = file_text(path);
    g_autoptr(BtDocument) document = document_from_text(text, NULL);
    g_autoptr(BtResult) result = solve_lawfully(bt_document_curve(document, 0), 1);
    assert_near(bt_path_length(result->path), 100 * 6.18957607, 1e-4);
}

/* The manual gives these figures. */
static void test_the_overshoot_on_table_1(void)
{
    double most = 0;
    for (int height = 1; height <= 5; height++) {
        g_autoptr(BtCurve) curve =
            CURVE("elastic", false, {-4, 0}, {-3, 0}, {-2, 0}, {-1, 0}, {0, height}, {1, 0}, {2, 0}, {3, 0}, {4, 0});
        g_autoptr(BtResult) result = solve_lawfully(curve, 1);
        most = fmax(most, -bt_path_bounds(result->path).bottom / height);
    }
    assert_near(most, 0.067, 0.001);
}

static void test_a_wide_swing_on_table_2_is_told(void)
{
    static const char *const METHODS[] = {"g3", "clothoid", "monotone", "fair", "elastic"};
    for (guint i = 0; i < G_N_ELEMENTS(METHODS); i++) {
        g_autoptr(BtCurve) curve = CURVE(METHODS[i], false, {0, 0}, {2, -0.1}, {1, -0.1}, {3, 0});
        g_autoptr(BtSolution) solution = bt_solve(curve, NULL);
        g_assert_cmpint(solution->status, ==, BT_STATUS_OK);
        g_assert_cmpint(bt_solution_find(solution, "swings") != NULL, ==, !g_str_equal(METHODS[i], "elastic"));
        g_assert_cmpint(bt_path_length(solution->path) > 100, ==, !g_str_equal(METHODS[i], "elastic"));
    }
    g_autoptr(BtCurve) meant = CURVE("g3", false, {0, 0}, {1, 0});
    TANGENT(meant, 0) = 165;
    TANGENT(meant, 1) = -165;
    g_autoptr(BtSolution) arc = bt_solve(meant, NULL);
    g_assert_cmpfloat(bt_path_length(arc->path), >, 10);
    g_assert_cmpuint(arc->messages->len, ==, 0);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/elastic/circles", test_circles_of_tables_4_and_5);
    g_test_add_func("/elastic/cases", test_points_of_tables_1_and_2);
    g_test_add_func("/elastic/lowest-minimum", test_the_lowest_minimum_is_found_in_all_four_positions);
    g_test_add_func("/elastic/no-rival", test_no_other_sizes_do_better);
    g_test_add_func("/elastic/energy", test_the_energy_and_its_derivatives);
    g_test_add_func("/elastic/free-end", test_a_free_end_takes_the_angle_of_least_energy);
    g_test_add_func("/elastic/inner-tangent", test_a_tangent_leans_towards_the_longer_chord);
    g_test_add_func("/elastic/locality", test_an_edit_is_strictly_local);
    g_test_add_func("/elastic/corner", test_the_sides_of_a_corner_are_solved_apart);
    g_test_add_func("/elastic/polygon", test_a_loop_of_corners_is_its_polygon);
    g_test_add_func("/elastic/hard-polygons", test_sharp_and_uneven_polygons_solve);
    g_test_add_func("/elastic/fold", test_a_span_that_folds_back_is_named);
    g_test_add_func("/elastic/example", test_the_example_is_the_first_row_of_table_4);
    g_test_add_func("/elastic/overshoot", test_the_overshoot_on_table_1);
    g_test_add_func("/elastic/swing", test_a_wide_swing_on_table_2_is_told);
    return g_test_run();
}
