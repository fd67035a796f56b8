/* The first spline is the least-squares fit at the path's arc length. Each later one lets the samples slide along it a
 * little more freely, by giving their residuals along the tangent less weight than those across it. If that leaves
 * bumps, as it does where the path is all but an arc, a growing penalty on curvature that runs the wrong way irons them
 * out. Of the splines within the tolerance the one with the fewest extrema is kept, and if there is none the nearest.
 * Rules: docs/reference/export.md. */
#include "geom/fit/light.h"

#include "geom/fit/light-shape.h"
#include "numeric/band.h"

/* The damping is the weight of a residual along the tangent, against 1 for one across it. As in Levenberg–Marquardt, a
 * round that gains divides it by the factor, and one that does not multiplies it by the factor's square. */
static const double DAMPING_FACTOR = 4;
static const double LEAST_DAMPING = 1e-7; /* below that the samples slide freely, and the system is all but singular */
static const int ROUNDS = 24;             /* twelve gains reach the least damping, which leaves as many for setbacks */

static const double NEAR_ENOUGH = 0.01;     /* of the tolerance; nobody can use a nearer fit */
static const int FOOT_STEPS = 3;            /* of Newton's method, which starts from the foot of the round before */
static const double LEAST_PACE = 0.05;      /* at a knot, of the arc length's speed; slower is on its way to a cusp */
static const double BETWEEN_SAMPLES = 1.01; /* a hump with a dozen samples rises at most 1 / cos(π / 24) above them */

/* The penalty is the weight of a violation, against that of a residual. It starts too small to pull the spline out of
 * the tolerance, passes 1 in round 18, and ends near 3,000, where a violation is as good as forbidden. */
static const double FIRST_PENALTY = 0.01;
static const double PENALTY_GROWTH = 1.3;
static const int IRONING_ROUNDS = 48;
static const double IRONING_DAMPING = 1e-5; /* more than the least, since the penalty's pull is far from linear */
static const int MOST_HALVINGS = 6;         /* of a step that does not gain; then more damping serves better */

typedef struct {
    BtLightSpline light;
    BtLightShape shape;
    const BtFit *fit;
    double damping, penalty;

    BtPath *pieces; /* of the present control points, as is the misfit */
    BtLightMisfit misfit;

    BtVec *best; /* control points */
    double best_distance;
    guint best_flaws; /* counted only within the tolerance */
} Search;

static void search_clear(Search *search)
{
    bt_light_clear(&search->light);
    bt_light_shape_clear(&search->shape);
    g_clear_pointer(&search->pieces, bt_path_free);
    g_free(search->best);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

/* The direction in which one of a control point's two unknowns moves it; 0 if it has no such freedom. */
static BtVec freedom(const BtLightSpline *light, int point, int unknown)
{
    const int from_end = MIN(point, light->size - 1 - point);
    if (light->is_loop || from_end > 1) {
        return unknown == 0 ? bt_vec(1, 0) : bt_vec(0, 1);
    }
    return from_end == 1 && unknown == 0 ? light->ends[point > 1] : 0;
}

static int column_of(const BtLightSpline *light, int point, int unknown)
{
    return 2 * (light->is_loop ? bt_ring_rank(point, light->size) : point) + unknown;
}

static void add_row(const BtLightSpline *light, const BtLightViolation *violation, double weight, BtBand *band,
                    double *right)
{
    int columns[2 * BT_LIGHT_MOST_ORDER];
    double row[2 * BT_LIGHT_MOST_ORDER];
    for (int i = 0; i < 2 * (light->degree + 1); i++) {
        const int point = (violation->span + i / 2) % light->size;
        columns[i] = column_of(light, point, i % 2);
        row[i] = weight * bt_dot(freedom(light, point, i % 2), violation->gradient[i / 2]);
        right[columns[i]] += row[i] * weight * violation->size;
    }
    for (int i = 0; i < 2 * (light->degree + 1); i++) {
        for (int k = 0; k < 2 * (light->degree + 1); k++) {
            bt_band_add(band, columns[i], columns[k], row[i] * row[k]);
        }
    }
}

static BtLightViolation residual_along(const BtLightSpline *light, const BtLightSample *sample, BtVec direction)
{
    BtLightViolation residual = {.size = bt_dot(sample->residual, direction), .span = bt_light_span(light, sample->u)};
    double weights[BT_LIGHT_MOST_ORDER];
    bt_light_weigh(light, residual.span, sample->u, 0, weights);
    for (int i = 0; i <= light->degree; i++) {
        residual.gradient[i] = weights[i] * direction;
    }
    return residual;
}

/* Gauss–Newton's move of each control point. */
static BtVec *find_step(const Search *search)
{
    static const double RIDGE = 1e-12; /* it also stands in for the equations of what is fixed */
    const BtLightSpline *light = &search->light;
    const int unknowns = 2 * light->size;
    const int width = MIN(4 * (light->degree + 1), unknowns - 1);
    g_autoptr(BtBand) band = bt_band_new(unknowns, width, width);
    g_autofree double *change = g_new0(double, unknowns);
    for (int i = 0; i < light->count; i += light->stride) {
        const BtLightSample *sample = &light->samples[i];
        const BtLightViolation across = residual_along(light, sample, bt_left(sample->tangent));
        const BtLightViolation along = residual_along(light, sample, sample->tangent);
        add_row(light, &across, 1, band, change);
        add_row(light, &along, sqrt(search->damping), band, change);
        for (BtLightConstraint constraint = 0; search->penalty > 0 && constraint < BT_CONSTRAINT_KINDS; constraint++) {
            const BtLightViolation violation = bt_light_violation(light, &search->shape, search->pieces, i, constraint);
            if (violation.size > 0) {
                add_row(light, &violation, search->penalty, band, change);
            }
        }
    }
    for (int i = 0; i < unknowns; i++) {
        bt_band_add(band, i, i, RIDGE);
    }
    const bool is_solved = bt_band_factor(band) && bt_band_solve(band, change);
    BtVec *step = g_new0(BtVec, light->size);
    for (int i = 0; is_solved && i < unknowns; i++) {
        step[i / 2] += change[column_of(light, i / 2, i % 2)] * freedom(light, i / 2, i % 2);
    }
    return step;
}

static void measure(Search *search, int foot_steps)
{
    g_clear_pointer(&search->pieces, bt_path_free);
    search->pieces = bt_light_pieces(&search->light, 0);
    search->misfit = bt_light_drop_feet(&search->light, search->pieces, foot_steps);
}

static double cost(const Search *search)
{
    double sum = search->misfit.squares;
    for (int i = 0; search->penalty > 0 && i < search->light.count; i++) {
        for (BtLightConstraint constraint = 0; constraint < BT_CONSTRAINT_KINDS; constraint++) {
            sum += bt_square(search->penalty *
                             bt_light_violation(&search->light, &search->shape, search->pieces, i, constraint).size);
        }
    }
    return sum;
}

static void consider(Search *search)
{
    const double distance = BETWEEN_SAMPLES * search->misfit.distance;
    guint flaws = G_MAXUINT;
    if (distance <= search->fit->options.tolerance) {
        g_autoptr(BtCertificate) certificate = bt_certificate_new(search->pieces);
        flaws = certificate->extrema->len + certificate->inflections->len + certificate->cusps->len;
    }
    if (flaws < search->best_flaws || (flaws == search->best_flaws && distance < search->best_distance)) {
        memcpy(search->best, search->light.control, search->light.size * sizeof(BtVec));
        search->best_distance = distance;
        search->best_flaws = flaws;
    }
}

/* A spline can meet any constraint for its curvature by all but halting, or by leaving an end backwards. */
static bool keeps_pace(const Search *search)
{
    const BtPath *pieces = search->pieces;
    for (int i = 0; i < pieces->count; i++) {
        const BtBezier *piece = bt_segment_bezier(&pieces->segments[i]);
        const BtVec first = piece->control[1] - piece->control[0];
        const BtVec last = piece->control[piece->degree] - piece->control[piece->degree - 1];
        const bool is_open = !search->light.is_loop;
        const double leaving = is_open && i == 0 ? bt_dot(first, search->light.ends[0]) : cabs(first);
        const double arriving = is_open && i + 1 == pieces->count ? bt_dot(last, search->light.ends[1]) : cabs(last);
        if (!(piece->degree * fmin(leaving, arriving) >= LEAST_PACE * piece->interval)) {
            return false;
        }
    }
    return true;
}

/* Takes that share of a step if it brings the cost below `to_beat`. */
static bool try_step(Search *search, const BtVec *step, double share, double to_beat)
{
    const BtLightSpline *light = &search->light;
    g_autofree BtVec *control = g_memdup2(light->control, light->size * sizeof(BtVec));
    g_autofree BtLightSample *samples = g_memdup2(light->samples, light->count * sizeof(BtLightSample));
    for (int i = 0; i < light->size; i++) {
        light->control[i] += share * step[i];
    }
    measure(search, FOOT_STEPS);
    if (keeps_pace(search)) {
        consider(search);
        if (cost(search) < to_beat) {
            return true;
        }
    }
    memcpy(light->control, control, light->size * sizeof(BtVec));
    memcpy(light->samples, samples, light->count * sizeof(BtLightSample));
    measure(search, 0);
    return false;
}

/* Whether a spline without bumps lies within that share of the tolerance, or the fit is cancelled. */
static bool is_over(const Search *search, double share)
{
    return (search->best_flaws <= search->shape.changes &&
            search->best_distance <= share * search->fit->options.tolerance) ||
           g_cancellable_is_cancelled(search->fit->cancel);
}

static void approach(Search *search)
{
    search->damping = 1;
    measure(search, 0);
    consider(search);
    for (int round = 0; round < ROUNDS && !is_over(search, NEAR_ENOUGH); round++) {
        g_autofree BtVec *step = find_step(search);
        const bool gains = try_step(search, step, 1, cost(search));
        search->damping = gains ? fmax(search->damping / DAMPING_FACTOR, LEAST_DAMPING)
                                : search->damping * DAMPING_FACTOR * DAMPING_FACTOR;
    }
}

static void iron(Search *search)
{
    search->damping = IRONING_DAMPING;
    search->penalty = FIRST_PENALTY;
    for (int round = 0; round < IRONING_ROUNDS && !is_over(search, 1); round++) {
        g_autofree BtVec *step = find_step(search);
        const double to_beat = cost(search);
        int halvings = 0;
        while (halvings <= MOST_HALVINGS && !try_step(search, step, ldexp(1, -halvings), to_beat)) {
            halvings++;
        }
        search->damping = fmax(search->damping * (halvings > 1 ? DAMPING_FACTOR : 1 / DAMPING_FACTOR), IRONING_DAMPING);
        search->penalty *= PENALTY_GROWTH;
    }
}

bool bt_fit_light(const BtFitter *fitter, const BtNode *start, const BtNode *end, bool is_loop)
{
    g_auto(Search) search = {.light = bt_light_of(fitter->fit, start, end, is_loop),
                             .fit = fitter->fit,
                             .best_distance = INFINITY,
                             .best_flaws = G_MAXUINT};
    const BtLightSpline *light = &search.light;
    search.shape = bt_light_shape_of(light, fitter->fit->options.tolerance);
    search.best = g_memdup2(light->control, light->size * sizeof(BtVec));
    approach(&search);
    if (search.best_flaws < G_MAXUINT) {
        iron(&search);
    }
    memcpy(light->control, search.best, light->size * sizeof(BtVec));
    g_autoptr(BtPath) pieces = bt_light_pieces(light, start->position);
    for (int i = 0; i < pieces->count; i++) {
        if (!bt_fitter_append(fitter, start, pieces->segments[i], search.best_distance)) {
            return false;
        }
    }
    return true;
}
