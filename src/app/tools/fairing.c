/* The tools Fair and Simplify: a tolerance, and a live preview of what it does to the edited curve. */
#include "app/tools/tool.h"

#include "app/tools/moves.h"
#include "app/widgets/job.h"
#include "app/widgets/tolerance.h"
#include "edit/fairing/fairing.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const char *title;
    const char *purpose;
    BtChange change;
    char *(*describe)(const BtOutcome *outcome, BtUnit unit);
} Kind;

static const Kind FAIR = {N_("Fair"), N_("Moves points a little, to take bumps out of the curvature."), bt_fair,
                          bt_describe_faired};
static const Kind SIMPLIFY = {N_("Simplify"), N_("Finds few points that give nearly the same curve."), bt_simplify,
                              bt_describe_simplified};
static const Kind SIMPLIFY_OUTLINE = {
    N_("Simplify"), N_("Turns the whole outline into points that you can drag. Corners and straights stay."),
    bt_simplify, bt_describe_simplified};

/* It lives as long as its tool. */
typedef struct {
    const Kind *kind;
    BtTool *tool;
    BtTolerance *tolerance;
    GtkCheckButton *keeps_nodes; /* NULL unless the curve is an outline */
    GtkCheckButton *is_fair;     /* NULL for Fair, and for a part of the curve */
    BtUnit unit;
    bool *chosen; /* or NULL for the whole curve */
    GCancellable *job;
    BtOutcome *shown; /* or NULL */
} Fairing;

static void fairing_free(gpointer data)
{
    Fairing *fairing = data;
    bt_job_cancel(&fairing->job);
    g_clear_pointer(&fairing->shown, bt_outcome_unref);
    g_free(fairing->chosen);
    g_free(fairing);
}

typedef struct {
    BtChange change;
    BtCurve *curve;
    double tolerance;
    bool *chosen;
} Request;

static void request_free(gpointer data)
{
    Request *request = data;
    bt_curve_unref(request->curve);
    g_free(request->chosen);
    g_free(request);
}

static gpointer work(gpointer input, GCancellable *cancel)
{
    const Request *request = input;
    return request->change(request->curve, request->tolerance, request->chosen, cancel);
}

static void show(gpointer owner, gpointer input, gpointer output)
{
    Fairing *fairing = owner;
    const BtOutcome *outcome = output;
    g_clear_pointer(&fairing->shown, bt_outcome_unref);
    bt_tolerance_offer(fairing->tolerance, outcome->curve ? NAN : outcome->needed);
    if (!outcome->curve) {
        g_autofree char *refusal = bt_describe_refusal(outcome, fairing->unit);
        bt_tool_preview(fairing->tool, NULL, refusal, false);
        return;
    }
    fairing->shown = bt_outcome_ref(outcome);
    g_autofree char *summary = fairing->kind->describe(outcome, fairing->unit);
    g_autofree char *warning = bt_describe_side_effects(outcome);
    g_autofree char *status = g_strjoin("\n", summary, warning, NULL);
    bt_tool_preview(fairing->tool, bt_curve_ref(outcome->curve), status, warning != NULL);
}

static const BtJob PREVIEW = {work, show, request_free, (GDestroyNotify)bt_outcome_unref};

static void ask_for_preview(Fairing *fairing)
{
    BtTool *tool = fairing->tool;
    const BtCurve *origin = bt_tool_origin(tool);
    Request *request = g_new(Request, 1);
    const bool keeps_nodes = fairing->keeps_nodes && gtk_check_button_get_active(fairing->keeps_nodes);
    const bool is_fair = fairing->is_fair && gtk_check_button_get_active(fairing->is_fair);
    if (fairing->is_fair) {
        gtk_widget_set_sensitive(GTK_WIDGET(fairing->is_fair), !keeps_nodes);
    }
    *request = (Request){keeps_nodes ? bt_keep_nodes
                         : is_fair   ? bt_simplify_fair
                                     : fairing->kind->change,
                         bt_curve_ref(origin), bt_tolerance_value(fairing->tolerance),
                         g_memdup2(fairing->chosen, origin->count * sizeof(bool))};
    bt_tool_wait(tool);
    bt_job_start(&fairing->job, &PREVIEW, fairing, request);
}

static void draw(const BtPainter *painter, const BtView *view, gpointer data)
{
    const Fairing *fairing = data;
    if (fairing->shown) {
        bt_draw_moves(painter, view, fairing->shown);
    }
}

/* Adds the points between the only two chosen ones; on a loop, those on the way that has fewer. */
static void choose_between(const BtCurve *curve, bool *chosen)
{
    int ends[2] = {0};
    for (int i = 0, found = 0; i < curve->count && found < 2; i++) {
        if (chosen[i]) {
            ends[found++] = i;
        }
    }
    const bool wraps = curve->closed && 2 * (ends[1] - ends[0]) > curve->count;
    for (int i = 0; i < curve->count; i++) {
        chosen[i] |= (ends[0] < i && i < ends[1]) != wraps;
    }
}

/* Settles which points the tool works on, and shows them as selected. NULL stands for all. */
static bool *choose_stretch(const BtContext *context)
{
    const BtState *state = context->state;
    if (state->chosen_count < 2 || bt_curve_uses_controls(state->curve)) {
        return NULL;
    }
    g_autofree bool *chosen = g_memdup2(state->chosen, state->curve->count * sizeof(bool));
    if (state->chosen_count == 2) {
        choose_between(state->curve, chosen);
        bt_editor_select_points(context->editor, chosen);
    }
    return state->chosen_count < state->curve->count ? g_steal_pointer(&chosen) : NULL;
}

static GtkWidget *note_new(const char *text, const char *style)
{
    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 1, NULL);
    gtk_widget_add_css_class(label, style);
    return label;
}

static GtkWidget *controls_new(const Fairing *fairing, const BtState *state)
{
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 8));
    gtk_box_append(box, note_new(_(fairing->kind->purpose), "dim-label"));
    if (fairing->chosen) {
        g_autofree char *scope =
            g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "Works on the %d selected point only.",
                                        "Works on the %d selected points only.", state->chosen_count),
                            state->chosen_count);
        gtk_box_append(box, note_new(scope, "accent"));
    }
    gtk_box_append(box, GTK_WIDGET(fairing->tolerance));
    if (fairing->is_fair) {
        gtk_box_append(box, GTK_WIDGET(fairing->is_fair));
    }
    if (fairing->keeps_nodes) {
        gtk_box_append(box, GTK_WIDGET(fairing->keeps_nodes));
    }
    return GTK_WIDGET(box);
}

/* Above 0. An outline may reach far beyond its points. */
static double curve_size(const BtState *state)
{
    const double size =
        bt_box_size(bt_answer_holds(state->answer) ? state->samples->bounds : bt_curve_bounds(state->curve));
    return size > 0 ? size : 1;
}

static void begin(const BtContext *context, const Kind *kind)
{
    bt_context_settle(context);
    bt_editor_result(context->editor, context->state->item->id);
    Fairing *fairing = g_new0(Fairing, 1);
    fairing->kind = kind;
    fairing->unit = context->state->document->unit;
    fairing->chosen = choose_stretch(context);
    fairing->tolerance = bt_tolerance_new(curve_size(context->state), fairing->unit);
    if (kind != &FAIR && !fairing->chosen) {
        fairing->is_fair = GTK_CHECK_BUTTON(bt_remembered_check_new(
            _("Make It Fair"), _("Give a fair curve with few extrema, and find corners and straights"),
            "simplify-fair"));
        g_signal_connect_swapped(fairing->is_fair, "toggled", G_CALLBACK(ask_for_preview), fairing);
    }
    if (kind == &SIMPLIFY_OUTLINE) {
        fairing->keeps_nodes = GTK_CHECK_BUTTON(bt_remembered_check_new(
            _("Keep the Nodes"), _("Use the outline's own nodes, and pin its level and upright tangents"),
            "simplify-keeps-nodes"));
    }
    fairing->tool = bt_tool_begin(context, _(kind->title), controls_new(fairing, context->state),
                                  (BtCanvasExtra){draw, .data = fairing}, fairing_free);
    g_signal_connect_swapped(fairing->tolerance, "changed", G_CALLBACK(ask_for_preview), fairing);
    if (fairing->keeps_nodes) {
        g_signal_connect_swapped(fairing->keeps_nodes, "toggled", G_CALLBACK(ask_for_preview), fairing);
    }
    ask_for_preview(fairing);
    gtk_widget_child_focus(GTK_WIDGET(fairing->tolerance), GTK_DIR_TAB_FORWARD);
}

bool bt_can_fair(const BtState *state)
{
    return bt_can_begin_tool(state) || state->selected_count > 1;
}

void bt_begin_fairing(const BtContext *context)
{
    bt_context_settle(context);
    if (context->state->selected_count > 1 || !context->state->curve || bt_curve_uses_controls(context->state->curve)) {
        bt_begin_fairing_many(context, false);
    } else {
        begin(context, &FAIR);
    }
}

void bt_begin_simplifying(const BtContext *context)
{
    bt_context_settle(context); /* or the curve might be another tool's preview */
    begin(context, bt_curve_uses_controls(context->state->curve) ? &SIMPLIFY_OUTLINE : &SIMPLIFY);
}
