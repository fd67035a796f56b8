#include "model/style.h"

static const gsize MOST_PAINT_BYTES = 64; /* more than any colour needs */

const char *bt_paint_name(BtPaintProperty property)
{
    static const char *const NAMES[BT_PAINT_COUNT] = {BT_PAINT_NAMES};
    return NAMES[property];
}

bool bt_style_set(BtStyle *style, BtPaintProperty property, const char *value)
{
    bool is_plain = value && *value && strlen(value) <= MOST_PAINT_BYTES;
    for (const char *at = value; is_plain && *at; at++) {
        is_plain = (g_ascii_isalnum(*at) || strchr("#(),./% -", *at)) && g_ascii_strncasecmp(at, "url", 3) != 0;
    }
    style->paint[property] = is_plain ? g_intern_string(value) : NULL;
    return is_plain;
}

BtStyle bt_style_read(BtFields *item)
{
    BtStyle style = {.stroke_width = NAN};
    const double element = bt_json_number_of(bt_fields_member(item, "svg_path"));
    if (element >= 1 && element <= G_MAXINT >> 1 && element == floor(element)) {
        style.element = (int)element;
        bt_fields_take(item, "svg_path");
    }
    BtFields paint = {.object = bt_fields_member(item, "svg_paint")};
    style.stroke_width = bt_json_number_of(bt_fields_member(&paint, bt_paint_name(BT_PAINT_STROKE_WIDTH)));
    for (BtPaintProperty i = 0; i < BT_PAINT_COUNT; i++) {
        if (bt_style_set(&style, i, bt_json_string_of(bt_fields_member(&paint, bt_paint_name(i)))) ||
            (i == BT_PAINT_STROKE_WIDTH && !isnan(style.stroke_width))) {
            bt_fields_take(&paint, bt_paint_name(i));
        }
    }
    if (paint.taken_count > 0) {
        style.kept = bt_fields_rest(&paint);
        bt_fields_take(item, "svg_paint");
    }
    return style;
}

void bt_style_write(const BtStyle *style, BtJson *json)
{
    static const char *const BARE[BT_PAINT_COUNT] = {NULL};
    bt_json_if_number(json, "svg_path", style->element > 0 ? (double)style->element : NAN);
    if (memcmp(style->paint, BARE, sizeof BARE) == 0 && isnan(style->stroke_width) && !style->kept) {
        return;
    }
    bt_json_open(json, "svg_paint", '{', BT_JSON_INLINE);
    for (BtPaintProperty i = 0; i < BT_PAINT_COUNT; i++) {
        bt_json_if_text(json, bt_paint_name(i), style->paint[i]);
        bt_json_if_number(json, bt_paint_name(i), i == BT_PAINT_STROKE_WIDTH ? style->stroke_width : NAN);
    }
    bt_json_close_with(json, style->kept);
}
