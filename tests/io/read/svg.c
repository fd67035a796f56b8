/* Other programs' SVG. */
#include "io/read/reading.h"

/* On a page where a user unit is a mm, and (x, y) becomes (x, 100 - y). */
static Read read_body(const char *body)
{
    g_autofree char *text = g_strconcat("<svg xmlns='http://www.w3.org/2000/svg' width='10cm' height='100mm' "
                                        "xmlns:xlink='http://www.w3.org/1999/xlink' viewBox='0 0 100 100'>",
                                        body, "</svg>", NULL);
    return read_text("a.svg", text);
}

static Read read_path(const char *data)
{
    g_autofree char *body = g_strdup_printf("<path d='%s'/>", data);
    return read_body(body);
}

static void assert_same_outline(const BtCurve *one, const BtCurve *other)
{
    g_autoptr(BtResult) a = bt_result_new(one, NULL);
    g_autoptr(BtResult) b = bt_result_new(other, NULL);
    g_assert_cmpint(one->closed, ==, other->closed);
    assert_near(farthest_from(a->path, b->path, 5) + farthest_from(b->path, a->path, 5), 0, 1e-9);
}

static void test_path_commands(void)
{
    static const char *const PAIRS[][2] = {
        {"m10 10 20 0v10h-5z", "M10 10L30 10L30 20L25 20L10 10"},
        {"M1.5.5-2e1,3", "M 1.5 0.5 L -20 3"},
        {"m5 5c0 10 10 10 20 10s20 0 20 10", "M5 5C5 15 15 15 25 15C35 15 45 15 45 25"},
        {"M0 0q30 30 60 0t60 0", "M0 0C20 20 40 20 60 0C80 -20 100 -20 120 0"},
        {"M0 0L9 0S20 9 30 0", "M0 0H9C9 0 20 9 30 0"},
        {"M0 0a1 1 0 0120 0", "M0 0A10 10 0 0 1 10 -10A10 10 0 0 1 20 0"},
        {"M0 0A0 5 0 0 1 20 0", "M0 0H20"},
        {"M0 0L5 5L9 0L7", "M0 0L5 5L9 0"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(PAIRS); i++) {
        g_auto(Read) brief = read_path(PAIRS[i][0]);
        g_auto(Read) plain = read_path(PAIRS[i][1]);
        assert_same_outline(bt_document_curve(brief.document, 0), bt_document_curve(plain.document, 0));
    }
    g_auto(Read) two = read_path("M10 10h10v10zl-5 -5");
    assert_points(bt_document_curve(two.document, 0), {10, 90}, {20, 90}, {20, 80});
    assert_points(bt_document_curve(two.document, 1), {10, 90}, {5, 95});
}

static void test_arcs(void)
{
    for (int flags = 0; flags < 4; flags++) {
        const bool is_large = flags & 1;
        const bool is_rising = flags & 2;
        g_autofree char *data = g_strdup_printf("M10 0A10 10 0 %d %d 20 10", is_large, is_rising);
        g_auto(Read) read = read_path(data);
        const BtVec centre = is_large == is_rising ? bt_vec(20, 100) : bt_vec(10, 90);
        assert_on_ellipse(bt_document_curve(read.document, 0), centre, bt_vec(10, 10), 1e-12);
        assert_near(length_of(bt_document_curve(read.document, 0)), (is_large ? 15 : 5) * G_PI, 1e-9);
    }
    g_auto(Read) turned = read_path("M50 20A30 10 90 1 1 40 50");
    assert_on_ellipse(bt_document_curve(turned.document, 0), bt_vec(50, 50), bt_vec(10, 30), 1e-6);
}

static void test_shapes(void)
{
    g_auto(Read) read = read_body("<circle cx='50%' cy='30' r='20'/><ellipse cx='5' rx='30' ry='10'/>"
                                  "<rect width='40' height='20' rx='5'/><polygon points='0,0 9,0 9,9'/>"
                                  "<polyline points='0 0 9 0 9 9'/><line x2='3' y2='4'/>"
                                  "<circle r='10' transform='scale(2 1)'/>");
    const BtCurve *curves[7];
    g_assert_cmpint(read.document->count, ==, G_N_ELEMENTS(curves));
    for (int i = 0; i < read.document->count; i++) {
        curves[i] = bt_document_curve(read.document, i);
    }
    assert_on_ellipse(curves[0], bt_vec(50, 70), bt_vec(20, 20), 1e-12);
    g_assert_cmpint(curves[0]->points[0].span, ==, BT_SPAN_ARC);
    assert_on_ellipse(curves[1], bt_vec(5, 100), bt_vec(30, 10), 1e-6);
    assert_near(length_of(curves[2]), 80 + 10 * G_PI, 1e-9);
    g_assert_true(curves[3]->closed && curves[3]->points[1].corner && !curves[4]->closed);
    assert_points(curves[5], {0, 100}, {3, 96});
    assert_on_ellipse(curves[6], bt_vec(0, 100), bt_vec(20, 10), 1e-6);
}

static void test_transforms_and_copies(void)
{
    static const char *const BODIES[] = {
        "<g transform='translate(10 20)'><path transform='rotate(90) scale(2)' d='M0 0L5 1'/></g>",
        "<path transform='matrix(0,2,-2,0,10,20)' d='M0 0L5 1'/>",
        "<path transform='rotate(180, 10, 20)' d='M10 20L12 10'/>",
        "<path transform='translate(10,20)skewX(45)' d='M0 0L-12 10'/>",
        "<defs><path id='p' d='M0 0L-2 10'/></defs><use xlink:href='#p' x='10' y='20'/>",
        "<symbol id='s' viewBox='0 0 5 5'><path d='M1 0L0 5'/></symbol><use href='#s' x='8' y='20' width='10' "
        "height='10'/>",
        "<svg x='8' y='20' width='30' height='10' viewBox='0 0 5 5' preserveAspectRatio='xMinYMin'><path d='M1 0L0 "
        "5'/></svg>",
        "<switch><foreignObject requiredExtensions='x'/><path d='M10 20L8 30'/><path d='M0 0L1 1'/></switch>",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(BODIES); i++) {
        g_auto(Read) read = read_body(BODIES[i]);
        g_assert_cmpint(read.document->count, ==, 1);
        assert_places(BODIES[i], bt_document_curve(read.document, 0), (const double[][2]){{10, 80}, {8, 70}}, 2);
    }
}

static void test_true_size(void)
{
    static const struct {
        const char *page;
        double length; /* of 96 user units, in mm */
    } CASES[] = {
        {"", 25.4},
        {"viewBox='5 5 500 500'", 25.4},
        {"width='100%' height='100%' viewBox='0 0 9 9'", 25.4},
        {"width='200mm' height='200mm'", 25.4},
        {"width='2in' viewBox='0 0 96 48'", 50.8},
        {"width='72pt' height='900pt' viewBox='0 0 96 96'", 25.4},
        {"width='6pc' height='2in' viewBox='0 0 96 96' preserveAspectRatio='xMinYMin slice'", 50.8},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = g_strdup_printf("<svg %s><path d='M0 0H96'/></svg>", CASES[i].page);
        g_auto(Read) read = read_text("a.svg", text);
        assert_near(length_of(bt_document_curve(read.document, 0)), CASES[i].length, 1e-9);
    }
    g_auto(Read) old =
        read_text("a.svg", "<svg xmlns:inkscape='i' inkscape:version='0.48 r9'><path d='M0 0H9'/></svg>");
    assert_contains(old.notes, "90 px to the inch");
}

static void test_what_is_left_out(void)
{
    g_auto(Read) read =
        read_body("<style>.off { display: none } /* } */ #shown { display: inline }</style>"
                  "<path class='a off' d='M0 0H1'/><g style='visibility:hidden'><path d='M0 0H2'/>"
                  "<path id='shown' class='off' visibility='visible' clip-path='url(#c)' d='M0 0H3'/></g>"
                  "<clipPath id='c'><path d='M0 0H4'/></clipPath>\n<text>a</text><image/>"
                  "<use href='other.svg#a'/>");
    g_assert_cmpint(read.document->count, ==, 1);
    g_assert_cmpstr(read.document->items[0]->name, ==, "shown");
    assert_contains(read.notes, "hidden elements (2");
    assert_contains(read.notes, "texts (1, in line 2)");
    assert_contains(read.notes, "images (1");
    assert_contains(read.notes, "clips and masks");
    assert_contains(read.notes, "links to other files");
}

static void test_only_inner_entities_are_read(void)
{
    const char *other = scratch_file("other.xml", "<path d='M0 0L7 7'/>");
    g_autofree char *text = g_strdup_printf("<!DOCTYPE svg [<!ENTITY d 'M0 0H96'><!ENTITY other SYSTEM '%s'>]>"
                                            "<svg><path d='&d;'/>&other;</svg>",
                                            other);
    g_auto(Read) read = read_text("a.svg", text);
    g_assert_cmpint(read.document->count, ==, 1);
    assert_points(bt_document_curve(read.document, 0), {0, 0}, {25.4, 0});
}

static void test_refusals(void)
{
    assert_refused("a.svg", "<svg>\n<g>\n</svg>", "line 3: it is not sound XML");
    assert_refused("a.svg", "<html/>", "<svg>");
    assert_refused("a.svg", "<svg><text>A</text></svg>", "convert them to paths");
    assert_refused("a.svg", "<svg><path d='M0 0H1e12'/></svg>", "1e9");
}

static void test_selectors(void)
{
    static const char *const RULES[][2] = {
        {"#top .b {display: none}", "PR"},
        {"g > g > path {display: none}", "PR"},
        {".a.b {display: none}", "PR"},
        {"#top > * {display: none}", "R"},
        {"svg > .a, path[data-k='1'] {display: none}", "Q"},
        {"path {display: none} g .a {display: inline} .b {display: none}", "PQ"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(RULES); i++) {
        g_autofree char *text = g_strdup_printf(
            "<svg><style>%s</style><g id='top'><path id='P' class='a' data-k='1' d='M0 0H1'/>"
            "<g><path id='Q' class=' b  a' d='M0 0H1'/></g></g><path id='R' class='a ab' d='M0 0H1'/></svg>",
            RULES[i][0]);
        g_auto(Read) read = read_text("a.svg", text);
        g_autoptr(GString) shown = g_string_new(NULL);
        for (int k = 0; k < read.document->count; k++) {
            g_string_append(shown, read.document->items[k]->name);
        }
        g_assert_cmpstr(shown->str, ==, RULES[i][1]);
    }
    g_auto(Read) others = read_text("a.svg", "<svg><style>g + path {fill: red} a:hover {fill: red} @media print {path "
                                             "{fill: red}}</style><path d='M0 0H1'/></svg>");
    assert_contains(others.notes, "paint shapes (2,");
}

static void test_encodings_and_links(void)
{
    g_auto(Read) read = read_text(
        "a.svg", "<?xml version='1.0' encoding='Shift_JIS'?><svg xmlns:xlink='http://www.w3.org/1999/xlink'><defs>"
                 "<path id='old' d='M0 0H1'/><path id='new' d='M0 "
                 "0H2'><title>\x8a\x4f\x8c\x60</title></path></defs><use xlink:href='#old' href='#new'/></svg>");
    g_assert_cmpstr(read.document->items[0]->name, ==, "外形");
}

static void test_illustrator(void)
{
    const char *text = "<!-- Generator: Adobe Illustrator 27.0 --><svg width='288px' height='144px' viewBox='0 0 576 "
                       "288'><path d='M0 0H576'/></svg>";
    g_auto(Read) usual = read_text("a.svg", text);
    assert_near(length_of(bt_document_curve(usual.document, 0)), 76.2, 1e-9);
    assert_contains(usual.notes, "72 px to the inch");
    for (int i = 0; i < 2; i++) {
        g_auto(Read) read =
            read_with("a.svg", bytes_of(text),
                      i ? (BtReading){.is_for_window = true} : (BtReading){BT_UNIT_PT, .is_unit_chosen = true});
        g_assert_true(read.document->unit == BT_UNIT_PT && !read.reading.has_own_unit);
        assert_points(bt_document_curve(read.document, 0), {0, 144}, {288, 144});
        g_auto(BtExport) export = bt_export_of(read.document);
        g_autoptr(GBytes) again = bt_format_write(&bt_format_svg, &export, NULL);
        g_assert_cmpmem(g_bytes_get_data(again, NULL), g_bytes_get_size(again), text, strlen(text));
    }
}

static void test_paths_join_when_asked(void)
{
    const char *text =
        "<svg width='9mm' viewBox='0 0 9 9'><path id='a' d='M0 0H5V5'/><path id='b' d='M0 0.1L5 5.1'/></svg>";
    g_auto(Read) read = read_with("a.svg", bytes_of(text), (BtReading){.join = "0.2mm"});
    g_assert_true(read.document && read.document->count == 1 && bt_document_curve(read.document, 0)->closed);
    g_auto(BtExport) export = bt_export_of(read.document);
    g_auto(Read) again = read_with("a.svg", bt_format_write(&bt_format_svg, &export, NULL), (BtReading){0});
    g_assert_true(again.document && again.document->count == 1 && bt_document_curve(again.document, 0)->closed);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/svg-in/commands", test_path_commands);
    g_test_add_func("/svg-in/arcs", test_arcs);
    g_test_add_func("/svg-in/shapes", test_shapes);
    g_test_add_func("/svg-in/transforms", test_transforms_and_copies);
    g_test_add_func("/svg-in/size", test_true_size);
    g_test_add_func("/svg-in/left-out", test_what_is_left_out);
    g_test_add_func("/svg-in/entities", test_only_inner_entities_are_read);
    g_test_add_func("/svg-in/refusals", test_refusals);
    g_test_add_func("/svg-in/selectors", test_selectors);
    g_test_add_func("/svg-in/encodings-and-links", test_encodings_and_links);
    g_test_add_func("/svg-in/illustrator", test_illustrator);
    g_test_add_func("/svg-in/join", test_paths_join_when_asked);
    return g_test_run();
}
