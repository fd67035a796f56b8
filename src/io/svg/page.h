/* The page of an SVG. A document keeps it as the key "svg_page", so that an export can put the curves back on it. */
#pragma once

#include "io/svg/values.h"
#include "io/xml/tags.h"

#define BT_SVG_PAGE_KEY "svg_page"

typedef struct {
    BtVec corner, size;   /* in user units */
    BtAffine stretch;     /* what an uneven scale does to y; it turns circles into ellipses, and so comes first */
    double millimetres;   /* of a user unit */
    BtAffine to_document; /* with y up from the foot of the page */
    BtBox box;            /* in the document; without bounds where the file gives no size */
    BtVec shift;          /* in mm, of all that; only a file that Batten began has one */
    int shapes;           /* of the source that the document keeps, or 0 */
    bool lacks_size;      /* it has a viewBox, but neither width nor height */
    bool is_unscaled;     /* its px are read as a unit that was named */
    bool rests_on_px;     /* its true size depends on how large a px is */
} BtSvgPage;

/* For a document in that unit. */
BtSvgPage bt_svg_page_of(BtReader *reader, const BtXmlElement *root, BtUnit unit);

/* For a page that rests on px, and a document whose unit is what a px is to be. One that lacks a size keeps its own
 * numbers. */
BtSvgPage bt_svg_page_unscaled(const BtXmlElement *root);

/* Has a document that is not yet shared keep the root's page, if that has one or a source. */
void bt_svg_page_keep(BtDocument *document, const BtXmlElement *root, const BtSvgPage *page);

/* Names the unit of a document that is not yet shared, and that was read from a file without one. */
void bt_svg_page_name_unit(BtDocument *document, BtUnit unit);

/* The page that a document keeps, and its attributes as name, value, …, NULL. NULL if there is none.
 * The page keeps its true size in any unit. */
GStrv bt_svg_page_recall(const BtDocument *document, BtSvgPage *page);

/* The page that is seen: the one that the designer has set, or else the imported one. False if there is none. */
bool bt_document_page(const BtDocument *document, BtBox *box);

/* The attributes that make a root show `box` of the document, in the user units of that page. */
void bt_svg_page_resize(const BtSvgPage *page, BtBox box, BtXmlEdit *root);
