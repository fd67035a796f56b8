#include "support/files.h"

#include "eval/evaluation.h"
#include <ftw.h>
#include <glib/gstdio.h>
#include <sys/wait.h>

JsonNode *load_data(const char *name)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "data", name, NULL);
    g_autoptr(GBytes) contents = bt_file_read(path, &error);
    g_assert_no_error(error);
    JsonNode *root = bt_json_parse(contents, &error);
    g_assert_no_error(error);
    return root;
}

JsonArray *cases_of(JsonNode *root, const char *name)
{
    JsonArray *cases = json_object_get_array_member(json_node_get_object(root), name);
    g_assert_cmpuint(json_array_get_length(cases), >, 0);
    return cases;
}

BtDocument *read_document(const char *text, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new_static(text, strlen(text));
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    return bt_format_batten.read(contents, &reading, error);
}

BtCurve *curve_from_json(JsonNode *node)
{
    g_autofree char *curve = bt_json_text(node);
    g_autofree char *text = g_strdup_printf("{\"batten\": 1, \"curves\": [%s]}", curve);
    g_autoptr(GError) error = NULL;
    g_autoptr(BtDocument) document = read_document(text, &error);
    g_assert_no_error(error);
    return bt_curve_ref(bt_document_curve(document, 0));
}

BtDocument *document_from_text(const char *text, GError **error)
{
    g_autofree char *json = g_strdelimit(g_strdup(text), "'", '"');
    return read_document(json, error);
}

char *document_text(const BtDocument *document)
{
    g_auto(BtExport) export = bt_export_of(document);
    g_autoptr(GBytes) contents = bt_format_write(&bt_format_batten, &export, NULL);
    return g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
}

static bool is_same(double a, double b)
{
    return a == b || (isnan(a) && isnan(b));
}

static void assert_same_point(const BtPoint *a, const BtPoint *b)
{
    g_assert_true(a->position == b->position && a->corner == b->corner && a->span == b->span);
    g_assert_true(is_same(a->speed, b->speed) && is_same(a->width, b->width) &&
                  a->round.shape.radius == b->round.shape.radius);
    for (int k = 0; k < 4; k++) {
        g_assert_true(is_same(a->pin[k / 2][k % 2], b->pin[k / 2][k % 2]));
    }
    int counts[2];
    const BtVec *controls[] = {bt_point_controls(a, &counts[0]), bt_point_controls(b, &counts[1])};
    g_assert_cmpint(counts[0], ==, counts[1]);
    for (int i = 0; i < counts[0]; i++) {
        g_assert_true(controls[0][i] == controls[1][i]);
    }
}

/* Equal texts alone would not show what the writer leaves out. */
static void assert_same_curve(const BtCurve *a, const BtCurve *b)
{
    g_assert_true(a->method == b->method);
    g_assert_true(a->closed == b->closed && a->count == b->count && a->length_count == b->length_count);
    g_assert_cmpint(bt_keys_count(a->options), ==, bt_keys_count(b->options));
    for (int i = 0; i < a->count; i++) {
        assert_same_point(&a->points[i], &b->points[i]);
    }
    for (int i = 0; i < a->length_count; i++) {
        const BtLength *one = &a->lengths[i];
        const BtLength *other = &b->lengths[i];
        g_assert_true(one->from == other->from && one->to == other->to && one->length == other->length);
    }
}

void assert_reopens(const BtDocument *document)
{
    g_autofree char *saved = document_text(document);
    g_autoptr(GError) error = NULL;
    g_autoptr(BtDocument) opened = read_document(saved, &error);
    g_assert_no_error(error);
    g_autofree char *saved_again = document_text(opened);
    g_assert_cmpstr(saved, ==, saved_again);
    g_assert_true(opened->unit == document->unit && opened->count == document->count);
    g_autoptr(BtDocument) baked = bt_document_baked(document, NULL);
    for (int i = 0; i < document->count; i++) {
        g_assert_cmpstr(document->items[i]->name, ==, opened->items[i]->name);
        g_assert_true(baked->items[i]->kind == opened->items[i]->kind);
        g_assert_true(bt_trim_equal(&baked->items[i]->trim, &opened->items[i]->trim));
        if (bt_document_curve(baked, i)) {
            assert_same_curve(bt_document_curve(baked, i), bt_document_curve(opened, i));
        }
    }
}

static char *scratch_folder;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    return g_remove(path);
}

static void remove_scratch_folder(void)
{
    nftw(scratch_folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_file(const char *name, const char *contents)
{
    if (!scratch_folder) {
        scratch_folder = g_dir_make_tmp("batten-test-XXXXXX", NULL);
        atexit(remove_scratch_folder);
    }
    g_autofree char *path = g_build_filename(scratch_folder, name, NULL);
    g_assert_true(!contents || g_file_set_contents(path, contents, -1, NULL));
    return g_intern_string(path);
}

char *file_text(const char *path)
{
    char *text = NULL;
    g_autoptr(GError) error = NULL;
    g_file_get_contents(path, &text, NULL, &error);
    g_assert_no_error(error);
    return text;
}

void assert_file_holds(const char *path, const char *text)
{
    g_autofree char *held = file_text(path);
    g_assert_cmpstr(held, ==, text);
}

CliRun run_cli(const char *first, ...)
{
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(words, g_test_build_filename(G_TEST_BUILT, "batten-cli", NULL));
    va_list arguments;
    va_start(arguments, first);
    for (const char *word = first; word; word = va_arg(arguments, const char *)) {
        g_ptr_array_add(words, g_strdup(word));
    }
    va_end(arguments);
    g_ptr_array_add(words, NULL);

    CliRun run = {0};
    g_autoptr(GError) error = NULL;
    g_spawn_sync(NULL, (char **)words->pdata, NULL, G_SPAWN_DEFAULT, NULL, NULL, &run.out, &run.err, &run.status,
                 &error);
    g_assert_no_error(error);
    g_assert_true(WIFEXITED(run.status));
    run.status = WEXITSTATUS(run.status);
    return run;
}

void cli_run_clear(CliRun *run)
{
    g_free(run->out);
    g_free(run->err);
}
