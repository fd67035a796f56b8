#include "io/svg/shapes.h"

static void draw_path(BtOutline *outline, const BtXmlElement *element, const BtSvgFrame *frame)
{
    const char *data = bt_xml_attribute(element, "d");
    bt_svg_draw_path(outline, data ? data : "", NULL);
}

static void draw_line(BtOutline *outline, const BtXmlElement *element, const BtSvgFrame *frame)
{
    bt_outline_move(outline, bt_svg_place_of(outline->reader, element, "x1", "y1", frame));
    bt_outline_line(outline, bt_svg_place_of(outline->reader, element, "x2", "y2", frame));
}

static void draw_polyline(BtOutline *outline, const BtXmlElement *element, const BtSvgFrame *frame)
{
    const char *at = bt_xml_attribute(element, "points");
    at = at ? at : "";
    bt_svg_skip_separator(&at);
    for (bool is_first = true; *at && bt_reader_goes_on(outline->reader); is_first = false) {
        double x = 0;
        double y = 0;
        if (!bt_svg_number(&at, &x) || !bt_svg_number(&at, &y)) {
            bt_reader_leave_out(outline->reader, BT_LEFT_FAULT);
            return;
        }
        if (is_first) {
            bt_outline_move(outline, bt_vec(x, y));
        } else {
            bt_outline_line(outline, bt_vec(x, y));
        }
    }
}

static void draw_polygon(BtOutline *outline, const BtXmlElement *element, const BtSvgFrame *frame)
{
    draw_polyline(outline, element, frame);
    bt_outline_close(outline);
}

static void draw_round(BtOutline *outline, const BtXmlElement *element, const BtSvgFrame *frame, BtVec radii)
{
    if (creal(radii) > 0 && cimag(radii) > 0) {
        bt_outline_ellipse(outline, bt_svg_place_of(outline->reader, element, "cx", "cy", frame), creal(radii),
                           bt_vec(0, cimag(radii)));
    }
}

static void draw_circle(BtOutline *outline, const BtXmlElement *element, const BtSvgFrame *frame)
{
    const double radius = bt_svg_length_of(outline->reader, element, "r", frame);
    draw_round(outline, element, frame, bt_vec(radius, radius));
}

/* rx and ry. One that is absent or negative takes the other's value. */
static BtVec radii_of(BtReader *reader, const BtXmlElement *element, const BtSvgFrame *frame)
{
    const double x = bt_svg_length_of(reader, element, "rx", frame);
    const double y = bt_svg_length_of(reader, element, "ry", frame);
    return bt_vec(x >= 0 ? x : fmax(y, 0), y >= 0 ? y : fmax(x, 0));
}

static void draw_ellipse(BtOutline *outline, const BtXmlElement *element, const BtSvgFrame *frame)
{
    draw_round(outline, element, frame, radii_of(outline->reader, element, frame));
}

static void draw_rect(BtOutline *outline, const BtXmlElement *element, const BtSvgFrame *frame)
{
    const BtVec origin = bt_svg_place_of(outline->reader, element, "x", "y", frame);
    const BtVec size = bt_svg_place_of(outline->reader, element, "width", "height", frame);
    const BtVec radii = radii_of(outline->reader, element, frame);
    if (creal(size) <= 0 || cimag(size) <= 0) {
        return;
    }
    const bool is_round = creal(radii) > 0 && cimag(radii) > 0;
    const BtVec x = is_round ? fmin(creal(radii), creal(size) / 2) : 0;
    const BtVec y = bt_vec(0, is_round ? fmin(cimag(radii), cimag(size) / 2) : 0);
    const BtVec corners[] = {creal(size), size, bt_vec(0, cimag(size)), 0};
    const BtVec legs[] = {x, y, -x, -y, x}; /* from a rounding's start to its corner */
    bt_outline_move(outline, origin + x);
    for (int i = 0; i < 4; i++) {
        if (2 * cabs(legs[i]) < (i % 2 ? cimag(size) : creal(size))) {
            bt_outline_line(outline, origin + (corners[i] - legs[i]));
        }
        if (is_round) {
            bt_outline_arc(outline, -legs[i + 1], legs[i], G_PI / 2, origin + (corners[i] + legs[i + 1]));
        }
    }
    bt_outline_close(outline);
}

BtSvgShape bt_svg_shape(const char *name)
{
    static const struct {
        const char *name;
        BtSvgShape draw;
    } SHAPES[] = {{"path", draw_path},     {"line", draw_line},       {"polyline", draw_polyline}, {"rect", draw_rect},
                  {"circle", draw_circle}, {"ellipse", draw_ellipse}, {"polygon", draw_polygon}};
    for (gsize i = 0; i < G_N_ELEMENTS(SHAPES); i++) {
        if (g_str_equal(name, SHAPES[i].name)) {
            return SHAPES[i].draw;
        }
    }
    return NULL;
}
