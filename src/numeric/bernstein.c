#include "numeric/bernstein.h"

#include "numeric/roots.h"
#include "numeric/vec.h"

static const double ROOT_TOLERANCE = 1e-15; /* in t */

/* A result whose radius so far holds only its operands' radii. It took at most `roundings` operations, on terms whose
 * sizes add up to `size`. Each costs half of DBL_EPSILON; the other half pays for the rounding of the radius. */
static inline BtCoefficient rounded(double middle, double radius, double size, int roundings)
{
    return (BtCoefficient){middle, radius + roundings * DBL_EPSILON * (size + radius)};
}

double bt_polynomial_value(BtPolynomial p, double t)
{
    /* Horner's scheme with the binomials carried along: all weights are positive, as in de Casteljau's. */
    const int degree = p.count - 1;
    double sum = p.a[0].middle;
    double weight = 1;
    for (int i = 1; i <= degree; i++) {
        weight *= t * (degree - i + 1) / i;
        sum = sum * (1 - t) + weight * p.a[i].middle;
    }
    return t == 1 ? p.a[degree].middle : sum;
}

BtInterval bt_polynomial_enclose(BtPolynomial p, double t)
{
    BtCoefficient value = p.a[t == 0 ? 0 : p.count - 1];
    if (t != 0 && t != 1) {
        const BtPolynomial after = BT_POLYNOMIAL(p.count);
        bt_polynomial_split(p, t, BT_POLYNOMIAL(p.count), after);
        value = after.a[0];
    }
    return bt_interval_around(value.middle, value.radius);
}

BtInterval bt_polynomial_range(BtPolynomial p)
{
    BtInterval range = {INFINITY, -INFINITY};
    for (int i = 0; i < p.count; i++) {
        range = bt_interval_hull(range, bt_interval_around(p.a[i].middle, p.a[i].radius));
    }
    return range;
}

void bt_polynomial_derive(BtPolynomial p, BtPolynomial out)
{
    g_assert(out.count == p.count - 1);
    for (int i = 0; i < out.count; i++) {
        const double slope = out.count * (p.a[i + 1].middle - p.a[i].middle);
        out.a[i] = rounded(slope, out.count * (p.a[i + 1].radius + p.a[i].radius), fabs(slope), 3);
    }
}

/* The binomial of `degree` that follows number i. */
static inline double next_binomial(double binomial, int degree, int i)
{
    return binomial * (degree - i) / (i + 1);
}

/* Writes each coefficient times its binomial. Two polynomials in that form multiply as power series do. */
static void scale(BtPolynomial p, BtCoefficient *out)
{
    double binomial = 1;
    for (int i = 0; i < p.count; i++) {
        out[i] = (BtCoefficient){binomial * p.a[i].middle, binomial * p.a[i].radius};
        binomial = next_binomial(binomial, p.count - 1, i);
    }
}

void bt_polynomial_add_product(BtPolynomial sum, double factor, BtPolynomial p, BtPolynomial q)
{
    g_assert(p.count > 0 && q.count > 0 && sum.count == p.count + q.count - 1);
    BtCoefficient *a = g_newa(BtCoefficient, p.count);
    BtCoefficient *b = g_newa(BtCoefficient, q.count);
    scale(p, a);
    scale(q, b);
    /* Binomials are exact up to the degree 50, and then cost two operations for each step along their row. */
    const int roundings = MIN(p.count, q.count) + 6 + (sum.count > 50 ? 4 * sum.count : 0);
    double binomial = 1;
    for (int k = 0; k < sum.count; k++) {
        double total = 0;
        double radius = 0;
        double size = 0;
        for (int i = MAX(0, k - q.count + 1); i <= MIN(k, p.count - 1); i++) {
            const double term = a[i].middle * b[k - i].middle;
            total += term;
            size += fabs(term);
            radius += fabs(a[i].middle) * b[k - i].radius + a[i].radius * (fabs(b[k - i].middle) + b[k - i].radius);
        }
        const double weight = factor / binomial;
        const BtCoefficient old = sum.a[k];
        sum.a[k] = rounded(old.middle + weight * total, old.radius + fabs(weight) * radius,
                           fabs(old.middle) + fabs(weight) * size, roundings);
        binomial = next_binomial(binomial, sum.count - 1, k);
    }
}

void bt_polynomial_split(BtPolynomial p, double t, BtPolynomial before, BtPolynomial after)
{
    memmove(after.a, p.a, p.count * sizeof *p.a);
    for (int level = 0; level < p.count; level++) {
        before.a[level] = after.a[0];
        for (int i = 0; i < p.count - 1 - level; i++) {
            const double first = (1 - t) * after.a[i].middle;
            const double second = t * after.a[i + 1].middle;
            after.a[i] = rounded(first + second, (1 - t) * after.a[i].radius + t * after.a[i + 1].radius,
                                 fabs(first) + fabs(second), 3);
        }
    }
}

static int sign_of(BtCoefficient coefficient)
{
    return bt_sign(coefficient.middle, coefficient.radius);
}

/* The search for signs. Witnesses arrive in order of t, and a root lies between two of opposite sign. */
typedef struct {
    BtPolynomial whole;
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
static bool ends_tell_all(BtPolynomial p)
{
    const int first = sign_of(p.a[0]);
    const int last = sign_of(p.a[p.count - 1]);
    int stretches = 0;
    int present = 0;
    for (int i = 0; i < p.count; i++) {
        const int sign = sign_of(p.a[i]);
        if (sign != 0 && sign != present) {
            stretches++;
            present = sign;
        }
    }
    return stretches == (first != 0) + (last != 0 && last != first);
}

static bool search_part(Search *search, BtPolynomial part, double start, double width, int depth)
{
    if (ends_tell_all(part)) {
        witness(search, sign_of(part.a[0]), start);
        witness(search, sign_of(part.a[part.count - 1]), start + width);
        return true;
    }
    if (depth == BT_POLYNOMIAL_MOST_HALVINGS) {
        return false;
    }
    const BtPolynomial left = BT_POLYNOMIAL(part.count);
    const BtPolynomial right = BT_POLYNOMIAL(part.count);
    bt_polynomial_split(part, 0.5, left, right);
    return search_part(search, left, start, width / 2, depth + 1) &&
           search_part(search, right, start + width / 2, width / 2, depth + 1);
}

bool bt_polynomial_runs(BtPolynomial p, GArray *runs)
{
    Search search = {.whole = p, .runs = g_array_set_size(runs, 0)};
    if (!search_part(&search, p, 0, 1, 0)) {
        g_array_set_size(runs, 0);
        return false;
    }
    if (search.sign != 0) {
        const BtSignRun last = {search.sign, 1};
        g_array_append_val(runs, last);
    }
    return true;
}

bool bt_polynomial_never_negative(BtPolynomial p)
{
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(BtSignRun));
    if (!bt_polynomial_runs(p, runs)) {
        return false;
    }
    return runs->len == 0 || (runs->len == 1 && g_array_index(runs, BtSignRun, 0).sign > 0);
}
