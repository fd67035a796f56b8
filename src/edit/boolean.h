/* Union, difference and intersection of shapes. Rules: docs/reference/artwork.md. */
#pragma once

#include "eval/evaluation.h"
#include "geom/region/material.h"

/* Puts the outcome in the place of the lowest of the selected shapes, with its paint, and adds its items to `made`. A
 * closed curve that is no shape counts as one. `unused` is as in artwork.h, and `known` as in links.h. An error is a
 * sentence. */
BtDocument *bt_document_boolean(const BtDocument *document, const BtEvaluation *known, const BtIdSet *selection,
                                BtBoolean operation, int unused, BtIdSet *made, GError **error);
