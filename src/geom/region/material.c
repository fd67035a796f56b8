#include "geom/region/material.h"

#include "geom/offset/raw.h"
#include "geom/splice.h"

#include <float.h>

static const double SLACK_OF_SIZE = 2 * BT_SOLVER_RESIDUAL;
static const double SLACK_OF_DISTANCE = 1e-7; /* a kink that is too small to be named opens a gap of ten times this */
static const double ROUNDING = 256 * DBL_EPSILON;
/* Where curves all but touch, the pieces that rounding leaves are as long as a root of the slack. */
static const double SPUR_OF_SIZE = 1e-4;
static const double SPUR_OF_DISTANCE = 0.02;

typedef struct {
    BtPathIndex index;
    BtBox box;
    int outer, depth;
} Loop;

struct BtMaterial {
    BtFillRule rule;
    int count;
    Loop *loops;
    BtBox box;
};

static double slack_of(BtBox box)
{
    return SLACK_OF_SIZE * bt_box_size(box) + ROUNDING * fmax(fmax(-box.left, box.right), fmax(-box.bottom, box.top));
}

/* It may touch the other from within. */
static bool lies_within(const Loop *inner, const Loop *outer)
{
    const double slack = slack_of(outer->box);
    const BtBox room = bt_box_grown(outer->box, slack);
    if (!bt_box_holds(room, bt_vec(inner->box.left, inner->box.bottom)) ||
        !bt_box_holds(room, bt_vec(inner->box.right, inner->box.top))) {
        return false;
    }
    bool is_inside = false;
    for (guint i = 0; i < inner->index.facets->len; i++) {
        const BtVec place = g_array_index(inner->index.facets, BtFacet, i).end[0].position;
        if (!bt_path_index_within(&outer->index, place, slack, &(BtFoot){0})) {
            if (bt_path_index_winding(&outer->index, place) == 0) {
                return false;
            }
            is_inside = true;
        }
    }
    return is_inside;
}

static int by_falling_size(gconstpointer a, gconstpointer b)
{
    const BtBox boxes[] = {(*(Loop *const *)a)->box, (*(Loop *const *)b)->box};
    return bt_sign((boxes[1].right - boxes[1].left + boxes[1].top - boxes[1].bottom) -
                       (boxes[0].right - boxes[0].left + boxes[0].top - boxes[0].bottom),
                   0);
}

/* A circle that just fits a square has the same box, so a loop may come before the one that holds it. */
static void nest(BtMaterial *material)
{
    g_autoptr(GPtrArray) order = g_ptr_array_new();
    for (int i = 0; i < material->count; i++) {
        g_ptr_array_add(order, &material->loops[i]);
    }
    g_ptr_array_sort(order, by_falling_size);
    for (guint i = 0; i < order->len; i++) {
        Loop *loop = order->pdata[i];
        for (int k = 0; k < material->count; k++) {
            const Loop *other = &material->loops[k];
            if (other != loop && other->depth >= loop->depth && bt_box_overlaps(other->box, loop->box) &&
                lies_within(loop, other)) {
                loop->outer = k;
                loop->depth = other->depth + 1;
            }
        }
    }
}

BtMaterial *bt_material_new(const BtPath *const *paths, int count, BtFillRule rule)
{
    BtMaterial *material = g_new(BtMaterial, 1);
    *material = (BtMaterial){rule, count, g_new(Loop, count), bt_box_empty()};
    for (int i = 0; i < count; i++) {
        material->loops[i] = (Loop){bt_path_index_of(paths[i], 0, 0), bt_path_bounds(paths[i]), -1, 0};
        material->box = bt_box_union(material->box, material->loops[i].box);
    }
    if (rule == BT_FILL_NESTED) {
        nest(material);
    }
    return material;
}

void bt_material_free(BtMaterial *material)
{
    for (int i = 0; i < material->count; i++) {
        bt_path_index_clear(&material->loops[i].index);
    }
    g_free(material->loops);
    g_free(material);
}

bool bt_material_holds(const BtMaterial *material, BtVec point)
{
    int sum = 0;
    int deepest = -1;
    for (const Loop *loop = material->loops; loop < material->loops + material->count; loop++) {
        const int winding = bt_box_holds(loop->box, point) ? bt_path_index_winding(&loop->index, point) : 0;
        sum += winding;
        deepest = winding != 0 ? MAX(deepest, loop->depth) : deepest;
    }
    return material->rule == BT_FILL_NESTED     ? deepest % 2 == 0
           : material->rule == BT_FILL_EVEN_ODD ? sum % 2 != 0
                                                : sum != 0;
}

int bt_material_outer_loop(const BtMaterial *material, int loop)
{
    return material->loops[loop].outer;
}

const BtPathIndex *bt_material_loop(const BtMaterial *material, int loop)
{
    return &material->loops[loop].index;
}

/* Segments that need not join, each with its owner. */
typedef struct {
    BtPath *path;
    GArray *owners;
} Heap;

static Heap heap_start(void)
{
    return (Heap){bt_path_new(false), g_array_new(FALSE, FALSE, sizeof(int))};
}

static void heap_add(const Heap *heap, const BtSegment *segments, int count, int owner)
{
    for (int i = 0; i < count; i++) {
        bt_path_append(heap->path, segments[i]);
        g_array_append_val(heap->owners, owner);
    }
}

/* A segment that turns back on itself is cut there, since only the ends of segments are sought on others. */
static void heap_add_smooth(const Heap *heap, const BtPath *path, int owner)
{
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    for (int i = 0; i < path->count; i++) {
        bt_segment_signs(&path->segments[i], &signs);
        double from = 0;
        for (guint k = 0; k <= signs.cusps->len; k++) {
            const double to = k < signs.cusps->len ? g_array_index(signs.cusps, double, k) : 1;
            if (to > from) {
                bt_path_append_part(heap->path, &path->segments[i], from, to);
                g_array_append_val(heap->owners, owner);
            }
            from = to;
        }
    }
}

static void heap_clear(Heap *heap)
{
    bt_path_free(heap->path);
    g_array_unref(heap->owners);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Heap, heap_clear)

typedef struct {
    const BtMaterial *const *materials;
    int count;
    BtBoolean operation;
} Combination;

static bool combination_holds(const Combination *combination, BtVec point)
{
    bool holds = bt_material_holds(combination->materials[0], point);
    for (int i = 1; i < combination->count && holds != (combination->operation == BT_UNION); i++) {
        holds = bt_material_holds(combination->materials[i], point) != (combination->operation == BT_DIFFERENCE);
    }
    return holds;
}

static int side_of_material(const BtVec *places, BtVec tangent, double slack, gconstpointer combination)
{
    const BtVec step = 2 * slack * bt_left(tangent);
    return combination_holds(combination, places[0] + step) - combination_holds(combination, places[0] - step);
}

GArray *bt_materials_combine(const BtMaterial *const *materials, int count, BtBoolean operation, GCancellable *cancel)
{
    g_auto(Heap) heap = heap_start();
    BtBox box = bt_box_empty();
    for (int i = 0, owner = 0; i < count; i++) {
        box = bt_box_union(box, materials[i]->box);
        for (const Loop *loop = materials[i]->loops; loop < materials[i]->loops + materials[i]->count; loop++) {
            heap_add_smooth(&heap, loop->index.path, owner++);
        }
    }
    bt_path_measure(heap.path);
    return bt_overlay_loops((BtOverlay){heap.path, (const int *)heap.owners->data, side_of_material,
                                        &(Combination){materials, count, operation}, slack_of(box),
                                        SPUR_OF_SIZE * bt_box_size(box), cancel});
}

typedef struct {
    const BtPathIndex *edge;
    double distance;
} Clearance;

/* A piece that overshoots a shallow corner comes too near only at its end. */
static int keeps_clear(const BtVec *places, BtVec tangent, double slack, gconstpointer data)
{
    const Clearance *clearance = data;
    bool is_clear = true;
    for (int i = 0; i < 3 && is_clear; i++) {
        is_clear = !bt_path_index_within(clearance->edge, places[i], clearance->distance - (i > 0 ? 8 : 1) * slack,
                                         &(BtFoot){0});
    }
    return is_clear;
}

/* The raw parallels of the material's edge are cut where they cross, and what keeps its distance from that edge stays.
 */
GArray *bt_material_grown(const BtMaterial *material, double distance, GCancellable *cancel)
{
    g_autoptr(GArray) loops = bt_materials_combine(&material, 1, BT_UNION, cancel);
    if (!loops || loops->len == 0) {
        return g_steal_pointer(&loops);
    }
    g_auto(Heap) edge = heap_start();
    g_auto(Heap) raw = heap_start();
    for (guint i = 0; i < loops->len; i++) {
        const BtLoop *loop = &g_array_index(loops, BtLoop, i);
        g_autoptr(GArray) pieces = bt_raw_offset(loop->path, -distance);
        heap_add(&edge, loop->path->segments, loop->path->count, loop->owner);
        for (guint k = 0; k < pieces->len; k++) {
            heap_add(&raw, &g_array_index(pieces, BtRawPiece, k).segment, 1, loop->owner);
        }
    }
    bt_path_measure(edge.path);
    bt_path_measure(raw.path);
    g_auto(BtPathIndex) index = bt_path_index_of(edge.path, 0, 0);
    return bt_overlay_loops((BtOverlay){
        raw.path, (const int *)raw.owners->data, keeps_clear, &(Clearance){&index, fabs(distance)},
        slack_of(material->box) + SLACK_OF_DISTANCE * fabs(distance), SPUR_OF_DISTANCE * fabs(distance), cancel});
}
