#include "text/json-read.h"

#include "text/json-write.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <math.h>

/* json-glib holds the tree, but its parser is not used. That overflows its stack on deep nesting, reads 1e999 as
 * infinity and a long integer as -1, keeps only the last of two equal keys, drops what follows the first value, and
 * describes faults in its scanner's words. */
typedef struct {
    const char *text, *at, *end;
    GError **error;
    gsize bytes;      /* of the tree so far */
    BtJsonFile *file; /* if lists are to be left folded; else NULL */
    bool is_in_outer;
} Parser;

/* What json-glib takes for each part of a tree. The limit leaves room for any file that Batten can save. */
enum {
    VALUE_BYTES = 88,
    ARRAY_BYTES = 72,
    OBJECT_BYTES = 272,
    MEMBER_BYTES = 72,
    MOST_TREE_MEGABYTES = 1024,
};

static const int FOLDED_DEPTH = 3;

static G_GNUC_PRINTF(4, 5) gpointer
    refuse(const Parser *parser, const char *where, BtIoError code, const char *format, ...)
{
    int line = 1;
    int column = 1;
    for (const char *at = parser->text; at < where; at++) {
        const bool ends_line = *at == '\n' || (*at == '\r' && at[1] != '\n');
        line += ends_line;
        column = ends_line ? 1 : column + ((*at & 0xc0) != 0x80);
    }
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_set_error(parser->error, BT_IO_ERROR, code, _("line %d, column %d: %s"), line, column, cause);
    return NULL;
}

static gpointer refuse_token(const Parser *parser, const char *expected)
{
    if (parser->at == parser->end) {
        return refuse(parser, parser->at, BT_IO_ERROR_SYNTAX,
                      _("the file ends where %s should follow; it may be cut off"), expected);
    }
    const gsize word = strcspn(parser->at, " \t\r\n,:[]{}");
    g_autofree char *token = g_strndup(parser->at, MAX(word, 1));
    g_autofree char *quoted = bt_quote_for_message(token);
    return refuse(parser, parser->at, BT_IO_ERROR_SYNTAX, _("expected %s, but found “%s”"), expected, quoted);
}

/* Skips white space, and then that character if it is next. */
static bool take(Parser *parser, char wanted)
{
    parser->at += strspn(parser->at, " \t\r\n");
    const bool is_next = *parser->at == wanted;
    parser->at += is_next && wanted != '\0';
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

/* Appends what the escape at that place stands for, and returns its length; 0 if it is faulty, or stands for what a C
 * string cannot hold. */
static int unescape(const char *at, GString *text)
{
    static const char ESCAPED[] = "\"\\/bfnrt";
    static const char PLAIN[] = "\"\\/\b\f\n\r\t";
    const char *simple = at[1] != '\0' ? strchr(ESCAPED, at[1]) : NULL;
    const int unit = simple ? PLAIN[simple - ESCAPED] : escaped_unit(at);
    const int low = unit >= 0xd800 && unit < 0xdc00 ? escaped_unit(at + 6) : -1;
    const bool is_pair = low >= 0xdc00 && low < 0xe000;
    if (unit <= 0 || (unit >= 0xd800 && unit < 0xe000 && !is_pair)) {
        return 0;
    }
    g_string_append_unichar(text, is_pair ? 0x10000 + ((unit - 0xd800) << 10) + (low - 0xdc00) : unit);
    return simple ? 2 : is_pair ? 12 : 6;
}

/* From just after the opening quote. */
static char *parse_string(Parser *parser)
{
    const char *start = parser->at - 1;
    g_autoptr(GString) text = g_string_new(NULL);
    while (*parser->at != '"') {
        if ((guchar)*parser->at < ' ') {
            return refuse(parser, start, BT_IO_ERROR_SYNTAX,
                          _("this text has no closing quote on its line, or holds a control character"));
        }
        if (*parser->at != '\\') {
            g_string_append_c(text, *parser->at++);
            continue;
        }
        const int length = unescape(parser->at, text);
        if (length == 0) {
            return refuse(parser, parser->at, BT_IO_ERROR_SYNTAX,
                          _("this escape stands for no character; write a backslash as \\\\"));
        }
        parser->at += length;
    }
    parser->at++;
    return g_string_free(g_steal_pointer(&text), FALSE);
}

static bool skip_digits(const char **at)
{
    const gsize count = strspn(*at, "0123456789");
    *at += count;
    return count > 0;
}

static JsonNode *parse_number(Parser *parser)
{
    const char *at = parser->at + (*parser->at == '-');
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
        return refuse_token(parser, _("a value"));
    }
    errno = 0;
    const gint64 whole = at == whole_end ? g_ascii_strtoll(parser->at, NULL, 10) : 0;
    const bool overflows = errno != 0;
    const double value = at == whole_end ? 0 : g_ascii_strtod(parser->at, NULL);
    if (overflows || isinf(value)) {
        return refuse(parser, parser->at, BT_IO_ERROR_LIMIT, _("this number is too large"));
    }
    parser->at = at;
    return at == whole_end ? json_node_init_int(json_node_alloc(), whole)
                           : json_node_init_double(json_node_alloc(), value);
}

static JsonNode *parse_value(Parser *parser, int depth);

/* An empty list in the place of the one that starts here, which is only passed over. */
static JsonNode *fold_list(Parser *parser)
{
    JsonNode *node = json_node_alloc();
    g_autoptr(JsonArray) empty = json_array_new();
    g_hash_table_insert(parser->file->folded, node, (gpointer)parser->at);
    bool is_in_text = false;
    for (int depth = 0; parser->at < parser->end;) {
        const char character = *parser->at++;
        parser->at += is_in_text && character == '\\' && parser->at < parser->end;
        is_in_text ^= character == '"';
        depth += is_in_text ? 0 : (character == '[') - (character == ']');
        if (depth == 0) {
            break;
        }
    }
    return json_node_init_array(node, empty);
}

static JsonNode *parse_member(Parser *parser, const char *name, int depth)
{
    if (parser->file && depth == 1) {
        parser->is_in_outer = g_str_equal(name, parser->file->outer);
    }
    take(parser, '\0');
    const bool folds =
        parser->is_in_outer && depth == FOLDED_DEPTH && *parser->at == '[' && g_str_equal(name, parser->file->inner);
    return folds ? fold_list(parser) : parse_value(parser, depth);
}

static JsonNode *parse_object(Parser *parser, int depth)
{
    g_autoptr(JsonObject) object = json_object_new();
    while (!take(parser, '}')) {
        if (json_object_get_size(object) > 0 && !take(parser, ',')) {
            return refuse_token(parser, _("a comma or }"));
        }
        const char *start = take(parser, '"') ? parser->at - 1 : NULL;
        g_autofree char *name = start ? parse_string(parser) : refuse_token(parser, _("a key in double quotes"));
        if (name && json_object_has_member(object, name)) {
            g_autofree char *quoted = bt_quote_for_message(name);
            return refuse(parser, start, BT_IO_ERROR_SYNTAX, _("the key “%s” is given twice; remove one"), quoted);
        }
        JsonNode *value = !name               ? NULL
                          : take(parser, ':') ? parse_member(parser, name, depth)
                                              : refuse_token(parser, _("a colon"));
        if (!value) {
            return NULL;
        }
        json_object_set_member(object, name, value);
        parser->bytes += MEMBER_BYTES;
    }
    return json_node_init_object(json_node_alloc(), object);
}

static JsonNode *parse_array(Parser *parser, int depth)
{
    g_autoptr(JsonArray) array = json_array_new();
    while (!take(parser, ']')) {
        const bool goes_on = json_array_get_length(array) == 0 || take(parser, ',');
        JsonNode *value = goes_on ? parse_value(parser, depth) : refuse_token(parser, _("a comma or ]"));
        if (!value) {
            return NULL;
        }
        json_array_add_element(array, value);
    }
    return json_node_init_array(json_node_alloc(), array);
}

static bool take_word(Parser *parser, const char *word)
{
    const bool is_next = strncmp(parser->at, word, strlen(word)) == 0;
    parser->at += is_next ? strlen(word) : 0;
    return is_next;
}

static JsonNode *parse_value(Parser *parser, int depth)
{
    parser->bytes += VALUE_BYTES;
    if (parser->bytes >> 20 >= MOST_TREE_MEGABYTES) {
        return refuse(parser, parser->at, BT_IO_ERROR_LIMIT, _("its values pass the limit of %d MB in memory here"),
                      MOST_TREE_MEGABYTES);
    }
    const bool is_object = take(parser, '{');
    if (is_object || take(parser, '[')) {
        parser->bytes += is_object ? OBJECT_BYTES : ARRAY_BYTES;
        if (depth == BT_MOST_NESTING) {
            return refuse(parser, parser->at - 1, BT_IO_ERROR_LIMIT,
                          _("the nesting is deeper than the limit of %d levels"), BT_MOST_NESTING);
        }
        return is_object ? parse_object(parser, depth + 1) : parse_array(parser, depth + 1);
    }
    if (take(parser, '"')) {
        g_autofree char *text = parse_string(parser);
        return text ? json_node_init_string(json_node_alloc(), text) : NULL;
    }
    const bool is_true = take_word(parser, "true");
    if (is_true || take_word(parser, "false")) {
        return json_node_init_boolean(json_node_alloc(), is_true);
    }
    return take_word(parser, "null") ? json_node_init_null(json_node_alloc()) : parse_number(parser);
}

static JsonNode *parse_text(const char *text, gsize size, BtJsonFile *file, GError **error)
{
    Parser parser = {text, text, text + size, error, .file = file};
    const char *fault = NULL;
    if (!g_utf8_validate_len(text, size, &fault)) {
        return refuse(&parser, fault, BT_IO_ERROR_SYNTAX,
                      _("this is not UTF-8 text; a document is JSON, saved as UTF-8"));
    }
    if (take(&parser, '\0')) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_SYNTAX, _("the file is empty"));
        return NULL;
    }
    g_autoptr(JsonNode) root = parse_value(&parser, 0);
    return !root || take(&parser, '\0') ? g_steal_pointer(&root) : refuse_token(&parser, _("the end of the file"));
}

JsonNode *bt_json_from_text(const char *text)
{
    return text ? parse_text(text, strlen(text), NULL, NULL) : NULL;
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
    return parse_text(text, size, NULL, error);
}

BtJsonFile bt_json_file_parse(GBytes *bytes, const char *outer, const char *inner, GError **error)
{
    BtJsonFile file = {.outer = outer, .inner = inner, .folded = g_hash_table_new(NULL, NULL)};
    file.text = decode(bytes, &file.size);
    file.root = parse_text(file.text, file.size, &file, NULL);
    if (!file.root) { /* the first fault may lie in a list that was passed over */
        g_hash_table_remove_all(file.folded);
        file.root = parse_text(file.text, file.size, NULL, error);
    }
    return file;
}

bool bt_json_file_unfold(const BtJsonFile *file, JsonNode *node, GError **error)
{
    Parser parser = {file->text, g_hash_table_lookup(file->folded, node), file->text + file->size, .error = error};
    g_autoptr(JsonNode) list = parser.at ? parse_value(&parser, FOLDED_DEPTH) : NULL;
    if (list) {
        json_node_set_array(node, json_node_get_array(list));
    }
    return list || !parser.at;
}

void bt_json_file_fold(const BtJsonFile *file, JsonNode *node)
{
    if (g_hash_table_contains(file->folded, node)) {
        json_node_take_array(node, json_array_new());
    }
}

void bt_json_file_clear(BtJsonFile *file)
{
    g_clear_pointer(&file->root, json_node_unref);
    g_hash_table_unref(file->folded);
    g_free(file->text);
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
