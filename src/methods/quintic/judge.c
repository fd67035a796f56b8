#include "methods/quintic/judge.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double MOST_MISFIT = 0.01; /* of a target that counts as met */

static void record(const BtAim *aim, BtAimMisfit misfit, BtSolution *out)
{
    out->target = g_new0(BtTargetFit, 1);
    out->target->misfit = misfit.share;
    for (int k = 0; k < BT_TARGET_SAMPLES; k++) {
        out->target->curvature[k] = bt_aim_curvature(aim, k / (BT_TARGET_SAMPLES - 1.0));
    }
}

static const char *advice(const BtTarget *target, bool is_shaped)
{
    if (!is_shaped) {
        return _("Nothing like the target lies near the points, so it is not used. Draw it nearer to the curve.");
    }
    if (target->shape == BT_TARGET_DRAWN) {
        return _("Let the points move further, or draw the target nearer to the curve.");
    }
    return target->of == BT_TARGET_OF_RADIUS
               ? _("Let the points move further, or fit the curvature instead of the radius.")
               : _("Let the points move further, or choose another shape.");
}

static const BtExtremum *highest_extremum(const BtCertificate *certificate)
{
    const BtExtremum *highest = NULL;
    for (guint i = 0; i < certificate->extrema->len; i++) {
        const BtExtremum *extremum = &g_array_index(certificate->extrema, BtExtremum, i);
        highest = highest && highest->height >= extremum->height ? highest : extremum;
    }
    return highest;
}

static void tell_unless_monotone(BtSolution *out)
{
    bt_path_finish(out->path);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(out->path);
    const BtExtremum *highest = highest_extremum(certificate);
    if (highest) {
        const double share = highest->height / certificate->peak;
        const int span = out->path->segments[highest->mark.place.segment].span;
        BtMessage *message = bt_solution_say(
            out, BT_STATUS_APPROXIMATE, "not-monotone", bt_at_span(span),
            _("The curvature keeps a bump of %s%% of its peak. Let the points move further, or free a tangent."),
            bt_decimal_rounded(100 * share, 2).text);
        message->size = share;
        message->s = highest->mark.s;
        message->position = highest->mark.position;
    } else if (!bt_proves_monotone(certificate)) {
        bt_solution_say(out, BT_STATUS_APPROXIMATE, "not-monotone", BT_NOWHERE,
                        _("The curvature cannot be proved monotone. Space the points more evenly, or bring the curve "
                          "nearer to the origin."));
    }
}

void bt_target_judge(const BtTarget *target, const BtAim *aim, bool is_shaped, double size, BtSolution *out)
{
    if (!is_shaped && target->shape != BT_TARGET_DRAWN) {
        bt_solution_say(out, BT_STATUS_APPROXIMATE, "target-missed", BT_NOWHERE,
                        _("No curve of the target's shape was found near the points, so it is not used. Choose "
                          "another shape, or fit the curvature."));
        return;
    }
    const BtAimMisfit misfit = bt_aim_misfit(aim, out->path, size);
    record(aim, misfit, out);
    if (target->shape == BT_TARGET_MONOTONE) {
        tell_unless_monotone(out);
    } else if (misfit.share > MOST_MISFIT) {
        /* Translators: the second %s is a sentence of advice. */
        bt_solution_say(out, BT_STATUS_APPROXIMATE, "target-missed", bt_at_span(misfit.span),
                        _("The curve is %s%% off its target. %s"), bt_decimal_rounded(100 * misfit.share, 2).text,
                        advice(target, is_shaped))
            ->size = misfit.share;
    }
}
