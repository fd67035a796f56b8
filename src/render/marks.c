#include "render/marks.h"

#include "analysis/words.h"
#include "numeric/decimal.h"

/* Pixels. */
static const double MARK_GAP = 11;    /* from a tip to its mark */
static const double INNER_GAP = 15;   /* from the curve to a mark on its other side */
static const double MARK_RISE = 12;   /* from the plot's line up to a mark */
static const double MARK_SPACING = 8; /* marks that are closer would hide each other */
static const double LABEL_GAP = 8;

/* Only the worst are marked, one for so many pixels of a curve's size or of the plot's width. More would be a blot. */
static const double ROOM_FOR_MARK = 22;
static const double LEAST_MARKS = 8;
static const double MOST_MARKS = 60;
static const guint MARKS_FOR_LABEL = 3;

static guint marks_within(double pixels)
{
    return (guint)CLAMP(pixels / ROOM_FOR_MARK, LEAST_MARKS, MOST_MARKS);
}

BtMarking bt_finding_marking(BtFindingKind kind, BtGravity gravity)
{
    static const BtShape SHAPES[BT_FINDING_KINDS] = {
        [BT_FINDING_EXTREMUM] = BT_SHAPE_TRIANGLE, [BT_FINDING_INFLECTION] = BT_SHAPE_CROSS,
        [BT_FINDING_STAIR] = BT_SHAPE_SQUARE,      [BT_FINDING_JUMP] = BT_SHAPE_SQUARE,
        [BT_FINDING_KINK] = BT_SHAPE_DIAMOND,      [BT_FINDING_CUSP] = BT_SHAPE_DIAMOND,
        [BT_FINDING_GAP] = BT_SHAPE_CIRCLE,        [BT_FINDING_MESSAGE] = BT_SHAPE_CIRCLE,
    };
    if (gravity == BT_GRAVITY_QUIET) {
        return (BtMarking){BT_SHAPE_CIRCLE, 0.75, BT_INK_QUIET, true};
    }
    const bool is_fault = gravity == BT_GRAVITY_FAULT;
    const double radius = (is_fault ? 4 : 3) * (SHAPES[kind] == BT_SHAPE_SQUARE ? 0.8 : 1);
    return (BtMarking){SHAPES[kind], radius, is_fault ? BT_INK_EXTREMUM : BT_INK_QUIET, is_fault};
}

typedef struct {
    const BtFinding *finding;
    BtGravity gravity;
    BtVec foot, at;
} Mark;

static int by_gravity(gconstpointer a, gconstpointer b)
{
    const Mark *first = a;
    const Mark *second = b;
    return first->gravity != second->gravity ? (int)second->gravity - (int)first->gravity
                                             : bt_by_value(&second->finding->move, &first->finding->move);
}

/* The Marks, without their places, of what has a place on the curve and is at least that grave; worst first. */
static GArray *marks_new(const BtSamples *samples, double threshold, BtGravity least)
{
    const BtFindings *findings = bt_findings_of(samples->result);
    GArray *marks = g_array_sized_new(FALSE, FALSE, sizeof(Mark), findings->count);
    for (const BtFinding *finding = findings->at; finding < findings->at + findings->count; finding++) {
        const BtGravity gravity = bt_finding_gravity(finding, threshold);
        const bool is_hidden = gravity <= BT_GRAVITY_NEEDED && finding->kind > BT_FINDING_INFLECTION;
        if (finding->kind != BT_FINDING_MESSAGE && gravity >= least && !is_hidden) {
            g_array_append_val(marks, ((Mark){finding, gravity, 0, 0}));
        }
    }
    g_array_sort(marks, by_gravity);
    return marks;
}

/* Keeps that mark after the first `*count`, unless it would hide one of them. */
static void keep_if_apart(GArray *marks, guint *count, Mark mark)
{
    for (guint i = 0; i < *count; i++) {
        if (bt_is_near(g_array_index(marks, Mark, i).at, mark.at, MARK_SPACING)) {
            return;
        }
    }
    g_array_index(marks, Mark, (*count)++) = mark;
}

/* In one go for each look. Labels then keep off them. */
static void draw_marks(const BtPainter *painter, const GArray *marks)
{
    g_autofree BtVec *places = g_new(BtVec, marks->len);
    for (int look = 0; look < (BT_GRAVITY_FAULT + 1) * BT_FINDING_KINDS && marks->len > 0; look++) {
        const BtGravity gravity = (BtGravity)(look / BT_FINDING_KINDS);
        const BtFindingKind kind = (BtFindingKind)(look % BT_FINDING_KINDS);
        int count = 0;
        for (const Mark *mark = (gconstpointer)marks->data; mark < (const Mark *)marks->data + marks->len; mark++) {
            if (mark->gravity == gravity && mark->finding->kind == kind) {
                places[count++] = mark->at;
                bt_paint_reserve(painter, bt_box_grown(bt_box_with(bt_box_empty(), mark->at), MARK_SPACING / 2));
            }
        }
        if (count > 0) {
            bt_paint_marks(painter, bt_finding_marking(kind, gravity), places, count);
        }
    }
}

/* To the right of its mark, or else to the left, above or below. */
static void draw_label(const BtPainter *painter, const char *text, const Mark *mark, BtBox room)
{
    static const BtVec WAYS[] = {1, -1, -I, I};
    const BtInk ink = bt_finding_marking(mark->finding->kind, mark->gravity).ink;
    for (guint i = 0; i < G_N_ELEMENTS(WAYS); i++) {
        if (bt_paint_label(painter, text, mark->at + LABEL_GAP * WAYS[i], (bt_vec(1, 1) - WAYS[i]) / 2, ink, room)) {
            return;
        }
    }
}

static char *describe_angle(const BtFinding *kink)
{
    return g_strconcat(bt_decimal_rounded(bt_degrees(kink->size), 2).text, "°", NULL);
}

static const BtExtremum *extremum_of(const BtSamples *samples, const BtFinding *finding)
{
    return finding->kind == BT_FINDING_EXTREMUM
               ? &g_array_index(samples->result->certificate->extrema, BtExtremum, finding->index)
               : NULL;
}

BtVec bt_comb_mark_position(const BtView *view, const BtComb *comb, const BtSamples *samples,
                            const BtExtremum *extremum)
{
    const BtSample at = bt_samples_at(samples, extremum->mark.s, BT_LEAVING);
    const double tooth = bt_comb_reach(comb, bt_result_tidy_curvature(samples->result, extremum->curvature));
    const double reach = (at.is_nib && extremum->curvature >= samples->result->nib_curvature ? 0 : tooth) +
                         copysign(MARK_GAP, tooth != 0 ? tooth : comb->side);
    return bt_view_to_screen(view, extremum->mark.position) + reach * bt_comb_direction(view, at.tangent);
}

static BtVec place_on_canvas(const BtView *view, const BtComb *comb, const BtSamples *samples, const Mark *mark)
{
    if (extremum_of(samples, mark->finding)) {
        return bt_comb_mark_position(view, comb, samples, extremum_of(samples, mark->finding));
    }
    if (mark->finding->kind == BT_FINDING_INFLECTION) {
        return mark->foot;
    }
    const BtSample at = bt_samples_at(samples, mark->finding->s, BT_LEAVING);
    const double bend = at.curvature + bt_samples_at(samples, mark->finding->s, BT_ARRIVING).curvature;
    const double tooth = bt_comb_reach(comb, bend != 0 ? bend : comb->side);
    return mark->foot - copysign(INNER_GAP, tooth) * bt_comb_direction(view, at.tangent);
}

void bt_draw_comb_marks(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples,
                        double threshold)
{
    g_autoptr(GArray) marks = marks_new(samples, threshold, BT_GRAVITY_NEEDED);
    const guint most = marks_within(bt_box_size(samples->bounds) * view->scale);
    const bool is_crowded = bt_comb_is_crowded(painter, view, samples);
    guint count = 0;
    for (guint i = 0; i < marks->len && count < most; i++) {
        Mark mark = g_array_index(marks, Mark, i);
        mark.foot = bt_view_to_screen(view, mark.finding->position);
        if (bt_box_holds(bt_box_grown(painter->page, BT_LONGEST_TOOTH), mark.foot) &&
            (!is_crowded || mark.finding->kind >= BT_FINDING_KINK)) {
            mark.at = place_on_canvas(view, comb, samples, &mark);
            keep_if_apart(marks, &count, mark);
        }
    }
    g_array_set_size(marks, count);
    for (BtGravity gravity = BT_GRAVITY_NOTED; gravity <= BT_GRAVITY_FAULT; gravity++) {
        for (guint i = 0; i < count; i++) {
            const Mark *mark = &g_array_index(marks, Mark, i);
            if (mark->gravity == gravity) {
                bt_paint_rule(painter, mark->foot, mark->at);
            }
        }
        bt_paint_stroke(painter, bt_finding_marking(BT_FINDING_JUMP, gravity).ink, 0.6, 1, 0);
    }
    draw_marks(painter, marks);
    for (guint i = 0, labels = 0; i < count && labels < most / MARKS_FOR_LABEL; i++) {
        const Mark *mark = &g_array_index(marks, Mark, i);
        g_autofree char *angle = mark->finding->kind == BT_FINDING_KINK ? describe_angle(mark->finding) : NULL;
        if (angle && ++labels) {
            draw_label(painter, angle, mark, painter->page);
        }
    }
}

static BtVec place_in_plot(const BtPlot *plot, const BtSamples *samples, const Mark *mark)
{
    const BtFinding *finding = mark->finding;
    const BtExtremum *extremum = extremum_of(samples, finding);
    if (extremum) {
        const BtVec at = bt_plot_position(plot, samples, finding->s, BT_LEAVING, extremum->curvature);
        return bt_vec(creal(at), fmax(cimag(at) - (mark->gravity == BT_GRAVITY_QUIET ? MARK_RISE / 2 : MARK_RISE),
                                      plot->frame.bottom));
    }
    if (finding->kind == BT_FINDING_INFLECTION) {
        const BtVec at = bt_plot_position(plot, samples, finding->s, BT_LEAVING, 0);
        return plot->kind->has_poles && plot->kind->has_sides ? bt_vec(creal(at), cimag(bt_plot_to_screen(plot, 0)))
                                                              : at;
    }
    const BtSample sides[] = {bt_samples_at(samples, finding->s, BT_ARRIVING),
                              bt_samples_at(samples, finding->s, BT_LEAVING)};
    return (bt_plot_within(plot, &sides[0]) + bt_plot_within(plot, &sides[1])) / 2;
}

/* A kink's angle, a fault's height, or the radius of a spike that runs out of the plot; else NULL. */
static char *describe_in_plot(const BtPlot *plot, const BtSamples *samples, const Mark *mark)
{
    const BtExtremum *extremum = extremum_of(samples, mark->finding);
    const double most =
        plot->kind->is_logarithmic ? pow(10, plot->range.top) : fmax(plot->range.top, -plot->range.bottom);
    if (extremum && plot->kind->shows_radii && fabs(extremum->curvature) > most) {
        return bt_describe_radius(extremum->curvature);
    }
    if (extremum && mark->gravity == BT_GRAVITY_FAULT) {
        return g_strconcat(bt_decimal_rounded(100 * extremum->height / samples->result->certificate->peak, 2).text, "%",
                           NULL);
    }
    return mark->finding->kind == BT_FINDING_KINK ? describe_angle(mark->finding) : NULL;
}

void bt_draw_plot_marks(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, double threshold)
{
    if (bt_plot_is_crowded(plot, samples)) {
        return;
    }
    g_autoptr(GArray) marks = marks_new(samples, threshold, BT_GRAVITY_QUIET);
    const guint most = marks_within(plot->frame.right - plot->frame.left);
    guint count = 0;
    for (guint i = 0; i < marks->len && count < most; i++) {
        Mark mark = g_array_index(marks, Mark, i);
        mark.at = place_in_plot(plot, samples, &mark);
        keep_if_apart(marks, &count, mark);
    }
    g_array_set_size(marks, count);
    draw_marks(painter, marks);
    for (guint i = 0, labels = 0; i < count && labels < most / MARKS_FOR_LABEL; i++) {
        g_autofree char *text = describe_in_plot(plot, samples, &g_array_index(marks, Mark, i));
        if (text && ++labels) {
            draw_label(painter, text, &g_array_index(marks, Mark, i), bt_box_grown(plot->frame, LABEL_GAP));
        }
    }
}
