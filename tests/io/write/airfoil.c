#include "io/write/convert.h"

#include "model/edit.h"

static BtCurve *written(const BtCurve *curve)
{
    g_free(convert(named_curve_file("wing.batten", BT_UNIT_MM, curve, "2412 9"), "wing.dat", ""));
    g_auto(BtReading) reading = {0};
    g_autoptr(BtDocument) document = bt_document_load(scratch_file("wing.dat", NULL), &reading, NULL);
    g_assert_cmpstr(document->items[0]->name, ==, "Airfoil 2412 9");
    return bt_curve_ref(bt_document_curve(document, 0));
}

static void test_sections_come_back(void)
{
    g_autoptr(BtCurve) open = CURVE("g3", false, {1, 0.01}, {0.7, 0.04}, {0.3, 0.06}, {0.05, 0.035}, {0, 0},
                                    {0.05, -0.035}, {0.3, -0.06}, {0.7, -0.04}, {1, -0.01});
    g_autoptr(BtResult) true_shape = bt_result_new(open, NULL);
    g_autoptr(BtCurve) blunt = bt_edit_closed(open, true);
    blunt->points[0].corner = blunt->points[8].corner = true;
    g_autoptr(BtCurve) clockwise = bt_edit_reverse(blunt);
    g_autoptr(BtCurve) placed = bt_edit_transform(open, NULL, (BtAffine){200 - 10 * I, 10 + 200 * I, 50 + 7 * I});
    const BtCurve *const sections[] = {open, blunt, clockwise, placed};
    for (gsize i = 0; i < G_N_ELEMENTS(sections); i++) {
        g_autoptr(BtCurve) curve = written(sections[i]);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        assert_paths_within(result->path, true_shape->path, 1e-6);
        assert_near(cabs(curve->points[0].position - bt_vec(1, 0.01)) + cabs(curve->points[100].position), 0, 1e-7);
        g_assert_cmpfloat(cabs(curve->points[101].position), <,
                          cabs(curve->points[151].position - curve->points[150].position) / 20);
    }
}

static void test_other_curves_are_refused(void)
{
    g_autoptr(BtCurve) roof = CURVE("g3", false, {0, 0}, {40, 25}, {100, 32});
    assert_refused(curve_file("roof.batten", BT_UNIT_MM, roof), "roof.dat", "", "from its trailing edge");
    assert_refused(
        document_file("two.batten", "{'batten': 2, 'curves': [{'circle': {'radius': 1}}, {'circle': {'radius': 2}}]}"),
        "two.dat", "", "one curve");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/airfoil-out/sections", test_sections_come_back);
    g_test_add_func("/airfoil-out/refusals", test_other_curves_are_refused);
    return g_test_run();
}
