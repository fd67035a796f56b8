/* bench_window: frames, latency and the start of the real window, under a real pointer. Arguments choose rows, as for
 * bench_core. Method: docs/speed.md. */
#include "bench/bench.h"
#include "bench/shapes.h"

#include "app/application.h"
#include "gui/driver.h"

#include <time.h>

enum {
    MOVES = 120,
    ROUNDS = 3,
    STARTS = 9,
};

static const double FRAME_MS = 1000.0 / 60;
static const double MOST_RATIO = 1.5;
static const double MOST_FRAMES = 2;

typedef struct {
    guint32 time; /* the X server's */
    BtVec place;  /* where it put the dragged point; NAN until its frame */
} Motion;

typedef struct {
    GArray *work;    /* milliseconds of the main thread, from the end of each frame to the end of the next */
    GArray *waits;   /* milliseconds from each motion to the end of the first frame that shows its curve */
    GArray *pending; /* the Motions that no frame has shown yet */
    double last;     /* the main thread's time at the end of the last frame */
    bool is_over;
} Watch;

static double thread_ms(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return 1e3 * (double)time.tv_sec + 1e-6 * (double)time.tv_nsec;
}

static double quantile(GArray *values, double share)
{
    g_array_sort(values, bt_by_value);
    return values->len ? g_array_index(values, double, (guint)(share * (values->len - 1))) : NAN;
}

static gboolean note_motion(GtkEventControllerLegacy *controller, GdkEvent *event, Watch *watch)
{
    if (gdk_event_get_event_type(event) == GDK_MOTION_NOTIFY) {
        const Motion motion = {gdk_event_get_time(event), NAN};
        g_array_append_val(watch->pending, motion);
        gtk_widget_queue_draw(GTK_WIDGET(plot_view)); /* as a drag does, so that an empty window draws as much */
    }
    return GDK_EVENT_PROPAGATE;
}

static void note_frame(GdkFrameClock *clock, Watch *watch)
{
    if (watch->pending->len == 0) {
        return;
    }
    const double work = thread_ms() - watch->last;
    g_array_append_val(watch->work, work);
    watch->last += work;
    guint shown = state->curve ? 0 : watch->pending->len;
    for (guint i = 0; state->curve && i < watch->pending->len; i++) {
        Motion *motion = &g_array_index(watch->pending, Motion, i);
        motion->place = isnan(creal(motion->place)) ? position_of(state->point) : motion->place;
        shown = motion->place == state->answer.latest->interpolant.curve->points[state->point].position ? i + 1 : shown;
    }
    const guint32 now = (guint32)(g_get_monotonic_time() / G_TIME_SPAN_MILLISECOND); /* the server's clock too */
    for (guint i = 0; i < shown; i++) {
        const double wait = now - g_array_index(watch->pending, Motion, i).time;
        g_array_append_val(watch->waits, wait);
    }
    g_array_remove_range(watch->pending, 0, shown);
}

static void note_end(GObject *process, GAsyncResult *result, gpointer watch)
{
    ((Watch *)watch)->is_over = true;
}

/* Moves the pointer up and down about every 20 ms, from a process of its own. It comes to each place only once. */
static void wiggle(Watch *watch)
{
    g_autoptr(GString) line = g_string_new("xdotool");
    for (int i = 0; i < MOVES; i++) {
        g_string_append_printf(line, " mousemove_relative -- %d %d sleep 0.02", i % 10 == 0,
                               i % 10 == 0  ? 0
                               : i / 10 % 2 ? 1
                                            : -1);
    }
    g_auto(GStrv) words = g_strsplit(line->str, " ", 0);
    g_autoptr(GSubprocess) mover = g_subprocess_newv((const char *const *)words, G_SUBPROCESS_FLAGS_NONE, NULL);
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    GtkEventController *motions = bt_widget_control(window, gtk_event_controller_legacy_new());
    gtk_event_controller_set_propagation_phase(motions, GTK_PHASE_CAPTURE);
    g_signal_connect(motions, "event", G_CALLBACK(note_motion), watch);
    const gulong frames = g_signal_connect(clock, "after-paint", G_CALLBACK(note_frame), watch);
    g_subprocess_wait_async(mover, NULL, note_end, watch);
    watch->is_over = false;
    watch->last = thread_ms();
    while (!watch->is_over) {
        g_main_context_iteration(NULL, TRUE);
    }
    g_array_set_size(watch->pending, 0);
    g_signal_handler_disconnect(clock, frames);
    gtk_widget_remove_controller(GTK_WIDGET(window), motions);
}

typedef struct {
    const Shape *shape; /* NULL for an empty document */
    int points, curves;
    double frame_ms, latency; /* the median, and the 95th percentile in frames */
} Scene;

/* The other curves are copies of the first, stacked within its own box, so that the view stays the same. */
static void load_scene(const Scene *scene)
{
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    for (int i = 0; i < scene->curves; i++) {
        g_autoptr(BtCurve) curve = shape_curve(scene->shape, "g3", scene->points, scene->shape == &RING);
        for (int k = 0; k < curve->count; k++) {
            curve->points[k].position *= 1 - 0.9 * i / scene->curves;
        }
        bt_document_add(document, bt_curve_ref(curve));
    }
    bt_editor_load(editor, document);
    settle();
}

static void watch_scene(const Scene *scene, Watch *watch)
{
    load_scene(scene);
    const Spot spot = scene->shape ? at_point(scene->points / 2) : on_canvas(400, 300);
    if (scene->shape) {
        press_at(spot, 1);
        move_to(beside(spot, 0, -8));
        g_assert_true(state->is_dragging);
    } else {
        move_to(spot);
    }
    wiggle(watch);
    release(1);
}

/* The scenes take turns, so that a busy moment of the machine slows all alike. */
static void race(Scene *scenes, int count)
{
    g_autofree Watch *watches = g_new(Watch, count);
    for (int i = 0; i < count; i++) {
        watches[i] = (Watch){.work = g_array_new(FALSE, FALSE, sizeof(double)),
                             .waits = g_array_new(FALSE, FALSE, sizeof(double)),
                             .pending = g_array_new(FALSE, FALSE, sizeof(Motion))};
    }
    for (int turn = 0; turn < ROUNDS * count; turn++) {
        watch_scene(&scenes[turn % count], &watches[turn % count]);
    }
    for (int i = 0; i < count; i++) {
        scenes[i].frame_ms = quantile(watches[i].work, 0.5);
        scenes[i].latency = quantile(watches[i].waits, 0.95) / FRAME_MS;
        g_array_unref(watches[i].work);
        g_array_unref(watches[i].waits);
        g_array_unref(watches[i].pending);
    }
}

static void ratio_row(Bench *bench, const char *what, double ms, const char *against, double base_ms)
{
    bench_row(bench, "| %s | %.1f ms | %s: %.1f ms | %.2f%s |", what, ms, against, base_ms, ms / base_ms,
              bench_mark(bench, ms <= MOST_RATIO * base_ms));
}

static void latency_row(Bench *bench, const char *what, const Scene *scene)
{
    bench_row(bench, "| Pointer to frame, %s | %.1f ms | a frame at 60 Hz | %.2f%s |", what, scene->latency * FRAME_MS,
              scene->latency, bench_mark(bench, scene->latency <= MOST_FRAMES));
}

static void bench_frames(Bench *bench)
{
    Scene scenes[] = {{0}, {&WAVE, 1000, 1, 0, 0}, {&RING, 1000, 1, 0, 0}, {&SPIRAL, 1000, 1, 0, 0}};
    race(scenes, G_N_ELEMENTS(scenes));
    for (guint i = 1; i < G_N_ELEMENTS(scenes); i++) {
        g_autofree char *what = g_strdup_printf("Frame of a drag, %s of 1,000", scenes[i].shape->name);
        ratio_row(bench, what, scenes[i].frame_ms, "empty document", scenes[0].frame_ms);
    }
    for (guint i = 1; i < G_N_ELEMENTS(scenes); i++) {
        g_autofree char *what = g_strdup_printf("%s of 1,000", scenes[i].shape->name);
        latency_row(bench, what, &scenes[i]);
    }
}

static void bench_crowd(Bench *bench)
{
    Scene scenes[] = {{&RING, 24, 1, 0, 0}, {&RING, 24, 500, 0, 0}};
    race(scenes, G_N_ELEMENTS(scenes));
    ratio_row(bench, "Frame of a drag among 500 curves", scenes[1].frame_ms, "that curve alone", scenes[0].frame_ms);
    latency_row(bench, "among 500 curves", &scenes[1]);
}

/* From the choice of another item until the panel and its list show it. The canvas draws in the frame that follows. */
static void bench_list(Bench *bench)
{
    load_scene(&(Scene){&RING, 6, 10000, 0, 0});
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 1; i <= 9; i++) {
        const double start = thread_ms();
        bt_editor_select(editor, state->document->items[(gsize)1000 * i]->id);
        bt_editor_announce_now(editor);
        g_array_append_vals(times, &(double){thread_ms() - start}, 1);
        settle();
    }
    ratio_row(bench, "Choosing one of 10,000 items", quantile(times, 0.5), "a frame at 60 Hz", FRAME_MS);
}

/* The start. This program runs itself, as the editor or as an empty window, and ends with the first frame. */

static void end_now(void)
{
    _exit(0);
}

static void end_with_frame(GtkWidget *widget)
{
    g_signal_connect(gtk_widget_get_frame_clock(widget), "after-paint", G_CALLBACK(end_now), NULL);
}

static void watch_window(GtkApplication *application, GtkWindow *added)
{
    g_signal_connect(added, "map", G_CALLBACK(end_with_frame), NULL);
}

static void show_empty_window(GtkApplication *application)
{
    GtkWidget *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(page), adw_header_bar_new());
    gtk_window_present(g_object_new(ADW_TYPE_APPLICATION_WINDOW, "application", application, "content", page,
                                    "default-width", 1280, "default-height", 800, NULL));
}

static int start_as(const char *role)
{
    const bool is_empty = g_str_equal(role, "empty");
    AdwApplication *application =
        is_empty ? adw_application_new(NULL, G_APPLICATION_NON_UNIQUE) : bt_application_new(G_APPLICATION_NON_UNIQUE);
    if (is_empty) {
        g_signal_connect(application, "activate", G_CALLBACK(show_empty_window), NULL);
    }
    g_signal_connect(application, "window-added", G_CALLBACK(watch_window), NULL);
    g_application_run(G_APPLICATION(application), 0, NULL);
    return 1;
}

static void bench_start(Bench *bench, const char *program)
{
    const char *const roles[] = {"editor", "empty"};
    double least[] = {INFINITY, INFINITY};
    for (int turn = 0; turn < 2 * STARTS; turn++) {
        const gint64 began = g_get_monotonic_time();
        g_autoptr(GSubprocess) child =
            g_subprocess_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL, program, "--start-as", roles[turn % 2], NULL);
        g_assert_true(g_subprocess_wait_check(child, NULL, NULL));
        least[turn % 2] = fmin(least[turn % 2], (double)(g_get_monotonic_time() - began) / G_TIME_SPAN_MILLISECOND);
    }
    ratio_row(bench, "Start to first frame", least[0], "empty libadwaita window", least[1]);
}

int main(int argc, char **argv)
{
    if (argc == 3 && g_str_equal(argv[1], "--start-as")) {
        return start_as(argv[2]);
    }
    g_autoptr(GPtrArray) patterns = g_ptr_array_new();
    for (int i = 1; i < argc; i++) {
        g_ptr_array_add(patterns, argv[i]);
    }
    Bench bench = {.patterns = patterns};
    bench_table(&bench, "The window\n\n| What | Time | Against | Ratio |");
    if (bench_wants(&bench, "window/start")) {
        bench_start(&bench, argv[0]);
    }
    const bool wants[] = {bench_wants(&bench, "window/frames"), bench_wants(&bench, "window/crowd")};
    if (wants[0] || wants[1]) {
        gui_start();
        open_window();
    }
    if (wants[0]) {
        bench_frames(&bench);
    }
    if (wants[1]) {
        bench_crowd(&bench);
        bench_list(&bench);
    }
    return 0;
}
