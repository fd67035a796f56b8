#include "geom/certificate.h"

#include "geom/proof.h"
#include "numeric/parallel.h"

static const double CORNER_KINK = G_PI / 180; /* a larger kink breaks the path as a corner does */
static const double SLOPE_BLURS = 100;        /* a slope is this much less certain than a curvature over its length */

enum {
    STRETCH = 128,       /* segments that one core surveys at a time */
    MOST_STRETCHES = 32, /* that are held apart at once */
};

const char *bt_monotony_name(BtMonotony monotony)
{
    static const char *const NAMES[] = {"constant", "increasing", "decreasing", "no", "undecided"};
    return NAMES[monotony];
}

/* A segment at one place, with the doubt that its coefficients leave. */
typedef struct {
    BtJet jet;
    double blur;   /* this place's share of the largest difference of curvature that counts as none */
    double wobble; /* likewise of the tangent, in radians */
    double size;
    bool halts;
} Reading;

static bool is_near_cusp(const BtSigns *signs, double t, double reach)
{
    for (guint i = 0; i < signs->cusps->len; i++) {
        if (fabs(g_array_index(signs->cusps, double, i) - t) <= reach) {
            return true;
        }
    }
    return false;
}

static Reading read_at(const BtSegment *segment, const BtSigns *signs, double t)
{
    Reading reading = {bt_segment_jet(segment, t), .size = signs->size};
    if (signs->sides->len == 0 && bt_segment_bezier(segment)) {
        reading.jet.curvature = 0;
    }
    reading.blur = bt_curvature_blur(signs, reading.jet);
    reading.halts = is_near_cusp(signs, t, 0);
    const bool has_handle = signs->sides->len > 0 && !reading.halts && bt_segment_bezier(segment);
    reading.wobble = signs->slack * (has_handle ? signs->size / reading.jet.speed : 1);
    return reading;
}

static BtJoin judge_join(const Reading *before, const Reading *after, double kink, bool corner)
{
    BtJoin join = {.is_corner = corner};
    if (!corner && fabs(kink) > BT_LEAST_KINK + before->wobble + after->wobble) {
        join.kink = kink;
        join.is_corner = fabs(kink) > CORNER_KINK;
    }
    join.is_break = join.is_corner || before->halts || after->halts;
    const double jump = after->jet.curvature - before->jet.curvature;
    if (!join.is_break && fabs(jump) > before->blur + after->blur) {
        join.jump = jump;
    }
    return join;
}

/* Whether the slope of ln|curvature| does not fall across a join. */
static bool keeps_log_slope(const Reading *before, const Reading *after)
{
    const double gain = (after->jet.slope - before->jet.slope) * bt_sign(after->jet.curvature, 0);
    return gain >= -SLOPE_BLURS * (before->blur + after->blur) / MIN(before->size, after->size);
}

/* The state of the one pass over a stretch of segments. */
typedef struct {
    const BtPath *path;
    int first, count;
    BtCertificate out;    /* of that stretch, but with the joins of the whole path */
    BtSigns signs;        /* of the present segment */
    GArray *candidates;   /* BtCandidate */
    GArray *sides;        /* BtSideRun */
    BtMeasures *measures; /* of each of its segments */
} Survey;

static void add_candidate(Survey *survey, BtCandidate candidate)
{
    candidate.blur = INFINITY;
    if (!is_near_cusp(&survey->signs, candidate.place.t, BT_CUSP_REACH)) {
        const Reading reading =
            read_at(&survey->path->segments[candidate.place.segment], &survey->signs, candidate.place.t);
        candidate.curvature = reading.jet.curvature;
        candidate.blur = reading.blur;
    }
    /* A sliver may turn too little to have a side, and still hold the peak. */
    if (survey->signs.sides->len > 0 || fabs(candidate.curvature) * bt_path_length(survey->path) > BT_PROOF_TOLERANCE) {
        survey->out.peak = MAX(survey->out.peak, fabs(candidate.curvature));
    }
    g_array_append_val(survey->candidates, candidate);
}

static void add_candidates(Survey *survey, int index, bool after_break, double hidden_kink)
{
    const BtSigns *signs = &survey->signs;
    const bool halts = signs->cusps->len > 0;
    const double error = halts ? NAN : bt_segment_curvature_error(&survey->path->segments[index], signs);
    survey->out.undecided |= !halts && !isfinite(error);
    add_candidate(survey,
                  (BtCandidate){{index, 0}, .after_break = after_break, .error = error, .hidden_kink = hidden_kink});
    for (guint i = 0; i < signs->moves->len; i++) {
        const BtSignRun move = g_array_index(signs->moves, BtSignRun, i);
        add_candidate(survey, (BtCandidate){{index, move.end}, .sign = move.sign, .error = error});
    }
    if (signs->moves->len == 0) {
        add_candidate(survey, (BtCandidate){{index, 1}, .error = error});
    }
}

static void survey_segment(Survey *survey, int index)
{
    const BtSegment *segment = &survey->path->segments[index];
    const BtSigns *signs = &survey->signs;
    BtCertificate *out = &survey->out;

    if (out->joins[index].is_break) {
        g_array_append_val(survey->sides, ((BtSideRun){.sign = 0, .is_kink = bt_join_is_kink(&out->joins[index])}));
    }
    for (guint i = 0; i < signs->sides->len; i++) {
        const BtSignRun side = g_array_index(signs->sides, BtSignRun, i);
        const double start = i > 0 ? g_array_index(signs->sides, BtSignRun, i - 1).end : 0;
        const BtSideRun run = {
            side.sign, {index, start}, {index, side.end}, is_near_cusp(signs, side.end, BT_CUSP_REACH), false};
        g_array_append_val(survey->sides, run);
    }

    for (guint i = 0; i < signs->cusps->len; i++) {
        const BtMark cusp = bt_mark_at(survey->path, (BtPlace){index, g_array_index(signs->cusps, double, i)});
        g_array_append_val(out->cusps, cusp);
    }
    out->undecided = out->undecided || signs->undecided;
    out->log_convex = out->log_convex && signs->cusps->len == 0 && signs->sides->len == 1 &&
                      segment->kind->log_convex(segment, signs);
    survey->measures[index - survey->first] = bt_measure_segment(segment, signs);
}

static void survey_stretch(int index, gpointer stretches)
{
    Survey *survey = (Survey *)stretches + index;
    const BtPath *path = survey->path;
    BtCertificate *out = &survey->out;
    const BtSegment *previous = &path->segments[(survey->first + path->count - 1) % path->count];
    bt_signs_init(&survey->signs);
    bt_segment_signs(previous, &survey->signs);
    Reading before = read_at(previous, &survey->signs, 1);

    for (int i = survey->first; i < survey->first + survey->count; i++) {
        const BtSegment *segment = &path->segments[i];
        bt_segment_signs(segment, &survey->signs);
        const Reading after = read_at(segment, &survey->signs, 0);
        BtJoin *join = &out->joins[i];
        const double kink = bt_turn(before.jet.tangent, after.jet.tangent);
        const bool is_start = i == 0 && !path->closed;
        *join = is_start ? (BtJoin){.is_break = true} : judge_join(&before, &after, kink, segment->corner);
        join->is_straight = survey->signs.sides->len == 0;
        out->kinks += bt_join_is_kink(join);
        if (bt_join_is_kink(join) || (!join->is_break && (join->jump != 0 || !keeps_log_slope(&before, &after)))) {
            out->log_convex = false;
        }
        add_candidates(survey, i, join->is_break, join->is_break || join->kink != 0 ? 0 : fabs(kink));
        survey_segment(survey, i);
        before = read_at(segment, &survey->signs, 1);
    }
    bt_signs_clear(&survey->signs);
}

static Survey survey_of(const BtPath *path, BtJoin *joins, int first, int count)
{
    return (Survey){
        .path = path,
        .first = first,
        .count = count,
        .out = {.cusps = g_array_new(FALSE, FALSE, sizeof(BtMark)), .joins = joins, .log_convex = true},
        .candidates = g_array_sized_new(FALSE, FALSE, sizeof(BtCandidate), 2 * count),
        .sides = g_array_sized_new(FALSE, FALSE, sizeof(BtSideRun), count),
    };
}

static void move_to_end(GArray *to, GArray *from)
{
    g_array_append_vals(to, from->data, from->len);
    g_array_unref(from);
}

/* Takes the stretch over. */
static void add_stretch(Survey *whole, const Survey *next)
{
    move_to_end(whole->candidates, next->candidates);
    move_to_end(whole->sides, next->sides);
    move_to_end(whole->out.cusps, next->out.cusps);
    whole->out.peak = MAX(whole->out.peak, next->out.peak);
    whole->out.kinks += next->out.kinks;
    whole->out.undecided |= next->out.undecided;
    whole->out.log_convex &= next->out.log_convex;
    for (int i = 0; i < next->count; i++) {
        whole->out.measures = bt_measures_join(whole->out.measures, next->measures[i]);
    }
    g_free(next->measures);
}

/* The cores share the stretches. The sums are taken in order afterwards, so their digits do not depend on that. */
static Survey survey_path(const BtPath *path)
{
    Survey whole = survey_of(path, g_new(BtJoin, path->count), 0, path->count);
    for (int first = 0; first < path->count;) {
        Survey stretches[MOST_STRETCHES];
        int count = 0;
        for (; count < MOST_STRETCHES && first < path->count; count++, first += STRETCH) {
            stretches[count] = survey_of(path, whole.out.joins, first, MIN(STRETCH, path->count - first));
            stretches[count].measures = g_new0(BtMeasures, stretches[count].count);
        }
        bt_for_each_index(count, survey_stretch, stretches);
        for (int i = 0; i < count; i++) {
            add_stretch(&whole, &stretches[i]);
        }
    }
    return whole;
}

static BtMonotony judge_monotony(const BtCertificate *certificate)
{
    bool rises = false;
    bool falls = false;
    for (guint i = 0; i < certificate->trends->len; i++) {
        rises = rises || g_array_index(certificate->trends, BtTrend, i).sign > 0;
        falls = falls || g_array_index(certificate->trends, BtTrend, i).sign < 0;
    }
    if ((rises && falls) || certificate->cusps->len > 0 || certificate->kinks > 0) {
        return BT_MONOTONY_NO;
    }
    if (certificate->undecided) {
        return BT_MONOTONY_UNDECIDED;
    }
    return rises ? BT_MONOTONY_INCREASING : falls ? BT_MONOTONY_DECREASING : BT_MONOTONY_CONSTANT;
}

/* The blur of a very short span allows for the rounding of its points, and can hide a true bump from the count. Where
 * the proof has found one on a curve that has extrema anyway, they are counted on the curvature as it is stored. */
static bool count_and_prove(const BtPath *path, GArray *candidates, BtCertificate *out)
{
    bt_find_extrema(path, candidates, out);
    const bool is_proved = bt_prove_trends(path, candidates);
    if (is_proved || out->extrema->len == 0) {
        return is_proved;
    }
    for (BtCandidate *at = (BtCandidate *)candidates->data; at < (BtCandidate *)candidates->data + candidates->len;
         at++) {
        if (isfinite(at->blur) && !bt_segment_bezier(&path->segments[at->place.segment])) {
            at->blur = fmin(at->blur, at->error + BT_PROOF_TOLERANCE * out->peak / 4);
        }
    }
    g_array_set_size(out->extrema, 0);
    g_array_set_size(out->trends, 0);
    out->variation = 0;
    bt_find_extrema(path, candidates, out);
    return bt_prove_trends(path, candidates);
}

/* Most curves of a large drawing have no marks, and share one array for that. */
static void share_if_empty(GArray **marks)
{
    static GArray *none;
    if (g_once_init_enter(&none)) {
        g_once_init_leave(&none, g_array_new(FALSE, FALSE, sizeof(BtMark)));
    }
    if ((*marks)->len == 0) {
        g_array_unref(*marks);
        *marks = g_array_ref(none);
    }
}

BtCertificate *bt_certificate_new(const BtPath *path)
{
    const Survey survey = survey_path(path);
    g_autoptr(GArray) candidates = survey.candidates;
    g_autoptr(GArray) sides = survey.sides;
    BtCertificate *certificate = g_memdup2(&survey.out, sizeof survey.out);
    certificate->extrema = g_array_new(FALSE, FALSE, sizeof(BtExtremum));
    certificate->inflections = g_array_new(FALSE, FALSE, sizeof(BtMark));
    certificate->trends = g_array_new(FALSE, FALSE, sizeof(BtTrend));

    certificate->undecided |= !count_and_prove(path, candidates, certificate);
    bt_find_inflections(path, sides, certificate);
    certificate->convex = bt_prove_convex(path, candidates, sides, certificate);
    certificate->monotony = judge_monotony(certificate);
    share_if_empty(&certificate->extrema);
    share_if_empty(&certificate->inflections);
    share_if_empty(&certificate->cusps);
    return certificate;
}

void bt_certificate_free(BtCertificate *certificate)
{
    g_array_unref(certificate->extrema);
    g_array_unref(certificate->inflections);
    g_array_unref(certificate->cusps);
    g_array_unref(certificate->trends);
    g_free(certificate->joins);
    g_free(certificate);
}
