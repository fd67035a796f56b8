#include "io/font/ufo.h"

#include <glib/gi18n-lib.h>

BtXml bt_ufo_parse(JsonNode *folder, const char *path, GError **error)
{
    const char *text = bt_folder_text(folder, path);
    const BtXml xml = text ? bt_xml_from_text(text, error) : (BtXml){0};
    if (!text) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_VALUE, _("it is missing, or is no text in UTF-8"));
    }
    if (!xml.root) {
        g_autofree char *quoted = bt_quote_for_message(path);
        g_prefix_error(error, "%s: ", quoted);
    }
    return xml;
}

bool bt_ufo_contents_of(JsonNode *folder, BtUfoContents *contents, GError **error)
{
    *contents = (BtUfoContents){g_ptr_array_new_with_free_func(g_free),
                                g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free)};
    g_auto(BtXml) xml = bt_ufo_parse(folder, "glyphs/contents.plist", error);
    for (const BtXmlElement *key = bt_xml_child(bt_xml_child(xml.root, "dict"), "key"); key && key->next;
         key = key->next->next) {
        if (!g_hash_table_contains(contents->paths, bt_plist_text(key))) {
            g_ptr_array_add(contents->names, g_strdup(bt_plist_text(key)));
            g_hash_table_insert(contents->paths, contents->names->pdata[contents->names->len - 1],
                                g_strconcat("glyphs/", bt_plist_text(key->next), NULL));
        }
    }
    return xml.root != NULL;
}

void bt_ufo_contents_clear(BtUfoContents *contents)
{
    g_clear_pointer(&contents->paths, g_hash_table_unref);
    g_clear_pointer(&contents->names, g_ptr_array_unref);
}
