/* One sheet of the template. The canvas's grid is not used, since it moves each line to a whole pixel. */
#include "io/pdf/pdf.h"
#include "model/mirror.h"
#include "numeric/decimal.h"
#include "render/guides.h"
#include "render/view.h"

#include <glib/gi18n-lib.h>

static const double LEAST_GRID_MM = 25;
static const double BAR_SHARE = 0.7;    /* of the width, at most */
static const double LEAST_BAR_MM = 100; /* the scale bar is the next round length, if the sheet has room for it */

/* In points. */
static const double FONT_SIZE = 9.5;
static const double CURVE_WIDTH = 0.7;
static const double HAIRLINE = 0.3;
static const double POINT_ARM = 4;
static const double CORNER_ARM = 12;
static const double POINT_SPACING = 8;   /* marks that are closer would hide the curve */
static const double NUMBER_SPACING = 24; /* and numbers each other */
static const double GAP = 3;

typedef struct {
    const BtExport *export;
    const BtTiling *tiling;
    BtTile tile;
    BtPainter *painter;
    BtView view;
    BtBox shown; /* the tile and its overlap, in the document */
    BtBox frame; /* the same on the page, where `bottom` is the upper edge */
} Sheet;

static BtVec on_page(const Sheet *sheet, double x, double y)
{
    return bt_view_to_screen(&sheet->view, bt_vec(x, y));
}

static BtBox box_on_page(const Sheet *sheet, BtBox box)
{
    return bt_box_with(bt_box_with(bt_box_empty(), on_page(sheet, box.left, box.bottom)),
                       on_page(sheet, box.right, box.top));
}

static void draw_grid(const Sheet *sheet)
{
    const BtPainter *painter = sheet->painter;
    const BtBox frame = sheet->frame;
    const double step = bt_round_step(LEAST_GRID_MM / sheet->tiling->scale);
    const BtVec first = bt_vec(ceil(sheet->shown.left / step), ceil(sheet->shown.bottom / step));
    for (int i = 0; (creal(first) + i) * step <= sheet->shown.right; i++) {
        const double value = (creal(first) + i) * step;
        const double x = creal(on_page(sheet, value, 0));
        bt_paint_rule(painter, bt_vec(x, frame.bottom), bt_vec(x, frame.top));
        bt_paint_stroke(painter, BT_INK_QUIET, 0.6, HAIRLINE, 0);
        bt_paint_text(painter, bt_decimal_fixed(value, bt_step_decimals(step)).text, bt_vec(x + GAP, frame.top - GAP),
                      bt_vec(0, 1), BT_INK_QUIET);
    }
    for (int i = 0; (cimag(first) + i) * step <= sheet->shown.top; i++) {
        const double value = (cimag(first) + i) * step;
        const double y = cimag(on_page(sheet, 0, value));
        bt_paint_rule(painter, bt_vec(frame.left, y), bt_vec(frame.right, y));
        bt_paint_stroke(painter, BT_INK_QUIET, 0.6, HAIRLINE, 0);
        bt_paint_text(painter, bt_decimal_fixed(value, bt_step_decimals(step)).text, bt_vec(frame.left + GAP, y - 1),
                      bt_vec(0, 1), BT_INK_QUIET);
    }
}

static void draw_cross(const BtPainter *painter, BtVec centre, double arm, double radius)
{
    bt_paint_rule(painter, centre - arm, centre + arm);
    bt_paint_rule(painter, centre - bt_vec(0, arm), centre + bt_vec(0, arm));
    cairo_new_sub_path(painter->cr);
    cairo_arc(painter->cr, creal(centre), cimag(centre), radius, 0, 2 * G_PI);
    bt_paint_stroke(painter, BT_INK_CURVE, 1, HAIRLINE, 0);
}

/* The tile's edge, which is the same line on both sheets that share it. */
static void draw_overlap_marks(const Sheet *sheet)
{
    const BtBox edge = box_on_page(sheet, bt_tiling_box(sheet->tiling, sheet->tile));
    bt_paint_box(sheet->painter, edge);
    bt_paint_stroke(sheet->painter, BT_INK_CURVE, 1, HAIRLINE, 5);
    for (int corner = 0; corner < 4; corner++) {
        const BtVec at = bt_vec(corner % 2 ? edge.left : edge.right, corner / 2 ? edge.bottom : edge.top);
        draw_cross(sheet->painter, at, CORNER_ARM, CORNER_ARM / 2);
    }
}

static bool shows_piece(const Sheet *sheet, const BtBezier *piece)
{
    BtBox hull = bt_box_empty();
    for (int i = 0; i <= piece->degree; i++) {
        hull = bt_box_with(hull, piece->control[i]);
    }
    return bt_box_overlaps(hull, sheet->shown);
}

static void draw_curve(const Sheet *sheet, const BtPath *cubics)
{
    bool is_down = false;
    for (int i = 0; i < cubics->count; i++) {
        const BtBezier *piece = bt_segment_bezier(&cubics->segments[i]);
        if (!shows_piece(sheet, piece)) {
            is_down = false;
            continue;
        }
        BtVec p[4] = {0};
        for (int k = 0; k <= piece->degree; k++) {
            p[k] = bt_view_to_screen(&sheet->view, piece->control[k]);
        }
        if (!is_down) {
            bt_paint_move(sheet->painter, p[0]);
        }
        if (piece->degree == 1) {
            bt_paint_line(sheet->painter, p[1]);
        } else {
            cairo_curve_to(sheet->painter->cr, creal(p[1]), cimag(p[1]), creal(p[2]), cimag(p[2]), creal(p[3]),
                           cimag(p[3]));
        }
        is_down = true;
    }
    bt_paint_stroke(sheet->painter, BT_INK_CURVE, 1, CURVE_WIDTH, 0);
}

/* Each label stands to the curve's left, off the line. The first point's has the curve's name. */
static void draw_label(const Sheet *sheet, int curve, int point, BtVec at)
{
    const BtResult *result = bt_export_result(sheet->export, curve);
    const BtVec side =
        conj(bt_left(bt_direction(bt_radians(result->interpolant.points[point].value[BT_LEAVING][BT_PIN_TANGENT]))));
    g_autofree char *title = bt_export_curve_name(sheet->export, curve);
    g_autofree char *name = bt_quote_for_message(title);
    g_autofree char *text = point == 0 ? g_strdup_printf("1  %s", name) : g_strdup_printf("%d", point + 1);
    const BtVec size = bt_paint_text_size(sheet->painter, text);
    const BtVec centre = at + 2 * POINT_ARM * side + bt_vec(creal(side) * creal(size), cimag(side) * cimag(size)) / 2;
    const double x =
        fmax(fmin(creal(centre), sheet->frame.right - creal(size) / 2), sheet->frame.left + creal(size) / 2);
    bt_paint_text(sheet->painter, text, bt_vec(x, cimag(centre)), bt_vec(0.5, 0.5), BT_INK_CURVE);
}

/* The points of a mirror image have marks, but no numbers. */
static void draw_points(const Sheet *sheet, int index, int image)
{
    const BtCurve *curve = bt_export_result(sheet->export, index)->interpolant.curve;
    BtVec last_mark = INFINITY;
    BtVec last_label = INFINITY;
    for (int i = 0; curve && i < curve->count; i++) {
        const BtVec position = curve->points[i].position;
        const BtVec at = bt_view_to_screen(
            &sheet->view, image > 0 ? bt_affine_position(bt_mirror_image(curve, image), position) : position);
        if (!bt_box_holds(sheet->frame, at) || cabs(at - last_mark) < POINT_SPACING) {
            continue;
        }
        draw_cross(sheet->painter, at, POINT_ARM, POINT_ARM / 2);
        last_mark = at;
        if (image == 0 && cabs(at - last_label) >= NUMBER_SPACING) {
            draw_label(sheet, index, i, at);
            last_label = at;
        }
    }
}

/* The centre lines of a mirrored curve, by which a template is lined up and turned over. */
static void draw_axes(const Sheet *sheet, const BtCurve *curve)
{
    for (int i = 0; curve && bt_curve_is_mirrored(curve) && i < curve->mirror.axes; i++) {
        bt_draw_mirror_axis(sheet->painter, &sheet->view, bt_mirror_axis(&curve->mirror, i), BT_INK_CURVE, 1);
    }
}

static void draw_scale_bar(const Sheet *sheet, BtVec left)
{
    static const int PARTS = 5;
    const BtPainter *painter = sheet->painter;
    const double room = BAR_SHARE * (sheet->frame.right - sheet->frame.left);
    double length = bt_round_step(LEAST_BAR_MM / sheet->tiling->scale);
    while (length * sheet->view.scale > room) {
        length = bt_round_step(length / 3);
    }
    const double part = length * sheet->view.scale / PARTS;
    for (int i = 0; i < PARTS; i++) {
        const BtBox box = {creal(left) + i * part, cimag(left) - GAP, creal(left) + (i + 1) * part, cimag(left)};
        bt_paint_box(painter, box);
        bt_paint_fill(painter, i % 2 ? BT_INK_MARGIN : BT_INK_CURVE, 1);
    }
    g_autofree char *text = g_strdup_printf(_("%s %s when printed at 100%%"), bt_decimal_rounded(length, 3).text,
                                            bt_unit_name(sheet->export->document->unit));
    bt_paint_text(painter, text, left - bt_vec(0, GAP + 1), bt_vec(0, 1), BT_INK_CURVE);
}

static void draw_footer(const Sheet *sheet, int index)
{
    const BtBox frame = sheet->frame;
    const BtExport *export = sheet->export;
    g_autoptr(GString) label = g_string_new(NULL);
    g_string_printf(label, _("Row %.0f, column %.0f · sheet %d of %u"), sheet->tile.row + 1, sheet->tile.column + 1,
                    index + 1, sheet->tiling->tiles->len);
    bt_paint_text(sheet->painter, label->str, bt_vec(frame.left, frame.top + GAP), 0, BT_INK_CURVE);
    const double foot = frame.top + BT_POINTS_PER_MM * BT_SHEET_FOOTER;
    draw_scale_bar(sheet, bt_vec(frame.left, foot));
    if (bt_export_is_parallel(export)) {
        g_string_printf(label, export->grow != 0 ? _("Grown by %s %s") : _("Offset %s %s"),
                        bt_decimal_rounded(export->offset + export->grow, 6).text,
                        bt_unit_name(export->document->unit));
        bt_paint_text(sheet->painter, label->str, bt_vec(frame.right, foot), bt_vec(1, 1), BT_INK_CURVE);
    }
}

void bt_pdf_draw_sheet(cairo_t *cr, const BtExport *export, const BtTiling *tiling, int index, const GPtrArray *cubics)
{
    const BtVec size = BT_POINTS_PER_MM * bt_vec(tiling->paper.width, tiling->paper.height);
    g_auto(BtPainter) painter =
        bt_painter_begin(cr, bt_pdf_layout_new(cr, FONT_SIZE), false, (int)creal(size), (int)cimag(size));
    Sheet sheet = {
        .export = export, .tiling = tiling, .tile = g_array_index(tiling->tiles, BtTile, index), .painter = &painter};
    sheet.shown = bt_box_grown(bt_tiling_box(tiling, sheet.tile), BT_SHEET_OVERLAP / tiling->scale);
    sheet.view =
        (BtView){.centre = bt_vec(sheet.shown.left + sheet.shown.right, sheet.shown.bottom + sheet.shown.top) / 2,
                 .scale = BT_POINTS_PER_MM * tiling->scale,
                 .size = size - bt_vec(0, BT_POINTS_PER_MM * BT_SHEET_FOOTER)};
    sheet.frame = box_on_page(&sheet, sheet.shown);

    cairo_save(cr);
    bt_paint_box(&painter, sheet.frame);
    cairo_clip(cr);
    draw_grid(&sheet);
    if (tiling->tiles->len > 1) {
        draw_overlap_marks(&sheet);
    }
    for (guint i = 0; i < cubics->len; i++) {
        draw_curve(&sheet, g_ptr_array_index(cubics, i));
        const BtRoute route = bt_export_result(export, (int)i)->route;
        for (int image = 0; image < (bt_export_is_half(export, (int)i) ? 1 : route.path->count / route.count);
             image++) {
            draw_points(&sheet, (int)i, image);
        }
        draw_axes(&sheet, bt_export_result(export, (int)i)->interpolant.curve);
    }
    cairo_restore(cr);
    draw_footer(&sheet, index);
}
