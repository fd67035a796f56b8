#include "numeric/anderson.h"

#include <gsl/gsl_linalg.h>

enum {
    MEMORY = 5 /* rounds */
};

/* A singular value below this share of the largest is noise: the steps span no such direction. */
static const double LEAST_SINGULAR_SHARE = 1e-10;

struct BtAnderson {
    int size;
    int rounds;             /* since it last forgot; the newest MEMORY of them are kept, in a ring */
    double *places, *steps; /* [round][unknown] */
    double *step_changes;   /* [unknown][round], from each round to the next */
};

BtAnderson *bt_anderson_new(int size)
{
    g_assert(size >= MEMORY - 1);
    BtAnderson *anderson = g_new(BtAnderson, 1);
    *anderson = (BtAnderson){
        .size = size,
        .places = g_new(double, MEMORY *size),
        .steps = g_new(double, MEMORY *size),
        .step_changes = g_new(double, (MEMORY - 1) * size),
    };
    return anderson;
}

void bt_anderson_free(BtAnderson *anderson)
{
    g_free(anderson->places);
    g_free(anderson->steps);
    g_free(anderson->step_changes);
    g_free(anderson);
}

void bt_anderson_forget(BtAnderson *anderson)
{
    anderson->rounds = 0;
}

/* Where the round that lies `age` rounds back starts in `places` and `steps`. */
static int slot(const BtAnderson *anderson, int age)
{
    return (anderson->rounds - 1 - age) % MEMORY * anderson->size;
}

/* The weights with which the last `count` changes of the step add up to the nearest thing to `step`. */
static bool fit_weights(const BtAnderson *anderson, int count, const double *step, gsl_vector *weights)
{
    for (int age = 0; age < count; age++) {
        const double *later = &anderson->steps[slot(anderson, age)];
        const double *earlier = &anderson->steps[slot(anderson, age + 1)];
        for (int k = 0; k < anderson->size; k++) {
            anderson->step_changes[k * count + age] = later[k] - earlier[k];
        }
    }
    double right[MEMORY * MEMORY];
    double singular[MEMORY];
    double spare[MEMORY];
    gsl_matrix_view u = gsl_matrix_view_array(anderson->step_changes, anderson->size, count);
    gsl_matrix_view v = gsl_matrix_view_array(right, count, count);
    gsl_vector_view s = gsl_vector_view_array(singular, count);
    gsl_vector_view work = gsl_vector_view_array(spare, count);
    if (gsl_linalg_SV_decomp(&u.matrix, &v.matrix, &s.vector, &work.vector) != GSL_SUCCESS) {
        return false;
    }
    for (int i = 1; i < count; i++) {
        singular[i] = singular[i] > LEAST_SINGULAR_SHARE * singular[0] ? singular[i] : 0;
    }
    const gsl_vector_const_view goal = gsl_vector_const_view_array(step, anderson->size);
    return gsl_linalg_SV_solve(&u.matrix, &v.matrix, &s.vector, &goal.vector, weights) == GSL_SUCCESS;
}

bool bt_anderson_mix(BtAnderson *anderson, const double *x, const double *step, double *mixed)
{
    anderson->rounds++;
    memcpy(&anderson->places[slot(anderson, 0)], x, anderson->size * sizeof *x);
    memcpy(&anderson->steps[slot(anderson, 0)], step, anderson->size * sizeof *step);
    const int count = MIN(anderson->rounds, MEMORY) - 1;
    if (count == 0) {
        return false;
    }
    double weights[MEMORY] = {0};
    gsl_vector_view view = gsl_vector_view_array(weights, count);
    if (!fit_weights(anderson, count, step, &view.vector)) {
        return false;
    }
    memcpy(mixed, step, anderson->size * sizeof *step);
    for (int age = 0; age < count; age++) {
        const int later = slot(anderson, age);
        const int earlier = slot(anderson, age + 1);
        for (int k = 0; k < anderson->size; k++) {
            const double move = anderson->places[later + k] - anderson->places[earlier + k];
            mixed[k] -= weights[age] * (move + (anderson->steps[later + k] - anderson->steps[earlier + k]));
        }
    }
    return true;
}
