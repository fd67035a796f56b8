#include "geom/segment.h"

#include "geom/measure.h"

#include <float.h>

static const double ARC_TOLERANCE = 1e-13; /* as a share of the segment's length */
static const int MOST_ARC_STEPS = 60;

void bt_signs_init(BtSigns *signs)
{
    *signs = (BtSigns){
        .sides = g_array_new(FALSE, FALSE, sizeof(BtSignRun)),
        .moves = g_array_new(FALSE, FALSE, sizeof(BtSignRun)),
        .cusps = g_array_new(FALSE, FALSE, sizeof(double)),
    };
}

void bt_signs_clear(BtSigns *signs)
{
    g_clear_pointer(&signs->sides, g_array_unref);
    g_clear_pointer(&signs->moves, g_array_unref);
    g_clear_pointer(&signs->cusps, g_array_unref);
}

void bt_segment_signs(const BtSegment *segment, BtSigns *signs)
{
    signs->undecided = false;
    g_array_set_size(signs->sides, 0);
    g_array_set_size(signs->moves, 0);
    g_array_set_size(signs->cusps, 0);
    segment->kind->signs(segment, signs);
}

void bt_signs_from_curvature(BtSigns *signs, BtVec start, double size, BtPolynomial curvature, BtPolynomial slope)
{
    signs->size = size;
    /* The second term is what the rounding of the pass points does to a curve through them. */
    signs->slack = BT_SOLVER_RESIDUAL + 256 * DBL_EPSILON * cabs(start) / size;
    signs->undecided = !bt_polynomial_runs(curvature, bt_even_slack(signs->slack), signs->sides) ||
                       !bt_polynomial_runs(slope, bt_even_slack(signs->slack), signs->moves);
}

double bt_log_convex_slack(const BtSigns *signs, BtPolynomial curvature, BtPolynomial slope)
{
    return signs->slack * slope.count * (bt_polynomial_bound(curvature) + bt_polynomial_bound(slope));
}

double bt_segment_arc(const BtSegment *segment, double t)
{
    return segment->kind->arc ? segment->kind->arc(segment, t) : bt_measure_length(segment, 0, t);
}

double bt_segment_parameter(const BtSegment *segment, double arc, double length)
{
    if (arc <= 0 || arc >= length) {
        return arc <= 0 ? 0 : 1;
    }
    /* Newton's method, held within a bracket because the speed may all but vanish. */
    double low = 0;
    double high = 1;
    double t = arc / length;
    for (int step = 0; step < MOST_ARC_STEPS; step++) {
        const double excess = bt_segment_arc(segment, t) - arc;
        if (fabs(excess) <= ARC_TOLERANCE * length) {
            break;
        }
        *(excess > 0 ? &high : &low) = t;
        t -= excess / bt_segment_jet(segment, t).speed;
        if (!(t > low && t < high)) {
            t = (low + high) / 2;
        }
    }
    return t;
}
