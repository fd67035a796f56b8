#include "edit/boolean.h"

#include "edit/artwork.h"
#include "edit/items.h"
#include "edit/plain.h"
#include "kinds/curve.h"

#include <glib/gi18n-lib.h>

static gpointer refuse(GError **error, const char *why)
{
    g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_VALUE, why);
    return NULL;
}

/* The region of the shape that starts at that item. Its closed curves are added to `used`. */
static BtMaterial *region_from(const BtEvaluation *evaluation, int first, BtIdSet *used)
{
    const BtDocument *document = evaluation->document;
    const BtStyle *style = &document->items[first]->style;
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    for (int i = first; i < (style->element > 0 ? document->count : first + 1); i++) {
        const BtPath *path = document->items[i]->style.element == style->element ? evaluation->results[i]->path : NULL;
        if (path && path->closed) {
            g_ptr_array_add(paths, (gpointer)path);
            bt_id_set_add(used, document->items[i]->id);
        }
    }
    return bt_material_new((const BtPath *const *)paths->pdata, (int)paths->len,
                           bt_style_is_even_odd(style) ? BT_FILL_EVEN_ODD : BT_FILL_NONZERO);
}

static GPtrArray *operands_of(const BtEvaluation *evaluation, const BtIdSet *whole, BtIdSet *used, int *lowest,
                              GError **error)
{
    g_autoptr(GPtrArray) regions = g_ptr_array_new_with_free_func((GDestroyNotify)bt_material_free);
    for (int i = 0; i < evaluation->document->count; i++) {
        const BtItem *item = evaluation->document->items[i];
        if (!bt_id_set_has(whole, item->id)) {
            continue;
        }
        if (item->locked || !evaluation->results[i]->path || !evaluation->results[i]->path->closed) {
            g_autofree char *name = bt_document_quoted_title(evaluation->document, i);
            g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_VALUE,
                        item->locked ? _("%s is locked. Unlock it first.") : _("%s encloses nothing. Close it first."),
                        name);
            return NULL;
        }
        *lowest = regions->len == 0 ? i : *lowest;
        if (!bt_id_set_has(used, item->id)) {
            g_ptr_array_add(regions, region_from(evaluation, i, used));
        }
    }
    return g_steal_pointer(&regions);
}

static bool append_loops(BtDocument *document, const GArray *loops, const BtItem *model, int unused, BtIdSet *made)
{
    for (guint i = 0; i < loops->len; i++) {
        BtCurve *curve = bt_curve_of_pieces(g_array_index(loops, BtLoop, i).path);
        if (!curve) {
            return false;
        }
        BtItem *item = bt_document_add(document, curve);
        item->style = model->style.element == 0 && loops->len > 1 ? bt_style_of_pen(unused) : model->style;
        bt_keys_ref(item->style.kept);
        bt_item_name(item, g_strdup(model->name));
        bt_item_group(item, model->group);
        bt_id_set_add(made, item->id);
    }
    return true;
}

BtDocument *bt_document_boolean(const BtDocument *document, const BtEvaluation *known, const BtIdSet *selection,
                                BtBoolean operation, int unused, BtIdSet *made, GError **error)
{
    g_autoptr(BtIdSet) whole = bt_whole_shapes(document, selection);
    g_autoptr(BtEvaluation) evaluation = bt_evaluate_some(document, known, whole, NULL);
    g_autoptr(BtIdSet) used = bt_id_set_new(0);
    int lowest = 0;
    g_autoptr(GPtrArray) regions = operands_of(evaluation, whole, used, &lowest, error);
    if (!regions) {
        return NULL;
    }
    if (regions->len < (operation == BT_UNION ? 1U : 2U)) {
        return refuse(error, _("Select two shapes or more, with the Transform tool (T) and Shift."));
    }
    g_autoptr(GArray) loops =
        bt_materials_combine((const BtMaterial *const *)regions->pdata, (int)regions->len, operation, NULL);
    if (!loops || loops->len == 0) {
        return refuse(error, loops
                                 ? _("Nothing would be left.")
                                 : _("The pieces do not close, since two edges all but coincide. Move one a little."));
    }
    g_autoptr(BtDocument) added = bt_document_emptied(document);
    bool has_room = true;
    for (int i = 0; i < document->count; i++) {
        has_room &= i != lowest || append_loops(added, loops, document->items[i], unused, made);
        bt_document_append(added, bt_item_ref(document->items[i]));
    }
    g_autoptr(BtDocument) combined = bt_document_without(added, evaluation, used);
    return has_room && bt_document_point_count(combined) <= BT_MOST_DOCUMENT_POINTS
               ? g_steal_pointer(&combined)
               : refuse(error, _("The limit on the number of points is reached."));
}
