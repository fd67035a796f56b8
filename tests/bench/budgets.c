/* What a designer waits for, against the time that it may take. */
#include "analysis/samples.h"
#include "bench/bench.h"
#include "bench/shapes.h"
#include "edit/fairing/fairing.h"
#include "eval/evaluation.h"
#include "io/format.h"
#include "methods/quintic/target.h"
#include "model/demands.h"
#include "model/edit.h"
#include "numeric/parallel.h"

#include "edit/sketch/freehand.h"
#include "edit/sketches.h"
#include "edit/trace/trace.h"
#include "support/curves.h"
#include <stdio.h>

static const double FRAME = 16e-3;     /* seconds, as all budgets */
static const double SMALL_DRAG = 2e-3; /* of a quick method on 50 points */
static const double TARGET_DRAG = 50e-3;
static const double FAIRING = 1;
static const double SIMPLIFYING = 2;
static const double SKETCH = 0.1;
static const double TRACING = 5;

static const int RINGS = 24;

static const int TRACK_POINTS = 1400;
static const double TRACK_TOLERANCE = 0.25;

static bool analyse(const void *curve)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    return result->path != NULL;
}

static bool samples(const void *curve)
{
    g_autoptr(BtSamples) traced = samples_of(curve);
    return traced->count > 0;
}

static bool fair(const void *curve)
{
    g_autoptr(BtOutcome) outcome = bt_fair(curve, TRACK_TOLERANCE, NULL, NULL);
    return outcome->curve != NULL;
}

static bool simplify(const void *curve)
{
    g_autoptr(BtOutcome) outcome = bt_simplify(curve, TRACK_TOLERANCE, NULL, NULL);
    return outcome->curve != NULL;
}

static void append_time(Bench *bench, Job job, double budget, GString *cells)
{
    double seconds = NAN;
    bench_race(&job, 1, &seconds);
    const char *mark = bench_mark(bench, seconds <= budget);
    if (isnan(seconds)) {
        g_string_append_printf(cells, " fails%s |", mark);
    } else {
        g_string_append_printf(cells, " %.*f%s |", seconds < 1e-3 ? 2 : seconds < 0.1, 1e3 * seconds, mark);
    }
}

/* The curve as it is while the tangent handle of its middle point is dragged. */
static BtCurve *with_turned_handle(const BtCurve *curve)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    const int point = curve->count / 2;
    return bt_edit_pin(curve, point, BT_LEAVING, BT_PIN_TANGENT,
                       result->interpolant.points[point].value[BT_LEAVING][BT_PIN_TANGENT] + 5);
}

/* What is done to a method's curves for one row. */
typedef struct {
    const char *suffix, *remark; /* of the row's name, and of its title */
    bool is_pinned;
    bool (*run)(const void *curve);
} Variant;

static const Variant PLAIN = {"", "", false, analyse};
static const Variant PINNED = {"-pinned", ", one pin", true, analyse};
static const Variant TRACED = {"-traced", ", with samples to draw", false, samples};

static void time_method(Bench *bench, const char *method, const Variant *variant, int count, double budget)
{
    static const Shape *const SHAPES[] = {&WAVE, &RING, &SPIRAL};
    g_autoptr(GString) cells = g_string_new(NULL);
    bool is_wanted = false;
    for (guint i = 0; i < G_N_ELEMENTS(SHAPES); i++) {
        if (bench_wants(bench, "budget/%s%s/%s/%d", method, variant->suffix, SHAPES[i]->name, count)) {
            g_autoptr(BtCurve) bare = shape_curve(SHAPES[i], method, count, SHAPES[i] == &RING);
            g_autoptr(BtCurve) curve = variant->is_pinned ? with_turned_handle(bare) : bt_curve_ref(bare);
            append_time(bench, (Job){variant->run, curve}, budget, cells);
            is_wanted = true;
        } else {
            g_string_append(cells, " |");
        }
    }
    if (is_wanted) {
        bench_row(bench, "| `%s`%s | %d |%s %g |", method, variant->remark, count, cells->str, 1e3 * budget);
    }
}

static void time_methods(Bench *bench)
{
    static const char *const QUICK[] = {"g3", "clothoid", "cubic", NULL};
    bench_table(bench, "Solving and analysis, in ms\n\n| Method | Points | Wave | Closed ring | Spiral | Target |");
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        const char *name = (*method)->name;
        const bool is_quick = g_strv_contains(QUICK, name);
        time_method(bench, name, &PLAIN, 50, is_quick ? SMALL_DRAG : FRAME);
        if (is_quick) {
            time_method(bench, name, &PLAIN, 1000, FRAME);
            time_method(bench, name, &TRACED, 1000, FRAME);
        }
        if (is_quick && (*method)->honours & BT_HONOURS_INNER_TANGENT) {
            time_method(bench, name, &PINNED, 1000, FRAME);
        }
    }
}

static bool evaluate(const void *document)
{
    g_autoptr(BtEvaluation) evaluation = bt_evaluate(document, NULL, NULL);
    return evaluation->results[0]->path != NULL;
}

static void time_on_cores(Bench *bench, const char *what, Job job)
{
    double seconds[] = {INFINITY, INFINITY};
    for (int turn = 0; turn < 6; turn++) {
        double time = NAN;
        bt_use_threads(2 - turn % 2);
        bench_race(&job, 1, &time);
        seconds[turn % 2] = fmin(seconds[turn % 2], time);
    }
    bench_row(bench, "| %s | %.1f ms | %.1f ms | %.2f× |", what, 1e3 * seconds[1], 1e3 * seconds[0],
              seconds[1] / seconds[0]);
}

static void time_cores(Bench *bench)
{
    bench_table(bench, "The second core\n\n| What | One | Two | Gain |");
    for (int count = 1000; count <= 10000 && bench_wants(bench, "budget/cores"); count *= 10) {
        g_autoptr(BtCurve) curve = shape_curve(&WAVE, "g3", count, false);
        g_autofree char *what = g_strdup_printf("`g3` on a wave of %d, with samples to draw", count);
        time_on_cores(bench, what, (Job){samples, curve});
    }
    if (bench_wants(bench, "budget/cores")) {
        g_autoptr(BtCurve) curve = shape_curve(&RING, "monotone", 1000, true);
        time_on_cores(bench, "`monotone` on a ring of 1000", (Job){analyse, curve});
        g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
        for (int i = 0; i < 2000; i++) {
            bt_document_add(document, shape_curve(&RING, "g3", 24, true));
        }
        time_on_cores(bench, "2000 rings of 24", (Job){evaluate, document});
    }
}

static void time_slow_methods(Bench *bench)
{
    static const char *const METHODS[] = {"monotone", "involute"};
    static const Shape *const SHAPES[] = {&WAVE, &RING, &SPIRAL};
    bench_table(bench, "200 points, against `g3` on 1,000\n\n| Method | Wave | Closed ring | Spiral | Target |");
    for (guint m = 0; m < G_N_ELEMENTS(METHODS); m++) {
        if (!bench_wants(bench, "budget/slow/%s", METHODS[m])) {
            continue;
        }
        g_autoptr(GString) cells = g_string_new(NULL);
        for (guint i = 0; i < G_N_ELEMENTS(SHAPES); i++) {
            g_autoptr(BtCurve) curve = shape_curve(SHAPES[i], METHODS[m], 200, SHAPES[i] == &RING);
            g_autoptr(BtCurve) yardstick = shape_curve(SHAPES[i], "g3", 1000, SHAPES[i] == &RING);
            double seconds[2];
            bench_race((Job[]){{analyse, curve}, {analyse, yardstick}}, 2, seconds);
            g_string_append_printf(cells, " %.1f×%s (%.1f ms) |", seconds[0] / seconds[1],
                                   bench_mark(bench, seconds[0] <= 3 * seconds[1]), 1e3 * seconds[0]);
        }
        bench_row(bench, "| `%s` |%s 3× |", METHODS[m], cells->str);
    }
}

/* Points up to a pixel from a figure that is 600 wide, at a tolerance of a pixel and a half. */
static BtCurve *clicked_curve(const Shape *shape, int count)
{
    g_autoptr(BtCurve) curve = shape_curve(shape, BT_FAIR_METHOD, count, shape == &OVAL);
    for (int i = 1; i + 1 < count; i++) {
        curve->points[i].position += sin(1.3 * i * i) * bt_direction(0.7 * i * i);
    }
    return bt_edit_demand(curve, BT_DEMAND_TOLERANCE, 1.5);
}

static void time_fair_curve(Bench *bench)
{
    static const Shape *const SHAPES[] = {&ROOF, &RIPPLE, &OVAL};
    bench_table(bench, "The fair curve, against `monotone` on the wave of 50\n\n"
                       "| Figure | Extrema | 12 points | 300 points | 3,000 against 300 |");
    g_autoptr(BtCurve) yardstick = shape_curve(&WAVE, "monotone", 50, false);
    for (guint i = 0; i < G_N_ELEMENTS(SHAPES); i++) {
        if (bench_wants(bench, "budget/clicked/%s", SHAPES[i]->name)) {
            g_autoptr(BtCurve) few = clicked_curve(SHAPES[i], 12);
            g_autoptr(BtCurve) many = clicked_curve(SHAPES[i], 300);
            g_autoptr(BtCurve) most = clicked_curve(SHAPES[i], 3000);
            g_autoptr(BtResult) result = bt_result_new(many, NULL);
            double seconds[4];
            bench_race((Job[]){{analyse, yardstick}, {analyse, few}, {analyse, many}, {analyse, most}}, 4, seconds);
            const double ratios[] = {seconds[1] / seconds[0], seconds[2] / seconds[0], seconds[3] / seconds[2]};
            bench_row(bench, "| %s | %d | %.2f×%s (%.1f ms) | %.2f×%s (%.1f ms) | %.1f×%s |", SHAPES[i]->name,
                      result->path ? bt_result_most_extrema(result) : -1, ratios[0], bench_mark(bench, ratios[0] <= 1),
                      1e3 * seconds[1], ratios[1], bench_mark(bench, ratios[1] <= 10), 1e3 * seconds[2], ratios[2],
                      bench_mark(bench, ratios[2] <= 15));
        }
    }
}

/* `count` is that of its points, or 0 if it has none. */
static void time_task(Bench *bench, const char *title, int count, Job job, double budget)
{
    g_autoptr(GString) cells = g_string_new(NULL);
    if (count > 0) {
        g_string_append_printf(cells, " %d", count);
    }
    append_time(bench, job, budget, g_string_append(cells, " |"));
    bench_row(bench, "| %s |%s %g |", title, cells->str, 1e3 * budget);
}

/* Twenty points that miss a spiral by a little, so that a target has something to do. */
static BtCurve *curve_with_target(BtTargetShape shape)
{
    g_autoptr(BtCurve) curve = shape_curve(&SPIRAL, "quintic", 20, false);
    for (int i = 1; i + 1 < curve->count; i++) {
        curve->points[i].position += 0.02 * bt_direction(0.7 * i * i);
    }
    if (shape != BT_TARGET_DRAWN) {
        g_autoptr(BtTarget) fitted = bt_target_new(shape, BT_TARGET_OF_RADIUS);
        return bt_edit_target(curve, fitted);
    }
    g_autoptr(BtCurve) exact = shape_curve(&SPIRAL, "g3", curve->count, false);
    g_autoptr(BtSolution) solution = bt_solve(exact, NULL);
    g_autoptr(BtTarget) drawn = bt_target_from_solution(exact, solution);
    return bt_edit_target(curve, drawn);
}

static void time_targets(Bench *bench)
{
    static const char *const SHAPES[] = {"linear", "quadratic", "cubic", "monotone", "drawn"};
    for (BtTargetShape shape = BT_TARGET_LINEAR; shape <= BT_TARGET_DRAWN; shape++) {
        if (bench_wants(bench, "budget/target/%s", SHAPES[shape])) {
            g_autoptr(BtCurve) curve = curve_with_target(shape);
            g_autofree char *title = g_strdup_printf("`quintic` with a %s target", SHAPES[shape]);
            time_task(bench, title, curve->count, (Job){analyse, curve}, TARGET_DRAG);
        }
    }
}

static BtCurve *load_track(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_auto(BtReading) reading = {.unit = BT_UNIT_M};
    g_autoptr(BtDocument) document = bt_document_load(path, &reading, &error);
    if (!document || document->count == 0) {
        fprintf(stderr, "%s: %s\n", path, error ? error->message : "there is no curve in it");
        exit(2);
    }
    return bt_edit_closed(bt_document_curve(document, 0), true);
}

static BtVec swash(double t)
{
    return 60 * cexp(bt_vec(1.6, 8) * t);
}

static BtVec scribble(double t)
{
    return bt_vec(800 * t + 60 * sin(130 * t), (120 + 60 * sin(23 * t)) * cos(131 * t));
}

static bool fit_sketch(const void *places)
{
    g_autoptr(BtCurve) curve = bt_curve_along(places, (BtFreehand){.tolerance = 3}, NULL);
    return curve && curve->method->approximates;
}

static bool trace(const void *image)
{
    g_autoptr(BtDocument) blank = bt_document_new(BT_UNIT_MM);
    g_autoptr(BtDocument) traced = bt_document_traced(blank, (cairo_surface_t *)image, &(BtPicture){.pixel = 1},
                                                      BT_USUAL_TRACE, 1, NULL, NULL, NULL);
    return traced && traced->count == 2 * RINGS;
}

static cairo_surface_t *large_scan(void)
{
    cairo_t *cr = paper_new(4000, 3000);
    for (int i = 0; i < 2 * RINGS; i++) {
        const div_t cell = div(i / 2, 6);
        cairo_save(cr);
        cairo_translate(cr, 400 + 640 * cell.rem, 450 + 700 * cell.quot);
        cairo_scale(cr, 280 - 90 * (i % 2), 200 + 20 * cell.rem - 90 * (i % 2));
        cairo_new_sub_path(cr);
        cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
        cairo_restore(cr);
    }
    return scanned(cr, 0.4, 0.05);
}

static void time_drawing(Bench *bench)
{
    for (int is_long = 0; is_long < 2; is_long++) {
        if (bench_wants(bench, "budget/pencil/%s", is_long ? "scribble" : "swash")) {
            g_autoptr(GArray) places = sketch_of(is_long ? scribble : swash, is_long ? 1999 : 199, 0.7, 1);
            time_task(bench, is_long ? "Fit a pencil's scribble of 20 loops" : "Fit a pencil's spiral",
                      (int)places->len, (Job){fit_sketch, places}, is_long ? FAIRING : SKETCH);
        }
    }
    if (bench_wants(bench, "budget/trace")) {
        cairo_surface_t *scan = large_scan();
        g_autofree char *title = g_strdup_printf("Trace %d oval rings in a noisy scan of 12 megapixels", RINGS);
        time_task(bench, title, 0, (Job){trace, scan}, TRACING);
        cairo_surface_destroy(scan);
    }
}

void bench_budgets(Bench *bench)
{
    g_autoptr(BtCurve) track = bench->track ? load_track(bench->track) : shape_curve(&TRACK, "g3", TRACK_POINTS, true);
    time_methods(bench);
    time_slow_methods(bench);
    time_cores(bench);
    time_fair_curve(bench);
    bench_table(bench, "Longer tasks, in ms\n\n| Task | Points | Time | Target |");
    time_targets(bench);
    if (bench_wants(bench, "budget/fair")) {
        time_task(bench, "Fair a track within 0.25 m", track->count, (Job){fair, track}, FAIRING);
    }
    if (bench_wants(bench, "budget/simplify")) {
        time_task(bench, "Simplify a track within 0.25 m", track->count, (Job){simplify, track}, SIMPLIFYING);
    }
    time_drawing(bench);
}
