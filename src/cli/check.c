#include "cli/input.h"

#include "analysis/joints.h"
#include "analysis/verdict.h"
#include "eval/glyphs.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static const guint MOST_LISTED = 20; /* marks or messages of one curve; `solve` has them all */

static struct {
    gboolean monotone, convex;
    char *most_extrema, *least_radius, *most_distance;
} given;

static const GOptionEntry OPTIONS[] = {
    {"monotone", 0, 0, G_OPTION_ARG_NONE, &given.monotone, N_("Exit 1 unless the curvature is proved monotone"), NULL},
    {"convex", 0, 0, G_OPTION_ARG_NONE, &given.convex, N_("Exit 1 if a curve bends both ways, at a kink too"), NULL},
    {"max-extrema", 0, 0, G_OPTION_ARG_FILENAME, &given.most_extrema,
     N_("Exit 1 if a curve has more than N curvature extrema"), N_("N")},
    {"min-radius", 0, 0, G_OPTION_ARG_FILENAME, &given.least_radius, N_("Exit 1 if a radius is below R"), N_("R")},
    {"max-distance", 0, 0, G_OPTION_ARG_FILENAME, &given.most_distance,
     N_("Exit 1 if a curve strays more than D from its reference"), N_("D")},
    G_OPTION_ENTRY_NULL,
};

typedef struct {
    guint64 most_extrema;
    double least_radius, most_distance;
} Demands;

static void print_mark(const BtMark *mark, const char *what)
{
    /* Translators: what is there, x, y, and the arc length. */
    printf(_("  %s at (%s, %s), %s along\n"), what, bt_decimal_rounded(creal(mark->position), 6).text,
           bt_decimal_rounded(cimag(mark->position), 6).text, bt_decimal_rounded(mark->s, 6).text);
}

static void print_rest(guint count)
{
    if (count > MOST_LISTED) {
        printf(_("  … and %u more\n"), count - MOST_LISTED);
    }
}

static void print_findings(const BtResult *result, BtUnit unit)
{
    const BtCertificate *certificate = result->certificate;
    printf(_("  Length %s %s\n"), bt_decimal_rounded(bt_path_length(result->path), 7).text, bt_unit_name(unit));
    if (certificate->kinks > 0 && certificate->cusps->len == 0 && certificate->peak > 0) {
        printf(_("  Smallest radius %s %s, but 0 at a kink\n"), bt_decimal_rounded(1 / certificate->peak, 5).text,
               bt_unit_name(unit));
    } else if (isfinite(bt_result_least_radius(result))) {
        printf(_("  Smallest radius %s %s\n"), bt_decimal_rounded(bt_result_least_radius(result), 5).text,
               bt_unit_name(unit));
    }
    if (result->solution->distance > 0) {
        printf(_("  At most %s %s from its points\n"), bt_decimal_rounded(result->solution->distance, 3).text,
               bt_unit_name(unit));
    }
    for (guint i = 0; i < MIN(certificate->extrema->len, MOST_LISTED); i++) {
        const BtExtremum *extremum = &g_array_index(certificate->extrema, BtExtremum, i);
        g_autofree char *text = bt_describe_extremum(result, extremum, bt_result_main_side(result));
        print_mark(&extremum->mark, text);
    }
    print_rest(certificate->extrema->len);
    for (guint i = 0; i < MIN(certificate->inflections->len, MOST_LISTED); i++) {
        print_mark(&g_array_index(certificate->inflections, BtMark, i), _("Inflection"));
    }
    print_rest(certificate->inflections->len);
}

static void print_messages(const BtResult *result)
{
    const GArray *messages = result->solution->messages;
    for (guint i = 0; i < MIN(messages->len, MOST_LISTED); i++) {
        const BtMessage *message = &g_array_index(messages, BtMessage, i);
        g_autofree char *place = bt_message_place(message, result->interpolant.count, 0);
        g_autofree char *text = bt_message_text(message, 0);
        printf("  %s%s%s\n", place ? place : "", place ? ": " : "", text);
    }
    print_rest(messages->len);
}

static void print_deviation(const BtDocument *document, guint reference, const BtDeviation *deviation)
{
    g_autofree char *name = bt_document_quoted_title(document, bt_document_find(document, reference));
    /* Translators: a distance, its unit, and a curve's name. */
    g_autofree char *text =
        g_strdup_printf(_("Farthest from its reference: %s %s from %s"),
                        bt_decimal_rounded(deviation->distance, 4).text, bt_unit_name(document->unit), name);
    print_mark(&deviation->on_curve, text);
}

static void print_joints(const BtDocument *document, const BtEvaluation *evaluation)
{
    g_autoptr(GArray) meetings = bt_meetings(document, evaluation->results);
    for (guint i = 0; i < MIN(meetings->len, MOST_LISTED); i++) {
        const BtMeeting *meeting = &g_array_index(meetings, BtMeeting, i);
        g_autofree char *name = bt_document_quoted_title(document, meeting->curve);
        g_autofree char *other = bt_document_quoted_title(document, meeting->other);
        g_autofree char *text = bt_describe_meeting(meeting, document->unit);
        printf(meeting->end == BT_START ? _("The start of %s meets %s. %s.\n") : _("The end of %s meets %s. %s.\n"),
               name, other, text);
    }
    print_rest(meetings->len);
}

static void print_glyphs(const BtEvaluation *evaluation)
{
    g_autoptr(GArray) glyphs = bt_glyphs_of(evaluation);
    if (glyphs->len < 2) {
        return;
    }
    puts(_("The glyphs, worst first:"));
    for (guint i = 0; i < MIN(glyphs->len, MOST_LISTED); i++) {
        const BtGlyph *glyph = &g_array_index(glyphs, BtGlyph, i);
        g_autofree char *name = bt_quote_for_message(glyph->group->name ? glyph->group->name : "");
        g_autofree char *faults = bt_describe_faults(glyph->faults);
        printf("  %s: %s\n", name, faults);
    }
    print_rest(glyphs->len);
}

static bool demand(bool holds, const char *flag)
{
    if (!holds) {
        printf(_("  Falls short of --%s\n"), flag);
    }
    return holds;
}

/* What is undecided is not proved, and so falls short. */
static bool meets_demands(const BtResult *result, double distance, const Demands *demands)
{
    const BtCertificate *certificate = result->certificate;
    const bool is_proved = !certificate->undecided;
    bool meets = demand(!given.monotone || (is_proved && certificate->monotony != BT_MONOTONY_NO), "monotone");
    meets &= demand(!given.convex || (is_proved && certificate->convex), "convex");
    meets &=
        demand(!given.most_extrema || (is_proved && certificate->extrema->len <= demands->most_extrema), "max-extrema");
    const bool is_wide = bt_result_least_radius(result) >= (1 - BT_SOLVER_RESIDUAL) * demands->least_radius;
    meets &= demand(!given.least_radius || (is_proved && is_wide), "min-radius");
    meets &= demand(!given.most_distance || distance <= demands->most_distance, "max-distance");
    return meets;
}

static bool check_items(const BtEvaluation *evaluation, const Demands *demands)
{
    const BtDocument *document = evaluation->document;
    bool all_hold = true;
    for (int i = 0; i < document->count; i++) {
        const BtItem *item = document->items[i];
        const BtResult *result = evaluation->results[i];
        g_auto(BtVerdict) verdict = bt_verdict(result, document->unit, 0);
        g_autofree char *name = bt_document_quoted_title(document, i);
        printf("%s (%s): %s.%s%s\n", name, bt_item_curve(item) ? bt_item_curve(item)->method->name : item->kind->name,
               verdict.title, *verdict.detail ? " " : "", verdict.detail);
        if (result->path) {
            print_findings(result, document->unit);
        }
        BtDeviation deviation = {.distance = item->reference ? INFINITY : 0};
        if (bt_evaluation_deviation(evaluation, i, &deviation)) {
            print_deviation(document, item->reference, &deviation);
        }
        print_messages(result);
        all_hold &= result->path && meets_demands(result, deviation.distance, demands) &&
                    result->solution->status == BT_STATUS_OK;
    }
    return all_hold;
}

static BtExit run_check(const char *path, const BtDocument *document)
{
    Demands demands = {0};
    if (given.most_extrema &&
        !g_ascii_string_to_unsigned(given.most_extrema, 10, 0, G_MAXUINT, &demands.most_extrema, NULL)) {
        return bt_complain(NULL, _("--max-extrema is “%s”; it should be a whole number from 0 up"), given.most_extrema);
    }
    if (!bt_length_option("min-radius", given.least_radius, document->unit, &demands.least_radius) ||
        !bt_length_option("max-distance", given.most_distance, document->unit, &demands.most_distance)) {
        return BT_EXIT_BAD_INPUT;
    }
    if (document->count == 0) {
        puts(_("The document has no curve."));
    }
    g_autoptr(BtEvaluation) evaluation = bt_evaluate(document, NULL, NULL);
    bool all_hold = check_items(evaluation, &demands);
    print_joints(document, evaluation);
    print_glyphs(evaluation);

    g_autoptr(BtDocument) written = bt_input_as_written(path);
    if (written) {
        puts(_("The paths in the file, as other programs read them, with places on its page:"));
        g_autoptr(BtEvaluation) outlines = bt_evaluate(written, NULL, NULL);
        all_hold &= check_items(outlines, &demands);
    }
    return all_hold ? BT_EXIT_OK : BT_EXIT_FALLS_SHORT;
}

const BtCommand bt_command_check = {"check", "FILE",    N_("Print a verdict on each curve's curvature"),
                                    OPTIONS, run_check, false};
