#include "app/import/load.h"

#include "app/editor/errand.h"
#include "app/import/progress.h"
#include "app/import/question.h"

#include <glib/gi18n-lib.h>

/* Counted, since both the errand and the question hold it. */
typedef struct {
    BtLoaded loaded;
    const BtLoadPurpose *purpose;
    BtWindow *window;
    char *name; /* of the source, for people */
    BtAttempt *attempt;
    BtProgress *progress;
} Load;

static void load_clear(gpointer data)
{
    Load *load = data;
    g_clear_pointer(&load->progress, bt_progress_free);
    g_clear_object(&load->loaded.file);
    bt_document_unref(load->loaded.before);
    g_free(load->name);
    bt_attempt_unref(load->attempt);
}

static void load_unref(gpointer load)
{
    g_rc_box_release_full(load, load_clear);
}

static void complain(BtWindow *window, const BtLoadPurpose *purpose, const char *name, const char *cause)
{
    g_autofree char *body = g_strdup_printf("%s: %s", name, cause);
    bt_alert(GTK_WIDGET(window), _(purpose->failure), body);
}

/* Returns the window that took it, or NULL. */
static BtWindow *deliver(Load *load, BtDocument *document)
{
    g_autoptr(GError) error = NULL;
    load->loaded.document = document;
    BtWindow *taker = load->purpose->take(load->window, &load->loaded, &error);
    if (!taker) {
        complain(load->window, load->purpose, load->name, error->message);
    }
    return taker;
}

static void deliver_with_notes(Load *load)
{
    BtWindow *taker = deliver(load, load->attempt->document);
    g_autofree char *notes = bt_attempt_notes(load->attempt, "\n\n");
    if (taker && notes) {
        g_autofree char *heading = g_strdup_printf(_("Notes on “%s”"), load->name);
        bt_alert(GTK_WIDGET(taker), heading, notes);
    }
}

static void on_accepted(gpointer load, BtDocument *document)
{
    deliver(load, document);
}

static gpointer read_source(gpointer load, GCancellable *cancel)
{
    return bt_attempt_run(((Load *)load)->attempt, cancel);
}

static void on_read(gpointer owner, gpointer input, gpointer output)
{
    Load *load = input;
    g_clear_pointer(&load->progress, bt_progress_free);
    if (bt_attempt_raises_question(load->attempt)) {
        const BtUnit likely =
            load->attempt->format == &bt_format_svg ? BT_UNIT_PX : load->window->state->document->unit;
        const BtQuestion question = {load->name,  _(load->purpose->verb), likely,
                                     on_accepted, g_rc_box_acquire(load), load_unref};
        bt_question_ask(GTK_WINDOW(load->window), &question, load->attempt);
    } else if (load->attempt->error) {
        complain(load->window, load->purpose, load->name, load->attempt->error->message);
    } else {
        deliver_with_notes(load);
    }
}

/* Takes `attempt` over. `file` may be NULL. */
static void start(BtWindow *window, const BtLoadPurpose *purpose, const char *name, GFile *file, BtAttempt *attempt)
{
    static const BtErrand READING = {read_source, on_read, load_unref, g_free};
    const BtLoaded loaded = {file ? g_object_ref(file) : NULL, attempt->format,
                             .before = bt_document_ref(window->state->document)};
    Load *load = g_rc_box_new(Load);
    *load = (Load){loaded, purpose, window, g_strdup(name), .attempt = attempt};
    g_autofree char *heading = g_strdup_printf(_("Reading “%s”"), name);
    bt_errand_start(&window->opening, &READING, window, load);
    load->progress = bt_progress_start(GTK_WINDOW(window), heading, &attempt->reading.progress, window->opening);
}

void bt_load_file(BtWindow *window, const BtLoadPurpose *purpose, GFile *file)
{
    const char *path = g_file_peek_path(file);
    g_autofree char *name = path ? g_filename_display_basename(path) : g_file_get_parse_name(file);
    g_autoptr(GError) error = NULL;
    const BtFormat *format = path ? bt_format_for_input(path, &error) : NULL;
    if (format) {
        start(window, purpose, name, file, bt_attempt_new(format, path, NULL, NULL));
    } else {
        complain(window, purpose, name, path ? error->message : _("it is not on this computer; copy it here first"));
    }
}

void bt_load_text(BtWindow *window, const BtLoadPurpose *purpose, GBytes *text, const BtFormat *format)
{
    start(window, purpose, _(format->title), NULL, bt_attempt_new(format, NULL, text, NULL));
}
