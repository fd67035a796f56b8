#include "app/editor/reading.h"

#include "analysis/words.h"
#include "app/widgets/widgets.h"
#include "model/backdrop.h"
#include "numeric/decimal.h"
#include "render/highlights.h"
#include "render/marks.h"
#include "render/picture.h"

#include <glib/gi18n-lib.h>

static const double EXTREMUM_REACH = 0.008; /* share of the length within which the hover goes to an extremum */
static const double BEHIND = 0.6;           /* opacity while the solver is a moment behind */

BtHoverReading bt_read_hover(const BtState *state)
{
    const BtSamples *samples = state->judged;
    const BtExtremum *extremum =
        bt_samples_extremum_near(samples, state->hover, EXTREMUM_REACH * bt_samples_length(samples));
    BtSample sample = bt_samples_at(samples, extremum ? extremum->mark.s : state->hover, BT_LEAVING);
    if (extremum) {
        sample.curvature = extremum->curvature;
        const BtFinding *finding =
            &bt_findings_of(samples->result)
                 ->at[extremum - (const BtExtremum *)samples->result->certificate->extrema->data];
        g_autofree char *name = bt_describe_extremum(samples->result, extremum, state->side);
        g_autofree char *weight = bt_describe_weight(finding, state->document->unit);
        return (BtHoverReading){
            sample, bt_finding_marking(finding->kind, bt_finding_gravity(finding, state->settings.threshold)).ink,
            g_strjoin("; ", name, weight, NULL)};
    }
    const BtPath *path = samples->result->path;
    sample.curvature = bt_result_tidy_curvature(samples->result,
                                                bt_path_jet(path, bt_path_place(path, sample.s, BT_LEAVING)).curvature);
    g_autofree char *radius = bt_describe_radius(sample.curvature);
    /* Translators: a radius, the direction in degrees, and an arc length with its unit. */
    char *text = g_strdup_printf(_("%s, heading %s°, %s\u00a0%s along"), radius,
                                 bt_decimal_fixed(bt_degrees(bt_wrap(sample.angle)), 1).text,
                                 bt_decimal_rounded(sample.s, 4).text, bt_unit_name(state->document->unit));
    return (BtHoverReading){sample, BT_INK_CURVE, text};
}

void bt_hover_reading_clear(BtHoverReading *reading)
{
    g_clear_pointer(&reading->text, g_free);
}

double bt_state_judged_arc(const BtState *state, double s)
{
    return state->company ? bt_strand_arc(bt_company_strand(state->company, 0), state->index, s) : s;
}

char *bt_state_strand_name(const BtState *state, const BtStrand *strand)
{
    g_autofree char *first = bt_titles_get(state->titles, g_array_index(strand->pieces, BtStrandPiece, 0).item);
    return strand->pieces->len > 1 ? g_strdup_printf("%s +%u", first, strand->pieces->len - 1)
                                   : g_steal_pointer(&first);
}

double bt_state_opacity(const BtState *state)
{
    if (bt_answer_holds(state->answer)) {
        return 1;
    }
    return state->answer.latest == state->answer.good && !state->is_slow ? BEHIND : BT_DIMMED;
}

BtVec bt_state_lamp(const BtState *state)
{
    return state->settings.lamp != 0 ? state->settings.lamp
                                     : bt_usual_lamp(state->ghost ? state->ghost : state->samples, state->side);
}

GPtrArray *bt_state_levels(const BtState *state)
{
    return state->photo ? state->photo->levels : NULL;
}

BtFrame bt_state_picture_frame(const BtState *state)
{
    const BtPicture *picture = &state->document->picture;
    if (!bt_state_levels(state)) {
        return (BtFrame){.centre = NAN};
    }
    const BtVec half = bt_levels_size(bt_state_levels(state)) / 2;
    const BtVec along = picture->pixel * bt_direction(bt_radians(picture->angle));
    return (BtFrame){bt_picture_to_document(picture, half), creal(half) * along, cimag(half) * bt_left(along), false};
}

BtBox bt_answer_extent(BtAnswer answer)
{
    return answer.curve ? bt_curve_bounds(answer.curve) : answer.good ? bt_result_bounds(answer.good) : bt_box_empty();
}

/* The edited curve changes often, and its samples cost nothing more. */
BtBox bt_state_bounds(const BtState *state, int index)
{
    return index == state->index ? state->samples->bounds : bt_result_bounds(bt_state_answer(state, index).good);
}
