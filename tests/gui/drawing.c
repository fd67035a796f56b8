/* The pen, the pencil, strokes and tracing. Given a folder, it also makes the manual's pictures. */
#include "gui/camera.h"

#include "app/commands/points.h"
#include "app/commands/strokes.h"
#include "edit/sketches.h"
#include "geom/region/material.h"
#include "gui/previews.h"
#include "io/write/convert.h"
#include "model/backdrop.h"
#include "support/drawings.h"

static int steps;

/* A key, a click, a drag, or an entry in a field. */
#define STEP(action) (steps++, action)

static void draw_freehand(Figure figure)
{
    g_autoptr(GArray) pixels = sketch_of(figure, 150, 0.6, 3);
    sketch(pixels);
}

static char *exported_svg(void)
{
    g_auto(BtExport) export = bt_export_of(state->document);
    g_autoptr(GBytes) svg = bt_format_write(&bt_format_svg, &export, NULL);
    return g_strndup(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg));
}

/* Whether the exported SVG, opened again, is filled at that spot. */
static bool is_inked(Spot spot)
{
    g_autofree char *svg = exported_svg();
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtDocument) opened = bt_document_load(scratch_file("drawn.svg", svg), &reading, NULL);
    g_autoptr(BtEvaluation) all = bt_evaluate(opened, NULL, NULL);
    const BtBox own = bt_path_bounds(bt_editor_result(editor, id_at(state->document, 0))->path);
    const BtBox moved = bt_path_bounds(all->results[0]->path);
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    const BtStyle *style = NULL;
    for (int i = 0; i < opened->count; i++) {
        if (bt_style_has_fill(&opened->items[i]->style)) {
            g_assert_true(!style || style->element == opened->items[i]->style.element);
            style = &opened->items[i]->style;
            g_ptr_array_add(paths, (gpointer)all->results[i]->path);
        }
    }
    g_autoptr(BtMaterial) ink =
        bt_material_new((gconstpointer)paths->pdata, (int)paths->len,
                        style && bt_style_is_even_odd(style) ? BT_FILL_EVEN_ODD : BT_FILL_NONZERO);
    return bt_material_holds(ink, place_of(spot) + bt_vec(moved.left - own.left, moved.top - own.top));
}

static void test_leaf(void)
{
    steps = 0;
    STEP(click_holding("ctrl", on_canvas(150, 380)));
    STEP(drag(on_canvas(330, 170), on_canvas(400, 140)));
    STEP(click_holding("ctrl", on_canvas(650, 130)));
    STEP(drag(on_canvas(470, 360), on_canvas(400, 390)));
    STEP(click(on_canvas(150, 380)));
    g_assert_true(state->curve->closed && state->curve->points[0].corner && state->curve->points[2].corner);
    assert_near(pin_of(1, BT_LEAVING, BT_PIN_TANGENT), bt_degrees(atan2(30, 70)), 0.01);
    g_assert_cmpuint(shown_result()->certificate->inflections->len, ==, 0);
    STEP(keys("shift+c"));
    STEP(drag(on_canvas(400, 265), on_canvas(440, 265)));
    STEP(keys("ctrl+a"));
    STEP(keys("ctrl+j"));
    g_assert_cmpint(steps, <, 10);
    g_assert_true(is_inked(on_canvas(300, 300)));
    g_assert_false(is_inked(on_canvas(400, 265)));
    g_assert_false(is_inked(on_canvas(160, 200)));
}

static void test_the_pen_has_a_designers_habits(void)
{
    drag(on_canvas(100, 300), on_canvas(104, 302)); /* the slip of a click */
    g_assert_true(isnan(pin_of(0, BT_LEAVING, BT_PIN_TANGENT)));
    drag(on_canvas(300, 150), on_canvas(360, 150));
    assert_near(cabs(position_of(1) - place_of(on_canvas(300, 150))), 0, pixel());
    keys("c");
    g_assert_true(state->curve->points[1].corner);
    click(on_canvas(400, 300));
    assert_near(pin_of(1, BT_ARRIVING, BT_PIN_TANGENT), 0, 0);
    g_assert_true(isnan(pin_of(1, BT_LEAVING, BT_PIN_TANGENT)));

    move_to(on_canvas(600, 330));
    wait_until(!canvas->pen.job && canvas->pen.preview);
    g_autoptr(BtResult) promised = bt_result_ref(canvas->pen.preview);
    g_assert_cmpfloat(fabs(promised->interpolant.points[3].value[BT_LEAVING][BT_PIN_CURVATURE]), >, 1e-3);
    click(on_canvas(600, 330));
    assert_same_shape(shown_result(), promised, 1e-9);

    keys("Return p");
    click(on_canvas(200, 400));
    g_assert_cmpint(state->document->count, ==, 2);
    keys("Escape p");
    click(on_canvas(100, 300)); /* it goes on backwards, and the curve still runs as it did */
    drag(on_canvas(80, 400), on_canvas(80, 440));
    g_assert_cmpint(state->curve->count, ==, 5);
    assert_near(pin_of(0, BT_LEAVING, BT_PIN_TANGENT), 90, 1e-9);
    drag_holding("ctrl", on_canvas(600, 330), on_canvas(600, 280));
    g_assert_true(state->curve->closed && state->curve->points[4].corner);
    assert_near(pin_of(4, BT_LEAVING, BT_PIN_TANGENT), -90, 1e-9);
    keys("ctrl+z");
    g_assert_false(state->curve->closed);
}

static BtVec swash(double t)
{
    return bt_vec(400, 250) + 34 * cexp(bt_vec(2.1, 9) * t);
}

static Spot at_width(int point)
{
    g_autoptr(GArray) grips = bt_canvas_shape_grips(canvas);
    return at_place(g_array_index(grips, BtShapeGrip, 2 * (gsize)point).place);
}

static void test_swash(void)
{
    steps = 0;
    STEP(keys("d"));
    STEP(draw_freehand(swash));
    g_assert_cmpstr(verdict_title(), ==, "Monotone");
    const int count = state->curve->count;
    g_assert_cmpint(count, <=, 12);
    const Spot belly = at_point(count - 3);
    const Spot tip = at_point(count - 1);
    STEP(keys("shift+w"));
    STEP(type_into("Largest Width of the Stroke", "1"));
    const BtVec across = (at_width(count - 3).pixel - belly.pixel) / cabs(at_width(count - 3).pixel - belly.pixel);
    STEP(drag(at_width(count - 3), (Spot){belly.widget, at_width(count - 3).pixel + 18 * across}));
    g_assert_cmpint(steps, <, 10);
    assert_near(bt_largest_width(state->document, state->item->id), 1 + 36 * pixel(), 3 * pixel());
    g_assert_true(is_inked((Spot){belly.widget, belly.pixel - 15 * across}));
    g_assert_false(is_inked((Spot){belly.widget, belly.pixel - 25 * across}));
    g_assert_false(is_inked(beside(tip, 5, 5)) && is_inked(beside(tip, -5, -5)));
    g_assert_cmpfloat(state->samples->usual_peak, <, 1 / (20 * pixel())); /* the sides', and not the caps' */
    keys("f");
    park_pointer();
    photograph_window("drawing-swash");

    click_text("Broad");
    assert_near(bt_item_stroke(state->item)->nib, 30, 0);
    double_click(at_width(count - 3));
    assert_near(bt_largest_width(state->document, state->item->id), 1, 0);
    keys("braceleft");
    click(at_point(2));
    type_into("Width of the Stroke at This Point", "-1");
    g_assert_true(isnan(state->curve->points[2].width));
    type_into("Width of the Stroke at This Point", "7");
    type_into("Largest Width of the Stroke", "14");
    g_assert_true(state->curve->points[2].width == 14 && state->curve->points[0].width == 2);
}

static BtVec loop(double t)
{
    return bt_vec(250, 250) + (120 + 8 * t) * bt_direction(6.6 * t);
}

static BtVec dent(double t)
{
    return bt_vec(250, 250) + (124 + 60 * bt_square(sin(G_PI * t))) * bt_direction(1.6 * t - 2.4);
}

static void test_the_pencil_closes_and_redraws(void)
{
    keys("d");
    click(on_canvas(500, 100));
    g_assert_cmpint(state->document->count, ==, 0);
    draw_freehand(loop);
    g_assert_true(state->curve->closed);
    g_assert_cmpstr(verdict_title(), ==, "Constant curvature");
    draw_freehand(dent);
    g_assert_cmpint(state->document->count, ==, 1);
    g_assert_cmpstr(state->undo_label, ==, "Redraw");
    assert_near(bt_path_bounds(shown_result()->path).top, cimag(place_of(on_canvas(250, 66))), 5 * pixel());
    keys("ctrl+z");
    hold_key("ctrl", true);
    draw_freehand(dent);
    hold_key("ctrl", false);
    g_assert_cmpint(state->document->count, ==, 2);

    press_at(on_canvas(500, 100), 1);
    move_to(on_canvas(600, 200));
    keys("Escape");
    release(1);
    g_assert_cmpint(state->document->count, ==, 2);
}

static void copy_scan(void)
{
    cairo_surface_t *image = scanned_letter();
    cairo_surface_write_to_png(image, scratch_file("scan.png", NULL));
    cairo_surface_destroy(image);
    g_autofree char *png = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(scratch_file("scan.png", NULL), &png, &size, NULL));
    g_autoptr(GBytes) bytes = g_bytes_new(png, size);
    g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("image/png", bytes);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(canvas)), content);
}

static Spot in_scan(double x, double y)
{
    return at_place(bt_picture_to_document(&state->document->picture, bt_vec(x, y)));
}

static void test_letter(void)
{
    steps = 0;
    copy_scan();
    STEP(keys("ctrl+v"));
    wait_until(state->photo);
    g_assert_true(g_str_has_prefix(state->document->picture.path, g_get_user_data_dir()));
    STEP(click_text("Trace…"));
    await_preview("Shapes: 1; contours: 2;");
    park_pointer();
    photograph_window("drawing-trace");
    STEP(click_text("Apply"));
    g_assert_cmpint(steps, <, 10);
    g_assert_cmpstr(state->undo_label, ==, "Trace");
    g_assert_true(is_inked(in_scan(125, 200)) && is_inked(in_scan(360, 200)));
    g_assert_false(is_inked(in_scan(240, 200)) || is_inked(in_scan(31, 21)));

    keys("ctrl+z shift+x");
    await_preview("contours: 2;");
    gtk_range_set_value(GTK_RANGE(find_tip("Drop What Is Smaller")), 60);
    gtk_range_set_value(GTK_RANGE(find_tip("Pixels That a Curve")), 3);
    keys("Escape");
    g_assert_cmpint(state->document->count, ==, 0);
    g_assert_false(state->is_previewing);
}

static void test_a_point_snaps_to_an_edge(void)
{
    copy_scan();
    keys("ctrl+v");
    wait_until(state->photo);
    click_text("Snap to Edges");
    keys("p");
    click(beside(in_scan(380, 200), 5, 0));
    const BtVec place = bt_picture_from_document(&state->document->picture, position_of(0));
    assert_near(cabs(place - bt_vec(230, 200)), 150, 0.6);
    g_assert_true(isnan(state->curve->points[0].tolerance)); /* an edge is no more exact than its noise */
    click(in_scan(250, 200));
    assert_near(cabs(position_of(1) - place_of(in_scan(250, 200))), 0, 2 * pixel());
}

int main(int argc, char **argv)
{
    camera_init(&argc, &argv);
    gui_test("/drawing/leaf", test_leaf);
    gui_test("/drawing/pen", test_the_pen_has_a_designers_habits);
    gui_test("/drawing/swash", test_swash);
    gui_test("/drawing/pencil", test_the_pencil_closes_and_redraws);
    gui_test("/drawing/letter", test_letter);
    gui_test("/drawing/snap", test_a_point_snaps_to_an_edge);
    return g_test_run();
}
