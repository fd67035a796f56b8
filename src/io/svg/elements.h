/* New elements for an export's curves, in their groups and layers. */
#pragma once

#include "io/svg/page.h"

typedef struct {
    BtVec origin;       /* of the user units, in the document */
    double scale;       /* user units to one of the document */
    double stretch;     /* of y against x, which a kept page may have */
    double millimetres; /* of a user unit */
    double noise;       /* in user units */
    double stroke;      /* of the pen, likewise */
    bool is_foreign;    /* the root is another program's, and may hand down any paint */
    GString *corners;   /* of the paths so far, as the carried document lists them */
} BtSvgTarget;

/* The first has yet to get its origin. */
BtSvgTarget bt_svg_target_of(const BtExport *export, double millimetres, double scale);
BtSvgTarget bt_svg_target_on(const BtExport *export, const BtSvgPage *page);
void bt_svg_target_clear(BtSvgTarget *target);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSvgTarget, bt_svg_target_clear)

/* Adds the corners of a curve's pieces to the list. */
void bt_svg_note_corners(BtSvgTarget *target, const BtExport *export, int curve, const BtPath *pieces);

/* Those of one shape must follow each other in `curves`. */
bool bt_svg_append_elements(GString *svg, BtSvgTarget *target, BtExport *export, const int *curves, int count,
                            GError **error);

/* The least number of so many significant digits that is not below `value`. */
double bt_svg_round_up(double value, int digits);

/* Whether the paths alone give the document back, but for the names and groups of a source's elements. */
bool bt_svg_needs_only_paths(const BtDocument *document);

/* Says so if the curves reach beyond that page. */
void bt_svg_check_page(BtExport *export, BtBox page);
