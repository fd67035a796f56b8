/* DXF. In these texts a space stands for a line end. */
#include "io/read/reading.h"

static char *drawing(const char *before, const char *entities)
{
    return g_strdelimit(g_strconcat(before, "0 SECTION 2 ENTITIES ", entities, " 0 ENDSEC 0 EOF ", NULL), " ", '\n');
}

static Read read_drawing(const char *before, const char *entities)
{
    g_autofree char *text = drawing(before, entities);
    return read_text("a.dxf", text);
}

static void test_pieces_join(void)
{
    /* A slot, out of order, and with one side drawn backwards. */
    g_auto(Read) read =
        read_drawing("", "0 LINE 8 Slot 10 0 20 -5 11 30 21 -5 0 ARC 8 Slot 10 0 20 0 40 5 50 90 51 270 "
                         "0 CIRCLE 10 9 20 1 40 2 0 LINE 8 Slot 10 0 20 5 11 30 21 5 "
                         "0 ARC 8 Slot 10 30 20 0 40 5 50 270 51 90");
    g_assert_cmpint(read.document->count, ==, 2);
    const BtCurve *slot = bt_document_curve(read.document, 0);
    assert_points(slot, {0, -5}, {30, -5}, {30, 5}, {0, 5});
    g_assert_true(slot->closed && !slot->points[1].corner);
    g_assert_cmpstr(read.document->items[0]->name, ==, "Slot");
    assert_near(length_of(slot), 60 + 10 * G_PI, 1e-9);
    assert_on_ellipse(bt_document_curve(read.document, 1), bt_vec(9, 1), bt_vec(2, 2), 1e-12);

    g_auto(Read) fork = read_drawing("", "0 LINE 11 5 21 0 0 LINE 11 0 21 5 0 LINE 11 -5 21 -5");
    g_assert_cmpint(fork.document->count, ==, 3);
}

static void test_bulges(void)
{
    static const char *const ENTITIES[] = {
        "0 LWPOLYLINE 90 2 70 1 10 5 20 0 42 0.41421356237309503 10 0 20 5 42 2.414213562373095",
        "0 POLYLINE 70 1 0 VERTEX 10 5 20 0 42 -1 0 VERTEX 10 -5 20 0 42 -1 0 SEQEND",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(ENTITIES); i++) {
        g_auto(Read) read = read_drawing("", ENTITIES[i]);
        assert_on_ellipse(bt_document_curve(read.document, 0), 0, bt_vec(5, 5), 1e-12);
        assert_near(length_of(bt_document_curve(read.document, 0)), 10 * G_PI, 1e-9);
    }
}

static void test_ellipses_and_splines(void)
{
    g_auto(Read) ellipse = read_drawing("", "0 ELLIPSE 10 1 20 2 11 0 21 8 40 0.5 41 0 42 1.5707963267948966");
    assert_points(bt_document_curve(ellipse.document, 0), {1, 10}, {-3, 2});
    assert_on_ellipse(bt_document_curve(ellipse.document, 0), bt_vec(1, 2), bt_vec(4, 8), 1e-6);

    g_auto(Read) rational = read_drawing("", "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.7071067811865476 "
                                             "41 1 10 6 20 0 10 6 20 3 10 0 20 3");
    assert_on_ellipse(bt_document_curve(rational.document, 0), 0, bt_vec(6, 3), 1e-6);

    /* A uniform cubic passes (a + 4b + c) / 6 at its knots. */
    g_auto(Read) uniform = read_drawing("", "0 SPLINE 71 3 40 0 40 1 40 2 40 3 40 4 40 5 40 6 40 7 40 8 "
                                            "10 0 20 0 10 6 20 6 10 12 20 0 10 18 20 12 10 24 20 0");
    assert_points(bt_document_curve(uniform.document, 0), {6, 4}, {12, 3}, {18, 8});

    g_auto(Read) fitted = read_drawing("", "0 SPLINE 71 3 11 0 21 0 11 4 21 3 11 9 21 1");
    assert_points(bt_document_curve(fitted.document, 0), {0, 0}, {4, 3}, {9, 1});
}

static void test_blocks_and_planes(void)
{
    const char *const blocks =
        "0 SECTION 2 BLOCKS 0 BLOCK 2 Tick 10 1 20 1 0 LINE 10 1 20 1 11 2 21 3 0 ENDBLK 0 ENDSEC ";
    g_auto(Read) read = read_drawing(blocks, "0 INSERT 8 Marks 2 TICK 10 10 20 20 41 2 42 3 50 90 70 2 44 5 "
                                             "0 ARC 10 4 20 0 40 1 50 0 51 90 230 -1");
    assert_points(bt_document_curve(read.document, 0), {10, 20}, {4, 22});
    assert_points(bt_document_curve(read.document, 1), {10, 25}, {4, 27});
    g_assert_cmpstr(read.document->items[1]->name, ==, "Marks");
    assert_points(bt_document_curve(read.document, 2), {-5, 0}, {-4, 1});
    assert_on_ellipse(bt_document_curve(read.document, 2), -4, bt_vec(1, 1), 1e-12);
}

static void test_units(void)
{
    static const struct {
        int code;
        BtUnit unit;
        double length;
    } CASES[] = {{0, BT_UNIT_MM, 2}, {1, BT_UNIT_IN, 2}, {2, BT_UNIT_IN, 24}, {6, BT_UNIT_M, 2}, {7, BT_UNIT_M, 2000}};
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *header = g_strdup_printf("0 SECTION 2 HEADER 9 $INSUNITS 70 %d 0 ENDSEC ", CASES[i].code);
        g_auto(Read) read = read_drawing(header, "0 LINE 11 2 21 0");
        g_assert_cmpint(read.reading.has_own_unit, ==, CASES[i].code != 0);
        g_assert_cmpint(read.document->unit, ==, CASES[i].unit);
        assert_points(bt_document_curve(read.document, 0), {0, 0}, {CASES[i].length, 0});
    }
}

static void test_what_is_left_out(void)
{
    g_auto(Read) read = read_drawing("0 SECTION 2 TABLES 0 LAYER 2 Off 62 -7 0 ENDSEC ",
                                     "0 LINE 11 2 21 0 31 4 0 LINE 8 OFF 11 0 21 2 0 LINE 67 1 11 3 21 3 "
                                     "0 MTEXT 1 a 0 DIMENSION 2 *D1");
    g_assert_cmpint(read.document->count, ==, 1);
    static const char *const KINDS[] = {"third dimension", "hidden", "paper space", "texts", "dimensions ("};
    for (gsize i = 0; i < G_N_ELEMENTS(KINDS); i++) {
        assert_contains(read.notes, KINDS[i]);
    }
}

static void test_refusals(void)
{
    static const char *const CASES[][2] = {
        {"0 LINE 11 2 21 O", "line 10: the value of group 21 is “O”"},
        {"0 LINE 11 21 0", "group code"},
        {"0 SPLINE 71 3 40 0 40 1 10 0 20 0 10 1 20 1", "do not fit its degree"},
        {"0 SPLINE 71 1 40 0 40 2 40 1 40 3 10 0 20 0 10 1 20 1", "knots do not rise"},
        {"0 TEXT 1 a", "no curve"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autofree char *text = drawing("", CASES[i][0]);
        assert_refused("a.dxf", text, CASES[i][1]);
    }
    assert_refused("a.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n11\n2\n", "cut short");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/dxf-in/join", test_pieces_join);
    g_test_add_func("/dxf-in/bulges", test_bulges);
    g_test_add_func("/dxf-in/splines", test_ellipses_and_splines);
    g_test_add_func("/dxf-in/blocks", test_blocks_and_planes);
    g_test_add_func("/dxf-in/units", test_units);
    g_test_add_func("/dxf-in/left-out", test_what_is_left_out);
    g_test_add_func("/dxf-in/refusals", test_refusals);
    return g_test_run();
}
