/* The page, the picture, the paint, the grid, the guides, the other curves with their combs, the ghost and the rulers.
 * They are kept as pixels, so that a drag costs the same among 500 curves as alone. */
#include "app/canvas/private.h"

#include "render/curve.h"
#include "render/grid.h"
#include "render/guides.h"
#include "render/marks.h"
#include "render/picture.h"

static const guint MOST_MARKED = 12; /* strands; more have faint combs without marks */

/* All that the pixels were drawn from. */
struct BtBackdrop {
    BtView view;
    BtSamples *ghost;   /* or NULL */
    BtComb comb;        /* of the ghost and of the other strands; all 0 if they have none */
    BtCompany *company; /* or NULL */
    double threshold;
    BtDocument *document;
    int index;          /* of the curve that is left out */
    GPtrArray *answers; /* the latest answer of each other curve that is shown and has one */
    BtSamples *painted; /* of the edited curve, if that is part of a shape; else NULL */
    GPtrArray *levels;  /* of the picture, or NULL */
};

void bt_backdrop_free(BtBackdrop *backdrop)
{
    g_clear_pointer(&backdrop->ghost, bt_samples_unref);
    g_clear_pointer(&backdrop->painted, bt_samples_unref);
    g_clear_pointer(&backdrop->company, bt_company_unref);
    bt_document_unref(backdrop->document);
    g_ptr_array_unref(backdrop->answers);
    g_clear_pointer(&backdrop->levels, g_ptr_array_unref);
    g_free(backdrop);
}

static bool has_same_setting(const BtDocument *a, const BtDocument *b)
{
    bool is_same = a->unit == b->unit && a->guide_count == b->guide_count && a->picture.origin == b->picture.origin &&
                   a->picture.pixel == b->picture.pixel && a->picture.angle == b->picture.angle &&
                   a->picture.opacity == b->picture.opacity && a->kept == b->kept && a->page.is_set == b->page.is_set &&
                   a->page.corner == b->page.corner && a->page.size == b->page.size;
    for (int i = 0; i < a->guide_count && is_same; i++) {
        is_same = a->guides[i].upright == b->guides[i].upright && a->guides[i].position == b->guides[i].position;
    }
    return is_same;
}

static bool has_same_curves(BtCanvas *canvas, const BtBackdrop *backdrop)
{
    const BtDocument *document = canvas->state->document;
    bool is_same = document->count == backdrop->document->count && canvas->state->index == backdrop->index;
    guint answered = 0;
    for (int i = 0; i < document->count && is_same; i++) {
        const BtResult *latest =
            i != backdrop->index && !document->items[i]->hidden ? bt_state_answer(canvas->state, i).latest : NULL;
        is_same = i == backdrop->index || document->items[i] == backdrop->document->items[i];
        if (latest) {
            is_same = is_same && answered < backdrop->answers->len && backdrop->answers->pdata[answered++] == latest;
        }
    }
    return is_same && answered == backdrop->answers->len;
}

/* Paint follows a drag only where that is quick, and else catches up at its end. */
static bool has_same_paint(BtCanvas *canvas, const BtBackdrop *backdrop)
{
    static const guint MOST_REPAINTED = 200; /* curves */
    const BtState *state = canvas->state;
    const BtItem *old = backdrop->index >= 0 ? backdrop->document->items[backdrop->index] : NULL;
    if (!old || (old->style.element == 0 && state->item->style.element == 0) ||
        (state->is_dragging && !state->is_previewing && backdrop->answers->len > MOST_REPAINTED)) {
        return true;
    }
    return old == state->item && backdrop->painted == state->samples;
}

static BtComb comb_behind(const BtCanvas *canvas)
{
    return (canvas->state->ghost || canvas->state->company) && bt_canvas_shows_comb(canvas) ? canvas->comb
                                                                                            : (BtComb){0};
}

static bool is_current(BtCanvas *canvas, const BtBackdrop *backdrop)
{
    const BtComb comb = comb_behind(canvas);
    return bt_view_equal(&backdrop->view, &canvas->view) && backdrop->ghost == canvas->state->ghost &&
           backdrop->comb.scale == comb.scale && backdrop->comb.radius_scale == comb.radius_scale &&
           backdrop->comb.spacing == comb.spacing && backdrop->company == canvas->state->company &&
           backdrop->threshold == canvas->state->settings.threshold &&
           backdrop->levels == bt_state_levels(canvas->state) &&
           has_same_setting(backdrop->document, canvas->state->document) && has_same_curves(canvas, backdrop) &&
           has_same_paint(canvas, backdrop);
}

static void draw_other_curve(const BtCanvas *canvas, const BtPainter *painter, int index)
{
    const BtView *view = &canvas->view;
    const BtAnswer answer = bt_state_answer(canvas->state, index);
    const BtCurve *curve = answer.curve;
    const bool is_on_picture = answer.good && bt_state_levels(canvas->state);
    if (is_on_picture) { /* no grey stands out from all pictures, so it gets a colour and a casing */
        bt_canvas_path_item(canvas, painter, index, BT_LINE_MARGIN);
        bt_paint_stroke(painter, BT_INK_PAPER, 0.85, 4, 0);
    }
    if (answer.good) {
        bt_canvas_path_item(canvas, painter, index, BT_LINE_MARGIN);
    } else if (curve) {
        bt_path_chords(painter, view, curve, -1);
    }
    bt_paint_stroke(painter, is_on_picture ? BT_INK_GUIDE : BT_INK_QUIET, answer.latest == answer.good ? 1 : BT_DIMMED,
                    is_on_picture ? 2 : 1.5, answer.good ? 0 : 4);
    if (curve && answer.is_current && answer.latest && !answer.latest->path) {
        bt_draw_faults(painter, view, curve, answer.latest);
    }
    if (curve && !answer.good) {
        bt_draw_points(painter, view, curve, NULL);
    }
}

static void draw_other_combs(const BtBackdrop *backdrop, const BtPainter *painter)
{
    const bool are_few = backdrop->company->strands->len <= MOST_MARKED;
    for (guint i = 1; i < backdrop->company->strands->len; i++) {
        const BtSamples *samples = bt_samples_of(bt_company_strand(backdrop->company, i)->result);
        BtComb comb = backdrop->comb;
        comb.side = bt_result_main_side(samples->result);
        bt_draw_comb(painter, &backdrop->view, &comb, samples, are_few ? 0.7 : 0.3);
        if (are_few) {
            bt_draw_comb_marks(painter, &backdrop->view, &comb, samples, backdrop->threshold);
        }
    }
}

static void draw(BtCanvas *canvas, BtBackdrop *backdrop, const BtPainter *painter)
{
    const BtDocument *document = backdrop->document;
    bt_canvas_draw_page(canvas, painter);
    if (backdrop->levels && document->picture.path) {
        bt_draw_picture(painter, &canvas->view, &document->picture, backdrop->levels);
    }
    bt_canvas_draw_paint(canvas, painter);
    bt_draw_grid(painter, &canvas->view);
    bt_draw_guides(painter, &canvas->view, document);
    for (int i = 0; i < document->count; i++) {
        if (i == backdrop->index || document->items[i]->hidden) {
            continue;
        }
        const BtAnswer answer = bt_state_answer(canvas->state, i);
        if (answer.latest) {
            g_ptr_array_add(backdrop->answers, bt_result_ref(answer.latest));
        }
        draw_other_curve(canvas, painter, i);
    }
    if (backdrop->ghost) {
        bt_path_samples(painter, &canvas->view, backdrop->ghost, -1);
        bt_paint_stroke(painter, BT_INK_QUIET, 0.9, 1, 4);
    }
    if (backdrop->company && backdrop->comb.scale != 0) {
        draw_other_combs(backdrop, painter);
    }
    if (backdrop->ghost && backdrop->comb.scale != 0) {
        bt_draw_comb_ghost(painter, &canvas->view, &backdrop->comb, backdrop->ghost, BT_INK_QUIET);
    }
    bt_draw_rulers(painter, &canvas->view, bt_unit_name(document->unit));
}

static BtBackdrop *backdrop_new(BtCanvas *canvas)
{
    GPtrArray *levels = bt_state_levels(canvas->state);
    BtBackdrop *backdrop = g_new(BtBackdrop, 1);
    *backdrop = (BtBackdrop){
        .view = canvas->view,
        .ghost = canvas->state->ghost ? bt_samples_ref(canvas->state->ghost) : NULL,
        .comb = comb_behind(canvas),
        .company = canvas->state->company ? bt_company_ref(canvas->state->company) : NULL,
        .threshold = canvas->state->settings.threshold,
        .document = bt_document_ref(canvas->state->document),
        .index = canvas->state->index,
        .answers = g_ptr_array_new_with_free_func((GDestroyNotify)bt_result_unref),
        .painted = canvas->state->samples ? bt_samples_ref(canvas->state->samples) : NULL,
        .levels = levels ? g_ptr_array_ref(levels) : NULL,
    };
    return backdrop;
}

BtPainter bt_canvas_begin_frame(BtCanvas *canvas)
{
    canvas->store.has_ground = canvas->store.has_ground && is_current(canvas, canvas->backdrop);
    const BtPainter painter = bt_backing_store_begin(&canvas->store, GTK_WIDGET(canvas));
    if (!canvas->store.has_ground) {
        g_clear_pointer(&canvas->backdrop, bt_backdrop_free);
        canvas->backdrop = backdrop_new(canvas);
        draw(canvas, canvas->backdrop, &painter);
        bt_backing_store_keep_ground(&canvas->store);
    }
    return painter;
}
