/* Recovery files. A draft is a folder in the user's data folder, with a plain document and a note on its origin.
 * Whoever holds a draft holds a lock on the note. The kernel lifts that however the process ends, so a draft that can
 * be locked is one whose editor died. */
#pragma once

#include "model/document.h"

#include <gio/gio.h>

/* Where a document came from. */
typedef struct {
    const char *name;  /* for people */
    const char *path;  /* of the file that Save writes, or NULL */
    const char *stamp; /* of that file when it was last read or written, or NULL */
} BtOrigin;

typedef struct BtDraft BtDraft;

/* A draft that has no document yet. */
BtDraft *bt_draft_new(const BtOrigin *origin, GError **error);

/* Takes hold of the drafts that nobody holds, the newest first. */
GPtrArray *bt_drafts_abandoned(void);

/* The last unref lets go of the draft, and leaves its files for the next start. */
BtDraft *bt_draft_ref(BtDraft *draft);
void bt_draft_unref(BtDraft *draft);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtDraft, bt_draft_unref)

const BtOrigin *bt_draft_origin(const BtDraft *draft);
const char *bt_draft_path(const BtDraft *draft); /* of its document */
GDateTime *bt_draft_time(const BtDraft *draft);  /* of its last write, as a new reference */

BtDocument *bt_draft_read(const BtDraft *draft, GError **error);

/* Any thread may call these. A write after the discard does nothing. */
bool bt_draft_write(BtDraft *draft, const BtDocument *document, GError **error);
void bt_draft_discard(BtDraft *draft);
