/* Tables of several lines over one row or column of stations. */
#include "io/read/reading.h"

static const char BY_ROWS[] = "Kind,Name,3,2,1,0\n"
                              "length,station,0-0-0,2-0-0,4-0-0,5-6-0\n"
                              "Height,sheer,1-3-7,1-2-0,1-2-4+,1-6-0\n"
                              ",keel,0-4-0,0-0-4,0-1-0,0-9-0\n"
                              "Width,sheer,0-9-0,1-6-0,1-2-0,0-0-4\n";

static void assert_names(const BtDocument *document, const char *names)
{
    g_autoptr(GString) all = g_string_new(NULL);
    for (int i = 0; i < document->count; i++) {
        g_string_append_printf(all, "%s%s", i > 0 ? "|" : "", document->items[i]->name);
    }
    g_assert_cmpstr(all->str, ==, names);
}

static void test_either_way_round(void)
{
    static const char *const TEXTS[] = {
        BY_ROWS,
        "Skiff, 5 ft 6\n\n;Height;;Width\nStation;sheer;keel;sheer\n0-0-0;1-3-7;0-4-0;0-9-0\n2-0-0;1-2-0;0-0-4;1-6-0\n"
        "4-0-0;1-2-4+;0-1-0;1-2-0\n5-6-0;1-6-0;0-9-0;0-0-4\n",
        "Station (ft),0,2,4,5.5\nHeight (in)\nsheer,15.875,14,14.5625,18\nkeel,4,0.5,1,9\nWidth "
        "(in)\nsheer,9,18,14,0.5\n",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_auto(Read) read = read_text("a.csv", TEXTS[i]);
        assert_names(read.document, "Height sheer|Height keel|Width sheer");
        g_assert_cmpint(read.document->unit, ==, BT_UNIT_IN);
        assert_points(bt_document_curve(read.document, 0), {0, 15.875}, {24, 14}, {48, 14.5625}, {66, 18});
        assert_points(bt_document_curve(read.document, 2), {0, 9}, {24, 18}, {48, 14}, {66, 0.5});
        g_assert_cmpstr(read.notes, ==, "");
    }
}

static void test_what_is_a_unit(void)
{
    g_auto(Read) dashed = read_text("a.csv", "Station,sheer,chine（ｃｍ）\n-,cm,-\n0,9,4\n10,8,3\n20,7,1\n");
    assert_names(dashed.document, "sheer|chine");
    g_assert_cmpint(dashed.document->unit, ==, BT_UNIT_CM);

    g_auto(Read) lettered = read_text("a.csv", "Station,Diagonal M,M,Mi\u0302ne\n0,9,4,1\n10,8,3,2\n20,7,1,4\n");
    assert_names(lettered.document, "Diagonal M|M|Mi\u0302ne");
    g_assert_false(lettered.reading.has_own_unit);
}

static void test_choices(void)
{
    g_auto(Read) one = read_chosen("a.csv", BY_ROWS, (BtTableChoice){.lines = (char *[]){(char *)"height KEEL", NULL}});
    assert_names(one.document, "Height keel");
    const BtTableOffer *offer = &one.reading.offer;
    g_assert_cmpint(offer->lines->len, ==, 3);
    g_assert_cmpstr(offer->stations->pdata[offer->chosen], ==, "row:2");
    g_assert_false(offer->takes_spacing);

    g_auto(Read) numbered =
        read_chosen("a.csv", BY_ROWS, (BtTableChoice){.stations = (char *)"row:1", .spacing = (char *)"2'"});
    assert_points(bt_document_curve(numbered.document, 1), {72, 4}, {48, 0.5}, {24, 1}, {0, 9});

    assert_choice_refused("a.csv", BY_ROWS, (BtTableChoice){.lines = (char *[]){(char *)"chine", NULL}},
                          "no line is named “chine”");
    assert_choice_refused("a.csv", BY_ROWS, (BtTableChoice){.stations = (char *)"frames"}, "is named “frames”");
    assert_choice_refused("a.csv", BY_ROWS, (BtTableChoice){.stations = (char *)"row:9"}, "row 9 does not hold");
    assert_choice_refused("a.csv", BY_ROWS, (BtTableChoice){.stations = (char *)"row:1", .spacing = (char *)"-2"},
                          "not a length above 0");
}

static void test_unnamed_stations_are_offered(void)
{
    const char *const text = "at,roof,sill\n0,5,1\n10,8,2\n30,7,1\n";
    g_auto(Read) plain = read_text("a.csv", text);
    assert_points(bt_document_curve(plain.document, 0), {0, 5}, {10, 8}, {30, 7});
    assert_contains(plain.notes, "columns 1 and 2 are read");
    g_assert_cmpstr(plain.reading.offer.stations->pdata[0], ==, "column:1");

    g_auto(Read) lines = read_chosen("a.csv", text, (BtTableChoice){.stations = (char *)"at"});
    assert_names(lines.document, "roof|sill");
    assert_points(bt_document_curve(lines.document, 1), {0, 1}, {10, 2}, {30, 1});
}

static void test_numbered_stations_are_told(void)
{
    g_auto(Read) read = read_text("a.csv", "Station,0,1/2,1,2\nsheer,1-3-0,1-2-0,1-1-0,1-2-0\n");
    assert_points(bt_document_curve(read.document, 0), {0, 15}, {0.5, 14}, {1, 13}, {2, 14});
    assert_contains(read.notes, "give their spacing");
    g_assert_true(read.reading.offer.takes_spacing);
}

static void test_gaps_and_faults(void)
{
    g_auto(Read) read = read_text("a.csv", "Station,sheer,chine\n0,9,-\n10,8,3\n20,7,\n30,8,2\n40,9,4\n");
    assert_points(bt_document_curve(read.document, 1), {10, 3}, {30, 2}, {40, 4});
    assert_refused("a.csv", "Station,sheer,chine\n0,9,4\n10,8,3\n20,7,l\n30,8,2\n", "line 4: chine is “l”");
    assert_refused("a.csv", "Station,0,10,20,30\nsheer,1-3-0,1-2-9,1-1-0,1-1-0\n", "line 2: sheer is “1-2-9”");
    assert_refused("a.csv", "Station,0,10,,30\nsheer,5,6,7,8\n", "line 1: the station is missing");
    assert_refused("a.csv", "Station,sheer,chine\n0,9,4\n10,8,5,3\n20,7,1\n30,8,2\n", "line 3: it has 4 cells");
    assert_refused("a.txt", "x station 0 10 20\nheight sheer 5 6 7\nkeel 1 2 3\n", "line 3: it has 4 cells");
}

static void test_sections(void)
{
    const BtTableChoice sections = {.makes_sections = true};
    g_auto(Read) dory = read_chosen("dory.csv",
                                    ",Station,0,12,24\nHeight,Sheer,7,9,10\n,Chine,16,17,\n,Bottom,21,23,25\n"
                                    "Half-breadth,Sheer,15,18,20\n,Chine,13,15,18\n,Bottom,6,7,9\n,Diagonal,1,2,3\n",
                                    sections);
    g_assert_cmpint(dory.document->count, ==, 3);
    g_assert_cmpstr(dory.document->items[1]->name, ==, "Station 12");
    assert_points(bt_document_curve(dory.document, 1), {7, 23}, {15, 17}, {18, 9});
    g_assert_true(bt_document_curve(dory.document, 1)->points[1].corner);
    assert_points(bt_document_curve(dory.document, 2), {9, 25}, {20, 10});
    assert_contains(dory.notes, "“diagonal” lacks a breadth or a height");

    /* A flat bottom, and a side that leans in at the top. */
    g_auto(Read) barge =
        read_chosen("barge.csv",
                    "Station (mm),0,1000,2000\nWL 900,700,750,9\nWL 0.5 m,800,850,8\nWL 100,600,650,7\n"
                    "Buttock 300,0,0,\nKeel,0,0,50\n",
                    sections);
    assert_points(bt_document_curve(barge.document, 0), {0, 0}, {300, 0}, {600, 100}, {800, 500}, {700, 900});
    assert_choice_refused("roofs.csv", "Station,0,10,20\nRoof,1,2,3\nBelt,4,5,7\n", sections,
                          "both a breadth and a height");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/lines/layouts", test_either_way_round);
    g_test_add_func("/lines/units", test_what_is_a_unit);
    g_test_add_func("/lines/choices", test_choices);
    g_test_add_func("/lines/offer", test_unnamed_stations_are_offered);
    g_test_add_func("/lines/numbered", test_numbered_stations_are_told);
    g_test_add_func("/lines/faults", test_gaps_and_faults);
    g_test_add_func("/sections", test_sections);
    return g_test_run();
}
