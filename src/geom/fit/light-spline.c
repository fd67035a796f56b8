#include "geom/fit/light-spline.h"

#include <float.h>

static const int SAMPLES_PER_SPAN = 48;
static const int LEAST_SAMPLES = 192;
static const int SAMPLES_PER_SEGMENT = 3; /* so that the distance steps over no wiggle of the path */
static const double TURN_SHARE = 0.5;     /* of the knots follow the turn of the tangent, and the others the length */
static const double WIDEST_GAP = 3;       /* between two feet, in even steps, that still shows the spline to lie near */

void bt_light_clear(BtLightSpline *light)
{
    g_free(light->knots);
    g_free(light->samples);
    g_free(light->control);
}

int bt_light_span(const BtLightSpline *light, double u)
{
    int low = 0;
    for (int high = light->spans - 1; low < high;) {
        const int middle = (low + high + 1) / 2;
        if (bt_light_knot(light, middle) <= u) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

BtPath *bt_light_pieces(const BtLightSpline *light, BtVec origin)
{
    BtPath *pieces = bt_path_new(light->is_loop);
    for (int span = 0; span < light->spans; span++) {
        BtVec control[BT_LIGHT_MOST_ORDER] = {0};
        for (int k = 0; k <= light->degree; k++) {
            double weights[BT_LIGHT_MOST_ORDER];
            bt_bspline_bezier(light->degree, &light->knots[light->degree + span], k, weights);
            for (int i = 0; i <= light->degree; i++) {
                control[k] += weights[i] * light->control[(span + i) % light->size];
            }
            control[k] += origin;
        }
        bt_path_append(pieces,
                       bt_bezier_segment(0, (BtBezier){control, light->degree,
                                                       bt_light_knot(light, span + 1) - bt_light_knot(light, span)}));
    }
    bt_path_finish(pieces);
    return pieces;
}

BtPlace bt_light_place(const BtLightSpline *light, double u)
{
    const int span = bt_light_span(light, u);
    return (BtPlace){span,
                     (u - bt_light_knot(light, span)) / (bt_light_knot(light, span + 1) - bt_light_knot(light, span))};
}

/* Moves a sample's foot towards the nearest place, by at most so many steps. */
static void drop_foot(const BtLightSpline *light, const BtPath *pieces, int steps, BtLightSample *sample)
{
    const double length = bt_light_knot(light, light->spans);
    double u = sample->u;
    for (int step = 0; step <= steps; step++) {
        const BtPlace place = bt_light_place(light, u);
        const BtVec residual = sample->position - bt_path_position(pieces, place);
        if (step > 0 && !(cabs(residual) < cabs(sample->residual))) {
            return;
        }
        const BtJet jet = bt_path_jet(pieces, place);
        sample->u = u;
        sample->residual = residual;
        sample->tangent = jet.tangent;
        u += bt_dot(residual, jet.tangent) / jet.speed * pieces->segments[place.segment].bezier.interval;
        u = isfinite(u) ? CLAMP(u, 0, length) : sample->u;
    }
}

BtLightMisfit bt_light_drop_feet(const BtLightSpline *light, const BtPath *pieces, int steps)
{
    BtLightMisfit misfit = {0, 0};
    for (BtLightSample *sample = light->samples; sample < light->samples + light->count; sample++) {
        drop_foot(light, pieces, steps, sample);
        misfit.squares += bt_dot(sample->residual, sample->residual);
        misfit.distance = fmax(misfit.distance, cabs(sample->residual));
    }
    /* Where no foot falls, the spline may stray from the path although the path is near the spline. */
    const double step = bt_light_knot(light, light->spans) / (light->count - 1);
    for (const BtLightSample *sample = light->samples + 1; sample < light->samples + light->count; sample++) {
        const int gaps = (int)((sample->u - sample[-1].u) / step);
        for (int i = 1; gaps >= WIDEST_GAP && i < gaps; i++) {
            const BtVec between = bt_path_position(pieces, bt_light_place(light, sample[-1].u + i * step));
            misfit.distance =
                fmax(misfit.distance, fmin(cabs(between - sample->position), cabs(between - sample[-1].position)));
        }
    }
    return misfit;
}

static void take_samples(BtLightSpline *light, const BtPath *path, const BtNode *start, const BtNode *end)
{
    const int segments = end->place.segment - start->place.segment + 1;
    const int usual = MAX(SAMPLES_PER_SPAN * light->spans, LEAST_SAMPLES);
    light->count = 1 + MAX(usual, SAMPLES_PER_SEGMENT * segments);
    light->stride = MAX(light->count / (4 * usual), 1);
    light->samples = g_new(BtLightSample, light->count);
    for (int i = 0; i < light->count; i++) {
        const double u = (end->s - start->s) * i / (light->count - 1);
        const BtNode node = i == 0                  ? *start
                            : i + 1 == light->count ? *end
                                                    : bt_node_at_arc(path, start->s + u, BT_LEAVING);
        light->samples[i] =
            (BtLightSample){node.position - start->position, node.jet.curvature, u, 0, node.jet.tangent};
    }
}

static void place_knots(BtLightSpline *light)
{
    const BtLightSample *samples = light->samples;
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
static void place_control(BtLightSpline *light)
{
    const double length = bt_light_knot(light, light->spans);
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
        light->control[1] = light->ends[0] * bt_light_knot(light, 1) / light->degree;
        last[-1] = *last - light->ends[1] * (length - bt_light_knot(light, light->spans - 1)) / light->degree;
    }
}

BtLightSpline bt_light_of(const BtFit *fit, const BtNode *start, const BtNode *end, bool is_loop)
{
    BtLightSpline light = {
        .degree = fit->options.degree,
        .spans = fit->options.spans,
        .is_loop = is_loop,
        .size = fit->options.spans + (is_loop ? 0 : fit->options.degree),
        .ends = {start->jet.tangent, end->jet.tangent},
    };
    take_samples(&light, fit->path, start, end);
    place_knots(&light);
    place_control(&light);
    return light;
}
