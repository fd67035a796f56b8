#include "io/dxf/hatch.h"

#include "io/dxf/shapes.h"

enum {
    PATH_FLAGS = 92,
    EDGE_TYPE = 72,
    SOURCE_HANDLE = 330,
    HATCH_STYLE = 75, /* the first group after the boundaries */
    PATH_IS_POLYLINE = 2,
};

typedef enum {
    EDGE_LINE = 1,
    EDGE_ARC,
    EDGE_ELLIPSE,
    EDGE_SPLINE,
} Edge;

/* Of a loop's size. Two whose boxes and lengths agree within it are the same. */
static const double SAME_SHARE = 1e-4;

static const BtDxfPair *next_with(const BtDxfPair *pair, const BtDxfPair *end, int code)
{
    while (pair != end && pair->code != code && pair->code != 0) {
        pair++;
    }
    return pair;
}

/* Some pairs as an entity of their own, with the codes that a SPLINE has for a degree and for weights. */
static GArray *record_of(const char *type, const BtDxfPair *from, const BtDxfPair *to)
{
    GArray *record = g_array_new(FALSE, FALSE, sizeof(BtDxfPair));
    const bool is_spline = g_str_equal(type, "SPLINE");
    g_array_append_val(record, ((BtDxfPair){0, from->line, type}));
    g_array_append_val(record, ((BtDxfPair){70, from->line, is_spline ? "0" : "1"}));
    for (; from < to; from++) {
        BtDxfPair pair = *from;
        pair.code = !is_spline ? pair.code : pair.code == 94 ? 71 : pair.code == 42 ? 41 : pair.code;
        g_array_append_val(record, pair);
    }
    return g_array_append_val(record, ((BtDxfPair){0, to->line, "EOF"}));
}

static void draw_as(BtOutline *outline, const char *type, const BtDxfPair *from, const BtDxfPair *to)
{
    g_autoptr(GArray) record = record_of(type, from, to);
    const BtAffine plane = outline->matrix;
    bt_dxf_draw(outline, (BtDxfRecord)record->data);
    outline->matrix = plane;
}

/* Its angles are true ones, also on an ellipse, and count clockwise if the edge runs that way. */
static void draw_conic(BtOutline *outline, BtDxfRecord edge, bool is_circular)
{
    BtReader *reader = outline->reader;
    const double size = fabs(bt_dxf_number(reader, edge, 40, 1));
    const double ratio = is_circular ? 1 : size;
    const BtVec u = is_circular ? size : bt_dxf_place(reader, edge, 11);
    const BtVec v = (bt_dxf_number(reader, edge, 73, 1) != 0 ? ratio : -ratio) * bt_left(u);
    double ends[2];
    for (int i = 0; i < 2; i++) {
        const double angle = bt_radians(bt_dxf_number(reader, edge, 50 + i, 360 * i));
        ends[i] = angle + bt_wrap(atan2(sin(angle), ratio * cos(angle)) - angle);
    }
    bt_dxf_draw_sweep(outline, bt_dxf_place(reader, edge, 10), u, v, ends[0], ends[1]);
    bt_outline_lift(outline);
}

static void draw_edges(BtOutline *outline, const BtDxfPair *path, const BtDxfPair *end)
{
    for (const BtDxfPair *edge = next_with(path, end, EDGE_TYPE), *next = NULL; edge != end; edge = next) {
        const double type = bt_dxf_value(outline->reader, edge);
        next = next_with(edge + 1, end, EDGE_TYPE);
        if (type == EDGE_ARC || type == EDGE_ELLIPSE) {
            g_autoptr(GArray) record = record_of("ARC", edge, next);
            draw_conic(outline, (BtDxfRecord)record->data, type == EDGE_ARC);
        } else {
            draw_as(outline, type == EDGE_SPLINE ? "SPLINE" : "LINE", edge, next);
        }
    }
}

void bt_dxf_draw_hatch(BtOutline *outline, BtDxfRecord entity)
{
    BtReader *reader = outline->reader;
    const BtDxfPair *end = next_with(entity + 1, NULL, HATCH_STYLE);
    bt_dxf_enter_plane(outline, entity, bt_dxf_number(reader, entity, 30, 0));
    for (const BtDxfPair *path = next_with(entity + 1, end, PATH_FLAGS), *next = NULL;
         path != end && bt_reader_goes_on(reader); path = next) {
        next = next_with(path + 1, end, PATH_FLAGS);
        if (next_with(path, next, SOURCE_HANDLE) != next) {
            continue;
        }
        if (fmod(bt_dxf_value(reader, path), 2 * PATH_IS_POLYLINE) >= PATH_IS_POLYLINE) {
            draw_as(outline, "LWPOLYLINE", path, next);
        } else {
            draw_edges(outline, path, next);
        }
    }
}

typedef struct {
    BtBox box;
    double length;
    int item;
} Loop;

static int by_left(gconstpointer a, gconstpointer b)
{
    return bt_sign(((const Loop *)a)->box.left - ((const Loop *)b)->box.left, 0);
}

static GArray *loops_of(BtReader *reader)
{
    GArray *loops = g_array_new(FALSE, FALSE, sizeof(Loop));
    for (int i = 0; i < reader->document->count && bt_reader_goes_on(reader); i++) {
        const BtCurve *curve = bt_document_curve(reader->document, i);
        g_autoptr(BtSolution) solution = curve->closed ? bt_solve(curve, NULL) : NULL;
        if (solution && solution->path) {
            g_array_append_val(loops, ((Loop){bt_path_bounds(solution->path), bt_path_length(solution->path), i}));
        }
    }
    g_array_sort(loops, by_left);
    return loops;
}

static bool is_drawn_earlier(const GArray *loops, int rank)
{
    const Loop *loop = &g_array_index(loops, Loop, rank);
    const double slack = SAME_SHARE * bt_box_size(loop->box);
    for (int step = -1; step <= 1; step += 2) {
        for (int i = rank + step; i >= 0 && i < (int)loops->len; i += step) {
            const Loop *other = &g_array_index(loops, Loop, i);
            if (fabs(other->box.left - loop->box.left) > slack) {
                break;
            }
            if (other->item < loop->item && fabs(other->box.right - loop->box.right) <= slack &&
                fabs(other->box.bottom - loop->box.bottom) <= slack && fabs(other->box.top - loop->box.top) <= slack &&
                fabs(other->length - loop->length) <= 4 * slack) {
                return true;
            }
        }
    }
    return false;
}

void bt_dxf_drop_drawn_boundaries(BtReader *reader, int first)
{
    g_autoptr(GArray) loops = loops_of(reader);
    g_autoptr(BtDocument) all = reader->document;
    g_autofree bool *is_dropped = g_new0(bool, all->count);
    for (int rank = 0; rank < (int)loops->len && bt_reader_goes_on(reader); rank++) {
        const int item = g_array_index(loops, Loop, rank).item;
        is_dropped[item] = item >= first && is_drawn_earlier(loops, rank);
    }
    reader->document = bt_document_emptied(all);
    for (int i = 0; i < all->count; i++) {
        if (!is_dropped[i]) {
            bt_document_append(reader->document, bt_item_ref(all->items[i]));
        }
    }
}
