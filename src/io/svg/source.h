/* The SVG that a document came from, which it keeps whole as the key "svg_source". */
#pragma once

#include "io/svg/walk.h"

#define BT_SVG_SOURCE_KEY "svg_source"

/* Has the reader's document keep the file, less a document that Batten put into that, unless it is too large. `text` is
 * the file as it was decoded. */
void bt_svg_source_keep(BtReader *reader, const char *text, bool is_carrier);

/* The source, read again. */
typedef struct {
    char *text;
    BtXml xml; /* located in that */
    BtSvgPage page;
    BtSvgSurvey survey;
    BtDocument *document; /* its outlines, where they were in the document that keeps it */
    int *firsts;          /* for each shape, the index of its first outline; and then their count */
} BtSvgSource;

/* NULL if there is none, or if it does not suit the document. */
BtSvgSource *bt_svg_source_of(const BtDocument *document);

/* The same for a text that is to lie on the document's page. */
BtSvgSource *bt_svg_source_from_text(const char *text, const BtDocument *document);

void bt_svg_source_free(BtSvgSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSvgSource, bt_svg_source_free)

/* Adds the items that are drawn by the element with that id, or by one within it. False if it has no such element. */
bool bt_svg_source_select(const BtSvgSource *source, const BtDocument *document, const char *id, BtIdSet *selection);
