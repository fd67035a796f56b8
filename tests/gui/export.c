/* The export's page in the real window. */
#include "gui/driver.h"

#include "io/write/drawing.h"

static void begin_with_defaults(void)
{
    forget_preferences("export");
    keys("ctrl+e");
}

static const char *await_text(const char *part)
{
    wait_until(find_text(part));
    return gtk_label_get_text(GTK_LABEL(find_text(part)));
}

static char *save(const char *button, const char *name)
{
    click_text(button);
    answer_chooser(scratch_file(name, NULL));
    g_autofree char *quoted = g_strdup_printf("“%s”: ", name);
    await_text(quoted);
    wait_until(!state->is_previewing);
    g_assert_null(state->undo_label);
    return file_text(scratch_file(name, NULL));
}

static void assert_as_from_cli(const char *written, const char *name, const char *flags)
{
    g_autofree char *document = document_text(state->document);
    g_auto(CliRun) run = try_convert(scratch_file("shown.batten", document), name, flags);
    g_assert_cmpint(run.status, ==, 0);
    assert_file_holds(scratch_file(name, NULL), written);
}

static void test_nodes_and_error_show_before_the_file_is_written(void)
{
    load_example("roof");
    begin_with_defaults();
    choose("File Format", "DXF drawing");
    choose("Where the File Has Nodes", "Between arcs and lines");
    type_into("Largest Distance", "0.05 cm");
    g_assert_cmpstr(field_text("Largest Distance"), ==, "0.5");
    wait_until(find_text(" nodes, within ") && !find_text("within 0.0"));
    const char *tally = await_text(" nodes, within ");
    const long nodes = strtol(tally, NULL, 10);
    const double distance = g_ascii_strtod(strstr(tally, "within ") + strlen("within "), NULL);
    g_assert_cmpfloat(distance, <=, 0.5);

    g_autofree char *text = save("Save DXF…", "roof.dxf");
    assert_as_from_cli(text, "cli.dxf", "--arcs --tolerance 0.5");
    g_auto(GStrv) tags = g_strsplit(text, "\r\n", 0);
    g_autoptr(BtPath) written = layer_path(tags, "Roof", "LWPOLYLINE");
    g_assert_cmpint(written->count + 1, ==, nodes);
    assert_near(farthest_from(written, shown_result()->path, 40), 0.96 * distance, 0.04 * distance);
}

static void test_settings_are_remembered_in_any_unit(void)
{
    load_example("roof");
    begin_with_defaults();
    choose("File Format", "STEP wireframe");
    type_into("Largest Distance", "0.254");
    type_into("Largest Distance", "-1");
    await_text("Type a number above 0.");
    close_window();

    open_window();
    load_text("{'batten': 1, 'units': 'in', 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 9, 'y': 1}]}]}");
    keys("ctrl+e");
    await_text("Save STEP…");
    g_assert_cmpstr(field_text("Largest Distance"), ==, "0.01");
    await_text("2 nodes, exact");
    keys("Escape");
    g_assert_null(find_text("Save STEP…"));
}

/* Whether the canvas has the preview's purple within two pixels of that place. */
static bool is_previewed_at(BtVec place)
{
    settle();
    GtkWidget *widget = GTK_WIDGET(canvas);
    g_autoptr(GdkPaintable) paintable = gtk_widget_paintable_new(widget);
    GtkSnapshot *snapshot = gtk_snapshot_new();
    gdk_paintable_snapshot(paintable, snapshot, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    g_autoptr(GskRenderNode) node = gtk_snapshot_free_to_node(snapshot);
    const BtVec pixel = at_place(place).pixel;
    const graphene_rect_t area =
        GRAPHENE_RECT_INIT((float)round(creal(pixel)) - 2, (float)round(cimag(pixel)) - 2, 4, 4);
    g_autoptr(GdkTexture) texture =
        gsk_renderer_render_texture(gtk_native_get_renderer(GTK_NATIVE(window)), node, &area);
    guint32 pixels[16];
    gdk_texture_download(texture, (guchar *)pixels, 4 * sizeof *pixels);
    bool is_purple = false;
    for (guint i = 0; i < G_N_ELEMENTS(pixels); i++) {
        is_purple |= MIN(pixels[i] >> 16 & 0xff, pixels[i] & 0xff) > (pixels[i] >> 8 & 0xff) + 30;
    }
    return is_purple;
}

static void test_an_offset_shows_on_the_canvas(void)
{
    load_text("{'batten': 1, 'curves': [{'closed': true, 'points': [{'x': 0, 'y': 0, 'corner': true}, {'x': 80, 'y': "
              "0, 'corner': true},"
              "{'x': 80, 'y': 40, 'corner': true}, {'x': 0, 'y': 40, 'corner': true}]}]}");
    begin_with_defaults();
    await_text("4 nodes, exact");
    g_assert_false(is_previewed_at(bt_vec(33, 6)));
    choose("Outside or Inside the Material", "Inside");
    type_into("Distance of the Parallel", "25");
    await_text("Nothing is left of the part");
    g_assert_false(gtk_widget_is_sensitive(find_text("Save SVG…")));
    type_into("Distance of the Parallel", "6");
    await_text("68.00 × 28.00 mm");
    g_assert_true(is_previewed_at(bt_vec(33, 6)));
    g_autofree char *text = save("Save SVG…", "pocket.svg");
    assert_as_from_cli(text, "cli.svg", "--grow -6");
    g_assert_false(is_previewed_at(bt_vec(33, 6)));
}

static void test_each_table_is_offered(void)
{
    load_example("involute-cam");
    begin_with_defaults();
    choose("File Format", "CSV table");
    await_text("200 rows");
    choose("What the Table Lists", "Angle and radius");
    await_text("361 rows");
    choose("What the Table Lists", "Elements");
    await_text("16 rows");
    choose("What the Table Lists", "Heights at given x");
    await_text("list values of x from");
    type_into("Values of x", "-10, 0, 1 cm");
    await_text("6 rows");
    choose("What the Table Lists", "Lift over a base circle");
    type_into("Angle Between", "10");
    await_text("37 rows");
    await_text("The lift counts from its least radius, 20 mm.");
    type_into("Radius from Which", "19");
    g_autofree char *text = save("Save CSV…", "lift.csv");
    assert_as_from_cli(text, "cli.csv", "--lift 19 --step 10");
}

static void test_a_light_spline_has_a_verdict(void)
{
    load_example("roof");
    begin_with_defaults();
    choose("Where the File Has Nodes", "At the extremes, for type");
    choose("File Format", "STEP wireframe"); /* which has no such item */
    await_text("Enough to add no bump");
    choose("Where the File Has Nodes", "A set number of spans");
    await_text("misses the tolerance");
    choose("Degree of the Spline", "7");
    type_into("Spans from", "2");
    type_into("Largest Distance", "0.1");
    await_text("2 spans of degree 7");
    await_text("Monotone, like the curve.");
    g_autofree char *text = save("Save STEP…", "roof.step");
    g_auto(Spline) spline = step_spline(text, "Roof");
    g_assert_cmpuint(spline.control->len, ==, 9);
}

static void test_a_template_counts_its_sheets(void)
{
    load_text("{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 1000, 'y': 20}]}]}");
    begin_with_defaults();
    choose("File Format", "PDF template");
    await_text("4 sheets, and the report");
    choose("Paper to Print On", "Another size");
    await_text("2 sheets, and the report");
    g_autofree char *text = save("Save PDF…", "strip.pdf");
    g_assert_true(g_str_has_prefix(text, "%PDF-"));
}

static void test_only_the_chosen_curves_must_be_solved(void)
{
    load_text(
        "{'batten': 1, 'curves': [{'hidden': true, 'points': [{'x': 0, 'y': 0}, {'x': 5, 'y': 5}, {'x': 5, 'y': 5}]},"
        "{'points': [{'x': 0, 'y': 1}, {'x': 9, 'y': 1}]}, {'points': [{'x': 0, 'y': 2}, {'x': 9, 'y': 2}]}]}");
    select_at(editor, 2);
    begin_with_defaults();
    await_text("4 nodes, exact");
    choose("Which Curves", "All, even hidden ones");
    await_text("Curve 1: Between points 2 and 3: The two points coincide.");
    g_assert_false(gtk_widget_is_sensitive(find_text("Save SVG…")));
    choose("Which Curves", "The selected one");
    await_text("2 nodes, exact");
    g_autofree char *text = save("Save SVG…", "one.svg");
    assert_contains(text, "<title>Curve 3</title>");
    g_assert_null(strstr(text, "Curve 2"));
}

static void test_a_long_export_shows_progress_and_is_cancelled(void)
{
    load_example("roof");
    begin_with_defaults();
    choose("File Format", "CSV table");
    type_into("Length Between", "0.0025"); /* just under a million rows */
    wait_until(find_tip("Progress of the Export") &&
               gtk_progress_bar_get_fraction(GTK_PROGRESS_BAR(find_tip("Progress of the Export"))) > 0);
    click_text("Cancel");
    g_assert_false(state->is_previewing);
    g_assert_null(find_tip("Progress of the Export"));
    g_assert_null(state->undo_label);
}

static void test_a_file_that_cannot_be_written_keeps_the_page(void)
{
    load_example("roof");
    begin_with_defaults();
    click_text("Save SVG…");
    g_autofree char *name = g_strnfill(254, 'n'); /* too long, once it has its extension */
    answer_chooser(scratch_file(name, NULL));
    await_text("Cannot Export");
    click_text("Close");
    g_assert_true(gtk_widget_is_sensitive(find_text("Save SVG…")));
}

static void test_an_offset_stays_with_its_document(void)
{
    load_example("roof");
    begin_with_defaults();
    choose("Outside or Inside the Material", "To the left");
    type_into("Distance of the Parallel", "2.1");
    keys("Escape ctrl+e");
    wait_until(find_tip("Distance of the Parallel"));
    keys("Escape");
    load_example("sheer");
    keys("ctrl+e");
    g_autofree char *text = save("Save SVG…", "plain.svg");
    assert_as_from_cli(text, "cli.svg", "");
}

static void test_a_duplicate_gets_a_path_of_its_own(void)
{
    g_autoptr(GFile) ring = g_file_new_for_path(scratch_file(
        "ring.svg",
        "<svg width='9mm' height='9mm' viewBox='0 0 9 9'><path fill='red' d='M0 0H9V9Z M5 1H8V4Z'/></svg>"));
    bt_session_open(session, ring);
    wait_until(state->document->count == 2);
    settle();
    keys("ctrl+d");
    g_autofree char *document = document_text(state->document);
    g_auto(CliRun) run = try_convert(scratch_file("rings.batten", document), "rings.svg", "");
    g_autofree char *text = file_text(scratch_file("rings.svg", NULL));
    g_auto(GStrv) paths = g_strsplit(g_strdelimit(text, "\"", '\''), "<path fill='red'", -1);
    g_assert_cmpuint(g_strv_length(paths), ==, 1 + 2);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/export/tally", test_nodes_and_error_show_before_the_file_is_written);
    gui_test("/export/remembered", test_settings_are_remembered_in_any_unit);
    gui_test("/export/offset", test_an_offset_shows_on_the_canvas);
    gui_test("/export/tables", test_each_table_is_offered);
    gui_test("/export/light", test_a_light_spline_has_a_verdict);
    gui_test("/export/template", test_a_template_counts_its_sheets);
    gui_test("/export/chosen", test_only_the_chosen_curves_must_be_solved);
    gui_test("/export/cancel", test_a_long_export_shows_progress_and_is_cancelled);
    gui_test("/export/unwritable", test_a_file_that_cannot_be_written_keeps_the_page);
    gui_test("/export/offset-stays", test_an_offset_stays_with_its_document);
    gui_test("/export/duplicate", test_a_duplicate_gets_a_path_of_its_own);
    return g_test_run();
}
