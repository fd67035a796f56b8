/* The curvature comb. Its teeth stand on the outside of a bend. */
#pragma once

#include "analysis/samples.h"
#include "render/paint.h"
#include "render/view.h"

typedef struct {
    double scale;   /* pixels of a tooth per unit of curvature */
    double spacing; /* of the teeth, in the document's unit */
    int side;       /* that the plot has on top, +1 being the left; the colours follow it */
    /* Pixels of a tooth per unit of radius if the comb shows that, inward and clipped; else 0. */
    double radius_scale;
} BtComb;

/* The direction on the screen of a tooth of positive curvature. */
static inline BtVec bt_comb_direction(const BtView *view, BtVec tangent)
{
    return bt_left(bt_view_direction(view, tangent));
}

/* The signed length of a tooth in pixels. That of a spike is cut short. */
double bt_comb_tooth(const BtComb *comb, double curvature);

/* The same for the comb as it is drawn, which may show radii. Handles keep to the curvature. */
double bt_comb_reach(const BtComb *comb, double curvature);

void bt_draw_comb(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples,
                  double opacity);

/* Only the line through the tips, dashed. */
void bt_draw_comb_ghost(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples,
                        BtInk ink);

/* Extrema beyond the tips, and inflections and cusps on the curve. */
void bt_draw_comb_marks(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples);

/* Where an extremum's mark is. */
BtVec bt_comb_mark_position(const BtView *view, const BtComb *comb, const BtSamples *samples,
                            const BtExtremum *extremum);

/* States the scale and the spacing, to the left of and above `corner`. */
void bt_draw_comb_key(const BtPainter *painter, const BtComb *comb, const char *unit, BtVec corner);
