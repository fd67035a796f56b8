/* Makes the manual's screenshots by doing each job in the real window. Usage: gui_pictures FOLDER */
#include "gui/camera.h"

#include "analysis/verdict.h"
#include "render/curve.h"
#include "support/curves.h"

static void picture_findings(void)
{
    load_example("wobbly-roof");
    keys("shift+f");
    click(middle_of(find_text("Peak: R\u00a05406")));
    park_pointer();
    photograph_window("findings");
}

static void picture_fair_curve(void)
{
    load_example("clicked-roof");
    click_tip("Remove Gate");
    choose("Method", "G3 spline");
    park_pointer();
    photograph_window("monotone-bumpy");

    click_text("Use Fair Curve");
    drag(at_point(5), beside(at_point(5), 0, -9));
    keys("Escape");
    wait_until(!panel->prices.job && find_tip("0 extrema within"));
    move_to(middle_of(find_tip("0 extrema within")));
    photograph_window("fair-prices");

    load_example("clicked-roof");
    click_text("Keep Monotone");
    press_at(at_point(3), 1);
    move_to(beside(at_point(3), -4, -12));
    move_to(beside(at_point(3), -10, -30));
    photograph_window("editor");
    release(1);

    load_example("clicked-roof");
    type_into("Gate 1: y", "385");
    type_into("Least Radius", "1300");
    type_into("Area", "415000");
    click(on_canvas(700, 400));
    wait_until(!panel->prices.job);
    park_pointer();
    photograph_window("fair-demands");
}

static void picture_monotone(void)
{
    load_text("{'batten': 1, 'curves': [{'name': 'Nose', 'method': 'monotone', 'points': [{'x': 0, 'y': 0}, {'x': 60, "
              "'y': 300},"
              " {'x': 500, 'y': 640}, {'x': 1300, 'y': 780}, {'x': 2400, 'y': 700}]}]}");
    press_at(at_point(2), 1);
    move_to(beside(at_point(2), 0, -4));
    photograph_window("monotone-region");
    keys("Escape");
    release(1);
}

static void picture_highlights(void)
{
    load_example("wobbly-roof");
    click_tip("More Plots");
    click_text("Highlights");
    park_pointer();
    photograph_window("highlights");
}

static void picture_target(void)
{
    load_example("wobbly-roof");
    click_tip("Radius of curvature");
    click_text("Smooth the Radius");
    wait_until(bt_answer_holds(state->answer) && shown_result()->solution->target);
    park_pointer();
    photograph_window("target-after");
}

static void picture_compare(void)
{
    load_example("wobbly-roof");
    keys("ctrl+k");
    wait_until(find_text("Click a method") && !find_text("…"));
    keys("Home Down");
    photograph(adw_window_get_content(ADW_WINDOW(gtk_widget_get_root(find_text("Click a method")))), "compare");
    keys("Escape");
}

/* Every method on the same points, each with its comb and its plot. */
static void picture_methods(void)
{
    enum {
        COLUMNS = 2,
        WIDTH = 560,
        DRAWING = 170,
        HEIGHT = 310,
    };
    int count = 0;
    cairo_surface_t *sheet = cairo_recording_surface_create(CAIRO_CONTENT_COLOR_ALPHA, NULL);
    cairo_t *cr = cairo_create(sheet);
    for (const BtMethod *const *method = bt_methods; *method; method++, count++) {
        g_autoptr(BtCurve) curve =
            CURVE((*method)->name, false, {0, 0}, {18, 22}, {52, 39}, {105, 48}, {160, 44}, {230, 26});
        g_autoptr(BtSamples) samples = samples_of(curve);
        g_auto(BtVerdict) verdict = bt_verdict(samples->result, BT_UNIT_MM, 1);
        g_autofree char *title = g_strdup_printf("%s: %s", (*method)->title, verdict.title);
        const int row = count / COLUMNS;
        cairo_save(cr);
        cairo_translate(cr, WIDTH * (count % COLUMNS), HEIGHT * row);
        cairo_rectangle(cr, 0, 0, WIDTH, HEIGHT);
        cairo_clip(cr);
        g_auto(BtPainter) painter =
            bt_painter_begin(cr, gtk_widget_create_pango_layout(GTK_WIDGET(window), NULL), false, WIDTH, HEIGHT);
        const BtView view = {.centre = bt_vec(113, 41), .scale = 1.78, .size = bt_vec(WIDTH, DRAWING)};
        const BtComb comb = {.scale = 2400, .spacing = 4, .side = -1};
        bt_paint_text(&painter, title, bt_vec(12, 6), 0, BT_INK_CURVE);
        bt_draw_comb(&painter, &view, &comb, samples, 1);
        bt_path_samples(&painter, &view, samples, -1);
        bt_paint_stroke(&painter, BT_INK_CURVE, 1, 2, 0);
        bt_draw_points(&painter, &view, curve, (bool[6]){0});
        BtPlot plot = bt_plot_for(bt_plot_kinds, samples, -1, bt_vec(WIDTH, HEIGHT - DRAWING + 10));
        plot.range.bottom = 0;
        plot.range.top = 0.03;
        cairo_translate(cr, 0, DRAWING - 16);
        bt_draw_plot_axes(&painter, &plot, "mm");
        bt_draw_plot_line(&painter, &plot, samples, 1);
        cairo_restore(cr);
    }
    cairo_destroy(cr);
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, COLUMNS * WIDTH, (count + COLUMNS - 1) / COLUMNS * HEIGHT);
    cr = cairo_create(image);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_set_source_surface(cr, sheet, 0, 0);
    cairo_paint(cr);
    g_autofree char *path = g_strdup_printf("%s/methods.png", picture_folder);
    g_assert_cmpint(cairo_surface_write_to_png(image, path), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    cairo_surface_destroy(sheet);
}

int main(int argc, char **argv)
{
    camera_init(&argc, &argv);
    gui_test("/pictures/fair-curve", picture_fair_curve);
    gui_test("/pictures/monotone", picture_monotone);
    gui_test("/pictures/highlights", picture_highlights);
    gui_test("/pictures/target", picture_target);
    gui_test("/pictures/compare", picture_compare);
    gui_test("/pictures/methods", picture_methods);
    gui_test("/pictures/findings", picture_findings);
    return g_test_run();
}
