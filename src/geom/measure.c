#include "geom/measure.h"

#include "numeric/quadrature.h"

enum {
    NODES = 12
};

/* A panel is kept when its halves agree with it to this share. The halves are then far better still. */
static const double AGREEMENT = 1e-10;
/* The least turn (radians) that counts in that comparison, so that the noise on a straight line is not chased. */
static const double LEAST_TURN = 1e-3;
static const int MOST_HALVINGS = 30;

BtMeasures bt_measures_join(BtMeasures first, BtMeasures second)
{
    return (BtMeasures){
        .step = first.step + second.step,
        .length = first.length + second.length,
        .turn = first.turn + second.turn,
        .energy = first.energy + second.energy,
        .area = first.area + second.area + bt_cross(first.step, second.step) / 2,
    };
}

typedef struct {
    const BtSegment *segment;
    bool with_curvature;
} Job;

static BtMeasures measure_panel(const Job *job, double from, double to)
{
    const BtGaussRule *rule = bt_gauss_rule(NODES);
    BtMeasures sum = {0};
    BtVec velocity[NODES];
    for (int i = 0; i < NODES; i++) {
        const BtJet jet = bt_segment_jet(job->segment, from + (to - from) * rule->node[i]);
        const double ds = rule->weight[i] * (to - from) * jet.speed;
        const double curvature = job->with_curvature ? jet.curvature : 0;
        velocity[i] = (to - from) * jet.speed * jet.tangent;
        sum.step += ds * jet.tangent;
        sum.length += ds;
        sum.turn += ds * curvature;
        sum.energy += ds * curvature * curvature;
    }
    for (int i = 0; job->with_curvature && i < NODES; i++) {
        BtVec position = 0;
        for (int j = 0; j < NODES; j++) {
            position += rule->partial[i][j] * velocity[j];
        }
        sum.area += rule->weight[i] * bt_cross(position, velocity[i]) / 2;
    }
    return sum;
}

/* Whether the segment heads against a panel's chord at one of its ends. The speed then has a kink on the way, and both
 * rules miss that alike if it lies outside their nodes. */
static bool turns_back(const Job *job, double t, BtMeasures panel)
{
    return bt_dot(bt_segment_jet(job->segment, t).tangent, panel.step) < 0;
}

static bool differ(const Job *job, BtMeasures both, BtMeasures whole, const BtMeasures *scale)
{
    const double energy = both.energy + scale->energy + bt_square(LEAST_TURN) / scale->length;
    return fabs(both.length - whole.length) > AGREEMENT * scale->length ||
           (job->with_curvature && (fabs(both.area - whole.area) > AGREEMENT * bt_square(scale->length) ||
                                    fabs(both.energy - whole.energy) > AGREEMENT * energy));
}

/* `scale` is the first estimate for the whole stretch. A part may miss by a share of that, or the search would go on
 * to the last halving all round a cusp. */
static BtMeasures refine(const Job *job, double from, double to, BtMeasures whole, const BtMeasures *scale, int depth)
{
    const double middle = (from + to) / 2;
    const BtMeasures left = measure_panel(job, from, middle);
    const BtMeasures right = measure_panel(job, middle, to);
    const BtMeasures both = bt_measures_join(left, right);
    const bool hides_kink =
        both.length > AGREEMENT * scale->length && (turns_back(job, from, left) || turns_back(job, to, right));
    if (depth == MOST_HALVINGS || !(hides_kink || differ(job, both, whole, scale))) {
        return both;
    }
    return bt_measures_join(refine(job, from, middle, left, scale, depth + 1),
                            refine(job, middle, to, right, scale, depth + 1));
}

static BtMeasures measure(const Job *job, double from, double to)
{
    const BtMeasures whole = measure_panel(job, from, to);
    return whole.length > 0 ? refine(job, from, to, whole, &whole, 0) : whole;
}

BtMeasures bt_measure_segment(const BtSegment *segment, const BtSigns *signs)
{
    const Job job = {segment, .with_curvature = signs->sides->len > 0};
    BtMeasures sum = {0};
    double from = 0;
    for (guint i = 0; i + 1 < signs->moves->len; i++) {
        const double extremum = g_array_index(signs->moves, BtSignRun, i).end;
        sum = bt_measures_join(sum, measure(&job, from, extremum));
        from = extremum;
    }
    return bt_measures_join(sum, measure(&job, from, 1));
}

double bt_measure_length(const BtSegment *segment, double from, double to)
{
    return measure(&(Job){segment, .with_curvature = false}, from, to).length;
}
