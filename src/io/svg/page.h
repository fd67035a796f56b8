/* The page of an SVG. A document keeps it as the key "svg_page", so that an export can put the curves back on it. */
#pragma once

#include "io/svg/values.h"

typedef struct {
    BtVec corner, size;   /* in user units */
    BtAffine stretch;     /* what an uneven scale does to y; it turns circles into ellipses, and so comes first */
    double millimetres;   /* of a user unit */
    BtAffine to_document; /* with y up from the foot of the page */
    BtBox box;            /* in the document; without bounds where the file gives no size */
    bool lacks_size;      /* it has a viewBox, but neither width nor height */
    bool is_unscaled;     /* it is read with its own numbers, and not in mm */
    bool rests_on_px;     /* its true size depends on how large a px is */
} BtSvgPage;

BtSvgPage bt_svg_page_of(BtReader *reader, const BtXmlElement *root);

/* Has a page that lacks a size keep its own numbers. */
void bt_svg_page_unscale(BtSvgPage *page);

/* Has a document that is not yet shared keep the root's page, if that has one. */
void bt_svg_page_keep(BtDocument *document, const BtXmlElement *root, const BtSvgPage *page);

/* Names the unit of a document that is not yet shared, and that was read from a file without one. */
void bt_svg_page_name_unit(BtDocument *document, BtUnit unit);

/* Has a document that is not yet shared keep the page of another, or none. */
void bt_svg_page_take_over(BtDocument *document, const BtDocument *other);

/* The page that a document keeps, and its attributes as name, value, …, NULL. NULL if there is none.
 * The page keeps its true size in any unit. */
GStrv bt_svg_page_recall(const BtDocument *document, BtSvgPage *page);
