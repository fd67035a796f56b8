/* The walk through the elements of an SVG that are rendered. */
#pragma once

#include "io/svg/page.h"

/* Whether the element is SVG's, with that name. One without a namespace counts. */
bool bt_svg_is(const BtXmlElement *element, const char *name);

/* An element that has drawn something. Its number, from 1, is the `element` of its curves' style. */
typedef struct {
    const BtXmlElement *element;
    int copy;        /* the number of the innermost that it is drawn for, or 0 */
    BtAffine matrix; /* from its own coordinates to the page's */
} BtSvgDrawn;

/* What one `use` has drawn, in one of the places where that is drawn. Copies count from 1. */
typedef struct {
    const BtXmlElement *use, *target;
    int outer;
    BtVec place;
} BtSvgCopy;

/* Where the curves came from. */
typedef struct {
    GArray *shapes; /* BtSvgDrawn */
    GArray *copies; /* BtSvgCopy */
    bool has_sheet;
} BtSvgSurvey;

/* Draws all that the root shows, in the user units of that page, and returns the count of the shapes. `survey` may be
 * NULL. */
int bt_svg_walk(BtOutline *outline, const BtXmlElement *root, const BtSvgPage *page, BtSvgSurvey *survey);
