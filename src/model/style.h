/* How an item is painted. Its texts are interned, so a style is a plain value but for its kept keys. */
#pragma once

#include "text/fields.h"
#include "text/json-write.h"

typedef enum {
    BT_PAINT_FILL,
    BT_PAINT_FILL_RULE,
    BT_PAINT_FILL_OPACITY,
    BT_PAINT_COLOR,
    BT_PAINT_OPACITY,
    BT_PAINT_STROKE, /* those that follow matter only with it */
    BT_PAINT_STROKE_WIDTH,
    BT_PAINT_STROKE_OPACITY,
    BT_PAINT_STROKE_LINECAP,
    BT_PAINT_STROKE_LINEJOIN,
    BT_PAINT_COUNT,
} BtPaintProperty;

#define BT_PAINT_NAMES                                                                                   \
    "fill", "fill-rule", "fill-opacity", "color", "opacity", "stroke", "stroke-width", "stroke-opacity", \
        "stroke-linecap", "stroke-linejoin"

typedef struct {
    int element; /* items with the same number above 0 are one shape, which has the paint of the first */
    const char *paint[BT_PAINT_COUNT]; /* as CSS spells each value, or NULL */
    double stroke_width;               /* in mm, or NAN */
    BtKeys *kept;
} BtStyle;

const char *bt_paint_name(BtPaintProperty property);

/* Sets a colour, a number or a keyword. False for a value that would need escaping, or refers to something. */
bool bt_style_set(BtStyle *style, BtPaintProperty property, const char *value);

/* A curve with no element is drawn by a thin pen. A shape is filled black unless it says otherwise. */
static inline bool bt_style_has_fill(const BtStyle *style)
{
    return style->element > 0 && g_strcmp0(style->paint[BT_PAINT_FILL], "none") != 0;
}

static inline bool bt_style_has_stroke(const BtStyle *style)
{
    return style->element > 0 && style->paint[BT_PAINT_STROKE] && !g_str_equal(style->paint[BT_PAINT_STROKE], "none");
}

static inline bool bt_style_is_even_odd(const BtStyle *style)
{
    return g_strcmp0(style->paint[BT_PAINT_FILL_RULE], "evenodd") == 0;
}

/* The keys "svg_path" and "svg_paint" of an item. What they hold besides a style stays among the kept keys. */
BtStyle bt_style_read(BtFields *item);
void bt_style_write(const BtStyle *style, BtJson *json);
