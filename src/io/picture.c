#include "io/picture.h"

#include "io/file.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gi18n-lib.h>

static const int MOST_SIDE = 32000; /* pixels; cairo's limit is a little higher */
static const int MOST_MEGAPIXELS = 100;

/* Only these two decoders ever see a file, whatever else is installed. */
static const char *type_of(GBytes *contents)
{
    gsize size = 0;
    const char *start = g_bytes_get_data(contents, &size);
    return size < 4                                ? NULL
           : memcmp(start, "\x89PNG", 4) == 0      ? "png"
           : memcmp(start, "\xff\xd8\xff", 3) == 0 ? "jpeg"
                                                   : NULL;
}

static void check_size(GdkPixbufLoader *loader, int width, int height, bool *is_too_large)
{
    *is_too_large = MAX(width, height) > MOST_SIDE || (double)width * height > 1e6 * MOST_MEGAPIXELS;
    if (*is_too_large) {
        gdk_pixbuf_loader_set_size(loader, 0, 0); /* which stops it */
    }
}

typedef struct {
    const guint8 *data;
    gsize size;
    bool is_little_endian;
} Block;

/* 0 beyond the end. */
static gsize number_at(Block block, gsize at, gsize bytes)
{
    gsize number = 0;
    for (gsize i = 0; i < bytes && at + bytes <= block.size; i++) {
        number = number << 8 | block.data[at + (block.is_little_endian ? bytes - 1 - i : i)];
    }
    return number;
}

/* From 1 to 8, or 0. Exif is a TIFF file, whose first directory has entries of 12 bytes. */
static gsize exif_orientation(Block exif)
{
    static const gsize ORIENTATION_TAG = 0x112;
    exif.is_little_endian = number_at(exif, 0, 1) == 'I';
    const gsize directory = number_at(exif, 4, 4);
    for (gsize i = 0; i < number_at(exif, directory, 2); i++) {
        if (number_at(exif, directory + 2 + 12 * i, 2) == ORIENTATION_TAG) {
            return number_at(exif, directory + 2 + 12 * i + 8, 2);
        }
    }
    return 0;
}

/* GdkPixbuf reads the Exif of a JPEG only. A PNG's chunk is its size, its type, its data and a checksum. */
static void note_png_orientation(GdkPixbuf *pixbuf, GBytes *contents)
{
    Block png = {0};
    png.data = g_bytes_get_data(contents, &png.size);
    for (gsize at = 8; at + 12 + number_at(png, at, 4) <= png.size; at += 12 + number_at(png, at, 4)) {
        const gsize turn = memcmp(png.data + at + 4, "eXIf", 4) == 0
                               ? exif_orientation((Block){png.data + at + 8, number_at(png, at, 4), false})
                               : 0;
        if (turn >= 1 && turn <= 8) {
            gdk_pixbuf_set_option(pixbuf, "orientation", (char[]){(char)('0' + turn), '\0'});
        }
    }
}

static GdkPixbuf *decode(GBytes *contents, GError **error)
{
    if (!type_of(contents)) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_FORMAT, _("it is neither a PNG nor a JPEG picture"));
        return NULL;
    }
    g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(type_of(contents), error);
    if (!loader) {
        return NULL;
    }
    bool is_too_large = false;
    g_autoptr(GError) fault = NULL;
    g_signal_connect(loader, "size-prepared", G_CALLBACK(check_size), &is_too_large);
    const bool is_read =
        gdk_pixbuf_loader_write_bytes(loader, contents, &fault) && gdk_pixbuf_loader_close(loader, &fault);
    if (is_too_large) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("it has more than %d megapixels, or %d pixels on a side; scale it down"), MOST_MEGAPIXELS,
                    MOST_SIDE);
    } else if (!is_read || !gdk_pixbuf_loader_get_pixbuf(loader)) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_SYNTAX, _("it is damaged (%s)"),
                    fault ? fault->message : _("no pixels"));
    } else {
        if (g_str_equal(type_of(contents), "png")) {
            note_png_orientation(gdk_pixbuf_loader_get_pixbuf(loader), contents);
        }
        return gdk_pixbuf_apply_embedded_orientation(gdk_pixbuf_loader_get_pixbuf(loader));
    }
    return NULL;
}

/* A clear background becomes white, so that black lines show in the dark style too. */
static cairo_surface_t *surface_of(GdkPixbuf *pixbuf)
{
    const int width = gdk_pixbuf_get_width(pixbuf);
    const int height = gdk_pixbuf_get_height(pixbuf);
    const int channels = gdk_pixbuf_get_n_channels(pixbuf);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    guint32 *to = (gpointer)cairo_image_surface_get_data(surface);
    for (int y = 0; y < height && to; y++) {
        const guint8 *from = gdk_pixbuf_read_pixels(pixbuf) + (gsize)y * gdk_pixbuf_get_rowstride(pixbuf);
        for (int x = 0; x < width; x++, from += channels, to++) {
            const guint32 cover = channels == 4 ? from[3] : 255;
            *to = 255;
            for (int k = 0; k < 3; k++) {
                *to = *to << 8 | (255 - (255 - from[k]) * cover / 255);
            }
        }
    }
    cairo_surface_mark_dirty(surface);
    return surface;
}

cairo_surface_t *bt_picture_decode(GBytes *contents, GError **error)
{
    g_autoptr(GdkPixbuf) pixbuf = decode(contents, error);
    return pixbuf ? surface_of(pixbuf) : NULL;
}

cairo_surface_t *bt_picture_read(const char *path, GError **error)
{
    if (g_file_test(path, G_FILE_TEST_EXISTS) &&
        !g_file_test(path, G_FILE_TEST_IS_REGULAR)) { /* a pipe would never end */
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_FILE, _("it is not a plain file"));
        return NULL;
    }
    g_autoptr(GBytes) contents = bt_file_read(path, error);
    return contents ? bt_picture_decode(contents, error) : NULL;
}
