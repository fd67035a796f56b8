#include "model/edit.h"
#include "render/curve.h"
#include "render/marks.h"
#include "render/plot.h"
#include "render/shape.h"
#include "support/laws.h"

static void test_zoom_keeps_the_place_under_the_pointer(void)
{
    BtView view = {.scale = 1, .size = bt_vec(800, 500)};
    bt_view_fit(&view, (BtBox){0, 0, 100, 10}, (BtBox){100, 0, 700, 500});
    assert_near(cabs(bt_view_to_screen(&view, bt_vec(100, 10)) - bt_vec(700, 220)), 0, 1e-9);
    const BtVec pointer = bt_vec(123, 321);
    const BtVec place = bt_view_to_document(&view, pointer);
    for (int i = 0; i < 200; i++) {
        bt_view_zoom(&view, pointer, 2, 100);
    }
    assert_near(cabs(bt_view_to_screen(&view, place) - pointer), 0, 1e-3);
    g_assert_cmpfloat(view.scale * 100, <, 1 << 24);
}

static void test_round_steps(void)
{
    assert_near(bt_round_step(0.013), 0.02, 1e-17);
    assert_near(bt_round_step(501), 1000, 0);
    g_assert_cmpint(bt_step_decimals(0.05), ==, 2);
    g_assert_cmpint(bt_step_decimals(0.1), ==, 1);
    g_assert_cmpfloat(bt_round_to_step(0.31, 0.1), ==, 0.3);
}

static BtSamples *wave(const char *method)
{
    g_autoptr(BtCurve) curve = CURVE(method, false, {0, 0}, {40, 25}, {90, 20}, {130, -10}, {180, -15}, {230, 20});
    return samples_of(curve);
}

static void test_a_trace_lies_on_its_path(gconstpointer data)
{
    g_autoptr(BtSamples) samples = wave(((const BtMethod *)data)->name);
    const BtPath *path = samples->result->path;
    g_assert_cmpfloat(bt_samples_length(samples), ==, bt_path_length(path));
    for (int i = 0; i < 97; i++) {
        const double s = bt_path_length(path) * (i + 0.5) / 97;
        const BtSample sample = bt_samples_at(samples, s, BT_LEAVING);
        const BtPlace place = bt_path_place(path, s, BT_LEAVING);
        assert_near(cabs(sample.position - bt_path_position(path, place)), 0, 1e-4);
        assert_near(bt_samples_nearest(samples, sample.position + 0.1 * bt_left(sample.tangent), 1), s, 0.01);
        if (fabs(bt_path_jet(path, place).slope) > 1e-4) {
            g_assert_cmpint(sample.trend, ==, bt_sign(bt_path_jet(path, place).slope, 0));
        }
    }
}

static void test_the_radius_plot_has_no_spike_at_an_inflection(void)
{
    g_autoptr(BtSamples) samples = wave("g3");
    const BtPlot plot = bt_plot_for(bt_plot_kind_find("radius"), samples, 1, bt_vec(800, 200));
    g_assert_cmpuint(samples->result->certificate->inflections->len, >, 0);
    g_assert_cmpfloat(plot.range.top - plot.range.bottom, <, 50 * bt_result_least_radius(samples->result));
}

static void test_plotted_values_give_their_curvature_back(void)
{
    for (const BtPlotKind *kind = bt_plot_kinds; kind->name; kind++) {
        for (int i = 0; i < 4 && kind->curvature; i++) {
            const BtSample sample = {.curvature = i % 2 ? 0.02 : -0.5};
            const int side = i < 2 ? 1 : -1;
            assert_near(kind->curvature(kind->value(&sample, side), 3 * sample.curvature, side), sample.curvature,
                        1e-15);
        }
    }
}

static void test_a_flat_point_keeps_its_curvature_handle_in_reach(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3", false, {0, 0}, {50, 0}, {100, 0});
    g_autoptr(BtSamples) samples = samples_of(curve);
    const BtView view = {.centre = bt_vec(50, 0), .scale = 4, .size = bt_vec(800, 500)};
    const BtComb comb = {.scale = 1000, .spacing = 5, .side = 1};
    g_autoptr(GArray) handles = bt_handles_new(&view, &comb, curve, samples, (bool[]){false, true, false});
    g_assert_cmpuint(handles->len, ==, 3);
    for (guint i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index(handles, BtHandle, i);
        g_assert_cmpfloat(cabs(handle->position - handle->anchor), >=, 12);
    }
}

/* On a fine spiral, `g3` puts a segment of a millionth of a span in the middle of each. */
static void test_a_sliver_keeps_its_curvature(void)
{
    BtVec places[200];
    for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
        const double angle = sqrt(2000 + 5.0 * i);
        places[i] = 4 * angle * bt_direction(angle);
    }
    g_autoptr(BtCurve) curve = bt_curve_new_through(places, G_N_ELEMENTS(places), false, "g3");
    g_autoptr(BtSamples) samples = samples_of(curve);
    for (int i = 0; i < samples->count; i++) {
        assert_near(samples->at[i].curvature * cabs(samples->at[i].position), 1, 0.01);
    }
}

static void test_a_line_after_a_corner_is_drawn_straight(void)
{
    g_autoptr(BtCurve) smooth = CURVE("g3", false, {0, 0}, {100, 0}, {100, 80}, {99.8, 80}, {20, 30});
    g_autoptr(BtCurve) curve = bt_edit_corner(smooth, (bool[]){0, 1, 1, 1, 0}, true);
    g_autoptr(BtSamples) samples = samples_of(curve);
    const BtView view = {.centre = bt_vec(50, 40), .scale = 3, .size = bt_vec(400, 300)};
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 400, 300);
    const BtPainter painter = {.cr = cairo_create(surface)};
    bt_path_samples(&painter, &view, samples, -1);
    cairo_path_t *drawn = cairo_copy_path_flat(painter.cr);
    g_assert_cmpint(drawn->num_data, >=, 8);
    for (int i = 1; i < drawn->num_data; i += 2) {
        const BtVec place = bt_view_to_document(&view, bt_vec(drawn->data[i].point.x, drawn->data[i].point.y));
        const BtPath *path = samples->result->path;
        assert_near(cabs(bt_path_position(path, bt_path_nearest(path, place)) - place), 0, 0.1);
    }
    cairo_path_destroy(drawn);
    cairo_destroy(painter.cr);
    cairo_surface_destroy(surface);
}

/* At any zoom, what is drawn passes where the curve does, and a click there finds that place. */
static void test_a_curve_without_samples(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3", true, {0, 0}, {40, -15}, {100, 2}, {60, 10}, {35, 30});
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 200, 200);
    const BtPainter painter = {.cr = cairo_create(surface), .page = {0, 0, 200, 200}};
    cairo_set_line_width(painter.cr, 0.5);
    for (int i = 0; i < 24; i++) {
        const double s = bt_path_length(result->path) * (i + 0.3) / 24;
        const BtPlace place = bt_path_place(result->path, s, BT_LEAVING);
        const BtView view = {bt_path_position(result->path, place), pow(10, i % 6), bt_vec(200, 200), i % 3};
        const BtVec aside = bt_left(bt_view_direction(&view, bt_path_jet(result->path, place).tangent));
        bt_path_whole(&painter, &view, result->path, BT_LINE_MARGIN);
        g_assert_true(cairo_in_stroke(painter.cr, 100, 100));
        g_assert_false(cairo_in_stroke(painter.cr, 100 + creal(aside), 100 + cimag(aside)));
        cairo_new_path(painter.cr);
        assert_near(bt_curve_under(&view, result, view.size / 2 + aside, 2), s, 0.5 / bt_view_least_scale(&view));
        g_assert_true(i % 6 == 0 || isnan(bt_curve_under(&view, result, view.size / 2 + 3 * aside, 2)));
    }
    g_assert_null(result->samples);
    cairo_destroy(painter.cr);
    cairo_surface_destroy(surface);
}

/* All texts, and the marks that they keep off, have a box. Only marks may touch each other. */
static void test_labels_do_not_collide(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(22);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 700, 200);
    cairo_t *cr = cairo_create(image);
    for (int round = 0; round < 30; round++) {
        g_autoptr(BtCurve) curve = random_walk(random, round % 2 ? "cubic" : "bezier", 5 + round, 20, 3);
        g_autoptr(BtSamples) samples = samples_of(curve);
        g_auto(BtPainter) painter = bt_painter_begin(cr, pango_cairo_create_layout(cr), false, 700, 200);
        const BtPlot plot = bt_plot_for(bt_plot_kinds, samples, 1, bt_vec(700, 200));
        bt_draw_plot_points(&painter, &plot, samples, NULL);
        bt_draw_plot_marks(&painter, &plot, samples, 0);
        const BtBox *boxes = (const BtBox *)painter.taken->data;
        int labels = 0;
        for (guint i = samples->result->interpolant.count; i < painter.taken->len; i++) {
            const bool is_label = boxes[i].top - boxes[i].bottom > 9 && boxes[i].top > plot.frame.bottom;
            labels += is_label;
            for (guint k = 0; k < i && is_label; k++) {
                g_assert_false(bt_box_overlaps(boxes[i], boxes[k]));
            }
        }
        g_assert_cmpint(labels, >, 0);
    }
    cairo_destroy(cr);
    cairo_surface_destroy(image);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/view/zoom", test_zoom_keeps_the_place_under_the_pointer);
    g_test_add_func("/paint/steps", test_round_steps);
    add_for_each_method("trace", test_a_trace_lies_on_its_path);
    g_test_add_func("/plot/radius", test_the_radius_plot_has_no_spike_at_an_inflection);
    g_test_add_func("/plot/inverse", test_plotted_values_give_their_curvature_back);
    g_test_add_func("/handles/flat", test_a_flat_point_keeps_its_curvature_handle_in_reach);
    g_test_add_func("/trace/sliver", test_a_sliver_keeps_its_curvature);
    g_test_add_func("/curve/corner", test_a_line_after_a_corner_is_drawn_straight);
    g_test_add_func("/render/without-samples", test_a_curve_without_samples);
    g_test_add_func("/labels-do-not-collide", test_labels_do_not_collide);
    return g_test_run();
}
