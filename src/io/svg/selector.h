/* CSS selectors: tags, classes, ids and [attribute="value"], of an element, its parent and its ancestors. */
#pragma once

#include "io/xml/xml.h"

typedef struct {
    char kind;          /* '.', '#', '[', or 't' for a tag; or between two compounds ' ' or '>' */
    char *name, *value; /* each may be NULL */
} BtSelectorPart;

typedef struct {
    GArray *parts;   /* BtSelectorPart, from left to right; NULL if the text has anything else */
    int specificity; /* of 24 bits */
} BtSelector;

BtSelector bt_selector_parse(const char *text);
void bt_selector_clear(BtSelector *selector);

/* What every element that matches has: "#id", ".class", its tag, or else "*". */
char *bt_selector_key(const BtSelector *selector);

/* Each byte of work counts against `*budget`, and nothing matches once that is spent. */
bool bt_selector_matches(const BtSelector *selector, const BtXmlElement *element, gint64 *budget);
