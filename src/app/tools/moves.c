#include "app/tools/moves.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* Pixels. */
static const double LEAST_LONGEST = 20; /* the round factor makes the longest move up to 2.5 times this */
static const double LINE_WIDTH = 2;
static const double TIP_RADIUS = 2.5;
static const double TIP_SPACING = 7; /* nearer to the last one, a move would only blot it out */
static const double KEY_RIGHT = 12;  /* the key stands over the comb's */
static const double KEY_BOTTOM = 28;
/* Of the view's size. A move below this is rounding. */
static const double LEAST_MOVE = 1e-10;

static void draw_key(const BtPainter *painter, double factor)
{
    g_autofree char *text = factor > 1 ? g_strdup_printf(_("Moves drawn × %s"), bt_decimal_rounded(factor, 1).text)
                                       : g_strdup(_("Moves drawn at true size"));
    const BtVec at = bt_vec(painter->page.right - KEY_RIGHT, painter->page.top - KEY_BOTTOM);
    bt_paint_text(painter, text, at, bt_vec(1, 1), BT_INK_SELECTED);
}

void bt_draw_moves(const BtPainter *painter, const BtView *view, const BtOutcome *outcome)
{
    const double longest = outcome->distance * view->scale;
    if (longest < LEAST_MOVE * cabs(view->size)) {
        return;
    }
    const double factor = fmax(bt_round_step(LEAST_LONGEST / longest), 1);
    const BtBox seen = bt_box_grown(painter->page, factor * longest);
    BtVec last = INFINITY;
    for (guint i = 0; i < outcome->moves->len; i++) {
        const BtMove *move = &g_array_index(outcome->moves, BtMove, i);
        const BtVec from = bt_view_to_screen(view, move->from);
        const BtVec tip = bt_view_to_screen(view, move->from + factor * move->step);
        if (!bt_box_holds(seen, from) || cabs(tip - last) < TIP_SPACING) {
            continue;
        }
        bt_paint_rule(painter, from, tip);
        bt_paint_stroke(painter, BT_INK_SELECTED, 1, LINE_WIDTH, 0);
        if (bt_box_holds(painter->page, tip)) {
            bt_paint_mark(painter, BT_SHAPE_CIRCLE, tip, TIP_RADIUS, BT_INK_SELECTED, true);
        }
        last = tip;
    }
    draw_key(painter, factor);
}
