#include "io/read/reading.h"

#define TOP "0 0\n0.3 0.08\n0.7 0.05\n1 0\n"
#define BOTTOM "0 0\n0.4 -0.03\n1 0\n"
#define ROUND "1 0\n0.7 0.05\n0.3 0.08\n0 0\n0.4 -0.03\n1 0\n"

static void test_every_order_gives_one_curve(void)
{
    static const char *const TEXTS[] = {
        "Wing 7\n" ROUND,
        "Wing 7\n4. 3.\n\n" TOP "\n" BOTTOM,
        "Wing 7\n3 4\n" TOP BOTTOM,
        "Wing 7\n" BOTTOM TOP,
        "Wing 7\n1 0\n0.4 -0.03\n0 0\n0.3 0.08\n0.7 0.05\n1 0\n",
        "Wing 7\nsmoothed\n-2.0 3.0 -2.5 3.5\n" ROUND "\nThe nose is 2 % thick.\n",
        "Wing 7\r\n1,0\t0\r\n0,7\t0,05\r\n0,3\t0,08\r\n0\t0\r\n0,4\t-0,03\r\n1\t0\r\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_auto(Read) read = read_text("a.dat", TEXTS[i]);
        const BtCurve *wing = bt_document_curve(read.document, 0);
        assert_places(TEXTS[i], wing, (const double[][2]){{1, 0}, {0.7, 0.05}, {0.3, 0.08}, {0, 0}, {0.4, -0.03}}, 5);
        g_assert_true(wing->closed && wing->points[0].corner);
        g_assert_cmpstr(read.document->items[0]->name, ==, "Wing 7");
    }
}

static void test_a_blunt_edge_stays_open(void)
{
    g_auto(Read) read = read_text("a.dat", "100 2\n40 9\n0 0\n40 -5\n100 -2\n");
    assert_points(bt_document_curve(read.document, 0), {100, 2}, {40, 9}, {0, 0}, {40, -5}, {100, -2});
    g_assert_false(bt_document_curve(read.document, 0)->closed);
}

static void test_refusals(void)
{
    assert_refused("a.dat", "Wing\n1 0\n0.7 ....\n0 0\n0.4 -0.03\n1 0\n", "line 3");
    assert_refused("a.dat", "Wing\n1 0\n0.7 0.05 3\n0 0\n0.4 -0.03\n1 0\n", "line 3");
    assert_refused("a.dat", "Wing\n1 0\n0.7 0.05\n0 0\n40 -0.03\n1 0\n", "line 5");
    assert_refused("a.dat", "Wing\n1 0\n0 0\n", "no airfoil");
    assert_refused("a.dat", "Wing\n1 0\n1 1\n1 2\n", "line");
}

#define BLUNT "1 0.01\n0.7 0.04\n0.3 0.06\n0.05 0.035\n0 0\n0.05 -0.035\n0.3 -0.06\n0.7 -0.04\n1 -0.01\n"

static void test_a_blunt_edge_that_is_closed(void)
{
    static const char *const FILES[] = {"A\n" BLUNT "1 0.01\n", "A\n1 0\n" BLUNT "1 0\n"};
    g_auto(Read) open = read_text("a.dat", "A\n" BLUNT);
    for (gsize i = 0; i < G_N_ELEMENTS(FILES); i++) {
        g_auto(Read) read = read_text("a.dat", FILES[i]);
        assert_near(length_of(bt_document_curve(read.document, 0)),
                    length_of(bt_document_curve(open.document, 0)) + 0.02, 1e-9);
    }
}

static void test_footers(void)
{
    static const char *const FILES[] = {"A\n" BLUNT "Some notes here\nCm0 -0.05\n",
                                        "A\n" BLUNT "Cm0:\t-0.05\nRe1 = 3e5\n", "A\n" BLUNT "Notes\n12.5 %\n"};
    for (gsize i = 0; i < G_N_ELEMENTS(FILES); i++) {
        g_auto(Read) read = read_text("a.dat", FILES[i]);
        g_assert_cmpint(bt_document_curve(read.document, 0)->count, ==, 9);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/airfoil/orders", test_every_order_gives_one_curve);
    g_test_add_func("/airfoil/blunt", test_a_blunt_edge_stays_open);
    g_test_add_func("/airfoil/refusals", test_refusals);
    g_test_add_func("/airfoil/blunt-closed", test_a_blunt_edge_that_is_closed);
    g_test_add_func("/airfoil/footers", test_footers);
    return g_test_run();
}
