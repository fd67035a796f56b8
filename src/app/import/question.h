/* Asks what a file leaves open: its unit, or how to read its table. Shows the curves and the size that result. */
#pragma once

#include "app/import/attempt.h"

#include <adwaita.h>

typedef struct {
    const char *name; /* of the file */
    const char *verb; /* on the button */
    BtUnit unit;      /* that is chosen at first */
    /* Not called after Cancel. The document is in the chosen unit. */
    void (*accepted)(gpointer owner, BtDocument *document);
    gpointer owner;
    GDestroyNotify release; /* of the owner, when the dialog closes */
} BtQuestion;

/* `attempt` is done, and raises a question. */
void bt_question_ask(GtkWindow *parent, const BtQuestion *question, BtAttempt *attempt);
