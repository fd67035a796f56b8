/* Cams as tables of angle and lift. */
#include "io/read/reading.h"

#define LOBE "Angle (deg),Lift (mm)\n0,0\n60,2\n90,3\n120,2\n180,0\n270,0\n"

static void test_the_base_circle(void)
{
    static const struct {
        const char *text, *given;
    } CASES[] = {
        {"Base circle radius: 20\n" LOBE, NULL},          {"Exhaust cam\nbase diameter (cm),4\n" LOBE, NULL},
        {"# base_radius = 20 mm\n" LOBE "360,0\n", NULL}, {LOBE, "2 cm"},
        {"Base circle radius: 35\n" LOBE, "20"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Read) read = read_chosen("a.csv", CASES[i].text, (BtTableChoice){.base_circle = (char *)CASES[i].given});
        const BtCurve *cam = read.document->curves[0];
        assert_points(cam, {20, 0}, {11, 11 * sqrt(3)}, {0, 23}, {-11, 11 * sqrt(3)}, {-20, 0}, {0, -20});
        g_assert_true(cam->closed);
        g_assert_cmpstr(read.notes, ==, "");
    }
    assert_refused("a.csv", LOBE, "needs a base circle");
    assert_refused("a.csv", "Base circle: 20\n" LOBE, "needs a base circle");
    assert_choice_refused("a.csv", LOBE, (BtTableChoice){.base_circle = (char *)"0"}, "not a length above 0");
}

static void test_no_lift_stays_on_the_circle(void)
{
    g_auto(Read) read = read_text("a.csv", "Base radius 20\n" LOBE);
    g_autoptr(BtResult) result = bt_result_new(read.document->curves[0], NULL);
    for (int i = 0; i < result->path->count; i++) {
        if (result->path->segments[i].span >= 4) {
            assert_near(cabs(bt_path_position(result->path, (BtPlace){i, 0.5})), 20, 1e-8);
        }
    }
}

static void test_the_sweep(void)
{
    g_auto(Read) part = read_text("a.csv", "Base radius 20\nangle,lift\n-60,0\n0,3\n60,0\n");
    g_assert_false(part.document->curves[0]->closed);
    assert_refused("a.csv", "Base radius 20\nangle,lift\n0,0\n150,3\n300,1\n450,0\n", "more than one turn");
    assert_refused("a.csv", "Base radius 20\nangle,lift\n0,0\n30,-25\n60,0\n", "line 4");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/lift/base-circle", test_the_base_circle);
    g_test_add_func("/lift/dwell", test_no_lift_stays_on_the_circle);
    g_test_add_func("/lift/sweep", test_the_sweep);
    return g_test_run();
}
