/* An SVG goes back into the file that it came from. */
#include "edit/artwork.h"
#include "io/read/reading.h"
#include "support/drawings.h"

#define BODY "M40 4C50 9 58 9.4 66 8C66.5 30 60 46 40 56C20 46 13.5 30 14 8C22 9.4 30 9 40 4Z"

static const char BADGE[] =
    "<?xml version='1.0'?>\n<!-- Vereinsabzeichen für 2027 -->\n"
    "<svg xmlns='http://www.w3.org/2000/svg' width='80mm' height='60mm' viewBox='0 0 80 60'>\n"
    "<defs><linearGradient id='g'><stop stop-color='#1c71d8'/></linearGradient><clipPath id='c'>"
    "<rect width='70' height='60'/></clipPath><path id='dot' d='M0 0h2v2z'/></defs>\n"
    "<g id='shield' clip-path='url(#c)'><path id='body' fill='url(#g)' stroke-dasharray='2 1' d='" BODY "'/>\n"
    "<circle id='ring' cx='40' cy='27' r='11' class='a &amp; b'/></g>\n"
    "<use id='left' href='#dot' x='2'/><use id='right' href='#dot' x='70'/>\n"
    "<g transform='rotate(90) scale(2)'><path id='turned' d='m1 -1l4 -3'/></g><text>Club</text></svg>\n";

enum {
    BODY_ITEM,
    RING,
    LEFT_DOT,
    RIGHT_DOT,
    TURNED,
    ITEMS
};

static char *exported(const BtDocument *document)
{
    g_auto(BtExport) export = bt_export_of(document);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = bt_format_write(&bt_format_svg, &export, &error);
    g_assert_no_error(error);
    char *svg = g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));

    g_auto(Read) again = read_text("a.svg", svg);
    g_autoptr(BtDocument) in_unit = bt_document_converted(again.document, document->unit);
    g_autoptr(BtEvaluation) written = bt_evaluate(in_unit, NULL, NULL);
    g_autoptr(BtEvaluation) meant = bt_evaluate(document, NULL, NULL);
    g_assert_cmpint(again.document->count, ==, document->count);
    for (int i = 0; i < document->count; i++) {
        assert_same_shape(written->results[i], meant->results[i], export.tolerance);
    }
    return svg;
}

/* By way of a saved document. */
static BtDocument *badge(void)
{
    g_auto(Read) read = read_text("a.svg", BADGE);
    g_autofree char *saved = document_text(read.document);
    BtDocument *document = read_document(saved, NULL);
    g_assert_cmpint(document->count, ==, ITEMS);
    return document;
}

static BtDocument *with_node_moved(int item, BtVec step)
{
    g_autoptr(BtDocument) document = badge();
    BtCurve *curve = bt_curve_copy(bt_document_curve(document, item));
    curve->points[0].position += step;
    return with_curve_at(document, item, curve);
}

/* Asserts that the export differs from the badge only between those two texts, and returns what it has there. */
static char *change_between(BtDocument *given, const char *before, const char *after)
{
    g_autoptr(BtDocument) document = given;
    g_autofree char *svg = exported(document);
    const gsize head = (gsize)(strstr(BADGE, before) - BADGE) + strlen(before);
    const char *tail = strstr(BADGE + head, after);
    if (strncmp(svg, BADGE, head) != 0 || !g_str_has_suffix(svg, tail)) {
        g_error("more has changed: %s", svg);
    }
    return g_strndup(svg + head, strlen(svg) - head - strlen(tail));
}

static void test_unedited_it_is_the_same_bytes(void)
{
    g_autoptr(BtDocument) document = badge();
    g_autofree char *svg = exported(document);
    g_assert_cmpstr(svg, ==, BADGE);
    g_autoptr(BtDocument) inches = bt_document_converted(document, BT_UNIT_IN);
    g_autofree char *converted = exported(inches);
    g_assert_cmpstr(converted, ==, BADGE);
}

static void test_only_the_edited_data_changes(void)
{
    g_autofree char *body = change_between(with_node_moved(BODY_ITEM, bt_vec(0, 1 / 3.0)), "'2 1' d=", "/>");
    assert_contains(body, "M40 3.667C");
    g_autofree char *turned = change_between(with_node_moved(TURNED, bt_vec(2, 0)), "'turned' d=", "/>");
    assert_contains(turned, "1-2");
}

static void test_an_edited_circle_becomes_a_path(void)
{
    g_autofree char *ring = change_between(with_node_moved(RING, bt_vec(1, 0)), "Z'/>\n", "</g>");
    g_assert_true(g_str_has_prefix(ring, "<path id='ring'"));
    assert_contains(ring, "class='a &amp; b'");
    g_assert_null(strstr(ring, "cx="));
}

static void test_a_copy_that_is_edited_parts_from_the_others(void)
{
    g_autofree char *right = change_between(with_node_moved(RIGHT_DOT, bt_vec(-1, 0)), "x='2'/>", "\n<g transform");
    g_assert_true(g_str_has_prefix(right, "<g id='right'"));
}

static void test_a_deleted_shape_goes_and_a_new_one_is_carried(void)
{
    g_autoptr(BtDocument) document = badge();
    g_autofree char *ring = change_between(without_item(document, RING), "Z'/>", "</g>");
    g_assert_cmpstr(g_strstrip(ring), ==, "");

    BtDocument *more = bt_document_copy(document);
    bt_document_add(more, CURVE("g3", false, {5, 5}, {30, 12}, {60, 5}));
    g_autofree char *added = change_between(more, "</text>", "</svg>");
    assert_contains(added, "<path ");
    assert_contains(added, "<batten:document");
}

static void test_new_paint_is_written(void)
{
    g_autoptr(BtDocument) document = badge();
    g_autoptr(BtIdSet) ring = bt_id_set_new(id_at(document, RING));
    g_autofree char *tag =
        change_between(bt_document_painted(document, ring, 99, BT_PAINT_FILL, "teal"), "Z'/>\n", "</g>");
    assert_contains(tag, "<circle id='ring' cx='40'");
    assert_contains(tag, "teal");
}

static void test_the_page_can_be_sized(void)
{
    BtDocument *document = badge();
    document->page = (BtPage){true, bt_vec(-10, 0), bt_vec(100, 70), NULL};
    g_auto(BtExport) export = bt_export_of(document);
    g_autoptr(GBytes) contents = bt_format_write(&bt_format_svg, &export, NULL);
    g_autofree char *svg =
        g_strdelimit(g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents)), "\"", '\'');
    bt_document_unref(document);
    assert_contains(svg, "width='100mm' height='70mm' viewBox='-10 -10 100 70'");
    assert_contains(svg, BODY);
}

static void test_the_clipboard_has_px_and_a_transform(void)
{
    g_autoptr(BtEvaluation) disc = drawing("'units': 'in', 'curves': [{'circle': {'radius': 1}}]");
    g_auto(BtExport) export = bt_export_of(disc->document);
    export.is_for_clipboard = true;
    g_autoptr(GBytes) contents = bt_format_write(&bt_format_svg, &export, NULL);
    g_autofree char *svg = g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
    g_autoptr(GRegex) page = g_regex_new("<svg [^>]*>", 0, 0, NULL);
    g_autoptr(GRegex) carried = g_regex_new("<metadata>.*</metadata>", G_REGEX_DOTALL, 0, NULL);
    g_autofree char *pageless = g_regex_replace_literal(page, svg, -1, 0, "<svg>", 0, NULL);
    g_autofree char *paths = g_regex_replace_literal(carried, pageless, -1, 0, "", 0, NULL);
    g_auto(Read) read = read_text("a.svg", paths);
    g_autoptr(BtEvaluation) pasted = bt_evaluate(read.document, NULL, NULL);
    assert_near(bt_path_length(pasted->results[0]->path), 2 * G_PI * 25.4, 0.02);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/svg-source/unedited", test_unedited_it_is_the_same_bytes);
    g_test_add_func("/svg-source/data", test_only_the_edited_data_changes);
    g_test_add_func("/svg-source/circle", test_an_edited_circle_becomes_a_path);
    g_test_add_func("/svg-source/use", test_a_copy_that_is_edited_parts_from_the_others);
    g_test_add_func("/svg-source/deleted-and-new", test_a_deleted_shape_goes_and_a_new_one_is_carried);
    g_test_add_func("/svg-source/paint", test_new_paint_is_written);
    g_test_add_func("/svg-source/page", test_the_page_can_be_sized);
    g_test_add_func("/svg-source/clipboard", test_the_clipboard_has_px_and_a_transform);
    return g_test_run();
}
