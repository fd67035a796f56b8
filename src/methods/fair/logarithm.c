#include "methods/fair/logarithm.h"

#include "geom/certificate.h"
#include "methods/fair/output.h"

static const double LEAST_TURN = 1e-4; /* the least curvature × the run's length; a line has no logarithm */

/* A rate is the change of ln|κ| over an interval. A parabola cannot keep up one above √2 − 1 and stay log-convex. */
static const double MOST_RATE = 0.4;

/* The rates at which the cone κκ″ ≥ κ′² is cut by chords. Between two they ask for up to 6% more than it does. */
static const double CORNERS[] = {0, 0.004, 0.01, 0.016, 0.026, 0.04, 0.064, 0.1, 0.16, 0.25, MOST_RATE};
static const double CONE_MARGIN = 1.001; /* so that the last steps cannot leave the cone */

/* What the knots are laid for: the rate of a log-convex curve, and the change of ln|κ| or ln|κ″| on a straight graph.
 */
static const double CONVEX_RATE = 0.1;
static const double GRAPH_RATE = 0.05;
static const double COARSE = 1.4;     /* times that, for which they are laid again, and */
static const double TOO_COARSE = 1.8; /* which a straight graph may not exceed in the end */

/* The shortest intervals, as shares of the run. Beyond that a curve would follow one stray point with a hook. */
static const double CONVEX_FINEST = 1.0 / 200;
static const double GRAPH_FINEST = 1.0 / 4000;

/* The graph's slope swings within an interval, so one that is to be log-convex too keeps this far above 0. */
static const double LEAST_CONVEX_SLOPE = 0.06;

/* From end to end of a straight graph: of the curvature, and of its power −slope. Points that are far from such a curve
 * would else draw an end into its pole. */
static const double MOST_RATIO = 1000;
static const double MOST_POWER_RATIO = 60;

/* These rows are of up to the third order in the rate. Without this factor the roughness would outweigh them. */
static const double FIRMNESS = 300;

/* What the finished graph may miss its slope by, in the middle of a segment whose curvature is not all but level. */
static const double SLOPE_MET = 0.15;
static const double LEVEL_RATE = 0.01;

static double slope_of(const BtFairChain *chain)
{
    return chain->asks & BT_ASKS_LOG_CONVEX ? fmax(chain->log_slope, LEAST_CONVEX_SLOPE) : chain->log_slope;
}

static double length_of(const BtFairChain *chain)
{
    double length = 0;
    for (int i = 0; i < chain->intervals; i++) {
        length += chain->knots[i].jump ? 0 : chain->knots[i].width;
    }
    return length;
}

bool bt_fair_log_is_absurd(const BtFairChain *chain)
{
    bool is_straight = false;
    for (int j = 0; j < chain->run->count; j++) {
        is_straight |= chain->run->points[j].curvature == 0 ||
                       (j < chain->run->spans && bt_fair_span_type(chain, j) == BT_SPAN_LINE);
    }
    return (bt_fair_is_logarithmic(chain) && is_straight) ||
           (chain->asks & BT_ASKS_LOG_CONVEX && chain->asks & BT_ASKS_LOG_SLOPE && chain->log_slope < 0);
}

bool bt_fair_log_needs_arc(const BtFairChain *chain)
{
    const int crossings = bt_fair_crossings(chain->run);
    return chain->asks & BT_ASKS_LOG && (chain->run->closed || crossings > !(chain->asks & BT_ASKS_LOG_SLOPE));
}

static double wanted_rate(const BtFairChain *chain)
{
    return chain->asks & BT_ASKS_LOG_SLOPE ? GRAPH_RATE / fmax(fabs(1 + 2 * slope_of(chain)), 1) : CONVEX_RATE;
}

double bt_fair_log_width(const BtFairChain *chain, double curvature, double slope, double length)
{
    if (!bt_fair_is_logarithmic(chain) || chain->form != BT_SPAN_FREE || slope == 0) {
        return INFINITY;
    }
    return fmax(wanted_rate(chain) * fabs(curvature / slope),
                length * (chain->asks & BT_ASKS_LOG_SLOPE ? GRAPH_FINEST : CONVEX_FINEST));
}

bool bt_fair_log_is_coarse(const BtFairChain *chain)
{
    const double length = length_of(chain);
    bool is_coarse = false;
    for (const BtKnot *knot = chain->knots; knot < chain->knots + chain->count; knot++) {
        is_coarse |= knot->width > COARSE * bt_fair_log_width(chain, knot->curvature, knot->slope, length);
    }
    return is_coarse;
}

void bt_fair_log_level(BtFairChain *chain, int side)
{
    double turn = 2 * LEAST_TURN;
    for (int i = 0; i < chain->intervals; i++) {
        turn += chain->knots[i].length * fabs(chain->knots[i].curvature);
    }
    const double curvature = side * turn / length_of(chain);
    for (BtKnot *knot = chain->knots; knot < chain->knots + chain->count; knot++) {
        knot->curvature = curvature;
        knot->slope = 0;
    }
}

/* The curvature at a place in an interval and its two derivatives, each as a turn over the interval's width. */
typedef struct {
    BtLinearised curvature, slope, bend;
} Turns;

static Turns turns_at(const BtFairModel *model, int node, double t)
{
    const BtKnot *knot = bt_fair_model_knot(model, node);
    const double w = knot->width;
    const double h = knot->length;
    const double change = bt_fair_model_knot(model, node + 1)->slope - knot->slope;
    const double mean = knot->slope + t * change / 2;
    const BtLinearised curvature = {{{0, 0, 1, t * h * (1 - t / 2), t * t * h / 2}}, knot->curvature + t * h * mean};
    const BtLinearised slope = {{{0, 0, 0, w * w * (1 - t), w * w * t}}, w * w * (knot->slope + t * change)};
    const BtLinearised bend = {{{0, 0, 0, -1, 1}}, change};
    return (Turns){bt_linear_sum(w, curvature, w * t * mean, model->growths[node]), slope,
                   bt_linear_sum(w * w * w / h, bend, -w * w * w * change / (h * h), model->growths[node])};
}

/* factor × ((a + b) κ′ − a b κ) − κ″. The first term is κ′²/κ at the rates a and b, and above it between them. */
static BtLinearised chord_excess(const Turns *turns, double factor, double a, double b)
{
    return bt_linear_sum(factor, bt_linear_sum(a + b, turns->slope, -a * b, turns->curvature), -1, turns->bend);
}

/* Within an interval κκ″ − κ′² is least at the end where the curvature is greatest. So a rise is judged at the far end,
 * and a fall at the near one. */
static void add_cone(BtFairModel *model, int node, double factor)
{
    for (int way = -1; way <= 1; way += 2) {
        const Turns turns = turns_at(model, node, way > 0);
        for (guint k = 1; k < G_N_ELEMENTS(CORNERS); k++) {
            bt_fair_require_at_most(model, node, factor / CORNERS[k],
                                    chord_excess(&turns, CONE_MARGIN, way * CORNERS[k - 1], way * CORNERS[k]), 0);
        }
    }
}

/* The rate is greatest where the curvature is, unless the graph falls. */
static void add_most_rate(BtFairModel *model, int node, double factor, double most)
{
    const bool falls = model->chain->asks & BT_ASKS_LOG_SLOPE && slope_of(model->chain) < 0;
    for (int way = -1; way <= 1; way += 2) {
        const Turns turns = turns_at(model, node, (way > 0) != falls);
        bt_fair_require_at_most(model, node, factor, bt_linear_sum(way, turns.slope, -most, turns.curvature), 0);
    }
}

/* Over the whole length. */
static double steepest_rate(const BtFairChain *chain)
{
    const double size = fmax(fabs(slope_of(chain)), DBL_EPSILON);
    return fmin(expm1(size * log(MOST_RATIO)), MOST_POWER_RATIO) / size;
}

/* The rate of ln|κ| over the whole length, at the share u of it, on the curve of that slope whose curvature changes as
 * the chain's does from end to end. Unlike the chain's own it is never wild, and in the end they agree. */
static double ideal_rate(const BtFairChain *chain, double u)
{
    const double slope = slope_of(chain);
    const double rise = log(chain->knots[chain->count - 1].curvature / chain->knots[0].curvature);
    const double change = expm1(-slope * rise); /* of |κ| to the power −slope, which is linear */
    return !isfinite(rise) ? 0 : change == 0 ? rise : -change / slope / (1 + u * change);
}

/* κκ″ = (1 + slope) κ′² in the middle of each interval, and no jump between two. */
static void add_graph(BtFairModel *model)
{
    const BtFairChain *chain = model->chain;
    double length = 0;
    double s = 0;
    for (int i = 0; i < chain->intervals; i++) {
        s += i < model->window.first ? chain->knots[i].length : 0;
        length += chain->knots[i].length;
    }
    for (int node = 0; node < model->window.count; node++) {
        const BtKnot *knot = bt_fair_model_knot(model, node);
        if (!knot->jump) {
            const double u = (s + knot->length / 2) / length;
            const double rate = bt_fair_is_logarithmic(chain) ? ideal_rate(chain, u) * knot->width / length : 0;
            const Turns turns = turns_at(model, node, 0.5);
            bt_fair_require_zero(model, node, FIRMNESS * bt_fair_turn_scale(model, node),
                                 chord_excess(&turns, 1 + slope_of(chain), rate, rate));
        }
        s += knot->length;
    }
}

static void close_jump(BtFairModel *model, int node)
{
    const BtKnot *knot = bt_fair_model_knot(model, node);
    const double square = bt_square(knot->width);
    const BtLinearised of_slope = {{{0, 0, 0, -square, square}},
                                   square * (bt_fair_model_knot(model, node + 1)->slope - knot->slope)};
    bt_fair_require_zero(model, node, bt_fair_turn_scale(model, node),
                         knot->jump == BT_JUMP_SLOPE
                             ? of_slope
                             : bt_fair_signed(model->chain, BT_ORDER_SLOPE, model->window.first + node));
}

void bt_fair_model_add_log(BtFairModel *model)
{
    const BtFairChain *chain = model->chain;
    const bool is_graph = chain->asks & BT_ASKS_LOG_SLOPE;
    const double length = length_of(chain);
    const double most_rate = chain->is_roughing ? MOST_RATE : TOO_COARSE * wanted_rate(chain);
    for (int node = 0; node <= model->window.count; node++) {
        const BtKnot *knot = bt_fair_model_knot(model, node);
        const double scale = FIRMNESS * bt_fair_turn_scale(model, node);
        const double factor = knot->sign[BT_ORDER_CURVATURE] * scale;
        const bool has_interval = node < model->window.count;
        if (has_interval && knot->jump) {
            close_jump(model, node);
        }
        if (!bt_fair_is_logarithmic(chain)) {
            continue;
        }
        bt_fair_require_at_most(model, node, -factor,
                                bt_fair_signed(chain, BT_ORDER_CURVATURE, model->window.first + node),
                                chain->is_polishing ? 0 : -scale * knot->width * LEAST_TURN / length);
        if (!has_interval || knot->jump || chain->form != BT_SPAN_FREE || knot->type == BT_SPAN_ARC) {
            continue;
        }
        if (!is_graph) {
            add_most_rate(model, node, factor, MOST_RATE);
            add_cone(model, node, factor);
        } else if (!chain->is_polishing) {
            add_most_rate(model, node, factor, fmin(most_rate, steepest_rate(chain) * knot->width / length));
        }
    }
    if (is_graph && chain->form == BT_SPAN_FREE) {
        add_graph(model);
    }
}

static bool is_on_graph(const BtFairChain *chain, const BtPath *path, const BtSegment *segment)
{
    const BtJet jet = bt_segment_jet(segment, 0.5);
    const double level = LEVEL_RATE * jet.curvature / bt_path_length(path);
    return fabs(jet.curvature * jet.bend - (1 + slope_of(chain)) * bt_square(jet.slope)) <=
           SLOPE_MET * (bt_square(jet.slope) + bt_square(level));
}

bool bt_fair_log_holds(BtFairChain *chain)
{
    if (!bt_fair_is_logarithmic(chain)) {
        return true;
    }
    g_autoptr(BtPath) path = bt_fair_path(chain, true);
    for (int i = 0; i < path->count && chain->asks & BT_ASKS_LOG_SLOPE; i++) {
        if (!is_on_graph(chain, path, &path->segments[i])) {
            return false;
        }
    }
    g_autoptr(BtCertificate) certificate = chain->asks & BT_ASKS_LOG_CONVEX ? bt_certificate_new(path) : NULL;
    return !certificate || certificate->log_convex;
}
