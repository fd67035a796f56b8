#include "kinds/curve-options.h"

#include "methods/method.h"
#include "model/demands.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const char OWN[] = "own";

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

bool bt_options_read(BtFields *parent, BtCurve *curve)
{
    JsonNode *node = bt_fields_member(parent, "options");
    if (!node || (JSON_NODE_HOLDS_OBJECT(node) && json_object_get_size(json_node_get_object(node)) == 0)) {
        return true; /* it stays among the kept keys */
    }
    BtFields fields;
    if (!bt_fields_enter_member(parent, "options", &fields) ||
        (fields.version >= 2 && !read_own_options(&fields, curve))) {
        return false;
    }
    curve->options = bt_fields_rest(&fields);
    if (fields.version < 2) {
        set_later_options_aside(curve);
    }
    return read_lengths(&fields, curve);
}

void bt_options_write(const BtCurve *curve, BtJson *json)
{
    if (bt_keys_count(curve->options) == 0 && !curve->own_options) {
        return;
    }
    g_autoptr(BtKeys) keys = bt_keys_ref(curve->options);
    bt_json_open_with(json, "options", BT_JSON_INLINE, curve->options);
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
    bool is_new = false;
    for (int i = 0; i < bt_keys_count(curve->options); i++) {
        is_new = is_new || is_later(bt_keys_at(curve->options, i));
    }
    for (int i = 0; i < bt_keys_count(curve->own_options); i++) {
        const BtKey key = bt_keys_at(curve->own_options, i);
        is_new = is_new || !(is_later(key) || g_str_equal(key.name, OWN));
    }
    return is_new ? 2 : 1;
}
