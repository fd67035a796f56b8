/* Names for people that no two items of a document share: "path1 #2" where several are called "path1". */
#pragma once

#include "model/document.h"

typedef struct {
    BtDocument *document;
    int *ordinals; /* of each item among its namesakes, from 1, or 0 if it has none; NULL if no item has one */
} BtTitles;

/* Has them be of that document. Returns whether any has changed; that is quick to find out if none has. */
bool bt_titles_follow(BtTitles *titles, const BtDocument *document);
void bt_titles_clear(BtTitles *titles);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtTitles, bt_titles_clear)

/* It is fit for a message. */
char *bt_titles_get(const BtTitles *titles, int index);
