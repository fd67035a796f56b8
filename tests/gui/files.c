/* Saving, opening and exporting from the real window. */
#include "gui/driver.h"

static BtDocument *load_file(const char *path)
{
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(GError) error = NULL;
    BtDocument *document = bt_document_load(path, &reading, &error);
    g_assert_no_error(error);
    return document;
}

static void test_the_main_job(void)
{
    const char *path = scratch_file("arch.batten", NULL);
    const char *svg = scratch_file("arch.svg", NULL);
    click(on_canvas(150, 380));
    click(on_canvas(400, 220));
    click(on_canvas(780, 300));
    keys("Return");
    click(at_point(1));
    drag(at_handle(1, BT_LEAVING, BT_PIN_TANGENT), beside(at_point(1), 100, -20));
    drag(at_marker(0), beside(at_marker(0), 0, 30));
    choose("Method", "Clothoid spline");
    g_autoptr(BtSamples) drawn = bt_samples_ref(state->samples);

    keys("ctrl+s");
    answer_chooser(scratch_file("arch", NULL)); /* the extension is added */
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "arch.batten");
    g_autoptr(BtDocument) saved = load_file(path);
    const BtCurve *curve = bt_document_curve(saved, 0);
    g_assert_cmpstr(curve->method->name, ==, "clothoid");
    g_assert_cmpint(curve->count, ==, 3);
    g_assert_true(curve->points[2].position == state->curve->points[2].position);
    g_assert_cmpfloat(TANGENT(curve, 1), ==, pin_of(1, BT_LEAVING, BT_PIN_TANGENT));
    g_assert_cmpfloat(CURVATURE(curve, 0), ==, pin_of(0, BT_LEAVING, BT_PIN_CURVATURE));
    g_assert_true(isnan(TANGENT(curve, 0)));

    keys("ctrl+n");
    g_assert_cmpint(state->document->count, ==, 0);
    keys("ctrl+o");
    answer_chooser(path);
    wait_until(bt_answer_holds(state->answer));
    g_assert_cmpfloat(difference(drawn->result, shown_result()), ==, 0);

    keys("ctrl+e");
    click_text("Save SVG…");
    answer_chooser(svg);
    wait_until(find_text("Exported “arch.svg”"));
    g_auto(CliRun) run = run_cli("convert", path, "-o", scratch_file("cli.svg", NULL), NULL);
    g_autofree char *from_window = file_text(svg);
    g_autofree char *from_cli = file_text(scratch_file("cli.svg", NULL));
    g_assert_cmpstr(from_window, ==, from_cli);

    keys("ctrl+n");
    click_tip("Recent Files");
    click_text("arch.batten");
    wait_until(state->document->count == 1);
}

static void test_unsaved_work_is_asked_about(void)
{
    const char *path = scratch_file(
        "line.batten", "{\"batten\": 1, \"curves\": [{\"points\": [{\"x\": 0, \"y\": 0}, {\"x\": 9, \"y\": 1}]}]}");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    bt_session_open(session, file);
    wait_until(bt_answer_holds(state->answer));
    settle();
    click(at_point(0));
    keys("i ctrl+n");
    click_text("Cancel");
    g_assert_cmpint(state->curve->count, ==, 3);
    keys("ctrl+n");
    click_text("Save");
    g_assert_cmpint(state->document->count, ==, 0);
    g_autoptr(BtDocument) saved = load_file(path);
    g_assert_cmpint(bt_document_curve(saved, 0)->count, ==, 3);

    click(on_canvas(200, 200));
    keys("ctrl+q");
    click_text("Discard");
    wait_until(window == NULL);
}

static void test_bad_files_change_nothing(void)
{
    load_example("roof");
    const BtDocument *before = state->document;
    keys("ctrl+o");
    answer_chooser(
        scratch_file("bad.batten", "{\"batten\": 1,\n \"curves\": [{\"points\": [{\"x\": \"far\", \"y\": 0}]}]}"));
    wait_until(find_text("bad.batten: curves[0].points[0]: “x” is \"far\"; it should be a number"));
    click_text("Close");
    g_assert_true(state->document == before);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer text)
{
    *(char **)text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
}

static void test_copy_as_svg(void)
{
    load_example("roof");
    keys("ctrl+shift+c");
    wait_until(find_text("Copied as SVG"));
    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(window));
    g_assert_true(gdk_content_formats_contain_mime_type(gdk_clipboard_get_formats(clipboard), "image/svg+xml"));
    g_autofree char *text = NULL;
    gdk_clipboard_read_text_async(clipboard, NULL, on_pasted, &text);
    wait_until(text);
    assert_contains(text, "<title>Roof</title>");
}

/* The installed program, and not the parts that the other tests link. */
static void test_the_program_opens_an_example(void)
{
    g_autofree char *program = g_test_build_filename(G_TEST_BUILT, "batten", NULL);
    g_autoptr(GSubprocess) process =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, program, "--example", "roof", NULL);
    g_autoptr(GSubprocess) quitter =
        g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, "xdotool", "search", "--sync", "--onlyvisible", "--name",
                         "Roof Line", "windowfocus", "--sync", "sleep", "0.5", "key", "--window", "0", "ctrl+q", NULL);
    g_assert_true(g_subprocess_wait_check(quitter, NULL, NULL));
    g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
}

static int count_toasts(void)
{
    GtkWidget *overlay = adw_application_window_get_content(ADW_APPLICATION_WINDOW(window));
    g_autoptr(GListModel) children = gtk_widget_observe_children(overlay);
    return (int)g_list_model_get_n_items(children) - 1;
}

static void test_toasts_do_not_queue(void)
{
    load_example("roof");
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", TRUE, NULL);
    bt_toast_offer(GTK_WIDGET(window), "Old news", "Undo", "win.tool", "pen");
    for (int i = 0; i < 3; i++) {
        keys("ctrl+shift+c");
        wait_until(find_text("Copied as SVG"));
        g_assert_cmpint(count_toasts(), ==, 1);
        g_assert_true(!find_text("Old news") && !find_text("Undo"));
    }
    keys("Escape Escape Escape");
    wait_until(count_toasts() == 0);
    keys("ctrl+shift+c");
    wait_until(find_text("Copied as SVG"));
    g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, NULL);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/files/main-job", test_the_main_job);
    gui_test("/files/unsaved-work", test_unsaved_work_is_asked_about);
    gui_test("/files/bad-files", test_bad_files_change_nothing);
    gui_test("/files/copy", test_copy_as_svg);
    g_test_add_func("/files/program", test_the_program_opens_an_example);
    gui_test("/files/one-toast", test_toasts_do_not_queue);
    return g_test_run();
}
