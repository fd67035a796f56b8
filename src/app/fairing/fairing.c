#include "app/fairing/fairing.h"

#include "analysis/fairing/fairing.h"
#include "app/editor/errand.h"
#include "app/fairing/moves.h"
#include "app/fairing/tolerance.h"
#include "app/window/private.h"
#include "app/window/task.h"

#include <glib/gi18n-lib.h>

static const char TOOL_KEY[] = "bt-fairing-tool";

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
static const Kind MAKE_EDITABLE = {
    N_("Make Editable"), N_("Turns the whole outline into points that you can drag. Corners and straights stay."),
    bt_simplify, bt_describe_simplified};

/* It lives as long as its task. */
typedef struct {
    const Kind *kind;
    BtTask *task;
    BtTolerance *tolerance;
    GtkCheckButton *keeps_nodes; /* NULL unless the curve is an outline */
    BtUnit unit;
    bool *chosen; /* or NULL for the whole curve */
    GCancellable *errand;
    BtOutcome *shown; /* or NULL */
} Tool;

static void tool_free(gpointer data)
{
    Tool *tool = data;
    bt_errand_cancel(&tool->errand);
    g_clear_pointer(&tool->shown, bt_outcome_unref);
    g_free(tool->chosen);
    g_free(tool);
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
    Tool *tool = owner;
    const BtOutcome *outcome = output;
    g_clear_pointer(&tool->shown, bt_outcome_unref);
    if (!outcome->curve) {
        bt_task_preview(tool->task, NULL, outcome->reason, false);
        return;
    }
    tool->shown = bt_outcome_ref(outcome);
    g_autofree char *summary = tool->kind->describe(outcome, tool->unit);
    g_autofree char *warning = bt_describe_side_effects(outcome);
    g_autofree char *status = g_strjoin("\n", summary, warning, NULL);
    bt_task_preview(tool->task, bt_curve_ref(outcome->curve), status, warning != NULL);
}

static const BtErrand PREVIEW = {work, show, request_free, (GDestroyNotify)bt_outcome_unref};

static void ask_for_preview(BtTask *task)
{
    Tool *tool = g_object_get_data(G_OBJECT(task), TOOL_KEY);
    const BtCurve *origin = bt_task_origin(task);
    Request *request = g_new(Request, 1);
    const bool keeps_nodes = tool->keeps_nodes && gtk_check_button_get_active(tool->keeps_nodes);
    *request = (Request){keeps_nodes ? bt_keep_nodes : tool->kind->change, bt_curve_ref(origin),
                         bt_tolerance_value(tool->tolerance), g_memdup2(tool->chosen, origin->count * sizeof(bool))};
    bt_task_wait(task);
    bt_errand_start(&tool->errand, &PREVIEW, tool, request);
}

static void draw(const BtPainter *painter, const BtView *view, gpointer task)
{
    const Tool *tool = g_object_get_data(task, TOOL_KEY);
    if (tool->shown) {
        bt_draw_moves(painter, view, tool->shown);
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

/* Settles which points the task works on, and shows them as selected. NULL stands for all. */
static bool *choose_stretch(BtWindow *window)
{
    const BtState *state = window->state;
    if (state->chosen_count < 2 || bt_curve_is_outline(state->curve)) {
        return NULL;
    }
    g_autofree bool *chosen = g_memdup2(state->chosen, state->curve->count * sizeof(bool));
    if (state->chosen_count == 2) {
        choose_between(state->curve, chosen);
        bt_editor_select_points(window->editor, chosen);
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

static GtkWidget *controls_new(const Tool *tool, const BtState *state)
{
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 8));
    gtk_box_append(box, note_new(_(tool->kind->purpose), "dim-label"));
    if (tool->chosen) {
        g_autofree char *scope =
            g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "Works on the %d selected point only.",
                                        "Works on the %d selected points only.", state->chosen_count),
                            state->chosen_count);
        gtk_box_append(box, note_new(scope, "accent"));
    }
    gtk_box_append(box, GTK_WIDGET(tool->tolerance));
    if (tool->keeps_nodes) {
        gtk_box_append(box, GTK_WIDGET(tool->keeps_nodes));
    }
    return GTK_WIDGET(box);
}

/* Above 0. An outline may reach far beyond its points. */
static double curve_size(const BtState *state)
{
    const double size =
        bt_box_size(bt_answer_holds(state->answer) ? state->answer.good->bounds : bt_curve_bounds(state->curve));
    return size > 0 ? size : 1;
}

static void begin(BtWindow *window, const Kind *kind)
{
    bt_window_settle(window);
    Tool *tool = g_new0(Tool, 1);
    tool->kind = kind;
    tool->unit = window->state->document->unit;
    tool->chosen = choose_stretch(window);
    tool->tolerance = bt_tolerance_new(curve_size(window->state), tool->unit);
    if (kind == &MAKE_EDITABLE) {
        tool->keeps_nodes =
            g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Keep the Nodes"), "tooltip-text",
                         _("Use the outline's own nodes, and pin its level and upright tangents"), NULL);
    }
    tool->task = bt_task_begin(window, _(kind->title), controls_new(tool, window->state));
    g_object_set_data_full(G_OBJECT(tool->task), TOOL_KEY, tool, tool_free);
    g_signal_connect_object(tool->tolerance, "changed", G_CALLBACK(ask_for_preview), tool->task, G_CONNECT_SWAPPED);
    if (tool->keeps_nodes) {
        g_signal_connect_object(tool->keeps_nodes, "toggled", G_CALLBACK(ask_for_preview), tool->task,
                                G_CONNECT_SWAPPED);
    }
    bt_canvas_set_extra(window->canvas, draw, G_OBJECT(tool->task));
    ask_for_preview(tool->task);
    gtk_widget_child_focus(GTK_WIDGET(tool->tolerance), GTK_DIR_TAB_FORWARD);
}

void bt_window_fair(BtWindow *window)
{
    begin(window, &FAIR);
}

void bt_window_simplify(BtWindow *window)
{
    bt_window_settle(window); /* or the curve might be another task's preview */
    begin(window, bt_curve_is_outline(window->state->curve) ? &MAKE_EDITABLE : &SIMPLIFY);
}
