/* Splitting and joining the curves of a document. Each curve is named by its BtResult, which answers that curve as the
 * document has it. Links to the curves keep their places. A refusal is NULL, or a sentence that says why the edit
 * cannot be made. */
#pragma once

#include "analysis/result.h"
#include "model/document.h"

char *bt_split_refusal(const BtDocument *document, const BtResult *result, double s);

/* Cuts a curve at arc length s. The second piece becomes the next curve of the document; a closed curve is opened.
 * The new ends are pinned as far as the method allows, so that the shape stays. What is no plain curve is split by
 * trims (edit/trim.h). */
BtDocument *bt_document_split(const BtDocument *document, const BtResult *result, double s);

/* Of a plain open curve: takes away the points between s and one end. The new end is free. */
BtDocument *bt_document_shortened(const BtDocument *document, const BtResult *result, double s, BtEnd end);

/* join.c */

char *bt_join_refusal(const BtDocument *document, const BtResult *first, const BtResult *second);

/* Joins the nearest ends of two curves, or the two ends of one, and keeps their shapes. Ends that meet become one
 * point, and others get a span between them. The joined curve is the first, with its direction and name, and with its
 * method if that can hold both shapes. NULL if one cannot be made plain. */
BtDocument *bt_document_join(const BtDocument *document, const BtResult *first, const BtResult *second);

/* What the two files share. */

/* A drawn target describes one whole curve, so it goes when that is cut or joined. */
BtCurve *bt_without_drawn_target(const BtCurve *curve);

/* Pins what the solved curve has at a point that is to be an end, unless a span's type or controls say it already. */
void bt_pin_side(BtCurve *curve, int point, BtSide side, const BtResult *result, BtPlace place);

/* The document with `successor`, which it takes over, in the place of the result's curve and with the links to that. */
BtDocument *bt_with_successor(const BtDocument *document, const BtResult *result, BtCurve *successor);
