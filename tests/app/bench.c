/* bench_editor: what one step of a drag costs among many curves, against that curve alone (docs/relations.md). */
#include "app/editor/editor.h"
#include "edit/drawings.h"
#include "edit/items.h"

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

static void settle(BtEditor *editor)
{
    while (!bt_editor_state(editor)->is_settled) {
        g_main_context_iteration(NULL, TRUE);
    }
}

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
    g_autoptr(BtDocument) followed = bt_document_baked(document, NULL);
    bt_editor_load(editor, followed);
    settle(editor);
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
        settle(editor);
        if (setting->asks_for_joints) {
            bt_editor_meetings(editor);
        }
    }
    return (double)(clock() - start) / CLOCKS_PER_SEC / STEPS;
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
    return 0;
}
