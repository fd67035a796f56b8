/* Trimming, extending, splitting and joining keep the shapes that they are given. */
#include "edit/trim.h"
#include "edit/blend.h"
#include "edit/cut.h"
#include "model/edit.h"
#include "support/drawings.h"

#define ARCH "{'points': [{'x': 0, 'y': 0}, {'x': 40, 'y': 25}, {'x': 100, 'y': 32}, {'x': 170, 'y': 5}]}"
#define UPRIGHT(x) "{'points': [{'x': " #x ", 'y': -100}, {'x': " #x ", 'y': 100}]}"
#define SILL_AND_WHEEL "'curves': [{'points': [{'x': -90, 'y': 6}, {'x': 90, 'y': 6}]}, {'circle': {'radius': 10}}]"

static BtEvaluation *trimmed(const BtEvaluation *before, int index, double s)
{
    const char *reason = NULL;
    return evaluated(bt_document_trim_at(before, before->results[index], s, &reason));
}

static BtEvaluation *extended(const BtEvaluation *before, int index, BtEnd end)
{
    const char *reason = NULL;
    return evaluated(bt_document_extend(before, before->results[index], end, &reason));
}

static void assert_part(const BtResult *part, const BtResult *whole, double distance)
{
    g_assert_cmpint(part->solution->status, ==, BT_STATUS_OK);
    assert_near(farthest_from(part->path, whole->path, 7), 0, distance);
}

static void test_a_trim_leaves_exact_parts(gconstpointer data)
{
    g_autoptr(BtEvaluation) drawn = drawing("'curves': [" ARCH ", " UPRIGHT(30) ", " UPRIGHT(120) "]");
    BtCurve *curve = bt_edit_method(bt_document_curve(drawn->document, 0), ((const BtMethod *)data)->name);
    g_autoptr(BtEvaluation) before = evaluated(with_curve_at(drawn->document, 0, curve));
    if (!before->results[0]->path) {
        g_assert_cmpstr(((const BtMethod *)data)->name, !=, BT_DEFAULT_METHOD);
        return;
    }
    g_autoptr(BtEvaluation) after = trimmed(before, 0, 80);
    g_assert_cmpint(after->document->count, ==, 4);
    assert_near(creal(end_of(after->results[0], BT_END)), 30, 1e-7);
    assert_near(creal(end_of(after->results[1], BT_START)), 120, 1e-7);
    assert_near(farthest_from(after->results[0]->path, before->results[0]->path, 7), 0, 1e-8);
    assert_near(farthest_from(after->results[1]->path, before->results[0]->path, 7), 0, 1e-8);

    g_autoptr(BtEvaluation) once = extended(after, 0, BT_END);
    assert_near(creal(end_of(once->results[0], BT_END)), 120, 1e-7);
}

static void test_a_trimmed_straight_follows_what_cut_it(void)
{
    g_autoptr(BtEvaluation) before = drawing(SILL_AND_WHEEL);
    g_autoptr(BtEvaluation) sills = trimmed(before, 0, 90);
    g_autoptr(BtEvaluation) arch = trimmed(sills, 2, 15 * G_PI);
    assert_at(end_of(arch->results[2], BT_START), 8, 6, 1e-7);
    assert_at(end_of(arch->results[2], BT_END), -8, 6, 1e-7);
    g_autoptr(BtIdSet) wheel = bt_id_set_new(id_at(arch->document, 2));
    g_autoptr(BtEvaluation) moved = evaluated(bt_document_transformed(arch->document, wheel, bt_translation(25)));
    assert_at(end_of(moved->results[0], BT_END), 17, 6, 1e-7);
    assert_at(end_of(moved->results[1], BT_START), 33, 6, 1e-7);
    assert_near(moved->results[0]->certificate->peak, 0, 0);
}

static void test_a_split_at_crossings_loses_nothing(void)
{
    g_autoptr(BtEvaluation) before =
        drawing("'curves': [{'ellipse': {'width': 100, 'height': 60}}, " UPRIGHT(-30) ", " UPRIGHT(10) "]");
    const char *reason = NULL;
    g_autoptr(BtEvaluation) after = evaluated(bt_document_split_at_crossings(before, before->results[0], &reason));
    g_assert_cmpint(after->document->count, ==, 6);
    double length = 0;
    for (int i = 0; i < 4; i++) {
        assert_part(after->results[i], before->results[0], 1e-8);
        assert_near(cabs(end_of(after->results[i], BT_END) - end_of(after->results[(i + 1) % 4], BT_START)), 0, 1e-8);
        assert_near(fabs(creal(end_of(after->results[i], BT_END)) + 10), 20, 1e-7);
        length += bt_path_length(after->results[i]->path);
    }
    assert_near(length, bt_path_length(before->results[0]->path), 1e-7);
}

static void test_a_copy_that_lies_on_a_curve_does_not_cross_it(void)
{
    g_autoptr(BtEvaluation) twins = drawing("'curves': [" ARCH ", " ARCH ", " UPRIGHT(30) "]");
    g_autoptr(BtEvaluation) shorter = trimmed(twins, 1, 10);
    for (int i = 0; i < 2; i++) {
        const BtEvaluation *all = i ? shorter : twins;
        g_autoptr(GArray) cuts = bt_cuts_of(all->results[0]->path, all->results[0]->id, all->document, all->results);
        g_assert_cmpuint(cuts->len, ==, 1);
    }
}

static void test_an_end_goes_on_to_the_next_curve(void)
{
    const char *const items[] = {ARCH, "{'points': [{'x': 0, 'y': 0}, {'x': 50, 'y': 10}]}",
                                 "{'arc': {'x': 150, 'radius': 50, 'angle': 180, 'sweep': -90}}"};
    for (guint i = 0; i < G_N_ELEMENTS(items); i++) {
        g_autoptr(BtEvaluation) before = drawing("'curves': [%s, " UPRIGHT(190) "]", items[i]);
        g_autoptr(BtEvaluation) after = extended(before, 0, BT_END);
        g_assert_cmpint(after->document->count, ==, 2);
        assert_near(creal(end_of(after->results[0], BT_END)), 190, 1e-7);
        assert_part(before->results[0], after->results[0], 4e-3);
        assert_continuous(after->results[0]->path, 2);
    }
}

static void test_refusals_say_why(void)
{
    g_autoptr(BtEvaluation) apart = drawing("'curves': [" UPRIGHT(50) ", {'circle': {'radius': 5}}]");
    const char *reason = NULL;
    g_assert_null(bt_document_trim_at(apart, apart->results[0], 1, &reason));
    assert_contains(reason, "Nothing crosses");
    g_assert_null(bt_document_extend(apart, apart->results[0], BT_END, &reason));
    assert_contains(reason, "no other curve");
    g_assert_null(bt_document_extend(apart, apart->results[1], BT_END, &reason));
    assert_contains(reason, "no ends");
    assert_faulty("'curves': [{'circle': {'radius': 1}, 'trim': {'from_share': 2}}]", "curves[0].trim", "from_");
}

static void test_trimming_for_a_blend_adds_no_bump(void)
{
    for (int s = 20; s < 180; s += 13) {
        g_autoptr(BtEvaluation) before = drawing("'curves': [" ARCH ", " UPRIGHT(250) "]");
        g_autoptr(BtEvaluation) after = evaluated(bt_document_blend(
            before->document, (BtBlendEnd){before->results[0], s}, (BtBlendEnd){before->results[1], 30}, BT_G2, true));
        assert_near(bt_path_length(after->results[0]->path), s, 1e-8);
        assert_part(after->results[0], before->results[0], 1e-9);
        g_assert_cmpuint(after->results[0]->certificate->extrema->len, <=,
                         before->results[0]->certificate->extrema->len);
        assert_near(cabs(end_of(after->results[2], BT_START) - end_of(after->results[0], BT_END)), 0, 1e-9);
    }
}

static void test_a_join_keeps_both_shapes(void)
{
    const char *const others[] = {
        "{'points': [{'x': 170, 'y': 5}, {'x': 200, 'y': -30}, {'x': 205, 'y': -80}]}",
        "{'method': 'cubic', 'points': [{'x': 260, 'y': 9}, {'x': 230, 'y': -9}, {'x': 200, 'y': 0}, {'x': 170, 'y': "
        "5}]}",
        "{'points': [{'x': 200, 'y': -20}, {'x': 240, 'y': -70}]}",
        "{'method': 'bezier', 'points': [{'x': 170, 'y': 5, 'controls': [[190, 0], [200, -30]]}, {'x': 190, 'y': "
        "-60}]}",
        "{'arc': {'x': 190, 'y': 5, 'radius': 20, 'angle': 180, 'sweep': 200}}",
        "{'start_link': {'curve': 0, 'span': 2, 'share': 1, 'continuity': 'G1'}, 'points': [{'x': 0, 'y': 0}, "
        "{'x': 230, 'y': 10}]}",
        "{'method': 'fair', 'points': [{'x': 170, 'y': 5}, {'x': 200, 'y': -30}, {'x': 206, 'y': -55}, {'x': 205, "
        "'y': -80}]}",
    };
    for (guint i = 0; i < 2 * G_N_ELEMENTS(others); i++) {
        g_autoptr(BtEvaluation) before = drawing("'curves': [" ARCH ", %s]", others[i / 2]);
        g_autoptr(BtEvaluation) after =
            evaluated(bt_document_join(before->document, before->results[i % 2], before->results[!(i % 2)]));
        g_assert_cmpint(after->document->count, ==, 1);
        assert_part(before->results[0], after->results[0], 0.007);
        assert_part(before->results[1], after->results[0], 0.007);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("trim", test_a_trim_leaves_exact_parts);
    g_test_add_func("/trim/straight", test_a_trimmed_straight_follows_what_cut_it);
    g_test_add_func("/trim/split", test_a_split_at_crossings_loses_nothing);
    g_test_add_func("/trim/copy", test_a_copy_that_lies_on_a_curve_does_not_cross_it);
    g_test_add_func("/trim/extend", test_an_end_goes_on_to_the_next_curve);
    g_test_add_func("/trim/refusals", test_refusals_say_why);
    g_test_add_func("/trim/blend", test_trimming_for_a_blend_adds_no_bump);
    g_test_add_func("/trim/join", test_a_join_keeps_both_shapes);
    return g_test_run();
}
