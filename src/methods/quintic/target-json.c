/* A target as the JSON text of a curve's option. */
#include "methods/quintic/target.h"

#include "model/edit.h"
#include "text/fields.h"

#include "text/json-write.h"
#include <glib/gi18n-lib.h>

static const char *const SHAPES[] = {"linear", "quadratic", "cubic", "monotone", "drawn", NULL};
static const char *const QUANTITIES[] = {"radius", "curvature", NULL};
static const char *const KEYS[] = {"shape", "of", "move", "values", NULL};

static BtTarget *refuse(GError **error, const char *text)
{
    g_set_error_literal(error, BT_TARGET_ERROR, BT_TARGET_ERROR_INVALID, text);
    return NULL;
}

/* The index of the node's string among the names, or -1. */
static int index_of(JsonNode *node, const char *const *names)
{
    for (int i = 0; names[i]; i++) {
        if (g_strcmp0(bt_json_string_of(node), names[i]) == 0) {
            return i;
        }
    }
    return -1;
}

static BtTarget *read_drawn(JsonNode *list, BtTargetOf of, GError **error)
{
    const int count = bt_json_length_of(list);
    g_autofree double *u = g_new(double, count);
    g_autofree double *values = g_new(double, count);
    for (int i = 0; i < count; i++) {
        const BtVec pair = bt_json_pair_of(bt_json_element(list, i));
        u[i] = creal(pair);
        values[i] = cimag(pair);
        if (isnan(u[i]) || isnan(values[i])) {
            return refuse(error, _("Each of the target's “values” must be a pair of numbers, such as [0.5, 900]."));
        }
    }
    return bt_target_new_drawn(of, u, values, count, error);
}

static JsonNode *parse_option(const BtCurve *curve)
{
    return bt_json_from_text(bt_keys_find(curve->options, BT_TARGET_OPTION));
}

BtTarget *bt_target_read(const BtCurve *curve, GError **error)
{
    g_autoptr(JsonNode) root = parse_option(curve);
    if (!root || JSON_NODE_HOLDS_NULL(root)) {
        return NULL;
    }
    JsonNode *name = JSON_NODE_HOLDS_OBJECT(root) ? bt_json_member(root, "shape") : root;
    if (g_strcmp0(bt_json_string_of(name), "none") == 0) {
        return NULL;
    }
    const int shape = index_of(name, SHAPES);
    if (shape < 0) {
        return refuse(error, _("The target's “shape” must be linear, quadratic, cubic, monotone, drawn or none."));
    }
    const int of = bt_json_member(root, "of") ? index_of(bt_json_member(root, "of"), QUANTITIES) : BT_TARGET_OF_RADIUS;
    if (of < 0) {
        return refuse(error, _("The target's “of” must be radius or curvature."));
    }
    const double move = bt_json_number_of(bt_json_member(root, "move"));
    if (bt_json_member(root, "move") && !(move >= 0)) {
        return refuse(error, _("The target's “move” must be a distance of 0 or more."));
    }
    BtTarget *target = shape == BT_TARGET_DRAWN ? read_drawn(bt_json_member(root, "values"), (BtTargetOf)of, error)
                                                : bt_target_new((BtTargetShape)shape, (BtTargetOf)of);
    if (target) {
        target->move = move;
    }
    return target;
}

static BtKeys *unknown_members(const BtCurve *curve)
{
    g_autoptr(JsonNode) root = parse_option(curve);
    BtFields fields = {.object = root};
    for (const char *const *key = KEYS; *key; key++) {
        if (bt_json_member(root, *key)) {
            bt_fields_take(&fields, *key);
        }
    }
    return root && JSON_NODE_HOLDS_OBJECT(root) ? bt_fields_rest(&fields) : NULL;
}

static char *target_text(const BtTarget *target, const BtCurve *curve)
{
    const bool is_drawn = target->shape == BT_TARGET_DRAWN;
    const bool says_of = is_drawn || (target->of != BT_TARGET_OF_RADIUS && target->shape != BT_TARGET_MONOTONE);
    g_autoptr(BtKeys) unknown = unknown_members(curve);
    if (!says_of && !isfinite(target->move) && !unknown) {
        return g_strdup_printf("\"%s\"", SHAPES[target->shape]);
    }
    BtJson json = bt_json_start();
    bt_json_open(&json, NULL, '{', BT_JSON_INLINE);
    bt_json_string(&json, "shape", SHAPES[target->shape]);
    bt_json_if_text(&json, "of", says_of ? QUANTITIES[target->of] : NULL);
    bt_json_if_number(&json, "move", target->move);
    if (is_drawn) {
        bt_json_open(&json, "values", '[', BT_JSON_INLINE);
        for (int i = 0; i < target->count; i++) {
            bt_json_numbers(&json, NULL, (double[]){target->u[i], target->values[i]}, 2);
        }
        bt_json_close(&json);
    }
    bt_json_close_with(&json, unknown);
    return bt_json_finish(&json);
}

BtCurve *bt_edit_target(const BtCurve *curve, const BtTarget *target)
{
    g_autofree char *json = target ? target_text(target, curve) : NULL;
    return bt_edit_option(curve, BT_TARGET_OPTION, json);
}
