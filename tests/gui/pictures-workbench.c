/* The manual's screenshots of a car that is drawn over a sketch. */
#include "gui/camera.h"

#include "model/backdrop.h"

static const BtVec FRONT_HUB = 250 + 330 * I; /* pixels of the sketch */
static const BtVec REAR_HUB = 930 + 330 * I;

/* A stylist's sketch of a coupé, seen from its left. */
static const char *sketch_car(void)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 1200, 440);
    cairo_t *cr = cairo_create(image);
    cairo_set_source_rgb(cr, 0.96, 0.94, 0.89);
    cairo_paint(cr);
    cairo_move_to(cr, 50, 350);
    cairo_curve_to(cr, 20, 240, 120, 205, 350, 180);
    cairo_curve_to(cr, 400, 140, 450, 108, 505, 82);
    cairo_curve_to(cr, 640, 40, 900, 75, 1130, 190);
    cairo_curve_to(cr, 1165, 230, 1160, 310, 1130, 350);
    cairo_close_path(cr);
    cairo_set_source_rgb(cr, 0.55, 0.62, 0.7);
    cairo_fill(cr);
    cairo_move_to(cr, 400, 182);
    cairo_curve_to(cr, 540, 55, 740, 70, 930, 160);
    cairo_set_source_rgb(cr, 0.25, 0.29, 0.35);
    cairo_fill(cr);
    for (int i = 0; i < 6; i++) {
        const double radii[] = {82, 52, 7};
        const double greys[] = {0.15, 0.75, 0.15};
        const BtVec hub = i < 3 ? FRONT_HUB : REAR_HUB;
        cairo_arc(cr, creal(hub), cimag(hub), radii[i % 3], 0, 2 * G_PI);
        cairo_set_source_rgb(cr, greys[i % 3], greys[i % 3], greys[i % 3]);
        cairo_fill(cr);
    }
    const char *path = scratch_file("coupe.png", NULL);
    g_assert_cmpint(cairo_surface_write_to_png(image, path), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_destroy(image);
    return path;
}

static Spot in_sketch(BtVec pixel)
{
    return at_place(bt_picture_to_document(&state->document->picture, pixel));
}

static void draw_curve(const char *name, const BtVec *pixels, int count)
{
    keys("n");
    for (int i = 0; i < count; i++) {
        click(in_sketch(pixels[i]));
    }
    keys("Return F2");
    type_text(name);
    keys("Return");
}

static void job_car(void)
{
    const BtVec screen[] = {350 + 180 * I, 426 + 125 * I, 505 + 82 * I};
    const BtVec roof[] = {505 + 82 * I, 630 + 64 * I, 782 + 77 * I, 955 + 119 * I, 1130 + 190 * I};
    click_text("Trace a Picture…");
    answer_chooser(sketch_car());
    click_text("Set Scale…");
    click(in_sketch(FRONT_HUB));
    click(in_sketch(REAR_HUB));
    type_text("2650");
    keys("Return");
    park_pointer();
    photograph_window("workbench-scale");
    click_text("Apply");
    draw_curve("Windscreen", screen, G_N_ELEMENTS(screen));
    draw_curve("Roof", roof, G_N_ELEMENTS(roof));
    keys("ctrl+b");
    click(on_curve(0, 0.6));
    click(on_curve(1, 0.17));
    click_text("Trim the Originals");
    click_text("Apply");
    park_pointer();
    photograph_window("workbench-blend");
}

int main(int argc, char **argv)
{
    camera_init(&argc, &argv);
    gui_test("/pictures/car", job_car);
    return g_test_run();
}
