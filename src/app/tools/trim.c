/* The tool that trims, extends and splits curves where they cross. Each click adds to its preview. */
#include "app/tools/tool.h"

#include "edit/trim.h"
#include "render/curve.h"

#include <glib/gi18n-lib.h>

static const double PICK_REACH = 10; /* pixels */
static const double DRAWN_STEP = 3;  /* pixels along the piece that would go */
static const double MOST_STEPS = 2000;

typedef enum {
    TRIM,
    EXTEND,
    SPLIT,
    MODE_COUNT,
} Mode;

typedef struct {
    BtTool *tool;
    const BtContext *context;
    GtkWidget *modes[MODE_COUNT];
    BtEvaluation *crossed; /* the evaluation and the item that `cuts` are of, or NULL */
    guint crossed_id;
    GArray *cuts;
} Trimming;

static void forget_cuts(Trimming *trimming)
{
    g_clear_pointer(&trimming->crossed, bt_evaluation_unref);
    g_clear_pointer(&trimming->cuts, g_array_unref);
}

static void trimming_free(gpointer data)
{
    forget_cuts(data);
    g_free(data);
}

static Mode mode_of(const Trimming *trimming)
{
    Mode mode = TRIM;
    while (mode + 1 < MODE_COUNT && !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(trimming->modes[mode]))) {
        mode++;
    }
    return mode;
}

/* The shape nearest to a pixel, with the arc length there; or NULL. */
static const BtResult *pick(const Trimming *trimming, BtVec pixel, double *s)
{
    const BtState *state = trimming->context->state;
    const BtView *view = bt_canvas_view(trimming->context->canvas);
    const BtResult *nearest = NULL;
    double least = PICK_REACH;
    for (int i = 0; i < state->document->count && !isnan(creal(pixel)); i++) {
        const BtAnswer answer = bt_state_answer(state, i);
        const BtItem *item = state->document->items[i];
        const double own = bt_answer_holds(answer) && !item->hidden && !item->locked
                               ? bt_curve_under(view, answer.good, pixel, least)
                               : NAN;
        if (!isnan(own)) {
            least = cabs(bt_view_to_screen(view, bt_path_position(answer.good->path,
                                                                  bt_path_place(answer.good->path, own, BT_LEAVING))) -
                         pixel);
            nearest = answer.good;
            *s = own;
        }
    }
    return nearest;
}

static BtEnd nearer_end(const BtResult *result, double s)
{
    return s < bt_path_length(result->path) / 2 ? BT_START : BT_END;
}

static void show(Trimming *trimming, BtDocument *changed, const char *refusal)
{
    const char *const advice[] = {_("Click the piece that is to go."),
                                  _("Click near the end that is to go on to the next curve."),
                                  _("Click a curve to split it at all of its crossings.")};
    const BtDocument *present = trimming->context->state->document;
    if (!changed && present != bt_tool_document(trimming->tool)) {
        changed = bt_document_ref(present);
    }
    bt_tool_preview_document(trimming->tool, changed, refusal ? refusal : advice[mode_of(trimming)], refusal != NULL);
    bt_editor_evaluate(trimming->context->editor, NULL);
}

static void advise(Trimming *trimming)
{
    show(trimming, NULL, NULL);
}

static void point(BtVec pixel, bool is_press, gpointer data)
{
    Trimming *trimming = data;
    double s = 0;
    const BtResult *result = is_press ? pick(trimming, pixel, &s) : NULL;
    if (!result) {
        return;
    }
    const BtEvaluation *evaluation = trimming->context->state->evaluation;
    const guint id = result->id;
    const Mode mode = mode_of(trimming);
    const char *reason = NULL;
    BtDocument *changed = mode == TRIM     ? bt_document_trim_at(evaluation, result, s, &reason)
                          : mode == EXTEND ? bt_document_extend(evaluation, result, nearer_end(result, s), &reason)
                                           : bt_document_split_at_crossings(evaluation, result, &reason);
    show(trimming, changed, changed ? NULL : reason);
    bt_editor_select(trimming->context->editor, id);
}

static void draw_piece(const BtPainter *painter, const BtView *view, const BtSamples *samples, double from, double to)
{
    const int steps = (int)fmin((to - from) * view->scale / DRAWN_STEP + 1, MOST_STEPS);
    const double length = bt_samples_length(samples);
    BtVec last = 0;
    for (int i = 0; i <= steps; i++) {
        const double s = from + (to - from) * i / steps;
        const BtVec at =
            bt_view_to_screen(view, bt_samples_at(samples, s > length ? s - length : s, BT_LEAVING).position);
        if (i > 0) {
            bt_paint_rule(painter, last, at);
        }
        last = at;
    }
    bt_paint_stroke(painter, BT_INK_EXTREMUM, 1, 4, 0);
}

static void draw(const BtPainter *painter, const BtView *view, gpointer data)
{
    Trimming *trimming = data;
    const BtEvaluation *evaluation = trimming->context->state->evaluation;
    double s = 0;
    const BtResult *result = pick(trimming, bt_canvas_pointer(trimming->context->canvas), &s);
    if (!result) {
        return;
    }
    const BtSamples *samples = bt_samples_of(result);
    if (mode_of(trimming) == EXTEND) {
        bt_paint_halo(
            painter,
            bt_view_to_screen(view, samples->at[nearer_end(result, s) == BT_START ? 0 : samples->count - 1].position));
        return;
    }
    if (trimming->crossed != evaluation || trimming->crossed_id != result->id) {
        forget_cuts(trimming);
        trimming->crossed = bt_evaluation_ref(evaluation);
        trimming->crossed_id = result->id;
        trimming->cuts = bt_cuts_of(result->path, result->id, evaluation->document, evaluation->results);
    }
    double from = 0;
    double to = 0;
    if (mode_of(trimming) == TRIM && bt_trim_piece(result, trimming->cuts, s, &from, &to)) {
        draw_piece(painter, view, samples, from, to);
    }
    for (guint i = 0; i < trimming->cuts->len; i++) {
        const BtVec at = bt_view_to_screen(
            view, bt_samples_at(samples, g_array_index(trimming->cuts, BtCut, i).s, BT_LEAVING).position);
        if (bt_box_holds(painter->page, at)) {
            bt_paint_mark(painter, BT_SHAPE_CIRCLE, at, 4, BT_INK_SELECTED, true);
        }
    }
}

void bt_begin_trimming(const BtContext *context)
{
    const char *const titles[] = {C_("verb", "Trim"), _("Extend"), _("Split")};
    Trimming *trimming = g_new0(Trimming, 1);
    trimming->context = context;
    GtkWidget *controls = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
    gtk_widget_add_css_class(controls, "linked");
    for (Mode mode = TRIM; mode < MODE_COUNT; mode++) {
        trimming->modes[mode] =
            g_object_new(GTK_TYPE_TOGGLE_BUTTON, "label", titles[mode], "group", trimming->modes[TRIM], "active",
                         mode == TRIM, "focus-on-click", FALSE, NULL);
        g_signal_connect_swapped(trimming->modes[mode], "clicked", G_CALLBACK(advise), trimming);
        gtk_box_append(GTK_BOX(controls), trimming->modes[mode]);
    }
    trimming->tool = bt_tool_begin(
        context, _("Trim at Crossings"), controls,
        (BtCanvasExtra){draw, point, _("Click curves, and then Apply. Esc cancels."), trimming}, trimming_free);
    advise(trimming);
}
