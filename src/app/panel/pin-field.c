#include "app/panel/pin-field.h"

#include "app/commands/points.h"
#include "app/editor/reading.h"
#include "app/panel/amount.h"
#include "model/quantity.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int DIGITS = 5;

/* A radius has no sign, and a minus moves it to the other side. A curvature has the sign that the plot gives it. */
static bool read_pin(const BtPinField *own, BtFormula *amount)
{
    const BtState *state = bt_editor_state(own->editor);
    const bool is_radius = !state->settings.types_curvature;
    if (own->pin.kind == BT_PIN_TANGENT) {
        return bt_read_amount(own->editor, own->field, BT_AMOUNT_ANGLE, amount);
    }
    if (!bt_read_amount(own->editor, own->field, is_radius ? BT_AMOUNT_RADIUS : BT_AMOUNT_NUMBER, amount)) {
        return false;
    }
    bt_editor_result(own->editor, state->item->id);
    const int present = bt_sign(bt_pin_value(state->curve, state->samples, own->pin), 0);
    if ((is_radius && present != 0 ? present : state->side) < 0) {
        *amount = bt_formula_negated(*amount);
    }
    return true;
}

static bool is_live(const BtPinField *own)
{
    const BtCurve *curve = bt_editor_state(own->editor)->curve;
    return curve && own->pin.point >= 0 && own->pin.point < curve->count;
}

static void type(BtField *field, const char *text, const BtPinField *own)
{
    BtFormula amount = {bt_pin_name(own->pin.side, own->pin.kind), NULL, NAN}; /* an emptied field is a free one */
    if (is_live(own) && (!*text || read_pin(own, &amount))) {
        bt_set_pin_to(own->editor, own->pin, amount);
    }
}

static void click_pin(BtField *field, gboolean pinned, const BtPinField *own)
{
    const BtState *state = bt_editor_state(own->editor);
    if (is_live(own)) {
        bt_editor_result(own->editor, state->item->id);
        bt_set_pin(own->editor, own->pin, pinned ? bt_pin_value(state->curve, state->samples, own->pin) : NAN);
    }
}

void bt_pin_field_attach(BtPinField *own, BtEditor *editor)
{
    own->editor = editor;
    own->pin.point = -1;
    g_signal_connect(own->field, "typed", G_CALLBACK(type), own);
    g_signal_connect(own->field, "pin-clicked", G_CALLBACK(click_pin), own);
}

static char *format(const BtState *state, BtPinKind kind, double value)
{
    if (isnan(value)) {
        return g_strdup("");
    }
    if (kind == BT_PIN_TANGENT) {
        return bt_describe_pin(kind, value, NULL);
    }
    if (state->settings.types_curvature) {
        return g_strdup(bt_decimal_rounded(state->side * value, DIGITS - 1).text);
    }
    return g_strdup(value == 0 ? _("straight") : bt_decimal_rounded(1 / fabs(value), DIGITS).text);
}

void bt_pin_field_show(BtPinField *own, BtPin pin, const char *place)
{
    BtField *field = own->field;
    const BtState *state = bt_editor_state(own->editor);
    const char *what = pin.kind == BT_PIN_TANGENT        ? _("Tangent")
                       : state->settings.types_curvature ? _("Curvature")
                                                         : _("Radius");
    g_autofree char *name = g_strdup_printf("%s: %s", place, what);
    own->pin = pin;
    if (!is_live(own)) {
        bt_field_show(field, "", BT_FIELD_UNSUPPORTED);
        bt_field_describe(field, name, NULL);
        return;
    }
    const BtSamples *fresh = bt_state_opacity(state) > BT_DIMMED ? state->samples : NULL;
    const BtPoint *point = &state->curve->points[pin.point];
    const char *expression =
        bt_keys_expression(point->kept, bt_pin_name(pin.side, pin.kind), point->pin[pin.side][pin.kind]);
    const bool shows_radius = pin.kind == BT_PIN_CURVATURE && !state->settings.types_curvature;
    g_autofree char *radius = shows_radius ? bt_radius_expression(expression) : NULL;
    g_autofree char *reason = bt_pin_refusal(state->curve, pin);
    bt_show_amount(state, field, shows_radius ? radius : expression,
                   format(state, pin.kind, bt_pin_value(state->curve, fresh, pin)),
                   bt_field_state(!reason, bt_pin_is_set(state->curve, pin) &&
                                               !bt_curve_pin_is_linked(state->curve, pin.point, pin.kind)));
    bt_field_describe(field, name, reason);
}
