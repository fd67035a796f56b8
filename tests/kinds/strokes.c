/* A stroke's outline bounds just what its nib covers. */
#include "edit/boolean.h"
#include "edit/fairing/fairing.h"
#include "edit/plain.h"
#include "geom/region/material.h"
#include "kinds/stroke.h"
#include "model/edit.h"
#include "support/drawings.h"

#define SWASH                                                                                          \
    "{'points': [{'x': 0, 'y': 0, 'width': 0}, {'x': 40, 'y': 25}, {'x': 100, 'y': 32, 'width': 12}, " \
    "{'x': 140, 'y': 22}, {'x': 170, 'y': 5, 'width': 2}]}"

static BtEvaluation *stroked(const char *spine, const char *keys)
{
    return drawing("'curves': [%s, {'stroke': {'curve': 0, %s}}]", spine, keys);
}

static void test_a_straight_stroke_has_its_area(void)
{
    const char *line = "{'points': [{'x': 0, 'y': 0}, {'x': 100, 'y': 0}]}";
    g_autoptr(BtEvaluation) round = stroked(line, "'width': 10");
    assert_near(round->results[1]->certificate->measures.area, 1000 + 25 * G_PI, 1e-8);
    assert_continuous(round->results[1]->path, 1);
    g_autoptr(BtEvaluation) broad = stroked(line, "'width': 10, 'nib': 30");
    assert_near(broad->results[1]->certificate->measures.area, 500, 1e-8);
    g_autoptr(BtEvaluation) edgewise = stroked(line, "'width': 10, 'nib': 0");
    g_assert_nonnull(bt_solution_find(edgewise->results[1]->solution, "infeasible"));

    g_autoptr(BtEvaluation) bow =
        stroked("{'arc': {'radius': 50, 'angle': 20, 'sweep': 140}}", "'width': 10, 'nib': 90");
    g_assert_cmpuint(bow->results[1]->certificate->extrema->len, ==, 0);
}

/* How far a place lies outside the nib's nearest print, of many along the spine. */
static double clearance(const BtVec *centres, int count, BtVec place, double width, double nib)
{
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        const BtVec step = (place - centres[i]) * (isnan(nib) ? 1 : bt_direction_of_degrees(-nib));
        const BtVec next = (place - centres[MIN(i + 1, count - 1)]) * (isnan(nib) ? 1 : bt_direction_of_degrees(-nib));
        const bool is_crossed = cimag(step) * cimag(next) <= 0;
        least = fmin(least, isnan(nib)   ? cabs(step) - width / 2
                            : is_crossed ? fabs(creal(step)) - width / 2
                                         : INFINITY);
    }
    return least;
}

static void assert_covers(const BtEvaluation *both, GRand *random)
{
    enum {
        PRINTS = 3000
    };
    const BtStrokeItem *stroke = bt_item_stroke(both->document->items[1]);
    const BtPath *spine = both->results[0]->path;
    const BtPath *outline = both->results[1]->path;
    g_assert_nonnull(outline);
    g_assert_true(outline->closed);
    assert_no_gap(outline, 1e-6 * bt_path_length(outline));
    g_autofree BtVec *centres = g_new(BtVec, PRINTS);
    for (int i = 0; i < PRINTS; i++) {
        centres[i] =
            bt_path_position(spine, bt_path_place(spine, bt_path_length(spine) * i / (PRINTS - 1), BT_LEAVING));
    }
    g_autoptr(BtMaterial) ink = bt_material_new(&outline, 1, BT_FILL_NONZERO);
    for (int i = 0; i < 150; i++) {
        const BtVec centre = centres[g_rand_int_range(random, 0, PRINTS)];
        const double distance = stroke->width * g_rand_double(random);
        const BtVec place = centre + distance * bt_direction(g_rand_double_range(random, 0, 2 * G_PI));
        const double outside = clearance(centres, PRINTS, place, stroke->width, stroke->nib);
        if (fabs(outside) > 2 * bt_path_length(spine) / PRINTS && bt_material_holds(ink, place) != (outside < 0)) {
            g_error("%g, %g is %g outside the nib:\n%s", creal(place), cimag(place), outside,
                    document_text(both->document));
        }
    }
}

static void test_it_covers_what_the_nib_does(void)
{
    const char *const spines[] = {
        "{'circle': {'radius': 20}}",
        "{'circle': {'radius': 3}}",
        "{'ellipse': {'width': 100, 'height': 20}}",
        "{'rectangle': {'width': 80, 'height': 50, 'round': {'radius': 3, 'smoothness': 0.6}}}",
        "{'rectangle': {'width': 80, 'height': 50}}",
        "{'arc': {'radius': 30, 'sweep': 350}}",
        "{'mirror': {'angle': 90}, 'points': [{'x': 0, 'y': 0, 'corner': true}, {'x': 30, 'y': 40}, {'x': 0, 'y': "
        "100}]}",
        "{'points': [{'x': 0, 'y': 0}, {'x': 50, 'y': 0, 'corner': true}, {'x': 0, 'y': 4, 'corner': true}, {'x': 2, "
        "'y': 6}]}",
        "{'circle': {'radius': 40}, 'trim': {'from_span': 1, 'from_share': 0.5, 'to_span': 0, 'to_share': 0.25}}",
    };
    g_autoptr(GRand) random = g_rand_new_with_seed(20);
    for (guint i = 0; i < 2 * G_N_ELEMENTS(spines); i++) {
        g_autoptr(BtEvaluation) both = stroked(spines[i / 2], i % 2 ? "'width': 12, 'nib': 35" : "'width': 12");
        assert_covers(both, random);
    }
    for (int i = 0; i < (g_test_slow() ? 400 : 12); i++) {
        BtDocument *document = bt_document_new(BT_UNIT_MM);
        BtCurve *spine = random_walk(random, i % 3 ? "g3" : "cubic", 6, 110, 4);
        spine->points[2].corner = i % 4 < 2;
        BtStrokeItem *stroke = bt_stroke_copy(&(BtStrokeItem){
            bt_document_add(document, spine)->id, g_rand_double_range(random, 2, 30), i % 2 ? 17.0 * i : NAN, NULL});
        bt_document_append(document, bt_item_new(&bt_kind_stroke, stroke));
        g_atomic_rc_box_release(stroke);
        g_autoptr(BtEvaluation) both = evaluated(document);
        if (both->results[0]->path) {
            assert_covers(both, random);
        }
    }
}

static void test_union_parts_a_ring_from_its_hole(void)
{
    g_autoptr(BtEvaluation) ring = stroked("{'circle': {'radius': 20}}", "'width': 10");
    g_autoptr(BtIdSet) selection = bt_id_set_new(id_at(ring->document, 1));
    g_autoptr(BtIdSet) made = bt_id_set_new(0);
    g_autoptr(BtEvaluation) parted =
        evaluated(bt_document_boolean(ring->document, ring, selection, BT_UNION, 1, made, NULL));
    g_assert_cmpint(parted->document->count, ==, 3);
    assert_near(parted->results[1]->certificate->measures.area + parted->results[2]->certificate->measures.area,
                G_PI * (25 * 25 - 15 * 15), 1e-5);
}

static double width_near(const BtResult *outline, BtVec place)
{
    return 2 * cabs(bt_path_position(outline->path, bt_path_nearest(outline->path, place)) - place);
}

static void test_it_is_as_wide_as_its_points_say(void)
{
    g_autoptr(BtEvaluation) swash = stroked(SWASH, "'width': 1");
    g_autoptr(GArray) stations = bt_stroke_stations(bt_item_stroke(swash->document->items[1]), swash->results[0]);
    const BtStrokeStation *at = (gconstpointer)stations->data;
    g_assert_cmpint(swash->results[1]->solution->status, ==, BT_STATUS_OK);
    for (guint i = 0; i < stations->len; i++) {
        g_assert_true(at[i].is_set == (i % 2 == 0));
        assert_near(width_near(swash->results[1], at[i].place), at[i].width, 1e-4);
    }
    g_assert_true(at[1].width > 0 && at[1].width < 12 && at[3].width > 2 && at[3].width < 12);

    g_autoptr(BtEvaluation) steep =
        stroked("{'points': [{'x': 0, 'y': 0, 'width': 1}, {'x': 5, 'y': 0, 'width': 30}]}", "'width': 1");
    g_assert_nonnull(bt_solution_find(steep->results[1]->solution, "relaxed"));
    assert_faulty("'curves': [{'points': [{'x': 0, 'y': 0, 'width': -1}]}]", "width", "0");
    assert_faulty("'curves': [{'stroke': {'curve': 3}}]", "stroke", "curve");
}

static void test_widths_outlast_other_points(void)
{
    g_autoptr(BtEvaluation) before = stroked(SWASH, "'width': 1");
    const BtCurve *spine = bt_document_curve(before->document, 0);
    g_autoptr(BtEvaluation) reversed =
        evaluated(bt_document_reversed(before->document, NULL, id_at(before->document, 0)));
    assert_same_shape(reversed->results[1], before->results[1], 1e-4);

    g_autoptr(BtOutcome) simpler = bt_simplify_fair(spine, 0.3, NULL, NULL);
    g_autoptr(BtEvaluation) simplified = evaluated(with_curve_at(before->document, 0, bt_curve_ref(simpler->curve)));
    assert_same_shape(simplified->results[1], before->results[1], 1);

    g_autoptr(BtEvaluation) orphan = evaluated(without_item(before->document, 0));
    assert_same_shape(orphan->results[0], before->results[1], 1e-2);
}

static void test_the_first_width_changes_one_place(void)
{
    g_autoptr(BtCurve) plain = CURVE("g3", false, {0, 0}, {40, 25}, {100, 32}, {170, 5});
    g_autoptr(BtCurve) first = bt_edit_width(plain, 1, 9, 2);
    g_assert_true(first->points[0].width == 2 && first->points[1].width == 9 && first->points[3].width == 2);
    g_assert_true(isnan(first->points[2].width));
    g_autoptr(BtCurve) freed = bt_edit_width(first, 0, NAN, 2);
    g_assert_true(isnan(freed->points[0].width) && freed->points[3].width == 2);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/strokes/straight", test_a_straight_stroke_has_its_area);
    g_test_add_func("/strokes/covers", test_it_covers_what_the_nib_does);
    g_test_add_func("/strokes/union", test_union_parts_a_ring_from_its_hole);
    g_test_add_func("/strokes/widths", test_it_is_as_wide_as_its_points_say);
    g_test_add_func("/strokes/outlast", test_widths_outlast_other_points);
    g_test_add_func("/strokes/first-width", test_the_first_width_changes_one_place);
    return g_test_run();
}
