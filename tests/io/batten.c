#include "analysis/anchor.h"
#include "model/edit.h"
#include "support/files.h"
#include "support/laws.h"

#include "kinds/figure.h"
#include "kinds/offset.h"
#include "kinds/stroke.h"
#include "support/items.h"
#include <glib/gstdio.h>
#include <unistd.h>

#define WITH_POINT(keys) "{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {" keys "}]}]}"
#define WITH_CURVE(keys) "{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 1, 'y': 1}], " keys "}]}"

/* Notes the keys that the model has no field for. A flag that only states its default is none of them. */
static void note_kept(GString *names, const BtKeys *kept)
{
    for (int i = 0; i < bt_keys_count(kept); i++) {
        if (!g_str_equal(bt_keys_at(kept, i).name, "solved_length") &&
            !g_str_equal(bt_keys_at(kept, i).json, "false")) {
            g_string_append_printf(names, "%s ", bt_keys_at(kept, i).name);
        }
    }
}

static char *kept_keys(const BtDocument *document)
{
    GString *names = g_string_new(NULL);
    note_kept(names, document->kept);
    note_kept(names, document->picture.kept);
    for (int i = 0; i < document->guide_count; i++) {
        note_kept(names, document->guides[i].kept);
    }
    for (int i = 0; i < document->count; i++) {
        const BtCurve *curve = bt_document_curve(document, i);
        note_kept(names, document->items[i]->kept);
        note_kept(names, document->items[i]->trim.kept);
        if (!curve) {
            const BtItem *item = document->items[i];
            note_kept(names, bt_item_figure(item)   ? bt_item_figure(item)->kept
                             : bt_item_stroke(item) ? bt_item_stroke(item)->kept
                                                    : bt_item_offset(item)->kept);
            continue;
        }
        const BtKeys *const own[] = {curve->mirror.kept, curve->links[0].kept, curve->links[1].kept};
        for (guint k = 0; k < G_N_ELEMENTS(own); k++) {
            note_kept(names, own[k]);
        }
        for (int k = 0; k < curve->count; k++) {
            note_kept(names, curve->points[k].kept);
            note_kept(names, curve->points[k].round.kept);
        }
        for (int k = 0; k < curve->gate_count; k++) {
            note_kept(names, curve->gates[k].kept);
        }
        for (int k = 0; k < curve->length_count; k++) {
            note_kept(names, curve->lengths[k].kept);
        }
    }
    return g_string_free(names, FALSE);
}

/* `slack` is the share by which a curve's length may differ from the one that the file notes. */
static void assert_opens_and_saves_unchanged(const char *name, const char *own_keys, double slack)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "data", name, NULL);
    g_autofree char *saved = file_text(path);
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtDocument) document = bt_document_load(scratch_file("old.batten", saved), &reading, NULL);
    g_assert_true(bt_document_save(document, scratch_file("new.batten", NULL), NULL));
    g_autofree char *again = file_text(scratch_file("new.batten", NULL));
    g_assert_cmpstr(again, ==, saved);

    /* Every other key was understood, and not merely carried along. */
    g_autofree char *kept = kept_keys(document);
    g_assert_cmpstr(kept, ==, own_keys);

    /* Each curve of the file notes the length that it had. */
    g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
    for (int i = 0; i < document->count; i++) {
        const BtResult *result = results->results[i];
        const double length = g_ascii_strtod(bt_keys_find(document->items[i]->kept, "solved_length"), NULL);
        g_assert_cmpint(result->solution->status, ==, BT_STATUS_OK);
        g_assert_null(bt_solution_find(result->solution, "ignored"));
        assert_near(bt_path_length(result->path), length, slack * length);
    }
}

/* Each file uses every key that its format added. It must open, whole, in every later release. */
static void test_each_format_opens_and_saves_unchanged(void)
{
    assert_opens_and_saves_unchanged("format-1.batten", "project svg_page by label colour note why side tag ", 1e-7);
    assert_opens_and_saves_unchanged("format-2.batten", "for tolerance ", 1e-5);
}

static void test_a_script_keeps_the_names_that_format_2_took(void)
{
    g_autoptr(BtDocument) old = document_from_text("{'batten': 1, 'curves': [{'area': 'north', 'gates': 3, 'points': "
                                                   "[{'x': 0, 'y': 0, 'tolerance': 9}, {'x': 5, 'y': 1}]}]}",
                                                   NULL);
    const BtCurve *curve = bt_document_curve(old, 0);
    g_assert_true(isnan(curve->area) && curve->gate_count == 0 && isnan(curve->points[0].tolerance));
    g_autofree char *first = document_text(old);
    assert_contains(first, "\"batten\": 1");
    assert_contains(first, "{\"x\": 0, \"y\": 0, \"tolerance\": 9}");

    g_autoptr(BtDocument) fair = with_curve_at(old, 0, bt_edit_method(curve, "fair"));
    g_autofree char *second = document_text(fair);
    assert_contains(second, "\"batten\": 2");
    assert_contains(second, "\"own\": {\"tolerance\": 9}");
    assert_contains(second, "\"own\": {\"area\": \"north\", \"gates\": 3}");
    g_autoptr(BtDocument) reopened = read_document(second, NULL);
    g_autoptr(BtDocument) back = with_curve_at(reopened, 0, bt_edit_method(bt_document_curve(reopened, 0), "g3"));
    g_autofree char *third = document_text(back);
    g_assert_cmpstr(third, ==, first);
}

static void test_a_picture_is_found_from_any_folder(void)
{
    const char *path =
        scratch_file("traced.batten", "{\"batten\": 1, \"picture\": {\"path\": \"car.png\"}, \"curves\": []}");
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtDocument) document = bt_document_load(path, &reading, NULL);
    g_assert_cmpstr(document->picture.path, ==, scratch_file("car.png", NULL));

    const char *saved = scratch_file("drafts/saved.batten", NULL);
    const char *converted = scratch_file("drafts/converted.batten", NULL);
    g_assert_cmpint(g_mkdir(scratch_file("drafts", NULL), 0700), ==, 0);
    g_assert_true(bt_document_save(document, saved, NULL));
    g_auto(CliRun) run = run_cli("convert", path, "-o", converted, NULL);
    g_autofree char *text = file_text(saved);
    assert_contains(text, "\"path\": \"../car.png\"");
    g_autofree char *same = file_text(converted);
    g_assert_cmpstr(same, ==, text);
}

static void test_a_save_keeps_every_key(void)
{
    g_autoptr(BtDocument) document =
        document_from_text("{'note': {'a': [1, 2.5, null, true, '\\u00e9\\n\\ud83d\\ude00']}, 'big': 9007199254740993, "
                           "'batten': 1, 'curves': [{'lengths': [], 'options': {},"
                           " 'points': [{'x': 0.1, 'y': 1e-7, 'corner': false, 'tangent': null, 'controls': [], 'id': "
                           "'a'}, {'x': 1, 'y': 2}]}]}",
                           NULL);
    g_autofree char *text = document_text(document);
    assert_contains(
        text, "{\"x\": 0.1, \"y\": 1e-07, \"corner\": false, \"tangent\": null, \"controls\": [], \"id\": \"a\"}");
    assert_contains(text, "{\"x\": 1, \"y\": 2}");
    assert_contains(text, "\"note\": {\"a\": [1, 2.5, null, true, \"é\\n😀\"]}");
    assert_contains(text, "\"big\": 9007199254740993");
    assert_contains(text, "\"lengths\": []");
    assert_contains(text, "\"options\": {}");
    g_assert_null(strstr(text, "name"));

    BtCurve *pinned = bt_edit_pin(bt_document_curve(document, 0), 0, BT_LEAVING, BT_PIN_TANGENT, 30);
    g_autoptr(BtDocument) edited = with_curve_at(document, 0, pinned);
    g_autofree char *later = document_text(edited);
    assert_contains(later, "\"tangent\": 30, \"corner\": false, \"controls\"");
}

static void test_every_spelling_of_a_number_is_read(void)
{
    const char *const spellings[] = {"1500", "1500.0", "1.5e3", "1.5E+3", "15e2", "15000e-1", "0.15e4"};
    for (guint i = 0; i < G_N_ELEMENTS(spellings); i++) {
        g_autofree char *text = g_strdup_printf(WITH_POINT("'x': %s, 'y': -%s"), spellings[i], spellings[i]);
        g_autoptr(BtDocument) document = document_from_text(text, NULL);
        g_assert_true(bt_document_curve(document, 0)->points[1].position == bt_vec(1500, -1500));
    }
}

static void test_other_encodings(void)
{
    const char *text = "{\"batten\": 1,\r\n\"curves\": [{\"name\": \"屋根\", \"points\": []}]}\r\n";
    const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"};
    g_autofree char *marked = g_strconcat("\ufeff", text, NULL);
    for (guint i = 0; i < G_N_ELEMENTS(encodings); i++) {
        gsize size = 0;
        char *data = g_convert(marked, -1, encodings[i], "UTF-8", NULL, &size, NULL);
        g_autoptr(GBytes) bytes = g_bytes_new_take(data, size);
        g_auto(BtReading) reading = {.unit = BT_UNIT_IN};
        g_autoptr(BtDocument) document = bt_format_batten.read(bytes, &reading, NULL);
        g_assert_cmpstr(document->items[0]->name, ==, "屋根");
        g_assert_cmpint(document->unit, ==, BT_UNIT_IN);
    }
}

#define FAIR_WITH(keys) "{'batten': 2, 'curves': [{'method': 'fair', 'points': [], " keys "}]}"

static void assert_refused(const char *text, const char *clue)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(document_from_text(text, &error));
    assert_contains(error->message, clue);
    g_assert_null(strchr(error->message, '\n'));
}

static void test_refusals_name_the_place_and_the_cause(void)
{
    const char *const cases[][2] = {
        {" \n", "empty"},
        {"{'batten': 1,\n 'curves': [", "line 2, column 13: the file ends"},
        {"{'batten': 1, 'curves': [],}", "column 28: expected a key"},
        {"{'batten': 1, 'curves': []} {}", "expected the end of the file"},
        {"{'batten': 1, 'batten': 1}", "“batten” is given twice"},
        {WITH_POINT("'x': 0, 'y': 1, '\\u0078': 7"), "“x” is given twice"},
        {"{'name': 'caf\xe9'}", "column 14: this is not UTF-8"},
        {"{'name': 'a\\u0000'}", "escape"},
        {"{'name': 'C:\\dir'}", "escape"},
        {"[1, 2]", "no Batten document"},
        {"{'curves': []}", "“batten” is missing"},
        {"{'batten': 3, 'curves': 'new'}", "format version 3"},
        {WITH_CURVE("'method': 'fair'"), "format"},
        {FAIR_WITH("'area': 'large'"), "“area” is \"large\""},
        {FAIR_WITH("'options': {'tolerance': 'wide'}"), "No value is named “wide”"},
        {FAIR_WITH("'gates': [{'x': 1, 'y': 1}]"), "curves[0].gates[0]: “side” is missing"},
        {FAIR_WITH("'gates': [{'x': 1, 'y': 1, 'side': 'up'}]"), "left or right"},
        {"{'batten': 2, 'curves': [{'points': [{'x': 0, 'y': 0, 'tolerance': -1}]}]}", "points[0]: “tolerance” is -1"},
        {"{'batten': 1}", "“curves” is missing"},
        {"{'batten': 1, 'units': 'furlong', 'curves': []}", "furlong"},
        {"{'batten': 1, 'curves': [3]}", "curves[0]: this should be an object"},
        {WITH_POINT("'x': 1"), "curves[0].points[1]: “y” is missing"},
        {WITH_POINT("'x': '1\\n2', 'y': 1"), "“x” is \"1\\n2\"; it should be a number"},
        {WITH_POINT("'x': 1,5, 'y': 1"), "expected a key"},
        {WITH_POINT("'x': NaN, 'y': 1"), "found “NaN”"},
        {WITH_POINT("'x': 2e9, 'y': 1"), "at most 1e9"},
        {WITH_POINT("'x': 1e999, 'y': 1"), "too large"},
        {WITH_POINT("'x': 100000000000000000000, 'y': 1"), "too large"},
        {WITH_POINT("'x': 1, 'y': 1, 'corner': 1"), "true or false"},
        {WITH_POINT("'x': 1, 'y': 1, 'span': 'wave'"), "line, arc or clothoid"},
        {WITH_POINT("'x': 1, 'y': 1, 'controls': [[1]]"), "controls[0]"},
        {WITH_CURVE("'method': 'wobble'"), "one of fair, g3, "},
        {WITH_CURVE("'options': []"), "“options” is []"},
        {WITH_CURVE("'lengths': [{'from': 0, 'to': 2, 'length': 1}]"), "curves[0].lengths[0]: “to” is 2"},
        {WITH_CURVE("'lengths': [{'from': 0, 'to': 1, 'length': -1}]"), "above 0"},
        {WITH_CURVE("'mirror': true"), "“mirror” is true"},
        {WITH_CURVE("'mirror': {'x': 1e10}"), "curves[0].mirror: “x”"},
        {WITH_CURVE("'reference': 0"), "another curve"},
        {WITH_CURVE("'end_link': {'curve': 1, 'span': 0}"), "curves[0].end_link: “curve” is 1"},
        {WITH_CURVE("'end_link': {'curve': 0, 'span': 1}"), "“span” is 1"},
        {WITH_CURVE("'end_link': {'curve': 0, 'span': 0, 'share': 2}"), "from 0 to 1"},
        {WITH_CURVE("'end_link': {'curve': 0, 'span': 0, 'continuity': 'G3'}"), "G0, G1 or G2"},
        {WITH_CURVE("'closed': true, 'end_link': {}"), "only an open curve"},
        {"{'batten': 1, 'curves': [], 'picture': {}}", "picture: “path” is missing"},
        {"{'batten': 1, 'curves': [], 'picture': {'path': 'a', 'pixel': 0}}", "“pixel” is 0"},
        {"{'batten': 1, 'curves': [], 'guides': [{'x': 1, 'y': 1}]}", "guides[0]: a guide has either"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_refused(cases[i][0], cases[i][1]);
    }
}

static char *nested(int levels)
{
    g_autofree char *opening = g_strnfill(levels - 1, '[');
    g_autofree char *closing = g_strnfill(levels - 1, ']');
    return g_strconcat("{'batten': 1, 'curves': [], 'deep': ", opening, closing, "}", NULL);
}

static void test_limits(void)
{
    g_autofree char *deepest = nested(BT_MOST_NESTING);
    g_autofree char *deeper = nested(BT_MOST_NESTING + 1);
    g_autoptr(BtDocument) document = document_from_text(deepest, NULL);
    g_assert_nonnull(document);
    assert_refused(deeper, "limit of 200 levels");

    g_autoptr(GString) many = g_string_new("{'batten': 1, 'curves': [{'points': [0");
    for (int i = 0; i < BT_MOST_CURVE_POINTS; i++) {
        g_string_append(many, ",0");
    }
    assert_refused(g_string_append(many, "]}]}")->str, "limit for a curve is 100000");

    g_autoptr(GError) error = NULL;
    g_assert_cmpint(truncate(scratch_file("big.batten", ""), ((off_t)BT_MOST_FILE_MEGABYTES << 20) + 1), ==, 0);
    g_assert_null(bt_file_read(scratch_file("big.batten", NULL), &error));
    assert_contains(error->message, "64 MB");
}

static void test_a_save_keeps_links_and_permissions(void)
{
    const char *real = scratch_file("real.batten", "old");
    const char *link = scratch_file("link.batten", NULL);
    g_assert_true(symlink(real, link) == 0 && g_chmod(real, 0640) == 0);
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_PT);
    g_assert_true(bt_document_save(document, link, NULL));
    GStatBuf status;
    g_assert_true(g_file_test(link, G_FILE_TEST_IS_SYMLINK) && g_stat(real, &status) == 0);
    g_assert_cmpint(status.st_mode & 0777, ==, 0640);
    g_autofree char *text = file_text(real);
    assert_contains(text, "\"units\": \"pt\"");
}

/* What is no part of a style stays as it was written. */
static void test_a_style_is_typed_and_saved(void)
{
    g_autoptr(BtDocument) document =
        document_from_text("{'batten': 1, 'curves': [{'points': [], 'svg_path': 3, 'svg_paint': {'fill': '#c00', "
                           "'stroke': 'url(#a)', 'stroke-width': 0.5, 'glow': [1]}},"
                           " {'points': [], 'svg_path': 'first', 'svg_paint': 7}]}",
                           NULL);
    const BtStyle *style = &document->items[0]->style;
    g_assert_true(style->element == 3 && style->stroke_width == 0.5 && !style->paint[BT_PAINT_STROKE]);
    g_assert_cmpstr(style->paint[BT_PAINT_FILL], ==, "#c00");
    g_assert_cmpint(document->items[1]->style.element, ==, 0);
    g_autofree char *text = document_text(document);
    const char *const parts[] = {"path\": 3",     "\"#c00\"",  "\"url(#a)\"", "width\": 0.5",
                                 "\"glow\": [1]", "\"first\"", "paint\": 7"};
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        assert_contains(text, parts[i]);
    }
    assert_reopens(document);
}

static void test_points_are_parsed_in_their_place(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtDocument) odd = document_from_text(
        "{'batten': 1, 'mine': [{'points': [1]}], 'curves': [{'points': [{'x': 0, 'y': 0, 'k': '\\']]'}]}]}", &error);
    g_assert_no_error(error);
    g_assert_cmpstr(bt_keys_find(odd->kept, "mine"), ==, "[{\"points\": [1]}]");
    static const char *const FAULTY[] = {"{'batten': 1, 'curves': [{'points': [\n{'x': 0 'y': 0}]}]}",
                                         "{'batten': 1, 'curves': [{'points': [\n{'x': 0 ]]}]}"};
    for (gsize i = 0; i < G_N_ELEMENTS(FAULTY); i++) {
        g_assert_null(document_from_text(FAULTY[i], &error));
        assert_contains(error->message, "line 2, column 9");
        g_clear_error(&error);
    }
}

static void test_what_repeats_points_counts(void)
{
    g_autoptr(GString) text =
        g_string_new("{'batten': 2, 'curves': [{'mirror': {'axes': 90}, 'points': [{'x': 0, 'y': 0}");
    for (int i = 1; i < 1000; i++) {
        g_string_append_printf(text, ", {'x': %d, 'y': 0}", i);
    }
    g_string_append(text, "]}");
    for (int i = 0; i < 4; i++) {
        g_string_append_printf(text, ", {'offset': {'curve': %d, 'distance': 1}}", i);
        g_autofree char *whole = g_strconcat(text->str, "]}", NULL);
        g_autoptr(GError) error = NULL;
        g_autoptr(BtDocument) document = document_from_text(whole, &error);
        g_assert_true(i < 3 ? document != NULL : strstr(error->message, "limit of 1500000 points") != NULL);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/batten/formats", test_each_format_opens_and_saves_unchanged);
    g_test_add_func("/batten/own-keys", test_a_script_keeps_the_names_that_format_2_took);
    g_test_add_func("/batten/picture", test_a_picture_is_found_from_any_folder);
    g_test_add_func("/batten/keys", test_a_save_keeps_every_key);
    g_test_add_func("/batten/numbers", test_every_spelling_of_a_number_is_read);
    g_test_add_func("/batten/encodings", test_other_encodings);
    g_test_add_func("/batten/refusals", test_refusals_name_the_place_and_the_cause);
    g_test_add_func("/batten/limits", test_limits);
    g_test_add_func("/batten/links", test_a_save_keeps_links_and_permissions);
    g_test_add_func("/batten/style", test_a_style_is_typed_and_saved);
    g_test_add_func("/batten/points-in-place", test_points_are_parsed_in_their_place);
    g_test_add_func("/batten/repeated-points", test_what_repeats_points_counts);
    return g_test_run();
}
