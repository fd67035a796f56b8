/* The paper, the picture, the grid, the guides and the other curves. They are kept as pixels, so that a drag costs the
 * same among 500 curves as alone. */
#include "app/canvas-private.h"

#include "app/workbench/tracing.h"
#include "render/curve.h"
#include "render/grid.h"
#include "render/guides.h"
#include "render/picture.h"

/* The pixels, and all that they were drawn from. */
struct BtBackdrop {
    cairo_surface_t *image;
    BtView view;
    int scale_factor;
    bool dark;
    BtDocument *document;
    int index;         /* of the curve that is left out */
    GPtrArray *traces; /* the latest answer of each other curve that has one */
    GPtrArray *levels; /* of the picture, or NULL */
};

void bt_backdrop_free(BtBackdrop *backdrop)
{
    cairo_surface_destroy(backdrop->image);
    bt_document_unref(backdrop->document);
    g_ptr_array_unref(backdrop->traces);
    g_clear_pointer(&backdrop->levels, g_ptr_array_unref);
    g_free(backdrop);
}

static bool has_same_setting(const BtDocument *a, const BtDocument *b)
{
    bool is_same = a->guide_count == b->guide_count && a->picture.origin == b->picture.origin &&
                   a->picture.pixel == b->picture.pixel && a->picture.angle == b->picture.angle &&
                   a->picture.opacity == b->picture.opacity;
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
        const BtTrace *latest =
            i != backdrop->index ? bt_editor_answer(canvas->editor, document->curves[i]).latest : NULL;
        is_same = i == backdrop->index || document->curves[i] == backdrop->document->curves[i];
        if (latest) {
            is_same = is_same && answered < backdrop->traces->len && backdrop->traces->pdata[answered++] == latest;
        }
    }
    return is_same && answered == backdrop->traces->len;
}

static bool is_current(BtCanvas *canvas, const BtBackdrop *backdrop)
{
    return bt_view_equal(&backdrop->view, &canvas->view) && backdrop->dark == bt_is_dark() &&
           backdrop->scale_factor == gtk_widget_get_scale_factor(GTK_WIDGET(canvas)) &&
           backdrop->levels == bt_tracing_levels(bt_tracing_of(canvas->editor)) &&
           has_same_setting(backdrop->document, canvas->state->document) && has_same_curves(canvas, backdrop);
}

static void draw_other_curve(const BtPainter *painter, const BtView *view, const BtCurve *curve, BtAnswer answer)
{
    if (answer.good) {
        bt_path_trace(painter, view, answer.good, -1);
    } else {
        bt_path_chords(painter, view, curve, -1);
    }
    bt_paint_stroke(painter, BT_INK_QUIET, answer.latest == answer.good ? 1 : BT_DIMMED, 1.5, answer.good ? 0 : 4);
    if (answer.is_current && answer.latest && answer.latest->count == 0) {
        bt_draw_faults(painter, view, curve, answer.latest);
    }
    if (!answer.good) {
        bt_draw_points(painter, view, curve, NULL);
    }
}

static void draw(BtCanvas *canvas, BtBackdrop *backdrop, const BtPainter *painter)
{
    const BtDocument *document = backdrop->document;
    if (backdrop->levels && document->picture.path) {
        bt_draw_picture(painter, &canvas->view, &document->picture, backdrop->levels);
    }
    bt_draw_grid(painter, &canvas->view);
    bt_draw_guides(painter, &canvas->view, document);
    for (int i = 0; i < document->count; i++) {
        const BtAnswer answer = bt_editor_answer(canvas->editor, document->curves[i]);
        if (i != backdrop->index && answer.latest) {
            g_ptr_array_add(backdrop->traces, bt_trace_ref(answer.latest));
        }
        if (i != backdrop->index && !document->curves[i]->hidden) {
            draw_other_curve(painter, &canvas->view, document->curves[i], answer);
        }
    }
}

static BtBackdrop *backdrop_new(BtCanvas *canvas)
{
    const int factor = gtk_widget_get_scale_factor(GTK_WIDGET(canvas));
    GPtrArray *levels = bt_tracing_levels(bt_tracing_of(canvas->editor));
    BtBackdrop *backdrop = g_new(BtBackdrop, 1);
    *backdrop = (BtBackdrop){
        .image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, factor * (int)creal(canvas->view.size),
                                            factor * (int)cimag(canvas->view.size)),
        .view = canvas->view,
        .scale_factor = factor,
        .dark = bt_is_dark(),
        .document = bt_document_ref(canvas->state->document),
        .index = canvas->state->index,
        .traces = g_ptr_array_new_with_free_func((GDestroyNotify)bt_trace_unref),
        .levels = levels ? g_ptr_array_ref(levels) : NULL,
    };
    cairo_surface_set_device_scale(backdrop->image, factor, factor);
    cairo_t *cr = cairo_create(backdrop->image);
    g_auto(BtPainter) painter = bt_painter_for(GTK_WIDGET(canvas), cr);
    draw(canvas, backdrop, &painter);
    cairo_destroy(cr);
    return backdrop;
}

void bt_canvas_draw_backdrop(BtCanvas *canvas, cairo_t *cr)
{
    if (!canvas->backdrop || !is_current(canvas, canvas->backdrop)) {
        g_clear_pointer(&canvas->backdrop, bt_backdrop_free);
        canvas->backdrop = backdrop_new(canvas);
    }
    cairo_set_source_surface(cr, canvas->backdrop->image, 0, 0);
    cairo_paint(cr);
}
