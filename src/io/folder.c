#include "io/folder.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>

static const int MOST_DEPTH = 16;

static int by_name(gconstpointer a, gconstpointer b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

/* Adds the paths of the files in `inner`, which is "" or ends in a slash. */
static bool list_files(const char *root, const char *inner, int depth, GPtrArray *paths, GError **error)
{
    g_autofree char *folder = g_build_filename(root, inner, NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    if (!listing) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FILE, _("cannot read it: %s"), g_strerror(errno));
        return false;
    }
    for (const char *name = NULL; (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autofree char *deeper = g_strconcat(inner, name, "/", NULL);
        if (*name == '.' || g_file_test(path, G_FILE_TEST_IS_SYMLINK)) {
            continue;
        }
        if (!g_utf8_validate(name, -1, NULL) || depth == MOST_DEPTH) {
            g_autofree char *shown = g_filename_display_name(deeper);
            g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FILE,
                        _("“%s” in it is no UTF-8, or lies too deep; rename or move that"), shown);
            return false;
        }
        if (g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
            g_ptr_array_add(paths, g_strconcat(inner, name, NULL));
        } else if (g_file_test(path, G_FILE_TEST_IS_DIR) && !list_files(root, deeper, depth + 1, paths, error)) {
            return false;
        }
    }
    return true;
}

static GPtrArray *files_in(const char *root, GError **error)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    if (!list_files(root, "", 0, paths, error)) {
        return NULL;
    }
    g_ptr_array_sort(paths, by_name);
    return g_steal_pointer(&paths);
}

static void pack_file(BtJson *json, const char *name, GBytes *contents)
{
    gsize size = 0;
    const char *bytes = g_bytes_get_data(contents, &size);
    const bool is_text = size == 0 || g_utf8_validate_len(bytes, size, NULL);
    g_autofree char *text =
        is_text ? g_strndup(size > 0 ? bytes : "", size) : g_base64_encode((const guchar *)bytes, size);
    if (is_text) {
        bt_json_string(json, name, text);
        return;
    }
    bt_json_open(json, name, '{', BT_JSON_INLINE);
    bt_json_string(json, "base64", text);
    bt_json_close(json);
}

GBytes *bt_folder_read(const char *path, GError **error)
{
    g_autoptr(GPtrArray) names = files_in(path, error);
    if (!names) {
        return NULL;
    }
    BtJson json = bt_json_start();
    bt_json_open(&json, NULL, '{', BT_JSON_INLINE);
    g_autoptr(GError) failure = NULL;
    for (guint i = 0; i < names->len && !failure; i++) {
        g_autofree char *file = g_build_filename(path, names->pdata[i], NULL);
        g_autoptr(GBytes) contents = bt_file_read(file, &failure);
        if (contents) {
            pack_file(&json, names->pdata[i], contents);
        } else {
            g_prefix_error(&failure, "%s: ", (const char *)names->pdata[i]);
        }
        if (!failure && json.text->len >> 20 >= BT_MOST_FILE_MEGABYTES) {
            g_set_error(&failure, BT_IO_ERROR, BT_IO_ERROR_LIMIT, _("it is larger than the limit of %d MB"),
                        BT_MOST_FILE_MEGABYTES);
        }
    }
    bt_json_close(&json);
    g_autoptr(GBytes) packed = bt_json_finish_file(&json);
    if (failure) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    return g_steal_pointer(&packed);
}

/* The folder may come from a stranger's document. */
static bool stays_within(const char *name)
{
    return *name && !strchr("./", *name) && !strpbrk(name, "\\:") && !strstr(name, "/.") && !strstr(name, "//") &&
           !g_str_has_suffix(name, "/");
}

static GBytes *unpack_file(JsonNode *node)
{
    const char *text = bt_json_string_of(node);
    const char *code = bt_json_string_of(bt_json_member(node, "base64"));
    gsize size = 0;
    guchar *bytes = text ? NULL : g_base64_decode(code ? code : "", &size);
    return text ? g_bytes_new_static(text, strlen(text)) : g_bytes_new_take(bytes, size);
}

/* Returns false at a symbolic link, which could lead anywhere. */
static bool make_folders(const char *root, const char *name)
{
    for (const char *end = name; *end;) {
        end += strcspn(end, "/");
        g_autofree char *inner = g_strndup(name, (gsize)(end - name));
        g_autofree char *path = g_build_filename(root, inner, NULL);
        if (g_file_test(path, G_FILE_TEST_IS_SYMLINK)) {
            return false;
        }
        if (*end) {
            g_mkdir(path, 0777); /* the file's write tells of a failure */
            end++;
        }
    }
    return true;
}

static bool write_file(const char *root, const char *name, JsonNode *node, GError **error)
{
    g_autofree char *path = g_build_filename(root, name, NULL);
    if (!stays_within(name) || !make_folders(root, name)) {
        g_autofree char *quoted = bt_quote_for_message(name);
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FILE, _("its file “%s” could lie outside it"), quoted);
        return false;
    }
    g_autoptr(GBytes) contents = unpack_file(node);
    g_autoptr(GBytes) old = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? bt_file_read(path, NULL) : NULL;
    if ((old && g_bytes_equal(old, contents)) || bt_file_write(path, contents, error)) {
        return true;
    }
    g_prefix_error(error, "%s: ", name);
    return false;
}

static bool write_files(const char *root, JsonNode *folder, GError **error)
{
    g_autoptr(GList) names = json_object_get_members(json_node_get_object(folder));
    bool is_written = true;
    for (const GList *name = names; name && is_written; name = name->next) {
        is_written = write_file(root, name->data, bt_json_member(folder, name->data), error);
    }
    return is_written;
}

static bool has_no_others(const char *path, JsonNode *folder, GError **error)
{
    g_autoptr(GPtrArray) names = files_in(path, error);
    for (guint i = 0; names && i < names->len; i++) {
        if (!bt_json_member(folder, names->pdata[i])) {
            g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FILE,
                        _("it has “%s”, which is not part of what is to be written; choose another name"),
                        (const char *)names->pdata[i]);
            return false;
        }
    }
    return names != NULL;
}

/* Only for a folder that this file has just made. */
static void remove_all(const char *path)
{
    g_autoptr(GDir) listing = g_dir_open(path, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *inner = g_build_filename(path, name, NULL);
        remove_all(inner);
    }
    g_remove(path);
}

bool bt_folder_write(const char *path, GBytes *contents, GError **error)
{
    g_autoptr(JsonNode) folder = bt_json_parse(contents, error);
    if (!folder) {
        return false;
    }
    if (g_file_test(path, G_FILE_TEST_EXISTS)) {
        return has_no_others(path, folder, error) && write_files(path, folder, error);
    }
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    g_autofree char *parent = g_path_get_dirname(whole);
    g_autofree char *temporary = g_build_filename(parent, ".batten-XXXXXX", NULL);
    if (!g_mkdtemp_full(temporary, 0777)) {
        bt_file_set_write_error(error, errno);
        return false;
    }
    const bool is_written = write_files(temporary, folder, error);
    if (is_written && g_rename(temporary, whole) == 0) {
        return true;
    }
    if (is_written) {
        bt_file_set_write_error(error, errno);
    }
    remove_all(temporary);
    return false;
}
