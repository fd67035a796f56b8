/* The walk gives the parallel wherever that is one line. Where a loop's falls apart, the loop is grown as a region. */
#include "geom/offset/offset.h"

#include "geom/certificate.h"
#include "geom/crossing.h"
#include "geom/offset/walk.h"
#include "geom/region/material.h"
#include "geom/splice.h"
#include "numeric/decimal.h"

G_DEFINE_QUARK(BtOffsetError, bt_offset_error)

static bool has_trim(const GArray *trims, BtTrimKind kind)
{
    bool has = false;
    for (guint i = 0; i < trims->len; i++) {
        has |= g_array_index(trims, BtTrim, i).kind == kind;
    }
    return has;
}

static int by_falling_length(gconstpointer a, gconstpointer b)
{
    return bt_sign(bt_path_length(*(BtPath *const *)b) - bt_path_length(*(BtPath *const *)a), 0);
}

static bool grow_loop(const BtPath *path, double distance, GCancellable *cancel, GPtrArray *parts, GError **error)
{
    g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
    const bool is_clockwise = certificate->measures.area < 0;
    g_autoptr(BtMaterial) region = bt_material_new(&path, 1, BT_FILL_NONZERO);
    g_autoptr(GArray) loops = bt_material_grown(region, is_clockwise ? distance : -distance, cancel);
    if (!loops && !g_cancellable_set_error_if_cancelled(cancel, error)) {
        g_set_error_literal(error, BT_OFFSET_ERROR, BT_OFFSET_ERROR_BROKEN,
                            _("the parallel breaks apart where the curve doubles back"));
    }
    for (guint i = 0; loops && i < loops->len; i++) {
        g_autoptr(BtPath) part = bt_path_copy(g_array_index(loops, BtLoop, i).path, is_clockwise);
        g_ptr_array_add(parts, bt_parallel_bridged(part));
    }
    g_ptr_array_sort(parts, by_falling_length);
    return loops && (loops->len > 0 || bt_offset_leaves_nothing(error));
}

/* Whether a loop that crosses itself, as at a tip that overlaps by a hair, still has one inside. */
static bool has_only_slivers(const BtPath *path, const BtCertificate *certificate, GCancellable *cancel)
{
    static const double SLIVER_SHARE = 1e-3; /* of the area */
    g_autoptr(BtMaterial) region = bt_material_new(&path, 1, BT_FILL_NONZERO);
    g_autoptr(GArray) loops = bt_materials_combine((const BtMaterial *[]){region}, 1, BT_UNION, cancel);
    double area = 0;
    for (guint i = 0; loops && i < loops->len; i++) {
        g_autoptr(BtCertificate) own = bt_certificate_new(g_array_index(loops, BtLoop, i).path);
        area += own->measures.area;
    }
    return fabs(area - fabs(certificate->measures.area)) < SLIVER_SHARE * area;
}

static bool keeps_off(const BtPath *parallel, const BtPath *path, GError **error)
{
    g_auto(BtPathIndex) own = bt_path_index_of(parallel, 0, 0);
    g_auto(BtPathIndex) other = bt_path_index_of(path, 0, 0);
    BtPlace place;
    if (!bt_path_indices_cross(&own, &other, &place)) {
        return true;
    }
    const BtVec position = bt_path_position(parallel, place);
    g_set_error(error, BT_OFFSET_ERROR, BT_OFFSET_ERROR_BROKEN,
                _("the parallel would cross the curve near (%s, %s); choose a smaller offset"),
                bt_decimal_rounded(creal(position), 6).text, bt_decimal_rounded(cimag(position), 6).text);
    return false;
}

static GPtrArray *parts_of(const BtPath *path, double distance, GCancellable *cancel, GArray *trims, GError **error)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new_with_free_func((GDestroyNotify)bt_path_free);
    g_autoptr(GArray) own = g_array_new(FALSE, FALSE, sizeof(BtTrim));
    g_autoptr(GError) failure = NULL;
    g_autoptr(BtPath) walked = bt_walk_parallel(path, distance, cancel, own, &failure);
    const bool is_in_doubt = walked ? has_trim(own, BT_TRIM_NEAR) || has_trim(own, BT_TRIM_ISLAND)
                                    : g_error_matches(failure, BT_OFFSET_ERROR, BT_OFFSET_ERROR_BROKEN);
    g_autoptr(BtCertificate) certificate = is_in_doubt ? bt_certificate_new(path) : NULL;
    const bool is_simple = is_in_doubt && !bt_path_crosses_itself(path, certificate, &(BtPlace){0});
    if (is_in_doubt && path->closed && (is_simple || has_only_slivers(path, certificate, cancel))) {
        return grow_loop(path, distance, cancel, parts, error) ? g_steal_pointer(&parts) : NULL;
    }
    if (!walked) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    if (is_simple && !keeps_off(walked, path, error)) {
        return NULL;
    }
    g_array_append_vals(trims, own->data, own->len);
    g_ptr_array_add(parts, g_steal_pointer(&walked));
    return g_steal_pointer(&parts);
}

/* The path with no length on the handles that are shorter than `least`; NULL if it has none of those. */
static BtPath *with_stubs_retracted(const BtPath *path, double least)
{
    g_autoptr(BtPath) out = bt_path_new(path->closed);
    bool has_stub = false;
    for (int i = 0; i < path->count; i++) {
        BtSegment segment = path->segments[i];
        BtVec p[BT_BEZIER_MOST_DEGREE + 1];
        const int last = bt_segment_bezier(&segment) ? segment.bezier.degree : 0;
        if (last > 1) {
            segment.bezier.control = memcpy(p, segment.bezier.control, (last + 1) * sizeof(BtVec));
        }
        for (int end = 0; last > 1 && end <= last; end += last) {
            BtVec *handle = &p[end ? last - 1 : 1];
            if (*handle != p[end] && cabs(*handle - p[end]) < least && cabs(p[last] - p[0]) > 2 * least) {
                *handle = p[end];
                has_stub = true;
            }
        }
        bt_path_append(out, segment);
    }
    bt_path_measure(out);
    return has_stub ? g_steal_pointer(&out) : NULL;
}

/* The stub of a handle may whirl the tangent right round, in a loop too small to be found. */
GPtrArray *bt_path_offset_parts(const BtPath *path, double distance, GCancellable *cancel, GArray *trims,
                                GError **error)
{
    static const double STUB_SHARE = 2e-3; /* of the distance; the curve moves by less than half of that */
    g_autoptr(GError) failure = NULL;
    GPtrArray *parts = parts_of(path, distance, cancel, trims, &failure);
    g_autoptr(BtPath) tidy = g_error_matches(failure, BT_OFFSET_ERROR, BT_OFFSET_ERROR_BROKEN)
                                 ? with_stubs_retracted(path, STUB_SHARE * fabs(distance))
                                 : NULL;
    if (tidy) {
        return parts_of(tidy, distance, cancel, trims, error);
    }
    if (failure) {
        g_propagate_error(error, g_steal_pointer(&failure));
    }
    return parts;
}

BtPath *bt_path_offset(const BtPath *path, double distance, GCancellable *cancel, GArray *trims, GError **error)
{
    g_autoptr(GPtrArray) parts = bt_path_offset_parts(path, distance, cancel, trims, error);
    for (guint i = 1; parts && i < parts->len; i++) {
        g_array_append_val(trims, ((BtTrim){BT_TRIM_ISLAND, bt_path_position(parts->pdata[i], (BtPlace){0, 0})}));
    }
    return parts ? g_ptr_array_steal_index(parts, 0) : NULL;
}
