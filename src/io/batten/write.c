#include "io/batten/batten.h"

#include "text/json-write.h"

#include "edit/items.h"
#include "io/batten/formulas.h"
#include "kinds/limits.h"
#include "text/own-keys.h"
#include <glib/gi18n-lib.h>

static void write_picture(BtJson *json, const BtPicture *picture)
{
    bt_json_open_with(json, "picture", BT_JSON_INLINE, picture->kept);
    g_autofree char *path = g_utf8_make_valid(picture->path, -1);
    bt_json_string(json, "path", path);
    bt_json_position(json, picture->origin);
    bt_json_if_number(json, "pixel", picture->pixel);
    bt_json_if_number(json, "angle", picture->angle);
    bt_json_if_number(json, "opacity", picture->opacity);
    bt_json_if_true(json, "locked", picture->locked);
    bt_json_close_with(json, picture->kept);
}

static void write_guides(BtJson *json, const BtDocument *document)
{
    bt_json_open(json, "guides", '[', BT_JSON_LINES);
    for (const BtGuideLine *guide = document->guides; guide < document->guides + document->guide_count; guide++) {
        bt_json_open_with(json, NULL, BT_JSON_INLINE, guide->kept);
        bt_json_if_number(json, guide->upright ? "x" : "y", guide->position);
        bt_json_close_with(json, guide->kept);
    }
    bt_json_close(json);
}

static void write_page(BtJson *json, const BtPage *page)
{
    bt_json_open(json, "page", '{', BT_JSON_INLINE);
    bt_json_position(json, page->corner);
    bt_json_number(json, "width", creal(page->size));
    bt_json_number(json, "height", cimag(page->size));
    bt_json_close_with(json, page->kept);
}

/* Returns their indices. */
static GHashTable *write_groups(BtJson *json, const BtDocument *document)
{
    GHashTable *indices = g_hash_table_new(NULL, NULL);
    for (int i = 0; i < document->count; i++) {
        if (document->items[i]->group && g_hash_table_size(indices) == 0) {
            bt_json_open(json, "groups", '[', BT_JSON_LINES);
        }
        bt_group_write(document->items[i]->group, indices, json);
    }
    if (g_hash_table_size(indices) > 0) {
        bt_json_close(json);
    }
    return indices;
}

void bt_batten_write_item(BtJson *json, const BtDocument *document, const BtItem *item, GHashTable *groups)
{
    const int reference = bt_document_find(document, item->reference);
    bt_json_open_with(json, NULL, BT_JSON_LINES, item->kept);
    bt_json_if_text(json, "name", item->name);
    if (item->kind->write_heading) {
        item->kind->write_heading(item->definition, json);
    }
    bt_json_if_true(json, "hidden", item->hidden);
    bt_json_if_true(json, "locked", item->locked);
    bt_json_if_number(json, "reference", reference >= 0 ? (double)reference : NAN);
    if (item->group && groups) {
        bt_json_integer(json, "group", GPOINTER_TO_INT(g_hash_table_lookup(groups, item->group)));
    }
    item->kind->write(item->definition, document, json);
    bt_trim_write(&item->trim, json);
    bt_style_write(&item->style, json);
    bt_own_keys_close(json, item->kept, BT_RESERVED_IN_ITEM);
}

static int least_version(const BtDocument *document)
{
    int version = document->values || document->page.is_set ? 2 : 1;
    for (int i = 0; i < document->count && version < BT_FORMAT_VERSION; i++) {
        const BtItem *item = document->items[i];
        version = item->kind->version && !bt_trim_is_on(&item->trim) && !item->group
                      ? item->kind->version(item->definition)
                      : 2;
    }
    return version;
}

void bt_batten_write_document(BtJson *json, const BtDocument *document)
{
    json->version = least_version(document);
    bt_json_open(json, NULL, '{', BT_JSON_LINES);
    bt_json_integer(json, "batten", json->version);
    bt_json_string(json, "units", bt_unit_name(document->unit));
    bt_values_write(document->values, json);
    if (document->picture.path) {
        write_picture(json, &document->picture);
    }
    if (document->guide_count > 0) {
        write_guides(json, document);
    }
    if (document->page.is_set) {
        write_page(json, &document->page);
    }
    g_autoptr(GHashTable) groups = write_groups(json, document);
    bt_json_open(json, "curves", '[', BT_JSON_LINES);
    for (int i = 0; i < document->count; i++) {
        bt_batten_write_item(json, document, document->items[i], groups);
    }
    bt_json_close(json);
    bt_own_keys_close(json, document->kept, BT_RESERVED_IN_FILE);
}

GBytes *bt_batten_text(const BtDocument *document, GError **error)
{
    BtJson json = bt_json_start();
    bt_batten_write_document(&json, document);
    g_autoptr(GBytes) contents = bt_json_finish_file(&json);
    if (g_bytes_get_size(contents) > (gsize)BT_MOST_FILE_MEGABYTES << 20) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("it would pass the limit of %d MB, and could not be opened again; split the document"),
                    BT_MOST_FILE_MEGABYTES);
        return NULL;
    }
    return bt_document_fits(document, error) ? g_steal_pointer(&contents) : NULL;
}

GBytes *bt_batten_write(BtExport *export, GError **error)
{
    g_autoptr(BtDocument) baked = bt_document_baked(export->document, export->evaluation);
    return bt_batten_text(baked, error);
}

char *bt_items_to_text(const BtDocument *document, const BtIdSet *selection)
{
    g_autoptr(BtIdSet) others = bt_id_set_new(0);
    for (int i = 0; i < document->count; i++) {
        bt_id_set_add(others, bt_id_set_has(selection, document->items[i]->id) ? 0 : document->items[i]->id);
    }
    g_autoptr(BtDocument) rest = bt_document_without(document, NULL, others);
    g_autoptr(BtDocument) part = bt_document_new(document->unit);
    for (int i = 0; i < rest->count; i++) {
        bt_document_append(part, bt_item_ref(rest->items[i]));
    }
    part->values = bt_count_formulas(part).holding > 0 ? bt_values_ref(document->values) : NULL;
    g_autoptr(GBytes) contents = bt_batten_text(part, NULL);
    return contents ? g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents)) : NULL;
}
