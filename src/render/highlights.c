#include "render/highlights.h"

static const double LAMP_GAP = 0.2;    /* of the curve's size, beyond its box */
static const double LEAST_LAMP = 0.01; /* likewise, from its middle; there it would have no direction */
static const BtBox LAMP_MARGINS = {.left = 44, .bottom = 96, .right = 20, .top = 44}; /* pixels */
static const double STRIPE_PIXELS = 36; /* of one light and one dark stripe */

static BtVec middle_of(BtBox box)
{
    return bt_vec(box.left + box.right, box.bottom + box.top) / 2;
}

BtVec bt_lamp_at(const BtSamples *samples, BtVec place)
{
    const BtVec lamp = (place - middle_of(samples->bounds)) / bt_box_size(samples->bounds);
    return cabs(lamp) < LEAST_LAMP ? bt_vec(0, LEAST_LAMP) : lamp;
}

static BtVec lamp_place(const BtSamples *samples, BtVec lamp)
{
    return middle_of(samples->bounds) + bt_box_size(samples->bounds) * lamp;
}

BtVec bt_usual_lamp(const BtSamples *samples, int side)
{
    const BtVec chord = samples->at[samples->count - 1].position - samples->at[0].position;
    const bool has_chord = cabs(chord) > LEAST_LAMP * bt_box_size(samples->bounds);
    const BtVec towards = has_chord ? -side * bt_left(chord) / cabs(chord) : bt_vec(0, 1);
    double reach = 0;
    for (int i = 0; i < samples->count; i++) {
        reach = fmax(reach, bt_dot(bt_lamp_at(samples, samples->at[i].position), towards));
    }
    return (reach + LAMP_GAP) * towards;
}

BtVec bt_lamp_position(const BtView *view, const BtSamples *samples, BtVec lamp)
{
    const BtVec at = bt_view_to_screen(view, lamp_place(samples, lamp));
    return bt_vec(CLAMP(creal(at), LAMP_MARGINS.left, creal(view->size) - LAMP_MARGINS.right),
                  CLAMP(cimag(at), LAMP_MARGINS.bottom, cimag(view->size) - LAMP_MARGINS.top));
}

void bt_draw_lamp(const BtPainter *painter, const BtView *view, const BtSamples *samples, BtVec lamp)
{
    const BtVec at = bt_lamp_position(view, samples, lamp);
    const BtVec along = bt_view_direction(view, bt_left(lamp / cabs(lamp)));
    bt_paint_rule(painter, at - 150 * along, at - 18 * along);
    bt_paint_rule(painter, at + 150 * along, at + 18 * along);
    bt_paint_stroke(painter, BT_INK_CURVE, 0.6, 3, 9);
    for (int ray = 0; ray < 8; ray++) {
        bt_paint_rule(painter, at + 8 * bt_direction(ray * G_PI_4), at + 12 * bt_direction(ray * G_PI_4));
    }
    bt_paint_stroke(painter, BT_INK_CURVE, 1, 1.5, 0);
    bt_paint_mark(painter, BT_SHAPE_CIRCLE, at, 5, BT_INK_CURVE, false);
}

/* Fills in how far the stripes are shifted at each edge of `count` columns, in pixels; NAN where the light grazes.
 * The scale makes the usual line run at 45°. */
static void find_shifts(const BtPlot *plot, const BtSamples *samples, BtVec lamp, double *shifts, int count)
{
    const BtVec towards = lamp / cabs(lamp);
    const BtVec origin = middle_of(samples->bounds);
    const BtLampPlane light = {towards, cabs(lamp) * bt_box_size(samples->bounds)};
    g_autofree double *steps = g_new(double, count + 1);
    int finite = 0;
    for (int x = 0; x <= count; x++) {
        const BtSample sample = bt_samples_at(samples, bt_plot_arc_at(plot, samples, plot->frame.left + x), BT_LEAVING);
        shifts[x] = bt_highlight_place(sample.position - origin, bt_sample_jet(&sample), light);
        steps[finite] = x > 0 ? fabs(shifts[x] - shifts[x - 1]) : NAN;
        finite += steps[finite] > 0;
    }
    qsort(steps, finite, sizeof(double), bt_by_value);
    for (int x = 0; x <= count && finite > 0; x++) {
        shifts[x] /= steps[finite / 2];
    }
}

void bt_draw_highlights(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, BtVec lamp,
                        double opacity)
{
    const int width = (int)(plot->frame.right - plot->frame.left);
    const int height = (int)(plot->frame.top - plot->frame.bottom);
    g_autofree double *shifts = g_new(double, width + 1);
    find_shifts(plot, samples, lamp, shifts, width);

    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    guint8 *pixels = cairo_image_surface_get_data(mask);
    const int stride = cairo_image_surface_get_stride(mask);
    for (int x = 0; x < width; x++) {
        const double edge = hypot(1, shifts[x + 1] - shifts[x]); /* what a pixel covers across a stripe's border */
        const bool is_grey = !(edge < STRIPE_PIXELS / 2);
        for (int y = 0; y < height; y++) {
            const double inside =
                fabs(remainder((shifts[x] + shifts[x + 1]) / 2 + y, STRIPE_PIXELS)) - STRIPE_PIXELS / 4;
            pixels[y * stride + x] = is_grey ? 80 : (guint8)(255 * CLAMP(0.5 + inside / edge, 0, 1));
        }
    }
    cairo_surface_mark_dirty(mask);
    bt_paint_ink(painter, BT_INK_CURVE, 0.85 * opacity);
    cairo_mask_surface(painter->cr, mask, plot->frame.left, plot->frame.bottom);
    cairo_surface_destroy(mask);
}
