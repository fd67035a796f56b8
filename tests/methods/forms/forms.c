#include "methods/forms/forms.h"
#include "methods/forms/c4.h"
#include "methods/outline/reference.h"
#include "support/laws.h"

#include <float.h>

typedef struct {
    const char *name;
    BtPolynomialForm form;
    int degree;
    int pieces; /* of one element */
} Form;

static const Form FORMS[] = {{"quintic", BT_POLYNOMIAL_QUINTIC, 5, 1}, {"septic", BT_POLYNOMIAL_SEPTIC, 7, 2}};

/* Converts the path of a curve that is one run. */
static BtSolution *convert(const BtCurve *curve, const BtPath *path, const Form *form, GCancellable *cancel)
{
    g_autoptr(GArray) runs = bt_runs_new(curve, curve->method);
    g_assert_cmpuint(runs->len, ==, 1);
    const BtRun *run = &g_array_index(runs, BtRun, 0);
    BtSolution *solution = bt_solution_new(curve->closed);
    bt_polynomial_form(run, path, form->form, cancel, solution);
    if (solution->path->count > 0) {
        solution->path->segments[0].corner = bt_curve_breaks_at(curve, run->points[0].index);
    }
    bt_path_finish(solution->path);
    return solution;
}

/* Converts, and holds the result to all that a form promises. */
static BtResult *convert_lawfully(const BtCurve *curve, const BtPath *path, const Form *form)
{
    g_autoptr(BtCertificate) spiral = bt_certificate_new(path);
    BtResult *result = bt_result_new_take(curve, convert(curve, path, form, NULL));
    g_assert_cmpuint(result->solution->messages->len, ==, 0);
    assert_lawful(result, 2);
    if (form->form == BT_POLYNOMIAL_SEPTIC) {
        assert_c4(result->path);
    }
    double intervals = 0;
    for (int i = 0; i < result->path->count; i++) {
        g_assert_cmpint(bt_segment_bezier(&result->path->segments[i])->degree, ==, form->degree);
        intervals += bt_segment_bezier(&result->path->segments[i])->interval;
    }
    assert_near(intervals, bt_path_length(path), 1e-8 * intervals);
    g_assert_false(result->certificate->undecided);
    g_assert_cmpuint(result->certificate->extrema->len, <=, spiral->extrema->len);
    g_assert_cmpuint(result->certificate->inflections->len, <=, spiral->inflections->len);
    g_assert_true(spiral->monotony == BT_MONOTONY_NO || result->certificate->monotony == spiral->monotony);
    g_assert_cmpfloat(result->certificate->peak, <=, 1.01 * spiral->peak);
    g_assert_cmpfloat(farthest_from(result->path, path, 2), <=, 0.03 * intervals / bt_curve_span_count(curve));
    return result;
}

/* One span of segments whose curvature runs straight from each level to the next. */
static BtPath *ramps(const double *levels, const double *lengths, int count, BtVec start)
{
    g_autofree BtSegment *segments = g_new(BtSegment, count);
    double tangent = 0.4;
    for (int i = 0; i < count; i++) {
        const double slope = (levels[i + 1] - levels[i]) / lengths[i];
        segments[i] = bt_spiral_segment(0, (BtSpiral){start, tangent, lengths[i], {levels[i], slope}});
        start = bt_segment_position(&segments[i], 1);
        tangent += lengths[i] * (levels[i] + levels[i + 1]) / 2;
    }
    return path_of(segments, count);
}

static BtCurve *ends_of(const BtPath *path)
{
    const BtVec ends[] = {bt_path_position(path, (BtPlace){0, 0}),
                          bt_path_position(path, (BtPlace){path->count - 1, 1})};
    return bt_curve_new_through(ends, 2, false, "g3");
}

static int pieces_for(const BtPath *path, const Form *form)
{
    g_autoptr(BtCurve) curve = ends_of(path);
    g_autoptr(BtResult) result = convert_lawfully(curve, path, form);
    return result->path->count;
}

static void test_reference(gconstpointer data)
{
    const Form *form = data;
    g_autoptr(JsonNode) root = load_data("certificate.json");
    JsonObject *known = json_array_get_object_element(cases_of(root, "elements"), 0);
    JsonObject *segment = json_object_get_object_member(known, "segment");
    BtSpiral spiral = {.start = bt_vec(number_of(segment, "x"), number_of(segment, "y")),
                       .tangent = bt_radians(number_of(segment, "tangent")),
                       .length = number_of(segment, "length")};
    for (int i = 0; i < 3; i++) {
        spiral.k[i] = json_array_get_double_element(json_object_get_array_member(segment, "curvature"), i);
    }
    g_autoptr(BtPath) path = path_of((BtSegment[]){bt_spiral_segment(0, spiral)}, 1);
    g_autoptr(BtCurve) curve = ends_of(path);
    g_autoptr(BtResult) result = convert_lawfully(curve, path, form);
    g_assert_cmpint(result->path->count, ==, form->pieces);
    JsonArray *element = json_object_get_array_member(known, form->name);
    for (int piece = 0; piece < form->pieces; piece++) {
        JsonArray *pairs = form->pieces > 1 ? json_array_get_array_element(element, piece) : element;
        const BtVec *control = bt_segment_bezier(&result->path->segments[piece])->control;
        for (int i = 0; i <= form->degree; i++) {
            assert_near(cabs(control[i] - vec_of(json_array_get_array_element(pairs, i))), 0, 1e-10);
        }
    }
}

static void test_splines_gain_nothing(gconstpointer form)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 12; trial++) {
        const char *method = trial % 2 ? "g3" : "clothoid";
        g_autoptr(BtCurve) curve = trial % 3 ? random_ring(random, method, 7) : random_walk(random, method, 7, 50, 3);
        if (trial % 3 == 2) { /* the run then goes across the curve's first point */
            curve->points[3].corner = true;
        }
        g_autoptr(BtResult) spline = solve_lawfully(curve, 2);
        g_autoptr(BtResult) result = convert_lawfully(curve, spline->path, form);
        assert_near(difference(spline, result), 0, 0.02);
    }
}

static void test_gentle_spans_take_one_element(gconstpointer data)
{
    const Form *form = data;
    const BtSegment clothoid = bt_spiral_segment(0, (BtSpiral){bt_vec(5, 7), 0.3, 200, {-0.005, 1.25e-4, 0}});
    const double t[] = {0, 0.13, 0.37, 0.5, 0.78, 1};
    g_autoptr(BtCurve) curve = curve_on_segment("clothoid", &clothoid, t, G_N_ELEMENTS(t), true);
    g_autoptr(BtResult) spline = solve_lawfully(curve, 2);
    g_autoptr(BtResult) result = convert_lawfully(curve, spline->path, form);
    g_assert_cmpint(result->path->count, ==, 5 * form->pieces);
}

/* A long turn whose curvature grows by a thousandth, which is less than the plain quintic ripples. */
static void test_tuning_saves_a_halving(void)
{
    g_autoptr(BtPath) path = ramps((double[]){0.02, 0.02002}, (double[]){80}, 1, 0);
    g_assert_cmpint(pieces_for(path, &FORMS[0]), ==, 1);
}

static void test_a_steep_step_stays_monotone_at_any_size(gconstpointer form)
{
    const double scales[] = {1e-9, 1, 1e6};
    for (guint i = 0; i < G_N_ELEMENTS(scales); i++) {
        const double scale = scales[i];
        const double levels[] = {-0.01 / scale, -0.009 / scale, 0.02 / scale, 0.022 / scale};
        g_autoptr(BtPath) path = ramps(levels, (double[]){40 * scale, 5 * scale, 40 * scale}, 3, 300 * scale);
        g_assert_cmpint(pieces_for(path, form), <=, 40);
    }
}

static void test_a_line_stays_straight_and_an_arc_constant(gconstpointer data)
{
    const Form *form = data;
    g_autoptr(BtPath) line = ramps((double[]){0, 0}, (double[]){50}, 1, 7);
    g_assert_cmpint(pieces_for(line, form), ==, form->pieces);
    g_autoptr(BtPath) arc = ramps((double[]){0.02, 0.02}, (double[]){60}, 1, 7);
    g_assert_cmpint(pieces_for(arc, form), <=, 64);
}

static void test_noise_on_a_straight_makes_no_bump(gconstpointer data)
{
    const Form *form = data;
    g_autoptr(BtPath) path = ramps((double[]){0, 8e-11, 8e-11, 0}, (double[]){10, 10, 10}, 3, 0);
    g_assert_cmpint(pieces_for(path, form), ==, form->pieces);
}

static void test_a_solvers_gap_makes_no_bump(gconstpointer form)
{
    g_autoptr(BtPath) arc = ramps((double[]){0.02, 0.02}, (double[]){60}, 1, 7);
    g_autoptr(BtCurve) curve = ends_of(arc);
    curve->points[1].position += bt_vec(0, 1e-8);
    g_autoptr(BtResult) result = convert_lawfully(curve, arc, form);
    g_assert_true(bt_path_position(result->path, (BtPlace){result->path->count - 1, 1}) == curve->points[1].position);
}

static void test_what_cannot_be_certified_is_named(gconstpointer form)
{
    g_autoptr(BtPath) path = ramps((double[]){1, 2}, (double[]){0.1}, 1, bt_vec(9e8, 9e8));
    g_autoptr(BtCurve) curve = ends_of(path);
    g_autoptr(BtResult) result = bt_result_new_take(curve, convert(curve, path, form, NULL));
    g_assert_cmpint(result->solution->status, ==, BT_STATUS_APPROXIMATE);
    g_assert_cmpuint(result->solution->messages->len, ==, 1);
    g_assert_cmpint(bt_solution_find(result->solution, "not-monotone")->where.span, ==, 0);
    assert_near(bt_path_length(result->path), 0.1, 1e-5);
}

static void test_it_can_be_cancelled(gconstpointer form)
{
    g_autoptr(BtPath) arc = ramps((double[]){0.02, 0.02}, (double[]){60}, 1, 7);
    g_autoptr(BtCurve) curve = ends_of(arc);
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_autoptr(BtSolution) solution = convert(curve, arc, form, cancel);
    g_assert_cmpint(solution->path->count, ==, 0);
}

static void add_for_each_form(const char *name, GTestDataFunc test)
{
    for (const Form *form = FORMS; form < FORMS + G_N_ELEMENTS(FORMS); form++) {
        g_autofree char *path = g_strconcat("/forms/", form->name, "/", name, NULL);
        g_test_add_data_func(path, form, test);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_form("reference", test_reference);
    add_for_each_form("splines", test_splines_gain_nothing);
    add_for_each_form("gentle", test_gentle_spans_take_one_element);
    add_for_each_form("step", test_a_steep_step_stays_monotone_at_any_size);
    add_for_each_form("line-and-arc", test_a_line_stays_straight_and_an_arc_constant);
    add_for_each_form("noise", test_noise_on_a_straight_makes_no_bump);
    add_for_each_form("gap", test_a_solvers_gap_makes_no_bump);
    add_for_each_form("uncertified", test_what_cannot_be_certified_is_named);
    add_for_each_form("cancel", test_it_can_be_cancelled);
    g_test_add_func("/forms/quintic/tuning", test_tuning_saves_a_halving);
    return g_test_run();
}
