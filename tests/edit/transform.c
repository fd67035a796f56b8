#include "edit/drawings.h"
#include "edit/items.h"
#include "io/batten/batten.h"
#include "io/import/merge.h"
#include "model/backdrop.h"
#include "model/mirror.h"

/* Asserts that `after` is `before` transformed, place by place. */
static void assert_transformed(const BtCurve *before, const BtCurve *after, BtAffine transform, double slack)
{
    g_autoptr(BtResult) old = bt_result_new(before, NULL);
    g_autoptr(BtResult) new = bt_result_new(after, NULL);
    g_assert_true(old->path && new->path);
    for (int i = 0; i <= 16; i++) {
        const BtVec expected = bt_affine_position(transform, position_at(old, length_of(old) * i / 16));
        assert_near(cabs(position_at(new, length_of(new) * i / 16) - expected), 0, slack * length_of(new));
    }
}

static void test_a_similarity_keeps_the_shape(gconstpointer data)
{
    const BtMethod *method = data;
    g_autoptr(BtCurve) curve = arch(method->name);
    TANGENT(curve, 0) = 44;
    CURVATURE(curve, 4) = -0.0065;
    const BtAffine transforms[] = {
        bt_translation(bt_vec(-300, 70)),
        bt_rotation(bt_vec(20, 10), 170),
        bt_scaling(bt_vec(5, 5), 2.5, 2.5),
        bt_reflection(bt_vec(10, -4), 25),
    };
    for (guint i = 0; i < G_N_ELEMENTS(transforms); i++) {
        g_autoptr(BtCurve) moved = bt_edit_transform(curve, NULL, transforms[i]);
        assert_transformed(curve, moved, transforms[i], 1e-5);
    }
}

static void test_pins_and_lengths_follow(void)
{
    g_autoptr(BtCurve) curve = arch("g3");
    TANGENT(curve, 0) = 30;
    CURVATURE(curve, 2) = -0.01;
    bt_curve_add_length(curve, 0, 2, 80);
    g_autoptr(BtCurve) turned = bt_edit_transform(curve, NULL, bt_rotation(0, 15));
    g_assert_cmpfloat(TANGENT(turned, 0), ==, 45);
    g_autoptr(BtCurve) flipped = bt_edit_transform(curve, NULL, bt_scaling(0, 4, -4));
    g_assert_cmpfloat(TANGENT(flipped, 0), ==, -30);
    g_assert_cmpfloat(CURVATURE(flipped, 2), ==, 0.0025);
    g_assert_cmpfloat(flipped->lengths[0].length, ==, 320);
    g_assert_true(isnan(TANGENT(flipped, 1)));
}

static void test_only_what_is_chosen_moves(void)
{
    g_autoptr(BtCurve) curve = arch("g3");
    TANGENT(curve, 4) = -25;
    bt_curve_add_length(curve, 0, 1, 40);
    bt_curve_add_length(curve, 1, 3, 95);
    g_autoptr(BtCurve) scaled =
        bt_edit_transform(curve, (bool[]){true, true, false, false, false}, bt_scaling(0, 2, 2));
    g_assert_true(scaled->points[1].position == bt_vec(60, 44) && scaled->points[2].position == bt_vec(70, 33));
    g_assert_cmpfloat(scaled->lengths[0].length, ==, 80);
    g_assert_cmpfloat(scaled->lengths[1].length, ==, 95);
    g_assert_cmpfloat(TANGENT(scaled, 4), ==, -25);
}

/* The ellipse with half axes a and b has the curvature a / b² at the end of a. */
static void test_a_stretched_circle_has_the_pins_of_an_ellipse(void)
{
    g_autoptr(BtCurve) circle = curve_on_circle("g3", true, 1, (double[]){0, 90, 180, 270}, 4);
    for (int i = 0; i < 4; i++) {
        TANGENT(circle, i) = 90 * (i + 1);
        CURVATURE(circle, i) = 1;
    }
    g_autoptr(BtCurve) ellipse = bt_edit_transform(circle, NULL, bt_scaling(0, 3, 2));
    assert_near(CURVATURE(ellipse, 0), 3.0 / 4, 1e-14);
    assert_near(CURVATURE(ellipse, 1), 2.0 / 9, 1e-14);
    g_autoptr(BtCurve) flattened = bt_edit_transform(circle, NULL, bt_scaling(0, 3, 0));
    g_assert_true(flattened->points[1].position == circle->points[1].position);
}

static void test_a_drawn_target_follows(void)
{
    g_autoptr(BtCurve) plain = arch("quintic");
    g_autoptr(BtCurve) curve = bt_edit_option(
        plain, "target", "{\"shape\": \"drawn\", \"values\": [[0, -90], [0.5, -130], [1, -180]], \"move\": 3}");
    g_autoptr(BtCurve) flipped = bt_edit_transform(curve, NULL, bt_scaling(0, -10, 10));
    assert_transformed(curve, flipped, bt_scaling(0, -10, 10), 1e-6);
}

static BtCurve *two_cubics(void)
{
    BtCurve *curve = CURVE("bezier", false, {0, 0}, {30, 20}, {70, 0});
    bt_point_set_controls(&curve->points[0], (BtVec[]){bt_vec(5, 10), bt_vec(20, 20)}, 2);
    bt_point_set_controls(&curve->points[1], (BtVec[]){bt_vec(50, 20), bt_vec(65, 10)}, 2);
    return curve;
}

static void test_control_points_follow(void)
{
    g_autoptr(BtCurve) curve = two_cubics();
    g_autoptr(BtCurve) moved = bt_edit_transform(curve, NULL, bt_reflection(bt_vec(3, 1), 70));
    assert_transformed(curve, moved, bt_reflection(bt_vec(3, 1), 70), 1e-10);
}

static void test_a_control_point_turns_its_partner(void)
{
    g_autoptr(BtCurve) curve = two_cubics();
    int count = 0;
    g_autoptr(BtCurve) smooth = bt_edit_control(curve, 0, 1, bt_vec(26, 17), true);
    assert_near(cabs(bt_point_controls(&smooth->points[1], &count)[0] - bt_vec(46, 32)), 0, 1e-12);
    g_autoptr(BtCurve) kinked = bt_edit_control(curve, 0, 1, bt_vec(26, 17), false);
    g_assert_true(bt_point_controls(&kinked->points[0], &count)[1] == bt_vec(26, 17));
    g_assert_true(bt_point_controls(&kinked->points[1], &count)[0] == bt_vec(50, 20));
}

static void test_a_unit_is_converted_or_relabelled(void)
{
    g_autoptr(BtDocument) document = document_from_text(
        "{'batten': 1, 'units': 'in', 'guides': [{'x': 2}], 'picture': {'path': 'a.png', 'x': 1, 'pixel': 0.5},"
        " 'curves': [{'mirror': {'x': 1}, 'points': [{'x': 1, 'y': 0, 'curvature': 2.54}, {'x': 2, 'y': 1}]}]}",
        NULL);
    g_autoptr(BtDocument) converted = bt_document_converted(document, BT_UNIT_MM);
    g_assert_cmpint(converted->unit, ==, BT_UNIT_MM);
    assert_near(cabs(bt_document_curve(converted, 0)->points[1].position - bt_vec(50.8, 25.4)), 0, 1e-13);
    assert_near(CURVATURE(bt_document_curve(converted, 0), 0), 0.1, 1e-15);
    assert_near(creal(bt_document_curve(converted, 0)->mirror.origin), 25.4, 1e-13);
    assert_near(converted->guides[0].position, 50.8, 1e-13);
    assert_near(converted->picture.pixel, 12.7, 1e-13);

    g_autoptr(BtDocument) relabelled = bt_document_relabelled(document, BT_UNIT_M);
    g_assert_true(relabelled->unit == BT_UNIT_M && bt_document_curve(relabelled, 0) == bt_document_curve(document, 0));
    g_autoptr(BtDocument) far = bt_document_with_guide(relabelled, 0, true, 2e6);
    g_assert_null(bt_document_converted(far, BT_UNIT_MM));
}

/* With the items of `source` from `first` on. */
static BtDocument *pasted(const BtDocument *document, const BtDocument *source, int first)
{
    g_autoptr(BtIdSet) chosen = bt_id_set_new(0);
    for (int i = first; i < source->count; i++) {
        bt_id_set_add(chosen, id_at(source, i));
    }
    g_autofree char *text = bt_items_to_text(source, chosen);
    g_autoptr(BtDocument) read = document_from_text(text, NULL);
    return bt_document_merge(document, read, NULL);
}

static void test_pasted_curves_keep_their_size_and_their_relations(void)
{
    g_autoptr(BtCurve) half = arch("g3");
    BtCurve *trunk = bt_edit_mirror(half, -10, 90);
    g_autoptr(BtDocument) source = DOCUMENT(arch("cubic"), trunk, branch_from(trunk, 1, 230, "g3", BT_G2));
    g_autoptr(BtDocument) in_cm = bt_document_relabelled(source, BT_UNIT_CM);
    g_autoptr(BtDocument) both = pasted(in_cm, source, 1);
    g_assert_cmpint(both->count, ==, 5);
    g_assert_cmpuint(bt_document_curve(both, 4)->links[BT_START].item, ==, both->items[3]->id);
    assert_near(cabs(10 * start_of(both, both->items[4]->id) - start_of(source, source->items[2]->id)), 0, 1e-7);

    g_autoptr(BtDocument) alone = pasted(source, source, 2);
    g_assert_false(bt_curve_has_links(bt_document_curve(alone, 3)));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("transform/similarity", test_a_similarity_keeps_the_shape);
    g_test_add_func("/transform/pins", test_pins_and_lengths_follow);
    g_test_add_func("/transform/chosen", test_only_what_is_chosen_moves);
    g_test_add_func("/transform/ellipse", test_a_stretched_circle_has_the_pins_of_an_ellipse);
    g_test_add_func("/transform/target", test_a_drawn_target_follows);
    g_test_add_func("/transform/controls", test_control_points_follow);
    g_test_add_func("/transform/one-control", test_a_control_point_turns_its_partner);
    g_test_add_func("/transform/units", test_a_unit_is_converted_or_relabelled);
    g_test_add_func("/transform/paste", test_pasted_curves_keep_their_size_and_their_relations);
    return g_test_run();
}
