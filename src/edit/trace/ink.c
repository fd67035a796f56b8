#include "edit/trace/ink.h"

enum {
    LEVELS = 512, /* of a histogram, up to BRIGHTEST */
    MOST_RADIUS = 8,
};
static const double BRIGHTEST = 1.5;

/* The blur's standard deviation, in pixels: enough to smooth the stairs of a bitmap, and more for each unit of noise.
 */
static const double LEAST_BLUR = 0.7;
static const double BLUR_PER_NOISE = 12;
static const double MOST_BLUR = 2.6;

static const int CELLS = 48; /* along the longer side */
static const int LEAST_CELL = 16;
static const double CELL_QUANTILE = 0.85; /* of a cell's pixels, which is its paper if it has any */
static const double MOST_SHADING = 0.12;  /* between neighbouring cells of paper */
static const double DARKEST_PAPER = 0.02;
static const double PALEST_INK = 0.85; /* of the paper's level */

static const int EDGE_RADIUS = 3;
static const double EDGE_BLUR = 1.2;
static const double LEAST_EDGE = 0.025;       /* of white, in a pixel */
static const double LEAST_PERSISTENCE = 0.45; /* of its strength, beside a place on an edge */

typedef struct {
    gint64 counts[LEVELS];
} Histogram;

static int level_of(double value)
{
    return (int)CLAMP(value / BRIGHTEST * LEVELS, 0, LEVELS - 1);
}

/* Of the values from one level to below another; NAN if there is none. */
static double quantile(const Histogram *histogram, int from, int to, double share)
{
    double total = 0;
    for (int i = from; i < to; i++) {
        total += (double)histogram->counts[i];
    }
    double passed = 0;
    for (int i = from; i < to && total > 0; i++) {
        passed += (double)histogram->counts[i];
        if (passed >= share * total) {
            return (i + 0.5) * BRIGHTEST / LEVELS;
        }
    }
    return NAN;
}

/* From 0 to 1. Beyond the border, the picture goes on as it is there. */
static float luma_at(cairo_surface_t *image, int x, int y)
{
    const guint32 *row = (gconstpointer)(cairo_image_surface_get_data(image) +
                                         (gsize)CLAMP(y, 0, cairo_image_surface_get_height(image) - 1) *
                                             cairo_image_surface_get_stride(image));
    const guint32 pixel = row[CLAMP(x, 0, cairo_image_surface_get_width(image) - 1)];
    return (float)(77 * (pixel >> 16 & 255) + 150 * (pixel >> 8 & 255) + 29 * (pixel & 255)) / (256 * 255);
}

/* The standard deviation, from the median step between neighbours. */
static double noise_of(const BtInkMap *ink)
{
    Histogram steps = {{0}};
    for (gsize i = 1; i < (gsize)ink->width * ink->height; i++) {
        steps.counts[level_of(fabsf(ink->depth[i] - ink->depth[i - 1]))]++;
    }
    return fmax(quantile(&steps, 0, LEVELS, 0.5) - BRIGHTEST / LEVELS / 2, 0) / (0.6745 * G_SQRT2);
}

/* `line` has room for the values and their margins. */
static void blur_line(float *values, int count, gsize stride, const float *weights, int radius, float *line)
{
    for (int i = -radius; i < count + radius; i++) {
        line[i + radius] = values[CLAMP(i, 0, count - 1) * stride];
    }
    for (int i = 0; i < count; i++) {
        float sum = 0;
        for (int k = 0; k <= 2 * radius; k++) {
            sum += weights[k] * line[i + k];
        }
        values[i * stride] = sum;
    }
}

static void blur(BtInkMap *ink, double deviation, GCancellable *cancel)
{
    const int radius = MIN((int)ceil(3 * deviation), MOST_RADIUS);
    float weights[2 * MOST_RADIUS + 1] = {0};
    float total = 0;
    for (int k = -radius; k <= radius; k++) {
        total += weights[k + radius] = (float)exp(-bt_square(k / deviation) / 2);
    }
    for (int k = 0; k <= 2 * radius; k++) {
        weights[k] /= total;
    }
    g_autofree float *line = g_new0(float, MAX(ink->width, ink->height) + 2 * radius);
    for (int y = 0; y < ink->height && !g_cancellable_is_cancelled(cancel); y++) {
        blur_line(ink->depth + (gsize)y * ink->width, ink->width, 1, weights, radius, line);
    }
    for (int x = 0; x < ink->width && !g_cancellable_is_cancelled(cancel); x++) {
        blur_line(ink->depth + x, ink->height, ink->width, weights, radius, line);
    }
}

/* The brightness of the paper on a coarse grid. */
typedef struct {
    int side, columns, rows;
    double *levels;
} Light;

static double cell_level(const BtInkMap *ink, const Light *light, int cell)
{
    Histogram histogram = {{0}};
    const int left = cell % light->columns * light->side;
    const int top = cell / light->columns * light->side;
    for (int y = top; y < MIN(top + light->side, ink->height); y++) {
        for (int x = left; x < MIN(left + light->side, ink->width); x++) {
            histogram.counts[level_of(ink->depth[(gsize)y * ink->width + x])]++;
        }
    }
    return quantile(&histogram, 0, LEVELS, CELL_QUANTILE);
}

/* The mean of those neighbours that have a level, or NAN. */
static double level_beside(const Light *light, const double *levels, int cell)
{
    double sum = 0;
    double count = 0;
    for (int i = 0; i < 9; i++) {
        const int x = cell % light->columns + i % 3 - 1;
        const int y = cell / light->columns + i / 3 - 1;
        if (x >= 0 && x < light->columns && y >= 0 && y < light->rows && !isnan(levels[y * light->columns + x])) {
            sum += levels[y * light->columns + x];
            count++;
        }
    }
    return count > 0 ? sum / count : NAN;
}

/* Gives a level to the cells beside those that have one: their own if that is alike, or else with NULL the others'. */
static bool spread(Light *light, const double *own)
{
    const int count = light->columns * light->rows;
    g_autofree double *old = g_memdup2(light->levels, count * sizeof(double));
    bool has_grown = false;
    for (int i = 0; i < count; i++) {
        const double beside = isnan(old[i]) ? level_beside(light, old, i) : NAN;
        if (!isnan(beside) && (!own || own[i] >= (1 - MOST_SHADING) * beside)) {
            light->levels[i] = own ? own[i] : beside;
            has_grown = true;
        }
    }
    return has_grown;
}

/* The paper is all that the brightest cells reach by gentle steps. Under the ink its level is filled in. */
static Light light_on(const BtInkMap *ink)
{
    const int side = MAX(MAX(ink->width, ink->height) / CELLS, LEAST_CELL);
    Light light = {side, (ink->width + side - 1) / side, (ink->height + side - 1) / side, NULL};
    const int count = light.columns * light.rows;
    g_autofree double *own = g_new0(double, count);
    double brightest = 0;
    for (int i = 0; i < count; i++) {
        own[i] = cell_level(ink, &light, i);
        brightest = fmax(brightest, own[i]);
    }
    light.levels = g_new0(double, count);
    for (int i = 0; i < count; i++) {
        light.levels[i] = own[i] >= (1 - MOST_SHADING / 2) * brightest ? own[i] : NAN;
    }
    while (spread(&light, own) || spread(&light, NULL)) {
    }
    return light;
}

static double light_at(const Light *light, int x, int y)
{
    const double u = CLAMP((x + 0.5) / light->side - 0.5, 0, light->columns - 1);
    const double v = CLAMP((y + 0.5) / light->side - 0.5, 0, light->rows - 1);
    const double *above = &light->levels[(gsize)v * light->columns + (gsize)u];
    const double *below = v > (int)v ? above + light->columns : above;
    const int next = u > (int)u;
    const double top = above[0] + (u - (int)u) * (above[next] - above[0]);
    const double bottom = below[0] + (u - (int)u) * (below[next] - below[0]);
    return fmax(top + (v - (int)v) * (bottom - top), DARKEST_PAPER);
}

/* Each level is the median on its side of the middle between them. NAN if there is no ink. */
static double edge_level(const Histogram *histogram, double threshold)
{
    double middle = PALEST_INK;
    double ink = NAN;
    double paper = NAN;
    for (int round = 0; round < 8 && !isnan(middle); round++) {
        ink = quantile(histogram, 0, level_of(middle), 0.5);
        paper = quantile(histogram, level_of(middle), LEVELS, 0.5);
        middle = (ink + paper) / 2;
        middle = middle > PALEST_INK ? PALEST_INK : middle;
    }
    return ink + threshold * (paper - ink);
}

BtInkMap bt_ink_of(cairo_surface_t *image, double threshold, bool is_light, GCancellable *cancel)
{
    BtInkMap ink = {cairo_image_surface_get_width(image), cairo_image_surface_get_height(image), NULL};
    const gsize count = (gsize)ink.width * ink.height;
    ink.depth = g_new0(float, count);
    for (gsize i = 0; i < count; i++) {
        const float luma = luma_at(image, (int)(i % ink.width), (int)(i / ink.width));
        ink.depth[i] = is_light ? 1 - luma : luma;
    }
    blur(&ink, fmin(LEAST_BLUR + BLUR_PER_NOISE * noise_of(&ink), MOST_BLUR), cancel);
    const Light light = light_on(&ink);
    Histogram histogram = {{0}};
    for (gsize i = 0; i < count; i++) {
        ink.depth[i] /= (float)light_at(&light, (int)(i % ink.width), (int)(i / ink.width));
        histogram.counts[level_of(ink.depth[i])]++;
    }
    g_free(light.levels);
    const double edge = edge_level(&histogram, threshold);
    for (gsize i = 0; i < count; i++) {
        ink.depth[i] = (float)edge - ink.depth[i];
    }
    if (isnan(edge) || g_cancellable_is_cancelled(cancel)) {
        bt_ink_clear(&ink);
    }
    return ink;
}

void bt_ink_clear(BtInkMap *ink)
{
    g_clear_pointer(&ink->depth, g_free);
}

/* Of the blurred picture. */
static BtVec gradient_at(cairo_surface_t *image, BtVec place)
{
    const int left = (int)floor(creal(place)) - EDGE_RADIUS;
    const int top = (int)floor(cimag(place)) - EDGE_RADIUS;
    BtVec moment = 0;
    BtVec drift = 0;
    double sum = 0;
    double weights = 0;
    for (int y = top; y <= top + 2 * EDGE_RADIUS; y++) {
        for (int x = left; x <= left + 2 * EDGE_RADIUS; x++) {
            const BtVec offset = bt_vec(x + 0.5, y + 0.5) - place;
            const double weight = exp(-bt_dot(offset, offset) / (2 * bt_square(EDGE_BLUR)));
            const double luma = luma_at(image, x, y);
            moment += weight * luma * offset;
            drift += weight * offset;
            sum += weight * luma;
            weights += weight;
        }
    }
    return (moment - sum / weights * drift) / (weights * bt_square(EDGE_BLUR));
}

/* An edge goes on to both sides, and noise does not. */
static bool goes_on(cairo_surface_t *image, BtVec place, BtVec gradient)
{
    const BtVec step = EDGE_RADIUS * bt_left(gradient) / cabs(gradient);
    const BtVec beside = gradient_at(image, place - 2 * step) + gradient_at(image, place - step) +
                         gradient_at(image, place + step) + gradient_at(image, place + 2 * step);
    return bt_dot(beside / 4, gradient) >= LEAST_PERSISTENCE * bt_dot(gradient, gradient);
}

bool bt_edge_near(cairo_surface_t *image, BtVec place, double reach, BtVec *edge)
{
    if (!(creal(place) >= 0 && creal(place) <= cairo_image_surface_get_width(image) && cimag(place) >= 0 &&
          cimag(place) <= cairo_image_surface_get_height(image))) {
        return false;
    }
    double best = 0;
    BtVec across = 0;
    for (int y = -(int)reach; y <= (int)reach; y++) {
        for (int x = -(int)reach; x <= (int)reach; x++) {
            const BtVec gradient = hypot(x, y) <= reach ? gradient_at(image, place + bt_vec(x, y)) : 0;
            const double worth = cabs(gradient) * (1 - hypot(x, y) / (2 * reach));
            if (worth > best && cabs(gradient) >= LEAST_EDGE && goes_on(image, place + bt_vec(x, y), gradient)) {
                best = worth;
                across = gradient / cabs(gradient);
                *edge = place + bt_dot(bt_vec(x, y), across) * across;
            }
        }
    }
    for (int round = 0; round < 3 && best > 0; round++) { /* to the top of a parabola through three strengths */
        const double before = cabs(gradient_at(image, *edge - across));
        const double after = cabs(gradient_at(image, *edge + across));
        const double bend = 2 * cabs(gradient_at(image, *edge)) - before - after;
        *edge += (bend > 0 ? CLAMP((after - before) / (2 * bend), -1, 1) : bt_sign(after - before, 0)) * across;
    }
    return best > 0;
}
