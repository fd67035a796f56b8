#include "io/font/glif.h"

#include "io/xml/tags.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const char *const TYPES[] = {"offcurve", "move", "line", "curve", "qcurve"};
static const double SMOOTH = G_PI / 180; /* whole units leave about so much */

const BtXmlElement *bt_plist_value(const BtXmlElement *plist, const char *key)
{
    const BtXmlElement *entry = bt_xml_child(bt_xml_child(plist, "dict"), "key");
    while (entry && !(g_str_equal(entry->name, "key") && g_str_equal(bt_plist_text(entry), key))) {
        entry = entry->next;
    }
    return entry ? entry->next : NULL;
}

static double coordinate_of(BtReader *reader, const BtXmlElement *point, const char *name)
{
    g_autofree char *text = g_strstrip(g_strdup(bt_xml_attribute(point, name) ? bt_xml_attribute(point, name) : ""));
    double value = 0;
    if (!bt_decimal_parse(text, &value)) {
        bt_reader_refuse_number(reader, name, text);
    }
    return value;
}

static BtGlifType type_of(BtReader *reader, const BtXmlElement *point, bool is_first)
{
    const char *name = bt_xml_attribute(point, "type");
    for (BtGlifType type = 0; name && type < G_N_ELEMENTS(TYPES); type++) {
        if (g_str_equal(name, TYPES[type]) && (is_first || type != BT_GLIF_MOVE)) {
            return type;
        }
    }
    if (name) {
        g_autofree char *quoted = bt_quote_for_message(name);
        bt_reader_refuse(reader, BT_IO_ERROR_VALUE, _("a point cannot have the type “%s” here; correct it"), quoted);
    }
    return BT_GLIF_OFF;
}

GArray *bt_glif_points(BtReader *reader, const BtXmlElement *contour)
{
    GArray *points = g_array_new(FALSE, FALSE, sizeof(BtGlifPoint));
    for (const BtXmlElement *child = contour->child; child; child = child->next) {
        reader->line = child->line;
        if (g_str_equal(child->name, "point")) {
            const double x = coordinate_of(reader, child, "x");
            const BtGlifPoint point = {bt_vec(x, coordinate_of(reader, child, "y")),
                                       type_of(reader, child, points->len == 0), false, bt_xml_attribute(child, "name"),
                                       bt_xml_attribute(child, "identifier")};
            bt_reader_allows_place(reader, point.place);
            g_array_append_val(points, point);
        }
    }
    return points;
}

static const BtGlifPoint *point_at(const GArray *points, guint index)
{
    return &g_array_index(points, BtGlifPoint, index % points->len);
}

/* The points from `first` to before `end` are off the curve. */
static void draw_segment(BtOutline *outline, const GArray *points, guint first, guint end, BtGlifPoint to)
{
    const guint offs = end - first;
    if (offs == 0) {
        bt_outline_line(outline, to.place);
    } else if (to.type == BT_GLIF_CURVE && offs == 2) {
        bt_outline_bezier(outline,
                          (BtVec[]){point_at(points, first)->place, point_at(points, first + 1)->place, to.place}, 3);
    } else if (to.type == BT_GLIF_QCURVE || (to.type == BT_GLIF_CURVE && offs == 1)) {
        for (guint i = first; i < end; i++) {
            const BtVec off = point_at(points, i)->place;
            bt_outline_bezier(outline,
                              (BtVec[]){off, i + 1 < end ? (off + point_at(points, i + 1)->place) / 2 : to.place}, 2);
        }
    } else {
        bt_reader_refuse(outline->reader, BT_IO_ERROR_VALUE, _("a “%s” has too many points off the curve before it"),
                         TYPES[to.type]);
    }
}

void bt_glif_draw(BtOutline *outline, const GArray *points)
{
    guint start = 0;
    while (start < points->len && point_at(points, start)->type == BT_GLIF_OFF) {
        start++;
    }
    if (points->len < 2) {
        return;
    }
    if (start == points->len) {
        const BtGlifPoint implied = {.place = (point_at(points, start - 1)->place + point_at(points, 0)->place) / 2,
                                     .type = BT_GLIF_QCURVE};
        bt_outline_move(outline, implied.place);
        draw_segment(outline, points, 0, points->len, implied);
    } else {
        bt_outline_move(outline, point_at(points, start)->place);
        const guint last = start + points->len - (point_at(points, 0)->type == BT_GLIF_MOVE);
        for (guint i = start + 1, first = i; i <= last; i++) {
            if (point_at(points, i)->type != BT_GLIF_OFF) {
                draw_segment(outline, points, first, i, *point_at(points, i));
                first = i + 1;
            }
        }
    }
    bt_outline_lift(outline);
}

void bt_glif_find_smooth(GArray *points)
{
    const bool is_open = point_at(points, 0)->type == BT_GLIF_MOVE;
    for (guint i = is_open; i + is_open < points->len; i++) {
        BtGlifPoint *point = &g_array_index(points, BtGlifPoint, i);
        const BtGlifPoint *before = point_at(points, i + points->len - 1);
        const BtGlifPoint *after = point_at(points, i + 1);
        point->is_smooth = point->type != BT_GLIF_OFF && (before->type == BT_GLIF_OFF || after->type == BT_GLIF_OFF) &&
                           before->place != point->place && after->place != point->place &&
                           fabs(bt_turn(point->place - before->place, after->place - point->place)) <= SMOOTH;
    }
}

static void append_if(GString *out, const char *name, const char *value)
{
    if (value) {
        bt_xml_append_attribute(out, name, value);
    }
}

void bt_glif_append_contour(GString *out, const GArray *points, const char *identifier, const char *indent)
{
    append_if(g_string_append(out, "<contour"), "identifier", identifier);
    g_string_append_c(out, '>');
    for (guint i = 0; i < points->len; i++) {
        const BtGlifPoint *point = point_at(points, i);
        g_string_append_printf(
            out, "%s%s<point x=\"%s\" y=\"%s\"", indent, g_str_has_suffix(indent, "\t") ? "\t" : "  ",
            bt_decimal_exact(creal(point->place) + 0.0).text, bt_decimal_exact(cimag(point->place) + 0.0).text);
        append_if(out, "type", point->type == BT_GLIF_OFF ? NULL : TYPES[point->type]);
        append_if(out, "smooth", point->is_smooth ? "yes" : NULL);
        append_if(out, "name", point->name);
        append_if(out, "identifier", point->identifier);
        g_string_append(out, "/>");
    }
    g_string_append_printf(out, "%s</contour>", indent);
}
