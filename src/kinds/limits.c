#include "kinds/limits.h"

#include "kinds/curve.h"
#include "model/mirror.h"

#include <glib/gi18n-lib.h>

static const double FIGURE_POINTS = 4;
static const double PARALLEL_POINTS = 2; /* for each of its source's, since it holds that beside its own pieces */

static double own_points(const BtItem *item)
{
    const BtCurve *curve = bt_item_curve(item);
    return !curve ? FIGURE_POINTS : curve->count * (bt_curve_is_mirrored(curve) ? 2.0 * curve->mirror.axes : 1);
}

static double drawn_points(const BtDocument *document)
{
    g_autofree int *order = bt_document_order(document, -1, NULL);
    g_autofree double *points = g_new0(double, document->count);
    double sum = 0;
    for (int k = 0; k < document->count; k++) {
        const BtItem *item = document->items[order[k]];
        const int source = bt_document_find(document, bt_item_source(item));
        points[order[k]] = source >= 0 ? points[source] : own_points(item);
        sum += (source >= 0 ? PARALLEL_POINTS : 1) * points[order[k]];
    }
    return sum;
}

bool bt_document_fits(const BtDocument *document, GError **error)
{
    if (document->count > BT_MOST_ITEMS) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT, _("the document passes the limit of %d curves; split it"),
                    BT_MOST_ITEMS);
        return false;
    }
    if (drawn_points(document) > BT_MOST_DRAWN_POINTS) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("with its figures, mirror images, offsets and strokes, the document passes the limit of %d "
                      "points; split it"),
                    BT_MOST_DRAWN_POINTS);
        return false;
    }
    return true;
}
