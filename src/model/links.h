/* Links among the curves of a document: making them, their order, and keeping their places through edits.
 * analysis/follow.h puts the linked ends where they belong. */
#pragma once

#include "model/document.h"
#include "model/spot.h"

/* "G0", "G1" or "G2". */
const char *bt_continuity_name(BtContinuity continuity);

/* The key of an end's link in a document. */
const char *bt_link_key(BtEnd end);

/* NULL if that end of `curve` can be linked to the curve with that id, else a sentence that says why not. */
char *bt_link_refusal(const BtDocument *document, const BtCurve *curve, BtEnd end, guint target);

/* Sets or changes a link that bt_link_refusal() allows. Pins that only the old link dictated are freed. */
BtCurve *bt_edit_link(const BtCurve *curve, BtEnd end, BtLink link);

/* The end keeps its position and pins, so a curve whose links were followed keeps its shape. */
BtCurve *bt_edit_unlink(const BtCurve *curve, BtEnd end);

/* The indices of all curves, each after those that it is linked to. The curve `first`, which may be -1, comes as early
 * as it can. A cycle is cut somewhere. */
int *bt_document_link_order(const BtDocument *document, int first);

/* The index of a curve whose links lead back to itself, or -1. */
int bt_document_find_cycle(const BtDocument *document);

/* bt_document_set(), but links to the curve that it replaces stay as they are, to be handed over. */
void bt_document_put(BtDocument *document, int index, const BtCurve *curve);

/* A curve that takes the place of another, or of a part of it. */
typedef struct {
    const BtCurve *curve;
    bool is_reversed; /* it runs the other way */
} BtSuccessor;

/* For a document that is not yet shared: moves each link to `old` to the same place on one of its successors. `route`
 * is that of `old`; without it, places are measured along the chords. */
void bt_document_hand_over(BtDocument *document, const BtCurve *old, const BtRoute *route,
                           const BtSuccessor *successors, int successor_count);

/* Whether links would have to be handed over if `curve` took that place. */
bool bt_document_needs_route(const BtDocument *document, int index, const BtCurve *curve);

/* bt_document_set(), given the route of the curve that is replaced, or NULL. */
void bt_document_replace(BtDocument *document, int index, const BtCurve *curve, const BtRoute *route);
