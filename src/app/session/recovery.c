#include "app/session/recovery.h"

#include "app/session/session.h"
#include "app/widgets/job.h"

#include <glib/gi18n-lib.h>

/* From the first edit that the draft lacks to its writing. Further edits do not put it off, so a drag is kept too. */
static const guint DELAY_MILLISECONDS = 1500;
static const char KEY[] = "recovery";

typedef struct {
    BtWindow *window;
    BtDraft *draft;      /* or NULL */
    BtDocument *safe;    /* the last one that needed no draft, or NULL */
    BtDocument *wanted;  /* in the draft; NULL while nothing is at risk */
    BtDocument *written; /* or NULL */
    guint timer;
    GCancellable *writing;
    bool has_warned;
} Keeper;

typedef struct {
    BtDraft *draft;
    BtDocument *document;
} Copy;

static Keeper *keeper_of(BtWindow *window)
{
    return g_object_get_data(G_OBJECT(window), KEY);
}

static void set_document(BtDocument **slot, const BtDocument *document)
{
    G_GNUC_UNUSED g_autoptr(BtDocument) old = *slot;
    *slot = document ? bt_document_ref(document) : NULL;
}

static void discard_draft(Keeper *keeper)
{
    g_clear_handle_id(&keeper->timer, g_source_remove);
    bt_job_cancel(&keeper->writing);
    if (keeper->draft) {
        bt_draft_discard(keeper->draft);
    }
    g_clear_pointer(&keeper->draft, bt_draft_unref);
    set_document(&keeper->wanted, NULL);
    set_document(&keeper->written, NULL);
}

static bool ensure_draft(Keeper *keeper, GError **error)
{
    if (!keeper->draft) {
        const BtOrigin origin = bt_window_origin(keeper->window);
        keeper->draft = bt_draft_new(&origin, error);
    }
    return keeper->draft != NULL;
}

static gboolean start_writing(gpointer data);

static void schedule(Keeper *keeper)
{
    if (keeper->wanted != keeper->written && !keeper->timer && !keeper->writing) {
        keeper->timer = g_timeout_add_full(G_PRIORITY_HIGH, DELAY_MILLISECONDS, start_writing, keeper, NULL);
    }
}

/* A failure is told once, and the writing is tried again until it succeeds. */
static void conclude(Keeper *keeper, const GError *error)
{
    if (error && !keeper->has_warned) {
        bt_toast(GTK_WIDGET(keeper->window), _("No recovery copy can be written. Save your work soon."));
        g_message("recovery file: %s", error->message);
    }
    keeper->has_warned = error != NULL;
    schedule(keeper);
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
    Keeper *keeper = owner;
    if (!error) {
        set_document(&keeper->written, ((const Copy *)input)->document);
    }
    conclude(keeper, error);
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
    Keeper *keeper = data;
    keeper->timer = 0;
    g_autoptr(GError) error = NULL;
    if (ensure_draft(keeper, &error)) {
        const Copy copy = {bt_draft_ref(keeper->draft), bt_document_ref(keeper->wanted)};
        bt_job_start(&keeper->writing, &WRITING, keeper, g_memdup2(&copy, sizeof copy));
    } else {
        conclude(keeper, error);
    }
    return G_SOURCE_REMOVE;
}

static void follow_editor(Keeper *keeper)
{
    const BtState *state = keeper->window->state;
    if (state->is_previewing) { /* a proposal that the designer has not accepted */
        return;
    }
    if (!state->is_modified && !state->is_dragging) {
        set_document(&keeper->safe, state->document);
        discard_draft(keeper);
    } else if (state->is_modified || state->document != keeper->safe) {
        set_document(&keeper->wanted, state->document);
        schedule(keeper);
    }
}

void bt_recovery_begin(BtWindow *window)
{
    Keeper *keeper = g_new0(Keeper, 1);
    keeper->window = window;
    g_object_set_data_full(G_OBJECT(window), KEY, keeper, g_free);
    g_signal_connect_swapped(window->editor, "changed", G_CALLBACK(follow_editor), keeper);
}

void bt_recovery_end(BtWindow *window)
{
    Keeper *keeper = keeper_of(window);
    g_signal_handlers_disconnect_by_data(window->editor, keeper);
    discard_draft(keeper);
    set_document(&keeper->safe, NULL);
}

void bt_recovery_forget(BtWindow *window)
{
    discard_draft(keeper_of(window));
}

void bt_recovery_adopt(BtWindow *window, BtDraft *draft)
{
    Keeper *keeper = keeper_of(window);
    discard_draft(keeper);
    keeper->draft = bt_draft_ref(draft);
    set_document(&keeper->wanted, window->state->document);
    set_document(&keeper->written, window->state->document);
}

void bt_recovery_flush(BtWindow *window)
{
    Keeper *keeper = keeper_of(window);
    follow_editor(keeper);
    bt_job_cancel(&keeper->writing);
    if (keeper->wanted && ensure_draft(keeper, NULL)) {
        bt_draft_write(keeper->draft, keeper->wanted, NULL);
    }
}
