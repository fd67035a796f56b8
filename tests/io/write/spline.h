/* Reads the B-splines of DXF and STEP files, with none of the writers' code. */
#pragma once

#include "io/write/convert.h"

typedef struct {
    int degree;
    GArray *knots;   /* double, each as often as it counts */
    GArray *control; /* BtVec */
} Spline;

static inline Spline spline_of_degree(int degree)
{
    return (Spline){degree, g_array_new(FALSE, FALSE, sizeof(double)), g_array_new(FALSE, FALSE, sizeof(BtVec))};
}

static inline void spline_clear(Spline *spline)
{
    g_array_unref(spline->knots);
    g_array_unref(spline->control);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spline, spline_clear)

/* De Boor's scheme on the span from knot `span` on, `ends` times at its end and else at its start. */
static inline BtVec spline_blossom(Spline spline, int span, int ends)
{
    const double *knots = &g_array_index(spline.knots, double, 0);
    const int first = span - spline.degree;
    g_autofree BtVec *points =
        g_memdup2(&g_array_index(spline.control, BtVec, first), (spline.degree + 1) * sizeof(BtVec));
    for (int level = 1; level <= spline.degree; level++) {
        const double u = knots[span + (level <= ends)];
        for (int i = spline.degree; i >= level; i--) {
            const double share = (u - knots[first + i]) / (knots[span + i + 1 - level] - knots[first + i]);
            points[i] = (1 - share) * points[i - 1] + share * points[i];
        }
    }
    return points[spline.degree];
}

static inline void append_spline(BtPath *path, Spline spline)
{
    g_assert_cmpuint(spline.knots->len, ==, spline.control->len + spline.degree + 1);
    const double *knots = &g_array_index(spline.knots, double, 0);
    for (int span = spline.degree; span < (int)spline.control->len; span++) {
        g_assert_cmpfloat(knots[span], <=, knots[span + 1]);
        BtVec control[BT_BEZIER_MOST_DEGREE + 1];
        if (knots[span] < knots[span + 1]) {
            for (int k = 0; k <= spline.degree; k++) {
                control[k] = spline_blossom(spline, span, k);
            }
            bt_path_append(path,
                           bt_bezier_segment(0, (BtBezier){control, spline.degree, knots[span + 1] - knots[span]}));
        }
    }
}

static inline BtPath *spline_path(Spline spline, bool closed)
{
    BtPath *path = bt_path_new(closed);
    append_spline(path, spline);
    bt_path_finish(path);
    return path;
}

/* The items of the next list in brackets, after which it leaves `at`. */
static inline char **step_list(const char **at)
{
    const char *start = strchr(*at, '(') + 1;
    *at = strchr(start, ')');
    g_autofree char *list = g_strndup(start, *at - start);
    return g_strsplit(list, ",", 0);
}

static inline BtVec step_point(const char *text, char *reference)
{
    g_autofree char *lead = g_strdup_printf("\n%s=CARTESIAN_POINT(", g_strstrip(reference));
    assert_contains(text, lead);
    const char *at = strstr(text, lead) + strlen(lead);
    g_auto(GStrv) xyz = step_list(&at);
    g_assert_cmpstr(xyz[2], ==, "0.");
    return bt_vec(g_ascii_strtod(xyz[0], NULL), g_ascii_strtod(xyz[1], NULL));
}

/* The curve of that name in a STEP file. */
static inline Spline step_spline(const char *text, const char *name)
{
    g_autofree char *lead = g_strdup_printf("B_SPLINE_CURVE_WITH_KNOTS('%s',", name);
    assert_contains(text, lead);
    const char *at = strstr(text, lead) + strlen(lead);
    Spline spline = spline_of_degree((int)strtol(at, NULL, 10));
    g_auto(GStrv) points = step_list(&at);
    g_auto(GStrv) repeats = step_list(&at);
    g_auto(GStrv) knots = step_list(&at);
    for (char **point = points; *point; point++) {
        g_array_append_val(spline.control, (BtVec){step_point(text, *point)});
    }
    g_assert_cmpuint(g_strv_length(repeats), ==, g_strv_length(knots));
    for (int i = 0; knots[i]; i++) {
        assert_contains(knots[i], "."); /* or it would be no real */
        for (long left = strtol(repeats[i], NULL, 10); left > 0; left--) {
            g_array_append_val(spline.knots, (double){g_ascii_strtod(knots[i], NULL)});
        }
    }
    return spline;
}
