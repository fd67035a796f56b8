#include "analysis/prices.h"
#include "methods/fair/figures.h"
#include "model/edit.h"

static void test_each_price_buys_what_it_says(void)
{
    g_autoptr(BtCurve) curve = clicked(&ARCH, 12, 1);
    g_autoptr(GArray) prices = bt_prices_of(curve, 1.5, NULL);
    g_assert_cmpint(prices->len, >=, 3);
    for (guint i = 0; i < prices->len; i++) {
        const BtPrice *price = &g_array_index(prices, BtPrice, i);
        g_assert_true(i == 0 || (price->extrema > price[-1].extrema && price->tolerance < price[-1].tolerance));
        g_autoptr(BtCurve) taken = bt_curve_made_fair(curve, price->tolerance);
        g_autoptr(BtResult) result = solve_lawfully(taken, 2);
        g_assert_cmpint(extrema_of(result), ==, price->extrema);
        assert_near(farthest_from(result->path, price->result->path, 2), 0, 1e-6);
    }
    const BtPrice *first = &g_array_index(prices, BtPrice, 0);
    g_assert_cmpint(first[0].extrema, ==, 0);
    g_assert_cmpfloat(first[0].tolerance, >, 1.5);
    g_assert_cmpint(first[1].extrema, ==, 1);
    g_assert_cmpfloat(first[1].tolerance, <=, 1); /* the clicks' error */
}

static void test_it_can_be_cancelled(void)
{
    g_autoptr(BtCurve) curve = clicked(&ARCH, 12, 1);
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_assert_null(bt_prices_of(curve, 1.5, cancel));
}

static void test_the_fair_curve_is_offered_where_it_helps(void)
{
    static const char *const METHODS[] = {"g3", "monotone", "cubic"};
    g_autoptr(BtCurve) clicks = clicked(&ROOF, 12, 2);
    for (guint i = 0; i < G_N_ELEMENTS(METHODS); i++) {
        g_autoptr(BtCurve) curve = bt_edit_method(clicks, METHODS[i]);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        g_autoptr(BtResult) fairer = bt_fairer_than(result, NULL);
        g_assert_nonnull(fairer);
        g_assert_cmpint(extrema_of(fairer), ==, 0);
    }
    g_autoptr(BtCurve) arc = CURVE("g3", false, {0, 0}, {50, 20}, {100, 0});
    g_autoptr(BtResult) fine = bt_result_new(arc, NULL);
    g_assert_null(bt_fairer_than(fine, NULL));
}

static void test_a_tolerance_that_yields_is_no_price(void)
{
    g_autoptr(BtCurve) curve = clicked_with(&ARCH, 12, BT_DEMAND_RADIUS, 300);
    g_autoptr(GArray) prices = bt_prices_of(curve, 1.5, NULL);
    g_assert_cmpint(prices->len, >, 0);
    for (guint i = 0; i < prices->len; i++) {
        const BtPrice *price = &g_array_index(prices, BtPrice, i);
        g_assert_cmpfloat(price->result->solution->distance, <=, price->tolerance);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/each-price-buys-what-it-says", test_each_price_buys_what_it_says);
    g_test_add_func("/it-can-be-cancelled", test_it_can_be_cancelled);
    g_test_add_func("/offered-where-it-helps", test_the_fair_curve_is_offered_where_it_helps);
    g_test_add_func("/a-tolerance-that-yields", test_a_tolerance_that_yields_is_no_price);
    return g_test_run();
}
