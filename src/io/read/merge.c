#include "io/read/merge.h"

#include "io/read/svg-page.h"
#include "io/read/svg-paint.h"
#include "methods/quintic/target.h"

#include <glib/gi18n-lib.h>

/* Adds its places to `box`. */
static void scale_point(BtPoint *point, double factor, BtBox *box)
{
    point->position *= factor;
    point->pin[BT_LEAVING][BT_PIN_CURVATURE] /= factor;
    point->pin[BT_ARRIVING][BT_PIN_CURVATURE] /= factor;
    *box = bt_box_with(*box, point->position);
    int count = 0;
    const BtVec *old = bt_point_controls(point, &count);
    if (count > 0) {
        BtVec *controls = g_new(BtVec, count);
        for (int i = 0; i < count; i++) {
            controls[i] = factor * old[i];
            *box = bt_box_with(*box, controls[i]);
        }
        g_bytes_unref(point->controls);
        point->controls = g_bytes_new_take(controls, count * sizeof(BtVec));
    }
}

static BtCurve *with_scaled_target(const BtCurve *curve, double factor)
{
    g_autoptr(BtTarget) target = factor != 1 ? bt_target_read(curve, NULL) : NULL;
    if (!target) {
        return bt_curve_ref(curve);
    }
    target->move *= factor;
    for (int i = 0; i < target->count; i++) {
        target->values[i] *= target->of == BT_TARGET_OF_RADIUS ? factor : 1 / factor;
    }
    return bt_edit_target(curve, target);
}

static int last_path_number(const BtDocument *document)
{
    int last = 0;
    for (int i = 0; i < document->count; i++) {
        last = MAX(last, bt_svg_path_number(document->curves[i]));
    }
    return last;
}

/* `paths` is the count of SVG paths that come before its own. */
static BtCurve *adapted(const BtCurve *curve, double factor, int paths, BtBox *box)
{
    g_autoptr(BtCurve) copy = bt_curve_duplicate(curve);
    for (int i = 0; i < copy->count; i++) {
        scale_point(&copy->points[i], factor, box);
    }
    for (int i = 0; i < copy->length_count; i++) {
        copy->lengths[i].length *= factor;
    }
    if (bt_svg_path_number(copy) > 0) {
        bt_svg_path_renumber(copy, paths + bt_svg_path_number(copy));
    }
    return with_scaled_target(copy, factor);
}

BtDocument *bt_document_merge(const BtDocument *document, const BtDocument *other, GError **error)
{
    if (bt_document_point_count(document) + bt_document_point_count(other) > BT_MOST_DOCUMENT_POINTS) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("the document would pass the limit of %d points; open it by itself"), BT_MOST_DOCUMENT_POINTS);
        return NULL;
    }
    g_autoptr(BtDocument) merged = bt_document_copy(document);
    if (document->count == 0) {
        merged->unit = other->unit;
        bt_svg_page_take_over(merged, other);
    }
    const int paths = last_path_number(document);
    const double factor = bt_unit_millimetres(other->unit) / bt_unit_millimetres(merged->unit);
    BtBox box = bt_box_empty();
    for (int i = 0; i < other->count; i++) {
        g_autoptr(BtCurve) curve = adapted(other->curves[i], factor, paths, &box);
        bt_document_append(merged, curve);
    }
    if (fmax(fmax(-box.left, box.right), fmax(-box.bottom, box.top)) > BT_MOST_COORDINATE) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("in %s, a coordinate would pass the limit of 1e9 in size; open it by itself"),
                    bt_unit_name(merged->unit));
        return NULL;
    }
    return g_steal_pointer(&merged);
}
