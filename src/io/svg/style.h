/* As much of CSS as decides whether, where and in what a shape is drawn. Rules with a selector that
 * io/svg/selector.h does not follow are counted as left out. */
#pragma once

#include "io/xml/xml.h"

typedef enum {
    BT_SVG_DISPLAY,
    BT_SVG_VISIBILITY,
    BT_SVG_FONT_SIZE,
    BT_SVG_TRANSFORM,
    BT_SVG_TRANSFORM_ORIGIN,
    BT_SVG_CLIP_PATH,
    BT_SVG_MASK,
    BT_SVG_STOP_COLOR,
    BT_SVG_FIRST_PAINT, /* the BtPaintProperties follow in their order */
    BT_SVG_STROKE = BT_SVG_FIRST_PAINT + BT_PAINT_STROKE,
    BT_SVG_STROKE_WIDTH,
    BT_SVG_PROPERTY_COUNT = BT_SVG_FIRST_PAINT + BT_PAINT_COUNT,
} BtSvgProperty;

/* Each value is NULL where nothing sets it. */
typedef struct {
    const char *value[BT_SVG_PROPERTY_COUNT];
    gint64 rank[BT_SVG_PROPERTY_COUNT]; /* the declaration with the highest one holds */
} BtSvgStyle;

typedef struct {
    BtReader *reader;
    GHashTable *rules;  /* by their selectors' texts */
    GHashTable *by_key; /* the first of those that have a key */
    GStringChunk *values;
    gint64 budget; /* for matching */
    int count, parts;
} BtSvgSheet;

BtSvgSheet bt_svg_sheet_start(BtReader *reader);
void bt_svg_sheet_clear(BtSvgSheet *sheet);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSvgSheet, bt_svg_sheet_clear)

/* Adds the text of a <style> element. */
void bt_svg_sheet_add(BtSvgSheet *sheet, const char *text);

/* What the element's attributes, the sheet and its `style` set, without what it inherits. */
BtSvgStyle bt_svg_style_of(BtSvgSheet *sheet, const BtXmlElement *element);

bool bt_svg_style_is(const BtSvgStyle *style, BtSvgProperty property, const char *keyword);
