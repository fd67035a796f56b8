#include "io/read/reading.h"
#include "support/packing.h"

#define NUMBERS(x, y) "<row><c><v>" #x "</v></c><c><v>" #y "</v></c></row>"
#define CELL(value) "<table:table-cell office:value='" #value "'><text:p>shown otherwise</text:p></table:table-cell>"

static void test_xlsx(void)
{
    g_auto(Read) read = read_with(
        "a.xlsx",
        xlsx_of("<si><r><t>y </t></r><r><t>(in)</t></r><rPh><t>x</t></rPh></si>",
                "<row r='3'><c r='B3' t='s'><v>0</v></c><c r='AA3' t='inlineStr'><is><t>x (in)</t></is></c></row>"
                "<row><c r='B4'><v>1.125</v></c><c r='AA4'><f>1-1</f><v>0</v></c></row>"
                "<row><c r='B5'><v>2.5E-1</v></c><c r='AA5' t='str'><v>1-0-0</v></c></row>",
                ""),
        (BtReading){0});
    g_assert_no_error(read.error);
    assert_points(bt_document_curve(read.document, 0), {0, 1.125}, {12, 0.25});
    g_assert_cmpint(read.document->unit, ==, BT_UNIT_IN);

    g_auto(Read) formula =
        read_with("a.xlsx", xlsx_of("", NUMBERS(0, 0) "<row><c><v>1</v></c><c><f>A1</f></c></row>" NUMBERS(3, 4), ""),
                  (BtReading){0});
    assert_contains(formula.error->message, "line 2: y is “#N/A”");
}

static void test_sheets(void)
{
    g_autoptr(GBytes) file = xlsx_of("", NUMBERS(0, 0) NUMBERS(1, 2), NUMBERS(5, 5) NUMBERS(6, 7));
    g_auto(Read) first = read_with("no extension", g_bytes_ref(file), (BtReading){0});
    assert_points(bt_document_curve(first.document, 0), {0, 0}, {1, 2});
    assert_contains(first.notes, "2 sheets of numbers, only “One”");
    g_auto(Read) second = read_with("a.xlsx", g_bytes_ref(file), (BtReading){.choice.sheet = (char *)"two"});
    assert_points(bt_document_curve(second.document, 0), {5, 5}, {6, 7});
    g_auto(Read) none = read_with("a.xlsx", g_bytes_ref(file), (BtReading){.choice.sheet = (char *)"Three"});
    assert_contains(none.error->message, "named “Three”");
    g_auto(Read) cut = read_with("a.xlsx", g_bytes_new_from_bytes(file, 0, 300), (BtReading){0});
    assert_contains(cut.error->message, "damaged");
}

static void test_ods(void)
{
    g_auto(Read) read = read_with(
        "a.ods",
        ods_of("<table:table-header-rows><table:table-row><table:table-cell table:number-columns-repeated='2'/>"
               "<table:table-cell><text:p>x<text:s/><text:span>(cm)</text:span></text:p></table:table-cell>"
               "<table:table-cell><text:p>y</text:p></table:table-cell></table:table-row></table:table-header-rows>"
               "<table:table-row><table:covered-table-cell table:number-columns-repeated='2'/>" CELL(1.250)
                   CELL(3) "</table:table-row>"
                           "<table:table-row><table:table-cell office:value='7' "
                           "table:number-columns-repeated='4'/></table:table-row>"
                           "<table:table-row table:number-rows-repeated='1048000'><table:table-cell "
                           "table:number-columns-repeated='16384'/></table:table-row>"),
        (BtReading){0});
    g_assert_no_error(read.error);
    assert_points(bt_document_curve(read.document, 0), {1.25, 3}, {7, 7});
    g_assert_cmpint(read.document->unit, ==, BT_UNIT_CM);

    g_auto(Read) flood = read_with("a.ods",
                                   ods_of("<table:table-row table:number-rows-repeated='2000000000'><table:table-cell "
                                          "office:value='1234567890123456789012345678901234567890' "
                                          "table:number-columns-repeated='9000'/></table:table-row>"),
                                   (BtReading){0});
    assert_contains(flood.error->message, "limit of 64 MB");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/workbook/xlsx", test_xlsx);
    g_test_add_func("/workbook/sheets", test_sheets);
    g_test_add_func("/workbook/ods", test_ods);
    return g_test_run();
}
