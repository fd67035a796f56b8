#include "methods/quintic/course.h"

#include "methods/quintic/spline.h"
#include "numeric/quadrature.h"

enum {
    NODES = 5
};

BtCourse *bt_course_new(const BtProfile *profile, const double *steps, int count, double density)
{
    BtCourse *course = g_new(BtCourse, 1);
    course->steps = count;
    course->stops = g_new0(BtCourseStop, count + 1);
    course->pieces = g_new(int, count);
    course->width = g_new(double, count);
    int total = 0;
    for (int i = 0; i < count; i++) {
        course->pieces[i] = bt_piece_count(steps[i], density);
        course->width[i] = steps[i] / course->pieces[i];
        total += course->pieces[i];
    }

    const BtGaussRule *rule = bt_gauss_rule(NODES);
    course->terms = g_new(double, total *NODES * profile->count);
    double *terms = course->terms;
    double start = 0;
    for (int i = 0; i < count; i++) {
        for (int piece = 0; piece < course->pieces[i]; piece++) {
            for (int a = 0; a < NODES; a++, terms += profile->count) {
                bt_profile_terms(profile, start + course->width[i] * (piece + rule->node[a]), terms);
            }
        }
        start += steps[i];
    }
    return course;
}

void bt_course_free(BtCourse *course)
{
    g_free(course->stops);
    g_free(course->pieces);
    g_free(course->width);
    g_free(course->terms);
    g_free(course);
}

/* More curvature at one place swings all that follows about that place. So the shift of a stop at C is
 * i (C ∫ dk − ∫ position dk), and one pass gives the derivatives of all stops. */
typedef struct {
    const BtProfile *profile;
    const BtGaussRule *rule;
    bool with_derivatives;
    BtCourseStop here;
    BtVec moment[BT_PROFILE_MOST]; /* ∫ position dk, for each coefficient */
} Pen;

static void advance(Pen *pen, const double *terms, double width)
{
    const BtGaussRule *rule = pen->rule;
    const int count = pen->profile->count;
    double k[NODES];
    double gradient[NODES][BT_PROFILE_MOST];
    for (int a = 0; a < NODES; a++) {
        k[a] = bt_profile_combine(pen->profile, &terms[a * count], pen->with_derivatives ? gradient[a] : NULL);
    }
    BtVec tangent[NODES];
    for (int a = 0; a < NODES; a++) {
        double angle = pen->here.angle;
        for (int b = 0; b < NODES; b++) {
            angle += width * rule->partial[a][b] * k[b];
        }
        tangent[a] = bt_direction(angle);
    }
    for (int a = 0; pen->with_derivatives && a < NODES; a++) {
        BtVec position = pen->here.position;
        for (int b = 0; b < NODES; b++) {
            position += width * rule->partial[a][b] * tangent[b];
        }
        for (int j = 0; j < count; j++) {
            const double swing = width * rule->weight[a] * gradient[a][j];
            pen->here.swing[j] += swing;
            pen->moment[j] += swing * position;
        }
    }
    for (int a = 0; a < NODES; a++) {
        pen->here.angle += width * rule->weight[a] * k[a];
        pen->here.position += width * rule->weight[a] * tangent[a];
    }
}

void bt_course_run(BtCourse *course, const BtProfile *profile, bool with_derivatives)
{
    Pen pen = {.profile = profile, .rule = bt_gauss_rule(NODES), .with_derivatives = with_derivatives};
    const double *terms = course->terms;
    for (int i = 0; i < course->steps; i++) {
        for (int piece = 0; piece < course->pieces[i]; piece++, terms += NODES * profile->count) {
            advance(&pen, terms, course->width[i]);
        }
        for (int j = 0; with_derivatives && j < profile->count; j++) {
            pen.here.shift[j] = bt_left(pen.here.swing[j] * pen.here.position - pen.moment[j]);
        }
        course->stops[i + 1] = pen.here;
    }
}
