/* The kernels that stand in for a library's, each held to the plain formula. */
#include "numeric/band.h"
#include "numeric/bspline.h"
#include "numeric/cholesky.h"
#include "numeric/fresnel.h"
#include "numeric/quadrature.h"
#include "numeric/tridiagonal.h"
#include "support/laws.h"

#include <gsl/gsl_linalg.h>

static double signed_random(GRand *random)
{
    return g_rand_double_range(random, -1, 1);
}

static BtVec plain_integral(const BtCubicPolynomial *phase, int power)
{
    const BtGaussRule *rule = bt_gauss_rule(BT_GAUSS_MOST);
    const double *a = phase->a;
    BtVec sum = 0;
    for (int i = 0; i < rule->count; i++) {
        const double u = rule->node[i];
        sum += rule->weight[i] * pow(u, power) * bt_direction(a[0] + u * (a[1] + u * (a[2] + u * a[3])));
    }
    return sum;
}

static BtCubicPolynomial random_phase(GRand *random, double size)
{
    BtCubicPolynomial phase;
    for (int k = 0; k < BT_CUBIC_TERMS; k++) {
        phase.a[k] = size * signed_random(random) * pow(10, -g_rand_int_range(random, 0, 3));
    }
    return phase;
}

static void test_fresnel_integrals(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 4000; trial++) {
        const int count = 1 + trial % 6;
        const double size = pow(10, g_rand_double_range(random, -5, 0.4));
        BtCubicPolynomial phases[6];
        BtFresnelMoments moments[6];
        for (int i = 0; i < count; i++) {
            phases[i] = random_phase(random, size);
        }
        bt_fresnel(count, phases, BT_FRESNEL_EXACT, moments);
        for (int i = 0; i < count; i++) {
            g_assert_cmpint(bt_fresnel_nodes(&phases[i]), >, 0);
            for (int k = 0; k < BT_CUBIC_TERMS; k++) {
                assert_near(cabs(moments[i].of[k] - plain_integral(&phases[i], k)), 0, k == 0 ? 1e-13 : 1e-5);
            }
        }
    }
}

enum {
    MOST_ROWS = 60
};

static void test_a_band_is_solved_as_a_full_matrix_is(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int trial = 0; trial < 300; trial++) {
        const int size = 1 + trial % MOST_ROWS;
        const int below = g_rand_int_range(random, 0, 7);
        const int above = g_rand_int_range(random, 0, 7);
        g_autoptr(BtBand) band = bt_band_new(size, below, above);
        double full[MOST_ROWS * MOST_ROWS] = {0};
        double x[MOST_ROWS];
        double y[MOST_ROWS];
        for (int r = 0; r < size; r++) {
            for (int c = MAX(r - below, 0); c <= MIN(r + above, size - 1); c++) {
                if (c == r || g_rand_boolean(random)) {
                    full[r * size + c] = c == r ? g_rand_double_range(random, 0.3, 1) : signed_random(random);
                    bt_band_add(band, r, c, full[r * size + c]);
                }
            }
            x[r] = y[r] = signed_random(random);
        }
        g_assert_true(bt_band_factor(band) && bt_band_solve(band, x));

        gsl_matrix_view matrix = gsl_matrix_view_array(full, size, size);
        gsl_vector_view plain = gsl_vector_view_array(y, size);
        gsl_permutation order = {size, (size_t[MOST_ROWS]){0}};
        gsl_linalg_LU_decomp(&matrix.matrix, &order, &(int){0});
        gsl_linalg_LU_svx(&matrix.matrix, &order, &plain.vector);
        const double largest = gsl_blas_dnrm2(&plain.vector);
        for (int r = 0; r < size; r++) {
            assert_near(x[r], y[r], 1e-10 * largest);
        }
    }
}

/* Open chains and loops of two unknowns at a point, of which some are held. */
static void test_cholesky_solves_the_free_unknowns(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int trial = 0; trial < 200; trial++) {
        const int size = 2 * (3 + trial % (MOST_ROWS / 2 - 2));
        const bool closed = trial % 3 == 0;
        bool is_free[MOST_ROWS];
        double full[MOST_ROWS][MOST_ROWS] = {0};
        double right[MOST_ROWS];
        for (int r = 0; r < size; r++) {
            is_free[r] = g_rand_int_range(random, 0, 4) > 0;
            right[r] = signed_random(random);
        }
        g_autoptr(BtCholesky) system = bt_cholesky_new(size / 2, closed, 2, 1, is_free);
        bt_cholesky_clear(system);
        for (int r = 0; r < size; r++) {
            for (int c = r; c < r / 2 * 2 + 4 && (closed || c < size); c++) {
                full[r][c % size] = full[c % size][r] = c == r ? 6 : signed_random(random);
                bt_cholesky_add(system, r, c % size, full[r][c % size]);
            }
        }
        g_autofree double *x = g_memdup2(right, size * sizeof(double));
        g_assert_true(bt_cholesky_solve(system, x));
        for (int r = 0; r < size; r++) {
            double sum = 0;
            for (int c = 0; c < size; c++) {
                sum += full[r][c] * x[c];
            }
            assert_near(is_free[r] ? sum - right[r] : x[r], 0, 1e-11);
        }
    }
}

/* What a ring's run-up leaves when a row's influence fades to less than a half at each step. */
static const double RING_MISS = 1e-7;

static void test_tridiagonal_systems(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 6; trial < 2 * MOST_ROWS; trial++) {
        const int count = trial / 2;
        const bool is_ring = trial % 2;
        BtTriRow rows[MOST_ROWS];
        for (int i = 0; i < count; i++) { /* the solution is x[i] = sin(i) */
            BtTriRow *row = &rows[i];
            row->before = (is_ring || i > 0) * signed_random(random);
            row->after = (is_ring || i + 1 < count) * signed_random(random);
            row->own = 3 + g_rand_double(random);
            row->right =
                row->before * sin((i + count - 1) % count) + row->own * sin(i) + row->after * sin((i + 1) % count);
        }
        bt_tridiagonal_solve(rows, count, is_ring);
        for (int i = 0; i < count; i++) {
            assert_near(rows[i].right, sin(i), is_ring ? RING_MISS : 1e-14);
        }
    }
}

/* Fills a block at random, and adds to `right` what it makes of x[i] = (sin(i), cos(i)). */
static BtBlock random_block(GRand *random, double size, double diagonal, int i, BtPair *right)
{
    BtBlock block;
    for (int r = 0; r < 2; r++) {
        block.row[r] = (BtPair){{size * signed_random(random), size * signed_random(random)}};
        block.row[r].at[r] += diagonal;
        right->at[r] += block.row[r].at[0] * sin(i) + block.row[r].at[1] * cos(i);
    }
    return block;
}

static void test_tridiagonal_systems_of_blocks(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 6; trial < 2 * MOST_ROWS; trial++) {
        const int count = trial / 2;
        const bool is_ring = trial % 2;
        BtTriBlockRow rows[MOST_ROWS] = {0};
        for (int i = 0; i < count; i++) {
            BtTriBlockRow *row = &rows[i];
            row->before = random_block(random, is_ring || i > 0, 0, (i + count - 1) % count, &row->right);
            row->own = random_block(random, 1, 7, i, &row->right);
            row->after = random_block(random, is_ring || i + 1 < count, 0, (i + 1) % count, &row->right);
        }
        bt_tridiagonal_solve_blocks(rows, count, is_ring);
        for (int i = 0; i < count; i++) {
            assert_near(rows[i].right.at[0], sin(i), is_ring ? RING_MISS : 1e-14);
            assert_near(rows[i].right.at[1], cos(i), is_ring ? RING_MISS : 1e-14);
        }
    }
}

/* By Marsden's identity, the control values Π(knot − y) give (u − y) to the power of the degree. */
static void test_b_splines_hold_polynomials(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 100; trial++) {
        const int degree = 1 + trial % 5;
        double all[12] = {0};
        for (guint i = 1; i < G_N_ELEMENTS(all); i++) {
            all[i] =
                all[i - 1] + (i != 6 && g_rand_int_range(random, 0, 4) == 0 ? 0 : g_rand_double_range(random, 0.1, 1));
        }
        const double *knots = &all[5];
        const double u = g_rand_double_range(random, knots[0], knots[1]);
        const double y = g_rand_double_range(random, 0, 5);
        double factor = 1;
        for (int k = 0; k <= degree; factor *= degree - k++) {
            double derivative[6];
            double bezier[6];
            bt_bspline_at(degree, k, knots, u, derivative);
            bt_bspline_bezier(degree, knots, k, bezier);
            double sums[2] = {0};
            for (int i = 0; i <= degree; i++) {
                double control = 1;
                for (int j = 1; j <= degree; j++) {
                    control *= knots[i - degree + j] - y;
                }
                sums[0] += derivative[i] * control;
                sums[1] += bezier[i] * control;
            }
            assert_near(sums[0], factor * pow(u - y, degree - k), 1e-6);
            assert_near(sums[1], pow(knots[0] - y, degree - k) * pow(knots[1] - y, k), 1e-9);
        }
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/fresnel/integrals", test_fresnel_integrals);
    g_test_add_func("/cholesky/free", test_cholesky_solves_the_free_unknowns);
    g_test_add_func("/band/full", test_a_band_is_solved_as_a_full_matrix_is);
    g_test_add_func("/tridiagonal/numbers", test_tridiagonal_systems);
    g_test_add_func("/tridiagonal/blocks", test_tridiagonal_systems_of_blocks);
    g_test_add_func("/kernels/b-spline", test_b_splines_hold_polynomials);
    return g_test_run();
}
