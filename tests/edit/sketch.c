/* A freehand stroke gives the curve that was meant, or redraws a part of one. */
#include "edit/sketch/freehand.h"
#include "edit/sketch/redraw.h"
#include "edit/sketches.h"
#include "support/drawings.h"

static const double TOLERANCE = 3;
static const double REACH = 9;
static const double TREMOR = 0.7;

static BtResult *drawn(Figure figure, bool closed, guint seed)
{
    g_autoptr(GArray) places = sketch_of(figure, 200, TREMOR, seed);
    g_autoptr(BtCurve) curve = bt_curve_along(places, (BtFreehand){TOLERANCE, closed, false, 0.05}, NULL);
    g_assert_true(curve->method->approximates);
    return solve_lawfully(curve, 1);
}

static double miss_of(const BtResult *result, Figure figure, double from, double to)
{
    double miss = 0;
    for (int i = 0; i <= 100; i++) {
        const BtVec place = figure(from + (to - from) * i / 100);
        miss = fmax(miss, cabs(bt_path_position(result->path, bt_path_nearest(result->path, place)) - place));
    }
    return miss;
}

static BtVec spiral(double t)
{
    return 60 * cexp(bt_vec(1.6, 8) * t);
}

static BtVec triangle(double t)
{
    const BtVec corners[] = {0, 300, bt_vec(120, 220), 0, 300};
    const double along = fmod(3 * t + 0.4, 3);
    return corners[(int)along] + fmod(along, 1) * (corners[(int)along + 1] - corners[(int)along]);
}

static BtVec egg(double t)
{
    return 100 * (1 + 0.03 * cos(4 * G_PI * t)) * bt_direction(-2 * G_PI * t);
}

static BtVec oval(double t)
{
    return bt_vec(160 * cos(2 * G_PI * t), 90 * sin(2 * G_PI * t));
}

static BtVec ruled(double t)
{
    return bt_vec(400, 130) * t;
}

static BtVec wave(double t)
{
    return bt_vec(600 * t, 80 * sin(5 * t + 0.6));
}

static BtVec parabola(double t)
{
    return bt_vec(500 * t, 900 * bt_square(t - 0.4));
}

static BtVec roof(double t)
{
    return bt_vec(700 * t, 200 * pow(t + 0.1, 3) + 150 * t * t);
}

/* The root mean square, as a share of the figure's peak. */
static double curvature_error(const BtResult *result, Figure figure)
{
    double squares = 0;
    double length = 0;
    double peak = 0;
    for (int i = 0; i < 100; i++) {
        const double t = (i + 0.5) / 100;
        const BtVec before = figure(t) - figure(t - 1e-4);
        const double curvature = bt_turn(before, figure(t + 1e-4) - figure(t)) / cabs(before);
        squares += cabs(before) *
                   bt_square(bt_path_jet(result->path, bt_path_nearest(result->path, figure(t))).curvature - curvature);
        length += cabs(before);
        peak = fmax(peak, fabs(curvature));
    }
    return sqrt(squares / length) / peak;
}

static void test_a_sketch_has_its_figures_curvature(void)
{
    const struct {
        Figure figure;
        guint extrema;
    } cases[] = {{spiral, 0}, {oval, 4}, {wave, 2}, {parabola, 1}, {roof, 1}};
    double errors[5 * G_N_ELEMENTS(cases)];
    for (guint i = 0; i < G_N_ELEMENTS(errors); i++) {
        const Figure figure = cases[i / 5].figure;
        g_autoptr(BtResult) result = drawn(figure, figure == oval, i);
        g_assert_cmpuint(result->certificate->extrema->len, <=, cases[i / 5].extrema);
        g_assert_cmpint(result->interpolant.count, <=, 12);
        g_assert_cmpfloat(miss_of(result, figure, 0, 1), <, TOLERANCE);
        errors[i] = curvature_error(result, figure);
    }
    qsort(errors, G_N_ELEMENTS(errors), sizeof(double), bt_by_value);
    g_test_message("Median error of the curvature: %.1f%%", 100 * errors[G_N_ELEMENTS(errors) / 2]);
    g_assert_cmpfloat(errors[G_N_ELEMENTS(errors) / 2], <, 0.05);
}

static void test_corners_straights_and_circles_are_found(void)
{
    for (guint seed = 0; seed < 4; seed++) {
        g_autoptr(BtResult) three = drawn(triangle, true, seed);
        g_assert_cmpint(three->interpolant.count, ==, 3);
        g_assert_cmpint(count_corners(three->interpolant.curve), ==, 3);
        g_assert_cmpfloat(three->certificate->peak, ==, 0);
        g_autoptr(BtResult) line = drawn(ruled, false, seed);
        g_assert_cmpint(line->interpolant.count, ==, 2);
        g_autoptr(BtResult) circle = drawn(egg, true, seed);
        g_assert_cmpuint(circle->certificate->extrema->len, ==, 0);
        assert_near(circle->certificate->measures.area, -G_PI * 1e4, 400);
        g_autoptr(BtResult) ellipse = drawn(oval, true, seed);
        g_assert_cmpuint(ellipse->certificate->extrema->len, ==, 4);
        g_assert_cmpint(count_corners(ellipse->interpolant.curve), ==, 0);
    }
}

static void test_a_dot_is_no_curve(void)
{
    g_autoptr(GArray) places = sketch_of(ruled, 200, 0, 0);
    g_assert_null(bt_curve_along(g_array_set_size(places, 2), (BtFreehand){.tolerance = TOLERANCE}, NULL));
}

static BtVec hill(double t)
{
    return bt_vec(180 + 240 * t, 3 + 70 * bt_square(sin(G_PI * t)));
}

static BtVec hill_backwards(double t)
{
    return hill(1 - t);
}

static BtVec tail(double t)
{
    return bt_vec(400 + 200 * t, 150 * t * t);
}

static BtVec head(double t)
{
    return 600 - tail(t);
}

static BtVec twig(double t)
{
    return bt_vec(300 + 60 * t, 150 * t);
}

static BtVec bow(double t)
{
    return 300 + 300 * cos(G_PI * t) + bt_vec(120 * sin(2 * G_PI * t), 200 * bt_square(sin(G_PI * t)));
}

static BtResult *redrawn(const char *item, Figure figure)
{
    g_autoptr(BtEvaluation) old = drawing("'curves': [%s]", item);
    g_autoptr(GArray) places = sketch_of(figure, 120, TREMOR, 1);
    g_autoptr(BtCurve) curve = bt_curve_redrawn(old->results[0], places, TOLERANCE, REACH);
    g_assert_true(!curve || curve->method == old->results[0]->interpolant.curve->method);
    return curve ? solve_lawfully(curve, 1) : NULL;
}

static BtVec level(double t)
{
    return 600 * t;
}

static const char *const LEVEL[] = {
    "{'method': 'fair', 'options': {'tolerance': 1}, 'points': [{'x': 0, 'y': 0}, {'x': 90, 'y': 0}, {'x': 300, 'y': "
    "0}, "
    "{'x': 510, 'y': 0}, {'x': 600, 'y': 0}]}",
    "{'points': [{'x': 0, 'y': 0}, {'x': 90, 'y': 0}, {'x': 300, 'y': 0}, {'x': 510, 'y': 0}, {'x': 600, 'y': 0}]}",
    "{'method': 'bezier', 'points': [{'x': 0, 'y': 0, 'controls': [[100, 0], [450, 0]]}, {'x': 600, 'y': 0}]}",
};

static void test_a_stroke_along_a_curve_redraws_that_part(void)
{
    for (guint i = 0; i < 2 * G_N_ELEMENTS(LEVEL); i++) {
        g_autoptr(BtResult) result = redrawn(LEVEL[i / 2], i % 2 ? hill_backwards : hill);
        const BtCurve *curve = result->interpolant.curve;
        assert_near(cabs(curve->points[0].position), 0, 0);
        assert_near(cabs(curve->points[curve->count - 1].position - 600), 0, 0);
        g_assert_cmpint(count_corners(curve), ==, 0);
        g_assert_cmpint(curve->count, <=, 14);
        g_assert_cmpfloat(miss_of(result, hill, 0.2, 0.8), <, 2 * TOLERANCE);
        const double kept = bt_curve_uses_controls(curve) ? 1e-9 : TOLERANCE;
        g_assert_cmpfloat(fmax(miss_of(result, level, 0, 0.28), miss_of(result, level, 0.72, 1)), <, kept);
    }
}

static void test_a_stroke_that_leaves_a_curve_is_its_new_end(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(LEVEL); i++) {
        g_autoptr(BtResult) longer = redrawn(LEVEL[i], tail);
        assert_near(cabs(end_of(longer, BT_START)), 0, 1);
        assert_near(cabs(end_of(longer, BT_END) - tail(1)), 0, TOLERANCE);
        g_autoptr(BtResult) earlier = redrawn(LEVEL[i], head);
        assert_near(cabs(end_of(earlier, BT_START) - head(1)), 0, TOLERANCE);
        assert_near(cabs(end_of(earlier, BT_END) - 600), 0, 1);
        g_autoptr(BtResult) loop = redrawn(LEVEL[i], bow);
        g_assert_true(loop->path->closed);
        g_assert_cmpfloat(miss_of(loop, bow, 0.2, 0.8), <, 2 * TOLERANCE);
        g_assert_null(redrawn(LEVEL[i], twig));
    }
    g_assert_null(redrawn("{'circle': {'x': 300, 'y': -3000, 'radius': 3000}}", hill));
}

static BtVec bulge(double t)
{
    return (200 + 40 * bt_square(sin(G_PI * t))) * bt_direction(1.6 * (t - 0.5));
}

static void test_a_loop_is_redrawn_over_its_seam(void)
{
    g_autoptr(BtResult) result =
        redrawn("{'closed': true, 'points': [{'x': 200, 'y': 0}, {'x': 0, 'y': 200, 'width': 4}, {'x': -200, 'y': 0}, "
                "{'x': 0, 'y': -200, 'width': 4}]}",
                bulge);
    g_assert_true(result->path->closed);
    g_assert_cmpfloat(miss_of(result, bulge, 0.2, 0.8), <, 2 * TOLERANCE);
    assert_near(bt_path_bounds(result->path).left, -200, 1e-3);
    g_assert_cmpfloat(result->certificate->measures.area, >, G_PI * 200 * 200);
    assert_near(result->interpolant.curve->points[result->interpolant.count - 1].width, 4, 1e-9);
}

/* Some of these have as many points afterwards as before. */
static void test_new_points_take_the_widths_of_the_old(void)
{
    for (int inner = 1; inner < 14; inner++) {
        g_autoptr(GString) item = g_string_new("{'points': [{'x': 0, 'y': 0, 'width': 1}, ");
        for (int i = 1; i <= inner; i++) {
            g_string_append_printf(item, "{'x': %d, 'y': 0, 'width': 9}, ", 220 + 160 * i / (inner + 1));
        }
        g_string_append(item, "{'x': 600, 'y': 0, 'width': 1}]}");
        g_autoptr(BtResult) result = redrawn(item->str, hill);
        const BtCurve *curve = result->interpolant.curve;
        g_assert_cmpfloat(curve->points[curve->count / 2].width, >, 8);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/sketch/curvature", test_a_sketch_has_its_figures_curvature);
    g_test_add_func("/sketch/features", test_corners_straights_and_circles_are_found);
    g_test_add_func("/sketch/dot", test_a_dot_is_no_curve);
    g_test_add_func("/sketch/redraw", test_a_stroke_along_a_curve_redraws_that_part);
    g_test_add_func("/sketch/new-end", test_a_stroke_that_leaves_a_curve_is_its_new_end);
    g_test_add_func("/sketch/seam", test_a_loop_is_redrawn_over_its_seam);
    g_test_add_func("/sketch/widths", test_new_points_take_the_widths_of_the_old);
    return g_test_run();
}
