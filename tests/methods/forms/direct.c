/* Shimizu's own elements. */
#include "kinds/curve.h"
#include "methods/forms/c4.h"
#include "model/edit.h"
#include "support/files.h"

static const char QUINTIC[] = "\"shimizu-quintic\"";
static const char SEPTIC[] = "\"shimizu-septic\"";

static BtCurve *on_log_spiral(GRand *random, int count, const char *form)
{
    g_autoptr(BtCurve) curve = bt_curve_new(count);
    curve->method = bt_method_find("monotone");
    const BtVec rate = bt_vec(-g_rand_double_range(random, 0.15, 0.4), 1) * g_rand_double_range(random, 0.4, 0.9);
    for (int i = 0; i < count; i++) {
        curve->points[i].position = 200 * cexp(rate * i);
    }
    return bt_edit_option(curve, "form", form);
}

static double handle_of(const BtSegment *element, BtShapeHandle handle)
{
    const BtVec *at = element->bezier.control;
    const BtVec legs[] = {at[1] - at[0], at[4] - at[5], at[2] - at[1], at[3] - at[4]};
    return bt_dot(legs[handle], legs[handle % 2]) / cabs(legs[handle % 2]) / cabs(at[5] - at[0]);
}

static void test_one_monotone_element_for_each_span(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 20; trial++) {
        const bool is_septic = trial % 2;
        g_autoptr(BtCurve) curve = on_log_spiral(random, 4 + trial % 5, is_septic ? SEPTIC : QUINTIC);
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        g_assert_cmpint(result->path->count, ==, curve->count - 1);
        g_assert_cmpint(bt_segment_bezier(&result->path->segments[0])->degree, ==, is_septic ? 7 : 5);
        g_assert_cmpuint(result->certificate->extrema->len, ==, 0);
        if (is_septic) {
            assert_c4(result->path);
        }
    }
}

static void test_a_loop_of_septics_is_c4(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int count = 4; count < 9; count++) {
        g_autoptr(BtCurve) ring = random_ring(random, "monotone", count);
        g_autoptr(BtCurve) curve = bt_edit_option(ring, "form", SEPTIC);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        assert_lawful(result, 2);
        assert_c4(result->path);
    }
}

/* No curve has less than the difference of its ends. Figure 11 has no spiral, so there a search must do better than
 * handles nearby. */
static void test_the_variation_is_least(void)
{
    g_autofree char *path =
        g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", "shimizu-figure-11.batten", NULL);
    g_autofree char *text = file_text(path);
    g_autoptr(BtDocument) document = read_document(text, NULL);
    g_autoptr(BtCurve) curve = bt_edit_option(bt_document_curve(document, 0), "form", QUINTIC);
    g_autoptr(BtResult) best = bt_result_new(curve, NULL);
    g_assert_cmpint(best->solution->status, ==, BT_STATUS_APPROXIMATE);
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 0; trial < 30; trial++) {
        g_autoptr(BtCurve) rival = bt_curve_copy(curve);
        for (BtShapeHandle i = 0; i < BT_HANDLE_COUNT; i++) {
            bt_point_set_handle(&rival->points[0], i,
                                handle_of(&best->path->segments[0], i) * g_rand_double_range(random, 0.9, 1.1));
        }
        g_autoptr(BtResult) result = bt_result_new(rival, NULL);
        g_assert_cmpfloat(result->certificate->variation, >, 0.999 * best->certificate->variation);
    }
}

static void test_handles_are_kept_and_judged(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(BtCurve) free = on_log_spiral(random, 5, QUINTIC);
    g_autoptr(BtResult) before = solve_lawfully(free, 2);
    for (BtShapeHandle handle = 0; handle < BT_HANDLE_COUNT; handle++) {
        g_autoptr(BtCurve) curve = bt_edit_handle(free, 1, handle, 0.7);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        assert_lawful(result, 2);
        assert_near(handle_of(&result->path->segments[1], handle), 0.7, 1e-12);
        assert_near(result->interpolant.points[1].value[BT_LEAVING][BT_PIN_CURVATURE],
                    before->interpolant.points[1].value[BT_LEAVING][BT_PIN_CURVATURE], 1e-12);
        g_assert_cmpuint(result->certificate->extrema->len, >, 0);
        g_assert_cmpint(bt_solution_find(result->solution, "not-monotone")->where.span, ==, 1);

        g_autoptr(BtCurve) reversed = bt_edit_reverse(curve);
        g_autoptr(BtResult) back = bt_result_new(reversed, NULL);
        assert_near(handle_of(&back->path->segments[2], handle ^ 1), 0.7, 1e-12);

        g_autoptr(BtCurve) other = bt_edit_option(curve, "form", NULL);
        g_autoptr(BtResult) spiral = solve_lawfully(other, 2);
        g_assert_cmpint(bt_solution_find(spiral->solution, "ignored")->where.span, ==, 1);

        g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
        bt_document_add(document, bt_curve_ref(curve));
        assert_reopens(document);
    }
}

static void test_faulty_handles_are_refused(void)
{
    static const char *const FAULTY[] = {"[0, null, null, null]", "[0.2, 0.2, 0.2]", "[0.2, 0.2, 0.2, 11]",
                                         "['a', 1, 1, 1]", "3"};
    for (guint i = 0; i < G_N_ELEMENTS(FAULTY); i++) {
        g_autofree char *text =
            g_strdup_printf("{'batten': 2, 'curves': [{'points': [{'x': 0, 'y': 0, 'handles': %s}]}]}", FAULTY[i]);
        g_autoptr(GError) error = NULL;
        g_assert_null(document_from_text(text, &error));
        assert_contains(error->message, "points[0]: “handles”");
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/one-for-each-span", test_one_monotone_element_for_each_span);
    g_test_add_func("/loop", test_a_loop_of_septics_is_c4);
    g_test_add_func("/least-variation", test_the_variation_is_least);
    g_test_add_func("/handles", test_handles_are_kept_and_judged);
    g_test_add_func("/faulty-handles", test_faulty_handles_are_refused);
    return g_test_run();
}
