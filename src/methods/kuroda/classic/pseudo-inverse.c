#include "methods/kuroda/classic/pseudo-inverse.h"

#include "methods/cubic.h"
#include "numeric/gsl.h"

#include <gsl/gsl_linalg.h>

static const double STEP = 1e-6;      /* of a central difference: radians, or a share of a length */
static const double SINGULAR = 1e-10; /* a share of the largest singular value, below which a row repeats others */
static const double MET = 1e-11;
static const int MOST_STEPS = 25; /* the paper takes 4 */

typedef struct {
    BtSquares *squares;
    int spans;
    double *guesses; /* the first guess at each point's tangent, without a jump of a whole turn */
    double *lengths; /* Δs₀ … Δsₙ₋₁; the unknowns start here, */
    double *angles;  /* and go on with d₋₁ … dₙ₊₁ */
} Spline;

static void spline_clear(Spline *spline)
{
    g_free(spline->guesses);
    g_free(spline->lengths);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spline, spline_clear)

static double length_of(const Spline *spline, int span)
{
    return span >= 0 && span < spline->spans ? spline->lengths[span] : 0;
}

/* The Bézier ordinate of the angle at one third (1) or two thirds (2) of a span. */
static double inner_ordinate(const Spline *spline, int span, int third)
{
    const double before = length_of(spline, span - 1);
    const double share =
        (before + (third - 1) * spline->lengths[span]) / (before + spline->lengths[span] + length_of(spline, span + 1));
    return (1 - share) * spline->angles[span + 1] + share * spline->angles[span + 2];
}

/* Gives the problem the unknowns that the paper's amount to, and evaluates it. */
static void apply(const Spline *spline)
{
    const BtChords *polygon = spline->squares->model;
    for (int i = 0; i <= spline->spans; i++) {
        const double behind = i > 0 ? inner_ordinate(spline, i - 1, 2) : spline->angles[0];
        const double ahead = i < spline->spans ? inner_ordinate(spline, i, 1) : spline->angles[i + 2];
        const double curvature = 3 * (ahead - behind) / (length_of(spline, i - 1) + length_of(spline, i));
        double *window = bt_squares_window(spline->squares, i);
        window[BT_CLASSIC_TANGENT0] = behind + curvature * length_of(spline, i - 1) / 3 - spline->guesses[i];
        window[BT_CLASSIC_BEND0] = curvature * polygon->vertices[i].scale;
        if (i < spline->spans) {
            window[BT_CLASSIC_STRETCH] = log(spline->lengths[i] / polygon->chords[i].length);
        }
    }
    bt_squares_evaluate(spline->squares);
}

/* The cubic's lengths, and its angles at the Greville abscissae. */
static bool start(Spline *spline)
{
    const BtChords *polygon = spline->squares->model;
    g_autoptr(BtPath) cubic = bt_cubic_not_a_knot(polygon->run);
    if (!cubic) {
        return false;
    }
    bt_path_measure(cubic);
    spline->guesses[0] = polygon->chords[0].direction + polygon->chords[0].guess[0];
    for (int i = 0; i < spline->spans; i++) {
        spline->lengths[i] = cubic->starts[i + 1] - cubic->starts[i];
        spline->guesses[i + 1] = spline->guesses[i] + polygon->chords[i].guess[1] - polygon->chords[i].guess[0];
    }
    for (int j = -1; j <= spline->spans + 1; j++) {
        double s = 0;
        for (int knot = j - 1; knot <= j + 1; knot++) {
            s += cubic->starts[CLAMP(knot, 0, spline->spans)] / 3;
        }
        const BtPlace place = bt_path_place(cubic, s, BT_LEAVING);
        const double near =
            (1 - place.t) * spline->guesses[place.segment] + place.t * spline->guesses[place.segment + 1];
        spline->angles[j + 1] = near + bt_turn(bt_direction(near), bt_path_jet(cubic, place).tangent);
    }
    return true;
}

static void fill_transposed_jacobian(const Spline *spline, gsl_matrix *matrix)
{
    for (int k = 0; k < (int)matrix->size1; k++) {
        double *row = gsl_matrix_ptr(matrix, k, 0);
        const double middle = spline->lengths[k];
        const double step = k < spline->spans ? STEP * middle : STEP;
        for (int side = -1; side <= 1; side += 2) {
            spline->lengths[k] = middle + side * step;
            apply(spline);
            for (int i = 0; i < (int)matrix->size2; i++) {
                row[i] = (side > 0 ? row[i] : 0) + side * bt_squares_residual(spline->squares, i) / (2 * step);
            }
        }
        spline->lengths[k] = middle;
    }
}

/* With Jᵀ = U S Vᵀ, the step is −U S⁻¹ Vᵀ f. */
static bool take_step(const Spline *spline, const double *residuals, size_t rows)
{
    const size_t size = 2 * spline->spans + 3;
    g_autofree double *room = g_new0(double, (size + rows + 2) * rows);
    gsl_matrix_view u = gsl_matrix_view_array(room, size, rows);
    gsl_matrix_view v = gsl_matrix_view_array(room + size * rows, rows, rows);
    gsl_vector_view s = gsl_vector_view_array(room + (size + rows) * rows, rows);
    gsl_vector_view work = gsl_vector_view_array(room + (size + rows + 1) * rows, rows);
    fill_transposed_jacobian(spline, &u.matrix);
    if (!isfinite(gsl_matrix_max(&u.matrix) + gsl_matrix_min(&u.matrix)) ||
        gsl_linalg_SV_decomp(&u.matrix, &v.matrix, &s.vector, &work.vector) != GSL_SUCCESS) {
        return false;
    }
    for (size_t j = 0; j < rows && s.vector.data[j] > SINGULAR * s.vector.data[0]; j++) {
        double along = 0;
        for (size_t i = 0; i < rows; i++) {
            along += gsl_matrix_get(&v.matrix, i, j) * residuals[i] / s.vector.data[j];
        }
        for (size_t k = 0; k < size; k++) {
            spline->lengths[k] -= along * gsl_matrix_get(&u.matrix, k, j);
        }
    }
    return true;
}

bool bt_classic_pseudo_inverse(BtClassicEquations *equations, BtSquares *squares, GCancellable *cancel)
{
    bt_gsl_init();
    const int spans = squares->spans;
    g_auto(Spline) spline = {squares, spans, g_new0(double, spans + 1), g_new0(double, 2 * spans + 3), NULL};
    spline.angles = spline.lengths + spans;
    g_autofree double *residuals = g_new0(double, 2 * spans + 3);
    bt_squares_evaluate(squares);
    bool is_sound = start(&spline);
    for (int step = 0; is_sound && step < MOST_STEPS && !g_cancellable_is_cancelled(cancel); step++) {
        apply(&spline);
        double miss = bt_classic_linearise(equations, squares);
        for (int i = 0; i < (int)squares->equations->len; i++) {
            residuals[i] = bt_squares_residual(squares, i);
            miss = isnan(residuals[i]) || fabs(residuals[i]) > miss ? fabs(residuals[i]) : miss;
        }
        if (miss <= MET) {
            return true;
        }
        is_sound = isfinite(miss) && take_step(&spline, residuals, squares->equations->len);
    }
    return false;
}
