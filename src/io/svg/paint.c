#include "io/svg/paint.h"

#include "io/svg/page.h"
#include "numeric/decimal.h"

static const int WIDTH_DIGITS = 9;
static const int COMPARED_DIGITS = 6; /* of widths, which may have been written and read again */
static const char PATTERN_STAND_IN[] = "gray";

BtStyle bt_svg_paint_of(BtReader *reader, const BtSvgStyle *css, double stroke_mm, int element)
{
    const bool has_stroke = css->value[BT_SVG_STROKE] && !bt_svg_style_is(css, BT_SVG_STROKE, "none");
    BtStyle style = {element, .stroke_width = NAN};
    for (BtPaintProperty i = 0; i < (has_stroke ? BT_PAINT_COUNT : BT_PAINT_STROKE); i++) {
        const char *value = css->value[BT_SVG_FIRST_PAINT + i];
        if (i == BT_PAINT_STROKE_WIDTH) {
            style.stroke_width =
                isfinite(stroke_mm) ? g_ascii_strtod(bt_decimal_rounded(stroke_mm, WIDTH_DIGITS + 2).text, NULL) : NAN;
        } else if (value && !bt_style_set(&style, i, value) && (i == BT_PAINT_FILL || i == BT_PAINT_STROKE)) {
            bt_style_set(&style, i, PATTERN_STAND_IN);
            bt_reader_leave_out(reader, BT_LEFT_PATTERN);
        }
    }
    return style;
}

int bt_svg_last_element(const BtDocument *document)
{
    BtSvgPage page;
    g_strfreev(bt_svg_page_recall(document, &page));
    int last = page.shapes;
    for (int i = 0; i < document->count; i++) {
        last = MAX(last, document->items[i]->style.element);
    }
    return last;
}

int *bt_svg_subpath_order(const BtDocument *document, bool is_offset)
{
    g_autofree int *next = g_new0(int, document->count); /* of the same element, or 0 */
    g_autofree bool *is_later = g_new0(bool, document->count);
    g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL);
    for (int i = document->count - 1; i >= 0; i--) {
        gpointer path = GINT_TO_POINTER(document->items[i]->style.element);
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

static int by_element(gconstpointer a, gconstpointer b, gpointer data)
{
    const int *ranks = data;
    return ranks[*(const int *)a] - ranks[*(const int *)b];
}

int *bt_svg_source_order(const BtDocument *document, int shapes)
{
    int *order = bt_svg_subpath_order(document, false);
    g_autofree int *ranks = g_new(int, document->count);
    for (int i = 0; i < document->count; i++) {
        const int element = document->items[i]->style.element;
        ranks[i] = element > 0 && element <= shapes ? element : shapes + 1;
    }
    g_qsort_with_data(order, document->count, sizeof *order, by_element, ranks); /* which is stable */
    return order;
}

static char *attributes_of(const BtStyle *style, double millimetres, int digits)
{
    GString *svg = g_string_new(NULL);
    for (BtPaintProperty i = 0; i < BT_PAINT_COUNT; i++) {
        if (style->paint[i] || (i == BT_PAINT_STROKE_WIDTH && !isnan(style->stroke_width))) {
            g_string_append_printf(
                svg, " %s=\"%s\"", bt_paint_name(i),
                style->paint[i] ? style->paint[i] : bt_decimal_rounded(style->stroke_width / millimetres, digits).text);
        }
    }
    return g_string_free(svg, FALSE);
}

char *bt_svg_paint_attributes(const BtStyle *style, double millimetres)
{
    return attributes_of(style, millimetres, WIDTH_DIGITS);
}

bool bt_svg_paint_is_pen(const BtStyle *style, double width_mm)
{
    g_autofree char *attributes =
        attributes_of(style, isnan(width_mm) ? style->stroke_width : width_mm, COMPARED_DIGITS);
    g_autofree char *pen = g_strdup_printf(BT_SVG_PEN, "1");
    return style->stroke_width > 0 && g_str_equal(attributes, pen);
}

void bt_svg_paint_copy(BtItem *item, const BtStyle *style)
{
    g_autofree char *own = attributes_of(&item->style, 1, COMPARED_DIGITS);
    g_autofree char *other = attributes_of(style, 1, COMPARED_DIGITS);
    if (!g_str_equal(own, other)) {
        memcpy(item->style.paint, style->paint, sizeof style->paint);
        item->style.stroke_width = style->stroke_width;
        g_clear_pointer(&item->style.kept, bt_keys_unref);
    }
}

/* What a property is where nothing sets it. */
static char *value_of(const BtStyle *style, BtPaintProperty property, double millimetres, int digits)
{
    static const char *const INITIAL[BT_PAINT_COUNT] = {"black", "nonzero", "1", "black", "1",
                                                        "none",  "1",       "1", "butt",  "miter"};
    if (property == BT_PAINT_STROKE_WIDTH && !isnan(style->stroke_width)) {
        return g_strdup(bt_decimal_rounded(style->stroke_width / millimetres, digits).text);
    }
    return g_strdup(style->paint[property] ? style->paint[property] : INITIAL[property]);
}

static void declare(GString *css, const char *name, const char *value)
{
    g_autofree char *pattern = g_strdup_printf("(^|;)\\s*%s\\s*:[^;]*", name);
    g_autoptr(GRegex) old = g_regex_new(pattern, 0, 0, NULL);
    g_autofree char *rest = g_regex_replace_literal(old, css->str, -1, 0, "", 0, NULL);
    g_string_assign(css, rest + (*rest == ';'));
    g_string_append_printf(css, "%s%s:%s", css->len > 0 && !g_str_has_suffix(css->str, ";") ? ";" : "", name, value);
}

void bt_svg_repaint(BtXmlEdit *edit, const BtXmlElement *element, const BtStyle *old, const BtStyle *style,
                    double millimetres, bool has_rules)
{
    const char *own = bt_xml_attribute(element, "style");
    g_autoptr(GString) css = g_string_new(own);
    bool has_changed = false;
    for (BtPaintProperty i = 0; i < (bt_style_has_stroke(style) ? BT_PAINT_COUNT : BT_PAINT_STROKE_WIDTH); i++) {
        g_autofree char *before = value_of(old, i, millimetres, COMPARED_DIGITS);
        g_autofree char *after = value_of(style, i, millimetres, COMPARED_DIGITS);
        /* An element without a stroke may still inherit a width. */
        if (g_str_equal(before, after) && (i != BT_PAINT_STROKE_WIDTH || bt_style_has_stroke(old))) {
            continue;
        }
        if (own || has_rules) {
            declare(css, bt_paint_name(i), after);
            has_changed = true;
        } else {
            bt_xml_edit_set(edit, bt_paint_name(i), after);
        }
    }
    if (has_changed) {
        bt_xml_edit_set(edit, "style", css->str);
    }
}
