#include "numeric/programme.h"

#include <math.h>

/* The weight of an equation, and the most that any row gets. What that leaves unmet, the next step makes up. */
static const double MOST_WEIGHT = 1e12;
static const double PROJECTION_WEIGHT = 1e-2 * MOST_WEIGHT;
static const double LEAST_PIVOT = 1e-14; /* as a share of its terms */

static const int MOST_STEPS = 80;
static const double BOUND_SHARE = 0.995; /* a step goes at most this share of the way to a bound */
static const double MET = 1e-7;          /* a violation that ends the iteration */
static const double HOPELESS = 1e11;     /* a multiplier that only a contradiction explains */
static const double FIRST_ROOM = 0.3;    /* that each row is given at the start, and */
static const double FIRST_GAP = 3;       /* its multiplier times its room */

/* It gives up if, after its first steps, so many in a row leave this share of the violation. */
static const int FIRST_STEPS = 8;
static const int MOST_STALLS = 6;
static const double STALLED = 0.97;

BtProgramme *bt_programme_new(int links, int sum_count)
{
    const gsize nodes = links + 1;
    return g_memdup2(&(BtProgramme){.links = links,
                                    .transitions = g_new0(BtTransition, nodes),
                                    .hessians = g_new0(BtNodeMatrix, nodes),
                                    .gradients = g_new0(BtNodeVector, nodes),
                                    .rows = g_new(BtProgrammeRow, 4 * nodes),
                                    .row_room = 4 * (int)nodes,
                                    .sum_count = sum_count,
                                    .sum_factors = g_new0(BtNodeVector, sum_count * nodes),
                                    .sum_targets = g_new0(double, sum_count),
                                    .sum_multipliers = g_new0(double, sum_count),
                                    .x = g_new0(BtNodeVector, nodes)},
                     sizeof(BtProgramme));
}

void bt_programme_free(BtProgramme *programme)
{
    g_free(programme->transitions);
    g_free(programme->hessians);
    g_free(programme->gradients);
    g_free(programme->rows);
    g_free(programme->sum_factors);
    g_free(programme->sum_targets);
    g_free(programme->sum_multipliers);
    g_free(programme->x);
    g_free(programme);
}

int bt_programme_add(BtProgramme *programme, const BtProgrammeRow *row)
{
    if (programme->row_count == programme->row_room) {
        programme->row_room *= 2;
        programme->rows = g_renew(BtProgrammeRow, programme->rows, programme->row_room);
    }
    programme->rows[programme->row_count] = *row;
    return programme->row_count++;
}

/* Newton's system. The sums, and after them the slack, border the chain, and are solved by their Schur complement. */
typedef struct {
    BtProgramme *programme;
    int nodes, borders;
    BtRiccati riccati;
    BtNodeMatrix *hessians;
    BtNodeVector *columns;   /* of the borders */
    BtNodeVector *responses; /* of the chain to each of those */
    double *schur;           /* its LDLᵀ factors */
    BtNodeVector *gradient;  /* of the cost and the sums, at x */
    BtNodeVector *step;
    double *border_step;
    double *sum_residuals;
} System;

static System system_of(BtProgramme *programme)
{
    const gsize nodes = programme->links + 1;
    const gsize most = programme->sum_count + 1;
    const System system = {
        .programme = programme,
        .nodes = (int)nodes,
        .borders = programme->sum_count,
        .riccati = {programme->links, programme->transitions, g_new(BtRiccatiNode, nodes), {{{{0}}}}},
        .hessians = g_new(BtNodeMatrix, nodes),
        .columns = g_new0(BtNodeVector, most * nodes),
        .responses = g_new(BtNodeVector, most * nodes),
        .schur = g_new0(double, most *most),
        .gradient = g_new0(BtNodeVector, nodes),
        .step = g_new0(BtNodeVector, nodes),
        .border_step = g_new0(double, most),
        .sum_residuals = g_new0(double, most),
    };
    for (gsize i = 0; i < programme->sum_count * nodes; i++) {
        system.columns[i] = programme->sum_factors[i];
    }
    return system;
}

static void system_clear(System *system)
{
    g_free(system->riccati.nodes);
    g_free(system->hessians);
    g_free(system->columns);
    g_free(system->responses);
    g_free(system->schur);
    g_free(system->gradient);
    g_free(system->step);
    g_free(system->border_step);
    g_free(system->sum_residuals);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(System, system_clear)

static double column_dot(const System *system, int border, const BtNodeVector *x)
{
    const BtNodeVector *column = &system->columns[border * system->nodes];
    double sum = 0;
    for (int n = 0; n < system->nodes; n++) {
        sum += bt_node_dot(&column[n], &x[n]);
    }
    return sum;
}

/* The pivots of the sums are positive, and the slack's is negative. */
static void factor_borders(System *system, double slack_weight)
{
    const int count = system->borders;
    for (int i = 0; i < count; i++) {
        BtNodeVector *response = &system->responses[i * system->nodes];
        memcpy(response, &system->columns[i * system->nodes], system->nodes * sizeof(BtNodeVector));
        bt_riccati_solve(&system->riccati, false, response);
        double *row = &system->schur[i * count];
        for (int j = 0; j <= i; j++) {
            row[j] = -column_dot(system, j, response);
        }
        const bool is_slack = i == system->programme->sum_count;
        const double least = LEAST_PIVOT * fabs(row[i]) + 1 / MOST_WEIGHT;
        for (int j = 0; j <= i; j++) {
            for (int k = 0; k < j; k++) {
                row[j] -= row[k] * system->schur[j * count + k] * system->schur[k * count + k];
            }
            row[j] /= j < i ? system->schur[j * count + j] : 1;
        }
        row[i] = is_slack ? fmin(row[i] - slack_weight, -least) : fmax(row[i], 0) + least;
    }
}

/* Takes the weights from the rows. */
static void factor(System *system)
{
    const BtProgramme *programme = system->programme;
    BtNodeVector *slack_column = &system->columns[programme->sum_count * system->nodes];
    double slack_weight = 0;
    memcpy(system->hessians, programme->hessians, system->nodes * sizeof(BtNodeMatrix));
    memset(slack_column, 0, system->nodes * sizeof(BtNodeVector));
    for (const BtProgrammeRow *row = programme->rows; row < programme->rows + programme->row_count; row++) {
        bt_node_add_square(&system->hessians[row->node], row->weight, &row->factors);
        if (row->give != 0) {
            bt_node_add(&slack_column[row->node], -row->weight * row->give, &row->factors);
            slack_weight += row->weight * row->give * row->give;
        }
    }
    bt_riccati_factor(&system->riccati, system->hessians);
    factor_borders(system, slack_weight);
}

/* Takes the forces from the rows. */
static void find_step(System *system, bool has_offsets)
{
    const BtProgramme *programme = system->programme;
    const int count = system->borders;
    double *border = system->border_step;
    memcpy(system->step, system->gradient, system->nodes * sizeof(BtNodeVector));
    memcpy(border, system->sum_residuals, programme->sum_count * sizeof(double));
    double slack_force = programme->slack_cost;
    for (const BtProgrammeRow *row = programme->rows; row < programme->rows + programme->row_count; row++) {
        bt_node_add(&system->step[row->node], row->force, &row->factors);
        slack_force -= row->give * row->force;
    }
    border[programme->sum_count] = count > programme->sum_count ? slack_force : 0;
    bt_riccati_solve(&system->riccati, has_offsets, system->step);
    for (int i = 0; i < count; i++) {
        border[i] += column_dot(system, i, system->step);
        for (int j = 0; j < i; j++) {
            border[i] -= system->schur[i * count + j] * border[j];
        }
    }
    for (int i = count - 1; i >= 0; i--) {
        border[i] /= system->schur[i * count + i];
        for (int j = i + 1; j < count; j++) {
            border[i] -= system->schur[j * count + i] * border[j];
        }
        for (int n = 0; n < system->nodes; n++) {
            bt_node_add(&system->step[n], border[i], &system->responses[i * system->nodes + n]);
        }
    }
}

/* Works out the residuals and the violation. */
static void measure(System *system)
{
    BtProgramme *programme = system->programme;
    double worst = 0;
    double total = 0; /* which a NAN cannot slip through */
    for (BtProgrammeRow *row = programme->rows; row < programme->rows + programme->row_count; row++) {
        row->residual =
            bt_node_dot(&row->factors, &programme->x[row->node]) - row->give * programme->slack - row->bound;
        worst = MAX(worst, row->is_equation ? fabs(row->residual) : row->residual);
        total += row->residual;
    }
    for (int k = 0; k < programme->sum_count; k++) {
        system->sum_residuals[k] = column_dot(system, k, programme->x) - programme->sum_targets[k];
        worst = MAX(worst, fabs(system->sum_residuals[k]));
    }
    programme->violation = isfinite(total) ? worst : INFINITY;
}

static void find_gradient(System *system)
{
    const BtProgramme *programme = system->programme;
    for (int n = 0; n < system->nodes; n++) {
        BtNodeVector sum = programme->gradients[n];
        BT_UNROLLED
        for (int i = 0; i < BT_NODE_SIZE; i++) {
            BT_UNROLLED
            for (int j = 0; j < BT_NODE_SIZE; j++) {
                sum.at[i] += programme->hessians[n].at[MAX(i, j)].at[MIN(i, j)] * programme->x[n].at[j];
            }
        }
        for (int k = 0; k < programme->sum_count; k++) {
            bt_node_add(&sum, programme->sum_multipliers[k], &system->columns[k * system->nodes + n]);
        }
        system->gradient[n] = sum;
    }
}

static void advance(System *system, double share)
{
    BtProgramme *programme = system->programme;
    for (int n = 0; n < system->nodes; n++) {
        bt_node_add(&programme->x[n], share, &system->step[n]);
    }
    for (int k = 0; k < programme->sum_count; k++) {
        programme->sum_multipliers[k] += share * system->border_step[k];
    }
    programme->slack += share * system->border_step[programme->sum_count];
    measure(system);
}

/* From x = 0 to the least of the cost and of the rows' weighted squares, with the slack held. */
static void take_first_step(System *system)
{
    factor(system);
    find_step(system, true);
    advance(system, 1);
}

/* Finds the step towards room × multiplier = gap, less `correction` times the second-order term of the step before.
 * Returns the largest share by which it takes a room or a multiplier down. */
static double find_newton_step(System *system, double gap, double correction)
{
    const BtProgramme *programme = system->programme;
    BtProgrammeRow *const end = programme->rows + programme->row_count;
    for (BtProgrammeRow *row = programme->rows; row < end; row++) {
        const double goal = gap - correction * row->room_step * row->multiplier_step;
        row->room_step = row->is_equation || goal == 0 ? 0 : goal / row->multiplier; /* the room that it is to have */
        row->force = row->multiplier + row->weight * (row->residual + row->room_step);
    }
    find_step(system, false);
    const double slack_step = system->border_step[programme->sum_count];
    double worst = 0;
    for (BtProgrammeRow *row = programme->rows; row < end; row++) {
        const double change = bt_node_dot(&row->factors, &system->step[row->node]) - row->give * slack_step;
        row->multiplier_step = row->weight * (row->residual + row->room_step + change);
        if (!row->is_equation) {
            const double growth = row->multiplier_step / row->multiplier;
            row->room_step -= row->room * (1 + growth);
            worst = MAX(worst, -growth);
            worst = -row->room_step > worst * row->room ? -row->room_step / row->room : worst;
        }
    }
    return worst;
}

/* The mean of room × multiplier after that share of the step. */
static double mean_gap(const BtProgramme *programme, double share)
{
    double sum = 0;
    int count = 0;
    for (const BtProgrammeRow *row = programme->rows; row < programme->rows + programme->row_count; row++) {
        sum += (row->room + share * row->room_step) * (row->multiplier + share * row->multiplier_step);
        count += !row->is_equation;
    }
    return sum / count;
}

/* One step of the predictor and the corrector. Returns the share of it that was taken, or 0 if there is no hope. */
static double iterate(System *system, double gap, double least_gap)
{
    BtProgramme *programme = system->programme;
    BtProgrammeRow *const end = programme->rows + programme->row_count;
    for (BtProgrammeRow *row = programme->rows; row < end; row++) {
        row->weight = row->is_equation ? MOST_WEIGHT : row->multiplier / (row->room + row->multiplier / MOST_WEIGHT);
    }
    factor(system);
    find_gradient(system);
    const double predicted = 1 / fmax(find_newton_step(system, 0, 0), 1);
    const double fall = mean_gap(programme, predicted) / gap;
    const double goal = fmax(gap * fall * fall * fall, least_gap);
    const double share = BOUND_SHARE / fmax(find_newton_step(system, goal, predicted), BOUND_SHARE);
    double largest = 0;
    for (BtProgrammeRow *row = programme->rows; row < end; row++) {
        row->room += share * row->room_step;
        row->multiplier += share * row->multiplier_step;
        largest = MAX(largest, fabs(row->multiplier));
    }
    advance(system, share);
    return largest < HOPELESS && isfinite(programme->violation) ? share : 0;
}

/* Gives each row a room and a multiplier, and makes the slack an unknown. */
static void enter_interior(System *system)
{
    BtProgramme *programme = system->programme;
    double slack = programme->least_slack;
    double gives = 0;
    for (const BtProgrammeRow *row = programme->rows; row < programme->rows + programme->row_count; row++) {
        slack = row->give > 0 ? fmax(slack, programme->least_slack + row->residual / row->give) : slack;
        gives += row->give;
    }
    if (gives > 0) {
        bt_programme_add(programme, &(BtProgrammeRow){.give = 1, .bound = -programme->least_slack});
        programme->slack = slack;
        system->borders++;
        measure(system);
    }
    for (BtProgrammeRow *row = programme->rows; row < programme->rows + programme->row_count; row++) {
        row->room = row->is_equation ? 0 : fabs(row->residual) + FIRST_ROOM;
        row->multiplier = row->is_equation ? row->multiplier : FIRST_GAP / row->room;
    }
    if (gives > 0) {
        BtProgrammeRow *floor = &programme->rows[programme->row_count - 1];
        floor->multiplier = fmax(floor->multiplier, programme->slack_cost);
    }
}

void bt_programme_solve(BtProgramme *programme, double gap, bool is_patient)
{
    g_auto(System) system = system_of(programme);
    programme->slack = programme->least_slack;
    measure(&system);
    for (BtProgrammeRow *row = programme->rows; row < programme->rows + programme->row_count; row++) {
        row->weight = row->is_equation ? MOST_WEIGHT : 0;
        row->force = row->weight * row->residual;
    }
    find_gradient(&system);
    take_first_step(&system);
    if (programme->violation <= MET || !isfinite(programme->violation)) {
        return;
    }
    enter_interior(&system);
    double unmet = 1; /* the share of the first residuals that is left */
    for (int step = 0, stalls = 0; step < MOST_STEPS; step++) {
        const double now = mean_gap(programme, 0);
        if (now <= gap && unmet <= gap && programme->violation <= fmax(MET, gap * gap)) {
            return;
        }
        const double violation = programme->violation;
        const double share = isnan(now) ? 0 : iterate(&system, now, gap / 10);
        stalls = programme->violation > fmax(STALLED * violation, MET) && step >= FIRST_STEPS ? stalls + 1 : 0;
        if (share == 0 || stalls == (is_patient ? 4 : 1) * MOST_STALLS) {
            return;
        }
        unmet *= 1 - share;
    }
}

void bt_programme_project(BtProgramme *programme)
{
    g_auto(System) system = system_of(programme);
    programme->slack = programme->least_slack;
    measure(&system);
    for (BtProgrammeRow *row = programme->rows; row < programme->rows + programme->row_count; row++) {
        const double room = row->give > 0 ? INFINITY : fmax(-row->residual, 0);
        row->weight = row->is_equation ? MOST_WEIGHT : 1 / (room * room + 1 / PROJECTION_WEIGHT);
        row->force = row->is_equation || room == 0 ? row->weight * row->residual : 0;
    }
    take_first_step(&system);
}
