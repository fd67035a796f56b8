#include "app/import/attempt.h"

#include "model/backdrop.h"

BtAttempt *bt_attempt_new(const BtFormat *format, const char *path, GBytes *contents, const BtTableChoice *choice)
{
    BtAttempt *attempt = g_rc_box_new0(BtAttempt);
    attempt->format = format;
    attempt->path = g_strdup(path);
    attempt->contents = contents ? g_bytes_ref(contents) : NULL;
    attempt->reading.unit = BT_UNIT_MM;
    attempt->reading.is_unit_chosen = true; /* or will be, in the question */
    attempt->reading.is_for_window = true;
    attempt->reading.choice = choice ? bt_table_choice_copy(choice) : (BtTableChoice){0};
    return attempt;
}

BtAttempt *bt_attempt_ref(BtAttempt *attempt)
{
    return g_rc_box_acquire(attempt);
}

static void attempt_clear(gpointer data)
{
    BtAttempt *attempt = data;
    g_free(attempt->path);
    g_clear_pointer(&attempt->contents, g_bytes_unref);
    bt_table_choice_clear(&attempt->reading.choice);
    bt_reading_clear(&attempt->reading);
    g_clear_pointer(&attempt->document, bt_document_unref);
    g_clear_error(&attempt->error);
    g_clear_pointer(&attempt->thumbnail, bt_thumbnail_free);
}

void bt_attempt_unref(gpointer attempt)
{
    g_rc_box_release_full(attempt, attempt_clear);
}

gpointer bt_attempt_run(gpointer attempt, GCancellable *cancel)
{
    BtAttempt *self = attempt;
    self->reading.cancel = cancel;
    self->contents = self->contents ? self->contents : bt_format_load(self->format, self->path, &self->error);
    const BtFormat *format = !self->contents ? NULL
                             : self->path    ? bt_format_for_file(self->path, self->contents, &self->error)
                                             : self->format;
    self->format = format ? format : self->format;
    self->document = format ? format->read(self->contents, &self->reading, &self->error) : NULL;
    if (self->document && self->path) {
        bt_document_anchor(self->document, self->path);
    }
    if (self->document && bt_attempt_raises_question(self)) {
        self->thumbnail = bt_thumbnail_new(self->document, cancel);
    }
    self->reading.cancel = NULL;
    return NULL;
}

/* A document without a unit is in mm, as it is on the command line. */
bool bt_attempt_lacks_unit(const BtAttempt *attempt)
{
    return !attempt->reading.has_own_unit && attempt->format != &bt_format_batten;
}

bool bt_attempt_raises_question(const BtAttempt *attempt)
{
    const BtTableOffer *offer = &attempt->reading.offer;
    return offer->stations || offer->doubts_columns || (offer->sheets && offer->sheets->len > 1) ||
           (offer->has_lift && !offer->names_base_circle) || (attempt->document && bt_attempt_lacks_unit(attempt));
}

char *bt_attempt_notes(const BtAttempt *attempt, const char *separator)
{
    const GPtrArray *notes = attempt->reading.notes;
    if (!notes) {
        return NULL;
    }
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < notes->len; i++) {
        g_string_append_printf(text, "%s%s", i > 0 ? separator : "", (const char *)notes->pdata[i]);
    }
    return g_string_free(text, FALSE);
}
