#include "model/history.h"

static const guint MOST_STEPS = 1000;

typedef struct {
    BtDocument *document;
    char *label;
    gsize bytes; /* that the step before it holds alone */
} Step;

struct BtHistory {
    GArray *steps;
    guint present;
    BtDocument *saved;
};

static void step_clear(gpointer data)
{
    Step *step = data;
    bt_document_unref(step->document);
    g_free(step->label);
}

static const Step *step_at(const BtHistory *history, guint index)
{
    return &g_array_index(history->steps, Step, index);
}

BtHistory *bt_history_new(const BtDocument *document)
{
    BtHistory *history = g_new0(BtHistory, 1);
    history->steps = g_array_new(FALSE, FALSE, sizeof(Step));
    g_array_set_clear_func(history->steps, step_clear);
    g_array_append_val(history->steps, ((Step){bt_document_ref(document), NULL, 0}));
    history->saved = bt_document_ref(document);
    return history;
}

void bt_history_free(BtHistory *history)
{
    g_array_unref(history->steps);
    bt_document_unref(history->saved);
    g_free(history);
}

const BtDocument *bt_history_present(const BtHistory *history)
{
    return step_at(history, history->present)->document;
}

/* The last step can always be undone, however large it is. */
static void forget_oldest(BtHistory *history)
{
    guint first = history->steps->len - 2;
    gsize bytes = step_at(history, first + 1)->bytes;
    while (first > 0 && history->steps->len - first <= MOST_STEPS &&
           (bytes += step_at(history, first)->bytes) >> 20 < BT_MOST_HISTORY_MEGABYTES) {
        first--;
    }
    g_array_remove_range(history->steps, 0, first);
}

/* Keeps `count` steps, and adds one. */
static void continue_from(BtHistory *history, guint count, const BtDocument *document, const char *label)
{
    const Step step = {bt_document_ref(document), g_strdup(label),
                       bt_document_own_bytes(step_at(history, count - 1)->document, document)};
    g_array_set_size(history->steps, count);
    g_array_append_val(history->steps, step);
    forget_oldest(history);
    history->present = history->steps->len - 1;
}

void bt_history_push(BtHistory *history, const BtDocument *document, const char *label)
{
    continue_from(history, history->present + 1, document, label);
}

void bt_history_amend(BtHistory *history, const BtDocument *document, const char *label)
{
    const bool joins = g_strcmp0(bt_history_undo_label(history), label) == 0 && !bt_history_redo_label(history) &&
                       bt_history_is_modified(history);
    continue_from(history, history->present + !joins, document, label);
}

const char *bt_history_undo_label(const BtHistory *history)
{
    return history->present > 0 ? step_at(history, history->present)->label : NULL;
}

const char *bt_history_redo_label(const BtHistory *history)
{
    return history->present + 1 < history->steps->len ? step_at(history, history->present + 1)->label : NULL;
}

void bt_history_undo(BtHistory *history)
{
    history->present -= bt_history_undo_label(history) != NULL;
}

void bt_history_redo(BtHistory *history)
{
    history->present += bt_history_redo_label(history) != NULL;
}

void bt_history_mark_saved(BtHistory *history, const BtDocument *document)
{
    BtDocument *old = history->saved;
    history->saved = bt_document_ref(document);
    bt_document_unref(old);
}

bool bt_history_is_modified(const BtHistory *history)
{
    return bt_history_present(history) != history->saved;
}
