/* Splitting, trimming and joining the curves of a document. Each curve is named by its BtResult, which answers that
 * curve as the document has it. Links to the curves keep their places. A refusal is NULL, or a sentence that says why
 * the edit cannot be made. */
#pragma once

#include "analysis/result.h"
#include "model/document.h"

char *bt_split_refusal(const BtDocument *document, const BtResult *result, double s);

/* Cuts a curve at arc length s. The second piece becomes the next curve of the document; a closed curve is opened.
 * The new ends are pinned as far as the method allows, so that the shape stays. */
BtDocument *bt_document_split(const BtDocument *document, const BtResult *result, double s);

/* Cuts off what lies between the arc length s and one end of an open curve. NULL if that would leave nothing or cut
 * off nothing, if the curve is closed, or if a mirrored one would lose its end on the axis. Of a mirrored curve, `end`
 * is that of the whole, and both halves are trimmed. */
BtDocument *bt_document_trim(const BtDocument *document, const BtResult *result, double s, BtEnd end);

char *bt_join_refusal(const BtDocument *document, const BtResult *first, const BtResult *second);

/* Joins the nearest ends of two curves, or the two ends of one. Ends that meet become one point, which is a corner if
 * their tangents differ; others get a span between them. The joined curve is the first, with its direction, name and
 * method. */
BtDocument *bt_document_join(const BtDocument *document, const BtResult *first, const BtResult *second);
