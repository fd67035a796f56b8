/* The iteration that solves a BtSquares: Gauss–Newton steps, searched along while far from the answer and mixed once
 * near it, and then a few that only meet the equations. It finds the local minimum that its start leads to.
 * Weak spot: the longest change of any unknown shortens the whole step, so one hard place slows all the others.
 * Formulas: docs/methods/g3-classic.md. */
#include "numeric/anderson.h"
#include "numeric/squares-step.h"
#include "numeric/vec.h"

/* Unknowns and equations have no unit, and a size of about 1. */
static const double LONGEST_STEP = 0.5;  /* in any unknown; the linear model is poor beyond it */
static const double NEAR_RESIDUAL = 0.1; /* of any equation; below it, steps are mixed */
static const double SETTLED = 1e-8;      /* a step that no longer changes the shape */
static const double MET = 1e-11;         /* well below BT_SOLVER_RESIDUAL, and above the rounding */
static const double LEAST_PRICE = 1e-3;  /* so that a violation always costs something */
static const int MOST_SIZES = 12;        /* of one step, each half the last */
static const int LOWERING_ROUNDS = 60;   /* a few times the usual number */
static const int MOST_ROUNDS = 70;       /* the equations alone converge quadratically */

typedef struct {
    double squares;   /* half the sum of the squared residuals */
    double violation; /* the sum of the equations' violations */
    double worst;     /* the largest of them */
} Standing;

typedef struct {
    BtSquares *squares;
    BtStepper *stepper;
    BtAnderson *anderson;
    double *origin, *step, *mixed; /* this round's start, and the steps from there */
    Standing standing;             /* of the present unknowns */
    double price;                  /* of a violation, against the squares */
    bool lowering;                 /* whether the residuals still count */
} Search;

static void search_clear(Search *search)
{
    bt_stepper_free(search->stepper);
    bt_anderson_free(search->anderson);
    g_free(search->origin);
    g_free(search->step);
    g_free(search->mixed);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

static Standing evaluate(BtSquares *squares)
{
    bt_squares_evaluate(squares);
    Standing standing = {0};
    for (int span = 0; span < squares->spans; span++) {
        const BtDual *residuals = bt_squares_values(squares, span) + squares->layout.window;
        for (int i = 0; i < squares->layout.residuals; i++) {
            standing.squares += bt_square(residuals[i].value) / 2;
        }
    }
    for (int i = 0; i < (int)squares->equations->len; i++) {
        const double violation = fabs(bt_squares_residual(squares, i));
        standing.violation += violation;
        standing.worst = MAX(standing.worst, violation);
    }
    return standing;
}

static bool is_finite(Standing standing)
{
    return isfinite(standing.squares + standing.violation);
}

static double merit(const Search *search)
{
    return (search->lowering ? search->standing.squares : 0) + search->price * search->standing.violation;
}

static double longest(const Search *search, const double *step)
{
    double most = 0;
    for (int k = 0; k < search->squares->size; k++) {
        most = MAX(most, fabs(step[k]));
    }
    return most;
}

/* Goes that share of a step from the round's start, after shortening it to LONGEST_STEP. False if that leads nowhere.
 */
static bool move(Search *search, const double *step, double share)
{
    share *= fmin(1, LONGEST_STEP / longest(search, step));
    for (int k = 0; k < search->squares->size; k++) {
        search->squares->unknowns[k] = search->origin[k] + share * step[k];
    }
    search->standing = evaluate(search->squares);
    return is_finite(search->standing);
}

/* Halves the step until the merit falls. If it never does, stays at the round's start. */
static bool search_along_step(Search *search, double merit_before)
{
    for (int halvings = 0; halvings < MOST_SIZES; halvings++) {
        if (move(search, search->step, ldexp(1, -halvings)) && merit(search) < merit_before) {
            return true;
        }
    }
    move(search, search->step, 0);
    return false;
}

/* One round. False if there is nothing more to gain in this phase. */
static bool advance(Search *search)
{
    double multiplier;
    if (!bt_stepper_solve(search->stepper, search->lowering, search->step, &multiplier)) {
        return false;
    }
    memcpy(search->origin, search->squares->unknowns, search->squares->size * sizeof(double));
    search->price = fmax(search->price / 2, fmax(2 * multiplier, LEAST_PRICE));
    const double merit_before = merit(search);
    const double length = longest(search, search->step);
    if (search->lowering && length < SETTLED) {
        move(search, search->step, 1);
        return false;
    }
    /* Near the answer, plain steps swing about it, since Gauss–Newton does not see the equations' curvature. */
    if (!search->lowering || length >= LONGEST_STEP || search->standing.worst >= NEAR_RESIDUAL) {
        bt_anderson_forget(search->anderson);
    } else if (bt_anderson_mix(search->anderson, search->origin, search->step, search->mixed) &&
               move(search, search->mixed, 1)) {
        return true;
    }
    return search_along_step(search, merit_before);
}

bool bt_squares_minimise(BtSquares *squares, GCancellable *cancel)
{
    g_auto(Search) search = {
        .squares = squares,
        .stepper = bt_stepper_new(squares),
        .anderson = bt_anderson_new(squares->size),
        .origin = g_new(double, squares->size),
        .step = g_new(double, squares->size),
        .mixed = g_new(double, squares->size),
        .standing = evaluate(squares),
        .lowering = true,
    };
    for (int round = 0; is_finite(search.standing) && !g_cancellable_is_cancelled(cancel); round++) {
        if (search.lowering) {
            search.lowering = advance(&search) && round < LOWERING_ROUNDS;
        } else if (search.standing.worst <= MET) {
            return true;
        } else if (round == MOST_ROUNDS || !advance(&search)) {
            break;
        }
    }
    return false;
}
