/* Offsets follow their curves, and are curves like any other to what follows them. */
#include "io/write/convert.h"
#include "model/edit.h"
#include "support/drawings.h"

#define ARCH "{'points': [{'x': 0, 'y': 0}, {'x': 40, 'y': 25}, {'x': 100, 'y': 32}, {'x': 170, 'y': 5}]}"

static void assert_parallel(const BtResult *offset, const BtResult *source, double distance)
{
    g_assert_cmpint(offset->solution->status, ==, BT_STATUS_OK);
    for (int i = 0; i <= 40; i++) {
        const BtPlace place = bt_path_place(offset->path, bt_path_length(offset->path) * i / 40, BT_LEAVING);
        const BtVec at = bt_path_position(offset->path, place);
        const BtPlace foot = bt_path_nearest(source->path, at);
        assert_near(bt_cross(bt_path_jet(source->path, foot).tangent, at - bt_path_position(source->path, foot)),
                    distance, 1e-7);
    }
}

static void test_it_is_parallel_to_any_kind(void)
{
    const char *const sources[] = {
        ARCH,
        "{'circle': {'radius': 20}}",
        "{'ellipse': {'width': 100, 'height': 60}}",
        "{'rectangle': {'width': 146.7, 'height': 71.5, 'round': {'radius': 9, 'smoothness': 0.6}}}",
        "{'mirror': {'angle': 90}, 'points': [{'x': 0, 'y': 0}, {'x': 30, 'y': 40}, {'x': 0, 'y': 100}]}",
    };
    for (guint i = 0; i < G_N_ELEMENTS(sources); i++) {
        g_autoptr(BtEvaluation) all = drawing("'curves': [{'offset': {'curve': 2, 'distance': -5}}, %s, "
                                              "{'offset': {'curve': 1, 'distance': 2.1}}]",
                                              sources[i]);
        assert_parallel(all->results[2], all->results[1], 2.1);
        assert_parallel(all->results[0], all->results[1], -2.9);
        g_assert_cmpuint(all->results[0]->certificate->extrema->len, ==, all->results[1]->certificate->extrema->len);
    }
}

static void test_it_follows_and_is_followed(void)
{
    g_autoptr(BtEvaluation) before =
        drawing("'curves': [" ARCH ", {'offset': {'curve': 0, 'distance': 8}, 'reference': 0}, {'start_link': {'curve':"
                " 1, 'span': 2, 'share': 1, 'continuity': 'G2'}, 'points': [{'x': 0, 'y': 0}, {'x': 220, 'y': -40}]}]");
    const BtCurve *arch = bt_document_curve(before->document, 0);
    g_autoptr(BtEvaluation) after =
        evaluated(with_curve_at(before->document, 0, bt_edit_position(arch, 3, bt_vec(160, -9))));
    assert_parallel(after->results[1], after->results[0], 8);
    assert_near(cabs(end_of(after->results[2], BT_START) - end_of(after->results[1], BT_END)), 0, 1e-9);
    BtDeviation deviation;
    g_assert_true(bt_evaluation_deviation(after, 1, &deviation));
    assert_near(deviation.distance, 8, 1e-6);
}

static void test_it_keeps_its_side_and_outlives_its_curve(void)
{
    g_autoptr(BtEvaluation) before = drawing("'curves': [" ARCH ", {'offset': {'curve': 0, 'distance': 8}}]");
    const guint id = id_at(before->document, 0);
    g_autoptr(BtEvaluation) reversed = evaluated(bt_document_reversed(before->document, NULL, id));
    assert_same_shape(reversed->results[1], before->results[1], 1e-7);

    g_autoptr(BtIdSet) arch = bt_id_set_new(id);
    g_autoptr(BtEvaluation) flipped = evaluated(bt_document_transformed(before->document, arch, bt_reflection(0, 0)));
    assert_near(cabs(end_of(flipped->results[1], BT_END) - conj(end_of(before->results[1], BT_END))), 0, 1e-7);

    g_autoptr(BtEvaluation) alone = evaluated(without_item(before->document, 0));
    g_assert_nonnull(bt_document_curve(alone->document, 0));
    assert_same_shape(alone->results[0], before->results[1], 2e-3);
}

static void test_what_cannot_be_says_why(void)
{
    g_autoptr(BtEvaluation) all = drawing(
        "'curves': [{'circle': {'radius': 5}}, {'offset': {'curve': 0, 'distance': 6}}, {'offset': {'curve': 1, "
        "'distance': 1}}, {'ellipse': {'width': 100, 'height': 30}}, {'offset': {'curve': 3, 'distance': 8}}]");
    g_assert_nonnull(bt_solution_find(all->results[1]->solution, "infeasible"));
    g_assert_nonnull(bt_solution_find(all->results[2]->solution, "link-lost"));
    g_assert_nonnull(bt_solution_find(all->results[4]->solution, "trimmed"));
    assert_faulty("'curves': [{'offset': {'curve': 1, 'distance': 1}}]", "curves[0].offset", "curve");
    assert_faulty("'curves': [{'offset': {'curve': 1, 'distance': 1}}, {'offset': {'curve': 0, 'distance': 1}}]",
                  "curves[", "cycle");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/offsets/parallel", test_it_is_parallel_to_any_kind);
    g_test_add_func("/offsets/follows", test_it_follows_and_is_followed);
    g_test_add_func("/offsets/side", test_it_keeps_its_side_and_outlives_its_curve);
    g_test_add_func("/offsets/faults", test_what_cannot_be_says_why);
    return g_test_run();
}
