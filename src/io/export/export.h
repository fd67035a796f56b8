/* One export of a document: its settings, its solved curves, and the fits that writers share. */
#pragma once

#include "eval/evaluation.h"
#include "geom/fit/fit.h"
#include "io/file.h"
#include "io/pdf/paper.h"
#include "kinds/curve.h"
#include "numeric/decimal.h"

#define BT_DEFAULT_TOLERANCE_MM 0.01
#define BT_DEFAULT_LIGHT_DEGREE 5

enum {
    BT_EXPORT_DONE = 10000 /* the progress of an export that is complete */
};

/* One curve of the file: an item's shape, its half, or a loop of a parallel. */
typedef struct {
    int item;         /* in the document; several outlines may have the same */
    BtResult *result; /* the item's, or of a loop that stands alone */
    BtPath *own;      /* NULL if it is the path of the result, whose certificate it then has too */
    const BtPath *path;
    BtCertificate *certificate;
    BtPath *light; /* the light B-spline that was written in its place, or NULL */
} BtExported;

/* What the rows of a CSV table are. */
typedef enum {
    BT_TABLE_STEPS, /* of arc length */
    BT_TABLE_AT_X,
    BT_TABLE_POLAR, /* steps of the angle about the origin */
    BT_TABLE_LIFT,  /* those, with the lift over a base circle */
    BT_TABLE_ELEMENTS,
} BtTable;

typedef struct {
    const BtDocument *document; /* borrowed */

    /* Lengths are in the document's unit. io/export/writers.h says which format heeds which setting. */
    double tolerance;
    double rounding; /* a further bound on how far the rounding of an outline's numbers may move it */
    bool fewest, extremes;
    double offset;     /* to the left */
    double grow;       /* of the material that the closed curves enclose */
    bool arcs, lines;  /* only those, in one polyline for each curve */
    bool is_r12;       /* which has no splines, and so gets arcs */
    bool half;         /* of each mirrored curve, closed along its centre line */
    int spans, degree; /* of a light B-spline; with 0 spans there are as many as the tolerance needs */
    BtTable table;
    double step;        /* between a table's rows, as a length or in degrees; 0 for the table's own */
    GArray *at_x;       /* double, rising */
    double base_radius; /* 0 for each curve's least distance from the origin */
    BtPaper paper;
    bool is_for_clipboard;

    GCancellable *cancel; /* borrowed; may be NULL */
    int *progress;        /* borrowed; may be NULL. It is set atomically, from 0 to BT_EXPORT_DONE. */
    int first_number;     /* of the points that messages name */

    BtEvaluation *evaluation; /* of the document, once solved; before that NULL, or any whose results may serve */
    GArray *outlines;         /* BtExported, once prepared. An index of them is a `curve` below. */
    BtBox bounds;             /* of all outlines, once prepared */

    /* What is written so far. */
    int pieces, rows;
    double distance;    /* the largest between the pieces and the outlines */
    GArray *sheets;     /* BtBox: the tiles of a template */
    GArray *nodes;      /* BtVec: the places of the nodes or rows that are written */
    GArray *trims;      /* BtTrim, of all parallels */
    GPtrArray *notes;   /* sentences on what the file could not keep */
    GPtrArray *reports; /* sentences on what it holds, where the settings leave that open */
} BtExport;

/* An export with the default settings. */
BtExport bt_export_of(const BtDocument *document);
void bt_export_clear(BtExport *export);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtExport, bt_export_clear)

/* Solves the curves, unless that is done. False only when cancelled. */
bool bt_export_solve(BtExport *export, GError **error);

/* Solves and offsets, and checks that there are curves, that each is solved, and that the tolerance suits them. */
bool bt_export_prepare(BtExport *export, GError **error);

/* What the solved curves and the file fall short in, as sentences that name their curves. */
GPtrArray *bt_export_shortfalls(const BtExport *export);

/* The following need a prepared export. */

/* Each adds a sentence about one curve, with its name in front: to the notes, and to the reports. */
G_GNUC_PRINTF(3, 4) void bt_export_note(BtExport *export, int curve, const char *format, ...);
G_GNUC_PRINTF(3, 4) void bt_export_report(BtExport *export, int curve, const char *format, ...);

static inline int bt_export_count(const BtExport *export)
{
    return (int)export->outlines->len;
}

static inline const BtExported *bt_export_outline(const BtExport *export, int curve)
{
    return &g_array_index(export->outlines, BtExported, curve);
}

static inline const BtResult *bt_export_result(const BtExport *export, int curve)
{
    return bt_export_outline(export, curve)->result;
}

static inline const BtItem *bt_export_item(const BtExport *export, int curve)
{
    return export->document->items[bt_export_outline(export, curve)->item];
}

/* Whether it writes parallels in place of the curves. */
static inline bool bt_export_is_parallel(const BtExport *export)
{
    return export->offset != 0 || export->grow != 0;
}

/* One outline as pieces of that form. They count as written. */
BtPath *bt_export_fit(BtExport *export, int curve, BtFitForm form, GError **error);

/* Whether an outline is a shape that a format with such entities should keep as one: any but a curve through points. */
static inline bool bt_export_is_figure(const BtExport *export, int curve)
{
    return !bt_export_result(export, curve)->interpolant.curve;
}

static inline bool bt_export_is_half(const BtExport *export, int curve)
{
    const BtResult *result = bt_export_result(export, curve);
    return export->half && bt_route_has_reflection(result->route) && !result->is_trimmed;
}

/* Counts pieces as written. */
void bt_export_count_pieces(BtExport *export, const BtPath *pieces);

/* Counts an outline as written in one exact piece. */
void bt_export_count_entity(BtExport *export, int curve);

/* One outline as lines and cubics. */
BtPath *bt_export_cubics(BtExport *export, int curve, GError **error);

/* Says that this share of one curve is written. */
void bt_export_advance(const BtExport *export, int curve, double share);

/* The unit for a format that knows no pt and no px. Writes the factor that turns the document's lengths into it. */
BtUnit bt_export_shop_unit(const BtExport *export, double *scale);

/* A curve's name, or "Curve 3", as one line that is short enough for any format. */
char *bt_export_curve_name(const BtExport *export, int curve);

/* A distance for people, rounded up so that "within" it is true. */
BtDecimal bt_export_distance_text(double distance);

/* "Roof: Between points 2 and 3: The two points coincide. …" It needs only a solved export. */
char *bt_export_describe(const BtExport *export, int item, const BtMessage *message);

/* Puts a curve's name in front of an error. */
void bt_export_blame(const BtExport *export, int curve, GError **error);

/* For cutting.c: each takes the path over. The first puts it in the place of an outline's, and the second adds it. */
void bt_export_replace_path(BtExport *export, int curve, BtPath *path);
void bt_export_add_loop(BtExport *export, int item, BtPath *path);
