/* Edits of shapes, their paint, and their groups and layers. Each returns a new document. `unused` is a number that no
 * shape of the document or of its source has, nor any above it. Rules: docs/reference/artwork.md. */
#pragma once

#include "model/document.h"

/* The selection with the rest of its shapes; and with the rest of its outermost groups too. */
BtIdSet *bt_whole_shapes(const BtDocument *document, const BtIdSet *selection);
BtIdSet *bt_whole_groups(const BtDocument *document, const BtIdSet *selection);

/* The style that a curve of the thin pen has as a shape. */
BtStyle bt_style_of_pen(int element);

/* The item whose paint that one's shape has. */
const BtItem *bt_shape_leader(const BtDocument *document, const BtItem *item);

/* Each changes the whole shapes. A curve that is none becomes one. */
BtDocument *bt_document_painted(const BtDocument *document, const BtIdSet *selection, int unused,
                                BtPaintProperty property, const char *value);
BtDocument *bt_document_stroked(const BtDocument *document, const BtIdSet *selection, int unused, double millimetres);

/* Makes one shape of them, in which a curve within another is a hole; and a shape of each of their curves. */
BtDocument *bt_document_combined(const BtDocument *document, const BtIdSet *selection, int unused);
BtDocument *bt_document_broken_apart(const BtDocument *document, const BtIdSet *selection, int unused);

/* Puts them into a new group, at the place of the last. NULL if that would nest groups too deeply. */
BtDocument *bt_document_grouped(const BtDocument *document, const BtIdSet *selection);

/* Dissolves their outermost groups. */
BtDocument *bt_document_ungrouped(const BtDocument *document, const BtIdSet *selection);

/* `name` may be NULL. */
BtDocument *bt_document_group_renamed(const BtDocument *document, const BtGroup *group, const char *name);

/* Moves them, with their groups, onto the layer of that name, which is made if need be; or for NULL off all layers. */
BtDocument *bt_document_layered(const BtDocument *document, const BtIdSet *selection, const char *name);

/* Shows the curves of that glyph, and hides those of all others. */
BtDocument *bt_document_showing_glyph(const BtDocument *document, const BtGroup *glyph);

/* Has the items that `before` lacks join the glyph of `neighbour`, or if they are in no group its layer. Takes the
 * document over. */
BtDocument *bt_document_settled(BtDocument *document, const BtDocument *before, const BtItem *neighbour);
