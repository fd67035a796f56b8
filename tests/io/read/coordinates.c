/* Which numbers of a table become x and y, and where its curves part. */
#include "io/read/reading.h"

static void test_the_number_of_a_point_is_no_coordinate(void)
{
    static const char *const TABLES[] = {
        "Point,E,N\n1,0,1.5\n2,10,20\n3,30,25\n",
        "Nr;Hochwert;Rechtswert\n1;1,5;0\n2;20;10\n3;25;30\n",
        "点番号,X座標(mm),Y座標(mm)\n1,0,1.5\n2,10,20\n3,30,25\n",
        "Номер;Абсцисса;Ордината\n101;0;1,5\n105;10;20\n109;30;25\n",
        "Piste,Pituus,Korkeus\n1,0,1.5\n2,10,20\n3,30,25\n",
        ",0,1\n0,0,1.5\n1,10,20\n2,30,25\n",
        "A title\n,0,1\n0,0,1.5\n1,10,20\n2,30,25\n",
        ",a,b\n0,0,1.5\n1,10,20\n2,30,25\n",
        "N,x,y\n1,0,1.5\n2,10,20\n3,30,25\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(TABLES); i++) {
        g_auto(Read) read = read_text("a.csv", TABLES[i]);
        assert_points(bt_document_curve(read.document, 0), {0, 1.5}, {10, 20}, {30, 25});
    }
    static const char *const MEASURED[] = {"1,5,9\n2,7,8\n3,4,6\n", "time,value,error\n1,5,9\n2,7,8\n3,4,6\n"};
    for (gsize i = 0; i < G_N_ELEMENTS(MEASURED); i++) {
        g_auto(Read) read = read_text("a.csv", MEASURED[i]);
        assert_points(bt_document_curve(read.document, 0), {1, 5}, {2, 7}, {3, 4});
        g_assert_true(read.reading.offer.doubts_columns);
    }
}

static void test_columns_are_chosen(void)
{
    const char *table = "curve,x,y,Left (in),Up (in)\nA,1,2,3,4\nA,5,6,7,9\n";
    static const char *const CHOICES[] = {"4,5", "left, UP", "Left (in),5"};
    for (gsize i = 0; i < G_N_ELEMENTS(CHOICES); i++) {
        g_auto(Read) read = read_chosen("a.csv", table, (BtTableChoice){.columns = (char *)CHOICES[i]});
        assert_points(bt_document_curve(read.document, 0), {3, 4}, {7, 9});
        g_assert_cmpint(read.document->unit, ==, BT_UNIT_IN);
        g_assert_cmpstr(read.document->items[0]->name, ==, "A");
    }
    assert_choice_refused("a.csv", table, (BtTableChoice){.columns = (char *)"x,Down"}, "no column “Down”");
    assert_choice_refused("a.csv", table, (BtTableChoice){.columns = (char *)"1,2"}, "no column “1”");
    assert_choice_refused("a.csv", table, (BtTableChoice){.columns = (char *)"2,x"}, "the same column");
    assert_choice_refused("a.csv", table, (BtTableChoice){.columns = (char *)"2"}, "two columns");
}

static void test_the_plane_of_the_points(void)
{
    static const char *const SIDE_VIEWS[] = {"x,y,z\n0,7,1\n4,7,3\n9,7,2\n", "x,y,z\n7,0,1\n7,4,3\n7,9,2\n",
                                             "0 7 1\n4 7 3\n9 7 2\n"};
    for (gsize i = 0; i < G_N_ELEMENTS(SIDE_VIEWS); i++) {
        g_auto(Read) read = read_text("a.xyz", SIDE_VIEWS[i]);
        assert_points(bt_document_curve(read.document, 0), {0, 1}, {4, 3}, {9, 2});
        assert_contains(read.notes, "are read");
    }
    g_auto(Read) sections = read_text("a.csv", "curve,x,y,z\nA,0,0,1\nA,0,4,3\nB,50,0,2\nB,50,5,6\n");
    assert_points(bt_document_curve(sections.document, 1), {0, 2}, {5, 6});

    for (int lean = 20; lean <= 90; lean += 35) { /* a circle keeps its radius */
        g_autoptr(GString) text = g_string_new("x,y,z\n");
        for (int i = 0; i < 9; i++) {
            const BtVec own = 10 * bt_direction(0.6 * i);
            const BtVec plan = bt_direction(0.7) * bt_vec(creal(own), cimag(own) * cos(bt_radians(lean)));
            g_string_append_printf(text, "%.9f,%.9f,%.9f\n", creal(plan), cimag(plan),
                                   cimag(own) * sin(bt_radians(lean)));
        }
        g_auto(Read) read = read_text("a.csv", text->str);
        assert_on_ellipse(bt_document_curve(read.document, 0), 0, bt_vec(10, 10), 1e-6);
    }
    g_auto(Read) ground = read_text("a.csv", "x,y,z\n0,0,1\n10,5,3\n20,0,2\n30,9,7\n40,2,1\n");
    assert_points(bt_document_curve(ground.document, 0), {0, 0}, {10, 5}, {20, 0}, {30, 9}, {40, 2});
    assert_contains(ground.notes, "third dimension");
}

/* At 60°, a degree is 55,800 m of longitude and 111,412 m of latitude. */
static void test_latitude_and_longitude(void)
{
    static const char *const TABLES[] = {
        "lat,lon\n60,179.995\n60,-179.995\n60.01,179.995\n",
        "Longitude (deg);Latitude (deg)\n0°0'18\"W;60°N\n0°0'18\"E;N 60\nW 0.005;60°0.6'N\n"};
    for (gsize i = 0; i < G_N_ELEMENTS(TABLES); i++) {
        g_auto(Read) read = read_text("a.csv", TABLES[i]);
        const BtPoint *points = bt_document_curve(read.document, 0)->points;
        g_assert_true(read.document->unit == BT_UNIT_M && points[0].position == 0);
        assert_near(cabs(points[1].position - 558.00), 0, 0.05);
        assert_near(cabs(points[2].position - 1114.12 * I), 0, 0.05);
        assert_contains(read.notes, "projected to metres");
    }
    assert_refused("a.csv", "lat,lon\n50,6\n504,6\n", "line 3: this is no latitude");
    assert_refused("a.csv", "lat,lon\n50,6\n0,0\n", "line 3: this place is more than 500 km");
}

static void test_blocks(void)
{
    static const char *const TWO[] = {"0,0\n1,1\n\n5,5\n6,7\n", "x,y\n0,0\n1,1\n,\nLower edge\nx,y\n5,5\n6,7\n",
                                      "curve,s,x,y\nCUT,0,0,0\nCUT,1.4,1,1\nCUT,0,5,5\nCUT,2.2,6,7\n"};
    for (gsize i = 0; i < G_N_ELEMENTS(TWO); i++) {
        g_auto(Read) read = read_text("a.csv", TWO[i]);
        g_assert_cmpint(read.document->count, ==, 2);
        assert_points(bt_document_curve(read.document, 1), {5, 5}, {6, 7});
    }
    g_auto(Read) spaced = read_text("a.csv", "0,0\n\n1,1\n\n5,5\n");
    assert_points(bt_document_curve(spaced.document, 0), {0, 0}, {1, 1}, {5, 5});
    g_assert_cmpstr(spaced.notes, ==, "");
    g_auto(Read) stray = read_text("a.csv", "0,0\n1,1\n\n2,1.5\n3,1.7\n\n0,5\n1,6\n");
    g_assert_true(stray.document->count == 2 && bt_document_curve(stray.document, 0)->count == 4);
    assert_contains(stray.notes, "line 7 starts a new curve.\nAfter a blank row, the curve goes on in line 4.");
    assert_refused("a.csv", "x,y\n0,0\n1,1\n\ny,x\n5,5\n6,7\n", "line 5");

    g_auto(Read) joined = read_with("a.csv", bytes_of("0,0\n4,1\n\n9,0\n4.1,1\n"), (BtReading){.join = "0.2"});
    assert_points(bt_document_curve(joined.document, 0), {0, 0}, {4.1, 1}, {9, 0});
    assert_contains(joined.notes, "Joined across 1 gap of 0.1.");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/coordinates/numbered", test_the_number_of_a_point_is_no_coordinate);
    g_test_add_func("/coordinates/chosen", test_columns_are_chosen);
    g_test_add_func("/coordinates/plane", test_the_plane_of_the_points);
    g_test_add_func("/coordinates/globe", test_latitude_and_longitude);
    g_test_add_func("/coordinates/blocks", test_blocks);
    return g_test_run();
}
