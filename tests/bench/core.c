/* bench_core: every speed figure that needs no window, as the Markdown tables of docs/speed.md. */
#include "bench/bench.h"
#include "numeric/parallel.h"

#include <spiroentrypoints.h>
#include <stdio.h>

static const char USAGE[] = "Usage: bench_core [ROWS...] [TRACK]\n"
                            "ROWS is a name from this list, or its first parts; * stands for any text.\n"
                            "  spiro/METHOD/SHAPE/{open,closed}/POINTS   solving, against libspiro\n"
                            "  polygons/METHOD                           how often each finds a right curve\n"
                            "  budget/METHOD/SHAPE/POINTS                solving and analysis, against a frame\n"
                            "  budget/{slow,cores,target,fair,simplify}\n"
                            "  growth/{method,import,export}/NAME        ten times the points\n"
                            "  growth/ring/monotone\n"
                            "TRACK is a file of points in metres, to fair and simplify as a loop.\n";

static void print_machine(void)
{
    g_autofree char *processors = NULL;
    const char *model =
        g_file_get_contents("/proc/cpuinfo", &processors, NULL, NULL) ? strstr(processors, "model name") : NULL;
    model = model ? strchr(model, ':') + 2 : "An unknown processor";
    g_autofree char *system = g_get_os_info(G_OS_INFO_KEY_PRETTY_NAME);
    printf("%.*s, %u cores; %s; compiler %s; libspiro %s.\n", (int)strcspn(model, "\n"), model, g_get_num_processors(),
           system ? system : "an unknown system", __VERSION__, LibSpiroVersion());
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) patterns = g_ptr_array_new();
    Bench bench = {.patterns = patterns};
    for (int i = 1; i < argc; i++) {
        if (argv[i][0] == '-') {
            fputs(USAGE, stdout);
            return 0;
        }
        if (g_file_test(argv[i], G_FILE_TEST_IS_REGULAR)) {
            bench.track = argv[i];
        } else {
            g_ptr_array_add(patterns, argv[i]);
        }
    }
    print_machine();
    bt_use_threads(1); /* but for the table of the second core */
    bench_against_spiro(&bench);
    bench_polygons(&bench);
    bench_budgets(&bench);
    bench_growth(&bench);
    if (bench.rows == 0) {
        puts("No row of bench_core has such a name; --help lists them.");
    } else {
        printf("\nFigures that miss their target (✗): %d.\n", bench.misses);
    }
    return 0;
}
