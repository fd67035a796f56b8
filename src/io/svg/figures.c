#include "io/svg/figures.h"

#include "geom/splice.h"
#include "kinds/figure.h"

static void append(GString *text, const char *name, double value)
{
    g_string_append_printf(text, " %s=\"%s\"", name, bt_decimal_exact(value + 0.0).text);
}

/* Returns the half axes along x and y before the turn. A shape that is level or upright needs none. */
static BtVec append_turn(GString *text, BtEllipse frame)
{
    if (creal(frame.u) != 0 && cimag(frame.u) != 0) {
        g_string_append_printf(text, " transform=\"rotate(%s %s %s)\"",
                               bt_decimal_exact(bt_degrees(carg(frame.u))).text,
                               bt_decimal_exact(creal(frame.centre)).text, bt_decimal_exact(cimag(frame.centre)).text);
    }
    return creal(frame.u) == 0 ? bt_vec(cabs(frame.v), cabs(frame.u)) : bt_vec(cabs(frame.u), cabs(frame.v));
}

static BtEllipse on_page(BtEllipse frame, BtAffine to_page)
{
    return (BtEllipse){bt_affine_position(to_page, frame.centre), bt_affine_vector(to_page, frame.u),
                       bt_affine_vector(to_page, frame.v)};
}

static const char *append_conic(GString *text, BtEllipseArc arc, bool is_circular)
{
    const BtEllipse *whole = &arc.whole;
    const double sweep = arc.to - arc.from;
    if (sweep >= 2 * G_PI * (1 - BT_SOLVER_RESIDUAL)) {
        append(text, "cx", creal(whole->centre));
        append(text, "cy", cimag(whole->centre));
        const BtVec radii = is_circular ? cabs(whole->u) : append_turn(text, *whole);
        append(text, is_circular ? "r" : "rx", creal(radii));
        if (!is_circular) {
            append(text, "ry", cimag(radii));
        }
        return is_circular ? "circle" : "ellipse";
    }
    const int parts = (int)ceil(sweep / (0.75 * G_PI)); /* two ends fix an arc poorly near a half or a whole turn */
    for (int i = 0; i <= parts; i++) {
        const BtVec place = whole->centre + bt_ellipse_radius(whole, arc.from + i * sweep / parts);
        if (i > 0) {
            g_string_append_printf(text, " A %s %s %s 0 %d", bt_decimal_exact(cabs(whole->u)).text,
                                   bt_decimal_exact(cabs(is_circular ? whole->u : whole->v)).text,
                                   bt_decimal_exact(is_circular ? 0 : bt_degrees(carg(whole->u))).text,
                                   bt_cross(whole->u, whole->v) > 0);
        }
        g_string_append_printf(text, "%s %s %s", i == 0 ? " d=\"M" : "", bt_decimal_exact(creal(place)).text,
                               bt_decimal_exact(cimag(place)).text);
    }
    g_string_append_c(text, '"');
    return "path";
}

/* NULL unless its corners are sharp or plain arcs. */
static const char *append_rectangle(GString *text, const BtResult *result, BtEllipse frame, double scale)
{
    const BtFilletMark *fillet =
        result->fillets && result->fillets->len > 0 ? &g_array_index(result->fillets, BtFilletMark, 0) : NULL;
    if (fillet && fillet->transition[0] + fillet->transition[1] > 0) {
        return NULL;
    }
    const BtVec half = append_turn(text, frame);
    append(text, "x", creal(frame.centre - half));
    append(text, "y", cimag(frame.centre - half));
    append(text, "width", 2 * creal(half));
    append(text, "height", 2 * cimag(half));
    if (fillet) {
        append(text, "rx", scale * fillet->radius);
    }
    return "rect";
}

char *bt_svg_figure(const BtExport *export, int curve, BtAffine to_page, const char **tag)
{
    const BtResult *result = bt_export_result(export, curve);
    const BtFigure *figure = bt_item_figure(bt_export_item(export, curve));
    g_autoptr(GString) text = g_string_new(NULL);
    BtEllipseArc arc;
    bool is_circular = false;
    *tag = NULL;
    if (!bt_export_is_figure(export, curve) || export->extremes) {
        return NULL;
    }
    if (bt_path_is_conic(bt_export_outline(export, curve)->path, &arc, &is_circular)) {
        arc.whole = on_page(arc.whole, to_page);
        *tag = append_conic(text, arc, is_circular);
    } else if (figure && figure->form == BT_FIGURE_RECTANGLE && !result->is_trimmed && !bt_export_is_parallel(export)) {
        *tag = append_rectangle(text, result, on_page(bt_figure_frame(figure), to_page), cabs(to_page.x));
    }
    return *tag ? g_string_free(g_steal_pointer(&text), FALSE) : NULL;
}
