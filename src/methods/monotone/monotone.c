/* Method `monotone`: a curve whose curvature is monotone whenever points and pins allow, and otherwise has as few
 * extrema as the solver finds. Shimizu's paper gives the test for one span with all four end values known; the choice
 * of the free values is Batten's own. It assumes that no span loops. Above 0 the count is the result of a search and
 * no proven minimum, and the curve can jump during a drag when the plan changes. Formulas: docs/methods/monotone.md.
 *
 *     chain → witnesses → plan and values (problem) → first curve (draft) → polish → form
 */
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
} Form;

/* The polished curve, or the first one if that has fewer extrema. NULL if there is none. */
static BtPath *draw(const BtMonoProblem *problem, GCancellable *cancel, BtSolution *out)
{
    int unfilled;
    g_autoptr(BtPath) draft = bt_mono_draft(problem, &unfilled);
    if (!draft) {
        bt_mono_tell_unfilled(problem->chain, unfilled, out);
        return NULL;
    }
    g_autoptr(BtPath) polished = bt_mono_polish(problem, draft);
    g_autoptr(GArray) before = bt_mono_extrema(draft);
    g_autoptr(GArray) after = bt_mono_extrema(polished);
    const bool is_better = after->len <= before->len;
    const GArray *extrema = is_better ? after : before;
    BtPath **best = is_better ? &polished : &draft;
    BtPath *tame = (int)extrema->len > bt_mono_forced(problem->chain)
                       ? bt_mono_tame(problem->chain->run, *best, (int)extrema->len, cancel)
                       : NULL;
    g_autoptr(GArray) fewer = tame ? bt_mono_extrema(tame) : NULL;
    bt_mono_tell_extrema(problem, tame ? fewer : extrema, out);
    return tame ? tame : g_steal_pointer(best);
}

static void append_in_form(const BtRun *run, const BtPath *spiral, GCancellable *cancel, BtSolution *out)
{
    const Form form = (Form)run->choice[OPTION_FORM];
    if (form != FORM_SPIRAL) {
        bt_polynomial_form(run, spiral, form == FORM_QUINTIC ? BT_POLYNOMIAL_QUINTIC : BT_POLYNOMIAL_SEPTIC, cancel,
                           out);
        return;
    }
    for (int i = 0; i < spiral->count; i++) {
        bt_path_append(out->path, spiral->segments[i]);
    }
}

static void monotone_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    g_autoptr(BtMonoChain) chain = bt_mono_chain_new(run, out);
    g_autoptr(BtMonoProblem) problem = chain ? bt_mono_choose(chain, cancel) : NULL;
    g_autoptr(BtPath) spiral = problem ? draw(problem, cancel, out) : NULL;
    if (!spiral) {
        return;
    }
    bt_mono_tell_free_arcs(run, out);
    for (int i = 0; i < spiral->count; i++) {
        spiral->segments[i].span = run->points[spiral->segments[i].span].index;
    }
    append_in_form(run, spiral, cancel, out);
}

static const BtChoice FORMS[] = {
    [FORM_SPIRAL] = {"\"spiral\"", N_("Spirals")},
    [FORM_QUINTIC] = {"\"quintic\"", N_("Quintic Béziers")},
    [FORM_SEPTIC] = {"\"septic\"", N_("Septic B-spline")},
    {0},
};

const BtMethod bt_method_monotone = {
    .name = "monotone",
    .title = N_("Monotone"),
    .summary = N_("As few curvature extrema as the points allow."),
    .options = {[OPTION_FORM] = {"form", N_("Form"), FORMS}},
    .honours = BT_HONOURS_PINS | BT_HONOURS_LINE | BT_HONOURS_ARC,
    .has_ranges = true,
    .bends_as_clothoids = true,
    .least_closed = 3,
    .solve = monotone_solve,
};
