/* How the edited curve stands to its mirror and to the other curves. */
#include "app/canvas/private.h"

#include "analysis/joints.h"
#include "eval/ranking.h"
#include "model/links.h"
#include "model/mirror.h"
#include "numeric/decimal.h"
#include "render/grid.h"
#include "render/guides.h"

#include <glib/gi18n-lib.h>

static const double RING = 8; /* pixels */
static const double LABEL_REACH = 24;

static void draw_axes(BtCanvas *canvas, const BtPainter *painter)
{
    const BtMirror *mirror = &canvas->state->curve->mirror;
    for (int i = 0; i < mirror->axes; i++) {
        const bool is_under = canvas->under.kind == BT_HIT_AXIS && canvas->under.index == i;
        bt_draw_mirror_axis(painter, &canvas->view, bt_mirror_axis(mirror, i), BT_INK_SELECTED, is_under ? 1 : 0.6);
    }
}

/* Each joint has a ring, which is filled if a link holds it. Those of the edited curve also have their continuity, on
 * the side that has no comb. The one under the pointer has its figures. */
static void draw_meeting(BtCanvas *canvas, const BtPainter *painter, const BtMeeting *meeting)
{
    const BtState *state = canvas->state;
    const BtVec at = bt_view_to_screen(&canvas->view, meeting->position);
    if (!bt_box_holds(painter->page, at)) {
        return;
    }
    BtFinding finding;
    const bool is_fault = bt_joint_finding(meeting, bt_editor_shown_results(canvas->editor), &finding) &&
                          bt_finding_gravity(&finding, state->settings.threshold) == BT_GRAVITY_FAULT;
    const BtInk ink = is_fault                                                    ? BT_INK_EXTREMUM
                      : meeting->continuity >= (meeting->is_link ? BT_G0 : BT_G1) ? BT_INK_GUIDE
                                                                                  : BT_INK_QUIET;
    const bool is_own = (meeting->curve == state->index || meeting->other == state->index) && state->samples;
    cairo_new_path(painter->cr);
    cairo_arc(painter->cr, creal(at), cimag(at), is_own ? RING : RING / 2, 0, 2 * G_PI);
    bt_paint_stroke(painter, ink, 1, 1.25, 0);
    if (meeting->is_link) {
        cairo_arc(painter->cr, creal(at), cimag(at), is_own ? RING : RING / 2, 0, 2 * G_PI);
        bt_paint_fill(painter, ink, is_own ? 0.25 : 0.7);
    }
    if (is_own) {
        const BtSamples *samples = state->samples;
        const double end = meeting->end == BT_START ? 0 : bt_samples_length(samples);
        const BtVec tangent =
            bt_samples_at(samples, meeting->curve == state->index ? end : meeting->other_s, BT_LEAVING).tangent;
        const char *grade = meeting->continuity < 0 ? _("gap") : bt_continuity_name((BtContinuity)meeting->continuity);
        g_autofree char *text = meeting->is_link ? g_strdup_printf(_("%s link"), grade) : g_strdup(grade);
        bt_paint_label(painter, text, at - state->side * LABEL_REACH * bt_comb_direction(&canvas->view, tangent),
                       bt_vec(0.5, 0.5), ink, painter->page);
    }
    if (cabs(at - canvas->pointer) < BT_REACH && !state->is_dragging) {
        g_autofree char *text = bt_describe_meeting(meeting, state->document->unit);
        bt_paint_pill(painter, text, at, painter->page, ink);
    }
}

static void draw_deviation(BtCanvas *canvas, const BtPainter *painter, const BtDeviation *deviation)
{
    const BtVec from = bt_view_to_screen(&canvas->view, deviation->on_curve.position);
    const BtVec to = bt_view_to_screen(&canvas->view, deviation->on_reference.position);
    g_autofree char *text =
        g_strdup_printf(_("%s\u00a0%s from the reference"), bt_decimal_rounded(deviation->distance, 3).text,
                        bt_unit_name(canvas->state->document->unit));
    bt_paint_rule(painter, from, to);
    bt_paint_stroke(painter, BT_INK_GUIDE, 1, 2, 0);
    bt_paint_mark(painter, BT_SHAPE_CIRCLE, to, 2, BT_INK_GUIDE, true);
    if (bt_box_holds(painter->page, from)) {
        const BtVec lower = cimag(from) > cimag(to) ? from : to;
        const double half = creal(bt_paint_text_size(painter, text)) / 2 + BT_RULER_WIDTH + 4;
        bt_paint_text(painter, text, bt_vec(CLAMP(creal(lower), half, painter->page.right - half), cimag(lower) + RING),
                      bt_vec(0.5, 0), BT_INK_GUIDE);
    }
}

void bt_canvas_draw_relations(BtCanvas *canvas, const BtPainter *painter)
{
    const BtState *state = canvas->state;
    const GArray *meetings = bt_editor_meetings(canvas->editor);
    if (!state->item->hidden && state->curve && bt_curve_is_mirrored(state->curve)) {
        draw_axes(canvas, painter);
    }
    if (!state->item->hidden && state->deviation) {
        draw_deviation(canvas, painter, state->deviation);
    }
    for (guint i = 0; i < meetings->len; i++) {
        draw_meeting(canvas, painter, &g_array_index(meetings, BtMeeting, i));
    }
}
