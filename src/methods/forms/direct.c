#include "methods/forms/direct.h"

#include "methods/forms/least-variation.h"

#include <glib/gi18n-lib.h>

/* Radians, and curvature × chord. Less is a solver's noise, which a curved element would show as bumps. */
static const double LEAST_BEND = 5e-8;

typedef struct {
    const BtRun *run;
    const BtContact *contacts;
    int degree;
    GCancellable *cancel;
    BtPath *path;
} Job;

static bool is_straight(const Job *job, int index)
{
    const int span = index % job->run->spans;
    const BtContact *start = &job->contacts[span];
    const BtContact *end = &job->contacts[(span + 1) % job->run->count];
    const BtVec chord = bt_run_chord(job->run, span);
    return fabs(bt_turn(start->tangent, chord)) + fabs(bt_turn(chord, end->tangent)) <= LEAST_BEND &&
           fmax(fabs(start->curvature), fabs(end->curvature)) * cabs(chord) <= LEAST_BEND;
}

static const BtPoint *start_of(const BtRun *run, int span)
{
    return &run->curve->points[run->points[span % run->spans].index];
}

/* A line runs at speed 1, so the spline beside it does too. */
static void hold_beside_line(BtElements *elements, int point)
{
    elements->is_free[point * elements->per_point + BT_ELEMENTS_SPEED] = false;
    elements->is_free[point * elements->per_point + BT_ELEMENTS_GAIN] = false;
}

/* Appends the elements of so many spans, which are one straight span or have none. They wrap round a loop. */
static bool add_chain(const Job *job, int first, int spans)
{
    const BtRun *run = job->run;
    const bool closed = run->closed && spans == run->spans;
    const bool is_line = is_straight(job, first);
    g_autofree BtContact *contacts = g_new(BtContact, spans + 1);
    for (int i = 0; i <= spans; i++) {
        contacts[i] = job->contacts[(first + i) % run->count];
        if (is_line) {
            const BtVec chord = bt_run_chord(run, first % run->spans);
            contacts[i] = (BtContact){contacts[i].position, chord / cabs(chord), 0};
        }
    }
    g_autoptr(BtElements) elements = bt_elements_new(job->degree, contacts, spans + !closed, closed);
    for (BtShapeHandle i = 0; job->degree == 5 && i < BT_HANDLE_COUNT; i++) {
        if (!isnan(bt_point_handle(start_of(run, first), i))) {
            bt_elements_hold(elements, i, bt_point_handle(start_of(run, first), i));
        }
    }
    if (job->degree == 7 && !closed && (run->closed || first > 0)) {
        hold_beside_line(elements, 0);
    }
    if (job->degree == 7 && !closed && (run->closed || first + spans < run->spans)) {
        hold_beside_line(elements, spans);
    }
    if (!is_line && !bt_elements_minimise(elements, job->cancel)) {
        return false;
    }
    bt_elements_append(elements, first, run->spans, job->path);
    return true;
}

/* Each quintic stands alone. Septics are one spline from one straight span to the next, since a curve that leaves a
 * line C4 would have no slope of curvature there. Returns the span at which it failed, or -1. */
static int add_chains(const Job *job)
{
    const BtRun *run = job->run;
    int first = 0;
    while (job->degree == 7 && run->closed && first < run->spans && !is_straight(job, first)) {
        first++;
    }
    first %= run->spans;
    for (const int end = first + run->spans; first < end && !g_cancellable_is_cancelled(job->cancel);) {
        int spans = 1;
        while (job->degree == 7 && first + spans < end && !is_straight(job, first) &&
               !is_straight(job, first + spans)) {
            spans++;
        }
        if (!add_chain(job, first, spans)) {
            return first % run->spans;
        }
        first += spans;
    }
    return -1;
}

/* Says where an element halts, or cannot be certified. Returns whether none halts. */
static bool check_elements(const BtRun *run, const BtPath *path, BtSolution *out)
{
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    for (const BtSegment *element = path->segments; element < path->segments + path->count; element++) {
        bt_segment_signs(element, &signs);
        if (signs.cusps->len > 0) {
            bt_solution_say(out, BT_STATUS_FAILED, "cusp", bt_run_span(run, element->span),
                            _("The element stops and turns back. Free its shape handles, ease a pin, or add a point."));
            return false;
        }
        if (signs.undecided) {
            bt_solution_say(out, BT_STATUS_APPROXIMATE, "not-monotone", bt_run_span(run, element->span),
                            _("The Béziers could not be certified here, and may add a bump. Use the form “spiral”, or "
                              "ease the pins."));
        }
    }
    return true;
}

BtPath *bt_direct_form(const BtRun *run, const BtContact *contacts, int degree, GCancellable *cancel, BtSolution *out)
{
    g_autoptr(BtPath) path = bt_path_new(run->closed);
    const int failed = add_chains(&(Job){run, contacts, degree, cancel, path});
    if (failed >= 0) {
        bt_solution_say(out, BT_STATUS_FAILED, "no-convergence", bt_run_span(run, failed),
                        _("The spline's equations have no solution from here on. Space the points more evenly."));
    }
    const bool is_whole = failed < 0 && !g_cancellable_is_cancelled(cancel);
    return is_whole && check_elements(run, path, out) ? g_steal_pointer(&path) : NULL;
}

/* The rises and falls of the curvature in a span, which alternate. */
typedef struct {
    int count;
    int first, last; /* their signs */
} Moves;

static Moves *moves_by_span(const BtRun *run, const BtPath *path)
{
    Moves *spans = g_new0(Moves, run->spans);
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    for (int i = 0; i < path->count; i++) {
        Moves *moves = &spans[path->segments[i].span];
        bt_segment_signs(&path->segments[i], &signs);
        for (guint k = 0; k < signs.moves->len; k++) {
            const int sign = g_array_index(signs.moves, BtSignRun, k).sign;
            *moves = (Moves){moves->count + (sign != moves->last), moves->count > 0 ? moves->first : sign, sign};
        }
    }
    return spans;
}

static const char *explain_bump(const BtRun *run, int span, int degree, Moves of_spiral)
{
    if (of_spiral.count == 0) {
        return _("No polynomial is an arc, so the curvature ripples here. Use the form “spiral”.");
    }
    if (degree == 7) {
        return _("The spline of least variation has a bump here that a spiral avoids. Add a point, or use the form "
                 "“septic”, which halves spans.");
    }
    return start_of(run, span)->handles
               ? _("With these shape handles the quintic has a bump that a spiral avoids. Move them, or free them.")
               : _("The quintic of least variation has a bump here that a spiral avoids. Add a point, or use the form "
                   "“quintic”, which halves spans.");
}

void bt_direct_tell_bumps(const BtRun *run, const BtPath *elements, const BtPath *spiral, BtSolution *out)
{
    g_autofree Moves *own = moves_by_span(run, elements);
    g_autofree Moves *allowed = moves_by_span(run, spiral);
    const int degree = bt_segment_bezier(&elements->segments[0])->degree;
    for (int i = 0; i < run->spans; i++) {
        if (own[i].count > 0 && own[i].count + (own[i].first != allowed[i].first) > allowed[i].count) {
            bt_solution_say(out, BT_STATUS_APPROXIMATE, "not-monotone", bt_run_span(run, i), "%s",
                            explain_bump(run, i, degree, allowed[i]));
        }
    }
}
