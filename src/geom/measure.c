#include "geom/measure.h"

#include "numeric/quadrature.h"

static const int TRIAL_NODES = 12; /* of a panel, where the segment cannot say how many it needs */

/* A panel is kept when its halves agree with it to this share. The halves are then far better still. */
static const double AGREEMENT = 1e-10;
/* The least turn (radians) that counts in that comparison, so that the noise on a straight line is not chased. */
static const double LEAST_TURN = 1e-3;
static const int MOST_HALVINGS = 30;
/* In all, for one stretch. A cusp takes a few at each level, but rounding that never agrees would take them all. */
static const int MOST_SPLITS = 5000;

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
    const BtGaussRule *rule;
} Job;

static void read_motions(const BtSegment *segment, int count, const double *t, BtMotion *motions)
{
    if (segment->kind->motions) {
        segment->kind->motions(segment, count, t, motions);
        return;
    }
    for (int i = 0; i < count; i++) {
        const BtJet jet = bt_segment_jet(segment, t[i]);
        motions[i] = (BtMotion){jet.speed * jet.tangent, jet.speed, jet.curvature};
    }
}

/* ½ ∫ position × velocity dt over a panel of width 1, with the position counted from its start. */
static double swept_area(const BtGaussRule *rule, const BtMotion *motions)
{
    double area = 0;
    for (int i = 1; i < rule->count; i++) {
        BtVec earlier = 0;
        for (int j = 0; j < i; j++) { /* a pair of nodes has one cross product, but for its sign */
            earlier +=
                (rule->weight[i] * rule->partial[i][j] - rule->weight[j] * rule->partial[j][i]) * motions[j].velocity;
        }
        area += bt_cross(earlier, motions[i].velocity);
    }
    return area / 2;
}

static BtMeasures measure_panel(const Job *job, double from, double to)
{
    const BtGaussRule *rule = job->rule;
    const double width = to - from;
    double t[BT_GAUSS_MOST];
    for (int i = 0; i < rule->count; i++) {
        t[i] = from + width * rule->node[i];
    }
    BtMotion motions[BT_GAUSS_MOST];
    read_motions(job->segment, rule->count, t, motions);
    BtMeasures sum = {.area = job->with_curvature ? width * width * swept_area(rule, motions) : 0};
    for (int i = 0; i < rule->count; i++) {
        const double dt = width * rule->weight[i];
        const double ds = dt * motions[i].speed;
        const double curvature = job->with_curvature ? motions[i].curvature : 0;
        sum.step += dt * motions[i].velocity;
        sum.length += ds;
        sum.turn += ds * curvature;
        sum.energy += ds * curvature * curvature;
    }
    return sum;
}

/* Whether the segment heads against a panel's chord at one of its ends. The speed then has a kink on the way, and both
 * rules miss that alike if it lies outside their nodes. */
static bool turns_back(const Job *job, double t, BtMeasures panel)
{
    BtMotion motion; /* not the jet, whose tangent is only a stand-in where the segment all but halts */
    read_motions(job->segment, 1, &t, &motion);
    return bt_dot(motion.velocity, panel.step) < 0;
}

static bool differ(const Job *job, BtMeasures both, BtMeasures whole, const BtMeasures *scale)
{
    const double energy = both.energy + scale->energy + bt_square(LEAST_TURN) / scale->length;
    return fabs(both.length - whole.length) > AGREEMENT * scale->length ||
           (job->with_curvature && (fabs(both.area - whole.area) > AGREEMENT * bt_square(scale->length) ||
                                    fabs(both.energy - whole.energy) > AGREEMENT * energy));
}

typedef struct {
    /* The first estimate for the whole stretch. A part may miss by a share of that, or the search would go on to the
     * last halving all round a cusp. */
    BtMeasures scale;
    int splits;
} Search;

static BtMeasures refine(const Job *job, double from, double to, BtMeasures whole, Search *search, int depth)
{
    const BtMeasures *scale = &search->scale;
    const double middle = (from + to) / 2;
    const BtMeasures left = measure_panel(job, from, middle);
    const BtMeasures right = measure_panel(job, middle, to);
    const BtMeasures both = bt_measures_join(left, right);
    const bool hides_kink =
        both.length > AGREEMENT * scale->length && (turns_back(job, from, left) || turns_back(job, to, right));
    if (depth == MOST_HALVINGS || search->splits == MOST_SPLITS || !(hides_kink || differ(job, both, whole, scale))) {
        return both;
    }
    search->splits++;
    const BtMeasures first = refine(job, from, middle, left, search, depth + 1);
    return bt_measures_join(first, refine(job, middle, to, right, search, depth + 1));
}

static BtMeasures measure(const Job *job, double from, double to)
{
    const BtMeasures whole = measure_panel(job, from, to);
    return whole.length > 0 ? refine(job, from, to, whole, &(Search){whole, 0}, 0) : whole;
}

BtMeasures bt_measure_segment(const BtSegment *segment, const BtSigns *signs)
{
    const int nodes = segment->kind->nodes ? segment->kind->nodes(segment) : 0;
    const Job job = {segment, .with_curvature = signs->sides->len > 0, bt_gauss_rule(nodes > 0 ? nodes : TRIAL_NODES)};
    if (nodes > 0) {
        return measure_panel(&job, 0, 1);
    }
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
    return measure(&(Job){segment, .with_curvature = false, bt_gauss_rule(TRIAL_NODES)}, from, to).length;
}
