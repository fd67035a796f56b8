/* No work is lost: not to a crash, a full disk or another program. */
#define _GNU_SOURCE /* prlimit() */
#include "gui/driver.h"

#include "app/session/draft.h"
#include "app/window/offer.h"

#include <glib/gstdio.h>
#include <sys/resource.h>

static const char ARCH[] = "{\"batten\": 1, \"curves\": [{\"points\": "
                           "[{\"x\": 0, \"y\": 0}, {\"x\": 40, \"y\": 25}, {\"x\": 100, \"y\": 30}]}]}";
/* A limit on the size of files that stops a save of ARCH part way. */
static const rlim_t FEW_BYTES = 40;

static BtVec saved_point(const char *path, int point)
{
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(GError) error = NULL;
    g_autoptr(BtDocument) document = bt_document_load(path, &reading, &error);
    g_assert_no_error(error);
    return bt_document_curve(document, 0)->points[point].position;
}

/* The recovery files of all editors, living or dead. */
static guint count_drafts(void)
{
    g_autofree char *folder = g_build_filename(g_get_user_data_dir(), "batten", "recovery", NULL);
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    guint count = 0;
    for (const char *name = NULL; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, "document.batten", NULL);
        count += g_file_test(path, G_FILE_TEST_EXISTS);
    }
    return count;
}

static guint count_abandoned(void)
{
    g_autoptr(GPtrArray) drafts = bt_drafts_abandoned();
    return drafts->len;
}

static void open_file(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    bt_session_open(session, file);
    wait_until(!session->opening);
    settle();
}

static void nudge_all(void)
{
    keys("ctrl+a Right");
    g_assert_true(state->is_modified);
}

/* The real editor, in a process of its own. */

static G_GNUC_PRINTF(1, 2) void xdotool(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *words = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *command = g_strconcat("timeout 60 xdotool ", words, NULL);
    g_autofree char *output = NULL;
    int status = -1;
    g_assert_true(g_spawn_command_line_sync(command, &output, NULL, &status, NULL));
    if (status != 0) {
        g_error("%s failed", command);
    }
}

static void turn_to(const char *title)
{
    xdotool("search --sync --onlyvisible --name '^%s$' windowraise windowfocus --sync sleep 0.3", title);
}

/* From libadwaita 1.5 on, the question lies within the editor's window. */
static void accept_recovery(void)
{
    turn_to(ADW_CHECK_VERSION(1, 5, 0) ? "Untitled" : "Recover Unsaved Work.");
    xdotool("key Return");
}

static GSubprocess *start_editor(const char *first, const char *second)
{
    g_autofree char *program = g_test_build_filename(G_TEST_BUILT, "batten", NULL);
    return g_subprocess_new(G_SUBPROCESS_FLAGS_NONE, NULL, program, first, second, NULL);
}

static void assert_dies_of(GSubprocess *process, int signal)
{
    g_subprocess_wait_async(process, NULL, NULL, NULL);
    wait_until(!g_subprocess_get_identifier(process));
    g_subprocess_wait(process, NULL, NULL);
    g_assert_cmpint(g_subprocess_get_term_sig(process), ==, signal);
}

static void test_killed_in_mid_drag_and_in_mid_save(void)
{
    const char *bow = scratch_file("bow.batten", ARCH);
    const char *stern = scratch_file("stern.batten", ARCH);
    open_file(bow);
    move_to(at_point(1)); /* the editor's windows will be where this one is */
    close_window();

    g_autoptr(GSubprocess) first = start_editor(bow, stern);
    turn_to("stern.batten");
    xdotool("key ctrl+a Right");
    wait_until(count_drafts() == 1);
    turn_to("bow.batten");
    xdotool("mousemove_relative 1 0 sleep 0.1 mousedown 1 sleep 0.1 mousemove_relative 0 20");
    for (gint64 began = g_get_monotonic_time(); count_drafts() < 2;) { /* the pointer never rests */
        keep_waiting(began, "the draft of a drag");
        xdotool("mousemove_relative 0 3 sleep 0.05 mousemove_relative -- 0 -3 sleep 0.05");
    }
    g_assert_cmpuint(count_abandoned(), ==, 0); /* a living editor's work is not offered to another */
    g_subprocess_force_exit(first);
    assert_dies_of(first, SIGKILL);
    xdotool("mouseup 1");

    g_autoptr(GSubprocess) second = start_editor(NULL, NULL);
    accept_recovery();
    turn_to(".*stern.batten");
    /* The kernel kills a process at the moment when it writes past this limit. */
    const pid_t process = (pid_t)g_ascii_strtoll(g_subprocess_get_identifier(second), NULL, 10);
    g_assert_no_errno(prlimit(process, RLIMIT_CORE, &(struct rlimit){0, 0}, NULL));
    turn_to(".*bow.batten");
    g_usleep(G_USEC_PER_SEC / 2); /* GTK writes its list of recent files a moment after a change */
    g_assert_no_errno(prlimit(process, RLIMIT_FSIZE, &(struct rlimit){FEW_BYTES, FEW_BYTES}, NULL));
    xdotool("key ctrl+s");
    assert_dies_of(second, SIGXFSZ);
    assert_file_holds(bow, ARCH);
    assert_file_holds(stern, ARCH);

    g_autoptr(GSubprocess) third = start_editor(NULL, NULL);
    accept_recovery();
    turn_to(".*bow.batten");
    xdotool("key ctrl+s");
    wait_until(count_drafts() == 1);
    turn_to(".*stern.batten");
    xdotool("key ctrl+s");
    wait_until(count_drafts() == 0);
    g_assert_cmpfloat(cimag(saved_point(bow, 1)), <, 25);
    g_assert_true(saved_point(bow, 0) == 0);
    g_assert_cmpfloat(creal(saved_point(stern, 0)), >, 0);

    xdotool("key ctrl+a Up");
    turn_to(".+ stern.batten");
    g_subprocess_send_signal(third, SIGTERM); /* as at a logout, before the draft is due */
    assert_dies_of(third, SIGTERM);
    g_autoptr(GPtrArray) drafts = bt_drafts_abandoned();
    g_assert_cmpuint(drafts->len, ==, 1);
    g_assert_cmpfloat(cimag(saved_point(bt_draft_path(drafts->pdata[0]), 0)), >, 0);
    bt_draft_discard(drafts->pdata[0]);
}

/* The window in this process. */

static void leave_draft(const BtOrigin *origin, const char *damage)
{
    g_autoptr(BtDraft) draft = bt_draft_new(origin, NULL);
    g_autoptr(BtDocument) document = document_from_text(ARCH, NULL);
    g_assert_true(bt_draft_write(draft, document, NULL));
    g_assert_true(!damage || g_file_set_contents(bt_draft_path(draft), damage, -1, NULL));
}

static void test_the_offer(void)
{
    leave_draft(&(BtOrigin){.name = "R&D <sheer>"}, NULL);
    bt_offer_recovery(window);
    wait_until(find_text("R&D <sheer>"));
    click_text("Later");
    g_assert_cmpuint(count_abandoned(), ==, 1);

    bt_offer_recovery(window);
    click_text("Recover");
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "• R&D <sheer>");
    g_assert_cmpint(state->curve->count, ==, 3);
    g_assert_true(count_drafts() == 1 && count_abandoned() == 0);
    keys("ctrl+n");
    click_text("Discard");
    g_assert_cmpuint(count_drafts(), ==, 0);

    leave_draft(&(BtOrigin){.name = "Torn"}, "{\"batten\": 1, \"cur");
    bt_offer_recovery(window);
    click_text("Recover");
    wait_until(find_text("Cannot Recover"));
    click_text("Close");
    g_assert_cmpuint(count_abandoned(), ==, 1);
    bt_offer_recovery(window);
    click_text("Discard");
    g_assert_cmpuint(count_drafts(), ==, 0);
}

static void test_a_file_that_another_program_changed(void)
{
    const char *path = scratch_file("shared.batten", ARCH);
    open_file(path);
    nudge_all();
    keys("ctrl+s");
    g_assert_false(state->is_modified);
    nudge_all();
    keys("ctrl+s"); /* its own save is no foreign change */
    g_assert_false(state->is_modified);

    nudge_all();
    scratch_file("shared.batten", ARCH);
    keys("ctrl+s");
    click_text("Cancel");
    assert_file_holds(path, ARCH);
    keys("ctrl+s");
    click_text("Overwrite");
    g_assert_true(saved_point(path, 0) == state->curve->points[0].position);

    scratch_file("shared.batten", ARCH);
    g_object_notify(G_OBJECT(window), "is-active");
    wait_until(find_text("The file has changed on the disk"));
    g_autofree char *uri = g_filename_to_uri(path, NULL, NULL);
    gtk_widget_activate_action(GTK_WIDGET(window), "win.recent", "s", uri);
    wait_until(state->curve->points[0].position == 0);
}

static void test_a_save_that_fails_can_be_tried_again(void)
{
    const char *folder = scratch_file("stick", NULL);
    const char *away = scratch_file("stick-away", NULL);
    g_assert_no_errno(g_mkdir(folder, 0700));
    const char *path = scratch_file("stick/hull.batten", ARCH);
    open_file(path);
    nudge_all();
    g_assert_no_errno(g_rename(folder, away));
    keys("ctrl+n");
    click_text("Save");
    wait_until(find_text("hull.batten: cannot write it: its folder does not exist"));
    wait_until(count_drafts() == 1);
    g_assert_true(state->is_modified);

    g_assert_no_errno(g_rename(away, folder));
    click_text("Try Again");
    g_assert_cmpfloat(creal(saved_point(path, 0)), >, 0);
    g_assert_cmpint(state->document->count, ==, 0); /* the New that waited for the save */
    g_assert_cmpuint(count_drafts(), ==, 0);
}

static void test_an_imported_file_is_never_overwritten(void)
{
    const char *text = "<svg xmlns='http://www.w3.org/2000/svg' width='9mm' height='9mm' viewBox='0 0 9 9'>"
                       "<path d='M0 0C1 4 5 6 9 6'/></svg>";
    const char *path = scratch_file("logo.svg", text);
    open_file(path);
    nudge_all();
    keys("ctrl+s");
    answer_chooser(scratch_file("logo", NULL));
    assert_file_holds(path, text);
    g_assert_true(saved_point(scratch_file("logo.batten", NULL), 0) == state->curve->points[0].position);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/safety/offer", test_the_offer);
    gui_test("/safety/changed-file", test_a_file_that_another_program_changed);
    gui_test("/safety/failed-save", test_a_save_that_fails_can_be_tried_again);
    gui_test("/safety/imported-file", test_an_imported_file_is_never_overwritten);
    gui_test("/safety/killed", test_killed_in_mid_drag_and_in_mid_save);
    return g_test_run();
}
