#include "app/session/session.h"

#include "app/widgets/job.h"

#include <glib/gi18n-lib.h>

/* From the first edit that the draft lacks to its writing. Further edits do not put it off, so a drag is kept too. */
static const guint DELAY_MILLISECONDS = 1500;

struct BtRecovery {
    BtSession *session;
    BtDraft *draft;      /* or NULL */
    BtDocument *safe;    /* the last one that needed no draft, or NULL */
    BtDocument *wanted;  /* in the draft; NULL while nothing is at risk */
    BtDocument *written; /* or NULL */
    guint timer;
    GCancellable *writing;
    bool has_warned;
};

typedef struct {
    BtDraft *draft;
    BtDocument *document;
} Copy;

static void set_document(BtDocument **slot, const BtDocument *document)
{
    G_GNUC_UNUSED g_autoptr(BtDocument) old = *slot;
    *slot = document ? bt_document_ref(document) : NULL;
}

static void discard_draft(BtRecovery *recovery)
{
    g_clear_handle_id(&recovery->timer, g_source_remove);
    bt_job_cancel(&recovery->writing);
    if (recovery->draft) {
        bt_draft_discard(recovery->draft);
    }
    g_clear_pointer(&recovery->draft, bt_draft_unref);
    set_document(&recovery->wanted, NULL);
    set_document(&recovery->written, NULL);
}

static bool ensure_draft(BtRecovery *recovery, GError **error)
{
    if (!recovery->draft) {
        const BtOrigin origin = bt_session_origin(recovery->session);
        recovery->draft = bt_draft_new(&origin, error);
    }
    return recovery->draft != NULL;
}

static gboolean start_writing(gpointer data);

static void schedule(BtRecovery *recovery)
{
    if (recovery->wanted != recovery->written && !recovery->timer && !recovery->writing) {
        recovery->timer = g_timeout_add_full(G_PRIORITY_HIGH, DELAY_MILLISECONDS, start_writing, recovery, NULL);
    }
}

/* A failure is told once, and the writing is tried again until it succeeds. */
static void conclude(BtRecovery *recovery, const GError *error)
{
    if (error && !recovery->has_warned) {
        bt_toast(GTK_WIDGET(recovery->session->context.window),
                 _("No recovery copy can be written. Save your work soon."));
        g_message("recovery file: %s", error->message);
    }
    recovery->has_warned = error != NULL;
    schedule(recovery);
}

static gpointer write_copy(gpointer input, GCancellable *cancel)
{
    const Copy *copy = input;
    GError *error = NULL;
    bt_draft_write(copy->draft, copy->document, &error);
    return error;
}

static void on_written(gpointer owner, gpointer input, gpointer error)
{
    BtRecovery *recovery = owner;
    if (!error) {
        set_document(&recovery->written, ((const Copy *)input)->document);
    }
    conclude(recovery, error);
}

static void copy_free(gpointer data)
{
    g_autofree Copy *copy = data;
    bt_draft_unref(copy->draft);
    bt_document_unref(copy->document);
}

static gboolean start_writing(gpointer data)
{
    static const BtJob WRITING = {write_copy, on_written, copy_free, (GDestroyNotify)g_error_free};
    BtRecovery *recovery = data;
    recovery->timer = 0;
    g_autoptr(GError) error = NULL;
    if (ensure_draft(recovery, &error)) {
        const Copy copy = {bt_draft_ref(recovery->draft), bt_document_ref(recovery->wanted)};
        bt_job_start(&recovery->writing, &WRITING, recovery, g_memdup2(&copy, sizeof copy));
    } else {
        conclude(recovery, error);
    }
    return G_SOURCE_REMOVE;
}

static void follow_editor(BtRecovery *recovery)
{
    const BtState *state = recovery->session->context.state;
    if (state->is_previewing) { /* a proposal that the designer has not accepted */
        return;
    }
    if (!state->is_modified && !state->is_dragging) {
        set_document(&recovery->safe, state->document);
        discard_draft(recovery);
    } else if (state->is_modified || state->document != recovery->safe) {
        set_document(&recovery->wanted, state->document);
        schedule(recovery);
    }
}

void bt_recovery_begin(BtSession *session)
{
    BtRecovery *recovery = g_new0(BtRecovery, 1);
    recovery->session = session;
    session->recovery = recovery;
    g_signal_connect_swapped(session->context.editor, "changed", G_CALLBACK(follow_editor), recovery);
}

void bt_recovery_end(BtSession *session)
{
    BtRecovery *recovery = session->recovery;
    g_signal_handlers_disconnect_by_data(session->context.editor, recovery);
    discard_draft(recovery);
    set_document(&recovery->safe, NULL);
}

void bt_recovery_forget(BtSession *session)
{
    discard_draft(session->recovery);
}

void bt_recovery_adopt(BtSession *session, BtDraft *draft)
{
    BtRecovery *recovery = session->recovery;
    discard_draft(recovery);
    recovery->draft = bt_draft_ref(draft);
    set_document(&recovery->wanted, session->context.state->document);
    set_document(&recovery->written, session->context.state->document);
}

void bt_recovery_flush(BtSession *session)
{
    BtRecovery *recovery = session->recovery;
    follow_editor(recovery);
    bt_job_cancel(&recovery->writing);
    if (recovery->wanted && ensure_draft(recovery, NULL)) {
        bt_draft_write(recovery->draft, recovery->wanted, NULL);
    }
}
