/* The edits of whole drawings: groups, paint, booleans, the pencil, and what mends many curves or one finding. */
#include "app/commands/artwork.h"
#include "edit/artwork.h"
#include "edit/boolean.h"
#include "edit/fairing/batch.h"
#include "edit/mend.h"
#include "edit/sketch/freehand.h"
#include "walk/edits.h"

/* The edited item and any other. */
static BtIdSet *any_pair(const Walk *walk)
{
    const BtDocument *document = walk->state->document;
    BtIdSet *pair = bt_id_set_new(walk->state->item->id);
    bt_id_set_add(pair, document->items[pick(walk, document->count)]->id);
    return pair;
}

static void arrange(const Walk *walk)
{
    const BtDocument *document = walk->state->document;
    g_autoptr(BtIdSet) pair = any_pair(walk);
    const int unused = bt_unused_element(walk->state);
    const int way = pick(walk, 6);
    commit(walk, way == 0   ? bt_document_grouped(document, pair)
                 : way == 1 ? bt_document_ungrouped(document, pair)
                 : way == 2 ? bt_document_layered(document, pair, pick(walk, 2) ? "Cut" : NULL)
                 : way == 3 ? bt_document_combined(document, pair, unused)
                 : way == 4 ? bt_document_broken_apart(document, pair, unused)
                            : bt_document_painted(document, pair, unused, BT_PAINT_FILL, "teal"));
}

static void set_line_width(const Walk *walk)
{
    g_autoptr(BtIdSet) pair = any_pair(walk);
    commit(walk, bt_document_stroked(walk->state->document, pair, bt_unused_element(walk->state), 1 + pick(walk, 4)));
}

static bool is_loop(const BtState *state)
{
    return is_solved(state) && state->answer.good->path->closed;
}

/* With any other loop. */
static void combine(const Walk *walk)
{
    const BtDocument *document = walk->state->document;
    g_autoptr(BtIdSet) pair = bt_id_set_new(walk->state->item->id);
    for (int k = 0, first = pick(walk, document->count); k < document->count && g_hash_table_size(pair) < 2; k++) {
        const int i = (first + k) % document->count;
        const BtPath *path = walk->state->evaluation->results[i]->path;
        bt_id_set_add(pair, path && path->closed ? document->items[i]->id : 0);
    }
    g_autoptr(BtIdSet) made = bt_id_set_new(0);
    g_autoptr(GError) error = NULL;
    BtDocument *next = bt_document_boolean(document, walk->state->evaluation, pair, pick(walk, BT_INTERSECTION + 1),
                                           bt_unused_element(walk->state), made, &error);
    g_assert_true(!next != !error);
    commit(walk, next);
}

static void sketch(const Walk *walk)
{
    const bool closed = pick(walk, 2);
    const BtVec centre = 10 * random_step(walk);
    const BtVec bulge = 2 * random_step(walk);
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(BtVec));
    for (int i = 0; i < (closed ? 60 : 35); i++) {
        const BtVec turn = bt_direction(2 * G_PI * i / 60);
        const BtVec place = centre + 30 * turn + bulge * conj(turn) + random_step(walk) / 40;
        g_array_append_val(places, place);
    }
    bt_editor_turn_to_new(walk->editor);
    apply(walk, bt_curve_along(places, (BtFreehand){.tolerance = 0.5, .closed = closed}, NULL));
}

static void fair_many(const Walk *walk)
{
    g_autoptr(BtIdSet) pair = any_pair(walk);
    const BtBatch batch = {bt_fair, {.tolerance = STEP / 8, .keeps_nodes = pick(walk, 2)}, .selection = pair};
    g_autoptr(BtBatchOutcome) outcome = bt_batch_run(walk->state->document, &batch);
    g_assert_cmpfloat(outcome->distance, <=, batch.terms.tolerance);
    commit(walk, outcome->changed > 0 ? bt_document_ref(outcome->document) : NULL);
}

static void mend(const Walk *walk)
{
    const BtState *state = walk->state;
    const double threshold = state->settings.threshold;
    const BtResult *const *results = bt_editor_shown_results(walk->editor);
    g_autoptr(GArray) ranking =
        bt_ranking_new(results, state->document->count, bt_editor_meetings(walk->editor), threshold);
    const BtRanked *ranked = ranking->len ? &g_array_index(ranking, BtRanked, pick(walk, (int)ranking->len)) : NULL;
    if (ranked && bt_can_mend(state->document, results[ranked->item], ranked)) {
        g_autoptr(BtMending) mending = bt_mend(state->evaluation, ranked, threshold, NULL);
        g_assert_nonnull(mending->text);
        commit(walk, g_steal_pointer(&mending->document));
    }
}

const Edit artwork_edits[] = {
    {"arrange", 12, .edit = arrange, .takes_any_item = true},
    {"line width", 2, .edit = set_line_width, .takes_any_item = true},
    {"boolean", 20, .is_possible = is_loop, .edit = combine, .takes_any_item = true},
    {"pencil", 3, .edit = sketch, .takes_any_item = true},
    {"fair many", 2, .edit = fair_many, .takes_any_item = true},
    {"mend", 4, .edit = mend, .takes_any_item = true},
    {0},
};
