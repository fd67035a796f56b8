#include "app/compare/overlay.h"

#include "app/compare/lines.h"
#include "numeric/decimal.h"
#include "render/curve.h"
#include "render/marks.h"

#include <glib/gi18n-lib.h>

/* Pixels. */
static const BtBox MARGINS = {.left = 36, .bottom = 56, .right = 36, .top = 48};
static const double KEY_MARGIN = 10;
static const double LEAST_STEP = 1;     /* samples that are closer are passed over */
static const double LEAST_FARTHEST = 9; /* the round factor makes the largest offset up to 2.5 times this */

/* Of the curve's size. Methods that differ by less have found the same curve. */
static const double LEAST_OFFSET = 1e-6;
/* A wild rival may widen the plot's range to this many times that of the calmest. The rest of it is cut off. */
static const double MOST_WIDENING = 3;

/* The rival to draw at that turn: the chosen one comes last. */
static int in_turn(BtRivals *rivals, int turn)
{
    const int chosen = bt_rivals_chosen(rivals);
    return turn + 1 == bt_rivals_count(rivals) ? chosen : turn + (turn >= chosen);
}

static const BtRival *farthest_rival(BtRivals *rivals)
{
    const BtRival *farthest = bt_rivals_at(rivals, 0);
    for (int i = 1; i < bt_rivals_count(rivals); i++) {
        farthest = bt_rivals_at(rivals, i)->farthest > farthest->farthest ? bt_rivals_at(rivals, i) : farthest;
    }
    return farthest;
}

static bool differs(const BtRival *rival)
{
    return rival->offsets && rival->farthest > LEAST_OFFSET * bt_box_size(rival->samples->bounds);
}

/* Round, and 1 if the curves can be told apart as they are. */
static double enlargement(BtRivals *rivals, double scale)
{
    const BtRival *rival = farthest_rival(rivals);
    return differs(rival) ? fmax(bt_round_step(LEAST_FARTHEST / (rival->farthest * scale)), 1) : 1;
}

static BtView view_of(const BtPainter *painter, BtRivals *rivals)
{
    BtBox bounds = bt_curve_bounds(bt_rivals_curve(rivals));
    for (int i = 0; i < bt_rivals_count(rivals); i++) {
        const BtRival *rival = bt_rivals_at(rivals, i);
        if (bt_rival_has_curve(rival)) {
            bounds = bt_box_union(bounds, rival->samples->bounds);
        }
    }
    const BtBox page = painter->page;
    BtView view = {.scale = 1, .size = bt_vec(page.right, page.top)};
    bt_view_fit(&view, bounds,
                (BtBox){MARGINS.left, MARGINS.bottom, page.right - MARGINS.right, page.top - MARGINS.top});
    return view;
}

static void path_enlarged(const BtPainter *painter, const BtView *view, const BtRival *rival, double factor)
{
    BtVec last = INFINITY;
    for (int i = 0; i < rival->samples->count; i++) {
        const BtSample *sample = &rival->samples->at[i];
        const BtVec at = bt_view_to_screen(view, sample->position + (factor - 1) * rival->offsets[i]);
        if (sample->after_break || cabs(at - last) >= LEAST_STEP) {
            bt_paint_line(painter, at);
            last = at;
        }
    }
}

/* How far the chosen one is from the present one; NULL if that is not known, or is itself. */
static char *describe_distance(BtRivals *rivals, const char *unit)
{
    const BtRival *chosen = bt_rivals_at(rivals, bt_rivals_chosen(rivals));
    if (!chosen->offsets) {
        return NULL;
    }
    /* Translators: a number and its unit. */
    return differs(chosen) ? g_strdup_printf(_("Up to %s %s from the present curve"),
                                             bt_decimal_rounded(chosen->farthest, 2).text, unit)
                           : g_strdup(_("The same as the present curve"));
}

static void draw_key(const BtPainter *painter, BtRivals *rivals, double factor, const char *unit)
{
    const double y = painter->page.top - KEY_MARGIN;
    g_autofree char *distance = describe_distance(rivals, unit);
    if (distance) {
        bt_paint_text(painter, distance, bt_vec(KEY_MARGIN, y), bt_vec(0, 1), BT_INK_CURVE);
    }
    g_autofree char *scale = factor > 1 ? g_strdup_printf(_("Differences × %s"), bt_decimal_rounded(factor, 1).text)
                                        : g_strdup(_("True shape"));
    bt_paint_text(painter, scale, bt_vec(painter->page.right - KEY_MARGIN, y), bt_vec(1, 1),
                  factor > 1 ? BT_INK_SELECTED : BT_INK_QUIET);
}

void bt_draw_rival_curves(const BtPainter *painter, BtRivals *rivals, bool enlarges, const char *unit)
{
    const BtView view = view_of(painter, rivals);
    const double factor = enlarges ? enlargement(rivals, view.scale) : 1;
    for (int turn = 0; turn < bt_rivals_count(rivals); turn++) {
        const int index = in_turn(rivals, turn);
        const BtRival *rival = bt_rivals_at(rivals, index);
        if (factor > 1 && rival->offsets) {
            path_enlarged(painter, &view, rival, factor);
        } else if (bt_rival_has_curve(rival)) {
            bt_path_samples(painter, &view, rival->samples, -1);
        }
        bt_stroke_rival(painter, index, index == bt_rivals_chosen(rivals));
    }
    bt_draw_points(painter, &view, bt_rivals_curve(rivals), NULL);
    draw_key(painter, rivals, factor, unit);
}

/* Its kind is NULL while no rival has a curve. */
static BtPlot shared_plot(BtRivals *rivals, const BtPlotKind *kind, int side, BtVec size)
{
    BtPlot calmest = {.range.top = INFINITY};
    BtBox all = bt_box_empty();
    for (int i = 0; i < bt_rivals_count(rivals); i++) {
        if (bt_rival_has_curve(bt_rivals_at(rivals, i))) {
            const BtPlot own = bt_plot_for(kind, bt_rivals_at(rivals, i)->samples, side, size);
            const BtBox range = own.range;
            all = bt_box_union(all, range);
            calmest = range.top - range.bottom < calmest.range.top - calmest.range.bottom ? own : calmest;
        }
    }
    const BtBox calm = calmest.range;
    const double room = (MOST_WIDENING - 1) * (calm.top - calm.bottom);
    calmest.range = (BtBox){all.left, fmax(all.bottom, calm.bottom - room), all.right, fmin(all.top, calm.top + room)};
    return calmest;
}

void bt_draw_rival_plots(const BtPainter *painter, BtRivals *rivals, const BtPlotKind *kind, int side, const char *unit)
{
    const BtPlot plot = shared_plot(rivals, kind, side, bt_vec(painter->page.right, painter->page.top));
    if (!plot.kind) {
        return;
    }
    const BtRival *chosen = bt_rivals_at(rivals, bt_rivals_chosen(rivals));
    bt_draw_plot_axes(painter, &plot, unit);
    if (bt_rival_has_curve(chosen)) {
        bt_draw_plot_points(painter, &plot, chosen->samples, NULL);
    }
    cairo_save(painter->cr);
    bt_paint_box(painter, bt_box_grown(plot.frame, 2));
    cairo_clip(painter->cr);
    for (int turn = 0; turn < bt_rivals_count(rivals); turn++) {
        const int index = in_turn(rivals, turn);
        if (bt_rival_has_curve(bt_rivals_at(rivals, index))) {
            bt_path_plot_line(painter, &plot, bt_rivals_at(rivals, index)->samples);
            bt_stroke_rival(painter, index, index == bt_rivals_chosen(rivals));
        }
    }
    cairo_restore(painter->cr);
    if (bt_rival_has_curve(chosen)) {
        bt_draw_plot_marks(painter, &plot, chosen->samples, BT_USUAL_THRESHOLD);
    }
}
