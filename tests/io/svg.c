#include "support/files.h"
#include "support/laws.h"

/* What an XML parser finds in the file. */
typedef struct {
    char *width, *height, *view_box, *data, *title;
    int paths;
} Svg;

static void svg_clear(Svg *svg)
{
    g_free(svg->width);
    g_free(svg->height);
    g_free(svg->view_box);
    g_free(svg->data);
    g_free(svg->title);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Svg, svg_clear)

static void start_element(GMarkupParseContext *context, const char *element, const char **names, const char **values,
                          gpointer data, GError **error)
{
    Svg *svg = data;
    svg->paths += g_str_equal(element, "path");
    const char *const wanted[] = {"width", "height", "viewBox", "d"};
    char **slots[] = {&svg->width, &svg->height, &svg->view_box, &svg->data};
    for (int i = 0; names[i]; i++) {
        for (int k = 0; k < 4; k++) {
            if (g_str_equal(names[i], wanted[k]) && !*slots[k]) {
                *slots[k] = g_strdup(values[i]);
            }
        }
    }
}

static void read_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data, GError **error)
{
    if (g_str_equal(g_markup_parse_context_get_element(context), "title")) {
        ((Svg *)data)->title = g_strndup(text, length);
    }
}

static Svg export_curve(const BtCurve *curve, const char *name, BtUnit unit)
{
    g_autoptr(BtDocument) document = bt_document_new(unit);
    bt_document_add(document, bt_curve_ref(curve))->name = g_strdup(name);
    g_auto(BtExport) export = bt_export_of(document);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = bt_format_write(&bt_format_svg, &export, &error);
    g_assert_no_error(error);

    Svg svg = {0};
    const GMarkupParser parser = {.start_element = start_element, .text = read_text};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &svg, NULL);
    g_assert_true(g_markup_parse_context_parse(context, g_bytes_get_data(contents, NULL),
                                               (gssize)g_bytes_get_size(contents), NULL));
    g_assert_true(g_markup_parse_context_end_parse(context, NULL));
    return svg;
}

/* The path's lines and cubics, with y up and its start at `start`. `box` gets its bounds on the page. */
static BtPath *parse_path(const char *data, BtVec start, double scale, BtBox *box)
{
    BtPath *path = bt_path_new(false);
    BtVec control[4] = {0};
    BtVec origin = 0;
    *box = bt_box_empty();
    for (char *at = (char *)data; *at && *at != 'Z'; at += strspn(at, " \n")) {
        const char command = *at++;
        const int count = command == 'C' ? 3 : 1;
        for (int i = 1; i <= count; i++) {
            const double x = g_ascii_strtod(at, &at);
            const BtVec on_page = bt_vec(x, g_ascii_strtod(at, &at));
            origin = command == 'M' ? on_page : origin;
            control[i] = start + conj(on_page - origin) / scale;
            *box = i == count ? bt_box_with(*box, on_page) : *box;
        }
        if (command != 'M') {
            bt_path_append(path, bt_bezier_segment(0, (BtBezier){control, count, 1}));
        }
        control[0] = control[count];
    }
    bt_path_finish(path);
    return path;
}

static void test_true_size_in_every_unit(void)
{
    g_autoptr(BtCurve) circle = CURVE("g3", true, {100, 0}, {0, 100}, {-100, 0}, {0, -100});
    g_autoptr(BtResult) result = solve_lawfully(circle, 3);
    for (int unit = 0; unit < BT_UNIT_COUNT; unit++) {
        g_auto(Svg) svg = export_curve(circle, NULL, (BtUnit)unit);
        char *suffix = NULL;
        const double width = g_ascii_strtod(svg.width, &suffix);
        g_assert_cmpstr(suffix, ==, unit == BT_UNIT_M ? "mm" : bt_unit_name((BtUnit)unit));
        g_autofree char *view_box = g_strdup_printf("0 0 %.*s %.*s", (int)strlen(svg.width) - 2, svg.width,
                                                    (int)strlen(svg.height) - 2, svg.height);
        g_assert_cmpstr(svg.view_box, ==, view_box);

        BtBox box;
        const double scale = unit == BT_UNIT_M ? 1000 : 1;
        g_autoptr(BtPath) drawn = parse_path(svg.data, 100, scale, &box);
        assert_near(box.right - box.left, 200 * scale, 1e-9);
        g_assert_true(box.left > 0 && box.bottom > 0 && box.right < width && width < 1.03 * 200 * scale);
        assert_near(farthest_from(drawn, result->path, 8), 0,
                    BT_DEFAULT_TOLERANCE_MM / bt_unit_millimetres((BtUnit)unit));
        g_assert_true(g_str_has_suffix(svg.data, "Z"));
    }
}

static void test_the_drawing_is_the_curve(gconstpointer data)
{
    g_autoptr(BtCurve) curve =
        CURVE(((const BtMethod *)data)->name, false, {5, 7}, {40, 25}, {90, 20}, {130, -10}, {180, -15}, {230, 20});
    curve->points[3].corner = true;
    g_autoptr(BtResult) result = solve_lawfully(curve, 0);
    g_auto(Svg) svg = export_curve(curve, NULL, BT_UNIT_MM);
    BtBox box;
    g_autoptr(BtPath) drawn = parse_path(svg.data, curve->points[0].position, 1, &box);
    assert_near(farthest_from(drawn, result->path, 16), 0, BT_DEFAULT_TOLERANCE_MM);
    assert_near(farthest_from(result->path, drawn, 16), 0, BT_DEFAULT_TOLERANCE_MM);
    g_assert_null(svg.title);
}

static void test_a_name_stays_text(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3", false, {0, 0}, {30, 0});
    g_auto(Svg) svg = export_curve(curve, "</title><path d=\"M\"/> & 屋根 ]]>\a", BT_UNIT_MM);
    g_assert_cmpstr(svg.title, ==, "</title><path d=\"M\"/> & 屋根 ]]>\ufffd");
    g_assert_cmpint(svg.paths, ==, 1);
    g_assert_cmpfloat(g_ascii_strtod(svg.height, NULL), >, 0);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/svg/true-size", test_true_size_in_every_unit);
    add_for_each_method("svg", test_the_drawing_is_the_curve);
    g_test_add_func("/svg/name", test_a_name_stays_text);
    return g_test_run();
}
