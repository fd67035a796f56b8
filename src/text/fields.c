#include "text/fields.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int SHOWN_DIGITS = 6;

static void append_place(GString *place, const BtFields *fields)
{
    if (fields->parent) {
        append_place(place, fields->parent);
        g_string_append_printf(place, "%s%s", place->len ? "." : "", fields->list);
        if (fields->index >= 0) {
            g_string_append_printf(place, "[%d]", fields->index);
        }
    }
}

bool bt_fields_refuse(const BtFields *fields, BtIoError code, const char *format, ...)
{
    g_autoptr(GString) message = g_string_new(NULL);
    append_place(message, fields);
    g_string_append(message, message->len ? ": " : "");
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(message, format, arguments);
    va_end(arguments);
    g_set_error_literal(fields->error, BT_IO_ERROR, code, message->str);
    return false;
}

bool bt_fields_refuse_member(const BtFields *fields, const char *name, const char *wanted)
{
    JsonNode *node = bt_json_member(fields->object, name);
    if (!node) {
        return bt_fields_refuse(fields, BT_IO_ERROR_VALUE, _("“%s” is missing; it should be %s"), name, wanted);
    }
    g_autofree char *json = bt_json_text(node);
    g_autofree char *quoted = bt_quote_for_message(json);
    const BtFormula *last = fields->formula_count > 0 ? &fields->formulas[fields->formula_count - 1] : NULL;
    if (last && g_str_equal(last->name, name)) {
        return bt_fields_refuse(fields, BT_IO_ERROR_VALUE, _("“%s” is %s, which gives %s; it should be %s"), name,
                                quoted, bt_decimal_rounded(last->value, SHOWN_DIGITS).text, wanted);
    }
    return bt_fields_refuse(fields, BT_IO_ERROR_VALUE, _("“%s” is %s; it should be %s"), name, quoted, wanted);
}

JsonNode *bt_fields_member(const BtFields *fields, const char *name)
{
    JsonNode *node = bt_json_member(fields->object, name);
    return node && !JSON_NODE_HOLDS_NULL(node) ? node : NULL;
}

bool bt_fields_take(BtFields *fields, const char *name)
{
    g_assert(fields->taken_count < BT_MOST_TAKEN);
    fields->taken[fields->taken_count++] = name;
    return true;
}

static BtKeys *untaken(const BtFields *fields)
{
    if ((int)json_object_get_size(json_node_get_object(fields->object)) == fields->taken_count) {
        return NULL;
    }
    g_autoptr(GArray) keys = g_array_new(FALSE, FALSE, sizeof(BtKey));
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free);
    JsonObjectIter members;
    const char *name = NULL;
    JsonNode *node = NULL;
    json_object_iter_init_ordered(&members, json_node_get_object(fields->object));
    while (json_object_iter_next_ordered(&members, &name, &node)) {
        bool is_taken = false;
        for (int i = 0; i < fields->taken_count; i++) {
            is_taken = is_taken || g_str_equal(fields->taken[i], name);
        }
        if (!is_taken) {
            g_ptr_array_add(texts, bt_json_text(node));
            g_array_append_val(keys, ((BtKey){name, texts->pdata[texts->len - 1]}));
        }
    }
    return bt_keys_new((const BtKey *)keys->data, (int)keys->len);
}

void bt_fields_add_formulas(const BtFields *fields, BtKeys **keys)
{
    for (int i = 0; i < fields->formula_count; i++) {
        bt_keys_set_formula(keys, fields->formulas[i]);
    }
}

BtKeys *bt_fields_rest(const BtFields *fields)
{
    BtKeys *rest = untaken(fields);
    bt_fields_add_formulas(fields, &rest);
    return rest;
}

bool bt_fields_enter(const BtFields *parent, const char *list, int index, BtFields *child)
{
    JsonNode *node = bt_json_element(bt_fields_member(parent, list), index);
    *child = (BtFields){.parent = parent,
                        .list = list,
                        .index = index,
                        .error = parent->error,
                        .version = parent->version,
                        .scope = parent->scope};
    child->object = JSON_NODE_HOLDS_OBJECT(node) ? node : NULL;
    return child->object || bt_fields_refuse(child, BT_IO_ERROR_VALUE, _("this should be an object in curly brackets"));
}

bool bt_fields_enter_member(BtFields *parent, const char *name, BtFields *child)
{
    JsonNode *node = bt_fields_member(parent, name);
    if (node && !JSON_NODE_HOLDS_OBJECT(node)) {
        *child = (BtFields){0};
        return bt_fields_refuse_member(parent, name, _("an object in curly brackets"));
    }
    *child =
        (BtFields){parent, name, -1, node, .error = parent->error, .version = parent->version, .scope = parent->scope};
    return !node || bt_fields_take(parent, name);
}

/* Gives NAN for a member that is neither a number nor an expression. */
static bool read_number(BtFields *fields, const char *name, double *value)
{
    JsonNode *node = bt_fields_member(fields, name);
    const char *text = fields->scope ? bt_json_string_of(node) : NULL;
    BtFormula formula = {name, NULL, bt_json_number_of(node)};
    g_autoptr(GError) error = NULL;
    if (text && !fields->scope->evaluate(fields->scope, text, &formula, &error)) {
        g_autofree char *quoted = bt_quote_for_message(text);
        return bt_fields_refuse(fields, BT_IO_ERROR_VALUE, _("“%s” is \"%s\". %s"), name, quoted, error->message);
    }
    if (formula.text) {
        g_assert(fields->formula_count < BT_MOST_FORMULAS);
        fields->formulas[fields->formula_count++] = formula;
    }
    *value = formula.value;
    return true;
}

bool bt_fields_number(BtFields *fields, const char *name, double *value)
{
    if (!bt_fields_member(fields, name)) {
        return true;
    }
    return read_number(fields, name, value) &&
           (isnan(*value) ? bt_fields_refuse_member(fields, name, _("a number")) : bt_fields_take(fields, name));
}

bool bt_fields_flag(BtFields *fields, const char *name, bool *value)
{
    JsonNode *node = bt_fields_member(fields, name);
    if (node && json_node_get_value_type(node) != G_TYPE_BOOLEAN) {
        return bt_fields_refuse_member(fields, name, _("true or false"));
    }
    *value = node && json_node_get_boolean(node);
    return !*value || bt_fields_take(fields, name);
}

bool bt_fields_text(BtFields *fields, const char *name, const char **value)
{
    JsonNode *node = bt_fields_member(fields, name);
    if (node && !bt_json_string_of(node)) {
        return bt_fields_refuse_member(fields, name, _("a text in quotes"));
    }
    *value = node ? json_node_get_string(node) : *value;
    return !node || bt_fields_take(fields, name);
}

int bt_fields_list(BtFields *fields, const char *name, bool is_required)
{
    JsonNode *node = bt_fields_member(fields, name);
    if (node ? !JSON_NODE_HOLDS_ARRAY(node) : is_required) {
        bt_fields_refuse_member(fields, name, _("a list in square brackets"));
        return -1;
    }
    const int count = bt_json_length_of(node);
    if (count > 0 || is_required) {
        bt_fields_take(fields, name);
    }
    return count;
}

bool bt_fields_number_within(BtFields *fields, const char *name, double least, double most, double *value)
{
    if (!bt_fields_member(fields, name)) {
        return true;
    }
    if (!read_number(fields, name, value)) {
        return false;
    }
    if (!(*value >= least && *value <= most)) {
        g_autofree char *wanted =
            g_strdup_printf(_("a number from %s to %s"), bt_decimal_exact(least).text, bt_decimal_exact(most).text);
        return bt_fields_refuse_member(fields, name, wanted);
    }
    return bt_fields_take(fields, name);
}

bool bt_fields_origin(BtFields *fields, BtVec *origin)
{
    double x = 0;
    double y = 0;
    const bool is_sound = bt_fields_number_within(fields, "x", -BT_MOST_COORDINATE, BT_MOST_COORDINATE, &x) &&
                          bt_fields_number_within(fields, "y", -BT_MOST_COORDINATE, BT_MOST_COORDINATE, &y);
    *origin = bt_vec(x, y);
    return is_sound;
}

bool bt_fields_coordinate(BtFields *fields, const char *name, double *value)
{
    if (!read_number(fields, name, value)) {
        return false;
    }
    if (!(fabs(*value) <= BT_MOST_COORDINATE)) {
        return bt_fields_refuse_member(fields, name, isnan(*value) ? _("a number") : _("at most 1e9 in size"));
    }
    return bt_fields_take(fields, name);
}

bool bt_fields_index(BtFields *fields, const char *name, const char *things, int count, int *index)
{
    const double value = bt_json_number_of(bt_fields_member(fields, name));
    if (!(value >= 0 && value < count && value == floor(value))) {
        g_autofree char *wanted = g_strdup_printf(_("the index of one of the %d %s, counted from 0"), count, things);
        return bt_fields_refuse_member(fields, name, wanted);
    }
    *index = (int)value;
    return bt_fields_take(fields, name);
}
