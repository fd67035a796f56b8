/* A run as method `monotone` sees it: chords, and pins that include those of its lines and arcs. */
#pragma once

#include "methods/method.h"
#include "methods/monotone/circles.h"
#include "methods/monotone/moments.h"

extern const BtMethod bt_method_monotone;

/* The BtRuns of any curve, as this method would get them; none if it has too few points. */
GArray *bt_mono_runs_new(const BtCurve *curve);

/* The side of the document's point whose pins a point of a run holds. */
BtSide bt_mono_side_at(const BtRun *run, int point);

/* Two tangents (radians), or two curvatures times the longest half chord, are one if they differ by no more. */
#define BT_MONO_SAME 1e-9

/* What a curve does at one point. */
typedef union {
    struct {
        double tangent; /* radians */
        double curvature;
    };
    double of[2]; /* by BtPinKind */
} BtMonoValues;

static inline BtMonoValues bt_mono_with_pins(BtMonoValues values, BtMonoValues pins)
{
    return (BtMonoValues){{isnan(pins.tangent) ? values.tangent : pins.tangent,
                           isnan(pins.curvature) ? values.curvature : pins.curvature}};
}

typedef struct {
    const BtRun *run; /* borrowed */
    bool closed;
    int count, spans;
    double *c;          /* half of each chord */
    double *heading;    /* of each chord */
    BtMonoValues *pins; /* NAN where free */
    BtCircles circles;
    double noise; /* curvatures that differ by no more are one */
} BtMonoChain;

/* NULL if a chord has next to no length, or if a line or an arc cannot be had. The latter is told to `out`, unless
 * that is NULL. */
BtMonoChain *bt_mono_chain_new(const BtRun *run, BtSolution *out);
void bt_mono_chain_free(BtMonoChain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtMonoChain, bt_mono_chain_free)

/* The point that any index means when counted round and round. */
static inline int bt_mono_wrap(const BtMonoChain *chain, int point)
{
    return point >= 0 && point < chain->count ? point : (point % chain->count + chain->count) % chain->count;
}

/* The span on that side of a point. At an open end, its only span. */
static inline int bt_mono_span_beside(const BtMonoChain *chain, int point, BtSide side)
{
    const int span = point - (side == BT_ARRIVING);
    return chain->closed ? bt_mono_wrap(chain, span) : CLAMP(span, 0, chain->spans - 1);
}

static inline BtVec bt_mono_position(const BtMonoChain *chain, int point)
{
    return chain->run->points[bt_mono_wrap(chain, point)].position;
}

/* The ends of a span over a chord of 2c in that direction. */
static inline BtMonoEnds bt_mono_ends_over(double heading, double c, BtMonoValues start, BtMonoValues end)
{
    return (BtMonoEnds){bt_wrap(start.tangent - heading), bt_wrap(end.tangent - heading), start.curvature * c,
                        end.curvature * c};
}

/* The ends of a span, given values for all points. */
BtMonoEnds bt_mono_ends(const BtMonoChain *chain, const BtMonoValues *values, int span);

/* The curvature of a line, or of an arc with a pinned radius; NAN for any other span. */
double bt_mono_typed_curvature(const BtRun *run, int span);

/* Whether a line or such an arc starts or ends at the point, and so dictates its values. */
bool bt_mono_is_dictated(const BtRun *run, int point);

/* Whether all four values of a span are pinned, and allow neither a spiral nor an arc. */
bool bt_mono_lacks_spiral(const BtMonoChain *chain, int span);
