#include "edit/round.h"
#include "checks.h"

static BtCurve *polygon(BtCurve *curve)
{
    for (int i = 0; i < curve->count; i++) {
        curve->points[i].corner = !bt_curve_is_end(curve, i);
    }
    return curve;
}

static BtCurve *rounded(const BtCurve *curve, int point, BtBend bend)
{
    g_autoptr(GError) error = NULL;
    BtCurve *result = bt_round_corner(curve, point, bend, &error);
    g_assert_no_error(error);
    return result;
}

static char *refusal(const BtCurve *curve, int point, BtBend bend, BtRoundError code)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(bt_round_corner(curve, point, bend, &error));
    g_assert_error(error, BT_ROUND_ERROR, (int)code);
    return g_strdup(error->message);
}

static void assert_bend(const BtCurve *curve, BtBend bend, double turn, guint extrema)
{
    const bool is_eased = bend.transition[0] > 0 && bend.transition[1] > 0;
    g_autoptr(BtResult) result = solve_to_conditions(curve, is_eased ? 2 : 1);
    assert_near(bt_result_least_radius(result) / bend.radius, 1, 1e-9);
    assert_near(result->certificate->measures.turn, turn, 1e-9);
    g_assert_cmpuint(result->certificate->extrema->len, ==, extrema);
    g_assert_cmpuint(result->certificate->inflections->len, ==, 0);
    g_assert_true(!is_eased || result->solution->messages->len == 0);
}

static void test_a_fillet_touches_both_straights(gconstpointer method)
{
    g_autoptr(BtCurve) corner = polygon(CURVE(method, false, {0, 0}, {100, 0}, {100, -80}));
    g_autoptr(BtCurve) curve = rounded(corner, 1, (BtBend){30, {0, 0}});
    g_assert_cmpint(curve->count, ==, 4);
    assert_near(cabs(curve->points[1].position - bt_vec(70, 0)), 0, 1e-12);
    assert_near(cabs(curve->points[2].position - bt_vec(100, -30)), 0, 1e-12);
    g_assert_true(curve->points[0].span == BT_SPAN_LINE && curve->points[2].span == BT_SPAN_LINE);
    assert_bend(curve, (BtBend){30, {0, 0}}, -G_PI / 2, 1);
}

static void test_any_bend_has_its_radius_and_transitions(gconstpointer method)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 200; trial++) {
        g_autoptr(BtCurve) corner = random_walk(random, method, 3, 178, 10);
        const double scale = pow(10, g_rand_int_range(random, -9, 5));
        for (int i = 0; i < 3; i++) {
            corner->points[i].position = scale * (corner->points[i].position + bt_vec(700, -300));
        }
        corner = trial % 8 < 4 ? polygon(corner) : with_types(corner, "ll");
        BtBend bend = bt_round_suggest(corner, 1);
        for (int side = 0; side < 2; side++) {
            bend.transition[side] *= trial >> side & 1 ? g_rand_double_range(random, 0.1, 2) : 0;
        }
        g_autoptr(BtCurve) curve = rounded(corner, 1, bend);
        const BtVec before = corner->points[1].position - corner->points[0].position;
        assert_bend(curve, bend, bt_turn(before, corner->points[2].position - corner->points[1].position), 1);

        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        for (int side = 0; side < 2; side++) {
            const int span = side ? curve->count - 3 : 1;
            if (bend.transition[side] > 0) {
                assert_near(length_between(result, span, span + 1) / bend.transition[side], 1, 1e-8);
            }
        }
    }
}

static void test_all_corners_of_a_loop_in_any_order(gconstpointer method)
{
    const BtBend bends[] = {{10, {0, 0}}, {10, {4, 6}}, {30, {0, 0}}}; /* the last takes the short sides whole */
    for (int trial = 0; trial < 3 * 2 * 4; trial++) {
        const BtBend bend = bends[trial % 3];
        g_autoptr(BtCurve) box = CURVE(method, true, {0, 0}, {100, 0}, {100, 60}, {0, 60});
        g_autoptr(BtCurve) curve = bt_curve_ref(trial % 2 ? polygon(box) : with_types(box, "llll"));
        for (int k = 0; k < 4; k++) {
            int point = 0;
            while (curve->points[point].position != box->points[(trial / 6 + k) % 4].position) {
                point++;
            }
            g_autoptr(BtCurve) old = curve;
            curve = rounded(old, point, bend);
        }
        assert_bend(curve, bend, 2 * G_PI, bend.radius == 30 ? 4 : 8);
    }
}

static void test_a_bend_may_take_whole_straights(gconstpointer method)
{
    const double transitions[][2] = {{0, 0}, {20, 20}, {20, 0}, {0, 20}, {10, 30}};
    for (int trial = 0; trial < 3 * (int)G_N_ELEMENTS(transitions); trial++) {
        g_autoptr(BtCurve) corner = polygon(CURVE(method, false, {trial % 3 * 20 - 20, 0}, {100, 0}, {160, 80}));
        BtBend bend = {0, {transitions[trial / 3][0], transitions[trial / 3][1]}};
        bend.radius = bt_bend_largest_radius(bend, bt_round_room(corner, 1));
        g_autoptr(BtCurve) curve = rounded(corner, 1, bend);
        const bool keeps[] = {curve->points[0].span == BT_SPAN_LINE,
                              curve->points[curve->count - 2].span == BT_SPAN_LINE};
        g_assert_false(keeps[0] && keeps[1]);
        assert_bend(curve, bend, atan2(4, 3),
                    (keeps[0] || bend.transition[0] > 0) && (keeps[1] || bend.transition[1] > 0));
    }
}

static void test_a_whole_straight_leaves_the_next_corner_sharp(gconstpointer method)
{
    g_autoptr(BtCurve) steps = with_types(CURVE(method, false, {0, 0}, {100, 0}, {100, 30}, {200, 30}), "lll");
    g_autoptr(BtCurve) curve = rounded(steps, 1, (BtBend){30, {0, 0}});
    g_assert_true(curve->count == 4 && curve->points[2].corner);
    assert_bend(curve, (BtBend){30, {0, 0}}, G_PI / 2, 0);
}

static void test_transitions_may_leave_no_arc(gconstpointer method)
{
    g_autoptr(BtCurve) corner = polygon(CURVE(method, false, {0, 0}, {100, 0}, {100, 100}));
    const BtBend bend = {20, {10 * G_PI, 10 * G_PI}};
    g_autoptr(BtCurve) curve = rounded(corner, 1, bend);
    g_assert_cmpint(curve->count, ==, 5);
    assert_bend(curve, bend, G_PI / 2, 1);
}

static void test_an_eased_bend_keeps_its_radius_through_a_drag(gconstpointer method)
{
    g_autoptr(BtCurve) corner = polygon(CURVE(method, false, {0, 0}, {100, 0}, {160, 80}));
    g_autoptr(BtCurve) curve = rounded(corner, 1, (BtBend){50, {15, 15}});
    for (int i = 0; i < curve->count; i++) {
        g_autoptr(BtCurve) dragged = bt_edit_position(curve, i, curve->points[i].position + bt_vec(0.3, 0.4));
        g_autoptr(BtResult) result = solve_to_conditions(dragged, 1);
        assert_near(result->interpolant.points[2].value[BT_LEAVING][BT_PIN_CURVATURE], 1.0 / 50, 1e-12);
    }
}

static void test_the_rest_of_the_curve_is_kept(void)
{
    g_autoptr(BtDocument) document = document_from_text(
        "{'batten': 1, 'curves': [{'name': 'N', 'points': [{'x': -50, 'y': 20, 'tangent': -40}, {'x': 0, 'y': 0, "
        "'corner': true, 'tangent_in': 5}, {'x': 100, 'y': 0, 'corner': true, 'mark': 7}, {'x': 100, 'y': 80, "
        "'corner': true, 'curvature': 0.01}, {'x': 150, 'y': 90, 'mark': 8}], 'lengths': [{'from': 3, 'to': 4, "
        "'length': 52, 'mark': 9}, {'from': 1, 'to': 2, 'length': 100}, {'from': 2, 'to': 3, 'length': 80}]}]}",
        NULL);
    g_autoptr(BtCurve) curve = rounded(bt_document_curve(document, 0), 2, (BtBend){20, {8, 8}});
    g_assert_true(curve->count == 8 && curve->length_count == 3);
    g_assert_true(TANGENT(curve, 0) == -40 && curve->points[1].pin[BT_ARRIVING][BT_PIN_TANGENT] == 5);
    g_assert_true(curve->points[6].corner && CURVATURE(curve, 6) == 0.01);
    g_assert_cmpstr(bt_keys_find(curve->points[2].kept, "mark"), ==, "7");
    g_assert_cmpstr(bt_keys_find(curve->points[7].kept, "mark"), ==, "8");
    g_assert_cmpstr(bt_keys_find(curve->lengths[0].kept, "mark"), ==, "9");
    g_assert_cmpint(bt_curve_find_length(curve, 6, 7), ==, 0);
    g_assert_cmpint(bt_curve_find_length(curve, 1, 2), ==, 1);
    g_assert_cmpint(bt_curve_find_length(curve, 5, 6), ==, 2);
    bt_result_unref(solve_to_conditions(curve, 2));
}

static double number_after(const char *text, const char *words)
{
    assert_contains(text, words);
    return g_ascii_strtod(strstr(text, words) + strlen(words), NULL);
}

static void assert_is_limit(const BtCurve *corner, BtBend fitting, BtBend beyond)
{
    g_autoptr(BtCurve) curve = rounded(corner, 1, fitting);
    g_autoptr(BtResult) result = solve_to_conditions(curve, 1);
    assert_near(bt_result_least_radius(result) / fitting.radius, 1, 1e-9);
    g_assert_true(result->certificate->extrema->len == 1 && result->certificate->inflections->len == 0);
    g_free(refusal(corner, 1, beyond, BT_ROUND_ERROR_FIT));
}

static void test_what_is_said_to_fit_does(void)
{
    const double more = 1.001;
    g_autoptr(BtCurve) corner = polygon(CURVE("g3", false, {0, 0}, {100, 0}, {100, 80}));
    g_autofree char *fillet = refusal(corner, 1, (BtBend){90, {0, 0}}, BT_ROUND_ERROR_FIT);
    assert_contains(fillet, "at most 80.");

    g_autofree char *wide = refusal(corner, 1, (BtBend){70, {40, 40}}, BT_ROUND_ERROR_FIT);
    const double radius = number_after(wide, "radius can be at most ");
    const double ease = number_after(wide, "transitions can be at most ");
    assert_is_limit(corner, (BtBend){radius, {40, 40}}, (BtBend){radius * more, {40, 40}});
    assert_is_limit(corner, (BtBend){70, {ease, ease}}, (BtBend){70, {ease * more, ease * more}});

    g_autofree char *tight = refusal(corner, 1, (BtBend){10, {40, 0}}, BT_ROUND_ERROR_FIT);
    const double least = number_after(tight, "radius must be at least ");
    assert_is_limit(corner, (BtBend){least, {40, 0}}, (BtBend){least / more, {40, 0}});
    assert_near(number_after(tight, "transitions can be at most "), 10 * G_PI, 0.012);

    g_autofree char *hopeless = refusal(corner, 1, (BtBend){500, {300, 300}}, BT_ROUND_ERROR_FIT);
    assert_contains(hopeless, "Even without transitions, the radius can be at most 80.");
}

static void test_what_cannot_be_rounded_says_why(void)
{
    const BtBend bend = {1, {0, 0}};
    g_autoptr(BtCurve) curve =
        polygon(CURVE("g3", false, {0, 0}, {10, 0}, {20, 0}, {15, 0}, {15, 9}, {15, 9}, {30, 9}, {40, 20}, {50, 0}));
    TANGENT(curve, 8) = 0;
    const char *const reasons[] = {"An end", "in line", "runs back", NULL, "coincides", "coincides", NULL, "straights"};
    for (int i = 0; i < (int)G_N_ELEMENTS(reasons); i++) {
        g_assert_true(bt_can_round(curve, i, NULL) == !reasons[i]);
        if (reasons[i]) {
            g_autofree char *text = refusal(curve, i, bend, BT_ROUND_ERROR_POINT);
            assert_contains(text, reasons[i]);
        }
    }
    g_autoptr(BtCurve) cubic = bt_edit_method(curve, "cubic");
    g_free(refusal(cubic, 3, bend, BT_ROUND_ERROR_METHOD));

    const BtBend senseless[] = {{0, {0, 0}}, {-1, {0, 0}}, {NAN, {0, 0}}, {1, {-1, 0}}, {1, {0, INFINITY}}};
    for (guint k = 0; k < G_N_ELEMENTS(senseless); k++) {
        g_free(refusal(curve, 3, senseless[k], BT_ROUND_ERROR_VALUE));
    }
    g_free(refusal(curve, 3, (BtBend){1e-12, {0, 0}}, BT_ROUND_ERROR_FIT));
}

static void test_the_railway_example(void)
{
    const BtBend bend = {500, {120, 120}};
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", "railway-bend.batten", NULL);
    g_autofree char *text = file_text(path);
    g_autoptr(BtDocument) document = document_from_text(text, NULL);
    const BtCurve *example = bt_document_curve(document, 0);
    g_assert_cmpint(document->unit, ==, BT_UNIT_M);
    assert_bend(example, bend, atan2(3, 4), 1);

    g_autoptr(BtCurve) corner = polygon(CURVE("clothoid", false, {0, 0}, {600, 0}, {1080, 360}));
    g_autoptr(BtCurve) curve = rounded(corner, 1, bend);
    g_assert_cmpint(example->count, ==, curve->count);
    for (int i = 0; i < curve->count; i++) {
        assert_near(cabs(example->points[i].position - curve->points[i].position), 0, 1e-10);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_splines("fillet", test_a_fillet_touches_both_straights);
    add_for_splines("any-bend", test_any_bend_has_its_radius_and_transitions);
    add_for_splines("loop", test_all_corners_of_a_loop_in_any_order);
    add_for_splines("whole-straights", test_a_bend_may_take_whole_straights);
    add_for_splines("next-corner", test_a_whole_straight_leaves_the_next_corner_sharp);
    add_for_splines("no-arc", test_transitions_may_leave_no_arc);
    add_for_splines("drag", test_an_eased_bend_keeps_its_radius_through_a_drag);
    g_test_add_func("/conditions/kept", test_the_rest_of_the_curve_is_kept);
    g_test_add_func("/conditions/advice", test_what_is_said_to_fit_does);
    g_test_add_func("/conditions/refusals", test_what_cannot_be_rounded_says_why);
    g_test_add_func("/conditions/railway", test_the_railway_example);
    return g_test_run();
}
