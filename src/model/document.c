#include "model/document.h"

#include "model/links.h"

#include <glib/gi18n-lib.h>

BtDocument *bt_document_new(BtUnit unit)
{
    static gint last_edition = 0;
    BtDocument *document = g_atomic_rc_box_new0(BtDocument);
    document->edition = (guint)g_atomic_int_add(&last_edition, 1) + 1;
    document->unit = unit;
    return document;
}

BtDocument *bt_document_ref(const BtDocument *document)
{
    return g_atomic_rc_box_acquire((BtDocument *)document);
}

static void document_clear(gpointer data)
{
    BtDocument *document = data;
    for (int i = 0; i < document->count; i++) {
        bt_curve_unref(document->curves[i]);
    }
    for (int i = 0; i < document->guide_count; i++) {
        bt_keys_unref(document->guides[i].kept);
    }
    g_free(document->curves);
    g_free(document->guides);
    g_free(document->picture.path);
    bt_keys_unref(document->picture.kept);
    bt_keys_unref(document->kept);
}

void bt_document_unref(BtDocument *document)
{
    g_atomic_rc_box_release_full(document, document_clear);
}

static BtDocument *copy_without_curves(const BtDocument *document)
{
    BtDocument *copy = bt_document_new(document->unit);
    copy->kept = bt_keys_ref(document->kept);
    copy->picture = document->picture;
    copy->picture.path = g_strdup(document->picture.path);
    bt_keys_ref(copy->picture.kept);
    copy->guide_count = document->guide_count;
    copy->guides = g_memdup2(document->guides, document->guide_count * sizeof(BtGuideLine));
    for (int i = 0; i < document->guide_count; i++) {
        bt_keys_ref(copy->guides[i].kept);
    }
    return copy;
}

BtDocument *bt_document_copy(const BtDocument *document)
{
    BtDocument *copy = copy_without_curves(document);
    for (int i = 0; i < document->count; i++) {
        bt_document_append(copy, document->curves[i]);
    }
    return copy;
}

void bt_document_append(BtDocument *document, const BtCurve *curve)
{
    const int count = document->count;
    if ((count & (count - 1)) == 0) { /* the room is the next power of two */
        document->curves = g_renew(BtCurve *, document->curves, MAX(2 * count, 1));
    }
    document->curves[document->count++] = bt_curve_ref(curve);
}

void bt_document_set(BtDocument *document, int index, const BtCurve *curve)
{
    bt_document_replace(document, index, curve, NULL);
}

void bt_document_append_copies(BtDocument *document, const BtDocument *other)
{
    g_autoptr(GHashTable) own = bt_document_index(document);
    g_autoptr(GHashTable) copied = bt_document_index(other);
    const int first = document->count;
    const int count = other->count;
    for (int i = 0; i < count; i++) {
        g_autoptr(BtCurve) copy = bt_curve_duplicate(other->curves[i]);
        bt_document_append(document, copy);
    }
    for (int i = 0; i < count; i++) {
        BtCurve *copy = document->curves[first + i];
        for (BtEnd end = BT_START; end <= BT_END; end++) {
            const BtLink *link = &other->curves[i]->links[end];
            const int target = bt_index_find(copied, link->curve);
            if (target >= 0) {
                copy->links[end] = *link;
                copy->links[end].curve = document->curves[first + target]->id;
                bt_keys_ref(link->kept);
            }
        }
        const int reference = bt_index_find(copied, copy->reference);
        if (reference >= 0 || bt_index_find(own, copy->reference) < 0) {
            copy->reference = reference >= 0 ? document->curves[first + reference]->id : 0;
        }
    }
}

BtDocument *bt_document_with_curve(const BtDocument *document, const BtCurve *curve)
{
    BtDocument *copy = bt_document_copy(document);
    const int index = bt_document_find(document, curve->id);
    if (index < 0) {
        bt_document_append(copy, curve);
    } else {
        bt_document_set(copy, index, curve);
    }
    return copy;
}

static bool is_gone(GHashTable *index, guint id)
{
    return id != 0 && bt_index_find(index, id) < 0;
}

static void drop_loose_relations(BtDocument *document)
{
    g_autoptr(GHashTable) index = bt_document_index(document);
    for (int i = 0; i < document->count; i++) {
        const BtCurve *curve = document->curves[i];
        const bool loses[] = {is_gone(index, curve->links[BT_START].curve), is_gone(index, curve->links[BT_END].curve)};
        if (!loses[BT_START] && !loses[BT_END] && !is_gone(index, curve->reference)) {
            continue;
        }
        g_autoptr(BtCurve) copy = bt_curve_copy(curve);
        copy->reference = is_gone(index, curve->reference) ? 0 : curve->reference;
        for (BtEnd end = BT_START; end <= BT_END; end++) {
            if (loses[end]) {
                bt_curve_drop_link(copy, end);
            }
        }
        bt_document_set(document, i, copy);
    }
}

BtDocument *bt_document_without_curves(const BtDocument *document, const bool *chosen)
{
    BtDocument *copy = copy_without_curves(document);
    for (int i = 0; i < document->count; i++) {
        if (!chosen[i]) {
            bt_document_append(copy, document->curves[i]);
        }
    }
    drop_loose_relations(copy);
    return copy;
}

BtDocument *bt_document_without_curve(const BtDocument *document, int index)
{
    g_autofree bool *chosen = g_new0(bool, document->count);
    chosen[index] = true;
    return bt_document_without_curves(document, chosen);
}

BtDocument *bt_document_reordered(const BtDocument *document, int from, int to)
{
    BtDocument *copy = bt_document_copy(document);
    const int step = to > from ? 1 : -1;
    for (int i = from; i != to; i += step) {
        copy->curves[i] = document->curves[i + step];
    }
    copy->curves[to] = document->curves[from];
    return copy;
}

GHashTable *bt_document_index(const BtDocument *document)
{
    GHashTable *index = g_hash_table_new(NULL, NULL);
    for (int i = 0; i < document->count; i++) {
        g_hash_table_insert(index, GUINT_TO_POINTER(document->curves[i]->id), GINT_TO_POINTER(i + 1));
    }
    return index;
}

int bt_index_find(GHashTable *index, guint id)
{
    return GPOINTER_TO_INT(g_hash_table_lookup(index, GUINT_TO_POINTER(id))) - 1;
}

int bt_document_find(const BtDocument *document, guint id)
{
    for (int i = 0; i < document->count; i++) {
        if (document->curves[i]->id == id) {
            return i;
        }
    }
    return -1;
}

int bt_document_point_count(const BtDocument *document)
{
    int count = 0;
    for (int i = 0; i < document->count; i++) {
        count += document->curves[i]->count;
    }
    return count;
}

char *bt_document_curve_title(const BtDocument *document, int index)
{
    const char *name = document->curves[index]->name;
    return name && *name ? g_strdup(name) : g_strdup_printf(_("Curve %d"), index + 1);
}
