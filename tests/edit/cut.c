#include "edit/cut.h"
#include "edit/drawings.h"
#include "model/mirror.h"

static BtDocument *split_at(const BtDocument *document, int index, double s)
{
    g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
    g_assert_null(bt_split_refusal(document, result_at(results, index), s));
    return bt_document_split(document, result_at(results, index), s);
}

static BtDocument *join(const BtDocument *document, int first, int second)
{
    g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
    g_assert_null(bt_join_refusal(document, result_at(results, first), result_at(results, second)));
    return bt_document_join(document, result_at(results, first), result_at(results, second));
}

/* How far the curves of a document stray from a result, as a share of its length, which they must cover. */
static double stray(const BtDocument *document, const BtResult *original)
{
    g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
    double farthest = 0;
    double length = 0;
    for (int i = 0; i < document->count; i++) {
        g_assert_cmpint(result_at(results, i)->solution->status, ==, BT_STATUS_OK);
        farthest = fmax(farthest, farthest_from(result_at(results, i)->path, original->path, 6));
        length += length_of(result_at(results, i));
    }
    return fmax(farthest, fabs(length - length_of(original))) / length_of(original);
}

static void test_a_split_keeps_the_shape(gconstpointer data)
{
    const BtMethod *method = data;
    g_autoptr(BtDocument) document = DOCUMENT(arch(method->name));
    g_autoptr(BtResult) whole = bt_result_new(bt_document_curve(document, 0), NULL);
    /* Only a clothoid is cut exactly. An elastic piece's ends cannot be pinned to a curvature. A fair piece is free
     * within its tolerance. */
    const double slack = g_str_equal(method->name, "clothoid")  ? 1e-9
                         : g_str_equal(method->name, "elastic") ? 5e-3
                         : method->approximates                 ? 2e-3
                                                                : 5e-4;
    const double places[] = {12, 60, whole->interpolant.points[2].s, 150};
    for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autoptr(BtDocument) split = split_at(document, 0, places[i]);
        g_assert_cmpint(split->count, ==, 2);
        g_assert_cmpint(bt_document_point_count(split), ==, i == 2 ? 6 : 7);
        assert_near(stray(split, whole), 0, slack);
        g_autoptr(BtDocument) joined = join(split, 0, 1);
        g_assert_true(joined->count == 1 && joined->items[0]->id == document->items[0]->id);
        assert_near(stray(joined, whole), 0, slack);
    }
}

static void test_an_outline_is_split_exactly(void)
{
    BtCurve *curve = CURVE("bezier", false, {0, 0}, {30, 20}, {70, 20});
    bt_point_set_controls(&curve->points[0], (BtVec[]){bt_vec(5, 10), bt_vec(20, 11)}, 2);
    curve->points[1].span = BT_SPAN_ARC;
    TANGENT(curve, 1) = 42;
    g_autoptr(BtDocument) document = DOCUMENT(curve);
    g_autoptr(BtResult) whole = bt_result_new(curve, NULL);
    for (int s = 10; s < 70; s += 25) {
        g_autoptr(BtDocument) split = split_at(document, 0, s);
        assert_near(stray(split, whole), 0, 1e-9);
    }
}

static void test_a_loop_is_opened_and_closed_again(void)
{
    g_autoptr(BtDocument) document = DOCUMENT(curve_on_circle("clothoid", true, 40, (double[]){0, 100, 170, 260}, 4));
    g_autoptr(BtResult) circle = bt_result_new(bt_document_curve(document, 0), NULL);
    g_autoptr(BtDocument) opened = split_at(document, 0, 90);
    g_assert_true(opened->count == 1 && !bt_document_curve(opened, 0)->closed &&
                  bt_document_curve(opened, 0)->count == 6);
    assert_near(stray(opened, circle), 0, 1e-8);
    g_autoptr(BtDocument) closed = join(opened, 0, 0);
    g_assert_true(bt_document_curve(closed, 0)->closed && bt_document_curve(closed, 0)->count == 5 &&
                  !bt_document_curve(closed, 0)->points[0].corner);
    assert_near(stray(closed, circle), 0, 1e-8);
}

static void test_the_nearest_ends_are_joined(void)
{
    g_autoptr(BtDocument) corner = DOCUMENT(arch("g3"), CURVE("g3", false, {40, -60}, {0, 0}));
    g_autoptr(BtDocument) cornered = join(corner, 0, 1);
    g_assert_true(bt_document_curve(cornered, 0)->count == 6 && bt_document_curve(cornered, 0)->points[1].corner);
    g_assert_true(bt_document_curve(cornered, 0)->points[0].position == bt_vec(40, -60));

    g_autoptr(BtDocument) gap = DOCUMENT(arch("g3"), CURVE("g3", false, {230, -40}, {190, -4}));
    g_autoptr(BtDocument) bridged = join(gap, 0, 1);
    const BtCurve *joined = bt_document_curve(bridged, 0);
    assert_near(cabs(joined->points[joined->count - 2].position - bt_vec(190, -4)), 0, 1e-9);
    assert_near(cabs(joined->points[joined->count - 1].position - bt_vec(230, -40)), 0, 1e-9);
}

static void test_links_outlast_a_split_and_a_join(void)
{
    BtCurve *trunk = arch("clothoid");
    BtCurve *branch = branch_from(trunk, 0, 95, "g3", BT_G2);
    g_autoptr(BtDocument) document = DOCUMENT(trunk, branch);
    g_autoptr(BtDocument) split = split_at(document, 0, 85);
    g_assert_cmpuint(bt_document_curve(split, 2)->links[BT_START].item, ==, split->items[1]->id);
    assert_near(cabs(start_of(split, ID(1)) - start_of(document, ID(1))), 0, 1e-6);
    g_autoptr(BtDocument) joined = join(split, 0, 1);
    g_assert_cmpuint(bt_document_curve(joined, 1)->links[BT_START].item, ==, ID(0));
    assert_near(cabs(start_of(joined, ID(1)) - start_of(document, ID(1))), 0, 1e-6);
}

static void test_a_join_makes_no_cycle(void)
{
    BtCurve *trunk = arch("g3");
    g_autoptr(BtDocument) loose = DOCUMENT(trunk, branch_from(trunk, 0, 50, "g3", BT_G1));
    g_autoptr(BtDocument) document = bt_document_baked(loose, NULL);
    for (int first = 0; first < 2; first++) {
        g_autoptr(BtDocument) joined = join(document, first, !first);
        int looped;
        g_free(bt_document_order(joined, -1, &looped));
        g_assert_cmpint(looped, ==, -1);
        assert_reopens(joined);
    }
}

static void test_refusals(void)
{
    g_autoptr(BtCurve) half = arch("g3");
    g_autoptr(BtDocument) document = DOCUMENT(arch("g3"), bt_edit_mirror(half, 0, 90), arch("bezier"),
                                              curve_on_circle("g3", true, 40, (double[]){0, 100, 230}, 3));
    g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
    assert_refusal(bt_split_refusal(document, result_at(results, 0), 0), "ends there");
    assert_refusal(bt_split_refusal(document, result_at(results, 1), 30), "mirrored");
    assert_refusal(bt_join_refusal(document, result_at(results, 0), result_at(results, 1)), "mirrored");
    g_assert_null(bt_join_refusal(document, result_at(results, 0), result_at(results, 2)));
    assert_refusal(bt_join_refusal(document, result_at(results, 0), result_at(results, 3)), "closed");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("cut/split", test_a_split_keeps_the_shape);
    g_test_add_func("/cut/outline", test_an_outline_is_split_exactly);
    g_test_add_func("/cut/loop", test_a_loop_is_opened_and_closed_again);
    g_test_add_func("/cut/join", test_the_nearest_ends_are_joined);
    g_test_add_func("/cut/links", test_links_outlast_a_split_and_a_join);
    g_test_add_func("/cut/cycle", test_a_join_makes_no_cycle);
    g_test_add_func("/cut/refusals", test_refusals);
    return g_test_run();
}
