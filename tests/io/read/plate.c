#include "io/read/reading.h"

static void test_knots(void)
{
    g_auto(Read) read = read_text("a.plate", "(plate ; a D\n (v 0 0) (] 40 0) (o 70 30) ([ 40 60) (v 0 60) (z)\n"
                                             " ({ 0 90) (c 20 95) (} 50 90)\n ({ 7 7))\n");
    g_assert_cmpint(read.document->count, ==, 2);
    const BtCurve *letter = bt_document_curve(read.document, 0);
    assert_points(letter, {0, 0}, {40, 0}, {70, -30}, {40, -60}, {0, -60});
    g_assert_cmpstr(letter->method->name, ==, "clothoid");
    for (int i = 0; i < letter->count; i++) {
        g_assert_cmpint(letter->points[i].corner, ==, i == 0 || i == 4);
        g_assert_cmpint(letter->points[i].span, ==, i == 1 || i == 2 ? BT_SPAN_FREE : BT_SPAN_LINE);
    }
    g_assert_true(letter->closed && !bt_document_curve(read.document, 1)->closed);
    assert_contains(read.notes, "single points (1");
}

static void test_a_handle_pins_its_anchor(void)
{
    g_auto(Read) read = read_text("a.plate", "(plate ({ 0 0) (a 30 10) (h 40 20) (} 60 50))");
    assert_points(bt_document_curve(read.document, 0), {0, 0}, {30, -10}, {60, -50});
    assert_near(TANGENT(bt_document_curve(read.document, 0), 1), -45, 1e-12);
}

static void test_refusals(void)
{
    assert_refused("a.plate", "(plate\n(o 0 0)\n(q 1 1))", "line 3: “q”");
    assert_refused("a.plate", "(plate\n(o 0 0)\n(o 1))", "line 3: y is missing");
    assert_refused("a.plate", "(plate\n(o 0 0)\n(o 1 1)", "cut short");
    assert_refused("a.plate", "(plate (o 0 0) (h 1 1))", "must follow an anchor");
    assert_refused("a.plate", "(dish)", "“dish”");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/plate/knots", test_knots);
    g_test_add_func("/plate/handle", test_a_handle_pins_its_anchor);
    g_test_add_func("/plate/refusals", test_refusals);
    return g_test_run();
}
