#include "io/read/svg-paint.h"

#include "io/json-read.h"
#include "io/json-write.h"
#include "numeric/decimal.h"

enum {
    WIDTH_DIGITS = 9,
    MOST_PAINT_BYTES = 64, /* more than any colour needs */
};

static const char PATH_KEY[] = "svg_path";
static const char PAINT_KEY[] = "svg_paint";
static const char PATTERN_STAND_IN[] = "gray";

/* A colour, a number or a keyword. It needs no escaping, and refers to nothing. */
static bool is_plain(const char *value)
{
    for (const char *at = value; *at; at++) {
        if ((!g_ascii_isalnum(*at) && !strchr("#(),./% -", *at)) || g_ascii_strncasecmp(at, "url", 3) == 0) {
            return false;
        }
    }
    return *value && strlen(value) <= MOST_PAINT_BYTES;
}

BtKeys *bt_svg_paint_keys(BtReader *reader, const BtSvgStyle *style, double stroke_mm, int number)
{
    const bool has_stroke = style->value[BT_SVG_STROKE] && !bt_svg_style_is(style, BT_SVG_STROKE, "none");
    BtJson json = bt_json_start();
    bt_json_open(&json, NULL, '{', BT_JSON_INLINE);
    for (BtSvgProperty i = BT_SVG_FIRST_PAINT; i < (has_stroke ? BT_SVG_PROPERTY_COUNT : BT_SVG_STROKE); i++) {
        const char *value = style->value[i];
        if (i == BT_SVG_STROKE_WIDTH) {
            bt_json_number(&json, bt_svg_property_name(i),
                           g_ascii_strtod(bt_decimal_rounded(stroke_mm, WIDTH_DIGITS + 2).text, NULL));
        } else if (value && is_plain(value)) {
            bt_json_string(&json, bt_svg_property_name(i), value);
        } else if (value && (i == BT_SVG_FILL || i == BT_SVG_STROKE)) {
            bt_json_string(&json, bt_svg_property_name(i), PATTERN_STAND_IN);
            bt_reader_leave_out(reader, BT_LEFT_PATTERN);
        }
    }
    bt_json_close(&json);
    g_autofree char *paint = bt_json_finish(&json);
    const BtDecimal path = bt_decimal_fixed(number, 0);
    return bt_keys_new((BtKey[]){{PATH_KEY, path.text}, {PAINT_KEY, paint}}, g_str_equal(paint, "{}") ? 1 : 2);
}

int bt_svg_path_number(const BtCurve *curve)
{
    const char *text = bt_keys_find(curve->kept, PATH_KEY);
    gint64 number = 0;
    return text && g_ascii_string_to_signed(text, 10, 1, G_MAXINT / 2, &number, NULL) ? (int)number : 0;
}

void bt_svg_path_renumber(BtCurve *curve, int number)
{
    g_autoptr(BtKeys) old = curve->kept;
    curve->kept = bt_keys_with(old, PATH_KEY, bt_decimal_fixed(number, 0).text);
}

void bt_svg_paint_append(GString *svg, const BtCurve *curve, double millimetres)
{
    const char *text = bt_keys_find(curve->kept, PAINT_KEY);
    g_autoptr(GBytes) bytes = text ? g_bytes_new_static(text, strlen(text)) : NULL;
    g_autoptr(JsonNode) paint = bytes ? bt_json_parse(bytes, NULL) : NULL;
    for (BtSvgProperty i = BT_SVG_FIRST_PAINT; paint && JSON_NODE_HOLDS_OBJECT(paint) && i < BT_SVG_PROPERTY_COUNT;
         i++) {
        const char *name = bt_svg_property_name(i);
        JsonNode *value = json_object_get_member(json_node_get_object(paint), name);
        const GType type = value ? json_node_get_value_type(value) : G_TYPE_NONE;
        if (type == G_TYPE_STRING && is_plain(json_node_get_string(value))) {
            g_string_append_printf(svg, " %s=\"%s\"", name, json_node_get_string(value));
        } else if (i == BT_SVG_STROKE_WIDTH && (type == G_TYPE_DOUBLE || type == G_TYPE_INT64)) {
            g_string_append_printf(svg, " %s=\"%s\"", name,
                                   bt_decimal_rounded(json_node_get_double(value) / millimetres, WIDTH_DIGITS).text);
        }
    }
}
