#include "app/export/sketch.h"

#include "geom/offset/offset.h"
#include "render/curve.h"

static const int WHOLE_SAMPLES = 2048; /* shared among all segments, while that gives each more than one */
static const double VEIL = 0.55;       /* over the comb and the curves, so that what leaves stands out */

/* Pixels. */
static const double LINE_WIDTH = 1.5;
static const double NODE_RADIUS = 2.5;
static const double NODE_SPACING = 7; /* nodes that are closer would hide the line */
static const double TRIM_RADIUS = 7;
static const double LEAST_NUMBERED_SHEET = 24;

struct BtSketch {
    const BtExport *export;
    GArray *samples; /* BtSample, with only a place and a tangent, of all curves in a row */
    GArray *starts;  /* int: each curve's first sample, and then the count of all */
};

static void add_samples(GArray *samples, const BtPath *path, int steps, GCancellable *cancel)
{
    g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(double));
    BtSample last = {0};
    for (int i = 0; i < path->count && !g_cancellable_is_cancelled(cancel); i++) {
        bt_segment_stops(&path->segments[i], steps, stops);
        for (guint k = 0; k < stops->len; k++) {
            const BtPlace place = {i, g_array_index(stops, double, k)};
            BtSample sample = {
                .s = last.s, .position = bt_path_position(path, place), .tangent = bt_path_jet(path, place).tangent};
            if (k > 0) { /* the length of the arc over this chord */
                sample.s +=
                    cabs(sample.position - last.position) * (1 + bt_square(bt_turn(last.tangent, sample.tangent)) / 24);
            }
            sample.after_break = k == 0 && cabs(sample.tangent - last.tangent) > 0.01;
            g_array_append_val(samples, sample);
            last = sample;
        }
    }
}

static const BtPath *line_of(const BtExport *export, guint curve)
{
    const BtExported *outline = bt_export_outline(export, (int)curve);
    return outline->light ? outline->light : outline->path;
}

BtSketch *bt_sketch_new(const BtExport *export)
{
    int segments = 1;
    for (guint i = 0; i < export->outlines->len; i++) {
        segments += line_of(export, i)->count;
    }
    BtSketch *sketch = g_new0(BtSketch, 1);
    sketch->export = export;
    sketch->starts = g_array_new(FALSE, FALSE, sizeof(int));
    GArray *samples = g_array_new(FALSE, FALSE, sizeof(BtSample));
    for (guint i = 0; i < export->outlines->len; i++) {
        g_array_append_val(sketch->starts, (int){(int)samples->len});
        add_samples(samples, line_of(export, i), MAX(WHOLE_SAMPLES / segments, 1), export->cancel);
    }
    g_array_append_val(sketch->starts, (int){(int)samples->len});
    sketch->samples = samples;
    return sketch;
}

void bt_sketch_free(BtSketch *sketch)
{
    g_array_unref(sketch->starts);
    g_array_unref(sketch->samples);
    g_free(sketch);
}

static void draw_sheets(const BtPainter *painter, const BtView *view, const GArray *sheets)
{
    for (guint i = 0; i < sheets->len; i++) {
        const BtBox box = g_array_index(sheets, BtBox, i);
        const BtVec corners[] = {bt_vec(box.left, box.top), bt_vec(box.right, box.top), bt_vec(box.right, box.bottom),
                                 bt_vec(box.left, box.bottom)};
        for (int k = 0; k < 4; k++) {
            bt_paint_rule(painter, bt_view_to_screen(view, corners[k]), bt_view_to_screen(view, corners[(k + 1) % 4]));
        }
        bt_paint_stroke(painter, BT_INK_SELECTED, 0.5, 1, 0);
        const BtVec corner = bt_view_to_screen(view, corners[0]);
        if (bt_box_holds(painter->page, corner) && (box.right - box.left) * view->scale >= LEAST_NUMBERED_SHEET) {
            g_autofree char *number = g_strdup_printf("%u", i + 1);
            bt_paint_text(painter, number, corner + bt_vec(4, 2), 0, BT_INK_SELECTED);
        }
    }
}

static void draw_nodes(const BtPainter *painter, const BtView *view, const GArray *nodes)
{
    BtVec last = INFINITY;
    for (guint i = 0; i < nodes->len; i++) {
        const BtVec at = bt_view_to_screen(view, g_array_index(nodes, BtVec, i));
        if (!bt_is_near(at, last, NODE_SPACING) && bt_box_holds(painter->page, at)) {
            bt_paint_mark(painter, BT_SHAPE_SQUARE, at, NODE_RADIUS, BT_INK_SELECTED, true);
            last = at;
        }
    }
}

static void draw_trims(const BtPainter *painter, const BtView *view, const GArray *trims)
{
    for (guint i = 0; i < trims->len; i++) {
        const BtTrim *trim = &g_array_index(trims, BtTrim, i);
        const BtVec at = bt_view_to_screen(view, trim->position);
        if (trim->kind != BT_TRIM_CORNER && bt_box_holds(painter->page, at)) {
            cairo_new_sub_path(painter->cr);
            cairo_arc(painter->cr, creal(at), cimag(at), TRIM_RADIUS, 0, 2 * G_PI);
        }
    }
    bt_paint_stroke(painter, BT_INK_EXTREMUM, 1, LINE_WIDTH, 0);
}

void bt_draw_sketch(const BtPainter *painter, const BtView *view, const BtSketch *sketch)
{
    const BtExport *export = sketch->export;
    bt_paint_box(painter, painter->page);
    bt_paint_fill(painter, BT_INK_PAPER, VEIL);
    draw_sheets(painter, view, export->sheets);
    const int *starts = &g_array_index(sketch->starts, int, 0);
    for (guint i = 0; i < export->outlines->len; i++) {
        const BtSamples line = {.count = starts[i + 1] - starts[i],
                                .at = &g_array_index(sketch->samples, BtSample, starts[i]),
                                .bounds = export->bounds};
        bt_path_samples(painter, view, &line, -1);
    }
    bt_paint_stroke(painter, BT_INK_SELECTED, 1, LINE_WIDTH, 0);
    if (export->sheets->len == 0) {
        draw_nodes(painter, view, export->nodes);
    }
    draw_trims(painter, view, export->trims);
}
