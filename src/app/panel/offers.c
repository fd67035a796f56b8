/* What the verdict offers to do. Each offer says what it will change before it is taken. */
#include "app/panel/private.h"

#include "analysis/words.h"
#include "app/commands/points.h"
#include "app/widgets/job.h"
#include "edit/repair.h"
#include "model/demands.h"
#include "model/edit.h"
#include "model/mirror.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

#define MONOTONE "monotone"

/* The fair curve of so few points is found at once, so that the buttons do not shift a moment later. */
static const int MOST_QUICK_POINTS = 40;
static const int MOST_OFFERED_POINTS = 5000;

/* The result that offers are made for, or NULL. A drag gets none, since they take time; nor does a strand. */
static const BtResult *judged(const BtState *state)
{
    return state->curve && bt_answer_holds(state->answer) && !state->is_dragging && state->judged == state->samples
               ? bt_result_base(state->answer.good)
               : NULL;
}

static bool has_curvature_pin(const BtCurve *curve)
{
    for (int i = 0; i < 2 * curve->count; i++) {
        const BtPin pin = {i / 2, (BtSide)(i % 2), BT_PIN_CURVATURE};
        if (bt_pin_is_set(curve, pin) && bt_pin_is_honoured(curve, pin)) {
            return true;
        }
    }
    return false;
}

static bool has_fault(const BtState *state, const BtResult *result)
{
    const BtFinding *worst = bt_worst_finding(result, state->settings.threshold);
    return worst && worst->gravity == BT_GRAVITY_FAULT;
}

/* An end without a pinned curvature that has an inflection in its span, or -1. */
static int curling_end(const BtResult *result)
{
    const GArray *inflections = result->certificate->inflections;
    const BtCurve *curve = result->interpolant.curve;
    for (int end = 0; end < 2 && !result->path->closed && inflections->len > 0; end++) {
        const BtPin pin = {end * (curve->count - 1), BT_LEAVING, BT_PIN_CURVATURE};
        const BtPlace place = g_array_index(inflections, BtMark, end * (inflections->len - 1)).place;
        if (result->path->segments[place.segment].span == pin.point - end && !bt_pin_is_set(curve, pin) &&
            bt_pin_is_honoured(curve, pin) && !bt_mirror_joins_at(curve, pin.point)) {
            return pin.point;
        }
    }
    return -1;
}

static void use_monotone(BtPanel *panel)
{
    if (judged(panel->state)) {
        bt_editor_edit(panel->editor, bt_edit_method(bt_editor_curve(panel->editor), MONOTONE), _("Use Monotone"));
    }
}

static void straighten(BtPanel *panel)
{
    const int end = judged(panel->state) ? curling_end(judged(panel->state)) : -1;
    if (end >= 0) {
        bt_editor_edit(panel->editor, bt_edit_pin(bt_editor_curve(panel->editor), end, BT_LEAVING, BT_PIN_CURVATURE, 0),
                       _("Straighten This End"));
        bt_editor_select_point(panel->editor, end);
    }
}

static void repair(BtPanel *panel)
{
    if (panel->repaired && panel->repair_of == panel->state->curve) {
        bt_editor_edit(panel->editor, bt_curve_ref(panel->repaired), _("Repair"));
    }
}

static void show_repair(BtPanel *panel)
{
    g_autofree char *changes = panel->repaired ? bt_describe_repair(panel->repair_of, panel->repaired, 1) : NULL;
    const bool switches = panel->repaired && panel->repaired->method != panel->repair_of->method;
    g_autofree char *text = switches ? g_strdup_printf(_("%s, and method Monotone"), changes) : g_strdup(changes);
    bt_show_text(panel->repair_text, text);
    gtk_widget_set_visible(gtk_widget_get_parent(panel->repair), text != NULL);
}

/* A repair is judged by method `monotone`, so it is offered together with that. */
static gpointer find_repair(gpointer curve, GCancellable *cancel)
{
    g_autoptr(BtCurve) repaired = bt_repair(curve, cancel);
    return repaired ? bt_edit_method(repaired, MONOTONE) : NULL;
}

static void take_repair(gpointer owner, gpointer input, gpointer output)
{
    BtPanel *panel = owner;
    panel->repaired = output ? bt_curve_ref(output) : NULL;
    show_repair(panel);
}

static void forget_repair(BtPanel *panel)
{
    bt_job_cancel(&panel->repair_job);
    g_clear_pointer(&panel->repair_of, bt_curve_unref);
    g_clear_pointer(&panel->repaired, bt_curve_unref);
}

static void forget_fairer(BtPanel *panel)
{
    bt_job_cancel(&panel->fairer_job);
    g_clear_pointer(&panel->fairer_than, bt_result_unref);
    g_clear_pointer(&panel->fairer, bt_result_unref);
}

void bt_panel_forget_offers(BtPanel *panel)
{
    forget_repair(panel);
    forget_fairer(panel);
}

static void use_fair(BtPanel *panel)
{
    if (panel->fairer && panel->fairer_than == judged(panel->state)) {
        bt_editor_edit(panel->editor, bt_curve_ref(panel->fairer->interpolant.curve), _("Use Fair Curve"));
    }
}

static void show_fairer(BtPanel *panel)
{
    const BtResult *result = panel->fairer_than;
    gtk_widget_set_visible(gtk_widget_get_parent(panel->use_fair), panel->fairer != NULL);
    if (panel->fairer) {
        const BtCertificate *fairer = panel->fairer->certificate;
        g_autofree char *price =
            bt_describe_price((int)fairer->extrema->len, bt_curve_tolerance(panel->fairer->interpolant.curve),
                              panel->state->document->unit);
        const char *gain = fairer->extrema->len < result->certificate->extrema->len           ? NULL
                           : fairer->inflections->len < result->certificate->inflections->len ? _("fewer inflections")
                                                                                              : _("no steps");
        g_autofree char *text = g_strjoin(", ", price, gain, NULL);
        bt_show_text(panel->use_fair_text, text);
    }
}

static gpointer find_fairer(gpointer result, GCancellable *cancel)
{
    return bt_fairer_than(result, cancel);
}

static void take_fairer(gpointer owner, gpointer result, gpointer fairer)
{
    BtPanel *panel = owner;
    panel->fairer = fairer ? bt_result_ref(fairer) : NULL;
    show_fairer(panel);
}

static void seek_fairer(BtPanel *panel, const BtResult *result)
{
    static const BtJob FIND = {find_fairer, take_fairer, (GDestroyNotify)bt_result_unref,
                               (GDestroyNotify)bt_result_unref};
    if (result == panel->fairer_than) {
        return;
    }
    forget_fairer(panel);
    panel->fairer_than = result ? bt_result_ref(result) : NULL;
    if (result && result->interpolant.count <= MOST_QUICK_POINTS) {
        panel->fairer = bt_fairer_than(result, NULL);
    } else if (result && result->interpolant.count <= MOST_OFFERED_POINTS) {
        bt_job_start(&panel->fairer_job, &FIND, panel, bt_result_ref(result));
    }
    show_fairer(panel);
}

static void propose_fairer(BtPanel *panel)
{
    bt_editor_propose(panel->editor, panel->fairer);
}

void bt_panel_withdraw_proposal(BtPanel *panel)
{
    if (panel->editor) {
        bt_editor_propose(panel->editor, NULL);
    }
}

void bt_panel_connect_offers(BtPanel *panel)
{
    g_signal_connect_swapped(panel->use_monotone, "clicked", G_CALLBACK(use_monotone), panel);
    g_signal_connect_swapped(panel->straighten, "clicked", G_CALLBACK(straighten), panel);
    g_signal_connect_swapped(panel->use_fair, "clicked", G_CALLBACK(use_fair), panel);
    gpointer motion = bt_widget_control(panel->use_fair, gtk_event_controller_motion_new());
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(propose_fairer), panel);
    g_signal_connect_swapped(motion, "leave", G_CALLBACK(bt_panel_withdraw_proposal), panel);
    g_signal_connect_swapped(panel->repair, "clicked", G_CALLBACK(repair), panel);
}

void bt_panel_show_offers(BtPanel *panel)
{
    static const BtJob FIND_REPAIR = {find_repair, take_repair, (GDestroyNotify)bt_curve_unref,
                                      (GDestroyNotify)bt_curve_unref};
    const BtResult *result = judged(panel->state);
    const int extrema = result ? (int)result->certificate->extrema->len : 0;
    const bool is_outline = result && result->interpolant.curve->method->honours & BT_HONOURS_CONTROLS;
    const bool is_fair = result && result->interpolant.curve->method->approximates;
    seek_fairer(panel, result);
    const bool offers_monotone = !is_fair && result && extrema > result->interpolant.forced_with_pins &&
                                 !result->interpolant.curve->method->has_ranges && !is_outline;
    const int end = result && !is_fair ? curling_end(result) : -1;
    gtk_widget_set_visible(panel->use_monotone, offers_monotone);
    gtk_widget_set_visible(panel->straighten, end >= 0);
    /* A closed curve has four extrema at the least. */
    const bool offers_fair = is_outline
                                 ? has_fault(panel->state, result)
                                 : result && !is_fair && result->interpolant.forced > (result->path->closed ? 4 : 1) &&
                                       !(offers_monotone && end >= 0);
    gtk_widget_set_visible(panel->fair, offers_fair);
    gtk_widget_set_visible(panel->offers, offers_monotone || offers_fair || end >= 0);
    if (end >= 0) {
        g_autofree char *tip = g_strdup_printf(_("Pins the curvature at point %d to 0"), end + 1);
        bt_widget_set_tip(panel->straighten, tip);
    }

    const BtCurve *to_repair =
        !is_fair && result && extrema > result->interpolant.forced && has_curvature_pin(result->interpolant.curve)
            ? result->interpolant.curve
            : NULL;
    if (to_repair != panel->repair_of) {
        forget_repair(panel);
        show_repair(panel);
        if (to_repair) {
            panel->repair_of = bt_curve_ref(to_repair);
            bt_job_start(&panel->repair_job, &FIND_REPAIR, panel, bt_curve_ref(to_repair));
        }
    }
}
