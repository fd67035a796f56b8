/* The laws that both of Kuroda's splines obey, in each of their variants, and their examples. */
#include "support/files.h"
#include "support/laws.h"

typedef struct {
    const char *title, *method;
    BtKey option;
    int continuity;
} Variant;

static const Variant VARIANTS[] = {
    {"classic", "g3-classic", {"clothoids", "0"}, 3},    {"clothoids", "g3-classic", {"clothoids", "4"}, 2},
    {"relaxed", "involute", {"form", "\"relaxed\""}, 2}, {"plain", "involute", {"form", "\"plain\""}, 2},
    {"paired", "involute", {"form", "\"paired\""}, 2},
};

/* Takes a curve that is not yet shared, and gives it back with the variant's option. */
static BtCurve *as_variant(const Variant *variant, BtCurve *curve)
{
    curve->options = bt_keys_new(&variant->option, 1);
    return curve;
}

/* A sine wave with an inflection every `period` points. */
static BtCurve *wave(const Variant *variant, int count, int period)
{
    g_autofree BtVec *places = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        const double x = (i + 0.4) * G_PI / period;
        places[i] = bt_vec(20 * x, 15 * sin(x));
    }
    return as_variant(variant, bt_curve_new_through(places, count, false, variant->method));
}

static void test_points_on_a_circle_give_that_circle(gconstpointer data)
{
    const Variant *variant = data;
    const double degrees[] = {0, 55, 120, 175, 240, 305};
    for (int trial = 0; trial < 4; trial++) {
        const bool closed = trial % 2;
        const int count = 5 + trial / 2;
        g_autoptr(BtCurve) curve = as_variant(variant, curve_on_circle(variant->method, closed, 40, degrees, count));
        g_autoptr(BtResult) result = solve_lawfully(curve, variant->continuity);
        assert_near(bt_path_length(result->path), 40 * bt_radians(closed ? 360 : degrees[count - 1]), 1e-8);
        g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
    }
}

static void test_points_on_a_line_give_that_line(gconstpointer data)
{
    const Variant *variant = data;
    g_autoptr(BtCurve) curve = as_variant(variant, CURVE(variant->method, false, {0, 0}, {3, 4}, {9, 12}, {12, 16}));
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    assert_near(bt_path_length(result->path), 20, 1e-12);
    g_assert_true(isinf(bt_result_least_radius(result)));
}

static void test_the_shape_does_not_depend_on_place_size_or_direction(gconstpointer data)
{
    const Variant *variant = data;
    g_autoptr(BtCurve) curve = wave(variant, 9, 5);
    g_autoptr(BtResult) result = solve_lawfully(curve, variant->continuity);
    for (int power = -9; power <= 6; power += 15) {
        const double scale = pow(10, power);
        g_autoptr(BtCurve) other = bt_curve_copy(curve);
        for (int i = 0; i < curve->count; i++) { /* mirrored and reversed, which keeps the sign of the curvature */
            other->points[8 - i].position = scale * bt_direction(2) * (conj(curve->points[i].position) + 300);
        }
        g_autoptr(BtResult) image = solve_lawfully(other, variant->continuity);
        for (int i = 0; i < curve->count; i++) {
            assert_near(scale * image->interpolant.points[8 - i].value[BT_LEAVING][BT_PIN_CURVATURE],
                        result->interpolant.points[i].value[BT_LEAVING][BT_PIN_CURVATURE], 1e-8);
        }
    }
}

static void test_a_corner_parts_two_curves(gconstpointer data)
{
    const Variant *variant = data;
    /* A lens: arcs of two circles of radius 25, with a pin on each side of one corner. */
    g_autoptr(BtCurve) lens =
        as_variant(variant, CURVE(variant->method, true, {0, -10}, {15, -5}, {20, 0}, {7, 9}, {-15, 5}, {-20, 0}));
    lens->points[2].corner = lens->points[5].corner = true;
    lens->points[2].pin[BT_ARRIVING][BT_PIN_CURVATURE] = 1.0 / 25;
    TANGENT(lens, 2) = 180 - bt_degrees(asin(0.8));
    g_autoptr(BtResult) result = solve_lawfully(lens, variant->continuity);
    assert_near(bt_path_length(result->path), 4 * 25 * asin(0.8), 1e-8);
    assert_near(angle_apart(result->interpolant.points[2].value[BT_ARRIVING][BT_PIN_TANGENT], bt_degrees(asin(0.8))), 0,
                1e-9);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
    g_assert_cmpuint(result->solution->messages->len, ==, 0);
}

static void test_a_pin_at_its_present_value_moves_nothing(gconstpointer data)
{
    const Variant *variant = data;
    g_autoptr(BtCurve) curve = wave(variant, 9, 5);
    g_autoptr(BtResult) before = solve_lawfully(curve, variant->continuity);
    g_autoptr(BtCurve) pinned = bt_curve_copy(curve);
    TANGENT(pinned, 0) = before->interpolant.points[0].value[BT_LEAVING][BT_PIN_TANGENT] + 720;
    CURVATURE(pinned, 8) = before->interpolant.points[8].value[BT_LEAVING][BT_PIN_CURVATURE];
    g_autoptr(BtResult) after = solve_lawfully(pinned, variant->continuity);
    g_assert_null(bt_solution_find(after->solution, "ignored"));
    assert_near(difference(before, after), 0, 1e-6);
}

/* With an odd period, each half wave would push the classic spline's zig-zag the same way, until there is no curve. */
static void test_many_points(gconstpointer data)
{
    const Variant *variant = data;
    g_autoptr(BtCurve) curve = wave(variant, 1000, 8);
    g_autoptr(BtResult) result = solve_lawfully(curve, variant->continuity);
    g_assert_cmpuint(result->certificate->inflections->len, ==, 124);
}

static void test_turning_back_fails(gconstpointer data)
{
    const Variant *variant = data;
    g_autoptr(BtCurve) curve = as_variant(variant, CURVE(variant->method, false, {0, 0}, {10, 0}, {5, 0}));
    g_autoptr(BtSolution) solution = bt_solve(curve, NULL);
    g_assert_cmpint(solution->status, ==, BT_STATUS_FAILED);
}

static BtCurve *hostile_curve(GRand *random, const Variant *variant, int trial)
{
    const double turns[] = {0, 1e-7, 40, 180};
    const double curvatures[] = {0, 1e-300, 0.03, -2, 1e9};
    BtCurve *curve = random_walk(random, variant->method, 3 + trial % 5, turns[trial % 4], trial % 7 ? 2 : 1e6);
    curve->closed = trial % 3 == 0;
    BtPoint *point = &curve->points[g_rand_int_range(random, 0, curve->count)];
    switch (g_rand_int_range(random, 0, 4)) {
    case 0:
        point->pin[BT_LEAVING][BT_PIN_TANGENT] = g_rand_double_range(random, -1e9, 1e9);
        break;
    case 1:
        point->pin[BT_LEAVING][BT_PIN_CURVATURE] = curvatures[g_rand_int_range(random, 0, G_N_ELEMENTS(curvatures))];
        break;
    case 2:
        point->span = BT_SPAN_ARC;
        break;
    default:
        point->corner = true;
    }
    return as_variant(variant, curve);
}

static void test_hostile_input_gets_a_tame_curve_or_a_place(gconstpointer data)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    int solved = 0;
    for (int trial = 0; trial < 120; trial++) {
        g_autoptr(BtCurve) curve = hostile_curve(random, data, trial);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        if (!result->path) {
            const BtMessage *cusp = bt_solution_find(result->solution, "cusp");
            const BtMessage *message = cusp ? cusp : bt_solution_find(result->solution, "no-convergence");
            g_assert_nonnull(message);
            g_assert_cmpint(message->where.span, >=, 0);
            continue;
        }
        assert_lawful(result, 2);
        for (int i = 0; i + 1 < curve->count; i++) {
            const double chord = cabs(curve->points[i + 1].position - curve->points[i].position);
            g_assert_cmpfloat(bt_result_span_end(result, i) - result->interpolant.points[i].s, <=, 10.1 * chord);
        }
        solved++;
    }
    g_assert_cmpint(solved, >=, 120 / 2);
}

static BtDocument *example(const char *name)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", name, NULL);
    g_autofree char *text = file_text(path);
    g_autoptr(GBytes) contents = g_bytes_new_static(text, strlen(text));
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    BtDocument *document = bt_format_batten.read(contents, &reading, NULL);
    g_assert_nonnull(document);
    return document;
}

static void test_the_papers_figures_solve_without_remark(void)
{
    for (int figure = 2; figure <= 5; figure++) {
        g_autofree char *name = g_strdup_printf("kuroda-figure-%d.batten", figure);
        g_autoptr(BtDocument) document = example(name);
        g_assert_cmpstr(bt_document_curve(document, 0)->method->name, ==, "g3-classic");
        for (int i = 0; i < document->count; i++) {
            g_autoptr(BtResult) result = solve_lawfully(bt_document_curve(document, i), 2);
            g_assert_cmpuint(result->solution->messages->len, ==, 0);
        }
    }
}

/* No closed convex curve but a circle has fewer than four extrema. */
static void test_the_cam_dwells_on_its_base_circle_and_has_four_extrema(void)
{
    g_autoptr(BtDocument) document = example("involute-cam.batten");
    g_autoptr(BtResult) result = solve_lawfully(bt_document_curve(document, 0), 2);
    g_assert_cmpuint(result->solution->messages->len, ==, 0);
    g_assert_cmpuint(result->certificate->extrema->len, ==, 4);
    for (int side = -1; side <= 1; side += 2) {
        assert_near(cabs(bt_path_position(result->path, bt_path_nearest(result->path, bt_vec(side * 30, -10)))), 20,
                    1e-9);
    }
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        GTestDataFunc test;
    } LAWS[] = {
        {"circle", test_points_on_a_circle_give_that_circle},
        {"line", test_points_on_a_line_give_that_line},
        {"invariance", test_the_shape_does_not_depend_on_place_size_or_direction},
        {"corners", test_a_corner_parts_two_curves},
        {"present-value", test_a_pin_at_its_present_value_moves_nothing},
        {"many-points", test_many_points},
        {"turning-back", test_turning_back_fails},
        {"hostile", test_hostile_input_gets_a_tame_curve_or_a_place},
    };
    tests_init(&argc, &argv);
    for (size_t v = 0; v < G_N_ELEMENTS(VARIANTS); v++) {
        for (size_t k = 0; k < G_N_ELEMENTS(LAWS); k++) {
            g_autofree char *path = g_strdup_printf("/kuroda/%s/%s", VARIANTS[v].title, LAWS[k].name);
            g_test_add_data_func(path, &VARIANTS[v], LAWS[k].test);
        }
    }
    g_test_add_func("/kuroda/examples/figures", test_the_papers_figures_solve_without_remark);
    g_test_add_func("/kuroda/examples/cam", test_the_cam_dwells_on_its_base_circle_and_has_four_extrema);
    return g_test_run();
}
