#include "cli/input.h"

#include "analysis/joints.h"
#include "analysis/verdict.h"
#include "analysis/words.h"
#include "eval/glyphs.h"
#include "eval/ranking.h"
#include "model/titles.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

static const guint MOST_LISTED = 20;  /* curves, or findings of one; `solve` has them all */
static const guint LEAST_SUMMED = 3;  /* curves, beyond which a line sums up */
static const guint MOST_DETAILED = 5; /* findings of each curve in a long file */

static struct {
    gboolean monotone, convex;
    char *most_extrema, *least_radius, *most_distance, *threshold;
    gboolean all;
} given;

static const GOptionEntry OPTIONS[] = {
    {"monotone", 0, 0, G_OPTION_ARG_NONE, &given.monotone, N_("Exit 1 unless the curvature is proved monotone"), NULL},
    {"convex", 0, 0, G_OPTION_ARG_NONE, &given.convex, N_("Exit 1 if a curve bends both ways, at a kink too"), NULL},
    {"max-extrema", 0, 0, G_OPTION_ARG_FILENAME, &given.most_extrema,
     N_("Exit 1 if a curve has more than N curvature extrema"), N_("N")},
    {"min-radius", 0, 0, G_OPTION_ARG_FILENAME, &given.least_radius, N_("Exit 1 if a radius is below R"), N_("R")},
    {"max-distance", 0, 0, G_OPTION_ARG_FILENAME, &given.most_distance,
     N_("Exit 1 if a curve strays more than D from its reference"), N_("D")},
    {"quiet-below", 0, 0, G_OPTION_ARG_FILENAME, &given.threshold,
     N_("Pass over findings of less than P percent of a curve's size"), N_("P")},
    {"all", 0, 0, G_OPTION_ARG_NONE, &given.all, N_("List every curve and finding, and not only the worst"), NULL},
    G_OPTION_ENTRY_NULL,
};

typedef struct {
    guint64 most_extrema;
    double least_radius, most_distance;
    double threshold;
} Demands;

/* What rounding leaves of a 0 is none of the reader's business. */
static BtDecimal coordinate(double value, const BtResult *result)
{
    return bt_decimal_rounded(fabs(value) < BT_SOLVER_RESIDUAL * bt_box_size(bt_result_bounds(result)) ? 0 : value, 6);
}

static void print_place(const BtResult *result, const char *what, BtVec position, double s)
{
    /* Translators: what is there, x, y, and the arc length. */
    printf(_("  %s at (%s, %s), %s along\n"), what, coordinate(creal(position), result).text,
           coordinate(cimag(position), result).text, coordinate(s, result).text);
}

static guint listed_of(guint count, guint most)
{
    return given.all ? count : MIN(count, most);
}

static void print_rest(guint count, guint most)
{
    if (count > listed_of(count, most)) {
        printf(_("  … and %u more\n"), count - most);
    }
}

static void print_measures(const BtResult *result, BtUnit unit)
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
}

static int by_gravity(gconstpointer a, gconstpointer b, gpointer threshold)
{
    return bt_finding_compare(*(const BtFinding *const *)a, *(const BtFinding *const *)b, *(const double *)threshold);
}

/* A kink is named by its point, where it has one. */
static char *describe_finding(const BtResult *result, const BtFinding *finding, BtUnit unit)
{
    if (finding->kind != BT_FINDING_KINK || !result->interpolant.curve ||
        !bt_route_owns(result->route, finding->index)) {
        return bt_describe_finding(result, finding, unit, 0);
    }
    return g_strdup_printf(_("Point %d: The tangent jumps by %s°"), result->path->segments[finding->index].span,
                           bt_decimal_rounded(bt_degrees(finding->size), 3).text);
}

static void print_findings(const BtResult *result, BtUnit unit, double threshold, guint most)
{
    const BtFindings *findings = bt_findings_of(result);
    g_autoptr(GPtrArray) seen = g_ptr_array_new();
    for (int i = 0; i < findings->count; i++) {
        if (bt_finding_gravity(&findings->at[i], threshold) != BT_GRAVITY_QUIET) {
            g_ptr_array_add(seen, (gpointer)&findings->at[i]);
        }
    }
    g_ptr_array_sort_with_data(seen, by_gravity, &threshold);
    for (guint i = 0; i < listed_of(seen->len, most); i++) {
        const BtFinding *finding = seen->pdata[i];
        g_autofree char *text = describe_finding(result, finding, unit);
        if (finding->kind == BT_FINDING_MESSAGE) {
            printf("  %s\n", text);
        } else {
            print_place(result, text, finding->position, finding->s);
        }
    }
    print_rest(seen->len, most);
}

static void print_deviation(const BtTitles *titles, const BtResult *result, guint reference,
                            const BtDeviation *deviation)
{
    const BtDocument *document = titles->document;
    g_autofree char *name = bt_titles_get(titles, bt_document_find(document, reference));
    /* Translators: a distance, its unit, and a curve's name. */
    g_autofree char *text =
        g_strdup_printf(_("Farthest from its reference: %s %s from %s"),
                        bt_decimal_rounded(deviation->distance, 4).text, bt_unit_name(document->unit), name);
    print_place(result, text, deviation->on_curve.position, deviation->on_curve.s);
}

/* An item or a joint, and the worst that is listed of it. */
typedef struct {
    int index;
    bool falls_short;
    BtFinding worst;
} Entry;

static int by_worst(gconstpointer a, gconstpointer b)
{
    const Entry *first = a;
    const Entry *second = b;
    return first->falls_short != second->falls_short ? second->falls_short - first->falls_short
                                                     : bt_finding_compare(&first->worst, &second->worst, 0);
}

static void print_joints(const BtTitles *titles, const BtEvaluation *evaluation, const GArray *meetings)
{
    g_autoptr(GArray) entries = g_array_sized_new(FALSE, FALSE, sizeof(Entry), meetings->len);
    for (guint i = 0; i < meetings->len; i++) {
        Entry entry = {.index = (int)i};
        bt_joint_finding(&g_array_index(meetings, BtMeeting, i), evaluation->results, &entry.worst);
        g_array_append_val(entries, entry);
    }
    g_array_sort(entries, by_worst);
    for (guint i = 0; i < listed_of(entries->len, MOST_LISTED); i++) {
        const BtMeeting *meeting = &g_array_index(meetings, BtMeeting, g_array_index(entries, Entry, i).index);
        g_autofree char *name = bt_titles_get(titles, meeting->curve);
        g_autofree char *other = bt_titles_get(titles, meeting->other);
        g_autofree char *text = bt_describe_meeting(meeting, evaluation->document->unit);
        printf(meeting->end == BT_START ? _("The start of %s meets %s. %s.\n") : _("The end of %s meets %s. %s.\n"),
               name, other, text);
    }
    print_rest(entries->len, MOST_LISTED);
}

static void print_glyphs(const BtEvaluation *evaluation)
{
    g_autoptr(GArray) glyphs = bt_glyphs_of(evaluation);
    if (glyphs->len < 2) {
        return;
    }
    puts(_("The glyphs, worst first:"));
    for (guint i = 0; i < listed_of(glyphs->len, MOST_LISTED); i++) {
        const BtGlyph *glyph = &g_array_index(glyphs, BtGlyph, i);
        g_autofree char *name = bt_quote_for_message(glyph->group->name ? glyph->group->name : "");
        g_autofree char *faults = bt_describe_faults(glyph->faults);
        printf("  %s: %s\n", name, faults);
    }
    print_rest(glyphs->len, MOST_LISTED);
}

/* The flags that a curve falls short of, and then NULL. What is undecided is not proved, and so falls short. */
typedef struct {
    const char *flags[6];
} Shortfall;

static Shortfall shortfall_of(const BtResult *result, double distance, const Demands *demands)
{
    Shortfall shortfall = {{NULL}};
    const BtCertificate *certificate = result->certificate;
    if (!certificate) {
        return shortfall;
    }
    const bool is_proved = !certificate->undecided;
    const bool is_wide = bt_result_least_radius(result) >= (1 - BT_SOLVER_RESIDUAL) * demands->least_radius;
    const struct {
        const char *flag;
        bool holds;
    } checks[] = {
        {"monotone", !given.monotone || (is_proved && certificate->monotony != BT_MONOTONY_NO)},
        {"convex", !given.convex || (is_proved && certificate->convex)},
        {"max-extrema", !given.most_extrema || (is_proved && certificate->extrema->len <= demands->most_extrema)},
        {"min-radius", !given.least_radius || (is_proved && is_wide)},
        {"max-distance", !given.most_distance || distance <= demands->most_distance},
    };
    for (guint i = 0, count = 0; i < G_N_ELEMENTS(checks); i++) {
        if (!checks[i].holds) {
            shortfall.flags[count++] = checks[i].flag;
        }
    }
    return shortfall;
}

static void print_item(const BtTitles *titles, const BtEvaluation *evaluation, int index, const Demands *demands)
{
    const BtDocument *document = evaluation->document;
    const BtItem *item = document->items[index];
    const BtResult *result = evaluation->results[index];
    g_auto(BtVerdict) verdict = bt_verdict_at(result, document->unit, 0, demands->threshold);
    g_autofree char *name = bt_titles_get(titles, index);
    printf("%s (%s): %s.%s%s\n", name, bt_item_curve(item) ? bt_item_curve(item)->method->name : item->kind->name,
           verdict.title, *verdict.detail ? " " : "", verdict.detail);
    if (result->path) {
        print_measures(result, document->unit);
    }
    BtDeviation deviation = {.distance = item->reference ? INFINITY : 0};
    if (bt_evaluation_deviation(evaluation, index, &deviation)) {
        print_deviation(titles, result, item->reference, &deviation);
    }
    print_findings(result, document->unit, demands->threshold,
                   (guint)document->count > MOST_LISTED ? MOST_DETAILED : MOST_LISTED);
    const Shortfall shortfall = shortfall_of(result, deviation.distance, demands);
    for (const char *const *flag = shortfall.flags; *flag; flag++) {
        printf(_("  Falls short of --%s\n"), *flag);
    }
}

static Entry entry_of(const BtEvaluation *evaluation, int index, const Demands *demands)
{
    const BtResult *result = evaluation->results[index];
    const BtFinding *worst = bt_worst_finding(result, demands->threshold);
    BtDeviation deviation = {.distance = evaluation->document->items[index]->reference ? INFINITY : 0};
    if (given.most_distance) {
        bt_evaluation_deviation(evaluation, index, &deviation);
    }
    return (Entry){index,
                   !result->path || result->solution->status != BT_STATUS_OK ||
                       shortfall_of(result, deviation.distance, demands).flags[0] != NULL,
                   worst ? *worst : (BtFinding){0}};
}

static void print_sum(const BtEvaluation *evaluation, const GArray *entries, const GArray *meetings, double threshold)
{
    g_autoptr(GArray) ranking = bt_ranking_new(evaluation->results, (int)entries->len, meetings, threshold);
    int counts[BT_FINDING_KINDS] = {0};
    for (guint i = 0; i < ranking->len; i++) {
        counts[g_array_index(ranking, BtRanked, i).finding.kind]++;
    }
    guint flawed = 0;
    guint short_of = 0;
    for (guint i = 0; i < entries->len; i++) {
        flawed += g_array_index(entries, Entry, i).worst.gravity != BT_GRAVITY_QUIET;
        short_of += g_array_index(entries, Entry, i).falls_short;
    }
    g_autofree char *all = bt_describe_counts(counts);
    /* Translators: the last is a list such as “3 kinks, 9 bumps”, or “none”. */
    printf(_("In all: %u curves, %u with findings, %u that fall short. Findings: %s.\n"), entries->len, flawed,
           short_of, *all ? all : _("none"));
}

/* With `has_joints`, these and the glyphs are told of too. */
static bool check_document(const BtDocument *document, const Demands *demands, bool has_joints)
{
    g_autoptr(BtEvaluation) evaluation = bt_evaluate(document, NULL, NULL);
    g_auto(BtTitles) titles = {0};
    bt_titles_follow(&titles, document);
    g_autoptr(GArray) entries = g_array_sized_new(FALSE, FALSE, sizeof(Entry), document->count);
    for (int i = 0; i < document->count; i++) {
        const Entry entry = entry_of(evaluation, i, demands);
        g_array_append_val(entries, entry);
    }
    g_array_sort(entries, by_worst);
    for (guint i = 0; i < listed_of(entries->len, MOST_LISTED); i++) {
        print_item(&titles, evaluation, g_array_index(entries, Entry, i).index, demands);
    }
    if (entries->len > listed_of(entries->len, MOST_LISTED)) {
        printf(_("… and %u more curves, none of them worse. --all lists them.\n"), entries->len - MOST_LISTED);
    }
    g_autoptr(GArray) meetings =
        has_joints ? bt_meetings(document, evaluation->results) : g_array_new(FALSE, FALSE, sizeof(BtMeeting));
    print_joints(&titles, evaluation, meetings);
    if (has_joints) {
        print_glyphs(evaluation);
    }
    if (entries->len > LEAST_SUMMED) {
        print_sum(evaluation, entries, meetings, demands->threshold);
    }
    return entries->len == 0 || !g_array_index(entries, Entry, 0).falls_short;
}

static bool read_threshold(double *threshold)
{
    char *end = NULL;
    const double percent = g_ascii_strtod(given.threshold, &end);
    *threshold = percent / 100;
    return end != given.threshold && (!*end || g_str_equal(end, "%")) && percent >= 0 && percent <= 100;
}

static BtExit run_check(const char *path, const BtDocument *document)
{
    Demands demands = {.threshold = BT_USUAL_THRESHOLD};
    if (given.threshold && !read_threshold(&demands.threshold)) {
        return bt_complain(NULL, _("--quiet-below is “%s”; it should be a percentage from 0 to 100"), given.threshold);
    }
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
    bool all_hold = check_document(document, &demands, true);

    g_autoptr(BtDocument) written = bt_input_as_written(path);
    if (written) {
        puts(_("The paths in the file, as other programs read them, with places on its page:"));
        all_hold &= check_document(written, &demands, false);
    }
    return all_hold ? BT_EXIT_OK : BT_EXIT_FALLS_SHORT;
}

const BtCommand bt_command_check = {"check", "FILE",    N_("Print a verdict on each curve's curvature"),
                                    OPTIONS, run_check, false};
