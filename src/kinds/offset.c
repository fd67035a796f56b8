#include "kinds/offset.h"

#include "analysis/result.h"
#include "geom/offset/offset.h"
#include "geom/splice.h"
#include "model/document.h"

#include <glib/gi18n-lib.h>

static void offset_clear(gpointer offset)
{
    bt_keys_unref(((BtOffset *)offset)->kept);
}

BtOffset *bt_offset_copy(const BtOffset *offset)
{
    bt_keys_ref(offset->kept);
    return g_atomic_rc_box_dup(sizeof *offset, (BtOffset *)offset);
}

static void tell_trims(BtSolution *solution, const GArray *trims)
{
    static const struct {
        BtStatus status;
        const char *text;
    } TOLD[BT_TRIM_KINDS] = {
        [BT_TRIM_LOOP] = {BT_STATUS_OK, N_("The radius is less than the offset, so the parallel has a corner.")},
        [BT_TRIM_END] = {BT_STATUS_OK, N_("The parallel's end would come too near the curve, and is trimmed.")},
        [BT_TRIM_ISLAND] = {BT_STATUS_APPROXIMATE, N_("The parallel falls apart, and a part of it is left out.")},
        [BT_TRIM_NEAR] = {BT_STATUS_APPROXIMATE,
                          N_("The parallel comes nearer than the offset to another part of the curve.")},
    };
    bool is_told[BT_TRIM_KINDS] = {false};
    for (guint i = 0; i < trims->len; i++) {
        const BtTrimKind kind = g_array_index(trims, BtTrim, i).kind;
        if (TOLD[kind].text && !is_told[kind]) {
            bt_solution_say(solution, TOLD[kind].status, "trimmed", BT_NOWHERE, "%s", _(TOLD[kind].text));
        }
        is_told[kind] = true;
    }
}

static BtResult *evaluate(gconstpointer definition, const BtResult *const *inputs, const BtResult *earlier,
                          GCancellable *cancel)
{
    const BtOffset *offset = definition;
    const BtPath *source = inputs[0] ? inputs[0]->path : NULL;
    if (!source) {
        return bt_result_of_shape(
            bt_solution_failure("link-lost", BT_NOWHERE, _("The curve that it follows has no shape.")));
    }
    g_autoptr(GArray) trims = g_array_new(FALSE, FALSE, sizeof(BtTrim));
    g_autoptr(GError) error = NULL;
    BtPath *path = offset->distance == 0 ? bt_path_copy(source, false)
                                         : bt_path_offset(source, offset->distance, cancel, trims, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        return NULL;
    }
    if (!path) {
        const char *text =
            g_error_matches(error, BT_OFFSET_ERROR, BT_OFFSET_ERROR_NOTHING_LEFT)
                ? _("Nothing is left of the parallel. Choose a smaller distance, or the other side.")
                : _("The parallel breaks apart where the curve comes too near itself. Choose a smaller distance.");
        return bt_result_of_shape(bt_solution_failure("infeasible", BT_NOWHERE, text));
    }
    bt_path_renumber(path);
    BtSolution *solution = bt_solution_of_path(path);
    tell_trims(solution, trims);
    return bt_result_of_shape(solution);
}

/* It lies where its source does, so only its distance is its own. */
static gpointer transformed(gconstpointer definition, BtAffine map)
{
    BtOffset *offset = bt_offset_copy(definition);
    const double factor = bt_affine_is_similarity(map) && map.x != 0 ? bt_affine_stretch(map, 0) : 1;
    offset->distance = CLAMP(factor * offset->distance, -BT_MOST_COORDINATE, BT_MOST_COORDINATE);
    return offset;
}

static gpointer turned_over(gconstpointer definition)
{
    BtOffset *offset = bt_offset_copy(definition);
    offset->distance = -offset->distance;
    bt_keys_set_formula(&offset->kept, bt_formula_negated(bt_keys_formula(offset->kept, "distance")));
    return offset;
}

static BtBox extent(gconstpointer offset)
{
    return bt_box_with(bt_box_empty(), ((const BtOffset *)offset)->distance);
}

static gpointer read_keys(BtFields *item, const BtKind *kind)
{
    return bt_offset_copy(&(BtOffset){0});
}

static bool read_inputs(gpointer definition, BtFields *item, const BtDocument *document)
{
    BtOffset *offset = definition;
    BtFields fields;
    int index = 0;
    if (!bt_fields_enter_member(item, "offset", &fields) ||
        !bt_fields_index(&fields, "curve", _("curves"), document->count, &index) ||
        !bt_fields_coordinate(&fields, "distance", &offset->distance)) {
        return false;
    }
    offset->source = document->items[index]->id;
    offset->kept = bt_fields_rest(&fields);
    return true;
}

static void write_keys(gconstpointer definition, const BtDocument *document, BtJson *json)
{
    const BtOffset *offset = definition;
    bt_json_open_with(json, "offset", BT_JSON_INLINE, offset->kept);
    bt_json_integer(json, "curve", bt_document_find(document, offset->source));
    bt_json_number(json, "distance", offset->distance);
    bt_json_close_with(json, offset->kept);
}

static guint input(gconstpointer offset, int slot)
{
    return slot == 0 ? ((const BtOffset *)offset)->source : 0;
}

static gpointer with_input(gconstpointer definition, int slot, guint id)
{
    BtOffset *offset = bt_offset_copy(definition);
    offset->source = id;
    return offset;
}

const BtKind bt_kind_offset = {
    .name = "offset",
    .title = N_("Offset"),
    .key = "offset",
    .clear = offset_clear,
    .evaluate = evaluate,
    .transformed = transformed,
    .extent = extent,
    .read = read_keys,
    .write = write_keys,
    .input = input,
    .with_input = with_input,
    .read_inputs = read_inputs,
    .turned_over = turned_over,
};
