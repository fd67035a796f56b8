/* Binary DXF has the same pairs. A group code tells the type of its value, and numbers have their lowest byte first. */
#include "io/dxf/binary.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

#include <math.h>

static const char SENTINEL[] = "AutoCAD Binary DXF\r\n\x1a"; /* with its closing zero */
static const int LONG_CODE = 255;                            /* in R12, whose codes have one byte, two more follow it */

/* Each but the first two is its size in bytes. */
typedef enum {
    TEXT = -1,
    CHUNK = 0,
    BYTE = 1,
    SHORT = 2,
    LONG = 4,
    DOUBLE = 8,
} Type;

/* The rest are texts. The integers of 64 bits are read as doubles, since no reader looks at them. */
static const struct {
    int first, last;
    Type type;
} RANGES[] = {
    {10, 59, DOUBLE},    {60, 79, SHORT},      {90, 99, LONG},      {110, 149, DOUBLE}, {160, 169, DOUBLE},
    {170, 179, SHORT},   {210, 239, DOUBLE},   {270, 289, SHORT},   {290, 299, BYTE},   {310, 319, CHUNK},
    {370, 389, SHORT},   {400, 409, SHORT},    {420, 429, LONG},    {440, 459, LONG},   {460, 469, DOUBLE},
    {1004, 1004, CHUNK}, {1010, 1059, DOUBLE}, {1060, 1070, SHORT}, {1071, 1071, LONG},
};

typedef struct {
    const guint8 *at, *end;
    bool is_cut;
} Stream;

static Type type_of(int code)
{
    for (gsize i = 0; i < G_N_ELEMENTS(RANGES); i++) {
        if (code >= RANGES[i].first && code <= RANGES[i].last) {
            return RANGES[i].type;
        }
    }
    return TEXT;
}

static guint64 take(Stream *stream, int bytes)
{
    guint64 bits = 0;
    stream->is_cut |= stream->end - stream->at < bytes;
    for (int i = 0; i < bytes && !stream->is_cut; i++) {
        bits |= (guint64)*stream->at++ << 8 * (i % 8);
    }
    return bits;
}

static void append_value(GString *text, Stream *stream, Type type)
{
    if (type == TEXT) {
        for (char character = 0; (character = (char)take(stream, 1));) {
            g_string_append_c(text, character == '\n' || character == '\r' ? ' ' : character);
        }
        return;
    }
    const union {
        guint64 bits;
        double number;
    } value = {take(stream, type == CHUNK ? (int)take(stream, 1) : (int)type)};
    if (type == DOUBLE) {
        g_string_append(text, isfinite(value.number) ? bt_decimal_exact(value.number).text : "NaN");
    } else if (type != CHUNK) {
        g_string_append_printf(text, "%d", type == SHORT ? (gint16)value.bits : (gint32)value.bits);
    }
}

GBytes *bt_dxf_as_text(GBytes *contents, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(contents, &size);
    if (size < sizeof SENTINEL + 2 || memcmp(data, SENTINEL, sizeof SENTINEL) != 0) {
        return g_bytes_ref(contents);
    }
    Stream stream = {data + sizeof SENTINEL, data + size, false};
    const bool has_short_codes = stream.at[1] != 0;
    g_autoptr(GString) text = g_string_new(NULL);
    while (stream.at < stream.end && !(text->len > 7 && g_str_has_suffix(text->str + text->len - 7, "\n0\nEOF\n"))) {
        int code = (int)take(&stream, has_short_codes ? 1 : 2);
        code = has_short_codes && code == LONG_CODE ? (int)take(&stream, 2) : code;
        g_string_append_printf(text, "%d\n", code);
        append_value(text, &stream, type_of(code));
        g_string_append_c(text, '\n');
        if (stream.is_cut) {
            g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_SYNTAX,
                                _("it is a binary DXF that is damaged or cut short"));
            return NULL;
        }
    }
    return g_string_free_to_bytes(g_steal_pointer(&text));
}
