/* The curvature comb. Its teeth stand on the outside of a bend. */
#pragma once

#include "analysis/samples.h"
#include "render/paint.h"
#include "render/view.h"

/* Pixels. */
#define BT_LONGEST_TOOTH 600.0

typedef struct {
    double scale;   /* pixels of a tooth per unit of curvature */
    double spacing; /* of the teeth, in the document's unit */
    int side;       /* that the plot has on top, +1 being the left; the colours follow it */
    /* Pixels of a tooth per unit of radius if the comb shows that, inward and clipped; else 0. */
    double radius_scale;
    double knee; /* pixels of a tooth beyond which it grows only with the logarithm; 0 if none does */
} BtComb;

/* One whose teeth are about `height` pixels long at most. Beside a spike, that at the usual peak is shorter, and longer
 * ones are compressed. */
BtComb bt_comb_for(double usual_peak, bool has_spike, double height, double spacing, int side);

/* The direction on the screen of a tooth of positive curvature. */
static inline BtVec bt_comb_direction(const BtView *view, BtVec tangent)
{
    return bt_left(bt_view_direction(view, tangent));
}

/* The signed length of a tooth in pixels, and the curvature that has such a tooth. */
double bt_comb_tooth(const BtComb *comb, double curvature);
double bt_comb_curvature(const BtComb *comb, double tooth);

/* The same for the comb as it is drawn, which may show radii. Handles keep to the curvature. */
double bt_comb_reach(const BtComb *comb, double curvature);

void bt_draw_comb(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples,
                  double opacity);

/* Only the line through the tips, dashed. */
void bt_draw_comb_ghost(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples,
                        BtInk ink);

/* With so many extrema in sight the line through the tips would be a blot, and the teeth alone say more. */
bool bt_comb_is_crowded(const BtPainter *painter, const BtView *view, const BtSamples *samples);

/* States the scale, the spacing and the knee, to the left of and above `corner`. */
void bt_draw_comb_key(const BtPainter *painter, const BtComb *comb, const char *unit, BtVec corner);
