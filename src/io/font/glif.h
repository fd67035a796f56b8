/* A glyph's contours as a UFO's GLIF file has them: points on the curve, and between them points off it. */
#pragma once

#include "io/import/outline.h"
#include "io/xml/xml.h"

typedef enum {
    BT_GLIF_OFF,
    BT_GLIF_MOVE, /* the start of an open contour */
    BT_GLIF_LINE,
    BT_GLIF_CURVE,
    BT_GLIF_QCURVE, /* TrueType's, with a point implied between each two that are off */
} BtGlifType;

typedef struct {
    BtVec place;
    BtGlifType type; /* of the segment that ends here */
    bool is_smooth;
    const char *name, *identifier; /* or NULL */
} BtGlifPoint;

/* The points of a <contour>, which borrow its texts. Check the reader for an error. */
GArray *bt_glif_points(BtReader *reader, const BtXmlElement *contour);

/* Draws a contour, as one stroke or none. */
void bt_glif_draw(BtOutline *outline, const GArray *points);

/* Marks the points at which the tangent goes on. */
void bt_glif_find_smooth(GArray *points);

/* Appends a <contour>, whose start tag follows `indent`: a line end and white space. `identifier` may be NULL. */
void bt_glif_append_contour(GString *out, const GArray *points, const char *identifier, const char *indent);

/* The value of a key in the <dict> of a property list, or NULL. */
const BtXmlElement *bt_plist_value(const BtXmlElement *plist, const char *key);

static inline const char *bt_plist_text(const BtXmlElement *value)
{
    return value && value->text ? value->text->str : "";
}
