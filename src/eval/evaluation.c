#include "eval/evaluation.h"

#include "analysis/derived.h"
#include "numeric/parallel.h"

/* A result, and what it came of. Evaluations share these. */
struct BtEvaluationEntry {
    BtItem *item;
    BtResult *inputs[BT_MOST_INPUTS];
    BtResult *result;
    BtResult *shape; /* the newest result with a path, or NULL */
};

static void entry_clear(gpointer data)
{
    BtEvaluationEntry *entry = data;
    for (int slot = 0; slot < BT_MOST_INPUTS; slot++) {
        g_clear_pointer(&entry->inputs[slot], bt_result_unref);
    }
    g_clear_pointer(&entry->shape, bt_result_unref);
    bt_result_unref(entry->result);
    bt_item_unref(entry->item);
}

/* Takes `entry` over, which may be NULL. */
static void set_entry(BtEvaluation *evaluation, int index, BtEvaluationEntry *entry, bool holds)
{
    if (evaluation->entries[index]) {
        g_atomic_rc_box_release_full(evaluation->entries[index], entry_clear);
    }
    evaluation->entries[index] = entry;
    evaluation->results[index] = holds ? entry->result : NULL;
}

BtEvaluation *bt_evaluation_new(const BtDocument *document, guint first)
{
    BtEvaluation *evaluation = g_atomic_rc_box_new(BtEvaluation);
    *evaluation = (BtEvaluation){bt_document_ref(document), g_new0(const BtResult *, document->count),
                                 bt_document_order(document, bt_document_find(document, first), NULL),
                                 g_new0(BtEvaluationEntry *, document->count)};
    return evaluation;
}

BtEvaluation *bt_evaluation_ref(const BtEvaluation *evaluation)
{
    return g_atomic_rc_box_acquire((BtEvaluation *)evaluation);
}

static void evaluation_clear(gpointer data)
{
    BtEvaluation *evaluation = data;
    for (int i = 0; i < evaluation->document->count; i++) {
        set_entry(evaluation, i, NULL, false);
    }
    g_free(evaluation->entries);
    g_free(evaluation->results);
    g_free(evaluation->order);
    bt_document_unref(evaluation->document);
}

void bt_evaluation_unref(BtEvaluation *evaluation)
{
    g_atomic_rc_box_release_full(evaluation, evaluation_clear);
}

const BtResult *bt_evaluation_find(const BtEvaluation *evaluation, guint id)
{
    const int index = bt_document_find(evaluation->document, id);
    return index >= 0 ? evaluation->results[index] : NULL;
}

static void find_inputs(const BtEvaluation *evaluation, int index, const BtResult **inputs)
{
    for (int slot = 0; slot < BT_MOST_INPUTS; slot++) {
        inputs[slot] = bt_evaluation_find(evaluation, bt_item_input(evaluation->document->items[index], slot));
    }
}

static bool is_of(const BtEvaluationEntry *entry, const BtItem *item)
{
    return entry && entry->item->definition == item->definition && bt_trim_equal(&entry->item->trim, &item->trim);
}

static bool holds(const BtEvaluation *evaluation, int index, const BtEvaluationEntry *entry)
{
    const BtResult *inputs[BT_MOST_INPUTS];
    find_inputs(evaluation, index, inputs);
    return is_of(entry, evaluation->document->items[index]) && memcmp(inputs, entry->inputs, sizeof inputs) == 0;
}

void bt_evaluation_reuse(BtEvaluation *evaluation, const BtEvaluation *previous)
{
    for (int k = 0; previous && k < evaluation->document->count; k++) {
        const int i = evaluation->order[k];
        if (evaluation->results[i]) {
            continue;
        }
        const guint id = evaluation->document->items[i]->id;
        const bool has_stayed = i < previous->document->count && previous->document->items[i]->id == id;
        const int old = has_stayed ? i : bt_document_find(previous->document, id);
        BtEvaluationEntry *entry = old >= 0 ? previous->entries[old] : NULL;
        const bool is_current = holds(evaluation, i, entry);
        if (is_current || (entry && !evaluation->entries[i])) {
            set_entry(evaluation, i, g_atomic_rc_box_acquire(entry), is_current);
        }
    }
}

/* Takes the result over. */
static BtEvaluationEntry *entry_new(const BtEvaluation *evaluation, int index, BtResult *result)
{
    const BtEvaluationEntry *old = evaluation->entries[index];
    const BtResult *shape = result->path ? result : old ? old->shape : NULL;
    const BtResult *inputs[BT_MOST_INPUTS];
    find_inputs(evaluation, index, inputs);
    BtEvaluationEntry *entry = g_atomic_rc_box_new(BtEvaluationEntry);
    *entry = (BtEvaluationEntry){bt_item_ref(evaluation->document->items[index]), .result = result,
                                 .shape = shape ? bt_result_ref(shape) : NULL};
    for (int slot = 0; slot < BT_MOST_INPUTS; slot++) {
        entry->inputs[slot] = inputs[slot] ? bt_result_ref(inputs[slot]) : NULL;
    }
    return entry;
}

bool bt_evaluation_run(BtEvaluation *evaluation, int index, GCancellable *cancel)
{
    const BtItem *item = evaluation->document->items[index];
    const BtEvaluationEntry *old = evaluation->entries[index];
    if (old && holds(evaluation, index, old)) {
        evaluation->results[index] = old->result;
        return true;
    }
    const BtResult *inputs[BT_MOST_INPUTS];
    find_inputs(evaluation, index, inputs);
    const BtResult *earlier =
        old && old->item->definition == item->definition ? bt_result_untrimmed(old->result) : NULL;
    g_autoptr(BtResult) whole = item->kind->evaluate(item->definition, inputs, earlier, cancel);
    if (!whole) {
        return false;
    }
    if (whole != earlier) {
        whole->id = item->id;
    }
    const bool has_stayed = whole == earlier && is_of(old, item);
    BtResult *result = has_stayed ? bt_result_ref(old->result) : bt_result_trimmed(whole, &item->trim);
    if (!has_stayed && result != whole) {
        result->id = item->id;
    }
    if (!has_stayed && result != earlier) {
        bt_result_tell_crossing(result);
    }
    set_entry(evaluation, index, entry_new(evaluation, index, result), true);
    return true;
}

static bool has_inputs(const BtEvaluation *evaluation, int index)
{
    for (int slot = 0; slot < BT_MOST_INPUTS; slot++) {
        const int input =
            bt_document_find(evaluation->document, bt_item_input(evaluation->document->items[index], slot));
        if (input >= 0 && !evaluation->results[input]) {
            return false;
        }
    }
    return true;
}

typedef struct {
    const int *items;
    bool (*run)(int index, gpointer data);
    gpointer data;
    gint has_stopped;
} Wave;

static void run_in_wave(int k, gpointer data)
{
    Wave *wave = data;
    if (!g_atomic_int_get(&wave->has_stopped) && !wave->run(wave->items[k], wave->data)) {
        g_atomic_int_set(&wave->has_stopped, true);
    }
}

bool bt_evaluation_share(const BtEvaluation *evaluation, const int *items, int count,
                         bool (*run)(int index, gpointer data), gpointer data)
{
    Wave wave = {items, run, data, false};
    while (wave.items < items + count && !wave.has_stopped) {
        int size = 1;
        while (wave.items + size < items + count && has_inputs(evaluation, wave.items[size])) {
            size++;
        }
        bt_for_each_index(size, run_in_wave, &wave);
        wave.items += size;
    }
    return !wave.has_stopped;
}

typedef struct {
    BtEvaluation *evaluation;
    GCancellable *cancel;
} Task;

static bool run_task(int index, gpointer data)
{
    const Task *task = data;
    return !g_cancellable_is_cancelled(task->cancel) && bt_evaluation_run(task->evaluation, index, task->cancel);
}

BtEvaluation *bt_evaluate_some(const BtDocument *document, const BtEvaluation *previous, const BtIdSet *wanted,
                               GCancellable *cancel)
{
    g_autoptr(BtEvaluation) evaluation = bt_evaluation_new(document, 0);
    bt_evaluation_reuse(evaluation, previous);
    g_autoptr(BtIdSet) needed = bt_id_set_new(0);
    for (int k = document->count - 1; wanted && k >= 0; k--) {
        const BtItem *item = document->items[evaluation->order[k]];
        for (int slot = 0;
             slot < BT_MOST_INPUTS && (bt_id_set_has(wanted, item->id) || bt_id_set_has(needed, item->id)); slot++) {
            bt_id_set_add(needed, bt_item_input(item, slot));
        }
    }
    g_autofree int *pending = g_new(int, document->count);
    int count = 0;
    for (int k = 0; k < document->count; k++) {
        const int i = evaluation->order[k];
        const guint id = document->items[i]->id;
        if (!evaluation->results[i] && (bt_id_set_has(wanted, id) || bt_id_set_has(needed, id))) {
            pending[count++] = i;
        }
    }
    return bt_evaluation_share(evaluation, pending, count, run_task, &(Task){evaluation, cancel})
               ? g_steal_pointer(&evaluation)
               : NULL;
}

BtEvaluation *bt_evaluate(const BtDocument *document, const BtEvaluation *previous, GCancellable *cancel)
{
    return bt_evaluate_some(document, previous, NULL, cancel);
}

BtResult *bt_evaluate_item(const BtDocument *document, const BtEvaluation *previous, guint id)
{
    g_autoptr(BtIdSet) wanted = bt_id_set_new(id);
    g_autoptr(BtEvaluation) evaluation = bt_evaluate_some(document, previous, wanted, NULL);
    return bt_result_ref(bt_evaluation_find(evaluation, id));
}

BtEvaluation *bt_evaluation_of_part(const BtEvaluation *whole, const BtDocument *part)
{
    BtEvaluation *evaluation = bt_evaluation_new(part, 0);
    for (int k = 0; k < part->count; k++) {
        const int i = evaluation->order[k];
        const BtResult *result = bt_evaluation_find(whole, part->items[i]->id);
        if (result) {
            set_entry(evaluation, i, entry_new(evaluation, i, bt_result_ref(result)), true);
        }
    }
    return evaluation;
}

void bt_evaluation_bake(const BtEvaluation *evaluation, BtDocument *document, int index)
{
    const BtItem *item = document->items[index];
    const BtResult *inputs[BT_MOST_INPUTS];
    find_inputs(evaluation, index, inputs);
    gpointer baked = item->kind->baked ? item->kind->baked(item->definition, inputs) : NULL;
    if (baked == item->definition) {
        g_atomic_rc_box_release(baked);
    } else if (baked) {
        bt_item_define(bt_document_change(document, index), baked);
    }
}

BtDocument *bt_document_baked(const BtDocument *document, const BtEvaluation *previous)
{
    g_autoptr(BtIdSet) inputs = bt_document_inputs(document);
    g_autoptr(BtEvaluation) evaluation = bt_evaluate_some(document, previous, inputs, NULL);
    BtDocument *baked = bt_document_copy(document);
    for (int i = 0; i < document->count; i++) {
        bt_evaluation_bake(evaluation, baked, i);
    }
    return baked;
}

bool bt_evaluation_is_complete(const BtEvaluation *evaluation)
{
    int done = 0;
    while (done < evaluation->document->count && evaluation->results[done]) {
        done++;
    }
    return done == evaluation->document->count;
}

const BtResult *bt_evaluation_latest(const BtEvaluation *evaluation, int index, bool needs_shape)
{
    const BtEvaluationEntry *entry = index >= 0 ? evaluation->entries[index] : NULL;
    return !entry ? NULL : needs_shape ? entry->shape : entry->result;
}

bool bt_evaluation_deviation(const BtEvaluation *evaluation, int index, BtDeviation *deviation)
{
    const BtResult *reference = bt_evaluation_find(evaluation, evaluation->document->items[index]->reference);
    const bool has_both = evaluation->results[index]->path && reference && reference->path;
    if (has_both) {
        *deviation = bt_deviation(evaluation->results[index]->path, reference->path, NULL);
    }
    return has_both;
}
