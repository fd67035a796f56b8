#include "edit/fairing/rounds.h"

#include "edit/fairing/costs.h"

static const int LEAST_SEARCH_ROUNDS = 3;
static const int MOST_ROUNDS = 8; /* of the search, and of the finish */
/* The search uses this share of each point's reach, and leaves the rest to the finish. */
static const double SEARCH_SHARE = 0.97;
/* With fewer points there are not two rises that could differ in sign. */
static const int LEAST_OPEN_POINTS = 5;
/* Of the longest chord. The solver takes points that are nearer for one. */
static const double LEAST_CHORD_SHARE = 1e-9;

/* Leaves the model linearised at the moves `u` of the last round. */
static void search(BtRises *rises, BtBarrier *barrier, BtCosts *costs, double *u)
{
    int extrema = -1;
    for (int round = 1; round <= MOST_ROUNDS && !g_cancellable_is_cancelled(rises->terms->cancel); round++) {
        bt_barrier_start(barrier, costs->rows);
        bt_barrier_run(barrier, SEARCH_SHARE, u);
        bt_costs_revise(costs, barrier);
        bt_rises_linearise(rises, u);
        if (round >= LEAST_SEARCH_ROUNDS && bt_costs_extrema(costs) == extrema) {
            return;
        }
        extrema = bt_costs_extrema(costs);
    }
}

/* A Newton step of each point onto the circle, or line, through three of them. */
static void step_onto_arc(const BtRails *rails, double *u)
{
    g_autofree BtVec *places = bt_rails_places(rails, u);
    const BtVec *own = places + rails->first;
    const int count = rails->piece->count;
    const BtVec first = own[0];
    const BtVec middle = own[rails->piece->closed ? count / 3 : count / 2];
    const BtVec last = own[rails->piece->closed ? 2 * count / 3 : count - 1];
    const BtVec angle = (middle - last) * conj(middle - first);
    for (int i = 0; i < rails->count; i++) {
        const BtVec from_first = places[i] - first;
        const BtVec from_last = conj(places[i] - last);
        const double residual = cimag(from_first * from_last * angle);
        const double slope = cimag((rails->reach[i] * from_last + from_first * conj(rails->reach[i])) * angle);
        u[i] = slope == 0 ? u[i] : CLAMP(u[i] - residual / slope, -1, 1);
    }
}

/* Goes on from `u`, and copies to `best` the moves that improve most on the given counts. */
static void finish(BtRises *rises, BtBarrier *barrier, BtCosts *costs, BtExtremaCounts given, double *u, double *best)
{
    int fewest = given.three_point + given.solved;
    bt_costs_round_off(costs);
    bt_barrier_start(barrier, costs->rows);
    for (int round = 0; round < MOST_ROUNDS && !g_cancellable_is_cancelled(rises->terms->cancel); round++) {
        if (costs->slopes->len > 0) {
            bt_barrier_run(barrier, 1, u);
        } else {
            step_onto_arc(rises->rails, u);
        }
        const BtExtremaCounts now = bt_rises_linearise(rises, u);
        if (now.three_point <= given.three_point && now.solved <= given.solved &&
            now.three_point + now.solved < fewest) {
            fewest = now.three_point + now.solved;
            memcpy(best, u, rises->rails->count * sizeof(double));
        }
        if (MAX(now.three_point, now.solved) <= bt_costs_extrema(costs)) {
            return;
        }
    }
}

/* `best` arrives as no move. */
static void find_moves(const BtRails *rails, const BtFairTerms *terms, double *best)
{
    g_auto(BtRises) rises = bt_rises_of(rails, terms);
    const BtExtremaCounts given = bt_rises_linearise(&rises, best);
    if (given.three_point + given.solved > 0) {
        g_autoptr(BtBarrier) barrier = bt_barrier_new(&rises);
        g_auto(BtCosts) costs = bt_costs_even(&rises, given.three_point);
        g_autofree double *u = g_new0(double, rails->count);
        search(&rises, barrier, &costs, u);
        finish(&rises, barrier, &costs, given, u, best);
    }
}

static bool can_move(const BtPiece *piece, const BtFairTerms *terms)
{
    double shortest = INFINITY;
    double longest = 0;
    bool has_free_point = false;
    for (int i = 0; i < bt_piece_spans(piece); i++) {
        shortest = fmin(shortest, cabs(bt_piece_chord(piece, i)));
        longest = fmax(longest, cabs(bt_piece_chord(piece, i)));
        has_free_point |= !terms->held[piece->points[i].index];
    }
    return piece->count >= 3 && has_free_point && shortest > LEAST_CHORD_SHARE * longest;
}

void bt_piece_fair(const BtPiece *piece, const BtFairTerms *terms, BtVec *places)
{
    for (int i = 0; i < piece->count; i++) {
        places[i] = piece->points[i].position;
    }
    if (!can_move(piece, terms)) {
        return;
    }
    g_auto(BtRails) rails = bt_rails_of(piece, terms);
    if (piece->closed || rails.count >= LEAST_OPEN_POINTS) {
        g_autofree double *u = g_new0(double, rails.count);
        find_moves(&rails, terms, u);
        g_autofree BtVec *moved = bt_rails_places(&rails, u);
        memcpy(places, moved + rails.first, piece->count * sizeof(BtVec));
    }
}
