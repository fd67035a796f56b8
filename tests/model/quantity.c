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
    const char *const wrong[] = {"", "mm", "1,200", "1.2.3", "3 furlongs", "nan", "2e9", "1 2"};
    for (guint i = 0; i < G_N_ELEMENTS(wrong); i++) {
        double value = 0;
        g_autoptr(GError) error = NULL;
        g_assert_false(bt_parse_length(wrong[i], BT_UNIT_MM, &value, &error));
        g_assert_nonnull(strstr(error->message, wrong[i]));
    }
}

typedef struct {
    const char *text;
    double value;
} Case;

static void assert_lengths(const Case *cases, gsize count, BtUnit unit)
{
    for (gsize i = 0; i < count; i++) {
        double value = NAN;
        g_autoptr(GError) error = NULL;
        bt_parse_length(cases[i].text, unit, &value, &error);
        g_assert_no_error(error);
        assert_near(value, cases[i].value, 1e-12);
    }
}

static void test_sums(void)
{
    const Case cases[] = {
        {"2in + 3mm", 53.8},  {"２ＩＮ　＋　３．５", 54.3},
        {"1in+2", 27.4},      {"10-4", 6},
        {"100 - 20 - 5", 75}, {"2 + 3 * 4", 14},
        {"(2+3)*4", 20},      {"8.0/2/2", 2},
        {"1m / 8", 125},      {"-(1cm - 3)", -7},
        {"2 * -3", -6},       {"(1+1) in", 50.8},
        {"1m / 5cm * 2", 40}, {"1e-1-1e1", -9.9},
        {"3 × 1,5", 4.5},     {"(1 - 3 - 7)", -9},
    };
    assert_lengths(cases, G_N_ELEMENTS(cases), BT_UNIT_MM);
    double value = 0;
    g_assert_true(bt_parse_angle("360° / 8 - 5°", &value, NULL) && value == 40);
    g_assert_true(bt_parse_number("1/250", &value, NULL) && value == 1.0 / 250);
    g_assert_false(bt_parse_number("9-3-2", &value, NULL));
}

static void test_feet_and_inches(void)
{
    const Case cases[] = {
        {"1-3-7", 15.875},    {"1-3-7+", 15.9375},     {"1-3-7-", 15.8125}, {"-0-1-4", -1.5},      {"01-03-00", 15},
        {"0-14-0", 14},       {"1-3-7+ + 1", 16.9375}, {"1-3-7+1", 16.875}, {"1-0-0 - 0-1-0", 11}, {"2-0-0/3", 8},
        {"3' 4 1/2\"", 40.5}, {"3'-4-1/2\"", 40.5},    {"3' - 4\"", 40},    {"3′4½″", 40.5},       {"3'4", 40},
        {"3 ft 4 in", 40},    {"3ft - 4in", 32},       {"3' - 1'", 24},     {"-3' 6''", -42},      {"3' 1/2\"", 36.5},
        {"4 1/2", 4.5},       {"4-1/2in", 4.5},        {"3/8\"", 0.375},    {"4 - 1/2", 3.5},      {"1.5 feet", 18},
    };
    assert_lengths(cases, G_N_ELEMENTS(cases), BT_UNIT_IN);
    assert_lengths(&(Case){"1-0-0", 304.8}, 1, BT_UNIT_MM);
}

static void test_doubts_are_refused_by_cause(void)
{
    const char *const cases[][2] = {
        {"100-20-5", "eighths"},    {"1-3-8", "eighths"},
        {"1.5-3-2", "eighths"},     {"1-3-7-2", "eighths"},
        {"1 - 3 - 7", "spaces"},    {"2024-01-05", "eighths"},
        {"4-1/2", "mixed"},         {"2in*3in", "two lengths"},
        {"1/(2mm)", "divides"},     {"1/0", "by 0"},
        {"(1+2", "not a number"},   {"1+", "not a number"},
        {"3' 4mm", "not a number"}, {"1e308*10", "not a number"},
        {"1 + 1,200", "thousands"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        double value = 0;
        g_autoptr(GError) error = NULL;
        g_assert_false(bt_parse_length(cases[i][0], BT_UNIT_IN, &value, &error));
        g_assert_nonnull(strstr(error->message, cases[i][1]));
    }
    g_autofree char *deep = g_strnfill(100000, '(');
    g_assert_false(bt_parse_number(deep, &(double){0}, NULL));
}

static void test_eighths_read_back(void)
{
    g_assert_cmpstr(bt_format_eighths(15.93, BT_UNIT_IN).text, ==, "1-3-7+");
    g_assert_cmpstr(bt_format_eighths(304.5, BT_UNIT_MM).text, ==, "1-0-0");
    g_assert_cmpstr(bt_format_eighths(-0.01, BT_UNIT_IN).text, ==, "0-0-0");
    for (int sixteenths = -500; sixteenths <= 500; sixteenths++) {
        const double length = sixteenths * 25.4 / 16;
        assert_lengths(&(Case){bt_format_eighths(length, BT_UNIT_MM).text, length}, 1, BT_UNIT_MM);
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
    g_test_add_func("/quantity/sums", test_sums);
    g_test_add_func("/quantity/feet-and-inches", test_feet_and_inches);
    g_test_add_func("/quantity/doubts", test_doubts_are_refused_by_cause);
    g_test_add_func("/quantity/eighths", test_eighths_read_back);
    g_test_add_func("/quantity/radii-and-angles", test_radii_and_angles);
    return g_test_run();
}
