#include "io/svg/values.h"

#include "numeric/decimal.h"

enum {
    MOST_NUMBER_BYTES = 400, /* more than any double needs */
    MOST_ARGUMENTS = 6,
};

static const char BLANKS[] = " \t\n\r\f";
static const char DIGITS[] = "0123456789";

void bt_svg_skip_separator(const char **at)
{
    *at += strspn(*at, BLANKS);
    *at += **at == ',';
    *at += strspn(*at, BLANKS);
}

/* A number ends where it cannot go on, so “1.5.5-2” is three, and “2em” has no exponent. */
static bool read_number(const char **at, double *value)
{
    const char *start = *at + strspn(*at, BLANKS);
    const char *end = start + (*start == '-' || *start == '+');
    end += strspn(end, DIGITS);
    end += *end == '.' ? 1 + strspn(end + 1, DIGITS) : 0;
    if (*end == 'e' || *end == 'E') {
        const char *exponent = end + 1 + (end[1] == '-' || end[1] == '+');
        end = g_ascii_isdigit(*exponent) ? exponent + strspn(exponent, DIGITS) : end;
    }
    char text[MOST_NUMBER_BYTES + 1];
    const gsize length = end - start <= MOST_NUMBER_BYTES ? end - start : 0;
    memcpy(text, start, length);
    text[length] = '\0';
    const bool is_number = bt_decimal_parse(text, value);
    *at = is_number ? end : *at;
    return is_number;
}

bool bt_svg_number(const char **at, double *value)
{
    if (!read_number(at, value)) {
        return false;
    }
    bt_svg_skip_separator(at);
    return true;
}

double bt_svg_length(const char *text, double whole, double font_size)
{
    const double mm = 1 / bt_unit_millimetres(BT_UNIT_PX);
    const struct {
        const char *name;
        double size;
    } units[] = {
        {"", 1},    {"px", 1},     {"mm", mm},         {"cm", 10 * mm},   {"in", 96},           {"pt", 4.0 / 3},
        {"pc", 16}, {"q", mm / 4}, {"%", whole / 100}, {"em", font_size}, {"ex", font_size / 2}};
    double value = 0;
    if (!read_number(&text, &value)) {
        return NAN;
    }
    text += strspn(text, BLANKS);
    for (gsize i = 0; i < G_N_ELEMENTS(units); i++) {
        const gsize length = strlen(units[i].name);
        if (g_ascii_strncasecmp(text, units[i].name, length) == 0 && !text[length + strspn(text + length, BLANKS)]) {
            return value * units[i].size;
        }
    }
    return NAN;
}

double bt_svg_length_of(BtReader *reader, const BtXmlElement *element, const char *name, const BtSvgFrame *frame)
{
    const char *text = bt_xml_attribute(element, name);
    if (!text || g_str_equal(text, "auto")) {
        return NAN;
    }
    const double whole = strpbrk(name, "xw")   ? creal(frame->size)
                         : strpbrk(name, "yh") ? cimag(frame->size)
                                               : cabs(frame->size) / G_SQRT2;
    const double length = bt_svg_length(text, whole, frame->font_size);
    if (isnan(length)) {
        bt_reader_leave_out(reader, BT_LEFT_FAULT);
    }
    return length;
}

BtVec bt_svg_place_of(BtReader *reader, const BtXmlElement *element, const char *x, const char *y,
                      const BtSvgFrame *frame)
{
    const double across = bt_svg_length_of(reader, element, x, frame);
    const double down = bt_svg_length_of(reader, element, y, frame);
    return bt_vec(isnan(across) ? 0 : across, isnan(down) ? 0 : down);
}

static bool one_transform(const char *name, const double *a, int count, BtAffine *matrix)
{
    if (g_str_equal(name, "matrix") && count == 6) {
        *matrix = (BtAffine){bt_vec(a[0], a[1]), bt_vec(a[2], a[3]), bt_vec(a[4], a[5])};
    } else if (g_str_equal(name, "translate") && (count == 1 || count == 2)) {
        *matrix = bt_translation(bt_vec(a[0], a[1]));
    } else if (g_str_equal(name, "scale") && (count == 1 || count == 2)) {
        *matrix = bt_scaling(0, a[0], a[count - 1]);
    } else if (g_str_equal(name, "rotate") && (count == 1 || count == 3)) {
        *matrix = bt_rotation(bt_vec(a[1], a[2]), a[0]);
    } else if (g_str_equal(name, "skewX") && count == 1) {
        *matrix = (BtAffine){1, bt_vec(tan(bt_radians(a[0])), 1), 0};
    } else if (g_str_equal(name, "skewY") && count == 1) {
        *matrix = (BtAffine){bt_vec(1, tan(bt_radians(a[0]))), I, 0};
    } else {
        return false;
    }
    return true;
}

bool bt_svg_transform(const char *text, BtAffine *matrix)
{
    *matrix = bt_translation(0);
    for (bt_svg_skip_separator(&text); *text && !g_str_equal(text, "none"); bt_svg_skip_separator(&text)) {
        const gsize length = strcspn(text, "(");
        if (!text[length]) {
            return false;
        }
        g_autofree char *name = g_strchomp(g_strndup(text, length));
        double arguments[MOST_ARGUMENTS] = {0};
        int count = 0;
        text += length + 1;
        while (count < MOST_ARGUMENTS && bt_svg_number(&text, &arguments[count])) {
            count++;
        }
        BtAffine step;
        if (*text++ != ')' || !one_transform(name, arguments, count, &step)) {
            return false;
        }
        *matrix = bt_affine_then(step, *matrix);
    }
    return true;
}

bool bt_svg_view_box(BtReader *reader, const BtXmlElement *element, BtVec *corner, BtVec *size)
{
    const char *text = bt_xml_attribute(element, "viewBox");
    if (!text) {
        return false;
    }
    double box[4] = {0};
    int count = 0;
    while (count < 4 && bt_svg_number(&text, &box[count])) {
        count++;
    }
    if (count < 4 || *text || box[2] <= 0 || box[3] <= 0) {
        bt_reader_leave_out(reader, BT_LEFT_FAULT);
        return false;
    }
    *corner = bt_vec(box[0], box[1]);
    *size = bt_vec(box[2], box[3]);
    return true;
}

BtAffine bt_svg_fit(const BtXmlElement *element, BtVec corner, BtVec size, BtVec viewport)
{
    const char *aspect = bt_xml_attribute(element, "preserveAspectRatio");
    aspect = aspect ? aspect : "";
    double x = creal(viewport) / creal(size);
    double y = cimag(viewport) / cimag(size);
    if (!strstr(aspect, "none")) {
        x = y = strstr(aspect, "slice") ? fmax(x, y) : fmin(x, y);
    }
    const double across = strstr(aspect, "xMin") ? 0 : strstr(aspect, "xMax") ? 1 : 0.5;
    const double down = strstr(aspect, "YMin") ? 0 : strstr(aspect, "YMax") ? 1 : 0.5;
    return (BtAffine){x, bt_vec(0, y),
                      bt_vec(across * (creal(viewport) - x * creal(size)) - x * creal(corner),
                             down * (cimag(viewport) - y * cimag(size)) - y * cimag(corner))};
}
