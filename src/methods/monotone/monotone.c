/* Method `monotone`: a curve whose curvature is monotone whenever points and pins allow, and otherwise has as few
 * extrema as the solver finds. Shimizu's paper gives the test for one span with all four end values known; the choice
 * of the free values is Batten's own. It assumes that no span loops. Above 0 the count is the result of a search and
 * no proven minimum, and the curve can jump during a drag when the plan changes. Formulas: docs/methods/monotone.md.
 *
 *     chain → witnesses → plan and values (problem) → first curve (draft) → polish → form
 */
#include "methods/forms/direct.h"
#include "methods/forms/forms.h"
#include "methods/monotone/advice.h"
#include "methods/monotone/draft.h"
#include "methods/monotone/polish.h"
#include "methods/monotone/tame.h"

#include <glib/gi18n-lib.h>

enum {
    OPTION_FORM
};

typedef enum {
    FORM_SPIRAL,
    FORM_QUINTIC,
    FORM_SEPTIC,
    FORM_SHIMIZU_QUINTIC,
    FORM_SHIMIZU_SEPTIC,
} Form;

/* The polished curve, or the first one if that has fewer extrema; and the spans of those. NULL if there is none. */
static BtPath *draw(const BtMonoProblem *problem, GCancellable *cancel, GArray **extrema, int *unfilled)
{
    g_autoptr(BtPath) draft = bt_mono_draft(problem, unfilled);
    if (!draft) {
        return NULL;
    }
    g_autoptr(BtPath) polished = bt_mono_polish(problem, draft);
    g_autoptr(GArray) before = bt_mono_extrema(draft);
    g_autoptr(GArray) after = bt_mono_extrema(polished);
    const bool is_better = after->len <= before->len;
    GArray *fewer = is_better ? after : before;
    BtPath **best = is_better ? &polished : &draft;
    BtPath *tame = (int)fewer->len > bt_mono_forced(problem->chain)
                       ? bt_mono_tame(problem->chain->run, *best, (int)fewer->len, cancel)
                       : NULL;
    *extrema = tame ? bt_mono_extrema(tame) : g_array_ref(fewer);
    return tame ? tame : g_steal_pointer(best);
}

/* The values at the points: the pins, and else the spiral's, or the plan's if there is no spiral. */
static BtContact *contacts_of(const BtMonoProblem *problem, const BtPath *spiral)
{
    const BtMonoChain *chain = problem->chain;
    g_autofree BtMonoValues *values = g_memdup2(problem->values, chain->count * sizeof(BtMonoValues));
    for (int i = spiral ? spiral->count : -1; i >= 0; i--) { /* backwards, so that a span's first segment counts */
        const bool is_end = i == spiral->count;
        const BtJet jet = bt_segment_jet(&spiral->segments[i - is_end], is_end);
        const int point = bt_mono_wrap(chain, spiral->segments[i - is_end].span + is_end);
        values[point] = (BtMonoValues){{carg(jet.tangent), jet.curvature}};
    }
    BtContact *contacts = g_new(BtContact, chain->count);
    for (int i = 0; i < chain->count; i++) {
        const BtMonoValues at = bt_mono_with_pins(values[i], chain->pins[i]);
        contacts[i] = (BtContact){bt_mono_position(chain, i), bt_direction(at.tangent), at.curvature};
    }
    return contacts;
}

/* Shimizu's elements need no spiral. Where there is one, they are blamed only for the extrema that they add to its. */
static BtPath *draw_elements(const BtMonoProblem *problem, const BtPath *spiral, const GArray *extrema,
                             GCancellable *cancel, BtSolution *out)
{
    const BtRun *run = problem->chain->run;
    g_autofree BtContact *contacts = contacts_of(problem, spiral);
    BtPath *path = bt_direct_form(run, contacts, run->choice[OPTION_FORM] == FORM_SHIMIZU_QUINTIC ? 5 : 7, cancel, out);
    if (!path) {
        return NULL;
    }
    g_autoptr(GArray) own = bt_mono_extrema(path);
    const bool adds = spiral && own->len > extrema->len;
    bt_mono_tell_extrema(problem, adds ? extrema : own, out);
    if (adds) {
        bt_direct_tell_bumps(run, path, spiral, out);
    }
    return path;
}

/* The spiral form or Shimizu's elements, with their messages. Spans count within the run. NULL if there is no curve. */
static BtPath *draw_and_tell(const BtMonoProblem *problem, GCancellable *cancel, BtSolution *out)
{
    const Form form = (Form)problem->chain->run->choice[OPTION_FORM];
    int unfilled = 0;
    g_autoptr(GArray) extrema = NULL;
    g_autoptr(BtPath) spiral = draw(problem, cancel, &extrema, &unfilled);
    if (form == FORM_SHIMIZU_QUINTIC || form == FORM_SHIMIZU_SEPTIC) {
        return draw_elements(problem, spiral, extrema, cancel, out);
    }
    if (spiral) {
        bt_mono_tell_extrema(problem, extrema, out);
    } else {
        bt_mono_tell_unfilled(problem->chain, unfilled, out);
    }
    return g_steal_pointer(&spiral);
}

static void append_in_form(const BtRun *run, const BtPath *path, GCancellable *cancel, BtSolution *out)
{
    const Form form = (Form)run->choice[OPTION_FORM];
    if (form == FORM_QUINTIC || form == FORM_SEPTIC) {
        bt_polynomial_form(run, path, form == FORM_QUINTIC ? BT_POLYNOMIAL_QUINTIC : BT_POLYNOMIAL_SEPTIC, cancel, out);
        return;
    }
    for (int i = 0; i < path->count; i++) {
        bt_path_append(out->path, path->segments[i]);
    }
}

static void monotone_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    g_autoptr(BtMonoChain) chain = bt_mono_chain_new(run, out);
    g_autoptr(BtMonoProblem) problem = chain ? bt_mono_choose(chain, cancel) : NULL;
    g_autoptr(BtPath) path = problem ? draw_and_tell(problem, cancel, out) : NULL;
    if (!path) {
        return;
    }
    bt_mono_tell_free_arcs(run, out);
    out->has_handles = run->choice[OPTION_FORM] == FORM_SHIMIZU_QUINTIC;
    for (int i = 0; i < run->spans && !out->has_handles; i++) {
        if (run->curve->points[run->points[i].index].handles) {
            bt_solution_say(out, BT_STATUS_OK, "ignored", bt_run_span(run, i), _("%s It is kept, but has no effect."),
                            _("Only Shimizu's quintic has shape handles."));
        }
    }
    for (int i = 0; i < path->count; i++) {
        path->segments[i].span = run->points[path->segments[i].span].index;
    }
    append_in_form(run, path, cancel, out);
}

static const BtChoice FORMS[] = {
    [FORM_SPIRAL] = {"\"spiral\"", .title = N_("Spirals")},
    [FORM_QUINTIC] = {"\"quintic\"", .title = N_("Quintic Béziers")},
    [FORM_SEPTIC] = {"\"septic\"", .title = N_("Septic B-spline")},
    [FORM_SHIMIZU_QUINTIC] = {"\"shimizu-quintic\"", .title = N_("Shimizu's quintic"), 2},
    [FORM_SHIMIZU_SEPTIC] = {"\"shimizu-septic\"", .title = N_("Shimizu's septic"), 2},
    {0},
};

const BtMethod bt_method_monotone = {
    .name = "monotone",
    .title = N_("Monotone"),
    .summary = N_("As few curvature extrema as the points allow."),
    .options = {[OPTION_FORM] = {"form", N_("Form"), .choices = FORMS}},
    .honours = BT_HONOURS_PINS | BT_HONOURS_LINE | BT_HONOURS_ARC | BT_HONOURS_HANDLES,
    .has_ranges = true,
    .needs_arc_radius = true,
    .bends_as_clothoids = true,
    .least_closed = 3,
    .solve = monotone_solve,
};
