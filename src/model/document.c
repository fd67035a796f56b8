#include "model/document.h"

#include <glib/gi18n-lib.h>

BtDocument *bt_document_new(BtUnit unit)
{
    BtDocument *document = g_atomic_rc_box_new0(BtDocument);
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
        bt_item_unref(document->items[i]);
    }
    for (int i = 0; i < document->guide_count; i++) {
        bt_keys_unref(document->guides[i].kept);
    }
    g_clear_pointer(&document->index, g_hash_table_unref);
    g_free(document->items);
    g_free(document->guides);
    g_free(document->picture.path);
    bt_keys_unref(document->picture.kept);
    bt_keys_unref(document->page.kept);
    bt_keys_unref(document->kept);
    bt_values_unref(document->values);
}

void bt_document_unref(BtDocument *document)
{
    g_atomic_rc_box_release_full(document, document_clear);
}

BtDocument *bt_document_emptied(const BtDocument *document)
{
    BtDocument *copy = bt_document_new(document->unit);
    copy->kept = bt_keys_ref(document->kept);
    copy->values = bt_values_ref(document->values);
    copy->picture = document->picture;
    copy->picture.path = g_strdup(document->picture.path);
    bt_keys_ref(copy->picture.kept);
    copy->page = document->page;
    bt_keys_ref(copy->page.kept);
    copy->guide_count = document->guide_count;
    copy->guides = g_memdup2(document->guides, document->guide_count * sizeof(BtGuideLine));
    for (int i = 0; i < document->guide_count; i++) {
        bt_keys_ref(copy->guides[i].kept);
    }
    return copy;
}

BtDocument *bt_document_copy(const BtDocument *document)
{
    BtDocument *copy = bt_document_emptied(document);
    copy->count = document->count;
    copy->items = g_new(BtItem *, (gsize)1 << g_bit_storage(document->count));
    for (int i = 0; i < document->count; i++) {
        copy->items[i] = bt_item_ref(document->items[i]);
    }
    copy->index = document->index ? g_hash_table_ref(document->index) : NULL;
    return copy;
}

BtItem *bt_document_append(BtDocument *document, BtItem *item)
{
    const int count = document->count;
    if ((count & (count - 1)) == 0) { /* the room is the next power of two */
        document->items = g_renew(BtItem *, document->items, MAX(2 * count, 1));
    }
    document->items[document->count++] = item;
    if (!document->owns_index) {
        g_clear_pointer(&document->index, g_hash_table_unref);
        document->index = g_hash_table_new(NULL, NULL);
    }
    for (int i = document->owns_index ? count : 0; i <= count; i++) {
        g_hash_table_insert(document->index, GUINT_TO_POINTER(document->items[i]->id), GINT_TO_POINTER(i + 1));
    }
    document->owns_index = true;
    return item;
}

BtItem *bt_document_change(BtDocument *document, int index)
{
    g_autoptr(BtItem) old = document->items[index];
    return document->items[index] = bt_item_copy(old);
}

/* The id of an item's copy, or `otherwise` if it has none. */
static guint id_of_copy(const BtDocument *document, const BtDocument *other, guint id, guint otherwise)
{
    const int index = bt_document_find(other, id);
    return index >= 0 ? document->items[document->count - other->count + index]->id : otherwise;
}

void bt_document_append_copies(BtDocument *document, const BtDocument *other)
{
    for (int i = 0; i < other->count; i++) {
        BtItem *copy = bt_item_copy(other->items[i]);
        copy->id = bt_item_new_id();
        bt_document_append(document, copy);
    }
    for (int i = document->count - other->count; i < document->count; i++) {
        BtItem *copy = document->items[i];
        for (int slot = 0; slot < BT_MOST_INPUTS; slot++) {
            const guint input = bt_item_input(copy, slot);
            if (input) {
                bt_item_define(copy, copy->kind->with_input(copy->definition, slot,
                                                            id_of_copy(document, other, input, bt_item_source(copy))));
            }
        }
        copy->reference = id_of_copy(document, other, copy->reference,
                                     bt_document_item(document, copy->reference) ? copy->reference : 0);
    }
}

void bt_document_keep(BtDocument *document, const char *name, const char *json)
{
    g_autoptr(BtKeys) old = document->kept;
    document->kept = json || bt_keys_find(old, name) ? bt_keys_with(old, name, json) : bt_keys_ref(old);
}

BtDocument *bt_document_reordered(const BtDocument *document, int from, int to)
{
    BtDocument *copy = bt_document_emptied(document);
    for (int i = 0; i < document->count; i++) {
        bt_document_append(
            copy, bt_item_ref(document->items[i == to ? from : i + (i >= from && i < to) - (i <= from && i > to)]));
    }
    return copy;
}

int bt_document_find(const BtDocument *document, guint id)
{
    const int index =
        id && document->index ? GPOINTER_TO_INT(g_hash_table_lookup(document->index, GUINT_TO_POINTER(id))) - 1 : -1;
    return index < document->count ? index : -1; /* the owner of the table may have grown since it was copied */
}

const BtItem *bt_document_item(const BtDocument *document, guint id)
{
    const int index = bt_document_find(document, id);
    return index >= 0 ? document->items[index] : NULL;
}

gsize bt_document_own_bytes(const BtDocument *document, const BtDocument *other)
{
    static const gsize INDEX_BYTES = 24; /* for each item */
    gsize bytes = document->count * (sizeof(BtItem *) + (document->index == other->index ? 0 : INDEX_BYTES)) +
                  document->guide_count * sizeof(BtGuideLine) + bt_keys_own_bytes(document->kept, other->kept);
    for (int i = 0; i < document->count; i++) {
        const BtItem *item = document->items[i];
        bytes += i < other->count && other->items[i] == item
                     ? 0
                     : bt_item_own_bytes(item, bt_document_item(other, item->id));
    }
    return bytes;
}

BtIdSet *bt_document_inputs(const BtDocument *document)
{
    BtIdSet *inputs = bt_id_set_new(0);
    for (int i = 0; i < BT_MOST_INPUTS * document->count; i++) {
        bt_id_set_add(inputs, bt_item_input(document->items[i / BT_MOST_INPUTS], i % BT_MOST_INPUTS));
    }
    return inputs;
}

typedef enum {
    UNSEEN,
    OPEN, /* its inputs are being visited */
    DONE,
} Visit;

static int unseen_input(const BtDocument *document, int index, const Visit *visits, int *looped)
{
    for (int slot = 0; slot < BT_MOST_INPUTS; slot++) {
        const int input = bt_document_find(document, bt_item_input(document->items[index], slot));
        if (input >= 0 && visits[input] == UNSEEN) {
            return input;
        }
        *looped = input >= 0 && visits[input] == OPEN ? input : *looped;
    }
    return -1;
}

/* A search in depth, with a stack of its own since a chain of links can be as long as the document. */
int *bt_document_order(const BtDocument *document, int first, int *looped)
{
    g_autofree Visit *visits = g_new0(Visit, document->count);
    g_autofree int *stack = g_new(int, document->count);
    int *order = g_new0(int, document->count);
    looped = looped ? looped : &(int){0};
    *looped = -1;
    for (int i = 0, ordered = 0; i < document->count; i++) {
        stack[0] = (i + MAX(first, 0)) % document->count;
        for (int depth = visits[stack[0]] == UNSEEN; depth > 0;) {
            const int top = stack[depth - 1];
            visits[top] = OPEN;
            const int input = unseen_input(document, top, visits, looped);
            if (input >= 0) {
                stack[depth++] = input;
            } else {
                visits[top] = DONE;
                order[ordered++] = top;
                depth--;
            }
        }
    }
    return order;
}

char *bt_document_title(const BtDocument *document, int index)
{
    const BtItem *item = document->items[index];
    if (item->name && *item->name) {
        return g_strdup(item->name);
    }
    return item->kind->title ? g_strdup_printf("%s %d", _(item->kind->title), index + 1)
                             : g_strdup_printf(_("Curve %d"), index + 1);
}

char *bt_document_quoted_title(const BtDocument *document, int index)
{
    g_autofree char *title = bt_document_title(document, index);
    return bt_quote_for_message(title);
}
