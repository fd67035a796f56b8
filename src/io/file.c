#include "io/file.h"

#include "platform/platform.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

static const gsize MOST_BYTES = (gsize)BT_MOST_FILE_MEGABYTES << 20;
static const int MOST_LINKS = 40; /* in a chain, as in Linux */

bool bt_file_append(GByteArray *bytes, const guint8 *block, gsize size, GError **error)
{
    if (bytes->len + size > MOST_BYTES) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT, _("it is larger than the limit of %d MB"),
                    BT_MOST_FILE_MEGABYTES);
        return false;
    }
    g_byte_array_append(bytes, block, size);
    return true;
}

static GBytes *read_stream(FILE *stream, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    guint8 block[1 << 16];
    gsize size = 0;
    while ((size = fread(block, 1, sizeof block, stream)) > 0) {
        if (!bt_file_append(bytes, block, size, error)) {
            return NULL;
        }
    }
    if (ferror(stream)) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FILE, _("cannot read it: %s"), g_strerror(errno));
        return NULL;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

GBytes *bt_file_read(const char *path, GError **error)
{
    if (g_str_equal(path, "-")) {
        return read_stream(stdin, error);
    }
    FILE *stream = g_fopen(path, "rb");
    if (!stream) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FILE, _("cannot read it: %s"), g_strerror(errno));
        return NULL;
    }
    GBytes *bytes = read_stream(stream, error);
    fclose(stream);
    return bytes;
}

static bool write_all(int descriptor, GBytes *contents)
{
    gsize left = 0;
    const char *data = g_bytes_get_data(contents, &left);
    while (left > 0) {
        const ssize_t written = write(descriptor, data, left);
        if (written < 0 && errno != EINTR) {
            return false;
        }
        data += MAX(written, 0);
        left -= MAX(written, 0);
    }
    return g_fsync(descriptor) == 0;
}

/* Writes beside the file and renames. `old` is NULL for a new one. Returns 0 or an errno.
 * GLib's own routine would name its temporary file in the message, and replace a link. */
static int replace(const char *path, const GStatBuf *old, GBytes *contents)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".batten-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(temporary, O_WRONLY | bt_open_flags, old ? 0600 : 0666);
    if (descriptor < 0) {
        return errno;
    }
    if (old) {
        bt_inherit_attributes(descriptor, path, old);
    }
    int failure = write_all(descriptor, contents) ? 0 : errno;
    if (close(descriptor) != 0 && !failure) {
        failure = errno;
    }
    if (!failure && g_rename(temporary, path) != 0) {
        failure = errno;
    }
    if (failure) {
        g_unlink(temporary);
    } else {
        bt_sync_folder(folder);
    }
    return failure;
}

/* The end of a chain of symbolic links, whether or not a file is there yet; NULL for a loop. */
static char *follow_links(const char *path)
{
    g_autofree char *end = g_strdup(path);
    for (int links = 0; links < MOST_LINKS; links++) {
        g_autofree char *target = g_file_read_link(end, NULL);
        if (!target) {
            return g_steal_pointer(&end);
        }
        g_autofree char *folder = g_path_get_dirname(end);
        g_free(end);
        end = g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
    }
    return NULL;
}

static const char *explain(int failure)
{
    if (bt_means_full_disk(failure)) {
        return _("the disk is full; make room, or choose another place");
    }
    switch (failure) {
    case EACCES:
    case EROFS:
        return _("its folder is read-only; choose another place");
    case ENOENT:
        return _("its folder does not exist");
    default:
        return g_strerror(failure);
    }
}

static bool refuse_write(GError **error, const char *cause)
{
    g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FILE, _("cannot write it: %s"), cause);
    return false;
}

void bt_file_set_write_error(GError **error, int failure)
{
    refuse_write(error, explain(failure));
}

bool bt_file_write(const char *path, GBytes *contents, GError **error)
{
    GStatBuf old;
    const bool exists = g_stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        return refuse_write(error, S_ISDIR(old.st_mode) ? _("it is a folder") : _("it is not an ordinary file"));
    }
    if (exists && !bt_may_write(path)) {
        return refuse_write(error, _("it is read-only; choose another name or place"));
    }
    g_autofree char *target = follow_links(path);
    const int failure = target ? replace(target, exists ? &old : NULL, contents) : ELOOP;
    return !failure || refuse_write(error, explain(failure));
}

char *bt_file_stamp(const char *path)
{
    GStatBuf status;
    if (g_stat(path, &status) != 0) {
        return NULL;
    }
    return g_strdup_printf("%jd bytes at %jd.%09ld", (intmax_t)status.st_size, (intmax_t)status.st_mtime,
                           bt_modified_nanoseconds(&status));
}
