/* Make Plain keeps the shape, adds no extremum, and keeps what is linked to it in place. */
#include "edit/plain.h"
#include "support/drawings.h"

static const char *const ITEMS[] = {
    "{'circle': {'radius': 20}}",
    "{'arc': {'radius': 20, 'angle': 10, 'sweep': -300}}",
    "{'ellipse': {'width': 100, 'height': 60, 'angle': 20}}",
    "{'ellipse': {'width': 100, 'height': 10}}",
    "{'rectangle': {'width': 100, 'height': 60}}",
    "{'rectangle': {'width': 100, 'height': 60, 'round': {'radius': 9}}}",
    "{'rectangle': {'width': 100, 'height': 60, 'round': {'radius': 9, 'smoothness': 0.6}}}",
    "{'rectangle': {'width': 100, 'height': 60, 'round': {'radius': 9, 'smoothness': 1, 'continuity': 'G3'}}}",
    ("{'points': [{'x': 0, 'y': 0}, {'x': 50, 'y': 9}, {'x': 100, 'y': 0, 'corner': true, 'round': {'radius': 5, "
     "'smoothness': 0.5}}, {'x': 90, 'y': -40}, {'x': 60, 'y': -80}]}"),
    ("{'points': [{'x': 0, 'y': 0}, {'x': 40, 'y': 25}, {'x': 100, 'y': 32}, {'x': 170, 'y': 5}], 'trim': "
     "{'from_span': 0, 'from_share': 0.4, 'to_span': 2, 'to_share': 0.3}}"),
    "{'mirror': {'axes': 3, 'angle': 0}, 'points': [{'x': 50, 'y': 0}, {'x': 20, 'y': 34.64101615137755}]}",
};

static void assert_made_plain(const BtEvaluation *before, int index)
{
    const BtResult *old = before->results[index];
    BtDocument *document = bt_document_copy(before->document);
    g_assert_true(bt_document_make_plain(document, old));
    g_autoptr(BtEvaluation) after = evaluated(document);
    const BtResult *plain = after->results[index];
    const double tolerance = BT_PLAIN_TOLERANCE * bt_box_size(bt_path_bounds(old->path));
    g_assert_true(bt_item_is_plain(after->document->items[index]));
    g_assert_cmpint(plain->solution->status, ==, BT_STATUS_OK);
    g_assert_false(bt_curve_uses_controls(plain->interpolant.curve));
    g_assert_cmpint(plain->interpolant.count, <=, 60);
    g_assert_cmpuint(plain->certificate->extrema->len, <=, old->certificate->extrema->len);
    for (int i = 0; i < after->document->count; i++) {
        assert_same_shape(after->results[i], before->results[i], 2 * tolerance);
    }
}

static void test_every_kind_and_its_offset(gconstpointer item)
{
    g_autoptr(BtEvaluation) before =
        drawing("'curves': [%s, {'offset': {'curve': 0, 'distance': -2}}, {'start_link': {'curve': 0, 'span': 0, "
                "'share': 0.7, 'continuity': 'G0'}, 'points': [{'x': 0, 'y': 0}, {'x': 300, 'y': 200}]}]",
                (const char *)item);
    assert_made_plain(before, 0);
    assert_made_plain(before, 1);
}

static void test_what_has_no_shape_stays(void)
{
    g_autoptr(BtEvaluation) before =
        drawing("'curves': [{'circle': {'radius': 5}}, {'offset': {'curve': 0, 'distance': 6}}]");
    g_autoptr(BtDocument) document = bt_document_copy(before->document);
    g_assert_false(bt_document_make_plain(document, before->results[1]));
    g_assert_true(document->items[1] == before->document->items[1]);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(ITEMS); i++) {
        g_autofree char *path = g_strdup_printf("/plain/item-%u", i);
        g_test_add_data_func(path, ITEMS[i], test_every_kind_and_its_offset);
    }
    g_test_add_func("/plain/no-shape", test_what_has_no_shape_stays);
    return g_test_run();
}
