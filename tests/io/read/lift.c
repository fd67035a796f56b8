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
        {"Base circle radius: 35\n" LOBE, "20"},          {"Base\u00a0radius,20\n" LOBE, NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Read) read = read_chosen("a.csv", CASES[i].text, (BtTableChoice){.base_circle = (char *)CASES[i].given});
        const BtCurve *cam = bt_document_curve(read.document, 0);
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
    g_autoptr(BtResult) result = bt_result_new(bt_document_curve(read.document, 0), NULL);
    for (int i = 0; i < result->path->count; i++) {
        if (result->path->segments[i].span >= 4) {
            assert_near(cabs(bt_path_position(result->path, (BtPlace){i, 0.5})), 20, 1e-8);
        }
    }
}

static void test_a_dwell_at_full_lift(void)
{
    g_auto(Read) dwell = read_text("a.csv", "Base radius 20\nangle,lift\n0,3\n20,3\n120,0\n240,0\n340,3\n");
    g_auto(Read) nose = read_text("a.csv", "Base radius 20\nangle,lift\n20,3\n120,0\n240,0\n340,3\n");
    g_autoptr(BtResult) result = bt_result_new(bt_document_curve(dwell.document, 0), NULL);
    int held = 0;
    for (int i = 0; i < result->path->count; i++) {
        if (result->path->segments[i].span % 4 == 0) {
            assert_near(cabs(bt_path_position(result->path, (BtPlace){i, 0.3})), 23, 1e-8);
            held++;
        }
    }
    g_assert_cmpint(held, ==, 2);
    g_assert_cmpint(bt_document_curve(nose.document, 0)->points[3].span, ==, BT_SPAN_FREE);
}

/* Both ways, the angle runs counter-clockwise from +x, about the origin. */
static void test_an_exported_table_comes_back(void)
{
    const char *table = scratch_file("lobe.csv", "Base radius 20\n" LOBE);
    const char *dense = scratch_file("dense.csv", NULL);
    g_auto(CliRun) run = run_cli("convert", table, "--lift", "20", "--step", "30", "-o", dense, NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autofree char *text = file_text(dense);
    g_auto(Read) read = read_text("dense.csv", text);
    const BtCurve *cam = bt_document_curve(read.document, 0);
    g_assert_true(cam->closed);
    g_assert_cmpint(cam->count, ==, 12);
    assert_near(cabs(cam->points[3].position - bt_vec(0, 23)), 0, 1e-7);
    assert_near(cabs(cam->points[9].position - bt_vec(0, -20)), 0, 1e-7);
}

static void test_the_sweep(void)
{
    g_auto(Read) part = read_text("a.csv", "Base radius 20\nangle,lift\n-60,0\n0,3\n60,0\n");
    g_assert_false(bt_document_curve(part.document, 0)->closed);
    assert_refused("a.csv", "Base radius 20\nangle,lift\n0,0\n150,3\n300,1\n450,0\n", "more than one turn");
    assert_refused("a.csv", "Base radius 20\nangle,lift\n0,0\n30,-25\n60,0\n", "line 4");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/lift/base-circle", test_the_base_circle);
    g_test_add_func("/lift/dwell", test_no_lift_stays_on_the_circle);
    g_test_add_func("/lift/top-dwell", test_a_dwell_at_full_lift);
    g_test_add_func("/lift/exported", test_an_exported_table_comes_back);
    g_test_add_func("/lift/sweep", test_the_sweep);
    return g_test_run();
}
