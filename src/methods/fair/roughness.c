/* The roughness: the squares of the curvature's slope and of that slope's change, each as a turn. The cost has its
 * logarithm, by iterative reweighting, so no scale is preferred. */
#include "methods/fair/model.h"

/* Intervals. Each place is weighed against its surroundings, so a kink far away does not roughen a whole track. */
static const double REACH = 25;

/* Over that reach, a slope of this many tolerances / length³ takes a curve about one tolerance from an arc. Less counts
 * as no roughness, or all would be spent on the last digits of an arc. */
static const double LEAST_SLOPE = 75;

/* Radians. A turn from the first guess by this costs as much as a point at its tolerance. It is too weak to tell where
 * the points show the way, and elsewhere keeps a span from swelling and an end from curling. */
static const double LEASH = 0.2;

/* Of the slope's change. With less the plot has elbows, and with more an end swings. */
static const double CHANGE_WEIGHT = 0.7;

typedef struct {
    BtLinearised slope, change;
} Residuals;

/* They are free of the interval's scale, so that a curve gains nothing by swelling. */
static Residuals residuals_of(const BtFairChain *chain, int interval, BtLinearised growth)
{
    const BtKnot *knot = bt_fair_knot(chain, interval);
    const BtKnot *next = bt_fair_knot(chain, interval + 1);
    if (knot->jump == BT_JUMP_CURVATURE) {
        return (Residuals){.slope = bt_fair_signed(chain, BT_ORDER_SLOPE, interval)};
    }
    const double h = knot->jump ? knot->width : knot->length;
    const double mean = knot->jump ? 0 : (knot->slope + next->slope) / 2;
    const double share = knot->jump ? 0 : h * h / 2;
    const double change = next->slope - knot->slope;
    return (Residuals){
        bt_linear_sum(1, (BtLinearised){{{0, 0, 0, share, share}}, h * h * mean}, 2 * h * mean, growth),
        bt_linear_sum(CHANGE_WEIGHT, (BtLinearised){{{0, 0, 0, -h * h, h * h}}, h * h * change},
                      CHANGE_WEIGHT * 2 * h * change, growth),
    };
}

static double roughness_of(const BtFairChain *chain, int interval, const Residuals *residuals, double length)
{
    const BtKnot *knot = bt_fair_knot(chain, interval);
    const double reach = fmin(length, REACH * knot->width);
    const double least =
        LEAST_SLOPE * chain->tolerance * chain->stretch * bt_square(knot->width) / (reach * reach * reach);
    return knot->stiffness * (bt_square(residuals->slope.value) + bt_square(residuals->change.value) + least * least);
}

static double length_of(const BtFairChain *chain, BtFairWindow window)
{
    double length = 0;
    for (int n = 0; n < window.count; n++) {
        length += bt_fair_knot(chain, window.first + n)->width;
    }
    return length;
}

double bt_fair_roughness(const BtFairChain *chain)
{
    const double length = length_of(chain, bt_fair_whole(chain));
    double sum = 0;
    for (int i = 0; i < chain->intervals; i++) {
        const Residuals residuals = residuals_of(chain, i, (BtLinearised){.value = 0});
        sum += roughness_of(chain, i, &residuals, length);
    }
    return sum;
}

/* Replaces each value by a mean whose weights fall exponentially to both sides. */
static void blur(double *values, int count, bool is_ring)
{
    const double decay = 1 - 1 / REACH;
    g_autofree double(*behind)[2] = g_malloc0_n(count, sizeof *behind);
    double sum = 0;
    double weight = 0;
    for (int k = is_ring ? -count : 0; k < count; k++) {
        const int i = k < 0 ? k + count : k;
        behind[i][0] = sum = decay * sum + values[i];
        behind[i][1] = weight = decay * weight + 1;
    }
    sum = weight = 0;
    for (int k = is_ring ? 2 * count - 1 : count - 1; k >= 0; k--) {
        const int i = k < count ? k : k - count;
        const double own = values[i];
        values[i] = k < count ? (behind[i][0] + sum) / (behind[i][1] + weight) : own;
        sum = decay * (sum + own);
        weight = decay * (weight + 1);
    }
}

void bt_fair_model_smooth(BtFairModel *model, double damping)
{
    const BtFairChain *chain = model->chain;
    const BtFairWindow window = model->window;
    const double length = length_of(chain, window);
    g_autofree Residuals *residuals = g_new(Residuals, window.count);
    g_autofree double *usual = g_new0(double, window.count);
    for (int n = 0; n < window.count; n++) {
        residuals[n] = residuals_of(chain, window.first + n, model->growths[n]);
        usual[n] = roughness_of(chain, window.first + n, &residuals[n], length);
    }
    blur(usual, window.count, window.count == chain->count);
    for (int n = 0; n < window.count; n++) {
        BtKnot *knot = bt_fair_knot(chain, window.first + n);
        knot->usual = chain->keeps_weights && knot->usual > 0 ? knot->usual : usual[n];
        const double weight = BT_FAIR_SMOOTHING * knot->stiffness / knot->usual;
        bt_programme_add_square(model->programme, n, weight, &residuals[n].slope.factors, residuals[n].slope.value);
        bt_programme_add_square(model->programme, n, weight, &residuals[n].change.factors, residuals[n].change.value);
        for (BtOrder order = 0; order < BT_ORDER_COUNT; order++) {
            if (knot->pressure[order] > 0) {
                const BtLinearised value = bt_fair_signed(chain, order, window.first + n);
                bt_programme_add_square(model->programme, n, weight * knot->pressure[order], &value.factors,
                                        value.value);
            }
        }
        const BtLinearised turn = bt_linear_unknown(BT_FAIR_ANGLE, bt_wrap(knot->angle - knot->first_angle));
        bt_programme_add_square(model->programme, n, 1 / bt_square(LEASH * knot->latitude), &turn.factors, turn.value);
        bt_programme_add_square(model->programme, n, damping, &turn.factors, 0);
    }
}
