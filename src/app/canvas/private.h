/* What the canvas's files share. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/editor/reading.h"
#include "app/widgets/backing-store.h"
#include "app/widgets/primary-key.h"
#include "kinds/figure.h"
#include "render/controls.h"
#include "render/demands.h"
#include "render/frame.h"
#include "render/shape-grips.h"
#include "render/shape.h"

typedef enum {
    BT_HIT_NOTHING,
    BT_HIT_POINT,
    BT_HIT_CURVE,
    BT_HIT_HANDLE,
    BT_HIT_CONTROL,
    BT_HIT_DEMAND,
    BT_HIT_SHAPE_GRIP,
    BT_HIT_LAMP,
    BT_HIT_AXIS, /* of the edited curve's mirror */
    BT_HIT_GUIDE,
    BT_HIT_RULER,
    BT_HIT_GRIP,
    BT_HIT_FRAME, /* its inside */
} BtHitKind;

typedef struct {
    BtHitKind kind;
    guint item; /* its id */
    int point;
    int index;    /* of a guide, a grip or an axis */
    bool upright; /* a guide, or the one that a ruler gives */
    BtHandle handle;
    BtControl control;
    BtDemandGrip demand;
    BtShapeGrip shape;
    double s; /* on the curve, or of the extremum whose mark it is; else NAN */
} BtHit;

/* One way to drag. Any function may be NULL. */
typedef struct {
    void (*press)(BtCanvas *canvas);
    /* Once the pointer has moved, or before a key moves things. An edit names its undo step here. */
    void (*begin)(BtCanvas *canvas);
    /* `step` is the whole way since the press, in the document. */
    void (*move)(BtCanvas *canvas, BtVec step);
    void (*click)(BtCanvas *canvas);
    void (*double_click)(BtCanvas *canvas);
    void (*drop)(BtCanvas *canvas); /* before an edit is recorded */
} BtDrag;

extern const BtDrag bt_drag_points, bt_drag_band, bt_drag_pen, bt_drag_pencil;
extern const BtDrag bt_drag_handle, bt_drag_control, bt_drag_lamp, bt_drag_demand;
extern const BtDrag bt_drag_guide, bt_drag_axis;
extern const BtDrag bt_drag_frame, bt_drag_grip, bt_drag_curves;
extern const BtDrag bt_drag_figure, bt_drag_shape_grip, bt_drag_width;
extern const BtDrag bt_drag_view;

/* From a press to its release, or for one press of an arrow key. */
typedef struct {
    const BtDrag *drag; /* NULL if there is no gesture */
    BtHit hit;
    BtVec start, last; /* of the pointer, in the document, so that the view may move meanwhile */
    BtVec step;        /* less than the way from one to the other, if Alt has slowed it */
    BtVec pixel;       /* where the pointer was last */
    bool has_moved;    /* beyond the threshold */
    bool is_second;    /* press of a double click */
    bool is_fine;      /* Alt has been held */
    bool by_key;
    bool pulls_backwards; /* the pen works at the start of its curve */
    BtDocument *pressed;  /* the document at the press */
    BtDocument *document; /* as it was before the first step */
    BtCurve *origin;      /* its edited curve, with the linked ends in place; or NULL */
    BtVec held;           /* the point of a moved selection that snaps; or the pen's pull */
    GArray *trail;        /* BtVec: every place that the pointer has passed, if `press` has made the array */
    bool *chosen;         /* the points that were chosen then */
    GArray *snap_points;  /* snap.c's, or NULL */
    BtFrame frame;
    const char *label; /* NULL unless it is an edit */
    char *reading;     /* shown beside the pointer, or NULL */
} BtGesture;

/* Where something that is dragged or placed comes to lie. */
typedef struct {
    BtVec place;
    const char *onto; /* a word for what holds it, or NULL */
    bool is_loose;    /* that is no more exact than a click */
} BtSnap;

static inline bool bt_snap_is_firm(BtSnap snap)
{
    return snap.onto && !snap.is_loose;
}

/* What the next press of the pen would make. */
typedef struct {
    BtItem *item; /* that it goes on from; NULL if none is wanted */
    BtVec place;  /* that was last asked about; infinite for closing */
    bool is_corner;
    GCancellable *job;
    BtResult *preview; /* the latest, or NULL */
} BtPenPreview;

typedef struct BtBackdrop BtBackdrop;
typedef struct BtCleanPicture BtCleanPicture;

struct _BtCanvas {
    GtkDrawingArea parent;
    BtEditor *editor;
    const BtState *state;
    GtkWidget *menu;
    GMenuModel *menu_model; /* which the menu gets when it is first opened */

    BtView view;
    bool stays_fitted;
    double zoom_at_pinch;
    BtComb comb;
    /* What its scale was last taken from: the id of a curve, the usual peak, the size, and whether it had a spike. */
    guint comb_curve;
    double comb_peak, comb_size;
    bool comb_has_spike;

    BtVec pointer; /* NAN when it is elsewhere */
    GdkModifierType held;
    bool holds_space;
    bool shows_clean; /* while its key is held */
    int click_count;
    BtHit under; /* the pointer */
    BtGesture gesture;
    BtSnap snap;
    BtPenPreview pen;

    bool uses_keys;  /* since the pointer last moved */
    int keyed_point; /* the point whose handles H steps through */
    int keyed;       /* which of them the arrow keys move, or -1 for the point itself */

    char *hint, *spoken;
    BtRegionImage region_image;
    BtBackingStore store;
    BtBackdrop *backdrop;
    BtCleanPicture *clean; /* or NULL */

    BtCanvasExtra extra;
    GObject *extra_owner; /* weak */
};

static inline guint bt_canvas_edited(const BtCanvas *canvas)
{
    return canvas->state->item ? canvas->state->item->id : 0;
}

static inline bool bt_canvas_is_pointing(const BtCanvas *canvas)
{
    return canvas->extra_owner && canvas->extra.point && canvas->state->is_previewing;
}

/* canvas.c. After the pointer, the view or the state has changed: works out the comb, the hit and the hint. */
void bt_canvas_refresh(BtCanvas *canvas);
void bt_canvas_choose_comb(BtCanvas *canvas);

/* hit.c: what lies where. */

BtHit bt_canvas_hit(BtCanvas *canvas, BtVec pixel);

/* The BtControls that show. */
GArray *bt_canvas_controls(BtCanvas *canvas);

/* The BtShapeGrips that can be dragged. */
GArray *bt_canvas_shape_grips(BtCanvas *canvas);

/* Where the lamp of the highlights is; NAN unless they are shown. */
BtVec bt_canvas_lamp(BtCanvas *canvas);

/* Whether a click on that hit closes the curve that the pen is drawing. */
bool bt_canvas_closes_at(BtCanvas *canvas, const BtHit *hit);

/* snap.c: where things come to lie. All of it heeds the keys that are held. */

/* Rounds to a decimal step below a pixel, so that files hold no meaningless digits. */
BtVec bt_canvas_round(const BtCanvas *canvas, BtVec place);

double bt_canvas_round_length(const BtCanvas *canvas, double length);

/* For a place that has come from `from`, along the nearer axis with Shift. Also shows what holds it. */
BtVec bt_canvas_snap(BtCanvas *canvas, BtVec from, BtVec place);

/* Where the pen would put its point. With Shift, the chord to it keeps to steps of 15°. */
BtVec bt_canvas_pen_place(BtCanvas *canvas, BtVec pixel);

/* Rounds an angle in degrees, to steps of 15° with Shift. */
double bt_canvas_snap_angle(const BtCanvas *canvas, double degrees);

/* gestures.c. These show a step of a gesture's edit, and take it over. */
void bt_canvas_put_curve(BtCanvas *canvas, BtCurve *curve);
void bt_canvas_put_document(BtCanvas *canvas, BtDocument *document);

/* For a gesture's `begin`: notes the document as it is now. */
void bt_canvas_take_hold(BtCanvas *canvas, const char *label);
void bt_canvas_set_reading(BtCanvas *canvas, char *reading);
void bt_canvas_end_gesture(BtCanvas *canvas);
void bt_canvas_open_menu(BtCanvas *canvas, BtVec pixel);

/* drag-points.c: links that point of the edited curve, if it is an end that lies on another curve. */
void bt_canvas_link_end(BtCanvas *canvas, int point);

/* drag-handles.c: frees the shape handle of a control point, if it has one. */
void bt_canvas_free_control(BtCanvas *canvas, const BtControl *control);

/* drag-pen.c and drag-pencil.c. */
void bt_canvas_preview_pen(BtCanvas *canvas);
void bt_canvas_forget_pen(BtCanvas *canvas);
void bt_canvas_draw_pen(BtCanvas *canvas, const BtPainter *painter);
void bt_canvas_draw_trail(BtCanvas *canvas, const BtPainter *painter);

/* keys.c. What the arrow keys would move: a handle, a control point or the lamp; else BT_HIT_NOTHING. */
BtHit bt_canvas_keyed(BtCanvas *canvas);

/* hints.c: the cursor, the hint line, and what a screen reader says. */
void bt_canvas_show_hints(BtCanvas *canvas);

/* backdrop.c: all that lies behind the edited curve, which is drawn again only when it changes. Returns a painter on
 * it. */
BtPainter bt_canvas_begin_frame(BtCanvas *canvas);
void bt_backdrop_free(BtBackdrop *backdrop);

/* artwork.c. The first writes where the page lies, if there is one. The paint is veiled, and the plain picture is not.
 */
bool bt_canvas_page(BtCanvas *canvas, BtBox *pixels);
void bt_canvas_draw_page(BtCanvas *canvas, const BtPainter *painter);
/* Adds an item's last good shape to the present path, if it is shown and comes within `margin` pixels of the view. */
void bt_canvas_path_item(const BtCanvas *canvas, const BtPainter *painter, int index, double margin);

void bt_canvas_draw_paint(BtCanvas *canvas, const BtPainter *painter);
void bt_canvas_draw_plain(BtCanvas *canvas, const BtPainter *painter);
void bt_canvas_draw_glyph(BtCanvas *canvas, const BtPainter *painter);

/* clean.c: the picture with no marks. */
void bt_canvas_draw_clean(BtCanvas *canvas, cairo_t *cr);
void bt_canvas_forget_clean(BtCanvas *canvas);

/* draw-relations.c: the mirror's axis, links, joints and the distance from the reference. */
void bt_canvas_draw_relations(BtCanvas *canvas, const BtPainter *painter);

void bt_canvas_draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data);
void bt_canvas_keep_fitted(BtCanvas *canvas);

void bt_canvas_init_navigation(BtCanvas *canvas);
void bt_canvas_init_gestures(BtCanvas *canvas);
void bt_canvas_init_keys(BtCanvas *canvas);

/* A circle's comb tells nothing, and would look like a second circle. */
static inline bool bt_canvas_shows_comb(const BtCanvas *canvas)
{
    const BtFigure *figure = bt_item_figure(canvas->state->item);
    return canvas->state->settings.shows_comb &&
           (canvas->state->company || !(figure && bt_figure_has(figure, BT_FIGURE_RADIUS)));
}
