/* Boundary conditions as equations, and the paper's pseudo-inverse. */
#include "io/batten/formulas.h"
#include "kinds/curve.h"
#include "messages.h"
#include "model/conditions.h"
#include "model/edit.h"
#include "model/equation.h"
#include "model/pieces.h"
#include "support/files.h"

static const char *const SPARE[] = {"\"least-variation\"", "\"pseudo-inverse\""};

/* An arch of five points with these equations, which ; separates. */
static BtCurve *arch_with(const char *equations)
{
    BtCurve *curve = CURVE("g3-classic", false, {0, 0}, {100, 52}, {200, 70}, {300, 54}, {400, 4});
    g_auto(GStrv) texts = g_strsplit(equations, ";", -1);
    for (int i = 0; texts[i]; i++) {
        g_autoptr(BtEquation) equation = bt_equation_parse(texts[i], 0, curve->count, NULL, NULL);
        g_assert_nonnull(equation);
        g_autoptr(BtCurve) old = curve;
        curve = bt_edit_equation(old, i, equation);
    }
    return curve;
}

static double value_at(const BtResult *result, int point, BtPinKind kind)
{
    return result->interpolant.points[point].value[BT_LEAVING][kind];
}

static void assert_text(const BtCurve *curve, int index, const char *expected)
{
    g_autofree char *text = bt_equation_text(curve->equations->pdata[index], 0, NULL, NULL);
    g_assert_cmpstr(text, ==, expected);
}

static void test_equations_hold(void)
{
    for (guint k = 0; k < G_N_ELEMENTS(SPARE); k++) {
        g_autoptr(BtCurve) linear = arch_with("curvature(0) = 2 * curvature(4); slope(0) = 0; tangent(2) = 360");
        g_autoptr(BtCurve) first = bt_edit_option(linear, "spare", SPARE[k]);
        g_autoptr(BtResult) a = solve_lawfully(first, 3);
        assert_near(value_at(a, 0, BT_PIN_CURVATURE), 2 * value_at(a, 4, BT_PIN_CURVATURE), 1e-12);
        assert_near(a->path->segments[0].spiral.k[1], 0, 1e-14);
        assert_near(value_at(a, 2, BT_PIN_TANGENT), 0, 1e-8);
        g_assert_cmpint(a->solution->spare, ==, 0);

        g_autoptr(BtCurve) curved = arch_with("1 / curvature(0) = -300; length(0, 2) / length(4, 2) = 1.005");
        g_autoptr(BtCurve) second = bt_edit_option(curved, "spare", SPARE[k]);
        g_autoptr(BtResult) b = solve_lawfully(second, 3);
        assert_near(1 / value_at(b, 0, BT_PIN_CURVATURE), -300, 1e-7);
        assert_near(bt_result_length_between(b, 0, 2) / bt_result_length_between(b, 2, 4), 1.005, 1e-10);
        g_assert_cmpint(b->solution->spare, ==, 1);
    }
}

static void test_an_equation_can_stand_for_a_pin(void)
{
    g_autoptr(BtCurve) pinned = arch_with("");
    TANGENT(pinned, 0) = 40;
    CURVATURE(pinned, 4) = -0.002;
    g_autoptr(BtCurve) typed = arch_with("tangent(0) = 40; 500 * curvature(4) + 1 = 0");
    g_autoptr(BtResult) a = solve_lawfully(pinned, 3);
    g_autoptr(BtResult) b = solve_lawfully(typed, 3);
    assert_near(difference(a, b), 0, 1e-7);
}

static void test_what_cannot_hold_is_told(void)
{
    g_autoptr(BtCurve) contrary = arch_with("slope(0) = 0; slope(0) = 1e-5");
    assert_fails(contrary, "no-convergence", -1);

    g_autoptr(BtCurve) surplus = arch_with("slope(0) = 0; slope(3) = 0");
    TANGENT(surplus, 0) = 38;
    TANGENT(surplus, 4) = -35;
    g_autoptr(BtResult) a = solve_lawfully(surplus, 3);
    assert_told(a, "ignored", "p3");

    g_autoptr(BtCurve) broken = arch_with("slope(1) = slope(3); tangent(2) = 0; tangent(2) = -tangent(0) / 4");
    broken->points[2].corner = true;
    g_autoptr(BtResult) b = solve_lawfully(broken, 3);
    assert_told(b, "ignored", "p1 p2");
    assert_near(b->interpolant.points[2].value[BT_ARRIVING][BT_PIN_TANGENT], -value_at(b, 0, BT_PIN_TANGENT) / 4, 1e-8);

    g_autoptr(BtCurve) other = bt_edit_method(contrary, "g3");
    g_autoptr(BtResult) c = solve_lawfully(other, 3);
    g_assert_nonnull(bt_solution_find(c->solution, "ignored"));
}

static void test_faulty_texts_are_named(void)
{
    static const char *const CASES[][2] = {
        {"'slope(2) = 0'", "from 0 to 1"},
        {"'slope(-1) = 0'", "from 0 to 1"},
        {"'slope(0)'", "one ="},
        {"'slope(0) = 1 = 2'", "one ="},
        {"'slope(0)) = (1'", "in pairs"},
        {"'slope(0) = 3 mm'", "no units"},
        {"'slope(0) = W'", "“W” is no named"},
        {"'length(0) = 1'", "two points"},
        {"'slope = 1'", "one point"},
        {"'slope(0) = '", "worked out"},
        {"'slope(0) = \\u0002'", "worked out"},
        {"'1 = 2'", "needs a tangent"},
        {"'slope(0) = 1 / 0'", "worked out"},
        {"7", "list of at most"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text =
            g_strdup_printf("{'batten': 2, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 1, 'y': 0}],"
                            " 'options': {'equations': [%s]}}]}",
                            CASES[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_null(document_from_text(text, &error));
        assert_contains(error->message, "curves[0].options");
        assert_contains(error->message, CASES[i][1]);
    }
}

/* Whatever is done to the curve as a whole, it keeps its shape, and its equations stay short and can be read again. */
static void test_equations_follow_transforms(void)
{
    static const char *const CASES[] = {
        "curvature(0) = 2 * curvature(4); slope(0) = 0; tangent(2) = 0",
        "tangent(0) = -tangent(4) + 3; 1 / curvature(0) = -300; length(2, 4) = length(0, 2) - 1.5",
        "sin(tangent(2) - 1) = 0.01; slope(4) = 1e-6",
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (guint k = 0; k < G_N_ELEMENTS(CASES); k++) {
        BtCurve *curve = arch_with(CASES[k]);
        for (int step = 0; step < 40; step++) {
            g_autoptr(BtCurve) old = curve;
            const BtVec turn = g_rand_double_range(random, 0.5, 2) * bt_direction(g_rand_double_range(random, -4, 4));
            const BtAffine map = {.x = turn, .y = (step % 3 ? 1 : -1) * bt_left(turn)};
            g_autoptr(BtCurve) mapped = bt_edit_transform(old, NULL, map);
            curve = step % 2 ? bt_edit_reverse(mapped) : bt_curve_ref(mapped);
            g_autoptr(BtResult) before = solve_lawfully(old, 3);
            g_autoptr(BtResult) after = solve_lawfully(curve, 3);
            const BtVec place = bt_path_position(before->path, (BtPlace){0, 0.5});
            const BtVec image = bt_path_position(after->path, (BtPlace){step % 2 ? 3 : 0, 0.5});
            assert_near(cabs(image - bt_affine_position(map, place)), 0, 1e-7 * bt_path_length(after->path));
        }
        g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
        bt_document_add(document, curve);
        assert_reopens(document);
        for (guint i = 0; i < curve->equations->len; i++) {
            g_autofree char *text = bt_equation_text(curve->equations->pdata[i], 0, NULL, NULL);
            g_assert_cmpuint(strlen(text), <, 130);
        }
    }
}

static void test_equations_follow_their_points(void)
{
    g_autoptr(BtCurve) curve = arch_with("curvature(0) = 2 * curvature(4); length(2, 3) = 103");
    g_autoptr(BtCurve) longer = bt_edit_insert(curve, 2, 0.5, bt_vec(250, 66));
    assert_text(longer, 0, "curvature(0) = 2 * curvature(5)");
    assert_text(longer, 1, "length(2, 4) = 103");
    g_autoptr(BtCurve) shorter = bt_edit_delete(curve, (bool[]){true, false, false, false, false});
    g_autoptr(BtCurve) part = bt_edit_part(curve, 1, 3);
    g_autoptr(BtCurve) both = bt_edit_append(part, shorter, BT_SEAM_SPAN);
    g_assert_cmpint(bt_curve_equation_count(both), ==, 2);
    assert_text(both, 0, "length(1, 2) = 103");
    assert_text(both, 1, "length(5, 6) = 103");
}

static void test_equations_follow_named_values(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", "kuroda-equations.batten", NULL);
    g_autofree char *text = file_text(path);
    g_autoptr(BtDocument) document = read_document(text, NULL);
    g_autoptr(BtDocument) changed = bt_document_with_value(document, "ratio", "3", NULL);
    g_autoptr(BtResult) result = solve_lawfully(bt_document_curve(changed, 0), 3);
    assert_near(value_at(result, 0, BT_PIN_CURVATURE), 3 * value_at(result, 4, BT_PIN_CURVATURE), 1e-12);
    g_autoptr(BtDocument) renamed = bt_document_value_renamed(changed, "ratio", "slope", NULL);
    assert_text(bt_document_curve(renamed, 0), 0, "curvature(0) = slope * curvature(4)");
    g_autoptr(BtDocument) without = bt_document_without_value(renamed, "slope", NULL);
    assert_text(bt_document_curve(without, 0), 0, "curvature(0) = (3) * curvature(4)");

    g_auto(CliRun) good = run_cli("solve", path, "--option", "equations=[\"tangent(2) = ratio\"]", NULL);
    g_assert_cmpint(good.status, ==, 0);
    g_auto(CliRun) bad = run_cli("solve", path, "--option", "equations=[\"tangent(9) = 0\"]", NULL);
    g_assert_cmpint(bad.status, ==, 2);
    assert_contains(bad.err, "from 0 to 4");
}

static void test_format_1_knows_none_of_this(void)
{
    static const char POINTS[] =
        "'method': 'g3-classic', 'points': [{'x': 0, 'y': 0, 'handles': 'mine'}, {'x': 9, 'y': 4},"
        " {'x': 20, 'y': 5}, {'x': 30, 'y': 1}]";
    g_autofree char *plain = g_strdup_printf("{'batten': 1, 'curves': [{%s}]}", POINTS);
    g_autofree char *own = g_strdup_printf(
        "{'batten': 1, 'curves': [{%s, 'options': {'spare': 'pseudo-inverse', 'equations': ['tangent(0) = 9', 7]}}]}",
        POINTS);
    g_autoptr(BtDocument) without = document_from_text(plain, NULL);
    g_autoptr(BtDocument) with = document_from_text(own, NULL);
    g_autoptr(BtResult) a = solve_lawfully(bt_document_curve(without, 0), 3);
    g_autoptr(BtResult) b = solve_lawfully(bt_document_curve(with, 0), 3);
    assert_near(difference(a, b), 0, 0);
    g_autofree char *saved = document_text(with);
    assert_contains(saved, "\"batten\": 1");
    assert_contains(saved, "\"equations\": [\"tangent(0) = 9\", 7]");

    bt_document_put(with, 0, bt_edit_option(bt_document_curve(with, 0), "spare", SPARE[1]));
    g_autofree char *later = document_text(with);
    assert_contains(later, "\"batten\": 2");
    assert_contains(later, "\"own\": {\"spare\"");
    assert_reopens(with);
}

/* Its steps are the shortest, so it ends nearer than the other choice to where it starts, which is the cubic. */
static void test_the_pseudo_inverse_stays_near_the_cubic(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3-classic", false, {0.6, 10.5}, {4, 11.2}, {7.2, 7.9}, {10.6, 5.7}, {13.9, 8.9},
                                     {16.3, 14}, {19.8, 17.4}, {23.3, 16.6});
    g_autoptr(BtCurve) natural = bt_edit_method(curve, "cubic");
    g_autoptr(BtCurve) start = bt_edit_option(natural, "ends", "\"not-a-knot\"");
    g_autoptr(BtResult) cubic = solve_lawfully(start, 2);
    double apart[2];
    for (int k = 0; k < 2; k++) {
        g_autoptr(BtCurve) chosen = bt_edit_option(curve, "spare", SPARE[k]);
        g_autoptr(BtResult) result = solve_lawfully(chosen, 3);
        apart[k] = farthest_from(result->path, cubic->path, 8);
    }
    g_assert_cmpfloat(apart[1], <, apart[0]);
}

static void test_three_conditions_leave_the_pseudo_inverse_no_choice(void)
{
    g_autoptr(BtCurve) curve = arch_with("slope(0) = 0");
    curve->points[3].span = BT_SPAN_ARC;
    g_autoptr(BtCurve) paper = bt_edit_option(curve, "spare", SPARE[1]);
    g_autoptr(BtResult) a = solve_lawfully(curve, 3);
    g_autoptr(BtResult) b = solve_lawfully(paper, 3);
    assert_near(difference(a, b), 0, 1e-8);
}

static void test_an_equation_holds_beside_a_length_across_a_corner(void)
{
    g_autoptr(BtCurve) arch = arch_with("tangent(0) = 40");
    arch->points[2].corner = true;
    g_autoptr(BtCurve) curve = bt_edit_length(arch, 1, 3, 204);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_assert_cmpint(result->solution->status, ==, BT_STATUS_OK);
    assert_near(value_at(result, 0, BT_PIN_TANGENT), 40, 1e-7);
    assert_near(result->interpolant.points[3].s - result->interpolant.points[1].s, 204, 1e-6);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/hold", test_equations_hold);
    g_test_add_func("/as-a-pin", test_an_equation_can_stand_for_a_pin);
    g_test_add_func("/cannot-hold", test_what_cannot_hold_is_told);
    g_test_add_func("/faulty-texts", test_faulty_texts_are_named);
    g_test_add_func("/transforms", test_equations_follow_transforms);
    g_test_add_func("/points", test_equations_follow_their_points);
    g_test_add_func("/named-values", test_equations_follow_named_values);
    g_test_add_func("/format-1", test_format_1_knows_none_of_this);
    g_test_add_func("/equations/length-across-a-corner", test_an_equation_holds_beside_a_length_across_a_corner);
    g_test_add_func("/pseudo-inverse/near-the-cubic", test_the_pseudo_inverse_stays_near_the_cubic);
    g_test_add_func("/pseudo-inverse/no-choice", test_three_conditions_leave_the_pseudo_inverse_no_choice);
    return g_test_run();
}
