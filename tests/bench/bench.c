#include "bench/bench.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* A race goes on until both of these are reached, or until MOST_SECONDS have passed. */
static const int LEAST_LAPS = 5;
static const double LEAST_SECONDS = 0.15;
static const double MOST_SECONDS = 2;

static const int LARGE_BLOCK = 128 * 1024; /* bytes; glibc starts with this, and raises it as blocks are freed */

bool bench_wants(const Bench *bench, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *name = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    for (guint i = 0; i < bench->patterns->len; i++) {
        const char *pattern = bench->patterns->pdata[i];
        g_autofree char *below = g_strconcat(pattern, "/*", NULL);
        if (g_pattern_match_simple(pattern, name) || g_pattern_match_simple(below, name)) {
            return true;
        }
    }
    return bench->patterns->len == 0;
}

void bench_table(Bench *bench, const char *heading)
{
    bench->heading = heading;
}

static void print_heading(const char *heading)
{
    printf("### %s\n|", heading);
    for (const char *bar = strchr(heading, '|'); (bar = strchr(bar + 1, '|'));) {
        printf(" --- |");
    }
    putchar('\n');
}

void bench_row(Bench *bench, const char *format, ...)
{
    if (bench->heading) {
        putchar('\n');
        print_heading(g_steal_pointer(&bench->heading));
    }
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout);
    bench->rows++;
}

const char *bench_mark(Bench *bench, bool meets_target)
{
    bench->misses += !meets_target;
    return meets_target ? "" : " ✗";
}

static double elapsed_time(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void bench_race(const Job *jobs, int count, double *seconds)
{
    const double began = elapsed_time();
    for (int lap = 0; elapsed_time() - began < (lap < LEAST_LAPS ? MOST_SECONDS : LEAST_SECONDS); lap++) {
        for (int i = 0; i < count; i++) {
            if (lap == 0 || !isnan(seconds[i])) {
                const double start = elapsed_time();
                const bool succeeded = jobs[i].run(jobs[i].data);
                const double time = elapsed_time() - start;
                seconds[i] = !succeeded ? NAN : lap == 0 ? time : fmin(seconds[i], time);
            }
        }
    }
}

void bench_apart(Bench *bench, void (*measure)(Bench *bench, const void *data), const void *data)
{
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        mallopt(M_MMAP_THRESHOLD, LARGE_BLOCK);
        mallopt(M_TRIM_THRESHOLD, LARGE_BLOCK);
        bench->misses = 0;
        measure(bench, data);
        _exit(bench->misses);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0 || !WIFEXITED(status)) {
        g_error("a row could not be measured");
    }
    bench->heading = NULL;
    bench->rows++;
    bench->misses += WEXITSTATUS(status);
}

static double status_bytes(const char *key)
{
    g_autofree char *status = NULL;
    const char *line = g_file_get_contents("/proc/self/status", &status, NULL, NULL) ? strstr(status, key) : NULL;
    return line ? 1024 * g_ascii_strtod(line + strlen(key), NULL) : NAN;
}

static bool forget_peak(void)
{
    FILE *control = fopen("/proc/self/clear_refs", "w");
    if (!control) {
        return false;
    }
    fputs("5", control); /* see proc(5) */
    return fclose(control) == 0;
}

double bench_memory(Job job)
{
    malloc_trim(0); /* or the job would live in what earlier ones have freed */
    if (!forget_peak()) {
        return NAN;
    }
    const double before = status_bytes("VmRSS:");
    return job.run(job.data) ? status_bytes("VmHWM:") - before : NAN;
}
