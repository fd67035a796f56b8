#include "app/session/draft.h"

#include "io/format.h"
#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static const char DOCUMENT[] = "document.batten";
static const char NOTE[] = "origin.ini";
static const char GROUP[] = "Origin";

/* A folder without a document may be one that another editor has only just made. After this long it is litter. */
static const gint64 LITTER_SECONDS = 3600;

struct BtDraft {
    char *folder, *path, *note;
    BtOrigin origin; /* owns its strings */
    int lock;        /* a descriptor of the note, or -1 */

    GMutex mutex; /* guards the files and what follows */
    bool is_discarded;
};

static char *drafts_folder(void)
{
    return g_build_filename(g_get_user_data_dir(), "batten", "recovery", NULL);
}

static BtDraft *draft_in(const char *folder)
{
    BtDraft *draft = g_atomic_rc_box_new0(BtDraft);
    draft->folder = g_strdup(folder);
    draft->path = g_build_filename(folder, DOCUMENT, NULL);
    draft->note = g_build_filename(folder, NOTE, NULL);
    draft->lock = -1;
    g_mutex_init(&draft->mutex);
    return draft;
}

static void draft_clear(gpointer data)
{
    BtDraft *draft = data;
    if (draft->lock >= 0) {
        close(draft->lock);
    }
    g_mutex_clear(&draft->mutex);
    g_free((char *)draft->origin.name);
    g_free((char *)draft->origin.path);
    g_free((char *)draft->origin.stamp);
    g_free(draft->note);
    g_free(draft->path);
    g_free(draft->folder);
}

BtDraft *bt_draft_ref(BtDraft *draft)
{
    return g_atomic_rc_box_acquire(draft);
}

void bt_draft_unref(BtDraft *draft)
{
    g_atomic_rc_box_release_full(draft, draft_clear);
}

/* False if another holds it. On a file system without locks nobody does. */
static bool take_hold(BtDraft *draft)
{
    draft->lock = g_open(draft->note, O_RDWR | O_CREAT | bt_open_flags, 0600);
    return draft->lock >= 0 && bt_try_lock(draft->lock);
}

/* The path is kept as a URI, since it need not be UTF-8. */
static bool write_note(const BtDraft *draft, GError **error)
{
    g_autoptr(GKeyFile) keys = g_key_file_new();
    g_autofree char *uri = draft->origin.path ? g_filename_to_uri(draft->origin.path, NULL, NULL) : NULL;
    g_key_file_set_string(keys, GROUP, "Name", draft->origin.name);
    if (uri) {
        g_key_file_set_string(keys, GROUP, "File", uri);
    }
    if (draft->origin.stamp) {
        g_key_file_set_string(keys, GROUP, "Stamp", draft->origin.stamp);
    }
    gsize size = 0;
    char *text = g_key_file_to_data(keys, &size, NULL);
    g_autoptr(GBytes) note = g_bytes_new_take(text, size);
    return bt_file_write(draft->note, note, error);
}

/* A damaged note costs the name, and not the work. */
static void read_note(BtDraft *draft)
{
    g_autoptr(GKeyFile) keys = g_key_file_new();
    g_key_file_load_from_file(keys, draft->note, G_KEY_FILE_NONE, NULL);
    g_autofree char *uri = g_key_file_get_string(keys, GROUP, "File", NULL);
    char *name = g_key_file_get_string(keys, GROUP, "Name", NULL);
    draft->origin = (BtOrigin){
        .name = name ? name : g_filename_display_basename(draft->folder),
        .path = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL,
        .stamp = g_key_file_get_string(keys, GROUP, "Stamp", NULL),
    };
}

BtDraft *bt_draft_new(const BtOrigin *origin, GError **error)
{
    g_autofree char *parent = drafts_folder();
    g_autofree char *folder = g_build_filename(parent, "XXXXXX", NULL);
    if (g_mkdir_with_parents(parent, 0700) != 0 || !g_mkdtemp(folder)) {
        bt_file_set_write_error(error, errno);
        return NULL;
    }
    g_autoptr(BtDraft) draft = draft_in(folder);
    draft->origin = (BtOrigin){g_strdup(origin->name), g_strdup(origin->path), g_strdup(origin->stamp)};
    if (!write_note(draft, error)) {
        bt_draft_discard(draft);
        return NULL;
    }
    take_hold(draft);
    return g_steal_pointer(&draft);
}

/* Seconds since 1970, or 0 if there is no such file. */
static gint64 time_of(const char *path)
{
    GStatBuf status;
    return g_stat(path, &status) == 0 ? MAX(status.st_mtime, 1) : 0;
}

static int by_newest(gconstpointer a, gconstpointer b)
{
    const gint64 first = time_of((*(BtDraft *const *)a)->path);
    const gint64 second = time_of((*(BtDraft *const *)b)->path);
    return (first < second) - (first > second);
}

GPtrArray *bt_drafts_abandoned(void)
{
    GPtrArray *drafts = g_ptr_array_new_with_free_func((GDestroyNotify)bt_draft_unref);
    g_autofree char *parent = drafts_folder();
    g_autoptr(GDir) listing = g_dir_open(parent, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *folder = g_build_filename(parent, name, NULL);
        g_autoptr(BtDraft) draft = draft_in(folder);
        const bool is_old = g_get_real_time() / G_USEC_PER_SEC - time_of(folder) > LITTER_SECONDS;
        if (g_file_test(folder, G_FILE_TEST_IS_SYMLINK) || !(time_of(draft->path) || is_old) || !take_hold(draft)) {
            continue;
        }
        if (time_of(draft->path)) {
            read_note(draft);
            g_ptr_array_add(drafts, g_steal_pointer(&draft));
        } else {
            bt_draft_discard(draft);
        }
    }
    g_ptr_array_sort(drafts, by_newest);
    return drafts;
}

const BtOrigin *bt_draft_origin(const BtDraft *draft)
{
    return &draft->origin;
}

const char *bt_draft_path(const BtDraft *draft)
{
    return draft->path;
}

GDateTime *bt_draft_time(const BtDraft *draft)
{
    return g_date_time_new_from_unix_local(time_of(draft->path));
}

BtDocument *bt_draft_read(const BtDraft *draft, GError **error)
{
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    return bt_document_load(draft->path, &reading, error);
}

bool bt_draft_write(BtDraft *draft, const BtDocument *document, GError **error)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&draft->mutex);
    return draft->is_discarded || bt_document_save(document, draft->path, error);
}

void bt_draft_discard(BtDraft *draft)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&draft->mutex);
    draft->is_discarded = true;
    g_unlink(draft->path); /* first, so that no death from here on has it offered */
    g_autoptr(GDir) listing = g_dir_open(draft->folder, 0, NULL);
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(draft->folder, name, NULL);
        g_unlink(path);
    }
    g_rmdir(draft->folder);
}
