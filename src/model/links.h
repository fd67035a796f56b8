/* The links of one curve. analysis/anchor.h says where they put its ends, and edit/links.h keeps them through edits of
 * other curves. */
#pragma once

#include "model/spot.h"

/* "G0", "G1" or "G2". */
const char *bt_continuity_name(BtContinuity continuity);

/* The key of an end's link in a document. */
const char *bt_link_key(BtEnd end);

/* Sets or changes a link that bt_link_refusal() allows. Pins that only the old link dictated are freed. */
BtCurve *bt_edit_link(const BtCurve *curve, BtEnd end, BtLink link);

/* The end keeps its position and pins, so a baked curve keeps its shape. */
BtCurve *bt_edit_unlink(const BtCurve *curve, BtEnd end);
