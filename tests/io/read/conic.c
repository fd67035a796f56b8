/* A rational spline that is a conic comes in as that conic, and so has no extremum but the conic's own. */
#include "io/read/reading.h"

typedef struct {
    BtVec radii;
    double sweep; /* degrees, from 10° on */
    int spans, degree;
    const char *digits; /* the format of a number */
} Arc;

/* Raises a span of weighted points (x, y, w) by one degree. */
static void raise_degree(double (*points)[3], int degree)
{
    for (int i = degree + 1; i > 0; i--) {
        const double share = (double)i / (degree + 1);
        for (int k = 0; k < 3; k++) {
            points[i][k] = share * points[i - 1][k] + (i <= degree ? (1 - share) * points[i][k] : 0);
        }
    }
}

static void append_number(GString *text, int code, const char *format, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(text, "%d\n%s\n", code, g_ascii_formatd(digits, sizeof digits, format, value));
}

static GString *begin_spline(int degree, int spans)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "0\nSECTION\n2\nENTITIES\n0\nSPLINE\n71\n%d\n", degree);
    for (int i = 0; i < (spans + 1) * degree + 2; i++) {
        g_string_append_printf(text, "40\n%d\n", CLAMP((i - 1) / degree, 0, spans));
    }
    return text;
}

static void append_point(GString *text, const char *digits, BtVec position, double weight)
{
    append_number(text, 41, "%.17g", weight);
    append_number(text, 10, digits, creal(position));
    append_number(text, 20, digits, cimag(position));
}

/* Takes the text over. */
static BtResult *solve_spline(GString *text)
{
    g_autofree char *drawing = g_string_free(g_string_append(text, "0\nENDSEC\n0\nEOF\n"), FALSE);
    g_auto(Read) read = read_text("a.dxf", drawing);
    g_assert_cmpint(read.document->count, ==, 1);
    BtResult *result = bt_result_new(bt_document_curve(read.document, 0), NULL);
    g_assert_false(result->certificate->undecided);
    g_assert_cmpint(result->certificate->kinks, ==, 0);
    return result;
}

static BtResult *solve_arc(Arc arc)
{
    GString *text = begin_spline(arc.degree, arc.spans);
    const double half = bt_radians(arc.sweep) / arc.spans / 2;
    for (int span = 0; span < arc.spans; span++) {
        double points[6][3] = {{0}};
        for (int i = 0; i < 3; i++) {
            const double angle = bt_radians(10) + (2 * span + i) * half;
            points[i][0] = creal(arc.radii) * cos(angle);
            points[i][1] = cimag(arc.radii) * sin(angle);
            points[i][2] = i == 1 ? cos(half) : 1;
        }
        for (int degree = 2; degree < arc.degree; degree++) {
            raise_degree(points, degree);
        }
        for (int i = span > 0; i <= arc.degree; i++) {
            append_point(text, arc.digits, bt_vec(300, -70) + bt_vec(points[i][0], points[i][1]) / points[i][2],
                         points[i][2]);
        }
    }
    return solve_spline(text);
}

static void test_circles(void)
{
    const int degrees[] = {2, 3, 5};
    const double sweeps[] = {20, 90, 250, 360};
    for (int i = 0; i < 3 * 4 * 2; i++) {
        const double sweep = sweeps[i / 3 % 4];
        g_autoptr(BtResult) result =
            solve_arc((Arc){bt_vec(40, 40), sweep, (int)ceil(sweep / 90), degrees[i % 3], i < 12 ? "%.17g" : "%.6f"});
        g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
        assert_near(bt_result_least_radius(result), 40, i < 12 ? 1e-9 : 1e-3);
    }
}

static void test_an_ellipse_has_four_extrema(void)
{
    const double ratios[] = {1.001, 1.02, 1.5, 3, 10};
    for (guint i = 0; i < 2 * G_N_ELEMENTS(ratios); i++) {
        const double ratio = ratios[i / 2];
        g_autoptr(BtResult) result = solve_arc((Arc){bt_vec(40 * ratio, 40), 360, 4, 2 + (int)i % 2, "%.17g"});
        g_assert_true(result->path->closed);
        g_assert_cmpuint(result->certificate->extrema->len, ==, 4);
        assert_near(bt_result_least_radius(result), 40 / ratio, 1e-4 * 40 / ratio);
    }
}

/* With the weight 1 it is a parabola, and with more a hyperbola. The vertex is in the middle. */
static void test_open_conics_have_one_extremum(void)
{
    const double weights[] = {1, 1.2, 3, 20};
    for (guint i = 0; i < G_N_ELEMENTS(weights); i++) {
        GString *text = begin_spline(2, 1);
        append_point(text, "%g", -30, 1);
        append_point(text, "%g", 20 * I, 2 * weights[i]);
        append_point(text, "%g", 30, 4);
        g_autoptr(BtResult) result = solve_spline(text);
        g_assert_cmpuint(result->certificate->extrema->len, ==, 1);
        assert_near(bt_result_least_radius(result), 45 / weights[i], 1e-3 * 45 / weights[i]);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/conic/circles", test_circles);
    g_test_add_func("/conic/ellipses", test_an_ellipse_has_four_extrema);
    g_test_add_func("/conic/open", test_open_conics_have_one_extremum);
    return g_test_run();
}
