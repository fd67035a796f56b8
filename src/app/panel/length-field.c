#include "app/panel/length-field.h"

#include "app/editor/coordinates.h"
#include "app/editor/reading.h"
#include "app/panel/amount.h"
#include "model/conditions.h"

#include <glib/gi18n-lib.h>

static bool is_live(const BtLengthField *own)
{
    const BtCurve *curve = bt_editor_state(own->editor)->curve;
    return curve && MAX(own->from, own->to) < curve->count;
}

static double solved_length(const BtLengthField *own)
{
    const BtState *state = bt_editor_state(own->editor);
    const BtSamples *samples = state->samples;
    const bool fits =
        samples && bt_state_opacity(state) > BT_DIMMED && samples->result->interpolant.count == state->curve->count;
    return fits ? bt_result_length_between(samples->result, own->from, own->to) : NAN;
}

static void set_length(const BtLengthField *own, BtFormula amount)
{
    const double length = amount.value;
    const BtCurve *curve = bt_editor_curve(own->editor);
    if (!isnan(length) || bt_curve_find_length(curve, own->from, own->to) >= 0) {
        BtCurve *edited = bt_edit_length(curve, own->from, own->to, length);
        if (!isnan(length)) {
            bt_keys_set_formula(&edited->lengths[bt_curve_find_length(edited, own->from, own->to)].kept, amount);
        }
        bt_editor_edit(own->editor, edited, isnan(length) ? _("Free Length") : _("Fix Length"));
    }
}

static void type(BtField *field, const char *text, const BtLengthField *own)
{
    BtFormula length = {"length", NULL, NAN}; /* an emptied field is a free one */
    if ((!*text || bt_read_size(own->editor, field, &length)) && is_live(own)) {
        set_length(own, length);
    }
}

static void click_pin(BtField *field, gboolean pinned, const BtLengthField *own)
{
    if (is_live(own)) {
        bt_editor_result(own->editor, bt_editor_state(own->editor)->item->id);
        set_length(own, (BtFormula){"length", NULL, pinned ? solved_length(own) : NAN});
    }
}

void bt_length_field_attach(BtLengthField *own, BtEditor *editor)
{
    own->editor = editor;
    g_signal_connect(own->field, "typed", G_CALLBACK(type), own);
    g_signal_connect(own->field, "pin-clicked", G_CALLBACK(click_pin), own);
}

void bt_length_field_show(BtLengthField *own, int from, int to, const char *name)
{
    BtField *field = own->field;
    const BtState *state = bt_editor_state(own->editor);
    const BtMethod *method = state->curve->method;
    *own = (BtLengthField){field, own->editor, from, to};
    const int index = bt_curve_find_length(state->curve, from, to);
    const bool is_honoured = method->honours & BT_HONOURS_LENGTH;
    const double length = index >= 0 && is_honoured ? state->curve->lengths[index].length : solved_length(own);
    g_autofree char *reason = is_honoured ? NULL : bt_method_refusal(method, BT_HONOURS_LENGTH);
    bt_show_amount(
        state, field, index >= 0 ? bt_keys_expression(state->curve->lengths[index].kept, "length", length) : NULL,
        isnan(length) ? g_strdup("") : bt_format_length(state, length), bt_field_state(is_honoured, index >= 0));
    bt_field_describe(field, name, reason);
}
