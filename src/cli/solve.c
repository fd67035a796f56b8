#include "cli/command.h"

#include "io/report.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>
#include <time.h>

/* --time repeats a curve until it has had these runs and its share of these seconds, or for MOST_SECONDS. */
static const int LEAST_RUNS = 5;
static const double LEAST_SECONDS = 0.1;
static const double MOST_SECONDS = 1;

static gboolean is_timed;

static const GOptionEntry OPTIONS[] = {
    {"time", 0, 0, G_OPTION_ARG_NONE, &is_timed, N_("Add the fastest of repeated solves and analyses, in seconds"),
     NULL},
    G_OPTION_ENTRY_NULL,
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static BtSeconds time_curve(const BtCurve *curve, double least_seconds)
{
    BtSeconds fastest = {INFINITY, INFINITY};
    const double began = now();
    for (int run = 0; now() - began < (run < LEAST_RUNS ? MOST_SECONDS : least_seconds); run++) {
        const double start = now();
        BtSolution *solution = bt_solve(curve, NULL);
        const double solved = now();
        BtResult *result = bt_result_new_take(curve, solution);
        fastest = (BtSeconds){fmin(fastest.solve, solved - start), fmin(fastest.analyse, now() - solved)};
        bt_result_unref(result);
    }
    return fastest;
}

static BtExit run_solve(const char *path, const BtDocument *document)
{
    g_autoptr(BtEvaluation) evaluation = bt_evaluate(document, NULL, NULL);
    g_autofree BtSeconds *seconds = is_timed ? g_new0(BtSeconds, document->count) : NULL;
    for (int i = 0; seconds && i < document->count; i++) {
        const BtCurve *curve = evaluation->results[i]->interpolant.curve;
        seconds[i] = curve ? time_curve(curve, LEAST_SECONDS / document->count) : seconds[i];
    }
    g_autoptr(GBytes) report = bt_report(evaluation, seconds);
    fwrite(g_bytes_get_data(report, NULL), 1, g_bytes_get_size(report), stdout);
    return bt_exit_for(evaluation);
}

const BtCommand bt_command_solve = {"solve", "FILE",    N_("Print the curves and their measures as JSON"),
                                    OPTIONS, run_solve, false};
