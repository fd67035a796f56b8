#include "model/values.h"

#include <glib/gi18n-lib.h>

struct BtValues {
    GArray *list;        /* BtValue */
    GHashTable *numbers; /* a name → its number in the list */
};

BtValues *bt_values_ref(const BtValues *values)
{
    return values ? g_atomic_rc_box_acquire((BtValues *)values) : NULL;
}

static void values_clear(gpointer data)
{
    BtValues *values = data;
    g_array_unref(values->list);
    g_hash_table_unref(values->numbers);
}

void bt_values_unref(BtValues *values)
{
    if (values) {
        g_atomic_rc_box_release_full(values, values_clear);
    }
}

int bt_values_count(const BtValues *values)
{
    return values ? (int)values->list->len : 0;
}

BtValue bt_values_at(const BtValues *values, int index)
{
    g_assert(index >= 0 && index < bt_values_count(values));
    return g_array_index(values->list, BtValue, index);
}

static BtValue *lookup(const BtValues *values, const char *name)
{
    char *number = values ? g_hash_table_lookup(values->numbers, name) : NULL;
    return number ? (BtValue *)(number - offsetof(BtValue, number)) : NULL;
}

BtValue bt_values_find(const BtValues *values, const char *name)
{
    return lookup(values, name) ? *lookup(values, name) : (BtValue){0};
}

/* Each value of `stack` waits for the next, and the last for that at `first`. */
static bool refuse_cycle(const GPtrArray *stack, guint first, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = first; i <= stack->len; i++) {
        g_string_append_printf(names, "%s%s", i > first ? " → " : "",
                               ((const BtValue *)stack->pdata[i < stack->len ? i : first])->name);
    }
    g_set_error(error, BT_QUANTITY_ERROR, 0, _("The values lead round in a cycle: %s."), names->str);
    return false;
}

/* A search in depth, with a stack of its own since the parser recurses too. */
static bool work_out(BtValues *values, BtValue *wanted, BtUnit unit, GError **error)
{
    g_autoptr(GPtrArray) stack = g_ptr_array_new();
    for (g_ptr_array_add(stack, wanted); stack->len > 0;) {
        BtValue *value = stack->pdata[stack->len - 1];
        const BtExpression sum = bt_expression_with(value->text, unit, values->numbers);
        BtValue *needed = sum.fault == BT_EXPRESSION_UNKNOWN_NAME ? lookup(values, sum.unknown) : NULL;
        g_autofree char *quoted = bt_quote_for_message(value->text);
        guint first = 0;
        if (needed && g_ptr_array_find(stack, needed, &first)) {
            return refuse_cycle(stack, first, error);
        }
        if (needed) {
            g_ptr_array_add(stack, needed);
        } else if (bt_expression_is_sound(&sum, quoted, error)) {
            value->number = sum.value;
            g_ptr_array_set_size(stack, (int)stack->len - 1);
        } else {
            g_prefix_error(error, "%s: ", value->name);
            return false;
        }
    }
    return true;
}

static bool check_name(const BtValues *values, const char *name, GError **error)
{
    g_autofree char *quoted = bt_quote_for_message(name);
    g_autofree char *plain = bt_expression_renamed(name, "", "");
    if (!*name || name[bt_name_length(name)] || strlen(name) > BT_MOST_NAME_BYTES || !g_str_equal(plain, name)) {
        g_set_error(error, BT_QUANTITY_ERROR, 0,
                    _("“%s” cannot be a name. Use a short word of letters, digits and _ that starts with a letter."),
                    quoted);
        return false;
    }
    if (lookup(values, name)) {
        g_set_error(error, BT_QUANTITY_ERROR, 0, _("Another value is named “%s”."), quoted);
        return false;
    }
    return true;
}

/* Takes the list over. */
static bool replace(BtValues **values, GArray *list, BtUnit unit, GError **error)
{
    g_autoptr(BtValues) next = g_atomic_rc_box_new(BtValues);
    *next = (BtValues){list, g_hash_table_new(g_str_hash, g_str_equal)};
    if (list->len > BT_MOST_VALUES) {
        g_set_error(error, BT_QUANTITY_ERROR, 0, _("A document can have at most %d values."), BT_MOST_VALUES);
        return false;
    }
    for (guint i = 0; i < list->len; i++) {
        BtValue *value = &g_array_index(list, BtValue, i);
        if (!check_name(next, value->name, error)) {
            return false;
        }
        value->number = NAN;
        g_hash_table_insert(next->numbers, (gpointer)value->name, &value->number);
    }
    for (guint i = 0; i < list->len; i++) {
        if (!work_out(next, &g_array_index(list, BtValue, i), unit, error)) {
            return false;
        }
    }
    bt_values_unref(*values);
    *values = list->len > 0 ? g_steal_pointer(&next) : NULL;
    return true;
}

static GArray *copy_list(const BtValues *values)
{
    return values ? g_array_copy(values->list) : g_array_new(FALSE, FALSE, sizeof(BtValue));
}

static void append(GArray *list, const char *name, const char *text)
{
    const BtValue value = {g_intern_string(name), g_intern_string(text), NAN};
    g_array_append_val(list, value);
}

bool bt_values_set(BtValues **values, const char *name, const char *text, BtUnit unit, GError **error)
{
    GArray *list = copy_list(*values);
    guint index = 0;
    while (index < list->len && g_strcmp0(g_array_index(list, BtValue, index).name, name) != 0) {
        index++;
    }
    if (index < list->len && text) {
        g_array_index(list, BtValue, index).text = g_intern_string(text);
    } else if (index < list->len) {
        g_array_remove_index(list, index);
    } else if (name && text) {
        append(list, name, text);
    }
    return replace(values, list, unit, error);
}

bool bt_values_rename(BtValues **values, const char *from, const char *to, BtUnit unit, GError **error)
{
    GArray *list = copy_list(NULL);
    for (int i = 0; i < bt_values_count(*values); i++) {
        const BtValue value = bt_values_at(*values, i);
        g_autofree char *text = bt_expression_renamed(value.text, from, to);
        append(list, g_str_equal(value.name, from) ? to : value.name, text);
    }
    return replace(values, list, unit, error);
}

void bt_values_merge(BtValues **values, const BtValues *other, BtUnit unit)
{
    const guint own = (guint)bt_values_count(*values);
    GArray *list = copy_list(*values);
    bool agrees = true; /* so that the expressions give here what they give there */
    for (int i = 0; i < bt_values_count(other); i++) {
        const BtValue value = bt_values_at(other, i);
        agrees = agrees && (!lookup(*values, value.name) || lookup(*values, value.name)->text == value.text);
    }
    for (int i = 0; i < bt_values_count(other); i++) {
        const BtValue value = bt_values_at(other, i);
        if (!lookup(*values, value.name)) {
            append(list, value.name, agrees ? value.text : bt_decimal_exact(value.number).text);
        }
    }
    g_array_set_size(list, list->len > BT_MOST_VALUES ? own : list->len);
    replace(values, list, unit, NULL);
}

static BtExpression expression_in(const BtValues *values, const char *text, BtUnit unit)
{
    g_autoptr(GHashTable) names = values ? g_hash_table_ref(values->numbers) : g_hash_table_new(NULL, NULL);
    return bt_expression_with(text, unit, names);
}

bool bt_values_evaluate(const BtValues *values, const char *text, BtUnit unit, BtFormula *formula, GError **error)
{
    const BtExpression sum = expression_in(values, text, unit);
    g_autofree char *quoted = sum.fault ? bt_quote_for_message(text) : NULL;
    if (!bt_expression_is_sound(&sum, quoted, error)) {
        return false;
    }
    formula->value = sum.value;
    formula->text = sum.has_names ? g_intern_string(text) : NULL;
    return true;
}

bool bt_values_are_named(const BtValues *values, const char *text)
{
    return expression_in(values, text, BT_UNIT_MM).has_names;
}

bool bt_values_read(BtFields *document, BtUnit unit, BtValues **values)
{
    BtFields fields;
    if (!bt_fields_enter_member(document, "values", &fields)) {
        return false;
    }
    g_autoptr(GArray) list = copy_list(NULL);
    g_autoptr(GList) names = fields.object ? json_object_get_members(json_node_get_object(fields.object)) : NULL;
    for (const GList *name = names; name && list->len <= BT_MOST_VALUES; name = name->next) {
        JsonNode *node = bt_fields_member(&fields, name->data);
        const double number = bt_json_number_of(node);
        if (node && isnan(number) && !bt_json_string_of(node)) {
            g_autofree char *quoted = bt_quote_for_message(name->data);
            return bt_fields_refuse(&fields, BT_IO_ERROR_VALUE,
                                    _("“%s” should be a number, or an expression in quotes"), quoted);
        }
        if (node) {
            append(list, name->data, isnan(number) ? bt_json_string_of(node) : bt_decimal_exact(number).text);
        }
    }
    g_autoptr(GError) error = NULL;
    return replace(values, g_steal_pointer(&list), unit, &error) ||
           bt_fields_refuse(&fields, BT_IO_ERROR_VALUE, "%s", error->message);
}

void bt_values_write(const BtValues *values, BtJson *json)
{
    if (!values) {
        return;
    }
    bt_json_open(json, "values", '{', BT_JSON_LINES);
    for (int i = 0; i < bt_values_count(values); i++) {
        const BtValue value = bt_values_at(values, i);
        double number = 0;
        if (bt_decimal_parse(value.text, &number)) {
            bt_json_number(json, value.name, number);
        } else {
            bt_json_string(json, value.name, value.text);
        }
    }
    bt_json_close(json);
}
