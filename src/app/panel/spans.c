/* What is asked of spans and stretches: their types and their lengths. */
#include "app/panel/private.h"

#include "app/commands/points.h"
#include "model/conditions.h"

#include <glib/gi18n-lib.h>

void bt_panel_connect_spans(BtPanel *panel)
{
    bt_span_chooser_attach(&panel->span_type, panel->editor);
    bt_span_chooser_attach(&panel->start_span, panel->editor);
    bt_span_chooser_attach(&panel->end_span, panel->editor);
    bt_length_field_attach(&panel->stretch_length, panel->editor);
    bt_length_field_attach(&panel->whole_length, panel->editor);
}

static void show_selection(BtPanel *panel)
{
    const BtState *state = panel->state;
    int from = 0;
    int to = 0;
    const bool has_stretch = bt_selected_stretch(state, &from, &to);
    gtk_widget_set_visible(panel->span_row, state->span >= 0);
    gtk_widget_set_visible(panel->stretch_row, has_stretch);
    if (state->span >= 0) {
        bt_span_chooser_show(&panel->span_type, state->span, _("Type of the Span"));
    }
    if (has_stretch) {
        g_autofree char *name = g_strdup_printf(_("Length from Point %d to Point %d"), from + 1, to + 1);
        bt_length_field_show(&panel->stretch_length, from, to, name);
    }
}

static GtkWidget *add_length_row(BtPanel *panel, BtLengthField *length)
{
    length->field = g_object_new(BT_TYPE_FIELD, "pinnable", TRUE, NULL);
    bt_length_field_attach(length, panel->editor);
    return bt_panel_add_row(panel, panel->lengths, "", GTK_WIDGET(length->field));
}

/* Each fixed length of a part of the curve has a row. Rows are hidden and not removed, since one may have the focus. */
static void show_lengths(BtPanel *panel, int whole)
{
    const BtCurve *curve = panel->state->curve;
    GtkWidget *row = gtk_widget_get_first_child(panel->lengths);
    int listed = 0;
    for (int i = 0; i < curve->length_count && listed < BT_MOST_LENGTH_ROWS; i++) {
        const BtLength *length = &curve->lengths[i];
        if (i != whole) {
            row = row ? row : add_length_row(panel, &panel->fixed_lengths[listed]);
            g_autofree char *label = g_strdup_printf("%d–%d", length->from + 1, length->to + 1);
            g_autofree char *name =
                g_strdup_printf(_("Fixed Length from Point %d to Point %d"), length->from + 1, length->to + 1);
            gtk_label_set_label(GTK_LABEL(gtk_widget_get_first_child(row)), label);
            bt_length_field_show(&panel->fixed_lengths[listed], length->from, length->to, name);
            gtk_widget_set_visible(row, TRUE);
            row = gtk_widget_get_next_sibling(row);
            listed++;
        }
    }
    for (; row; row = gtk_widget_get_next_sibling(row)) {
        gtk_widget_set_visible(row, FALSE);
    }
    gtk_widget_set_visible(panel->lengths, listed > 0);
}

static char *describe_spare(const BtState *state, const BtMethod *method)
{
    if (!method->most_conditions || !state->samples || state->answer.latest != state->answer.good ||
        state->answer.good->interpolant.curve->method != method) {
        return NULL;
    }
    g_autoptr(GArray) runs = bt_runs_new(state->curve, method);
    if (g_array_index(runs, BtRun, 0).closed) {
        return g_strdup(_("Closing the curve takes all of its conditions."));
    }
    const int spare = state->answer.good->solution->spare;
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%d of its %d conditions is spare.", "%d of its %d conditions are spare.", spare),
        spare, (int)runs->len * method->most_conditions);
}

void bt_panel_show_spans(BtPanel *panel)
{
    const BtCurve *curve = panel->state->curve;
    if (!curve) {
        return;
    }
    show_selection(panel);
    if (curve->count < 2) {
        return;
    }
    const BtMethod *method = curve->method;
    const int last = curve->closed ? 0 : curve->count - 1;
    const int whole = bt_curve_find_length(curve, 0, last);
    gtk_widget_set_visible(panel->end_spans_row,
                           method->honours & (BT_HONOURS_LINE | BT_HONOURS_ARC | BT_HONOURS_CLOTHOID));
    gtk_widget_set_visible(panel->whole_row, method->honours & BT_HONOURS_LENGTH || whole >= 0);
    bt_span_chooser_show(&panel->start_span, 0, _("Type of the First Span"));
    bt_span_chooser_show(&panel->end_span, curve->count - 2, _("Type of the Last Span"));
    bt_length_field_show(&panel->whole_length, 0, last, _("Length of the Whole Curve"));
    show_lengths(panel, whole);
    g_autofree char *spare = describe_spare(panel->state, method);
    bt_show_text(panel->spare_note, spare);
}
