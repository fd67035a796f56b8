/* The curve that method `fair` works on: knots, between which the curvature is a parabola, and the points' feet on it.
 * Each knot holds its own place, so the intervals need not meet until the solver has converged.
 * Formulas: docs/methods/fair.md. */
#pragma once

#include "methods/run.h"
#include "numeric/fresnel.h"

/* The two functions whose changes of sign the method makes few. */
typedef enum {
    BT_ORDER_CURVATURE, /* they are inflections */
    BT_ORDER_SLOPE,     /* they are extrema */
    BT_ORDER_COUNT,
} BtOrder;

/* Between two typed spans lies an interval of no length. */
typedef enum {
    BT_JUMP_NONE,
    BT_JUMP_SLOPE,
    BT_JUMP_CURVATURE,
} BtJump;

typedef struct {
    BtVec position;
    double angle, curvature, slope;
    double first_angle; /* of the first guess here */
    int point;          /* whose foot it is, or -1 */

    /* Of the interval that starts here. */
    double length;
    BtSpanType type;
    BtJump jump;
    double width;     /* its length as it was laid, or else that of its neighbour */
    double stiffness; /* its weight in the roughness */
    double usual;     /* the roughness about it at the last step, or 0 */
    double latitude;  /* a factor of how far it may stray from the first guess and from its home */
    int first_foot;   /* of the points whose feet lie in it, or -1 */

    /* For the search. */
    int sign[BT_ORDER_COUNT];        /* that the knot is held to; 0 for none */
    double pull[BT_ORDER_COUNT];     /* how hard that holds the curve back */
    double pressure[BT_ORDER_COUNT]; /* the weight of that value in the cost, as a multiple of the roughness's */
    double margin;                   /* by which the slope is held off 0 */
    BtVec home;                      /* where it was before the search */
    double corridor;                 /* the way to the nearest point, which gives the search room */
} BtKnot;

/* A pass point or a gate. */
typedef struct {
    BtVec position;
    double tolerance; /* as widened by the demands; 0 for an exact point */
    double give;      /* the share of a further stretch that it takes */
    int side;         /* of a gate */
    double finest;    /* the longest interval in its span that has not proved too coarse */

    int knot;      /* which stays at its foot, or -1 */
    double foot;   /* an interval's index, plus a share of its length */
    double offset; /* to the left of the curve */
    int next_foot; /* the next point in the same interval, or -1 */
} BtFairPoint;

/* What can be asked beyond points and pins. */
typedef enum {
    BT_ASKS_EXTREMA = 1 << 0,
    BT_ASKS_CONVEX = 1 << 1,
    BT_ASKS_RADIUS = 1 << 2,
    BT_ASKS_GATES = 1 << 3,
    BT_ASKS_AREA = 1 << 4,
    BT_ASKS_LENGTHS = 1 << 5,
    BT_ASKS_TYPES = 1 << 6,
    BT_ASKS_LOG_CONVEX = 1 << 7,
    BT_ASKS_LOG_SLOPE = 1 << 8,

    BT_ASKS_LOG = BT_ASKS_LOG_CONVEX | BT_ASKS_LOG_SLOPE,
} BtAsks;

/* Positions count from `origin`, and all lengths in `unit`, which is about the tolerance. */
typedef struct {
    const BtRun *run;
    GCancellable *cancel;
    BtVec origin;
    double unit;
    double tolerance; /* the points' usual one, or a stand-in if all are exact */
    BtFairPoint *points;
    int gate_count;
    BtFairPoint *gates;
    double least_radius;
    double log_slope; /* of the log-curvature graph, or NAN */
    int most_extrema; /* G_MAXINT for any number */

    BtPath *guess;          /* the first curve, */
    double *guess_stations; /* and the arc length of each point's foot on it */

    bool is_for_feet;   /* it only places the points of another method (feet.h) */
    bool is_g3;         /* its knots are those of method `g3`, so it is that method's curve through the feet */
    BtAsks asks;        /* those in force */
    BtSpanType form;    /* a type that all spans are held to */
    double stretch;     /* of the tolerances, at least 1 */
    bool keeps_weights; /* the roughness is not reweighted, so it costs its square and not its logarithm */
    bool is_polishing;  /* only the last digits change, so a limit that keeps the steps sound may give */
    bool is_roughing;   /* the knots do not yet suit the demands on the curvature's logarithm */

    int intervals;
    int count;
    BtKnot *knots; /* a loop does not repeat its first */
} BtFairChain;

/* A chain without knots. It borrows the run. */
BtFairChain *bt_fair_chain_new(const BtRun *run, GCancellable *cancel);
void bt_fair_chain_free(BtFairChain *chain);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtFairChain, bt_fair_chain_free)

/* How many of a run's ends cross a mirror's axis smoothly. */
int bt_fair_crossings(const BtRun *run);

/* On a loop, an index may lie up to one lap before or after the others. */
static inline int bt_fair_index(const BtFairChain *chain, int index)
{
    return index < 0 ? index + chain->count : index >= chain->count ? index - chain->count : index;
}

static inline BtKnot *bt_fair_knot(const BtFairChain *chain, int index)
{
    return &chain->knots[bt_fair_index(chain, index)];
}

/* Whether a point needs a knot at its foot: it is exact, pinned, an end, or the end of a typed span or of a length. */
bool bt_fair_needs_knot(const BtFairChain *chain, int point);

/* The type of a point's span, if types are in force. */
BtSpanType bt_fair_span_type(const BtFairChain *chain, int point);

/* The turn of the tangent over the first share t of an interval, and the interval as a segment. */
BtCubicPolynomial bt_fair_phase(const BtFairChain *chain, int interval, double t);
BtSpiral bt_fair_spiral(const BtFairChain *chain, int interval);

/* The curve at a point's foot. */
typedef struct {
    int interval;
    double t;
    BtFresnelMoments moments; /* of the phase up to there */
    BtVec turn;               /* of the tangent up to there, as a unit vector */
    double beyond;            /* how far the point lies past an open end */
} BtFairFoot;

/* Moves a point's foot to the nearest place that it can walk to, within that share of an interval, and sets its offset.
 */
BtFairFoot bt_fair_track(const BtFairChain *chain, BtFairPoint *point, double accuracy);

/* Files the points without a knot under their intervals, and looks for each gate's foot along the whole chain. */
void bt_fair_file_feet(BtFairChain *chain);

/* Some intervals, which may run through a loop's seam. Where the chain goes on, the window's ends stay as they are. */
typedef struct {
    int first, count;
} BtFairWindow;

static inline BtFairWindow bt_fair_whole(const BtFairChain *chain)
{
    return (BtFairWindow){0, chain->intervals};
}

/* What one Gauss–Newton step learns from those before it. */
typedef struct {
    double *tensions; /* the multiplier of each of the run's lengths */
    double damping;   /* the weight of a knot's turn */
} BtFairMemory;

/* A window as it was, to go back to. */
typedef struct {
    BtFairWindow window;
    double stretch;
    BtKnot *knots;
    GArray *points;
} BtFairState;

BtFairState bt_fair_save(const BtFairChain *chain, BtFairWindow window);
void bt_fair_restore(BtFairChain *chain, const BtFairState *state);
void bt_fair_state_clear(BtFairState *state);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtFairState, bt_fair_state_clear)
