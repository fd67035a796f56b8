/* What ten times the points cost each method, reader and writer. */
#include "bench/bench.h"
#include "bench/shapes.h"
#include "io/font/font.h"
#include "io/format.h"
#include "numeric/decimal.h"
#include "support/packing.h"

static const double MOST_TIME = 13; /* times as much, for ten times the points */
static const double MOST_MEMORY = 11;

/* The smaller sizes. The system counts memory in steps of some 100 kB, so each is as large as patience allows. */
static const int QUICK_POINTS = BT_MOST_CURVE_POINTS / 10;
static const int SLOW_POINTS = 2000;

/* A job on some points, and the same on ten times as many. */
static void compare(Bench *bench, const char *kind, const char *name, int count, const Job jobs[2])
{
    double seconds[2];
    bench_race(jobs, 2, seconds);
    if (isnan(seconds[0] + seconds[1])) {
        bench_row(bench, "| %s `%s` | %d | fails%s | | | |", kind, name, count, bench_mark(bench, false));
        return;
    }
    const double bytes[] = {bench_memory(jobs[0]), bench_memory(jobs[1])};
    const double time = seconds[1] / seconds[0];
    const double memory = bytes[1] / bytes[0];
    bench_row(bench, "| %s `%s` | %d | %.1f | %.1f×%s | %.1f | %.1f×%s |", kind, name, count, 1e3 * seconds[0], time,
              bench_mark(bench, time <= MOST_TIME), bytes[0] / 1e6, memory, bench_mark(bench, memory <= MOST_MEMORY));
}

static bool analyse(const void *curve)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    return result->path != NULL;
}

static void grow_on(Bench *bench, const char *method, const Shape *shape)
{
    static const char *const QUICK[] = {"g3", "clothoid", "cubic", "bezier", NULL};
    const int count = g_strv_contains(QUICK, method) ? QUICK_POINTS : SLOW_POINTS;
    g_autoptr(BtCurve) few = shape_curve(shape, method, count, false);
    g_autoptr(BtCurve) many = shape_curve(shape, method, 10 * count, false);
    compare(bench, shape == &WAVE ? "Method" : "On the ring,", method, count, (Job[]){{analyse, few}, {analyse, many}});
}

static void grow_method(Bench *bench, const void *method)
{
    grow_on(bench, method, &WAVE);
}

static void grow_on_ring(Bench *bench, const void *method)
{
    grow_on(bench, method, &RING);
}

typedef struct {
    const BtFormat *format;
    BtDocument *document; /* to write */
    GBytes *contents;     /* to read */
} File;

static void file_clear(File *file)
{
    g_clear_pointer(&file->document, bt_document_unref);
    g_clear_pointer(&file->contents, g_bytes_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(File, file_clear)

static BtVec airfoil(int i, int count)
{
    const double angle = 2 * G_PI * i / (count - 1);
    return bt_vec((1 + cos(angle)) / 2, 0.06 * sin(angle));
}

static const Shape AIRFOIL = {"airfoil", airfoil};

static File file_to_write(const BtFormat *format, const char *method, int count)
{
    const Shape *shape = g_str_equal(format->extension, "pdf")   ? &SPIRAL /* the wave outgrows any sheet */
                         : g_str_equal(format->extension, "dat") ? &AIRFOIL
                                                                 : &WAVE;
    g_autoptr(BtCurve) curve = shape_curve(shape, method, count, false);
    const File file = {.format = format, .document = bt_document_new(BT_UNIT_MM)};
    bt_document_add(file.document, bt_curve_ref(curve));
    return file;
}

static GBytes *contents_of(const File *file)
{
    g_auto(BtExport) export = bt_export_of(file->document);
    return bt_format_write(file->format, &export, NULL);
}

static bool write_file(const void *file)
{
    g_autoptr(GBytes) contents = contents_of(file);
    return contents != NULL;
}

static void grow_export(Bench *bench, const void *data)
{
    const BtFormat *format = data;
    const int count = format->holds_curves ? SLOW_POINTS : QUICK_POINTS;
    g_auto(File) few = file_to_write(format, "g3", count);
    g_auto(File) many = file_to_write(format, "g3", 10 * count);
    compare(bench, "Export", format->extension, count, (Job[]){{write_file, &few}, {write_file, &many}});
}

/* The formats that are lists of points. */
typedef struct {
    const char *extension;
    const char *head, *before, *between, *after, *tail;
    const Shape *shape;
    GBytes *(*pack)(const char *text); /* or NULL */
} Listing;

static GBytes *pack_sheet(const char *rows)
{
    return xlsx_of("", rows, "");
}

static const Listing LISTINGS[] = {
    {"csv", "x,y\n", "", ",", "\n", "", &WAVE, NULL},
    {"tsv", "x\ty\n", "", "\t", "\n", "", &WAVE, NULL},
    {"txt", "", "", " ", "\n", "", &WAVE, NULL},
    {"dat", "Ellipse\n", "", " ", "\n", "", &AIRFOIL, NULL},
    {"plate", "(plate\n", "(o ", " ", ")\n", "(z))\n", &RING, NULL},
    {"xyz", "", "", " ", " 0\n", "", &WAVE, NULL},
    {"xlsx", "", "<row><c><v>", "</v></c><c><v>", "</v></c></row>", "", &WAVE, pack_sheet},
    {"ods", "", "<table:table-row><c office:value='", "'/><c office:value='", "'/></table:table-row>", "", &WAVE,
     ods_of},
    {"svgz", "<svg><polyline points='", "", ",", " ", "'/></svg>", &WAVE, gzip_of},
};

static GBytes *list_points(const Listing *listing, int count)
{
    g_autoptr(GString) text = g_string_new(listing->head);
    for (int i = 0; i < count; i++) {
        const BtVec place = listing->shape->place(i, count);
        g_string_append_printf(text, "%s%s%s%s%s", listing->before, bt_decimal_fixed(creal(place), 9).text,
                               listing->between, bt_decimal_fixed(cimag(place), 9).text, listing->after);
    }
    g_string_append(text, listing->tail);
    return listing->pack ? listing->pack(text->str) : g_string_free_to_bytes(g_steal_pointer(&text));
}

/* A listing, or else what Batten writes for a cubic spline, which has one piece for each span. */
static File file_to_read(const BtFormat *format, int count)
{
    for (guint i = 0; i < G_N_ELEMENTS(LISTINGS); i++) {
        if (g_str_equal(LISTINGS[i].extension, format->extension)) {
            return (File){.format = format, .contents = list_points(&LISTINGS[i], count)};
        }
    }
    g_autofree char *name = g_strconcat(".", format->extension, NULL);
    const BtFormat *writer = bt_format_for_output(name, NULL);
    g_assert(writer); /* a new reader needs a listing */
    g_auto(File) written = file_to_write(writer, "cubic", count);
    return (File){.format = format, .contents = contents_of(&written)};
}

static bool read_file(const void *data)
{
    const File *file = data;
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtDocument) document = file->contents ? file->format->read(file->contents, &reading, NULL) : NULL;
    return document != NULL;
}

static void grow_import(Bench *bench, const void *data)
{
    const BtFormat *format = data;
    g_auto(File) few = file_to_read(format, QUICK_POINTS);
    g_auto(File) many = file_to_read(format, 10 * QUICK_POINTS);
    compare(bench, "Import", format->extension, QUICK_POINTS, (Job[]){{read_file, &few}, {read_file, &many}});
}

static bool open_file(const void *data)
{
    const File *file = data;
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtDocument) document = file->format->read(file->contents, &reading, NULL);
    g_autoptr(BtEvaluation) evaluation = document ? bt_evaluate(document, NULL, NULL) : NULL;
    return evaluation != NULL;
}

static File many_lines(int count)
{
    GString *text = g_string_new("<svg><path d='");
    for (int i = 0; i < count; i++) {
        g_string_append_printf(text, "M%d %dl5 1", i % 500 * 9, i / 500 * 9);
    }
    return (File){.format = &bt_format_svg, .contents = g_string_free_to_bytes(g_string_append(text, "'/></svg>"))};
}

static void grow_drawing(Bench *bench, const void *data)
{
    static const int LINES = 20000;
    g_auto(File) few = many_lines(LINES);
    g_auto(File) many = many_lines(10 * LINES);
    compare(bench, "Open", "lines", 2 * LINES, (Job[]){{open_file, &few}, {open_file, &many}});
}

/* A font grows by its glyphs, and cannot be made of one long curve. */
static bool is_font(const BtFormat *format)
{
    return format == &bt_format_otf || format == &bt_format_ttf || format == &bt_format_ufo;
}

void bench_growth(Bench *bench)
{
    bench_table(bench, "Ten times the points: at most 13 times the time, and 11 times the memory\n\n"
                       "| What | Points | ms | Tenfold | MB | Tenfold |");
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        /* An edit of `g3-classic` reaches the whole curve, so it is meant for a few points only. A long wave lies
         * within the default tolerance of a line, so `fair` has a table of its own. */
        if (!g_str_equal((*method)->name, "g3-classic") && !(*method)->approximates &&
            bench_wants(bench, "growth/method/%s", (*method)->name)) {
            bench_apart(bench, grow_method, (*method)->name);
        }
    }
    if (bench_wants(bench, "growth/ring/monotone")) { /* unlike the wave, it never makes the method change its plan */
        bench_apart(bench, grow_on_ring, "monotone");
    }
    if (bench_wants(bench, "growth/open/lines")) {
        bench_apart(bench, grow_drawing, NULL);
    }
    for (const BtFormat *const *format = bt_formats; *format; format++) {
        if ((*format)->read && !is_font(*format) && bench_wants(bench, "growth/import/%s", (*format)->extension)) {
            bench_apart(bench, grow_import, *format);
        }
    }
    for (const BtFormat *const *format = bt_formats; *format; format++) {
        if ((*format)->write && !is_font(*format) && bench_wants(bench, "growth/export/%s", (*format)->extension)) {
            bench_apart(bench, grow_export, *format);
        }
    }
}
