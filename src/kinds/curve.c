#include "kinds/curve.h"

#include "analysis/anchor.h"
#include "analysis/derived.h"

#include <glib/gi18n-lib.h>

int bt_document_point_count(const BtDocument *document)
{
    int count = 0;
    for (int i = 0; i < document->count; i++) {
        count += bt_document_curve(document, i) ? bt_document_curve(document, i)->count : 0;
    }
    return count;
}

BtItem *bt_document_add(BtDocument *document, BtCurve *curve)
{
    g_autoptr(BtCurve) taken = curve;
    return bt_document_append(document, bt_item_new(&bt_kind_curve, taken));
}

void bt_document_put(BtDocument *document, int index, BtCurve *curve)
{
    bt_item_define(bt_document_change(document, index), curve);
}

static BtResult *evaluate(gconstpointer definition, const BtResult *const *inputs, const BtResult *earlier,
                          GCancellable *cancel)
{
    g_autoptr(BtCurve) curve = bt_curve_follow(definition, inputs);
    const bool is_lost[] = {inputs[BT_START] && !inputs[BT_START]->path, inputs[BT_END] && !inputs[BT_END]->path};
    if (earlier && curve->count > 1 && !is_lost[BT_START] && !is_lost[BT_END] &&
        !bt_solution_find(earlier->solution, "link-lost") &&
        bt_curve_has_same_ends(curve, earlier->interpolant.curve)) {
        return bt_result_ref(earlier);
    }
    g_autoptr(BtResult) result = bt_result_new(curve, cancel);
    for (BtEnd end = BT_START; end <= BT_END && result && result->path; end++) {
        if (is_lost[end]) {
            bt_solution_say(result->solution, BT_STATUS_APPROXIMATE, "link-lost",
                            bt_at_point(bt_curve_end_point(curve, end)),
                            _("The curve that this end follows has no shape, so the end stays where it was."));
        }
    }
    g_autoptr(BtResult) rounded = result ? bt_result_rounded(result, cancel) : NULL;
    return g_cancellable_is_cancelled(cancel) ? NULL : g_steal_pointer(&rounded);
}

static gpointer transformed(gconstpointer curve, BtAffine map)
{
    return bt_edit_transform(curve, NULL, map);
}

static BtBox extent(gconstpointer definition)
{
    const BtCurve *curve = definition;
    BtBox box = bt_box_with(bt_curve_bounds(curve), curve->mirror.origin);
    for (int i = 0; i < curve->gate_count; i++) {
        box = bt_box_with(box, curve->gates[i].position);
    }
    for (const BtPoint *point = curve->points; point < curve->points + curve->count; point++) {
        int count = 0;
        const BtVec *controls = bt_point_controls(point, &count);
        for (int k = 0; k < count; k++) {
            box = bt_box_with(box, controls[k]);
        }
    }
    return box;
}

static guint input(gconstpointer curve, int slot)
{
    return slot <= BT_END ? ((const BtCurve *)curve)->links[slot].item : 0;
}

static gpointer with_input(gconstpointer curve, int slot, guint id)
{
    BtCurve *copy = bt_curve_copy(curve);
    copy->links[slot].item = id;
    if (!id) {
        bt_curve_drop_link(copy, (BtEnd)slot);
    }
    return copy;
}

static gpointer baked(gconstpointer curve, const BtResult *const *inputs)
{
    return bt_curve_follow(curve, inputs);
}

static gsize bytes(gconstpointer definition)
{
    static const gsize CONTROLS_BYTES = 64; /* of a GBytes itself */
    const BtCurve *curve = definition;
    gsize sum =
        curve->count * sizeof(BtPoint) + curve->length_count * sizeof(BtLength) + curve->gate_count * sizeof(BtGate);
    for (int i = 0; i < curve->count; i++) {
        sum += curve->points[i].controls ? CONTROLS_BYTES + g_bytes_get_size(curve->points[i].controls) : 0;
        sum += curve->points[i].handles ? CONTROLS_BYTES + g_bytes_get_size(curve->points[i].handles) : 0;
    }
    return sum;
}

const BtKind bt_kind_curve = {
    .name = "curve",
    .key = "points",
    .clear = bt_curve_clear,
    .evaluate = evaluate,
    .transformed = transformed,
    .extent = extent,
    .bytes = bytes,
    .read = bt_curve_read,
    .version = bt_curve_version,
    .write_heading = bt_curve_write_heading,
    .write = bt_curve_write,
    .input = input,
    .with_input = with_input,
    .baked = baked,
    .read_inputs = bt_curve_read_links,
};
