/* Booleans and growth, judged by which places they hold. */
#include "geom/region/material.h"
#include "geom/crossing.h"
#include "support/drawings.h"

static BtMaterial *material_of(const BtEvaluation *drawing, int first, int count)
{
    g_autofree const BtPath **paths = g_new(const BtPath *, count);
    for (int i = 0; i < count; i++) {
        paths[i] = drawing->results[first + i]->path;
    }
    return bt_material_new(paths, count, BT_FILL_NESTED);
}

static const BtPath *loop_at(const GArray *loops, guint index)
{
    return g_array_index(loops, BtLoop, index).path;
}

static BtMaterial *material_within(const GArray *loops)
{
    g_autofree const BtPath **paths = g_new(const BtPath *, loops->len + 1);
    for (guint i = 0; i < loops->len; i++) {
        paths[i] = loop_at(loops, i);
        assert_no_gap(paths[i], 1e-4);
    }
    return bt_material_new(paths, (int)loops->len, BT_FILL_NONZERO);
}

static double area_of(const GArray *loops)
{
    double area = 0;
    for (guint i = 0; i < loops->len; i++) {
        g_autoptr(BtCertificate) certificate = bt_certificate_new(loop_at(loops, i));
        area += certificate->measures.area;
    }
    return area;
}

static double distance_to(const BtEvaluation *drawing, BtVec place)
{
    double least = INFINITY;
    for (int i = 0; i < drawing->document->count; i++) {
        const BtPath *path = drawing->results[i]->path;
        least = fmin(least, cabs(bt_path_position(path, bt_path_nearest(path, place)) - place));
    }
    return least;
}

static void assert_grows(const BtEvaluation *part, double distance, guint count, double area)
{
    g_autoptr(BtMaterial) material = material_of(part, 0, part->document->count);
    g_autoptr(GArray) loops = bt_material_grown(material, distance, NULL);
    g_assert_cmpuint(loops->len, ==, count);
    assert_near(area_of(loops), area, 1e-7);
}

static void test_a_hole_shrinks_and_vanishes(void)
{
    g_autoptr(BtEvaluation) plate =
        drawing("'curves': [{'rectangle': {'width': 100, 'height': 60}}, {'circle': {'radius': 10}}]");
    assert_grows(plate, 1, 2, 6000 + 320 + G_PI - 81 * G_PI);
    assert_grows(plate, -1, 2, 98 * 58 - 121 * G_PI);
    assert_grows(plate, 11, 1, 6000 + 320 * 11 + 121 * G_PI);
    assert_grows(plate, -31, 0, 0);
}

/* Of two circles of that radius whose centres are that far apart. */
static double lens(double radius, double apart)
{
    return 2 * radius * radius * acos(apart / 2 / radius) - apart / 2 * sqrt(4 * radius * radius - apart * apart);
}

static void test_loops_merge(void)
{
    g_autoptr(BtEvaluation) pair =
        drawing("'curves': [{'circle': {'radius': 10}}, {'circle': {'x': 23, 'radius': 10, 'clockwise': true}}]");
    assert_grows(pair, 1, 2, 2 * 121 * G_PI);
    assert_grows(pair, 2, 1, 2 * 144 * G_PI - lens(12, 23));
}

static void assert_combines(const BtEvaluation *pair, BtBoolean operation, guint count, double area)
{
    g_autoptr(BtMaterial) first = material_of(pair, 0, 1);
    g_autoptr(BtMaterial) second = material_of(pair, 1, 1);
    g_autoptr(GArray) loops = bt_materials_combine((const BtMaterial *[]){first, second}, 2, operation, NULL);
    g_assert_cmpuint(loops->len, ==, count);
    assert_near(area_of(loops), area, 1e-7);
}

static void test_booleans_are_exact(void)
{
    g_autoptr(BtEvaluation) discs =
        drawing("'curves': [{'circle': {'radius': 10}}, {'circle': {'x': 7, 'radius': 10}}]");
    assert_combines(discs, BT_UNION, 1, 200 * G_PI - lens(10, 7));
    assert_combines(discs, BT_DIFFERENCE, 1, 100 * G_PI - lens(10, 7));
    assert_combines(discs, BT_INTERSECTION, 1, lens(10, 7));
}

static void test_edges_that_coincide(void)
{
    g_autoptr(BtEvaluation) tiles = drawing(
        "'curves': [{'rectangle': {'width': 10, 'height': 10}}, {'rectangle': {'x': 10, 'width': 10, 'height': 10}}]");
    assert_combines(tiles, BT_UNION, 1, 200);
    assert_combines(tiles, BT_DIFFERENCE, 1, 100);
    assert_combines(tiles, BT_INTERSECTION, 0, 0);
    g_autoptr(BtEvaluation) twins = drawing("'curves': [{'circle': {'radius': 10}}, {'circle': {'radius': 10}}]");
    assert_combines(twins, BT_UNION, 1, 100 * G_PI);
    assert_combines(twins, BT_DIFFERENCE, 0, 0);
}

static char *random_blob(GRand *random, BtVec centre)
{
    static const char *const METHODS[] = {"g3", "cubic", "bezier"};
    GString *text = g_string_new(NULL);
    g_string_printf(text, "{'method': '%s', 'closed': true, 'points': [", METHODS[g_rand_int_range(random, 0, 3)]);
    for (int i = 0; i < 7; i++) {
        const BtVec place = centre + g_rand_double_range(random, 250, 500) * bt_direction(i * 2 * G_PI / 7);
        g_string_append_printf(text, "%s{'x': %d, 'y': %d}", i ? "," : "", (int)creal(place), (int)cimag(place));
    }
    return g_string_free(g_string_append(text, "]}"), FALSE);
}

static void test_random_shapes_hold_the_right_places(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(19);
    for (int round = 0; round < 9; round++) {
        g_autofree char *one = random_blob(random, 0);
        g_autofree char *other = random_blob(random, bt_vec(400, 100));
        g_autoptr(BtEvaluation) pair = drawing("'curves': [%s, %s]", one, other);
        g_autoptr(BtEvaluation) alone = drawing("'curves': [%s]", one);
        g_autoptr(BtMaterial) a = material_of(pair, 0, 1);
        g_autoptr(BtMaterial) b = material_of(pair, 1, 1);
        const BtBoolean operation = (BtBoolean)(round % 3);
        const double distance = g_rand_double_range(random, -250, 250);
        g_autoptr(GArray) loops = bt_materials_combine((const BtMaterial *[]){a, b}, 2, operation, NULL);
        g_autoptr(GArray) cuts = bt_material_grown(a, distance, NULL);
        g_autoptr(BtMaterial) combined = material_within(loops);
        g_autoptr(BtMaterial) grown = material_within(cuts);
        for (int i = 0; i < 100; i++) {
            const BtVec place = bt_vec(g_rand_double_range(random, -700, 900), g_rand_double_range(random, -700, 700));
            const bool in_a = bt_material_holds(a, place);
            const bool in_b = bt_material_holds(b, place);
            const bool expected[] = {in_a || in_b, in_a && !in_b, in_a && in_b};
            g_assert_true(bt_material_holds(combined, place) == expected[operation]);
            g_assert_true(bt_material_holds(grown, place) == ((in_a ? -1 : 1) * distance_to(alone, place) < distance));
        }
        for (guint i = 0; i < loops->len; i++) {
            for (int k = 0; k < loop_at(loops, i)->count; k++) {
                assert_near(distance_to(pair, bt_path_position(loop_at(loops, i), (BtPlace){k, 0.4})), 0, 1e-7);
            }
        }
    }
}

static void test_a_crossing_is_not_a_touch(void)
{
    g_autoptr(BtEvaluation) curves = drawing(
        "'curves': [{'method': 'bezier', 'points': [{'x': 0, 'y': 0, 'controls': [[150, 80], [-50, 80]]},"
        " {'x': 100, 'y': 0}]}, {'method': 'bezier', 'closed': true, 'points': [{'x': 0, 'y': 0}, {'x': 20, 'y': 0},"
        " {'x': 20, 'y': 9}, {'x': 10, 'y': 0}, {'x': 0, 'y': 9}]}]");
    BtPlace place;
    g_assert_true(bt_path_crosses_itself(curves->results[0]->path, curves->results[0]->certificate, &place));
    assert_near(creal(bt_path_position(curves->results[0]->path, place)), 50, 0.1);
    g_assert_false(bt_path_crosses_itself(curves->results[1]->path, curves->results[1]->certificate, &place));
}

static void test_the_sieve_loses_no_crossing(void)
{
    const char *const methods[] = {"g3", "cubic", "clothoid", "bezier", "quintic"};
    g_autoptr(GRand) random = g_rand_new_with_seed(19);
    int counts[2] = {0, 0};
    for (int i = 0; i < (g_test_slow() ? 20000 : 300); i++) {
        g_autoptr(BtCurve) curve = random_walk(random, methods[i % 5], 3 + i % 14, 40 + i % 130, 6);
        curve->closed = i % 7 == 0;
        curve->points[1].corner = i % 3 == 0;
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        if (result->path) {
            g_auto(BtPathIndex) all =
                bt_path_index_of(result->path, 0, BT_SOLVER_RESIDUAL * bt_path_length(result->path));
            const bool crosses = bt_path_indices_cross(&all, &all, &(BtPlace){0});
            g_assert_cmpint(bt_path_crosses_itself(result->path, result->certificate, &(BtPlace){0}), ==, crosses);
            counts[crosses]++;
        }
    }
    g_assert_cmpint(MIN(counts[0], counts[1]), >, 30);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/material/hole", test_a_hole_shrinks_and_vanishes);
    g_test_add_func("/material/merge", test_loops_merge);
    g_test_add_func("/material/booleans", test_booleans_are_exact);
    g_test_add_func("/material/coinciding", test_edges_that_coincide);
    g_test_add_func("/material/random", test_random_shapes_hold_the_right_places);
    g_test_add_func("/material/crossing", test_a_crossing_is_not_a_touch);
    g_test_add_func("/material/sieve", test_the_sieve_loses_no_crossing);
    return g_test_run();
}
