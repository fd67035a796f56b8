/* Hiding, locking, mirroring, splitting, joining and copying curves. */
#include "app/commands/workbench.h"

#include "app/commands/points.h"
#include "edit/cut.h"
#include "io/batten/batten.h"
#include "model/edit.h"
#include "model/mirror.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double ALIGNED = 0.05; /* ends whose line leans less than this are about level or upright */
static const int GAP_DIGITS = 4;

static void set_flag(BtEditor *editor, BtCurve *(*edit)(const BtCurve *curve, bool value), const bool *chosen,
                     bool value, const char *label)
{
    BtDocument *document = bt_document_copy(bt_editor_state(editor)->document);
    for (int i = 0; i < document->count; i++) {
        if (chosen ? chosen[i] : document->curves[i]->hidden) {
            g_autoptr(BtCurve) curve = edit(document->curves[i], value);
            bt_document_set(document, i, curve);
        }
    }
    bt_editor_select_point(editor, -1);
    bt_editor_commit(editor, document, label);
}

bool bt_is_hidden(const BtState *state)
{
    return state->curve && state->curve->hidden;
}

void bt_toggle_hidden(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    set_flag(editor, bt_edit_hidden, state->chosen_curves, !bt_is_hidden(state),
             bt_is_hidden(state) ? _("Show") : _("Hide"));
}

bool bt_is_locked(const BtState *state)
{
    return state->curve && state->curve->locked;
}

void bt_toggle_locked(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    set_flag(editor, bt_edit_locked, state->chosen_curves, !bt_is_locked(state),
             bt_is_locked(state) ? _("Unlock") : _("Lock"));
}

bool bt_has_hidden(const BtState *state)
{
    bool has = false;
    for (int i = 0; i < state->document->count; i++) {
        has |= state->document->curves[i]->hidden;
    }
    return has;
}

void bt_show_all(BtEditor *editor)
{
    set_flag(editor, bt_edit_hidden, NULL, false, _("Show All"));
}

/* Says why not, if there is a reason. Takes it over. */
static bool is_refused(BtWindow *window, char *refusal)
{
    if (refusal) {
        bt_toast(GTK_WIDGET(window), refusal);
    }
    const bool is = refusal != NULL;
    g_free(refusal);
    return is;
}

bool bt_is_mirrored(const BtState *state)
{
    return state->curve && state->curve->mirror.is_on;
}

/* The axis runs through the selected end, or the first. It lies level if the ends about do, and else stands upright. No
 * point moves, since an end that is near the axis may be meant to lie beside it, as a transom's does. */
static void mirror(BtWindow *window)
{
    BtEditor *editor = bt_window_editor(window);
    const BtState *state = bt_editor_state(editor);
    const int last = state->curve->count - 1;
    const int own = state->point == last ? last : 0;
    const BtVec origin = state->curve->points[own].position;
    const BtVec chord = state->curve->points[last - own].position - origin;
    const bool is_level = last > 1 && fabs(cimag(chord)) < ALIGNED * fabs(creal(chord));
    const double gap = fabs(is_level ? cimag(chord) : creal(chord));
    bt_editor_edit(editor, bt_edit_mirror(state->curve, origin, is_level ? 0 : 90), _("Mirror"));
    if (last > 1 && gap < ALIGNED * cabs(chord) && !bt_mirror_joins_at(state->curve, last - own)) {
        g_autofree char *text =
            g_strdup_printf(_("Point %d is %s %s off the axis. To close the shape, drag it there."), last - own + 1,
                            bt_decimal_rounded(gap, GAP_DIGITS).text, bt_unit_name(state->document->unit));
        bt_toast(GTK_WIDGET(window), text);
    }
}

void bt_window_toggle_mirror(BtWindow *window)
{
    BtEditor *editor = bt_window_editor(window);
    const BtState *state = bt_editor_state(editor);
    if (bt_is_mirrored(state)) {
        bt_editor_edit(editor, bt_edit_unmirror(state->curve), _("Remove Mirror"));
    } else if (!is_refused(window, bt_mirror_refusal(state->curve))) {
        mirror(window);
    }
}

void bt_window_unfold(BtWindow *window)
{
    BtEditor *editor = bt_window_editor(window);
    const BtState *state = bt_editor_state(editor);
    if (bt_has_room(state, state->curve->count, true)) {
        bt_editor_edit(editor, bt_edit_unfold(state->curve), _("Unfold"));
    } else {
        bt_toast(GTK_WIDGET(window), _("The limit on the number of points is reached."));
    }
}

bool bt_can_split(const BtState *state)
{
    return bt_answer_holds(state->answer) &&
           (state->span >= 0 || (state->point >= 0 && !bt_curve_is_end(state->curve, state->point)));
}

void bt_window_split(BtWindow *window)
{
    BtEditor *editor = bt_window_editor(window);
    const BtState *state = bt_editor_state(editor);
    const BtResult *result = state->answer.good->result;
    const double s = state->span >= 0 ? bt_result_span_middle(result, state->span) : result->points[state->point].s;
    if (!is_refused(window, bt_split_refusal(state->document, result, s))) {
        bt_editor_commit(editor, bt_document_split(state->document, result, s), _("Split"));
        bt_editor_select_point(editor, state->curve->count - 1);
    }
}

static double gap_between(const BtCurve *a, const BtCurve *b)
{
    double least = INFINITY;
    for (int k = 0; k < 4; k++) {
        least = fmin(least, cabs(a->points[bt_curve_end_point(a, (BtEnd)(k / 2))].position -
                                 b->points[bt_curve_end_point(b, (BtEnd)(k % 2))].position));
    }
    return least;
}

static const BtResult *partner_to_join(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    const BtResult *nearest = NULL;
    for (int i = 0; i < state->document->count; i++) {
        const BtCurve *curve = state->document->curves[i];
        const BtAnswer answer = bt_editor_answer(editor, curve);
        const bool is_meant = state->chosen_curve_count > 1 ? state->chosen_curves[i] : !curve->closed;
        if (i != state->index && is_meant && !curve->hidden && !curve->locked && bt_answer_holds(answer) &&
            (!nearest || gap_between(state->curve, curve) < gap_between(state->curve, nearest->curve))) {
            nearest = answer.good->result;
        }
    }
    return nearest;
}

void bt_window_join(BtWindow *window)
{
    BtEditor *editor = bt_window_editor(window);
    const BtState *state = bt_editor_state(editor);
    const BtResult *other = bt_answer_holds(state->answer) ? partner_to_join(editor) : NULL;
    if (!other) {
        bt_toast(GTK_WIDGET(window), _("Joining needs two open curves that are solved, shown and not locked."));
    } else if (!is_refused(window, bt_join_refusal(state->document, state->answer.good->result, other))) {
        bt_editor_commit(editor, bt_document_join(state->document, state->answer.good->result, other), _("Join"));
    }
}

static bool copy(BtWindow *window)
{
    const BtState *state = bt_editor_state(bt_window_editor(window));
    g_autofree char *text = bt_curves_to_text(state->document, state->chosen_curves);
    if (text) {
        gdk_clipboard_set_text(gtk_widget_get_clipboard(GTK_WIDGET(window)), text);
    } else {
        bt_toast(GTK_WIDGET(window), _("These curves are too large to copy."));
    }
    return text != NULL;
}

void bt_window_copy(BtWindow *window)
{
    copy(window);
}

void bt_window_cut(BtWindow *window)
{
    if (copy(window)) {
        bt_delete_curve(bt_window_editor(window));
    }
}
