#include "methods/fair/chain.h"

#include "model/demands.h"

/* As shares of the points' radius about their centre. A larger tolerance could shrink a loop to nothing. */
static const double MOST_TOLERANCE = 1.0 / 4;
static const double MOST_USUAL_TOLERANCE = 1.0 / 25;

/* As shares of the mean chord. A finer tolerance is lost in the weight of an equation, and counts as exact. */
static const double LEAST_UNIT = 1.0 / 500;
static const double LEAST_TOLERANCE = 1e-4 * LEAST_UNIT;

static const int MOST_FOOT_STEPS = 30;

static double radius_of(const BtRun *run)
{
    BtVec centre = 0;
    for (int i = 0; i < run->count; i++) {
        centre += (run->points[i].position - run->points[0].position) / run->count;
    }
    double radius = 0;
    for (int i = 0; i < run->count; i++) {
        radius = fmax(radius, cabs(run->points[i].position - run->points[0].position - centre));
    }
    return radius;
}

static void take_points(BtFairChain *chain)
{
    const BtRun *run = chain->run;
    const double radius = radius_of(run);
    double chord = 0;
    for (int i = 0; i < run->spans; i++) {
        chord += cabs(bt_run_chord(run, i)) / run->spans;
    }
    double logarithms = 0;
    int loose = 0;
    for (int i = 0; i < run->count; i++) {
        const double given = run->points[i].tolerance;
        const double tolerance = given < LEAST_TOLERANCE * chord ? 0 : fmin(given, MOST_TOLERANCE * radius);
        chain->points[i] = (BtFairPoint){.tolerance = tolerance, .give = 1, .finest = INFINITY};
        logarithms += tolerance > 0 ? log(tolerance) : 0;
        loose += tolerance > 0;
    }
    const double usual = loose > 0 ? fmin(exp(logarithms / loose), MOST_USUAL_TOLERANCE * radius) : LEAST_UNIT * chord;
    chain->unit = fmax(usual, LEAST_UNIT * chord);
    chain->tolerance = usual / chain->unit;
    for (int i = 0; i < run->count; i++) {
        chain->points[i].position = (run->points[i].position - chain->origin) / chain->unit;
        chain->points[i].tolerance /= chain->unit;
    }
}

/* A gate belongs to the run whose chords come nearest to it. */
static void take_gates(BtFairChain *chain)
{
    const BtCurve *curve = chain->run->curve;
    chain->gates = g_new0(BtFairPoint, curve->gate_count);
    for (const BtGate *gate = curve->gates; gate < curve->gates + curve->gate_count; gate++) {
        const int span = bt_curve_nearest_span(curve, gate->position);
        if ((span - chain->run->points[0].index + curve->count) % curve->count < chain->run->spans) {
            chain->gates[chain->gate_count++] =
                (BtFairPoint){.position = (gate->position - chain->origin) / chain->unit, .side = gate->side};
        }
    }
}

int bt_fair_crossings(const BtRun *run)
{
    const BtCurve *curve = run->curve;
    return (curve->crosses_axis[BT_START] && run->points[0].index == 0) +
           (curve->crosses_axis[BT_END] && run->points[run->count - 1].index == curve->count - 1);
}

/* Of the half between a mirror's axis and an end, or between two crossings, each of which is an extremum. */
static int most_extrema(const BtRun *run)
{
    const BtCurve *curve = run->curve;
    const double most = bt_curve_demand(curve, BT_DEMAND_EXTREMA);
    const int crossings = bt_fair_crossings(run);
    const double parts = crossings == 2 ? curve->sectors : 2; /* between two corners of the whole */
    return isnan(most) ? G_MAXINT : crossings > 0 ? (int)floor((most - crossings * parts / 2) / parts) : (int)most;
}

BtFairChain *bt_fair_chain_new(const BtRun *run, GCancellable *cancel)
{
    BtFairChain *chain = g_new(BtFairChain, 1);
    *chain =
        (BtFairChain){run, cancel, run->points[0].position, .points = g_new0(BtFairPoint, run->count), .stretch = 1};
    take_points(chain);
    take_gates(chain);
    chain->most_extrema = most_extrema(run);
    chain->least_radius = bt_curve_demand(run->curve, BT_DEMAND_RADIUS) / chain->unit;
    chain->log_slope = bt_curve_demand(run->curve, BT_DEMAND_LOG_SLOPE);
    return chain;
}

void bt_fair_chain_free(BtFairChain *chain)
{
    g_free(chain->points);
    g_free(chain->gates);
    g_clear_pointer(&chain->guess, bt_path_free);
    g_free(chain->guess_stations);
    g_free(chain->knots);
    g_free(chain);
}

BtSpanType bt_fair_span_type(const BtFairChain *chain, int point)
{
    const BtRun *run = chain->run;
    return chain->asks & BT_ASKS_TYPES ? run->points[(point + run->count) % run->count].span : BT_SPAN_FREE;
}

bool bt_fair_needs_knot(const BtFairChain *chain, int point)
{
    const BtRun *run = chain->run;
    bool needs = (chain->points[point].tolerance == 0 && !chain->is_g3) || !isnan(run->points[point].tangent) ||
                 !isnan(run->points[point].curvature) || (!run->closed && (point == 0 || point == run->spans)) ||
                 bt_fair_span_type(chain, point) != BT_SPAN_FREE || bt_fair_span_type(chain, point - 1) != BT_SPAN_FREE;
    for (const BtRunLength *length = run->lengths; length < run->lengths + run->length_count; length++) {
        needs |= length->spans < run->count &&
                 (length->first == point || (length->first + length->spans) % run->count == point);
    }
    return needs;
}

BtCubicPolynomial bt_fair_phase(const BtFairChain *chain, int interval, double t)
{
    const BtKnot *knot = bt_fair_knot(chain, interval);
    const double s = t * knot->length;
    const double change = t * (bt_fair_knot(chain, interval + 1)->slope - knot->slope);
    return (BtCubicPolynomial){{0, s * knot->curvature, s * s * knot->slope / 2, s * s * change / 6}};
}

BtSpiral bt_fair_spiral(const BtFairChain *chain, int interval)
{
    const BtKnot *knot = bt_fair_knot(chain, interval);
    const double change = bt_fair_knot(chain, interval + 1)->slope - knot->slope;
    return (BtSpiral){
        knot->position, knot->angle, knot->length, {knot->curvature, knot->slope, change / (2 * knot->length)}};
}

/* The foot that lies so much further along. It stops at an open end, and after a few intervals. */
static double walk(const BtFairChain *chain, int interval, double t, double distance)
{
    distance += t * chain->knots[interval].length;
    for (int steps = 0; steps < 4; steps++) {
        const int way = distance < 0 ? -1 : distance >= chain->knots[interval].length;
        if (way == 0 || (!chain->run->closed && (interval + way < 0 || interval + way == chain->intervals))) {
            break;
        }
        distance -= way > 0 ? chain->knots[interval].length : 0;
        interval = bt_fair_index(chain, interval + way);
        distance += way < 0 ? chain->knots[interval].length : 0;
    }
    const double share = distance / chain->knots[interval].length;
    return interval + (share > 0 ? fmin(share, 1) : 0);
}

BtFairFoot bt_fair_track(const BtFairChain *chain, BtFairPoint *point, double accuracy)
{
    for (int step = 1;; step++) {
        BtFairFoot foot = {.interval = MIN((int)point->foot, chain->intervals - 1)};
        foot.t = point->foot - foot.interval;
        const BtKnot *knot = &chain->knots[foot.interval];
        const BtCubicPolynomial phase = bt_fair_phase(chain, foot.interval, foot.t);
        const double s = foot.t * knot->length;
        bt_fresnel(1, &phase, BT_FRESNEL_EXACT, &foot.moments);
        foot.turn = bt_direction(phase.a[1] + phase.a[2] + phase.a[3]);
        const BtVec seen = ((point->position - knot->position) * bt_direction(-knot->angle) - s * foot.moments.of[0]) *
                           conj(foot.turn);
        const double curvature = s > 0 ? knot->curvature + (2 * phase.a[2] + 3 * phase.a[3]) / s : knot->curvature;
        /* Near the centre of curvature all places are about equally far, and Newton's step would be wild. */
        const double along = creal(seen) / fmax(1 - curvature * cimag(seen), 0.3);
        const double before = point->foot;
        point->foot = walk(chain, foot.interval, foot.t, along);
        const bool is_stuck = point->foot == before;
        if (fabs(along) <= accuracy * knot->width || is_stuck || step == MOST_FOOT_STEPS) {
            foot.beyond = is_stuck || step == MOST_FOOT_STEPS ? fabs(creal(seen)) : 0;
            point->offset = cimag(seen) - (foot.beyond > 0 ? 0 : curvature * creal(seen) * along / 2);
            return foot;
        }
    }
}

static double nearest_foot(const BtFairChain *chain, BtVec position)
{
    double foot = 0;
    double least = INFINITY;
    for (int i = 0; i < chain->intervals; i++) {
        const BtVec target = position - chain->knots[i].position;
        const BtVec chord = bt_fair_knot(chain, i + 1)->position - chain->knots[i].position;
        const double t = bt_share_along(chord, target);
        if (bt_dot(target - t * chord, target - t * chord) < least) {
            least = bt_dot(target - t * chord, target - t * chord);
            foot = i + t;
        }
    }
    return foot;
}

void bt_fair_file_feet(BtFairChain *chain)
{
    for (int i = 0; i < chain->count; i++) {
        chain->knots[i].first_foot = -1;
    }
    for (int j = 0; j < chain->run->count; j++) {
        BtFairPoint *point = &chain->points[j];
        if (point->knot < 0) {
            BtKnot *knot = &chain->knots[MIN((int)point->foot, chain->intervals - 1)];
            point->next_foot = knot->first_foot;
            knot->first_foot = j;
        }
    }
    for (int j = 0; j < chain->gate_count; j++) {
        chain->gates[j].foot = nearest_foot(chain, chain->gates[j].position);
    }
}

typedef struct {
    int index;
    BtFairPoint point;
} Saved;

static void save_point(const BtFairChain *chain, int index, GArray *points)
{
    const Saved saved = {index, chain->points[index]};
    g_array_append_val(points, saved);
}

BtFairState bt_fair_save(const BtFairChain *chain, BtFairWindow window)
{
    const BtFairState state = {window, chain->stretch, g_new(BtKnot, window.count + 1),
                               g_array_new(FALSE, FALSE, sizeof(Saved))};
    for (int n = 0; n <= window.count; n++) {
        const BtKnot *knot = bt_fair_knot(chain, window.first + n);
        state.knots[n] = *knot;
        if (knot->point >= 0) {
            save_point(chain, knot->point, state.points);
        }
        for (int j = knot->first_foot; j >= 0; j = chain->points[j].next_foot) {
            save_point(chain, j, state.points);
        }
    }
    return state;
}

void bt_fair_restore(BtFairChain *chain, const BtFairState *state)
{
    chain->stretch = state->stretch;
    for (int n = 0; n <= state->window.count; n++) {
        *bt_fair_knot(chain, state->window.first + n) = state->knots[n];
    }
    for (guint i = 0; i < state->points->len; i++) {
        const Saved *saved = &g_array_index(state->points, Saved, i);
        chain->points[saved->index] = saved->point;
    }
}

void bt_fair_state_clear(BtFairState *state)
{
    g_clear_pointer(&state->knots, g_free);
    g_clear_pointer(&state->points, g_array_unref);
}
