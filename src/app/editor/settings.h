/* The tool and the view settings of one window. */
#pragma once

#include "render/plot.h"

typedef enum {
    BT_TOOL_SELECT,
    BT_TOOL_PEN,
    BT_TOOL_PENCIL,
    BT_TOOL_TRANSFORM,
    BT_TOOL_PICTURE,
    BT_TOOL_CIRCLE, /* these four are in the order of BtFigureForm */
    BT_TOOL_ARC,
    BT_TOOL_ELLIPSE,
    BT_TOOL_RECTANGLE,
} BtPointerTool;

static inline bool bt_pointer_tool_draws_figure(BtPointerTool tool)
{
    return tool >= BT_TOOL_CIRCLE;
}

/* How positions are shown and typed. Angles count anticlockwise from +x, about the origin. */
typedef enum {
    BT_COORDINATES_XY,
    BT_COORDINATES_POLAR, /* angle and radius */
    BT_COORDINATES_LIFT,  /* angle and lift over a base circle */
} BtCoordinates;

/* How the designer wants to see things. None of it is part of the document. */
typedef struct {
    BtPointerTool tool;
    bool starts_curve; /* the next point starts one, even if it is typed or lies on the end of another */
    const BtPlotKind *plot;
    bool plots_over_angle;
    bool shows_comb, comb_shows_radius, shows_evolute, shows_polygon;
    bool shows_table, shows_eighths, shows_plot, shows_findings;
    bool shows_values; /* even while there are none */
    bool snaps_to_grid, snaps_to_points, snaps_to_curves, snaps_to_guides, snaps_to_edges;
    bool keeps_monotone;
    bool types_curvature; /* in the panel, in place of the radius */
    BtCoordinates coordinates;
    double base_radius;
    double threshold;    /* of findings */
    int squeeze;         /* as in a BtView */
    double comb_height;  /* pixels of the longest tooth */
    double comb_spacing; /* the least pixels between two teeth */
    BtVec lamp;          /* for the highlights, as render/highlights.h places it; 0 for the usual one */
} BtSettings;

/* A setting that a check button turns on and off. Its name is that of its action and of the key that remembers it. */
typedef struct {
    const char *name;
    gsize offset;
} BtSwitch;

/* The switches, and then one without a name. */
extern const BtSwitch bt_switches[];

static inline bool *bt_switch_in(BtSettings *settings, const BtSwitch *which)
{
    return G_STRUCT_MEMBER_P(settings, which->offset);
}

/* Takes what the last window had into `settings`, and keeps them for the next. */
void bt_settings_recall(BtSettings *settings);
void bt_settings_remember(BtSettings settings);
