/* Each edge adds to the cells that it crosses the signed area that it has to its right. The running sum along a row is
 * then the coverage. */
#include "render/raster.h"

enum {
    GROUPS = 64,   /* of cells in a row, one for each bit of a word */
    SKEW = 16,     /* spare cells in a row; at a power of two apart, the rows would evict each other from the cache */
    ONE = 1 << 16, /* a whole cell; sums of whole numbers return to exactly 0 */
};

struct BtRaster {
    cairo_surface_t *image;
    int width, height;
    double scale;
    int stride;       /* of the cells, which have room for what spills over the right side */
    int group_shift;  /* a group has two to the power of this many cells */
    gint32 *cells;    /* all 0 between two fills */
    guint64 *touched; /* for each row, its groups that an edge has crossed */
    int top, bottom;  /* the rows that have any */
};

BtRaster *bt_raster_new(cairo_surface_t *image)
{
    BtRaster *raster = g_new0(BtRaster, 1);
    raster->image = image;
    raster->width = cairo_image_surface_get_width(image);
    raster->height = raster->top = cairo_image_surface_get_height(image);
    cairo_surface_get_device_scale(image, &raster->scale, NULL);
    while (GROUPS << raster->group_shift < raster->width + 2) {
        raster->group_shift++;
    }
    raster->stride = (GROUPS << raster->group_shift) + SKEW;
    raster->cells = g_new0(gint32, (gsize)raster->stride * raster->height);
    raster->touched = g_new0(guint64, raster->height);
    return raster;
}

void bt_raster_free(BtRaster *raster)
{
    g_free(raster->cells);
    g_free(raster->touched);
    g_free(raster);
}

/* The part of an edge that lies in one row, between x = left and x = right, and has that signed height. */
static inline void cross_row(BtRaster *raster, int row, double left, double right, gint32 height)
{
    gint32 *cells = raster->cells + (gsize)row * raster->stride;
    const int first = (int)left;
    const int last = (int)right;
    raster->touched[row] |= (2ULL << ((last + 1) >> raster->group_shift)) - (1ULL << (first >> raster->group_shift));
    if (first < last) {
        const double each = height / (right - left);
        for (int x = first; x < last; x++) {
            const gint32 share = (gint32)(each * (x + 1 - left));
            const gint32 spill = (gint32)(share * (left - x + 1) / 2);
            cells[x] += share - spill;
            cells[x + 1] += spill;
            height -= share;
            left = x + 1;
        }
    }
    const gint32 spill = (gint32)(height * ((left + right) / 2 - last));
    cells[last] += height - spill;
    cells[last + 1] += spill;
}

/* An edge that runs downwards, within the image. */
static void descend(BtRaster *raster, BtVec from, BtVec to, int sign)
{
    const gint64 start = (gint64)(cimag(from) * ONE);
    const gint64 end = (gint64)(cimag(to) * ONE);
    const double slope = (creal(to) - creal(from)) / (double)(end - start);
    double x = creal(from);
    for (gint64 y = start; y < end;) {
        const gint64 next = MIN((y | (ONE - 1)) + 1, end);
        const double next_x = next == end ? creal(to) : creal(from) + slope * (double)(next - start);
        cross_row(raster, (int)(y / ONE), MIN(x, next_x), MAX(x, next_x), sign * (gint32)(next - y));
        x = next_x;
        y = next;
    }
    raster->top = MIN(raster->top, (int)(start / ONE));
    raster->bottom = MAX(raster->bottom, (int)((end + ONE - 1) / ONE));
}

static BtVec at_height(BtVec a, BtVec b, double y)
{
    return bt_vec(creal(a) + (creal(b) - creal(a)) * ((y - cimag(a)) / (cimag(b) - cimag(a))), y);
}

/* What lies beyond a side is moved onto it, where it encloses the same pixels. */
static void descend_clipped(BtRaster *raster, BtVec from, BtVec to, int sign)
{
    const BtVec top = cimag(from) < 0 ? at_height(from, to, 0) : from;
    const BtVec bottom = cimag(to) > raster->height ? at_height(from, to, raster->height) : to;
    const double sides[] = {creal(top) < creal(bottom) ? 0 : raster->width,
                            creal(top) < creal(bottom) ? raster->width : 0};
    BtVec start = bt_vec(CLAMP(creal(top), 0, raster->width), cimag(top));
    for (int i = 0; i < 2; i++) {
        const double share = (sides[i] - creal(top)) / (creal(bottom) - creal(top));
        if (share > 0 && share < 1) {
            const BtVec crossing = bt_vec(sides[i], fmin(cimag(top) + share * cimag(bottom - top), cimag(bottom)));
            descend(raster, start, crossing, sign);
            start = crossing;
        }
    }
    descend(raster, start, bt_vec(CLAMP(creal(bottom), 0, raster->width), cimag(bottom)), sign);
}

void bt_raster_edge(BtRaster *raster, BtVec from, BtVec to)
{
    const int sign = cimag(from) < cimag(to) ? 1 : -1;
    const BtVec top = raster->scale * (sign > 0 ? from : to);
    const BtVec bottom = raster->scale * (sign > 0 ? to : from);
    const BtBox image = {0, 0, raster->width, raster->height};
    if (bt_box_holds(image, top) && bt_box_holds(image, bottom)) {
        descend(raster, top, bottom, sign);
    } else if (cimag(bottom) > 0 && cimag(top) < raster->height && isfinite(bt_dot(top, bottom))) {
        descend_clipped(raster, top, bottom, sign);
    }
}

void bt_raster_line(BtRaster *raster, BtVec from, BtVec to, double width)
{
    const double length = bt_size_of(to - from);
    if (length > 0 && isfinite(length)) {
        const BtVec side = bt_left(to - from) * (width / 2 / length);
        bt_raster_edge(raster, from + side, to + side);
        bt_raster_edge(raster, to + side, to - side);
        bt_raster_edge(raster, to - side, from - side);
        bt_raster_edge(raster, from - side, from + side);
    }
}

/* `cover` runs from 0 to 256. Red and blue are mixed in one multiplication. */
static inline guint32 mixed(guint32 under, guint32 over, guint32 cover)
{
    const guint32 ends = ((under & 0xff00ff) * (256 - cover) + (over & 0xff00ff) * cover + 0x800080) >> 8;
    const guint32 green = ((under & 0xff00) * (256 - cover) + (over & 0xff00) * cover + 0x8000) >> 8;
    return 0xff000000 | (ends & 0xff00ff) | (green & 0xff00);
}

/* The same for a run of pixels, four at a time. */
static void mix_run(guint32 *pixels, int count, guint32 over, guint32 cover)
{
    typedef guint32 Pixels __attribute__((vector_size(16)));
    typedef guint16 Halves __attribute__((vector_size(16)));
    const Pixels ends = (Pixels){0} + ((over & 0xff00ff) * cover + 0x800080);
    const Pixels green = (Pixels){0} + ((over >> 8 & 0xff) * cover + 0x80);
    const guint16 rest = 256 - cover;
    int x = 0;
    for (; x + 4 <= count; x += 4) {
        Pixels under;
        memcpy(&under, pixels + x, sizeof under);
        under = 0xff000000 | (Pixels)(((Halves)(under & 0xff00ff) * rest + (Halves)ends) >> 8) |
                ((Pixels)((Halves)(under >> 8 & 0xff) * rest + (Halves)green) & 0xff00);
        memcpy(pixels + x, &under, sizeof under);
    }
    for (; x < count; x++) {
        pixels[x] = mixed(pixels[x], over, cover);
    }
}

typedef struct {
    guint32 colour;
    guint32 opacity; /* from 0 to 256 */
    int left, right;
} Brush;

static inline guint32 cover_of(gint32 sum, const Brush *brush)
{
    return ((guint32)MIN(ABS(sum), ONE) * brush->opacity + ONE / 2) / ONE;
}

static void fill_row(BtRaster *raster, int row, guint32 *pixels, Brush brush)
{
    gint32 *cells = raster->cells + (gsize)row * raster->stride;
    gint32 sum = 0;
    int x = 0;
    for (guint64 groups = raster->touched[row]; groups; groups &= groups - 1) {
        const int start = __builtin_ctzll(groups) << raster->group_shift;
        const guint32 between = cover_of(sum, &brush);
        if (between) {
            x = MAX(x, brush.left);
            mix_run(pixels + x, MIN(start, brush.right) - x, brush.colour, between);
        }
        for (x = start; x < start + (1 << raster->group_shift); x++) {
            sum += cells[x];
            cells[x] = 0;
            if (sum != 0 && x >= brush.left && x < brush.right) {
                pixels[x] = mixed(pixels[x], brush.colour, cover_of(sum, &brush));
            }
        }
    }
    raster->touched[row] = 0;
}

void bt_raster_fill(BtRaster *raster, guint32 colour, double opacity, BtBox clip)
{
    const Brush brush = {colour, (guint32)lround(256 * opacity), (int)fmax(raster->scale * clip.left, 0),
                         (int)fmin(raster->scale * clip.right, raster->width)};
    const Brush dry = {0};
    cairo_surface_flush(raster->image);
    guint32 *pixels = (gpointer)cairo_image_surface_get_data(raster->image);
    for (int row = raster->top; row < raster->bottom; row++) {
        const bool shows = row >= raster->scale * clip.bottom && row < raster->scale * clip.top;
        fill_row(raster, row, pixels + (gsize)row * raster->width, shows ? brush : dry);
    }
    cairo_surface_mark_dirty(raster->image);
    raster->top = raster->height;
    raster->bottom = 0;
}

void bt_raster_box(BtRaster *raster, BtBox box, guint32 colour, double opacity)
{
    const int left = (int)CLAMP(raster->scale * box.left + 0.5, 0, raster->width);
    const int right = (int)CLAMP(raster->scale * box.right + 0.5, 0, raster->width);
    const int last = (int)CLAMP(raster->scale * box.top + 0.5, 0, raster->height);
    const guint32 cover = (guint32)lround(256 * opacity);
    cairo_surface_flush(raster->image);
    guint32 *pixels = (gpointer)cairo_image_surface_get_data(raster->image);
    for (int row = (int)CLAMP(raster->scale * box.bottom + 0.5, 0, raster->height); row < last; row++) {
        mix_run(pixels + (gsize)row * raster->width + left, right - left, colour, cover);
    }
    cairo_surface_mark_dirty(raster->image);
}
