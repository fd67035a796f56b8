#include "app/panel/length-field.h"

#include "app/editor/coordinates.h"
#include "app/editor/reading.h"
#include "model/conditions.h"

#include <glib/gi18n-lib.h>

typedef struct {
    BtEditor *editor;
    int from, to;
} Link;

static bool is_live(const Link *link)
{
    const BtCurve *curve = bt_editor_state(link->editor)->curve;
    return curve && MAX(link->from, link->to) < curve->count;
}

static double solved_length(const Link *link)
{
    const BtState *state = bt_editor_state(link->editor);
    const BtSamples *samples = state->answer.good;
    const bool fits =
        samples && bt_state_opacity(state) > BT_DIMMED && samples->result->curve->count == state->curve->count;
    return fits ? bt_result_length_between(samples->result, link->from, link->to) : NAN;
}

static void set_length(const Link *link, double length)
{
    const BtCurve *curve = bt_editor_state(link->editor)->curve;
    if (!isnan(length) || bt_curve_find_length(curve, link->from, link->to) >= 0) {
        bt_editor_edit(link->editor, bt_edit_length(curve, link->from, link->to, length),
                       isnan(length) ? _("Free Length") : _("Fix Length"));
    }
}

static void type(BtField *field, const char *text, const Link *link)
{
    double length = NAN; /* an emptied field is a free one */
    if ((!*text || bt_field_read_size(field, bt_editor_state(link->editor)->document->unit, &length)) &&
        is_live(link)) {
        set_length(link, length);
    }
}

static void click_pin(BtField *field, gboolean pinned, const Link *link)
{
    if (is_live(link)) {
        set_length(link, pinned ? solved_length(link) : NAN);
    }
}

void bt_length_field_attach(BtField *field, BtEditor *editor)
{
    Link *link = g_new(Link, 1);
    *link = (Link){editor, 0, 0};
    g_object_set_data_full(G_OBJECT(field), "length-link", link, g_free);
    g_signal_connect(field, "typed", G_CALLBACK(type), link);
    g_signal_connect(field, "pin-clicked", G_CALLBACK(click_pin), link);
}

void bt_length_field_show(BtField *field, int from, int to, const char *name)
{
    Link *link = g_object_get_data(G_OBJECT(field), "length-link");
    const BtState *state = bt_editor_state(link->editor);
    const BtMethod *method = bt_method_find(state->curve->method);
    *link = (Link){link->editor, from, to};
    const int index = bt_curve_find_length(state->curve, from, to);
    const bool is_honoured = method->honours & BT_HONOURS_LENGTH;
    const double length = index >= 0 && is_honoured ? state->curve->lengths[index].length : solved_length(link);
    g_autofree char *text = isnan(length) ? g_strdup("") : bt_format_length(state, length);
    g_autofree char *reason = is_honoured ? NULL : bt_method_refusal(method, BT_HONOURS_LENGTH);
    bt_field_show(field, text, bt_field_state(is_honoured, index >= 0));
    bt_field_describe(field, name, reason);
}
