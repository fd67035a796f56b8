/* bench_window: frames, latency and the start of the real window, under a real pointer. Arguments choose rows, as for
 * bench_core. Method: docs/speed.md. */
#include "bench/bench.h"
#include "bench/shapes.h"

#include "app/application.h"
#include "edit/drawings.h"
#include "gui/driver.h"
#include "numeric/decimal.h"

#include <time.h>

enum {
    MOVES = 120,
    ENTRIES = 27,
    ROUNDS = 3,
    STARTS = 9,
};

static const double FRAME_MS = 1000.0 / 60;
static const double MOST_RATIO = 1.5;
static const double MOST_START = 1.4;
static const double MOST_FRAMES = 2;

/* A motion, or a press of Enter. */
typedef struct {
    guint32 time; /* the X server's */
    BtVec place;  /* where it put the watched point; NAN until its frame */
} Input;

typedef struct {
    GArray *work;    /* milliseconds of the main thread, from the end of one frame to the end of the next */
    GArray *handles; /* milliseconds from each input to the end of the first frame that shows its point */
    GArray *curves;  /* and of the first that shows its curve */
    GArray *pending; /* the Inputs whose curve no frame has shown yet */
    int point;
    double last; /* the main thread's time at the end of the last frame */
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

static void add_input(Watch *watch, guint32 time)
{
    if (time != GDK_CURRENT_TIME) { /* which is that of the motions that GTK makes up after a new layout */
        const Input input = {time, NAN};
        g_array_append_val(watch->pending, input);
    }
}

/* Motions that had to wait for one frame come as the history of the last, and count too. */
static gboolean note_input(GtkEventControllerLegacy *controller, GdkEvent *event, Watch *watch)
{
    if (gdk_event_get_event_type(event) == GDK_MOTION_NOTIFY) {
        guint count = 0;
        g_autofree GdkTimeCoord *history = gdk_event_get_history(event, &count);
        for (guint i = 0; history && i < count; i++) {
            add_input(watch, history[i].time);
        }
        add_input(watch, gdk_event_get_time(event));
        gtk_widget_queue_draw(GTK_WIDGET(plot_view)); /* as a drag does, so that an empty window draws as much */
    } else if (gdk_event_get_event_type(event) == GDK_KEY_PRESS && gdk_key_event_get_keyval(event) == GDK_KEY_Return) {
        add_input(watch, gdk_event_get_time(event));
    }
    return GDK_EVENT_PROPAGATE;
}

static void add_wait(GArray *waits, const Input *input)
{
    const guint32 now = (guint32)(g_get_monotonic_time() / G_TIME_SPAN_MILLISECOND); /* the server's clock too */
    const double wait = now - input->time;
    g_array_append_val(waits, wait);
}

static void note_frame(GdkFrameClock *clock, Watch *watch)
{
    const double work = thread_ms() - watch->last;
    g_array_append_vals(watch->work, &work, watch->pending->len > 0);
    watch->last += work;
    guint shown = state->curve ? 0 : watch->pending->len;
    for (guint i = 0; state->curve && i < watch->pending->len; i++) {
        Input *input = &g_array_index(watch->pending, Input, i);
        if (isnan(creal(input->place))) {
            input->place = position_of(watch->point);
            add_wait(watch->handles, input);
        }
        shown = input->place == state->answer.latest->interpolant.curve->points[watch->point].position ? i + 1 : shown;
    }
    for (guint i = 0; i < shown; i++) {
        add_wait(watch->curves, &g_array_index(watch->pending, Input, i));
    }
    g_array_remove_range(watch->pending, 0, shown);
}

static void note_end(GObject *process, GAsyncResult *result, gpointer watch)
{
    ((Watch *)watch)->is_over = true;
}

/* Watches the frames while xdotool runs these commands, in a process of its own. */
static void watch_commands(Watch *watch, const char *commands)
{
    g_autofree char *line = g_strconcat("xdotool", commands, NULL);
    g_auto(GStrv) words = g_strsplit(line, " ", 0);
    g_autoptr(GSubprocess) hand = g_subprocess_newv((const char *const *)words, G_SUBPROCESS_FLAGS_NONE, NULL);
    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    GtkEventController *inputs = bt_widget_control(window, gtk_event_controller_legacy_new());
    gtk_event_controller_set_propagation_phase(inputs, GTK_PHASE_CAPTURE);
    g_signal_connect(inputs, "event", G_CALLBACK(note_input), watch);
    const gulong frames = g_signal_connect(clock, "after-paint", G_CALLBACK(note_frame), watch);
    g_subprocess_wait_async(hand, NULL, note_end, watch);
    watch->is_over = false;
    watch->last = thread_ms();
    while (!watch->is_over || watch->pending->len > 0) {
        g_main_context_iteration(NULL, TRUE);
    }
    g_signal_handler_disconnect(clock, frames);
    gtk_widget_remove_controller(GTK_WIDGET(window), inputs);
}

/* Moves the pointer up and down about every 20 ms. It comes to each place only once. */
static void wiggle(Watch *watch)
{
    g_autoptr(GString) commands = g_string_new(NULL);
    for (int i = 0; i < MOVES; i++) {
        g_string_append_printf(commands, " mousemove_relative -- %d %d sleep 0.02", i % 10 == 0,
                               i % 10 == 0  ? 0
                               : i / 10 % 2 ? 1
                                            : -1);
    }
    watch_commands(watch, commands->str);
}

/* Changes the last digit of the focused field and presses Enter, again and again, at twenty keys a second. */
static void retype(Watch *watch)
{
    g_autoptr(GString) commands = g_string_new(" key --delay 50 End");
    for (int i = 0; i < ENTRIES; i++) {
        g_string_append_printf(commands, " BackSpace %d Return", 1 + i % 9);
    }
    watch_commands(watch, commands->str);
}

typedef struct Scene Scene;
struct Scene {
    const char *name;
    void (*load)(const Scene *scene);
    const Shape *shape; /* NULL for an empty document */
    int points, curves;
    double frame_ms;            /* the median */
    double handle_ms, curve_ms; /* the 95th percentiles */
};

static BtCurve *scene_curve(const Scene *scene)
{
    return shape_curve(scene->shape, "g3", scene->points, scene->shape == &RING);
}

/* The other curves are copies of the first, stacked within its own box, so that the view stays the same. */
static void load_stack(const Scene *scene)
{
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    for (int i = 0; i < scene->curves; i++) {
        BtCurve *curve = scene_curve(scene);
        for (int k = 0; k < curve->count; k++) {
            curve->points[k].position *= 1 - 0.9 * i / scene->curves;
        }
        bt_document_add(document, curve);
    }
    bt_editor_load(editor, document);
    settle();
}

/* The first curve is filled, and the others are petals of many colours that overlap all over it. */
static void load_drawing(const Scene *scene)
{
    static const double GOLDEN_ANGLE = 2.399963;
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    for (int i = 0; i < scene->curves; i++) {
        BtCurve *curve = i > 0 ? shape_curve(&OVAL, "g3", 6, true) : scene_curve(scene);
        for (int k = 0; i > 0 && k < curve->count; k++) {
            const double out = 1.8 * scene->points * sqrt((double)i / scene->curves);
            curve->points[k].position = (out + curve->points[k].position / 300) * bt_direction(GOLDEN_ANGLE * i);
        }
        BtStyle *style = &bt_document_add(document, curve)->style;
        g_autofree char *colour = g_strdup_printf("#%06x", 0x3584e4U * (i + 1) & 0xffffff);
        style->element = i + 1;
        g_assert_true(bt_style_set(style, BT_PAINT_FILL, colour));
    }
    bt_editor_load(editor, document);
    settle();
}

/* The height of every tenth point follows the value H. */
static void load_formulas(const Scene *scene)
{
    g_autoptr(GString) text = g_string_new("{'batten': 2, 'values': {'H': 1.5}, 'curves': [{'points': [");
    for (int i = 0; i < scene->points; i++) {
        const BtVec place = scene->shape->place(i, scene->points);
        g_string_append_printf(text, i % 10 ? "%s{'x': %s, 'y': %s}" : "%s{'x': %s, 'y': '%s + H'}", i ? "," : "",
                               bt_decimal_exact(creal(place)).text, bt_decimal_exact(cimag(place)).text);
    }
    load_text(g_string_append(text, "]}]}")->str);
}

static void watch_scene(const Scene *scene, Watch *watch)
{
    scene->load(scene);
    watch->point = scene->points / 2;
    if (state->document->values) {
        click(middle_of(find_tip("Value of H")));
        retype(watch);
    } else if (scene->shape) {
        press_at(at_point(watch->point), 1);
        move_to(beside(at_point(watch->point), 0, -8));
        g_assert_true(state->is_dragging);
        watch->point = state->point; /* a neighbour may lie on the same pixel */
        wiggle(watch);
        release(1);
    } else {
        move_to(on_canvas(400, 300));
        wiggle(watch);
    }
}

/* The scenes take turns, so that a busy moment of the machine slows all alike. */
static void race(Scene *scenes, int count)
{
    g_autofree Watch *watches = g_new(Watch, count);
    for (int i = 0; i < count; i++) {
        watches[i] = (Watch){.work = g_array_new(FALSE, FALSE, sizeof(double)),
                             .handles = g_array_new(FALSE, FALSE, sizeof(double)),
                             .curves = g_array_new(FALSE, FALSE, sizeof(double)),
                             .pending = g_array_new(FALSE, FALSE, sizeof(Input))};
    }
    for (int turn = 0; turn < ROUNDS * count; turn++) {
        watch_scene(&scenes[turn % count], &watches[turn % count]);
    }
    for (int i = 0; i < count; i++) {
        scenes[i].frame_ms = quantile(watches[i].work, 0.5);
        scenes[i].handle_ms = quantile(watches[i].handles, 0.95);
        scenes[i].curve_ms = quantile(watches[i].curves, 0.95);
        g_array_unref(watches[i].work);
        g_array_unref(watches[i].handles);
        g_array_unref(watches[i].curves);
        g_array_unref(watches[i].pending);
    }
}

static void ratio_row(Bench *bench, const char *what, double ms, const char *against, double base_ms, double most)
{
    bench_row(bench, "| %s | %.1f ms | %s: %.1f ms | %.2f%s |", what, ms, against, base_ms, ms / base_ms,
              bench_mark(bench, ms <= most * base_ms));
}

static void latency_row(Bench *bench, const char *what, const Scene *scene, double ms)
{
    bench_row(bench, "| %s, %s | %.1f ms | a frame at 60 Hz | %.2f%s |", what, scene->name, ms, ms / FRAME_MS,
              bench_mark(bench, ms <= MOST_FRAMES * FRAME_MS));
}

static void need_window(void)
{
    if (!window) {
        gui_start();
        open_window();
    }
}

static void bench_frames(Bench *bench)
{
    static const struct {
        const char *row;
        Scene scene;
    } ROWS[] = {
        {"window/frames/wave", {"wave of 1,000", load_stack, &WAVE, 1000, .curves = 1}},
        {"window/frames/ring", {"ring of 1,000", load_stack, &RING, 1000, .curves = 1}},
        {"window/frames/spiral", {"spiral of 1,000", load_stack, &SPIRAL, 1000, .curves = 1}},
        {"window/frames/drawing", {"drawing of 5,000 filled paths", load_drawing, &RING, 24, .curves = 5000}},
        {"window/frames/value", {"wave of 1,000", load_formulas, &WAVE, 1000, .curves = 1}},
    };
    Scene scenes[G_N_ELEMENTS(ROWS) + 1] = {{.load = load_stack}};
    int count = 1;
    for (guint i = 0; i < G_N_ELEMENTS(ROWS); i++) {
        if (bench_wants(bench, "%s", ROWS[i].row)) {
            scenes[count++] = ROWS[i].scene;
        }
    }
    if (count > 1) {
        need_window();
        race(scenes, count);
    }
    for (const Scene *scene = scenes + 1; scene < scenes + count; scene++) {
        const bool types = scene->load == load_formulas;
        g_autofree char *what = g_strdup_printf("Frame of %s, %s", types ? "a typed value" : "a drag", scene->name);
        ratio_row(bench, what, scene->frame_ms, "empty document", scenes[0].frame_ms, MOST_RATIO);
    }
    for (const Scene *scene = scenes + 1; scene < scenes + count; scene++) {
        latency_row(bench, scene->load == load_formulas ? "Enter to frame" : "Pointer to frame", scene,
                    scene->curve_ms);
    }
    for (const Scene *scene = scenes + 1; scene < scenes + count && scene->load != load_formulas; scene++) {
        latency_row(bench, "Pointer to handle", scene, scene->handle_ms);
    }
}

static void load_slow(const Scene *scene)
{
    g_autoptr(BtDocument) document = DOCUMENT(shape_curve(scene->shape, "fair", scene->points, false));
    bt_editor_load(editor, document);
    settle();
}

/* The solver takes several frames for each step. */
static void bench_handle(Bench *bench)
{
    Scene scene = {"`fair` on a wave of 200", load_slow, &WAVE, 200, .curves = 1};
    race(&scene, 1);
    latency_row(bench, "Pointer to handle", &scene, scene.handle_ms);
}

static void bench_crowd(Bench *bench)
{
    Scene scenes[] = {{"alone", load_stack, &RING, 24, .curves = 1},
                      {"among 500 curves", load_stack, &RING, 24, .curves = 500}};
    race(scenes, G_N_ELEMENTS(scenes));
    ratio_row(bench, "Frame of a drag among 500 curves", scenes[1].frame_ms, "that curve alone", scenes[0].frame_ms,
              MOST_RATIO);
    latency_row(bench, "Pointer to frame", &scenes[1], scenes[1].curve_ms);
}

/* From the choice of another item until the panel and its list show it. The canvas draws in the frame that follows. */
static void bench_list(Bench *bench)
{
    load_stack(&(Scene){.shape = &RING, .points = 6, .curves = 10000});
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 1; i <= 9; i++) {
        const double start = thread_ms();
        bt_editor_select(editor, state->document->items[(gsize)1000 * i]->id);
        bt_editor_announce_now(editor);
        g_array_append_vals(times, &(double){thread_ms() - start}, 1);
        settle();
    }
    ratio_row(bench, "Choosing one of 10,000 items", quantile(times, 0.5), "a frame at 60 Hz", FRAME_MS, MOST_RATIO);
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
    ratio_row(bench, "Start to first frame", least[0], "empty libadwaita window", least[1], MOST_START);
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
    bench_frames(&bench);
    if (bench_wants(&bench, "window/handle")) {
        need_window();
        bench_handle(&bench);
    }
    if (bench_wants(&bench, "window/crowd")) {
        need_window();
        bench_crowd(&bench);
        bench_list(&bench);
    }
    return 0;
}
