#include "io/svg/paint.h"

#include "numeric/decimal.h"
#include "text/json-read.h"
#include "text/json-write.h"

enum {
    WIDTH_DIGITS = 9,
    COMPARED_DIGITS = 6,   /* of widths, which may have been written and read again */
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

int bt_svg_last_path_number(const BtDocument *document)
{
    int last = 0;
    for (int i = 0; i < document->count; i++) {
        last = MAX(last, bt_svg_path_number(document->curves[i]));
    }
    return last;
}

int *bt_svg_subpath_order(const BtDocument *document, bool is_offset)
{
    g_autofree int *next = g_new0(int, document->count); /* of the same element, or 0 */
    g_autofree bool *is_later = g_new0(bool, document->count);
    g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL);
    for (int i = document->count - 1; i >= 0; i--) {
        gpointer path = GINT_TO_POINTER(bt_svg_path_number(document->curves[i]));
        if (path && !is_offset) {
            next[i] = GPOINTER_TO_INT(g_hash_table_lookup(firsts, path));
            is_later[next[i]] = next[i] > 0;
            g_hash_table_insert(firsts, path, GINT_TO_POINTER(i));
        }
    }
    int *order = g_new0(int, document->count);
    int count = 0;
    for (int first = 0; first < document->count; first++) {
        for (int i = is_later[first] ? -1 : first; i >= 0; i = next[i] > 0 ? next[i] : -1) {
            order[count++] = i;
        }
    }
    return order;
}

static JsonNode *paint_in(const BtKeys *kept)
{
    const char *text = bt_keys_find(kept, PAINT_KEY);
    g_autoptr(GBytes) bytes = text ? g_bytes_new_static(text, strlen(text)) : NULL;
    return bytes ? bt_json_parse(bytes, NULL) : NULL;
}

static char *attributes_of(const BtKeys *kept, double millimetres, int digits)
{
    GString *svg = g_string_new(NULL);
    g_autoptr(JsonNode) paint = paint_in(kept);
    for (BtSvgProperty i = BT_SVG_FIRST_PAINT; paint && JSON_NODE_HOLDS_OBJECT(paint) && i < BT_SVG_PROPERTY_COUNT;
         i++) {
        const char *name = bt_svg_property_name(i);
        JsonNode *value = json_object_get_member(json_node_get_object(paint), name);
        const GType type = value ? json_node_get_value_type(value) : G_TYPE_NONE;
        if (type == G_TYPE_STRING && is_plain(json_node_get_string(value))) {
            g_string_append_printf(svg, " %s=\"%s\"", name, json_node_get_string(value));
        } else if (i == BT_SVG_STROKE_WIDTH && (type == G_TYPE_DOUBLE || type == G_TYPE_INT64)) {
            g_string_append_printf(svg, " %s=\"%s\"", name,
                                   bt_decimal_rounded(json_node_get_double(value) / millimetres, digits).text);
        }
    }
    return g_string_free(svg, FALSE);
}

char *bt_svg_paint_attributes(const BtKeys *kept, double millimetres)
{
    return attributes_of(kept, millimetres, WIDTH_DIGITS);
}

bool bt_svg_paint_is_pen(const BtKeys *kept, double width_mm)
{
    g_autoptr(JsonNode) paint = paint_in(kept);
    const char *name = bt_svg_property_name(BT_SVG_STROKE_WIDTH);
    const double own = paint ? json_object_get_double_member_with_default(json_node_get_object(paint), name, 0) : 0;
    if (!(own > 0)) {
        return false;
    }
    g_autofree char *attributes = attributes_of(kept, isnan(width_mm) ? own : width_mm, COMPARED_DIGITS);
    g_autofree char *pen = g_strdup_printf(BT_SVG_PEN, "1");
    return g_str_equal(attributes, pen);
}

void bt_svg_paint_copy(BtCurve *curve, const BtKeys *kept)
{
    g_autofree char *own = attributes_of(curve->kept, 1, COMPARED_DIGITS);
    g_autofree char *other = attributes_of(kept, 1, COMPARED_DIGITS);
    if (!g_str_equal(own, other)) {
        g_autoptr(BtKeys) old = curve->kept;
        curve->kept = bt_keys_with(old, PAINT_KEY, bt_keys_find(kept, PAINT_KEY));
    }
}
