#include "io/export/cutting.h"

#include "geom/crossing.h"
#include "geom/offset/offset.h"
#include "geom/region/material.h"
#include "geom/splice.h"
#include "io/export/remarks.h"

#include <glib/gi18n-lib.h>

/* The closed outlines, whose paths outlast the export's change of them. */
typedef struct {
    GPtrArray *paths;
    GArray *curves; /* int, for each of those */
    BtMaterial *material;
} Part;

static Part part_of(const BtExport *export)
{
    Part part = {g_ptr_array_new_with_free_func((GDestroyNotify)bt_path_free), g_array_new(FALSE, FALSE, sizeof(int)),
                 NULL};
    for (int i = 0; i < bt_export_count(export); i++) {
        if (bt_export_outline(export, i)->path->closed) {
            g_ptr_array_add(part.paths, bt_path_copy(bt_export_outline(export, i)->path, false));
            g_array_append_val(part.curves, i);
        }
    }
    part.material = bt_material_new((const BtPath *const *)part.paths->pdata, (int)part.paths->len, BT_FILL_NESTED);
    return part;
}

static void part_clear(Part *part)
{
    bt_material_free(part->material);
    g_ptr_array_unref(part->paths);
    g_array_unref(part->curves);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Part, part_clear)

static int curve_of(const Part *part, int loop)
{
    return g_array_index(part->curves, int, loop);
}

static bool offset_curve(BtExport *export, int curve, GError **error)
{
    g_autoptr(GArray) trims = g_array_new(FALSE, FALSE, sizeof(BtTrim));
    g_autoptr(GPtrArray) parts =
        bt_path_offset_parts(bt_export_outline(export, curve)->path, export->offset, export->cancel, trims, error);
    if (!parts) {
        bt_export_blame(export, curve, error);
        return false;
    }
    bt_remark_on_trims(export, curve, trims);
    g_array_append_vals(export->trims, trims->data, trims->len);
    if (parts->len > 1) {
        bt_export_note(
            export, curve,
            g_dngettext(GETTEXT_PACKAGE, "The parallel is %u loop.", "The parallel falls into %u loops.", parts->len),
            parts->len);
    }
    bt_export_replace_path(export, curve, g_ptr_array_steal_index(parts, 0));
    while (parts->len > 0) {
        bt_export_add_loop(export, curve, g_ptr_array_steal_index(parts, 0));
    }
    return true;
}

/* The parallel of one loop must not cross the other. */
static bool spares(BtExport *export, const Part *part, int loop, int other, GError **error)
{
    const int curve = curve_of(part, loop);
    g_auto(BtPathIndex) parallel = bt_path_index_of(bt_export_outline(export, curve)->path, 0, 0);
    if (!bt_path_indices_cross(&parallel, bt_material_loop(part->material, other), &(BtPlace){0})) {
        return true;
    }
    g_autofree char *name = bt_document_quoted_title(export->document, curve_of(part, other));
    g_set_error(error, BT_OFFSET_ERROR, BT_OFFSET_ERROR_BROKEN,
                _("its parallel would cut through %s; grow the part (--grow), which knows holes"), name);
    bt_export_blame(export, curve, error);
    return false;
}

bool bt_export_offset(BtExport *export, GError **error)
{
    g_auto(Part) part = part_of(export);
    for (int i = 0; i < export->document->count; i++) {
        if (!offset_curve(export, i, error)) {
            return false;
        }
    }
    bool is_told = false;
    for (int loop = 0; loop < (int)part.paths->len; loop++) {
        const int outer = bt_material_outer_loop(part.material, loop);
        if (outer >= 0 && !(spares(export, &part, loop, outer, error) && spares(export, &part, outer, loop, error))) {
            return false;
        }
        if (outer >= 0 && !is_told) {
            bt_export_note(
                export, curve_of(&part, loop), "%s",
                _("It is nested in another loop, and each is offset to its own left. To have holes shrink as "
                  "outlines grow, grow the part (--grow)."));
            is_told = true;
        }
    }
    return true;
}

static bool refuse(GError **error, BtOffsetError code, const char *cause)
{
    g_set_error_literal(error, BT_OFFSET_ERROR, code, cause);
    return false;
}

bool bt_export_grow(BtExport *export, GError **error)
{
    g_auto(Part) part = part_of(export);
    const guint before = part.paths->len;
    if (before == 0) {
        return refuse(error, BT_OFFSET_ERROR_NOTHING_LEFT,
                      _("no curve is closed, so there is no material to grow; offset them to one side"));
    }
    g_autoptr(GArray) loops = bt_material_grown(part.material, export->grow, export->cancel);
    if (g_cancellable_set_error_if_cancelled(export->cancel, error)) {
        return false;
    }
    if (!loops || loops->len == 0) {
        return loops ? refuse(error, BT_OFFSET_ERROR_NOTHING_LEFT,
                              _("nothing is left of the part; choose a smaller distance"))
                     : refuse(error, BT_OFFSET_ERROR_BROKEN,
                              _("the pieces of the cut do not close; try a slightly different distance"));
    }
    for (guint i = before; i-- > 0;) {
        g_array_remove_index(export->outlines, curve_of(&part, (int)i));
    }
    if (bt_export_count(export) > 0) {
        g_ptr_array_add(
            export->notes,
            g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d open curve encloses nothing, and is written as it is.",
                                        "%d open curves enclose nothing, and are written as they are.",
                                        bt_export_count(export)),
                            bt_export_count(export)));
    }
    if (loops->len != before) {
        g_ptr_array_add(export->reports,
                        g_strdup_printf(_("Loops merge, split or vanish: %u before, %u after."), before, loops->len));
    }
    for (guint i = 0; i < loops->len; i++) {
        const BtLoop *loop = &g_array_index(loops, BtLoop, i);
        bt_export_add_loop(export, curve_of(&part, loop->owner), bt_path_fused(loop->path, true));
    }
    return true;
}
