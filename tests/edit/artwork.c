/* Shapes, booleans, groups and layers in a document. */
#include "edit/artwork.h"
#include "edit/boolean.h"
#include "edit/plain.h"
#include "support/drawings.h"

static const int UNUSED = 1;

static BtIdSet *range(const BtDocument *document, int first, int last)
{
    BtIdSet *set = bt_id_set_new(id_at(document, first));
    for (int i = first + 1; i <= last; i++) {
        bt_id_set_add(set, id_at(document, i));
    }
    return set;
}

static BtDocument *combined(const BtEvaluation *shapes, BtBoolean operation, GError **error)
{
    g_autoptr(BtIdSet) all = range(shapes->document, 0, shapes->document->count - 1);
    g_autoptr(BtIdSet) made = bt_id_set_new(0);
    return bt_document_boolean(shapes->document, shapes, all, operation, UNUSED, made, error);
}

static double distance_from(const BtResult *result, BtVec place)
{
    return cabs(bt_path_position(result->path, bt_path_nearest(result->path, place)) - place);
}

static void assert_keeps_pieces(const char *method, double distance)
{
    g_autoptr(BtEvaluation) shapes =
        drawing("'curves': [{'method': '%s', 'closed': true, 'points': [{'x': 0, 'y': 0}, {'x': 50, 'y': -8},"
                " {'x': 80, 'y': 20}, {'x': 45, 'y': 50}, {'x': 5, 'y': 35}]},"
                " {'circle': {'x': 75, 'y': 30, 'radius': 20}}, {'circle': {'x': 25, 'y': 20, 'radius': 8}}]",
                method);
    g_autoptr(BtEvaluation) bitten = evaluated(combined(shapes, BT_DIFFERENCE, NULL));
    g_assert_cmpint(bitten->document->count, ==, 2);
    g_assert_cmpint(bitten->document->items[0]->style.element, ==, bitten->document->items[1]->style.element);
    assert_same_shape(bitten->results[1], shapes->results[2], 1e-9);
    const BtPath *path = bitten->results[0]->path;
    for (int i = 0; i < 5 * path->count; i++) {
        const BtVec place = bt_path_position(path, (BtPlace){i / 5, i % 5 / 5.0});
        assert_near(fmin(distance_from(shapes->results[0], place), distance_from(shapes->results[1], place)), 0,
                    distance);
    }
}

static void test_a_difference_keeps_the_pieces(void)
{
    assert_keeps_pieces("cubic", 1e-9);
    assert_keeps_pieces("quintic", 1e-9);
    assert_keeps_pieces("clothoid", BT_PLAIN_TOLERANCE * 80);
    assert_keeps_pieces("g3", BT_PLAIN_TOLERANCE * 80);
}

static void test_a_boolean_that_leaves_nothing_is_refused(void)
{
    g_autoptr(BtEvaluation) apart =
        drawing("'curves': [{'circle': {'radius': 5}}, {'circle': {'x': 20, 'radius': 5}}]");
    g_autoptr(GError) error = NULL;
    g_assert_null(combined(apart, BT_INTERSECTION, &error));
    g_assert_nonnull(error);
}

static BtEvaluation *three_rings(void)
{
    return drawing(
        "'curves': [{'circle': {'radius': 9}}, {'circle': {'radius': 5}}, {'circle': {'x': 30, 'radius': 5}}]");
}

static void test_a_shape_is_painted_as_one(void)
{
    g_autoptr(BtEvaluation) rings = three_rings();
    g_autoptr(BtIdSet) pair = range(rings->document, 0, 1);
    g_autoptr(BtIdSet) hole = range(rings->document, 1, 1);
    g_autoptr(BtDocument) washer = bt_document_combined(rings->document, pair, UNUSED);
    g_autoptr(BtDocument) red = bt_document_painted(washer, hole, UNUSED + 1, BT_PAINT_FILL, "red");
    assert_reopens(red);
    g_assert_true(bt_shape_leader(red, red->items[1]) == red->items[0]);
    g_assert_cmpstr(red->items[0]->style.paint[BT_PAINT_FILL], ==, "red");
    g_assert_true(bt_style_is_even_odd(&red->items[0]->style));
    g_assert_cmpint(red->items[2]->style.element, ==, 0);

    g_autoptr(BtDocument) parts = bt_document_broken_apart(red, hole, UNUSED + 1);
    g_assert_true(bt_shape_leader(parts, parts->items[1]) == parts->items[1]);
    g_assert_cmpstr(parts->items[1]->style.paint[BT_PAINT_FILL], ==, "red");
}

static void test_groups_and_layers_reach_the_svg(void)
{
    g_autoptr(BtEvaluation) rings = three_rings();
    g_autoptr(BtIdSet) pair = range(rings->document, 0, 1);
    g_autoptr(BtIdSet) one = range(rings->document, 1, 1);
    g_autoptr(BtDocument) grouped = bt_document_grouped(rings->document, pair);
    g_autoptr(BtDocument) named = bt_document_group_renamed(grouped, grouped->items[0]->group, "Wheel");
    g_autoptr(BtDocument) layered = bt_document_layered(named, one, "Cut");
    assert_reopens(layered);
    g_auto(BtExport) export = bt_export_of(layered);
    g_autoptr(GBytes) file = bt_format_write(&bt_format_svg, &export, NULL);
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM, .as_written = true};
    g_autoptr(BtDocument) read = bt_format_svg.read(file, &reading, NULL);
    int on_layer = 0;
    for (int i = 0; i < read->count; i++) {
        const BtGroup *group = read->items[i]->group;
        on_layer += group && g_strcmp0(group->name, "Wheel") == 0 && g_strcmp0(bt_group_layer(group)->name, "Cut") == 0;
    }
    g_assert_cmpint(on_layer, ==, 2);

    g_autoptr(BtDocument) loose = bt_document_ungrouped(layered, one);
    for (int i = 0; i < loose->count; i++) {
        g_assert_null(bt_group_outermost(loose->items[i]->group));
    }
}

static void test_bad_groups_and_pages_are_refused(void)
{
    assert_faulty("'groups': [{}], 'curves': [{'group': 1, 'points': []}]", "curves[0]", "group");
    assert_faulty("'groups': [{'group': 0}], 'curves': []", "groups[0]", "group");
    assert_faulty("'page': {'x': 0, 'y': 0, 'width': 0, 'height': 1}, 'curves': []", "page", "width");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/artwork/difference", test_a_difference_keeps_the_pieces);
    g_test_add_func("/artwork/nothing-left", test_a_boolean_that_leaves_nothing_is_refused);
    g_test_add_func("/artwork/paint", test_a_shape_is_painted_as_one);
    g_test_add_func("/artwork/groups", test_groups_and_layers_reach_the_svg);
    g_test_add_func("/artwork/faults", test_bad_groups_and_pages_are_refused);
    return g_test_run();
}
