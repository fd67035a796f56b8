#include "numeric/quadrature.h"

#include <glib.h>
#include <gsl/gsl_integration.h>

/* The polynomial that is 1 at node j and 0 at the others. */
static double lagrange(const BtGaussRule *rule, int j, double t)
{
    double value = 1;
    for (int k = 0; k < rule->count; k++) {
        if (k != j) {
            value *= (t - rule->node[k]) / (rule->node[j] - rule->node[k]);
        }
    }
    return value;
}

static BtGaussRule *make_rule(int count)
{
    BtGaussRule *rule = g_new0(BtGaussRule, 1);
    rule->count = count;
    gsl_integration_glfixed_table *table = gsl_integration_glfixed_table_alloc(count);
    for (int i = 0; i < count; i++) {
        gsl_integration_glfixed_point(0, 1, i, &rule->node[i], &rule->weight[i], table);
    }
    gsl_integration_glfixed_table_free(table);

    for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
            for (int k = 0; k < count; k++) {
                rule->partial[i][j] +=
                    rule->node[i] * rule->weight[k] * lagrange(rule, j, rule->node[i] * rule->node[k]);
            }
        }
    }
    return rule;
}

const BtGaussRule *bt_gauss_rule(int count)
{
    static gsize rules[BT_GAUSS_MOST + 1];
    g_assert(count >= 1 && count <= BT_GAUSS_MOST);
    if (g_once_init_enter(&rules[count])) {
        g_once_init_leave(&rules[count], (gsize)make_rule(count));
    }
    return (const BtGaussRule *)rules[count];
}
