#include "edit/drawings.h"

/* A branch, its trunk, and a curve that follows none. The branch's start is not in place. */
static BtDocument *tree(void)
{
    BtCurve *trunk = arch("g3");
    return DOCUMENT(branch_from(trunk, 1, 50, "g3", BT_G2), trunk, CURVE("g3", false, {0, -50}, {90, -70}));
}

/* A letter for each item: "s" if it is solved again, and "=" if it has the very same result. */
static void assert_solves(const BtDocument *document, const BtEvaluation *previous, const char *expected)
{
    g_autoptr(BtEvaluation) next = bt_evaluate(document, previous, NULL);
    g_autoptr(BtEvaluation) fresh = bt_evaluate(document, NULL, NULL);
    g_autoptr(GString) letters = g_string_new(NULL);
    for (int i = 0; i < document->count; i++) {
        g_string_append_c(letters, next->results[i] == bt_evaluation_find(previous, id_at(document, i)) ? '=' : 's');
        g_assert_cmpfloat(difference(next->results[i], fresh->results[i]), ==, 0);
    }
    g_assert_cmpstr(letters->str, ==, expected);
}

static void test_nothing_is_written_back(void)
{
    g_autoptr(BtDocument) document = tree();
    const BtCurve *branch = document->items[0]->definition;
    g_autoptr(BtEvaluation) evaluation = bt_evaluate(document, NULL, NULL);
    const BtVec anchor = position_at(result_at(evaluation, 1), 50);
    assert_near(cabs(position_at(result_at(evaluation, 0), 0) - anchor), 0, 1e-9);
    g_assert_true(evaluation->document == document && document->items[0]->definition == branch);
    g_assert_true(branch->points[0].position == 0 && isnan(TANGENT(branch, 0)));

    g_autofree char *text = document_text(document);
    g_autoptr(BtDocument) saved = read_document(text, NULL);
    assert_near(cabs(bt_document_curve(saved, 0)->points[0].position - anchor), 0, 1e-9);
}

static void test_only_what_changed_is_solved(void)
{
    g_autoptr(BtDocument) document = tree();
    g_autoptr(BtEvaluation) first = bt_evaluate(document, NULL, NULL);
    const char *const expected[] = {"s==", "ss=", "==s"};
    for (int i = 0; i < document->count; i++) {
        g_autoptr(BtDocument) moved =
            with_curve_at(document, i, bt_edit_position(bt_document_curve(document, i), 1, bt_vec(45, 40)));
        assert_solves(moved, first, expected[i]);
    }
    g_autoptr(BtDocument) reordered = bt_document_reordered(document, 0, 2);
    assert_solves(reordered, first, "===");

    g_autoptr(BtDocument) dressed = with_reference(document, 2, 0);
    for (int i = 0; i < document->count; i++) {
        BtItem *item = bt_document_change(dressed, i);
        bt_item_name(item, g_strdup("Renamed"));
        item->hidden = item->locked = true;
        g_assert_true(bt_style_set(&item->style, BT_PAINT_FILL, "red"));
    }
    assert_solves(dressed, first, "===");
}

static void test_some_items_bring_their_inputs(void)
{
    g_autoptr(BtDocument) document = tree();
    g_autoptr(BtIdSet) branch = bt_id_set_new(ID(0));
    g_autoptr(BtEvaluation) some = bt_evaluate_some(document, NULL, branch, NULL);
    g_assert_true(some->results[0] && some->results[1] && !some->results[2] && !bt_evaluation_is_complete(some));
    assert_solves(document, some, "==s");

    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_assert_null(bt_evaluate(document, some, cancel));
}

/* Each curve follows the one after it, so a recursive evaluator would go as deep as the chain is long. */
static void test_a_long_chain(void)
{
    enum {
        LINKS = 2000
    };
    BtCurve *curves[LINKS + 2] = {0};
    for (int i = 0; i <= LINKS; i++) {
        curves[i] = CURVE("g3", false, {0, 0}, {10 * (LINKS + 1 - i), i % 2});
        curves[i]->links[BT_START] = (BtLink){i < LINKS ? ID(i + 1) : 0, {0, 1, false}, .continuity = BT_G0};
    }
    g_autoptr(BtDocument) document = document_of(curves);
    g_autoptr(BtEvaluation) evaluation = bt_evaluate(document, NULL, NULL);
    for (int i = 0; i < LINKS; i++) {
        assert_near(length_of(result_at(evaluation, i)), hypot(10, 1), 1e-6);
    }
}

/* What is known may be nothing, current, or of another state. */
static void test_no_edit_depends_on_what_is_known(void)
{
    g_autoptr(BtDocument) document = tree();
    g_autoptr(BtDocument) other =
        with_curve_at(document, 1, bt_edit_position(bt_document_curve(document, 1), 1, bt_vec(45, 40)));
    g_autoptr(BtEvaluation) current = bt_evaluate(document, NULL, NULL);
    g_autoptr(BtEvaluation) stale = bt_evaluate(other, NULL, NULL);
    g_autoptr(BtCurve) inserted = bt_edit_insert(bt_document_curve(document, 1), 1, 0.5, bt_vec(48, 29));
    g_autoptr(BtIdSet) trunk = bt_id_set_new(ID(1));
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    const BtEvaluation *const known[] = {NULL, current, stale};
    for (guint k = 0; k < G_N_ELEMENTS(known); k++) {
        BtDocument *const edits[] = {bt_document_with_curve(document, known[k], ID(1), inserted),
                                     bt_document_reversed(document, known[k], ID(1)),
                                     bt_document_without(document, known[k], trunk),
                                     bt_document_baked(document, known[k])};
        for (guint i = 0; i < G_N_ELEMENTS(edits); i++) {
            g_autoptr(BtDocument) edited = edits[i];
            g_ptr_array_add(texts, document_text(edited));
            g_assert_cmpstr(texts->pdata[texts->len - 1], ==, texts->pdata[i]);
        }
    }
}

/* Trunks with two branches each, which are listed before them. */
static void test_the_cores_give_what_one_gives(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    for (int i = 0; i < 40; i++) {
        g_autoptr(BtCurve) trunk = random_walk(random, i % 2 ? "g3" : "clothoid", 12, 30, 2);
        g_autoptr(BtDocument) part =
            DOCUMENT(branch_from(trunk, 2, 5, "g3", BT_G2), branch_from(trunk, 2, 9, "g3", BT_G1), bt_curve_ref(trunk));
        bt_document_append_copies(document, part);
    }
    g_autoptr(BtEvaluation) shared = bt_evaluate(document, NULL, NULL);
    g_autoptr(BtEvaluation) alone = bt_evaluation_new(document, 0);
    for (const int *i = alone->order; i < alone->order + document->count; i++) {
        g_assert_true(bt_evaluation_run(alone, *i, NULL));
        g_assert_cmpfloat(difference(shared->results[*i], alone->results[*i]), ==, 0);
        g_assert_cmpuint(shared->results[*i]->id, ==, id_at(document, *i));
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/evaluation/no-write-back", test_nothing_is_written_back);
    g_test_add_func("/evaluation/reuse", test_only_what_changed_is_solved);
    g_test_add_func("/evaluation/some", test_some_items_bring_their_inputs);
    g_test_add_func("/evaluation/chain", test_a_long_chain);
    g_test_add_func("/evaluation/known", test_no_edit_depends_on_what_is_known);
    g_test_add_func("/evaluation/cores", test_the_cores_give_what_one_gives);
    return g_test_run();
}
