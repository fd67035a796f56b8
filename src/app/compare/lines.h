/* Each method's own line: the same colour and dashes in the drawing, the plot and the table. */
#pragma once

#include "app/widgets/widgets.h"

/* Strokes the present path in the line of the rival with that index: bold, or else thin and a little pale. */
void bt_stroke_rival(const BtPainter *painter, int index, bool is_bold);

/* A short piece of that line. */
GtkWidget *bt_swatch_new(int index);
