#include "analysis/stairs.h"

static const double STEEPER = 6;       /* times that a step is as steep as the treads beside it */
static const double LEAST_RISE = 0.04; /* of the peak curvature */
static const int PIECES = 3;           /* of each segment, on which the slope is measured */

typedef struct {
    BtPlace place;
    double s, curvature;
    double slope; /* along the trend, of the piece that ends here */
} Probe;

/* One trend, as far as it has been climbed. */
typedef struct {
    GArray *stairs;
    guint first; /* of its own among them */
    double least_rise;
    Probe foot, steepest, tread; /* the last is the flattest piece since the steepest */
} Climb;

static void end_step(Climb *climb, Probe top)
{
    const BtStair stair = {climb->steepest.place, fabs(top.curvature - climb->foot.curvature), top.s - climb->foot.s};
    if (stair.rise >= climb->least_rise) {
        g_array_append_val(climb->stairs, stair);
    }
    climb->foot = top;
}

static void climb_to(Climb *climb, Probe probe)
{
    const double flat = STEEPER * climb->tread.slope;
    if (climb->steepest.slope > flat && probe.slope > flat) {
        end_step(climb, climb->tread);
        climb->steepest = climb->tread = probe;
    } else if (probe.slope > climb->steepest.slope) {
        climb->steepest = climb->tread = probe;
    } else if (probe.slope < climb->tread.slope) {
        climb->tread = probe;
    }
}

/* One steep part alone is what any spiral has. */
static void end_trend(Climb *climb, Probe top)
{
    end_step(climb, top);
    g_array_set_size(climb->stairs, climb->stairs->len > climb->first + 1 ? climb->stairs->len : climb->first);
    climb->first = climb->stairs->len;
    climb->steepest = climb->tread = (Probe){.place = top.place};
}

GArray *bt_stairs_of(const BtPath *path, const BtCertificate *certificate)
{
    Climb climb = {.stairs = g_array_new(FALSE, FALSE, sizeof(BtStair)), .least_rise = LEAST_RISE * certificate->peak};
    const GArray *trends = certificate->trends;
    if (certificate->variation == 0 || certificate->cusps->len > 0) {
        return climb.stairs;
    }
    guint trend = 0;
    Probe last = climb.foot = (Probe){.curvature = bt_path_curvature(path, (BtPlace){0, 0})};
    for (int i = 0; i < path->count; i++) {
        const double step = (path->starts[i + 1] - path->starts[i]) / PIECES;
        if (certificate->joins[i].is_break || certificate->joins[i].jump != 0) {
            end_trend(&climb, last);
            last.curvature = climb.foot.curvature = bt_path_curvature(path, (BtPlace){i, 0});
        }
        for (int k = 1; k <= PIECES && step > 0; k++) {
            Probe probe = {{i, (k - 0.5) / PIECES},
                           path->starts[i] + k * step,
                           bt_path_curvature(path, (BtPlace){i, (double)k / PIECES}),
                           0};
            for (; trend + 1 < trends->len && g_array_index(trends, BtTrend, trend).end < probe.s - step / 2; trend++) {
                end_trend(&climb, last);
            }
            probe.slope =
                fmax(g_array_index(trends, BtTrend, trend).sign * (probe.curvature - last.curvature) / step, 0);
            climb_to(&climb, probe);
            last = probe;
        }
    }
    end_trend(&climb, last);
    return climb.stairs;
}
