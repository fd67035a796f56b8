/* What the designer asked of one curve: points, pins and a method, and never a result.
 * A curve is filled in by whoever made it, with bt_curve_new() or bt_curve_copy(), and is immutable from the moment
 * it is shared. Threads may then hold it freely. */
#pragma once

#include "geom/fillet.h"
#include "model/method.h"
#include "text/keys.h"

/* The limits of a document. */
enum {
    BT_MOST_CURVE_POINTS = 100000,
    BT_MOST_DOCUMENT_POINTS = 1000000,
    BT_MOST_ITEMS = 500000,
    BT_MOST_DRAWN_POINTS = 1500000, /* with those that mirrors, offsets and strokes repeat */
    BT_MOST_GATES = 1000,           /* of a curve */
};

#define BT_DEFAULT_METHOD "g3"
#define BT_OUTLINE_METHOD "bezier"

typedef enum {
    BT_PIN_TANGENT,   /* degrees, as the designer typed them */
    BT_PIN_CURVATURE, /* 1/unit, positive to the left */
} BtPinKind;

typedef enum {
    BT_SPAN_FREE,
    BT_SPAN_LINE,
    BT_SPAN_ARC,
    BT_SPAN_CLOTHOID,
    BT_SPAN_TYPE_COUNT,
} BtSpanType;

/* Its name in a document; NULL for a free span. */
const char *bt_span_type_name(BtSpanType type);

/* A pin's key in a document. */
const char *bt_pin_name(BtSide side, BtPinKind kind);

/* The rounding of a corner (model/round.h). Its radius is 0 if there is none. */
typedef struct {
    BtRounding shape;
    BtKeys *kept;
} BtRound;

/* The freedoms of a quintic span whose ends have their tangents and curvatures: how far along an end's tangent the
 * first control point lies from that end, and the second from the first. */
typedef enum {
    BT_HANDLE_ALPHA_START,
    BT_HANDLE_ALPHA_END,
    BT_HANDLE_BETA_START,
    BT_HANDLE_BETA_END,
    BT_HANDLE_COUNT,
} BtShapeHandle;

typedef struct BtEquation BtEquation;

typedef struct {
    BtVec position;
    /* [BtSide][BtPinKind], NAN where the method chooses. BT_ARRIVING counts only at a corner. */
    double pin[2][2];
    double speed;     /* the size of the gradient at a pinned tangent, or NAN */
    double tolerance; /* how far a method that approximates may pass from it; NAN for the default (model/demands.h) */
    double width;     /* of a stroke along the curve; NAN where it follows from the others */
    bool corner;
    BtRound round;
    BtSpanType span;  /* of the span that starts here */
    GBytes *controls; /* BtVec: that span's inner control points, or NULL */
    GBytes *handles;  /* double[BtShapeHandle], of that span; NULL if all are free */
    BtKeys *kept;
} BtPoint;

/* A point without pins. */
BtPoint bt_point_at(BtVec position);

/* A copy with references of its own, and their release. */
BtPoint bt_point_copy(const BtPoint *point);
void bt_point_clear(BtPoint *point);

const BtVec *bt_point_controls(const BtPoint *point, int *count);

/* Copies them into a point that is not yet shared. */
void bt_point_set_controls(BtPoint *point, const BtVec *controls, int count);
void bt_point_set_control(BtPoint *point, int index, BtVec position);

/* As a share of the span's chord, or NAN where the method chooses. Setting one holds it to its range: an α is at least
 * BT_LEAST_ALPHA, and none is larger than BT_MOST_HANDLE. */
double bt_point_handle(const BtPoint *point, BtShapeHandle handle);
void bt_point_set_handle(BtPoint *point, BtShapeHandle handle, double share);

#define BT_LEAST_ALPHA 1e-3
#define BT_MOST_HANDLE 10.0

/* Drops all that is asked of the span that starts at a point that is not yet shared. */
void bt_point_free_span(BtPoint *point);

/* The nearest position within BT_MOST_COORDINATE. */
BtVec bt_within_limits(BtVec position);

/* A fixed arc length from one point forwards to another. On a closed curve, from == to is the whole loop. */
typedef struct {
    int from, to;
    double length;
    BtKeys *kept;
} BtLength;

/* A place that must lie on one side of the curve, or on it. */
typedef struct {
    BtVec position;
    int side; /* +1 for the left, -1 for the right */
    BtKeys *kept;
} BtGate;

typedef enum {
    BT_START,
    BT_END,
} BtEnd;

typedef enum {
    BT_G0, /* the same place */
    BT_G1, /* and tangent */
    BT_G2, /* and curvature */
} BtContinuity;

/* A place on a curve, in terms that outlast a change of its shape. */
typedef struct {
    int span;
    double share; /* of that span's arc length, from 0 to 1 */
    int image;    /* 0, or which of the place's images under the curve's symmetry; odd ones are reflections */
} BtSpot;

/* An end that follows another curve. The link overrules the end's position and the pins that its continuity covers, so
 * those that the curve holds may be out of date. */
typedef struct {
    guint item; /* the other's id; 0 for no link */
    BtSpot spot;
    BtContinuity continuity;
    bool opposed; /* there, this curve runs against the other (on its image: against the image of its direction) */
    BtKeys *kept;
} BtLink;

/* The axes in which a curve's points are one part of a whole (model/mirror.h). */
typedef struct {
    bool is_on;
    BtVec origin;
    double angle; /* degrees; 90 is upright */
    int axes;     /* through the origin, evenly spread from that angle on */
    BtKeys *kept;
} BtMirror;

typedef struct {
    const BtMethod *method;
    bool closed;
    int count;
    BtPoint *points;
    int length_count;
    BtLength *lengths;
    double area; /* signed, of an open curve with its chord; NAN if it is free */
    int gate_count;
    BtGate *gates;
    GPtrArray *equations; /* BtEquation (model/equation.h), or NULL. Copies of the curve share it. */
    BtKeys *options;
    BtKeys *own_options; /* a script's, from a file of a format in which they had no meaning */
    BtMirror mirror;
    BtLink links[2];      /* [BtEnd], of an open curve */
    bool crosses_axis[2]; /* [BtEnd], of what bt_mirror_half() made: the whole goes on smoothly there */
    int sectors;          /* likewise: how many such parts the whole has */
} BtCurve;

/* An open curve of the default method, with `count` points at the origin. */
BtCurve *bt_curve_new(int count);

/* A curve through these places. */
BtCurve *bt_curve_new_through(const BtVec *places, int count, bool closed, const char *method);

/* A copy, to be changed before it is shared. */
BtCurve *bt_curve_copy(const BtCurve *curve);

BtCurve *bt_curve_ref(const BtCurve *curve);
void bt_curve_unref(BtCurve *curve);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCurve, bt_curve_unref)

/* What the last unref does. */
void bt_curve_clear(gpointer data);

/* For a curve that is not yet shared. */
void bt_curve_add_length(BtCurve *curve, int from, int to, double length);
void bt_curve_add_gate(BtCurve *curve, BtGate gate);

/* Likewise. The end keeps its position and its pins. */
void bt_curve_drop_link(BtCurve *curve, BtEnd end);

static inline int bt_curve_end_point(const BtCurve *curve, BtEnd end)
{
    return end == BT_START ? 0 : curve->count - 1;
}

static inline int bt_curve_end_span(const BtCurve *curve, BtEnd end)
{
    return end == BT_START ? 0 : curve->count - 2;
}

/* Whether its shape comes from control points. Other methods only keep them. */
static inline bool bt_curve_uses_controls(const BtCurve *curve)
{
    return curve->method->honours & BT_HONOURS_CONTROLS;
}

/* The control point beside an end of an open curve, or the end itself if its span has none. */
BtVec bt_curve_end_control(const BtCurve *curve, BtEnd end);

/* For an open curve that is not yet shared: moves an end, and the control point beside it. */
void bt_curve_place_end(BtCurve *curve, BtEnd end, BtVec position);

/* Likewise: turns the control point beside an end, if there is one, to give a tangent in degrees. NAN leaves it. */
void bt_curve_aim_end(BtCurve *curve, BtEnd end, double tangent);

/* The link that holds that point, or NULL. */
const BtLink *bt_curve_link_at(const BtCurve *curve, int point);

/* Whether a link dictates that pin. */
bool bt_curve_pin_is_linked(const BtCurve *curve, int point, BtPinKind kind);

static inline bool bt_curve_has_links(const BtCurve *curve)
{
    return curve->links[BT_START].item || curve->links[BT_END].item;
}

static inline int bt_curve_span_count(const BtCurve *curve)
{
    return curve->closed ? curve->count : MAX(curve->count - 1, 0);
}

static inline bool bt_curve_is_end(const BtCurve *curve, int point)
{
    return !curve->closed && (point == 0 || point == curve->count - 1);
}

/* Whether the curve breaks at that point and so has two sides there. An open end never does. */
static inline bool bt_curve_breaks_at(const BtCurve *curve, int point)
{
    return curve->points[point].corner && !bt_curve_is_end(curve, point);
}

/* The box round its points. */
BtBox bt_curve_bounds(const BtCurve *curve);
