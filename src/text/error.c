#include "text/error.h"

G_DEFINE_QUARK(BtIoError, bt_io_error)

static const glong MOST_QUOTED = 60; /* characters */

gunichar bt_printable(gunichar character)
{
    const bool is_none = (character & 0xfffe) == 0xfffe || (character >= 0xfdd0 && character <= 0xfdef);
    return is_none ? 0xfffd : g_unichar_iscntrl(character) ? ' ' : character;
}

char *bt_quote_for_message(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, (gssize)strnlen(text, 4 * (MOST_QUOTED + 1))); /* bytes */
    GString *quoted = g_string_new(NULL);
    const char *at = valid;
    for (glong count = 0; *at && count < MOST_QUOTED; at = g_utf8_next_char(at), count++) {
        const gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(quoted, bt_printable(character));
    }
    return g_string_free(g_string_append(quoted, *at ? "…" : ""), FALSE);
}
