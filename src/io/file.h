/* Whole files in and out. An error gives the place, the cause and the way out; the caller puts the file's name in
 * front. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

#define BT_IO_ERROR (bt_io_error_quark())
GQuark bt_io_error_quark(void);

typedef enum {
    BT_IO_ERROR_FILE,     /* it cannot be read or written */
    BT_IO_ERROR_FORMAT,   /* no format has that extension */
    BT_IO_ERROR_SYNTAX,   /* it is not written as its format demands */
    BT_IO_ERROR_VALUE,    /* a value is missing, or makes no sense */
    BT_IO_ERROR_LIMIT,    /* too large */
    BT_IO_ERROR_NO_CURVE, /* there is no curve to export */
} BtIoError;

enum {
    BT_MOST_FILE_MEGABYTES = 64,
    BT_MOST_NESTING = 200,
};

/* Reads a file, or standard input for "-". */
GBytes *bt_file_read(const char *path, GError **error);

/* Replaces a file whole or leaves it as it was. A symbolic link is followed. Permissions are kept, and so are the
 * owner, the group and extended attributes as far as the process may set them. */
bool bt_file_write(const char *path, GBytes *contents, GError **error);

/* The error of a write that failed with that errno. */
void bt_file_set_write_error(GError **error, int failure);

/* A text that changes when the file does; NULL if there is no file. */
char *bt_file_stamp(const char *path);

/* Text from a file or a user, made fit for a message of one line: valid, without control characters, and short. */
char *bt_quote_for_message(const char *text);
