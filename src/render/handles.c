#include "render/handles.h"

#include "analysis/words.h"
#include "model/mirror.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int MOST_CHOSEN = 6;      /* points that show their free handles */
static const guint MOST_HANDLES = 600; /* more would hide the curve */
static const double LEAST_TOOTH = 16;  /* pixels; a shorter one would hide under its point */
static const double CORNER_SHIFT = 9;  /* pixels along the curve, which keep the two sides of a corner apart */
static const double CHOSEN_ARM = 56;   /* pixels */
static const double OTHER_ARM = 26;    /* pixels; short, since a letter has a pinned tangent at every point */
static const double LONGEST_ARM = 6;   /* times the usual length */
static const double SHORTEST_ARM = 0.25;
static const double CIRCLE_PIXELS = 420; /* of the osculating circle that are drawn to each side */
static const int CIRCLE_STEPS = 48;

static bool fits(const BtCurve *curve, const BtSamples *samples)
{
    return samples && samples->count > 0 && samples->result->interpolant.count == curve->count;
}

/* Why a link or a mirror leaves the designer no say in that pin, or NULL. */
static const char *dictator(const BtCurve *curve, BtPin pin)
{
    if (bt_curve_pin_is_linked(curve, pin.point, pin.kind)) {
        return pin.kind == BT_PIN_TANGENT ? _("The link sets the tangent.") : _("The link sets the curvature.");
    }
    const bool crosses = pin.kind == BT_PIN_TANGENT && bt_curve_is_end(curve, pin.point) &&
                         !isnan(bt_mirror_tangent(curve, pin.point == 0 ? BT_START : BT_END));
    return crosses ? _("The curve crosses its axis squarely, unless this point is a corner.") : NULL;
}

bool bt_pin_is_honoured(const BtCurve *curve, BtPin pin)
{
    const BtHonours honours = curve->method->honours;
    /* Where control points give the tangents, only an arc takes one from a pin. */
    const bool starts_arc = curve->points[pin.point].span == BT_SPAN_ARC && pin.side == BT_LEAVING;
    return honours & bt_pin_condition(curve, pin.point, pin.kind) && (starts_arc || !(honours & BT_HONOURS_CONTROLS)) &&
           !dictator(curve, pin);
}

char *bt_pin_refusal(const BtCurve *curve, BtPin pin)
{
    const BtMethod *method = curve->method;
    const BtHonours condition = bt_pin_condition(curve, pin.point, pin.kind);
    if (dictator(curve, pin)) {
        return g_strdup(dictator(curve, pin));
    }
    if (!(method->honours & condition)) {
        return bt_method_refusal(method, condition);
    }
    return bt_pin_is_honoured(curve, pin)
               ? NULL
               : g_strdup_printf(_("%s holds a tangent only where an arc starts."), _(method->title));
}

double bt_pin_arc(const BtSamples *samples, BtPin pin)
{
    return pin.point == 0 && pin.side == BT_ARRIVING ? bt_samples_length(samples)
                                                     : samples->result->interpolant.points[pin.point].s;
}

double bt_pin_speed(const BtCurve *curve, const BtSamples *samples, BtPin pin)
{
    const BtGradient *gradients = fits(curve, samples) ? samples->result->solution->gradients : NULL;
    if (!gradients || pin.side != BT_LEAVING || pin.kind != BT_PIN_TANGENT) {
        return NAN;
    }
    const double own = curve->points[pin.point].speed;
    return own > 0 && bt_pin_is_set(curve, pin) ? own : gradients[pin.point].speed;
}

double bt_pin_value(const BtCurve *curve, const BtSamples *samples, BtPin pin)
{
    if (bt_pin_is_set(curve, pin) && bt_pin_is_honoured(curve, pin)) {
        return curve->points[pin.point].pin[pin.side][pin.kind];
    }
    if (!fits(curve, samples)) {
        return NAN;
    }
    const BtGradient *gradients = samples->result->solution->gradients;
    const double aimed = gradients && pin.kind == BT_PIN_TANGENT ? gradients[pin.point].tangent[pin.side] : NAN;
    return isnan(aimed) ? samples->result->interpolant.points[pin.point].value[pin.side][pin.kind] : aimed;
}

static void add_tangent(GArray *handles, const BtCurve *curve, BtHandle handle)
{
    const int point = handle.pin.point;
    const double speed = isnan(handle.speed) ? 1 : CLAMP(handle.speed, SHORTEST_ARM, LONGEST_ARM);
    const bool has_sides = bt_curve_breaks_at(curve, point);
    for (handle.arm = -1; handle.arm <= 1; handle.arm += 2) {
        const bool is_beyond = !curve->closed && point == (handle.arm < 0 ? 0 : curve->count - 1);
        if (!is_beyond && !(has_sides && (handle.pin.side == BT_LEAVING) != (handle.arm > 0))) {
            handle.position = handle.anchor + handle.arm * handle.unit_arm * speed * handle.along;
            g_array_append_val(handles, handle);
        }
    }
}

static void add_curvature(GArray *handles, const BtComb *comb, const BtCurve *curve, BtHandle handle)
{
    const double tooth = bt_comb_tooth(comb, handle.value);
    const double length = copysign(fmax(fabs(tooth), LEAST_TOOTH), tooth != 0 ? tooth : comb->side);
    handle.position = handle.anchor + length * bt_left(handle.along);
    if (bt_curve_breaks_at(curve, handle.pin.point)) {
        handle.position += (handle.pin.side == BT_LEAVING ? 1 : -1) * CORNER_SHIFT * handle.along;
    }
    g_array_append_val(handles, handle);
}

/* The tangent that a side's handles are laid out by. Where there is no curve to ask, its chord's. */
static BtVec tangent_of(const BtCurve *curve, const BtSamples *samples, int point, BtSide side)
{
    const double degrees = bt_pin_value(curve, samples, (BtPin){point, side, BT_PIN_TANGENT});
    if (!isnan(degrees)) {
        return bt_direction(bt_radians(degrees));
    }
    const bool arrives = side == BT_ARRIVING || point == bt_curve_span_count(curve);
    const int span = (point - arrives + curve->count) % curve->count;
    return bt_direction(carg(curve->points[(span + 1) % curve->count].position - curve->points[span].position));
}

GArray *bt_handles_new(const BtView *view, const BtComb *comb, const BtCurve *curve, const BtSamples *samples,
                       const bool *chosen)
{
    GArray *handles = g_array_new(FALSE, FALSE, sizeof(BtHandle));
    const BtBox near = bt_view_bounds(view, LONGEST_ARM * CHOSEN_ARM);
    int chosen_count = 0;
    for (int i = 0; i < curve->count; i++) {
        chosen_count += chosen[i];
    }
    for (int i = 0; i < curve->count; i++) {
        const bool shows_free = chosen[i] && chosen_count <= MOST_CHOSEN;
        for (int k = 0; k < (bt_curve_breaks_at(curve, i) ? 4 : 2) && (shows_free || handles->len < MOST_HANDLES);
             k++) {
            BtHandle handle = {.pin = {i, (BtSide)(k / 2), (BtPinKind)(k % 2)}};
            handle.is_set = bt_pin_is_set(curve, handle.pin);
            if (!(handle.is_set || shows_free) || !bt_box_holds(near, curve->points[i].position) ||
                !bt_pin_is_honoured(curve, handle.pin)) {
                continue;
            }
            handle.value = bt_pin_value(curve, samples, handle.pin);
            handle.speed = bt_pin_speed(curve, samples, handle.pin);
            handle.unit_arm = shows_free ? CHOSEN_ARM : OTHER_ARM;
            handle.anchor = bt_view_to_screen(view, curve->points[i].position);
            handle.tangent = tangent_of(curve, samples, i, handle.pin.side);
            handle.along = bt_view_direction(view, handle.tangent);
            if (!isnan(handle.value) && handle.pin.kind == BT_PIN_TANGENT) {
                add_tangent(handles, curve, handle);
            } else if (!isnan(handle.value)) {
                add_curvature(handles, comb, curve, handle);
            }
        }
    }
    return handles;
}

void bt_draw_handle(const BtPainter *painter, const BtHandle *handle)
{
    const bool is_tangent = handle->pin.kind == BT_PIN_TANGENT;
    bt_paint_rule(painter, handle->anchor, handle->position);
    bt_paint_stroke(painter, BT_INK_SELECTED, 1, 1.25, 0);
    bt_paint_mark(painter, is_tangent ? BT_SHAPE_SQUARE : BT_SHAPE_DIAMOND, handle->position,
                  (is_tangent ? 4.25 : 5.25) - (handle->unit_arm < CHOSEN_ARM), BT_INK_SELECTED, handle->is_set);
}

char *bt_describe_pin(BtPinKind kind, double value, const char *unit)
{
    if (kind == BT_PIN_TANGENT) {
        return g_strconcat(bt_decimal_fixed(remainder(value, 360), 2).text, "°", NULL);
    }
    g_autofree char *radius = bt_describe_radius(value);
    return value == 0 ? g_steal_pointer(&radius) : g_strconcat(radius, "\u00a0", unit, NULL);
}

static void draw_osculating_circle(const BtPainter *painter, const BtView *view, const BtHandle *handle)
{
    const double curvature = handle->value;
    const double reach =
        fmin(CIRCLE_PIXELS / cabs(bt_view_step_to_screen(view, handle->tangent)), G_PI / fabs(curvature));
    for (int i = -CIRCLE_STEPS; i <= CIRCLE_STEPS; i++) {
        const double s = reach * i / CIRCLE_STEPS;
        const double half = curvature * s / 2;
        const BtVec chord = s * (half != 0 ? sin(half) / half : 1) * bt_direction(half) * handle->tangent;
        bt_paint_line(painter, handle->anchor + bt_view_step_to_screen(view, chord));
    }
    bt_paint_stroke(painter, BT_INK_SELECTED, 0.9, 1, 2);
}

void bt_draw_handle_reading(const BtPainter *painter, const BtView *view, const BtHandle *handle, const char *unit)
{
    if (handle->pin.kind == BT_PIN_CURVATURE) {
        draw_osculating_circle(painter, view, handle);
    }
    g_autofree char *text = bt_describe_pin(handle->pin.kind, handle->value, unit);
    if (!isnan(handle->speed)) {
        g_autofree char *angle = text;
        text = g_strdup_printf(_("%s, speed %s"), angle, bt_decimal_fixed(handle->speed, 2).text);
    }
    bt_paint_pill(painter, text, handle->position - bt_vec(0, 6), painter->page, BT_INK_SELECTED);
}
