#include "model/round.h"

#include "model/mirror.h"

#include <glib/gi18n-lib.h>

void bt_round_set(BtRound *round, const BtRound *other)
{
    G_GNUC_UNUSED g_autoptr(BtKeys) old = round->kept;
    *round = other ? (BtRound){other->shape, bt_keys_ref(other->kept)} : (BtRound){0};
}

void bt_round_scale(BtRound *round, double factor)
{
    BtRounding *shape = &round->shape;
    if (bt_round_is_on(round)) {
        shape->radius = CLAMP(factor * shape->radius, BT_LEAST_SIZE, BT_MOST_COORDINATE);
        shape->transition[0] = fmin(factor * shape->transition[0], BT_MOST_COORDINATE);
        shape->transition[1] = fmin(factor * shape->transition[1], BT_MOST_COORDINATE);
    }
}

void bt_round_reverse(BtRound *round)
{
    double *transition = round->shape.transition;
    const BtFormula in = bt_keys_formula(round->kept, "transition");
    const BtFormula out = bt_keys_formula(round->kept, "transition_out");
    if (transition[0] != transition[1]) {
        memcpy(transition, (double[]){transition[1], transition[0]}, sizeof round->shape.transition);
        bt_keys_set_formula(&round->kept, (BtFormula){in.name, out.text, out.value});
        bt_keys_set_formula(&round->kept, (BtFormula){out.name, in.text, in.value});
    }
}

void bt_round_set_smoothness(BtRound *round, BtFormula smoothness)
{
    round->shape.smoothness = smoothness.value;
    round->shape.transition[BT_ARRIVING] = round->shape.transition[BT_LEAVING] = 0;
    bt_keys_set_formula(&round->kept, smoothness);
    bt_keys_set_formula(&round->kept, (BtFormula){.name = "transition"});
    bt_keys_set_formula(&round->kept, (BtFormula){.name = "transition_out"});
}

bool bt_point_can_be_corner(const BtCurve *curve, int point)
{
    return !bt_curve_is_end(curve, point) || bt_mirror_joins_at(curve, point);
}

bool bt_point_is_rounded(const BtCurve *curve, int point)
{
    return bt_round_is_on(&curve->points[point].round) && curve->points[point].corner &&
           bt_point_can_be_corner(curve, point);
}

bool bt_curve_is_rounded(const BtCurve *curve)
{
    for (int i = 0; i < curve->count; i++) {
        if (bt_point_is_rounded(curve, i)) {
            return true;
        }
    }
    return false;
}

void bt_curve_inherit_roundings(BtCurve *curve, const BtCurve *old)
{
    for (int i = 0; i < old->count; i++) {
        BtPoint *nearest = NULL;
        double least = old->points[i].round.shape.radius;
        for (int k = 0; bt_point_is_rounded(old, i) && k < curve->count; k++) {
            const double distance = cabs(curve->points[k].position - old->points[i].position);
            if (curve->points[k].corner && distance < least) {
                least = distance;
                nearest = &curve->points[k];
            }
        }
        if (nearest) {
            bt_round_set(&nearest->round, &old->points[i].round);
        }
    }
}

static bool read_shape(BtFields *fields, BtRounding *shape)
{
    const char *continuity = "G2";
    if (!bt_fields_member(fields, "radius")) {
        return bt_fields_refuse_member(fields, "radius", _("a number above 0"));
    }
    if (!bt_fields_number_within(fields, "radius", BT_LEAST_SIZE, BT_MOST_COORDINATE, &shape->radius) ||
        !bt_fields_number_within(fields, "transition", 0, BT_MOST_COORDINATE, &shape->transition[BT_ARRIVING])) {
        return false;
    }
    shape->transition[BT_LEAVING] = shape->transition[BT_ARRIVING];
    if (!bt_fields_number_within(fields, "transition_out", 0, BT_MOST_COORDINATE, &shape->transition[BT_LEAVING]) ||
        !bt_fields_number_within(fields, "smoothness", 0, 1, &shape->smoothness) ||
        !bt_fields_text(fields, "continuity", &continuity)) {
        return false;
    }
    if (shape->smoothness > 0 && shape->transition[0] + shape->transition[1] > 0) {
        return bt_fields_refuse(fields, BT_IO_ERROR_VALUE, _("it has both “%s” and “%s”; keep one"), "smoothness",
                                "transition");
    }
    shape->is_g3 = g_str_equal(continuity, "G3");
    return shape->is_g3 || g_str_equal(continuity, "G2") ||
           bt_fields_refuse_member(fields, "continuity", _("G2 or G3"));
}

bool bt_round_read(BtFields *parent, BtRound *round)
{
    BtFields fields;
    if (!bt_fields_enter_member(parent, "round", &fields) || (fields.object && !read_shape(&fields, &round->shape))) {
        return false;
    }
    round->kept = fields.object ? bt_fields_rest(&fields) : NULL;
    return true;
}

/* A number that has its default is left out, unless a formula gives it. */
static void write_unless(BtJson *json, const BtRound *round, const char *key, double value, double usual)
{
    if (value != usual || bt_keys_expression(round->kept, key, value)) {
        bt_json_number(json, key, value);
    }
}

void bt_round_write(const BtRound *round, BtJson *json)
{
    const BtRounding *shape = &round->shape;
    if (bt_round_is_on(round)) {
        bt_json_open_with(json, "round", BT_JSON_INLINE, round->kept);
        bt_json_number(json, "radius", shape->radius);
        write_unless(json, round, "transition", shape->transition[BT_ARRIVING], 0);
        write_unless(json, round, "transition_out", shape->transition[BT_LEAVING], shape->transition[BT_ARRIVING]);
        write_unless(json, round, "smoothness", shape->smoothness, 0);
        bt_json_if_text(json, "continuity", shape->is_g3 ? "G3" : NULL);
        bt_json_close_with(json, round->kept);
    }
}
