/* The extrema that points and pins force, the verdict on them, and the region of a dragged point. */
#include "analysis/forced.h"
#include "analysis/verdict.h"
#include "methods/monotone/cases.h"
#include "methods/monotone/region.h"

static BtForced forced_of(const BtCurve *curve)
{
    return bt_forced_extrema(curve, curve->method);
}

static void test_reference(void)
{
    g_autoptr(JsonNode) root = load_data("monotone.json");
    JsonArray *cases = cases_of(root, "forced");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        JsonArray *points = json_object_get_array_member(known, "points");
        g_autoptr(BtCurve) curve = bt_curve_new((int)json_array_get_length(points));
        curve->closed = json_object_get_boolean_member(known, "closed");
        for (int i = 0; i < curve->count; i++) {
            JsonArray *pair = json_array_get_array_element(points, i);
            curve->points[i].position =
                bt_vec(json_array_get_double_element(pair, 0), json_array_get_double_element(pair, 1));
        }
        g_assert_cmpint(forced_of(curve).by_points, ==, json_object_get_int_member(known, "forced_extrema"));
    }
}

static void test_no_method_has_fewer_extrema_than_are_forced(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    const char *const methods[] = {"g3", "clothoid", "cubic", "monotone"};
    int forced_by_pins = 0;
    for (int trial = 0; trial < 200; trial++) {
        g_autoptr(BtCurve) curve = random_walk(random, methods[trial % 4], g_rand_int_range(random, 2, 9), 40, 2);
        g_autoptr(BtResult) unpinned = bt_result_new(curve, NULL);
        g_autoptr(BtCurve) pinned = bt_curve_copy(curve);
        for (int i = 0; i < 2 * curve->count; i++) {
            const double value = unpinned->interpolant.points[i / 2].value[BT_LEAVING][i % 2];
            const double reach = i % 2 == BT_PIN_TANGENT ? 8 : 0.02;
            pinned->points[i / 2].pin[BT_LEAVING][i % 2] =
                g_rand_double(random) < 0.4 ? value + g_rand_double_range(random, -reach, reach) : NAN;
        }
        const BtForced forced = forced_of(pinned);
        g_assert_cmpint(forced.by_points, ==, unpinned->interpolant.forced);
        g_assert_cmpint(forced.by_points, <=, forced.with_pins);
        g_assert_cmpint(forced.with_pins, <=, extrema_of(pinned));
        forced_by_pins += forced.with_pins > forced.by_points;
    }
    g_assert_cmpint(forced_by_pins, >=, 40);
}

static BtResult *result_of(const char *curve_text)
{
    g_autofree char *text = g_strdup_printf("{'batten': 1, 'curves': [%s]}", curve_text);
    g_autoptr(BtDocument) document = document_from_text(text, NULL);
    BtResult *result = bt_result_new(bt_document_curve(document, 0), NULL);
    g_assert_nonnull(result->path);
    return result;
}

static void test_an_outline_is_parted_at_its_kinks_and_loops(void)
{
    const char *const outlines[] = {
        /* A zigzag, whose every span has a peak of its own. */
        "{'method': 'bezier', 'points': [{'x': 0, 'y': 0, 'controls': [[1, 3]]}, {'x': 2, 'y': 1, 'controls': [[3, "
        "3]]},"
        " {'x': 4, 'y': 0, 'controls': [[5, 3]]}, {'x': 6, 'y': 1, 'controls': [[7, 3]]}, {'x': 8, 'y': 0}]}",
        /* A single point. */
        "{'method': 'bezier', 'closed': true, 'points': [{'x': 0, 'y': 0, 'controls': [[5, 5], [-5, 5]]}]}",
        /* A smooth curve with a loop between two neighbours that coincide. */
        "{'method': 'bezier', 'points': [{'x': -4, 'y': 0}, {'x': -2, 'y': 0},"
        " {'x': 0, 'y': 0, 'controls': [[5, 0], [0, 9], [-5, 0]]}, {'x': 0, 'y': 0}, {'x': 2, 'y': 0}, {'x': 4, 'y': "
        "0}]}",
    };
    for (guint k = 0; k < G_N_ELEMENTS(outlines); k++) {
        g_autoptr(BtResult) result = result_of(outlines[k]);
        g_assert_cmpuint(result->certificate->extrema->len, >, 0);
        g_assert_cmpint(result->interpolant.forced_with_pins, ==, 0);
    }
}

static void test_the_points_that_count_are_those_of_the_path(void)
{
    g_autoptr(BtCurve) asked = CURVE("g3", false, {0, 0}, {10, 4}, {20, 0}, {30, 4}, {40, 0}, {50, 4}, {60, 0});
    g_autoptr(BtCurve) moved = CURVE("cubic", false, {0, 0}, {5, 5}, {12, 9}, {20, 12}, {30, 14}, {45, 15}, {65, 14});
    g_assert_cmpint(forced_of(asked).by_points, ==, 3);
    g_autoptr(BtResult) result = bt_result_new_take(asked, bt_solve(moved, NULL));
    g_assert_cmpint(result->interpolant.forced, ==, forced_of(moved).by_points);
    g_assert_cmpint(result->interpolant.forced, <, MIN(3, result->certificate->extrema->len));
}

static void assert_verdict(const BtCurve *curve, BtVerdictLevel level, const char *title, const char *detail)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_auto(BtVerdict) verdict = bt_verdict(result, BT_UNIT_MM, 1);
    g_assert_cmpint(verdict.level, ==, level);
    assert_contains(verdict.title, title);
    assert_contains(verdict.detail, detail);
}

static void test_the_verdict_says_whom_to_blame(void)
{
    g_autoptr(BtCurve) spiral = example_curve("ten-point-spiral.batten");
    assert_verdict(spiral, BT_VERDICT_GOOD, "Monotone", "Tightens all the way");

    g_autoptr(BtCurve) arch = CURVE("monotone", false, {0, 0}, {25, 22}, {50, 32}, {75, 22}, {100, 0});
    assert_verdict(arch, BT_VERDICT_NEUTRAL, "1 extremum, the fewest that these points allow", "The points force it");

    g_autoptr(BtCurve) figure = example_curve("shimizu-figure-11.batten");
    assert_verdict(figure, BT_VERDICT_NEUTRAL, "1 extremum, the fewest that these points and pins allow",
                   "The pins force it");

    g_autoptr(BtCurve) bumpy =
        CURVE("cubic", false, {0, 0}, {15, 12}, {30, 21}, {50, 27}, {70, 21}, {85, 12}, {100, 0});
    assert_verdict(bumpy, BT_VERDICT_WARNING, "5 curvature extrema", "These points force 1.");
    g_autoptr(BtCurve) cubic_spiral = bt_edit_method(spiral, "cubic");
    assert_verdict(cubic_spiral, BT_VERDICT_WARNING, "curvature extrema", "These points force none.");
}

/* Later trials turn far. The count can then change away from the borders too. */
static const int GENTLE_TRIALS = 1000;

static BtCurve *curve_to_drag(GRand *random, int trial)
{
    const int count = g_rand_int_range(random, 3, 12);
    const double turn = trial < GENTLE_TRIALS ? 30 : 140;
    BtCurve *curve = trial % 2 ? random_walk(random, "g3", count, turn, 2) : random_ring(random, "g3", count);
    for (int i = 0; i < count; i++) {
        if (trial % 5 == 0 && i < count - trial % 3) { /* circles that are all one */
            curve->points[i].position = 50 * bt_direction(2 * G_PI * i / count);
        }
        curve->points[i].corner = trial % 4 >= 2 && g_rand_double(random) < 0.15;
    }
    return curve;
}

static int side_of(const BtRegionBorder *border, BtVec position)
{
    const BtVec step = position - border->point;
    return bt_sign(2 * bt_cross(border->tangent, step) - border->curvature * bt_dot(step, step), 0);
}

static void test_the_region_agrees_with_counting_again(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(10);
    int refused = 0;
    for (int trial = 0; trial < GENTLE_TRIALS + 200; trial++) {
        g_autoptr(BtCurve) curve = curve_to_drag(random, trial);
        const int point = g_rand_int_range(random, 0, curve->count);
        const BtVec home = curve->points[point].position;
        const BtRegion region = bt_region_of(curve, point);
        g_assert_true(bt_region_allows(&region, home));
        for (int probe = 0; probe < 20; probe++) {
            const BtVec position =
                home + bt_vec(g_rand_double_range(random, -3, 3), g_rand_double_range(random, -3, 3));
            g_autoptr(BtCurve) moved = bt_edit_position(curve, point, position);
            const bool allows = bt_region_allows(&region, position);
            g_assert_cmpint(allows, ==, forced_of(moved).by_points <= forced_of(curve).by_points);
            bool has_crossed = false;
            for (int i = 0; i < region.border_count; i++) {
                has_crossed |= side_of(&region.borders[i], position) != side_of(&region.borders[i], home);
            }
            g_assert_true(allows || has_crossed || trial % 5 == 0 || trial >= GENTLE_TRIALS);
            refused += !allows && trial < GENTLE_TRIALS;
        }
    }
    g_assert_cmpint(refused, >, 1000);
}

/* No span turns by more than 170°, so none curls round its neighbour. */
static void test_points_of_a_spiral_force_nothing(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(11);
    for (int trial = 0; trial < 1000; trial++) {
        const double growth = g_rand_double_range(random, 0.01, 0.4);
        g_autoptr(BtCurve) curve = bt_curve_new(g_rand_int_range(random, 4, 9));
        double angle = 0;
        for (int i = 0; i < curve->count; i++) {
            curve->points[i].position = exp(growth * angle) * bt_direction(trial % 2 ? angle : -angle);
            angle += bt_radians(g_rand_double_range(random, 5, 170));
        }
        g_assert_cmpint(forced_of(curve).with_pins, ==, 0);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/forced/reference", test_reference);
    g_test_add_func("/forced/lower-bound", test_no_method_has_fewer_extrema_than_are_forced);
    g_test_add_func("/forced/outlines", test_an_outline_is_parted_at_its_kinks_and_loops);
    g_test_add_func("/forced/moved-points", test_the_points_that_count_are_those_of_the_path);
    g_test_add_func("/forced/verdict", test_the_verdict_says_whom_to_blame);
    g_test_add_func("/forced/region", test_the_region_agrees_with_counting_again);
    g_test_add_func("/forced/spiral", test_points_of_a_spiral_force_nothing);
    return g_test_run();
}
