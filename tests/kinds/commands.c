/* An item that is no curve through points goes through every command and format. */
#include "edit/blend.h"
#include "io/font/font.h"
#include "io/write/convert.h"
#include "kinds/drawing.h"
#include "support/items.h"

static void test_it_is_evaluated_followed_and_saved(void)
{
    g_autoptr(BtDocument) document = document_from_text(WHEEL, NULL);
    g_autoptr(BtIdSet) wheel = bt_id_set_new(id_at(document, 0));
    g_autoptr(BtDocument) larger = bt_document_transformed(document, wheel, bt_scaling(0, 2, 2));
    g_autoptr(BtEvaluation) evaluation = bt_evaluate(larger, NULL, NULL);
    assert_near(bt_path_length(evaluation->results[0]->path), 80 * G_PI, 1e-9);
    const BtPointValues *start = &evaluation->results[1]->interpolant.points[0];
    assert_near(cabs(start->position - bt_vec(10, 40)), 0, 1e-9);
    assert_near(start->value[BT_LEAVING][BT_PIN_CURVATURE], 1.0 / 40, 1e-9);
    g_autofree char *text = document_text(larger);
    assert_contains(text, "\"radius\": 40");
    assert_contains(text, "\"spokes\": 6");

    g_autoptr(BtDocument) converted = bt_document_converted(document, BT_UNIT_CM);
    g_autoptr(BtResult) in_cm = bt_evaluate_item(converted, NULL, id_at(document, 0));
    assert_near(bt_path_length(in_cm->path), 4 * G_PI, 1e-9);
}

static void test_its_errors_name_the_place(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(document_from_text("{'batten': 2, 'curves': [{'circle': {'radius': -1}}]}", &error));
    assert_contains(error->message, "curves[0]");
}

static void test_it_is_reported_and_checked(void)
{
    const char *file = document_file("wheel.batten", WHEEL);
    g_auto(CliRun) solve = run_cli("solve", file, NULL);
    g_assert_cmpint(solve.status, ==, 0);
    assert_contains(solve.out, "\"method\": \"circle\"");
    assert_contains(solve.out, "125.66370614");
    g_auto(CliRun) check = run_cli("check", file, NULL);
    g_assert_cmpint(check.status, ==, 0);
    assert_contains(check.out, "Wheel");
    g_auto(CliRun) compare = run_cli("compare", file, NULL);
    g_assert_cmpint(compare.status, ==, 0);
}

static void test_the_edits_of_curves_keep_it(void)
{
    const char *const commands[] = {"fair", "simplify", "repair"};
    for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *name = g_strconcat(commands[i], ".batten", NULL);
        g_auto(CliRun) run = run_cli(commands[i], document_file("wheel.batten", WHEEL), "-o", scratch_file(name, NULL),
                                     i < 2 ? "--tolerance" : NULL, "0.1", NULL);
        g_assert_cmpint(run.status, <=, 1);
        g_autofree char *text = file_text(scratch_file(name, NULL));
        assert_contains(text, "\"radius\": 20");
    }
}

static void test_every_format_takes_it(void)
{
    const char *file = document_file("circle.batten", "{'batten': 2, 'curves': [{'circle': {'radius': 20}}]}");
    for (const BtFormat *const *format = bt_formats; *format; format++) {
        if ((*format)->write) {
            g_autofree char *name = g_strconcat("written.", (*format)->extension, NULL);
            g_auto(CliRun) run = try_convert(file, name, "");
            g_assert_cmpint(run.status, ==, *format == &bt_format_ufo ? 2 : 0); /* it has no glyph */
        }
    }
    for (const char *const *name = (const char *const[]){"written.svg", "written.dxf", NULL}; *name; name++) {
        g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
        g_autoptr(BtDocument) read = bt_document_load(scratch_file(*name, NULL), &reading, NULL);
        g_autoptr(BtResult) result = bt_evaluate_item(read, NULL, id_at(read, 0));
        assert_near(bt_path_length(result->path), 40 * G_PI, 0.05);
    }
    for (const char *const *flags = (const char *const[]){"--elements", "--polar", "--offset 2", NULL}; *flags;
         flags++) {
        g_auto(CliRun) run = try_convert(file, "table.csv", *flags);
        g_assert_cmpint(run.status, ==, 0);
    }
}

static void test_a_blend_starts_on_it(void)
{
    g_autoptr(BtDocument) document = document_from_text(WHEEL, NULL);
    g_autoptr(BtEvaluation) before = bt_evaluate(document, NULL, NULL);
    const BtBlendEnd from = {before->results[0], 90};
    const BtBlendEnd to = {before->results[1], 55};
    g_assert_null(bt_blend_refusal(document, from, to));
    g_autoptr(BtDocument) blended = bt_document_blend(document, from, to, BT_G2, true);
    g_autoptr(BtEvaluation) after = bt_evaluate(blended, before, NULL);
    g_assert_true(after->results[0] == before->results[0]);
    assert_near(fabs(after->results[2]->interpolant.points[0].value[BT_LEAVING][BT_PIN_CURVATURE]), 1.0 / 20, 1e-9);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/kinds/evaluated", test_it_is_evaluated_followed_and_saved);
    g_test_add_func("/kinds/errors", test_its_errors_name_the_place);
    g_test_add_func("/kinds/reported", test_it_is_reported_and_checked);
    g_test_add_func("/kinds/kept", test_the_edits_of_curves_keep_it);
    g_test_add_func("/kinds/formats", test_every_format_takes_it);
    g_test_add_func("/kinds/blend", test_a_blend_starts_on_it);
    return g_test_run();
}
