#include "support/curves.h"

#include "numeric/gsl.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

BtCurve *curve_of(const char *method, bool closed, const double (*pairs)[2], int count)
{
    g_autofree BtVec *places = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        places[i] = bt_vec(pairs[i][0], pairs[i][1]);
    }
    return bt_curve_new_through(places, count, closed, method);
}

BtCurve *random_walk(GRand *random, const char *method, int count, double turn, double ratio)
{
    g_autofree BtVec *places = g_new0(BtVec, count);
    double heading = g_rand_double_range(random, -G_PI, G_PI);
    for (int i = 1; i < count; i++) {
        heading += bt_radians(g_rand_double_range(random, -turn, turn));
        places[i] = places[i - 1] + 10 * pow(ratio, g_rand_double(random)) * bt_direction(heading);
    }
    return bt_curve_new_through(places, count, false, method);
}

BtCurve *random_ring(GRand *random, const char *method, int count)
{
    g_autofree BtVec *places = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        const double angle = (i + g_rand_double_range(random, -0.2, 0.2)) * 2 * G_PI / count;
        places[i] = 50 * (1 + g_rand_double_range(random, -0.8, 0.8) / count) * bt_direction(angle);
    }
    return bt_curve_new_through(places, count, true, method);
}

BtCurve *curve_on_circle(const char *method, bool closed, double radius, const double *degrees, int count)
{
    g_autofree BtVec *places = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        places[i] = radius * bt_direction(bt_radians(degrees[i]));
    }
    return bt_curve_new_through(places, count, closed, method);
}

BtCurve *curve_on_segment(const char *method, const BtSegment *segment, const double *t, int count, bool pin_ends)
{
    g_autofree BtVec *places = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        places[i] = bt_segment_position(segment, t[i]);
    }
    BtCurve *curve = bt_curve_new_through(places, count, false, method);
    for (int i = 0; pin_ends && i < count; i += count - 1) {
        const BtJet jet = bt_segment_jet(segment, t[i]);
        TANGENT(curve, i) = bt_degrees(carg(jet.tangent));
        CURVATURE(curve, i) = jet.curvature;
    }
    return curve;
}

BtPath *path_of(const BtSegment *segments, int count)
{
    BtPath *path = bt_path_new(false);
    for (int i = 0; i < count; i++) {
        bt_path_append(path, segments[i]);
    }
    bt_path_finish(path);
    return path;
}

void add_for_each_method(const char *name, GTestDataFunc test)
{
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        g_autofree char *path = g_strdup_printf("/%s/%s", name, (*method)->name);
        if (!((*method)->honours & BT_HONOURS_CONTROLS)) {
            g_test_add_data_func(path, *method, test);
        }
    }
}

/* GIO loses a few bytes when it first reads its table of file types. A suppression could name only the whole library,
 * and would hide Batten's own leaks of its objects. */
static void read_file_types(void)
{
#ifdef __SANITIZE_ADDRESS__
    __lsan_disable();
    g_free(g_content_type_guess("a.unknown", (const guchar *)"?", 1, NULL));
    __lsan_enable();
#endif
}

void tests_init(int *argc, char ***argv)
{
    g_test_init(argc, argv, NULL);
    bt_gsl_init();
    read_file_types();
}
