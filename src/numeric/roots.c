#include "numeric/roots.h"

#include "numeric/gsl.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_roots.h>
#include <math.h>

/* Brent's method falls back on bisection, which uses up a double's digits well within this. */
static const int MOST_STEPS = 500;

double bt_find_root(BtFunction function, void *data, double low, double high, double tolerance)
{
    bt_gsl_init();
    gsl_function target = {.function = function, .params = data};
    gsl_root_fsolver *solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (gsl_root_fsolver_set(solver, &target, low, high) != GSL_SUCCESS) {
        gsl_root_fsolver_free(solver);
        return fabs(function(low, data)) <= fabs(function(high, data)) ? low : high;
    }
    for (int step = 0; step < MOST_STEPS && gsl_root_fsolver_iterate(solver) == GSL_SUCCESS; step++) {
        if (gsl_root_fsolver_x_upper(solver) - gsl_root_fsolver_x_lower(solver) <= tolerance) {
            break;
        }
    }
    const double root = gsl_root_fsolver_root(solver);
    gsl_root_fsolver_free(solver);
    return root;
}
