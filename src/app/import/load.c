#include "app/import/load.h"

#include "app/errand.h"
#include "app/import/progress.h"
#include "app/import/unit-dialog.h"
#include "methods/solve.h"

#include <glib/gi18n-lib.h>

/* Counted, since both the errand and the question of the unit hold it. */
typedef struct {
    BtLoaded loaded;
    const BtLoadPurpose *purpose;
    BtWindow *window;
    char *name; /* of the source, for people */
    GBytes *text;
    BtProgress *progress;

    /* The thread's, until it is done. */
    BtReading reading;
    BtBox bounds;
    GError *error;
} Load;

static void load_clear(gpointer data)
{
    Load *load = data;
    g_clear_pointer(&load->progress, bt_progress_free);
    g_clear_object(&load->loaded.file);
    g_clear_pointer(&load->loaded.document, bt_document_unref);
    bt_document_unref(load->loaded.before);
    g_free(load->name);
    g_clear_pointer(&load->text, g_bytes_unref);
    bt_reading_clear(&load->reading);
    g_clear_error(&load->error);
}

static void load_unref(gpointer load)
{
    g_rc_box_release_full(load, load_clear);
}

/* A document without a unit is in mm, as it is on the command line. */
static bool needs_unit(const Load *load)
{
    return !load->reading.has_own_unit && load->loaded.format != &bt_format_batten;
}

/* An outline may bulge far beyond its points; other curves do not, and take long to solve. */
static BtBox bounds_of(const BtDocument *document, GCancellable *cancel)
{
    BtBox box = bt_box_empty();
    for (int i = 0; i < document->count; i++) {
        const BtCurve *curve = document->curves[i];
        g_autoptr(BtSolution) solution = g_str_equal(curve->method, "bezier") ? bt_solve(curve, cancel) : NULL;
        box = bt_box_union(box, solution && solution->path ? bt_path_bounds(solution->path) : bt_curve_bounds(curve));
    }
    return box;
}

static gpointer read_source(gpointer input, GCancellable *cancel)
{
    Load *load = input;
    BtLoaded *loaded = &load->loaded;
    load->reading.cancel = cancel;
    loaded->document = load->text ? loaded->format->read(load->text, &load->reading, &load->error)
                                  : bt_document_load(g_file_peek_path(loaded->file), &load->reading, &load->error);
    if (loaded->document && needs_unit(load)) {
        load->bounds = bounds_of(loaded->document, cancel);
    }
    return NULL;
}

/* NULL if there are none. */
static char *notes_of(Load *load)
{
    g_autoptr(GPtrArray) notes = g_steal_pointer(&load->reading.notes);
    if (!notes) {
        return NULL;
    }
    g_ptr_array_add(notes, NULL);
    return g_strjoinv("\n\n", (char **)notes->pdata);
}

static void complain(const Load *load)
{
    g_autofree char *body = g_strdup_printf("%s: %s", load->name, load->error->message);
    bt_alert(GTK_WIDGET(load->window), _(load->purpose->failure), body);
}

static void deliver(Load *load)
{
    BtWindow *taker = load->purpose->take(load->window, &load->loaded, &load->error);
    g_autofree char *notes = notes_of(load);
    if (!taker) {
        complain(load);
    } else if (notes) {
        g_autofree char *heading = g_strdup_printf(_("Notes on “%s”"), load->name);
        bt_alert(GTK_WIDGET(taker), heading, notes);
    }
}

static void on_unit_answer(AdwMessageDialog *dialog, const char *response, Load *load)
{
    if (g_str_equal(response, BT_UNIT_DIALOG_ACCEPT)) {
        load->loaded.document->unit = bt_unit_dialog_unit(dialog);
        deliver(load);
    }
}

static void ask_unit(Load *load)
{
    g_autofree char *notes = notes_of(load);
    const BtUnitQuestion question = {load->name, _(load->purpose->verb), notes, load->bounds,
                                     load->window->state->document->unit};
    GtkWidget *dialog = bt_unit_dialog_new(GTK_WINDOW(load->window), &question);
    g_object_set_data_full(G_OBJECT(dialog), "load", g_rc_box_acquire(load), load_unref);
    g_signal_connect(dialog, "response", G_CALLBACK(on_unit_answer), load);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void on_read(gpointer owner, gpointer input, gpointer output)
{
    Load *load = input;
    g_clear_pointer(&load->progress, bt_progress_free);
    if (load->error) {
        complain(load);
    } else if (needs_unit(load)) {
        ask_unit(load);
    } else {
        deliver(load);
    }
}

static const BtErrand READING = {read_source, on_read, load_unref, g_free};

static Load *load_new(BtWindow *window, const BtLoadPurpose *purpose)
{
    Load *load = g_rc_box_new0(Load);
    load->window = window;
    load->purpose = purpose;
    load->loaded.before = bt_document_ref(window->state->document);
    load->reading.unit = BT_UNIT_MM;
    return load;
}

static void start(Load *load)
{
    BtWindow *window = load->window;
    g_autofree char *heading = g_strdup_printf(_("Reading “%s”"), load->name);
    bt_errand_start(&window->opening, &READING, window, load);
    load->progress = bt_progress_start(GTK_WINDOW(window), heading, &load->reading.progress, window->opening);
}

void bt_load_file(BtWindow *window, const BtLoadPurpose *purpose, GFile *file)
{
    const char *path = g_file_peek_path(file);
    if (!path) {
        g_autofree char *name = g_file_get_parse_name(file);
        g_autofree char *body = g_strdup_printf(_("%s: it is not on this computer; copy it here first"), name);
        bt_alert(GTK_WIDGET(window), _(purpose->failure), body);
        return;
    }
    Load *load = load_new(window, purpose);
    load->name = g_filename_display_basename(path);
    load->loaded.file = g_object_ref(file);
    load->loaded.format = bt_format_for_input(path, NULL); /* without one, the reading fails and says why */
    start(load);
}

void bt_load_text(BtWindow *window, const BtLoadPurpose *purpose, GBytes *text, const BtFormat *format)
{
    Load *load = load_new(window, purpose);
    load->name = g_strdup(_(format->title));
    load->text = g_bytes_ref(text);
    load->loaded.format = format;
    start(load);
}
