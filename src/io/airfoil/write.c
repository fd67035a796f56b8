/* Selig's order, with a unit chord. Along each surface the points follow a cosine in arc length, so they are dense at
 * the nose and at the trailing edge. */
#include "io/export/writers.h"

#include "geom/index.h"
#include "numeric/roots.h"

#include <glib/gi18n-lib.h>

enum {
    SURFACE_STEPS = 100,
    SEARCH_STEPS = 2048,
    DECIMALS = 8,
};

static const double TAIL_SHARE = 0.1;    /* of the width; the surfaces end within it of the greatest x */
static const double NORMAL_SLACK = 0.02; /* a section this near to running from x = 0 to 1 is written as it is */
static const double FAR_SHARE = 1e4;     /* of the length; what is nearest to a place so far right has the greatest x */

/* The surfaces run from one arc length to another, which on a loop may lie a lap further on. */
typedef struct {
    const BtPath *path;
    double from, nose, to;
} Section;

static BtPlace place_at(const BtPath *path, double s)
{
    return bt_path_place(path, s > bt_path_length(path) ? s - bt_path_length(path) : s, BT_LEAVING);
}

static BtVec position_at(const BtPath *path, double s)
{
    return bt_path_position(path, place_at(path, s));
}

/* A loop's surfaces are its longest stretch between corners at the tail. Without one, it opens at its greatest x. */
static Section surfaces_of(const BtExported *outline, BtBox box)
{
    const BtPath *path = outline->path;
    const double length = bt_path_length(path);
    Section section = {path, .to = path->closed ? 0 : length};
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; path->closed && i < path->count; i++) {
        if (outline->certificate->joins[i].is_corner &&
            creal(position_at(path, path->starts[i])) >= box.right - TAIL_SHARE * (box.right - box.left)) {
            g_array_append_val(corners, path->starts[i]);
        }
    }
    if (path->closed && corners->len == 0) {
        g_array_append_val(
            corners,
            ((double){bt_path_arc(path, bt_path_nearest(path, bt_vec(box.right + FAR_SHARE * length, box.top)))}));
    }
    for (guint i = 0; i < corners->len; i++) {
        const double from = g_array_index(corners, double, i);
        const double to =
            i + 1 < corners->len ? g_array_index(corners, double, i + 1) : g_array_index(corners, double, 0) + length;
        section = to - from > section.to - section.from ? (Section){path, .from = from, .to = to} : section;
    }
    return section;
}

typedef struct {
    const BtPath *path;
    BtVec tail;
} Search;

static double receding(double s, void *data)
{
    const Search *search = data;
    return bt_dot(position_at(search->path, s) - search->tail,
                  bt_path_jet(search->path, place_at(search->path, s)).tangent);
}

/* The place that is farthest from the trailing edge. */
static double nose_of(const Section *section, BtVec tail)
{
    const double step = (section->to - section->from) / SEARCH_STEPS;
    double nose = section->from + step;
    for (int i = 2; i < SEARCH_STEPS; i++) {
        const double s = section->from + i * step;
        nose = cabs(position_at(section->path, s) - tail) > cabs(position_at(section->path, nose) - tail) ? s : nose;
    }
    Search search = {section->path, tail};
    return receding(nose - step, &search) > 0 && receding(nose + step, &search) < 0
               ? bt_find_root(receding, &search, nose - step, nose + step, BT_SOLVER_RESIDUAL * step)
               : nose;
}

static void add_points(BtExport *export, const Section *section, bool is_reversed)
{
    for (int i = 0; i <= 2 * SURFACE_STEPS; i++) {
        const int step = (is_reversed ? -1 : 1) * (i - SURFACE_STEPS);
        const double share = (1 - cos(G_PI * step / SURFACE_STEPS)) / 2;
        const BtVec place = position_at(
            section->path, section->nose + share * ((step < 0 ? section->from : section->to) - section->nose));
        g_array_append_val(export->nodes, place);
        export->rows++;
    }
}

static GBytes *write_airfoil(BtExport *export, GError **error)
{
    if (bt_export_count(export) > 1) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_VALUE,
                            _("an airfoil is one curve; choose the one to export"));
        return NULL;
    }
    const BtExported *outline = bt_export_outline(export, 0);
    const BtBox box = export->bounds;
    Section section = surfaces_of(outline, box);
    const BtVec ends[] = {position_at(section.path, section.from), position_at(section.path, section.to)};
    if (!(fmin(creal(ends[0]), creal(ends[1])) > box.right - TAIL_SHARE * (box.right - box.left))) {
        g_set_error_literal(
            error, BT_IO_ERROR, BT_IO_ERROR_VALUE,
            _("an airfoil runs from its trailing edge, at the right, round the nose and back; this curve does not"));
        return NULL;
    }
    const BtVec tail = (ends[0] + ends[1]) / 2;
    section.nose = nose_of(&section, tail);
    const bool is_normal = fabs(box.left) <= NORMAL_SLACK && fabs(box.right - 1) <= NORMAL_SLACK;
    const BtVec origin = is_normal ? 0 : position_at(section.path, section.nose);
    const BtVec chord = is_normal ? 1 : tail - origin;
    if (!is_normal) {
        bt_export_report(export, 0, _("Its chord of %s %s, at %s°, is written from (0, 0) to (1, 0)."),
                         bt_decimal_rounded(cabs(chord), 6).text, bt_unit_name(export->document->unit),
                         bt_decimal_rounded(round(100 * bt_degrees(carg(chord))) / 100 + 0.0, 5).text);
    }
    add_points(export, &section, outline->certificate->measures.area < 0);

    g_autofree char *name = bt_export_curve_name(export, 0);
    GString *text =
        g_string_new(g_ascii_isalpha(*name) || (guchar)*name >= 0x80 ? "" : "Airfoil "); /* numbers would be a point */
    g_string_append_printf(text, "%s\n", name);
    for (guint i = 0; i < export->nodes->len; i++) {
        const BtVec place = (g_array_index(export->nodes, BtVec, i) - origin) / chord;
        g_string_append_printf(text, "%11s %11s\n", bt_decimal_fixed(creal(place), DECIMALS).text,
                               bt_decimal_fixed(cimag(place), DECIMALS).text);
    }
    return g_string_free_to_bytes(text);
}

const BtFormat bt_format_airfoil_out = {
    .extension = "dat",
    .title = N_("Airfoil"),
    .holds_curves = true,
    .write = write_airfoil,
};
