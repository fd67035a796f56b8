/* Errors about what is read or written. Each gives the place, the cause and the way out; the caller puts the file's
 * name in front. */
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
    BT_MOST_NESTING = 200
};

/* Text from a file or a user, made fit for a message of one line: valid, without control characters, and short. */
char *bt_quote_for_message(const char *text);

/* A space for a control character, and U+FFFD for one of Unicode's noncharacters, at which cairo stops drawing. */
gunichar bt_printable(gunichar character);
