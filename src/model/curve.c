#include "model/curve.h"

#include "geom/affine.h"

#include <float.h>

const char *bt_span_type_name(BtSpanType type)
{
    static const char *const NAMES[BT_SPAN_TYPE_COUNT] = {NULL, "line", "arc", "clothoid"};
    return NAMES[type];
}

const char *bt_pin_name(BtSide side, BtPinKind kind)
{
    static const char *const NAMES[2][2] = {{"tangent", "curvature"}, {"tangent_in", "curvature_in"}};
    return NAMES[side][kind];
}

BtPoint bt_point_at(BtVec position)
{
    return (BtPoint){
        .position = position, .pin = {{NAN, NAN}, {NAN, NAN}}, .speed = NAN, .tolerance = NAN, .width = NAN};
}

BtPoint bt_point_copy(const BtPoint *point)
{
    BtPoint copy = *point;
    copy.controls = point->controls ? g_bytes_ref(point->controls) : NULL;
    copy.handles = point->handles ? g_bytes_ref(point->handles) : NULL;
    copy.kept = bt_keys_ref(point->kept);
    bt_keys_ref(copy.round.kept);
    return copy;
}

void bt_point_clear(BtPoint *point)
{
    g_clear_pointer(&point->controls, g_bytes_unref);
    g_clear_pointer(&point->handles, g_bytes_unref);
    g_clear_pointer(&point->kept, bt_keys_unref);
    g_clear_pointer(&point->round.kept, bt_keys_unref);
}

const BtVec *bt_point_controls(const BtPoint *point, int *count)
{
    gsize size = 0;
    const BtVec *controls = point->controls ? g_bytes_get_data(point->controls, &size) : NULL;
    *count = (int)(size / sizeof(BtVec));
    return controls;
}

void bt_point_set_controls(BtPoint *point, const BtVec *controls, int count)
{
    GBytes *old = point->controls;
    point->controls = count > 0 ? g_bytes_new(controls, count * sizeof(BtVec)) : NULL;
    g_bytes_unref(old);
}

void bt_point_set_control(BtPoint *point, int index, BtVec position)
{
    int count = 0;
    const BtVec *old = bt_point_controls(point, &count);
    g_autofree BtVec *controls = g_memdup2(old, count * sizeof(BtVec));
    controls[index] = bt_within_limits(position);
    bt_point_set_controls(point, controls, count);
}

double bt_point_handle(const BtPoint *point, BtShapeHandle handle)
{
    return point->handles ? ((const double *)g_bytes_get_data(point->handles, NULL))[handle] : NAN;
}

void bt_point_set_handle(BtPoint *point, BtShapeHandle handle, double share)
{
    const double least = handle <= BT_HANDLE_ALPHA_END ? BT_LEAST_ALPHA : -BT_MOST_HANDLE;
    double shares[BT_HANDLE_COUNT];
    bool is_free = true;
    for (BtShapeHandle i = 0; i < BT_HANDLE_COUNT; i++) {
        shares[i] = i == handle ? CLAMP(share, least, BT_MOST_HANDLE) : bt_point_handle(point, i);
        is_free = is_free && isnan(shares[i]);
    }
    g_bytes_unref(point->handles);
    point->handles = is_free ? NULL : g_bytes_new(shares, sizeof shares);
}

void bt_point_free_span(BtPoint *point)
{
    point->span = BT_SPAN_FREE;
    g_clear_pointer(&point->controls, g_bytes_unref);
    g_clear_pointer(&point->handles, g_bytes_unref);
}

BtVec bt_within_limits(BtVec position)
{
    return bt_vec(CLAMP(creal(position), -BT_MOST_COORDINATE, BT_MOST_COORDINATE),
                  CLAMP(cimag(position), -BT_MOST_COORDINATE, BT_MOST_COORDINATE));
}

BtCurve *bt_curve_new(int count)
{
    BtCurve *curve = g_atomic_rc_box_new0(BtCurve);
    curve->method = bt_method_find(BT_DEFAULT_METHOD);
    curve->area = NAN;
    curve->mirror.axes = 1;
    curve->count = count;
    curve->points = g_new(BtPoint, count);
    for (int i = 0; i < count; i++) {
        curve->points[i] = bt_point_at(0);
    }
    return curve;
}

BtCurve *bt_curve_new_through(const BtVec *places, int count, bool closed, const char *method)
{
    BtCurve *curve = bt_curve_new(count);
    curve->method = bt_method_find(method);
    curve->closed = closed;
    for (int i = 0; i < count; i++) {
        curve->points[i].position = places[i];
    }
    return curve;
}

BtCurve *bt_curve_copy(const BtCurve *curve)
{
    BtCurve *copy = g_atomic_rc_box_new(BtCurve);
    *copy = *curve;
    copy->equations = curve->equations ? g_ptr_array_ref(curve->equations) : NULL;
    bt_keys_ref(copy->options);
    bt_keys_ref(copy->own_options);
    bt_keys_ref(copy->mirror.kept);
    bt_keys_ref(copy->links[BT_START].kept);
    bt_keys_ref(copy->links[BT_END].kept);
    copy->points = g_new(BtPoint, curve->count);
    for (int i = 0; i < curve->count; i++) {
        copy->points[i] = bt_point_copy(&curve->points[i]);
    }
    copy->lengths = g_memdup2(curve->lengths, curve->length_count * sizeof(BtLength));
    for (int i = 0; i < curve->length_count; i++) {
        bt_keys_ref(copy->lengths[i].kept);
    }
    copy->gates = g_memdup2(curve->gates, curve->gate_count * sizeof(BtGate));
    for (int i = 0; i < curve->gate_count; i++) {
        bt_keys_ref(copy->gates[i].kept);
    }
    return copy;
}

BtCurve *bt_curve_ref(const BtCurve *curve)
{
    return g_atomic_rc_box_acquire((BtCurve *)curve);
}

void bt_curve_clear(gpointer data)
{
    BtCurve *curve = data;
    for (int i = 0; i < curve->count; i++) {
        bt_point_clear(&curve->points[i]);
    }
    for (int i = 0; i < curve->length_count; i++) {
        bt_keys_unref(curve->lengths[i].kept);
    }
    for (int i = 0; i < curve->gate_count; i++) {
        bt_keys_unref(curve->gates[i].kept);
    }
    g_free(curve->gates);
    g_free(curve->points);
    g_free(curve->lengths);
    g_clear_pointer(&curve->equations, g_ptr_array_unref);
    bt_keys_unref(curve->options);
    bt_keys_unref(curve->own_options);
    bt_keys_unref(curve->mirror.kept);
    bt_keys_unref(curve->links[BT_START].kept);
    bt_keys_unref(curve->links[BT_END].kept);
}

void bt_curve_unref(BtCurve *curve)
{
    g_atomic_rc_box_release_full(curve, bt_curve_clear);
}

void bt_curve_add_length(BtCurve *curve, int from, int to, double length)
{
    curve->lengths = g_renew(BtLength, curve->lengths, curve->length_count + 1);
    curve->lengths[curve->length_count++] = (BtLength){.from = from, .to = to, .length = length};
}

void bt_curve_add_gate(BtCurve *curve, BtGate gate)
{
    if (curve->gate_count < BT_MOST_GATES) {
        curve->gates = g_renew(BtGate, curve->gates, curve->gate_count + 1);
        curve->gates[curve->gate_count++] =
            (BtGate){bt_within_limits(gate.position), gate.side, bt_keys_ref(gate.kept)};
    }
}

void bt_curve_drop_link(BtCurve *curve, BtEnd end)
{
    bt_keys_unref(curve->links[end].kept);
    curve->links[end] = (BtLink){0};
}

BtVec bt_curve_end_control(const BtCurve *curve, BtEnd end)
{
    int count = 0;
    const BtVec *controls = bt_point_controls(&curve->points[bt_curve_end_span(curve, end)], &count);
    return count > 0 ? controls[end == BT_START ? 0 : count - 1]
                     : curve->points[bt_curve_end_point(curve, end)].position;
}

static void set_end_control(BtCurve *curve, BtEnd end, BtVec position)
{
    BtPoint *span = &curve->points[bt_curve_end_span(curve, end)];
    int count = 0;
    if (bt_point_controls(span, &count)) {
        bt_point_set_control(span, end == BT_START ? 0 : count - 1, position);
    }
}

void bt_curve_place_end(BtCurve *curve, BtEnd end, BtVec position)
{
    BtPoint *point = &curve->points[bt_curve_end_point(curve, end)];
    set_end_control(curve, end, bt_curve_end_control(curve, end) + (position - point->position));
    point->position = bt_within_limits(position);
}

void bt_curve_aim_end(BtCurve *curve, BtEnd end, double tangent)
{
    if (isnan(tangent)) {
        return;
    }
    const BtVec position = curve->points[bt_curve_end_point(curve, end)].position;
    const BtVec control = bt_curve_end_control(curve, end);
    const double reach = cabs(control - position);
    const BtVec aimed = position + (end == BT_START ? reach : -reach) * bt_direction_of_degrees(tangent);
    if (cabs(aimed - control) > 8 * DBL_EPSILON * (cabs(position) + reach)) { /* aiming twice changes nothing */
        set_end_control(curve, end, aimed);
    }
}

const BtLink *bt_curve_link_at(const BtCurve *curve, int point)
{
    const BtLink *link = &curve->links[point == 0 ? BT_START : BT_END];
    return link->item && bt_curve_is_end(curve, point) ? link : NULL;
}

bool bt_curve_pin_is_linked(const BtCurve *curve, int point, BtPinKind kind)
{
    const BtLink *link = bt_curve_link_at(curve, point);
    return link && link->continuity >= (kind == BT_PIN_TANGENT ? BT_G1 : BT_G2);
}

BtBox bt_curve_bounds(const BtCurve *curve)
{
    BtBox box = bt_box_empty();
    for (int i = 0; i < curve->count; i++) {
        box = bt_box_with(box, curve->points[i].position);
    }
    return box;
}
