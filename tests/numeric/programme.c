/* The quadratic programme, held to a case with a known answer and to the conditions of a minimum. */
#include "numeric/programme.h"
#include "support/laws.h"

static const BtNodeVector HEIGHT = {{1}};

/* A chain whose states are the last four values of a sequence, and whose control is the next. The cost is the sum of
 * the squared distances of state 0 from `data`, and a trifle for each of the others. */
static BtProgramme *sequence_near(const double *data, int count, int sum_count)
{
    BtProgramme *programme = bt_programme_new(count - 1, sum_count);
    for (int node = 0; node < count; node++) {
        bt_programme_add_square(programme, node, 1, &HEIGHT, -data[node]);
        for (int i = 0; i < BT_STATES; i++) {
            programme->hessians[node].at[i + 1].at[i + 1] = 1e-9;
            if (node + 1 < count) {
                programme->transitions[node].state[i].at[i + 1] = 1;
            }
        }
    }
    programme->slack_cost = 1;
    return programme;
}

/* The nearest rising sequence is the greatest mean from an earlier term of the least mean up to a later one. */
static double isotonic(const double *values, int count, int index)
{
    double greatest = -INFINITY;
    for (int from = 0; from <= index; from++) {
        double least = INFINITY;
        double sum = 0;
        for (int to = from; to < count; to++) {
            sum += values[to];
            least = to >= index ? fmin(least, sum / (to - from + 1)) : least;
        }
        greatest = fmax(greatest, least);
    }
    return greatest;
}

static void test_isotonic_regression(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int count = 2; count <= 40; count++) {
        double data[40];
        double total = 0;
        for (int i = 0; i < count; i++) {
            total += data[i] = 0.1 * i + g_rand_double_range(random, -1, 1);
        }
        g_autoptr(BtProgramme) programme = sequence_near(data, count, 1);
        for (int node = 0; node < count; node++) {
            programme->sum_factors[node] = HEIGHT;
            for (int copy = 0; copy < 2 && node + 1 < count; copy++) { /* rows may depend on each other */
                bt_programme_add(programme, &(BtProgrammeRow){.node = node, .factors = {{1, -1}}});
            }
        }
        programme->sum_targets[0] = total + 0.5 * count; /* which lifts the answer as a whole */
        bt_programme_solve(programme, 1e-12, true);
        assert_near(programme->violation, 0, 1e-7);
        for (int i = 0; i < count; i++) {
            assert_near(programme->x[i].at[0], isotonic(data, count, i) + 0.5, 1e-4);
        }
    }
}

static void test_the_slack_is_bought_at_its_cost(void)
{
    g_autoptr(BtProgramme) programme = sequence_near((double[]){0, 3, 0}, 3, 0);
    bt_programme_add(programme, &(BtProgrammeRow){.node = 1, .factors = HEIGHT, .give = 1, .bound = 1});
    bt_programme_add(programme, &(BtProgrammeRow){.node = 2, .is_equation = true, .factors = HEIGHT, .bound = -1});
    bt_programme_solve(programme, 1e-12, true);
    assert_near(programme->slack, 1.5, 1e-5); /* the least of (slack - 2)² + slack */
    assert_near(programme->rows[0].multiplier, 1, 1e-5);
    assert_near(programme->x[2].at[0], -1, 1e-7);
}

static void test_a_contradiction_leaves_a_violation(void)
{
    g_autoptr(BtProgramme) programme = sequence_near((double[]){0, 0, 0}, 3, 0);
    bt_programme_add(programme, &(BtProgrammeRow){.node = 1, .factors = HEIGHT, .bound = -1});
    bt_programme_add(programme, &(BtProgrammeRow){.node = 0, .factors = {{0, -1}}, .bound = -1});
    bt_programme_solve(programme, 1e-9, true);
    g_assert_cmpfloat(programme->violation, >=, 0.9);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/isotonic-regression", test_isotonic_regression);
    g_test_add_func("/slack", test_the_slack_is_bought_at_its_cost);
    g_test_add_func("/contradiction", test_a_contradiction_leaves_a_violation);
    return g_test_run();
}
