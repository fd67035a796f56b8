/* Named values, and the expressions that numbers keep. */
#include "io/batten/formulas.h"
#include "io/import/merge.h"
#include "io/write/convert.h"
#include "model/edit.h"
#include "support/drawings.h"

#define PLATE                                                                                                      \
    "'values': {'R': 'W / 10', 'W': 100, 'A': 30}, 'curves': [{'rectangle': {'width': 'W', 'height': 'W/2 - 14', " \
    "'round': {'radius': 'R'}}}, {'offset': {'curve': 0, 'distance': 'R / 4'}}, {'points': [{'x': '-W', 'y': 0, "  \
    "'tangent': 'A', 'curvature': '-1 / W'}, {'x': 'W * cos(2 * A)', 'y': 5}]}, {'circle': {'radius': 3}}]"

static void assert_saved_with(const BtDocument *document, const char *part)
{
    g_autofree char *text = document_text(document);
    g_autofree char *json = g_strdelimit(g_strdup(part), "'", '"');
    assert_contains(text, json);
}

static void assert_same_shapes(const BtEvaluation *a, const BtEvaluation *b, double scale)
{
    for (int i = 0; i < a->document->count; i++) {
        assert_near(bt_path_length(b->results[i]->path) * scale, bt_path_length(a->results[i]->path), 1e-8);
    }
}

static void test_everything_follows_a_value(void)
{
    g_autoptr(BtEvaluation) before = drawing(PLATE);
    assert_saved_with(before->document, "'height': 'W/2 - 14'");
    g_autoptr(BtEvaluation) after = evaluated(bt_document_with_value(before->document, "W", "20 cm", NULL));
    assert_near(bt_path_length(after->results[0]->path), 2 * (200 + 86) - 20 * (8 - 2 * G_PI), 1e-8);
    assert_near(bt_result_least_radius(after->results[1]), 15, 1e-8);
    assert_at(end_of(after->results[2], BT_END), 100, 5, 1e-8);
    assert_near(bt_result_curvature(after->results[2], (BtPlace){0, 0}), -1.0 / 200, 1e-10);
    g_assert_true(after->document->items[3] == before->document->items[3]);
    g_assert_cmpuint(id_at(after->document, 1), ==, id_at(before->document, 1));
}

static void test_a_faulty_change_is_refused(void)
{
    g_autoptr(BtEvaluation) plate = drawing(PLATE);
    const char *const faults[][3] = {{"W", "R * 10", "R → W → R"},    {"W", "H + 1", "“H”"},
                                     {"W", "20", "height"},           {"W", "1 / 0", "W: "},
                                     {"2x", "1", "cannot be a name"}, {"a b", "1", "name"}};
    for (guint i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(bt_document_with_value(plate->document, faults[i][0], faults[i][1], &error));
        assert_contains(error->message, faults[i][2]);
    }
    assert_faulty("'values': {'A': 'A'}, 'curves': []", "values", "A → A");
    assert_faulty("'values': {'A': []}, 'curves': []", "values", "“A”");
    assert_faulty("'curves': [{'points': [{'x': 'W', 'y': 0}]}]", "curves[0].points[0]", "“W”");
}

static void test_a_long_chain_is_worked_out(void)
{
    g_autoptr(GString) values = g_string_new(NULL);
    for (int i = BT_MOST_VALUES - 1; i > 0; i--) {
        g_string_append_printf(values, "'v%d': 'v%d', ", i, i - 1);
    }
    g_autoptr(BtEvaluation) chain = drawing("'values': {%s'v0': 7}, 'curves': []", values->str);
    assert_near(bt_values_at(chain->document->values, 0).number, 7, 0);
}

static void test_renaming_and_removing_keep_the_shapes(void)
{
    g_autoptr(BtEvaluation) plate = drawing(PLATE);
    g_autoptr(BtEvaluation) renamed = evaluated(bt_document_value_renamed(plate->document, "W", "幅", NULL));
    assert_same_shapes(plate, renamed, 1);
    assert_saved_with(renamed->document, "'幅/2 - 14'");
    g_assert_null(bt_document_value_renamed(plate->document, "W", "R", NULL));

    g_autoptr(BtEvaluation) removed = evaluated(bt_document_without_value(plate->document, "W", NULL));
    assert_same_shapes(plate, removed, 1);
    assert_saved_with(removed->document, "'height': 36");
    assert_saved_with(removed->document, "'radius': 'R'");
}

static void test_an_edit_overrules_only_its_own_number(void)
{
    g_autoptr(BtEvaluation) plate = drawing(PLATE);
    BtCurve *moved = bt_edit_position(bt_document_curve(plate->document, 2), 0, bt_vec(-90, 0));
    g_autoptr(BtDocument) edited = with_curve_at(plate->document, 2, moved);
    g_autoptr(BtEvaluation) wider = evaluated(bt_document_with_value(edited, "W", "120", NULL));
    assert_at(end_of(wider->results[2], BT_START), -90, 0, 1e-9);
    assert_at(end_of(wider->results[2], BT_END), 60, 5, 1e-9);
}

static void test_another_unit_keeps_sizes_and_expressions(void)
{
    g_autoptr(BtEvaluation) plate = drawing(PLATE);
    g_autoptr(BtDocument) converted = bt_document_converted(plate->document, BT_UNIT_IN);
    g_autoptr(BtEvaluation) inches = evaluated(bt_document_reconciled(converted, BT_UNIT_MM));
    assert_same_shapes(plate, inches, 25.4);
    g_autoptr(BtEvaluation) wide = evaluated(bt_document_with_value(plate->document, "W", "150", NULL));
    g_autoptr(BtEvaluation) wide_inches = evaluated(bt_document_with_value(inches->document, "W", "150", NULL));
    assert_same_shapes(wide, wide_inches, 25.4);
}

static void test_pasted_items_keep_their_shapes(void)
{
    g_autoptr(BtEvaluation) plate = drawing(PLATE);
    g_autoptr(BtEvaluation) other = drawing("'values': {'W': 7}, 'curves': [{'circle': {'radius': 'W'}}]");
    g_autoptr(BtEvaluation) both = evaluated(bt_document_merge(other->document, plate->document, NULL));
    for (int i = 0; i < plate->document->count; i++) {
        assert_same_shape(both->results[i + 1], plate->results[i], 1e-8);
    }
    assert_near(bt_result_least_radius(both->results[0]), 7, 1e-12);
    assert_saved_with(both->document, "'tangent': 'A'");
}

static void test_a_script_makes_a_family(void)
{
    const char *file = document_file("plate.batten", "{'batten': 2, " PLATE "}");
    g_autofree char *text = convert(file, "large.batten", "--set W=2*A*5 --set A=15");
    g_autoptr(BtEvaluation) large = evaluated(read_document(text, NULL));
    assert_near(bt_result_least_radius(large->results[0]), 15, 1e-9);
    g_auto(CliRun) solve = run_cli("solve", file, "--set", "W=120", NULL);
    assert_contains(solve.out, "\"R\": 12");
    assert_refused(file, "a.svg", "--set H=3", "“H”");
    assert_refused(file, "a.svg", "--set W", "NAME=VALUE");
    assert_refused(file, "a.svg", "--set W=R", "cycle");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/values/followed", test_everything_follows_a_value);
    g_test_add_func("/values/faults", test_a_faulty_change_is_refused);
    g_test_add_func("/values/chain", test_a_long_chain_is_worked_out);
    g_test_add_func("/values/renamed", test_renaming_and_removing_keep_the_shapes);
    g_test_add_func("/values/overruled", test_an_edit_overrules_only_its_own_number);
    g_test_add_func("/values/unit", test_another_unit_keeps_sizes_and_expressions);
    g_test_add_func("/values/pasted", test_pasted_items_keep_their_shapes);
    g_test_add_func("/values/set", test_a_script_makes_a_family);
    return g_test_run();
}
