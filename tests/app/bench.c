/* bench_editor: what a drag costs among many curves, and what links cost (docs/reference/relations.md). */
#include "app/editors.h"
#include "edit/drawings.h"
#include "io/batten/batten.h"
#include "io/report.h"

#include <stdio.h>
#include <time.h>

enum {
    POINTS = 20,
    STEPS = 50,
    ROUNDS = 20,
};

typedef struct {
    const char *name;
    int curves;
    bool are_linked; /* the others follow one another in a chain */
    bool asks_for_joints;
} Case;

static const Case CASES[] = {
    {"Alone", 1, false, true},
    {"Among 500", 500, false, false},
    {"Among 500, with all joints", 500, false, true},
    {"Among 500 linked, with all joints", 500, true, true},
};

static BtEditor *editor_for(const Case *setting)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    for (int i = 0; i < setting->curves; i++) {
        g_autoptr(BtCurve) walk = random_walk(random, "g3", POINTS, 30, 2);
        g_autoptr(BtCurve) curve = bt_edit_transform(walk, NULL, bt_translation(bt_vec(0, 3 * i)));
        if (setting->are_linked && i >= 2) {
            curve->links[BT_START] = (BtLink){document->items[i - 1]->id, {1, 0.5, false}, .continuity = BT_G0};
        }
        bt_document_add(document, g_steal_pointer(&curve));
    }
    BtEditor *editor = bt_editor_new();
    bt_editor_load(editor, document);
    run_until_settled(editor);
    bt_editor_begin_drag(editor);
    return editor;
}

/* In seconds of processor time, on all threads. */
static double step_cost(BtEditor *editor, const Case *setting)
{
    const BtState *state = bt_editor_state(editor);
    const clock_t start = clock();
    for (int step = 0; step < STEPS; step++) {
        const BtVec position = state->curve->points[POINTS / 2].position + (step % 2 ? 0.5 : -0.5);
        bt_editor_drag(editor, bt_edit_position(state->curve, POINTS / 2, position));
        run_until_settled(editor);
        if (setting->asks_for_joints) {
            bt_editor_meetings(editor);
        }
    }
    return (double)(clock() - start) / CLOCKS_PER_SEC / STEPS;
}

static double milliseconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / G_TIME_SPAN_MILLISECOND;
}

/* As a script writes it: each curve follows the one before with G1, and no end is in place. */
static void time_chain(int links)
{
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    for (int i = 0; i <= links; i++) {
        BtCurve *curve = CURVE("g3", false, {30 * i, 1}, {30 * i + 15, 3}, {30 * i + 30, 0});
        curve->links[BT_START] = (BtLink){i > 0 ? id_at(document, i - 1) : 0, {1, 1, false}, .continuity = BT_G1};
        bt_document_add(document, curve);
    }
    g_autoptr(GBytes) file = bt_batten_text(document, NULL);
    double least[] = {INFINITY, INFINITY};
    for (int round = 0; round < ROUNDS; round++) {
        gint64 start = g_get_monotonic_time();
        g_autoptr(BtDocument) solved = read_document(g_bytes_get_data(file, NULL), NULL);
        g_autoptr(BtEvaluation) evaluation = bt_evaluate(solved, NULL, NULL);
        g_bytes_unref(bt_report(evaluation, NULL));
        least[0] = fmin(least[0], milliseconds_since(start));
        g_autoptr(BtEditor) editor = bt_editor_new();
        start = g_get_monotonic_time();
        g_autoptr(BtDocument) opened = read_document(g_bytes_get_data(file, NULL), NULL);
        bt_editor_load(editor, opened);
        run_until_settled(editor);
        least[1] = fmin(least[1], milliseconds_since(start));
    }
    printf("| A chain of %d links opens and settles in the editor | %.1f | the steps of `batten-cli solve` | %.2f |\n",
           links, least[1], least[1] / least[0]);
}

/* Every point is moved and one is deleted, so each needs its foot on the old curve. In milliseconds. */
static double anchoring_cost(int points)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    BtCurve *trunk = random_walk(random, "g3", points, 30, 2);
    g_autoptr(BtDocument) document = DOCUMENT(trunk, branch_from(trunk, 0, 500, "g3", BT_G0));
    g_autoptr(BtEvaluation) known = bt_evaluate(document, NULL, NULL);
    g_autofree bool *chosen = g_new0(bool, points);
    chosen[1] = true;
    g_autoptr(BtCurve) moved = bt_edit_transform(trunk, NULL, bt_translation(0.1));
    g_autoptr(BtCurve) fewer = bt_edit_delete(moved, chosen);
    double least = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        const gint64 start = g_get_monotonic_time();
        bt_document_unref(bt_document_with_curve(document, known, ID(0), fewer));
        least = fmin(least, milliseconds_since(start));
    }
    return least;
}

int main(void)
{
    BtEditor *editors[G_N_ELEMENTS(CASES)];
    double least[G_N_ELEMENTS(CASES)];
    for (guint i = 0; i < G_N_ELEMENTS(CASES); i++) {
        editors[i] = editor_for(&CASES[i]);
        least[i] = INFINITY;
    }
    for (guint turn = 0; turn < ROUNDS * G_N_ELEMENTS(CASES); turn++) {
        const guint i = turn % G_N_ELEMENTS(CASES);
        least[i] = fmin(least[i], step_cost(editors[i], &CASES[i]));
    }
    puts("| The dragged curve is | ms a step | Ratio |\n| --- | --- | --- |");
    for (guint i = 0; i < G_N_ELEMENTS(CASES); i++) {
        printf("| %s | %.3f | %.2f |\n", CASES[i].name, 1e3 * least[i], least[i] / least[0]);
        g_object_unref(editors[i]);
    }
    puts("\n| What | ms | Against | Ratio |\n| --- | --- | --- | --- |");
    time_chain(2000);
    const double cost = anchoring_cost(4000);
    printf("| A link is anchored anew on 4000 moved points | %.1f | 400 points | %.2f |\n", cost,
           cost / anchoring_cost(400));
    return 0;
}
