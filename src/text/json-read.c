#include "text/json-read.h"

#include "text/json-write.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <math.h>

/* The guard walks the text once before json-glib does. That library overflows its stack on deep nesting, reads 1e999
 * as infinity and a long integer as -1, keeps only the last of two equal keys, drops what follows the first value,
 * and describes faults in its scanner's words. */
typedef struct {
    const char *text, *at, *end;
    GError **error;
} Guard;

static G_GNUC_PRINTF(4, 5) bool refuse(const Guard *guard, const char *where, BtIoError code, const char *format, ...)
{
    int line = 1;
    int column = 1;
    for (const char *at = guard->text; at < where; at++) {
        const bool ends_line = *at == '\n' || (*at == '\r' && at[1] != '\n');
        line += ends_line;
        column = ends_line ? 1 : column + ((*at & 0xc0) != 0x80);
    }
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_set_error(guard->error, BT_IO_ERROR, code, _("line %d, column %d: %s"), line, column, cause);
    return false;
}

static bool refuse_token(const Guard *guard, const char *expected)
{
    if (guard->at == guard->end) {
        return refuse(guard, guard->at, BT_IO_ERROR_SYNTAX,
                      _("the file ends where %s should follow; it may be cut off"), expected);
    }
    const gsize word = strcspn(guard->at, " \t\r\n,:[]{}");
    g_autofree char *token = g_strndup(guard->at, MAX(word, 1));
    g_autofree char *quoted = bt_quote_for_message(token);
    return refuse(guard, guard->at, BT_IO_ERROR_SYNTAX, _("expected %s, but found “%s”"), expected, quoted);
}

/* Skips white space, and then that character if it is next. */
static bool take(Guard *guard, char wanted)
{
    guard->at += strspn(guard->at, " \t\r\n");
    const bool is_next = *guard->at == wanted;
    guard->at += is_next && wanted != '\0';
    return is_next;
}

/* The code unit of a \uXXXX at that place, or -1. */
static int escaped_unit(const char *at)
{
    int unit = at[0] == '\\' && at[1] == 'u' ? 0 : -1;
    for (int i = 2; i < 6 && unit >= 0; i++) {
        unit = g_ascii_isxdigit(at[i]) ? 16 * unit + g_ascii_xdigit_value(at[i]) : -1;
    }
    return unit;
}

/* The length of the escape at that place; 0 if it is faulty, or stands for what a C string cannot hold. */
static int escape_length(const char *at)
{
    if (at[1] != '\0' && strchr("\"\\/bfnrt", at[1])) {
        return 2;
    }
    const int unit = escaped_unit(at);
    if (unit >= 0xd800 && unit < 0xe000) {
        return unit < 0xdc00 && escaped_unit(at + 6) >= 0xdc00 && escaped_unit(at + 6) < 0xe000 ? 12 : 0;
    }
    return unit > 0 ? 6 : 0;
}

/* From just after the opening quote. */
static bool check_string(Guard *guard)
{
    const char *start = guard->at - 1;
    while (*guard->at != '"') {
        if ((guchar)*guard->at < ' ') {
            return refuse(guard, start, BT_IO_ERROR_SYNTAX,
                          _("this text has no closing quote on its line, or holds a control character"));
        }
        const int length = *guard->at == '\\' ? escape_length(guard->at) : 1;
        if (length == 0) {
            return refuse(guard, guard->at, BT_IO_ERROR_SYNTAX,
                          _("this escape stands for no character; write a backslash as \\\\"));
        }
        guard->at += length;
    }
    guard->at++;
    return true;
}

static bool skip_digits(const char **at)
{
    const gsize count = strspn(*at, "0123456789");
    *at += count;
    return count > 0;
}

static bool check_number(Guard *guard)
{
    const char *at = guard->at + (*guard->at == '-');
    bool is_sound = !(at[0] == '0' && g_ascii_isdigit(at[1])) && skip_digits(&at);
    const char *whole_end = at;
    if (is_sound && *at == '.') {
        at++;
        is_sound = skip_digits(&at);
    }
    if (is_sound && g_ascii_tolower(*at) == 'e') {
        at += 1 + (at[1] == '+' || at[1] == '-');
        is_sound = skip_digits(&at);
    }
    if (!is_sound) {
        return refuse_token(guard, _("a value"));
    }
    errno = 0;
    if (at == whole_end ? (g_ascii_strtoll(guard->at, NULL, 10), errno != 0) : isinf(g_ascii_strtod(guard->at, NULL))) {
        return refuse(guard, guard->at, BT_IO_ERROR_LIMIT, _("this number is too large"));
    }
    guard->at = at;
    return true;
}

static bool check_value(Guard *guard, int depth);

static bool check_members(Guard *guard, int depth)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    do {
        if (!take(guard, '"')) {
            return refuse_token(guard, _("a key in double quotes"));
        }
        const char *start = guard->at;
        if (!check_string(guard)) {
            return false;
        }
        char *name = g_strndup(start, guard->at - 1 - start);
        if (!g_hash_table_add(names, name)) {
            g_autofree char *quoted = bt_quote_for_message(name);
            return refuse(guard, start - 1, BT_IO_ERROR_SYNTAX, _("the key “%s” is given twice; remove one"), quoted);
        }
        if (!take(guard, ':')) {
            return refuse_token(guard, _("a colon"));
        }
        if (!check_value(guard, depth)) {
            return false;
        }
    } while (take(guard, ','));
    return take(guard, '}') || refuse_token(guard, _("a comma or }"));
}

static bool check_elements(Guard *guard, int depth)
{
    do {
        if (!check_value(guard, depth)) {
            return false;
        }
    } while (take(guard, ','));
    return take(guard, ']') || refuse_token(guard, _("a comma or ]"));
}

static bool check_value(Guard *guard, int depth)
{
    const bool is_object = take(guard, '{');
    if (is_object || take(guard, '[')) {
        if (depth == BT_MOST_NESTING) {
            return refuse(guard, guard->at - 1, BT_IO_ERROR_LIMIT,
                          _("the nesting is deeper than the limit of %d levels"), BT_MOST_NESTING);
        }
        return is_object ? take(guard, '}') || check_members(guard, depth + 1)
                         : take(guard, ']') || check_elements(guard, depth + 1);
    }
    if (take(guard, '"')) {
        return check_string(guard);
    }
    static const char *const WORDS[] = {"true", "false", "null"};
    for (guint i = 0; i < G_N_ELEMENTS(WORDS); i++) {
        if (strncmp(guard->at, WORDS[i], strlen(WORDS[i])) == 0) {
            guard->at += strlen(WORDS[i]);
            return true;
        }
    }
    return check_number(guard);
}

static bool check_text(const char *text, gsize size, GError **error)
{
    Guard guard = {text, text, text + size, error};
    const char *fault = NULL;
    if (!g_utf8_validate_len(text, size, &fault)) {
        return refuse(&guard, fault, BT_IO_ERROR_SYNTAX,
                      _("this is not UTF-8 text; a document is JSON, saved as UTF-8"));
    }
    if (take(&guard, '\0')) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_SYNTAX, _("the file is empty"));
        return false;
    }
    return check_value(&guard, 0) && (take(&guard, '\0') || refuse_token(&guard, _("the end of the file")));
}

/* The bytes as a string with a closing NUL, without a byte order mark, and in UTF-8 if they were in UTF-16. */
static char *decode(GBytes *bytes, gsize *size)
{
    const char *data = g_bytes_get_data(bytes, size);
    if (*size >= 2 && (memcmp(data, "\xff\xfe", 2) == 0 || memcmp(data, "\xfe\xff", 2) == 0)) {
        gsize written = 0;
        char *text = g_convert(data, (gssize)*size, "UTF-8", "UTF-16", NULL, &written, NULL);
        if (text) {
            *size = written;
            return text;
        }
    }
    const gsize mark = *size >= 3 && memcmp(data, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    *size -= mark;
    return g_string_free(g_string_new_len(*size ? data + mark : "", (gssize)*size), FALSE);
}

JsonNode *bt_json_parse(GBytes *bytes, GError **error)
{
    gsize size = 0;
    g_autofree char *text = decode(bytes, &size);
    if (!check_text(text, size, error)) {
        return NULL;
    }
    g_autoptr(JsonParser) parser = json_parser_new();
    g_autoptr(GError) failure = NULL;
    if (!json_parser_load_from_data(parser, text, (gssize)size, &failure)) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_SYNTAX, failure->message);
        return NULL;
    }
    return json_parser_steal_root(parser);
}

static void write_node(BtJson *json, const char *key, JsonNode *node)
{
    if (JSON_NODE_HOLDS_OBJECT(node)) {
        JsonObjectIter members;
        const char *name = NULL;
        JsonNode *member = NULL;
        bt_json_open(json, key, '{', BT_JSON_INLINE);
        json_object_iter_init_ordered(&members, json_node_get_object(node));
        while (json_object_iter_next_ordered(&members, &name, &member)) {
            write_node(json, name, member);
        }
        bt_json_close(json);
    } else if (JSON_NODE_HOLDS_ARRAY(node)) {
        JsonArray *array = json_node_get_array(node);
        bt_json_open(json, key, '[', BT_JSON_INLINE);
        for (guint i = 0; i < json_array_get_length(array); i++) {
            write_node(json, NULL, json_array_get_element(array, i));
        }
        bt_json_close(json);
    } else if (JSON_NODE_HOLDS_NULL(node)) {
        bt_json_raw(json, key, "null");
    } else if (json_node_get_value_type(node) == G_TYPE_STRING) {
        bt_json_string(json, key, json_node_get_string(node));
    } else if (json_node_get_value_type(node) == G_TYPE_BOOLEAN) {
        bt_json_bool(json, key, json_node_get_boolean(node));
    } else if (json_node_get_value_type(node) == G_TYPE_INT64) {
        bt_json_integer(json, key, json_node_get_int(node));
    } else {
        bt_json_number(json, key, json_node_get_double(node));
    }
}

char *bt_json_text(JsonNode *node)
{
    BtJson json = bt_json_start();
    write_node(&json, NULL, node);
    return bt_json_finish(&json);
}
