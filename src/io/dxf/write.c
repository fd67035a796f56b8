/* The entities of a DXF file: for each curve, a layer with splines, lines and arcs, or with one polyline. A
 * circle, an arc, an ellipse or any other figure is one entity. */
#include "geom/splice.h"
#include "io/dxf/skeleton.h"
#include "io/export/writers.h"

#include <glib/gi18n-lib.h>

enum {
    DEGREE = 3,
    SPLINE_IS_PLANAR = 8,
    /* A spline's count of knots is a 16-bit number, and this many cubics stay below it. */
    MOST_SPLINE_PIECES = 10000,
};

static const gsize MOST_LAYER_BYTES = 230;    /* of the 255 that a name may have; the rest is for a number */
static const gsize MOST_R12_LAYER_BYTES = 23; /* of 31 */

typedef struct {
    BtDxf *dxf;
    const BtPath *pieces;
    const char *layer;
    double scale;
} Pen;

static BtVec node(const Pen *pen, int index)
{
    const BtPath *pieces = pen->pieces;
    const bool is_end = index == pieces->count && !pieces->closed;
    return pen->scale *
           bt_path_position(pieces, is_end ? (BtPlace){index - 1, 1} : (BtPlace){index % pieces->count, 0});
}

/* 0 for an arc. */
static int degree_of(const Pen *pen, int index)
{
    const BtBezier *bezier = bt_segment_bezier(&pen->pieces->segments[index]);
    return bezier ? bezier->degree : 0;
}

static void add_line(const Pen *pen, int index)
{
    bt_dxf_entity(pen->dxf, "LINE", "AcDbLine", pen->layer);
    bt_dxf_point(pen->dxf, 10, node(pen, index), true);
    bt_dxf_point(pen->dxf, 11, node(pen, index + 1), true);
}

static double degrees_from_x(BtVec direction)
{
    return fmod(bt_degrees(carg(direction)) + 360, 360);
}

/* An ARC always runs counter-clockwise. */
static void add_circular(const Pen *pen, BtVec centre, double radius, BtVec from, BtVec to, bool is_whole)
{
    bt_dxf_entity(pen->dxf, is_whole ? "CIRCLE" : "ARC", "AcDbCircle", pen->layer);
    bt_dxf_point(pen->dxf, 10, centre, true);
    bt_dxf_put_number(pen->dxf, 40, radius);
    if (!is_whole) {
        bt_dxf_put_text(pen->dxf, 100, "AcDbArc");
        bt_dxf_put_number(pen->dxf, 50, degrees_from_x(from));
        bt_dxf_put_number(pen->dxf, 51, degrees_from_x(to));
    }
}

static void add_arc(const Pen *pen, int index)
{
    const BtJet jet = bt_path_jet(pen->pieces, (BtPlace){index, 0});
    const BtVec centre = node(pen, index) + pen->scale * bt_left(jet.tangent) / jet.curvature;
    const bool turns_right = jet.curvature < 0;
    add_circular(pen, centre, pen->scale / fabs(jet.curvature), node(pen, index + turns_right) - centre,
                 node(pen, index + !turns_right) - centre, false);
}

/* An ELLIPSE runs counter-clockwise too, from the end of its major axis. */
static void add_conic(const Pen *pen, BtEllipseArc arc, bool is_circular)
{
    const bool is_whole = bt_conic_is_whole(arc);
    if (bt_cross(arc.whole.u, arc.whole.v) < 0) {
        arc = (BtEllipseArc){{arc.whole.centre, arc.whole.u, -arc.whole.v}, -arc.to, -arc.from};
    }
    arc = is_circular ? arc : bt_conic_major_first(arc);
    const BtEllipse *whole = &arc.whole;
    if (is_circular) {
        add_circular(pen, pen->scale * whole->centre, pen->scale * cabs(whole->u), bt_ellipse_radius(whole, arc.from),
                     bt_ellipse_radius(whole, arc.to), is_whole);
        return;
    }
    bt_dxf_entity(pen->dxf, "ELLIPSE", "AcDbEllipse", pen->layer);
    bt_dxf_point(pen->dxf, 10, pen->scale * whole->centre, true);
    bt_dxf_point(pen->dxf, 11, pen->scale * whole->u, true);
    bt_dxf_put_number(pen->dxf, 40, cabs(whole->v) / cabs(whole->u));
    bt_dxf_put_number(pen->dxf, 41, is_whole ? 0 : bt_radians(degrees_from_x(bt_direction(arc.from))));
    bt_dxf_put_number(pen->dxf, 42, is_whole ? 2 * G_PI : bt_radians(degrees_from_x(bt_direction(arc.to))));
}

/* Triple knots make the control points those of the cubics, to the last bit. A line is raised to a cubic. */
static void add_spline(const Pen *pen, int first, int end)
{
    const int count = end - first;
    bt_dxf_entity(pen->dxf, "SPLINE", "AcDbSpline", pen->layer);
    bt_dxf_put_number(pen->dxf, 210, 0);
    bt_dxf_put_number(pen->dxf, 220, 0);
    bt_dxf_put_number(pen->dxf, 230, 1);
    bt_dxf_integer(pen->dxf, 70, SPLINE_IS_PLANAR);
    bt_dxf_integer(pen->dxf, 71, DEGREE);
    bt_dxf_integer(pen->dxf, 72, DEGREE * (count + 1) + 2);
    bt_dxf_integer(pen->dxf, 73, DEGREE * count + 1);
    bt_dxf_integer(pen->dxf, 74, 0);
    for (int i = 0; i <= count; i++) {
        for (int repeat = 0; repeat < DEGREE + (i == 0 || i == count); repeat++) {
            bt_dxf_put_number(pen->dxf, 40, i);
        }
    }
    for (int i = first; i < end; i++) {
        const BtBezier *piece = &pen->pieces->segments[i].bezier;
        for (int k = 0; k < DEGREE; k++) {
            const BtVec along_line = piece->control[0] + k * (piece->control[1] - piece->control[0]) / DEGREE;
            bt_dxf_point(pen->dxf, 10, pen->scale * (piece->degree == DEGREE ? piece->control[k] : along_line), true);
        }
    }
    bt_dxf_point(pen->dxf, 10, node(pen, end), true);
}

/* The piece after the smooth run of cubics that starts at `first`. */
static int end_of_spline(const Pen *pen, int first)
{
    static const double CORNER = G_PI / 180; /* as in the analysis */
    int end = first + 1;
    while (end < MIN(pen->pieces->count, first + MOST_SPLINE_PIECES) && degree_of(pen, end) == DEGREE &&
           fabs(bt_turn(bt_path_jet(pen->pieces, (BtPlace){end - 1, 1}).tangent,
                        bt_path_jet(pen->pieces, (BtPlace){end, 0}).tangent)) <= CORNER) {
        end++;
    }
    return end;
}

static void add_entities(const Pen *pen)
{
    for (int first = 0, end = 1; first < pen->pieces->count; first = end++) {
        if (degree_of(pen, first) == DEGREE) {
            end = end_of_spline(pen, first);
            add_spline(pen, first, end);
        } else {
            if (degree_of(pen, first) == 1) {
                add_line(pen, first);
            } else {
                add_arc(pen, first);
            }
        }
    }
}

static void add_polyline(const Pen *pen)
{
    const BtPath *pieces = pen->pieces;
    const int vertices = pieces->count + !pieces->closed;
    const bool is_old = pen->dxf->is_r12;
    bt_dxf_entity(pen->dxf, is_old ? "POLYLINE" : "LWPOLYLINE", "AcDbPolyline", pen->layer);
    if (is_old) {
        bt_dxf_integer(pen->dxf, 66, 1); /* its vertices follow */
        bt_dxf_point(pen->dxf, 10, 0, true);
    } else {
        bt_dxf_integer(pen->dxf, 90, vertices);
    }
    bt_dxf_integer(pen->dxf, 70, pieces->closed);
    for (int i = 0; i < vertices; i++) {
        if (is_old) {
            bt_dxf_entity(pen->dxf, "VERTEX", NULL, pen->layer);
        }
        bt_dxf_point(pen->dxf, 10, node(pen, i), is_old);
        if (i < pieces->count && degree_of(pen, i) == 0) {
            const double turn =
                bt_path_jet(pieces, (BtPlace){i, 0}).curvature * bt_segment_arc(&pieces->segments[i], 1);
            bt_dxf_put_number(pen->dxf, 42, tan(turn / 4));
        }
    }
    if (is_old) {
        bt_dxf_entity(pen->dxf, "SEQEND", NULL, pen->layer);
    }
}

/* In ASCII, with an escape for every other letter, and without the characters that a layer's name must not have. R12
 * has only capitals, digits, _ and -. */
static char *escape_name(const char *name, bool is_r12)
{
    GString *escaped = g_string_new(NULL);
    for (const char *at = name; *at && escaped->len < (is_r12 ? MOST_R12_LAYER_BYTES : MOST_LAYER_BYTES);
         at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (is_r12) {
            g_string_append_c(escaped, g_ascii_isalnum(*at) || *at == '-' ? g_ascii_toupper(*at) : '_');
        } else if (character > G_MAXUINT16 || strchr("<>/\\\":;?*|,=`^", *at)) {
            g_string_append_c(escaped, '_');
        } else if (character > '~') {
            g_string_append_printf(escaped, "\\U+%04X", character);
        } else {
            g_string_append_c(escaped, *at);
        }
    }
    return g_strchomp(g_string_free(escaped, FALSE));
}

/* Layers' names must differ in more than their case. `taken` holds those in use, folded. */
static char *name_layer(const BtExport *export, int curve, GHashTable *taken)
{
    g_autofree char *name = bt_export_curve_name(export, curve);
    g_autofree char *folded = g_utf8_casefold(name, -1);
    g_autofree char *stem = escape_name(name, export->is_r12);
    g_autofree char *key = export->is_r12 ? g_ascii_strdown(stem, -1) : escape_name(folded, false);
    if (*stem && g_hash_table_add(taken, g_strdup(key))) {
        return g_steal_pointer(&stem);
    }
    int number = curve + 1;
    while (!g_hash_table_add(taken, g_strdup_printf("%s_%d", key, number))) {
        number += bt_export_count(export);
    }
    return g_strdup_printf("%s_%d", stem, number);
}

static bool has_only_arcs(const BtPath *path)
{
    bool has = true;
    for (int i = 0; i < path->count && has; i++) {
        has = bt_segment_is_circular(&path->segments[i]);
    }
    return has;
}

static bool add_outline(Pen pen, BtExport *export, int curve, GError **error)
{
    const BtPath *path = bt_export_outline(export, curve)->path;
    const bool is_asked = export->arcs || export->lines || export->is_r12; /* to be a polyline */
    const bool is_whole = !is_asked && !export->extremes;
    BtEllipseArc arc;
    bool is_circular = false;
    if (is_whole && bt_path_is_conic(path, &arc, &is_circular)) {
        add_conic(&pen, arc, is_circular);
        bt_export_count_entity(export, curve);
        return true;
    }
    const bool is_figure = is_whole && bt_export_is_figure(export, curve) && path->count > 1;
    const bool is_polyline = is_asked || (is_figure && has_only_arcs(path));
    g_autoptr(BtPath) pieces = bt_export_fit(export, curve,
                                             export->lines ? BT_FIT_LINES
                                             : is_polyline ? BT_FIT_ARCS
                                             : is_figure   ? BT_FIT_CUBICS
                                                           : BT_FIT_CUBICS_AND_ARCS,
                                             error);
    pen.pieces = pieces;
    if (pieces && is_polyline) {
        add_polyline(&pen);
    } else if (pieces && is_figure && pieces->count <= MOST_SPLINE_PIECES) {
        add_spline(&pen, 0, pieces->count);
    } else if (pieces) {
        add_entities(&pen);
    }
    return pieces != NULL;
}

static GBytes *write_dxf(BtExport *export, GError **error)
{
    double scale = 1;
    const BtUnit unit = bt_export_shop_unit(export, &scale);
    g_auto(BtDxf) dxf = bt_dxf_begin(export->is_r12);
    g_autoptr(GPtrArray) layers = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_hash_table_add(taken, g_strdup("0"));
    g_hash_table_add(taken, g_strdup("defpoints")); /* a layer that is never plotted */
    for (int i = 0; i < bt_export_count(export); i++) {
        g_ptr_array_add(layers, name_layer(export, i, taken));
        if (!add_outline((Pen){&dxf, NULL, g_ptr_array_index(layers, i), scale}, export, i, error)) {
            return NULL;
        }
    }
    if (export->is_r12) {
        g_ptr_array_add(export->reports,
                        g_strdup_printf(_("R12 names no unit. Its numbers are in %s."), bt_unit_name(unit)));
    }
    const BtBox box = export->bounds;
    return bt_dxf_frame(&dxf, layers, unit,
                        (BtBox){scale * box.left, scale * box.bottom, scale * box.right, scale * box.top});
}

const BtFormat bt_format_dxf_out = {
    .extension = "dxf",
    .title = N_("DXF drawing"),
    .holds_curves = true,
    .write = write_dxf,
};
