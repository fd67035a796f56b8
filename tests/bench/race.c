/* How much faster `clothoid` and `g3` are solved than libspiro's splines. */
#include "bench/bench.h"
#include "bench/judge.h"
#include "bench/peer.h"
#include "bench/shapes.h"
#include "methods/solve.h"

static const int LEAST_JUDGED = 100; /* points, from which the targets hold */

/* Its solve alone: it makes no Béziers. */
static bool solve_by_spiro(const void *data)
{
    const Plate *plate = data;
    spiro_seg *segments = run_spiro(plate->knots, plate->count);
    const bool solved = segments != NULL;
    free_spiro(segments);
    return solved;
}

static bool solve_by_batten(const void *curve)
{
    g_autoptr(BtSolution) solution = bt_solve(curve, NULL);
    return solution->status == BT_STATUS_OK;
}

/* A ratio is held to the target only if both curves are right. */
static void append_race(Bench *bench, const Match *match, const BtCurve *curve, GString *cells)
{
    const Judgement peer = judge_spiro(curve, match->knot);
    const Judgement own = judge_batten(curve);
    if (own != RIGHT) {
        g_string_append_printf(cells, " %s%s |",
                               own == WRONG    ? "wrong"
                               : peer == RIGHT ? "fails"
                                               : "both fail",
                               bench_mark(bench, own == GIVES_UP && peer != RIGHT));
        return;
    }
    g_auto(Plate) plate = plate_of(curve, match->knot);
    double seconds[2];
    bench_race((Job[]){{solve_by_batten, curve}, {solve_by_spiro, &plate}}, peer == GIVES_UP ? 1 : 2, seconds);
    if (peer == GIVES_UP) {
        g_string_append(cells, " libspiro fails");
    } else {
        const double ratio = seconds[1] / seconds[0];
        const bool holds = ratio >= match->target || curve->count < LEAST_JUDGED;
        g_string_append_printf(cells, " %.1f×%s", ratio, peer == WRONG ? " †" : bench_mark(bench, holds));
    }
    g_string_append_printf(cells, " (%.2f) |", 1e6 * seconds[0] / curve->count);
}

static void race_on(Bench *bench, const Match *match, const Shape *shape, bool closed)
{
    const char *closure = closed ? "closed" : "open";
    g_autoptr(GString) cells = g_string_new(NULL);
    bool is_wanted = false;
    for (int count = 10; count <= BT_MOST_CURVE_POINTS; count *= 10) {
        if (bench_wants(bench, "spiro/%s/%s/%s/%d", match->method, shape->name, closure, count)) {
            g_autoptr(BtCurve) curve = shape_curve(shape, match->method, count, closed);
            append_race(bench, match, curve, cells);
            is_wanted = true;
        } else {
            g_string_append(cells, " |");
        }
    }
    if (is_wanted) {
        bench_row(bench, "| `%s` : %s | %s, %s |%s %g× |", match->method, match->peer, shape->name, closure, cells->str,
                  match->target);
    }
}

void bench_against_spiro(Bench *bench)
{
    static const Shape *const SHAPES[] = {&WAVE, &RING, &SPIRAL};
    bench_table(bench, "Times as fast as libspiro (and Batten's µs for each point); † if libspiro's curve is wrong\n\n"
                       "| Methods | Points | 10 | 100 | 1,000 | 10,000 | 100,000 | Target |");
    for (const Match *match = MATCHES; match < MATCHES + G_N_ELEMENTS(MATCHES); match++) {
        for (guint i = 0; i < 2 * G_N_ELEMENTS(SHAPES); i++) {
            race_on(bench, match, SHAPES[i / 2], i % 2);
        }
    }
}
