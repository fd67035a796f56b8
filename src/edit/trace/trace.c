#include "edit/trace/trace.h"

#include "edit/sketch/freehand.h"
#include "edit/trace/edges.h"
#include "kinds/curve.h"
#include "model/backdrop.h"
#include "numeric/parallel.h"

#include <glib/gi18n-lib.h>

static const double CLEAN_TOLERANCE = 0.7; /* pixels; from here on it is well above the error of an edge */

typedef struct {
    const GArray *loops;
    const BtPicture *picture;
    double tolerance;
    BtCurve **curves; /* for each loop, or NULL */
    BtTraceProgress *progress;
    GCancellable *cancel;
} Tracing;

static void fit_loop(int index, gpointer data)
{
    const Tracing *tracing = data;
    GArray *places = g_array_index(tracing->loops, BtEdgeLoop, index).places;
    for (BtVec *place = (BtVec *)places->data; place < (BtVec *)places->data + places->len; place++) {
        *place = bt_picture_to_document(tracing->picture, conj(*place));
    }
    const BtFreehand terms = {.tolerance = tracing->tolerance * tracing->picture->pixel,
                              .closed = true,
                              .is_clean = tracing->tolerance >= CLEAN_TOLERANCE};
    if (!g_cancellable_is_cancelled(tracing->cancel)) {
        tracing->curves[index] = bt_curve_along(places, terms, tracing->cancel);
    }
    g_atomic_int_inc(&tracing->progress->done);
}

static void add_shapes(BtDocument *document, const Tracing *tracing, int unused)
{
    const BtEdgeLoop *loops = (const BtEdgeLoop *)tracing->loops->data;
    for (int outer = 0; outer < (int)tracing->loops->len; outer++) {
        const bool is_shape = loops[outer].outer == outer && tracing->curves[outer];
        for (int i = outer; is_shape && i < (int)tracing->loops->len; i++) {
            if (loops[i].outer == outer && tracing->curves[i]) {
                bt_document_add(document, bt_curve_ref(tracing->curves[i]))->style =
                    (BtStyle){.element = unused, .stroke_width = NAN};
            }
        }
        unused += is_shape;
    }
}

static BtDocument *refuse(GError **error, const char *reason)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, reason);
    return NULL;
}

static GArray *loops_in(cairo_surface_t *image, BtTraceTerms terms, GCancellable *cancel)
{
    g_auto(BtInkMap) ink = bt_ink_of(image, terms.threshold, terms.is_light, cancel);
    return ink.depth ? bt_edge_loops(&ink, bt_square(terms.speck), BT_MOST_TRACED, cancel)
                     : g_array_new(FALSE, FALSE, sizeof(BtEdgeLoop));
}

BtDocument *bt_document_traced(const BtDocument *document, cairo_surface_t *image, const BtPicture *picture,
                               BtTraceTerms terms, int unused, BtTraceProgress *progress, GCancellable *cancel,
                               GError **error)
{
    g_autoptr(GArray) loops = loops_in(image, terms, cancel);
    if (loops->len > BT_MOST_TRACED) {
        g_autofree char *reason = g_strdup_printf(
            _("it has more than the limit of %d contours; crop it, or drop larger specks"), BT_MOST_TRACED);
        return refuse(error, reason);
    }
    g_autofree BtCurve **curves = g_new0(BtCurve *, loops->len + 1);
    BtTraceProgress unwatched = {0};
    Tracing tracing = {loops, picture, terms.tolerance, curves, progress ? progress : &unwatched, cancel};
    g_atomic_int_set(&tracing.progress->total, (int)loops->len);
    bt_for_each_index((int)loops->len, fit_loop, &tracing);
    g_autoptr(BtDocument) traced = bt_document_copy(document);
    add_shapes(traced, &tracing, unused);
    for (guint i = 0; i < loops->len; i++) {
        g_clear_pointer(&curves[i], bt_curve_unref);
    }
    if (g_cancellable_set_error_if_cancelled(cancel, error)) {
        return NULL;
    }
    if (traced->count == document->count) {
        return refuse(error, _("nothing in it stands out from the paper and is larger than a speck"));
    }
    return bt_document_point_count(traced) <= BT_MOST_DOCUMENT_POINTS
               ? g_steal_pointer(&traced)
               : refuse(error, _("its contours need more points than a document can hold; choose a larger tolerance"));
}

char *bt_describe_traced(const BtDocument *document, int first)
{
    int points = 0;
    int polygons = 0;
    for (int i = first; i < document->count; i++) {
        points += bt_document_curve(document, i)->count;
        polygons += bt_curve_uses_controls(bt_document_curve(document, i));
    }
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Shapes: %d; contours: %d; points: %d."),
                    document->items[document->count - 1]->style.element - document->items[first]->style.element + 1,
                    document->count - first, points);
    if (polygons > 0) {
        g_string_append_printf(g_string_append_c(text, ' '),
                               g_dngettext(GETTEXT_PACKAGE,
                                           "%d contour is too rough for this tolerance, and is a polygon.",
                                           "%d contours are too rough for this tolerance, and are polygons.", polygons),
                               polygons);
    }
    return g_string_free(text, FALSE);
}
