/* A width that varies smoothly along a path. Formulas: docs/reference/drawing.md. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    double s;
    double jet[3]; /* the width, and its first and second derivatives */
} BtWidthKnot;

/* Sorts the BtWidthKnots, of which there is at least one, and gives each its derivatives. They lie on a path of that
 * length. Of those that all but coincide, the widest stays. */
void bt_widths_finish(GArray *knots, double length, bool closed);

/* Writes the width and its first three derivatives, as the piece that holds `within` has them at s. Beyond the knots
 * the width is constant. */
void bt_widths_at(const GArray *knots, double within, double s, double *jet);

double bt_widths_largest(const GArray *knots);
