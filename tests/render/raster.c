/* The raster against cairo, and against areas. */
#include "render/raster.h"

#include "support/laws.h"

enum {
    WIDTH = 150,
    HEIGHT = 90,
};

static cairo_surface_t *black_image(int scale)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, scale * WIDTH, scale * HEIGHT);
    cairo_surface_set_device_scale(image, scale, scale);
    return image;
}

static int blue_at(cairo_surface_t *image, int pixel)
{
    cairo_surface_flush(image);
    const guint32 *pixels = (gpointer)cairo_image_surface_get_data(image);
    return (int)(pixels[pixel] & 0xff);
}

/* Triangles that also reach beyond each side, and a clip. One raster serves all, so a fill must leave nothing behind.
 */
static void test_fills_as_cairo_does(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    const BtBox clip = {7, 5, WIDTH + 10, HEIGHT - 9};
    for (int scale = 1; scale <= 2; scale++) {
        cairo_surface_t *images[] = {black_image(scale), black_image(scale)};
        BtRaster *raster = bt_raster_new(images[0]);
        cairo_t *cr = cairo_create(images[1]);
        cairo_rectangle(cr, clip.left, clip.bottom, clip.right - clip.left, clip.top - clip.bottom);
        cairo_clip(cr);
        for (int round = 0; round < 100; round++) {
            BtVec corners[3];
            for (int i = 0; i < 3; i++) {
                corners[i] =
                    bt_vec(g_rand_double_range(random, -60, WIDTH + 60), g_rand_double_range(random, -60, HEIGHT + 60));
                cairo_line_to(cr, creal(corners[i]), cimag(corners[i]));
            }
            for (int i = 0; i < 3; i++) {
                bt_raster_edge(raster, corners[i], corners[(i + 1) % 3]);
            }
            bt_raster_fill(raster, round % 2 ? 0 : 0xff, 0.6, clip);
            cairo_set_source_rgba(cr, 0, 0, round % 2 ? 0 : 1, 0.6);
            cairo_fill(cr);
            for (int pixel = 0; pixel < scale * scale * WIDTH * HEIGHT; pixel++) { /* cairo has 15 rows in a pixel */
                assert_near(blue_at(images[0], pixel), blue_at(images[1], pixel), 20);
            }
        }
        cairo_destroy(cr);
        bt_raster_free(raster);
        cairo_surface_destroy(images[0]);
        cairo_surface_destroy(images[1]);
    }
}

static void test_a_line_covers_its_area(void)
{
    for (int degrees = 0; degrees < 360; degrees += 15) {
        cairo_surface_t *image = black_image(1);
        BtRaster *raster = bt_raster_new(image);
        const BtVec from = bt_vec(70.3, 44.8);
        bt_raster_line(raster, from, from + 40 * bt_direction(bt_radians(degrees)), 1.5);
        bt_raster_line(raster, from, NAN, 1);
        bt_raster_line(raster, bt_vec(-1e12, -5), bt_vec(1e12, -5), 1);
        bt_raster_fill(raster, 0xff, 1, (BtBox){0, 0, WIDTH, HEIGHT});
        bt_raster_box(raster, (BtBox){-5, HEIGHT - 2.2, 3.9, HEIGHT + 5}, 0xff, 1); /* 4 by 2 pixels */
        double area = 0;
        for (int pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
            area += blue_at(image, pixel) / 255.0;
        }
        assert_near(area, 60 + 8, 0.3);
        bt_raster_free(raster);
        cairo_surface_destroy(image);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/raster/cairo", test_fills_as_cairo_does);
    g_test_add_func("/raster/area", test_a_line_covers_its_area);
    return g_test_run();
}
