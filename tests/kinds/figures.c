/* Circles, arcs, ellipses and rectangles: their shapes, their transforms, and the entities that they are written as. */
#include "io/write/convert.h"
#include "kinds/figure.h"
#include "support/drawings.h"

static const struct {
    const char *item;
    double length, area;
    const char *dxf, *svg, *step;
} FIGURES[] = {
    {"'circle': {'x': 5, 'y': 7, 'radius': 20}", 40 * G_PI, 400 * G_PI, "CIRCLE", "<circle ", "=CIRCLE("},
    {"'arc': {'x': 5, 'radius': 20, 'angle': 30, 'sweep': -270}", 30 * G_PI, NAN, "ARC", " A ", "=TRIMMED_CURVE("},
    {"'ellipse': {'y': 9, 'width': 100, 'height': 60, 'angle': 20}", 255.26998863398128, 1500 * G_PI, "ELLIPSE",
     "<ellipse ", "=ELLIPSE("},
    {"'ellipse': {'width': 60, 'height': 100, 'clockwise': true}", 255.26998863398128, -1500 * G_PI, "ELLIPSE",
     "<ellipse ", "=ELLIPSE("},
    {"'rectangle': {'x': 3, 'width': 100, 'height': 60, 'angle': 10}", 320, 6000, "LWPOLYLINE", "<rect ", NULL},
    {"'rectangle': {'width': 100, 'height': 60, 'round': {'radius': 10}}", 240 + 20 * G_PI, 5600 + 100 * G_PI,
     "LWPOLYLINE", "<rect ", NULL},
};

static void test_each_has_its_length_and_area(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(FIGURES); i++) {
        g_autoptr(BtEvaluation) figure = drawing("'curves': [{%s}]", FIGURES[i].item);
        const BtResult *result = figure->results[0];
        g_assert_cmpint(result->solution->status, ==, BT_STATUS_OK);
        g_assert_false(result->certificate->undecided);
        assert_continuous(result->path, 0);
        assert_near(bt_path_length(result->path), FIGURES[i].length, 1e-8);
        g_assert_true(result->path->closed == !isnan(FIGURES[i].area));
        assert_near(result->path->closed ? result->certificate->measures.area - FIGURES[i].area : 0, 0, 1e-6);
    }
}

static void test_an_ellipse_has_four_vertices(void)
{
    for (int digits = -5; digits <= 3; digits++) {
        const double a = 1 + pow(10, digits);
        g_autoptr(BtEvaluation) ellipse = drawing("'curves': [{'ellipse': {'width': %.17g, 'height': 2}}]", 2 * a);
        g_assert_cmpuint(ellipse->results[0]->certificate->extrema->len, ==, 4);
        assert_near(bt_result_least_radius(ellipse->results[0]) * a, 1, 1e-9);
    }
}

static void assert_is_image(const BtResult *image, const BtResult *result, BtAffine map)
{
    for (int i = 0; i < 10; i++) {
        const double s = bt_path_length(result->path) * i / 10;
        const BtVec place =
            bt_affine_position(map, bt_path_position(result->path, bt_path_place(result->path, s, BT_LEAVING)));
        assert_near(cabs(bt_path_position(image->path, bt_path_nearest(image->path, place)) - place), 0, 1e-7);
    }
}

static void test_a_transform_gives_the_image(void)
{
    const BtAffine maps[] = {bt_rotation(bt_vec(4, 9), 37), bt_reflection(bt_vec(1, 2), 25), bt_scaling(3, 2, 2),
                             bt_scaling(3, 2, 0.7), bt_scaling(0, -1, 3)};
    for (guint k = 0; k < G_N_ELEMENTS(FIGURES) * G_N_ELEMENTS(maps); k++) {
        const BtAffine map = maps[k % G_N_ELEMENTS(maps)];
        g_autoptr(BtEvaluation) before = drawing("'curves': [{%s}]", FIGURES[k / G_N_ELEMENTS(maps)].item);
        g_autoptr(BtIdSet) all = bt_id_set_new(id_at(before->document, 0));
        g_autoptr(BtEvaluation) after = evaluated(bt_document_transformed(before->document, all, map));
        const BtFigureForm form = bt_item_figure(before->document->items[0])->form;
        assert_near(
            cabs(end_of(after->results[0], BT_END) - bt_affine_position(map, end_of(before->results[0], BT_END))), 0,
            form == BT_FIGURE_ARC || bt_affine_is_similarity(map) ? 1e-9 : INFINITY);
        if (bt_affine_is_similarity(map) || form == BT_FIGURE_CIRCLE || form == BT_FIGURE_ELLIPSE) {
            assert_is_image(after->results[0], before->results[0], map);
        }
    }
}

static const char *figure_file(const char *item)
{
    g_autofree char *text = g_strdup_printf("{'batten': 2, 'curves': [{%s}]}", item);
    return document_file("figure.batten", text);
}

static BtEvaluation *opened(const char *name)
{
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    return evaluated(bt_document_load(scratch_file(name, NULL), &reading, NULL));
}

static void assert_one_entity(const char *dxf, const char *entity)
{
    g_autofree char *pattern = g_strdup_printf("ENTITIES\\s+0\\s+%s\\s+([1-9]\\d*\\R.*\\s+)+0\\s+ENDSEC", entity);
    g_assert_true(g_regex_match_simple(pattern, dxf, 0, 0));
}

static void test_each_is_written_as_one_entity(void)
{
    for (guint i = 0; i < G_N_ELEMENTS(FIGURES); i++) {
        g_autoptr(BtEvaluation) figure = drawing("'curves': [{%s}]", FIGURES[i].item);
        g_autofree char *dxf = convert(figure_file(FIGURES[i].item), "figure.dxf", "");
        assert_one_entity(dxf, FIGURES[i].dxf);
        g_autoptr(BtEvaluation) from_dxf = opened("figure.dxf");
        assert_same_shape(from_dxf->results[0], figure->results[0], 1e-3);

        g_autofree char *step = convert(figure_file(FIGURES[i].item), "figure.step", "");
        assert_contains(step, FIGURES[i].step ? FIGURES[i].step : "CURVE");
        g_autofree char *svg = convert(figure_file(FIGURES[i].item), "figure.svg", "");
        assert_contains(svg, FIGURES[i].svg);
        g_autoptr(BtEvaluation) from_svg = opened("figure.svg");
        g_assert_true(from_svg->document->items[0]->kind == figure->document->items[0]->kind);
        assert_same_shape(from_svg->results[0], figure->results[0], 1e-9);
    }
    g_autofree char *eased = convert(
        figure_file("'rectangle': {'width': 9, 'height': 6, 'round': {'radius': 1, 'smoothness': 0.5}}"), "e.dxf", "");
    assert_one_entity(eased, "SPLINE");
    g_autofree char *trimmed =
        convert(figure_file("'circle': {'radius': 9}, 'trim': {'from_span': 3, 'to_span': 2}"), "t.dxf", "");
    assert_one_entity(trimmed, "ARC");
}

static void test_a_remark_on_a_figure_names_no_points(void)
{
    g_auto(CliRun) run =
        try_convert(figure_file("'ellipse': {'x': 500, 'y': -600, 'width': 2, 'height': 50, 'angle': 30}"), "thin.dxf",
                    "--offset 1");
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.err, "may add bumps");
    g_assert_null(strstr(run.err, "points"));
}

static void test_faults_name_the_key(void)
{
    assert_faulty("'curves': [{'circle': {}}]", "curves[0].circle", "radius");
    assert_faulty("'curves': [{'circle': 5}]", "curves[0]", "circle");
    assert_faulty("'curves': [{'arc': {'radius': 1, 'sweep': 400}}]", "curves[0].arc", "sweep");
    assert_faulty("'curves': [{'rectangle': {'width': 1, 'height': 0}}]", "curves[0].rectangle", "height");
    g_autoptr(BtEvaluation) thin = drawing("'curves': [{'ellipse': {'width': 1e6, 'height': 1e-6}}]");
    g_assert_nonnull(bt_solution_find(thin->results[0]->solution, "infeasible"));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/figures/measures", test_each_has_its_length_and_area);
    g_test_add_func("/figures/vertices", test_an_ellipse_has_four_vertices);
    g_test_add_func("/figures/transforms", test_a_transform_gives_the_image);
    g_test_add_func("/figures/entities", test_each_is_written_as_one_entity);
    g_test_add_func("/figures/remarks", test_a_remark_on_a_figure_names_no_points);
    g_test_add_func("/figures/faults", test_faults_name_the_key);
    return g_test_run();
}
