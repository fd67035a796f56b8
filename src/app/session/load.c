#include "app/session/session.h"

#include "app/import/progress.h"
#include "app/import/question.h"
#include "app/widgets/job.h"

#include <glib/gi18n-lib.h>

/* Counted, since the job and the dialogs hold it. Its turn ends when the last of them lets go. */
typedef struct {
    BtLoaded loaded;
    const BtLoadPurpose *purpose;
    BtSession *session;
    BtSession *taker;   /* of the document, or NULL */
    GtkWindow *window;  /* weak; the session goes with it */
    char *name;         /* of the source, for people */
    BtAttempt *attempt; /* or else the refusal */
    char *refusal;
    BtProgress *progress;
} Load;

static void start_next(BtSession *session);

static void load_clear(gpointer data)
{
    Load *load = data;
    BtSession *session = load->window ? load->session : NULL;
    g_clear_weak_pointer(&load->window);
    g_clear_pointer(&load->progress, bt_progress_free);
    g_clear_object(&load->loaded.file);
    g_clear_pointer(&load->loaded.before, bt_document_unref);
    g_clear_pointer(&load->attempt, bt_attempt_unref);
    g_free(load->name);
    g_free(load->refusal);
    if (session && session->load == load) {
        session->load = NULL;
        start_next(session);
    }
}

static void load_unref(gpointer load)
{
    g_rc_box_release_full(load, load_clear);
}

static void greet(const char *response, gpointer data)
{
    const Load *load = data;
    if (load->taker && load->purpose->greet) {
        load->purpose->greet(load->taker);
    }
}

static void tell(Load *load, BtSession *session, const char *heading, const char *body)
{
    bt_alert_show(GTK_WIDGET(session->context.window),
                  &(BtAlert){heading, body, .answered = greet, .owner = g_rc_box_acquire(load), .release = load_unref});
}

static void complain(Load *load, const char *cause)
{
    g_autofree char *body = g_strdup_printf("%s: %s", load->name, cause);
    tell(load, load->session, _(load->purpose->failure), body);
}

/* `notes` may be NULL. */
static void deliver(Load *load, BtDocument *document, const char *notes)
{
    g_autoptr(GError) error = NULL;
    load->loaded.document = document;
    load->taker = load->purpose->take(load->session, &load->loaded, &error);
    if (!load->taker) {
        complain(load, error->message);
    } else if (notes) {
        g_autofree char *heading = g_strdup_printf(_("Notes on “%s”"), load->name);
        tell(load, load->taker, heading, notes);
    } else {
        greet(NULL, load);
    }
}

static void on_accepted(gpointer load, BtDocument *document)
{
    deliver(load, document, NULL);
}

static gpointer read_source(gpointer load, GCancellable *cancel)
{
    return bt_attempt_run(((Load *)load)->attempt, cancel);
}

static void on_read(gpointer owner, gpointer input, gpointer output)
{
    Load *load = input;
    g_clear_pointer(&load->progress, bt_progress_free);
    load->loaded.format = load->attempt->format;
    if (bt_attempt_raises_question(load->attempt)) {
        const BtUnit likely =
            (load->attempt->document && load->attempt->reading.suggests_unit ? load->attempt->document
                                                                             : load->session->context.state->document)
                ->unit;
        const BtQuestion question = {load->name,  _(load->purpose->verb), likely,
                                     on_accepted, g_rc_box_acquire(load), load_unref};
        bt_question_ask(load->session->context.window, &question, load->attempt);
    } else if (load->attempt->error) {
        complain(load, load->attempt->error->message);
    } else {
        g_autofree char *notes = bt_attempt_notes(load->attempt, "\n\n");
        deliver(load, load->attempt->document, notes);
    }
}

static void start_next(BtSession *session)
{
    static const BtJob READING = {read_source, on_read, load_unref, g_free};
    Load *load = session->load ? NULL : g_queue_pop_head(&session->waiting_loads);
    if (!load) {
        return;
    }
    session->load = load;
    if (!load->attempt) {
        complain(load, load->refusal);
        load_unref(load);
        return;
    }
    g_autofree char *heading = g_strdup_printf(_("Reading “%s”"), load->name);
    load->loaded.before = bt_document_ref(session->context.state->document);
    bt_job_start(&session->opening, &READING, session, load);
    load->progress =
        bt_progress_start(session->context.window, heading, &load->attempt->reading.progress, &session->opening);
}

/* Takes the fields of `wanted` over. */
static void enqueue(BtSession *session, const Load *wanted)
{
    Load *load = g_rc_box_new(Load);
    *load = *wanted;
    load->session = session;
    g_set_weak_pointer(&load->window, session->context.window);
    g_queue_push_tail(&session->waiting_loads, load);
    start_next(session);
}

void bt_load_file(BtSession *session, const BtLoadPurpose *purpose, GFile *file)
{
    const char *path = g_file_peek_path(file);
    g_autoptr(GError) error = NULL;
    const BtFormat *format = path ? bt_format_for_input(path, &error) : NULL;
    const char *refusal = !path ? _("it is not on this computer; copy it here first") : error ? error->message : NULL;
    enqueue(session, &(Load){.loaded = {.file = g_object_ref(file)},
                             .purpose = purpose,
                             .name = path ? g_filename_display_basename(path) : g_file_get_parse_name(file),
                             .attempt = format ? bt_attempt_new(format, path, NULL, NULL) : NULL,
                             .refusal = g_strdup(refusal)});
}

void bt_load_text(BtSession *session, const BtLoadPurpose *purpose, GBytes *text, const BtFormat *format)
{
    enqueue(session, &(Load){.purpose = purpose,
                             .name = g_strdup(_(format->title)),
                             .attempt = bt_attempt_new(format, NULL, text, NULL)});
}

void bt_load_abandon(BtSession *session)
{
    g_queue_clear_full(&session->waiting_loads, load_unref);
    session->load = NULL;
    bt_job_cancel(&session->opening);
    bt_job_cancel(&session->pasting);
    bt_job_cancel(&session->tracing);
}
