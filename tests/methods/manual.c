/* docs/methods.md says which method honours which condition. */
#include "methods/method.h"
#include "support/files.h"
#include "support/laws.h"

static const struct {
    const char *title;
    BtHonours condition;
} COLUMNS[] = {
    {"End tangent", BT_HONOURS_END_TANGENT},
    {"Inner tangent", BT_HONOURS_INNER_TANGENT},
    {"End curvature", BT_HONOURS_END_CURVATURE},
    {"Inner curvature", BT_HONOURS_INNER_CURVATURE},
    {"Speed", BT_HONOURS_SPEED},
    {"Line", BT_HONOURS_LINE},
    {"Arc", BT_HONOURS_ARC},
    {"Clothoid", BT_HONOURS_CLOTHOID},
    {"Length", BT_HONOURS_LENGTH},
    {"Area", BT_HONOURS_AREA},
    {"Gates", BT_HONOURS_GATES},
};

static void test_the_table_is_that_of_the_methods(void)
{
    g_autoptr(GString) table = g_string_new("| Method |");
    g_autoptr(GString) rule = g_string_new("\n| --- |");
    for (guint i = 0; i < G_N_ELEMENTS(COLUMNS); i++) {
        g_string_append_printf(table, " %s |", COLUMNS[i].title);
        g_string_append(rule, " --- |");
    }
    g_string_append(table, rule->str);
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        g_string_append_printf(table, "\n| `%s` |", (*method)->name);
        for (guint i = 0; i < G_N_ELEMENTS(COLUMNS); i++) {
            g_string_append(table, (*method)->honours & COLUMNS[i].condition ? " ✓ |" : " |");
        }
    }
    g_string_append(table, "\n\n");
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "docs", "methods.md", NULL);
    g_autofree char *manual = file_text(path);
    assert_contains(manual, table->str);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/conditions", test_the_table_is_that_of_the_methods);
    return g_test_run();
}
