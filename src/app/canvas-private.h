/* What the canvas's files share: canvas.c keeps the scales and finds what is under the pointer, canvas-draw.c draws,
 * canvas-navigate.c moves the view, and canvas-edit.c turns presses, drags and keys into edits. */
#pragma once

#include "app/canvas.h"

typedef enum {
    BT_HIT_NOTHING,
    BT_HIT_POINT,
    BT_HIT_HANDLE,
    BT_HIT_CURVE,
    BT_HIT_LAMP,
} BtHitKind;

typedef struct {
    BtHitKind kind;
    int curve;
    int point;
    BtHandle handle;
    double s; /* on the curve, or of the extremum whose mark it is; else NAN */
} BtHit;

typedef enum {
    BT_GESTURE_NONE,
    BT_GESTURE_PAN,
    BT_GESTURE_LAMP,
    BT_GESTURE_BAND,
    BT_GESTURE_POINTS,
    BT_GESTURE_HANDLE,
} BtGestureKind;

/* From a press to its release. */
typedef struct {
    BtGestureKind kind;
    BtHit hit;
    BtVec start;     /* of the pointer, in the document, so that the view may move meanwhile */
    BtVec pixel;     /* where the pointer was last */
    bool has_moved;  /* beyond the threshold */
    bool extends;    /* Shift was held */
    bool is_second;  /* press of a double click */
    BtCurve *origin; /* the curve at the press */
    bool *points;    /* those that move, or were chosen before the band */
    const char *label;
} BtGesture;

struct _BtCanvas {
    GtkDrawingArea parent;
    BtEditor *editor;
    const BtState *state;
    GtkWidget *menu;

    BtView view;
    bool stays_fitted;
    double zoom_at_pinch;
    BtComb comb;
    double comb_peak; /* the curvature that gets the longest tooth */
    guint comb_curve; /* the id of the curve that it was taken from */

    BtVec pointer; /* NAN when it is elsewhere */
    bool holds_space;
    int click_count;
    BtHit under; /* the pointer */
    BtGesture gesture;
    const char *hint;
    BtRegionImage region_image;

    BtCanvasExtra extra;
    GObject *extra_owner; /* weak */
};

BtHit bt_canvas_hit(BtCanvas *canvas, BtVec pixel);

/* After the pointer, the view or the state has changed: works out the comb, the hit, the cursor and the hint. */
void bt_canvas_refresh(BtCanvas *canvas);

/* Where the lamp of the highlights is; NAN unless they are shown. */
BtVec bt_canvas_lamp(BtCanvas *canvas);

/* Whether a click on that hit closes the curve that the pen is drawing. */
bool bt_canvas_closes_at(BtCanvas *canvas, const BtHit *hit);

void bt_canvas_draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data);

void bt_canvas_init_navigation(BtCanvas *canvas);
void bt_canvas_keep_fitted(BtCanvas *canvas);

void bt_canvas_init_editing(BtCanvas *canvas);
void bt_canvas_end_gesture(BtCanvas *canvas);
