#include "app/editor/answers.h"

#include "analysis/follow.h"
#include "analysis/joints.h"

typedef struct {
    BtCurve *curve; /* as the document has it */
    BtSamples *latest, *good;
    guint64 serial;      /* differs for each answer of any curve, and is never 0 once there is one */
    guint64 followed[2]; /* [BtEnd]: the serials of the answers that `curve` is known to follow, or 0 */
    guint64 seen;        /* the last document that had the curve */
} Entry;

struct BtAnswers {
    BtDocument *document;
    GHashTable *by_id;  /* a curve's id → Entry */
    GPtrArray *entries; /* in the document's order */
    guint64 serial, documents;
    BtJoints *joints;
    const GArray *meetings; /* or NULL until they are asked for */
};

static void set_trace(BtSamples **slot, const BtSamples *samples)
{
    BtSamples *old = *slot;
    *slot = samples ? bt_samples_ref(samples) : NULL;
    g_clear_pointer(&old, bt_samples_unref);
}

static void entry_free(gpointer data)
{
    Entry *entry = data;
    set_trace(&entry->latest, NULL);
    set_trace(&entry->good, NULL);
    bt_curve_unref(entry->curve);
    g_free(entry);
}

static Entry *find(const BtAnswers *answers, guint id)
{
    return id ? g_hash_table_lookup(answers->by_id, GUINT_TO_POINTER(id)) : NULL;
}

static Entry *entry_at(const BtAnswers *answers, int index)
{
    return g_ptr_array_index(answers->entries, index);
}

static bool is_answered(const Entry *entry)
{
    return entry->latest && entry->latest->result->curve == entry->curve;
}

BtAnswers *bt_answers_new(void)
{
    BtAnswers *answers = g_new0(BtAnswers, 1);
    answers->document = bt_document_new(BT_UNIT_MM);
    answers->by_id = g_hash_table_new_full(NULL, NULL, NULL, entry_free);
    answers->entries = g_ptr_array_new();
    answers->joints = bt_joints_new();
    return answers;
}

void bt_answers_free(BtAnswers *answers)
{
    bt_joints_free(answers->joints);
    g_ptr_array_unref(answers->entries);
    g_hash_table_unref(answers->by_id);
    bt_document_unref(answers->document);
    g_free(answers);
}

static Entry *entry_for(BtAnswers *answers, const BtCurve *curve)
{
    Entry *entry = find(answers, curve->id);
    if (!entry) {
        entry = g_new0(Entry, 1);
        g_hash_table_insert(answers->by_id, GUINT_TO_POINTER(curve->id), entry);
    }
    if (entry->curve != curve) {
        g_clear_pointer(&entry->curve, bt_curve_unref);
        entry->curve = bt_curve_ref(curve);
        entry->followed[BT_START] = entry->followed[BT_END] = 0;
    }
    return entry;
}

static gboolean is_gone(gpointer id, gpointer entry, gpointer answers)
{
    return ((const Entry *)entry)->seen != ((const BtAnswers *)answers)->documents;
}

void bt_answers_set_document(BtAnswers *answers, const BtDocument *document)
{
    if (document == answers->document) {
        return;
    }
    g_autoptr(BtDocument) old = answers->document;
    answers->document = bt_document_ref(document);
    answers->documents++;
    g_ptr_array_set_size(answers->entries, document->count);
    for (int i = 0; i < document->count; i++) {
        if (i >= old->count || old->curves[i] != document->curves[i]) {
            answers->entries->pdata[i] = entry_for(answers, document->curves[i]);
        }
        entry_at(answers, i)->seen = answers->documents;
    }
    if ((int)g_hash_table_size(answers->by_id) > document->count) {
        g_hash_table_foreach_remove(answers->by_id, is_gone, answers);
    }
    answers->meetings = NULL;
}

void bt_answers_reset(BtAnswers *answers)
{
    g_autoptr(BtDocument) empty = bt_document_new(BT_UNIT_MM);
    bt_answers_set_document(answers, empty);
}

BtAnswer bt_answers_of(const BtAnswers *answers, const BtCurve *curve)
{
    const Entry *entry = curve ? find(answers, curve->id) : NULL;
    return entry && entry->latest ? (BtAnswer){entry->latest, entry->good, entry->latest->result->curve == curve}
                                  : (BtAnswer){0};
}

const BtCurve *bt_answers_curve(const BtAnswers *answers, guint id)
{
    const Entry *entry = find(answers, id);
    return entry ? entry->curve : NULL;
}

void bt_answers_accept(BtAnswers *answers, const BtSamples *samples)
{
    Entry *entry = find(answers, samples->result->curve->id);
    if (!entry || is_answered(entry)) {
        return;
    }
    set_trace(&entry->latest, samples);
    if (samples->count > 0) {
        set_trace(&entry->good, samples);
    }
    entry->serial = ++answers->serial;
    answers->meetings = NULL;
}

bool bt_answers_are_complete(const BtAnswers *answers)
{
    for (int i = 0; i < answers->document->count; i++) {
        if (!is_answered(entry_at(answers, i))) {
            return false;
        }
    }
    return true;
}

/* The entry's curve after it has followed the answers that are new to it, or NULL if there are none. */
static BtCurve *follow_news(const BtAnswers *answers, Entry *entry)
{
    const BtResult *targets[2] = {NULL, NULL};
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const Entry *target = find(answers, entry->curve->links[end].curve);
        if (target && is_answered(target) && entry->followed[end] != target->serial) {
            entry->followed[end] = target->serial;
            targets[end] = target->latest->result;
        }
    }
    return targets[BT_START] || targets[BT_END] ? bt_curve_follow(entry->curve, targets) : NULL;
}

BtDocument *bt_answers_follow(BtAnswers *answers)
{
    BtDocument *document = NULL;
    for (int i = 0; i < answers->document->count; i++) {
        Entry *entry = entry_at(answers, i);
        g_autoptr(BtCurve) curve = follow_news(answers, entry);
        if (curve && curve != entry->curve) {
            document = document ? document : bt_document_copy(answers->document);
            bt_document_put(document, i, curve);
            bt_curve_unref(entry->curve);
            entry->curve = g_steal_pointer(&curve);
        }
    }
    if (document) {
        document->edition = answers->document->edition;
        bt_answers_set_document(answers, document);
    }
    return document;
}

static bool waits_for_another(const BtAnswers *answers, const BtCurve *curve)
{
    const Entry *start = find(answers, curve->links[BT_START].curve);
    const Entry *end = find(answers, curve->links[BT_END].curve);
    return (start && !is_answered(start)) || (end && !is_answered(end));
}

GPtrArray *bt_answers_wanted(const BtAnswers *answers, int first, bool defers)
{
    GPtrArray *curves = g_ptr_array_new();
    for (int i = 0; i < answers->document->count; i++) {
        const Entry *entry = entry_at(answers, i);
        if (!is_answered(entry) && !(defers && waits_for_another(answers, entry->curve))) {
            g_ptr_array_insert(curves, i == first ? 0 : -1, entry->curve);
        }
    }
    return curves;
}

const GArray *bt_answers_meetings(BtAnswers *answers)
{
    if (!answers->meetings) {
        const int count = answers->document->count;
        g_autofree const BtResult **results = g_new(const BtResult *, count);
        for (int i = 0; i < count; i++) {
            const Entry *entry = entry_at(answers, i);
            results[i] = entry->latest && !entry->curve->hidden ? entry->latest->result : NULL;
        }
        answers->meetings = bt_joints_update(answers->joints, results, count);
    }
    return answers->meetings;
}
