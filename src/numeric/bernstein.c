#include "numeric/bernstein.h"

#include "numeric/roots.h"
#include "numeric/vec.h"

static const int MOST_HALVINGS = 40;
static const double ROOT_TOLERANCE = 1e-15; /* in t */

double bt_polynomial_value(BtPolynomial p, double t)
{
    /* Horner's scheme with the binomials carried along: all weights are positive, as in de Casteljau's. */
    const int degree = p.count - 1;
    double sum = p.a[0];
    double weight = 1;
    for (int i = 1; i <= degree; i++) {
        weight *= t * (degree - i + 1) / i;
        sum = sum * (1 - t) + weight * p.a[i];
    }
    return t == 1 ? p.a[degree] : sum;
}

double bt_polynomial_bound(BtPolynomial p)
{
    double bound = 0;
    for (int i = 0; i < p.count; i++) {
        bound = fmax(bound, fabs(p.a[i]));
    }
    return bound;
}

void bt_polynomial_derive(BtPolynomial p, BtPolynomial out)
{
    g_assert(out.count == p.count - 1);
    for (int i = 0; i < out.count; i++) {
        out.a[i] = out.count * (p.a[i + 1] - p.a[i]);
    }
}

static void fill_binomials(BtPolynomial out)
{
    out.a[0] = 1;
    for (int i = 1; i < out.count; i++) {
        out.a[i] = out.a[i - 1] * (out.count - i) / i;
    }
}

void bt_polynomial_add_product(BtPolynomial sum, double factor, BtPolynomial p, BtPolynomial q)
{
    g_assert(p.count > 0 && q.count > 0 && sum.count == p.count + q.count - 1);
    const BtPolynomial of_p = BT_POLYNOMIAL(p.count);
    const BtPolynomial of_q = BT_POLYNOMIAL(q.count);
    const BtPolynomial of_sum = BT_POLYNOMIAL(sum.count);
    fill_binomials(of_p);
    fill_binomials(of_q);
    fill_binomials(of_sum);
    for (int k = 0; k < sum.count; k++) {
        double total = 0;
        for (int i = MAX(0, k - q.count + 1); i <= MIN(k, p.count - 1); i++) {
            total += of_p.a[i] * of_q.a[k - i] * p.a[i] * q.a[k - i];
        }
        sum.a[k] += factor * total / of_sum.a[k];
    }
}

/* The search for signs. Witnesses arrive in order of t, and a root lies between two of opposite sign. */
typedef struct {
    BtPolynomial whole;
    double slack;
    int sign; /* of the last witness, or 0 */
    double t;
    GArray *runs;
} Search;

static double value_of_whole(double t, void *data)
{
    const Search *search = data;
    return bt_polynomial_value(search->whole, t);
}

static void witness(Search *search, int sign, double t)
{
    if (sign == 0) {
        return;
    }
    if (sign == -search->sign) {
        const BtSignRun run = {search->sign, bt_find_root(value_of_whole, search, search->t, t, ROOT_TOLERANCE)};
        g_array_append_val(search->runs, run);
    }
    search->sign = sign;
    search->t = t;
}

/* Whether the inner coefficients show no change of sign that the two outer ones do not. */
static bool ends_tell_all(BtPolynomial p, double slack)
{
    const int first = bt_sign(p.a[0], slack);
    const int last = bt_sign(p.a[p.count - 1], slack);
    int stretches = 0;
    int present = 0;
    for (int i = 0; i < p.count; i++) {
        const int sign = bt_sign(p.a[i], slack);
        if (sign != 0 && sign != present) {
            stretches++;
            present = sign;
        }
    }
    return stretches == (first != 0) + (last != 0 && last != first);
}

static bool search_part(Search *search, BtPolynomial part, double start, int depth)
{
    const double width = ldexp(1, -depth);
    if (ends_tell_all(part, search->slack)) {
        witness(search, bt_sign(part.a[0], search->slack), start);
        witness(search, bt_sign(part.a[part.count - 1], search->slack), start + width);
        return true;
    }
    if (depth == MOST_HALVINGS) {
        return false;
    }
    const BtPolynomial left = BT_POLYNOMIAL(part.count);
    const BtPolynomial right = BT_POLYNOMIAL(part.count);
    memcpy(right.a, part.a, part.count * sizeof(double));
    for (int level = 0; level < part.count; level++) {
        left.a[level] = right.a[0];
        for (int i = 0; i < part.count - 1 - level; i++) {
            right.a[i] = (right.a[i] + right.a[i + 1]) / 2;
        }
    }
    return search_part(search, left, start, depth + 1) && search_part(search, right, start + width / 2, depth + 1);
}

bool bt_polynomial_runs(BtPolynomial p, BtSlack slack, GArray *runs)
{
    Search search = {.whole = p, .slack = slack.inside, .runs = g_array_set_size(runs, 0)};
    witness(&search, bt_sign(p.a[0], slack.start), 0);
    if (!search_part(&search, p, 0, 0)) {
        g_array_set_size(runs, 0);
        return false;
    }
    witness(&search, bt_sign(p.a[p.count - 1], slack.end), 1);
    if (search.sign != 0) {
        const BtSignRun last = {search.sign, 1};
        g_array_append_val(runs, last);
    }
    return true;
}

bool bt_polynomial_never_negative(BtPolynomial p, BtSlack slack)
{
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(BtSignRun));
    if (!bt_polynomial_runs(p, slack, runs)) {
        return false;
    }
    return runs->len == 0 || (runs->len == 1 && g_array_index(runs, BtSignRun, 0).sign > 0);
}
