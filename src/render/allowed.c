#include "render/allowed.h"

static const double BAR_WIDTH = 12;  /* pixels */
static const double LEAST_BAR = 1.5; /* pixels, so that a narrow range still shows */
static const double SHADE = 0.45;

static void draw_bar(const BtPainter *painter, BtVec from, BtVec to, BtVec direction)
{
    const BtVec more = cabs(to - from) < LEAST_BAR ? LEAST_BAR / 2 * direction : 0;
    bt_paint_move(painter, from - more);
    bt_paint_line(painter, to + more);
    bt_paint_stroke(painter, BT_INK_ALLOWED, SHADE, BAR_WIDTH, 0);
}

/* The angle on the screen of a direction of the document. It runs on through whole turns as that does. */
static double screen_angle(const BtView *view, double degrees)
{
    const BtVec direction = bt_direction(bt_radians(degrees));
    return bt_turn(conj(direction), bt_view_direction(view, direction)) - bt_radians(degrees);
}

void bt_draw_handle_range(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtHandle *handle,
                          const BtHandleRange *range)
{
    if (handle->pin.kind == BT_PIN_CURVATURE) {
        const BtVec direction = bt_left(handle->along);
        draw_bar(painter, handle->anchor + bt_comb_tooth(comb, range->low) * direction,
                 handle->anchor + bt_comb_tooth(comb, range->high) * direction, direction);
        return;
    }
    const double behind = handle->arm < 0 ? G_PI : 0;
    const double first = screen_angle(view, isfinite(range->high) ? range->high : 180);
    const double last = screen_angle(view, isfinite(range->low) ? range->low : -180);
    const double reach = 2 * cabs(handle->position - handle->anchor);
    bt_paint_move(painter, handle->anchor);
    cairo_arc(painter->cr, creal(handle->anchor), cimag(handle->anchor), reach, behind + first, behind + last);
    cairo_close_path(painter->cr);
    bt_paint_ink(painter, BT_INK_ALLOWED, SHADE);
    cairo_fill_preserve(painter->cr);
    bt_paint_stroke(painter, BT_INK_ALLOWED, SHADE, 1, 0);
}

void bt_draw_plot_range(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, BtPin pin,
                        const BtHandleRange *range)
{
    if (pin.kind == BT_PIN_TANGENT ? !plot->kind->shows_direction : !plot->kind->curvature) {
        return;
    }
    const BtSample sample = bt_samples_at(samples, bt_pin_arc(samples, pin), pin.side);
    const double turns = 2 * G_PI * round((sample.angle - bt_radians(range->home)) / (2 * G_PI));
    BtVec ends[2];
    for (int i = 0; i < 2; i++) {
        const double limit = i ? range->high : range->low;
        BtSample moved = sample;
        moved.angle = turns + bt_radians(limit);
        /* A plot with poles shows only the side that the handle is on. */
        moved.curvature = plot->kind->has_poles && limit * range->home < 0 ? copysign(0, range->home) : limit;
        ends[i] = bt_plot_within(plot, &moved);
    }
    draw_bar(painter, ends[0], ends[1], bt_vec(0, 1));
}

void bt_region_image_clear(BtRegionImage *image)
{
    g_clear_pointer(&image->mask, cairo_surface_destroy);
}

static cairo_surface_t *region_mask(const BtView *view, const BtRegion *region)
{
    const int width = (int)creal(view->size);
    const int height = (int)cimag(view->size);
    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    guint8 *pixels = cairo_image_surface_get_data(mask);
    const int stride = cairo_image_surface_get_stride(mask);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            pixels[y * stride + x] =
                bt_region_allows(region, bt_view_to_document(view, bt_vec(x + 0.5, y + 0.5))) ? 255 : 0;
        }
    }
    cairo_surface_mark_dirty(mask);
    return mask;
}

void bt_draw_region(const BtPainter *painter, const BtView *view, const BtRegion *region, BtRegionImage *image)
{
    if (!image->mask || !bt_view_equal(&image->view, view)) {
        bt_region_image_clear(image);
        *image = (BtRegionImage){*view, region_mask(view, region)};
    }
    bt_paint_ink(painter, BT_INK_ALLOWED, SHADE / 2);
    cairo_mask_surface(painter->cr, image->mask, 0, 0);
}
