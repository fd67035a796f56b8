/* The first spline is the least-squares fit at the path's arc length. Each later one lets the samples slide along it a
 * little more freely, by giving their misses along the tangent less weight than those across it. Of the splines within
 * the tolerance the one with the fewest extrema is kept, and if there is none the nearest.
 * Nothing is certified: a polynomial ripples where the path is all but an arc. Rules: docs/export.md. */
#include "geom/fit/light.h"

#include "numeric/band.h"

#include <float.h>

enum {
    MOST_ORDER = BT_LIGHT_MOST_DEGREE + 1
};

static const int SAMPLES_PER_SPAN = 48;
static const int LEAST_SAMPLES = 192;
static const int SAMPLES_PER_SEGMENT = 3; /* so that the distance steps over no wiggle of the path */
static const int ROUNDS = 24;
static const double EASING = 4;        /* by which a round that gains lowers the weight along the tangent */
static const double LEAST_HOLD = 1e-7; /* that weight, at least */
static const int FOOT_STEPS = 3;
static const double TURN_SHARE = 0.5; /* of the knots follow the turn of the tangent, and the others the length */
static const double WIDEST_GAP = 3;   /* between two feet, in even steps, that still shows the spline to lie near */

typedef struct {
    BtVec position;      /* from the stretch's start */
    double u;            /* of its foot on the spline; at first, its arc length */
    BtVec miss, tangent; /* from that foot, and of the spline there */
} Sample;

typedef struct {
    int degree, spans;
    bool is_loop;
    int size;      /* of the control points */
    double *knots; /* spans + 1, and `degree` more on each side; knots[degree] is 0 */
    BtVec ends[2]; /* the tangents */
    int count;
    Sample *samples;
    BtVec *control;
} Light;

static void light_clear(Light *light)
{
    g_free(light->knots);
    g_free(light->samples);
    g_free(light->control);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Light, light_clear)

static double knot(const Light *light, int index)
{
    return light->knots[light->degree + index];
}

static int span_at(const Light *light, double u)
{
    int low = 0;
    for (int high = light->spans - 1; low < high;) {
        const int middle = (low + high + 1) / 2;
        if (knot(light, middle) <= u) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

/* Cox and de Boor's recurrence, for the blossom at `to`, `count` times, and else at `from`. The weights are those of
 * the control points from `span` on. */
static void weigh(const Light *light, int span, double from, double to, int count, double *weights)
{
    weights[0] = 1;
    for (int level = 1; level <= light->degree; level++) {
        const double u = level <= count ? to : from;
        double carried = 0;
        for (int i = 0; i < level; i++) {
            const double low = knot(light, span + 1 + i - level);
            const double high = knot(light, span + 1 + i);
            const double share = weights[i] / (high - low);
            weights[i] = carried + (high - u) * share;
            carried = (u - low) * share;
        }
        weights[level] = carried;
    }
}

static BtPath *pieces_of(const Light *light, BtVec origin)
{
    BtPath *pieces = bt_path_new(light->is_loop);
    for (int span = 0; span < light->spans; span++) {
        BtVec control[MOST_ORDER] = {0};
        for (int k = 0; k <= light->degree; k++) {
            double weights[MOST_ORDER];
            weigh(light, span, knot(light, span), knot(light, span + 1), k, weights);
            for (int i = 0; i <= light->degree; i++) {
                control[k] += weights[i] * light->control[(span + i) % light->size];
            }
            control[k] += origin;
        }
        bt_path_append(pieces, bt_bezier_segment(
                                   0, (BtBezier){control, light->degree, knot(light, span + 1) - knot(light, span)}));
    }
    bt_path_finish(pieces);
    return pieces;
}

static BtPlace place_at(const Light *light, double u)
{
    const int span = span_at(light, u);
    return (BtPlace){span, (u - knot(light, span)) / (knot(light, span + 1) - knot(light, span))};
}

/* Moves a sample's foot towards the nearest place, by at most so many steps. */
static void drop_foot(const Light *light, const BtPath *pieces, int steps, Sample *sample)
{
    const double length = knot(light, light->spans);
    double u = sample->u;
    for (int step = 0; step <= steps; step++) {
        const BtPlace place = place_at(light, u);
        const BtVec miss = sample->position - bt_path_position(pieces, place);
        if (step > 0 && !(cabs(miss) < cabs(sample->miss))) {
            return;
        }
        const BtJet jet = bt_path_jet(pieces, place);
        *sample = (Sample){sample->position, u, miss, jet.tangent};
        u += bt_dot(miss, jet.tangent) / jet.speed * pieces->segments[place.segment].bezier.interval;
        u = isfinite(u) ? CLAMP(u, 0, length) : sample->u;
    }
}

typedef struct {
    double squares, distance;
} Misfit;

static Misfit drop_feet(const Light *light, const BtPath *pieces, int steps)
{
    Misfit misfit = {0, 0};
    for (Sample *sample = light->samples; sample < light->samples + light->count; sample++) {
        drop_foot(light, pieces, steps, sample);
        misfit.squares += bt_dot(sample->miss, sample->miss);
        misfit.distance = fmax(misfit.distance, cabs(sample->miss));
    }
    /* Where no foot falls, the spline may stray from the path although the path is near the spline. */
    const double step = knot(light, light->spans) / (light->count - 1);
    for (const Sample *sample = light->samples + 1; sample < light->samples + light->count; sample++) {
        const int gaps = (int)((sample->u - sample[-1].u) / step);
        for (int i = 1; gaps >= WIDEST_GAP && i < gaps; i++) {
            const BtVec between = bt_path_position(pieces, place_at(light, sample[-1].u + i * step));
            misfit.distance =
                fmax(misfit.distance, fmin(cabs(between - sample->position), cabs(between - sample[-1].position)));
        }
    }
    return misfit;
}

/* The direction in which one of a control point's two unknowns moves it; 0 if it has no such freedom. */
static BtVec freedom(const Light *light, int point, int unknown)
{
    const int from_end = MIN(point, light->size - 1 - point);
    if (light->is_loop || from_end > 1) {
        return unknown == 0 ? bt_vec(1, 0) : bt_vec(0, 1);
    }
    return from_end == 1 && unknown == 0 ? light->ends[point > 1] : 0;
}

static int column_of(const Light *light, int point, int unknown)
{
    return 2 * (light->is_loop ? bt_ring_rank(point, light->size) : point) + unknown;
}

/* Adds a sample's miss in one direction to the normal equations. */
static void add_row(const Light *light, const Sample *sample, BtVec direction, BtBand *band, double *right)
{
    const int span = span_at(light, sample->u);
    double weights[MOST_ORDER];
    weigh(light, span, sample->u, sample->u, 0, weights);
    int columns[2 * MOST_ORDER];
    double row[2 * MOST_ORDER];
    for (int i = 0; i < 2 * (light->degree + 1); i++) {
        const int point = (span + i / 2) % light->size;
        columns[i] = column_of(light, point, i % 2);
        row[i] = weights[i / 2] * bt_dot(freedom(light, point, i % 2), direction);
        right[columns[i]] += row[i] * bt_dot(sample->miss, direction);
    }
    for (int i = 0; i < 2 * (light->degree + 1); i++) {
        for (int k = 0; k < 2 * (light->degree + 1); k++) {
            bt_band_add(band, columns[i], columns[k], row[i] * row[k]);
        }
    }
}

/* One Gauss–Newton step, in which the misses along the tangent have the weight `hold`. */
static void improve(const Light *light, double hold)
{
    static const double DAMPING = 1e-12; /* it also stands in for the equations of what is fixed */
    const int unknowns = 2 * light->size;
    const int width = MIN(4 * (light->degree + 1), unknowns - 1);
    g_autoptr(BtBand) band = bt_band_new(unknowns, width, width);
    g_autofree double *change = g_new0(double, unknowns);
    const int stride = MAX(light->count / (4 * MAX(SAMPLES_PER_SPAN * light->spans, LEAST_SAMPLES)), 1);
    for (int i = 0; i < light->count; i += stride) {
        add_row(light, &light->samples[i], bt_left(light->samples[i].tangent), band, change);
        add_row(light, &light->samples[i], sqrt(hold) * light->samples[i].tangent, band, change);
    }
    for (int i = 0; i < unknowns; i++) {
        bt_band_add(band, i, i, DAMPING);
    }
    const bool is_solved = bt_band_factor(band) && bt_band_solve(band, change);
    for (int i = 0; is_solved && i < unknowns; i++) {
        light->control[i / 2] += change[column_of(light, i / 2, i % 2)] * freedom(light, i / 2, i % 2);
    }
}

static void take_samples(Light *light, const BtPath *path, const BtNode *start, const BtNode *end)
{
    const int segments = end->place.segment - start->place.segment + 1;
    light->count = 1 + MAX(MAX(SAMPLES_PER_SPAN * light->spans, LEAST_SAMPLES), SAMPLES_PER_SEGMENT * segments);
    light->samples = g_new(Sample, light->count);
    for (int i = 0; i < light->count; i++) {
        const double u = (end->s - start->s) * i / (light->count - 1);
        const BtNode node = i == 0                  ? *start
                            : i + 1 == light->count ? *end
                                                    : bt_node_at_arc(path, start->s + u, BT_LEAVING);
        light->samples[i] = (Sample){node.position - start->position, u, 0, node.jet.tangent};
    }
}

static void place_knots(Light *light)
{
    const Sample *samples = light->samples;
    const int last = light->count - 1;
    g_autofree double *turned = g_new0(double, light->count);
    for (int i = 1; i <= last; i++) { /* a cusp would draw all knots to one step */
        turned[i] =
            turned[i - 1] + fmin(fabs(bt_turn(samples[i - 1].tangent, samples[i].tangent)), G_PI / SAMPLES_PER_SPAN);
    }
    light->knots = g_new0(double, light->spans + 1 + 2 * light->degree);
    double *knots = light->knots + light->degree;
    for (int k = 1, i = 0; k < light->spans; k++) {
        while (i < last && TURN_SHARE * turned[i] / fmax(turned[last], DBL_MIN) + (1 - TURN_SHARE) * i / last <
                               (double)k / light->spans) {
            i++;
        }
        knots[k] = samples[MIN(MAX(i, k), last - (light->spans - k))].u;
        i += i < last;
    }
    knots[light->spans] = samples[last].u;
    for (int k = 1; k <= light->degree; k++) {
        knots[-k] = light->is_loop ? knots[light->spans - k] - samples[last].u : 0;
        knots[light->spans + k] = samples[last].u + (light->is_loop ? knots[k] : 0);
    }
}

/* Each control point starts on the path, at the mean of its knots. */
static void place_control(Light *light)
{
    const double length = knot(light, light->spans);
    light->control = g_new(BtVec, light->size);
    for (int i = 0; i < light->size; i++) {
        double share = 0;
        for (int k = 1; k <= light->degree; k++) {
            share += light->knots[i + k] / light->degree / length;
        }
        share = light->is_loop ? share - floor(share) : fmin(share, 1);
        light->control[i] = light->samples[lround(share * (light->count - 1))].position;
    }
    if (!light->is_loop) {
        BtVec *last = &light->control[light->size - 1];
        light->control[1] = light->ends[0] * knot(light, 1) / light->degree;
        last[-1] = *last - light->ends[1] * (length - knot(light, light->spans - 1)) / light->degree;
    }
}

typedef struct {
    BtVec *control;
    double distance;
    guint flaws; /* counted only within the tolerance */
} Choice;

static void consider(const Light *light, const BtPath *pieces, double distance, double tolerance, Choice *best)
{
    guint flaws = G_MAXUINT;
    if (distance <= tolerance) {
        g_autoptr(BtCertificate) certificate = bt_certificate_new(pieces);
        flaws = certificate->extrema->len + certificate->inflections->len + certificate->cusps->len;
    }
    if (flaws < best->flaws || (flaws == best->flaws && distance < best->distance)) {
        memcpy(best->control, light->control, light->size * sizeof(BtVec));
        *best = (Choice){best->control, distance, flaws};
    }
}

/* Leaves the best spline in `light`, and returns its distance. */
static double search(Light *light, const BtFit *fit)
{
    g_autofree BtVec *kept = g_memdup2(light->control, light->size * sizeof(BtVec));
    Choice best = {kept, INFINITY, G_MAXUINT};
    g_autoptr(BtPath) first = pieces_of(light, 0);
    drop_feet(light, first, 0);
    double squares = INFINITY;
    double hold = 1;
    for (int round = 0; round < ROUNDS && !g_cancellable_is_cancelled(fit->cancel); round++) {
        g_autofree BtVec *control = g_memdup2(light->control, light->size * sizeof(BtVec));
        g_autofree Sample *samples = g_memdup2(light->samples, light->count * sizeof(Sample));
        improve(light, hold);
        g_autoptr(BtPath) pieces = pieces_of(light, 0);
        const Misfit misfit = drop_feet(light, pieces, FOOT_STEPS);
        consider(light, pieces, misfit.distance, fit->options.tolerance, &best);
        if (misfit.squares < squares) {
            squares = misfit.squares;
            hold = fmax(hold / EASING, LEAST_HOLD);
        } else {
            memcpy(light->control, control, light->size * sizeof(BtVec));
            memcpy(light->samples, samples, light->count * sizeof(Sample));
            hold *= EASING * EASING;
        }
    }
    memcpy(light->control, kept, light->size * sizeof(BtVec));
    return best.distance;
}

bool bt_fit_light(const BtFitter *fitter, const BtNode *start, const BtNode *end, bool is_loop)
{
    static const double BETWEEN_SAMPLES = 1.01; /* a hump of the distance has a dozen samples or more */
    const BtFitOptions *options = &fitter->fit->options;
    g_auto(Light) light = {
        .degree = options->degree,
        .spans = options->spans,
        .is_loop = is_loop,
        .size = options->spans + (is_loop ? 0 : options->degree),
        .ends = {start->jet.tangent, end->jet.tangent},
    };
    take_samples(&light, fitter->fit->path, start, end);
    place_knots(&light);
    place_control(&light);
    const double distance = BETWEEN_SAMPLES * search(&light, fitter->fit);
    g_autoptr(BtPath) pieces = pieces_of(&light, start->position);
    for (int i = 0; i < pieces->count; i++) {
        if (!bt_fitter_append(fitter, start, pieces->segments[i], distance)) {
            return false;
        }
    }
    return true;
}
