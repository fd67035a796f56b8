/* What ties a window's document to files: where it came from, what is being read, and its recovery copy. The window
 * owns it. Its parts have a file each, and each calls only those that come before it here. */
#pragma once

#include "app/commands/context.h"
#include "app/session/draft.h"
#include "io/format.h"

#define BT_DOCUMENT_MIME_TYPE "application/x-batten"

typedef struct BtSession BtSession;
typedef struct BtRecovery BtRecovery;

/* A step that waits for the answer to a question. */
typedef void (*BtStep)(BtSession *session, const char *argument);

struct BtSession {
    BtContext context;
    BtSession *(*open_another)(GtkApplication *application); /* in a new window */

    GFile *file;                /* that Save writes, or NULL */
    char *name;                 /* of the document, without an extension */
    const BtFormat *source;     /* of the file that it was opened from, or NULL */
    char *stamp;                /* of that file when it was last read or written */
    char *next_stamp;           /* of the file that is being read */
    char *told_stamp;           /* of the last change by another program that the designer was told of */
    GFile *folder;              /* in which choosers start, or NULL */
    GHashTable *export_choices; /* that hold for this document only */
    BtRecovery *recovery;

    gpointer load; /* the one whose turn it is, or NULL */
    GQueue waiting_loads;
    GCancellable *opening;         /* while that is being read */
    GCancellable *pasting;         /* of the last transfer from the clipboard */
    GCancellable *tracing;         /* while a picture is being read */
    GCancellable *choosing;        /* while a file chooser is open */
    const BtFormat *chosen_format; /* in which its file will be written, or NULL */
    BtStep on_chosen;
    BtStep next; /* what follows once the work is safe */
    char *next_argument;
    char *asked_path; /* that the open question offers to write */
};

/* Its strings are the session's. */
static inline BtOrigin bt_session_origin(const BtSession *session)
{
    return (BtOrigin){session->name, session->file ? g_file_peek_path(session->file) : NULL, session->stamp};
}

/* recovery.c keeps unsaved work in a draft, from shortly after an edit until it is saved or discarded. */

void bt_recovery_begin(BtSession *session);
void bt_recovery_end(BtSession *session);    /* the window is closed, and the designer has been asked */
void bt_recovery_forget(BtSession *session); /* the work is saved, or has given way to another document */
void bt_recovery_flush(BtSession *session);  /* writes at once, since the process is about to end */

/* The document is the one in that draft, and is kept there from now on. */
void bt_recovery_adopt(BtSession *session, BtDraft *draft);

/* choosers.c. `chosen` gets the path, which for an output has the format's extension. */

void bt_session_ask_input(BtSession *session, const char *title, BtStep chosen);
void bt_session_ask_picture(BtSession *session, BtStep chosen);
void bt_session_ask_output(BtSession *session, const char *title, const BtFormat *format, BtStep chosen);

/* Says in one line what is wrong with a file. */
void bt_session_complain(BtSession *session, const char *heading, const char *path, const GError *error);

/* load.c reads off the main thread, with progress and Cancel once it takes long. Then it asks what the source leaves
 * open, or shows the reader's notes. Sources take turns, and one that fails or is cancelled makes way for the next. */

typedef struct {
    GFile *file; /* NULL for a text */
    const BtFormat *format;
    BtDocument *document;
    BtDocument *before; /* the session's, when the reading began */
} BtLoaded;

typedef struct {
    const char *failure; /* the heading of an error, marked with N_() */
    const char *verb;    /* on the button that answers a question, likewise */
    /* Not called after an error or Cancel. Returns the session that took the document, or NULL with an error. */
    BtSession *(*take)(BtSession *session, const BtLoaded *loaded, GError **error);
    void (*greet)(BtSession *taker); /* once the reader's notes are closed; may be NULL */
} BtLoadPurpose;

void bt_load_file(BtSession *session, const BtLoadPurpose *purpose, GFile *file);
void bt_load_text(BtSession *session, const BtLoadPurpose *purpose, GBytes *text, const BtFormat *format);

/* Cancels all reading, for a window that closes or turns to another document. */
void bt_load_abandon(BtSession *session);

/* session.c */

/* Fills in one whose context is set, and frees what it holds. */
void bt_session_init(BtSession *session);
void bt_session_clear(BtSession *session);

/* These replace the document without a question. If a file cannot be read, the window says why and keeps its own. */
void bt_session_replace(BtSession *session, const BtDocument *document, const BtOrigin *origin);
void bt_session_open(BtSession *session, GFile *file);

/* The document has just been written to that file. */
void bt_session_take_file(BtSession *session, const char *path);

/* saving.c asks before anybody's work is lost: the designer's, or that of another program. */

void bt_session_save(BtSession *session);
void bt_session_save_as(BtSession *session);

/* Runs `step` now, or once the designer has saved or discarded unsaved work. */
void bt_session_when_safe(BtSession *session, BtStep step, const char *argument);

/* For when the window comes to the front: says so if another program has changed its file. */
void bt_session_offer_reload(BtSession *session);

/* import.c adds curves from elsewhere at their true size. Each source is one undo step. */

void bt_session_import(BtSession *session);
void bt_session_choose_picture(BtSession *session);
void bt_session_take_bitmap(BtSession *session, GdkTexture *bitmap);
void bt_session_accept_drops(BtSession *session);

/* Takes GFiles in turn. A single one is traced if it is a picture, and else opened if the document is still blank. */
void bt_session_import_files(BtSession *session, GSList *files);

/* Takes a text, with a NUL after it, of any format that bt_format_for_text() knows. */
void bt_session_import_text(BtSession *session, const char *text, gsize length);

/* clipboard.c takes cells, SVG or files. */
void bt_session_paste(BtSession *session);
