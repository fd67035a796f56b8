/* The tool and the view settings of one window. */
#pragma once

#include "render/plot.h"

typedef enum {
    BT_TOOL_SELECT,
    BT_TOOL_PEN,
} BtTool;

/* How the designer wants to see things. None of it is part of the document. */
typedef struct {
    BtTool tool;
    const BtPlotKind *plot;
    bool plots_over_angle;
    bool shows_comb, comb_shows_radius, shows_evolute, shows_polygon;
    bool keeps_monotone;
    bool types_curvature; /* in the panel, in place of the radius */
    double comb_height;   /* pixels of the longest tooth */
    double comb_spacing;  /* the least pixels between two teeth */
    BtVec lamp;           /* for the highlights, as render/looks.h places it; 0 for the usual one */
} BtSettings;
