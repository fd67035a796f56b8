#include "model/quantity.h"
#include "support/laws.h"

static void test_lengths(void)
{
    const struct {
        const char *text;
        double value;
    } cases[] = {{" 12.5 ", 12.5}, {"12,5", 12.5}, {"0,125", 0.125}, {"\u22123", -3},
                 {"2 IN", 50.8},   {"1.2m", 1200}, {"3cm", 30},      {"1e3 mm", 1000}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        double value = 0;
        g_assert_true(bt_parse_length(cases[i].text, BT_UNIT_MM, &value, NULL));
        assert_near(value, cases[i].value, 1e-12);
    }
    const char *const wrong[] = {"", "mm", "1,200", "1.2.3", "3 ft", "nan", "2e9", "1 2"};
    for (guint i = 0; i < G_N_ELEMENTS(wrong); i++) {
        double value = 0;
        g_autoptr(GError) error = NULL;
        g_assert_false(bt_parse_length(wrong[i], BT_UNIT_MM, &value, &error));
        g_assert_nonnull(strstr(error->message, wrong[i]));
    }
}

static void test_radii_and_angles(void)
{
    double value = 1;
    g_assert_true(bt_parse_radius("Straight", BT_UNIT_MM, &value, NULL) && value == 0);
    g_assert_true(bt_parse_radius("R\u00a0250", BT_UNIT_MM, &value, NULL) && value == 1.0 / 250);
    g_assert_true(bt_parse_radius("-2 cm", BT_UNIT_MM, &value, NULL) && value == -1.0 / 20);
    g_assert_false(bt_parse_radius("0", BT_UNIT_MM, &value, NULL));
    g_assert_true(bt_parse_angle("-11,25°", &value, NULL) && value == -11.25);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/quantity/lengths", test_lengths);
    g_test_add_func("/quantity/radii-and-angles", test_radii_and_angles);
    return g_test_run();
}
