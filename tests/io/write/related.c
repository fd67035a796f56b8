/* Every format writes the whole of a mirrored curve, and a linked end where its link puts it. */
#include "analysis/anchor.h"
#include "io/write/drawing.h"
#include "io/write/table.h"

typedef struct {
    const char *file;
    BtEvaluation *evaluation;
} Drawing;

static void drawing_clear(Drawing *drawing)
{
    bt_evaluation_unref(drawing->evaluation);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Drawing, drawing_clear)

static Drawing drawing_of(const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtDocument) document = document_from_text(text, &error);
    g_assert_no_error(error);
    return (Drawing){document_file("related.batten", text), bt_evaluate(document, NULL, NULL)};
}

static const BtPath *true_path(Drawing drawing, int curve)
{
    return drawing.evaluation->results[curve]->path;
}

static void assert_chain(const BtPath *path, BtVec start)
{
    for (int i = 0; i < path->count; i++) {
        assert_near(cabs(bt_path_position(path, (BtPlace){i, 0}) - start), 0, 1e-6);
        start = bt_path_position(path, (BtPlace){i, 1});
    }
}

static void assert_written_everywhere(const char *file, const char *name, const BtPath *path, const char *flags)
{
    const BtVec start = bt_path_position(path, (BtPlace){0, 0});
    g_autofree char *step = convert(file, "related.step", flags);
    g_auto(Spline) spline = step_spline(step, name);
    g_autoptr(BtPath) quintics = spline_path(spline, path->closed);
    assert_paths_within(quintics, path, 0.01);
    assert_chain(quintics, start);

    g_autofree char *as_arcs = g_strstrip(g_strconcat("--arcs ", flags, NULL));
    g_auto(GStrv) tags = convert_to_tags(file, as_arcs);
    g_autoptr(BtPath) arcs = layer_path(tags, name, "LWPOLYLINE");
    assert_paths_within(arcs, path, 0.01);
    assert_chain(arcs, start);

    g_auto(Table) table = convert_to_table(file, flags);
    g_assert_cmpstr(cell(table, table.count - 1, "curve"), ==, name);
    assert_near(cabs(position(table, table.count - 200, "") - start), 0, 1e-9);
    assert_near(number(table, table.count - 1, "s"), bt_path_length(path), 1e-9);
}

/* With the first point on the axis, with the last, and with both. */
static const char *const HALVES[] = {
    "{'x': 0, 'y': 40}, {'x': 30, 'y': 32}, {'x': 52, 'y': 10}, {'x': 58, 'y': -8}",
    "{'x': 58, 'y': -8}, {'x': 52, 'y': 10}, {'x': 30, 'y': 32}, {'x': 0, 'y': 40}",
    "{'x': 0, 'y': -30}, {'x': 40, 'y': -12}, {'x': 32, 'y': 24}, {'x': 0, 'y': 40}",
};

static Drawing mirrored(const char *half)
{
    g_autofree char *text = g_strdup_printf(
        "{'batten': 1, 'curves': [{'name': 'Arch', 'mirror': {'x': 0, 'y': 0, 'angle': 90}, 'points': [%s]}]}", half);
    return drawing_of(text);
}

static void test_a_mirrored_curve_is_written_whole(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(HALVES); i++) {
        g_auto(Drawing) drawing = mirrored(HALVES[i]);
        const BtPath *whole = true_path(drawing, 0);
        assert_near(bt_path_bounds(whole).left, -bt_path_bounds(whole).right, 1e-9);
        assert_written_everywhere(drawing.file, "Arch", whole, "");

        g_autofree char *svg = convert(drawing.file, "arch.svg", "");
        assert_near(g_ascii_strtod(strstr(svg, " width=") + strlen(" width=\""), NULL), 2 * bt_path_bounds(whole).right,
                    1);
        g_assert_true((strstr(svg, " Z\"") != NULL) == whole->closed);
    }
}

static void test_the_point_on_the_axis_has_a_node(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(HALVES); i++) {
        g_auto(Drawing) drawing = mirrored(HALVES[i]);
        g_auto(GStrv) tags = convert_to_tags(drawing.file, "--tolerance 2");
        g_autoptr(BtPath) written = layer_path(tags, "Arch", NULL);
        double nearest = INFINITY;
        for (int k = 0; k < written->count; k++) {
            nearest = fmin(nearest, cabs(bt_path_position(written, (BtPlace){k, 0}) - bt_vec(0, 40)));
        }
        assert_near(nearest, 0, 1e-9);
    }
}

static void test_the_parallel_of_a_mirrored_curve_is_whole(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(HALVES); i++) {
        g_auto(Drawing) drawing = mirrored(HALVES[i]);
        const BtPath *whole = true_path(drawing, 0);
        g_auto(GStrv) tags = convert_to_tags(drawing.file, "--arcs --offset 3");
        g_autoptr(BtPath) written = layer_path(tags, "Arch", "LWPOLYLINE");
        const BtPlace start = {0, 0};
        assert_chain(written, bt_path_position(whole, start) + 3 * bt_left(bt_path_jet(whole, start).tangent));
        assert_near(farthest_from(written, whole, 7), 3, 0.01);
        assert_near(farthest_from(whole, written, 7), 3, 0.01);
    }
}

/* The stored start of the second curve is stale, as it is after the first was edited by a script. */
static Drawing linked(const char *deck)
{
    g_autofree char *text =
        g_strdup_printf("{'batten': 1, 'curves': [{'name': 'Deck', 'points': [%s]},"
                        "{'start_link': {'curve': 0, 'span': 1, 'share': 1, 'continuity': 'G2'}, 'points': [{'x': 95, "
                        "'y': 3}, {'x': 140, 'y': 14}, {'x': 170, 'y': -4}]}]}",
                        deck);
    return drawing_of(text);
}

static void test_a_linked_end_follows(void)
{
    g_auto(Drawing) drawing = linked("{'x': 0, 'y': 0}, {'x': 50, 'y': 16}, {'x': 100, 'y': 20}");
    assert_near(cabs(bt_path_position(true_path(drawing, 1), (BtPlace){0, 0}) - bt_vec(100, 20)), 0, 1e-9);
    assert_written_everywhere(drawing.file, "Curve 2", true_path(drawing, 1), "");

    g_auto(CliRun) run =
        run_cli("convert", drawing.file, "--curve", "Curve 2", "-o", scratch_file("alone.batten", NULL), NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autofree char *alone = file_text(scratch_file("alone.batten", NULL));
    g_assert_null(strstr(alone, "Deck"));
    assert_written_everywhere(scratch_file("alone.batten", NULL), "Curve 2", true_path(drawing, 1), "");
    assert_refused(drawing.file, "no.svg", "--curve Keel", "its curves are: Deck, Curve 2");
}

static void test_a_curve_that_follows_a_failure_is_not_written(void)
{
    g_auto(Drawing) drawing = linked("{'x': 0, 'y': 0}, {'x': 0, 'y': 0}, {'x': 100, 'y': 20}");
    g_auto(CliRun) run =
        run_cli("convert", drawing.file, "--curve", "Curve 2", "-o", scratch_file("adrift.svg", NULL), NULL);
    g_assert_cmpint(run.status, ==, 1);
    assert_contains(run.err, "Curve 2 is linked to a curve that has no shape");
    g_assert_false(g_file_test(scratch_file("adrift.svg", NULL), G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/related/mirror", test_a_mirrored_curve_is_written_whole);
    g_test_add_func("/related/axis", test_the_point_on_the_axis_has_a_node);
    g_test_add_func("/related/parallel", test_the_parallel_of_a_mirrored_curve_is_whole);
    g_test_add_func("/related/link", test_a_linked_end_follows);
    g_test_add_func("/related/adrift", test_a_curve_that_follows_a_failure_is_not_written);
    return g_test_run();
}
