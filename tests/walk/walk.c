/* A seeded walk of edits over every method and command. After each, undo gives back the document before it, the
 * document saves and reopens equal, and every curve that is ok meets its points and pins.
 * BT_WALK_SEED chooses another walk, and --verbose prints each step. */
#include "analysis/anchor.h"
#include "support/drawings.h"
#include "walk/edits.h"

static const int EDITS = 10000;
/* The walk deletes a curve beyond these, since its time grows with them. */
static const int MOST_CURVES = 3;
static const int MOST_POINTS = 8;
static const int STEPS_PER_FRESH_SOLVE = 20;

static const Edit *const TABLES[] = {curve_edits, document_edits, shape_edits, artwork_edits};

static bool *random_flags(const Walk *walk, int count)
{
    bool *flags = g_new0(bool, count);
    for (int i = 0; i < count; i++) {
        flags[i] = pick(walk, 2);
    }
    return flags;
}

static void select_at_random(const Walk *walk)
{
    if (pick(walk, 8) == 0) {
        select_at(walk->editor, pick(walk, walk->state->document->count));
    }
    const BtCurve *curve = walk->state->curve;
    if (!curve) {
        return;
    }
    const int kind = pick(walk, 8);
    if (kind == 0 && bt_curve_span_count(curve) > 0) {
        bt_editor_select_span(walk->editor, pick(walk, bt_curve_span_count(curve)));
    } else if (kind == 1) {
        g_autofree bool *chosen = random_flags(walk, curve->count);
        bt_editor_select_points(walk->editor, chosen);
    } else if (kind == 2 && pick(walk, 2)) {
        g_autofree bool *chosen = random_flags(walk, walk->state->document->count);
        select_flagged(walk->editor, chosen);
    } else if (kind < 6) {
        bt_editor_select_point(walk->editor, pick(walk, curve->count));
    }
}

static const Edit *choose_edit(const Walk *walk)
{
    static const Edit DRAW = {"draw the first curve", .edit = draw_curve};
    static const Edit DELETE = {"make room", .command = bt_delete_items};
    static const Edit UNLOCK = {"unlock", .command = bt_toggle_locked};
    static const Edit SHOW = {"show all", .command = bt_show_all};
    const BtState *state = walk->state;
    if (!state->item) {
        return &DRAW;
    }
    const bool is_crowded = state->document->count > MOST_CURVES;
    const bool must_go =
        is_crowded || (state->curve && state->curve->count > MOST_POINTS) || (!is_solved(state) && pick(walk, 4) == 0);
    if (is_crowded) {
        select_at(walk->editor, 0);
    } else if (!must_go) {
        select_at_random(walk);
    }
    if (!bt_can_change(state)) {
        return bt_is_locked(state) ? &UNLOCK : &SHOW;
    }
    if (must_go) {
        return &DELETE;
    }
    const Edit *chosen = NULL;
    int weights = 0;
    for (guint i = 0; i < G_N_ELEMENTS(TABLES); i++) {
        for (const Edit *edit = TABLES[i]; edit->name; edit++) {
            if ((state->curve || edit->takes_any_item) && (!edit->is_possible || edit->is_possible(state))) {
                weights += edit->weight;
                chosen = pick(walk, weights) < edit->weight ? edit : chosen;
            }
        }
    }
    return chosen;
}

static void assert_text(const Walk *walk, const char *expected)
{
    g_autofree char *text = document_text(walk->state->document);
    g_assert_cmpstr(text, ==, expected);
}

static const BtResult *result_of(const Walk *walk, int index)
{
    return walk->state->evaluation->results[index];
}

/* A linked end is where its link says, since the laws then hold the curve to that point and its pins. */
static void check_links(const Walk *walk, const BtCurve *curve)
{
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const BtLink *link = &curve->links[end];
        if (link->item) {
            const BtResult *other = result_of(walk, bt_document_find(walk->state->document, link->item));
            g_assert_nonnull(other->path);
            const BtAnchor anchor = bt_link_anchor(link, other);
            const BtPoint *point = &curve->points[bt_curve_end_point(curve, end)];
            g_assert_true(point->position == anchor.position);
            if (link->continuity >= BT_G1) {
                assert_near(bt_turn(anchor.tangent, bt_direction(bt_radians(point->pin[BT_LEAVING][BT_PIN_TANGENT]))),
                            0, 1e-12);
            }
        }
    }
}

/* What the editor shows does not depend on the way there: the saved file gives the same to the last digit. */
static void check_afresh(const Walk *walk, const char *text)
{
    g_autoptr(BtDocument) opened = read_document(text, NULL);
    g_autoptr(BtEvaluation) results = bt_evaluate(opened, NULL, NULL);
    for (int i = 0; i < opened->count; i++) {
        const BtResult *fresh = results->results[i];
        const BtResult *shown = result_of(walk, i);
        g_assert_cmpint(fresh->solution->status, ==, shown->solution->status);
        g_assert_true(!fresh->path || bt_path_length(fresh->path) == bt_path_length(shown->path));
    }
}

/* Adds the methods of the curves that are ok to `covered`. */
static void check_results(const Walk *walk, GHashTable *covered)
{
    const BtDocument *document = walk->state->document;
    for (int i = 0; i < document->count; i++) {
        const BtResult *result = result_of(walk, i);
        if (result->path && (result->base || !result->interpolant.curve)) {
            assert_no_gap(result->path, 1e-8 * bt_path_length(bt_result_base(result)->path));
        }
        if (result->solution->status != BT_STATUS_OK) {
            g_assert_cmpuint(result->solution->messages->len, >, 0);
        } else if (result->interpolant.curve) {
            assert_lawful(bt_result_base(result), 1);
            check_links(walk, result->interpolant.curve);
            g_hash_table_add(covered, (gpointer)result->interpolant.curve->method);
        }
    }
}

/* Returns whether the edit changed the document, whose text is `*text` before and after. */
static bool take_step(const Walk *walk, const Edit *edit, char **text, GHashTable *covered)
{
    g_autoptr(BtDocument) before = bt_document_ref(walk->state->document);
    if (g_test_verbose()) {
        g_printerr("%s, in curve %d at point %d\n", edit->name, walk->state->index, walk->state->point);
    }
    if (edit->command) {
        edit->command(walk->editor);
    } else {
        edit->edit(walk);
    }
    if (walk->state->document == before) {
        run_until_settled(walk->editor);
        return false;
    }
    g_autofree char *edited = document_text(walk->state->document);
    if (g_test_verbose()) {
        g_printerr("%s", edited);
    }
    bt_editor_undo(walk->editor);
    assert_text(walk, *text);
    bt_editor_redo(walk->editor);
    assert_text(walk, edited);
    run_until_settled(walk->editor);
    assert_text(walk, edited); /* no answer changes the document */
    g_free(*text);
    *text = g_steal_pointer(&edited);
    assert_reopens(walk->state->document);
    check_results(walk, covered);
    if (pick(walk, STEPS_PER_FRESH_SOLVE) == 0) {
        check_afresh(walk, *text);
    }
    g_hash_table_add(covered, (gpointer)edit);
    return true;
}

static void test_walk(void)
{
    g_autoptr(BtEditor) editor = bt_editor_new();
    const char *seed = g_getenv("BT_WALK_SEED");
    g_autoptr(GRand) random = g_rand_new_with_seed(seed ? g_ascii_strtoull(seed, NULL, 10) : 1);
    const Walk walk = {editor, bt_editor_state(editor), random};
    g_autoptr(GHashTable) covered = g_hash_table_new(NULL, NULL); /* edits and methods */
    g_autofree char *text = document_text(walk.state->document);
    for (int done = 0; done < EDITS;) {
        done += take_step(&walk, choose_edit(&walk), &text, covered);
    }
    for (guint i = 0; i < G_N_ELEMENTS(TABLES); i++) {
        for (const Edit *edit = TABLES[i]; edit->name; edit++) {
            g_assert_cmpstr(g_hash_table_contains(covered, edit) ? edit->name : NULL, ==, edit->name);
        }
    }
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        g_assert_true(g_hash_table_contains(covered, *method));
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/walk/edits", test_walk);
    return g_test_run();
}
