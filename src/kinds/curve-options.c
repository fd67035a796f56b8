#include "kinds/curve-options.h"

#include "methods/method.h"
#include "model/conditions.h"
#include "model/demands.h"
#include "model/document.h"
#include "model/edit.h"
#include "model/equation.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const char OWN[] = "own";
static const char EQUATIONS[] = "equations";

static bool is_later_in(const BtOption *option, BtKey key)
{
    if (!g_str_equal(option->name, key.name)) {
        return false;
    }
    for (const BtChoice *choice = option->choices; choice && choice->json; choice++) {
        if (choice->version > 1 && g_str_equal(choice->json, key.json)) {
            return true;
        }
    }
    return option->version > 1;
}

/* Whether format 2 gave it a meaning. Any method counts, since options outlast a change of method. */
static bool is_later(BtKey key)
{
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        for (int i = 0; i < bt_method_option_count(*method); i++) {
            if (is_later_in(&(*method)->options[i], key)) {
                return true;
            }
        }
    }
    return false;
}

static void put(BtKeys **keys, const char *name, const char *json)
{
    g_autoptr(BtKeys) old = *keys;
    *keys = bt_keys_with(old, name, json);
}

static void set_later_options_aside(BtCurve *curve)
{
    g_autoptr(BtKeys) all = bt_keys_ref(curve->options);
    for (int i = 0; i < bt_keys_count(all); i++) {
        const BtKey key = bt_keys_at(all, i);
        if (is_later(key) || g_str_equal(key.name, OWN)) {
            put(&curve->own_options, key.name, key.json);
            put(&curve->options, key.name, NULL);
        }
    }
}

static bool read_own_options(BtFields *fields, BtCurve *curve)
{
    BtFields own;
    if (!bt_fields_enter_member(fields, OWN, &own)) {
        return false;
    }
    curve->own_options = own.object ? bt_fields_rest(&own) : NULL;
    return true;
}

static bool read_lengths(BtFields *fields, BtCurve *curve)
{
    const char *const lengths[] = {bt_demand_name(BT_DEMAND_TOLERANCE), bt_demand_name(BT_DEMAND_RADIUS)};
    for (guint i = 0; i < G_N_ELEMENTS(lengths) && fields->scope && curve->method->approximates; i++) {
        double length = 0;
        if (bt_json_string_of(bt_json_member(fields->object, lengths[i]))) {
            if (!bt_fields_number(fields, lengths[i], &length)) {
                return false;
            }
            put(&curve->options, lengths[i], bt_decimal_exact(length).text);
        }
    }
    bt_fields_add_formulas(fields, &curve->options);
    return true;
}

/* A fault's place is within the list. */
static BtCurve *with_equations(const BtCurve *curve, JsonNode *list, const BtValues *values, GError **error)
{
    const int count = list && JSON_NODE_HOLDS_ARRAY(list) ? (int)json_array_get_length(json_node_get_array(list)) : -1;
    g_autoptr(BtCurve) next = bt_curve_copy(curve);
    g_clear_pointer(&next->equations, g_ptr_array_unref);
    for (int i = 0; i < count && count <= BT_MOST_EQUATIONS && bt_json_string_of(bt_json_element(list, i)); i++) {
        const char *text = bt_json_string_of(bt_json_element(list, i));
        g_autoptr(BtEquation) equation = bt_equation_parse(text, 0, curve->count, values, error);
        if (!equation) {
            g_autofree char *quoted = bt_quote_for_message(text);
            g_prefix_error(error, _("equation %d is \"%s\". "), i, quoted);
            return NULL;
        }
        g_autoptr(BtCurve) old = next;
        next = bt_edit_equation(old, i, equation);
    }
    if (bt_curve_equation_count(next) != count) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_VALUE,
                    _("“equations” should be a list of at most %d texts, such as [\"slope(0) = 0\"]"),
                    BT_MOST_EQUATIONS);
        return NULL;
    }
    return g_steal_pointer(&next);
}

static bool read_equations(BtFields *fields, BtCurve *curve)
{
    JsonNode *list = bt_fields_member(fields, EQUATIONS);
    if (!list) {
        return true;
    }
    const BtDocument *document = fields->scope->data;
    g_autoptr(GError) error = NULL;
    g_autoptr(BtCurve) read = with_equations(curve, list, document->values, &error);
    curve->equations = read ? g_steal_pointer(&read->equations) : NULL;
    return read ? bt_fields_take(fields, EQUATIONS) : bt_fields_refuse(fields, BT_IO_ERROR_VALUE, "%s", error->message);
}

BtCurve *bt_edit_any_option(const BtCurve *curve, const char *name, const char *json, const BtValues *values,
                            GError **error)
{
    if (!g_str_equal(name, EQUATIONS)) {
        return bt_edit_option(curve, name, json);
    }
    g_autoptr(JsonNode) list = bt_json_from_text(json);
    return with_equations(curve, list, values, error);
}

bool bt_options_read(BtFields *parent, BtCurve *curve)
{
    JsonNode *node = bt_fields_member(parent, "options");
    if (!node || (JSON_NODE_HOLDS_OBJECT(node) && json_object_get_size(json_node_get_object(node)) == 0)) {
        return true; /* it stays among the kept keys */
    }
    BtFields fields;
    if (!bt_fields_enter_member(parent, "options", &fields) ||
        (fields.version >= 2 && !(read_own_options(&fields, curve) && read_equations(&fields, curve)))) {
        return false;
    }
    curve->options = bt_fields_rest(&fields);
    if (fields.version < 2) {
        set_later_options_aside(curve);
    }
    return read_lengths(&fields, curve);
}

static void write_equations(const BtCurve *curve, BtJson *json)
{
    bt_json_open(json, EQUATIONS, '[', BT_JSON_INLINE);
    for (guint i = 0; i < curve->equations->len; i++) {
        g_autofree char *text = bt_equation_text(curve->equations->pdata[i], 0, json->rewrite, json->rewrite_data);
        bt_json_string(json, NULL, text);
    }
    bt_json_close(json);
}

void bt_options_write(const BtCurve *curve, BtJson *json)
{
    if (bt_keys_count(curve->options) == 0 && !curve->own_options && !curve->equations) {
        return;
    }
    g_autoptr(BtKeys) keys = bt_keys_ref(curve->options);
    bt_json_open_with(json, "options", BT_JSON_INLINE, curve->options);
    if (curve->equations) {
        write_equations(curve, json);
    }
    if (json->version >= 2 && curve->own_options) {
        bt_json_open(json, OWN, '{', BT_JSON_INLINE);
        bt_json_close_with(json, curve->own_options);
    }
    for (int i = 0; i < bt_keys_count(curve->own_options) && json->version < 2; i++) {
        const BtKey key = bt_keys_at(curve->own_options, i);
        if (!bt_keys_find(keys, key.name)) {
            put(&keys, key.name, key.json);
        }
    }
    bt_json_close_with(json, keys);
}

int bt_options_version(const BtCurve *curve)
{
    bool is_new = curve->equations != NULL;
    for (int i = 0; i < bt_keys_count(curve->options); i++) {
        is_new = is_new || is_later(bt_keys_at(curve->options, i));
    }
    for (int i = 0; i < bt_keys_count(curve->own_options); i++) {
        const BtKey key = bt_keys_at(curve->own_options, i);
        is_new = is_new || !(is_later(key) || g_str_equal(key.name, OWN));
    }
    return is_new ? 2 : 1;
}
