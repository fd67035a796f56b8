/* SVG's paths and basic shapes. Faulty data are drawn up to the fault, which is counted. */
#pragma once

#include "io/svg/values.h"

/* The text of a subpath, without its move. */
typedef struct {
    BtVec start;
    const char *text;
    int length;
    char implied;    /* the command that it starts with, if the text leaves that out; else 0 */
    bool has_stroke; /* a dot has none */
} BtSvgSubpath;

/* `subpaths` may be NULL. */
void bt_svg_draw_path(BtOutline *outline, const char *data, GArray *subpaths);

/* The function that draws an element of that name, or NULL if it is no shape. */
typedef void (*BtSvgShape)(BtOutline *outline, const BtXmlElement *element, const BtSvgFrame *frame);
BtSvgShape bt_svg_shape(const char *name);
