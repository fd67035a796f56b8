/* `fair`, `simplify` and `compare` on curves that are mirrored or linked. */
#include "analysis/anchor.h"
#include "analysis/deviation.h"
#include "edit/fairing/samples.h"
#include "eval/evaluation.h"
#include "model/edit.h"
#include "model/mirror.h"

enum {
    QUARTER = 15 /* spans of the ellipse */
};

/* Quarters of a noisy ellipse, mirrored in the x axis, on which the even ones start. */
static BtCurve *mirrored_arc(guint32 seed, int first, int quarters)
{
    g_autoptr(BtCurve) ellipse = noisy_ellipse(seed, 4 * QUARTER, 100, 0.05);
    BtCurve *curve = bt_curve_new(quarters * QUARTER + 1);
    for (int i = 0; i < curve->count; i++) {
        const int point = first * QUARTER + i;
        const BtVec position = ellipse->points[point].position;
        curve->points[i].position = point % (2 * QUARTER) == 0 ? creal(position) : position;
    }
    curve->mirror.is_on = true;
    return curve;
}

/* With the start on the axis, the end, and both. The whole then has at least so many extrema. */
static const struct {
    int first, quarters, extrema;
} ARCS[] = {{0, 1, 1}, {1, 1, 1}, {0, 2, 4}};

static void assert_within(const BtCurve *one, const BtCurve *other, double tolerance)
{
    g_autoptr(BtResult) a = bt_result_new(one, NULL);
    g_autoptr(BtResult) b = bt_result_new(other, NULL);
    g_assert_cmpint(b->solution->status, ==, BT_STATUS_OK);
    g_assert_cmpfloat(bt_deviation(a->path, b->path, NULL).distance, <=, tolerance);
    g_assert_cmpfloat(bt_deviation(b->path, a->path, NULL).distance, <=, tolerance);
}

static void test_a_mirrored_curve_is_fair_across_its_axis(void)
{
    for (guint32 seed = 0; seed < 4 * G_N_ELEMENTS(ARCS); seed++) {
        const gsize arc = seed % G_N_ELEMENTS(ARCS);
        g_autoptr(BtCurve) curve = mirrored_arc(seed, ARCS[arc].first, ARCS[arc].quarters);
        g_autoptr(BtOutcome) outcome = bt_fair(curve, 0.1, NULL, NULL);
        g_assert_true(outcome->curve->mirror.is_on);
        g_assert_cmpint(outcome->after.extrema, ==, ARCS[arc].extrema);
        for (int i = 0; i < curve->count; i++) {
            g_assert_cmpfloat(cabs(outcome->curve->points[i].position - curve->points[i].position), <=,
                              bt_curve_is_end(curve, i) ? 0 : 0.1);
        }
    }
}

static void test_a_simplified_whole_keeps_the_tolerance(void)
{
    for (guint32 seed = 0; seed < 4 * G_N_ELEMENTS(ARCS); seed++) {
        const gsize arc = seed % G_N_ELEMENTS(ARCS);
        g_autoptr(BtCurve) curve = mirrored_arc(seed, ARCS[arc].first, ARCS[arc].quarters);
        curve->points[0].corner = curve->points[curve->count - 1].corner = seed % 4 == 1;
        curve->points[QUARTER / 2].corner = seed % 4 == 2;
        g_autofree bool *chosen = seed % 4 == 3 ? stretch_of(curve, 0, QUARTER - 3) : NULL;
        g_autoptr(BtOutcome) outcome = bt_simplify(curve, 0.2, chosen, NULL);
        g_assert_true(outcome->curve->mirror.is_on);
        g_assert_cmpint(outcome->dropped, ==, 0);
        g_assert_cmpint(outcome->curve->count, <, curve->count - QUARTER / 3);
        assert_within(curve, outcome->curve, 0.2);
    }
}

static void test_a_mirrored_outline_is_made_editable(void)
{
    g_autoptr(BtDocument) document = document_from_text(
        "{'batten': 1, 'curves': [{'method': 'bezier', 'points': ["
        "{'x': 0, 'y': 0, 'controls': [[0, 20], [15, 40]]},"
        "{'x': 40, 'y': 40, 'controls': [[65, 40], [90, 20]]}, {'x': 120, 'y': 0, 'corner': true}]}]}",
        NULL);
    g_autoptr(BtCurve) outline = bt_edit_mirror(bt_document_curve(document, 0), 0, 0);
    for (const BtChange *change = (const BtChange[]){bt_simplify, bt_keep_nodes, NULL}; *change; change++) {
        g_autoptr(BtOutcome) outcome = (*change)(outline, 0.1, NULL, NULL);
        g_assert_true(outcome->curve->mirror.is_on);
        g_assert_false(outcome->curve->points[0].corner);
        g_assert_true(outcome->curve->points[outcome->curve->count - 1].corner);
        assert_within(outline, outcome->curve, 0.1);
    }
}

/* A noisy spiral that leaves the end of a short arc with G2, as a file in which the link has not been followed. */
static const char *linked_file(void)
{
    BtCurve *lead = CURVE("g3", false, {-30, 0.9}, {0, 0});
    TANGENT(lead, 1) = 0;
    BtCurve *spiral = noisy_spiral(1, "g3", 30, 0.02);
    spiral->points[0].position = bt_vec(-3, 2);
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    BtItem *item = bt_document_add(document, spiral);
    item->reference = bt_document_add(document, lead)->id;
    item->locked = true;
    spiral->links[BT_START] = (BtLink){.item = item->reference, .spot = {.share = 1}, .continuity = BT_G2};
    g_autofree char *text = document_text(document);
    return scratch_file("linked.batten", text);
}

static BtResult *first_result(const char *path)
{
    g_autofree char *text = file_text(path);
    g_autoptr(BtDocument) document = document_from_text(text, NULL);
    g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
    return bt_result_ref(results->results[0]);
}

static void test_the_commands_follow_and_keep_links(void)
{
    const char *path = linked_file();
    const char *output = scratch_file("changed.batten", NULL);
    g_autoptr(BtResult) before = first_result(path);
    for (const char *const *command = (const char *const[]){"fair", "simplify", NULL}; *command; command++) {
        g_auto(CliRun) run = run_cli(*command, path, "--tolerance", "0.1", "-o", output, NULL);
        g_assert_cmpint(run.status, ==, 0);
        g_autoptr(BtResult) after = first_result(output);
        g_assert_cmpint(after->interpolant.curve->links[BT_START].continuity, ==, BT_G2);
        g_autofree char *text = file_text(output);
        g_autoptr(BtDocument) document = document_from_text(text, NULL);
        g_assert_true(document->items[0]->reference == document->items[1]->id && document->items[0]->locked);
        g_assert_cmpuint(after->certificate->extrema->len, <=, 1);
        assert_within(before->interpolant.curve, after->interpolant.curve, 0.1);
    }
    g_auto(CliRun) run = run_cli("compare", path, NULL);
    g_autofree char *length = g_strdup_printf(" %.4f\n", bt_path_length(before->path));
    assert_contains(run.out, length);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/a-mirrored-curve-is-fair-across-its-axis", test_a_mirrored_curve_is_fair_across_its_axis);
    g_test_add_func("/a-simplified-whole-keeps-the-tolerance", test_a_simplified_whole_keeps_the_tolerance);
    g_test_add_func("/a-mirrored-outline-is-made-editable", test_a_mirrored_outline_is_made_editable);
    g_test_add_func("/the-commands-follow-and-keep-links", test_the_commands_follow_and_keep_links);
    return g_test_run();
}
