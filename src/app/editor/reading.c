#include "app/editor/reading.h"

#include "analysis/verdict.h"
#include "app/widgets/widgets.h"
#include "model/backdrop.h"
#include "numeric/decimal.h"
#include "render/highlights.h"
#include "render/picture.h"

#include <glib/gi18n-lib.h>

static const double EXTREMUM_REACH = 0.008; /* share of the length within which the hover goes to an extremum */
static const double BEHIND = 0.6;           /* opacity while the solver is a moment behind */

BtHoverReading bt_read_hover(const BtState *state)
{
    const BtSamples *samples = state->samples;
    const BtExtremum *extremum =
        bt_samples_extremum_near(samples, state->hover, EXTREMUM_REACH * bt_samples_length(samples));
    BtSample sample = bt_samples_at(samples, extremum ? extremum->mark.s : state->hover, BT_LEAVING);
    if (extremum) {
        sample.curvature = extremum->curvature;
        return (BtHoverReading){sample, BT_INK_EXTREMUM, bt_describe_extremum(samples->result, extremum, state->side)};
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
