/* Corners that carry their rounding. */
#include "analysis/derived.h"
#include "model/edit.h"
#include "support/drawings.h"

static BtResult *rounded(BtCurve *curve, BtRounding rounding)
{
    for (int i = 0; i < curve->count; i++) {
        curve->points[i].corner = !bt_curve_is_end(curve, i);
        curve->points[i].round.shape = curve->points[i].corner ? rounding : (BtRounding){0};
    }
    g_autoptr(BtResult) sharp = bt_result_new(curve, NULL);
    return bt_result_rounded(sharp, NULL);
}

static BtFilletMark fillet_of(const BtResult *result, guint index)
{
    g_assert_cmpuint(index, <, result->fillets->len);
    return g_array_index(result->fillets, BtFilletMark, index);
}

static void assert_bend(const BtResult *result, BtRounding rounding, double turn, guint extrema)
{
    const bool is_eased = rounding.smoothness > 0 || (rounding.transition[0] > 0 && rounding.transition[1] > 0);
    g_assert_cmpint(result->solution->status, ==, BT_STATUS_OK);
    assert_continuous(result->path, is_eased ? 2 + rounding.is_g3 : 1);
    assert_near(bt_result_least_radius(result) / rounding.radius, 1, 1e-9);
    assert_near(result->certificate->measures.turn, turn, 1e-9);
    g_assert_cmpuint(result->certificate->extrema->len, ==, extrema);
    g_assert_cmpuint(result->certificate->inflections->len, ==, 0);
}

static void test_a_fillet_touches_both_straights(gconstpointer data)
{
    g_autoptr(BtCurve) corner = CURVE(((const BtMethod *)data)->name, false, {0, 0}, {100, 0}, {100, -80});
    g_autoptr(BtResult) result = rounded(corner, (BtRounding){.radius = 30});
    if (result->path) { /* some methods need more than two points for a side */
        assert_near(bt_path_length(result->path), 70 + 15 * G_PI + 50, 1e-8);
        assert_at(fillet_of(result, 0).middle, 70 + 15 * G_SQRT2, 15 * G_SQRT2 - 30, 1e-8);
        assert_at(result->interpolant.points[1].position, 100, 0, 1e-9);
        assert_bend(result, (BtRounding){.radius = 30}, -G_PI / 2, 1);
    } else {
        g_assert_cmpstr(corner->method->name, !=, BT_DEFAULT_METHOD);
    }
}

static void test_any_bend_has_its_radius_and_transitions(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 400; trial++) {
        g_autoptr(BtCurve) corner = random_walk(random, trial % 3 ? "g3" : "clothoid", 3, 178, 10);
        const double scale = pow(10, g_rand_int_range(random, -6, 5));
        BtPoint *points = corner->points;
        const double turn = bt_turn(points[1].position - points[0].position, points[2].position - points[1].position);
        for (int i = 0; i < 3; i++) {
            points[i].position = scale * (points[i].position + bt_vec(700, -300));
        }
        BtRounding bend = {.radius = 2 * scale / fmax(tan(fabs(turn) / 2), 0.25), .is_g3 = trial & 4};
        for (int side = 0; side < 2; side++) {
            bend.transition[side] =
                (trial >> side & 1) * g_rand_double_range(random, 0.1, 1) * bend.radius * fabs(turn);
        }
        g_autoptr(BtResult) result = rounded(corner, bend);
        assert_bend(result, bend, turn, 1);
        assert_near(fillet_of(result, 0).transition[0], bend.transition[0], 1e-9 * scale);
        assert_near(fillet_of(result, 0).transition[1], bend.transition[1], 1e-9 * scale);
    }
}

static void test_smoothness_goes_from_an_arc_to_a_squircle(void)
{
    double area = INFINITY;
    for (int step = 0; step <= 10; step++) {
        for (int is_g3 = 0; is_g3 < 2; is_g3++) {
            g_autoptr(BtCurve) box = CURVE("g3", true, {0, 0}, {100, 0}, {100, 60}, {0, 60});
            const BtRounding bend = {10, .smoothness = step / 10.0, .is_g3 = is_g3};
            g_autoptr(BtResult) result = rounded(box, bend);
            assert_bend(result, bend, 2 * G_PI, 8);
            assert_near(fillet_of(result, 3).transition[0], bend.smoothness * 10 * G_PI_2, 1e-8);
            g_assert_true(is_g3 || result->certificate->measures.area < area);
            area = is_g3 ? area : result->certificate->measures.area;
        }
    }
}

static void test_curved_sides_are_met_smoothly_and_do_not_move(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 100; trial++) {
        g_autoptr(BtCurve) curve = CURVE("g3", false, {0, 0}, {50, 0}, {100, 0}, {110, 50}, {100, 100});
        curve->points[1].position += bt_vec(0, g_rand_double_range(random, -12, 12));
        curve->points[3].position += g_rand_double_range(random, -22, 2);
        curve->points[2].corner = true;
        TANGENT(curve, 0) = g_rand_double_range(random, -20, 20);
        const BtRounding bend = {g_rand_double_range(random, 1, 8), .smoothness = 0.6, .is_g3 = trial % 2};
        curve->points[2].round.shape = bend;
        g_autoptr(BtResult) sharp = bt_result_new(curve, NULL);
        g_autoptr(BtResult) result = bt_result_rounded(sharp, NULL);
        g_assert_cmpint(result->solution->status, ==, BT_STATUS_OK);
        assert_continuous(result->path, 2 + bend.is_g3);
        assert_near(bt_result_least_radius(result), bend.radius, 1e-6);
        for (int s = 0; s < 50; s += 7) {
            assert_near(cabs(bt_path_position(result->path, bt_path_place(result->path, s, BT_LEAVING)) -
                             bt_path_position(sharp->path, bt_path_place(sharp->path, s, BT_LEAVING))),
                        0, 1e-9);
        }
    }
}

static void test_a_bend_may_take_whole_sides(void)
{
    g_autoptr(BtCurve) box = CURVE("g3", true, {0, 0}, {100, 0}, {100, 60}, {0, 60});
    g_autoptr(BtResult) slot = rounded(box, (BtRounding){.radius = 30});
    assert_bend(slot, (BtRounding){.radius = 30}, 2 * G_PI, 4);
    assert_near(bt_path_length(slot->path), 80 + 60 * G_PI, 1e-6);

    g_autoptr(BtCurve) corner = CURVE("g3", false, {0, 0}, {30, 0}, {30, 30});
    g_autoptr(BtResult) arc = rounded(corner, (BtRounding){.radius = 30});
    assert_bend(arc, (BtRounding){.radius = 30}, G_PI / 2, 0);
}

static void test_transitions_may_leave_no_arc(void)
{
    g_autoptr(BtCurve) corner = CURVE("g3", false, {0, 0}, {100, 0}, {100, 100});
    const BtRounding bend = {20, .transition = {10 * G_PI, 10 * G_PI}};
    g_autoptr(BtResult) result = rounded(corner, bend);
    g_assert_cmpint(result->path->count, ==, 4);
    assert_bend(result, bend, G_PI / 2, 1);
}

static void test_a_bend_keeps_its_radius_through_a_drag(void)
{
    const BtRounding bend = {50, .transition = {15, 15}};
    for (int i = 0; i < 3; i++) {
        g_autoptr(BtCurve) corner = CURVE("g3", false, {0, 0}, {100, 0}, {160, 80});
        bt_result_unref(rounded(corner, bend));
        g_autoptr(BtCurve) dragged = bt_edit_position(corner, i, corner->points[i].position + bt_vec(9, -14));
        g_autoptr(BtResult) sharp = bt_result_new(dragged, NULL);
        g_autoptr(BtResult) result = bt_result_rounded(sharp, NULL);
        const BtPoint *points = dragged->points;
        assert_bend(result, bend,
                    bt_turn(points[1].position - points[0].position, points[2].position - points[1].position), 1);
    }
}

static void test_what_is_said_to_fit_does(void)
{
    const BtRounding asked[] = {{.radius = 90}, {70, .smoothness = 0.5}, {500, .smoothness = 1, .is_g3 = true}};
    for (guint i = 0; i < 2 * G_N_ELEMENTS(asked); i++) {
        g_autoptr(BtCurve) curve = CURVE("g3", i % 2, {0, 0}, {100, 0}, {100, 80});
        BtRounding bend = asked[i / 2];
        g_autoptr(BtResult) shrunk = rounded(curve, bend);
        g_assert_cmpint(shrunk->solution->status, ==, BT_STATUS_APPROXIMATE);
        g_assert_nonnull(bt_solution_find(shrunk->solution, "no-room"));
        assert_continuous(shrunk->path, bend.smoothness > 0 ? 2 : 1);
        for (int more = 0; more < 2 && !curve->closed; more++) {
            bend.radius = fillet_of(shrunk, 0).radius * (more ? 1.001 : 1);
            g_autoptr(BtResult) result = rounded(curve, bend);
            g_assert_cmpint(result->solution->status, ==, more ? BT_STATUS_APPROXIMATE : BT_STATUS_OK);
        }
    }
    g_autoptr(BtCurve) corner = CURVE("g3", false, {0, 0}, {100, 0}, {100, 80});
    for (int power = 0; power < 8; power++) {
        const double length = 40 * pow(10, power);
        g_autoptr(BtResult) tight = rounded(corner, (BtRounding){10, .transition = {length, length}});
        assert_contains(bt_solution_find(tight->solution, "no-room")->text, "shortened to 15.7");
        assert_near(bt_result_least_radius(tight), 10, 1e-8);
    }
}

static void test_what_cannot_be_rounded_says_why(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3", false, {0, 0}, {10, 0}, {20, 0}, {15, 0}, {15, 9});
    g_autoptr(BtResult) result = rounded(curve, (BtRounding){.radius = 1});
    g_assert_cmpint(bt_solution_find(result->solution, "ignored")->where.point, ==, 1);
    g_assert_cmpint(bt_solution_find(result->solution, "no-room")->where.point, ==, 2);
    g_assert_true(result->fillets->len == 1 && fillet_of(result, 0).point == 3);

    const char *const faults[][2] = {{"{}", "radius"},
                                     {"{'radius': 0}", "radius"},
                                     {"{'radius': 1, 'transition': -1}", "transition"},
                                     {"{'radius': 1, 'smoothness': 2}", "smoothness"},
                                     {"{'radius': 1, 'smoothness': 1, 'transition': 1}", "keep one"},
                                     {"{'radius': 1, 'continuity': 'G4'}", "G2 or G3"}};
    for (guint i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autofree char *text =
            g_strdup_printf("'curves': [{'points': [{'x': 0, 'y': 0, 'round': %s}]}]", faults[i][0]);
        assert_faulty(text, "points[0].round", faults[i][1]);
    }
}

static void test_the_transitions_turn_round_with_the_curve(void)
{
    g_autoptr(BtEvaluation) before = drawing(
        "'values': {'A': 20}, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 100, 'y': 0, 'corner': true, 'round': "
        "{'radius': 30, 'transition': 'A', 'transition_out': 5}}, {'x': 130, 'y': 90}]}]");
    g_autoptr(BtEvaluation) after = evaluated(bt_document_reversed(before->document, NULL, id_at(before->document, 0)));
    assert_same_shape(before->results[0], after->results[0], 1e-8);
    g_autofree char *text = document_text(after->document);
    assert_contains(text, "\"transition\": 5, \"transition_out\": \"A\"");
}

static void test_a_loop_is_no_rounding(void)
{
    g_autoptr(BtEvaluation) wavy = drawing(
        "'curves': [{'method': 'g3-classic', 'options': {'clothoids': 2}, 'mirror': {'angle': 0}, 'points': [{'x': "
        "-77.4,"
        " 'y': 0}, {'x': -60.8, 'y': 0.015}, {'x': -39.3, 'y': -9.66}, {'x': -23.05, 'y': -9.24}, {'x': 0, 'y': 0, "
        "'corner': true, 'round': {'radius': 84.4, 'smoothness': 0.5}}]}]");
    const BtResult *result = wavy->results[0];
    assert_no_gap(result->path, 1e-6);
    g_assert_cmpfloat(bt_path_length(result->path), <, bt_path_length(result->base->path));
}

/* The example has the same bend as typed spans. */
static void test_the_railway_example(void)
{
    const BtRounding bend = {500, .transition = {120, 120}};
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", "railway-bend.batten", NULL);
    g_autofree char *text = file_text(path);
    g_autoptr(BtEvaluation) example = evaluated(read_document(text, NULL));
    g_assert_cmpint(example->document->unit, ==, BT_UNIT_M);
    assert_bend(example->results[0], bend, atan2(3, 4), 1);

    g_autoptr(BtCurve) corner = CURVE("clothoid", false, {0, 0}, {600, 0}, {1080, 360});
    g_autoptr(BtResult) result = rounded(corner, bend);
    assert_same_shape(result, example->results[0], 1e-7);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("fillet", test_a_fillet_touches_both_straights);
    g_test_add_func("/rounding/any-bend", test_any_bend_has_its_radius_and_transitions);
    g_test_add_func("/rounding/smoothness", test_smoothness_goes_from_an_arc_to_a_squircle);
    g_test_add_func("/rounding/curved-sides", test_curved_sides_are_met_smoothly_and_do_not_move);
    g_test_add_func("/rounding/whole-sides", test_a_bend_may_take_whole_sides);
    g_test_add_func("/rounding/no-arc", test_transitions_may_leave_no_arc);
    g_test_add_func("/rounding/drag", test_a_bend_keeps_its_radius_through_a_drag);
    g_test_add_func("/rounding/no-room", test_what_is_said_to_fit_does);
    g_test_add_func("/rounding/refusals", test_what_cannot_be_rounded_says_why);
    g_test_add_func("/rounding/reversed", test_the_transitions_turn_round_with_the_curve);
    g_test_add_func("/rounding/no-loop", test_a_loop_is_no_rounding);
    g_test_add_func("/rounding/railway", test_the_railway_example);
    return g_test_run();
}
