#include "io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

G_DEFINE_QUARK(bt - io - error, bt_io_error)

static const gsize MOST_BYTES = (gsize)BT_MOST_FILE_MEGABYTES << 20;
static const glong MOST_QUOTED = 60; /* characters */

static GBytes *read_stream(FILE *stream, GError **error)
{
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    guint8 block[1 << 16];
    gsize size = 0;
    while ((size = fread(block, 1, sizeof block, stream)) > 0) {
        if (bytes->len + size > MOST_BYTES) {
            g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT, _("it is larger than the limit of %d MB"),
                        BT_MOST_FILE_MEGABYTES);
            return NULL;
        }
        g_byte_array_append(bytes, block, size);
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
    return fsync(descriptor) == 0;
}

/* Returns 0 or an errno. GLib's own routine would name its temporary file in the message, and replace a link. */
static int replace(const char *path, GBytes *contents)
{
    GStatBuf old;
    const bool exists = g_stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        return S_ISDIR(old.st_mode) ? EISDIR : EINVAL;
    }
    if (exists && g_access(path, W_OK) != 0) {
        return errno;
    }
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *temporary = g_build_filename(folder, ".batten-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(temporary, O_WRONLY, 0666);
    if (descriptor < 0) {
        return errno;
    }
    if (exists) {
        fchmod(descriptor, old.st_mode & 0777); /* a file system without permissions refuses, and that is no fault */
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
    }
    return failure;
}

bool bt_file_write(const char *path, GBytes *contents, GError **error)
{
    g_autofree char *target = realpath(path, NULL);
    const int failure = replace(target ? target : path, contents);
    if (failure) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_FILE, _("cannot write it: %s"), g_strerror(failure));
    }
    return !failure;
}

char *bt_quote_for_message(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)strnlen(text, 4 * (MOST_QUOTED + 1))); /* bytes */
    GString *quoted = g_string_new(NULL);
    const char *at = valid;
    for (glong count = 0; *at && count < MOST_QUOTED; at = g_utf8_next_char(at), count++) {
        const gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(quoted, g_unichar_iscntrl(character) ? ' ' : character);
    }
    return g_string_free(g_string_append(quoted, *at ? "…" : ""), FALSE);
}
