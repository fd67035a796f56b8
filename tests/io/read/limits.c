/* Past a limit a reader refuses, and names it. */
#include "io/import/merge.h"
#include "io/read/reading.h"

static GString *repeat(GString *text, const char *part, int count)
{
    for (int i = 0; i < count; i++) {
        g_string_append(text, part);
    }
    return text;
}

static void test_points_of_a_curve(void)
{
    g_autoptr(GString) path = repeat(g_string_new("<svg><path d='M0 0"), "h1", BT_MOST_CURVE_POINTS - 1);
    g_autofree char *most = g_strconcat(path->str, "'/></svg>", NULL);
    g_auto(Read) read = read_text("a.svg", most);
    g_assert_cmpint(bt_document_curve(read.document, 0)->count, ==, BT_MOST_CURVE_POINTS);
    assert_refused("a.svg", g_string_append(path, "h1'/></svg>")->str, "limit of 100000 points");

    g_autoptr(GString) table = repeat(g_string_new("x,y\n5,5\n"), "0,0\n1,1\n", BT_MOST_CURVE_POINTS / 2);
    assert_refused("a.csv", table->str, "limit of 100000 points");
    assert_refused("a.csv", "0,0\n2e9,0\n", "line 2: a coordinate passes the limit of 1e9");
}

static void test_nesting(void)
{
    for (int depth = BT_MOST_NESTING; depth <= BT_MOST_NESTING + 1; depth++) {
        g_autoptr(GString) text = repeat(g_string_new("<svg>"), "<g>", depth - 2);
        g_string_append(repeat(g_string_append(text, "<path d='M0 0H1'/>"), "</g>", depth - 2), "</svg>");
        g_auto(Read) read = read_bytes("a.svg", text->str, text->len, (BtTableChoice){0});
        g_assert_cmpint(read.document != NULL, ==, depth == BT_MOST_NESTING);
    }
    assert_refused("a.svg", "<svg><g id='a'><use href='#a'/></g></svg>", "limit of 200");
    g_autofree char *loop = g_strdup("0 SECTION 2 BLOCKS 0 BLOCK 2 B 0 INSERT 2 B 0 ENDBLK 0 ENDSEC "
                                     "0 SECTION 2 ENTITIES 0 INSERT 2 B 0 ENDSEC");
    assert_refused("a.dxf", g_strdelimit(loop, " ", '\n'), "limit of 200");
}

static void test_copies(void)
{
    g_autoptr(GString) svg = g_string_new("<svg><defs><desc id='0'/>");
    g_autoptr(GString) entities = g_string_new("<!DOCTYPE svg [<!ENTITY e0 'some text'>");
    for (int level = 1; level <= 9; level++) {
        g_autofree char *use = g_strdup_printf("<use href='#%d'/>", level - 1);
        g_string_append_printf(svg, "<g id='%d'>", level);
        g_string_append(repeat(repeat(svg, use, 10), "<desc/>", 100), "</g>");
        g_autofree char *entity = g_strdup_printf("&e%d;", level - 1);
        g_string_append_printf(entities, "<!ENTITY e%d '", level);
        g_string_append(repeat(entities, entity, 10), "'>");
    }
    assert_refused("a.svg", g_string_append(svg, "</defs><use href='#9'/></svg>")->str, "limit of 1000000 elements");
    assert_refused("a.svg", g_string_append(entities, "]><svg id='&e9;'/>")->str, "entit");

    g_autofree char *grid = g_strdup("0 SECTION 2 BLOCKS 0 BLOCK 2 B 0 ENDBLK 0 ENDSEC "
                                     "0 SECTION 2 ENTITIES 0 INSERT 2 B 70 30000 71 30000 0 ENDSEC");
    assert_refused("a.dxf", g_strdelimit(grid, " ", '\n'), "limit of 1000000 elements");
}

static void test_a_merge_stays_in_range(void)
{
    g_auto(Read) small = read_text("a.csv", "x_mm,y_mm\n0,0\n1,1\n");
    g_auto(Read) far = read_text("a.csv", "x_m,y_m\n0,0\n2e6,1\n");
    g_autoptr(GError) error = NULL;
    g_assert_null(bt_document_merge(small.document, far.document, &error));
    assert_contains(error->message, "1e9");
}

static void test_cancel(void)
{
    static const char *const FILES[][2] = {
        {"a.csv", "0,0\n1,1\n"},
        {"a.dat", "1 0\n0 0\n1 -1\n"},
        {"a.plate", "(plate (o 0 0) (o 1 1))"},
        {"a.svg", "<svg><path d='M0 0H1'/></svg>"},
        {"a.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n11\n1\n0\nENDSEC\n"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(FILES); i++) {
        g_auto(Read) whole = read_text(FILES[i][0], FILES[i][1]);
        g_assert_cmpint(whole.reading.progress, ==, BT_PROGRESS_DONE);

        g_autoptr(GCancellable) cancel = g_cancellable_new();
        g_cancellable_cancel(cancel);
        g_auto(BtReading) reading = {.cancel = cancel};
        g_autoptr(GError) error = NULL;
        g_assert_null(bt_document_load(scratch_file(FILES[i][0], FILES[i][1]), &reading, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/limits-in/points", test_points_of_a_curve);
    g_test_add_func("/limits-in/nesting", test_nesting);
    g_test_add_func("/limits-in/copies", test_copies);
    g_test_add_func("/limits-in/merge", test_a_merge_stays_in_range);
    g_test_add_func("/limits-in/cancel", test_cancel);
    return g_test_run();
}
