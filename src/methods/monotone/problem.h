/* The choice of a tangent and a curvature at each point, as a minimisation. Its cost asks for a smooth curvature plot,
 * and a barrier holds each span to what the plan wants of it. Nothing is integrated: a span is seen only through its
 * moments. Formulas: docs/methods/monotone.md. */
#pragma once

#include "methods/monotone/chain.h"
#include "methods/monotone/slopes.h"
#include "numeric/cholesky.h"

typedef enum {
    BT_MONO_LOOSE,  /* the plan asks nothing */
    BT_MONO_SPIRAL, /* it asks for monotone curvature */
    BT_MONO_TURN,   /* it has an extremum inside the span */
} BtMonoRole;

typedef struct {
    double weight;  /* makes a slope of curvature a pure number */
    double calm[3]; /* how strongly g₀, gₘ and g₁ are drawn to 0 */
    bool can_move;  /* one of its four values is free */
    BtMonoSlopeModel model;

    /* The plan. */
    BtMonoRole role;
    int sign[2];    /* of the slope at the start and the end */
    double size;    /* of the slope in the fit */
    double margin;  /* the least AB */
    double lift[3]; /* the least clearances */

    /* At the present values. */
    double clearance[3]; /* all positive if the span does as planned */
    double load;         /* how hard the barrier pushes */
} BtMonoSpan;

/* A spring that draws the curvature at a point to a value. */
typedef struct {
    double curvature, stiffness;
} BtMonoTether;

typedef struct {
    const BtMonoChain *chain; /* borrowed */
    GCancellable *cancel;     /* likewise */
    BtMonoValues *values;
    bool *is_free; /* [2 × point + BtPinKind] */
    BtMonoSpan *spans;
    BtMonoTether *tethers; /* for each point; slack at first */
    double knee;           /* below this clearance the barrier goes on as a parabola, so that it has a value there */
    BtCholesky *system;
} BtMonoProblem;

/* A problem at its first guess, with every span loose. */
BtMonoProblem *bt_mono_problem_new(const BtMonoChain *chain, const BtMonoValues *pins, GCancellable *cancel);
void bt_mono_problem_free(BtMonoProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtMonoProblem, bt_mono_problem_free)

/* Takes each span's slope model anew, at the present tangents. */
void bt_mono_remodel(BtMonoProblem *problem);

/* Lowers the cost until a step would gain less than that share of it, and sets the spans' clearances and loads. */
void bt_mono_minimise(BtMonoProblem *problem, double tolerance);

/* Returns the cost of these values, and sets the spans' clearances and loads. Unless `descent` is NULL, also fills it
 * with the negated gradient, and the problem's system with the Gauss–Newton Hessian. */
double bt_mono_cost(BtMonoProblem *problem, const BtMonoValues *values, double *descent);

/* The barrier's last knee. A span with less clearance is all but a jump of curvature. */
#define BT_MONO_LAST_KNEE 1e-7

/* Plans where the curvature turns, and finds values that give as few extrema as it can. */
BtMonoProblem *bt_mono_choose(const BtMonoChain *chain, GCancellable *cancel);
