/* The small grammars of SVG's attributes: numbers, lengths, transforms and view boxes. */
#pragma once

#include "io/import/outline.h"
#include "io/xml/xml.h"

#define BT_SVG_USUAL_FONT_SIZE 16.0 /* user units, where no element sets another */

/* What relative lengths refer to, in user units. */
typedef struct {
    BtVec size; /* of the viewport */
    double font_size;
} BtSvgFrame;

/* Moves `*at` past white space and one comma. */
void bt_svg_skip_separator(const char **at);

/* Reads a number and the separator after it. False, with `*at` unmoved, if there is none. */
bool bt_svg_number(const char **at, double *value);

/* A length in user units, where 100% is `whole`. NAN if the text is none. */
double bt_svg_length(const char *text, double whole, double font_size);

/* An element's length of that name, which also tells the axis that a percentage refers to. NAN if it is absent,
 * "auto" or faulty; the last is counted. */
double bt_svg_length_of(BtReader *reader, const BtXmlElement *element, const char *name, const BtSvgFrame *frame);

/* The place that two such lengths give, with 0 for each that is absent. */
BtVec bt_svg_place_of(BtReader *reader, const BtXmlElement *element, const char *x, const char *y,
                      const BtSvgFrame *frame);

/* False if the list of transforms is faulty. */
bool bt_svg_transform(const char *text, BtAffine *matrix);

/* False if the element has no viewBox with an area. */
bool bt_svg_view_box(BtReader *reader, const BtXmlElement *element, BtVec *corner, BtVec *size);

/* Fits a view box into a viewport at the origin, as the element's preserveAspectRatio asks. */
BtAffine bt_svg_fit(const BtXmlElement *element, BtVec corner, BtVec size, BtVec viewport);
