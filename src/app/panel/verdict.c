/* The verdict with its messages. */
#include "app/panel/private.h"

#include "analysis/verdict.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *style, *icon;
} STYLES[] = {
    [BT_VERDICT_GOOD] = {"success", "batten-good-symbolic"},
    [BT_VERDICT_NEUTRAL] = {"neutral", "batten-neutral-symbolic"},
    [BT_VERDICT_WARNING] = {"warning", "batten-warning-symbolic"},
    [BT_VERDICT_FAILED] = {"error", "batten-warning-symbolic"},
};

static void select_place(GtkButton *button, BtPanel *panel)
{
    const BtWhere *where = panel->message_places;
    for (GtkWidget *before = GTK_WIDGET(button); (before = gtk_widget_get_prev_sibling(before));) {
        where++;
    }
    const BtCurve *curve = panel->state->curve;
    const int point = where->span >= 0 ? where->span : where->point;
    if (!curve || point < 0 || point >= (where->span >= 0 ? bt_curve_span_count(curve) : curve->count)) {
        return;
    }
    if (where->span >= 0) {
        bt_editor_select_span(panel->editor, point);
    } else {
        bt_editor_select_point(panel->editor, point);
    }
    const BtVec place = curve->points[point].position;
    g_signal_emit_by_name(panel, "reveal", creal(place), cimag(place));
}

static void add_message(BtPanel *panel, const char *text, BtWhere where)
{
    GtkWidget *label = bt_paragraph_new(text);
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, "focus-on-click", FALSE, NULL);
    if (where.point >= 0 || where.span >= 0) {
        gtk_widget_set_tooltip_text(button, _("Select This Place"));
    }
    g_signal_connect(button, "clicked", G_CALLBACK(select_place), panel);
    gtk_box_append(GTK_BOX(panel->messages), button);
}

static bool says_the_same(const BtMessage *a, const BtMessage *b)
{
    return g_str_equal(a->code, b->code) && g_str_equal(a->text, b->text);
}

/* The message at `first`, and how many later ones say the same at other places. */
static char *fold_message(const BtResult *result, guint first, bool *is_told)
{
    const GArray *messages = result->solution->messages;
    const BtMessage *message = &g_array_index(messages, BtMessage, first);
    int others = -1;
    for (guint i = first; i < messages->len; i++) {
        const bool is_same = says_the_same(message, &g_array_index(messages, BtMessage, i));
        is_told[i] |= is_same;
        others += is_same;
    }
    g_autofree char *place = bt_message_place(message, result->interpolant.count, 1);
    g_autofree char *text = bt_message_text(message, 1);
    if (place && others > 0) {
        /* Translators: a place such as “Point 3”, the number of further places, and a message. */
        return g_strdup_printf(_("%s, and %d more: %s"), place, others, text);
    }
    return place ? g_strjoin(": ", place, text, NULL) : g_steal_pointer(&text);
}

/* Fills in the texts of the gravest messages and their BtWheres, and then says how many are left. */
static void choose_messages(const BtResult *result, GPtrArray *texts, GArray *places)
{
    const GArray *messages = result->solution->messages;
    g_autofree bool *is_told = g_new0(bool, messages->len);
    guint left = 0;
    for (int status = BT_STATUS_FAILED; status >= BT_STATUS_OK; status--) {
        for (guint i = 0; i < messages->len; i++) {
            const BtMessage *message = &g_array_index(messages, BtMessage, i);
            if ((int)message->status != status || is_told[i]) {
                continue;
            }
            if (texts->len < BT_MOST_MESSAGES) {
                g_ptr_array_add(texts, fold_message(result, i, is_told));
            } else if (left++ > 0) {
                continue;
            }
            g_array_append_val(places, message->where);
        }
    }
    if (left > 0) {
        g_ptr_array_add(texts, g_strdup_printf(_("… and %u more."), left));
    }
}

/* The buttons are made again only when their texts change, which few frames of a drag do. */
static void show_messages(BtPanel *panel, const BtResult *result)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_null_terminated(BT_MOST_MESSAGES + 1, g_free, TRUE);
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(BtWhere));
    if (result) {
        choose_messages(result, texts, places);
    }
    g_autofree char *all = g_strjoinv("\n", (char **)texts->pdata);
    if (g_strcmp0(all, panel->shown_messages) != 0) {
        g_free(panel->shown_messages);
        panel->shown_messages = g_steal_pointer(&all);
        bt_box_remove_all(GTK_BOX(panel->messages));
        for (guint i = 0; i < texts->len; i++) {
            panel->message_places[i] = g_array_index(places, BtWhere, i);
            add_message(panel, texts->pdata[i], panel->message_places[i]);
        }
        gtk_widget_set_visible(panel->messages, texts->len > 0);
    }
}

void bt_panel_show_verdict(BtPanel *panel)
{
    const BtState *state = panel->state;
    const bool is_waiting = state->item && !state->answer.is_current && (state->is_slow || !state->answer.latest);
    const bool is_starting = !state->item || (state->curve && state->curve->count < 2 && !state->curve->closed);
    const BtResult *result = is_starting || is_waiting ? NULL : state->answer.latest;
    g_auto(BtVerdict) verdict =
        result ? bt_verdict(result, state->document->unit, 1) : (BtVerdict){.level = BT_VERDICT_NEUTRAL};
    if (is_starting) {
        verdict.title = g_strdup(_("No curve yet"));
        verdict.detail = g_strdup(state->curve ? _("Add a second point with the pen.")
                                               : _("Click on the canvas with the pen, or open an example."));
    } else if (is_waiting) {
        verdict.title = g_strdup(_("Solving…"));
    }
    GtkWidget *heading = gtk_widget_get_parent(panel->verdict_title);
    if (!gtk_widget_has_css_class(heading, STYLES[verdict.level].style)) {
        gtk_widget_set_css_classes(heading, (const char *[]){STYLES[verdict.level].style, NULL});
        gtk_image_set_from_icon_name(GTK_IMAGE(panel->verdict_icon), STYLES[verdict.level].icon);
    }
    gtk_widget_set_visible(panel->verdict, state->item || !state->is_previewing);
    gtk_widget_set_visible(panel->verdict_icon, result != NULL);
    gtk_widget_set_visible(panel->spinner, state->is_slow);
    gtk_widget_set_opacity(gtk_widget_get_first_child(panel->verdict), result && !state->answer.is_current ? 0.6 : 1);
    bt_show_text(panel->verdict_title, verdict.title);
    bt_show_text(panel->verdict_detail, verdict.detail);
    show_messages(panel, result);
}
