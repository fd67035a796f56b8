/* The clean picture, while its key is held. A document with a source has more than the canvas paints, so its export is
 * rendered as other programs would, once that is ready and if the system can. */
#include "app/canvas/private.h"

#include "app/widgets/job.h"
#include "io/export/selection.h"
#include "io/svg/source.h"

static const double MOST_PIXELS = 16e6;

struct BtCleanPicture {
    BtEvaluation *evaluation;
    int width, height;
    GCancellable *job;
    cairo_surface_t *image; /* or NULL */
};

static void request_free(gpointer data)
{
    bt_evaluation_unref(((BtCleanPicture *)data)->evaluation);
    g_free(data);
}

static GBytes *export_shown(BtEvaluation **known, GCancellable *cancel)
{
    g_autoptr(BtDocument) whole = bt_document_ref((*known)->document);
    g_autoptr(BtIdSet) shown = bt_id_set_new(0);
    for (int i = 0; i < whole->count; i++) {
        bt_id_set_add(shown, whole->items[i]->hidden ? 0 : whole->items[i]->id);
    }
    g_autoptr(BtDocument) document = bt_export_selection(whole, known, shown, cancel, NULL);
    if (!document) {
        return NULL;
    }
    g_auto(BtExport) export = bt_export_of(document);
    export.evaluation = bt_evaluation_ref(*known);
    export.cancel = cancel;
    return bt_format_write(&bt_format_svg, &export, NULL);
}

static gpointer render(gpointer input, GCancellable *cancel)
{
    BtCleanPicture *request = input;
    g_autoptr(GBytes) svg = export_shown(&request->evaluation, cancel);
    g_autoptr(GInputStream) stream = svg ? g_memory_input_stream_new_from_bytes(svg) : NULL;
    g_autoptr(GdkPixbuf) pixels =
        stream ? gdk_pixbuf_new_from_stream_at_scale(stream, request->width, request->height, FALSE, cancel, NULL)
               : NULL;
    if (!pixels) {
        return NULL;
    }
    g_autoptr(GdkTexture) texture = gdk_texture_new_for_pixbuf(pixels);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, gdk_texture_get_width(texture),
                                                        gdk_texture_get_height(texture));
    gdk_texture_download(texture, cairo_image_surface_get_data(image), (gsize)cairo_image_surface_get_stride(image));
    cairo_surface_mark_dirty(image);
    return image;
}

static void take_image(gpointer owner, gpointer input, gpointer image)
{
    BtCanvas *canvas = owner;
    canvas->clean->image = image ? cairo_surface_reference(image) : NULL;
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

void bt_canvas_forget_clean(BtCanvas *canvas)
{
    if (canvas->clean) {
        bt_job_cancel(&canvas->clean->job);
        g_clear_pointer(&canvas->clean->image, cairo_surface_destroy);
        request_free(g_steal_pointer(&canvas->clean));
    }
}

/* NULL unless it is ready for the document and the page as they are now. */
static cairo_surface_t *image_of_source(BtCanvas *canvas, BtBox page)
{
    static const BtJob RENDERING = {render, take_image, request_free, (GDestroyNotify)cairo_surface_destroy};
    const BtState *state = canvas->state;
    const int factor = gtk_widget_get_scale_factor(GTK_WIDGET(canvas));
    const double width = ceil(factor * (page.right - page.left));
    const double height = ceil(factor * (page.top - page.bottom));
    if (!bt_keys_find(state->document->kept, BT_SVG_SOURCE_KEY) || !(width * height <= MOST_PIXELS) ||
        fmax(width, height) > G_MAXINT16 || width * height < 1) {
        return NULL;
    }
    const BtCleanPicture *old = canvas->clean;
    if (!old || old->evaluation->document != state->document || old->width != width || old->height != height) {
        bt_canvas_forget_clean(canvas);
        const BtCleanPicture wanted = {bt_evaluation_ref(state->evaluation), (int)width, (int)height, NULL, NULL};
        canvas->clean = g_memdup2(&wanted, sizeof wanted);
        bt_evaluation_ref(wanted.evaluation);
        bt_job_start(&canvas->clean->job, &RENDERING, canvas, g_memdup2(&wanted, sizeof wanted));
    }
    return canvas->clean->image;
}

void bt_canvas_draw_clean(BtCanvas *canvas, cairo_t *cr)
{
    GtkWidget *widget = GTK_WIDGET(canvas);
    g_auto(BtPainter) painter = bt_painter_begin(cr, gtk_widget_create_pango_layout(widget, NULL), false,
                                                 gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    BtBox page;
    cairo_surface_t *image = bt_canvas_page(canvas, &page) ? image_of_source(canvas, page) : NULL;
    bt_canvas_draw_page(canvas, &painter);
    if (!image) {
        bt_canvas_draw_plain(canvas, &painter);
        return;
    }
    cairo_translate(cr, page.left, page.bottom);
    cairo_scale(cr, (page.right - page.left) / cairo_image_surface_get_width(image),
                (page.top - page.bottom) / cairo_image_surface_get_height(image));
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
}
