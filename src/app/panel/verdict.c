/* The verdict, with the messages and the worst finding. */
#include "app/panel/private.h"

#include "analysis/verdict.h"
#include "analysis/words.h"

#include <glib/gi18n-lib.h>

static const struct {
    const char *style, *icon;
} STYLES[] = {
    [BT_VERDICT_GOOD] = {"success", "batten-good-symbolic"},
    [BT_VERDICT_NEUTRAL] = {"neutral", "batten-neutral-symbolic"},
    [BT_VERDICT_WARNING] = {"warning", "batten-warning-symbolic"},
    [BT_VERDICT_FAILED] = {"error", "batten-warning-symbolic"},
};

/* The last line is for all that the others leave, and also opens their list. */
static void click_line(GtkWidget *button, BtPanel *panel)
{
    const int *index = panel->told_findings;
    for (GtkWidget *before = button; (before = gtk_widget_get_prev_sibling(before));) {
        index++;
    }
    if (!panel->told || panel->state->is_dragging) {
        return;
    }
    if (!gtk_widget_get_next_sibling(button) && !panel->state->settings.shows_findings) {
        bt_panel_toggle_findings(button, panel);
    }
    g_autoptr(BtResult) result = bt_result_ref(panel->told);
    bt_panel_visit(panel, result, &bt_findings_of(result)->at[*index]);
}

void bt_panel_connect_verdict(BtPanel *panel)
{
    for (int i = 0; i < BT_MOST_MESSAGES; i++) {
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", bt_paragraph_new(""), "has-frame", FALSE,
                                         "focus-on-click", FALSE, "tooltip-text", _("Go to This Place"), NULL);
        g_signal_connect(button, "clicked", G_CALLBACK(click_line), panel);
        gtk_box_append(GTK_BOX(panel->messages), button);
    }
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

static void show_line(BtPanel *panel, int line, const char *text, int finding)
{
    GtkWidget *button = gtk_widget_get_first_child(panel->messages);
    for (int i = 0; i < line; i++) {
        button = gtk_widget_get_next_sibling(button);
    }
    panel->told_findings[line] = finding;
    gtk_widget_set_visible(button, text != NULL);
    gtk_label_set_label(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))), text ? text : "");
}

/* Gives the gravest messages a line each, and flags all that those lines tell. Returns how many lines it has used. */
static int show_messages(BtPanel *panel, const BtResult *result, bool *is_told)
{
    const BtFindings *findings = bt_findings_of(result);
    int lines = 0;
    for (int status = BT_STATUS_FAILED; status >= BT_STATUS_OK; status--) {
        for (int i = 0; i < findings->count && lines < BT_MOST_MESSAGES - 1; i++) {
            const int index = findings->at[i].index;
            if (findings->at[i].kind == BT_FINDING_MESSAGE && !is_told[index] &&
                (int)g_array_index(result->solution->messages, BtMessage, index).status == status) {
                g_autofree char *text = fold_message(result, index, is_told);
                show_line(panel, lines++, text, i);
            }
        }
    }
    return lines;
}

static void show_rest(BtPanel *panel, const BtResult *result, const bool *is_told)
{
    const double threshold = panel->state->settings.threshold;
    const BtFindings *findings = bt_findings_of(result);
    const BtFinding *worst = NULL;
    int count = 0;
    for (const BtFinding *finding = findings->at; finding < findings->at + findings->count; finding++) {
        if (bt_finding_is_listed(finding, threshold) &&
            !(finding->kind == BT_FINDING_MESSAGE && is_told[finding->index])) {
            worst = !worst || bt_finding_compare(finding, worst, threshold) < 0 ? finding : worst;
            count++;
        }
    }
    g_autofree char *name = worst ? bt_name_finding(result, worst, panel->state->document->unit, 1) : NULL;
    /* Translators: the worst finding, and the number of the others. */
    g_autofree char *text = count > 1 ? g_strdup_printf(_("%s, and %d more…"), name, count - 1) : g_strdup(name);
    show_line(panel, BT_MOST_MESSAGES - 1, text, worst ? (int)(worst - findings->at) : 0);
}

static void show_lines(BtPanel *panel, const BtResult *result)
{
    G_GNUC_UNUSED g_autoptr(BtResult) old = panel->told;
    panel->told = result ? bt_result_ref(result) : NULL;
    g_autofree bool *is_told = result ? g_new0(bool, result->solution->messages->len + 1) : NULL;
    for (int line = result ? show_messages(panel, result, is_told) : 0; line < BT_MOST_MESSAGES - (result != NULL);
         line++) {
        show_line(panel, line, NULL, 0);
    }
    if (result) {
        show_rest(panel, result, is_told);
    }
}

/* Says what it is of, where more is selected than that. */
static char *describe_scope(const BtState *state)
{
    const BtStrand *strand = state->company ? bt_company_strand(state->company, 0) : NULL;
    if (strand && strand->pieces->len > 1) {
        return g_strdup_printf(_("%u joined curves as one."), strand->pieces->len);
    }
    g_autofree char *name = state->selected_count > 1 ? bt_titles_get(state->titles, state->index) : NULL;
    return name ? g_strdup_printf(_("Of %s."), name) : NULL;
}

void bt_panel_show_verdict(BtPanel *panel)
{
    const BtState *state = panel->state;
    const bool is_waiting = state->item && !state->answer.is_current && (state->is_slow || !state->answer.latest);
    const bool is_starting = !state->item || (state->curve && state->curve->count < 2 && !state->curve->closed);
    const BtResult *result = is_starting || is_waiting ? NULL
                             : state->company          ? state->judged->result
                                                       : state->answer.latest;
    g_auto(BtVerdict) verdict = result ? bt_verdict_at(result, state->document->unit, 1, state->settings.threshold)
                                       : (BtVerdict){.level = BT_VERDICT_NEUTRAL};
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
    gtk_widget_set_opacity(panel->verdict_body, result && !state->answer.is_current ? 0.6 : 1);
    bt_show_text(panel->verdict_title, verdict.title);
    g_autofree char *scope = result ? describe_scope(state) : NULL;
    g_autofree char *detail = scope ? g_strjoin(" ", scope, verdict.detail, NULL) : g_strdup(verdict.detail);
    bt_show_text(panel->verdict_detail, detail);
    bt_widget_set_class(panel->verdict, "short", !state->item);
    show_lines(panel, result);
}
