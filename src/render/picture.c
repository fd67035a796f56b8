#include "render/picture.h"

#include "model/backdrop.h"

/* Pixels on the screen for one of the picture. Beyond these bounds cairo's fixed-point transforms fail. */
static const double LARGEST_PIXEL = 2000;
static const double SMALLEST_PIXEL = 1e-2;

static BtVec size_of(cairo_surface_t *image)
{
    return bt_vec(cairo_image_surface_get_width(image), cairo_image_surface_get_height(image));
}

static cairo_surface_t *halved(cairo_surface_t *image)
{
    const BtVec size = size_of(image);
    cairo_surface_t *half =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)ceil(creal(size) / 2), (int)ceil(cimag(size) / 2));
    cairo_t *cr = cairo_create(half);
    cairo_scale(cr, 0.5, 0.5);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
    cairo_paint(cr);
    cairo_destroy(cr);
    return half;
}

GPtrArray *bt_levels_new(cairo_surface_t *image)
{
    GPtrArray *levels = g_ptr_array_new_with_free_func((GDestroyNotify)cairo_surface_destroy);
    g_ptr_array_add(levels, image);
    while (cabs(size_of(image)) > 4) {
        image = halved(image);
        g_ptr_array_add(levels, image);
    }
    return levels;
}

BtVec bt_levels_size(const GPtrArray *levels)
{
    return size_of(levels->pdata[0]);
}

/* The part of a level that is in sight, in its own whole pixels. `each` is the side of one in those of the picture. */
static BtBox part_in_sight(const BtView *view, const BtPicture *picture, cairo_surface_t *level, double each)
{
    BtBox part = bt_box_empty();
    for (int corner = 0; corner < 4; corner++) {
        const BtVec pixel = bt_vec(corner & 1 ? creal(view->size) : 0, corner & 2 ? cimag(view->size) : 0);
        part = bt_box_with(part, bt_picture_from_document(picture, bt_view_to_document(view, pixel)) / each);
    }
    return (BtBox){fmax(floor(part.left) - 1, 0), fmax(floor(part.bottom) - 1, 0),
                   fmin(ceil(part.right) + 1, creal(size_of(level))), fmin(ceil(part.top) + 1, cimag(size_of(level)))};
}

void bt_draw_picture(const BtPainter *painter, const BtView *view, const BtPicture *picture, const GPtrArray *levels)
{
    const double shown = picture->pixel * view->scale * sqrt(bt_view_least_scale(view) / view->scale);
    const int index = (int)CLAMP(floor(-log2(shown)), 0, levels->len - 1);
    const double each = ldexp(1, index);
    const BtBox part = part_in_sight(view, picture, levels->pdata[index], each);
    if (!(part.left < part.right && part.bottom < part.top) || each * picture->pixel * view->scale > LARGEST_PIXEL ||
        each * shown < SMALLEST_PIXEL) {
        return;
    }
    const BtVec corner =
        bt_view_to_screen(view, bt_picture_to_document(picture, each * bt_vec(part.left, part.bottom)));
    const BtVec along = each * picture->pixel * bt_direction(bt_radians(picture->angle));
    const BtVec right = bt_view_step_to_screen(view, along);
    const BtVec down = bt_view_step_to_screen(view, -bt_left(along));
    cairo_surface_t *visible = cairo_surface_create_for_rectangle(levels->pdata[index], part.left, part.bottom,
                                                                  part.right - part.left, part.top - part.bottom);
    cairo_save(painter->cr);
    cairo_transform(painter->cr, &(cairo_matrix_t){creal(right), cimag(right), creal(down), cimag(down), creal(corner),
                                                   cimag(corner)});
    cairo_set_source_surface(painter->cr, visible, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(painter->cr), CAIRO_FILTER_BILINEAR);
    cairo_paint_with_alpha(painter->cr, picture->opacity);
    cairo_restore(painter->cr);
    cairo_surface_destroy(visible);
}
