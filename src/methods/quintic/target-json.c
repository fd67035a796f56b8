/* A target as the JSON text of a curve's option. */
#include "methods/quintic/target.h"

#include "model/edit.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>
#include <json-glib/json-glib.h>

static const char *const SHAPES[] = {"linear", "quadratic", "cubic", "monotone", "drawn", NULL};
static const char *const QUANTITIES[] = {"radius", "curvature", NULL};
static const char *const KEYS[] = {"shape", "of", "move", "values", NULL};

static BtTarget *refuse(GError **error, const char *text)
{
    g_set_error_literal(error, BT_TARGET_ERROR, BT_TARGET_ERROR_INVALID, text);
    return NULL;
}

static JsonNode *member(JsonNode *node, const char *name)
{
    return JSON_NODE_HOLDS_OBJECT(node) ? json_object_get_member(json_node_get_object(node), name) : NULL;
}

/* NULL if the node is absent or no string. */
static const char *string_of(JsonNode *node)
{
    return node && json_node_get_value_type(node) == G_TYPE_STRING ? json_node_get_string(node) : NULL;
}

/* NAN likewise. */
static double number_of(JsonNode *node)
{
    const GType type = node ? json_node_get_value_type(node) : G_TYPE_INVALID;
    return type == G_TYPE_DOUBLE || type == G_TYPE_INT64 ? json_node_get_double(node) : NAN;
}

/* 0 likewise. */
static int length_of(JsonNode *node)
{
    return node && JSON_NODE_HOLDS_ARRAY(node) ? (int)json_array_get_length(json_node_get_array(node)) : 0;
}

static JsonNode *element(JsonNode *node, int index)
{
    return json_array_get_element(json_node_get_array(node), index);
}

/* The index of the node's string among the names, or -1. */
static int index_of(JsonNode *node, const char *const *names)
{
    for (int i = 0; names[i]; i++) {
        if (g_strcmp0(string_of(node), names[i]) == 0) {
            return i;
        }
    }
    return -1;
}

static BtTarget *read_drawn(JsonNode *list, BtTargetOf of, GError **error)
{
    const int count = length_of(list);
    g_autofree double *u = g_new(double, count);
    g_autofree double *values = g_new(double, count);
    for (int i = 0; i < count; i++) {
        JsonNode *pair = element(list, i);
        u[i] = length_of(pair) == 2 ? number_of(element(pair, 0)) : NAN;
        values[i] = length_of(pair) == 2 ? number_of(element(pair, 1)) : NAN;
        if (isnan(u[i]) || isnan(values[i])) {
            return refuse(error, _("Each of the target's “values” must be a pair of numbers, such as [0.5, 900]."));
        }
    }
    return bt_target_new_drawn(of, u, values, count, error);
}

static JsonNode *parse_option(const BtCurve *curve)
{
    const char *json = bt_keys_find(curve->options, BT_TARGET_OPTION);
    return json ? json_from_string(json, NULL) : NULL;
}

BtTarget *bt_target_read(const BtCurve *curve, GError **error)
{
    g_autoptr(JsonNode) root = parse_option(curve);
    if (!root || JSON_NODE_HOLDS_NULL(root)) {
        return NULL;
    }
    JsonNode *name = JSON_NODE_HOLDS_OBJECT(root) ? member(root, "shape") : root;
    if (g_strcmp0(string_of(name), "none") == 0) {
        return NULL;
    }
    const int shape = index_of(name, SHAPES);
    if (shape < 0) {
        return refuse(error, _("The target's “shape” must be linear, quadratic, cubic, monotone, drawn or none."));
    }
    const int of = member(root, "of") ? index_of(member(root, "of"), QUANTITIES) : BT_TARGET_OF_RADIUS;
    if (of < 0) {
        return refuse(error, _("The target's “of” must be radius or curvature."));
    }
    const double move = number_of(member(root, "move"));
    if (member(root, "move") && !(move >= 0)) {
        return refuse(error, _("The target's “move” must be a distance of 0 or more."));
    }
    BtTarget *target = shape == BT_TARGET_DRAWN ? read_drawn(member(root, "values"), (BtTargetOf)of, error)
                                                : bt_target_new((BtTargetShape)shape, (BtTargetOf)of);
    if (target) {
        target->move = move;
    }
    return target;
}

/* The comma or brace that ends the member at `at`, in a sound JSON object. */
static const char *member_end(const char *at)
{
    bool in_string = false;
    for (int depth = 0; in_string || depth > 0 || (*at != ',' && *at != '}'); at++) {
        if (*at == '\\') {
            at++;
        } else if (*at == '"') {
            in_string = !in_string;
        } else if (!in_string) {
            depth += (*at == '[' || *at == '{') - (*at == ']' || *at == '}');
        }
    }
    return at;
}

/* They are copied as text, since json-glib would respell their numbers. */
static void append_unknown_members(GString *text, const BtCurve *curve)
{
    g_autoptr(JsonNode) root = parse_option(curve);
    if (!root || !JSON_NODE_HOLDS_OBJECT(root)) {
        return;
    }
    const char *end = strchr(bt_keys_find(curve->options, BT_TARGET_OPTION), '{');
    JsonObjectIter members;
    const char *name = NULL;
    json_object_iter_init_ordered(&members, json_node_get_object(root));
    while (json_object_iter_next_ordered(&members, &name, NULL)) {
        const char *start = strchr(end, '"');
        end = member_end(start);
        if (!g_strv_contains(KEYS, name)) {
            g_string_append_printf(text, ", %.*s", (int)(end - start), start);
        }
    }
}

static char *target_text(const BtTarget *target, const BtCurve *curve)
{
    const bool is_drawn = target->shape == BT_TARGET_DRAWN;
    g_autoptr(GString) rest = g_string_new(NULL);
    if (is_drawn || (target->of != BT_TARGET_OF_RADIUS && target->shape != BT_TARGET_MONOTONE)) {
        g_string_append_printf(rest, ", \"of\": \"%s\"", QUANTITIES[target->of]);
    }
    if (isfinite(target->move)) {
        g_string_append_printf(rest, ", \"move\": %s", bt_decimal_exact(target->move).text);
    }
    for (int i = 0; is_drawn && i < target->count; i++) {
        g_string_append_printf(rest, "%s[%s, %s]%s", i == 0 ? ", \"values\": [" : ", ",
                               bt_decimal_exact(target->u[i]).text, bt_decimal_exact(target->values[i]).text,
                               i + 1 == target->count ? "]" : "");
    }
    append_unknown_members(rest, curve);
    return rest->len > 0 ? g_strdup_printf("{\"shape\": \"%s\"%s}", SHAPES[target->shape], rest->str)
                         : g_strdup_printf("\"%s\"", SHAPES[target->shape]);
}

BtCurve *bt_edit_target(const BtCurve *curve, const BtTarget *target)
{
    g_autofree char *json = target ? target_text(target, curve) : NULL;
    return bt_edit_option(curve, BT_TARGET_OPTION, json);
}
