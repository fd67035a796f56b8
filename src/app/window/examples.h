/* The documents in ui/examples, which are built into the program. */
#pragma once

#include "app/session/session.h"

typedef struct {
    const char *name;  /* of its file, without the extension */
    const char *title; /* marked with N_() */
    int group;         /* the section of the menu */
} BtExample;

/* The examples, and then one without a name. */
extern const BtExample bt_examples[];

const BtExample *bt_example_find(const char *name);
BtDocument *bt_example_load(const BtExample *example);

/* Replaces the document, without a question, by an example that exists. */
void bt_example_open(BtSession *session, const char *name);
