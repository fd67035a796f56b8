#include "methods/fair/settle.h"

#include "methods/fair/logarithm.h"

static const double GAP = 1e-4;        /* of the interior-point method */
static const double MET = 1e-5;        /* the violation of a programme that has a solution */
static const double MOST_TURN = 0.5;   /* radians, of a knot in one step */
static const double MOST_GROWTH = 0.5; /* of an interval in one step, as a share */
static const double MOST_FALL = 0.6; /* likewise of the curvature, whose logarithm a straight graph is linearised in */
static const double LEAST_PULL = 0.05; /* of a sign, which is worth a slide */

static const int MOST_STEPS = 40;
static const int MOST_MISSES = 10;       /* steps in a row whose programme has no solution */
static const double SETTLED_TURN = 2e-3; /* radians; the gaps that such a step leaves are lost in any tolerance */

static const double IDLE_SLIDE = 0.1; /* of the accuracy; a change of sign that moves the curve less only dithers */

/* Steps that stay this large, in radians, and do not shrink to this share are damped more and more. */
static const double SWAYING_TURN = 0.02;
static const double SLOW_FALL = 0.9;
static const double FIRST_DAMPING = 3;
static const double DAMPING_GROWTH = 3;

static const int MOST_POLISHES = 12;
static const double POLISHED = 1e-13; /* radians; rounding allows little less */
static const double SOUND = 1e-10;    /* the certificate takes ten times that for no defect */

/* Moves each knot of a point along its tangent to the point's foot, or onto the point if that is exact. */
static void anchor(BtFairChain *chain, BtFairWindow window, bool only_exact)
{
    for (int n = 0; n <= window.count; n++) {
        BtKnot *knot = bt_fair_knot(chain, window.first + n);
        const BtFairPoint *point = knot->point >= 0 ? &chain->points[knot->point] : NULL;
        if (point && (point->tolerance == 0 || !only_exact)) {
            const BtVec tangent = bt_direction(knot->angle);
            knot->position = point->tolerance == 0
                                 ? point->position
                                 : knot->position + bt_dot(point->position - knot->position, tangent) * tangent;
        }
        if (knot->point >= 0 && (chain->run->closed || window.first + n > 0) &&
            bt_fair_knot(chain, window.first + n - 1)->jump) {
            bt_fair_knot(chain, window.first + n - 1)->position = knot->position;
        }
    }
}

static double growth_of(const BtFairModel *model, int node)
{
    return model->growths[node].value + bt_node_dot(&model->growths[node].factors, &model->programme->x[node]);
}

/* Takes as much of the step as the linearisation can be trusted for, and fills in how far that is. */
static void apply(const BtFairModel *model, BtFairStep *step)
{
    BtFairChain *chain = model->chain;
    const BtNodeVector *x = model->programme->x;
    const int nodes = MIN(model->window.count + 1, chain->count);
    const bool is_graph = chain->asks & BT_ASKS_LOG_SLOPE && bt_fair_is_logarithmic(chain);
    double excess = 1;
    double total = 0;
    for (int n = 0; n < nodes; n++) {
        const BtKnot *knot = bt_fair_knot(chain, model->window.first + n);
        const double growth = knot->length > 0 ? growth_of(model, n) / knot->length : 0;
        const double turn = fabs(x[n].at[BT_FAIR_ANGLE]) + knot->length * fabs(x[n].at[BT_FAIR_CURVATURE]);
        step->turn = MAX(step->turn, turn);
        step->move = MAX(step->move, fabs(x[n].at[BT_FAIR_MOVE]) / model->scale);
        excess = MAX(excess, MAX(turn / MOST_TURN, fabs(growth) / MOST_GROWTH));
        excess = is_graph ? fmax(excess, -x[n].at[BT_FAIR_CURVATURE] / knot->curvature / MOST_FALL) : excess;
        total += turn + growth + x[n].at[BT_FAIR_MOVE] + x[n].at[BT_FAIR_SLOPE];
    }
    step->is_sound = isfinite(total);
    step->turn = excess > 1 ? fmax(step->turn, MOST_TURN) : step->turn;
    for (int n = 0; n < nodes && step->is_sound; n++) {
        BtKnot *knot = bt_fair_knot(chain, model->window.first + n);
        knot->position += x[n].at[BT_FAIR_MOVE] / excess * bt_left(bt_direction(knot->angle));
        knot->angle += x[n].at[BT_FAIR_ANGLE] / excess;
        knot->curvature += x[n].at[BT_FAIR_CURVATURE] / excess;
        knot->slope += x[n].at[BT_FAIR_SLOPE] / excess;
        knot->length += growth_of(model, n) / excess;
    }
}

static void update_signs(const BtFairModel *model, BtFairStep *step)
{
    BtFairChain *chain = model->chain;
    for (BtOrder order = 0; order < BT_ORDER_COUNT; order++) {
        for (int n = 0; n <= model->window.count; n++) {
            const int index = model->window.first + n;
            BtKnot *knot = bt_fair_knot(chain, index);
            const int row = model->sign_rows[n][order];
            if (row == BT_SIGN_FREE) {
                knot->sign[order] *= knot->sign[order] * bt_fair_signed(chain, order, index).value < 0 ? -1 : 1;
                knot->pull[order] = 0;
            } else if (row >= 0) {
                knot->pull[order] = model->programme->rows[row].multiplier > model->programme->rows[row].room
                                        ? model->programme->rows[row].multiplier
                                        : 0;
            }
        }
        for (int n = 0; n <= model->window.count; n++) {
            const int row = model->sign_rows[n][order];
            step->can_slide |= row >= 0 && model->programme->rows[row].multiplier > LEAST_PULL &&
                               model->programme->rows[row].multiplier > 1e3 * model->programme->rows[row].room &&
                               !bt_fair_is_held(chain, order, model->window.first + n);
        }
    }
}

BtFairStep bt_fair_step(BtFairChain *chain, BtFairWindow window, double cost, const BtFairMemory *memory)
{
    BtFairStep step = {0};
    if (g_cancellable_is_cancelled(chain->cancel)) {
        return step;
    }
    anchor(chain, window, false);
    if (window.count == chain->intervals) {
        bt_fair_file_feet(chain);
    }
    g_auto(BtFairModel) model = bt_fair_model_of(chain, window, memory);
    BtProgramme *programme = model.programme;
    programme->slack_cost = cost * window.count;
    bt_programme_solve(programme, GAP, memory != NULL);
    step.is_met = programme->violation <= MET;
    apply(&model, &step);
    if (step.is_sound && step.is_met) {
        update_signs(&model, &step);
        chain->stretch = fmax(1, chain->stretch * programme->slack);
        for (int k = 0; memory && chain->asks & BT_ASKS_LENGTHS && k < chain->run->length_count; k++) {
            memory->tensions[k] = programme->sum_multipliers[k];
        }
    }
    return step;
}

bool bt_fair_settle(BtFairChain *chain, double cost, double accuracy)
{
    g_autofree double *tensions = g_new0(double, chain->run->length_count);
    BtFairMemory memory = {tensions, 0};
    BtFairStep step = {.turn = INFINITY};
    for (int count = 0, misses = 0; count < MOST_STEPS && misses < MOST_MISSES; count++) {
        const double before = step.turn;
        step = bt_fair_step(chain, bt_fair_whole(chain), cost, &memory);
        if (step.turn > SLOW_FALL * before && step.turn > SWAYING_TURN) {
            memory.damping = fmax(DAMPING_GROWTH * memory.damping, FIRST_DAMPING);
        }
        if (!step.is_sound || (step.move <= accuracy && step.turn <= fmax(SETTLED_TURN, accuracy / 10) &&
                               (!step.can_slide || step.move <= IDLE_SLIDE * accuracy))) {
            break;
        }
        misses = step.is_met ? 0 : misses + 1;
    }
    return step.is_sound && step.is_met && step.turn < MOST_TURN;
}

/* Takes what rounding leaves against a sign, or on a line or an arc, off the slopes, and off a line's curvature. */
static void trim_slopes(BtFairChain *chain)
{
    for (int i = 0; i < chain->count; i++) {
        BtKnot *knot = &chain->knots[i];
        const bool is_against = knot->jump != BT_JUMP_CURVATURE && knot->sign[BT_ORDER_SLOPE] * knot->slope < 0;
        if (bt_fair_is_fixed(chain, BT_ORDER_SLOPE, i) || (is_against && bt_fair_is_held(chain, BT_ORDER_SLOPE, i))) {
            knot->slope = 0;
        }
        if (knot->type == BT_SPAN_LINE && !knot->jump) {
            knot->curvature = 0;
        }
    }
}

bool bt_fair_polish(BtFairChain *chain)
{
    double error = INFINITY;
    double before = INFINITY;
    /* On a chain of lines alone the error only halves, so it goes on for as long as that lasts. */
    for (int count = 0; count < MOST_POLISHES || error < 0.6 * before; count++) {
        anchor(chain, bt_fair_whole(chain), true);
        trim_slopes(chain);
        chain->is_polishing = true;
        g_auto(BtFairModel) model = bt_fair_model_of(chain, bt_fair_whole(chain), NULL);
        chain->is_polishing = false;
        before = error;
        error = fmax(model.defect, bt_fair_model_violation(&model));
        if (error <= POLISHED || (error <= SOUND && error > before / 4)) {
            return true;
        }
        bt_programme_project(model.programme);
        BtFairStep step = {0};
        apply(&model, &step);
    }
    return false;
}

double bt_fair_cost(BtFairChain *chain, double cost)
{
    double squares = 0;
    for (BtFairPoint *point = chain->points; point < chain->points + chain->run->count; point++) {
        squares += point->tolerance > 0 ? bt_square(point->offset / (point->tolerance * chain->stretch)) : 0;
    }
    return squares / chain->run->count + BT_FAIR_SMOOTHING * log(bt_fair_roughness(chain)) + cost * log(chain->stretch);
}
