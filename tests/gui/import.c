/* Other programs' files and the clipboard, in the real window. */
#include "gui/driver.h"

#include "support/packing.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static const char LINE_IN_CM[] =
    "{'batten': 1, 'units': 'cm', 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 9, 'y': 1}]}]}";
static const char DISC[] = "<svg xmlns='http://www.w3.org/2000/svg' width='2in' height='2in' viewBox='0 0 2 2'>"
                           "<circle id='Disc' cx='1' cy='1' r='1'/></svg>";

static void open_file(const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    bt_session_open(session, file);
}

static void wait_for_curves(int count)
{
    wait_until(state->document->count == count && bt_answer_holds(state->answer));
    settle();
}

static GdkClipboard *clipboard(void)
{
    return gtk_widget_get_clipboard(GTK_WIDGET(window));
}

static void test_a_table_without_a_unit(void)
{
    const char *const table = "0;0\n60;12,5\n138;3\n";
    const char *path = scratch_file("sheer.csv", table);
    keys("ctrl+o");
    answer_chooser(path);
    wait_until(find_text("138 × 12.5 mm"));
    click_text("Cancel");
    g_assert_cmpint(state->document->count, ==, 0);

    open_file(path);
    click_tip("Inches");
    g_assert_nonnull(find_text("138 × 12.5 in"));
    g_assert_nonnull(find_text("3.505 × 0.3175 m"));
    click_text("Open");
    wait_for_curves(1);
    g_assert_cmpint(state->document->unit, ==, BT_UNIT_IN);
    g_assert_true(state->curve->points[1].position == bt_vec(60, 12.5));
    g_assert_cmpstr(gtk_window_get_title(GTK_WINDOW(window)), ==, "sheer");

    keys("ctrl+s");
    answer_chooser(path); /* not even by its own name is it overwritten */
    g_autofree char *kept = file_text(path);
    g_assert_cmpstr(kept, ==, table);
    g_assert_true(g_file_test(scratch_file("sheer.csv.batten", NULL), G_FILE_TEST_EXISTS));
}

static void test_a_drawing_without_a_size(void)
{
    open_file(scratch_file("mark.svg", "<svg viewBox='0 0 200 100'><path d='M0 100L144 28'/></svg>"));
    wait_until(find_text("144 × 72 px"));
    click_tip("Points, 72");
    g_assert_nonnull(find_text("50.8 × 25.4 mm"));
    keys("Return");
    wait_for_curves(1);
    g_assert_cmpint(state->document->unit, ==, BT_UNIT_PT);
    g_assert_true(state->curve->points[1].position == bt_vec(144, 72));
    g_auto(BtExport) export = bt_export_of(state->document);
    g_autoptr(GBytes) svg = bt_format_write(&bt_format_svg, &export, NULL);
    g_autofree char *text = g_strndup(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg));
    g_assert_cmpstr(text, ==, "<svg viewBox='0 0 200 100'><path d='M0 100L144 28'/></svg>");
}

static void test_a_glyph_is_mended_and_goes_back(void)
{
    const char *path = scratch_file("mended.svg", NULL);
    open_file(g_test_get_filename(G_TEST_DIST, "data", "glyph-o.svg", NULL));
    wait_until(find_text("500 × 524 px"));
    keys("Return");
    wait_for_curves(2);
    g_assert_nonnull(find_text("Kink of 10°"));
    click(at_point(2));
    press_at(at_place(bt_vec(152, 686)), 1);
    hold_key("shift", true);
    move_to(at_place(bt_vec(152, 700)));
    move_to(at_place(bt_vec(152, 710)));
    release(1);
    hold_key("shift", false);
    wait_until(bt_answer_holds(state->answer) && !find_text("Kink of 10°"));

    keys("ctrl+e");
    click_text("Save SVG…");
    answer_chooser(path);
    wait_until(find_text("Exported “mended.svg”"));
    g_autofree char *svg = file_text(path);
    assert_contains(svg, "viewBox=\"-10 0 610 1000\">\n  <path fill=\"currentColor\"\nd=\"M300 812");
    assert_contains(svg, " 250-262c148 0 250 112 250 262");
}

static void test_lines_are_chosen(void)
{
    open_file(g_test_get_filename(G_TEST_DIST, "data", "skiff.csv", NULL));
    wait_until(find_text("144 × 24.25 in"));
    click_tip("Half-breadth sheer");
    click_tip("Half-breadth chine");
    click_tip("Height sheer");
    wait_until(find_text("144 × 11.5 in"));
    click_tip("Height chine");
    click_tip("Height keel");
    wait_until(find_text("Tick at least one line"));
    g_assert_false(gtk_widget_is_sensitive(find_text("Open")));
    click_tip("Height keel");
    wait_until(find_text("144 × 5 in"));
    click_text("Open");
    wait_for_curves(1);
    g_assert_cmpstr(state->item->name, ==, "Height keel");
    g_assert_cmpint(state->document->unit, ==, BT_UNIT_IN);
}

static void test_enter_takes_what_is_offered(void)
{
    open_file(g_test_get_filename(G_TEST_DIST, "data", "skiff.csv", NULL));
    wait_until(find_text("Which Lines?"));
    keys("Return");
    wait_for_curves(5);
}

static void test_numbered_stations_get_a_spacing(void)
{
    gdk_clipboard_set_text(clipboard(), "Station\t0\t1\t2\nsheer\t1-3-0\t1-1-0\t1-2-0\nkeel\t0-3-0\t0-1-0\t0-2-0\n");
    keys("ctrl+v");
    wait_until(find_text("give their spacing"));
    type_into("The distance from one numbered station", "2' 6\"");
    wait_for_curves(2);
    g_assert_true(bt_document_curve(state->document, 1)->points[2].position == bt_vec(60, 2));
}

static void test_a_table_of_lines_as_points(void)
{
    open_file(scratch_file("rail.csv", "Station (m),east,up\n0,1,5\n10,3,6\n20,4,9\n"));
    wait_until(find_text("20 × 8 m"));
    choose("The row or column that holds", "None: one list of points");
    wait_until(find_text("columns 1 and 2 are read"));
    click_text("Open");
    wait_for_curves(1);
    g_assert_true(state->curve->points[2].position == bt_vec(20, 4));
}

static void test_lift_asks_for_its_base_circle(void)
{
    open_file(scratch_file("cam.csv", "angle,lift (mm)\n0,0\n90,3\n180,0\n270,0\n"));
    wait_until(find_text("Type the radius of the base circle"));
    type_text("2 c");
    wait_until(find_text("not a length above 0"));
    type_text("m");
    keys("Return");
    wait_for_curves(1);
    assert_near(cabs(state->curve->points[1].position - bt_vec(0, 23)), 0, 1e-12);
}

static void test_import_is_one_step_at_true_size(void)
{
    load_text(LINE_IN_CM);
    keys("ctrl+i");
    answer_chooser(scratch_file("disc.svg", DISC));
    wait_for_curves(2);
    g_assert_cmpstr(state->item->name, ==, "Disc");
    g_assert_cmpint(state->document->unit, ==, BT_UNIT_CM);
    assert_near(bt_result_least_radius(shown_result()), 2.54, 1e-12);
    keys("ctrl+z");
    g_assert_cmpint(state->document->count, ==, 1);
    g_assert_false(state->is_modified);
}

static void test_notes_and_faults_are_shown(void)
{
    open_file(scratch_file("label.svg", "<svg><text>A</text><path d='M0 0L9 9'/></svg>"));
    wait_until(find_text("Left out: texts (1, in line 1)."));
    click_text("Close");
    open_file(scratch_file("typo.csv", "x,y\n0,0\n5O,1\n9,9\n"));
    wait_until(find_text("typo.csv: line 3: x is “5O”"));
    click_text("Close");
    g_assert_cmpint(state->document->count, ==, 1);
}

static void test_paste(void)
{
    load_text(LINE_IN_CM);
    gdk_clipboard_set_content(clipboard(), NULL);
    keys("ctrl+v");
    wait_until(find_text("Nothing to paste"));

    gdk_clipboard_set_text(clipboard(), "x (mm)\ty (mm)\n0\t0\n50\t20\n100\t0\n");
    keys("ctrl+v");
    wait_for_curves(2);
    assert_near(cabs(state->curve->points[1].position - bt_vec(5, 2)), 0, 1e-12);

    g_autoptr(GBytes) svg = g_bytes_new_static(DISC, strlen(DISC));
    g_autoptr(GdkContentProvider) drawing = gdk_content_provider_new_for_bytes("image/svg+xml", svg);
    gdk_clipboard_set_content(clipboard(), drawing);
    keys("ctrl+v");
    wait_for_curves(3);
    g_assert_cmpstr(state->curve->method->name, ==, "bezier");
    g_assert_cmpstr(state->undo_label, ==, "Paste");
}

static void test_own_svg_pastes_as_curves(void)
{
    load_text(LINE_IN_CM);
    gdk_clipboard_set_content(clipboard(), NULL);
    keys("ctrl+shift+c");
    wait_until(gdk_clipboard_get_content(clipboard()));
    keys("ctrl+v");
    wait_for_curves(2);
    g_assert_cmpstr(state->curve->method->name, ==, "g3");
    g_assert_true(state->curve->points[1].position == bt_vec(9, 1));
}

/* The plot stands in for a file manager. */
static void test_drop(void)
{
    load_text(LINE_IN_CM);
    g_autoptr(GFile) disc = g_file_new_for_path(scratch_file("disc.svg", DISC));
    g_autoptr(GFile) table = g_file_new_for_path(scratch_file("rail.csv", "x_m,y_m\n0,0\n1,0.5\n"));
    g_autofree char *disc_uri = g_file_get_uri(disc);
    g_autofree char *table_uri = g_file_get_uri(table);
    g_autofree char *uris = g_strconcat(disc_uri, "\r\n", table_uri, "\r\n", NULL);
    g_autoptr(GBytes) list = g_bytes_new(uris, strlen(uris));
    g_autoptr(GdkContentProvider) files = gdk_content_provider_new_for_bytes("text/uri-list", list);
    GtkDragSource *source = bt_widget_control(plot_view, gtk_drag_source_new());
    gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(source), GTK_PHASE_CAPTURE);
    gtk_drag_source_set_content(source, files);

    press_at(middle_of(plot_view), 1);
    for (int step = 0; !gtk_drag_source_get_drag(source); step++) {
        g_assert_cmpint(step, <, 100);
        move_to(beside(middle_of(plot_view), 20 + step, -20));
    }
    move_to(on_canvas(200, 210));
    move_to(on_canvas(200, 200));
    wait_until(gdk_drag_get_selected_action(gtk_drag_source_get_drag(source)) == GDK_ACTION_COPY);
    release(1);
    wait_for_curves(3);
    g_assert_true(state->curve->points[1].position == bt_vec(100, 50));
}

/* A pipe is a file that takes as long as the test likes. */
static void test_a_slow_file_can_be_cancelled(void)
{
    const char *path = scratch_file("slow.csv", NULL);
    g_assert_cmpint(mkfifo(path, 0600), ==, 0);
    const int pipe = open(path, O_RDWR | O_CLOEXEC);
    open_file(path);
    wait_until(find_text("Reading “slow.csv”"));
    g_autoptr(GCancellable) reading = g_object_ref(session->opening);
    click_text("Cancel");
    g_assert_true(g_cancellable_is_cancelled(reading));
    g_assert_null(session->opening);
    const char *const table = "x_m,y_m\n0,0\n1,1\n";
    g_assert_cmpint(write(pipe, table, strlen(table)), >, 0);
    close(pipe);
    settle();
    g_assert_null(find_text("Reading"));
    g_assert_cmpint(state->document->count, ==, 0);
}

static void test_the_rest_follow_a_file_that_fails(void)
{
    const char *const files[][2] = {{"typo.csv", "x,y\n0,0\n5O,1\n"},
                                    {"disc.svg", DISC},
                                    {"template.pdf", "%PDF"},
                                    {"bare.csv", "0,0\n1,1\n"},
                                    {"rail.csv", "x_m,y_m\n0,0\n1,0.5\n"}};
    load_text(LINE_IN_CM);
    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        g_autoptr(GFile) file = g_file_new_for_path(scratch_file(files[i][0], files[i][1]));
        bt_session_import_files(session, &(GSList){file, NULL});
    }
    wait_until(find_text("typo.csv: line 3"));
    click_text("Close");
    wait_until(find_text("template.pdf: "));
    g_assert_cmpint(state->document->count, ==, 2);
    click_text("Close");
    wait_until(find_text("Which Unit?"));
    click_text("Cancel");
    wait_for_curves(3);
    g_assert_true(state->curve->points[1].position == bt_vec(100, 50));
    g_assert_true(!session->opening && !session->load && !has_dialog());
}

static void test_a_window_may_close_while_files_wait(void)
{
    load_text(LINE_IN_CM);
    g_autoptr(GFile) file = g_file_new_for_path(scratch_file("bare.csv", "0,0\n1,1\n"));
    bt_session_import_files(session, &(GSList){file, &(GSList){file, NULL}});
    wait_until(find_text("Which Unit?"));
    keys("Delete ctrl+d");
    g_assert_null(state->undo_label); /* the keys did not get past the dialog */
    close_window();
    settle();
    g_assert_null(find_text("Which Unit?"));
}

static void test_columns_and_sheets(void)
{
#define ROW(n, x, y) "<row><c><v>" #n "</v></c><c><v>" #x "</v></c><c><v>" #y "</v></c></row>"
    g_autoptr(GBytes) book = xlsx_of("", ROW(1, 5, 5) ROW(2, 6, 7), ROW(1, 0, 0) ROW(2, 60, 12) ROW(3, 138, 3));
    g_assert_true(bt_file_write(scratch_file("survey.xlsx", NULL), book, NULL));
    open_file(scratch_file("survey.xlsx", NULL));
    wait_until(find_text("Which Sheet?"));
    choose("The sheet of the workbook", "Two");
    wait_until(find_text("2 × 138 mm"));
    choose("The column of y", "Column 3");
    choose("The column of x", "Column 2");
    wait_until(find_text("138 × 12 mm"));
    click_text("Open");
    wait_for_curves(1);
    g_assert_true(state->curve->points[1].position == bt_vec(60, 12));
}

static void test_illustrator_and_path_data(void)
{
    open_file(scratch_file(
        "logo",
        "<!-- Generator: Adobe Illustrator 27 --><svg width='288px' height='72px'><path d='M0 0L288 72'/></svg>"));
    wait_until(find_text("101.6 × 25.4 mm"));
    click_text("Open");
    wait_for_curves(1);
    g_assert_true(state->document->unit == BT_UNIT_PT && !session->file); /* so that Save leaves it alone */

    gdk_clipboard_set_text(clipboard(), "M0 0L96 48");
    keys("ctrl+v");
    wait_until(find_text("96 × 48 px"));
    click_text("Paste");
    wait_for_curves(2);
    assert_near(cabs(position_of(1) - bt_vec(72, -36)), 0, 1e-12);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/import/unit", test_a_table_without_a_unit);
    gui_test("/import/no-size", test_a_drawing_without_a_size);
    gui_test("/import/glyph", test_a_glyph_is_mended_and_goes_back);
    gui_test("/import/lines", test_lines_are_chosen);
    gui_test("/import/enter", test_enter_takes_what_is_offered);
    gui_test("/import/spacing", test_numbered_stations_get_a_spacing);
    gui_test("/import/no-stations", test_a_table_of_lines_as_points);
    gui_test("/import/lift", test_lift_asks_for_its_base_circle);
    gui_test("/import/one-step", test_import_is_one_step_at_true_size);
    gui_test("/import/notes", test_notes_and_faults_are_shown);
    gui_test("/import/paste", test_paste);
    gui_test("/import/paste-own", test_own_svg_pastes_as_curves);
    gui_test("/import/drop", test_drop);
    gui_test("/import/columns-and-sheets", test_columns_and_sheets);
    gui_test("/import/illustrator", test_illustrator_and_path_data);
    gui_test("/import/cancel", test_a_slow_file_can_be_cancelled);
    gui_test("/import/rest-follow", test_the_rest_follow_a_file_that_fails);
    gui_test("/import/close-while-waiting", test_a_window_may_close_while_files_wait);
    return g_test_run();
}
