/* The findings of the whole document in one list, in place of the sections; and the threshold. */
#include "app/panel/private.h"

#include "analysis/words.h"
#include "app/widgets/job.h"
#include "edit/mend.h"
#include "numeric/decimal.h"
#include "render/marks.h"

#include <glib/gi18n-lib.h>

/* The slider's stops, as shares of a curve's size. */
static const double THRESHOLDS[] = {0, 1e-7, 1e-6, 2e-6, 5e-6, 1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3};

static const guint MOST_COUNTED = 999;

static const BtRanked *ranked_at(const BtPanel *panel, guint position)
{
    const GArray *ranking = panel->findings.ranking;
    return ranking && position < ranking->len ? &g_array_index(ranking, BtRanked, position) : NULL;
}

static const BtResult *result_of(const BtPanel *panel, const BtRanked *ranked)
{
    return panel->findings.of->results[ranked->item];
}

/* Whether the list is of the document as it is now. */
static bool is_current(const BtPanel *panel)
{
    return panel->findings.of && panel->findings.of->document == panel->state->document && !panel->state->is_dragging;
}

void bt_panel_visit(BtPanel *panel, const BtResult *result, const BtFinding *finding)
{
    const BtState *state = panel->state;
    if (!result->members && state->item->id != result->id) {
        bt_editor_select(panel->editor, result->id);
    }
    const BtWhere where = finding->kind == BT_FINDING_MESSAGE
                              ? g_array_index(result->solution->messages, BtMessage, finding->index).where
                              : BT_NOWHERE;
    if (state->curve && where.span >= 0 && where.span < bt_curve_span_count(state->curve)) {
        bt_editor_select_span(panel->editor, where.span);
    } else if (where.point >= 0) {
        bt_editor_select_point(panel->editor, where.point);
    }
    bt_editor_point_out(panel->editor, finding->position);
    if (!isnan(creal(finding->position))) {
        g_signal_emit_by_name(panel, "visit", creal(finding->position), cimag(finding->position));
    }
}

static void activate_row(gpointer owner, guint position, GdkModifierType held, int clicks)
{
    BtPanel *panel = owner;
    const BtRanked *ranked = ranked_at(panel, position);
    if (ranked && is_current(panel)) {
        panel->findings.visited = (int)position;
        bt_panel_visit(panel, result_of(panel, ranked), &ranked->finding);
    }
}

typedef struct {
    BtEvaluation *evaluation;
    BtRanked ranked;
    double threshold;
} Request;

static void request_free(gpointer request)
{
    bt_evaluation_unref(((Request *)request)->evaluation);
    g_free(request);
}

static gpointer work(gpointer input, GCancellable *cancel)
{
    const Request *request = input;
    return bt_mend(request->evaluation, &request->ranked, request->threshold, cancel);
}

static void show_rows(BtPanel *panel)
{
    bt_row_list_show(panel->findings.list, panel->findings.ranking ? panel->findings.ranking->len : 0);
}

static void take_mending(gpointer owner, gpointer input, gpointer output)
{
    BtPanel *panel = owner;
    const Request *request = input;
    const BtMending *mending = output;
    if (request->evaluation->document != panel->state->document || panel->state->is_dragging) {
        bt_toast(GTK_WIDGET(panel), _("The document has changed meanwhile, so nothing was mended."));
    } else if (mending->document) {
        bt_editor_commit(panel->editor, bt_document_ref(mending->document), _("Mend"));
        bt_toast_offer(GTK_WIDGET(panel), mending->text, _("Undo"), "win.undo", NULL);
    } else {
        bt_toast_offer(GTK_WIDGET(panel), mending->text, _("Fair…"), "win.fair", NULL);
    }
    show_rows(panel);
}

static void mend(GtkWidget *button, BtPanel *panel)
{
    static const BtJob MEND = {work, take_mending, request_free, (GDestroyNotify)bt_mending_free};
    const guint position = bt_row_position(button);
    const BtRanked *ranked = ranked_at(panel, position);
    if (ranked && is_current(panel)) {
        Request *request = g_new(Request, 1);
        *request = (Request){bt_evaluation_ref(panel->findings.of), *ranked, panel->state->settings.threshold};
        bt_job_start(&panel->findings.job, &MEND, panel, request);
        activate_row(panel, position, 0, 1);
    }
}

static GtkWidget *line_new(const char *style)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL);
    gtk_widget_add_css_class(label, style);
    return label;
}

static GtkWidget *make_row(gpointer owner)
{
    GtkWidget *lines = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
    gtk_box_append(GTK_BOX(lines), line_new("what"));
    gtk_box_append(GTK_BOX(lines), line_new("where"));
    GtkWidget *button = bt_button_new(_("Mend"), NULL);
    gtk_widget_set_valign(button, GTK_ALIGN_CENTER);
    g_signal_connect(button, "clicked", G_CALLBACK(mend), owner);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(row), g_object_new(GTK_TYPE_LABEL, "width-chars", 2, NULL));
    gtk_box_append(GTK_BOX(row), lines);
    gtk_box_append(GTK_BOX(row), button);
    gtk_widget_add_css_class(row, "finding");
    return row;
}

/* Its item, and what the first line leaves out. */
static char *describe_place(const BtPanel *panel, const BtRanked *ranked)
{
    g_autofree char *name = bt_titles_get(panel->state->titles, ranked->item);
    g_autofree char *other = ranked->other >= 0 ? bt_titles_get(panel->state->titles, ranked->other) : NULL;
    g_autofree char *place = other ? g_strdup_printf(_("%s meets %s"), name, other) : g_steal_pointer(&name);
    g_autofree char *weight = bt_describe_weight(&ranked->finding, panel->state->document->unit);
    return weight ? g_strjoin(" · ", weight, place, NULL) : g_steal_pointer(&place);
}

static void show_row(gpointer owner, GtkWidget *row, guint position)
{
    const BtPanel *panel = owner;
    const BtRanked *ranked = ranked_at(panel, position);
    if (!ranked || !is_current(panel)) {
        return;
    }
    const BtDocument *document = panel->state->document;
    GtkWidget *lines = gtk_widget_get_next_sibling(gtk_widget_get_first_child(row));
    GtkWidget *button = gtk_widget_get_last_child(row);
    g_autofree char *mark = bt_marking_markup(bt_finding_marking(ranked->finding.kind, ranked->finding.gravity));
    g_autofree char *what = bt_name_finding(result_of(panel, ranked), &ranked->finding, document->unit, 1);
    g_autofree char *where = describe_place(panel, ranked);
    const bool is_visited = (int)position == panel->findings.visited;
    bt_show_markup(gtk_widget_get_first_child(row), mark);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_first_child(lines)), what);
    gtk_label_set_label(GTK_LABEL(gtk_widget_get_last_child(lines)), where);
    bt_widget_set_tip(lines, ranked->finding.kind == BT_FINDING_MESSAGE ? what : NULL);
    bt_widget_set_class(row, "chosen", is_visited);
    gtk_widget_set_visible(button, bt_can_mend(document, result_of(panel, ranked), ranked));
    gtk_widget_set_sensitive(button, !is_visited || !panel->findings.job);
}

static void slide(BtPanel *panel)
{
    BtSettings settings = panel->state->settings;
    settings.threshold = THRESHOLDS[lround(gtk_range_get_value(panel->findings.slider))];
    if (!panel->is_showing) {
        bt_editor_set_settings(panel->editor, settings);
    }
}

static void build(BtPanel *panel)
{
    static const BtRowKind ROWS = {make_row, show_row, activate_row};
    GtkBox *page = GTK_BOX(panel->findings.page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4));
    GtkBox *heading = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 2));
    gtk_box_append(heading, panel->findings.title = line_new("heading"));
    gtk_widget_set_hexpand(panel->findings.title, TRUE);
    bt_panel_add_icon_button(panel, GTK_WIDGET(heading), "window-close-symbolic", _("Close the Findings"),
                             G_CALLBACK(bt_panel_toggle_findings));
    gtk_box_append(page, GTK_WIDGET(heading));
    panel->findings.list = bt_row_list_new(&ROWS, panel, _("Findings"));
    gtk_widget_set_vexpand(GTK_WIDGET(panel->findings.list), TRUE);
    gtk_box_append(page, GTK_WIDGET(panel->findings.list));
    gtk_box_append(page, panel->findings.threshold = line_new("small"));
    panel->findings.slider =
        GTK_RANGE(gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, G_N_ELEMENTS(THRESHOLDS) - 1, 1));
    gtk_range_set_round_digits(panel->findings.slider, 0);
    gtk_range_set_increments(panel->findings.slider, 1, 1);
    bt_widget_describe(GTK_WIDGET(panel->findings.slider),
                       _("What Is Too Small to See, as a Share of Each Curve's Size"));
    g_signal_connect_swapped(panel->findings.slider, "value-changed", G_CALLBACK(slide), panel);
    gtk_box_append(page, GTK_WIDGET(panel->findings.slider));
    gtk_widget_add_css_class(GTK_WIDGET(page), "findings");
    gtk_box_append(GTK_BOX(gtk_widget_get_parent(panel->scroller)), GTK_WIDGET(page));
}

void bt_panel_toggle_findings(GtkWidget *button, BtPanel *panel)
{
    gtk_widget_activate_action(button, "win.findings", NULL);
}

static void show_threshold(BtPanel *panel)
{
    const BtState *state = panel->state;
    const double threshold = state->settings.threshold;
    guint stop = 0;
    while (stop + 1 < G_N_ELEMENTS(THRESHOLDS) && THRESHOLDS[stop] < threshold) {
        stop++;
    }
    gtk_range_set_value(panel->findings.slider, stop);
    const double length = state->judged ? threshold * bt_box_size(state->judged->bounds) : 0;
    g_autofree char *text =
        threshold == 0 ? g_strdup(_("Nothing is quiet"))
                       : g_strdup_printf(_("Quiet below %s°, or %s %s on this curve"),
                                         bt_decimal_rounded(bt_degrees(bt_threshold_angle(threshold)), 2).text,
                                         bt_decimal_rounded(length, 2).text, bt_unit_name(state->document->unit));
    gtk_label_set_label(GTK_LABEL(panel->findings.threshold), text);
}

void bt_panel_forget_findings(BtPanel *panel)
{
    g_clear_pointer(&panel->findings.of, bt_evaluation_unref);
    g_clear_pointer(&panel->findings.ranking, g_array_unref);
}

/* It waits for all answers, and for the end of a drag. While the list is closed, they are only counted. */
static void rank(BtPanel *panel, bool is_open)
{
    const BtState *state = panel->state;
    const double threshold = state->settings.threshold;
    const bool is_known =
        is_current(panel) && panel->findings.at_threshold == threshold && (panel->findings.ranking || !is_open);
    if (is_known || state->is_dragging || !bt_evaluation_is_complete(state->evaluation)) {
        return;
    }
    bt_panel_forget_findings(panel);
    const GArray *meetings = bt_editor_meetings(panel->editor);
    const BtResult *const *results = bt_editor_shown_results(panel->editor);
    const int count = state->document->count;
    panel->findings.of = bt_evaluation_ref(state->evaluation);
    panel->findings.at_threshold = threshold;
    panel->findings.visited = -1;
    panel->findings.ranking = is_open ? bt_ranking_new(results, count, meetings, threshold) : NULL;
    panel->findings.count =
        is_open ? panel->findings.ranking->len : bt_ranking_count(results, count, meetings, threshold);
}

void bt_panel_show_findings(BtPanel *panel)
{
    const BtState *state = panel->state;
    const bool is_open = state->settings.shows_findings && state->item && !state->is_previewing;
    rank(panel, is_open);
    const guint count = panel->findings.count;
    g_autofree char *badge = g_strdup_printf("%u%s", MIN(count, MOST_COUNTED), count > MOST_COUNTED ? "+" : "");
    bt_show_text(panel->finding_count, count > 0 ? badge : NULL);
    gtk_widget_set_visible(panel->findings_button, state->item && !state->is_previewing);
    gtk_widget_set_visible(panel->scroller, !is_open);
    if (!bt_panel_reveal_section(panel, &panel->findings.page, is_open, build) || state->is_dragging) {
        return;
    }
    g_autofree char *title =
        count == 0
            ? g_strdup(_("No findings"))
            : g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u finding", "%u findings, worst first", count), count);
    gtk_label_set_label(GTK_LABEL(panel->findings.title), title);
    show_threshold(panel);
    show_rows(panel);
}
