#include "io/dxf/shapes.h"

/* The format's “arbitrary axis algorithm” takes a normal this near the z axis for an upright one. */
static const double NEARLY_UPRIGHT = 1.0 / 64;
/* Radians. A sweep this near a full turn is one; 2π is often written with six decimals. */
static const double FULL_TURN_SLACK = 1e-6;
/* In any unit. A smaller height or tilt is rounding. */
static const double LEAST_DEPTH = 1e-9;

enum {
    POLYLINE_CLOSED = 1,
    POLYLINE_IN_SPACE = 8,
    POLYLINE_MESH = 16,
    POLYLINE_FACES = 64,
    VERTEX_OF_FRAME = 16, /* it steers a fitted polyline, but does not lie on it */
};

typedef struct {
    double x, y, z;
} Vector;

static Vector cross(Vector a, Vector b)
{
    return (Vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static Vector unit(Vector v)
{
    const double size = hypot(hypot(v.x, v.y), v.z);
    return size > 0 ? (Vector){v.x / size, v.y / size, v.z / size} : (Vector){0, 0, 1};
}

static BtVec from_above(Vector v)
{
    return bt_vec(v.x, v.y);
}

static double number(const BtOutline *outline, BtDxfRecord entity, int code)
{
    return bt_dxf_number(outline->reader, entity, code, 0);
}

static Vector vector(const BtOutline *outline, BtDxfRecord entity, int code)
{
    return (Vector){number(outline, entity, code), number(outline, entity, code + 10),
                    number(outline, entity, code + 20)};
}

static void count_depth(const BtOutline *outline, double depth)
{
    if (fabs(depth) > LEAST_DEPTH) {
        bt_reader_leave_out(outline->reader, BT_LEFT_DEPTH);
    }
}

void bt_dxf_enter_plane(BtOutline *outline, BtDxfRecord entity, double elevation)
{
    const Vector normal = unit(vector(outline, entity, 210));
    const bool is_upright = fabs(normal.x) < NEARLY_UPRIGHT && fabs(normal.y) < NEARLY_UPRIGHT;
    const Vector x = unit(cross(is_upright ? (Vector){0, 1, 0} : (Vector){0, 0, 1}, normal));
    bt_outline_transform(outline,
                         (BtAffine){from_above(x), from_above(cross(normal, x)), elevation * from_above(normal)});
    count_depth(outline, fabs(elevation) + cabs(from_above(normal)));
}

static void draw_line(BtOutline *outline, BtDxfRecord entity)
{
    const Vector from = vector(outline, entity, 10);
    const Vector to = vector(outline, entity, 11);
    count_depth(outline, fabs(from.z) + fabs(to.z));
    bt_outline_move(outline, from_above(from));
    bt_outline_line(outline, from_above(to));
}

void bt_dxf_draw_sweep(BtOutline *outline, BtVec centre, BtVec u, BtVec v, double start, double end)
{
    const double rest = remainder(end - start, 2 * G_PI);
    const BtVec first = u * cos(start) + v * sin(start);
    const BtVec second = v * cos(start) - u * sin(start);
    if (fabs(rest) <= FULL_TURN_SLACK && fabs(end - start) > G_PI) {
        bt_outline_ellipse(outline, centre, first, second);
    } else {
        bt_outline_move(outline, centre + first);
        bt_outline_arc(outline, first, second, rest < 0 ? rest + 2 * G_PI : rest, centre + u * cos(end) + v * sin(end));
    }
}

static void draw_round(BtOutline *outline, BtDxfRecord entity, double start, double end)
{
    const Vector centre = vector(outline, entity, 10);
    const double radius = fabs(number(outline, entity, 40));
    bt_dxf_enter_plane(outline, entity, centre.z);
    bt_dxf_draw_sweep(outline, from_above(centre), radius, bt_vec(0, radius), start, end);
}

static void draw_circle(BtOutline *outline, BtDxfRecord entity)
{
    draw_round(outline, entity, 0, 2 * G_PI);
}

static void draw_arc(BtOutline *outline, BtDxfRecord entity)
{
    draw_round(outline, entity, bt_radians(number(outline, entity, 50)),
               bt_radians(bt_dxf_number(outline->reader, entity, 51, 360)));
}

static void draw_ellipse(BtOutline *outline, BtDxfRecord entity)
{
    const Vector centre = vector(outline, entity, 10);
    const Vector major = vector(outline, entity, 11);
    const Vector normal = unit(vector(outline, entity, 210));
    const BtVec minor = bt_dxf_number(outline->reader, entity, 40, 1) * from_above(cross(normal, major));
    const double start = number(outline, entity, 41);
    const double end = bt_dxf_number(outline->reader, entity, 42, 2 * G_PI);
    count_depth(outline, fabs(centre.z) + cabs(from_above(normal)));
    bt_dxf_draw_sweep(outline, from_above(centre), from_above(major), minor, start,
                      end == start ? start + 2 * G_PI : end);
}

typedef struct {
    BtVec place;
    double bulge; /* of the span that starts here: the tangent of a quarter of its turn */
} Vertex;

static void draw_vertices(BtOutline *outline, const GArray *list, bool closed)
{
    const Vertex *vertices = (const Vertex *)list->data;
    const int count = (int)list->len;
    if (count < 2) {
        bt_reader_leave_out(outline->reader, BT_LEFT_LONE_POINT);
        return;
    }
    bt_outline_move(outline, vertices[0].place);
    for (int i = 1; i < count + (closed && vertices[count - 1].place != vertices[0].place); i++) {
        bt_outline_turn(outline, 4 * atan(vertices[i - 1].bulge), vertices[i % count].place);
    }
}

static void draw_light_polyline(BtOutline *outline, BtDxfRecord entity)
{
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(Vertex));
    for (const BtDxfPair *pair = entity + 1; pair->code != 0; pair++) {
        Vertex *last = vertices->len ? &g_array_index(vertices, Vertex, vertices->len - 1) : NULL;
        if (pair->code == 10) {
            g_array_append_val(vertices, ((Vertex){bt_dxf_value(outline->reader, pair), 0}));
        } else if (pair->code == 20 && last) {
            last->place = bt_vec(creal(last->place), bt_dxf_value(outline->reader, pair));
        } else if (pair->code == 42 && last) {
            last->bulge = bt_dxf_value(outline->reader, pair);
        }
    }
    bt_dxf_enter_plane(outline, entity, number(outline, entity, 38));
    draw_vertices(outline, vertices, bt_dxf_has_flag(outline->reader, entity, 70, POLYLINE_CLOSED));
}

static void draw_polyline(BtOutline *outline, BtDxfRecord entity)
{
    BtReader *reader = outline->reader;
    if (bt_dxf_has_flag(reader, entity, 70, POLYLINE_MESH) || bt_dxf_has_flag(reader, entity, 70, POLYLINE_FACES)) {
        bt_reader_leave_out(reader, BT_LEFT_OTHER);
        return;
    }
    g_autoptr(GArray) vertices = g_array_new(FALSE, FALSE, sizeof(Vertex));
    double depth = 0;
    for (BtDxfRecord vertex = bt_dxf_next(entity); bt_dxf_is(vertex, "VERTEX"); vertex = bt_dxf_next(vertex)) {
        if (!bt_dxf_has_flag(reader, vertex, 70, VERTEX_OF_FRAME)) {
            g_array_append_val(vertices, ((Vertex){bt_dxf_place(reader, vertex, 10), number(outline, vertex, 42)}));
            depth = fmax(depth, fabs(number(outline, vertex, 30)));
        }
    }
    if (bt_dxf_has_flag(reader, entity, 70, POLYLINE_IN_SPACE)) {
        count_depth(outline, depth);
    } else {
        bt_dxf_enter_plane(outline, entity, number(outline, entity, 30));
    }
    draw_vertices(outline, vertices, bt_dxf_has_flag(reader, entity, 70, POLYLINE_CLOSED));
}

static const struct {
    const char *type;
    void (*draw)(BtOutline *outline, BtDxfRecord entity);
} SHAPES[] = {
    {"LINE", draw_line},
    {"ARC", draw_arc},
    {"CIRCLE", draw_circle},
    {"ELLIPSE", draw_ellipse},
    {"POLYLINE", draw_polyline},
    {"LWPOLYLINE", draw_light_polyline},
    {"SPLINE", bt_dxf_draw_spline},
};

bool bt_dxf_draw(BtOutline *outline, BtDxfRecord entity)
{
    for (gsize i = 0; i < G_N_ELEMENTS(SHAPES); i++) {
        if (bt_dxf_is(entity, SHAPES[i].type)) {
            SHAPES[i].draw(outline, entity);
            bt_outline_lift(outline);
            return true;
        }
    }
    return false;
}
