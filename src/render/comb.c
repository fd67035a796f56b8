#include "render/comb.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double LEAST_STEP = 3;  /* pixels; samples whose feet and tips are both closer are passed over */
static const double RADIUS_CLIP = 4; /* times the tooth of the radius at which both kinds of comb are as long */
static const double KEY_PIXELS = 50; /* the longest bar of the key */

static const guint CROWD = 150; /* extrema */

static const double KNEE = 0.6;     /* of the height */
static const double SOFTNESS = 0.2; /* of the knee: what a tooth gains as a large curvature grows by the factor e */

BtComb bt_comb_for(double usual_peak, bool has_spike, double height, double spacing, int side)
{
    const double knee = has_spike ? KNEE * height : 0;
    return (BtComb){.scale = (has_spike ? knee : height) / usual_peak, .spacing = spacing, .side = side, .knee = knee};
}

double bt_comb_tooth(const BtComb *comb, double curvature)
{
    const double soft = SOFTNESS * comb->knee;
    const double linear = fabs(comb->scale * curvature);
    const double tooth =
        soft > 0 && linear > comb->knee ? comb->knee + soft * log1p((linear - comb->knee) / soft) : linear;
    return copysign(fmin(tooth, BT_LONGEST_TOOTH), curvature);
}

double bt_comb_curvature(const BtComb *comb, double tooth)
{
    const double soft = SOFTNESS * comb->knee;
    const double beyond = fmin(fabs(tooth), 3 * comb->knee) - comb->knee; /* a long drag would overflow */
    return (soft > 0 && beyond > 0 ? copysign(comb->knee + soft * expm1(beyond / soft), tooth) : tooth) / comb->scale;
}

double bt_comb_reach(const BtComb *comb, double curvature)
{
    if (comb->radius_scale == 0 || curvature == 0) {
        return bt_comb_tooth(comb, curvature);
    }
    const double longest = RADIUS_CLIP * sqrt(comb->scale * comb->radius_scale);
    return CLAMP(-comb->radius_scale / curvature, -longest, longest);
}

typedef struct {
    BtVec foot, tip;
    int trend;   /* as plotted, from the tooth before */
    bool starts; /* it is not joined to the tooth before */
} Tooth;

static Tooth tooth_at(const BtView *view, const BtComb *comb, const BtSample *sample)
{
    const BtVec foot = bt_view_to_screen(view, sample->position);
    const double reach = sample->is_nib ? 0 : bt_comb_reach(comb, sample->curvature);
    const BtVec tip = foot + reach * bt_comb_direction(view, sample->tangent);
    return (Tooth){foot, tip, comb->side * sample->trend, sample->after_break};
}

static bool is_near_page(const BtPainter *painter, const BtView *view, const BtSample *sample, double s_step)
{
    return bt_box_holds(bt_box_grown(painter->page, BT_LONGEST_TOOTH + s_step * view->scale),
                        bt_view_to_screen(view, sample->position));
}

/* The Teeth at those samples that can be seen and told apart. */
static GArray *outline_teeth(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples)
{
    GArray *teeth = g_array_new(FALSE, FALSE, sizeof(Tooth));
    Tooth last = {.foot = INFINITY};
    bool is_cut = true;
    for (int i = 0; i < samples->count; i++) {
        const BtSample *sample = &samples->at[i];
        const BtSample *next = &samples->at[MIN(i + 1, samples->count - 1)];
        if (!is_near_page(painter, view, sample, next->s - samples->at[MAX(i - 1, 0)].s)) {
            is_cut = true;
            continue;
        }
        Tooth tooth = tooth_at(view, comb, sample);
        tooth.starts |= is_cut;
        const bool matters = tooth.starts || next == sample || next->after_break || next->trend != sample->trend;
        if (matters || !bt_is_near(tooth.foot, last.foot, LEAST_STEP) || !bt_is_near(tooth.tip, last.tip, LEAST_STEP)) {
            g_array_append_val(teeth, tooth);
            last = tooth;
        }
        is_cut = false;
    }
    return teeth;
}

static void draw_stretch(const BtPainter *painter, const Tooth *first, const Tooth *last, double opacity)
{
    const BtInk ink = bt_trend_ink(last->trend);
    for (const Tooth *tooth = first; tooth <= last; tooth++) {
        bt_paint_line(painter, tooth->tip);
    }
    cairo_path_t *tips = cairo_copy_path(painter->cr);
    for (const Tooth *tooth = last + 1; tooth > first; tooth--) {
        bt_paint_line(painter, tooth[-1].foot);
    }
    bt_paint_fill(painter, ink, 0.11 * opacity);
    cairo_append_path(painter->cr, tips);
    cairo_path_destroy(tips);
    bt_paint_stroke(painter, ink, opacity, 1.5, 0);
}

/* The Teeth at even steps of arc length. */
static GArray *even_teeth(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples)
{
    GArray *teeth = g_array_new(FALSE, FALSE, sizeof(Tooth));
    double next = 0; /* in steps */
    for (const BtSample *sample = samples->at + 1; sample < samples->at + samples->count; sample++) {
        if (next * comb->spacing > sample->s) {
            continue;
        }
        const int count = (int)(floor(sample->s / comb->spacing) - next) + 1;
        for (int i = 0; i < count && is_near_page(painter, view, sample, sample->s - sample[-1].s); i++) {
            const BtSample at = bt_sample_between(sample - 1, sample, (next + i) * comb->spacing);
            const Tooth tooth = tooth_at(view, comb, &at);
            g_array_append_val(teeth, tooth);
        }
        next += count;
    }
    return teeth;
}

static void draw_teeth(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples,
                       double opacity)
{
    g_autoptr(GArray) teeth = even_teeth(painter, view, comb, samples);
    for (int trend = -1; trend <= 1; trend++) {
        for (guint i = 0; i < teeth->len; i++) {
            const Tooth *tooth = &g_array_index(teeth, Tooth, i);
            if (tooth->trend == trend) {
                bt_paint_rule(painter, tooth->foot, tooth->tip);
            }
        }
        bt_paint_stroke(painter, bt_trend_ink(trend), opacity, 1, 0);
    }
}

bool bt_comb_is_crowded(const BtPainter *painter, const BtView *view, const BtSamples *samples)
{
    const GArray *extrema = samples->result->certificate->extrema;
    guint count = 0;
    for (guint i = 0; i < extrema->len && count <= CROWD; i++) {
        count +=
            bt_box_holds(painter->page, bt_view_to_screen(view, g_array_index(extrema, BtExtremum, i).mark.position));
    }
    return count > CROWD;
}

void bt_draw_comb(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples,
                  double opacity)
{
    const bool has_outline = !bt_comb_is_crowded(painter, view, samples);
    draw_teeth(painter, view, comb, samples, (has_outline ? 0.45 : 0.9) * opacity);
    g_autoptr(GArray) outline = has_outline ? outline_teeth(painter, view, comb, samples) : NULL;
    const Tooth *teeth = outline ? (gconstpointer)outline->data : NULL;
    guint first = 0;
    for (guint i = 1; outline && i < outline->len; i++) {
        if (teeth[i].starts) {
            first = i;
        } else if (i + 1 == outline->len || teeth[i + 1].starts || teeth[i + 1].trend != teeth[i].trend) {
            draw_stretch(painter, &teeth[first], &teeth[i], opacity);
            first = i;
        }
    }
}

void bt_draw_comb_ghost(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples,
                        BtInk ink)
{
    if (bt_comb_is_crowded(painter, view, samples)) {
        return;
    }
    g_autoptr(GArray) outline = outline_teeth(painter, view, comb, samples);
    for (guint i = 0; i < outline->len; i++) {
        const Tooth *tooth = &g_array_index(outline, Tooth, i);
        bt_paint_to(painter, tooth->tip, tooth->starts);
    }
    bt_paint_stroke(painter, ink, 0.8, 1, 4);
}

void bt_draw_comb_key(const BtPainter *painter, const BtComb *comb, const char *unit, BtVec corner)
{
    const double radius =
        bt_round_step(comb->radius_scale != 0 ? 0.4 * KEY_PIXELS / comb->radius_scale : comb->scale / KEY_PIXELS);
    /* Translators: follows a bar as long as the comb's tooth at that radius. Then comes the spacing of the teeth. */
    g_autofree char *text =
        g_strdup_printf(_("R\u00a0%s; a tooth every %s\u00a0%s"), bt_decimal_rounded(radius, 3).text,
                        bt_decimal_rounded(comb->spacing, 3).text, unit);
    const BtVec size = bt_paint_text_size(painter, text);
    const BtVec end = bt_vec(round(creal(corner) - creal(size)) - 6.5, round(cimag(corner) - cimag(size) / 2) + 0.5);
    const BtVec start = end - round(fabs(bt_comb_reach(comb, 1 / radius)));
    bt_paint_text(painter, text, corner, bt_vec(1, 1), BT_INK_QUIET);
    if (comb->knee > 0 && comb->radius_scale == 0) {
        g_autofree char *note = g_strdup_printf(_("Teeth are compressed below R\u00a0%s"),
                                                bt_decimal_rounded(comb->scale / comb->knee, 2).text);
        bt_paint_text(painter, note, corner - bt_vec(0, cimag(size) + 1), bt_vec(1, 1), BT_INK_QUIET);
    }
    bt_paint_rule(painter, start, end);
    bt_paint_rule(painter, start - bt_vec(0, 3.5), start + bt_vec(0, 3.5));
    bt_paint_rule(painter, end - bt_vec(0, 3.5), end + bt_vec(0, 3.5));
    bt_paint_stroke(painter, BT_INK_QUIET, 1, 1, 0);
}
