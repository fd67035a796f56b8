#include "methods/quintic/target.h"

#include "numeric/gsl.h"

#include <glib/gi18n-lib.h>
#include <gsl/gsl_errno.h>

static const double DEFAULT_MOVE = 0.02; /* of the polygon's length */
/* Within these, the cubics that join the handles and the curvatures that they give stay finite. */
static const double MOST_VALUE = 1e50;
static const double LEAST_STEP = 1e-12; /* of u */
/* A handle that is dragged towards an inflection stops at this multiple of the largest other radius. */
static const double MOST_RADIUS_RATIO = 100;

G_DEFINE_QUARK(BtTargetError, bt_target_error)

BtTarget *bt_target_new(BtTargetShape shape, BtTargetOf of)
{
    BtTarget *target = g_new(BtTarget, 1);
    *target = (BtTarget){.shape = shape, .of = of, .move = NAN};
    return target;
}

/* What is wrong with a graph, or NULL. */
static const char *graph_fault(BtTargetOf of, const double *u, const double *values, int count)
{
    bool rises = count >= 2 && u[0] == 0 && u[count - 1] == 1;
    for (int i = 1; i < count; i++) {
        rises = rises && u[i] - u[i - 1] >= LEAST_STEP;
    }
    if (!rises) {
        return _("The target needs at least two “values”, at places that rise from 0 to 1.");
    }
    for (int i = 0; i < count; i++) {
        if (!(fabs(values[i]) <= MOST_VALUE)) {
            return _("One of the target's “values” is too large. Correct it.");
        }
        if (of == BT_TARGET_OF_RADIUS && copysign(1, values[0]) * values[i] < 1 / MOST_VALUE) {
            return _("The target's radius cannot be 0 or change sides. Draw the curvature instead.");
        }
    }
    return NULL;
}

static void join_handles(BtTarget *target)
{
    if (gsl_interp_init(target->graph, target->u, target->values, target->count) != GSL_SUCCESS) {
        g_error("the handles of a target are out of order");
    }
}

BtTarget *bt_target_new_drawn(BtTargetOf of, const double *u, const double *values, int count, GError **error)
{
    const char *fault = graph_fault(of, u, values, count);
    if (fault) {
        g_set_error_literal(error, BT_TARGET_ERROR, BT_TARGET_ERROR_INVALID, fault);
        return NULL;
    }
    bt_gsl_init();
    BtTarget *target = bt_target_new(BT_TARGET_DRAWN, of);
    target->count = count;
    target->u = g_memdup2(u, count * sizeof(double));
    target->values = g_memdup2(values, count * sizeof(double));
    target->graph = gsl_interp_alloc(count > 2 ? gsl_interp_steffen : gsl_interp_linear, count);
    if (!target->graph) {
        g_error("no memory for a target of %d values", count);
    }
    join_handles(target);
    return target;
}

void bt_target_free(BtTarget *target)
{
    g_clear_pointer(&target->graph, gsl_interp_free);
    g_free(target->u);
    g_free(target->values);
    g_free(target);
}

char *bt_target_refusal(const BtCurve *curve)
{
    if (curve->closed) {
        return g_strdup(_("A target needs an open curve."));
    }
    if (curve->count > BT_TARGET_MOST_POINTS) {
        return g_strdup_printf(_("A target needs a curve of at most %d points."), BT_TARGET_MOST_POINTS);
    }
    for (int i = 0; i < curve->count; i++) {
        if (bt_curve_breaks_at(curve, i)) {
            return g_strdup(_("A target needs a curve without corners."));
        }
    }
    return NULL;
}

double bt_target_move(const BtTarget *target, const BtCurve *curve)
{
    if (!isnan(target->move)) {
        return target->move;
    }
    double length = 0;
    for (int i = 1; i < curve->count; i++) {
        length += cabs(curve->points[i].position - curve->points[i - 1].position);
    }
    return DEFAULT_MOVE * length;
}

double bt_target_curvature(const BtTarget *target, double u)
{
    u = CLAMP(u, 0, 1);
    /* The graph never overshoots, but between radii of very different sizes its rounding could reach 0. */
    const double *pair = &target->values[gsl_interp_bsearch(target->u, u, 0, target->count - 1)];
    const double joined = gsl_interp_eval(target->graph, target->u, target->values, u, NULL);
    const double value = CLAMP(joined, MIN(pair[0], pair[1]), MAX(pair[0], pair[1]));
    return target->of == BT_TARGET_OF_RADIUS ? 1 / value : value;
}

static double allowed_radius(const BtTarget *target, int handle, double curvature)
{
    double largest = fabs(target->values[handle]) / MOST_RADIUS_RATIO; /* it may always stay where it is */
    for (int i = 0; i < target->count; i++) {
        largest = i == handle ? largest : fmax(largest, fabs(target->values[i]));
    }
    const double side = copysign(1, target->values[0]);
    const double radius = 1 / fmax(side * curvature, 1 / (MOST_RADIUS_RATIO * largest));
    return side * CLAMP(radius, 1 / MOST_VALUE, MOST_VALUE);
}

void bt_target_set_curvature(BtTarget *target, int handle, double curvature)
{
    g_return_if_fail(handle >= 0 && handle < target->count && !isnan(curvature));
    target->values[handle] = target->of == BT_TARGET_OF_RADIUS ? allowed_radius(target, handle, curvature)
                                                               : CLAMP(curvature, -MOST_VALUE, MOST_VALUE);
    join_handles(target);
}

void bt_target_reverse(BtTarget *target)
{
    if (target->shape != BT_TARGET_DRAWN) {
        return;
    }
    for (int i = 0, j = target->count - 1; i <= j; i++, j--) {
        const double u = target->u[i];
        const double value = target->values[i];
        target->u[i] = 1 - target->u[j];
        target->values[i] = -target->values[j];
        target->u[j] = 1 - u;
        target->values[j] = -value;
    }
    join_handles(target);
}
