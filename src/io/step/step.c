/* A STEP file (ISO 10303-21) of AP214: one part, whose shape is a wireframe with a B-spline or a conic for each curve.
 */
#include "geom/splice.h"
#include "io/export/writers.h"
#include "io/step/bspline.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int LIST_ITEMS_PER_LINE = 4; /* some readers take no line of more than 256 characters */
static const gsize MOST_STRING_LINE = 100;
static const double UNCERTAINTY_MM = 1e-7; /* the distance within which a reader may take two points for one */

typedef struct {
    GString *text;
    int last; /* the number of the latest instance */
} Step;

/* Writes an instance, and returns its number. */
static G_GNUC_PRINTF(2, 3) int add(Step *step, const char *format, ...)
{
    g_string_append_printf(step->text, "#%d=", ++step->last);
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(step->text, format, arguments);
    va_end(arguments);
    g_string_append(step->text, ";\n");
    return step->last;
}

/* A real must have a point, and a capital E. */
static BtDecimal real(double value)
{
    const BtDecimal exact = bt_decimal_exact(value);
    const int digits = (int)strcspn(exact.text, "e");
    const bool has_exponent = exact.text[digits] != '\0';
    BtDecimal written;
    g_snprintf(written.text, sizeof written.text, "%.*s%s%s%s", digits, exact.text, strchr(exact.text, '.') ? "" : ".",
               has_exponent ? "E" : "", exact.text + digits + has_exponent);
    return written;
}

/* A line end within a string is no part of it. */
static char *quote(const char *text)
{
    GString *quoted = g_string_new("'");
    gsize line = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        if (quoted->len - line > MOST_STRING_LINE) {
            line = g_string_append_c(quoted, '\n')->len;
        }
        const gunichar character = g_utf8_get_char(at);
        if (character > G_MAXUINT16) {
            g_string_append_printf(quoted, "\\X4\\%08X\\X0\\", character);
        } else if (character > '~') {
            g_string_append_printf(quoted, "\\X2\\%04X\\X0\\", character);
        } else if (*at == '\'' || *at == '\\') {
            g_string_append_printf(quoted, "%c%c", *at, *at);
        } else {
            g_string_append_c(quoted, *at);
        }
    }
    return g_string_free(g_string_append_c(quoted, '\''), FALSE);
}

static GString *next_item(GString *list, guint index)
{
    return g_string_append(list, index == 0 ? "" : index % LIST_ITEMS_PER_LINE == 0 ? ",\n" : ",");
}

static int add_point(Step *step, BtVec point)
{
    return add(step, "CARTESIAN_POINT('',(%s,%s,0.))", real(creal(point)).text, real(cimag(point)).text);
}

static int add_curve(Step *step, const BtPath *pieces, const char *name, double scale)
{
    g_auto(BtBSpline) spline = bt_bspline_of(pieces);
    g_autoptr(GString) points = g_string_new(NULL);
    for (guint i = 0; i < spline.control->len; i++) {
        g_string_append_printf(next_item(points, i), "#%d",
                               add_point(step, scale * g_array_index(spline.control, BtVec, i)));
    }
    g_autoptr(GString) multiplicities = g_string_new(NULL);
    g_autoptr(GString) knots = g_string_new(NULL);
    for (guint i = 0; i < spline.knots->len; i++) {
        g_string_append_printf(next_item(multiplicities, i), "%d", g_array_index(spline.multiplicities, int, i));
        g_string_append(next_item(knots, i), real(g_array_index(spline.knots, double, i)).text);
    }
    g_autofree char *label = quote(name);
    return add(step, "B_SPLINE_CURVE_WITH_KNOTS(%s,%d,\n(%s),\n.UNSPECIFIED.,%s,.U.,\n(%s),\n(%s),\n.UNSPECIFIED.)",
               label, spline.degree, points->str, pieces->closed ? ".T." : ".F.", multiplicities->str, knots->str);
}

/* One that runs clockwise is seen from below. */
static int add_conic(Step *step, BtEllipseArc arc, bool is_circular, const char *name, double scale)
{
    arc = is_circular ? arc : bt_conic_major_first(arc);
    const BtEllipse *whole = &arc.whole;
    const BtVec along = whole->u / cabs(whole->u);
    const int centre = add_point(step, scale * whole->centre);
    const int up = add(step, "DIRECTION('',(0.,0.,%s))", bt_cross(whole->u, whole->v) < 0 ? "-1." : "1.");
    const int right = add(step, "DIRECTION('',(%s,%s,0.))", real(creal(along)).text, real(cimag(along)).text);
    const int axes = add(step, "AXIS2_PLACEMENT_3D('',#%d,#%d,#%d)", centre, up, right);
    g_autofree char *label = quote(name);
    const BtDecimal a = real(scale * cabs(whole->u));
    const int conic = is_circular
                          ? add(step, "CIRCLE(%s,#%d,%s)", label, axes, a.text)
                          : add(step, "ELLIPSE(%s,#%d,%s,%s)", label, axes, a.text, real(scale * cabs(whole->v)).text);
    if (bt_conic_is_whole(arc)) {
        return conic;
    }
    const int from = add_point(step, scale * (whole->centre + bt_ellipse_radius(whole, arc.from)));
    const int to = add_point(step, scale * (whole->centre + bt_ellipse_radius(whole, arc.to)));
    return add(step, "TRIMMED_CURVE(%s,#%d,(#%d),(#%d),.T.,.CARTESIAN.)", label, conic, from, to);
}

/* Returns the number of its instance, or 0. */
static int add_outline(Step *step, BtExport *export, int curve, double scale, GError **error)
{
    g_autofree char *name = bt_export_curve_name(export, curve);
    BtEllipseArc arc;
    bool is_circular = false;
    if (export->spans == 0 && bt_export_is_figure(export, curve) &&
        bt_path_is_conic(bt_export_outline(export, curve)->path, &arc, &is_circular)) {
        bt_export_count_entity(export, curve);
        return add_conic(step, arc, is_circular, name, scale);
    }
    g_autoptr(BtPath) pieces = bt_export_fit(export, curve, export->spans > 0 ? BT_FIT_LIGHT : BT_FIT_QUINTICS, error);
    return pieces ? add_curve(step, pieces, name, scale) : 0;
}

static int add_length_unit(Step *step, BtUnit unit)
{
    const char *prefix = unit == BT_UNIT_M ? "$" : unit == BT_UNIT_CM ? ".CENTI." : ".MILLI.";
    const int metric = add(step, "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(%s,.METRE.))", prefix);
    if (unit != BT_UNIT_IN) {
        return metric;
    }
    const int size =
        add(step, "LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),#%d)", real(bt_unit_millimetres(unit)).text, metric);
    const int dimensions = add(step, "DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)");
    return add(step, "(CONVERSION_BASED_UNIT('INCH',#%d) LENGTH_UNIT() NAMED_UNIT(#%d))", size, dimensions);
}

static int add_context(Step *step, BtUnit unit)
{
    const int length = add_length_unit(step, unit);
    const int angle = add(step, "(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))");
    const int solid_angle = add(step, "(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())");
    const int uncertainty =
        add(step, "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(%s),#%d,'distance_accuracy_value','')",
            real(UNCERTAINTY_MM / bt_unit_millimetres(unit)).text, length);
    return add(step,
               "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((#%d))\n"
               "GLOBAL_UNIT_ASSIGNED_CONTEXT((#%d,#%d,#%d)) REPRESENTATION_CONTEXT('','3D'))",
               uncertainty, length, angle, solid_angle);
}

/* Readers find a shape through the product that it defines. */
static void add_product(Step *step, const char *name, int shape)
{
    const int application = add(step, "APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
    add(step, "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,#%d)", application);
    const int discipline = add(step, "PRODUCT_CONTEXT('',#%d,'mechanical')", application);
    g_autofree char *label = quote(name);
    const int product = add(step, "PRODUCT(%s,\n%s,'',(#%d))", label, label, discipline);
    add(step, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#%d))", product);
    const int version = add(step, "PRODUCT_DEFINITION_FORMATION('','',#%d)", product);
    const int stage = add(step, "PRODUCT_DEFINITION_CONTEXT('part definition',#%d,'design')", application);
    const int definition = add(step, "PRODUCT_DEFINITION('design','',#%d,#%d)", version, stage);
    const int defined = add(step, "PRODUCT_DEFINITION_SHAPE('','',#%d)", definition);
    add(step, "SHAPE_DEFINITION_REPRESENTATION(#%d,#%d)", defined, shape);
}

static int add_wireframe(Step *step, const char *curves, BtUnit unit)
{
    const int set = add(step, "GEOMETRIC_CURVE_SET('',(%s))", curves);
    const int origin = add(step, "CARTESIAN_POINT('',(0.,0.,0.))");
    const int up = add(step, "DIRECTION('',(0.,0.,1.))");
    const int right = add(step, "DIRECTION('',(1.,0.,0.))");
    const int axes = add(step, "AXIS2_PLACEMENT_3D('',#%d,#%d,#%d)", origin, up, right);
    const int context = add_context(step, unit);
    return add(step, "GEOMETRICALLY_BOUNDED_WIREFRAME_SHAPE_REPRESENTATION('',(#%d,#%d),#%d)", axes, set, context);
}

static GString *header_new(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *stamp = g_date_time_format(now, "%Y-%m-%dT%H:%M:%SZ");
    GString *text = g_string_new("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Plane curves'),'2;1');\n");
    g_string_append_printf(text, "FILE_NAME('','%s',(''),(''),'Batten %s','Batten','');\n", stamp, BT_VERSION);
    return g_string_append(text, "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n");
}

static GBytes *write_step(BtExport *export, GError **error)
{
    double scale = 1;
    const BtUnit unit = bt_export_shop_unit(export, &scale);
    g_autoptr(GString) text = header_new();
    g_autoptr(GString) curves = g_string_new(NULL);
    Step step = {text, 0};
    for (int i = 0; i < bt_export_count(export); i++) {
        const int instance = add_outline(&step, export, i, scale, error);
        if (!instance) {
            return NULL;
        }
        g_string_append_printf(next_item(curves, i), "#%d", instance);
    }
    g_autofree char *name = bt_export_count(export) == 1 ? bt_export_curve_name(export, 0) : g_strdup(_("Curves"));
    add_product(&step, name, add_wireframe(&step, curves->str, unit));
    return g_string_free_to_bytes(g_string_append(g_steal_pointer(&text), "ENDSEC;\nEND-ISO-10303-21;\n"));
}

const BtFormat bt_format_step = {
    .extension = "step",
    .alias = "stp",
    .title = N_("STEP wireframe"),
    .holds_curves = true,
    .write = write_step,
};
