#include "text/json-write.h"

#include "numeric/decimal.h"

BtJson bt_json_start(void)
{
    return (BtJson){.text = g_string_new(NULL), .keys = g_ptr_array_new()};
}

char *bt_json_finish(BtJson *json)
{
    g_assert(json->depth == 0);
    g_ptr_array_unref(json->keys);
    return g_string_free(g_steal_pointer(&json->text), FALSE);
}

GBytes *bt_json_finish_file(BtJson *json)
{
    const gsize size = g_string_append_c(json->text, '\n')->len;
    return g_bytes_new_take(bt_json_finish(json), size);
}

static void append_string(GString *text, const char *value)
{
    static const char PLAIN[] = "\"\\\n\r\t";
    static const char ESCAPED[] = "\"\\nrt";
    g_string_append_c(text, '"');
    for (const char *at = value; *at; at++) {
        const char *special = strchr(PLAIN, *at);
        if (special) {
            g_string_append_printf(text, "\\%c", ESCAPED[special - PLAIN]);
        } else if ((guchar)*at < ' ') {
            g_string_append_printf(text, "\\u%04x", *at);
        } else {
            g_string_append_c(text, *at);
        }
    }
    g_string_append_c(text, '"');
}

static void new_line(const BtJson *json)
{
    g_string_append_c(json->text, '\n');
    for (int i = 0; i < json->depth; i++) {
        g_string_append(json->text, "  ");
    }
}

static void start_member(BtJson *json, const char *key)
{
    const bool follows = json->levels[json->depth].has_members;
    const bool is_inline = json->levels[json->depth].layout == BT_JSON_INLINE;
    json->levels[json->depth].has_members = true;
    if (follows) {
        g_string_append(json->text, is_inline ? ", " : ",");
    }
    if (!is_inline) {
        new_line(json);
    }
    if (key) {
        g_ptr_array_add(json->keys, (gpointer)key);
        append_string(json->text, key);
        g_string_append(json->text, ": ");
    }
}

void bt_json_open(BtJson *json, const char *key, char opener, BtJsonLayout layout)
{
    g_assert(json->depth < BT_MOST_NESTING);
    start_member(json, key);
    g_string_append_c(json->text, opener);
    json->depth++;
    json->levels[json->depth].closer = opener == '{' ? '}' : ']';
    json->levels[json->depth].layout = layout;
    json->levels[json->depth].has_members = false;
    json->levels[json->depth].first_key = json->keys->len;
    json->levels[json->depth].kept = NULL;
}

void bt_json_open_with(BtJson *json, const char *key, BtJsonLayout layout, const BtKeys *kept)
{
    bt_json_open(json, key, '{', layout);
    json->levels[json->depth].kept = kept;
}

void bt_json_close(BtJson *json)
{
    const int level = json->depth--;
    if (json->levels[level].layout == BT_JSON_LINES && json->levels[level].has_members) {
        new_line(json);
    }
    g_string_append_c(json->text, json->levels[level].closer);
    g_ptr_array_set_size(json->keys, (int)json->levels[level].first_key);
}

void bt_json_close_with(BtJson *json, const BtKeys *kept)
{
    const guint own = json->keys->len;
    for (int i = 0; i < bt_keys_count(kept); i++) {
        const BtKey old = bt_keys_at(kept, i);
        bool is_written = false;
        for (guint k = json->levels[json->depth].first_key; k < own; k++) {
            is_written = is_written || g_str_equal(json->keys->pdata[k], old.name);
        }
        double number = 0;
        if (!is_written && bt_keys_formula(kept, old.name).text && bt_decimal_parse(old.json, &number)) {
            bt_json_number(json, old.name, number);
        } else if (!is_written) {
            bt_json_raw(json, old.name, old.json);
        }
    }
    bt_json_close(json);
}

void bt_json_raw(BtJson *json, const char *key, const char *text)
{
    start_member(json, key);
    g_string_append(json->text, text);
}

void bt_json_string(BtJson *json, const char *key, const char *value)
{
    if (!value) {
        bt_json_raw(json, key, "null");
        return;
    }
    start_member(json, key);
    append_string(json->text, value);
}

void bt_json_number(BtJson *json, const char *key, double value)
{
    const BtKeys *kept = key ? json->levels[json->depth].kept : NULL;
    const BtFormula formula = bt_keys_formula(kept, key);
    const char *text = formula.text && json->rewrite ? json->rewrite(formula, value, json->rewrite_data)
                                                     : bt_keys_expression(kept, key, value);
    if (text) {
        bt_json_string(json, key, text);
    } else {
        bt_json_raw(json, key, isfinite(value) && !json->only_visits ? bt_decimal_exact(value).text : "null");
    }
}

void bt_json_integer(BtJson *json, const char *key, gint64 value)
{
    start_member(json, key);
    g_string_append_printf(json->text, "%" G_GINT64_FORMAT, value);
}

void bt_json_bool(BtJson *json, const char *key, bool value)
{
    bt_json_raw(json, key, value ? "true" : "false");
}

void bt_json_if_text(BtJson *json, const char *key, const char *value)
{
    if (value) {
        bt_json_string(json, key, value);
    }
}

void bt_json_if_number(BtJson *json, const char *key, double value)
{
    if (!isnan(value)) {
        bt_json_number(json, key, value);
    }
}

void bt_json_if_true(BtJson *json, const char *key, bool value)
{
    if (value) {
        bt_json_bool(json, key, value);
    }
}

void bt_json_position(BtJson *json, BtVec position)
{
    bt_json_number(json, "x", creal(position));
    bt_json_number(json, "y", cimag(position));
}

void bt_json_numbers(BtJson *json, const char *key, const double *values, int count)
{
    bt_json_open(json, key, '[', BT_JSON_INLINE);
    for (int i = 0; i < count; i++) {
        bt_json_number(json, NULL, values[i]);
    }
    bt_json_close(json);
}

void bt_json_points(BtJson *json, const char *key, const BtVec *points, int count)
{
    bt_json_open(json, key, '[', BT_JSON_INLINE);
    for (int i = 0; i < count; i++) {
        bt_json_numbers(json, NULL, (double[]){creal(points[i]), cimag(points[i])}, 2);
    }
    bt_json_close(json);
}
