#include "model/edit.h"
#include "support/laws.h"

static BtCurve *busy_curve(bool closed)
{
    BtCurve *curve = CURVE("g3", closed, {0, 0}, {40, -25}, {90, 0}, {80, 50}, {30, 70}, {-10, 40});
    TANGENT(curve, 1) = 3;
    CURVATURE(curve, 4) = 0.02;
    curve->points[2].corner = true;
    curve->points[2].pin[BT_ARRIVING][BT_PIN_TANGENT] = 45;
    CURVATURE(curve, 2) = 0.01;
    return curve;
}

static void test_reversing_keeps_the_shape(void)
{
    for (int closed = 0; closed < 2; closed++) {
        g_autoptr(BtCurve) curve = busy_curve(closed);
        g_autoptr(BtCurve) reversed = bt_edit_reverse(curve);
        g_autoptr(BtResult) forwards = solve_lawfully(curve, 3);
        g_autoptr(BtResult) backwards = solve_lawfully(reversed, 3);
        assert_near(farthest_from(backwards->path, forwards->path, 4), 0, 1e-9);
        assert_near(backwards->certificate->measures.turn, -forwards->certificate->measures.turn, 1e-9);
    }
}

static void test_spans_and_lengths_follow_their_points(void)
{
    g_autoptr(BtCurve) curve = busy_curve(false);
    curve->points[3].span = BT_SPAN_LINE;
    bt_curve_add_length(curve, 1, 3, 120);
    bt_curve_add_length(curve, 4, 5, 60);

    g_autoptr(BtCurve) reversed = bt_edit_reverse(curve);
    g_assert_cmpint(reversed->points[1].span, ==, BT_SPAN_LINE);
    g_assert_true(reversed->lengths[0].from == 2 && reversed->lengths[0].to == 4);

    g_autoptr(BtCurve) longer = bt_edit_insert(curve, 1, 0.5, bt_vec(70, -20));
    g_assert_true(longer->lengths[0].from == 1 && longer->lengths[0].to == 4 && longer->lengths[1].from == 5);

    g_autoptr(BtCurve) shorter = bt_edit_delete(curve, (bool[]){true, false, false, false, true, false});
    g_assert_cmpint(shorter->length_count, ==, 1);
    g_assert_true(shorter->lengths[0].from == 0 && shorter->lengths[0].to == 2);
    g_assert_cmpint(shorter->points[2].span, ==, BT_SPAN_FREE);
    g_assert_cmpint(curve->count, ==, 6);
}

static void test_a_corner_that_becomes_an_end_keeps_its_own_side(void)
{
    g_autoptr(BtCurve) curve = busy_curve(false);
    g_autoptr(BtCurve) head = bt_edit_delete(curve, (bool[]){false, false, false, true, true, true});
    g_assert_cmpfloat(TANGENT(head, 2), ==, 45);
    g_assert_true(isnan(CURVATURE(head, 2)));
    g_autoptr(BtResult) result = solve_lawfully(head, 3);
    g_assert_cmpuint(result->solution->messages->len, ==, 0);
}

static void test_a_new_corner_has_the_pins_on_both_sides(void)
{
    g_autoptr(BtCurve) curve = busy_curve(false);
    const bool chosen[] = {true, true, false, false, false, false};
    g_autoptr(BtCurve) broken = bt_edit_corner(curve, chosen, true);
    g_assert_false(broken->points[0].corner);
    g_assert_cmpfloat(broken->points[1].pin[BT_ARRIVING][BT_PIN_TANGENT], ==, 3);
    g_autoptr(BtCurve) mended = bt_edit_corner(broken, chosen, false);
    g_assert_cmpfloat(TANGENT(mended, 1), ==, 3);
    g_assert_true(isnan(mended->points[1].pin[BT_ARRIVING][BT_PIN_TANGENT]));
}

static void test_inserting_into_a_bezier_span_keeps_it(void)
{
    const BtVec control[] = {0, bt_vec(1, 3), bt_vec(4, 4), bt_vec(6, 0)};
    const BtSegment whole = bt_bezier_segment(0, (BtBezier){control, 3, 1});
    g_autoptr(BtCurve) curve = CURVE("g3", false, {0, 0}, {6, 0});
    curve->points[0].controls = g_bytes_new(control + 1, 2 * sizeof(BtVec));
    g_autoptr(BtCurve) cut = bt_edit_insert(curve, 0, 0.25, bt_segment_position(&whole, 0.25));
    for (int i = 0; i < 2; i++) {
        int count = 0;
        const BtVec *inner = bt_point_controls(&cut->points[i], &count);
        g_assert_cmpint(count, ==, 2);
        const BtVec part[] = {cut->points[i].position, inner[0], inner[1], cut->points[i + 1].position};
        const BtSegment half = bt_bezier_segment(0, (BtBezier){part, 3, 1});
        assert_near(cabs(bt_segment_position(&half, 0.4) - bt_segment_position(&whole, i ? 0.55 : 0.1)), 0, 1e-14);
    }
}

static void test_a_move_stays_within_the_limits(void)
{
    g_autoptr(BtCurve) curve = busy_curve(false);
    g_autoptr(BtCurve) moved = bt_edit_position(curve, 1, bt_vec(0.1, -1e12));
    g_assert_true(moved->points[1].position == bt_vec(0.1, -BT_MOST_COORDINATE));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/edit/reverse", test_reversing_keeps_the_shape);
    g_test_add_func("/edit/renumbering", test_spans_and_lengths_follow_their_points);
    g_test_add_func("/edit/corner-to-end", test_a_corner_that_becomes_an_end_keeps_its_own_side);
    g_test_add_func("/edit/corner", test_a_new_corner_has_the_pins_on_both_sides);
    g_test_add_func("/edit/insert-bezier", test_inserting_into_a_bezier_span_keeps_it);
    g_test_add_func("/edit/limits", test_a_move_stays_within_the_limits);
    return g_test_run();
}
