/* What the tables of bench_core share: the choice of rows, the clock, the scales and the Markdown. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    GPtrArray *patterns; /* of the names of the rows to measure; all if there is none */
    const char *track;   /* a file of points to fair and simplify, or NULL for a generated one */
    const char *heading; /* of the present table, until its first row is printed */
    int rows, misses;
} Bench;

/* Whether the row of that name is to be measured. */
G_GNUC_PRINTF(2, 3) bool bench_wants(const Bench *bench, const char *format, ...);

/* Starts a table. Its heading has the title and the columns' names, and is printed only if a row follows. */
void bench_table(Bench *bench, const char *heading);
G_GNUC_PRINTF(2, 3) void bench_row(Bench *bench, const char *format, ...);

/* The mark to print after a figure: nothing if it meets its target. Misses are counted. */
const char *bench_mark(Bench *bench, bool meets_target);

/* Something to measure. It starts from its data alone each time, frees what it makes, and says whether it succeeded. */
typedef struct {
    bool (*run)(const void *data);
    const void *data;
} Job;

/* The elapsed time of each job's fastest run, or NAN if it fails. The jobs take turns, so that a busy moment of the
 * machine slows all alike. */
void bench_race(const Job *jobs, int count, double *seconds);

/* Lets `measure` print one row from a process of its own, which inherits no memory that earlier rows have used. There,
 * each large block comes from the system and goes back to it. Otherwise a small job would run in pages that its last
 * run left mapped, while a large one paid for each of its own. */
void bench_apart(Bench *bench, void (*measure)(Bench *bench, const void *data), const void *data);

/* By how many bytes a run raises the resident memory at its peak; NAN where the system does not tell. */
double bench_memory(Job job);

/* The tables. */
void bench_against_spiro(Bench *bench);
void bench_polygons(Bench *bench);
void bench_budgets(Bench *bench);
void bench_growth(Bench *bench);
