/* Fair on outlines, and the same care in Simplify and in an export with the fewest nodes. */
#include "edit/fairing/fairing.h"
#include "edit/outline/fair-outline.h"
#include "io/read/reading.h"
#include "support/drawings.h"

static const char KINKED_O[] =
    "M300 812c-148 0-250-112-250-262s102-254 250-262c148 0 250 112 250 262s-102 262-250 262z";
static const char ROUNDED[] =
    "M20 0H80C91.046 0 100 8.954 100 20V40C100 51.046 91.046 60 80 60H20C8.954 60 0 51.046 0 40"
    "V20C0 8.954 8.954 0 20 0Z";
static const char SQUIRCLE[] = "M50 0C95 0 100 5 100 50S95 100 50 100S0 95 0 50S5 0 50 0Z";

/* In mm, with y up. */
static BtCurve *outline(const char *data)
{
    g_autofree char *svg =
        g_strdup_printf("<svg width='1000mm' height='1000mm' viewBox='0 -1000 1000 1000'><path d='%s'/></svg>", data);
    g_auto(Read) read = read_text("a.svg", svg);
    return bt_curve_ref(bt_document_curve(read.document, 0));
}

static BtVec handle(const BtCurve *curve, int node, BtSide side)
{
    int count = 0;
    const int span = side == BT_LEAVING ? node : (node + curve->count - 1) % curve->count;
    const BtVec *controls = bt_point_controls(&curve->points[span], &count);
    return controls[side == BT_LEAVING ? 0 : count - 1] - curve->points[node].position;
}

/* What it promises of every outline, measured afresh. */
static BtOutcome *fair_lawfully(const BtCurve *curve, BtFairTerms terms)
{
    BtOutcome *outcome = bt_fair_outline(curve, terms, NULL);
    g_assert_true(!outcome->curve != !outcome->reason);
    if (outcome->curve) {
        g_autoptr(BtResult) old = bt_result_new(curve, NULL);
        g_autoptr(BtResult) new = bt_result_new(outcome->curve, NULL);
        assert_same_shape(old, new, terms.tolerance);
        const BtFaults before = bt_faults_of(old->path, old->certificate, old->certificate->peak);
        const BtFaults after = bt_faults_of(new->path, new->certificate, old->certificate->peak);
        g_assert_true(outcome->curve->method == curve->method && outcome->curve->closed == curve->closed);
        g_assert_true(terms.keeps_nodes ? after.nodes == before.nodes : after.nodes <= before.nodes);
        g_assert_cmpint(after.kinks, <=, before.kinks);
        g_assert_cmpint(after.inflections, <=, before.inflections);
        g_assert_cmpint(after.bumps, <=, after.breaks < before.breaks ? MAX(before.bumps, 4) : before.bumps);
    }
    return outcome;
}

static void test_a_kink_goes_and_level_handles_stay(void)
{
    g_autoptr(BtCurve) curve = outline(KINKED_O);
    g_autoptr(BtOutcome) outcome = fair_lawfully(curve, (BtFairTerms){5, 0, false});
    g_assert_cmpint(outcome->before.faults.kinks, ==, 1);
    g_assert_cmpint(outcome->after.faults.kinks + outcome->after.faults.jumps, ==, 0);
    for (int i = 0; i < 8; i++) {
        const BtVec arm = handle(outcome->curve, i / 2, (BtSide)(i % 2));
        assert_near(i / 2 % 2 ? creal(arm) : cimag(arm), 0, 1e-9);
    }
}

static void test_it_rounds_to_whole_units(void)
{
    g_autoptr(BtCurve) curve = outline(KINKED_O);
    g_autoptr(BtOutcome) outcome = fair_lawfully(curve, (BtFairTerms){5, 1, true});
    g_assert_cmpint(outcome->after.faults.kinks, ==, 0);
    for (int i = 0; i < 8; i++) {
        const BtVec place = outcome->curve->points[i / 2].position + handle(outcome->curve, i / 2, (BtSide)(i % 2));
        assert_at(place, round(creal(place)), round(cimag(place)), 1e-9);
    }
}

static void test_lines_arcs_and_corners_stay(void)
{
    g_autoptr(BtCurve) rounded = outline(ROUNDED);
    g_autoptr(BtOutcome) untouched = fair_lawfully(rounded, (BtFairTerms){1, 0, false});
    g_assert_null(untouched->curve);

    g_autoptr(BtCurve) leaf = outline("M0 0C10 30 30 51 60 50C80 50 95 30 100 0L50-20Z");
    g_autoptr(BtOutcome) outcome = fair_lawfully(leaf, (BtFairTerms){1, 0, true});
    g_assert_cmpint(outcome->after.faults.kinks, ==, 0);
    for (int i = 0; i < 4; i++) {
        g_assert_true(i == 1 || outcome->curve->points[i].position == leaf->points[i].position);
        g_assert_true(i < 2 || !outcome->curve->points[i].controls);
    }
}

/* Asserts that the path's mirror image in x = 50 lies on it. */
static void assert_symmetric(const BtCurve *curve, double distance)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    for (int i = 0; i < 8 * result->path->count; i++) {
        const BtVec image = 100 - conj(bt_path_position(result->path, (BtPlace){i / 8, i % 8 / 8.0}));
        assert_near(cabs(bt_path_position(result->path, bt_path_nearest(result->path, image)) - image), 0, distance);
    }
}

static void test_symmetry_stays(void)
{
    g_autoptr(BtCurve) shield = outline("M50 0C62 6 72 6.5 82 5C83 32 75 52 50 66C25 52 17 32 18 5C28 6.5 38 6 50 0Z");
    g_autoptr(BtOutcome) outcome = fair_lawfully(shield, (BtFairTerms){0.5, 0, false});
    g_assert_cmpint(outcome->after.faults.bumps, <, outcome->before.faults.bumps);
    assert_symmetric(outcome->curve, 1e-7);
}

static void test_make_editable_keeps_what_was_constructed(void)
{
    g_autoptr(BtCurve) rounded = outline(ROUNDED);
    g_autoptr(BtOutcome) outcome = bt_simplify_fair(rounded, 0.1, NULL, NULL);
    g_autoptr(BtResult) result = bt_result_new(outcome->curve, NULL);
    g_assert_cmpint(outcome->curve->count, ==, 8);
    for (int i = 0; i < result->path->count; i++) {
        const double curvature = fabs(bt_segment_jet(&result->path->segments[i], 0.3).curvature);
        g_assert_true(bt_segment_is_circular(&result->path->segments[i]));
        assert_near(curvature * (curvature - 1 / 20.0), 0, 1e-6);
    }

    g_autoptr(BtCurve) squircle = outline(SQUIRCLE);
    g_autoptr(BtOutcome) editable = bt_simplify_fair(squircle, 0.2, NULL, NULL);
    assert_symmetric(editable->curve, 1e-6);

    /* A smooth join of a line and a curve becomes no corner. */
    g_autoptr(BtCurve) shield = outline("M10 0H90V50C90 80 70 100 50 110C30 100 10 80 10 50Z");
    g_autoptr(BtOutcome) eased = bt_simplify(shield, 0.05, NULL, NULL);
    int corners = 0;
    for (int i = 0; i < eased->curve->count; i++) {
        corners += eased->curve->points[i].corner;
    }
    g_assert_cmpint(corners, ==, 3);
    assert_symmetric(eased->curve, 1e-6);
}

static void test_the_fewest_nodes_are_symmetric(void)
{
    g_autoptr(BtEvaluation) squircle = drawing("'curves': [{'rectangle': {'x': 50, 'y': 0, 'width': 100, 'height': 100,"
                                               " 'round': {'radius': 30, 'smoothness': 0.6}}}]");
    for (int i = 0; i < 4; i++) {
        g_auto(BtExport) export = bt_export_of(squircle->document);
        export.tolerance = i < 2 ? 0.3 : 0.02;
        export.fewest = true;
        export.extremes = i % 2;
        export.is_for_clipboard = true;
        g_autoptr(GBytes) svg = bt_format_write(&bt_format_svg, &export, NULL);
        g_assert_nonnull(svg);
        g_assert_cmpuint(export.nodes->len, >=, 8);
        for (guint k = 0; k < export.nodes->len; k++) {
            const BtVec image = 100 - conj(g_array_index(export.nodes, BtVec, k));
            double nearest = INFINITY;
            for (guint m = 0; m < export.nodes->len; m++) {
                nearest = fmin(nearest, cabs(g_array_index(export.nodes, BtVec, m) - image));
            }
            assert_near(nearest, 0, 1e-5);
        }
    }
}

static BtCurve *random_outline(GRand *random)
{
    const int count = g_rand_int_range(random, 3, 8);
    const double noise = pow(10, g_rand_double_range(random, -1, 1.3));
    g_autoptr(GString) data = g_string_new("M100 0");
    for (int i = 1; i <= 3 * count; i++) {
        const BtVec jitter = bt_vec(g_rand_double_range(random, -1, 1), g_rand_double_range(random, -1, 1));
        const BtVec place = (i % 3 ? 100 + 300.0 / count / count : 100) * bt_direction(2 * G_PI * i / (3 * count)) +
                            (i < 3 * count ? noise * jitter : 0);
        g_string_append_printf(data, "%s%d %d", i % 3 == 1 ? "C" : " ", (int)lround(4 * creal(place)) - 300,
                               (int)lround(4 * cimag(place)));
    }
    g_string_append(data, g_rand_boolean(random) ? "Z" : "");
    return outline(data->str);
}

static void test_no_contour_gets_worse(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(19);
    int changed = 0;
    for (int i = 0; i < 24; i++) {
        g_autoptr(BtCurve) curve = random_outline(random);
        const BtFairTerms terms = {pow(10, g_rand_double_range(random, 0, 1.3)), i % 3 == 0, i % 4 == 0};
        g_autoptr(BtOutcome) outcome = fair_lawfully(curve, terms);
        changed += outcome->curve != NULL;
    }
    g_assert_cmpint(changed, >=, 8);
}

static void test_it_can_be_cancelled(void)
{
    g_autoptr(BtCurve) curve = outline(KINKED_O);
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_assert_null(bt_fair_outline(curve, (BtFairTerms){5, 0, false}, cancel));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/outline/kink", test_a_kink_goes_and_level_handles_stay);
    g_test_add_func("/outline/whole-units", test_it_rounds_to_whole_units);
    g_test_add_func("/outline/lines-arcs-corners", test_lines_arcs_and_corners_stay);
    g_test_add_func("/outline/symmetry", test_symmetry_stays);
    g_test_add_func("/outline/make-editable", test_make_editable_keeps_what_was_constructed);
    g_test_add_func("/outline/fewest", test_the_fewest_nodes_are_symmetric);
    g_test_add_func("/outline/never-worse", test_no_contour_gets_worse);
    g_test_add_func("/outline/cancelled", test_it_can_be_cancelled);
    return g_test_run();
}
