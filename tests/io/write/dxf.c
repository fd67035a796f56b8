#include "io/write/drawing.h"

static BtCurve *roof(const char *method)
{
    return CURVE(method, false, {0, 0}, {18, 22}, {52, 39}, {105, 48}, {160, 44}, {230, 26});
}

static void test_splines_keep_the_tolerance(gconstpointer method)
{
    g_autoptr(BtCurve) curve = roof(((const BtMethod *)method)->name);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_auto(GStrv) tags = convert_to_tags(curve_file("roof.batten", BT_UNIT_MM, curve), "--tolerance 0.001");
    g_autoptr(BtPath) written = layer_path(tags, "Curve 1", NULL);
    assert_paths_within(written, result->path, 0.001);
}

static void test_lines_and_arcs_are_exact(void)
{
    const char *input =
        document_file("hook.batten", "{'batten': 1, 'curves': [{'name': 'Hook', 'method': 'bezier', 'points': ["
                                     "{'x': -30, 'y': 0}, {'x': 0, 'y': 0, 'span': 'arc', 'tangent': 0}, {'x': 10, "
                                     "'y': 10, 'span': 'arc', 'tangent': 90}, {'x': 15, 'y': 15}]}]}");
    g_auto(GStrv) tags = convert_to_tags(input, "");
    g_autoptr(BtPath) written = layer_path(tags, "Hook", "LINE ARC ARC");
    assert_near(bt_path_length(written), 30 + 7.5 * G_PI, 1e-12);
    assert_near(cabs(point_of(find_tag(tags, 0, "ARC"), 10) - bt_vec(0, 10)), 0, 1e-12);
    assert_near(cabs(bt_path_position(written, (BtPlace){2, 0}) - bt_vec(15, 15)), 0, 1e-12); /* it turns right */
}

static void test_arcs_for_a_cutter_have_no_kink(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int round = 0; round < 4; round++) {
        g_autoptr(BtCurve) curve = round % 2 ? random_ring(random, "g3", 7) : random_walk(random, "g3", 7, 50, 2);
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        g_auto(GStrv) tags = convert_to_tags(curve_file("cut.batten", BT_UNIT_MM, curve), "--arcs");
        g_autoptr(BtPath) written = layer_path(tags, "Curve 1", "LWPOLYLINE");
        g_assert_true(written->closed == curve->closed);
        assert_paths_within(written, result->path, 0.01);
        for (int i = 0; i < written->count - !written->closed; i++) {
            const BtVec next = bt_path_jet(written, (BtPlace){(i + 1) % written->count, 0}).tangent;
            assert_near(bt_turn(bt_path_jet(written, (BtPlace){i, 1}).tangent, next), 0, 1e-8);
        }
    }
}

static void assert_has_level_node(const BtPath *written, BtVec along, double extreme)
{
    int count = 0;
    for (int i = 0; i < written->count; i++) {
        const BtVec *control = bt_segment_bezier(&written->segments[i])->control;
        count += fabs(bt_dot(control[0], along) - extreme) < 1e-9 && bt_dot(control[1] - control[0], along) == 0;
    }
    g_assert_cmpint(count, ==, 1);
}

static void test_extremes_get_nodes_with_level_handles(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3", true, {42, 14}, {-9, 33}, {-44, -12}, {11, -31});
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    g_auto(GStrv) tags = convert_to_tags(curve_file("bowl.batten", BT_UNIT_MM, curve), "--extremes --tolerance 0.5");
    g_autoptr(BtPath) written = layer_path(tags, "Curve 1", "SPLINE");
    assert_paths_within(written, result->path, 0.5);
    g_assert_cmpint(written->count, ==, 4);
    const BtBox box = bt_path_bounds(result->path);
    assert_has_level_node(written, bt_vec(1, 0), box.left);
    assert_has_level_node(written, bt_vec(1, 0), box.right);
    assert_has_level_node(written, bt_vec(0, 1), box.bottom);
    assert_has_level_node(written, bt_vec(0, 1), box.top);
}

static void test_every_unit_keeps_its_size(void)
{
    const struct {
        BtUnit unit;
        int code;
        double length;
    } cases[] = {{BT_UNIT_MM, 4, 72}, {BT_UNIT_CM, 5, 72},   {BT_UNIT_M, 6, 72},
                 {BT_UNIT_IN, 1, 72}, {BT_UNIT_PT, 4, 25.4}, {BT_UNIT_PX, 4, 19.05}};
    g_autoptr(BtCurve) line = CURVE("g3", false, {0, 0}, {72, 0});
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(GStrv) tags = convert_to_tags(curve_file("line.batten", cases[i].unit, line), "");
        g_assert_cmpfloat(value_of(find_tag(tags, 9, "$INSUNITS") + 2), ==, cases[i].code);
        g_autoptr(BtPath) written = layer_path(tags, "Curve 1", "LINE");
        assert_near(bt_path_length(written), cases[i].length, 1e-12);
    }
}

static void test_each_curve_has_a_lawful_layer(void)
{
    const char *const names[][2] = {
        {"Rib", "Rib"}, {"RIB", "RIB_2"}, {"0", "0_3"}, {"a/b\nc", "a_b c"}, {"Süll", "S\\U+00FCll"}};
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        bt_document_add(document, CURVE("g3", false, {0, i}, {10, i}))->name = g_strdup(names[i][0]);
    }
    g_autofree char *text = document_text(document);
    g_auto(GStrv) tags = convert_to_tags(scratch_file("layers.batten", text), "");
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        g_assert_true(find_tag(find_tag(tags, 2, "LAYER"), 2, names[i][1]) < find_tag(tags, 2, "BLOCKS"));
        g_autoptr(BtPath) written = layer_path(tags, names[i][1], "LINE");
        assert_near(bt_path_bounds(written).top, i, 0);
    }
}

/* What strict programs demand. */
static void test_handles_are_unique_and_owners_exist(void)
{
    g_autoptr(BtCurve) curve = roof("g3");
    g_auto(GStrv) tags = convert_to_tags(curve_file("roof.batten", BT_UNIT_MM, curve), "");
    g_assert_cmpstr(find_tag(tags, 9, "$ACADVER")[3], ==, "AC1015");
    const long seed = strtol(find_tag(tags, 9, "$HANDSEED")[3], NULL, 16);
    g_autoptr(GHashTable) handles = g_hash_table_new(g_str_hash, g_str_equal);
    for (Tag tag = find_tag(tags, 2, "TABLES"); tag[1]; tag += 2) {
        if (code_of(tag) == 5 || code_of(tag) == 105) {
            g_assert_true(g_hash_table_add(handles, tag[1]));
            g_assert_cmpint(strtol(tag[1], NULL, 16), <, seed);
        }
    }
    g_assert_cmpuint(g_hash_table_size(handles), >, 20);
    for (Tag tag = tags; tag[1]; tag += 2) {
        if (code_of(tag) >= 330 && code_of(tag) <= 399 && code_of(tag) != 370 && !g_str_equal(tag[1], "0")) {
            g_assert_true(g_hash_table_contains(handles, tag[1]));
        }
    }
}

static void test_for_old_cutters(void)
{
    g_autoptr(BtCurve) egg = CURVE("g3", true, {0, 0}, {40, -15}, {100, 2}, {35, 30});
    g_autoptr(BtResult) result = bt_result_new(egg, NULL);
    const char *file = named_curve_file("egg.batten", BT_UNIT_MM, egg, "Größe one");
    static const char *const FLAGS[] = {"--r12", "--lines", "--r12 --lines"};
    for (gsize i = 0; i < G_N_ELEMENTS(FLAGS); i++) {
        g_autofree char *text = convert(file, "egg.dxf", FLAGS[i]);
        const bool is_old = strstr(FLAGS[i], "r12");
        g_assert_true(is_old == (strstr(text, "AC1009") && strstr(text, "SEQEND\r\n  8\r\nGR__E_ONE\r\n") &&
                                 !strstr(text, "AcDb")));
        g_assert_true(!strstr(FLAGS[i], "lines") == (strstr(strstr(text, "ENTITIES"), "\n 42\r") != NULL));
        g_auto(BtReading) reading = {0};
        g_autoptr(BtDocument) read = bt_document_load(scratch_file("egg.dxf", NULL), &reading, NULL);
        g_autoptr(BtResult) again = bt_result_new(bt_document_curve(read, 0), NULL);
        g_assert_true(again->path->closed && again->path->count < 260);
        assert_paths_within(again->path, result->path, 0.01);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("dxf/splines", test_splines_keep_the_tolerance);
    g_test_add_func("/dxf/exact", test_lines_and_arcs_are_exact);
    g_test_add_func("/dxf/arcs", test_arcs_for_a_cutter_have_no_kink);
    g_test_add_func("/dxf/extremes", test_extremes_get_nodes_with_level_handles);
    g_test_add_func("/dxf/units", test_every_unit_keeps_its_size);
    g_test_add_func("/dxf/layers", test_each_curve_has_a_lawful_layer);
    g_test_add_func("/dxf/handles", test_handles_are_unique_and_owners_exist);
    g_test_add_func("/dxf/old-cutters", test_for_old_cutters);
    return g_test_run();
}
