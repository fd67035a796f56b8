/* Tracing a picture. */
#include "gui/driver.h"

#include "app/editor/photo.h"
#include "app/editor/reading.h"
#include "model/backdrop.h"
#include "render/picture.h"

static const char *write_picture(const char *name)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 400, 200);
    const char *path = scratch_file(name, NULL);
    g_assert_cmpint(cairo_surface_write_to_png(image, path), ==, CAIRO_STATUS_SUCCESS);
    cairo_surface_destroy(image);
    return path;
}

static const BtPicture *picture(void)
{
    return &state->document->picture;
}

static Spot in_picture(double x, double y)
{
    return at_place(bt_picture_to_document(picture(), bt_vec(x, y)));
}

static void test_scale_move_turn_fade_and_lock(void)
{
    click_text("Trace a Picture…");
    answer_chooser(write_picture("car.png"));
    wait_until(picture()->path && state->settings.tool == BT_TOOL_PICTURE);

    click_text("Set Scale…");
    click(in_picture(100, 150));
    click(in_picture(300, 150));
    type_text("2.7m");
    keys("Return");
    click_text("Apply");
    assert_near(picture()->pixel, 2700.0 / 200, 0.05);

    const BtVec origin = picture()->origin;
    drag(in_picture(200, 100), beside(in_picture(200, 100), 40, 0));
    assert_near(cabs(picture()->origin - origin - 40 * pixel()), 0, 2 * pixel());
    drag_holding("shift", at_grip(BT_GRIP_KNOB), beside(at_grip(BT_GRIP_KNOB), -55, 0));
    assert_near(picture()->angle, 15, 1e-9);
    type_into("Picture: Angle", "0");
    type_into("Picture: Width", "4m");
    assert_near(picture()->pixel, 10, 1e-9);
    click(beside(middle_of(find_tip("Picture: Opacity")), -60, 0));
    g_assert_cmpfloat(picture()->opacity, <, BT_PICTURE_OPACITY);

    click_text("Locked");
    const BtVec locked_at = picture()->origin;
    drag(in_picture(200, 100), beside(in_picture(200, 100), 40, 0));
    keys("Left");
    g_assert_true(picture()->locked && picture()->origin == locked_at);
    assert_reopens(state->document);
    keys("ctrl+z");
    g_assert_false(picture()->locked);
}

static void test_a_missing_picture_leaves_the_curves(void)
{
    const char *path = scratch_file(
        "lost.batten", "{\"batten\": 1, \"picture\": {\"path\": \"gone.png\", \"x\": 5, \"y\": 7, \"pixel\": 2},"
                       " \"curves\": [{\"points\": [{\"x\": 0, \"y\": 0}, {\"x\": 9, \"y\": 1}]}]}");
    g_autoptr(GFile) file = g_file_new_for_path(path);
    bt_session_open(session, file);
    wait_until(find_text("The picture “gone.png” cannot be shown"));
    g_assert_cmpint(state->curve->count, ==, 2);
    click_text("Find…");
    answer_chooser(write_picture("found.png"));
    wait_until(bt_state_levels(state));
    g_assert_true(picture()->origin == bt_vec(5, 7) && picture()->pixel == 2);
}

static void test_what_is_no_picture_is_refused(void)
{
    const char *const cases[][2] = {{"GIF89a", "neither a PNG nor a JPEG"},
                                    {"\x89PNG\r\n\x1a\nbroken", "damaged"},
                                    {"\xff\xd8\xff\xe0", "damaged"}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GFile) dropped = g_file_new_for_path(scratch_file("bad.PNG", cases[i][0]));
        bt_session_import_files(session, &(GSList){dropped, NULL});
        wait_until(find_text(cases[i][1]));
        click_text("Close");
        g_assert_null(state->undo_label);
    }
}

/* A camera that is held upright stores its pixels on their side, and notes that. */
static void test_a_jpeg_is_turned_as_noted(void)
{
    static const char TURN_RIGHT[] = "\xff\xe1\0\x22"
                                     "Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    g_autoptr(GdkPixbuf) pixbuf = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, 40, 10);
    gdk_pixbuf_fill(pixbuf, 0x808080ff);
    g_autofree char *plain = NULL;
    gsize size = 0;
    g_assert_true(gdk_pixbuf_save_to_buffer(pixbuf, &plain, &size, "jpeg", NULL, NULL));
    g_autoptr(GString) noted =
        g_string_insert_len(g_string_new_len(plain, (gssize)size), 2, TURN_RIGHT, sizeof TURN_RIGHT - 1);
    const char *path = scratch_file("photo.jpg", NULL);
    g_assert_true(g_file_set_contents(path, noted->str, (gssize)noted->len, NULL));
    BtPhoto *photo = bt_photo_read((char *)path, NULL);
    g_assert_true(bt_levels_size(photo->levels) == bt_vec(10, 40));
    bt_photo_unref(photo);
}

static void test_a_huge_picture_is_refused(void)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_A8, 32001, 1);
    const char *path = scratch_file("long.png", NULL);
    g_assert_cmpint(cairo_surface_write_to_png(image, path), ==, CAIRO_STATUS_SUCCESS);
    cairo_surface_destroy(image);
    BtPhoto *photo = bt_photo_read((char *)path, NULL);
    g_assert_null(photo->levels);
    assert_contains(photo->problem, "scale it down");
    bt_photo_unref(photo);
}

static void test_an_svg_names_no_folder(void)
{
    load_example("roof");
    const char *photo = write_picture("car.png");
    g_autofree char *folder = g_path_get_dirname(photo);
    g_autoptr(GFile) dropped = g_file_new_for_path(photo);
    bt_session_import_files(session, &(GSList){dropped, NULL});
    wait_until(picture()->path);
    keys("ctrl+e");
    click_text("Save SVG…");
    answer_chooser(scratch_file("traced.svg", NULL));
    wait_until(!state->is_previewing);
    g_autofree char *text = file_text(scratch_file("traced.svg", NULL));
    assert_contains(text, "\"path\": \"car.png\"");
    g_assert_null(strstr(text, folder));
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/picture/scale-move-turn", test_scale_move_turn_fade_and_lock);
    gui_test("/picture/a-missing-picture", test_a_missing_picture_leaves_the_curves);
    gui_test("/picture/what-is-no", test_what_is_no_picture_is_refused);
    g_test_add_func("/picture/jpeg", test_a_jpeg_is_turned_as_noted);
    g_test_add_func("/picture/huge", test_a_huge_picture_is_refused);
    gui_test("/picture/svg-names-no-folder", test_an_svg_names_no_folder);
    return g_test_run();
}
