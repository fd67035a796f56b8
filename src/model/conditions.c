#include "model/conditions.h"

#include "model/equation.h"

int bt_curve_spans_between(const BtCurve *curve, int from, int to)
{
    return to > from ? to - from : curve->closed ? to - from + curve->count : 0;
}

static bool has_stretch(const BtCurve *curve, const BtLength *length, int from, int to)
{
    return curve->closed && from == to ? length->from == length->to : length->from == from && length->to == to;
}

int bt_curve_find_length(const BtCurve *curve, int from, int to)
{
    for (int i = 0; i < curve->length_count; i++) {
        if (has_stretch(curve, &curve->lengths[i], from, to)) {
            return i;
        }
    }
    return -1;
}

BtCurve *bt_edit_span_type(const BtCurve *curve, int span, BtSpanType type)
{
    BtCurve *copy = bt_curve_copy(curve);
    copy->points[span].span = type;
    return copy;
}

BtCurve *bt_edit_length(const BtCurve *curve, int from, int to, double length)
{
    BtCurve *copy = bt_curve_copy(curve);
    bool is_due = !isnan(length);
    copy->length_count = 0;
    for (int i = 0; i < curve->length_count; i++) {
        BtLength old = curve->lengths[i];
        if (has_stretch(curve, &old, from, to)) {
            if (!is_due) { /* also the second of two that a file had for one stretch */
                bt_keys_unref(old.kept);
                continue;
            }
            old.length = length;
            is_due = false;
        }
        copy->lengths[copy->length_count++] = old;
    }
    if (is_due) {
        bt_curve_add_length(copy, from, to, length);
    }
    return copy;
}

BtCurve *bt_edit_free_lengths(const BtCurve *curve)
{
    BtCurve *copy = bt_curve_copy(curve);
    while (copy->length_count > 0) {
        bt_keys_unref(copy->lengths[--copy->length_count].kept);
    }
    return copy;
}

BtCurve *bt_edit_untied(const BtCurve *curve)
{
    BtCurve *copy = bt_edit_free_lengths(curve);
    g_clear_pointer(&copy->equations, g_ptr_array_unref);
    return copy;
}

/* Takes the equation over, which may be NULL. The list may be shared, so it is replaced. */
static void add_equation(BtCurve *curve, BtEquation *equation)
{
    G_GNUC_UNUSED g_autoptr(BtEquation) taken = equation;
    const int count = bt_curve_equation_count(curve);
    if (!equation || count == BT_MOST_EQUATIONS) {
        return;
    }
    g_autoptr(GPtrArray) old = curve->equations;
    curve->equations = g_ptr_array_new_full(count + 1, (GDestroyNotify)bt_equation_unref);
    for (int i = 0; i <= count; i++) {
        g_ptr_array_add(curve->equations, bt_equation_ref(i < count ? old->pdata[i] : equation));
    }
}

BtCurve *bt_edit_equation(const BtCurve *curve, int index, const BtEquation *equation)
{
    BtCurve *copy = bt_curve_copy(curve);
    g_clear_pointer(&copy->equations, g_ptr_array_unref);
    for (int i = 0; i < MAX(bt_curve_equation_count(curve), index + 1); i++) {
        const BtEquation *next = i == index ? equation : curve->equations->pdata[i];
        add_equation(copy, next ? bt_equation_ref(next) : NULL);
    }
    return copy;
}

void bt_curve_take_equations(BtCurve *curve, const BtCurve *other, const int *numbers)
{
    for (int i = 0; i < bt_curve_equation_count(other); i++) {
        add_equation(curve, bt_equation_renumbered(other->equations->pdata[i], numbers));
    }
}

static void drop_lengths(BtCurve *curve, bool also_empty)
{
    int kept = 0;
    for (int i = 0; i < curve->length_count; i++) {
        const BtLength length = curve->lengths[i];
        if (length.from >= 0 && length.to >= 0 && (!also_empty || curve->closed || length.from < length.to)) {
            curve->lengths[kept++] = length;
        } else {
            bt_keys_unref(length.kept);
        }
    }
    curve->length_count = kept;
}

void bt_curve_drop_empty_lengths(BtCurve *curve)
{
    drop_lengths(curve, true);
}

void bt_curve_renumber(BtCurve *curve, const int *numbers)
{
    for (BtLength *length = curve->lengths; length < curve->lengths + curve->length_count; length++) {
        length->from = numbers[length->from];
        length->to = numbers[length->to];
    }
    drop_lengths(curve, false);
    g_autoptr(GPtrArray) old = g_steal_pointer(&curve->equations);
    bt_curve_take_equations(curve, &(BtCurve){.equations = old}, numbers);
}

static void map_equations(BtCurve *curve, BtTermMap map)
{
    g_autoptr(GPtrArray) old = g_steal_pointer(&curve->equations);
    for (guint i = 0; old && i < old->len; i++) {
        add_equation(curve, bt_equation_mapped(old->pdata[i], &map));
    }
}

void bt_curve_map_equations(BtCurve *curve, BtAffine transform)
{
    const double side = bt_affine_determinant(transform) < 0 ? -1 : 1;
    const double scale = bt_affine_stretch(transform, 0);
    const BtVec turn = bt_affine_vector(transform, 1) - side * bt_left(bt_affine_vector(transform, I));
    map_equations(curve, (BtTermMap){.factor = {side, side / scale, side / (scale * scale), scale},
                                     .shift = {[BT_TERM_TANGENT] = bt_degrees(carg(turn))}});
}

void bt_curve_reverse_equations(BtCurve *curve)
{
    map_equations(curve, (BtTermMap){.factor = {1, -1, 1, 1}, .shift = {[BT_TERM_TANGENT] = 180}});
}
