/* One reading of a file or a text, with one choice of how to read a table. It is counted. Its thread fills it in, and
 * no other may look at more than `reading.progress` until that is done. */
#pragma once

#include "app/import/thumbnail.h"
#include "io/format.h"

typedef struct {
    const BtFormat *format;
    char *path;       /* or NULL */
    GBytes *contents; /* once they are read */
    BtReading reading;
    BtDocument *document; /* or else the error */
    GError *error;
    BtThumbnail *thumbnail; /* of a document that is not read without a question */
} BtAttempt;

/* Takes either a path or contents. `choice` may be NULL. */
BtAttempt *bt_attempt_new(const BtFormat *format, const char *path, GBytes *contents, const BtTableChoice *choice);
BtAttempt *bt_attempt_ref(BtAttempt *attempt);
void bt_attempt_unref(gpointer attempt);

/* The work of a job. Returns NULL. */
gpointer bt_attempt_run(gpointer attempt, GCancellable *cancel);

bool bt_attempt_lacks_unit(const BtAttempt *attempt);

/* Whether the designer has something to choose, which may also mend an error. */
bool bt_attempt_raises_question(const BtAttempt *attempt);

/* The reader's notes with that text between them, or NULL. */
char *bt_attempt_notes(const BtAttempt *attempt, const char *separator);
