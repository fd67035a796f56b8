#include "numeric/band.h"
#include "numeric/bernstein.h"
#include "numeric/decimal.h"
#include "numeric/quadrature.h"
#include "support/laws.h"

static void test_a_ring_is_solved_as_a_band(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int n = 3; n < 12; n++) {
        g_autoptr(BtBand) band = bt_band_new(n, 2, 2);
        double x[12] = {0};
        for (int i = 0; i < n; i++) { /* the solution is x[i] = i, and the diagonal is 0 so that rows must swap */
            for (int j = i - 1; j <= i + 1; j += 2) {
                const double entry = g_rand_double_range(random, 1, 2);
                bt_band_add(band, bt_ring_rank(i, n), bt_ring_rank((j + n) % n, n), entry);
                x[bt_ring_rank(i, n)] += entry * ((j + n) % n);
            }
        }
        g_assert_true(bt_band_factor(band) && bt_band_solve(band, x));
        for (int i = 0; i < n; i++) {
            assert_near(x[bt_ring_rank(i, n)], i, 1e-10);
        }
    }
}

static void test_a_singular_band_is_refused(void)
{
    g_autoptr(BtBand) band = bt_band_new(2, 1, 1);
    for (int i = 0; i < 4; i++) {
        bt_band_add(band, i / 2, i % 2, 3);
    }
    g_assert_false(bt_band_factor(band));
}

static void test_gauss_rules_are_exact_for_polynomials(void)
{
    const BtGaussRule *rule = bt_gauss_rule(12);
    double whole = 0;
    for (int i = 0; i < rule->count; i++) {
        whole += rule->weight[i] * pow(rule->node[i], 23);
        double part = 0;
        for (int j = 0; j < rule->count; j++) {
            part += rule->partial[i][j] * pow(rule->node[j], 11);
        }
        assert_near(part, pow(rule->node[i], 12) / 12, 1e-15);
    }
    assert_near(whole, 1.0 / 24, 1e-15);
}

/* The runs of the product of (t - root). */
static GArray *runs_of_roots(const double *roots, int count)
{
    BtCoefficient room[2][8] = {{{1, 0}}};
    for (int i = 0; i < count; i++) {
        memset(room[(i + 1) % 2], 0, sizeof room[0]);
        bt_polynomial_add_product((BtPolynomial){i + 2, room[(i + 1) % 2]}, 1, (BtPolynomial){i + 1, room[i % 2]},
                                  (BtPolynomial){2, (BtCoefficient[]){{-roots[i], 0}, {1 - roots[i], DBL_EPSILON}}});
    }
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(BtSignRun));
    g_assert_true(bt_polynomial_runs((BtPolynomial){count + 1, room[count % 2]}, runs));
    return runs;
}

static void test_runs_end_at_the_roots(void)
{
    const double roots[] = {0.1, 0.5, 0.50001, 0.9, 1.5};
    g_autoptr(GArray) runs = runs_of_roots(roots, G_N_ELEMENTS(roots));
    g_assert_cmpuint(runs->len, ==, 5);
    for (int i = 0; i < 5; i++) {
        g_assert_cmpint(g_array_index(runs, BtSignRun, i).sign, ==, i % 2 ? 1 : -1);
        assert_near(g_array_index(runs, BtSignRun, i).end, fmin(roots[i], 1), 1e-10);
    }
}

static void test_a_double_root_changes_no_sign(void)
{
    g_autoptr(GArray) runs = runs_of_roots((double[]){1.0 / 3, 1.0 / 3}, 2);
    g_assert_cmpuint(runs->len, ==, 1);
    g_assert_cmpint(g_array_index(runs, BtSignRun, 0).sign, ==, 1);
}

static void test_exact_decimals_are_short_and_read_back(void)
{
    g_assert_cmpstr(bt_decimal_exact(0.1).text, ==, "0.1");
    g_assert_cmpstr(bt_decimal_exact(-0.0).text, ==, "0");
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int i = 0; i < 2000; i++) {
        const double value = g_rand_double_range(random, -1, 1) * pow(10, g_rand_int_range(random, -300, 300));
        double read = 0;
        g_assert_true(bt_decimal_parse(bt_decimal_exact(value).text, &read));
        g_assert_cmpfloat(read, ==, value);
    }
}

static void test_decimals_for_people(void)
{
    g_assert_cmpstr(bt_decimal_rounded(14286.4, 3).text, ==, "14286");
    g_assert_cmpstr(bt_decimal_rounded(0.00150004, 4).text, ==, "0.0015");
    g_assert_cmpstr(bt_decimal_rounded(99.99999, 4).text, ==, "100");
    g_assert_cmpstr(bt_decimal_fixed(-0.001, 2).text, ==, "0.00");
    const char *const wrong[] = {"", "nan", "inf", "1e999", "0x10", "1,5", "1 2", "-"};
    for (guint i = 0; i < G_N_ELEMENTS(wrong); i++) {
        double value = 0;
        g_assert_false(bt_decimal_parse(wrong[i], &value));
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/band/ring", test_a_ring_is_solved_as_a_band);
    g_test_add_func("/band/singular", test_a_singular_band_is_refused);
    g_test_add_func("/quadrature/exact", test_gauss_rules_are_exact_for_polynomials);
    g_test_add_func("/bernstein/roots", test_runs_end_at_the_roots);
    g_test_add_func("/bernstein/double-root", test_a_double_root_changes_no_sign);
    g_test_add_func("/decimal/exact", test_exact_decimals_are_short_and_read_back);
    g_test_add_func("/decimal/people", test_decimals_for_people);
    return g_test_run();
}
