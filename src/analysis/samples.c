#include "analysis/samples.h"

#include "geom/log-graph.h"
#include "numeric/parallel.h"

static const double WHOLE_SAMPLES = 400;  /* spread over the curve by length */
static const double SEGMENT_SAMPLES = 16; /* for each segment, while there are few */
static const double MANY_SAMPLES = 4000;  /* from here on a segment gets fewer, down to 2 */
static const double SLIVER = 0.01;        /* of the mean length; a shorter segment gets only its ends */
static const double MOST_TURN = 0.1;      /* radians between two samples */

/* A peak is a spike if it is so many times what most of the bent length stays below. The usual peak is then less. */
static const double SPIKE = 5;
static const double BULK = 0.85;
static const double USUAL_PEAK = 2;
static const double LEAST_TURN = 0.02; /* radians; a flatter curve is not magnified further */

enum {
    STRETCH = 128, /* segments that one core samples at a time */
    PROBES = 128,
    LEAST_PROBES = 8, /* on bends, to tell what is usual */
};

typedef struct {
    const BtResult *result;
    const BtPath *path;
    const BtCertificate *certificate;
    GArray *samples;
    guint extrema, inflections; /* how many of the marks have been passed */
} Sampler;

static void add_mark(const BtMark *mark, GArray *parameters)
{
    if (parameters && mark->place.t > 0 && mark->place.t < 1) {
        g_array_append_val(parameters, mark->place.t);
    }
}

/* Passes those up to the end of a segment, and adds their t to `parameters` unless that is NULL. */
static void pass_marks(Sampler *sampler, int index, GArray *parameters)
{
    const GArray *extrema = sampler->certificate->extrema;
    const GArray *inflections = sampler->certificate->inflections;
    while (sampler->extrema < extrema->len &&
           g_array_index(extrema, BtExtremum, sampler->extrema).mark.place.segment <= index) {
        add_mark(&g_array_index(extrema, BtExtremum, sampler->extrema++).mark, parameters);
    }
    while (sampler->inflections < inflections->len &&
           g_array_index(inflections, BtMark, sampler->inflections).place.segment <= index) {
        add_mark(&g_array_index(inflections, BtMark, sampler->inflections++), parameters);
    }
}

/* Fills `parameters` with the rising t of one segment's samples. */
static void choose_parameters(Sampler *sampler, int index, GArray *parameters)
{
    const BtPath *path = sampler->path;
    const double length = path->starts[index + 1] - path->starts[index];
    const double turn = length * fabs(bt_segment_jet(&path->segments[index], 0.5).curvature);
    const double least = length * path->count < SLIVER * bt_path_length(path)
                             ? 1
                             : CLAMP(MANY_SAMPLES / path->count, 2, SEGMENT_SAMPLES);
    const double usual =
        fmax(fmax(least, WHOLE_SAMPLES * length / bt_path_length(path)), fmin(turn / MOST_TURN, WHOLE_SAMPLES));
    const bool is_line = sampler->certificate->joins[index].is_straight && sampler->certificate->cusps->len == 0 &&
                         turn <= BT_SOLVER_RESIDUAL;
    const int steps = is_line ? 1 : (int)usual;
    g_array_set_size(parameters, steps + 1);
    for (int i = 0; i <= steps; i++) {
        g_array_index(parameters, double, i) = (double)i / steps;
    }
    pass_marks(sampler, index, parameters);
    g_array_sort(parameters, bt_by_value);
}

static void sample_segment(const Sampler *sampler, int index, const GArray *parameters)
{
    const BtSegment *segment = &sampler->path->segments[index];
    const BtJoin *join = &sampler->certificate->joins[index];
    const guint first = sampler->samples->len;
    double arc = 0; /* where there is no formula, by Simpson's rule, and then scaled to the true length */
    double last_speed = 0;
    const double nib = sampler->result->nib_curvature;
    for (guint i = 0; i < parameters->len; i++) {
        const double t = g_array_index(parameters, double, i);
        const BtJet jet = bt_segment_jet(segment, t);
        if (i > 0) {
            const double step = t - g_array_index(parameters, double, i - 1);
            arc = segment->kind->arc
                      ? bt_segment_arc(segment, t)
                      : arc + step * (last_speed + 4 * bt_segment_jet(segment, t - step / 2).speed + jet.speed) / 6;
        }
        last_speed = jet.speed;
        /* A sliver of a bent curve also counts as straight, since it hardly turns. */
        const double bent = !join->is_straight || bt_result_tidy_curvature(sampler->result, jet.curvature) != 0;
        const BtSample sample = {
            .s = arc,
            .position = bt_segment_position(segment, t),
            .tangent = jet.tangent,
            .curvature = bent * jet.curvature,
            .slope = bent * jet.slope,
            .bend = bent * jet.bend,
            .span = segment->span,
            .after_break = i == 0 && (index == 0 || join->is_break),
            .is_nib = nib > 0 && jet.curvature >= nib && bt_segment_is_circular(segment),
        };
        g_array_append_val(sampler->samples, sample);
    }
    const double *starts = &sampler->path->starts[index];
    for (guint i = first; i < sampler->samples->len; i++) {
        BtSample *sample = &g_array_index(sampler->samples, BtSample, i);
        sample->s = sample->s < arc ? starts[0] + (starts[1] - starts[0]) * sample->s / arc : starts[1];
    }
}

static void follow_samples(BtSamples *samples)
{
    const GArray *trends = samples->result->certificate->trends;
    guint trend = 0;
    for (int i = 0; i < samples->count; i++) {
        BtSample *sample = &samples->at[i];
        const BtSample *before = i > 0 ? sample - 1 : sample;
        while (trend + 1 < trends->len && g_array_index(trends, BtTrend, trend).end < (before->s + sample->s) / 2) {
            trend++;
        }
        const bool jumps = before->s == sample->s; /* which can be a whole rise or fall by itself */
        sample->trend =
            jumps ? bt_sign(sample->curvature - before->curvature, 0) : g_array_index(trends, BtTrend, trend).sign;
        if (jumps &&
            (sample->after_break || fabs(sample->curvature - before->curvature) < 1e-4 * samples->usual_peak)) {
            sample->trend = before->trend;
        }
        sample->angle = i > 0 ? before->angle + bt_turn(before->tangent, sample->tangent) : carg(sample->tangent);
        const bool is_straight = sample->curvature == 0 && before->curvature == 0;
        sample->turned =
            before->turned + (sample->after_break || is_straight ? 0 : fabs(sample->angle - before->angle));
        samples->bounds = bt_box_with(samples->bounds, sample->position);
    }
}

/* What most of the length that is bent stays below; 0 if there is little of it. */
static double bulk_curvature(const BtSamples *samples)
{
    double sizes[PROBES];
    int count = 0;
    for (int i = 0; i < PROBES; i++) {
        const BtSample sample = bt_samples_at(samples, (i + 0.5) / PROBES * bt_samples_length(samples), BT_LEAVING);
        sizes[count] = fabs(sample.curvature);
        count += !sample.is_nib && sizes[count] * bt_samples_length(samples) > LEAST_TURN;
    }
    qsort(sizes, count, sizeof(double), bt_by_value);
    return count >= LEAST_PROBES ? sizes[(int)(BULK * count)] : 0;
}

static void find_usual_peak(BtSamples *samples)
{
    const BtCertificate *certificate = samples->result->certificate;
    const double length = bt_samples_length(samples);
    double peak = samples->result->nib_curvature > 0 ? 0 : certificate->peak;
    for (int i = 0; i < samples->count && samples->result->nib_curvature > 0; i++) {
        peak = fmax(peak, samples->at[i].is_nib ? 0 : fabs(samples->at[i].curvature));
    }
    const double bulk = bulk_curvature(samples);
    samples->has_spike = certificate->cusps->len > 0 || (bulk > 0 && peak > SPIKE * bulk);
    if (samples->has_spike) {
        peak = USUAL_PEAK * (bulk > 0 ? bulk : 2 * G_PI / length);
    }
    samples->usual_peak = certificate->peak == 0 ? 1 / length : fmax(peak, LEAST_TURN / length);
}

static void sample_stretch(int first, int end, gpointer samplers)
{
    g_autoptr(GArray) parameters = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = first; i < end; i++) {
        choose_parameters((Sampler *)samplers + first / STRETCH, i, parameters);
        sample_segment((Sampler *)samplers + first / STRETCH, i, parameters);
    }
}

/* A copy that has passed the marks before a segment. */
static Sampler sampler_from(Sampler sampler, int segment)
{
    pass_marks(&sampler, segment - 1, NULL);
    sampler.samples = g_array_new(FALSE, FALSE, sizeof(BtSample));
    return sampler;
}

static BtSamples *samples_new(const BtResult *result)
{
    const int segments = result->path ? result->path->count : 0;
    const int stretches = (segments + STRETCH - 1) / STRETCH;
    g_autofree Sampler *samplers = g_new(Sampler, stretches);
    for (int i = 0; i < stretches; i++) {
        samplers[i] = sampler_from(
            i > 0 ? samplers[i - 1] : (Sampler){result, result->path, .certificate = result->certificate}, i * STRETCH);
    }
    bt_for_each_range(segments, STRETCH, sample_stretch, samplers);
    gsize count = 0;
    for (int i = 0; i < stretches; i++) {
        count += samplers[i].samples->len;
    }
    BtSamples *samples = g_malloc(sizeof(BtSamples) + count * sizeof(BtSample));
    *samples = (BtSamples){result, 0, (BtSample *)(samples + 1), bt_box_empty(), 0, false};
    for (int i = 0; i < stretches; i++) {
        g_autoptr(GArray) taken = samplers[i].samples;
        memcpy(samples->at + samples->count, taken->data, taken->len * sizeof(BtSample));
        samples->count += (int)taken->len;
    }
    if (result->path) {
        find_usual_peak(samples);
        follow_samples(samples);
    }
    return samples;
}

const BtSamples *bt_samples_of(const BtResult *result)
{
    gpointer *slot = result ? &((BtResult *)result)->samples : NULL;
    if (slot && !g_atomic_pointer_get(slot)) {
        bt_result_keep(slot, samples_new(result));
    }
    return slot ? g_atomic_pointer_get(slot) : NULL;
}

BtSamples *bt_samples_ref(const BtSamples *samples)
{
    return bt_result_ref(samples->result)->samples;
}

void bt_samples_unref(BtSamples *samples)
{
    bt_result_unref((BtResult *)samples->result);
}

BtSample bt_samples_at(const BtSamples *samples, double s, BtSide side)
{
    int low = 1;
    int high = samples->count - 1;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (side == BT_LEAVING ? samples->at[middle].s <= s : samples->at[middle].s < s) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return bt_sample_between(&samples->at[low - 1], &samples->at[low], s);
}

BtSample bt_sample_between(const BtSample *a, const BtSample *b, double s)
{
    BtSample at = *b;
    const double width = at.s - a->s;
    const double t = width > 0 ? CLAMP((s - a->s) / width, 0, 1) : 1;
    const BtVec chord = at.position - a->position;
    at.s = a->s + t * width;
    at.position = a->position + t * chord +
                  t * (1 - t) * ((1 - t) * (width * a->tangent - chord) - t * (width * at.tangent - chord));
    at.angle = a->angle + t * (at.angle - a->angle);
    at.turned = a->turned + t * (at.turned - a->turned);
    at.tangent = bt_direction(at.angle);
    at.curvature = a->curvature + t * (at.curvature - a->curvature);
    at.slope = a->slope + t * (at.slope - a->slope);
    at.bend = a->bend + t * (at.bend - a->bend);
    return at;
}

double bt_samples_nearest(const BtSamples *samples, BtVec point, double reach)
{
    if (!bt_box_holds(bt_box_grown(samples->bounds, reach), point)) {
        return NAN;
    }
    double least = INFINITY;
    double best = NAN;
    for (const BtSample *a = samples->at; a + 1 < samples->at + samples->count; a++) {
        const BtVec chord = a[1].position - a->position;
        const double t = bt_share_along(chord, point - a->position);
        const BtVec gap = point - a->position - t * chord;
        if (bt_dot(gap, gap) < least) {
            least = bt_dot(gap, gap);
            best = a->s + t * (a[1].s - a->s);
        }
    }
    return cabs(bt_samples_at(samples, best, BT_LEAVING).position - point) <= reach ? best : NAN;
}

const BtExtremum *bt_samples_extremum_near(const BtSamples *samples, double s, double reach)
{
    const GArray *extrema = samples->result->certificate->extrema;
    const BtExtremum *nearest = NULL;
    for (guint i = 0; i < extrema->len; i++) {
        const BtExtremum *extremum = &g_array_index(extrema, BtExtremum, i);
        if (fabs(extremum->mark.s - s) <= reach) {
            reach = fabs(extremum->mark.s - s);
            nearest = extremum;
        }
    }
    return nearest;
}

double bt_samples_log_slope(const BtSamples *samples)
{
    double slopes[101];
    int count = 0;
    for (guint i = 0; i < G_N_ELEMENTS(slopes); i++) {
        const double share = (i + 0.5) / G_N_ELEMENTS(slopes);
        const BtSample sample = bt_samples_at(samples, share * bt_samples_length(samples), BT_LEAVING);
        slopes[count] = bt_log_graph_point(bt_sample_jet(&sample)).slope;
        count += isfinite(slopes[count]) != 0;
    }
    qsort(slopes, count, sizeof(double), bt_by_value);
    return count > 0 ? slopes[count / 2] : NAN;
}
