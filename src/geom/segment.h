/* One smooth piece of a curve, over a parameter t from 0 to 1.
 * A segment is a small value. Each kind fills in one table of functions, and nothing outside geom/ asks which kind
 * it has. Angles are in radians. */
#pragma once

#include "geom/affine.h"
#include "numeric/bernstein.h"
#include "numeric/vec.h"

typedef struct BtSegmentKind BtSegmentKind;

/* The curvature is k[0] + k[1] s + k[2] s² at arc length s. Lines, arcs and clothoids are spirals. */
typedef struct {
    BtVec start;
    double tangent;
    double length;
    double k[3];
} BtSpiral;

enum {
    BT_BEZIER_MOST_DEGREE = 100
};

typedef struct {
    const BtVec *control; /* degree + 1 points, which the segment does not own */
    int degree;
    double interval; /* its length in the parameter of the spline that it belongs to */
} BtBezier;

/* An arc of a circle's involute: the signed radius runs linearly from radius[0] to radius[1] as the tangent turns. */
typedef struct {
    BtVec start;
    double tangent;
    double turn;
    double radius[2];
} BtInvolute;

/* Two arcs whose step in curvature is rounded off, so that it is strictly monotone (docs/methods/monotone.md). */
typedef struct {
    BtVec start;
    double tangent;
    double k[2];
    double lengths[2];
    double shape;
} BtBlend;

/* centre + u cos t + v sin t. */
typedef struct {
    BtVec centre, u, v;
} BtEllipse;

/* u cos t + v sin t. */
static inline BtVec bt_ellipse_radius(const BtEllipse *ellipse, double t)
{
    return ellipse->u * cos(t) + ellipse->v * sin(t);
}

/* A part of an ellipse whose u and v are its half axes. It lies between two vertices, so its curvature is monotone. */
typedef struct {
    BtEllipse whole;
    double from, to; /* rising */
} BtEllipseArc;

typedef struct BtSegment BtSegment;

/* What runs beside part of another segment, at a constant distance to its left. */
typedef struct {
    const BtSegment *base; /* which the segment does not own */
    double from, to;       /* in the base's t */
    double distance;
} BtParallel;

struct BtSegment {
    const BtSegmentKind *kind;
    int span;    /* of the document's curve */
    bool corner; /* the designer asked for a corner at its start */
    union {
        BtSpiral spiral;
        BtBezier bezier;
        BtInvolute involute;
        BtBlend blend;
        BtEllipseArc ellipse;
        BtParallel parallel;
    };
};

/* How a segment moves at one place. */
typedef struct {
    BtVec tangent; /* of length 1 */
    double speed;  /* ds/dt */
    double curvature;
    double slope; /* d curvature / ds */
    double bend;  /* d slope / ds */
} BtJet;

/* The centre of the osculating circle. These centres make the evolute, which has a cusp at each extremum and leaves
 * for infinity at each inflection. */
static inline BtVec bt_centre_of_curvature(BtVec position, BtJet jet)
{
    return position + bt_left(jet.tangent) / jet.curvature;
}

/* The t that lies about `length` further on than a jet's, within its segment. */
static inline double bt_jet_advance(BtJet jet, double t, double length)
{
    const double further = t + length / jet.speed;
    return isfinite(further) ? CLAMP(further, 0, 1) : t;
}

/* The part of a jet that integrals need. */
typedef struct {
    BtVec velocity; /* d position / dt */
    double speed, curvature;
} BtMotion;

/* What a segment's coefficients prove about its curvature. One value can be filled again and again. */
typedef struct {
    double size;    /* about its length */
    double slack;   /* curvature × size that rounding or a solver's residual can explain */
    bool undecided; /* nothing could be proved */
    GArray *sides;  /* BtSignRun: where the curvature is positive and negative; none if it is straight */
    GArray *moves;  /* BtSignRun: where it rises and falls; none if it is constant */
    GArray *cusps;  /* double: the t of each place where the segment halts, rising */
} BtSigns;

void bt_signs_init(BtSigns *signs);
void bt_signs_clear(BtSigns *signs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSigns, bt_signs_clear)

/* Takes the numbers that define a segment, under their names in the report. */
typedef struct {
    void (*number)(void *data, const char *name, double value);
    void (*numbers)(void *data, const char *name, const double *values, int count);
    void (*points)(void *data, const char *name, const BtVec *points, int count);
    void *data;
} BtFieldSink;

struct BtSegmentKind {
    const char *name;
    BtVec (*position)(const BtSegment *segment, double t);
    BtJet (*jet)(const BtSegment *segment, double t);
    /* The motions at several t. NULL if that would be no quicker than as many jets. */
    void (*motions)(const BtSegment *segment, int count, const double *t, BtMotion *motions);
    /* How many Gauss nodes give its measures to 1e-12 at once. NULL, or 0, if that has to be found by trial. */
    int (*nodes)(const BtSegment *segment);
    /* The arc length from the start. NULL if only quadrature gives it. */
    double (*arc)(const BtSegment *segment, double t);
    /* Fills in `signs`, which arrive empty. */
    void (*signs)(const BtSegment *segment, BtSigns *signs);
    /* A bound on how far the exact curvature is from one that has the jet's values at 0 and at the end of each move,
     * or at 1 if there is none, and is monotone between them. Asked only of a segment without a cusp. NULL if the
     * curvature is always monotone, and the jet has it to the last digits. */
    double (*curvature_error)(const BtSegment *segment, const BtSigns *signs);
    /* Whether ln|curvature| is convex. Asked only of a segment with one side and no cusp. */
    bool (*log_convex)(const BtSegment *segment, const BtSigns *signs);
    void (*describe)(const BtSegment *segment, const BtFieldSink *sink);

    /* Segments of the same kind: its image under a similarity, which may be run through backwards, and its part between
     * two t. Either is NULL if the kind has no such member, but what a method makes has the first. A Bézier writes its
     * points to `control`, and other kinds take NULL there. */
    BtSegment (*transformed)(const BtSegment *segment, BtAffine similarity, bool is_reversed, BtVec *control);
    BtSegment (*part)(const BtSegment *segment, double from, double to, BtVec *control);

    /* Writes the centre of the circle that its evolute lies on, and returns the radius. NULL if there is none. */
    double (*base_circle)(const BtSegment *segment, BtVec *centre);
};

extern const BtSegmentKind bt_spiral_kind;

static inline BtSegment bt_spiral_segment(int span, BtSpiral spiral)
{
    return (BtSegment){.kind = &bt_spiral_kind, .span = span, .spiral = spiral};
}

BtSegment bt_bezier_segment(int span, BtBezier bezier);
BtSegment bt_involute_segment(int span, BtInvolute involute);
BtSegment bt_blend_segment(int span, BtBlend blend);
BtSegment bt_ellipse_segment(int span, BtEllipseArc arc);

/* The segment's control points if it is a Bézier, else NULL. */
const BtBezier *bt_segment_bezier(const BtSegment *segment);

/* Likewise for a spiral, an arc of an ellipse and a parallel. */
const BtSpiral *bt_segment_spiral(const BtSegment *segment);
const BtEllipseArc *bt_segment_ellipse(const BtSegment *segment);
const BtParallel *bt_segment_parallel(const BtSegment *segment);

static inline BtVec bt_segment_position(const BtSegment *segment, double t)
{
    return segment->kind->position(segment, t);
}

static inline BtJet bt_segment_jet(const BtSegment *segment, double t)
{
    return segment->kind->jet(segment, t);
}

/* Where the image of a segment starts, and the factors of its lengths and of its turns. */
typedef struct {
    BtVec start;
    double tangent, scale, side;
} BtPose;

BtPose bt_segment_pose(const BtSegment *segment, BtAffine similarity, bool is_reversed);

/* The arc length from the start to t. */
double bt_segment_arc(const BtSegment *segment, double t);

/* The t at which the arc length from the start is `arc`, given the segment's whole `length`. */
double bt_segment_parameter(const BtSegment *segment, double arc, double length);

/* Fills `stops` with rising doubles from 0 to 1: those of `steps` even steps, and more wherever the tangent turns fast,
 * so that they close in on a cusp from both sides. */
void bt_segment_stops(const BtSegment *segment, int steps, GArray *stops);

/* Whether it is a circular arc or straight, but for rounding. */
bool bt_segment_is_circular(const BtSegment *segment);

/* Whether it is a line by its very form. */
bool bt_segment_is_line(const BtSegment *segment);

/* Replaces the contents of `signs`. */
void bt_segment_signs(const BtSegment *segment, BtSigns *signs);

static inline double bt_segment_curvature_error(const BtSegment *segment, const BtSigns *signs)
{
    return segment->kind->curvature_error ? segment->kind->curvature_error(segment, signs) : 0;
}

/* For kinds that hold their curvature as numbers: sets size, slack, sides and moves from a polynomial with the sign
 * of the curvature and one with the sign of its slope, both scaled by `size` to have no unit. Their coefficients get
 * the slack as their radius. */
void bt_signs_from_curvature(BtSigns *signs, BtVec start, double size, BtPolynomial curvature, BtPolynomial slope);

/* What a solver may leave of an equation in curvature × length. */
#define BT_SOLVER_RESIDUAL 1e-9

/* A segment halts where its speed is at most this share of its size. */
#define BT_CUSP_SPEED 1e-6

/* Within this of a cusp's t, the curvature means nothing. */
#define BT_CUSP_REACH 1e-3
