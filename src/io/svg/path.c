/* Path data, as in SVG 1.1 §8.3 and, for arcs, §F.6. */
#include "io/svg/shapes.h"

/* Of the radius. An arc whose chord falls short of the diameter by less is a half: its centre moves by the square
 * root of the shortfall, so rounding alone would put kinks at its ends. */
static const double HALF_TURN_SLACK = 1e-12;

typedef struct {
    BtOutline *outline;
    const char *at;
    BtVec origin;    /* of the present command's coordinates */
    int last_degree; /* of the command before it, if that was a Bézier; else 0 */
    BtVec last_control;
} Path;

static bool read_places(Path *path, BtVec *places, int count)
{
    for (int i = 0; i < count; i++) {
        double x = 0;
        double y = 0;
        if (!bt_svg_number(&path->at, &x) || !bt_svg_number(&path->at, &y)) {
            return false;
        }
        places[i] = path->origin + bt_vec(x, y);
    }
    return true;
}

static bool read_flag(Path *path, bool *flag)
{
    if (*path->at != '0' && *path->at != '1') {
        return false;
    }
    *flag = *path->at++ == '1';
    bt_svg_skip_separator(&path->at);
    return true;
}

/* With `is_smooth`, the first control point mirrors the last one of the Bézier before it. */
static bool draw_bezier(Path *path, int degree, bool is_smooth)
{
    const BtVec from = path->outline->at;
    BtVec points[3] = {path->last_degree == degree ? 2 * from - path->last_control : from};
    if (!read_places(path, points + is_smooth, degree - is_smooth)) {
        return false;
    }
    bt_outline_bezier(path->outline, points, degree);
    path->last_control = points[MAX(degree - 2, 0)];
    return true;
}

static bool draw_upright(Path *path, bool is_horizontal)
{
    const BtVec from = path->outline->at;
    double value = 0;
    if (!bt_svg_number(&path->at, &value)) {
        return false;
    }
    bt_outline_line(path->outline, is_horizontal ? bt_vec(creal(path->origin) + value, cimag(from))
                                                 : bt_vec(creal(from), cimag(path->origin) + value));
    return true;
}

/* The ellipse has the half axes x and y. It is worked out where it is the unit circle. */
static void draw_elliptical(BtOutline *outline, BtVec x, BtVec y, bool is_large, bool is_rising, BtVec to)
{
    const BtVec half = (to - outline->at) / 2;
    const BtVec chord = bt_vec(bt_dot(half, x / cabs(x)) / cabs(x), bt_dot(half, y / cabs(y)) / cabs(y));
    const double sine = cabs(chord);
    const double small = sine >= 1 - HALF_TURN_SLACK ? G_PI : 2 * asin(sine);
    const double sweep = (is_large ? 2 * G_PI - small : small) * (is_rising ? 1 : -1);
    const BtVec u = -chord - bt_left(chord) * ((is_large == is_rising ? -1 : 1) / tan(small / 2));
    bt_outline_arc(outline, x * creal(u) + y * cimag(u), y * creal(u) - x * cimag(u), sweep, to);
}

static bool draw_arc(Path *path)
{
    double rx = 0;
    double ry = 0;
    double degrees = 0;
    bool is_large = false;
    bool is_rising = false;
    BtVec to = 0;
    if (!bt_svg_number(&path->at, &rx) || !bt_svg_number(&path->at, &ry) || !bt_svg_number(&path->at, &degrees) ||
        !read_flag(path, &is_large) || !read_flag(path, &is_rising) || !read_places(path, &to, 1)) {
        return false;
    }
    const BtVec axis = bt_direction(bt_radians(degrees));
    if (rx == 0 || ry == 0 || to == path->outline->at) {
        bt_outline_line(path->outline, to);
    } else {
        draw_elliptical(path->outline, axis * fabs(rx), bt_left(axis) * fabs(ry), is_large, is_rising, to);
    }
    return true;
}

static bool move(Path *path)
{
    BtVec to = 0;
    if (!read_places(path, &to, 1)) {
        return false;
    }
    bt_outline_move(path->outline, to);
    return true;
}

static bool obey(Path *path, char command)
{
    switch (command) {
    case 'M':
        return move(path);
    case 'Z':
        bt_outline_close(path->outline);
        return true;
    case 'L':
        return draw_bezier(path, 1, false);
    case 'H':
    case 'V':
        return draw_upright(path, command == 'H');
    case 'Q':
    case 'T':
        return draw_bezier(path, 2, command == 'T');
    case 'C':
    case 'S':
        return draw_bezier(path, 3, command == 'S');
    case 'A':
        return draw_arc(path);
    default:
        return false;
    }
}

/* The command that numbers without a letter continue; after Z there is none. */
static char implied_after(char command)
{
    return command == 'M' ? 'L' : command == 'm' ? 'l' : g_ascii_toupper(command) == 'Z' ? '\0' : command;
}

void bt_svg_draw_path(BtOutline *outline, const char *data, GArray *subpaths)
{
    Path path = {outline, data, .last_degree = 0};
    bt_svg_skip_separator(&path.at);
    bool starts_subpath = true;
    for (char last = '\0'; *path.at && bt_reader_goes_on(outline->reader);) {
        const BtSvgSubpath next = {outline->at, path.at, 0, g_ascii_isalpha(*path.at) ? '\0' : implied_after(last),
                                   false};
        const guint strokes = outline->strokes->len;
        const char command = g_ascii_isalpha(*path.at) ? *path.at++ : next.implied;
        const char kind = g_ascii_toupper(command);
        bt_svg_skip_separator(&path.at);
        path.origin = last && command != kind ? outline->at : 0;
        if ((!last && kind != 'M') || !obey(&path, kind)) {
            bt_reader_leave_out(outline->reader, BT_LEFT_FAULT);
            return;
        }
        if (subpaths && kind != 'M') {
            g_array_append_vals(subpaths, &next, starts_subpath);
            BtSvgSubpath *subpath = &g_array_index(subpaths, BtSvgSubpath, subpaths->len - 1);
            subpath->length = (int)(path.at - subpath->text);
            subpath->has_stroke |= outline->strokes->len > strokes;
        }
        starts_subpath = kind == 'M' || kind == 'Z';
        path.last_degree = strchr("CS", kind) ? 3 : strchr("QT", kind) ? 2 : 0;
        last = command;
    }
}
