#include "methods/outline/reference.h"
#include "support/laws.h"

static void set_controls(BtCurve *curve, int span, const BtVec *inner, int count)
{
    curve->points[span].controls = g_bytes_new(inner, count * sizeof(BtVec));
}

static int count_messages(const BtResult *result, const char *code)
{
    int count = 0;
    for (guint i = 0; i < result->solution->messages->len; i++) {
        count += g_str_equal(g_array_index(result->solution->messages, BtMessage, i).code, code);
    }
    return count;
}

static void assert_codes(const BtResult *result, JsonArray *codes)
{
    g_assert_cmpuint(result->solution->messages->len, ==, json_array_get_length(codes));
    for (guint i = 0; i < json_array_get_length(codes); i++) {
        const char *code = json_array_get_string_element(codes, i);
        int count = 0;
        for (guint k = 0; k < json_array_get_length(codes); k++) {
            count += g_str_equal(json_array_get_string_element(codes, k), code);
        }
        g_assert_cmpint(count_messages(result, code), ==, count);
    }
}

/* A measure is null in the reference where it has no meaning or no bound. */
static void assert_measure(JsonObject *expected, const char *name, bool exists, double value)
{
    g_assert_true(exists != json_object_get_null_member(expected, name));
    if (exists) {
        assert_near(value, number_of(expected, name), 1e-8 * fabs(value));
    }
}

static bool is_at(const BtPath *path, const BtMark *mark, JsonObject *known)
{
    const double length = bt_path_length(path);
    const double near = 1e-7 * length;
    if (!json_object_has_member(known, "flat")) {
        const double miss = mark->s - number_of(known, "s");
        return fabs(path->closed ? remainder(miss, length) : miss) <= near &&
               cabs(mark->position - bt_vec(number_of(known, "x"), number_of(known, "y"))) <= near;
    }
    const BtVec flat = vec_member(known, "flat");
    return mark->s >= creal(flat) - near && mark->s <= cimag(flat) + near;
}

static void assert_marks(const BtResult *result, JsonArray *extrema, JsonArray *inflections)
{
    const BtCertificate *certificate = result->certificate;
    g_assert_cmpuint(certificate->extrema->len, ==, json_array_get_length(extrema));
    for (guint k = 0; k < certificate->extrema->len; k++) {
        JsonObject *known = json_array_get_object_element(extrema, k);
        int matches = 0;
        for (guint i = 0; i < certificate->extrema->len; i++) {
            const BtExtremum *extremum = &g_array_index(certificate->extrema, BtExtremum, i);
            matches += is_at(result->path, &extremum->mark, known) &&
                       fabs(extremum->curvature - number_of(known, "curvature")) <= 1e-7 * certificate->peak;
        }
        g_assert_cmpint(matches, ==, 1);
    }
    g_assert_cmpuint(certificate->inflections->len, ==, json_array_get_length(inflections));
    for (guint i = 0; i < certificate->inflections->len; i++) {
        g_assert_true(is_at(result->path, &g_array_index(certificate->inflections, BtMark, i),
                            json_array_get_object_element(inflections, i)));
    }
}

static void test_reference(void)
{
    g_autoptr(JsonNode) root = load_data("certificate.json");
    JsonArray *cases = cases_of(root, "outlines");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        JsonObject *expected = json_object_get_object_member(known, "expected");
        g_test_message("%s", json_object_get_string_member(known, "name"));
        g_autoptr(BtCurve) curve = curve_from_json(json_object_get_member(known, "curve"));
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        const BtCertificate *certificate = result->certificate;

        g_assert_cmpint(result->solution->status, ==, BT_STATUS_OK);
        g_assert_cmpstr(bt_monotony_name(certificate->monotony), ==,
                        json_object_get_string_member(expected, "monotone"));
        g_assert_cmpint(certificate->log_convex, ==, json_object_get_boolean_member(expected, "log_convex"));
        assert_codes(result, json_object_get_array_member(expected, "codes"));
        assert_marks(result, json_object_get_array_member(expected, "extrema"),
                     json_object_get_array_member(expected, "inflections"));
        assert_measure(expected, "length", true, bt_path_length(result->path));
        assert_measure(expected, "length", true, certificate->measures.length);
        assert_measure(expected, "area", curve->closed, certificate->measures.area);
        assert_measure(expected, "energy", certificate->cusps->len == 0, certificate->measures.energy);
        assert_measure(expected, "min_radius", isfinite(bt_result_least_radius(result)),
                       bt_result_least_radius(result));
    }
}

static void test_control_points_are_kept_to_the_last_bit(void)
{
    const BtVec inner[] = {bt_vec(0.1, 1.0 / 3), bt_vec(G_PI, G_E), bt_vec(1e-9, 7)};
    g_autoptr(BtCurve) curve = CURVE("bezier", true, {0, 0}, {5, 0}, {5, 9});
    curve->points[1].corner = true; /* so that the run starts at another point than the curve */
    set_controls(curve, 2, inner, 3);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    const BtBezier *last = bt_segment_bezier(&result->path->segments[2]);
    g_assert_cmpint(last->degree, ==, 4);
    g_assert_cmpmem(last->control + 1, sizeof inner, inner, sizeof inner);
    g_assert_true(last->control[0] == bt_vec(5, 9) && last->control[4] == 0);
}

static void test_one_point_can_hold_a_loop(void)
{
    g_autoptr(BtCurve) curve = CURVE("bezier", true, {0, 0});
    assert_fails(curve, "coincident-points", 0);
    set_controls(curve, 0, (BtVec[]){bt_vec(10, 0), bt_vec(0, 10)}, 2);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    assert_near(result->certificate->measures.area, 3.0 / 20 * 10 * 10, 1e-12);
    assert_near(bt_solution_find(result->solution, "kink")->size, 90, 1e-12);
}

static void test_an_arc_is_exact_at_any_angle(void)
{
    for (int degrees = -175; degrees < 180; degrees += 25) {
        g_autoptr(BtCurve) curve = CURVE("bezier", false, {0, 0}, {10, 0});
        curve->points[0].span = BT_SPAN_ARC;
        TANGENT(curve, 0) = degrees;
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        g_assert_cmpuint(result->solution->messages->len, ==, 0);
        g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
        assert_near(result->certificate->measures.turn, bt_radians(-2 * degrees), 1e-12);
    }
}

static void test_what_has_no_effect_is_named(void)
{
    g_autoptr(BtCurve) curve = CURVE("bezier", false, {0, 0}, {10, 0}, {20, 0}, {30, 0});
    curve->points[0].span = BT_SPAN_ARC; /* without a tangent */
    curve->points[1].span = BT_SPAN_LINE;
    set_controls(curve, 1, (BtVec[]){bt_vec(15, 5)}, 1);
    TANGENT(curve, 2) = 30;
    TANGENT(curve, 3) = 30;
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    assert_near(bt_path_length(result->path), 30, 1e-12);
    const BtWhere places[] = {bt_at_span(0), bt_at_span(1), bt_at_point(2), bt_at_point(3)};
    g_assert_cmpint(count_messages(result, "ignored"), ==, G_N_ELEMENTS(places));
    for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
        const BtWhere where = g_array_index(result->solution->messages, BtMessage, i).where;
        g_assert_true(where.point == places[i].point && where.span == places[i].span);
    }
}

static void test_failures(void)
{
    g_autoptr(BtCurve) lone = CURVE("bezier", false, {1, 2});
    assert_fails(lone, "too-few-points", -1);

    g_autoptr(BtCurve) repeated = CURVE("bezier", false, {0, 0}, {1, 0}, {1, 0});
    assert_fails(repeated, "coincident-points", 1);
    repeated->points[1].span = BT_SPAN_ARC;
    TANGENT(repeated, 1) = 0;
    assert_fails(repeated, "coincident-points", 1);

    g_autoptr(BtCurve) backwards = CURVE("bezier", false, {0, 0}, {1, 0});
    backwards->points[0].span = BT_SPAN_ARC;
    TANGENT(backwards, 0) = 180;
    assert_fails(backwards, "infeasible", 0);
}

static void test_the_degree_has_a_limit(void)
{
    for (int degree = BT_BEZIER_MOST_DEGREE; degree <= BT_BEZIER_MOST_DEGREE + 1; degree++) {
        BtVec inner[BT_BEZIER_MOST_DEGREE];
        for (int i = 1; i < degree; i++) { /* y = x² from 1 to 2, raised to that degree */
            inner[i - 1] = bt_vec(1 + (double)i / degree, 1 + 2.0 * i / degree + i * (i - 1.0) / degree / (degree - 1));
        }
        g_autoptr(BtCurve) curve = CURVE("bezier", false, {1, 1}, {2, 4});
        set_controls(curve, 0, inner, degree - 1);
        if (degree > BT_BEZIER_MOST_DEGREE) {
            assert_fails(curve, "too-many-controls", 0);
            continue;
        }
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_DECREASING);
        g_assert_true(result->certificate->log_convex);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/outline/reference", test_reference);
    g_test_add_func("/outline/exact", test_control_points_are_kept_to_the_last_bit);
    g_test_add_func("/outline/loop", test_one_point_can_hold_a_loop);
    g_test_add_func("/outline/arcs", test_an_arc_is_exact_at_any_angle);
    g_test_add_func("/outline/ignored", test_what_has_no_effect_is_named);
    g_test_add_func("/outline/failures", test_failures);
    g_test_add_func("/outline/degree", test_the_degree_has_a_limit);
    return g_test_run();
}
