#include "methods/method.h"

#include <glib/gi18n-lib.h>

char *bt_method_names(void)
{
    GString *names = g_string_new(NULL);
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", (*method)->name);
    }
    return g_string_free(names, FALSE);
}

int bt_method_option_count(const BtMethod *method)
{
    int count = 0;
    while (count < BT_MOST_OPTIONS && method->options[count].name) {
        count++;
    }
    return count;
}

int bt_option_choice(const BtOption *option, const BtKeys *options)
{
    const char *json = bt_keys_find(options, option->name);
    if (!json || !option->choices) {
        return 0;
    }
    for (int i = 0; option->choices[i].json; i++) {
        if (g_str_equal(option->choices[i].json, json)) {
            return i;
        }
    }
    return -1;
}

BtHonours bt_pin_condition(const BtCurve *curve, int point, BtPinKind kind)
{
    if (curve->points[point].corner || bt_curve_is_end(curve, point)) {
        return kind == BT_PIN_TANGENT ? BT_HONOURS_END_TANGENT : BT_HONOURS_END_CURVATURE;
    }
    return kind == BT_PIN_TANGENT ? BT_HONOURS_INNER_TANGENT : BT_HONOURS_INNER_CURVATURE;
}

BtHonours bt_span_condition(BtSpanType type)
{
    static const BtHonours CONDITIONS[BT_SPAN_TYPE_COUNT] = {0, BT_HONOURS_LINE, BT_HONOURS_ARC, BT_HONOURS_CLOTHOID};
    return CONDITIONS[type];
}

char *bt_method_refusal(const BtMethod *method, BtHonours condition)
{
    const char *title = _(method->title);
    switch (condition) {
    case BT_HONOURS_END_TANGENT:
    case BT_HONOURS_INNER_TANGENT:
        return method->honours & BT_HONOURS_END_TANGENT
                   ? g_strdup_printf(_("%s holds a tangent only at ends and corners."), title)
                   : g_strdup_printf(_("%s cannot hold a tangent."), title);
    case BT_HONOURS_END_CURVATURE:
    case BT_HONOURS_INNER_CURVATURE:
        return method->honours & BT_HONOURS_END_CURVATURE
                   ? g_strdup_printf(_("%s holds a radius only at ends and corners."), title)
                   : g_strdup_printf(_("%s cannot hold a radius."), title);
    case BT_HONOURS_SPEED:
        return g_strdup_printf(_("%s cannot hold a speed."), title);
    case BT_HONOURS_LINE:
        return g_strdup_printf(_("%s cannot make a span straight."), title);
    case BT_HONOURS_ARC:
        return g_strdup_printf(_("%s cannot make a span an arc."), title);
    case BT_HONOURS_CLOTHOID:
        return g_strdup_printf(_("%s cannot make a span one clothoid."), title);
    case BT_HONOURS_LENGTH:
        return g_strdup_printf(_("%s cannot hold a length."), title);
    case BT_HONOURS_AREA:
        return g_strdup_printf(_("%s cannot hold an area."), title);
    case BT_HONOURS_GATES:
        return g_strdup_printf(_("%s cannot stay clear of a gate."), title);
    case BT_HONOURS_HANDLES:
        return g_strdup_printf(_("%s has no shape handles."), title);
    case BT_HONOURS_EQUATIONS:
        return g_strdup_printf(_("%s cannot hold an equation."), title);
    default:
        return g_strdup_printf(_("%s does not use control points."), title);
    }
}
