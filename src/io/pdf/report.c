/* The report on a curve: its name, verdict, comb and plot, drawn as the window draws them. Lengths are in the window's
 * pixels, and the page is scaled so that it is a fixed number of them wide. */
#include "analysis/verdict.h"
#include "io/pdf/pdf.h"
#include "numeric/decimal.h"
#include "render/curve.h"
#include "render/marks.h"
#include "render/plot.h"

#include <glib/gi18n-lib.h>

static const double PAGE_WIDTH = 900;
static const double MARGIN = 48;
static const double TALLEST_BLOCK = 820; /* for one curve */
static const double BLOCK_GAP = 20;
static const double PLOT_SHARE = 0.38; /* of a block below its text */
static const double COMB_SHARE = 0.14; /* the longest tooth, of the height of its picture */
static const double TOOTH_SPACING = 6;
static const double NAME_SIZE = 20;
static const double FONT_SIZE = 13;

/* Draws a paragraph of at most two lines at the top of the block, and moves the origin below it. Returns its height. */
static double draw_paragraph(cairo_t *cr, const char *text, double size, double width)
{
    g_autoptr(PangoLayout) layout = bt_pdf_layout_new(cr, size);
    pango_layout_set_width(layout, (int)(width * PANGO_SCALE));
    pango_layout_set_height(layout, -2);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    pango_layout_set_text(layout, text, -1);
    cairo_set_source_rgb(cr, 0, 0, 0);
    cairo_move_to(cr, 0, 0);
    pango_cairo_show_layout(cr, layout);
    cairo_new_path(cr);
    int height = 0;
    pango_layout_get_pixel_size(layout, NULL, &height);
    cairo_translate(cr, 0, height);
    return height;
}

static char *describe_result(const BtResult *result, const BtKind *kind, BtUnit unit)
{
    g_auto(BtVerdict) verdict = bt_verdict(result, unit, 1);
    g_autofree char *measures = g_strdup_printf(
        _("%s, %s %s long"), result->interpolant.curve ? _(result->interpolant.curve->method->title) : _(kind->title),
        bt_decimal_rounded(bt_path_length(result->path), 5).text, bt_unit_name(unit));
    return g_strdup_printf("%s\n%s. %s", measures, verdict.title, verdict.detail);
}

/* Starts a picture at the origin. cairo_restore() ends it. */
static BtPainter begin_picture(cairo_t *cr, BtVec size)
{
    cairo_save(cr);
    cairo_rectangle(cr, 0, 0, creal(size), cimag(size));
    cairo_clip(cr);
    return bt_painter_begin(cr, bt_pdf_layout_new(cr, FONT_SIZE), false, (int)creal(size), (int)cimag(size));
}

static void draw_comb(cairo_t *cr, const BtSamples *samples, const char *unit, BtVec size)
{
    g_auto(BtPainter) painter = begin_picture(cr, size);
    const double tooth = COMB_SHARE * cimag(size);
    BtView view = {.scale = 1, .size = size};
    bt_view_fit(&view, samples->bounds, bt_box_grown(painter.page, -tooth - BLOCK_GAP));
    const BtComb comb = bt_comb_for(samples->usual_peak, samples->has_spike, tooth,
                                    bt_round_step(TOOTH_SPACING / view.scale), bt_result_main_side(samples->result));
    bt_draw_comb(&painter, &view, &comb, samples, 1);
    bt_path_samples(&painter, &view, samples, -1);
    bt_paint_stroke(&painter, BT_INK_CURVE, 1, 1.5, 0);
    bt_draw_comb_marks(&painter, &view, &comb, samples, BT_USUAL_THRESHOLD);
    if (samples->result->interpolant.curve) {
        bt_draw_points(&painter, &view, samples->result->interpolant.curve, NULL);
    }
    bt_draw_comb_key(&painter, &comb, unit, size - bt_vec(TOOTH_SPACING, 0));
    cairo_restore(cr);
}

static void draw_plot(cairo_t *cr, const BtSamples *samples, const char *unit, BtVec size)
{
    g_auto(BtPainter) painter = begin_picture(cr, size);
    const BtPlot plot = bt_plot_for(&bt_plot_kinds[0], samples, bt_result_main_side(samples->result), size);
    bt_draw_plot_axes(&painter, &plot, unit);
    bt_draw_plot_points(&painter, &plot, samples, NULL);
    bt_draw_plot_line(&painter, &plot, samples, 1);
    bt_draw_plot_marks(&painter, &plot, samples, BT_USUAL_THRESHOLD);
    cairo_restore(cr);
}

static void draw_block(cairo_t *cr, const BtExport *export, int curve, BtVec size)
{
    const BtSamples *samples = bt_samples_of(bt_export_result(export, curve));
    const char *unit = bt_unit_name(export->document->unit);
    g_autofree char *name = bt_export_curve_name(export, curve);
    g_autofree char *verdict =
        describe_result(samples->result, bt_export_item(export, curve)->kind, export->document->unit);
    g_autofree char *plot_unit = bt_with_unit(bt_plot_kinds[0].unit, unit);
    g_autofree char *caption =
        g_strdup_printf(bt_result_main_side(samples->result) > 0 ? _("Curvature in %s, left turns up")
                                                                 : _("Curvature in %s, right turns up"),
                        plot_unit);
    const double width = creal(size);
    double height = cimag(size) - draw_paragraph(cr, name, NAME_SIZE, width);
    height -= draw_paragraph(cr, verdict, FONT_SIZE, width);
    draw_comb(cr, samples, unit, bt_vec(width, (1 - PLOT_SHARE) * height));
    cairo_translate(cr, 0, (1 - PLOT_SHARE) * height);
    height = PLOT_SHARE * height - draw_paragraph(cr, caption, FONT_SIZE, width);
    draw_plot(cr, samples, unit, bt_vec(width, height));
}

void bt_pdf_draw_report(cairo_t *cr, const BtExport *export, BtPaper paper, int first)
{
    const BtPaper a4 = BT_PAPER_A4;
    const double pixel = fmin(paper.width, paper.height * a4.width / a4.height) / PAGE_WIDTH; /* in mm */
    const int blocks = MIN(bt_export_count(export), BT_CURVES_PER_REPORT);
    const double height = fmin((paper.height / pixel - 2 * MARGIN) / blocks, TALLEST_BLOCK);
    for (int i = 0; i < blocks && first + i < bt_export_count(export); i++) {
        cairo_save(cr);
        cairo_scale(cr, BT_POINTS_PER_MM * pixel, BT_POINTS_PER_MM * pixel);
        cairo_translate(cr, MARGIN, MARGIN + i * height);
        draw_block(cr, export, first + i, bt_vec(paper.width / pixel - 2 * MARGIN, height - BLOCK_GAP));
        cairo_restore(cr);
    }
}
