/* All that the window does off the main thread, at once and on the same curves. It shares nothing that changes, so
 * each job must get what it would get alone, and ThreadSanitizer must see no race. */
#include "analysis/samples.h"
#include "app/session/draft.h"
#include "app/widgets/job.h"
#include "edit/fairing/fairing.h"
#include "io/export/writers.h"
#include "io/font/font.h"
#include "support/curves.h"
#include "support/files.h"

enum {
    RIVALS = 3 /* jobs with the same work */
};

static void append_exports(GString *summary, const BtDocument *document)
{
    for (const BtFormat *const *format = bt_formats; *format; format++) {
        /* A template is set by Pango, whose own threads and locks are not ours to judge. A UFO needs glyphs, and an
         * airfoil a tail. */
        if ((*format)->write && !g_str_equal((*format)->extension, "pdf") && *format != &bt_format_ufo &&
            *format != &bt_format_airfoil_out) {
            g_auto(BtExport) export = bt_export_of(document);
            g_autoptr(GBytes) file = bt_format_write(*format, &export, NULL);
            g_assert_nonnull(file);
            g_autofree char *name = g_strconcat(".", (*format)->extension, NULL);
            const BtFormat *reader = bt_format_for_input(name, NULL);
            g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
            g_autoptr(BtDocument) opened = reader ? reader->read(file, &reading, NULL) : NULL;
            g_string_append_printf(summary, " %d", opened ? bt_document_point_count(opened) : -1);
        }
    }
}

static gpointer work(gpointer input, GCancellable *cancel)
{
    const BtDocument *document = input;
    GString *summary = g_string_new(NULL);
    for (int i = 0; i < document->count; i++) {
        g_autoptr(BtSamples) samples = samples_of(bt_document_curve(document, i));
        g_string_append_printf(summary, " %a", bt_path_length(samples->result->path));
    }
    const BtChange changes[] = {bt_fair, bt_simplify};
    for (guint i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autoptr(BtOutcome) outcome = changes[i](bt_document_curve(document, 0), 1, NULL, NULL);
        g_string_append_printf(summary, " %a", outcome->curve ? cabs(outcome->curve->points[1].position) : 0);
    }
    append_exports(summary, document);
    return g_string_free(summary, FALSE);
}

static void collect(gpointer summaries, gpointer input, gpointer output)
{
    g_ptr_array_add(summaries, g_strdup(output));
}

static BtDocument *every_method(void)
{
    BtDocument *document = bt_document_new(BT_UNIT_MM);
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        g_autoptr(BtCurve) curve = CURVE((*method)->name, false, {0, 0}, {20, 15}, {40, 23}, {70, 27}, {100, 22});
        bt_document_add(document, bt_curve_ref(curve));
    }
    return document;
}

static void test_jobs_side_by_side(void)
{
    static const BtJob JOB = {work, collect, (GDestroyNotify)bt_document_unref, g_free};
    g_autoptr(BtDocument) document = every_method();
    g_autoptr(GPtrArray) summaries = g_ptr_array_new_with_free_func(g_free);
    GCancellable *slots[RIVALS] = {0};
    for (int i = 0; i < RIVALS; i++) {
        bt_job_start(&slots[i], &JOB, summaries, bt_document_ref(document));
    }
    while (summaries->len < RIVALS) {
        g_main_context_iteration(NULL, TRUE);
    }
    g_autofree char *alone = work(document, NULL); /* last, so that the jobs race for whatever is made once */
    for (int i = 0; i < RIVALS; i++) {
        g_assert_cmpstr(g_ptr_array_index(summaries, i), ==, alone);
    }
}

static gpointer keep_writing(gpointer draft)
{
    g_autoptr(BtDocument) document = every_method();
    for (int i = 0; i < 10; i++) {
        bt_draft_write(draft, document, NULL);
    }
    return NULL;
}

/* As when the work is saved while its copy is being written. */
static void test_a_discarded_draft_stays_away(void)
{
    g_autoptr(BtDraft) draft = bt_draft_new(&(BtOrigin){.name = "Sheer"}, NULL);
    GThread *writer = g_thread_new("writer", keep_writing, draft);
    while (!g_file_test(bt_draft_path(draft), G_FILE_TEST_EXISTS)) {
        g_thread_yield();
    }
    bt_draft_discard(draft);
    g_thread_join(writer);
    g_assert_false(g_file_test(bt_draft_path(draft), G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    g_setenv("XDG_DATA_HOME", scratch_file("data", NULL), TRUE);
    tests_init(&argc, &argv);
    g_test_add_func("/threads/jobs", test_jobs_side_by_side);
    g_test_add_func("/threads/draft", test_a_discarded_draft_stays_away);
    return g_test_run();
}
