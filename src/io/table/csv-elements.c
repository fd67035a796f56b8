/* The table of elements, from which track is set out and cams are milled: one row for each segment. */
#include "geom/fit/stretch.h"
#include "io/table/csv.h"

#include <glib/gi18n-lib.h>

typedef struct {
    const char *kind;
    bool is_defined;    /* by its row alone */
    BtVec centre;       /* of an arc, or of an involute's base circle */
    double base_radius; /* of an involute */
    double parameter;   /* a clothoid's A, whose square is the radius times the length from its straight end */
} Element;

static Element classify(const BtExported *outline, int index, double length)
{
    const BtSegment *segment = &outline->path->segments[index];
    const BtJet middle = bt_segment_jet(segment, 0.5);
    Element element = {segment->kind->name, true, bt_vec(NAN, NAN), NAN, NAN};
    if (outline->certificate->joins[index].is_straight) {
        element.kind = "line";
    } else if (bt_segment_is_circular(segment)) {
        element.kind = "arc";
        element.centre = bt_segment_position(segment, 0.5) + bt_left(middle.tangent) / middle.curvature;
    } else if (segment->kind->base_circle) {
        element.base_radius = segment->kind->base_circle(segment, &element.centre);
    } else if (g_str_equal(element.kind, "spiral") && fabs(middle.bend) * pow(length, 3) <= BT_SOLVER_RESIDUAL) {
        element.kind = "clothoid";
        element.parameter = 1 / sqrt(fabs(middle.slope));
    } else {
        element.is_defined = false;
    }
    return element;
}

/* Signed, and infinite where the element is straight. */
static double radius_at(const BtExported *outline, BtPlace place, double length)
{
    const double curvature = bt_csv_curvature(outline, place);
    return fabs(curvature) * length <= BT_SOLVER_RESIDUAL ? INFINITY : bt_csv_tidy_bend(1 / curvature);
}

bool bt_csv_elements(const BtCsvRows *rows, GError **error)
{
    const BtPath *path = rows->outline->path;
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    int undefined = 0;
    for (int i = 0; i < path->count; i++) {
        const BtPlace start = {i, 0};
        const BtPlace end = {i, 1};
        if (!bt_csv_begin_row(rows, start, error)) {
            return false;
        }
        const double length = path->starts[i + 1] - path->starts[i];
        const Element element = classify(rows->outline, i, length);
        bt_segment_signs(&path->segments[i], &signs);
        const BtVec from = bt_path_position(path, start);
        const BtVec to = bt_node_at(path, end).position;
        const double cells[] = {
            bt_csv_tidy_length(rows->outline, path->starts[i]),
            bt_csv_tidy_length(rows->outline, creal(from)),
            bt_csv_tidy_length(rows->outline, cimag(from)),
            bt_csv_tangent(rows->outline, start),
            bt_csv_tidy_length(rows->outline, length),
            signs.sides->len > 0 ? bt_csv_tidy_angle(bt_degrees(bt_measure_segment(&path->segments[i], &signs).turn))
                                 : 0,
            radius_at(rows->outline, start, length),
            radius_at(rows->outline, end, length),
            bt_csv_tidy_length(rows->outline, creal(element.centre)),
            bt_csv_tidy_length(rows->outline, cimag(element.centre)),
            bt_csv_tidy_length(rows->outline, element.base_radius),
            bt_csv_tidy_length(rows->outline, element.parameter),
            bt_csv_tidy_length(rows->outline, creal(to)),
            bt_csv_tidy_length(rows->outline, cimag(to)),
        };
        g_string_append_printf(rows->text, ",%s", element.kind);
        bt_csv_numbers(rows, cells, G_N_ELEMENTS(cells));
        undefined += !element.is_defined;
    }
    if (undefined > 0) {
        bt_export_note(
            rows->export, rows->curve,
            g_dngettext(GETTEXT_PACKAGE,
                        "%d element is no line, arc, clothoid or involute, so its row gives only its ends.",
                        "%d elements are no lines, arcs, clothoids or involutes, so their rows give only their ends.",
                        undefined),
            undefined);
    }
    return true;
}
