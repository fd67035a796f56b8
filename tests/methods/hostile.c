/* Whatever the points and pins, a method gives a right curve or a failure with a place, and what follows it copes.
 * With -m thorough it tries many more, and with --verbose it prints each curve. */
#include "analysis/samples.h"
#include "analysis/verdict.h"
#include "model/edit.h"
#include "support/files.h"
#include "support/laws.h"

static const int TRIALS = 120;

static BtCurve *hostile_curve(GRand *random, const char *method, int trial)
{
    const double turns[] = {0, 20, 120, 180};
    const double ratios[] = {1, 3, 1e6};
    const double scales[] = {1, 1e-9, 1, 10, 1};
    BtCurve *curve = random_walk(random, method, g_rand_int_range(random, 2, 8), turns[trial % 4], ratios[trial % 3]);
    curve->closed = trial % 7 < 2;
    for (int i = 0; i < curve->count; i++) {
        BtPoint *point = &curve->points[i];
        point->position *= scales[trial % 5];
        point->corner = g_rand_int_range(random, 0, 8) == 0;
        if (g_rand_int_range(random, 0, 6) == 0) {
            TANGENT(curve, i) = g_rand_double_range(random, -400, 400);
        }
        if (g_rand_int_range(random, 0, 6) == 0) {
            CURVATURE(curve, i) =
                g_rand_double_range(random, -1, 1) * pow(10, g_rand_int_range(random, -4, 4) * (trial % 11 ? 1 : 70));
        }
    }
    return curve;
}

static BtStatus assert_right_or_named(const BtCurve *curve)
{
    if (g_test_verbose()) {
        g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
        bt_document_add(document, bt_curve_ref(curve));
        g_autofree char *text = document_text(document);
        g_printerr("%s", text);
    }
    g_autoptr(BtSamples) samples = samples_of(curve);
    const BtSolution *solution = samples->result->solution;
    g_auto(BtVerdict) verdict = bt_verdict(samples->result, BT_UNIT_MM, 1);
    g_assert_true((verdict.level == BT_VERDICT_FAILED) == (solution->status == BT_STATUS_FAILED));
    g_assert_true(solution->status == BT_STATUS_OK || solution->messages->len > 0);
    if (solution->status == BT_STATUS_OK) {
        assert_lawful(samples->result, 0);
    }
    for (int i = 0; i < samples->count; i++) {
        g_assert_true(isfinite(cabs(samples->at[i].position) + samples->at[i].curvature + samples->at[i].s));
    }
    return solution->status;
}

static void test_random_curves(gconstpointer data)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const int trials = (g_test_thorough() ? 30 : 1) * TRIALS;
    int solved = 0;
    for (int trial = 0; trial < trials; trial++) {
        g_test_message("trial %d", trial);
        g_autoptr(BtCurve) curve = hostile_curve(random, ((const BtMethod *)data)->name, trial);
        solved += assert_right_or_named(curve) == BT_STATUS_OK;
    }
    g_assert_cmpint(solved, >=, trials / 4);
}

typedef enum {
    ANY_ANSWER,
    A_CURVE, /* when open and without options */
    COINCIDENT,
} Outcome;

typedef struct {
    const char *name;
    Outcome outcome;
    double points[5][2];
} Figure;

static const Figure FIGURES[] = {
    {"repeated", COINCIDENT, {{0, 0}, {3, 2}, {3, 2}, {7, 3}, {9, 2}}},
    {"all the same", COINCIDENT, {{1, 1}, {1, 1}, {1, 1}, {1, 1}, {1, 1}}},
    {"revisited", ANY_ANSWER, {{0, 0}, {3, 2}, {5, 0}, {3, 2}, {1, 5}}},
    {"collinear", A_CURVE, {{0, 0}, {1, 2}, {2, 4}, {4, 8}, {5, 10}}},
    {"collinear, then not", ANY_ANSWER, {{0, 0}, {2, 0}, {4, 0}, {6, 1}, {8, 3}}},
    {"reversing", ANY_ANSWER, {{0, 0}, {3, 0}, {8, 0}, {5, 0}, {1, 0}}},
    {"to and fro", ANY_ANSWER, {{0, 0}, {9, 1e-8}, {1, 2e-8}, {8, 0}, {2, 1e-8}}},
    {"one short span", ANY_ANSWER, {{0, 0}, {3, 2}, {3.000004, 2.000001}, {7, 2}, {9, 0}}},
    {"one long span", ANY_ANSWER, {{0, 0}, {1e-6, 2e-7}, {2e-6, 3e-7}, {1, 0}, {1.000001, -1e-7}}},
    {"growing spans", ANY_ANSWER, {{0, 0}, {1e-6, 0}, {1e-4, 1e-5}, {1e-2, 3e-3}, {1, 0.7}}},
    {"plain", A_CURVE, {{0, 0}, {2, 1.5}, {4, 2.3}, {7, 2.6}, {10, 2.2}}},
};

/* The figures fit within 10 of the origin. */
static const struct {
    double scale, shift;
} FRAMES[] = {{1, 0}, {1e-9, 0}, {1e8, 0}, {1e4, 999e6}};

static void assert_figure(const Figure *figure, const BtCurve *model, double scale, double shift)
{
    g_autoptr(BtCurve) curve =
        curve_of(model->method->name, model->closed, figure->points, G_N_ELEMENTS(figure->points));
    curve->options = bt_keys_ref(model->options);
    for (int i = 0; i < curve->count; i++) {
        curve->points[i].position = scale * curve->points[i].position + bt_vec(shift, -shift);
    }
    g_test_message("%s, %s, times %g plus %g", figure->name, curve->closed ? "closed" : "open", scale, shift);
    if (figure->outcome == COINCIDENT) {
        assert_fails(curve, "coincident-points", -1);
    } else {
        const BtStatus status = assert_right_or_named(curve);
        g_assert_true(figure->outcome != A_CURVE || curve->closed || curve->options || status == BT_STATUS_OK);
    }
}

/* In each frame for the method as it comes, and in the first for each other choice of an option. */
static void assert_figures(const BtCurve *open, guint frames)
{
    g_autoptr(BtCurve) closed = bt_edit_closed(open, true);
    for (guint i = 0; i < G_N_ELEMENTS(FIGURES); i++) {
        for (guint k = 0; k < frames; k++) {
            assert_figure(&FIGURES[i], open, FRAMES[k].scale, FRAMES[k].shift);
            assert_figure(&FIGURES[i], closed, FRAMES[k].scale, FRAMES[k].shift);
        }
    }
}

static void test_figures(gconstpointer data)
{
    const BtMethod *method = data;
    g_autoptr(BtCurve) plain = CURVE(method->name, false, {0, 0}, {1, 1}, {2, 0});
    assert_figures(plain, G_N_ELEMENTS(FRAMES));
    for (int i = 0; i < bt_method_option_count(method); i++) {
        const BtOption *option = &method->options[i];
        for (int k = 1; option->choices && option->choices[k].json; k++) {
            g_test_message("%s=%s", option->name, option->choices[k].json);
            g_autoptr(BtCurve) chosen = bt_edit_option(plain, option->name, option->choices[k].json);
            assert_figures(chosen, g_test_thorough() ? G_N_ELEMENTS(FRAMES) : 1);
        }
    }
}

/* Closing it takes a hairpin, which the polish would blow up to 27 times its chord, and then miss its end. */
static void test_closed_monotone_stays_near(void)
{
    g_autoptr(BtCurve) curve = CURVE("monotone", true, {0, 0}, {9.055955, -10.36919}, {23.465157, -21.481943},
                                     {34.515211, -37.973043}, {54.681226, -55.846902}, {64.303965, -60.155816});
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    g_assert_cmpfloat(bt_result_length_between(result, 5, 0), <, 10 * cabs(curve->points[5].position));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("hostile/random", test_random_curves);
    add_for_each_method("hostile/figures", test_figures);
    g_test_add_data_func("/hostile/random/bezier", bt_method_find("bezier"), test_random_curves);
    g_test_add_data_func("/hostile/figures/bezier", bt_method_find("bezier"), test_figures);
    g_test_add_func("/hostile/closed-monotone-stays-near", test_closed_monotone_stays_near);
    return g_test_run();
}
