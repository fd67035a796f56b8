#include "model/titles.h"

static bool has_same_names(const BtDocument *a, const BtDocument *b)
{
    bool is_same = a && a->count == b->count;
    for (int i = 0; is_same && a != b && i < b->count; i++) {
        is_same = a->items[i] == b->items[i] ||
                  (a->items[i]->kind == b->items[i]->kind && g_strcmp0(a->items[i]->name, b->items[i]->name) == 0);
    }
    return is_same;
}

static int *ordinals_new(const BtDocument *document)
{
    bool has_name = false;
    for (int i = 0; i < document->count; i++) {
        has_name |= document->items[i]->name != NULL;
    }
    int *ordinals = has_name ? g_new0(int, document->count) : NULL;
    g_autoptr(GHashTable) latest = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (int i = 0; ordinals && i < document->count; i++) {
        char *title = bt_document_quoted_title(document, i);
        int *before = g_hash_table_lookup(latest, title);
        if (before) {
            *before = MAX(*before, 1);
            ordinals[i] = *before + 1;
        }
        g_hash_table_insert(latest, title, &ordinals[i]);
    }
    return ordinals;
}

bool bt_titles_follow(BtTitles *titles, const BtDocument *document)
{
    G_GNUC_UNUSED g_autoptr(BtDocument) old = titles->document;
    const bool changes = !has_same_names(old, document);
    titles->document = bt_document_ref(document);
    if (changes) {
        g_free(titles->ordinals);
        titles->ordinals = ordinals_new(document);
    }
    return changes;
}

void bt_titles_clear(BtTitles *titles)
{
    g_clear_pointer(&titles->document, bt_document_unref);
    g_clear_pointer(&titles->ordinals, g_free);
}

char *bt_titles_get(const BtTitles *titles, int index)
{
    g_autofree char *title = bt_document_quoted_title(titles->document, index);
    return titles->ordinals && titles->ordinals[index] > 0 ? g_strdup_printf("%s #%d", title, titles->ordinals[index])
                                                           : g_steal_pointer(&title);
}
