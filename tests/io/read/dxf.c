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

static Read read_slot(double gap, const char *join)
{
    g_autofree char *entities = g_strdup_printf("0 LINE 11 50 0 LINE 20 20 11 50 21 20 0 LINE 10 50 20 20 21 20 "
                                                "0 ARC 10 50 20 %g 40 10 50 270 51 90 0 ARC 20 %g 40 10 50 90 51 270",
                                                10 + gap, 10 - gap);
    g_autofree char *text = drawing("", entities);
    return read_with("a.dxf", bytes_of(text), (BtReading){.join = join});
}

static void test_gaps_and_doubles(void)
{
    g_auto(Read) hairline = read_slot(0.001, NULL);
    g_assert_true(hairline.document->count == 1 && bt_document_curve(hairline.document, 0)->closed);
    assert_near(length_of(bt_document_curve(hairline.document, 0)), 100 + 20 * G_PI, 0.01);
    assert_contains(hairline.notes, "4 gaps of up to 0.001");
    assert_contains(hairline.notes, "lie on another (1");
    g_auto(Read) wide = read_slot(0.05, NULL);
    g_auto(Read) asked = read_slot(0.05, "0.1");
    g_auto(Read) strict = read_slot(0.001, "0");
    g_assert_true(wide.document->count == 4 && asked.document->count == 1 && strict.document->count == 4);
    g_auto(Read) faulty = read_slot(0, "-1");
    assert_contains(faulty.error->message, "no length from 0 up");

    g_auto(Read) lens =
        read_drawing("", "0 LWPOLYLINE 10 0 20 0 42 0.2 10 9 20 0 0 LWPOLYLINE 10 9 20 0 42 0.2 10 0 20 0");
    g_assert_true(bt_document_curve(lens.document, 0)->closed); /* the same ends, but no double */
    g_auto(Read) dashes = read_drawing("", "0 LINE 11 0.1 0 LINE 10 0.2 11 0.3 0 LINE 10 900 11 1000");
    g_assert_cmpint(dashes.document->count, ==, 3);
}

static void test_end_tangents_have_the_speed_of_the_chords(void)
{
    g_auto(Read) read = read_drawing("", "0 SPLINE 12 0 22 -7 13 -1 23 0 11 0 21 0 11 30 21 40 11 120 21 40");
    const BtPoint *points = bt_document_curve(read.document, 0)->points;
    int count = 0;
    assert_near(cabs(bt_point_controls(&points[0], &count)[0] - bt_vec(0, -50.0 / 3)), 0, 1e-12);
    assert_near(cabs(bt_point_controls(&points[1], &count)[1] - bt_vec(150, 40)), 0, 1e-12);
}

static void test_code_pages(void)
{
    static const char *const NAMES[][3] = {{"ANSI_932", "\x8a\x4f\x8c\x60", "外形"},
                                           {"ansi_1251", "\xca\xee\xed", "Кон"},
                                           {"ANSI_1252", "\\M+18A4F", "外"},
                                           {"ANSI_932", "Größe", "Größe"},
                                           {"ANSI_7", "\xe9", "é"}};
    for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autofree char *header = g_strconcat("0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 ", NAMES[i][0], " 0 ENDSEC ", NULL);
        g_autofree char *entity = g_strconcat("0 LINE 11 1 8 ", NAMES[i][1], NULL);
        g_auto(Read) read = read_drawing(header, entity);
        g_assert_cmpstr(read.document->items[0]->name, ==, NAMES[i][2]);
    }
}

static void test_binary(void)
{
#define START "AutoCAD Binary DXF\r\n\x1a\0"
#define TWO_AND_A_HALF "\0\0\0\0\0\0\x04\x40"
    static const char NEW[] =
        START "\0\0SECTION\0\x02\0ENTITIES\0\0\0LINE\0\x36\x01\x02\0\0\x3e\0\x07\0\x0b\0" TWO_AND_A_HALF
              "\0\0ENDSEC\0\0\0EOF\0";
    static const char OLD[] = START "\0SECTION\0\x02"
                                    "ENTITIES\0\0LINE\0\xff\xe8\x03x\0\x0b" TWO_AND_A_HALF "\0ENDSEC\0\0EOF\0";
    for (int i = 0; i < 2; i++) {
        g_auto(Read) read = read_bytes("a.dxf", i ? OLD : NEW, i ? sizeof OLD : sizeof NEW, (BtTableChoice){0});
        g_assert_no_error(read.error);
        assert_points(bt_document_curve(read.document, 0), {0, 0}, {2.5, 0});
    }
    g_auto(Read) cut = read_bytes("a.dxf", NEW, 66, (BtTableChoice){0});
    assert_contains(cut.error->message, "cut short");
}

static void test_hatches(void)
{
    /* A half disc above the x axis, whose arc runs clockwise, with a hole of two bulges. */
    const char *hatch =
        "0 HATCH 10 0 20 0 30 0 91 2 92 1 93 2 72 1 10 5 20 0 11 -5 21 0 72 2 10 0 20 0 40 5 50 180 51 360 73 0 97 0 "
        "92 2 72 1 73 1 93 2 10 -1 20 2 42 1 10 1 20 2 42 1 97 0 75 0 98 1 10 77 20 77";
    g_auto(Read) read = read_drawing("", hatch);
    g_assert_cmpint(read.document->count, ==, 2);
    g_autoptr(BtResult) half = bt_result_new(bt_document_curve(read.document, 0), NULL);
    assert_near(fabs(half->certificate->measures.area), 12.5 * G_PI, 1e-9);
    assert_near(bt_result_bounds(half).top, 5, 1e-9);
    assert_on_ellipse(bt_document_curve(read.document, 1), 2 * I, bt_vec(1, 1), 1e-12);

    g_autofree char *outlined =
        g_strconcat(hatch, " 0 CIRCLE 8 Cut 20 2 40 1 0 HATCH 92 2 10 0 20 0 10 9 20 0 10 9 20 9 97 1 330 2F", NULL);
    g_auto(Read) once = read_drawing("", outlined);
    g_assert_cmpint(once.document->count, ==, 2);
    g_assert_cmpstr(once.document->items[0]->name, ==, "Cut");
}

static void test_a_clip_gets_a_note(void)
{
    const char *before = "0 SECTION 2 OBJECTS 0 DICTIONARY 5 A1 3 ACAD_FILTER 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 B "
                         "0 LINE 11 1 0 ENDBLK 0 ENDSEC ";
    g_auto(Read) read = read_drawing(before, "0 INSERT 2 B 360 A1 0 INSERT 2 B 20 5 360 A2");
    assert_contains(read.notes, "under them are whole (1,");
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
    g_test_add_func("/dxf-in/gaps", test_gaps_and_doubles);
    g_test_add_func("/dxf-in/end-tangents", test_end_tangents_have_the_speed_of_the_chords);
    g_test_add_func("/dxf-in/code-pages", test_code_pages);
    g_test_add_func("/dxf-in/binary", test_binary);
    g_test_add_func("/dxf-in/hatches", test_hatches);
    g_test_add_func("/dxf-in/clip", test_a_clip_gets_a_note);
    return g_test_run();
}
