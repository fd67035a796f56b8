#include "app/panel/pin-field.h"

#include "app/commands/points.h"
#include "app/editor/reading.h"
#include "model/quantity.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int DIGITS = 5;

typedef struct {
    BtEditor *editor;
    BtPin pin;
} Link;

static Link *link_of(BtField *field)
{
    return g_object_get_data(G_OBJECT(field), "pin-link");
}

/* A radius has no sign, and a minus moves it to the other side. A curvature has the sign that the plot gives it. */
static bool parse(const BtState *state, BtPin pin, const char *text, double *value, GError **error)
{
    if (pin.kind == BT_PIN_TANGENT) {
        return bt_parse_angle(text, value, error);
    }
    const bool is_radius = !state->settings.types_curvature;
    if (!(is_radius ? bt_parse_radius(text, state->document->unit, value, error)
                    : bt_parse_number(text, value, error))) {
        return false;
    }
    const int present = bt_sign(bt_pin_value(state->curve, state->answer.good, pin), 0);
    *value *= is_radius && present != 0 ? present : state->side;
    return true;
}

static bool is_live(const Link *link)
{
    const BtCurve *curve = bt_editor_state(link->editor)->curve;
    return curve && link->pin.point >= 0 && link->pin.point < curve->count;
}

static void type(BtField *field, const char *text, const Link *link)
{
    double value = NAN; /* an emptied field is a free one */
    g_autoptr(GError) error = NULL;
    if (!is_live(link)) {
        return;
    }
    if (*text && !parse(bt_editor_state(link->editor), link->pin, text, &value, &error)) {
        bt_field_refuse(field, error->message);
    } else {
        bt_set_pin(link->editor, link->pin, value);
    }
}

static void click_pin(BtField *field, gboolean pinned, const Link *link)
{
    const BtState *state = bt_editor_state(link->editor);
    if (is_live(link)) {
        bt_set_pin(link->editor, link->pin, pinned ? bt_pin_value(state->curve, state->answer.good, link->pin) : NAN);
    }
}

void bt_pin_field_attach(BtField *field, BtEditor *editor)
{
    Link *link = g_new(Link, 1);
    *link = (Link){editor, {.point = -1}};
    g_object_set_data_full(G_OBJECT(field), "pin-link", link, g_free);
    g_signal_connect(field, "typed", G_CALLBACK(type), link);
    g_signal_connect(field, "pin-clicked", G_CALLBACK(click_pin), link);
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

void bt_pin_field_show(BtField *field, BtPin pin, const char *place)
{
    Link *link = link_of(field);
    const BtState *state = bt_editor_state(link->editor);
    const char *what = pin.kind == BT_PIN_TANGENT        ? _("Tangent")
                       : state->settings.types_curvature ? _("Curvature")
                                                         : _("Radius");
    g_autofree char *name = g_strdup_printf("%s: %s", place, what);
    link->pin = pin;
    if (!is_live(link)) {
        bt_field_show(field, "", BT_FIELD_UNSUPPORTED);
        bt_field_describe(field, name, NULL);
        return;
    }
    const BtSamples *fresh = bt_state_opacity(state) > BT_DIMMED ? state->answer.good : NULL;
    g_autofree char *text = format(state, pin.kind, bt_pin_value(state->curve, fresh, pin));
    g_autofree char *reason = bt_pin_refusal(state->curve, pin);
    bt_field_show(field, text,
                  bt_field_state(!reason, bt_pin_is_set(state->curve, pin) &&
                                              !bt_curve_pin_is_linked(state->curve, pin.point, pin.kind)));
    bt_field_describe(field, name, reason);
}
