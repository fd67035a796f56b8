/* Point tables, as people and spreadsheets save them. */
#include "io/read/reading.h"

static const double POINTS[][2] = {{0, 0}, {12.5, -3.25}, {1250.75, 40}};

static void test_spellings(void)
{
    static const char *const TEXTS[] = {
        "x,y\n0,0\n12.5,-3.25\n1250.75,40\n",
        "0,0\n12.5,-3.25\n1250.75,40",
        "X;Y\r\n0;0\r\n12,5;-3,25\r\n1250,75;40\r\n",
        "\ufeffsep=;\rx;y\r0;0\r12,5;-3,25\r1.250,75;40\r",
        "\"x\",\"y\"\n\"0\",\"0\"\n\"12,5\",\"-3,25\"\n\"1250,75\",\"40\"\n",
        "x,y\n0,0\n12.5,-3.25\n\"1,250.75\",40\n",
        "0\t0\n12,5\t\u22123,25\n1\u202f250,75\t40\n",
        "x | y\n0 | 0\n12.5 | -3.25\n1250.75 | 40\n",
        "   0.0D+00   0.0D+00\n   1.25D+01  -3.25D+00\n   1.25075D3  4.D1\n",
        "Roof, issue 3\nDrawn 2020-02-02,\n\nx,y\n0,0\n,\n\n12.5,-3.25,,\n1250.75,40\nChecked by the yard\n",
        "# x, y\n0, 0\n# 5, 5\n12.5, -3.25\n1250.75, 40\n",
        "no,Y,remark,X\n1,0,\"a, \"\"b\"\"\nc\",0\n2,-3.25,,12.5\n3,40,end,1250.75\n",
        "Northing,Easting\n0,0\n-3.25,12.5\n40,1250.75\n",
        "A,0,0\nB,12.5,-3.25\nC,1250.75,40\n",
        "H\xf6he \xfc\x62\x65r Kiel\n0;0\n12.5;-3.25\n1250.75;40\n",
        "x,y\n0,0\n12 1/2,-3 1/4\n1250 3/4,40\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_auto(Read) read = read_text("a.CSV", TEXTS[i]);
        g_assert_cmpint(read.document->count, ==, 1);
        assert_places(TEXTS[i], bt_document_curve(read.document, 0), POINTS, G_N_ELEMENTS(POINTS));
        g_assert_false(read.reading.has_own_unit);
    }
}

static void test_wide_encodings(void)
{
    static const char *const ENCODINGS[] = {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"};
    for (gsize i = 0; i < G_N_ELEMENTS(ENCODINGS); i++) {
        gsize size = 0;
        g_autofree char *data =
            g_convert("x\ty\r\n0\t0\r\n12.5\t-3.25\r\n1250.75\t40\r\n", -1, ENCODINGS[i], "UTF-8", NULL, &size, NULL);
        g_auto(Read) read = read_bytes("a.txt", data, size, (BtTableChoice){0});
        g_assert_no_error(read.error);
        assert_places(ENCODINGS[i], bt_document_curve(read.document, 0), POINTS, G_N_ELEMENTS(POINTS));
    }
}

static void test_units(void)
{
    static const struct {
        const char *text;
        BtUnit unit;
        double x, y; /* of the second point */
    } CASES[] = {
        {"# x_m,y_m\n0,0\n2,3\n", BT_UNIT_M, 2, 3},
        {"X (mm)  Y (mm)\n0 0\n2 3\n", BT_UNIT_MM, 2, 3},
        {"x [ft],y [in]\n0,0\n2,3\n", BT_UNIT_IN, 24, 3},
        {"x,y\ncm,mm\n0,0\n2,30\n", BT_UNIT_CM, 2, 3},
        {"Station (in),Height (in)\n0,0\n2,3\n", BT_UNIT_IN, 2, 3},
        {"x,y\n0-0-0,0-0-0\n1-3-7,0-2-1+\n", BT_UNIT_IN, 15.875, 2.1875},
        {"x\ty\n0\t0\n3' 4 1/2\"\t6\"\n", BT_UNIT_IN, 40.5, 6},
        {"x,y\n0 mm,0 mm\n2 cm,1 in\n", BT_UNIT_MM, 20, 25.4},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_auto(Read) read = read_text("a.csv", CASES[i].text);
        assert_places(CASES[i].text, bt_document_curve(read.document, 0),
                      (const double[][2]){{0, 0}, {CASES[i].x, CASES[i].y}}, 2);
        g_assert_true(read.reading.has_own_unit);
        g_assert_cmpint(read.document->unit, ==, CASES[i].unit);
    }
}

static void test_pins_and_closing(void)
{
    g_auto(Read) read = read_text("a.csv", "x,y,Tangent (rad),curvature\n0,0,0.5,\n4,2,,-0.1\n4,2,,\n1,8,,\n0,0,,2\n");
    const BtCurve *curve = bt_document_curve(read.document, 0);
    assert_points(curve, {0, 0}, {4, 2}, {1, 8});
    g_assert_true(curve->closed);
    assert_near(TANGENT(curve, 0), 90 / G_PI, 1e-12);
    g_assert_true(CURVATURE(curve, 0) == 2 && CURVATURE(curve, 1) == -0.1 && isnan(TANGENT(curve, 1)));
    assert_contains(read.notes, "points that repeat the one before (1, in line 4)");
}

static void test_polar(void)
{
    g_auto(Read) degrees = read_text("a.csv", "Radius (cm);Angle\n2;0\n3;90\n4;180\n2;360\n");
    assert_points(bt_document_curve(degrees.document, 0), {2, 0}, {0, 3}, {-4, 0});
    g_assert_true(bt_document_curve(degrees.document, 0)->closed);
    g_assert_cmpint(degrees.document->unit, ==, BT_UNIT_CM);

    g_auto(Read) radians = read_text("a.csv", "angle_rad,radius\n0,2\n1,3\n");
    assert_points(bt_document_curve(radians.document, 0), {2, 0}, {3 * cos(1), 3 * sin(1)});

    g_auto(Read) signs = read_text("a.csv", "θ (°),r\n0°,2\n90°,3\n");
    assert_points(bt_document_curve(signs.document, 0), {2, 0}, {0, 3});

    g_auto(Read) both = read_text("a.csv", "x,y,angle,radius\n1,2,0,9\n3,4,90,9\n");
    assert_points(bt_document_curve(both.document, 0), {1, 2}, {3, 4});
}

static void test_several_curves(void)
{
    g_auto(Read) read = read_text("a.csv", "curve,x,y,z\nKeel,0,0,0\n,5,1,2\nRail,0,3,0\nRail,5,4,0\n");
    g_assert_cmpint(read.document->count, ==, 2);
    g_assert_cmpstr(read.document->items[1]->name, ==, "Rail");
    assert_points(bt_document_curve(read.document, 0), {0, 0}, {5, 1});
    assert_contains(read.notes, "third dimension");
}

static void test_refusals_name_the_line(void)
{
    static const char *const CASES[][2] = {
        {"x,y\n0,0\n5O,1\n9,9\n", "line 3: x is “5O”"},
        {"x,y\n0,0\n5,\n9,9\n", "line 3: y is missing"},
        {"0,0\n5,#N/A\n9,9\n", "line 2: y is “#N/A”"},
        {"0,0\n#DIV/0!,4\n9,9\n", "line 2: x is"},
        {"0,0\nabout five\n9,9\n", "line 2"},
        {"x,y\n0,0\n1,nan\n", "line 3"},
        {"x,y\n0,0\n1,1e999\n", "line 3"},
        {"x,y\n0,0\n12,5,3,25\n", "line 3: it has 4 cells"},
        {"x,y\n0,0\n10-20,3\n", "line 3: x is “10-20”"},
        {"x,y\n0,0\n1-13-2,3\n", "inches up to 11"},
        {"x,y,x\n0,0,1\n1,1,2\n", "two columns are headed x"},
        {"0\t0\n1,250\t3\n", "“1,250” may mean 1.25 or 1250"},
        {"x,y\n", "no row with two numbers"},
        {" \n", "it is empty"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        assert_refused("a.csv", CASES[i][0], CASES[i][1]);
    }
    g_auto(Read) binary = read_bytes("a.csv", "PK\3\4\0\0\10abcdefgh", 15, (BtTableChoice){0});
    assert_contains(binary.error->message, "binary");
}

static void test_a_guess_is_told(void)
{
    g_auto(Read) grouped = read_text("a.csv", "0;0,5\n1.250;3\n");
    assert_points(bt_document_curve(grouped.document, 0), {0, 0.5}, {1250, 3});
    assert_contains(grouped.notes, "“1.250” in line 2 is read as 1250");

    g_auto(Read) angle = read_text("a.csv", "angle,height\n0,5\n90,6\n");
    assert_contains(angle.notes, "The angle is read as x");

    g_auto(Read) wide = read_text("a.csv", "1,0,5\n2,7,6\n");
    assert_contains(wide.notes, "columns 1 and 2 are read");
}

/* What an export writes comes back as points of the same curve. */
static void test_own_tables_read_back(void)
{
    const char *source = scratch_file("ring.csv", "x,y\n20,0\n0,20\n-20,0\n0,-20\n20,0\n");
    const char *table = scratch_file("table.csv", NULL);
    for (int is_polar = 0; is_polar < 2; is_polar++) {
        g_auto(CliRun) run = run_cli("convert", source, "-o", table, is_polar ? "--polar" : "--step=9", NULL);
        g_assert_cmpint(run.status, ==, 0);
        g_autofree char *text = file_text(table);
        g_auto(Read) read = read_text(table, text);
        g_assert_true(bt_document_curve(read.document, 0)->closed);
        assert_on_ellipse(bt_document_curve(read.document, 0), 0, bt_vec(20, 20), 1e-8);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/table/spellings", test_spellings);
    g_test_add_func("/table/encodings", test_wide_encodings);
    g_test_add_func("/table/units", test_units);
    g_test_add_func("/table/pins", test_pins_and_closing);
    g_test_add_func("/table/polar", test_polar);
    g_test_add_func("/table/curves", test_several_curves);
    g_test_add_func("/table/refusals", test_refusals_name_the_line);
    g_test_add_func("/table/guesses", test_a_guess_is_told);
    g_test_add_func("/table/own", test_own_tables_read_back);
    return g_test_run();
}
