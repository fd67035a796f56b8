#include "edit/blend.h"
#include "edit/drawings.h"
#include "model/mirror.h"

/* A windscreen and a roof that cross near (100, 80), each drawn either way. */
static BtDocument *screen_and_roof(int reversed)
{
    g_autoptr(BtCurve) screen = CURVE("g3", false, {0, 0}, {55, 50}, {125, 98});
    g_autoptr(BtCurve) roof = CURVE("g3", false, {70, 77}, {180, 90}, {300, 85});
    return DOCUMENT(reversed & 1 ? bt_edit_reverse(screen) : bt_curve_ref(screen),
                    reversed & 2 ? bt_edit_reverse(roof) : bt_curve_ref(roof));
}

static BtBlendEnd near(const BtEvaluation *results, int index, BtVec position)
{
    const BtResult *result = result_at(results, index);
    return (BtBlendEnd){result, bt_path_arc(result->path, bt_path_nearest(result->path, position))};
}

static void assert_joints(const BtEvaluation *results, guint count, int continuity)
{
    g_autoptr(GArray) meetings = meetings_of(results);
    g_assert_cmpuint(meetings->len, ==, count);
    for (guint i = 0; i < meetings->len; i++) {
        g_assert_cmpint(g_array_index(meetings, BtMeeting, i).continuity, ==, continuity);
    }
    for (int i = 0; i < results->document->count; i++) {
        g_assert_cmpint(result_at(results, i)->solution->status, ==, BT_STATUS_OK);
    }
}

static void test_a_blend_has_its_continuity(void)
{
    g_autoptr(BtDocument) document = screen_and_roof(0);
    g_autoptr(BtEvaluation) before = bt_evaluate(document, NULL, NULL);
    for (BtContinuity continuity = BT_G0; continuity <= BT_G2; continuity++) {
        g_autoptr(BtDocument) blended = bt_document_blend(document, near(before, 0, bt_vec(65, 58)),
                                                          near(before, 1, bt_vec(145, 88)), continuity, false);
        g_assert_true(bt_document_curve(blended, 0) == bt_document_curve(document, 0) &&
                      bt_document_curve(blended, 1) == bt_document_curve(document, 1));
        g_autoptr(BtEvaluation) after = bt_evaluate(blended, NULL, NULL);
        assert_joints(after, 2, (int)continuity);
        g_assert_cmpuint(result_at(after, 2)->certificate->extrema->len, <=, 1);
        g_assert_cmpuint(result_at(after, 2)->certificate->inflections->len, ==, 0);
    }
}

static void test_trimming_cuts_off_what_is_bypassed(void)
{
    for (int reversed = 0; reversed < 4; reversed++) {
        g_autoptr(BtDocument) document = screen_and_roof(reversed);
        g_autoptr(BtEvaluation) before = bt_evaluate(document, NULL, NULL);
        const BtBlendEnd ends[] = {near(before, 0, bt_vec(65, 58)), near(before, 1, bt_vec(145, 88))};
        g_autoptr(BtDocument) blended = bt_document_blend(document, ends[0], ends[1], BT_G2, true);
        g_autoptr(BtEvaluation) after = bt_evaluate(blended, NULL, NULL);
        assert_joints(after, 2, BT_G2);
        for (int i = 0; i < 2; i++) {
            const bool keeps_start = (i == 0) != (reversed >> i & 1);
            assert_near(length_of(result_at(after, i)), keeps_start ? ends[i].s : length_of(ends[i].result) - ends[i].s,
                        1e-3);
            assert_near(farthest_from(result_at(after, i)->path, ends[i].result->path, 6), 0, 0.01);
        }
        assert_reopens(blended);
    }
}

static void test_a_blend_between_ends_carries_both_curves_on(void)
{
    g_autoptr(BtDocument) document =
        DOCUMENT(CURVE("g3", false, {0, 0}, {100, 0}), CURVE("g3", false, {0, 40}, {90, 40}));
    g_autoptr(BtEvaluation) before = bt_evaluate(document, NULL, NULL);
    const BtBlendEnd from = {result_at(before, 0), length_of(result_at(before, 0))};
    const BtBlendEnd to = {result_at(before, 1), length_of(result_at(before, 1))};
    assert_refusal(bt_blend_refusal(document, from, from), "coincide");
    g_autoptr(BtDocument) blended = bt_document_blend(document, from, to, BT_G2, true);
    g_autoptr(BtEvaluation) after = bt_evaluate(blended, NULL, NULL);
    assert_joints(after, 2, BT_G2);
    assert_near(result_at(after, 2)->certificate->measures.turn, G_PI, 1e-7);
}

static void test_a_blend_from_an_image_trims_both_halves(void)
{
    g_autoptr(BtCurve) half = CURVE("g3", false, {0, 50}, {60, 44}, {120, 22});
    g_autoptr(BtDocument) document = DOCUMENT(bt_edit_mirror(half, 0, 90), CURVE("g3", false, {-110, 60}, {-115, -80}));
    g_autoptr(BtEvaluation) before = bt_evaluate(document, NULL, NULL);
    g_autoptr(BtDocument) blended =
        bt_document_blend(document, near(before, 0, bt_vec(-80, 38)), near(before, 1, bt_vec(-112, -5)), BT_G2, true);
    g_autoptr(BtEvaluation) after = bt_evaluate(blended, NULL, NULL);
    assert_joints(after, 2, BT_G2);
    const BtBox bounds = bt_path_bounds(result_at(after, 0)->path);
    assert_near(bounds.left, -80, 1);
    assert_near(bounds.right, -bounds.left, 1e-9);
}

static void test_trimming_keeps_a_link_between_the_originals(void)
{
    BtCurve *trunk = arch("clothoid");
    BtCurve *hook = CURVE("clothoid", false, {0, 0}, {100, 70}, {60, 95}, {20, 75}, {25, 45});
    hook->links[BT_START] = (BtLink){ID(0), {2, 0.5, false}, .continuity = BT_G0};
    g_autoptr(BtDocument) loose = DOCUMENT(trunk, hook);
    g_autoptr(BtDocument) document = bt_document_baked(loose, NULL);
    g_autoptr(BtEvaluation) before = bt_evaluate(document, NULL, NULL);
    const BtBlendEnd from = {result_at(before, 0), 90};
    const BtBlendEnd to = {result_at(before, 1), 0.95 * length_of(result_at(before, 1))};
    for (int order = 0; order < 2; order++) {
        g_autoptr(BtDocument) blended = bt_document_blend(document, order ? to : from, order ? from : to, BT_G1, true);
        assert_reopens(blended);
        g_assert_true(bt_trim_is_on(&blended->items[0]->trim) && bt_curve_has_links(bt_document_curve(blended, 1)));
        assert_near(cabs(start_of(blended, ID(1)) - start_of(document, ID(1))), 0, 1e-6);
    }
}

/* Kuragano's three: concave between two convex curves, convex between a convex and a concave one, and convex between
 * two convex ones. Each row runs from left to right, so convex is a turn to the right. */
static void test_the_example_has_three_fillets(void)
{
    static const int SIDES[] = {-1, 1, -1, -1, -1, 1, -1, -1, -1};
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", "fillets.batten", NULL);
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtDocument) document = bt_document_load(path, &reading, NULL);
    g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
    g_assert_cmpint(document->count, ==, G_N_ELEMENTS(SIDES));
    assert_joints(results, 6, BT_G2);
    for (int i = 0; i < document->count; i++) {
        const BtResult *result = result_at(results, i);
        g_assert_cmpint(bt_result_main_side(result), ==, SIDES[i]);
        g_assert_cmpuint(result->certificate->extrema->len, ==, i % 3 == 1);
        assert_near(
            cabs(result->interpolant.curve->points[0].position - bt_document_curve(document, i)->points[0].position), 0,
            1e-6);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/blend/continuity", test_a_blend_has_its_continuity);
    g_test_add_func("/blend/trim", test_trimming_cuts_off_what_is_bypassed);
    g_test_add_func("/blend/ends", test_a_blend_between_ends_carries_both_curves_on);
    g_test_add_func("/blend/image", test_a_blend_from_an_image_trims_both_halves);
    g_test_add_func("/blend/linked", test_trimming_keeps_a_link_between_the_originals);
    g_test_add_func("/blend/example", test_the_example_has_three_fillets);
    return g_test_run();
}
